"""The boundary and continuity conditions of the elastic line, each with its reason.

Where a movement is prescribed the condition is kinematic. Where it is free the reaction does no work in
it, and the condition is static.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compose.algebra.linear import plus, total
from compose.algebra.number import Number
from compose.engine.pieces.members import Member, Members
from compose.model.forces import SECTION_FORCES, Force
from compose.model.joints import FREE, RIGID, Connection, Spring
from compose.model.loads import PointLoad
from compose.model.movements import DISPLACEMENTS, TIP_COMPONENTS
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model
from compose.model.supports import Restraint

# The start of a segment acts on its node with N along it, V against its normal, and M counter-clockwise.
_SIGN_ON_START_NODE = {"N": 1, "V": -1, "M": 1}


class Unknown(NamedTuple):
    """A law's value at a section, or the movement of a node that no segment follows rigidly."""

    quantity: str
    at: Where
    side: int = 0


Form = dict[Unknown, Number]  # Σ factor·unknown


class Reading(NamedTuple):
    """A quantity as Σ factor·unknown + known."""

    form: Form
    known: Number


class Condition(NamedTuple):
    """Σ factor·unknown = target."""

    reason: str
    at: Where
    form: Form
    target: Number


def conditions(model: Model, members: Members, datum: Sequence[Restraint] = ()) -> Iterator[Condition]:
    """The `datum` holds a structure that has no supports."""
    for node in model.nodes.values():
        if node in model.incident:
            yield from Junction(model, members, node, datum).conditions()
    for segment in model.segments.values():
        yield from _between_pieces(model, members[segment])


def _between_pieces(model: Model, member: Member) -> Iterator[Condition]:
    """Inside a segment the displacements are continuous, and the forces jump by a point load."""

    def step(name: str, spot: Spot) -> Form:
        return {Unknown(name, spot, side=1): model.one, Unknown(name, spot, side=-1): -model.one}

    for station in range(1, len(member.pieces)):
        spot = Spot(member.segment, member.stations[station])
        jump = member.jumps.get(station, model.no_forces)
        for name in TIP_COMPONENTS:
            yield Condition("continuity", spot, step(name, spot), model.zero)
        for name in SECTION_FORCES:
            yield Condition("balance", spot, step(name, spot), jump.component(name))


def at_section(model: Model, spot: Spot, quantity: str, side: int = 0) -> Form:
    """A quantity in terms of the laws there, which are in the segment's own axes."""
    along, across = spot.axes.along, spot.axes.across
    if quantity == "ux":
        factors = {"u": along.x, "v": across.x}
    elif quantity == "uy":
        factors = {"u": along.y, "v": across.y}
    else:
        factors = {quantity: model.one}
    return {Unknown(law, spot, side): factor for law, factor in factors.items() if factor}


def work_of(model: Model, members: Members, loads: Sequence[PointLoad]) -> Form:
    """In the movements of their points. That of two opposite unit loads is a relative movement."""
    parts = []
    for where, force in loads:
        for quantity, size in zip(DISPLACEMENTS, force):
            if size and isinstance(where, Spot):
                parts.append((size, at_section(model, where, quantity)))
            elif size and isinstance(where, Node):
                parts.append((size, Junction(model, members, where).movement[quantity]))
    return _combined(*parts)


def _combined(*parts: tuple[Number, Form]) -> Form:
    """Σ multiple·form."""
    found: Form = {}
    for multiple, form in parts:
        for unknown, factor in form.items():
            term = multiple * factor
            if unknown in found:
                term = plus(found[unknown], term)
            found[unknown] = term
    return {unknown: factor for unknown, factor in found.items() if factor}


class _Link(NamedTuple):
    """One of the three directions in which a segment's end is joined to its node."""

    end: Spot
    movement: str  # u, v or rz
    force: str  # N, V or M
    direction: Force
    connection: Connection
    leads: bool  # the node's movement in this direction is read from this end


class Junction:
    """A node with all that meets there: the ends of segments, a support, and point loads."""

    def __init__(self, model: Model, members: Members, node: Node, datum: Sequence[Restraint] = ()) -> None:
        self.model, self.members, self.node = model, members, node
        self.segments = model.incident[node]
        self.restraints = [*model.restraints_at(node), *(held for held in datum if held.node is node)]
        # The node moves with a segment that is joined to it rigidly, if there is one.
        self._shifts_with = next((s for s in self.segments if s.joint_at(node).holds_position), None)
        self._turns_with = next((s for s in self.segments if s.joint_at(node).turn is RIGID), None)
        self.movement = {quantity: self._movement(quantity) for quantity in DISPLACEMENTS}
        self._links = [link for segment in self.segments for link in self._links_of(segment)]

    def _movement(self, quantity: str) -> Form:
        leader = self._turns_with if quantity == "rz" else self._shifts_with
        if leader is None:
            return {Unknown(quantity, self.node): self.model.one}
        return at_section(self.model, leader.end_at(self.node), quantity)

    def _links_of(self, segment: Segment) -> list[_Link]:
        end, joint, zero = segment.end_at(self.node), segment.joint_at(self.node), self.model.zero
        along, across = Force(*end.axes.along, couple=zero), Force(*end.axes.across, couple=zero)
        return [
            _Link(end, "u", "N", along, joint.along, leads=segment is self._shifts_with),
            _Link(end, "v", "V", across, joint.across, leads=segment is self._shifts_with),
            _Link(end, "rz", "M", self.model.unit_forces["m"], joint.turn, leads=segment is self._turns_with),
        ]

    def conditions(self) -> Iterator[Condition]:
        yield from self._of_support()
        yield from self._of_joints()
        for direction in self._free_directions():
            yield self._balance(direction)

    def _of_support(self) -> Iterator[Condition]:
        rigid = [restraint for restraint in self.restraints if restraint.is_rigid]
        shifts = [restraint for restraint in rigid if not restraint.holds_rotation]
        if len(shifts) == 2 and self._shifts_with and not any(restraint.settlement for restraint in shifts):
            # A point that stays put does so in any axes, and those of its segment keep the two laws apart.
            end = self._shifts_with.end_at(self.node)
            for name in ("u", "v"):
                yield Condition("held", self.node, at_section(self.model, end, name), self.model.zero)
            rigid = [restraint for restraint in rigid if restraint.holds_rotation]
        for restraint in rigid:
            reason = "held_rotation" if restraint.holds_rotation else "held"
            yield Condition(reason, self.node, self._moved_along(restraint.direction), restraint.settlement)

    def _of_joints(self) -> Iterator[Condition]:
        """A rigid link does not slip, a free one passes no force, and a spring passes its stiffness times the slip."""
        for link in self._links:
            if link.connection is FREE:
                force, load = self._handed(link)
                yield Condition("release", self.node, force, -load)
            elif isinstance(link.connection, Spring):
                force, load = self._handed(link)
                unbalanced = _combined((1, force), (-link.connection.stiffness, self._slip(link)))
                yield Condition("joint_spring", self.node, unbalanced, -load)
            elif not link.leads:
                yield Condition("continuity", self.node, self._slip(link), self.model.zero)

    def _free_directions(self) -> list[Force]:
        """Those in which no rigid restraint holds the node."""
        units = self.model.unit_forces
        rigid = [restraint for restraint in self.restraints if restraint.is_rigid]
        match [restraint.direction for restraint in rigid if not restraint.holds_rotation]:
            case []:
                free = [units["x"], units["y"]]
            case [held]:
                free = [Force(held.y, -held.x, self.model.zero)]
            case _:
                free = []
        if self.node not in self.model.hinged_nodes and not any(restraint.holds_rotation for restraint in rigid):
            free.append(units["m"])
        return free

    def _balance(self, direction: Force) -> Condition:
        """The node's equilibrium in a free direction, where the only reactions are those of springs."""
        form, known = self.applied(direction)
        reason = self._why_free(direction)
        for restraint in self.restraints:
            if not isinstance(restraint.connection, Spring):
                continue
            stiffness = restraint.connection.stiffness * restraint.direction.along(direction)
            if stiffness:
                reason = "spring"
                form = _combined((1, form), (-stiffness, self._moved_along(restraint.direction)))
                known = plus(known, stiffness * restraint.settlement)
        return Condition(reason, self.node, form, -known)

    def _why_free(self, direction: Force) -> str:
        if self.node.name in self.model.supports:
            return "allowed_rotation" if direction.couple else "allowed"
        if len(self.segments) > 1:
            return "balance"
        return "free_end"

    def applied(self, direction: Force) -> Reading:
        """What the segments and the loads do to the node in one direction."""
        known = [force.along(direction) for where, force in self.model.loading.points if where is self.node]
        parts = []
        for link in self._links:
            if link.connection is not FREE:
                share = link.direction.along(direction)
                force, load = self._handed(link)
                parts.append((share, force))
                known.append(share * load)
        return Reading(_combined(*parts), total(known, self.model.zero))

    def _handed(self, link: _Link) -> Reading:
        """What a segment does to the node through one link: a law, plus a load right at its end."""
        member = self.members[link.end.segment]
        sign = _SIGN_ON_START_NODE[link.force]
        jump = member.jumps.get(member.index(link.end.s), self.model.no_forces).component(link.force)
        sense = link.end.segment.sense_from(self.node)
        return Reading({Unknown(link.force, link.end): sense * sign * self.model.one}, -sign * jump)

    def _slip(self, link: _Link) -> Form:
        """How far the segment's end moves against the node."""
        of_end = at_section(self.model, link.end, link.movement)
        return _combined((1, of_end), (-1, self._moved_along(link.direction)))

    def _moved_along(self, direction: Force) -> Form:
        moved = self.movement
        return _combined((direction.x, moved["ux"]), (direction.y, moved["uy"]), (direction.couple, moved["rz"]))
