"""Where a law changes sign inside a piece: by square roots if they suffice, else numerically."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from compose.algebra.calculus import S, at, horner, shifted
from compose.algebra.evaluate import Values, approximate, precise, vanishes, working_precision
from compose.algebra.exact import ONE, rational
from compose.algebra.functions import sqrt
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.quadrature import sampler
from compose.algebra.ring import symbols_of
from compose.errors import UndefinedAtValues
from compose.model.standin import stand_ins
from compose.studies.profile import Profile

_MAX_TERMS = 20  # a root of longer coefficients is no formula that anyone would read
_SAMPLES = 256


class Root(NamedTuple):
    s: Number  # None if only its equation is known
    rounded: bool = False
    certain: bool = True  # False if the symbols decide whether it lies in the piece
    equation: Number = None


def sign_changes(order: Order, law: Profile, a: Number, b: Number) -> list[Root]:
    model, length = law.model, b - a
    if not law.curve and not any(law.coefficients[1:]):
        return []
    reduced = [c * length**k for k, c in enumerate(shifted(law.coefficients, a, 1))]
    if model.numeric:
        function = law.sampled({})
        found = _of_curve(lambda t: function(a + t * length)) if law.curve else _of_polynomial(reduced, {})
        return [Root(a + t * length) for t in found]
    ring = model.ring
    s = ring.symbol(S)
    numerator = ring.fraction(horner(reduced, s) + at(law.curve, a + length * s))[0]
    ring.effort.spend(len(numerator) * (100 + numerator.leading_coefficient().height_bits() // 8) if numerator else 0)
    roots = []
    for polynomial, multiplicity in numerator.factor()[1] if len(numerator) < 600 else [(numerator, 1)]:
        factor = ring.number(polynomial)
        if multiplicity % 2 and S in symbols_of(factor):
            for root in _of_factor(order, Profile.of(model, factor)):
                if root.s is None:
                    equation = ring.number(ring.fraction(at(factor, (s - a) / length))[0])
                    roots.append(root._replace(equation=equation))
                else:
                    roots.append(root._replace(s=a + root.s * length))
    return roots


def _of_factor(order: Order, factor: Profile) -> list[Root]:
    """Between 0 and 1."""
    whole, coefficients = factor.expression, factor.coefficients
    count = None if factor.curve else _descartes(order, coefficients)
    if count == 0:
        return []
    short = len(whole.n) <= _MAX_TERMS and (len(coefficients) < 3 or order.ring.has_room_for_root(whole))
    closed = _by_radicals(order, coefficients) if short and not factor.curve else None
    if closed is not None and count == 1:
        # One root stays inside for all admissible symbols, so any sample of them tells which.
        values = stand_ins(factor.model, order)
        return [Root(root.s) for root in closed if 0 < approximate(root.s, values) < 1]
    if closed is not None:
        signs = [(root, {order.best_sign(root.s), order.best_sign(1 - root.s)}) for root in closed]
        return [Root(r.s, certain=r.certain and None not in found) for r, found in signs if not found & {0, -1}]
    if not symbols_of(whole) <= {S, *order.values}:
        return [Root(None, certain=count == 1)]
    if factor.curve:
        # Exact samples have no noise to sift out, and a cleared denominator such as e⁴⁰ᵗ would distort the sieve.
        return [_recognised(whole, t) for t in _searched(sampler(whole, order.values))]
    return [Root(rational(t), True) for t in _of_polynomial(coefficients, order.values)]


def _descartes(order: Order, coefficients: Sequence[Number]) -> int | None:
    """An upper bound on the roots between 0 and 1, which is exact when it is 0 or 1."""
    signs = [order.sign(c) for c in shifted(coefficients[::-1], ONE, 1)]
    return None if None in signs else sum(a != b for a, b in pairwise(filter(None, signs)))


def _by_radicals(order: Order, coefficients: Sequence[Number]) -> list[Root] | None:
    """The roots of a line, a parabola or a symmetric quartic. One that may not be real is not certain."""
    degree = len(coefficients) - 1
    centre = -coefficients[-2] / (degree * coefficients[-1])
    if degree == 1:
        return [Root(centre)]
    about = shifted(coefficients, centre, 1)
    if degree not in (2, 4) or any(about[1::2]):
        return None
    squares = _by_radicals(order, about[::2]) or []
    return [
        Root(centre + side * sqrt(order.ring, square.s, order.best_sign), certain=square.certain and sign == 1)
        for square in squares
        if (sign := order.best_sign(square.s)) not in (0, -1)
        for side in (-1, 1)
    ]


def _recognised(law: Number, t: float) -> Root:
    near = Fraction(t).limit_denominator(24)
    guess = fmpq(near.numerator, near.denominator)
    return Root(guess) if abs(t - near) < 1e-7 and vanishes(at(law, guess)) else Root(rational(t), True)


def _of_polynomial(coefficients: Sequence[Number], values: Values) -> list[float]:
    # As rationals: the coefficients may pass a float's range, and those of a high degree cancel in many digits.
    ratios = [precise(c, values, 64 + 4 * len(coefficients)) for c in coefficients]
    if any(ratio is None for ratio in ratios):
        raise UndefinedAtValues
    polynomial = fmpq_poly(ratios)
    if not polynomial:
        return []
    polynomial /= max(map(abs, polynomial.coeffs()))
    with working_precision(64):
        real = sorted(float(root.real) for root, _ in polynomial.complex_roots() if root.imag.is_zero())
    return _significant(lambda t: float(polynomial(rational(t))), [t for t in real if 0 < t < 1])


def _searched(function: Callable[[float], float]) -> list[float]:
    grid = [(t, function(t) > 0) for i in range(_SAMPLES + 1) for t in [(i + 1e-4) / (_SAMPLES + 2e-4)]]
    found = []
    for (low, side), (high, other) in pairwise(grid):
        if side != other:
            for _ in range(50):
                middle = (low + high) / 2
                low, high = (middle, high) if (function(middle) > 0) == side else (low, middle)
            found.append(low)
    return found


def _of_curve(function: Callable[[float], float]) -> list[float]:
    return _significant(function, _searched(function))


def _significant(function: Callable[[float], float], roots: list[float]) -> list[float]:
    """Rounding splits a root that only touches zero into several; those are no change of sign."""
    floor = 1e-10 * max(abs(function(t)) for t in (0.1, 0.37, 0.61, 0.9))
    lobes = [
        (start, value > 0)
        for start, end in pairwise([0.0, *roots, 1.0])
        if abs(value := function((start + end) / 2)) > floor
    ]
    return [start for (_, before), (start, after) in pairwise(lobes) if before != after]
