"""Orders the equations of equilibrium as a hand calculation would, one or two unknowns at a time."""

from collections.abc import Iterator
from itertools import combinations

import networkx as nx

from compose.algebra.evaluate import vanishes
from compose.algebra.linear import cancels, plus
from compose.algebra.number import Number
from compose.engine.bodies import Action, FreeBodies, shares
from compose.engine.equilibrium import NVM
from compose.model.parts import Spot, is_free
from compose.trace import steps
from compose.trace.steps import Force


def overall(bodies: FreeBodies) -> Iterator[steps.Balance]:
    model = bodies.model
    parts = [list(model.incident)]
    if len(bodies.solution.equilibrium.tree.roots) > 1:
        parts = [
            [node for node in model.incident if node.name in names] for names in nx.connected_components(model.graph)
        ]
    for nodes in parts:
        actions, body = bodies.actions(nodes, None), tuple(nodes) if len(parts) > 1 else None
        held = sorted((s for s in model.supports.values() if s.node in nodes), key=lambda s: -len(s.restraints))
        pivot = held[0].node
        for name in "mxy":
            terms = shares(actions, bodies.axes[name], pivot.x, pivot.y)
            yield steps.Balance(name, pivot if name == "m" else None, body, terms)


def _balances(bodies: FreeBodies) -> Iterator[steps.Balance]:
    model, solution = bodies.model, bodies.solution
    yield from overall(bodies)
    known: list[tuple[Force, Number]] = [item for item in bodies.redundants.items() if item[0].quantity in NVM]
    known += [
        (Force(NVM[i], segment.end_at(node)), None)
        for segment in solution.equilibrium.joint_rows
        for node in (segment.start, segment.end)
        for i, k in enumerate(segment.joint_at(node))
        if is_free(k)
    ]
    for force, value in known:
        spot = force.at
        assert isinstance(spot, Spot)
        member = solution.members[spot.segment].divided(model, solution.order, spot.s)
        sides = bodies.cut(member, member.index(spot.s), bool(spot.node and spot.s), force.quantity)
        for (nodes, terms), before in zip(sides, (True, False)):
            terms += () if value is None else (steps.Term(force, value, -model.one),)
            # M sums clockwise moments over the part before its section; every balance counts them counter-clockwise.
            if before and force.quantity == "M":
                terms = tuple(term._replace(arm=-term.arm) for term in terms)
            yield steps.Balance(force.quantity, spot, nodes, terms)
    for node, segments in model.incident.items() if bodies.bars else ():
        if all(segment in bodies.bars for segment in segments):
            actions = [
                Action(
                    bodies.bars[s],
                    solution.start_forces(s)[0],
                    (sign * s.cos, sign * s.sin, model.zero),
                    node.x,
                    node.y,
                )
                for s in segments
                for sign in [1 if s.start is node else -1]
            ]
            for name in "xy":
                terms = shares(actions + bodies.at_nodes.get(node, []), bodies.axes[name], node.x, node.y)
                yield steps.Balance(name, None, (node,), terms)


def statics(bodies: FreeBodies, wanted: dict[Force, Number]) -> steps.Statics | None:
    """The equations that lead to the wanted forces, one or two unknowns at a time."""
    wanted = {force: value for force, value in wanted.items() if force not in bodies.redundants}
    if not wanted:
        return None
    known = set(bodies.redundants)
    balances = [b for b in _balances(bodies) if _holds(b)] if bodies.small else []
    solved: list[steps.Solved] = []
    while not known.issuperset(wanted) and (group := _next_group(balances, known)):
        found = {t.force: t.value for b in group for t in b.terms if t.force and t.force not in known}
        known.update(found)
        solved.append(steps.Solved(group, tuple(steps.Known(*item) for item in found.items())))
    needed, kept = set(wanted), []
    for step in reversed(solved):
        if any(item.force in needed for item in step.found):
            kept.append(step)
            needed.update(term.force for balance in step.balances for term in balance.terms if term.force)
    rest = tuple(steps.Known(force, value) for force, value in wanted.items() if force not in known)
    return steps.Statics((*reversed(kept), *([steps.Solved((), rest)] if rest else ())))


def _holds(balance: steps.Balance) -> bool:
    """A redundant named right under a point load is the force on one side of it; the other side's sum is no use."""
    if (
        balance.direction not in NVM
        or not balance.terms
        or balance.terms[-1].force is None
        or (balance.terms[-1].force.quantity not in NVM)
    ):
        return True
    return cancels([term.value * term.arm for term in balance.terms])


def _next_group(balances: list[steps.Balance], known: set[Force]) -> tuple[steps.Balance, ...]:
    unknown = [(b, {t.force: t.arm for t in b.terms if t.force and t.force not in known}) for b in balances]
    if single := [balance for balance, arms in unknown if len(arms) == 1]:
        return (single[0],)
    for (first, a), (second, b) in combinations([item for item in unknown if len(item[1]) == 2], 2):
        x, y = a
        if a.keys() == b.keys() and not vanishes(plus(a[x] * b[y], -a[y] * b[x])):
            return first, second
    return ()
