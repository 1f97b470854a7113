"""A number inside an error, a warning or a label."""

from compose.algebra.number import Number
from compose.printing.book import book
from compose.printing.text import PLAIN


def typed(x: Number) -> str:
    """As a user would type it."""
    return PLAIN.write(book(x))
