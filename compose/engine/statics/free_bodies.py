"""Free bodies: what acts on a part of the structure, and each action's share of a sum of forces or moments."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import networkx as nx

from compose.algebra.number import Number
from compose.engine.pieces.members import Member, piece_of
from compose.engine.statics.state import ForceState
from compose.model.forces import Force
from compose.model.plane import Point
from compose.model.segments import Node, Segment, Spot
from compose.trace.steps import ForceName, Term, reaction_name

# Beyond these, free bodies are longer to read than a table of values.
_MAX_SUPPORTS = 8
_MAX_SEGMENTS = 40


class Action(NamedTuple):
    """One force or couple on a free body: value × direction, at a point."""

    name: ForceName | None  # None for a load
    value: Number
    direction: Force
    point: Point
    spread: tuple[Number, ...] | None = None  # as in a `Term`


def shares(actions: Iterable[Action], direction: Force, pivot: Point) -> tuple[Term, ...]:
    """Each action's share of the force along `direction`; or, if that is a couple, of the moment about `pivot`."""
    terms = []
    for action in actions:
        if direction.couple:
            arm = action.direction.moment_about(pivot, action.point) * direction.couple
        else:
            arm = action.direction.along(direction)
        if arm:
            terms.append(Term(action.name, action.value, arm, action.spread))
    return tuple(terms)


class Border(NamedTuple):
    """A section of a member: just before one of its stations, or just after it."""

    station: int
    after: bool  # Sections sort along the member, and a point load lies between the two at its station.


class FreeBodies:
    """Of one solved structure. `redundants` are known by the time that a free body is drawn."""

    def __init__(self, state: ForceState, redundants: dict[ForceName, Number]) -> None:
        self.state, self.model, self.redundants = state, state.model, redundants
        self.forest = state.equations.forest
        self.are_readable = len(self.model.supports) <= _MAX_SUPPORTS and len(self.model.segments) <= _MAX_SEGMENTS
        self._on_segments: dict[Segment, list[Action]] = {}

    @cached_property
    def at_nodes(self) -> dict[Node, list[Action]]:
        """The reactions, then the loads."""
        found: dict[Node, list[Action]] = {node: [] for node in self.model.incident}
        for restraint in self.model.restraints:
            name, node = reaction_name(restraint), restraint.node
            found[node].append(Action(name, self.state.reaction(restraint), restraint.direction, node.point))
        for where, force in self.state.loading.points:
            if isinstance(where, Node):
                found[where] += self._components(force, where.point)
        return found

    @cached_property
    def bars(self) -> dict[Segment, ForceName]:
        """The axial force of each unloaded bar, under the name that it has as a redundant if it is one."""
        found = {}
        for segment in self.model.segments.values():
            if segment.bar and not _carries_forces(self.state.members[segment]):
                found[segment] = ForceName("N", segment.end_at(segment.start))
        for name in self.redundants:
            if name.quantity == "N" and isinstance(name.at, Spot) and name.at.segment in found:
                found[name.at.segment] = name
        return found

    def part_around(self, first: Node, without: Collection[Segment]) -> tuple[Node, ...]:
        """The nodes that stay joined to `first` when some segments are taken out, nearest first."""

        def neighbours(node: Node) -> Iterator[Node]:
            return (segment.other(node) for segment in self.model.incident[node] if segment not in without)

        return first, *(far for _, far in nx.generic_bfs_edges(self.model.graph, first, neighbours))

    def on_part(
        self, nodes: Collection[Node], without: Segment | None = None, opened: Collection[Segment] = ()
    ) -> list[Action]:
        """Named forces first. An `opened` segment is cut at its tip, so it belongs to the part that holds its base."""
        found = [action for node in nodes for action in self.at_nodes[node]]
        for segment in self.state.members.loaded:
            if segment is not without and self.forest.base(segment) in nodes:
                found += self._on_segment(segment)
        for segment in opened:
            if segment is not without and self.forest.base(segment) in nodes:
                found += self.on_opened_tip(segment)
            if self.forest.tip(segment) in nodes:
                found += [_reversed(action) for action in self.on_opened_tip(segment)]
        return sorted(found, key=lambda action: action.name is None)

    def on_opened_tip(self, segment: Segment) -> list[Action]:
        """What the node at a segment's tip does to the segment."""
        tip = self.forest.tip(segment)
        spot, found = segment.end_at(tip), []
        forces = self.state.equations.tip_forces(segment, self.state.forces)
        for quantity, unit in self.model.unit_section_forces.items():
            value = forces.component(quantity)
            if not value:
                continue
            name = ForceName(quantity, spot)
            action = Action(
                name if name in self.redundants else None, value, unit.on_what_follows(spot.axes), tip.point
            )
            found.append(action if tip is segment.start else _reversed(action))
        return found

    def on_member(self, member: Member, first: Border, last: Border) -> list[Action]:
        """The loads between two sections."""
        found = []
        for s, force in member.points:
            station = member.index(s)
            if first <= Border(station, after=False) < last:
                found += self._components(force, Spot(member.segment, s).point)
        for load in member.spans:
            a, b = max(first.station, member.index(load.a)), min(last.station, member.index(load.b))
            if a < b and not load.is_imposed:
                piece = piece_of(self.model, member.segment, member.stations[a], member.stations[b], [load])
                found += [Action(None, *resultant) for resultant in piece.resultants()]
        return found

    def _on_segment(self, segment: Segment) -> list[Action]:
        if segment not in self._on_segments:
            member = self.state.members[segment]
            self._on_segments[segment] = self.on_member(member, *ends_of(member))
        return self._on_segments[segment]

    def _components(self, force: Force, point: Point) -> list[Action]:
        units = self.model.unit_forces.values()
        return [Action(None, value, unit, point) for value, unit in zip(force, units) if value]


def ends_of(member: Member) -> tuple[Border, Border]:
    """The sections at its two joints, outside any load."""
    return Border(0, after=False), Border(len(member.pieces), after=True)


def _reversed(action: Action) -> Action:
    return action._replace(direction=action.direction.reversed())


def _carries_forces(member: Member) -> bool:
    return bool(member.points) or not all(load.is_imposed for load in member.spans)
