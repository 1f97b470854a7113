"""Where a structure lies on the paper, and its numbers as floats."""

import math
from collections.abc import Sequence
from itertools import pairwise

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.standin import stand_ins
from compose.model.structure import Model
from compose.render.figures.scene import extent, inner, unit
from compose.render.figures.ways import QUARTER_TURN

MAX_DETAILED = 40  # segments; beyond that there is no room for labels

# A structure gets more of the page for each of its segments, until it nearly fills the width.
_BASE_ROOM = 230 + 95j
_ROOM_PER_SEGMENT = 13 + 14j
_MOST_SEGMENTS_GIVEN_ROOM = 12
_ALMOST_ZERO = 1e-300  # the height of a beam, or the width of a column

_CHORD = 3  # the length on the paper between two samples of a curve
_FEWEST_CHORDS = 2
_MOST_CHORDS = 32
_INSET = 1e-7  # of a chord

_CLEAR = 0.45  # the cosine of about 63°: at that angle from a segment, a symbol or a label does not touch it


class Geometry:
    """A structure scaled to the paper. A symbol with no value takes a plausible one.

    Only `along` and `axis` know what shape a segment is drawn with. Every figure follows from those two.
    """

    def __init__(self, model: Model, order: Order) -> None:
        self.model = model
        self.values = stand_ins(model, order)
        self.to_scale = _has_all_lengths(model)
        self.detailed = len(model.segments) <= MAX_DETAILED
        self.index = {segment: i for i, segment in enumerate(model.segments.values())}

        positions = {node: self.vector(node.point.x, node.point.y) for node in model.incident}
        low, high = extent(list(positions.values()))
        self.scale = _scale_to_fit(high - low, len(model.segments))
        self.nodes = {node: (position - low) * self.scale for node, position in positions.items()}
        self.centre = (high - low) * self.scale / 2

    def along(self, segment: Segment, s: float) -> complex:
        """The point at the abscissa s. A segment is drawn straight."""
        return self.nodes[segment.start] + self.axis(segment, s) * s * self.scale

    def axis(self, segment: Segment, s: float) -> complex:
        """The unit tangent at the abscissa s, towards growing s. On a straight segment it is the same everywhere."""
        return unit(self.nodes[segment.end] - self.nodes[segment.start])

    def normal(self, segment: Segment, s: float) -> complex:
        """Towards the segment's +n side."""
        return self.axis(segment, s) * QUARTER_TURN

    def number(self, x: Number) -> float:
        """Zero if it is undefined at the values of the drawing."""
        value = approximate(x, self.values)
        if not math.isfinite(value):
            return 0.0
        return value

    def vector(self, x: Number, y: Number) -> complex:
        return complex(self.number(x), self.number(y))

    def at(self, where: Where) -> complex:
        if isinstance(where, Node):
            return self.nodes[where]
        return self.along(where.segment, self.number(where.s))

    def samples(self, a: Number, b: Number) -> list[float]:
        """Abscissas from a to b, for a smooth curve. They stop just short of the ends, where a law may be singular."""
        start, end = self.number(a), self.number(b)
        chords = int(abs(end - start) * self.scale / _CHORD)
        chords = max(_FEWEST_CHORDS, min(_MOST_CHORDS, chords))
        return [start + (end - start) * (i + _INSET) / (chords + 2 * _INSET) for i in range(chords + 1)]

    def bends(self, segment: Segment, a: Number, b: Number) -> list[float]:
        """The samples between a and b where the tangent has turned, so that a line along the segment needs a point."""
        found = []
        for before, s in pairwise(self.samples(a, b)[:-1]):
            if self.axis(segment, s) != self.axis(segment, before):
                found.append(s)
        return found

    def line_of(self, segment: Segment) -> list[complex]:
        """The points that a segment is drawn through."""
        between = [self.along(segment, s) for s in self.bends(segment, 0, segment.length)]
        return [self.nodes[segment.start], *between, self.nodes[segment.end]]

    def line_between(self, first: Spot, last: Spot) -> list[complex]:
        """The points that a piece of one segment is drawn through."""
        between = [self.along(first.segment, s) for s in self.bends(first.segment, first.s, last.s)]
        return [self.at(first), *between, self.at(last)]

    def leaving_by(self, segment: Segment, node: Node) -> complex:
        """The direction in which a segment leaves one of its nodes."""
        s = self.number(segment.end_at(node).s)
        return self.axis(segment, s) * segment.sense_from(node)

    def leaving(self, node: Node) -> list[complex]:
        return [self.leaving_by(segment, node) for segment in self.model.incident[node]]

    def clearest(
        self, node: Node, ways: Sequence[complex], taken: Sequence[complex] = (), clear: float = _CLEAR
    ) -> complex:
        """The first of these directions that keeps clear of the node's segments and the `taken`, or else the clearest.

        `clear` is the cosine of the smallest angle that is wide enough.
        """
        blocked = [*self.leaving(node), *taken]

        def closeness(way: complex) -> float:
            return max(clear, *(inner(way, other) for other in blocked))

        return min(ways, key=closeness)


def _has_all_lengths(model: Model) -> bool:
    symbols = model.symbols
    return all(name in symbols.values for name, role in symbols.roles.items() if role == "length")


def _scale_to_fit(size: complex, segments: int) -> float:
    """Points on the paper for a unit of length."""
    room = _BASE_ROOM + _ROOM_PER_SEGMENT * min(segments, _MOST_SEGMENTS_GIVEN_ROOM)
    by_width = room.real / max(size.real, _ALMOST_ZERO)
    by_height = room.imag / max(size.imag, _ALMOST_ZERO)
    return min(by_width, by_height)
