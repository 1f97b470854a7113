"""Free bodies: what acts on each side of a cut, and the internal forces that follow."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from compose.algebra.linear import plus
from compose.algebra.number import Number
from compose.engine.cantilever import tip_actions
from compose.engine.equilibrium import NVM, reaction_name
from compose.engine.pieces import Member, resultant
from compose.engine.solve import Solution
from compose.model.parts import Node, Segment, SpanLoad, Spot, Triple, Where, position
from compose.trace import steps
from compose.trace.steps import Force

MAX_SUPPORTS = 8  # beyond these, free bodies are longer to read than a table of values
MAX_SEGMENTS = 40


class Action(NamedTuple):
    force: Force | None
    value: Number
    direction: Triple
    x: Number
    y: Number


def shares(actions: Iterable[Action], direction: Triple, x: Number, y: Number) -> tuple[steps.Term, ...]:
    """Each action's share of the force along `direction`, or of the moment about (x, y)."""
    terms = []
    for action in actions:
        fx, fy, m = action.direction
        if direction[2]:
            arm = (m or plus(fy and fy * plus(action.x, -x), -(fx and fx * plus(action.y, -y)))) * direction[2]
        else:
            arm = plus(fx * direction[0], fy * direction[1])
        if arm:
            terms.append(steps.Term(action.force, action.value, arm))
    return tuple(terms)


class FreeBodies:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.model = solution, solution.model
        zero, one = self.model.zero, self.model.one
        self.axes: dict[str, Triple] = {"x": (one, zero, zero), "y": (zero, one, zero), "m": (zero, zero, one)}
        self.small = len(self.model.supports) <= MAX_SUPPORTS and len(self.model.segments) <= MAX_SEGMENTS
        self.at_nodes: dict[Node, list[Action]] = {}
        self._on_segments: dict[Segment, list[Action]] = {}
        for r in self.model.restraints if self.small else ():
            action = Action(reaction_name(r), solution.reaction(r), r.direction, r.node.x, r.node.y)
            self.at_nodes.setdefault(r.node, []).append(action)
        for where, force in solution.loading.points if self.small else ():
            if isinstance(where, Node):
                self.at_nodes.setdefault(where, []).extend(self._point_actions(where, force))

    def _point_actions(self, where: Where, force: Triple) -> list[Action]:
        return [Action(None, value, axis, *position(where)) for value, axis in zip(force, self.axes.values()) if value]

    def _span_actions(self, load: SpanLoad, a: Number, b: Number) -> list[Action]:
        segment = load.segment
        force, moment = resultant(self.model, load.law, a, b)
        if load.direction is None:
            return [Action(None, force, self.axes["m"], *segment.point(a))] if force else []
        x, y = load.direction
        if not force:
            couple = -moment * (y * segment.cos - x * segment.sin)
            return [Action(None, couple, self.axes["m"], *segment.point(a))] if couple else []
        centre = segment.point(b - moment / force)
        if x and y:
            return [Action(None, force, (x, y, self.model.zero), *centre)]
        return [Action(None, force * (x or y), self.axes["x" if x else "y"], *centre)] if x or y else []

    def _member_actions(self, member: Member, first: int, last: int, ends: tuple[bool, bool]) -> list[Action]:
        """The loads between two stations; `ends` says whether those right at each count."""
        found = []
        for s, force in member.points:
            i = member.index(s)
            if (i > first or i == first and ends[0]) and (i < last or i == last and ends[1]):
                found += self._point_actions(Spot(member.segment, s), force)
        for load in member.spans:
            a, b = max(first, member.index(load.a)), min(last, member.index(load.b))
            if a < b and load.kind in ("force", "couple"):
                found += self._span_actions(load, member.stations[a], member.stations[b])
        return found

    def actions(
        self, nodes: Collection[Node], without: Segment | None, opened: Collection[Segment] = ()
    ) -> list[Action]:
        """`opened` segments are cut at their tip, so they belong to the body that holds their other end."""
        found = [action for node in nodes for action in self.at_nodes.get(node, ())]
        for segment in self.solution.members.loaded:
            if segment is not without and segment.other(self._tip(segment)) in nodes:
                if segment not in self._on_segments:
                    member = self.solution.members[segment]
                    self._on_segments[segment] = self._member_actions(member, 0, len(member.pieces), (True, True))
                found += self._on_segments[segment]
        for segment in opened:
            tip = self._tip(segment)
            found += self._face(segment, 1) if segment is not without and segment.other(tip) in nodes else []
            found += self._face(segment, -1) if tip in nodes else []
        return sorted(found, key=lambda action: action.force is None)

    def _tip(self, segment: Segment) -> Node:
        return segment.end if self.solution.equilibrium.tree.sense[segment] > 0 else segment.start

    def _face(self, segment: Segment, side: int) -> list[Action]:
        """The forces at an opened tip: on the segment for `side` +1, on the node for −1."""
        equilibrium, tip, found = self.solution.equilibrium, self._tip(segment), []
        for column, way in enumerate(self._on_start(segment), equilibrium.first[segment]):
            if value := self.solution.forces.get(column):
                x, y, m = (c * (side if tip is segment.start else -side) for c in way)
                force = equilibrium.force(column)
                found.append(Action(force if force in self.redundants else None, value, (x, y, m), tip.x, tip.y))
        return found

    def _on_start(self, segment: Segment) -> tuple[Triple, Triple, Triple]:
        """How a positive N, V and M act on what follows their section."""
        c, s, zero = segment.cos, segment.sin, self.model.zero
        return (-c, -s, zero), (-s, c, zero), (zero, zero, -self.model.one)

    def _reached(self, first: Node, without: Collection[Segment]) -> tuple[Node, ...]:
        reached = [first]
        for node in reached:
            reached += dict.fromkeys(
                far
                for other in self.model.incident[node]
                if other not in without and (far := other.other(node)) not in reached
            )
        return tuple(reached)

    def cut(
        self, member: Member, station: int, after: bool, quantity: str, through_loops: bool = False
    ) -> Iterator[tuple[tuple[Node, ...], tuple[steps.Term, ...]]]:
        """An internal force as a sum over either side of its section. A loop must first be opened at its own cut."""
        segment, last, opened = member.segment, len(member.pieces), list[Segment]()
        if not self.small:
            return
        if segment.end in self._reached(segment.start, [segment]):
            if not through_loops:
                return
            opened = [
                other for other in self.model.segments.values() if other in self.solution.equilibrium.tree.closing
            ]
        for node, sign in ((segment.start, 1), (segment.end, -1)):
            own = (
                self._member_actions(member, 0, station, (station > 0 or after, after))
                if sign > 0
                else self._member_actions(member, station, last, (not after, station < last or not after))
            )
            if segment in opened and node is self._tip(segment):
                nodes, actions = tuple[Node, ...](), self._face(segment, 1)
            else:
                nodes = self._reached(node, [segment, *opened])
                actions = self.actions(nodes, segment, opened)
            yield nodes, self._section_terms(actions + own, member, station, quantity, sign)

    def _section_terms(
        self, actions: list[Action], member: Member, station: int, quantity: str, sign: int
    ) -> tuple[steps.Term, ...]:
        segment = member.segment
        x, y, m = (sign * c for c in self._on_start(segment)[NVM.index(quantity)])
        return shares(actions, (x, y, m), *segment.point(member.stations[station]))

    def section(
        self, member: Member, station: int, after: bool, side: int, quantity: str, value: Number
    ) -> steps.Section:
        segment = member.segment
        spot = Spot(segment, member.stations[station])
        named = self.bars.get(segment) if quantity == "N" else None
        if named is None and self.redundants.get(Force(quantity, spot)) == value:
            named = Force(quantity, spot)
        if named:
            return steps.Section(spot, side, quantity, (), (steps.Term(named, value, self.model.one),), value)
        options = [
            (nodes, tuple(t for t in terms if t.value))
            for nodes, terms in self.cut(member, station, after, quantity, True)
        ]
        if options:
            nodes, terms = min(
                options, key=lambda option: (sum(t.force is not None for t in option[1]), len(option[1]))
            )
            return steps.Section(spot, side, quantity, nodes or (self._tip(segment),), terms, value)
        start = segment.end_at(segment.start)
        actions = [
            Action(Force(name, start), force, direction, *position(start))
            for name, force, direction in zip(NVM, self.solution.start_forces(segment), self._on_start(segment))
            if force
        ]
        actions += self._member_actions(member, 0, station, (station > 0 or after, after))
        return steps.Section(
            spot, side, quantity, None, self._section_terms(actions, member, station, quantity, 1), value
        )

    def handed(self, member: Member, cantilever: steps.Cantilever, component: int) -> steps.Handed:
        forward = cantilever.sense > 0
        sides = list(
            self.cut(
                member, member.index(cantilever.tip), not forward, NVM[component], cantilever.segment not in self.bars
            )
        )
        sign = tip_actions((1, 1, 1), cantilever.sense)[component]
        terms = tuple(t._replace(arm=sign * t.arm) for t in sides[forward][1] if t.value) if sides else ()
        return steps.Handed(("along", "across", "couple")[component], terms)

    @cached_property
    def redundants(self) -> dict[Force, Number]:
        solution = self.solution
        return {
            solution.equilibrium.force(column): solution.forces.get(column, self.model.zero)
            for column in solution.solver.primary.redundants
        }

    @cached_property
    def bars(self) -> dict[Segment, Force]:
        """The axial force of each unloaded bar, under the name that it has as a redundant if it is one."""
        named = {
            force.at.segment: force for force in self.redundants if force.quantity == "N" and isinstance(force.at, Spot)
        }
        members = self.solution.members
        return {
            segment: named.get(segment) or Force("N", segment.end_at(segment.start))
            for segment in self.model.segments.values()
            if segment.bar
            and not members[segment].points
            and all(load.kind in ("strain", "curvature") for load in members[segment].spans)
        }
