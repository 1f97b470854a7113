"""Numbers for exact values, in ball arithmetic, so cancellation never costs a digit."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import RLock
from zlib import crc32

from flint import arb, ctx, fmpq

from compose.algebra.exact import ZERO, Exact, rational
from compose.algebra.number import Number
from compose.algebra.polynomials import Term
from compose.algebra.ring import Ring, symbols_of

Values = Mapping[str, Number]
_MAX_BINARY_EXPONENT = 100_000  # beyond it a number would take too long to write out
_SHORT = 24  # terms; the numeric path evaluates laws of this length too, so they cost no extra effort
_PRECISION_LOCK = RLock()


@contextmanager
def working_precision(bits: int) -> Iterator[None]:
    """FLINT has one precision for the whole process, so threads must take turns to change it."""
    with _PRECISION_LOCK, ctx.workprec(bits):
        yield


def _ball(x: Number, values: Values, seen: dict[int, arb]) -> arb:
    if not isinstance(x, Exact):
        return arb(x)
    above, below = x.terms()
    x.ring.effort.spend(10 * max(len(above) + len(below) - _SHORT, 0))
    return _polynomial(x.ring, above, values, seen) / _polynomial(x.ring, below, values, seen)


def _polynomial(ring: Ring, terms: list[Term], values: Values, seen: dict[int, arb]) -> arb:
    total = arb(0)
    for powers, c in terms:
        term = arb(c)
        for index, exponent in powers:
            if index not in seen:
                seen[index] = _generator(ring, index, values, seen)
            base = seen[index]
            # A power of a ball around zero is undefined in arb; a product is not.
            for factor in [base] * exponent if base.contains(0) else [base**exponent]:
                term *= factor
        total += term
    return total


def _generator(ring: Ring, index: int, values: Values, seen: dict[int, arb]) -> arb:
    generator = ring.generators[index]
    if generator.kind == "symbol":
        return _ball(values[generator.name], values, seen)
    if generator.kind == "pi":
        return arb.pi()
    first, *rest = (_ball(arg, values, seen) for arg in generator.args)
    if generator.kind in ("sqrt", "pow") and first.contains(0):
        return arb(0)
    if generator.kind == "asin" and abs(first).contains(1):
        return arb.pi() / 2 * first.sgn()  # Part of the ball lies outside the function's domain.
    if generator.kind == "pow":
        return first ** rest[0]
    if generator.kind == "alternate":
        return first.cos_pi()
    return getattr(abs(first) if generator.kind == "log" else first, generator.kind)()


def to_float(x: Number, values: Values) -> float | None:
    """None while a symbol lacks a value; nan where `x` is undefined at these values."""
    if not isinstance(x, Exact):
        try:
            return float(x)
        except OverflowError:
            return float("nan")
    if not symbols_of(x) <= values.keys():
        return None
    ball = _narrow_ball(x, values, 60)
    return float(ball) if ball.is_finite() else float("nan")


def finite_float(x: Number, values: Values) -> float | None:
    """None also where `x` is undefined at these values, or beyond a float's range."""
    number = to_float(x, values)
    return number if number is not None and math.isfinite(number) else None


def _narrow_ball(x: Number, values: Values, accuracy: int) -> arb:
    """A ball with that many correct bits. One that holds zero however far it is narrowed is zero."""
    for spare in (68, 452, 4036):
        with working_precision(accuracy + spare):
            ball = _ball(x, values, {})
        if ball.is_finite() and ball.rel_accuracy_bits() > accuracy:
            return ball
    return arb(0) if ball.is_finite() and ball.contains(0) else ball


def precise(x: Number, values: Values, bits: int) -> Number | None:
    """A rational within that many bits of `x`, free of a float's range; None where `x` has no value."""
    if not isinstance(x, Exact):
        return rational(x) if isinstance(x, float) else fmpq(x)
    if not symbols_of(x) <= values.keys():
        return None
    ball = _narrow_ball(x, values, bits)
    if not ball.is_finite():
        return None
    mantissa, exponent = ball.mid().man_exp()
    if abs(exponent) > _MAX_BINARY_EXPONENT:
        return None if exponent > 0 else ZERO
    return mantissa * fmpq(2) ** int(exponent)


def approximate(x: Number, values: Values | None = None) -> float:
    """The number of a value whose symbols are all known."""
    number = to_float(x, values or {})
    return float("nan") if number is None else number


def vanishes(x: Number) -> bool:
    """Zero, also by an identity that the ring does not hold, such as cos 40° = 2cos² 20° − 1."""
    if type(x) is not Exact:
        return not x
    if not x.ring.relations.reduce(x.n):
        return True
    if not x.ring.opaque:
        return False
    point = {name: fmpq(10**9 + crc32(name.encode()), 3 * 10**9 + 7) for name in symbols_of(x)}
    with working_precision(512 + x.n.leading_coefficient().height_bits()):
        ball = _polynomial(x.ring, x.terms()[0], point, {})
    return bool(ball.is_finite() and ball.contains(0))
