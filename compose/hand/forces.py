"""An asked force, from the balance of the easiest free body."""

from typing import NamedTuple

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.hand.equilibrium import Equilibrium
from compose.hand.primary import is_plain_bar, pull_on
from compose.hand.sought import Sought
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.trace.steps import ForceName, Term, reaction_name


class ForceSum(NamedTuple):
    """`body` holds the nodes of the free body. It is empty for a reaction, and for a force that is known by name."""

    terms: tuple[Term, ...]
    body: tuple[Node, ...]
    value: Number


def force_sum(real: Model, equilibrium: Equilibrium, sought: Sought) -> ForceSum:
    """The equilibrium is that of the `real` model, or of its primary structure."""
    if isinstance(sought.where, Node):
        terms, body = _reaction(real, equilibrium, sought.where, sought.quantity), ()
        return ForceSum(terms, body, total([term.value * term.arm for term in terms], real.zero))
    return _section(real, equilibrium, sought.where, sought.quantity)


def _reaction(real: Model, equilibrium: Equilibrium, node: Node, quantity: str) -> tuple[Term, ...]:
    values, terms = equilibrium.values, []
    for restraint in real.restraints_at(node):
        name, share = reaction_name(restraint), restraint.direction.component(quantity)
        if share and name in values:
            terms.append(Term(name, values[name], share))
        elif share:
            terms += _standing_in(real, equilibrium, node, quantity)
    return tuple(term for term in terms if term.arm)


def _standing_in(real: Model, equilibrium: Equilibrium, node: Node, quantity: str) -> list[Term]:
    """A released clamp's couple goes by the name of the moment there, and an anchor answers its bars and its loads."""
    terms = []
    for name, unit in equilibrium.bodies.given:
        value = equilibrium.values[name]
        if quantity == "Rm" and name.quantity == "M":
            terms += [Term(name, value, force.couple) for where, force in unit if where is node]
        elif isinstance(name.at, Spot) and name.quantity == "N" and node in name.at.segment.nodes:
            terms.append(Term(name, value, -pull_on(name.at.segment, node).force.component(quantity)))
    if quantity != "Rm":
        loads = [force.component(quantity) for where, force in real.loading.points if where is node]
        terms += [Term(None, load, -real.one) for load in loads if load]
    return terms


def _section(real: Model, equilibrium: Equilibrium, spot: Spot, quantity: str) -> ForceSum:
    model, bodies = equilibrium.model, equilibrium.bodies
    known = _known_as(real, equilibrium, spot, quantity)
    if known:
        value = equilibrium.values[known]
        return ForceSum((Term(known, value, model.one),), (), value)
    segment = model.segments.get(spot.segment.name)
    if segment is None or segment in bodies.bars:
        return ForceSum((), (), model.zero)
    node = segment.end if spot.s else segment.start
    return min(_sides(equilibrium, segment, node, quantity), key=lambda side: _labour(equilibrium, side))


def _known_as(real: Model, equilibrium: Equilibrium, spot: Spot, quantity: str) -> ForceName | None:
    for name in equilibrium.values:
        if name.quantity != quantity or not isinstance(name.at, Spot):
            continue
        same_segment = name.at.segment.name == spot.segment.name
        if same_segment and (name.at.s == spot.s or is_plain_bar(real, spot.segment)):
            return name
    return None


def _sides(equilibrium: Equilibrium, segment: Segment, node: Node, quantity: str) -> list[ForceSum]:
    """Of the section just inside that end of the segment."""
    bodies, end = equilibrium.bodies, segment.end_at(node)
    outwards = equilibrium.model.unit_section_forces[quantity].on_what_follows(end.axes)
    if node is segment.end:
        outwards = outwards.reversed()
    sides = [(equilibrium.beyond_tip(segment, node, quantity, outwards), bodies.beyond(segment, node) or {node})]
    if not bodies.on_end(end) or quantity != "M" and all(action.direction.couple for action in bodies.on_end(end)):
        before = bodies.before(segment, node)
        sides.append((equilibrium.terms(bodies.on(before), outwards.reversed(), end), before))
    zero = equilibrium.model.zero
    return [
        ForceSum(terms, bodies.nodes_of(frozenset(body)), total([term.value * term.arm for term in terms], zero))
        for terms, body in sides
    ]


def _labour(equilibrium: Equilibrium, side: ForceSum) -> int:
    """A bare node with the reactions on it is a poor free body: they would only be renamed."""
    needed = equilibrium.steps_for(side.terms)
    return 2 * len(needed) + len(side.terms) + 3 * bool(needed and len(side.body) == 1)
