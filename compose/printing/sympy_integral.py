"""Writes a law out for SymPy's search, and reads the integral back."""

from compose.algebra.calculus import S
from compose.algebra.exact import Exact
from compose.algebra.integration import search
from compose.algebra.number import Number
from compose.algebra.ring import ring_of
from compose.errors import ModelError


def sympy_integral(shape: Exact) -> Number | None:
    """None if SymPy finds nothing in time, or nothing that is real and elementary."""
    from compose.printing.bridge import from_sympy, positive_symbol, to_sympy

    found = search.bounded_search(to_sympy(shape), positive_symbol(S))
    if found is None:
        return None
    try:
        return from_sympy(ring_of(shape), found)
    except (NotImplementedError, ZeroDivisionError, ModelError):
        return None
