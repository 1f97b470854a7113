"""Integrals of a ratio of polynomials in s, by partial fractions over linear and quadratic factors."""

from compose.algebra.calculus import S, derivative, divided, moving_generators, polynomial_integral, split
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import apply, sqrt
from compose.algebra.number import Number
from compose.algebra.ring import Ring, symbols_of


def ratio_integral(shape: Exact) -> Number | None:
    ring = shape.ring
    if any(ring.generators[index].kind != "symbol" for index in moving_generators(shape)):
        return None
    top, bottom = ring.number(shape.n), ring.number(shape.d)
    factors = [(ring.number(factor), count) for factor, count in shape.d.factor()[1]]
    factors = [(factor, count) for factor, count in factors if S in symbols_of(factor)]
    if any(len(split(factor)[0]) > 3 for factor, _ in factors):
        return None
    result = ZERO
    for factor, count in factors:
        bottom = divided(ring, bottom, factor**count)[0]
        reciprocal = _reciprocal(ring, bottom, factor)
        # Peel off one fraction for each power of the factor, the highest first.
        for power in range(count, 0, -1):
            numerator = divided(ring, top * reciprocal, factor)[1]
            top = divided(ring, top - numerator * bottom, factor)[0]
            part = _fraction_integral(ring, numerator, factor, power)
            if part is None:
                return None
            result += part
    return result + polynomial_integral(ring, split(top / bottom)[0])


def _reciprocal(ring: Ring, polynomial: Number, factor: Number) -> Number:
    """What `polynomial` must be multiplied by to leave a remainder of 1 on division by `factor`."""
    remainder = divided(ring, polynomial, factor)[1]
    if S not in symbols_of(remainder):
        return 1 / remainder
    quotient, constant = divided(ring, factor, remainder)
    return -quotient / constant


def _fraction_integral(ring: Ring, numerator: Number, factor: Number, power: int) -> Number | None:
    """∫ numerator / factor^power ds, for a numerator of lower degree than the factor."""
    share, constant = divided(ring, numerator, derivative(factor))
    own = apply(ring, "log", factor) if power == 1 else factor ** (1 - power) / (1 - power)
    if not constant:
        return share * own
    rest = _over_quadratic(ring, factor, power)
    return None if rest is None else share * own + constant * rest


def _over_quadratic(ring: Ring, quadratic: Number, power: int) -> Number | None:
    """∫ ds / quadratic^power."""
    c, b, a = split(quadratic)[0]
    spread, slope = 4 * a * c - b**2, derivative(quadratic)
    sign = ring.proven_sign(spread)
    if not sign:
        return None
    root = sqrt(ring, sign * spread)
    if sign > 0:
        result = 2 * apply(ring, "atan", slope / root) / root
    else:
        result = (apply(ring, "log", slope - root) - apply(ring, "log", slope + root)) / root
    for lower in range(1, power):
        result = (slope / quadratic**lower + 2 * (2 * lower - ONE) * a * result) / (lower * spread)
    return result
