"""Where a + b·cos φ + c·sin φ changes sign along an arc, in closed form, if one of its three terms is missing."""

from typing import NamedTuple

from compose.algebra.calculus import at, linear_slope, moving_functions, terms_in_s
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import apply, pi
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import ring_of


class Wave(NamedTuple):
    """constant + of_cos·cos φ + of_sin·sin φ, where φ = s/radius."""

    constant: Number
    of_cos: Number
    of_sin: Number
    radius: Number


class ArcRoot(NamedTuple):
    """It is `certain` unless the symbols decide whether it lies on the stretch."""

    s: Number
    certain: bool


def as_wave(law: Number) -> Wave | None:
    if not isinstance(law, Exact):
        return None
    generators = [law.ring.generators[index] for index in moving_functions(law)]
    angles = {generator.argument for generator in generators}
    if len(angles) != 1 or any(generator.kind not in ("sin", "cos") for generator in generators):
        return None
    (angle,) = angles
    rate = linear_slope(angle)
    if rate is None or at(angle, ZERO):
        return None
    ring = ring_of(law)
    functions = [ONE, apply(ring, "cos", angle), apply(ring, "sin", angle)]
    terms = terms_in_s(law)
    if any(function not in functions for _, function in terms):
        return None
    constant, of_cos, of_sin = (sum((c for c, function in terms if function == one), ZERO) for one in functions)
    return Wave(constant, of_cos, of_sin, 1 / rate)


def wave_roots(order: Order, wave: Wave, a: Number, b: Number) -> list[ArcRoot] | None:
    """Strictly between a and b, within one turn. None if they have no short form, or a sign is open."""
    if order.best_sign(wave.radius) != 1 or order.best_sign(2 * pi(order.ring) * wave.radius - b) == -1:
        return None
    angles = _angles(order, wave)
    if angles is None:
        return None
    roots = []
    for angle in angles:
        margins = {_lead(order, angle, a / wave.radius), _lead(order, angle, b / wave.radius, -1)}
        if margins <= {1, None}:
            roots.append(ArcRoot(angle.value * wave.radius, certain=None not in margins))
    return roots


class _Angle(NamedTuple):
    """With two multiples of a right angle that it lies between."""

    value: Number
    low: Number
    high: Number


def _lead(order: Order, angle: _Angle, end: Number, way: int = 1) -> int | None:
    """The sign of the angle less `end`, times `way`. An arc tangent of symbols is placed by its quadrant."""
    sign = order.best_sign(angle.value - end)
    if sign is None and angle.low != angle.high:
        if order.best_sign(angle.low - end) in (0, 1):
            sign = 1
        elif order.best_sign(angle.high - end) in (0, -1):
            sign = -1
    return sign and sign * way


def _angles(order: Order, wave: Wave) -> list[_Angle] | None:
    """Between 0 and 2π, in order."""
    constant, of_cos, of_sin, _ = wave
    right = pi(order.ring) / 2
    if not constant and not (of_cos and of_sin):
        return [_Angle(k * right, k * right, k * right) for k in ((1, 3) if of_cos else (2,))]
    if constant and of_cos and of_sin:
        return None
    ratio = -of_cos / of_sin if not constant else -constant / (of_cos or of_sin)  # the tangent, cosine or sine
    sign = order.best_sign(ratio)
    if not sign:
        return None
    size = sign * ratio
    if not constant:
        acute, quadrants = apply(order.ring, "atan", size), (0, 2) if sign > 0 else (1, 3)
    else:
        margin = order.best_sign(1 - size)
        if margin != 1:
            return None if margin is None else []
        acute, quadrants = apply(order.ring, "asin", size), (0, 1) if sign > 0 else (2, 3)
        if of_cos:
            acute, quadrants = right - acute, (0, 3) if sign > 0 else (1, 2)
    return [_in_quadrant(k, acute, right) for k in quadrants]


def _in_quadrant(quadrant: int, acute: Number, right: Number) -> _Angle:
    """The angle there that makes an `acute` one with the axis of cosines."""
    low, high = quadrant * right, (quadrant + 1) * right
    return _Angle(high - acute if quadrant % 2 else low + acute, low, high)
