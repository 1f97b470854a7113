"""Numerical integration, for laws with no closed integral."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

from flint import fmpq

from compose.algebra.calculus import S
from compose.algebra.evaluate import Values, approximate, precise
from compose.algebra.exact import rational
from compose.algebra.number import Number

_Real: TypeAlias = Any  # an mpmath number: each context makes a class of its own for them

# In floats.
_WANTED_ERROR = 1e-12  # relative to the integral
_MAX_INTERVALS = 100
_ROUGH_ERROR = 1e-3  # enough for ∫|f|, which only gives the scale of the next two
_TOLERATED_ERROR = 1e-7
_NEGLIGIBLE = 1e-9

# With more digits.
_MAX_HALVINGS = 60  # of the interval, in all
_MAX_DEGREE = 5  # of mpmath's rule on one stretch; each degree doubles the points
_GUARD_DIGITS = 5  # the last ones, which are left to rounding
_GOOD_ENOUGH = 1e-12  # where an end is singular, and no more digits are to be had
_PROBES = 16  # points at which the law's size is taken


def sampler(curve: Number, values: Values) -> Callable[[float], float]:
    """The curve as a function of floats."""
    return lambda s: approximate(curve, {**values, S: rational(float(s))})


def quadrature(function: Callable[[float], float], a: float, b: float) -> float:
    """nan if the integral does not converge."""
    from scipy.integrate import quad

    # With full_output, quad reports its trouble and issues no warning.
    value, error, _, *trouble = quad(
        function, a, b, epsabs=0, epsrel=_WANTED_ERROR, limit=_MAX_INTERVALS, full_output=True
    )
    if not trouble:
        return float(value)
    # An integral that cancels to nothing cannot meet a relative error, so it is judged beside that of |f|.
    size, *_ = quad(lambda s: abs(function(s)), a, b, epsrel=_ROUGH_ERROR, full_output=True)
    message, *_ = trouble
    diverges = "divergent" in message and abs(value) > _NEGLIGIBLE * size
    accurate = error < _TOLERATED_ERROR * abs(size)
    if diverges or not accurate:
        return math.nan
    return float(value)


def precise_moments(curve: Number, a: Number, b: Number, count: int, digits: int) -> list[Number] | None:
    """∫ curve·(s − a)^j ds for j below `count`, as rationals with that many digits. None if that is out of reach."""
    law = _UnitLaw(curve, a, b, digits)
    stretches = law.stretches()
    if stretches is None:
        return None
    return [law.moment(stretches, j) * (b - a) ** (j + 1) for j in range(count)]


class _UnitLaw:
    """A curve over t from 0 to 1, where s = a + (b − a)·t, integrated with many digits."""

    def __init__(self, curve: Number, a: Number, b: Number, digits: int) -> None:
        from mpmath.ctx_mp import MPContext

        self._context = MPContext()  # our own, for the shared one's precision belongs to the caller
        self._context.dps = digits
        self._curve, self._start, self._length = curve, a, b - a
        self._at = cache(self._evaluate)
        # mpmath's errors are absolute, so the law is scaled to about 1.
        probes = [self._context.mpf(i + 1) / (_PROBES + 1) for i in range(_PROBES)]
        self._size = max(abs(self._at(t)) for t in probes) or 1

    def stretches(self) -> list[tuple[_Real, _Real]] | None:
        """Halves the worst stretch until all errors are small: a narrow peak needs many points, a smooth law few."""
        mpf = self._context.mpf
        wanted = mpf(10) ** (_GUARD_DIGITS - self._context.dps)
        errors = {(mpf(0), mpf(1)): self._error(mpf(0), mpf(1))}
        for _ in range(_MAX_HALVINGS):
            low, high = max(errors, key=errors.__getitem__)
            if errors[low, high] < wanted:
                break
            del errors[low, high]
            middle = (low + high) / 2
            errors[low, middle] = self._error(low, middle)
            errors[middle, high] = self._error(middle, high)
        if max(errors.values()) > _GOOD_ENOUGH:
            return None
        return list(errors)

    def moment(self, stretches: list[tuple[_Real, _Real]], power: int) -> fmpq:
        """∫ curve·t^power dt."""
        total = 0
        for low, high in stretches:
            value, _ = self._integral(low, high, power)
            total += value
        return self._as_rational(self._size * total)

    def _error(self, low: _Real, high: _Real) -> _Real:
        _, error = self._integral(low, high, 0)
        return error

    def _integral(self, low: _Real, high: _Real, power: int) -> tuple[_Real, _Real]:
        def integrand(t: _Real) -> _Real:
            return self._at(t) / self._size * t**power

        return self._context.quad(integrand, [low, high], error=True, maxdegree=_MAX_DEGREE)

    def _evaluate(self, t: _Real) -> _Real:
        s = self._start + self._length * self._as_rational(t)
        value = precise(self._curve, {S: s}, self._context.prec)
        if value is None:  # A singular point adds nothing to an integral that converges.
            return self._context.mpf(0)
        return self._context.mpf(int(value.p)) / int(value.q)

    def _as_rational(self, x: _Real) -> fmpq:
        mantissa, exponent = x.man_exp
        return int(self._context.sign(x)) * int(mantissa) * fmpq(2) ** int(exponent)
