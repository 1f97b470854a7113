"""The elementary functions of exact numbers, and substitution into them.

Other packages take every such function from here, also those that `radicals`, `signs` and `trigonometry` work out.
"""

from math import prod

from flint import fmpq

from compose.algebra.evaluate import Values
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.number import Number
from compose.algebra.polynomials import Generator, Polynomial
from compose.algebra.radicals import constant_term, power, prime_factors, sqrt
from compose.algebra.ring import Ring, generators_of, ring_of
from compose.algebra.signs import plain_sign
from compose.algebra.trigonometry import cos_sin, cos_sin_degrees, has_pi_below, multiple_of_pi, pi

__all__ = [
    "apply",
    "constant_term",
    "cos_sin",
    "cos_sin_degrees",
    "has_pi_below",
    "multiple_of_pi",
    "pi",
    "plain_sign",
    "power",
    "sqrt",
    "substitute",
    "with_generators",
]

_MAX_FACTORED = 100  # terms under a logarithm

# The arcs that are π over a whole number, by the square of the argument, which is rational.
_PI_OVER: dict[tuple[str, Number], int] = {
    ("asin", ONE): 2,
    ("asin", fmpq(3, 4)): 3,
    ("asin", fmpq(1, 2)): 4,
    ("asin", fmpq(1, 4)): 6,
    ("atan", fmpq(3)): 3,
    ("atan", ONE): 4,
    ("atan", fmpq(1, 3)): 6,
}


def apply(ring: Ring, name: str, x: Number) -> Number:
    """sqrt, sin, cos, tan, exp, log, atan, asin or erf."""
    match name:
        case "sqrt":
            return sqrt(ring, x)
        case "cos":
            cos, _ = cos_sin(ring, x)
            return cos
        case "sin":
            _, sin = cos_sin(ring, x)
            return sin
        case "tan":
            cos, sin = cos_sin(ring, x)
            return sin / cos
        case "log":
            return _log_of_size(ring, x)
        case "exp":
            return _exp(ring, x)
    return _odd_function(ring, name, x)


def _exp(ring: Ring, x: Number) -> Number:
    if not x:
        return ONE
    if plain_sign(x) == -1:
        return 1 / _exp(ring, -x)
    ring.opaque = True
    return ring.generator("exp", args=(x,))


def _odd_function(ring: Ring, name: str, x: Number) -> Number:
    """atan, asin or erf, each of which has the sign of its argument."""
    if not x:
        return ZERO
    sign = plain_sign(x)
    if sign == -1:
        return -_odd_function(ring, name, -x)
    if sign == 1 and name != "erf" and (name, x * x) in _PI_OVER:
        return pi(ring) / _PI_OVER[name, x * x]
    ring.opaque = True
    return ring.generator(name, args=(x,), positive=sign == 1)


def _log_of_size(ring: Ring, x: Number) -> Number:
    """log|x|, which is what an integral of 1/x needs. Whoever prints it must turn x the positive way round."""
    if not x:
        raise ZeroDivisionError
    # Factor by factor, so that log(2L) − log(L) is seen to be log(2).
    above, below = ring.fraction(x)
    result = ZERO
    for polynomial, side in ((above, 1), (below, -1)):
        for factor, count in _factors(ring, polynomial):
            ring.opaque = True
            size = factor * (plain_sign(factor) or 1)
            logarithm = ring.generator("log", args=(size,), positive=plain_sign(size - 1) == 1)
            result += side * count * logarithm
    return result


def _factors(ring: Ring, p: Polynomial) -> list[tuple[Number, int]]:
    """Polynomials and primes, with their exponents. Their product is ±p."""
    if len(p) >= _MAX_FACTORED:
        return [(ring.number(p), 1)]
    content, polynomials = p.factor()
    factors = [(ring.number(polynomial), count) for polynomial, count in polynomials]
    factors += [(fmpq(prime), count) for prime, count in prime_factors(abs(content.p))]
    factors += [(fmpq(prime), -count) for prime, count in prime_factors(content.q)]
    return factors


def substitute(x: Number, values: Values) -> Number:
    """`x` with values in place of some symbols, also under roots and functions."""
    if not isinstance(x, Exact):
        return x
    ring = ring_of(x)
    touched = [index for index in generators_of(x) if ring.generators[index].symbols & values.keys()]
    if not touched:
        return x
    infinite = [index for index in touched if _becomes_log_of_zero(x, index, values)]
    changed = {index: _rebuilt(ring, ring.generators[index], values) for index in touched if index not in infinite}
    numerator = x.n
    if infinite:
        numerator = _without_infinite_logs(ring, numerator, infinite, changed)
    return _substituted(ring, numerator, changed) / _substituted(ring, x.d, changed)


def with_generators(x: Exact, changed: dict[int, Number]) -> Number:
    """`x` with other numbers in place of some generators, by their indices."""
    return _substituted(ring_of(x), x.n, changed) / _substituted(ring_of(x), x.d, changed)


def _becomes_log_of_zero(x: Exact, index: int, values: Values) -> bool:
    """Only in the numerator, where another factor may make up for it."""
    generator = x.ring.generators[index]
    if generator.kind != "log" or index in x.ring.used(x.d):
        return False
    return not substitute(generator.argument, values)


def _without_infinite_logs(ring: Ring, p: Polynomial, infinite: list[int], changed: dict[int, Number]) -> Polynomial:
    """A factor that vanishes beats a logarithm of zero, as s·log(s) tends to 0."""
    finite_part = 0 * p
    for logarithms, coefficient in ring.collect(p, infinite).items():
        factor, _ = ring.fraction(coefficient)
        if not logarithms:
            finite_part = factor
        elif _substituted(ring, factor, changed):
            raise ZeroDivisionError
    return finite_part


def _substituted(ring: Ring, p: Polynomial, changed: dict[int, Number]) -> Number:
    total = ZERO
    for powers, coefficient in ring.collect(p, changed).items():
        total += prod((changed[index] ** exponent for index, exponent in powers), start=coefficient)
    return total


def _rebuilt(ring: Ring, generator: Generator, values: Values) -> Number:
    """What a generator becomes at these values."""
    if generator.kind == "symbol":
        return values[generator.name]
    argument = substitute(generator.argument, values)
    if generator.kind == "pow":
        return power(ring, argument, substitute(generator.exponent, values))
    if generator.kind == "alternate":
        cos, _ = cos_sin_degrees(ring, 180 * argument)
        return cos
    return apply(ring, generator.kind, argument)
