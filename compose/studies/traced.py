"""A law that is known by its values alone, because its integrals were taken by quadrature."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from operator import add, mul

from compose.algebra.calculus import NoIntegral
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import ZERO, rational
from compose.algebra.number import Number
from compose.algebra.quadrature import quadrature
from compose.studies.float_roots import Function
from compose.studies.profile import Profile


@dataclass(frozen=True, kw_only=True)
class Traced(Profile):
    """It has no coefficients and no expression. It can be drawn at any values of the symbols."""

    trace: Callable[[Values], Function] = field(repr=False)
    lacking: Number = ZERO  # a function on its way whose integral was not found

    @staticmethod
    def like(law: Profile) -> Traced:
        return Traced(law.model, trace=law.sampled, lacking=law.curve)

    def __bool__(self) -> bool:
        return True

    @property
    def has_formula(self) -> bool:
        return False

    @property
    def is_constant(self) -> bool:
        return False

    @property
    def expression(self) -> Number:
        raise NoIntegral(self.lacking)

    def _with(self, other: Profile, operation: Callable[[float, float], float]) -> Profile:
        def trace(values: Values) -> Function:
            first, second = self.sampled(values), other.sampled(values)
            return lambda s: operation(first(s), second(s))

        return Traced(self.model, trace=trace, lacking=self.lacking)

    def __add__(self, other: Profile) -> Profile:
        return self._with(other, add) if other else self

    __radd__ = __add__

    def __mul__(self, other: Profile | Number) -> Profile:
        if not other:
            return Profile(self.model)
        return self._with(other if isinstance(other, Profile) else Profile(self.model, (other,)), mul)

    def _scaled(self, factor: Number) -> Profile:
        return self * factor

    def at(self, s: Number) -> Number:
        return self._above_noise(self._worked_out(lambda law: law(approximate(s))))

    def integral(self, a: Number, b: Number) -> Number:
        return self._worked_out(lambda law: quadrature(law, approximate(a), approximate(b)))

    def primitive(self, origin: Number, value: Number) -> Profile:
        raise NoIntegral(self.lacking)

    def _worked_out(self, work: Callable[[Function], float]) -> Number:
        """In an exact model, a rounded number must not pass for an exact one."""
        if not self.model.numeric:
            raise NoIntegral(self.lacking)
        value = work(self.sampled({}))
        if math.isnan(value):
            raise NoIntegral(self.lacking)
        return self.model.numbers.working(rational(value))

    def _in_floats(self, values: Values) -> Function:
        return self.trace(values)
