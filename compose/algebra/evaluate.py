"""Numbers for exact values, in ball arithmetic, so cancellation never costs a digit.

A ball is a midpoint with a radius that is sure to hold the true value.
"""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import RLock
from zlib import crc32

from flint import arb, ctx, fmpq

from compose.algebra.exact import ZERO, Exact, rational
from compose.algebra.number import Number
from compose.algebra.polynomials import Generator, Term
from compose.algebra.ring import ring_of, symbols_of

Values = Mapping[str, Number]

FLOAT_BITS = 60  # a float's 53, and a few to round by
_SPARE_BITS = (68, 452, 4036)  # tried in turn; with FLOAT_BITS they make 128, 512 and 4096
_ZERO_TEST_BITS = 512
_MAX_BINARY_EXPONENT = 100_000  # beyond it a number would take too long to write out
_FREE_TERMS = 24  # the numeric path evaluates laws of this length too, so they cost no extra effort
_EFFORT_PER_TERM = 10
_PRECISION_LOCK = RLock()


@contextmanager
def working_precision(bits: int) -> Iterator[None]:
    """FLINT has one precision for the whole process, so threads must take turns to change it."""
    with _PRECISION_LOCK, ctx.workprec(bits):
        yield


class _Point:
    """Balls at one set of values and one precision. Each generator is worked out once."""

    def __init__(self, generators: list[Generator], values: Values) -> None:
        self._generators = generators
        self._values = values
        self._known: dict[int, arb] = {}

    def ball(self, x: Number) -> arb:
        if not isinstance(x, Exact):
            return arb(x)
        above, below = x.terms()
        x.ring.effort.spend(_EFFORT_PER_TERM * max(len(above) + len(below) - _FREE_TERMS, 0))
        return self.sum(above) / self.sum(below)

    def sum(self, terms: list[Term]) -> arb:
        known = self._known
        total = arb(0)
        for powers, c in terms:
            term = arb(c)
            for index, exponent in powers:
                if index not in known:
                    known[index] = self._generator(self._generators[index])
                base = known[index]
                if base.contains(0):  # A power of such a ball is undefined in arb; a product is not.
                    for _ in range(exponent):
                        term *= base
                else:
                    term *= base**exponent
            total += term
        return total

    def _generator(self, generator: Generator) -> arb:
        if generator.kind == "symbol":
            return self.ball(self._values[generator.name])
        if generator.kind == "pi":
            return arb.pi()
        x = self.ball(generator.argument)
        if generator.kind == "pow":
            exponent = self.ball(generator.exponent)
            return arb(0) if x.contains(0) else x**exponent
        return _function(generator.kind, x)


def _function(name: str, x: arb) -> arb:
    # In the first two cases, part of the ball lies outside the function's domain.
    if name == "sqrt" and x.contains(0):
        return arb(0)
    if name == "asin" and abs(x).contains(1):
        return arb.pi() / 2 * x.sgn()
    if name == "alternate":
        return x.cos_pi()
    if name == "log":
        return abs(x).log()
    return getattr(x, name)()


def _narrow_ball(x: Exact, values: Values, accuracy: int) -> arb:
    """A ball with that many correct bits. One that holds zero however far it is narrowed is zero."""
    for spare in _SPARE_BITS:
        with working_precision(accuracy + spare):
            ball = _Point(x.ring.generators, values).ball(x)
        if ball.is_finite() and ball.rel_accuracy_bits() > accuracy:
            return ball
    if ball.is_finite() and ball.contains(0):
        return arb(0)
    return ball


def to_float(x: Number, values: Values) -> float | None:
    """None while a symbol lacks a value; nan where `x` is undefined at these values."""
    if not isinstance(x, Exact):
        return _float_of_constant(x)
    if not symbols_of(x) <= values.keys():
        return None
    ball = _narrow_ball(x, values, FLOAT_BITS)
    return float(ball) if ball.is_finite() else math.nan


def _float_of_constant(x: fmpq | float) -> float:
    try:
        return float(x)
    except OverflowError:
        return math.nan


def finite_float(x: Number, values: Values) -> float | None:
    """None also where `x` is undefined at these values, or beyond a float's range."""
    number = to_float(x, values)
    if number is None or not math.isfinite(number):
        return None
    return number


def approximate(x: Number, values: Values | None = None) -> float:
    """The number of a value whose symbols are all known."""
    number = to_float(x, values or {})
    return math.nan if number is None else number


def precise(x: Number, values: Values, bits: int) -> fmpq | None:
    """A rational within that many bits of `x`, free of a float's range; None where `x` has no value."""
    if isinstance(x, float):
        return rational(x)
    if not isinstance(x, Exact):
        return fmpq(x)
    if not symbols_of(x) <= values.keys():
        return None
    ball = _narrow_ball(x, values, bits)
    if not ball.is_finite():
        return None
    mantissa, exponent = ball.mid().man_exp()
    if exponent > _MAX_BINARY_EXPONENT:
        return None
    if exponent < -_MAX_BINARY_EXPONENT:
        return ZERO
    return mantissa * fmpq(2) ** int(exponent)


def vanishes(x: Number) -> bool:
    """Zero, also by an identity that the ring does not hold, such as cos 40° = 2cos² 20° − 1."""
    if type(x) is not Exact:
        return not x
    ring = ring_of(x)
    if not ring.relations.reduce(x.n):
        return True
    if not ring.opaque:
        return False
    point = _Point(ring.generators, {name: _arbitrary_value(name) for name in symbols_of(x)})
    numerator, _ = x.terms()
    with working_precision(_ZERO_TEST_BITS + x.n.leading_coefficient().height_bits()):
        ball = point.sum(numerator)
    return bool(ball.is_finite() and ball.contains(0))


def _arbitrary_value(name: str) -> fmpq:
    """Between 1/3 and 2, the same on every run, and with too many digits to be a root of a formula by chance."""
    return fmpq(10**9 + crc32(name.encode()), 3 * 10**9 + 7)
