"""Numbers for exact values, in ball arithmetic, so cancellation never costs a digit."""

from collections.abc import Mapping
from zlib import crc32

from flint import arb, ctx, fmpq

from compose.algebra.exact import Exact, Number, Polynomial
from compose.algebra.ring import Ring, symbols_of

Values = Mapping[str, Number]


def _ball(x: Number, values: Values, seen: dict[int, arb]) -> arb:
    if not isinstance(x, Exact):
        return arb(x)
    return _polynomial(x.ring, x.n, values, seen) / _polynomial(x.ring, x.d, values, seen)


def _polynomial(ring: Ring, p: Polynomial, values: Values, seen: dict[int, arb]) -> arb:
    total = arb(0)
    for powers, c in ring.terms(p):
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
    for bits in (128, 512, 4096):
        with ctx.workprec(bits):
            ball = _ball(x, values, {})
        if ball.is_finite() and ball.rel_accuracy_bits() > 60:
            return float(ball)
    if not ball.is_finite():
        return float("nan")
    return 0.0 if ball.contains(0) else float(ball)


def approximate(x: Number, values: Values | None = None) -> float:
    """The number of a value whose symbols are all known."""
    number = to_float(x, values or {})
    return float("nan") if number is None else number


def vanishes(x: Number) -> bool:
    """Zero, also by an identity that the ring does not hold, such as cos 40° = 2cos² 20° − 1."""
    if type(x) is not Exact:
        return not x
    if not x.ring.reduce(x.n):
        return True
    if not x.ring.opaque:
        return False
    point = {name: fmpq(10**9 + crc32(name.encode()), 3 * 10**9 + 7) for name in symbols_of(x)}
    with ctx.workprec(512 + x.n.leading_coefficient().height_bits()):
        ball = _polynomial(x.ring, x.n, point, {})
    return bool(ball.is_finite() and ball.contains(0))
