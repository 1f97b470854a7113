"""A number inside an error, a warning or a label."""

from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.printing.book import book
from compose.printing.text import PLAIN, PYTHON


def typed(x: Number) -> str:
    """As a user would type it: 2L^2."""
    return PLAIN.write(book(x))


def quoted(x: Number) -> str:
    """As Python would write it: 2*L**2."""
    if isinstance(x, Exact):
        return PYTHON.write(book(x))
    return str(x)
