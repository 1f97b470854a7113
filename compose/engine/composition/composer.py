"""The composer. It walks out from a root, bends each piece, and tells `Congruence` what it meets on the way.

Three things are read from its waypoints, each by `Movement.carried`: the terms of an asked displacement
(`contributions.py`), the shape of a whole structure (`walks.py`), and the levers of the gaps (`redundants/levers.py`).
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from compose.algebra.linear import Vector, minus
from compose.algebra.number import Number
from compose.engine.composition.waypoints import Waypoint
from compose.engine.congruence import Congruence, Give, Requirement
from compose.engine.pieces.members import Member
from compose.engine.statics.state import ForceState
from compose.model.forces import SECTION_FORCES, Force, tip_signs
from compose.model.joints import FREE, RIGID, RIGID_JOINT, Connection, Spring
from compose.model.movements import Movement, slip_under
from compose.model.releases import Cut, Release
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.supports import Restraint
from compose.trace.steps import ForceName, Motion, reaction_name


class _Way(NamedTuple):
    """One of the three directions of a joint, as the walk meets it."""

    component: str  # t, n or m
    direction: Force
    connection: Connection
    spring: Give | None


class Composer:
    """Composes the structure under the forces of `state`.

    What is `released` holds nothing: with the redundants, that makes it the primary structure.
    A `divided` member stands in for its segment's own, to end its pieces at the asked places.
    """

    def __init__(
        self, state: ForceState, released: Iterable[Release] = (), divided: Mapping[Segment, Member] | None = None
    ) -> None:
        self.state, self.model = state, state.model
        self.congruence = Congruence(self.model)
        self.roots: list[Node] = []
        self.waypoints: list[Waypoint] = []  # each after its parent
        self.nodes: dict[Node, Waypoint] = {}
        self.unmet: dict[Restraint, Requirement] = {}  # what each released restraint would have required
        self.slips: dict[Cut, Motion] = {}  # the rigid motion that each cut allows
        self._divided = divided or {}
        self._along: dict[Segment, list[Waypoint]] = {}  # one at each station of its member
        self._turning_hinges: set[Node] = set()
        self._released_restraints: set[Restraint] = set()
        self._cuts: dict[Segment, list[Cut]] = {}
        for release in released:
            if isinstance(release, Cut):
                self._cuts.setdefault(release.spot.segment, []).append(release)
            else:
                self._released_restraints.add(release)

    def clamp(self, root: Node) -> None:
        """Starts at a node. Congruence may later shift it and turn it, if it is not a real clamp."""
        units = self.model.unit_forces
        motions = dict(zip(units, self.congruence.allow(root, [Movement(*unit) for unit in units.values()])))
        others = []
        for restraint in self.model.restraints_at(root):
            holds_still = restraint.is_rigid and not restraint.settlement and restraint not in self._released_restraints
            if holds_still and restraint.component in motions:
                self.congruence.hold(motions.pop(restraint.component))
            else:
                others.append(restraint)
        per_motion = {motion.number: motion.direction for motion in motions.values()}
        waypoint = self._add(Waypoint(root.point, None, self.model.at_rest, per_motion, motions=list(motions.values())))
        self.roots.append(root)
        self._reach(root, waypoint, others)

    def cross(self, segment: Segment, near: Node) -> None:
        """Composes one segment, from a node that has been reached."""
        sense, far = segment.sense_from(near), segment.other(near)
        self.congruence.simplify(self.nodes[near])
        waypoint = self._through_joint(self.nodes[near], segment, near, sense)
        along = [waypoint]
        for cantilever in self._member(segment).bend(self.state.start_forces(segment), sense):
            waypoint = self._add(waypoint.beyond_piece(cantilever))
            along.append(waypoint)
        for cut in self._cuts.get(segment, ()):
            waypoint = along[-1] = self._through_cut(waypoint, cut, sense)
        if sense < 0:
            along.reverse()
        self._along[segment] = along
        if far in self.nodes:
            self._close_loop(waypoint, segment, far, sense)
        else:
            self._reach(far, self._through_joint(waypoint, segment, far, sense), self.restraints_met(far, segment))

    def restraints_met(self, node: Node, segment: Segment) -> Sequence[Restraint]:
        """Those of a node that the walk has reached over that segment."""
        return self.model.restraints_at(node)

    def waypoint_at(self, where: Where) -> Waypoint | None:
        """None until the walk has come there."""
        if isinstance(where, Node):
            return self.nodes.get(where)
        if where.segment not in self._along:
            return None
        return self._along[where.segment][self._member(where.segment).index(where.s)]

    @cached_property
    def amounts(self) -> Vector:
        """Of the rigid motions. Read it once the walk is over."""
        return self.congruence.amounts()

    def amount_of(self, motion: Motion) -> Number:
        return self.amounts.get(motion.number, self.model.zero)

    def movement_of(self, waypoint: Waypoint) -> Movement:
        """The composed movement, plus the rigid motions."""
        movement = waypoint.composed
        for number, under_unit_amount in waypoint.per_motion.items():
            if number in self.amounts:
                movement = movement.plus(under_unit_amount.times(self.amounts[number]))
        return movement

    def _member(self, segment: Segment) -> Member:
        return self._divided.get(segment) or self.state.members[segment]

    def _add(self, waypoint: Waypoint) -> Waypoint:
        self.waypoints.append(waypoint)
        return waypoint

    def _reach(self, node: Node, waypoint: Waypoint, restraints: Iterable[Restraint]) -> None:
        self.nodes[node] = waypoint
        for restraint in restraints:
            if restraint in self._released_restraints:
                self.unmet[restraint] = self._at_support(restraint, waypoint)
            elif not self.congruence.is_complete:
                self.congruence.require(self._at_support(restraint, waypoint))

    def _at_support(self, restraint: Restraint, waypoint: Waypoint) -> Requirement:
        """The node follows the ground, less what a spring gives under the reaction."""
        prescribed, spring = self.state.settlement(restraint), None
        if isinstance(restraint.connection, Spring):
            spring = Give(reaction_name(restraint), self.state.reaction(restraint), restraint.connection.stiffness, -1)
            prescribed = minus(prescribed, spring.force / spring.stiffness)
        node, component, direction = restraint.node, restraint.component, restraint.direction
        return Requirement("support", node, component, direction, waypoint, None, prescribed, spring, restraint)

    def _through_cut(self, waypoint: Waypoint, cut: Cut, sense: int) -> Waypoint:
        """A slip anywhere on a segment moves its far end rigidly, so it can join the walk there."""
        direction = slip_under(cut.quantity, cut.spot.axes, sense * self.model.one)
        (motion,) = self.congruence.allow(cut.spot, [direction])
        self.slips[cut] = motion
        return self._add(waypoint.beyond_joint([motion]))

    def _through_joint(self, waypoint: Waypoint, segment: Segment, node: Node, sense: int) -> Waypoint:
        """Each direction that is not rigid allows a motion. A spring then fixes it, at force over stiffness."""
        if segment.joint_at(node) == RIGID_JOINT:
            return waypoint
        spot = segment.end_at(node)
        loose = [way for way in self._ways(spot, node, sense) if way.connection is not RIGID]
        if node in self.model.hinged_nodes and node not in self._turning_hinges:
            # A hinged node has no rotation of its own, so it turns with the first segment that reaches it.
            self._turning_hinges.add(node)
            loose = [way for way in loose if way.component != "m"]
        if not loose:
            return waypoint
        entering = segment.sense_from(node) == sense
        motions = self.congruence.allow(spot, [Movement(*way.direction) for way in loose], outward=entering)
        beyond = self._add(waypoint.beyond_joint(motions))
        for component, direction, _, spring in loose:
            if spring:
                stretch = spring.force / spring.stiffness
                self.congruence.require(
                    Requirement("joint", spot, component, direction, beyond, waypoint, stretch, spring)
                )
        return beyond

    def _close_loop(self, waypoint: Waypoint, segment: Segment, node: Node, sense: int) -> None:
        """The segment's far end must meet a node that was reached another way, in each direction that is not free."""
        if self.congruence.is_complete:
            return
        spot, units = segment.end_at(node), self.model.unit_forces
        along, across, turn = self._ways(spot, node, sense)
        if segment.joint_at(node).holds_position:
            along, across = _Way("x", units["x"], RIGID, None), _Way("y", units["y"], RIGID, None)
        for component, direction, connection, spring in (along, across, turn):
            if connection is FREE:
                continue
            prescribed = self.model.zero
            if spring:
                # It is measured from the node back to the segment, against the walk.
                prescribed = -spring.force / spring.stiffness
                spring = spring._replace(sign=-spring.sign)
            self.congruence.require(
                Requirement("cut", spot, component, direction, waypoint, self.nodes[node], prescribed, spring)
            )

    def _ways(self, spot: Spot, node: Node, sense: int) -> Sequence[_Way]:
        """Of the joint between a segment's end and its node, in axes that face along the walk."""
        segment, zero = spot.segment, self.model.zero
        axes = spot.axes.facing(sense)
        directions = Force(*axes.along, zero), Force(*axes.across, zero), self.model.unit_forces["m"]
        signs = tip_signs(sense)
        ways = []
        parts = zip("tnm", SECTION_FORCES, directions, segment.joint_at(node), signs)
        for component, quantity, direction, connection, sign in parts:
            spring = None
            if isinstance(connection, Spring):
                forces = self._member(segment).through_joint(self.state.start_forces(segment), node)
                name = ForceName(quantity, spot, spring=True)
                spring = Give(name, sign * forces.component(quantity), connection.stiffness, sign)
            ways.append(_Way(component, direction, connection, spring))
        return ways
