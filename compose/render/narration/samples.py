"""Sample values for a handout's figures: in round ratios, and with no two loads that nearly cancel."""

import math
from collections.abc import Mapping, Sequence

from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.engine.solution import Solution
from compose.model.standin import stand_ins
from compose.render.narration.ratios import against_the_first, comparable, without_factor

_ROUND = [step * 10.0**decade for decade in range(-3, 4) for step in (1, 2, 5)]
_TRIED = 4  # round ratios, from the nearest upward
_LEAST_KEPT = 0.63  # of the first ratio: less would hide that load's effect
_MOST_CANCELLING = 1.5  # one load's part of a reaction, over the whole of it
_MOST_REACTIONS = 12


def telling_samples(solution: Solution, order: Order) -> dict[str, Number]:
    """The lengths stay as in every other figure."""
    model = solution.model
    values = stand_ins(model, order)
    free = values.keys() - model.symbols.values.keys()
    if not free or len(model.restraints) > _MOST_REACTIONS:
        return values
    in_facts = {name for fact in order.facts for name in symbols_of(fact.large - fact.small)}
    movable = {name for name in free - in_facts if model.symbols.roles.get(name) not in ("length", "place", "angle")}
    reactions = [solution.reaction(held) for held in model.restraints]
    _lengths, loads, stiffnesses = comparable(model)
    for alike, watched in ((stiffnesses, []), (loads, reactions)):
        for size, basis in against_the_first(alike, free, set()):
            names = sorted(symbols_of(size) & movable - symbols_of(basis))
            factors = [name for name in names if name not in symbols_of(size / model.ring.symbol(name))]
            ratio = abs(approximate(without_factor(size) / without_factor(basis), values))
            if factors and 0 < ratio < math.inf:
                values = _at_a_round_ratio(values, factors[0], ratio, watched)
                movable -= symbols_of(size)
    return values


def _at_a_round_ratio(
    values: dict[str, Number], name: str, ratio: float, reactions: Sequence[Number]
) -> dict[str, Number]:
    nearest = [wanted for wanted in _ROUND if wanted >= _LEAST_KEPT * ratio][:_TRIED] or [ratio]
    trials = [values | {name: rational(approximate(values[name]) * wanted / ratio)} for wanted in nearest]
    return min(trials, key=lambda trial: max(_MOST_CANCELLING, _cancelling(reactions, name, trial)))


def _cancelling(reactions: Sequence[Number], name: str, values: Mapping[str, Number]) -> float:
    """The largest ratio of one symbol's part in a reaction, or of the rest, to the whole of it."""
    worst = 0.0
    for reaction in reactions:
        if name in symbols_of(reaction):
            whole, rest = approximate(reaction, values), approximate(reaction, {**values, name: rational(0.0)})
            worst = max(worst, max(abs(whole - rest), abs(rest)) / abs(whole) if whole else math.inf)
    return worst
