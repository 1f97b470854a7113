"""The zeros of a polynomial in the cosine and the sine of one angle, which is linear in s."""

import math

from flint import fmpq

from compose.algebra.calculus import at, linear_slope, moving_functions, polynomial_part
from compose.algebra.evaluate import approximate, finite_float, vanishes
from compose.algebra.exact import ZERO, Exact, rational
from compose.algebra.functions import pi, with_generators
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import generators_of
from compose.studies.arc_roots import arc_roots
from compose.studies.finding.axis import Axis, Point
from compose.studies.finding.polynomials import isolated

_STEP = fmpq(1, 12)  # of a half turn: the multiples of 15° have exact cosines
_NEAR = 1e-7
_MAX_TURNS = 50


def as_formulas(axis: Axis, factor: Number, high: Point | None) -> list[Point] | None:
    """By an arc tangent or an arc sine, within one turn. None if they have no such form."""
    if not isinstance(factor, Exact):
        return None
    angles = [axis.ring.generators[index].argument for index in moving_functions(factor)]
    rate = linear_slope(angles[0]) if angles else None
    if rate is None:
        return None
    turn = 2 * pi(axis.ring) / rate
    if high and axis.sign(turn - high.number) not in (0, 1):
        return None
    order = Order(axis.ring, axis.values)
    order.facts = axis.facts
    roots = arc_roots(order, factor, ZERO, turn)
    if roots is None or not all(root.certain for root in roots):
        return None
    return [Point(root.s) for root in roots]


def from_cosines(axis: Axis, factor: Number, in_cosine: Number, high: Point | None) -> list[Point] | None:
    """Each angle whose cosine is a root of `in_cosine`, which is the factor without its sine. Some may be false."""
    moving = [index for index in generators_of(in_cosine) if axis.ring.generators[index].symbols]
    if not isinstance(in_cosine, Exact) or len(moving) != 1 or axis.ring.generators[moving[0]].kind != "cos":
        return None
    angle = axis.ring.generators[moving[0]].argument
    rate = linear_slope(angle)
    if rate is None:
        return None
    phase, speed = at(angle, ZERO), approximate(rate)
    period = 2 * math.pi / abs(speed)
    last = (finite_float(high.number, axis.values) if high else None) or period
    if last > _MAX_TURNS * period:
        return None
    found: dict[float, Point] = {}
    for cosine in map(approximate, isolated(polynomial_part(with_generators(in_cosine, {moving[0]: axis.s})))):
        if abs(cosine) <= 1:
            for turned in (math.acos(cosine), -math.acos(cosine)):
                s = (turned - approximate(phase)) / speed % period
                while s < last * (1 + _NEAR):
                    found[round(s / period, 12)] = _recognised(axis, factor, s, phase, rate)
                    s += period
    return [found[share] for share in sorted(found)]


def _recognised(axis: Axis, factor: Number, s: float, phase: Number, rate: Number) -> Point:
    """A multiple of 15° is exact, if the factor vanishes there."""
    step = _STEP * pi(axis.ring)
    steps = (approximate(phase) + approximate(rate) * s) / approximate(step)
    exact = (round(steps) * step - phase) / rate
    if abs(steps - round(steps)) < _NEAR and vanishes(at(factor, exact)):
        return Point(exact)
    return Point(rational(s), rounded=True)
