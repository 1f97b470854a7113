"""Where a function of floats changes sign between t = 0 and t = 1."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeAlias

from flint import fmpq_poly

from compose.algebra.evaluate import Values, precise, working_precision
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.errors import UndefinedAtValues

Function: TypeAlias = Callable[[float], float]

_BITS = 64  # a float's 53, and some to spare
_BITS_PER_TERM = 4  # the terms of a high degree cancel in many digits
_INTERVALS = 256
_INSET = 1e-4  # of an interval; it keeps the samples off the ends, where a law may be zero or undefined
_HALVINGS = 50  # they narrow an interval to a float's last digit
_NOISE = 1e-10  # of a function's size
_PROBES = (0.1, 0.37, 0.61, 0.9)  # for that size; uneven, so that no symmetry puts them all on roots


def of_polynomial(coefficients: Sequence[Number], values: Values) -> list[float]:
    # As rationals, for the coefficients may pass a float's range.
    bits = _BITS + _BITS_PER_TERM * len(coefficients)
    ratios = [precise(c, values, bits) for c in coefficients]
    if any(ratio is None for ratio in ratios):
        raise UndefinedAtValues
    polynomial = fmpq_poly(ratios)
    if not polynomial:
        return []
    polynomial /= max(map(abs, polynomial.coeffs()))
    with working_precision(_BITS):
        real = sorted(float(root.real) for root, _ in polynomial.complex_roots() if root.imag.is_zero())
    inside = [t for t in real if 0 < t < 1]
    return _without_noise(lambda t: float(polynomial(rational(t))), inside)


def of_rounded_function(function: Function) -> list[float]:
    """For one whose values carry rounding errors."""
    return _without_noise(function, of_function(function))


def of_function(function: Function) -> list[float]:
    """One root between each two neighbouring samples of opposite sign."""
    grid = [(i + _INSET) / (_INTERVALS + 2 * _INSET) for i in range(_INTERVALS + 1)]
    is_positive = {t: function(t) > 0 for t in grid}
    found = []
    for low, high in pairwise(grid):
        if is_positive[low] != is_positive[high]:
            found.append(_bisect(function, low, high, starts_positive=is_positive[low]))
    return found


def _bisect(function: Function, low: float, high: float, *, starts_positive: bool) -> float:
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if (function(middle) > 0) == starts_positive:
            low = middle
        else:
            high = middle
    return low


def _without_noise(function: Function, roots: list[float]) -> list[float]:
    """Rounding splits a root that only touches zero into several; those are no change of sign."""
    noise = _NOISE * max(abs(function(t)) for t in _PROBES)
    changes = []
    was_positive = None
    for start, end in pairwise([0.0, *roots, 1.0]):
        value = function((start + end) / 2)
        if abs(value) > noise:
            is_positive = value > 0
            if was_positive is not None and is_positive != was_positive:
                changes.append(start)
            was_positive = is_positive
    return changes
