"""A function of the abscissa s: a polynomial in the model's arithmetic, plus whatever is not one."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest

from compose.algebra.calculus import NoIntegral, S, at, horner, split
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import ZERO, rational
from compose.algebra.integration.primitives import antiderivative
from compose.algebra.linear import plus, total
from compose.algebra.number import Number
from compose.algebra.quadrature import sampler
from compose.errors import ModelError, NoClosedForm, OutOfRange
from compose.model.structure import Model

_MAX_PLAIN_TERMS = 8  # those of a longer polynomial may cancel by more than floats can hold


@dataclass(frozen=True)
class Profile:
    model: Model
    coefficients: tuple[Number, ...] = ()
    curve: Number = ZERO

    @staticmethod
    def of(model: Model, expression: Number) -> Profile:
        coefficients, curve = split(expression)
        return Profile(model, tuple(map(model.numbers.working, coefficients)), curve)

    def __bool__(self) -> bool:
        return any(self.coefficients) or bool(self.curve)

    def __add__(self, other: Profile) -> Profile:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=self.model.zero)
        return Profile(self.model, tuple(plus(a, b) for a, b in pairs), self.curve + other.curve)

    def __sub__(self, other: Profile) -> Profile:
        return self + other * -1

    def __mul__(self, other: Profile | Number) -> Profile:
        if not isinstance(other, Profile):
            scaled = tuple(c * other for c in self.coefficients) if other else ()
            return Profile(self.model, scaled, self.curve and self.curve * other)
        if self.curve or other.curve:
            return Profile.of(self.model, self.expression * other.expression)
        product = Profile(self.model)
        for k, c in enumerate(other.coefficients):
            product += Profile(self.model, (self.model.zero,) * k + self.coefficients) * c
        return product

    @property
    def expression(self) -> Number:
        exact = [rational(c) if isinstance(c, float) else c for c in self.coefficients]
        return horner(exact, self.model.ring.symbol(S)) + self.curve

    def at(self, s: Number) -> Number:
        model = self.model
        if model.numeric:
            terms = [c * s**k for k, c in enumerate(self.coefficients)]
            if self.curve:
                terms.append(model.numbers.working(self.curve, {S: rational(s)}))
                if math.isnan(terms[-1]):
                    terms[-1] = model.numbers.working(self._curve_at(rational(s)))  # which can take a limit
            value = total(terms, model.zero)
            if math.isnan(value):
                raise NoIntegral(self.curve) if self.curve else OutOfRange()
            return value
        return horner(self.coefficients, s) + self._curve_at(s)

    def _curve_at(self, s: Number) -> Number:
        try:
            return at(self.curve, s)
        except (ZeroDivisionError, ModelError) as error:
            raise error if isinstance(error, NoClosedForm) else NoIntegral(self.curve) from None

    def primitive(self, origin: Number, value: Number) -> Profile:
        """The antiderivative that has `value` at `origin`."""
        model = self.model
        found = Profile(model, (model.zero, *(c / (k + 1) for k, c in enumerate(self.coefficients))))
        if self.curve:
            found += Profile.of(model, antiderivative(model.ring, self.curve))
        return found + Profile(model, (plus(value, -found.at(origin)),))

    def integral(self, a: Number, b: Number) -> Number:
        return self.primitive(a, self.model.zero).at(b) if self else self.model.zero

    def polynomial_slope(self) -> Profile:
        return Profile(self.model, tuple(k * c for k, c in enumerate(self.coefficients))[1:])

    def sampled(self, values: Values) -> Callable[[float], float]:
        """Zero where the law is undefined, as it can be at the sample values of a drawing."""
        if self.curve or len(self.coefficients) > _MAX_PLAIN_TERMS:
            function = sampler(self.expression, values)
        else:
            function = partial(horner, [approximate(c, values) for c in self.coefficients], zero=0.0)
        return lambda s: value if math.isfinite(value := function(s)) else 0.0
