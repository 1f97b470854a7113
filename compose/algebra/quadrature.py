"""Numerical integration, for laws with no closed integral."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

from flint import fmpq

from compose.algebra.calculus import S
from compose.algebra.evaluate import Values, approximate, precise
from compose.algebra.exact import rational
from compose.algebra.number import Number

_MAX_HALVINGS = 60  # of the interval, in all
_GOOD_ENOUGH = 1e-12  # where an end is singular, and no more digits are to be had


def sampler(curve: Number, values: Values) -> Callable[[float], float]:
    return lambda s: approximate(curve, {**values, S: rational(float(s))})


def quadrature(function: Callable[[float], float], a: float, b: float) -> float:
    """nan if the integral does not converge."""
    from scipy.integrate import quad

    # With full_output, quad reports its trouble and issues no warning.
    value, error, _, *trouble = quad(function, a, b, epsabs=0, epsrel=1e-12, limit=100, full_output=True)
    if trouble:
        size = quad(lambda s: abs(function(s)), a, b, epsrel=1e-3, full_output=True)[0]
        if "divergent" in trouble[0] and abs(value) > 1e-9 * size or not error < 1e-7 * abs(size):
            return math.nan
    return float(value)


def precise_moments(curve: Number, a: Number, b: Number, count: int, digits: int) -> list[Number] | None:
    """∫ curve·(s − a)^j ds for j below `count`, as rationals with that many digits. None if that is out of reach."""
    from mpmath.ctx_mp import MPContext

    context = MPContext()  # our own, for the shared one's precision belongs to the caller
    context.dps = digits

    def as_rational(x: Any) -> Number:
        mantissa, exponent = x.man_exp
        return int(context.sign(x)) * int(mantissa) * fmpq(2) ** int(exponent)

    @cache
    def law(t: Any) -> Any:
        value = precise(curve, {S: a + (b - a) * as_rational(t)}, context.prec)
        return context.mpf(0) if value is None else context.mpf(int(value.p)) / int(value.q)

    size = max(abs(law(context.mpf(i) / 17)) for i in range(1, 17)) or 1

    def over(low: Any, high: Any, j: int) -> tuple[Any, Any]:
        return context.quad(lambda t: law(t) / size * t**j, [low, high], error=True, maxdegree=5)

    # Halve the stretch with the worst error until all are small: a narrow peak needs many points, a smooth law few.
    errors = {(context.mpf(0), context.mpf(1)): over(context.mpf(0), context.mpf(1), 0)[1]}
    for _ in range(_MAX_HALVINGS):
        low, high = max(errors, key=errors.__getitem__)
        if errors[low, high] < context.mpf(10) ** (5 - digits):
            break
        del errors[low, high]
        for half in ((low, (low + high) / 2), ((low + high) / 2, high)):
            errors[half] = over(*half, 0)[1]
    if max(errors.values()) > _GOOD_ENOUGH:
        return None
    return [as_rational(size * sum(over(*part, j)[0] for part in errors)) * (b - a) ** (j + 1) for j in range(count)]
