"""Plausible numbers for symbols that have none, for drawings and for sanity checks."""

import math
import random
from collections.abc import Iterator

from compose.algebra.evaluate import approximate
from compose.algebra.exact import Exact, rational
from compose.algebra.number import Number
from compose.algebra.order import Fact, Order
from compose.algebra.ring import symbols_of
from compose.model.structure import Model

# Chosen so that bending governs and each other effect still shows in a drawing.
_BY_ROLE = {
    "EI": 1.0,
    "E": 1.0,
    "EA": 4.0,
    "G": 0.4,
    "GAs": 4.0,
    "spring": 0.3,
    "section": 0.4,
    "angle": 30.0,
    "place": 1.5,
    "settlement": 0.5,
}
_LENGTHS = {"L": 4.0, "l": 4.0, "ℓ": 4.0, "H": 3.0, "h": 2.6, "b": 3.6, "a": 2.4, "f": 1.4}


def stand_ins(model: Model, order: Order | None = None) -> dict[str, Number]:
    """A value for every symbol: the user's own, or one that respects the order facts."""
    user, ring = model.symbols, model.ring
    angles = {name for g in ring.generators if g.kind == "cos" for name in g.symbols}
    free = {}
    unlike = (1 + 0.3 * i / (i + 2) for i in range(len(user.roles)))  # or a − b could vanish under a division
    for count, name in enumerate(name for name in user.roles if name not in user.values):
        role = user.roles[name]
        if role == "length":
            free[name] = 0.6 if name in angles and name not in _LENGTHS else _LENGTHS.get(name, 3.0 + 0.4 * (count % 3))
        else:
            free[name] = _BY_ROLE.get(role) or next(unlike)
    if given := [abs(approximate(v)) for name, v in user.values.items() if v and user.roles.get(name) == "length"]:
        free = {name: v * max(given) / 4 if user.roles[name] in ("length", "place") else v for name, v in free.items()}
    free |= _beside_bending(model, free)
    facts = (order or model.order).facts
    delicate = [x for x in _sizes_of_loads(model) if type(x) is Exact or ring.opaque and symbols_of(x)] if free else []
    constrained = [*delicate, *(fact.large - fact.small for fact in facts)]
    movable = sorted({name for x in constrained for name in symbols_of(x)} & free.keys())

    def room(numbers: dict[str, float]) -> float:
        values = _with_given(model, numbers)
        undefined = sum(not math.isfinite(approximate(x, values)) for x in delicate)
        return sum(_shortfall(fact, values) for fact in facts) + undefined

    search, best = random.Random(0), room(free) if movable else 0.0
    for _ in range(2000):
        if not best:
            break
        name = search.choice(movable)
        trial = free | {name: free[name] * search.choice((0.6, 0.8, 0.93, 1.08, 1.25, 1.6))}
        if (score := room(trial)) < best - 1e-4:
            free, best = trial, score
    return _with_given(model, free)


def _sizes_of_loads(model: Model) -> Iterator[Number]:
    """Such as F/(1 − k), which not every sample suits."""
    for load in model.loading.points:
        yield from load.force
    for span in model.loading.spans:
        yield from span.law.coefficients
    for restraint in model.restraints:
        yield restraint.settlement


def _with_given(model: Model, numbers: dict[str, float]) -> dict[str, Number]:
    return {**{name: rational(value) for name, value in numbers.items()}, **model.symbols.values}


def _beside_bending(model: Model, free: dict[str, float]) -> dict[str, float]:
    """The other stiffnesses in proportion to an EI that is given, or their effect would swamp the bending."""
    user = model.symbols
    beam = next((segment for segment in model.segments.values() if "EI" in segment.stiffness), None)
    if beam is None or symbols_of(beam.stiffness["EI"]) & free.keys() or not free:
        return {}
    values = _with_given(model, free)
    bending, size = approximate(beam.stiffness["EI"], values), approximate(beam.length, values) / 4
    if not (bending > 0 and size > 0):
        return {}
    scales = {"EA": bending / size**2, "GAs": bending / size**2, "spring": bending / size**3}
    return {name: v * scales[user.roles[name]] for name, v in free.items() if user.roles[name] in scales}


def _shortfall(fact: Fact, values: dict[str, Number]) -> float:
    """Zero once the fact holds with room to spare; steep while it is false."""
    small, large = approximate(fact.small, values), approximate(fact.large, values)
    margin = (large - small) / (abs(large) + abs(small) or 1)
    return max(0.2 - margin, 0) ** 2 + 10 * max(-margin, 0)
