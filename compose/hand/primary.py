"""The primary structure as a model of its own, on which each redundant is a load."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces.members import Members
from compose.engine.solution import Solution
from compose.hand.rebuild import moved, rebuilt, solved
from compose.model.forces import SECTION_FORCES, Force
from compose.model.joints import FREE, RIGID_JOINT, Connection, Joint, Spring
from compose.model.loads import Loading, PointLoad, point_load
from compose.model.releases import Cut, Release
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.model.supports import Restraint
from compose.trace.steps import ForceName, reaction_name

_SEVERED = Joint(FREE, FREE, FREE)


class Redundant(NamedTuple):
    """A released force X. Its gap is the work that `unit` does, and must end as: gap = target − give·X."""

    release: Release  # in the model that was released
    name: ForceName
    kind: (
        str  # support, spring, bar (taken out), hinge, clamp (made a pin), slide (N or V alone) or cut (right through)
    )
    unit: tuple[PointLoad, ...]  # what X = 1 puts on the primary structure
    give: Number  # the flexibility of the spring or the bar that was taken out
    target: Number  # from a settlement, or from a strain imposed on that bar

    @property
    def is_couple(self) -> bool:
        return self.name.quantity in ("M", "Rm")


class Primary:
    """`model` is the `real` one, a sketch, without what is `released`. Each cut must be at the end of a segment."""

    def __init__(self, real: Model, order: Order, released: Sequence[Release]) -> None:
        self.real, self.order = real, order
        cuts = [release for release in released if isinstance(release, Cut)]
        self._taken_out = {spot.segment for spot, force, _ in cuts if force == "N" and is_plain_bar(real, spot.segment)}
        self._clamps = {cut: _clamping(real, cut) for cut in cuts if self._is_at_a_clamp(cut)}
        self.segments = {segment: segment for segment in real.segments.values() if segment not in self._taken_out}
        self._opposite: dict[Cut, Spot] = {}  # the other end at a hinge between two segments
        for cut in cuts:
            if cut.spot.segment not in self._taken_out and cut not in self._clamps:
                self._open(cut, alone=sum(other.spot.node is cut.spot.node for other in cuts) == 1)
        gone = [*released, *self._clamps.values()]
        restraints = [restraint for restraint in real.restraints if restraint not in gone]
        self.model = rebuilt(real, self.segments, restraints, real.loading.points)
        self.redundants = [self._redundant(release) for release in released]

    @cached_property
    def under_loads(self) -> Solution:
        """Its own model is the primary structure with the loads and the settlements."""
        return solved(self.model, self.order)

    def under_unit(self, redundant: Redundant) -> Solution:
        """Under X = 1 and nothing else."""
        return self.under_loads.under(Loading(redundant.unit, (), settled=False), self.order)

    def _is_at_a_clamp(self, cut: Cut) -> bool:
        """Then the clamp itself becomes a pin, as a teacher would draw it."""
        node = cut.spot.node
        if cut.quantity != "M" or node is None or self.real.incident[node] != [cut.spot.segment]:
            return False
        has_couple = self.real.has_couple_at(node)
        is_held = self.real.holds_rotation_at(node)
        return is_held and not has_couple and cut.spot.segment.joint_at(node) == RIGID_JOINT

    def _open(self, cut: Cut, alone: bool) -> None:
        segment, node = cut.spot.segment, cut.spot.node
        assert node
        self._free(segment, node, cut.quantity)
        others = [other for other in self.real.incident[node] if other is not segment]
        if cut.quantity == "M" and alone and len(others) == 1 and self._passes_only_a_moment(node):
            self._free(others[0], node, "M")
            self._opposite[cut] = others[0].end_at(node)

    def _passes_only_a_moment(self, node: Node) -> bool:
        """Whether the two segments there have the same moment, so that one hinge can serve both."""
        has_couple = self.real.has_couple_at(node)
        is_held = self.real.holds_rotation_at(node)
        is_rigid = all(segment.joint_at(node) == RIGID_JOINT for segment in self.real.incident[node])
        return is_rigid and not (has_couple or is_held)

    def _free(self, segment: Segment, node: Node, quantity: str) -> None:
        """An end that passes nothing any more gets a node of its own."""
        now = self.segments[segment]
        is_start = node is segment.start
        connections = list(now.start_joint if is_start else now.end_joint)
        connections[SECTION_FORCES.index(quantity)] = FREE
        joint = Joint(*connections)
        if joint == _SEVERED:
            node, joint = self._twin_of(node), RIGID_JOINT
        if is_start:
            self.segments[segment] = replace(now, start=node, start_joint=joint)
        else:
            self.segments[segment] = replace(now, end=node, end_joint=joint)

    def _twin_of(self, node: Node) -> Node:
        taken = {end.name for segment in self.segments.values() for end in segment.nodes}
        name = node.name + "'"
        while name in taken:
            name += "'"
        return Node(name, node.point)

    def _redundant(self, release: Release) -> Redundant:
        if isinstance(release, Restraint):
            kind = "support" if release.is_rigid else "spring"
            unit = (PointLoad(release.node, release.direction),)
            give = self._give(release.connection)
            return Redundant(release, reaction_name(release), kind, unit, give, release.settlement)
        if release.spot.segment in self._taken_out:
            return self._bar(release)
        return self._at_cut(release)

    def _give(self, connection: Connection) -> Number:
        if isinstance(connection, Spring):
            return 1 / connection.stiffness
        return self.real.zero

    def _at_cut(self, cut: Cut) -> Redundant:
        spot, node = cut.spot, cut.spot.node
        assert node
        on_segment = self.real.unit_section_forces[cut.quantity].on_what_follows(spot.axes)
        if node is spot.segment.end:
            on_segment = on_segment.reversed()
        if cut in self._clamps:
            clamp, name = self._clamps[cut], ForceName("M", spot)
            turned = on_segment.couple * clamp.settlement
            return Redundant(cut, name, "clamp", (PointLoad(node, on_segment),), self._give(clamp.connection), turned)
        own_side = moved(spot, self.segments)
        other_side = moved(self._opposite.get(cut, node), self.segments)
        unit = point_load(own_side, on_segment), point_load(other_side, on_segment.reversed())
        kind = "hinge" if cut.quantity == "M" else "slide"
        if node not in self.segments[spot.segment].nodes:
            kind = "cut"
        connection = spot.segment.joint_at(node)[SECTION_FORCES.index(cut.quantity)]
        return Redundant(cut, ForceName(cut.quantity, spot), kind, unit, self._give(connection), self.real.zero)

    def _bar(self, cut: Cut) -> Redundant:
        """Its tension pulls its two nodes together. An anchor that held nothing else leaves with it."""
        bar, real = cut.spot.segment, self.real
        unit, targets = [], [-self._imposed_elongation(bar)]
        give = bar.length / bar.stiffness["EA"] if "EA" in bar.stiffness else real.zero
        for node in bar.nodes:
            pull = pull_on(bar, node).force
            if node in self.model.incident:
                unit.append(PointLoad(node, pull))
                continue
            for restraint in real.restraints_at(node):
                share = pull.along(restraint.direction)
                targets.append(-share * restraint.settlement)
                give = give + share * share * self._give(restraint.connection)
        return Redundant(cut, ForceName("N", cut.spot), "bar", tuple(unit), give, total(targets, real.zero))

    def _imposed_elongation(self, bar: Segment) -> Number:
        (cantilever,) = Members(self.real, self.order, self.real.loading)[bar].bend(self.real.no_forces, 1)
        return cantilever.movement.u


def is_plain_bar(model: Model, segment: Segment) -> bool:
    """One that carries no load of its own, so that two forces can stand for it."""
    if not segment.bar or segment.tapered or segment.has_sliding_end:
        return False
    has_points = any(isinstance(where, Spot) and where.segment is segment for where, _ in model.loading.points)
    return not (has_points or any(load.segment is segment and not load.is_imposed for load in model.loading.spans))


def pull_on(bar: Segment, node: Node) -> PointLoad:
    """Of a unit tension."""
    return PointLoad(node, Force(*bar.end_at(node).axes.facing(bar.sense_from(node)).along, 0 * bar.length))


def _clamping(model: Model, cut: Cut) -> Restraint:
    return next(held for held in model.restraints if held.node is cut.spot.node and held.holds_rotation)
