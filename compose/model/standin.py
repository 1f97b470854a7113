"""Plausible numbers for symbols that have none, for drawings and for sanity checks."""

import math
import random
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import count, permutations

from compose.algebra.calculus import S
from compose.algebra.evaluate import approximate
from compose.algebra.exact import Exact, rational
from compose.algebra.number import Number
from compose.algebra.order import Fact, Order
from compose.algebra.ring import symbols_of
from compose.model.segments import Segment
from compose.model.shaped_standins import small_radii, unequal_ends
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
_TYPICAL_SPAN = 4  # that the numbers above go with
_OVERHANG = 0.4  # of the span beside it
_THINNER = 0.62  # than the size before it, in a taper
ANGLE_IN_A_COORDINATE = 0.6  # radians

# The search for numbers that respect the order facts.
_MAX_TRIALS = 2000
_FACTORS = (0.6, 0.8, 0.93, 1.08, 1.25, 1.6)
_LEAST_GAIN = 1e-4
_CLEAR_MARGIN = 0.2  # between the two sides of a fact, relative to their sum, so that a drawing shows it
_LEAST_MARGIN = 0.04
_PENALTY_IF_FALSE = 10


def stand_ins(model: Model, order: Order | None = None) -> dict[str, Number]:
    """A value for every symbol: the user's own, or one that respects the order facts."""
    free = _beside_given_lengths(model, _by_role(model))
    free |= _short_overhangs(model, free)
    free |= _unlike_in_tapers(model, free)
    free |= small_radii(model, free)
    free |= unequal_ends(model, free, partial(_with_given, model))
    free |= _beside_bending(model, free)
    if free:
        free = _adjusted(model, free, (order or model.order).facts)
    if order and order.drawn_at:
        free = _as_found(model, free, order)
    return _with_given(model, free)


def _as_found(model: Model, free: dict[str, float], order: Order) -> dict[str, float]:
    """With the answer of a search, unless that would crowd two points of the drawing."""
    found = {name: approximate(x, _with_given(model, free)) for name, x in order.drawn_at.items()}
    if not all(0 < number < math.inf for number in found.values()):
        return free
    values = _with_given(model, free | found)
    return free | found if all(_margin(fact, values) > _LEAST_MARGIN for fact in order.facts) else free


def _by_role(model: Model) -> dict[str, float]:
    """A first number for each symbol that has no value."""
    symbols = model.symbols
    angles = model.angle_symbols
    unlike = (1 + 0.3 * i / (i + 2) for i in count())  # or a − b could vanish under a division
    unset = [name for name in symbols.roles if name not in symbols.values]
    free = {}
    for position, name in enumerate(unset):
        role = symbols.roles[name]
        if role == "angle" and _is_in_radians(model, name):
            free[name] = ANGLE_IN_A_COORDINATE
        elif role != "length":
            free[name] = _BY_ROLE.get(role) or next(unlike)
        elif name in _LENGTHS:
            free[name] = _LENGTHS[name]
        elif name in angles:
            free[name] = ANGLE_IN_A_COORDINATE
        else:
            free[name] = 3.0 + 0.4 * (position % 3)  # so that neighbouring spans differ
    return free


def _is_in_radians(model: Model, name: str) -> bool:
    """One in degrees has π/180 beside it in every cosine."""
    arguments = [one.argument for one in model.ring.generators if one.kind == "cos" and name in one.symbols]
    return model.ring.symbol(name) in arguments


def _beside_given_lengths(model: Model, free: dict[str, float]) -> dict[str, float]:
    """The lengths and places in proportion to the longest length that has a value."""
    roles, values = model.symbols.roles, model.symbols.values
    given = [abs(approximate(value)) for name, value in values.items() if value and roles.get(name) == "length"]
    if not given:
        return free
    lengths = [name for name in free if roles[name] in ("length", "place")]
    return free | {name: free[name] * max(given) / _TYPICAL_SPAN for name in lengths}


def _unlike_in_tapers(model: Model, free: dict[str, float]) -> dict[str, float]:
    """With one number for both its depths a taper would be none, and its formulas 0/0."""
    names: set[str] = set()
    for segment in model.segments.values():
        if segment.tapered:
            names.update(*map(symbols_of, segment.stiffness.values()))
    found, earlier = {}, Counter[str]()
    for name in free:
        role = model.symbols.roles[name]
        if name in names and role in _BY_ROLE:
            found[name] = free[name] * _THINNER ** earlier[role]
            earlier[role] += 1
    return found


def _short_overhangs(model: Model, free: dict[str, float]) -> dict[str, float]:
    """An overhang that has a letter of its own is shorter than its span, as in a book's figure."""
    found = {}
    for overhang, span in _overhangs(model) if free else ():
        own = symbols_of(overhang.length) - symbols_of(span.length)
        if len(own) == 1 and own <= free.keys():
            (name,) = own
            if name not in symbols_of(overhang.length / model.ring.symbol(name)):
                ratio = approximate(span.length / overhang.length, _with_given(model, free))
                found[name] = free[name] * ratio * _OVERHANG
    return {name: number for name, number in found.items() if 0 < number < math.inf}


def _overhangs(model: Model) -> Iterator[tuple[Segment, Segment]]:
    """Each level segment that runs from a support to a free end, with the one on the other side of that support."""
    for support in model.supports.values():
        level = [one for one in model.incident.get(support.node, ()) if one.end_at(one.start).axes.is_level]
        for overhang, span in permutations(level, 2):
            (tip,) = set(overhang.nodes) - {support.node}
            if len(model.incident[tip]) == 1 and tip.name not in model.supports:
                yield overhang, span


def _adjusted(model: Model, free: dict[str, float], facts: list[Fact]) -> dict[str, float]:
    """Changes one number at a time, until the facts hold and every load is defined. It is the same on every run."""
    delicate = [size for size in _sizes_of_loads(model) if _may_be_undefined(model, size)]
    constrained = [*delicate, *(fact.large - fact.small for fact in facts)]
    movable = sorted({name for x in constrained for name in symbols_of(x)} & free.keys())
    if not movable:
        return free

    def misfit(numbers: dict[str, float]) -> float:
        values = _with_given(model, numbers)
        undefined = sum(not math.isfinite(approximate(x, values)) for x in delicate)
        return sum(_shortfall(fact, values) for fact in facts) + undefined

    chance = random.Random(0)
    least = misfit(free)
    for _ in range(_MAX_TRIALS):
        if not least:
            break
        name = chance.choice(movable)
        trial = free | {name: free[name] * chance.choice(_FACTORS)}
        score = misfit(trial)
        if score < least - _LEAST_GAIN:
            free, least = trial, score
    return free


def _may_be_undefined(model: Model, size: Number) -> bool:
    """A plain product of positive symbols never is; one with a sum or a function may be."""
    return type(size) is Exact or bool(model.ring.opaque and symbols_of(size))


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
    roles = model.symbols.roles
    beam = next((segment for segment in model.segments.values() if "EI" in segment.stiffness), None)
    if beam is None or symbols_of(beam.stiffness["EI"]) & free.keys() or not free:
        return {}
    values = _with_given(model, free)
    bending = approximate(beam.stiffness["EI"], {**values, S: rational(beam.length) / 2})
    size = approximate(beam.length, values) / _TYPICAL_SPAN
    if not (bending > 0 and size > 0):
        return {}
    scales = {"EA": bending / size**2, "GAs": bending / size**2, "spring": bending / size**3}
    return {name: number * scales[roles[name]] for name, number in free.items() if roles[name] in scales}


def _shortfall(fact: Fact, values: dict[str, Number]) -> float:
    """Zero once the fact holds with room to spare; steep while it is false."""
    margin = _margin(fact, values)
    return max(_CLEAR_MARGIN - margin, 0) ** 2 + _PENALTY_IF_FALSE * max(-margin, 0)


def _margin(fact: Fact, values: dict[str, Number]) -> float:
    small, large = approximate(fact.small, values), approximate(fact.large, values)
    return (large - small) / (abs(large) + abs(small) or 1)
