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
from compose.model.structure import Model
from compose.render.narration.ratios import Size, against_the_first, comparable, without_factor

_ROUND = [step * 10.0**decade for decade in range(-6, 7) for step in (1, 2, 5)]
_TRIED = 5  # of the nearest round ratios
_MOST_CANCELLING = 2.1  # one load's part of a reaction, over the whole of it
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
    values = _with_loads_alike(model, values, movable)
    _lengths, loads, stiffnesses = comparable(model)
    for alike, watched in ((stiffnesses, []), (loads, reactions)):
        for size, basis in against_the_first(alike, free, set()):
            factors = _factors(model, size, movable - symbols_of(basis))
            ratio = abs(approximate(without_factor(size) / without_factor(basis), values))
            if factors and 0 < ratio < math.inf:
                values = _at_a_round_ratio(values, factors[0], ratio, watched)
                movable -= symbols_of(size)
    return values


def _factors(model: Model, size: Number, among: set[str]) -> list[str]:
    """The symbols that the size is proportional to."""
    names = sorted(symbols_of(size) & among)
    return [name for name in names if name not in symbols_of(size / model.ring.symbol(name))]


def _with_loads_alike(model: Model, values: dict[str, Number], movable: set[str]) -> dict[str, Number]:
    """So that a settlement, or heat, shows beside the forces."""
    longest = max((segment.length for segment in model.segments.values()), key=lambda x: approximate(x, values))
    _lengths, loads, _stiffnesses = comparable(model, longest)
    loads = sorted((load for load in loads if load.value), key=lambda load: bool(symbols_of(load.value) & movable))

    def effect(load: Size) -> float:
        return abs(approximate(load.value * load.factor, values)) / load.usual

    for i, load in enumerate(loads[1:], 1):
        taken = symbols_of(load.factor).union(*(symbols_of(other.value) for other in loads[:i]))
        factors = _factors(model, load.value, movable - taken)
        if factors and 0 < effect(load) < math.inf and 0 < effect(loads[0]) < math.inf:
            scaled = approximate(values[factors[0]]) * effect(loads[0]) / effect(load)
            values = values | {factors[0]: rational(scaled)}
    return values


def _at_a_round_ratio(
    values: dict[str, Number], name: str, ratio: float, reactions: Sequence[Number]
) -> dict[str, Number]:
    nearest = sorted(_ROUND, key=lambda wanted: abs(math.log(wanted / ratio)))[:_TRIED]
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
