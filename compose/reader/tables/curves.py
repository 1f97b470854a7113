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

_SAMPLES = 16  # along the load, to see that it is real
_AGREEMENT = 1e-6  # between the closed form and quadrature
_POLE_INTERVALS = 32  # in which to look for a divisor's change of sign
_OFF_THE_ENDS = 1e-6  # of one such interval: a law may be infinite at its ends, and still have a resultant
_SAFE_EXPONENT = 0.5


def check_curve(model: Model, curve: Exact, a: Number, b: Number) -> None:
    """Refuses a law that is not real or whose resultant is infinite; a closed form would hide either."""
    if is_wave(curve):
        return
    values = _trial_values(model, curve)
    intensity = sampler(curve, values)
    low, high = approximate(a, values), approximate(b, values)
    samples = [intensity(low + (high - low) * (i + 0.5) / _SAMPLES) for i in range(_SAMPLES)]
    if not all(map(math.isfinite, samples)):
        raise no_resultant()
    resultant = quadrature(intensity, low, high)
    if not math.isfinite(resultant) or _has_pole(model, curve, values, low, high):
        raise no_resultant()
    if model.numeric:
        return
    _note_side_of_poles(model, curve, a, b)
    scale = max(abs(resultant), max(map(abs, samples)) * (high - low))
    agrees = abs(_closed_resultant(model, curve, a, b, values) - resultant) <= _AGREEMENT * scale
    if not agrees:
        raise NoIntegral(curve)


def _trial_values(model: Model, curve: Exact) -> Values:
    values = stand_ins(model)
    if power_law := as_powers(curve):
        # A symbolic exponent is taken to be above −1, so it must not stand in as a number below that.
        for name in symbols_of(power_law.exponent) - model.symbols.values.keys():
            values[name] = rational(_SAFE_EXPONENT)
    return values


def _closed_resultant(model: Model, curve: Exact, a: Number, b: Number, values: Values) -> float:
    try:
        resultant, *_ = moments(model, curve, a, b, a, MOMENTS)
        return approximate(resultant, values)
    except ModelError:
        raise NoIntegral(curve) from None


def _has_pole(model: Model, curve: Exact, values: Values, low: float, high: float) -> bool:
    """Quadrature can step over a pole, or cancel its two sides."""
    whole = _POLE_INTERVALS + 2 * _OFF_THE_ENDS
    points = [low + (high - low) * (i + _OFF_THE_ENDS) / whole for i in range(_POLE_INTERVALS + 1)]
    for divisor in _divisors(model, curve):
        value_at = sampler(divisor, values)
        signs = {math.copysign(1, value_at(s)) for s in points}
        if len(signs) > 1:
            return True
    return False


def _note_side_of_poles(model: Model, curve: Exact, a: Number, b: Number) -> None:
    """The logarithms of the integral rest on the order of each pole and the loaded part."""
    for divisor in _divisors(model, curve):
        if linear_slope(divisor) is not None:
            for end in (b, a):
                model.order.decide(at(divisor, end))


def _divisors(model: Model, curve: Exact) -> list[Number]:
    """The factors of its denominator."""
    _, factors = curve.d.factor()
    return [model.ring.number(factor) for factor, _ in factors]
