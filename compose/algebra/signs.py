"""The sign of a number, as far as it can be told without any fact about the order of symbols."""

from flint import fmpq

from compose.algebra.evaluate import FLOAT_BITS, precise
from compose.algebra.exact import ZERO, Exact
from compose.algebra.number import Number
from compose.algebra.polynomials import Polynomial
from compose.algebra.ring import generators_of, symbols_of


def plain_sign(x: Number) -> int | None:
    """The sign that follows from the symbols being positive."""
    if not isinstance(x, Exact):
        return sign_of(x)
    if not symbols_of(x):
        return sign_of(precise(x, {}, FLOAT_BITS) or ZERO)
    if not all(x.ring.generators[index].positive for index in generators_of(x)):
        return None
    above, below = _sign_of_every_term(x.n), _sign_of_every_term(x.d)
    if above is None or below is None:
        return None
    return above * below


def sign_of(constant: fmpq | float) -> int:
    if constant > 0:
        return 1
    if constant < 0:
        return -1
    return 0


def _sign_of_every_term(p: Polynomial) -> int | None:
    coefficients = p.coeffs()
    if all(c > 0 for c in coefficients):
        return 1
    if all(c < 0 for c in coefficients):
        return -1
    return None
