"""Rational functions of a field's generators, with the operators of ordinary numbers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

from flint import fmpq
from flint.utils.flint_exceptions import IncompatibleContextError

from compose.algebra.number import Number

if TYPE_CHECKING:
    from compose.algebra.ring import Ring

Polynomial: TypeAlias = Any
Powers: TypeAlias = tuple[tuple[int, int], ...]  # (generator, exponent)
Terms: TypeAlias = list[tuple[Powers, Number]]

ZERO: Number = fmpq(0)
ONE: Number = fmpq(1)


def rational(value: float) -> Number:
    return fmpq(*value.as_integer_ratio())


class Exact:
    """n/d in lowest terms with d monic. Never a plain rational: those are fmpq, so zero is falsy."""

    __slots__ = ("ring", "n", "d", "_terms")
    _terms: tuple[Terms, Terms]

    def __init__(self, ring: Ring, n: Polynomial, d: Polynomial) -> None:
        self.ring = ring
        self.n = n
        self.d = d

    def terms(self) -> tuple[Terms, Terms]:
        """Of n and of d. They are kept, for a law is evaluated at hundreds of points."""
        if not hasattr(self, "_terms"):
            self._terms = list(self.ring.terms(self.n)), list(self.ring.terms(self.d))
        return self._terms

    def __add__(self, other: Number) -> Number:
        if not isinstance(other, Exact):
            if not other:
                return self
            return self.ring.wrap(self.n + self.d * _scalar(other), self.d)
        a, b, c, d = self.n, self.d, other.n, other.d
        self.ring.charge(a, b, c, d)
        try:
            common = b.gcd(d)
        except IncompatibleContextError:
            return self.ring.lift(self) + self.ring.lift(other)
        if common.is_one():
            return self.ring.settle(a * d + c * b, b * d)
        if b == d:
            n = a + c
        else:
            d = d / common
            n, b = a * d + c * (b / common), b * d
        common = n.gcd(common)
        return self.ring.settle(n, b) if common.is_one() else self.ring.settle(n / common, b / common)

    __radd__ = __add__

    def __neg__(self) -> Number:
        return Exact(self.ring, -self.n, self.d)

    def __sub__(self, other: Number) -> Number:
        return self + -other

    def __rsub__(self, other: Number) -> Number:
        return -self + other

    def __mul__(self, other: Number) -> Number:
        if not isinstance(other, Exact):
            return Exact(self.ring, self.n * _scalar(other), self.d) if other else ZERO
        a, b, c, d = self.n, self.d, other.n, other.d
        self.ring.charge(a, b, c, d)
        try:
            common = a.gcd(d)
        except IncompatibleContextError:
            return self.ring.lift(self) * self.ring.lift(other)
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
        return self * (other.inverse() if isinstance(other, Exact) else ONE / _scalar(other))

    def __rtruediv__(self, other: Number) -> Number:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Number:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent < 2:
            return self if exponent else ONE
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Exact) and self.ring is other.ring and not self - other)

    def __hash__(self) -> int:
        return hash((str(self.n), str(self.d)))

    def __repr__(self) -> str:
        from compose.printing.book import book
        from compose.printing.text import PYTHON

        return PYTHON.write(book(self))


class Monomial(Exact):
    """A rational times powers of symbols, packed in one integer.

    Most numbers in a solve have this form, so symbols that only multiply cost almost nothing.
    """

    __slots__ = ("c", "powers")

    def __init__(self, ring: Ring, c: Number, powers: int) -> None:
        self.ring = ring
        self.c = c
        self.powers = powers

    @property
    def n(self) -> Polynomial:
        return self.ring.unpack(self.powers)[0] * self.c

    @n.setter
    def n(self, value: Polynomial) -> None:
        raise AttributeError("a monomial's numerator is derived")

    @property
    def d(self) -> Polynomial:
        return self.ring.unpack(self.powers)[1]

    @d.setter
    def d(self, value: Polynomial) -> None:
        raise AttributeError("a monomial's denominator is derived")

    def __add__(self, other: Number) -> Number:
        if type(other) is Monomial and other.powers == self.powers:
            c = self.c + other.c
            return Monomial(self.ring, c, self.powers) if c else ZERO
        return Exact.__add__(self, other) if other else self

    __radd__ = __add__

    def __sub__(self, other: Number) -> Number:
        if type(other) is Monomial and other.powers == self.powers:
            c = self.c - other.c
            return Monomial(self.ring, c, self.powers) if c else ZERO
        return Exact.__add__(self, -other) if other else self

    def __eq__(self, other: object) -> bool:
        return type(other) is Monomial and self.powers == other.powers and self.c == other.c

    def __hash__(self) -> int:
        return hash((self.powers, self.c.p, self.c.q))

    def __neg__(self) -> Number:
        return Monomial(self.ring, -self.c, self.powers)

    def __mul__(self, other: Number) -> Number:
        kind = type(other)
        if kind is Monomial:
            powers = self.powers + other.powers
            return Monomial(self.ring, self.c * other.c, powers) if powers else self.c * other.c
        if kind is Exact:
            return Exact.__mul__(self, other)
        if not other:
            return ZERO
        return Monomial(self.ring, self.c * (rational(other) if isinstance(other, float) else other), self.powers)

    __rmul__ = __mul__

    def inverse(self) -> Number:
        return Monomial(self.ring, 1 / self.c, -self.powers)

    def __pow__(self, exponent: int) -> Number:
        return Monomial(self.ring, self.c**exponent, self.powers * exponent) if exponent else ONE


def _scalar(value: Number) -> Number:
    # Floats meet symbols only when a numeric solution is written as a law in s.
    return rational(value) if isinstance(value, float) else value
