"""Integrals of a polynomial times a power of a line, the root of a quadratic, or a bell curve."""

from math import prod

from compose.algebra.calculus import (
    S,
    as_powers,
    divided,
    horner,
    is_polynomial,
    moving_functions,
    net_degree,
    polynomial_part,
    split,
)
from compose.algebra.derivatives import derivative
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import apply, pi, sqrt
from compose.algebra.number import Number
from compose.algebra.ring import Ring, ring_of


def power_integral(shape: Exact) -> Number | None:
    """Of a sum of powers of one line."""
    law = as_powers(shape)
    if law is None:
        return None
    integrated = [c / (law.exponent + j + 1) for j, c in enumerate(law.coefficients)]
    return horner(integrated, law.base) * law.base * law.raised / derivative(law.base)


def root_integral(shape: Exact) -> Number | None:
    """Of a polynomial over an odd power of √(as² + bs + c). The ring may hold that root as a product of two."""
    ring = ring_of(shape)
    functions = moving_functions(shape)
    if {ring.generators[index].kind for index in functions} != {"sqrt"}:
        return None
    root = prod(map(ring.element, functions), start=ONE)
    square = root * root
    coefficients, curve = split(square)
    if curve or len(coefficients) != 3:
        return None
    squares_below = _squares_below(shape, root, square)
    if squares_below is None:
        return None
    c, b, a = coefficients
    slope = derivative(square)
    of_inverse_root = _inverse_root_integral(ring, root, coefficients, slope)
    if of_inverse_root is None:
        return None
    top = shape * root * square**squares_below
    result = ZERO
    for m in range(squares_below, 0, -1):
        # Take off (share·slope + constant)/(squareᵐ·root). What its integral lacks joins the next lower power.
        top, line = divided(ring, top, square)
        share, constant = divided(ring, line, slope)
        weight = 2 * constant / ((2 * m - 1) * (4 * a * c - b**2))
        result += (weight * slope - 2 * share / (2 * m - 1)) * root / square**m
        top += 4 * a * (m - 1) * weight
    multiplier, left = _reduced(ring, top, square, slope / 2)
    return result + multiplier * root + left * of_inverse_root


def _squares_below(shape: Exact, root: Number, square: Number) -> int | None:
    """The least m for which the shape is a polynomial over squareᵐ·root."""
    for m in range(shape.d.total_degree() + 1):
        if is_polynomial(shape * root * square**m):
            return m
    return None


def _inverse_root_integral(ring: Ring, root: Number, quadratic: list[Number], slope: Number) -> Number | None:
    """∫ ds/root, given the quadratic under the root and its slope. None while the sign of a is open."""
    c, b, a = quadratic
    sign = ring.proven_sign(a)
    if not sign:
        return None
    scale = sqrt(ring, sign * a)
    if sign > 0:
        return apply(ring, "log", 2 * scale * root + slope) / scale
    return -apply(ring, "asin", slope / sqrt(ring, b**2 - 4 * a * c)) / scale


def bell_integral(shape: Exact) -> Number | None:
    """Of a polynomial times e^(as² + bs + c), with a < 0."""
    ring = ring_of(shape)
    bell, exponent = ONE, ZERO
    for index in moving_functions(shape):
        generator = ring.generators[index]
        if generator.kind != "exp":
            return None
        times = net_degree(shape, index)
        bell *= ring.element(index) ** times
        exponent += times * generator.argument
    coefficients, curve = split(exponent)
    if curve or len(coefficients) != 3 or not is_polynomial(shape / bell):
        return None
    c, b, a = coefficients
    if ring.proven_sign(a) != -1:
        return None
    slope = derivative(exponent)
    scale = sqrt(ring, -a)
    peak = apply(ring, "exp", c - b**2 / (4 * a))
    of_bell = peak * sqrt(ring, pi(ring)) / (2 * scale) * apply(ring, "erf", -slope / (2 * scale))
    multiplier, left = _reduced(ring, shape / bell, ONE, slope)
    return multiplier * bell + left * of_bell


def _reduced(ring: Ring, polynomial: Number, u: Number, v: Number) -> tuple[Number, Number]:
    """The polynomial A and the constant c for which polynomial = A′·u + A·v + c.

    That form raises a term's degree by one, so each round takes off the highest term that is left.
    """
    multiplier = ZERO
    coefficients = polynomial_part(polynomial)
    while len(coefficients) > 1:
        degree = len(coefficients) - 1
        term = ring.symbol(S) ** (degree - 1)
        image = derivative(term) * u + term * v
        share = coefficients[-1] / polynomial_part(image)[-1]
        multiplier += share * term
        polynomial -= share * image
        coefficients = polynomial_part(polynomial)
    return multiplier, polynomial
