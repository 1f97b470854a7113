"""A function of the abscissa s: a polynomial in the model's arithmetic, plus whatever is not one."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest

from compose.algebra.calculus import NoIntegral, S, at, horner, split
from compose.algebra.derivatives import derivative
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import ZERO, rational
from compose.algebra.integration.primitives import antiderivative
from compose.algebra.linear import plus, total
from compose.algebra.number import Number, as_float
from compose.algebra.quadrature import sampler
from compose.errors import ModelError, NoClosedForm, OutOfRange
from compose.model.structure import Model

_MAX_PLAIN_TERMS = 8  # those of a longer polynomial may cancel by more than floats can hold


@dataclass(frozen=True)
class Profile:
    """A load, a force or a displacement along a piece. It is false if it is zero all along."""

    model: Model
    coefficients: tuple[Number, ...] = ()  # of the polynomial, lowest first
    curve: Number = ZERO  # always exact, even on the numeric path
    noise: float = 0.0  # on the numeric path, a smaller value is zero

    @staticmethod
    def of(model: Model, expression: Number) -> Profile:
        """From an exact expression in s."""
        coefficients, curve = split(expression)
        return Profile(model, tuple(map(model.numbers.working, coefficients)), curve)

    def __bool__(self) -> bool:
        return any(self.coefficients) or bool(self.curve)

    @property
    def has_formula(self) -> bool:
        return True

    @property
    def is_constant(self) -> bool:
        return not self.curve and not any(self.coefficients[1:])

    def __add__(self, other: Profile) -> Profile:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=self.model.zero)
        return Profile(self.model, tuple(plus(a, b) for a, b in pairs), self.curve + other.curve)

    def __neg__(self) -> Profile:
        return self._scaled(-1)

    def __sub__(self, other: Profile) -> Profile:
        return self + -other

    def __mul__(self, other: Profile | Number) -> Profile:
        if not isinstance(other, Profile):
            return self._scaled(other)
        if not other.has_formula:
            return other * self
        if self.curve or other.curve:
            return Profile.of(self.model, self.expression * other.expression)
        product = Profile(self.model)
        for power, coefficient in enumerate(other.coefficients):
            raised = Profile(self.model, (self.model.zero,) * power + self.coefficients)
            product += raised._scaled(coefficient)
        return product

    def _scaled(self, factor: Number) -> Profile:
        if not factor:
            return Profile(self.model)
        coefficients = tuple(c * factor for c in self.coefficients)
        noise = self.noise and self.noise * abs(approximate(factor))
        if not self.curve:
            return Profile(self.model, coefficients, noise=noise)
        return Profile(self.model, coefficients, self.curve * factor, noise)

    @property
    def expression(self) -> Number:
        """As one exact expression in s."""
        exact = [rational(c) if isinstance(c, float) else c for c in self.coefficients]
        return horner(exact, self.model.ring.symbol(S)) + self.curve

    def at(self, s: Number) -> Number:
        if self.model.numeric:
            return self._above_noise(self._rounded_at(s))
        return horner(self.coefficients, s) + self._curve_at(s)

    def _above_noise(self, value: Number) -> Number:
        return self.model.zero if self.noise and abs(as_float(value)) < self.noise else value

    def _rounded_at(self, s: Number) -> Number:
        terms = [c * s**power for power, c in enumerate(self.coefficients)]
        if self.curve:
            terms.append(self._rounded_curve_at(rational(s)))
        value = total(terms, self.model.zero)
        if not math.isnan(as_float(value)):
            return value
        if self.curve:
            raise NoIntegral(self.curve)
        raise OutOfRange

    def _rounded_curve_at(self, s: Number) -> Number:
        numbers = self.model.numbers
        value = numbers.working(self.curve, {S: s})
        if math.isnan(as_float(value)):
            # Exact substitution can take a limit, such as that of s·log(s) at 0.
            return numbers.working(self._curve_at(s))
        return value

    def _curve_at(self, s: Number) -> Number:
        try:
            return at(self.curve, s)
        except NoClosedForm:
            raise
        except (ZeroDivisionError, ModelError):
            raise NoIntegral(self.curve) from None

    def primitive(self, origin: Number, value: Number) -> Profile:
        """The antiderivative that has `value` at `origin`."""
        model = self.model
        raised = [c / (power + 1) for power, c in enumerate(self.coefficients)]
        found = Profile(model, (model.zero, *raised))
        if self.curve:
            found += Profile.of(model, antiderivative(model.ring, self.curve))
        constant = plus(value, -found.at(origin))
        return found + Profile(model, (constant,))

    def integral(self, a: Number, b: Number) -> Number:
        if not self:
            return self.model.zero
        return self.primitive(a, self.model.zero).at(b)

    def slope(self) -> Profile:
        return self.polynomial_slope() + Profile.of(self.model, derivative(self.curve))

    def polynomial_slope(self) -> Profile:
        """The derivative of the polynomial part."""
        lowered = [power * c for power, c in enumerate(self.coefficients[1:], 1)]
        return Profile(self.model, tuple(lowered))

    def sampled(self, values: Values) -> Callable[[float], float]:
        """As a function of floats. It is zero where the law is undefined, as it can be at a drawing's sample values."""
        function = self._in_floats(values)

        def where_defined(s: float) -> float:
            value = function(s)
            return value if math.isfinite(value) else 0.0

        return where_defined

    def _in_floats(self, values: Values) -> Callable[[float], float]:
        if self.curve or len(self.coefficients) > _MAX_PLAIN_TERMS:
            return sampler(self.expression, values)
        coefficients = [approximate(c, values) for c in self.coefficients]
        return lambda s: as_float(horner(coefficients, s, 0.0))
