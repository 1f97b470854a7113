"""Load laws that are not polynomials: whether they make sense, and their moments."""

import math
from contextlib import suppress

from compose.algebra.calculus import NoIntegral, S, as_powers, at, linear_slope
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import Exact, rational
from compose.algebra.integration.primitives import antiderivative, integrate
from compose.algebra.integration.waves import is_wave
from compose.algebra.number import Number
from compose.algebra.quadrature import precise_moments, quadrature, sampler
from compose.algebra.ring import symbols_of
from compose.algebra.wide import Precision
from compose.errors import ModelError
from compose.model.parts import Model
from compose.model.standin import stand_ins

MOMENTS = 4  # a tip's deflection under a unit load is a cubic in the load's position


def moments(model: Model, curve: Number, a: Number, b: Number, origin: Number, count: int) -> list[Number]:
    """∫ curve·(s − origin)^j ds from a to b, for j below `count`."""
    if model.numeric:
        return _rounded_moments(model, curve, a, b, origin, count)
    s = model.ring.symbol(S)
    # The highest goes first, for it is the likeliest to have no closed form.
    about_zero = [integrate(model.ring, curve * s**j, a, b) for j in reversed(range(count))]
    return _moved(about_zero[::-1], origin)


def _moved(about: list[Number], distance: Number) -> list[Number]:
    """The moments about a point that much further along."""
    if not distance:
        return about
    return [sum(math.comb(j, i) * (-distance) ** (j - i) * about[i] for i in range(j + 1)) for j in range(len(about))]


def _rounded_moments(model: Model, curve: Number, a: Number, b: Number, origin: Number, count: int) -> list[Number]:
    quantities = model.quantities
    own = quantities.precision
    # The two ends of an antiderivative can agree in many digits.
    roomy = Precision(2 * own.digits if own else 120)
    start, end, pivot = (roomy.number(x) for x in (a, b, origin))
    with suppress(NoIntegral):
        s = model.ring.symbol(S)
        primitives = [antiderivative(model.ring, curve * s**j, search=False) for j in range(count)]
        closed = [roomy.number(p, {S: rational(end)}) - roomy.number(p, {S: rational(start)}) for p in primitives]
        if all(map(math.isfinite, closed)):
            return [quantities.working(rational(moment)) for moment in _moved(closed, pivot)]
    key = curve, rational(a), rational(b)
    if key not in model.quadratures:
        model.quadratures[key] = _by_quadrature(*key, own)
    about_start = [roomy.number(moment) for moment in model.quadratures[key][:count]]
    return [quantities.working(rational(moment)) for moment in _moved(about_start, pivot - start)]


def _by_quadrature(curve: Number, a: Number, b: Number, precision: Precision | None) -> list[Number]:
    if precision and (found := precise_moments(curve, a, b, MOMENTS, precision.noise_digits + 8)):
        return found
    function, low, high = sampler(curve, {}), float(a), float(b)

    def moment(j: int) -> Number:
        value = quadrature(lambda s: function(s) * (s - low) ** j, low, high)
        if not math.isfinite(value):
            raise _no_resultant()
        return rational(value)

    return [moment(j) for j in range(MOMENTS)]


def _no_resultant() -> ModelError:
    return ModelError(
        "The law is not real, or has no finite resultant, on the loaded part. Check it; a power s^k needs k > -1."
    )


def check_curve(model: Model, curve: Exact, a: Number, b: Number) -> None:
    """Refuses a law that is not real or whose resultant is infinite; a closed form would hide either."""
    if is_wave(curve):
        return
    values = stand_ins(model)
    if found := as_powers(curve):
        # A symbolic exponent is taken to be above −1, so it must not stand in as a number below that.
        values = {**values, **dict.fromkeys(symbols_of(found[2]) - model.quantities.values.keys(), rational(0.5))}
    function = sampler(curve, values)
    low, high = approximate(a, values), approximate(b, values)
    inside = [function(low + (high - low) * (i + 0.5) / 16) for i in range(16)]
    total = quadrature(function, low, high) if all(map(math.isfinite, inside)) else math.nan
    if not math.isfinite(total) or _has_pole(model, curve, values, low, high):
        raise _no_resultant()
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
