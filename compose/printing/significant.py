"""A decimal as it is written in a hand calculation: four significant digits, and thousandths as ·10⁻³."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

from compose.printing.formula import NOUGHT, Formula, Neg, Num

SIGNIFICANT = 4
_SURE_DIGITS = 11  # any further digits of a float are the noise of its arithmetic
_MAX_WRITTEN_OUT = 5  # the decade of 115200
_THOUSANDTHS = (-4, -3)  # decades that share the factor 10⁻³, so that the terms of a sum can be added by eye


def without_noise(value: float) -> Decimal:
    return Decimal(f"{value:.{_SURE_DIGITS}g}").normalize(Context(prec=_SURE_DIGITS))


def count_digits(value: float) -> int:
    """How many it takes to write the value exactly."""
    return len(without_noise(value).as_tuple().digits)


def significant(value: float, digits: int = SIGNIFICANT, padded: bool = False, typed: bool = False) -> Formula:
    """A rounded value keeps its last zeros, and so does a `padded` one. A `typed` 0.002 stays 0.002."""
    if not value:
        return NOUGHT
    if not math.isfinite(value):
        return Num(str(value))
    context = Context(prec=digits, rounding=ROUND_HALF_UP)
    exact = without_noise(abs(value))
    size = context.create_decimal(exact)
    decade = size.adjusted()
    if padded or size != exact:
        size = size.quantize(Decimal((0, (1,), decade + 1 - digits)), context=context)
    exponent = decade
    if decade in _THOUSANDTHS:
        exponent = 0 if typed else -3
    elif max(_THOUSANDTHS) < decade <= _MAX_WRITTEN_OUT:
        exponent = 0
    text = f"{size.scaleb(-exponent, context):f}"
    if exponent:
        text += f"e{exponent}"
    return Neg(Num(text)) if value < 0 else Num(text)
