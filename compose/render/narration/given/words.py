"""The names, lists and sizes that the sentences of a statement are made of."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from compose.algebra.calculus import varies
from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.algebra.signs import sign_of
from compose.hand.sketch import Sketch
from compose.model.parts import on_a_part
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.units import LENGTH, STRESS, Dimension
from compose.model.written import as_written
from compose.printing.formula import Formula, relation
from compose.render.document import Span, Text
from compose.render.running import as_a_taper
from compose.render.usual_units import Usual, as_typed, of_result
from compose.render.voice import Voice
from compose.render.wording import joined

Item = TypeVar("Item")

SIGN_WORDS = {1: "plus", -1: "minus"}  # as the keys of messages have them
_FEW = 4  # items of a list in a terminal; a document holds three times as many


class Words:
    """Of the user's own model. A point inside a segment has the letter that the sketch or the voice gave it."""

    def __init__(self, voice: Voice, sketch: Sketch | None) -> None:
        self.voice, self.model, self.sketch = voice, as_written(voice.model), sketch
        self.letters = {spot: Node(letter, spot.point) for letter, spot in voice.inner_points.items()}
        if sketch:
            self.letters |= {spot: node for node, spot in sketch.inner_points.items()}

    def node_at(self, where: Where) -> Node | None:
        if isinstance(where, Node):
            return where
        division = self.voice.model.divisions.get(where.segment.name)
        if division and division.whole is where.segment:
            where = on_a_part(self.voice.order.branch(), division, where.s, 0)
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

    def size(self, x: Number, dimension: Dimension | None, typed: Usual | None = None) -> Formula:
        """As it was given: in symbols, though they have values, or as a number with its unit."""
        if symbols_of(x):
            return self.voice.formula(x)
        if dimension and x and self.model.symbols.units:
            return self.converted(x, dimension, Usual(self.model.symbols.units.name(dimension)), typed)
        return self.voice.measured(x, dimension)

    def along(self, segment: Segment, law: Number, dimension: Dimension) -> Formula:
        """A stiffness or a property of the section, which may vary along the segment."""
        if not varies(law):
            return self.size(law, dimension)
        return as_a_taper(self.voice, law, segment.length, with_values=False)

    def small_length(self, x: Number) -> Formula:
        """A settlement, which the working has in millimetres or inches."""
        units = self.model.symbols.units
        if not units or symbols_of(x):
            return self.size(x, LENGTH)
        return self.converted(x, LENGTH, of_result(units, LENGTH))

    def converted(self, x: Number, dimension: Dimension, working: Usual, typed: Usual | None = None) -> Formula:
        """In the unit of the working, after the one that it was typed in: 2000 daN/m = 20 kN/m."""
        value = approximate(x)
        typed = typed or as_typed(self.model.symbols, dimension, value) or working
        has_own_name = dimension == STRESS and "/" not in typed.unit and typed.unit != working.unit  # as GPa has
        if math.isclose(typed.factor, working.factor) and not has_own_name:
            return self.voice.in_unit(value, working)
        return relation(self.voice.in_unit(value, typed), "=", self.voice.in_unit(value, working))

    def value_of(self, name: str) -> Formula:
        """Of a user's symbol. A mass is not converted, for no one thinks in kN·s²/m."""
        symbols = self.model.symbols
        value, dimension = symbols.values[name], symbols.value_dimensions.get(name)
        if not dimension or dimension.time or not as_typed(symbols, dimension, approximate(value)):
            return self.voice.given(name)
        return self.size(value, dimension)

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
