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


def _as_waves(law: Number) -> list[Wave] | None:
    """Factors that change sign where the law does. None unless they are all of that form."""
    angle = _only_angle(law)
    rate = angle and linear_slope(angle)
    if not (isinstance(law, Exact) and angle and rate) or at(angle, ZERO):
        return None
    ring = ring_of(law)
    cos, sin, terms = apply(ring, "cos", angle), apply(ring, "sin", angle), terms_in_s(law)

    def coefficient(function: Number) -> Number:
        return sum((c for c, other in terms if other == function), ZERO)

    functions = {function for _, function in terms}
    if functions <= {ONE, cos, sin}:
        return [Wave(coefficient(ONE), coefficient(cos), coefficient(sin), 1 / rate)]
    # The ring writes sin² as 1 − cos², which hides the factor sin φ of a·sin² φ + b·sin φ.
    if functions == {ONE, cos * cos, sin} and not coefficient(ONE) + coefficient(cos * cos):
        return [Wave(ZERO, ZERO, ONE, 1 / rate), Wave(coefficient(sin), ZERO, coefficient(ONE), 1 / rate)]
    return None


def _only_angle(law: Number) -> Number | None:
    if not isinstance(law, Exact):
        return None
    generators = [law.ring.generators[index] for index in moving_functions(law)]
    angles = {generator.argument for generator in generators}
    is_trigonometric = all(generator.kind in ("sin", "cos") for generator in generators)
    return angles.pop() if len(angles) == 1 and is_trigonometric else None


def arc_roots(order: Order, law: Number, a: Number, b: Number) -> list[ArcRoot] | None:
    """Strictly between a and b. None if they have no short form, or a sign is open."""
    found = [_wave_roots(order, wave, a, b) for wave in _as_waves(law) or ()]
    if not found or None in found:
        return None
    return [root for roots in found for root in roots or ()]


def _wave_roots(order: Order, wave: Wave, a: Number, b: Number) -> list[ArcRoot] | None:
    """Within one turn."""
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
