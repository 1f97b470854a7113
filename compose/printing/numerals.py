"""A decimal as a formula, and a rational coefficient with its factors laid out as one fraction."""

from typing import NamedTuple

from flint import fmpq

from compose.printing.formula import UNIT, Call, Formula, Neg, Num, Power, Ratio, multiply

DIGITS = 6
_MAX_WRITTEN_OUT = 8  # decades; a larger number keeps its exponent
_DECADES_PER_BIT = 0.30103
_FLOAT_DECADES = 290  # safely inside a float's range


class Factor(NamedTuple):
    """One factor of a product. A negative exponent puts it below the line."""

    base: Formula
    exponent: fmpq | int


def decimal(value: float, digits: int = DIGITS) -> Formula:
    text = f"{abs(value):.{digits}g}"
    if "e" in text:
        mantissa, exponent = text.split("e")
        text = f"{mantissa}e{int(exponent)}"
        if 0 < int(exponent) <= _MAX_WRITTEN_OUT:
            text = f"{float(text):.0f}"
    if value < 0:
        return Neg(Num(text))
    return Num(text)


def as_fraction(coefficient: fmpq, factors: list[Factor], digits: int = 0) -> Formula:
    """With `digits`, the coefficient is rounded to a decimal."""
    size = abs(coefficient)
    if digits:
        above, below = _rounded(size, digits), UNIT
    else:
        above, below = Num(str(size.p)), Num(str(size.q))
    top = multiply(above, *[_raised(base, exponent) for base, exponent in factors if exponent > 0])
    bottom = multiply(below, *[_raised(base, -exponent) for base, exponent in factors if exponent < 0])
    result = top if bottom == UNIT else Ratio(top, bottom)
    if coefficient < 0:
        return Neg(result)
    return result


def _raised(base: Formula, exponent: fmpq | int) -> Formula:
    if exponent == 1:
        return base
    if exponent == fmpq(1, 2):
        return Call("sqrt", base)
    return Power(base, as_fraction(fmpq(exponent), []))


def _rounded(size: fmpq, digits: int) -> Formula:
    """Also beyond a float's range, which a product of several large coefficients can pass."""
    decades = int((size.p.bit_length() - size.q.bit_length()) * _DECADES_PER_BIT)
    if abs(decades) < _FLOAT_DECADES:
        return decimal(float(size), digits)
    scaled = float(size / fmpq(10) ** decades)
    mantissa, exponent = f"{scaled:.{digits - 1}e}".split("e")
    return Num(f"{mantissa}e{int(exponent) + decades}")
