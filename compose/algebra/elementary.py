"""Elementary functions for geometry, which must run on exact numbers, floats and wide floats alike."""

import math
from collections.abc import Callable

from flint import arb, fmpq

from compose.algebra import functions
from compose.algebra.evaluate import working_precision
from compose.algebra.exact import rational
from compose.algebra.linear import CANCELLED
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.algebra.wide import Wide


def cos_sin(ring: Ring, angle: Number) -> tuple[Number, Number]:
    """Of an angle in radians. That of a rounded right angle is zero, not noise."""
    if isinstance(angle, Wide):
        noise = 10.0**-angle.precision.noise_digits
        cos, sin = _in_wide(arb.cos, angle), _in_wide(arb.sin, angle)
    elif isinstance(angle, float):
        noise = CANCELLED
        cos, sin = math.cos(angle), math.sin(angle)
    else:
        return functions.cos_sin(ring, angle)
    if abs(cos) < noise:
        cos = 0 * cos
    if abs(sin) < noise * abs(angle):
        sin = 0 * sin
    return cos, sin


def apply(ring: Ring, name: str, x: Number) -> Number:
    """sqrt, atan, asin or log."""
    if isinstance(x, Wide):
        return x.sqrt() if name == "sqrt" else _in_wide(getattr(arb, name), x)
    if isinstance(x, float):
        value: float = getattr(math, name)(x)
        return value
    return functions.apply(ring, name, x)


def _in_wide(function: Callable[[arb], arb], x: Wide) -> float:
    with working_precision(x.precision.bits):
        return x.precision.number(midpoint(function(arb(rational(x)))))


def midpoint(ball: arb) -> fmpq:
    mantissa, exponent = ball.mid().man_exp()
    return mantissa * fmpq(2) ** int(exponent)
