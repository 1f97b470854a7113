"""An internal force as a sum over the free body on one side of its section."""

from typing import NamedTuple

from compose.algebra.number import Number
from compose.engine.pieces.members import Member
from compose.engine.statics.free_bodies import Action, Border, FreeBodies, ends_of, shares
from compose.model.forces import SECTION_FORCES, Force, TipForce, tip_signs
from compose.model.segments import Node, Segment, Spot
from compose.trace import steps
from compose.trace.steps import ForceName, Term


class Side(NamedTuple):
    """The free body on one side of a section, and the terms that add up to the internal force there."""

    nodes: tuple[Node, ...]
    terms: tuple[Term, ...]


class Sides(NamedTuple):
    """Of one section, in the order of s."""

    before: Side
    beyond: Side


def sides_of(bodies: FreeBodies, member: Member, border: Border, direction: Force, *, open_loops: bool) -> Sides | None:
    """Of the force in that `direction` on what follows the section.

    None in a large structure. None in a loop too, unless the loops are opened where the primary structure is cut.
    """
    if not bodies.are_readable:
        return None
    segment = member.segment
    opened: list[Segment] = []
    if segment.end in bodies.part_around(segment.start, [segment]):
        if not open_loops:
            return None
        opened = [other for other in bodies.model.segments.values() if other in bodies.forest.closing]

    def side(node: Node, own_loads: list[Action]) -> Side:
        if segment in opened and node is bodies.forest.tip(segment):
            nodes: tuple[Node, ...] = ()
            actions = bodies.on_opened_tip(segment)
        else:
            nodes = bodies.part_around(node, [segment, *opened])
            actions = bodies.on_part(nodes, segment, opened)
        return Side(nodes, _terms(actions + own_loads, member, border, direction, from_before=node is segment.start))

    start, end = ends_of(member)
    return Sides(
        before=side(segment.start, bodies.on_member(member, start, border)),
        beyond=side(segment.end, bodies.on_member(member, border, end)),
    )


def _terms(
    actions: list[Action], member: Member, border: Border, direction: Force, from_before: bool
) -> tuple[Term, ...]:
    """What acts before a section is passed on to what follows it. What acts beyond is balanced there."""
    spot = Spot(member.segment, member.stations[border.station])
    return shares(actions, direction if from_before else direction.reversed(), spot.point)


def _acting(terms: tuple[Term, ...]) -> tuple[Term, ...]:
    return tuple(term for term in terms if term.value)


def section_step(
    bodies: FreeBodies, member: Member, spot: Spot, side: int, quantity: str, value: Number
) -> steps.Section:
    """The shortest way to show an asked internal force."""
    border = Border(member.index(spot.s), after=side > 0 or not spot.s)
    spot = Spot(member.segment, member.stations[border.station])
    known = _known_as(bodies, ForceName(quantity, spot), value)
    if known:
        return steps.Section(spot, side, quantity, (), (Term(known, value, bodies.model.one),), value)
    direction = bodies.model.unit_section_forces[quantity].on_what_follows(spot.axes)
    sides = sides_of(bodies, member, border, direction, open_loops=True)
    if sides is None:
        return steps.Section(spot, side, quantity, None, _from_start(bodies, member, border, direction), value)
    nodes, terms = min(sides, key=_labour)
    body = nodes or (bodies.forest.tip(member.segment),)
    return steps.Section(spot, side, quantity, body, _acting(terms), value)


def _known_as(bodies: FreeBodies, name: ForceName, value: Number) -> ForceName | None:
    """An earlier step has found it already, if it is a bar's force or a redundant."""
    if name.quantity == "N" and isinstance(name.at, Spot) and name.at.segment in bodies.bars:
        return bodies.bars[name.at.segment]
    if bodies.redundants.get(name) == value:
        return name
    return None


def _labour(side: Side) -> tuple[int, int]:
    """Each reaction must be found first, so those count before the number of terms."""
    terms = _acting(side.terms)
    return sum(term.force is not None for term in terms), len(terms)


def _from_start(bodies: FreeBodies, member: Member, border: Border, direction: Force) -> tuple[Term, ...]:
    """Over the segment alone, up to the section."""
    segment = member.segment
    spot, forces = segment.end_at(segment.start), bodies.state.start_forces(segment)
    actions = []
    for name, unit in bodies.model.unit_section_forces.items():
        if forces.component(name):
            pointing = unit.on_what_follows(spot.axes)
            actions.append(Action(ForceName(name, spot), forces.component(name), pointing, spot.point))
    start, _ = ends_of(member)
    actions += bodies.on_member(member, start, border)
    return _terms(actions, member, border, direction, from_before=True)


def handed_to_tip(bodies: FreeBodies, member: Member, cantilever: steps.Cantilever, quantity: str) -> steps.Handed:
    """Where the force along, the force across or the couple on a tip comes from: N, V or M of what lies beyond."""
    forward = cantilever.sense > 0
    component = SECTION_FORCES.index(quantity)
    action, sign = TipForce._fields[component], tip_signs(cantilever.sense)[component]
    border = Border(member.index(cantilever.tip), after=not forward)
    direction = bodies.model.unit_section_forces[quantity].on_what_follows(cantilever.axes.facing(cantilever.sense))
    sides = sides_of(bodies, member, border, direction, open_loops=cantilever.segment not in bodies.bars)
    if sides is None:
        return steps.Handed(action, ())
    past_the_tip = sides.beyond if forward else sides.before
    return steps.Handed(action, tuple(term._replace(arm=sign * term.arm) for term in _acting(past_the_tip.terms)))
