"""The names, lists and sizes that the sentences of a statement are made of."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.algebra.signs import sign_of
from compose.hand.sketch import Sketch
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.units import LENGTH, Dimension
from compose.printing.formula import Formula, Measure
from compose.render.document import Span, Text
from compose.render.voice import Voice
from compose.render.wording import joined

Item = TypeVar("Item")

SIGN_WORDS = {1: "plus", -1: "minus"}  # as the keys of messages have them
_FEW = 4  # items of a list in a terminal; a document holds three times as many


class Words:
    """Of the user's own model. A point inside a segment has the letter that the sketch or the voice gave it."""

    def __init__(self, voice: Voice, sketch: Sketch | None) -> None:
        self.voice, self.model, self.sketch = voice, voice.model, sketch
        self.letters = {spot: Node(letter, spot.point) for letter, spot in voice.inner_points.items()}
        if sketch:
            self.letters |= {spot: node for node, spot in sketch.inner_points.items()}

    def node_at(self, where: Where) -> Node | None:
        if isinstance(where, Node):
            return where
        node = where.node or self.letters.get(where)
        if node or not self.sketch:
            return node
        return self.sketch.section(where).node  # a float that differs from its letter's by rounding

    def point(self, where: Where) -> Text:
        """Its letter, or else its distance from the start of its segment."""
        node = self.node_at(where)
        if node:
            return [node.name]
        assert isinstance(where, Spot)
        distance = self.size(where.s, LENGTH)
        return self.voice.say("problem.distance", distance=distance, node=where.segment.start.name)

    def segment(self, segment: Segment) -> Text:
        """By its two ends, as a figure shows it. Only the user's names tell two between the same nodes apart."""
        if self.model.graph.number_of_edges(*segment.nodes) > 1:
            return [segment.name]
        return [_between(*segment.nodes)]

    def stretch(self, segment: Segment, a: Number, b: Number) -> Text:
        if not a and b == segment.length:
            return self.segment(segment)
        first, last = self.node_at(Spot(segment, a)), self.node_at(Spot(segment, b))
        if first and last:
            return [_between(first, last)]
        ends = {"a": self.size(a, LENGTH), "b": self.size(b, LENGTH)}
        return self.voice.say("problem.stretch", segment=self.segment(segment), node=segment.start.name, **ends)

    def size(self, x: Number, dimension: Dimension | None) -> Formula:
        """As it was given: in symbols, though they have values, or as a number with its unit."""
        if symbols_of(x):
            return self.voice.formula(x)
        if dimension == LENGTH and x:  # A datum needs none of the zeros that pad a movement.
            return self.voice.with_unit(self.voice.number(x), LENGTH)
        return self.voice.measured(x, dimension)

    def small_length(self, x: Number) -> Formula:
        """A settlement or a section's size, in millimetres or inches."""
        units = self.model.symbols.units
        handy = units.handy(LENGTH) if units and not symbols_of(x) else None
        if not handy:
            return self.size(x, LENGTH)
        unit, factor = handy
        return Measure(self.voice.decimal(approximate(x), factor=factor), unit)

    def of_size(self, x: Number, dimension: Dimension) -> Text:
        """To follow a noun: a force F, but a force of 20 kN."""
        if symbols_of(x):
            return [self.size(x, dimension)]
        return self.voice.say("problem.of", size=self.size(x, dimension))

    def sign(self, x: Number) -> int | None:
        if isinstance(x, float):
            return sign_of(x)
        return self.voice.order.best_sign(x)

    def listed(self, items: Sequence[Item], name: Callable[[Item], Text], limit: int = _FEW) -> list[Span]:
        """A, B and C. Only the items that there is room for are put into words."""
        shown, _more = self.voice.capped(items, limit)
        parts = [name(item) for item in shown]
        if len(shown) < len(items):
            parts.append(self.voice.say("problem.others", count=len(items) - len(shown)))
        *others, last = parts
        if not others:
            return list(last)
        return self.voice.say("problem.and", first=joined(others), last=last)

    def nodes(self, nodes: Sequence[Node]) -> list[Span]:
        return self.listed(nodes, lambda node: [node.name])

    def segments(self, segments: Sequence[Segment]) -> list[Span]:
        return self.listed(segments, self.segment)

    def sentences(self, groups: Sequence[Sequence[Item]], say: Callable[[Sequence[Item]], Text]) -> list[Text]:
        """One for each group, and then one that counts the items of the groups that were left out."""
        shown, _more = self.voice.capped(groups, _FEW)
        said = [say(group) for group in shown]
        left_out = sum(map(len, groups[len(shown) :]))
        if left_out:
            said.append(self.voice.say("common.more", count=left_out))
        return said


def grouped(items: Iterable[Item], key: Callable[[Item], Hashable]) -> list[list[Item]]:
    """Those that are alike together, in the order of their first appearance."""
    groups: dict[Hashable, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())


def number_of(items: Sequence[object]) -> str:
    """The ending of a message's key that makes it singular or plural."""
    return "one" if len(items) == 1 else "many"


def _between(start: Node, end: Node) -> str:
    if len(start.name) == len(end.name) == 1:
        return start.name + end.name
    return f"{start.name}-{end.name}"
