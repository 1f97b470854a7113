"""The gaps of a structure that falls into simple spans: the angles that their ends make at each hinge."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalog import spans as catalog
from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.engine.solution import Solution
from compose.engine.statics.free_bodies import shares
from compose.hand.bodies import Bodies
from compose.hand.primary import Primary, Redundant
from compose.hand.skeleton import Skeleton, Span
from compose.hand.span_loads import SpanUse, uses_on
from compose.model.loads import PointLoad
from compose.model.segments import Node
from compose.trace.steps import Term


class Angle(NamedTuple):
    """One share of a gap: `sign` times the angle at one end of a span, from one cause."""

    span: Span
    end: Node
    sign: Number  # +1 if the redundant makes that end sag
    use: SpanUse | None  # None for a settlement
    value: Number  # with the sign
    settled: tuple[Node, Number] | None = None  # which end, and how far it sinks


class EndMoment(NamedTuple):
    """What an overhang, or a couple on a support, puts on a span's end. It is positive if it sags."""

    span: Span
    end: Node
    terms: tuple[Term, ...]
    value: Number


class SpanGaps:
    """`twins` gives, for a redundant of a symmetric beam, its mirror image and the sign between the two."""

    def __init__(self, skeleton: Skeleton, primary: Primary, twins: dict[int, tuple[int, int]]) -> None:
        self.skeleton, self.primary, self.twins = skeleton, primary, twins
        self.model = primary.real
        images = {index for index, _ in twins.values()}
        self.indices = [index for index in range(len(primary.redundants)) if index not in images]
        self.redundants = [primary.redundants[index] for index in self.indices]
        self.end_moments = list(self._end_moments())
        # Under the key (i, j): the shares of δij.
        self.angles: dict[tuple[int, int], list[Angle]] = {}
        for i, redundant in enumerate(self.redundants, 1):
            self.angles[i, 0] = list(self._under_loads(redundant))
            for j, index in enumerate(self.indices, 1):
                self.angles[i, j] = list(self._under_unit(redundant, index))

    def gaps(self) -> list[list[Number]]:
        numbers = range(1, len(self.redundants) + 1)
        return [[self.gap(i, j) for j in (0, *numbers)] for i in numbers]

    def gap(self, i: int, j: int) -> Number:
        return total([angle.value for angle in self.angles[i, j]], self.model.zero)

    def all_values(self, values: Sequence[Number]) -> list[Number]:
        """Of every redundant of the primary structure, from those that were solved for."""
        found = dict(zip(self.indices, values))
        for index, (image, sign) in self.twins.items():
            found[image] = sign * found[index]
        return [found[index] for index in sorted(found)]

    def under_unit(self, number: int) -> Solution:
        """The primary structure under that redundant, and under its twin."""
        index, redundants = self.indices[number - 1], self.primary.redundants
        unit = list(redundants[index].unit)
        if index in self.twins:
            image, sign = self.twins[index]
            unit += [
                PointLoad(where, force if sign > 0 else force.reversed()) for where, force in redundants[image].unit
            ]
        return self.primary.under_unit(redundants[index]._replace(unit=tuple(unit)))

    def labour(self) -> int:
        return sum(1 + len(angles) for (i, j), angles in self.angles.items() if angles and (j == 0 or i <= j))

    def joined_to(self, node: Node) -> Span | None:
        """The span that still turns with a node of the primary structure, unless a clamp holds that."""
        if self.primary.model.holds_rotation_at(node):
            return None
        for span in self.skeleton.spans:
            if node in span.ends and self.primary.segments[span.piece_at(node)].joint_at(node).passes_moment:
                return span
        return None

    def _ends_under(self, redundant: Redundant) -> Iterator[tuple[Span, Node, Number]]:
        """The span ends that a unit redundant acts on, each with the sagging moment that it gets."""
        for where, force in redundant.unit:
            if isinstance(where, Node):
                node, span = where, self.joined_to(where)
            else:
                assert where.node
                node = where.node
                span = next(s for s in self.skeleton.spans if node in s.ends and s.piece_at(node).name == where[0].name)
            if span:
                yield span, node, -force.couple if node is span.nodes[0] else force.couple

    def _end_moments(self) -> Iterator[EndMoment]:
        bodies, model = Bodies(self.primary.model, self.primary.model.loading), self.model
        in_spans = {piece for span in self.skeleton.spans for piece in span.pieces}
        for node in dict.fromkeys(end for span in self.skeleton.spans for end in span.ends):
            span = self.joined_to(node)
            if span is None:
                continue
            body = frozenset([node]).union(
                *(
                    bodies.before(self.primary.segments[segment], node)
                    for segment in model.incident[node]
                    if segment not in in_spans
                )
            )
            sagging = model.unit_forces["m"].reversed() if node is span.nodes[0] else model.unit_forces["m"]
            terms = shares([action for action in bodies.on(body) if not action.name], sagging, node.point)
            if terms:
                yield EndMoment(span, node, terms, total([term.value * term.arm for term in terms], model.zero))

    def _under_loads(self, redundant: Redundant) -> Iterator[Angle]:
        for span, end, sign in self._ends_under(redundant):
            uses = uses_on(self.model, span, end)
            uses += [_moment(end, at, value) for on, at, _, value in self.end_moments if on is span and value]
            yield from (Angle(span, end, sign, use, sign * use.angle(span)) for use in uses)
            for node in span.ends:
                sunk = self._sinking(span, node)
                if sunk:
                    angle = -sunk / span.length if node is end else sunk / span.length
                    yield Angle(span, end, sign, None, sign * angle, (node, sunk))

    def _sinking(self, span: Span, node: Node) -> Number:
        restraints = self.model.restraints_at(node)
        across = [span.axes.to_local(held.direction.x, held.direction.y)[1] * held.settlement for held in restraints]
        return -total(across, self.model.zero)

    def _under_unit(self, redundant: Redundant, index: int) -> Iterator[Angle]:
        acting = list(self._ends_under(self.primary.redundants[index]))
        if index in self.twins:
            image, sign = self.twins[index]
            acting += [(on, at, sign * moment) for on, at, moment in self._ends_under(self.primary.redundants[image])]
        for span, end, sense in self._ends_under(redundant):
            for on, at, moment in acting:
                if on is span:
                    use = _moment(end, at, moment)
                    yield Angle(span, end, sense, use, sense * use.angle(span))


def _moment(end: Node, at: Node, size: Number) -> SpanUse:
    return SpanUse(catalog.MOMENT_HERE if at is end else catalog.MOMENT_THERE, size, at=at)
