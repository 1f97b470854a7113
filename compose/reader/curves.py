"""Checks that a load's law which is not a polynomial makes sense."""

import math

from compose.algebra.calculus import NoIntegral, as_powers, at, linear_slope
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import Exact, rational
from compose.algebra.integration.waves import is_wave
from compose.algebra.number import Number
from compose.algebra.quadrature import quadrature, sampler
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.model.moments import MOMENTS, moments, no_resultant
from compose.model.standin import stand_ins
from compose.model.structure import Model


def check_curve(model: Model, curve: Exact, a: Number, b: Number) -> None:
    """Refuses a law that is not real or whose resultant is infinite; a closed form would hide either."""
    if is_wave(curve):
        return
    values = stand_ins(model)
    if found := as_powers(curve):
        # A symbolic exponent is taken to be above −1, so it must not stand in as a number below that.
        values = {**values, **dict.fromkeys(symbols_of(found[2]) - model.symbols.values.keys(), rational(0.5))}
    function = sampler(curve, values)
    low, high = approximate(a, values), approximate(b, values)
    inside = [function(low + (high - low) * (i + 0.5) / 16) for i in range(16)]
    total = quadrature(function, low, high) if all(map(math.isfinite, inside)) else math.nan
    if not math.isfinite(total) or _has_pole(model, curve, values, low, high):
        raise no_resultant()
    if not model.numeric:
        _note_side_of_poles(model, curve, a, b)
        try:
            closed = approximate(moments(model, curve, a, b, a, MOMENTS)[0], values)
        except ModelError:
            raise NoIntegral(curve) from None
        if not abs(closed - total) <= 1e-6 * max(abs(total), max(map(abs, inside)) * (high - low)):
            raise NoIntegral(curve)


def _has_pole(model: Model, curve: Exact, values: Values, low: float, high: float) -> bool:
    """Quadrature can step over a pole, or cancel its two sides."""
    for factor, _ in curve.d.factor()[1]:
        function = sampler(model.ring.number(factor), values)
        signs = {math.copysign(1, function(low + (high - low) * (i + 1e-6) / (32 + 2e-6))) for i in range(33)}
        if len(signs) > 1:
            return True
    return False


def _note_side_of_poles(model: Model, curve: Exact, a: Number, b: Number) -> None:
    """The logarithms of the integral rest on the order of each pole and the loaded part."""
    for factor, _ in curve.d.factor()[1]:
        divisor = model.ring.number(factor)
        if linear_slope(divisor) is not None:
            for end in (b, a):
                model.order.decide(at(divisor, end))
