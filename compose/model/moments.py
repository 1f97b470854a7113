"""The moments of a load's law that is not a polynomial: in closed form, or else by quadrature."""

import math
from contextlib import suppress

from compose.algebra.calculus import NoIntegral, S
from compose.algebra.exact import rational
from compose.algebra.integration.primitives import antiderivative, integrate
from compose.algebra.number import Number
from compose.algebra.quadrature import precise_moments, quadrature, sampler
from compose.algebra.wide import Precision
from compose.errors import ModelError
from compose.model.structure import Model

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
    numbers = model.numbers
    own = numbers.precision
    # The two ends of an antiderivative can agree in many digits.
    roomy = Precision(2 * own.digits if own else 120)
    start, end, pivot = (roomy.number(x) for x in (a, b, origin))
    with suppress(NoIntegral):
        s = model.ring.symbol(S)
        primitives = [antiderivative(model.ring, curve * s**j, search=False) for j in range(count)]
        closed = [roomy.number(p, {S: rational(end)}) - roomy.number(p, {S: rational(start)}) for p in primitives]
        if all(map(math.isfinite, closed)):
            return [numbers.working(rational(moment)) for moment in _moved(closed, pivot)]
    key = curve, rational(a), rational(b)
    if key not in model.quadratures:
        model.quadratures[key] = _by_quadrature(*key, own)
    about_start = [roomy.number(moment) for moment in model.quadratures[key][:count]]
    return [numbers.working(rational(moment)) for moment in _moved(about_start, pivot - start)]


def _by_quadrature(curve: Number, a: Number, b: Number, precision: Precision | None) -> list[Number]:
    if precision and (found := precise_moments(curve, a, b, MOMENTS, precision.noise_digits + 8)):
        return found
    function, low, high = sampler(curve, {}), float(a), float(b)

    def moment(j: int) -> Number:
        value = quadrature(lambda s: function(s) * (s - low) ** j, low, high)
        if not math.isfinite(value):
            raise no_resultant()
        return rational(value)

    return [moment(j) for j in range(MOMENTS)]


def no_resultant() -> ModelError:
    return ModelError(
        "The law is not real, or has no finite resultant, on the loaded part. Check it; a power s^k needs k > -1."
    )
