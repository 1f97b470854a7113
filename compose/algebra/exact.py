"""Ratios of polynomials in a model's generators, with the operators of ordinary numbers.

An exact number takes the lightest of three forms: FLINT's rational `fmpq`, a `Monomial`, or an `Exact`.
These operators are the innermost loop of every solve, which is why some lines repeat and call no helper.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod

from flint import fmpq
from flint.utils.flint_exceptions import IncompatibleContextError

from compose.algebra.number import Number
from compose.algebra.polynomials import Polynomial, Polynomials, Term

ZERO: Number = fmpq(0)
ONE: Number = fmpq(1)


def rational(value: Number) -> Number:
    """A float or an integer as the rational that it equals. Any other number is exact already."""
    if isinstance(value, (float, int)):
        return fmpq(*value.as_integer_ratio())
    return value


class NormalForms(Polynomials, ABC):
    """What a number asks of its ring: the normal form of each result. `ring_of` gives the whole `Ring`."""

    @abstractmethod
    def wrap(self, n: Polynomial, d: Polynomial) -> Number:
        """n/d, already in normal form, in its lightest representation."""

    @abstractmethod
    def settle(self, n: Polynomial, d: Polynomial) -> Number:
        """n/d, coprime and with d monic, reduced by the relations between generators."""

    @abstractmethod
    def invert(self, x: Exact) -> Number:
        """1/x."""


class Exact:
    """n/d in lowest terms with d monic. Never a plain rational: those are fmpq, so zero is falsy."""

    __slots__ = ("ring", "n", "d", "_terms")
    _terms: tuple[list[Term], list[Term]]

    def __init__(self, ring: NormalForms, n: Polynomial, d: Polynomial) -> None:
        self.ring = ring
        self.n = n
        self.d = d

    def terms(self) -> tuple[list[Term], list[Term]]:
        """Of n and of d. They are kept, for a law is evaluated at hundreds of points."""
        if not hasattr(self, "_terms"):
            self._terms = list(self.ring.terms(self.n)), list(self.ring.terms(self.d))
        return self._terms

    def _caught_up(self) -> Exact:
        """Moves to the ring's context, which has grown since this number was made. A monomial keeps none."""
        if type(self) is Exact:
            self.n, self.d = self.ring.current(self.n), self.ring.current(self.d)
        return self

    def __add__(self, other: Number) -> Number:
        if not isinstance(other, Exact):
            if not other:
                return self
            return self.ring.wrap(self.n + self.d * _scalar(other), self.d)
        a, b, c, d = self.n, self.d, other.n, other.d
        self.ring.effort.charge(a, b, c, d)
        try:
            common = b.gcd(d)
        except IncompatibleContextError:
            return self._caught_up() + other._caught_up()
        if common.is_one():
            return self.ring.settle(a * d + c * b, b * d)
        if b == d:
            top, bottom = a + c, b
        else:
            rest_of_d = d / common
            top, bottom = a * rest_of_d + c * (b / common), b * rest_of_d
        # Only a factor that both denominators had can cancel.
        common = top.gcd(common)
        if not common.is_one():
            top, bottom = top / common, bottom / common
        return self.ring.settle(top, bottom)

    __radd__ = __add__

    def __neg__(self) -> Number:
        return Exact(self.ring, -self.n, self.d)

    def __sub__(self, other: Number) -> Number:
        return self + -other

    def __rsub__(self, other: Number) -> Number:
        return -self + other

    def __mul__(self, other: Number) -> Number:
        if not isinstance(other, Exact):
            if not other:
                return ZERO
            return Exact(self.ring, self.n * _scalar(other), self.d)
        a, b, c, d = self.n, self.d, other.n, other.d
        self.ring.effort.charge(a, b, c, d)
        # Each fraction is in lowest terms, so factors can only cancel crosswise.
        try:
            common = a.gcd(d)
        except IncompatibleContextError:
            return self._caught_up() * other._caught_up()
        if not common.is_one():
            a, d = a / common, d / common
        common = c.gcd(b)
        if not common.is_one():
            c, b = c / common, b / common
        return self.ring.settle(a * c, b * d)

    __rmul__ = __mul__

    def inverse(self) -> Number:
        return self.ring.invert(self)

    def __truediv__(self, other: Number) -> Number:
        if isinstance(other, Exact):
            return self * other.inverse()
        return self * (ONE / _scalar(other))

    def __rtruediv__(self, other: Number) -> Number:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Number:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent == 0:
            return ONE
        if exponent == 1:
            return self
        half = self ** (exponent // 2)
        if exponent % 2:
            return half * half * self
        return half * half

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Exact) and self.ring is other.ring and not self - other)

    def __hash__(self) -> int:
        return hash((str(self.n), str(self.d)))

    def __repr__(self) -> str:
        """For debugging. What a user reads comes from the printing package."""

        def named(variable: re.Match[str]) -> str:
            generator = self.ring.generators[int(variable[1])]
            if generator.args:
                return f"{generator.kind}({', '.join(map(str, generator.args))})"
            return generator.name or generator.kind

        text = str(self.n) if self.d.is_one() else f"({self.n})/({self.d})"
        return "<" + re.sub(r"x(\d+)", named, text) + ">"


class Monomial(Exact):
    """A rational c times powers of generators, which are packed in one integer.

    Most numbers in a solve have this form, so symbols that only multiply cost almost nothing.
    """

    __slots__ = ("c", "powers")

    def __init__(self, ring: NormalForms, c: fmpq, powers: int) -> None:
        self.ring = ring
        self.c = c
        self.powers = powers

    @property
    def n(self) -> Polynomial:
        above, _ = self.ring.unpack(self.powers)
        return above * self.c

    @n.setter
    def n(self, value: Polynomial) -> None:
        raise AttributeError("a monomial's numerator is derived")

    @property
    def d(self) -> Polynomial:
        _, below = self.ring.unpack(self.powers)
        return below

    @d.setter
    def d(self, value: Polynomial) -> None:
        raise AttributeError("a monomial's denominator is derived")

    def __add__(self, other: Number) -> Number:
        if type(other) is Monomial and other.powers == self.powers:
            c = self.c + other.c
            if not c:
                return ZERO
            return Monomial(self.ring, c, self.powers)
        if not other:
            return self
        return Exact.__add__(self, other)

    __radd__ = __add__

    def __sub__(self, other: Number) -> Number:
        if type(other) is Monomial and other.powers == self.powers:
            c = self.c - other.c
            if not c:
                return ZERO
            return Monomial(self.ring, c, self.powers)
        if not other:
            return self
        return Exact.__add__(self, -other)

    def __eq__(self, other: object) -> bool:
        return type(other) is Monomial and self.powers == other.powers and self.c == other.c

    def __hash__(self) -> int:
        return hash((self.powers, self.c.p, self.c.q))

    def __neg__(self) -> Number:
        return Monomial(self.ring, -self.c, self.powers)

    def __mul__(self, other: Number) -> Number:
        if type(other) is Monomial:
            powers = self.powers + other.powers
            if not powers:
                return self.c * other.c
            return Monomial(self.ring, self.c * other.c, powers)
        if type(other) is Exact:
            return Exact.__mul__(self, other)
        if not other:
            return ZERO
        if isinstance(other, float):
            other = rational(other)
        return Monomial(self.ring, self.c * other, self.powers)

    __rmul__ = __mul__

    def inverse(self) -> Number:
        return Monomial(self.ring, 1 / self.c, -self.powers)

    def __pow__(self, exponent: int) -> Number:
        if not exponent:
            return ONE
        return Monomial(self.ring, self.c**exponent, self.powers * exponent)


def _scalar(value: Number) -> Number:
    # Floats meet symbols only when a numeric solution is written as a law in s.
    return rational(value) if isinstance(value, float) else value
