"""Load laws that are not polynomials: their integrals, closed or by quadrature."""

import math
import warnings
from collections.abc import Callable

from compose.algebra.calculus import NoIntegral, S, as_powers, integrate
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import Exact, Number, rational
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.model.parts import Model
from compose.model.standin import stand_ins


def sampler(curve: Number, values: Values) -> Callable[[float], float]:
    return lambda s: approximate(curve, {**values, S: rational(float(s))})


def quadrature(function: Callable[[float], float], a: float, b: float) -> float:
    """nan if the integral does not converge."""
    from scipy.integrate import quad

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        value, error, _, *trouble = quad(function, a, b, epsabs=0, epsrel=1e-12, limit=100, full_output=True)
        if trouble:
            size = quad(lambda s: abs(function(s)), a, b, epsrel=1e-3)[0]
            if "divergent" in trouble[0] and abs(value) > 1e-9 * size or not error < 1e-7 * abs(size):
                return math.nan
    return float(value)


def moments(model: Model, curve: Number, a: Number, b: Number, origin: Number, count: int) -> list[Number]:
    """∫ curve·(s − origin)^j ds from a to b, for j below `count`."""
    if type(b) is float:
        function = sampler(curve, {})

        def moment(j: int) -> float:
            return quadrature(lambda s: function(s) * (s - origin) ** j, a, b)

        return list(map(moment, range(count)))
    s = model.ring.symbol(S)
    about_zero = [integrate(model.ring, curve * s**j, a, b) for j in range(count)]
    return [sum(math.comb(j, i) * (-origin) ** (j - i) * about_zero[i] for i in range(j + 1)) for j in range(count)]


def check_curve(model: Model, curve: Exact, a: Number, b: Number) -> None:
    """Refuses a law that is not real or whose resultant is infinite; a closed form would hide either."""
    values = stand_ins(model)
    if found := as_powers(curve):
        # A symbolic exponent is taken to be above −1, so it must not stand in as a number below that.
        values = {**values, **dict.fromkeys(symbols_of(found[2]) - model.quantities.values.keys(), rational(0.5))}
    function = sampler(curve, values)
    low, high = approximate(a, values), approximate(b, values)
    inside = [function(low + (high - low) * (i + 0.5) / 16) for i in range(16)]
    total = quadrature(function, low, high) if all(map(math.isfinite, inside)) else math.nan
    if not math.isfinite(total) or _has_pole(curve, values, low, high):
        raise ModelError(
            "The law is not real, or has no finite resultant, on the loaded part. Check it; a power s^k needs k > -1."
        )
    if not model.numeric:
        try:
            closed = approximate(moments(model, curve, a, b, a, 4)[0], values)
        except ModelError as error:
            raise error if isinstance(error, NoIntegral) else NoIntegral(curve) from None
        if not abs(closed - total) <= 1e-6 * max(map(abs, inside)) * (high - low):
            raise NoIntegral(curve)


def _has_pole(curve: Exact, values: Values, low: float, high: float) -> bool:
    """Quadrature can step over a pole, or cancel its two sides."""
    for factor, _ in curve.d.factor()[1]:
        function = sampler(curve.ring.number(factor), values)
        signs = {math.copysign(1, function(low + (high - low) * (i + 1e-6) / (32 + 2e-6))) for i in range(33)}
        if len(signs) > 1:
            return True
    return False
