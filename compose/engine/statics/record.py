"""Records the reactions as a hand calculation finds them: one balance at a time, or two together."""

from itertools import combinations

from compose.algebra.evaluate import vanishes
from compose.algebra.linear import minus
from compose.algebra.number import Number
from compose.engine.statics.balances import all_balances
from compose.engine.statics.free_bodies import FreeBodies
from compose.trace.steps import Balance, ForceName, Known, Solved, Statics


def statics_step(bodies: FreeBodies, wanted: dict[ForceName, Number]) -> Statics | None:
    """The balances that lead to the wanted forces. Those that none reaches are listed as solved together."""
    known = set(bodies.redundants)
    wanted = {name: value for name, value in wanted.items() if name not in known}
    if not wanted:
        return None
    balances = list(all_balances(bodies)) if bodies.are_readable else []
    solved: list[Solved] = []
    while not known.issuperset(wanted):
        group = _next_group(balances, known)
        if not group:
            break
        solved.append(Solved(group, _found_by(group, known)))
        known.update(item.force for item in solved[-1].found)
    solved = leading_to(set(wanted), solved)
    rest = tuple(Known(name, value) for name, value in wanted.items() if name not in known)
    if rest:
        solved.append(Solved((), rest))
    return Statics(tuple(solved))


def _unknown_arms(balance: Balance, known: set[ForceName]) -> dict[ForceName, Number]:
    return {term.force: term.arm for term in balance.terms if term.force and term.force not in known}


def _found_by(group: tuple[Balance, ...], known: set[ForceName]) -> tuple[Known, ...]:
    terms = [term for balance in group for term in balance.terms]
    found = {term.force: term.value for term in terms if term.force and term.force not in known}
    return tuple(Known(name, value) for name, value in found.items())


def _next_group(balances: list[Balance], known: set[ForceName]) -> tuple[Balance, ...]:
    """The first balance with one unknown; or else two independent ones in the same two unknowns."""
    with_two = []
    for balance in balances:
        arms = _unknown_arms(balance, known)
        if len(arms) == 1:
            return (balance,)
        if len(arms) == 2:
            with_two.append((balance, arms))
    for (first, a), (second, b) in combinations(with_two, 2):
        x, y = a
        if a.keys() == b.keys() and not vanishes(minus(a[x] * b[y], a[y] * b[x])):
            return first, second
    return ()


def leading_to(wanted: set[ForceName], solved: list[Solved]) -> list[Solved]:
    """Leaves out the steps whose forces nothing wanted depends on."""
    kept = []
    for step in reversed(solved):
        if any(item.force in wanted for item in step.found):
            kept.append(step)
            wanted.update(term.force for balance in step.balances for term in balance.terms if term.force)
    return kept[::-1]
