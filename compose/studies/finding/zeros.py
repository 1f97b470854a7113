"""Where a formula in s vanishes. Each factor of its numerator is solved by the plainest method that suits it."""

from collections.abc import Iterator
from contextlib import suppress

from flint import fmpq

from compose.algebra.calculus import at, moving_functions, polynomial_part, split
from compose.algebra.evaluate import approximate, finite_float, vanishes
from compose.algebra.exact import ONE, ZERO, Exact, Monomial, rational
from compose.algebra.functions import plain_sign
from compose.algebra.number import Number
from compose.algebra.quadrature import sampler
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.messages import Message
from compose.studies.finding import sampling, waves
from compose.studies.finding.axis import Axis, Point
from compose.studies.finding.polynomials import Solved, Zero, in_closed_form, isolated

SAMPLES = 400
_LEAST, _MOST, _PER_DECADE = 1e-12, 1e18, 16  # of the samples on a stretch with no end
_MAX_SQUARINGS = 4
_MAX_LETTERED_TERMS = 200
_ASIDE = fmpq(10001, 10000)
_FAR_SMALLER = 1e-4


class NeedsValues(ModelError):
    """An equation has no short solution in letters."""

    def __init__(self, name: str, unset: set[str]) -> None:
        super().__init__(
            Message(
                "The equation for {name} has no short solution in letters. "
                "Give values to {symbols}, with --set NAME=VALUE or under [values].",
                name=name,
                symbols=", ".join(sorted(unset)),
            )
        )


def zeros_of(axis: Axis, law: Number, low: Point, high: Point | None) -> list[Solved]:
    """All between `low` and `high`, and those outside that come with them.

    They are found with the values put in, where no factor can hide, and then given their letters back.
    """
    valued = axis.valued(law)
    solved = [_of_factor(axis, factor, low, high) for factor in axis.factors(valued)]
    if valued is law or not any(one.zeros for one in solved):
        return solved
    lettered = list(_in_letters(axis, law, high))

    def named(zero: Zero) -> Zero:
        same = (point for point in lettered if axis.compare(point, zero.point) == 0)
        with suppress(ZeroDivisionError, ModelError):  # A formula in letters need not hold at these values.
            return zero._replace(point=next(same, zero.point))
        return zero

    return [one._replace(zeros=list(map(named, one.zeros))) for one in solved]


def _in_letters(axis: Axis, law: Number, high: Point | None) -> Iterator[Point]:
    if len(axis.ring.fraction(law)[0]) > _MAX_LETTERED_TERMS:
        return
    for factor in axis.factors(law):
        yield from waves.as_formulas(axis, factor, high) or ()
        for polynomial in axis.factors(_without_roots(axis, factor)):
            coefficients, curve = split(polynomial)
            solved = None if curve else in_closed_form(axis, polynomial, coefficients)
            yield from (zero.point for zero in (solved.zeros if solved else ()))


def _of_factor(axis: Axis, factor: Number, low: Point, high: Point | None) -> Solved:
    coefficients, curve = split(factor)
    solved = None if curve else in_closed_form(axis, factor, coefficients)
    if solved:
        return solved
    if plain_sign(factor):
        return Solved(factor, "positive", [])
    if axis.unset(factor):
        return _with_symbols(axis, factor, low, high)
    if not curve:
        return Solved(factor, "isolated", [Zero(Point(root, rounded=True)) for root in isolated(coefficients)])
    return _by_squaring(axis, factor, low, high) or _as_wave(axis, factor, high) or _sampled(axis, factor, low, high)


def _with_symbols(axis: Axis, factor: Number, low: Point, high: Point | None) -> Solved:
    points = waves.as_formulas(axis, factor, high)
    if points is not None:
        return Solved(factor, "angle", list(map(Zero, points)))
    between = [axis.s - low.number, *([high.number - axis.s] if high else [])]
    with suppress(NeedsValues):
        if solved := _by_squaring(axis, factor, low, high) or _by_scaling(axis, factor, low, high):
            return solved
    if axis.supposing(*between).sign(factor):
        return Solved(factor, "positive", [])
    raise NeedsValues(axis.name, axis.unset(factor))


def _by_scaling(axis: Axis, factor: Number, low: Point, high: Point | None) -> Solved | None:
    """With s as a multiple of the only length, the other symbols may drop out."""
    for scale in _scales(axis, factor):
        parts = list(axis.factors(at(factor, axis.s * scale)))
        if not parts or any(map(axis.unset, parts)):
            continue
        first, last = (end and Point(axis.valued(end.number) / scale, end.rounded) for end in (low, high))
        if not first or axis.unset(first.number):
            first = Point(ZERO)
        if last and axis.unset(last.number):
            last = None
        solved = [_of_factor(axis, part, first, last) for part in parts]
        zeros = [zero for one in solved for zero in one.zeros]
        scaled = [zero._replace(point=zero.point._replace(number=zero.point.number * scale)) for zero in zeros]
        methods = [one.method for one in solved]
        return Solved(factor, "sampled" if "sampled" in methods else methods[-1], scaled)
    return None


def _scales(axis: Axis, factor: Number) -> Iterator[Number]:
    yield from map(axis.ring.symbol, sorted(axis.unset(factor)))
    coefficients = polynomial_part(factor)
    for lower, higher in zip(coefficients, coefficients[1:]):
        if lower and higher and isinstance(ratio := lower / higher, Monomial):
            yield ratio / ratio.c


def _roots_in(axis: Axis, law: Number) -> list[int]:
    """The square roots and the sines that vary. Squaring removes either."""
    moving = moving_functions(law) if isinstance(law, Exact) else []
    return [index for index in moving if axis.ring.generators[index].square is not None]


def _parts(axis: Axis, law: Number, root: int) -> tuple[Number, Number]:
    """Of its numerator: the terms without that root, and those with it."""
    numerator, _ = axis.ring.fraction(law)
    plain = axis.ring.collect(numerator, {root}).get((), ZERO)
    return plain, axis.ring.number(numerator) - plain


def _without_roots(axis: Axis, law: Number) -> Number:
    """It vanishes wherever the law does, and perhaps elsewhere."""
    for _ in range(_MAX_SQUARINGS):
        roots = _roots_in(axis, law)
        if not roots:
            break
        plain, rooted = _parts(axis, law, max(roots))
        law = plain**2 - rooted**2
    return law


def _by_squaring(axis: Axis, factor: Number, low: Point, high: Point | None) -> Solved | None:
    squared = _without_roots(axis, factor)
    if not _roots_in(axis, factor) or not squared or split(squared)[1]:
        return None
    solved = [_of_factor(axis, part, low, high) for part in axis.factors(squared)]
    zeros = [_tried(axis, factor, zero) for one in solved for zero in one.zeros]
    methods = [one.method for one in solved if one.zeros] or ["positive"]
    return Solved(factor, "isolated" if "isolated" in methods else methods[0], zeros, squared)


def _as_wave(axis: Axis, factor: Number, high: Point | None) -> Solved | None:
    points = waves.from_cosines(axis, factor, _without_roots(axis, factor), high)
    if points is None:
        return None
    formulas = waves.as_formulas(axis, factor, high) or []
    true = [point for point in points if is_zero_at(axis, factor, point)]
    named = [next((one for one in formulas if axis.compare(one, point) == 0), point) for point in true]
    return Solved(factor, "angle", list(map(Zero, named)))


def _tried(axis: Axis, factor: Number, zero: Zero) -> Zero:
    """A root of the squared equation, put back into the first."""
    if axis.sign(zero.point.number) == -1:
        return zero  # It is out of range whether it is true or not.
    roots = _roots_in(axis, factor)
    try:
        if len(roots) > 1 or zero.point.rounded or not axis.unset(factor):
            return zero._replace(is_false=not is_zero_at(axis, factor, zero.point))
        plain, rooted = _parts(axis, factor, roots[0])
        opposition = at(-plain * rooted / axis.ring.element(roots[0]), zero.point.number)
    except (ZeroDivisionError, ModelError):  # A square root is not real there.
        return zero._replace(is_false=True)
    sign = axis.sign(opposition)
    return zero._replace(is_false=sign == -1, needs=zero.needs if sign is not None else (*zero.needs, opposition))


def is_zero_at(axis: Axis, law: Number, point: Point) -> bool:
    """At a rounded point, whether it is far smaller than a little way off."""
    value = axis.value_at(law, point).number
    if not (point.rounded and value):
        return vanishes(value)
    aside = axis.value_at(law, Point(point.number * _ASIDE, rounded=True)).number
    ones = dict.fromkeys(symbols_of(value) | symbols_of(aside), ONE)
    return abs(approximate(value, ones)) < _FAR_SMALLER * abs(approximate(aside, ones))


def _sampled(axis: Axis, factor: Number, low: Point, high: Point | None) -> Solved:
    first = finite_float(low.number, axis.values) or 0.0
    last = finite_float(high.number, axis.values) if high else None
    if last is None:
        grid = sampling.growing_grid(first, max(first * _FAR_SMALLER, _LEAST), _MOST, _PER_DECADE)
    else:
        grid = sampling.even_grid(first, last, SAMPLES)
    roots = sampling.zeros_between(sampler(factor, {}), grid)
    return Solved(factor, "sampled", [Zero(Point(rational(root), rounded=True)) for root in roots])
