"""Floats with more digits, for models on which ordinary ones would lose too many."""

from __future__ import annotations

from decimal import Context, Decimal
from fractions import Fraction

from flint import fmpq

from compose.algebra.evaluate import Values, precise
from compose.algebra.number import Number

_BITS_PER_DIGIT = 4  # 3.33, and some to spare


class Precision:
    """A number of decimal digits. The lower half of them is left to rounding noise."""

    def __init__(self, digits: int) -> None:
        self.digits = digits
        self.context = Context(prec=digits, traps=[])
        self.noise_digits = digits // 2
        self.bits = _BITS_PER_DIGIT * digits

    def number(self, x: Number, values: Values | None = None) -> Wide:
        """NaN where `x` is undefined, or has a symbol without a value."""
        ratio = precise(x, values or {}, self.bits)
        if ratio is None:
            return Wide(Decimal("nan"), self)
        return Wide(self.decimal(ratio), self)

    def decimal(self, x: fmpq | float) -> Decimal:
        if isinstance(x, Wide):
            return x.decimal
        if isinstance(x, fmpq):
            return self.context.divide(int(x.p), int(x.q))
        if isinstance(x, int):
            return Decimal(x)
        return Decimal.from_float(x)


class Wide(float):
    """It is a float to whatever prints or draws it, and keeps all its digits in arithmetic.

    A sum that cancels down to the rounding noise is exactly zero, so the engine can test for zero.
    """

    __slots__ = ("decimal", "precision")
    decimal: Decimal
    precision: Precision

    def __new__(cls, decimal: Decimal, precision: Precision) -> Wide:
        self = float.__new__(cls, decimal)
        self.decimal, self.precision = decimal, precision
        return self

    def _plus(self, other: Decimal) -> Wide:
        precision = self.precision
        result = precision.context.add(self.decimal, other)
        if other and result.is_finite():
            cancelled_digits = other.adjusted() - result.adjusted()
            if cancelled_digits > precision.noise_digits:
                result = Decimal(0)
        return Wide(result, precision)

    def _quotient(self, top: Decimal, bottom: Decimal) -> Wide:
        if not bottom:
            raise ZeroDivisionError
        return Wide(self.precision.context.divide(top, bottom), self.precision)

    def __add__(self, other: Number) -> Wide:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        if not other:
            return self
        return self._plus(self.precision.decimal(other))

    __radd__ = __add__

    def __sub__(self, other: Number) -> Wide:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        return self._plus(self.precision.decimal(other).copy_negate())

    def __rsub__(self, other: Number) -> Wide:
        return -self + other

    def __mul__(self, other: Number) -> Wide:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        precision = self.precision
        return Wide(precision.context.multiply(self.decimal, precision.decimal(other)), precision)

    __rmul__ = __mul__

    def __truediv__(self, other: Number) -> Wide:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        return self._quotient(self.decimal, self.precision.decimal(other))

    def __rtruediv__(self, other: Number) -> Wide:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        return self._quotient(self.precision.decimal(other), self.decimal)

    def __pow__(self, exponent: Number, modulus: None = None) -> Wide:
        precision = self.precision
        if not exponent:
            return Wide(Decimal(1), precision)
        return Wide(precision.context.power(self.decimal, precision.decimal(exponent)), precision)

    def sqrt(self) -> Wide:
        return Wide(self.precision.context.sqrt(self.decimal), self.precision)

    def without_noise(self) -> Number:
        """As a rational, so that 0.3 × 3/9 is 1/10 again."""
        fraction = Fraction(self.decimal)
        if not fraction:
            return fmpq(0)
        scale = Fraction(10) ** self.decimal.adjusted()
        # A denominator of n digits fits a number to about 2n, so this one reaches halfway into the noise.
        denominator_digits = self.precision.noise_digits * 3 // 4
        simple = (fraction / scale).limit_denominator(10**denominator_digits) * scale
        return fmpq(simple.numerator, simple.denominator)

    def __neg__(self) -> Wide:
        return Wide(self.precision.context.minus(self.decimal), self.precision)

    def __abs__(self) -> Wide:
        return Wide(self.decimal.copy_abs(), self.precision)

    def __bool__(self) -> bool:
        return bool(self.decimal)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        return not self - other

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = float.__hash__

    def as_integer_ratio(self) -> tuple[int, int]:
        return self.decimal.as_integer_ratio()


_SCALARS = (float, int, fmpq)
