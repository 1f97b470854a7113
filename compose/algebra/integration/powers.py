"""Integrals of a polynomial times a power of a line, the root of a quadratic, or a bell curve."""

from math import prod

from compose.algebra.calculus import S, as_powers, derivative, divided, horner, moving_generators, split
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import apply, pi, sqrt
from compose.algebra.number import Number
from compose.algebra.ring import Ring


def power_integral(shape: Exact) -> Number | None:
    found = as_powers(shape)
    if found is None:
        return None
    base, raised, k, coefficients = found
    series = horner([c / (k + j + 1) for j, c in enumerate(coefficients)], base)
    return series * base * raised / derivative(base)


def root_integral(shape: Exact) -> Number | None:
    """Of a polynomial over an odd power of √(as² + bs + c). The ring may hold that root as a product of two."""
    ring = shape.ring
    others = _other_than_s(shape)
    if not others or any(ring.generators[index].kind != "sqrt" for index in others):
        return None
    root = prod(map(ring.element, others))
    square = root * root
    coefficients, curve = split(square)
    if curve or len(coefficients) != 3:
        return None
    lowered = next((m for m in range(shape.d.total_degree() + 1) if not split(shape * root * square**m)[1]), None)
    if lowered is None:
        return None
    c, b, a = coefficients
    slope, sign = derivative(square), ring.proven_sign(a)
    if not sign:
        return None
    scale = sqrt(ring, sign * a)
    if sign > 0:
        simplest = apply(ring, "log", 2 * scale * root + slope) / scale
    else:
        simplest = -apply(ring, "asin", slope / sqrt(ring, b**2 - 4 * a * c)) / scale
    top, result = shape * root * square**lowered, ZERO
    for m in range(lowered, 0, -1):
        # Take off (share·slope + constant)/(squareᵐ·root). What its integral lacks joins the next lower power.
        top, line = divided(ring, top, square)
        share, constant = divided(ring, line, slope)
        weight = 2 * constant / ((2 * m - 1) * (4 * a * c - b**2))
        result += (weight * slope - 2 * share / (2 * m - 1)) * root / square**m
        top += 4 * a * (m - 1) * weight
    multiplier, left = _reduced(ring, top, square, slope / 2)
    return result + multiplier * root + left * simplest


def bell_integral(shape: Exact) -> Number | None:
    """Of a polynomial times e^(as² + bs + c), with a < 0."""
    ring = shape.ring
    bell, exponent = ONE, ZERO
    for index in _other_than_s(shape):
        if ring.generators[index].kind != "exp":
            return None
        factor = ring.element(index)
        times = _times_in(ring, shape.n, index) - _times_in(ring, shape.d, index)
        bell, exponent = bell * factor**times, exponent + times * ring.generators[index].args[0]
    coefficients, curve = split(exponent)
    if curve or len(coefficients) != 3 or split(shape / bell)[1] or ring.proven_sign(coefficients[2]) != -1:
        return None
    c, b, a = coefficients
    slope, scale = derivative(exponent), sqrt(ring, -a)
    peak = apply(ring, "exp", c - b**2 / (4 * a))
    simplest = peak * sqrt(ring, pi(ring)) / (2 * scale) * apply(ring, "erf", -slope / (2 * scale))
    multiplier, left = _reduced(ring, shape / bell, ONE, slope)
    return multiplier * bell + left * simplest


def _other_than_s(shape: Exact) -> list[int]:
    return sorted(index for index in moving_generators(shape) if shape.ring.generators[index].kind != "symbol")


def _times_in(ring: Ring, polynomial: Number, index: int) -> int:
    return max(dict(powers).get(index, 0) for powers, _ in ring.terms(polynomial))


def _reduced(ring: Ring, polynomial: Number, u: Number, v: Number) -> tuple[Number, Number]:
    """The polynomial A and the constant c for which polynomial = A′·u + A·v + c."""
    multiplier = ZERO
    while len(coefficients := split(polynomial)[0]) > 1:
        term = ring.symbol(S) ** (len(coefficients) - 2)
        image = derivative(term) * u + term * v
        share = coefficients[-1] / split(image)[0][-1]
        multiplier, polynomial = multiplier + share * term, polynomial - share * image
    return multiplier, polynomial
