"""A number that came as a number, from TOML or from Python, and not as text."""

from decimal import Decimal
from fractions import Fraction

from flint import fmpq

from compose.errors import ModelError
from compose.messages import Message
from compose.reader.notation import brief, read_number

_MAX_BITS = 332  # a hundred digits


def exact_literal(raw: object) -> fmpq:
    """A float counts by its decimal digits, so 0.1 is 1/10."""
    if isinstance(raw, Fraction):
        return fmpq(raw.numerator, raw.denominator)
    if isinstance(raw, bool) or not isinstance(raw, int | float | Decimal):
        raise ModelError(Message("Expected a number or an expression in quotes, not {found}.", found=_described(raw)))
    too_large = isinstance(raw, int) and raw.bit_length() > _MAX_BITS
    if too_large or not Decimal(raw).is_finite():
        raise ModelError(Message('The number is infinite or too large. Give a finite one; a stiffness may be "rigid".'))
    size = read_number(str(raw).lstrip("-"))
    return -size if raw < 0 else size


def _described(raw: object) -> str:
    if isinstance(raw, list | tuple):
        return Message("a list")
    if isinstance(raw, dict):
        return Message("a table")
    return brief(str(raw))
