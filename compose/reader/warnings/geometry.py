"""Nodes that nearly meet another node, a segment or a straight line, as a slip in a coordinate leaves them."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from compose.algebra.evaluate import approximate, vanishes
from compose.algebra.linear import DEPENDENT
from compose.messages import Message
from compose.model.segments import Node, Segment
from compose.model.shapes import Straight
from compose.model.standin import stand_ins
from compose.model.structure import Model
from compose.reader.warnings.outlines import Outline

_NEAR = 1e-4  # of the longest segment
_BY_IDENTITY = 1e-12  # Stand-in numbers do not come this close by chance.
_BULGE = 0.01  # of its size, by which a curve may pass beyond the points that outline it
_SLIGHT_KINK = 3e-3  # radians; coordinates rounded to three digits leave about a third of this
_HOLDS_OF_AN_ARCH = 4  # two ends, each held in x and y


class _Position(NamedTuple):
    """Of a node, in floats."""

    x: float
    y: float


def coinciding(twin: Node, node: Node) -> Message:
    return Message(
        "Nodes {twin} and {node} coincide, or nearly. If they are one point, use one node.",
        twin=twin.name,
        node=node.name,
    )


def near_misses(model: Model) -> Iterator[Message]:
    """Nodes that coincide, and nodes that lie on a segment without joining it."""
    plan = _Plan(model)
    if not plan.has_size:
        return
    told: set[frozenset[Node]] = set()
    for segment in model.segments.values():
        for node in plan.nodes_around(segment):
            twin = plan.end_close_to(node, segment)
            if twin:
                pair = frozenset((node, twin))
                if pair not in told and plan.surely_coincide(node, twin):
                    told.add(pair)
                    yield coinciding(twin, node)
            elif node not in segment.nodes and plan.lies_inside(node, segment):
                yield Message(
                    "Node {node} lies on segment {segment} without joining it. "
                    "To join them, split {segment} at {node}.",
                    node=node.name,
                    segment=segment.name,
                )


class _Plan:
    """The structure in floats. Its nodes are filed in square cells, so that a segment meets only those around it."""

    def __init__(self, model: Model) -> None:
        self._values = values = stand_ins(model)
        # With stand-in numbers, nearness means nothing; only an identity does.
        self._has_stand_ins = not model.numeric and values.keys() != model.symbols.values.keys()
        self._positions = {
            node: _Position(approximate(node.point.x, values), approximate(node.point.y, values))
            for node in model.nodes.values()
            if node in model.incident
        }
        self._outlines = {one: Outline(one, values) for one in model.segments.values() if not one.is_straight}
        self._boxes = {segment: self._box(segment) for segment in model.segments.values()}
        self._cell = max(math.dist(*corners) for corners in self._boxes.values())
        self._reach = _NEAR * self._cell
        self.has_size = math.isfinite(self._cell) and self._cell > 0
        self._cells: dict[tuple[int, int], list[Node]] = defaultdict(list)
        if self.has_size:
            for node, (x, y) in self._positions.items():
                self._cells[math.floor(x / self._cell), math.floor(y / self._cell)].append(node)

    def _box(self, segment: Segment) -> tuple[_Position, _Position]:
        """Two opposite corners of the box round it."""
        if segment.is_straight:
            return self._positions[segment.start], self._positions[segment.end]
        xs, ys = zip(*self._outlines[segment].positions())
        margin = _BULGE * math.hypot(max(xs) - min(xs), max(ys) - min(ys))
        return _Position(min(xs) - margin, min(ys) - margin), _Position(max(xs) + margin, max(ys) + margin)

    def nodes_around(self, segment: Segment) -> Iterator[Node]:
        start, end = self._boxes[segment]
        for cell in product(self._cells_between(start.x, end.x), self._cells_between(start.y, end.y)):
            yield from self._cells.get(cell, ())

    def end_close_to(self, node: Node, segment: Segment) -> Node | None:
        for end in segment.nodes:
            if end is not node and self._distance(end, node) < self._reach:
                return end
        return None

    def surely_coincide(self, node: Node, twin: Node) -> bool:
        """Two close nodes do, unless the stand-ins made a gap such as a − b vanish by chance."""
        if not self._has_stand_ins:
            return True
        gaps = (node.point.x - twin.point.x, node.point.y - twin.point.y)
        return all(vanishes(gap) or abs(approximate(gap, self._values)) > 0 for gap in gaps)

    def lies_inside(self, node: Node, segment: Segment) -> bool:
        """Between its ends."""
        shape, length = segment.shape, self._distance(segment.start, segment.end)
        if not isinstance(shape, Straight):
            reach = _BY_IDENTITY * self._cell if self._has_stand_ins else self._reach
            return self._outlines[segment].distance_inside(self._positions[node]) < reach
        if not length:
            return False
        start, end, point = self._positions[segment.start], self._positions[segment.end], self._positions[node]
        run, rise = end.x - start.x, end.y - start.y
        dx, dy = point.x - start.x, point.y - start.y
        along = (dx * run + dy * rise) / length
        across = (dy * run - dx * rise) / length
        if not (abs(across) < self._reach and 0 < along < length):
            return False
        if not self._has_stand_ins:
            return True
        _, exactly_across = shape.axes.to_local(*shape.start.to(node.point))
        return vanishes(exactly_across)

    def _distance(self, first: Node, second: Node) -> float:
        return math.dist(self._positions[first], self._positions[second])

    def _cells_between(self, a: float, b: float) -> range:
        first = math.floor((min(a, b) - self._reach) / self._cell)
        last = math.floor((max(a, b) + self._reach) / self._cell)
        return range(first, last + 1)


def slight_kinks(model: Model) -> Iterator[Message]:
    """Between held ends, two members that cannot stretch carry any load as an arch, however flat it is."""
    if sum(not restraint.holds_rotation for restraint in model.restraints) < _HOLDS_OF_AN_ARCH:
        return
    in_line = DEPENDENT if model.numeric else 0  # the engine takes a kink up to this as none
    for node, segments in model.incident.items():
        if len(segments) != 2 or node.name in model.supports:
            continue
        first, second = segments
        if any("EA" in segment.stiffness or not segment.is_straight for segment in segments):
            continue
        sine = abs(approximate(first.end_at(node).axes.sine_to(second.end_at(node).axes), model.symbols.values))
        if in_line < sine < _SLIGHT_KINK:
            yield Message(
                "{first} and {second} miss a straight line at {node} by {sine} rad, and cannot stretch, so they "
                'act as a very flat arch. If they are in line, give the coordinates exactly, as in "1/3"; if not, '
                "give them EA.",
                first=first.name,
                second=second.name,
                node=node.name,
                sine=f"{sine:.1g}",
            )
