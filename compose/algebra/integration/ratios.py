"""Integrals of a ratio of polynomials in s, by partial fractions over linear and quadratic factors."""

from compose.algebra.calculus import S, divided, moving_factors, moving_functions, polynomial_integral, polynomial_part
from compose.algebra.derivatives import derivative
from compose.algebra.exact import ZERO, Exact
from compose.algebra.functions import apply, sqrt
from compose.algebra.number import Number
from compose.algebra.ring import Ring, ring_of, symbols_of

_MAX_DEGREE = 2  # of a factor below


def ratio_integral(shape: Exact) -> Number | None:
    if moving_functions(shape):
        return None
    ring = ring_of(shape)
    top, bottom = ring.number(shape.n), ring.number(shape.d)
    factors = moving_factors(ring, shape.d)
    if any(len(polynomial_part(factor)) > _MAX_DEGREE + 1 for factor, _ in factors):
        return None
    result = ZERO
    for factor, count in factors:
        bottom, _ = divided(ring, bottom, factor**count)
        reciprocal = _reciprocal(ring, bottom, factor)
        # Peel off one fraction for each power of the factor, the highest first.
        for power in range(count, 0, -1):
            _, numerator = divided(ring, top * reciprocal, factor)
            top, _ = divided(ring, top - numerator * bottom, factor)
            part = _fraction_integral(ring, numerator, factor, power)
            if part is None:
                return None
            result += part
    return result + polynomial_integral(ring, polynomial_part(top / bottom))


def _reciprocal(ring: Ring, polynomial: Number, factor: Number) -> Number:
    """What `polynomial` must be multiplied by to leave a remainder of 1 on division by `factor`."""
    _, remainder = divided(ring, polynomial, factor)
    if S not in symbols_of(remainder):
        return 1 / remainder
    quotient, constant = divided(ring, factor, remainder)
    return -quotient / constant


def _fraction_integral(ring: Ring, numerator: Number, factor: Number, power: int) -> Number | None:
    """∫ numerator / factor^power ds, for a numerator of lower degree than the factor."""
    # The numerator is a share of the factor's own slope, and a constant.
    share, constant = divided(ring, numerator, derivative(factor))
    of_slope = _of_slope_over_power(ring, factor, power)
    if not constant:
        return share * of_slope
    of_constant = _over_quadratic(ring, factor, power)
    if of_constant is None:
        return None
    return share * of_slope + constant * of_constant


def _of_slope_over_power(ring: Ring, factor: Number, power: int) -> Number:
    """∫ factor′ / factor^power ds."""
    if power == 1:
        return apply(ring, "log", factor)
    return factor ** (1 - power) / (1 - power)


def _over_quadratic(ring: Ring, quadratic: Number, power: int) -> Number | None:
    """∫ ds / quadratic^power. None while it is open whether the quadratic has real roots."""
    c, b, a = polynomial_part(quadratic)
    spread = 4 * a * c - b**2  # minus the discriminant
    slope = derivative(quadratic)
    sign = ring.proven_sign(spread)
    if not sign:
        return None
    root = sqrt(ring, sign * spread)
    if sign > 0:
        result = 2 * apply(ring, "atan", slope / root) / root
    else:
        result = (apply(ring, "log", slope - root) - apply(ring, "log", slope + root)) / root
    # The reduction formula gives each power's integral from that of the one below.
    for lower in range(1, power):
        result = (slope / quadratic**lower + 2 * (2 * lower - 1) * a * result) / (lower * spread)
    return result
