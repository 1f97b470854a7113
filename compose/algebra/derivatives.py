"""The derivative of an exact number with respect to s."""

from compose.algebra.calculus import NoIntegral, moving_generators, moving_of_kind
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import apply, pi, sqrt
from compose.algebra.number import Number
from compose.algebra.polynomials import Polynomial
from compose.algebra.ring import Ring, ring_of

# Functions that differentiation makes simpler, so that integration by parts removes them.
SIMPLER_DERIVATIVE = ("log", "atan", "asin", "erf")


def derivative(x: Number) -> Number:
    moving = moving_generators(x)
    if not isinstance(x, Exact) or not moving:
        return ZERO
    ring = ring_of(x)
    slopes = {index: _generator_slope(ring, index) for index in moving}
    slope_above = _polynomial_slope(ring, x.n, slopes)
    slope_below = _polynomial_slope(ring, x.d, slopes)
    return (slope_above - x * slope_below) / ring.number(x.d)


def _polynomial_slope(ring: Ring, p: Polynomial, slopes: dict[int, Number]) -> Number:
    """By the product rule, given the slope of each generator that moves."""
    result = ZERO
    for powers, c in ring.collect(p, slopes).items():
        for index, exponent in powers:
            lowered = dict(powers) | {index: exponent - 1}
            result += c * ring.from_terms([(tuple(lowered.items()), ONE * exponent)]) * slopes[index]
    return result


def _generator_slope(ring: Ring, index: int) -> Number:
    """By the chain rule."""
    generator, itself = ring.generators[index], ring.element(index)
    if generator.kind == "symbol":
        return ONE
    x = generator.argument
    slope = derivative(x)
    match generator.kind:
        case "pow":
            return itself * _rate_of_power(ring, x, slope, generator.exponent)
        case "sqrt":
            return slope / (2 * itself)
        case "cos":
            return -apply(ring, "sin", x) * slope
        case "sin":
            return apply(ring, "cos", x) * slope
        case "exp":
            return itself * slope
        case "log":
            conjugate = _conjugate(ring, x)
            return slope * conjugate / (x * conjugate)
        case "atan":
            return slope / (1 + x * x)
        case "asin":
            return slope / sqrt(ring, 1 - x * x)
        case "erf":
            return 2 * slope * apply(ring, "exp", -x * x) / sqrt(ring, pi(ring))
    raise NoIntegral(itself)


def _rate_of_power(ring: Ring, base: Number, slope_of_base: Number, exponent: Number) -> Number:
    """The derivative of base^exponent, over that power itself."""
    slope_of_exponent = derivative(exponent)
    rate = exponent * slope_of_base / base
    if slope_of_exponent:
        rate += slope_of_exponent * apply(ring, "log", base)
    return rate


def _conjugate(ring: Ring, x: Number) -> Number:
    """a − b√c for a + b√c, whose product has no root in s; 1 if `x` is not of that form."""
    roots = moving_of_kind(x, {"sqrt"})
    n, d = ring.fraction(x)
    if len(roots) != 1 or len(d) > 1:
        return ONE
    without_root = ring.collect(n, roots).get((), ZERO) / ring.number(d)
    return 2 * without_root - x
