"""The equations of equilibrium that a hand calculation writes: for the whole, at each release, at each truss joint."""

from collections.abc import Iterator

import networkx as nx

from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.engine.statics.free_bodies import Action, Border, FreeBodies, shares
from compose.engine.statics.sections import sides_of
from compose.model.forces import SECTION_FORCES, Force
from compose.model.joints import FREE
from compose.model.segments import Node, Spot
from compose.trace.steps import Balance, ForceName, Term


def all_balances(bodies: FreeBodies) -> Iterator[Balance]:
    yield from overall_balances(bodies)
    for name, value in bodies.redundants.items():
        if isinstance(name.at, Spot):
            yield from _at_redundant(bodies, name, name.at, value)
    for segment in bodies.state.equations.joint_rows:
        for node in segment.nodes:
            for quantity, connection in zip(SECTION_FORCES, segment.joint_at(node)):
                if connection is FREE:
                    yield from _at_section(bodies, segment.end_at(node), quantity, ())
    for node, segments in bodies.model.incident.items():
        if all(segment in bodies.bars for segment in segments):
            yield from _at_truss_joint(bodies, node)


def overall_balances(bodies: FreeBodies) -> Iterator[Balance]:
    """Of each separate part. Moments are about its fullest support, which removes the most unknowns."""
    model = bodies.model
    parts = list(nx.connected_components(model.graph))
    for part in parts:
        nodes = tuple(node for node in model.incident if node in part)
        body = nodes if len(parts) > 1 else None
        actions = bodies.on_part(nodes)
        supports = [support for support in model.supports.values() if support.node in part]
        pivot = max(supports, key=lambda support: len(support.restraints)).node if supports else nodes[0]
        yield Balance("m", pivot, body, shares(actions, model.unit_forces["m"], pivot.point))
        for axis in ("x", "y"):
            yield Balance(axis, None, body, shares(actions, model.unit_forces[axis], pivot.point))


def _at_redundant(bodies: FreeBodies, name: ForceName, spot: Spot, value: Number) -> Iterator[Balance]:
    has_point_loads = bool(bodies.state.members[spot.segment].points)
    for balance in _at_section(bodies, spot, name.quantity, (Term(name, value, -bodies.model.one),)):
        # One that is named right under a point load is the force on one side of it. The other side's sum is no use.
        if not has_point_loads or cancels([term.value * term.arm for term in balance.terms]):
            yield balance


def _at_section(bodies: FreeBodies, spot: Spot, quantity: str, known: tuple[Term, ...]) -> Iterator[Balance]:
    """The internal force is zero there, or a `known` redundant: one equation for the body on each side."""
    member = bodies.state.members[spot.segment].divided(bodies.state.order, spot.s)
    border = Border(member.index(spot.s), after=spot.node is spot.segment.end)
    direction = bodies.model.unit_section_forces[quantity].on_what_follows(spot.axes)
    sides = sides_of(bodies, member, border, direction, open_loops=False)
    if sides is None:
        return
    before = sides.before.terms + known
    if quantity == "M":
        # M sums clockwise moments over the part before its section. Every balance counts them counter-clockwise.
        before = tuple(term._replace(arm=-term.arm) for term in before)
    yield Balance(quantity, spot, sides.before.nodes, before)
    yield Balance(quantity, spot, sides.beyond.nodes, sides.beyond.terms + known)


def _at_truss_joint(bodies: FreeBodies, node: Node) -> Iterator[Balance]:
    model = bodies.model
    actions = []
    for bar in model.incident[node]:
        pull = bar.end_at(node).axes.facing(bar.sense_from(node)).along
        actions.append(Action(bodies.bars[bar], bodies.state.start_forces(bar).N, Force(*pull, model.zero), node.point))
    actions += bodies.at_nodes[node]
    for axis in ("x", "y"):
        yield Balance(axis, None, (node,), shares(actions, model.unit_forces[axis], node.point))
