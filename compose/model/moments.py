"""The moments of a load's law that is not a polynomial: in closed form, or else by quadrature."""

import math
from collections.abc import Sequence

from compose.algebra.calculus import NoIntegral, S
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.integration.primitives import antiderivative, integrate
from compose.algebra.number import Number, as_float
from compose.algebra.quadrature import precise_moments, quadrature, sampler
from compose.algebra.wide import Precision, Wide
from compose.errors import ModelError
from compose.messages import Message
from compose.model.structure import Model

MOMENTS = 4  # a tip's deflection under a unit load is a cubic in the load's position
_DIGITS_BEHIND_FLOATS = 120
_SPARE_DIGITS = 8


def moments(model: Model, curve: Number, a: Number, b: Number, origin: Number, count: int) -> list[Number]:
    """∫ curve·(s − origin)^j ds from a to b, for j below `count`."""
    if model.numeric:
        return _rounded_moments(model, curve, a, b, origin, count)
    s = model.ring.symbol(S)
    # The highest goes first, for it is the likeliest to have no closed form.
    about_zero = [integrate(model.ring, curve * s**j, a, b) for j in reversed(range(count))]
    return _moved(about_zero[::-1], origin)


def _moved(about: Sequence[Number], distance: Number) -> list[Number]:
    """The moments about a point that much further along, by the binomial theorem."""
    if not distance:
        return list(about)
    moved: list[Number] = []
    for j in range(len(about)):
        moved.append(sum(math.comb(j, i) * (-distance) ** (j - i) * about[i] for i in range(j + 1)))
    return moved


def _rounded_moments(model: Model, curve: Number, a: Number, b: Number, origin: Number, count: int) -> list[Number]:
    """From the antiderivatives, if a rule gives them."""
    own = model.numbers.precision
    # The two ends of an antiderivative can agree in many digits.
    roomy = Precision(2 * own.digits if own else _DIGITS_BEHIND_FLOATS)
    start, end, pivot = roomy.number(a), roomy.number(b), roomy.number(origin)
    about_zero = _closed_moments(model, curve, start, end, count)
    if about_zero:
        found = _moved(about_zero, pivot)
    else:
        key = curve, rational(a), rational(b)
        if key not in model.quadratures:
            model.quadratures[key] = _by_quadrature(*key, own)
        about_start = [roomy.number(moment) for moment in model.quadratures[key][:count]]
        found = _moved(about_start, pivot - start)
    return [model.numbers.working(rational(moment)) for moment in found]


def _closed_moments(model: Model, curve: Number, start: Wide, end: Wide, count: int) -> list[Number] | None:
    """About s = 0. None if an antiderivative is missing, or undefined at an end."""
    s, roomy = model.ring.symbol(S), start.precision
    found: list[Number] = []
    for j in range(count):
        try:
            primitive = antiderivative(model.ring, curve * s**j, search=False)
        except NoIntegral:
            return None
        found.append(roomy.number(primitive, {S: rational(end)}) - roomy.number(primitive, {S: rational(start)}))
        if not math.isfinite(as_float(found[-1])):
            return None
    return found


def _by_quadrature(curve: Number, a: Number, b: Number, precision: Precision | None) -> list[Number]:
    """About s = a: to as many digits as wide numbers trust, or failing that in floats."""
    if precision:
        found = precise_moments(curve, a, b, MOMENTS, precision.noise_digits + _SPARE_DIGITS)
        if found:
            return found
    function, low, high = sampler(curve, {}), approximate(a), approximate(b)

    def moment(j: int) -> Number:
        value = quadrature(lambda s: function(s) * (s - low) ** j, low, high)
        if not math.isfinite(value):
            raise no_resultant()
        return rational(value)

    return [moment(j) for j in range(MOMENTS)]


def no_resultant() -> ModelError:
    return ModelError(
        Message(
            "The law is not real, or has no finite resultant, on the loaded part. Check it; a power s^k needs k > -1."
        )
    )
