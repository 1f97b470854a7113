"""The real zeros of a polynomial in s: as formulas where those are short, and else as isolated numbers."""

from collections.abc import Sequence
from math import gcd
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from compose.algebra.elementary import midpoint
from compose.algebra.evaluate import precise, working_precision
from compose.algebra.exact import ONE
from compose.algebra.functions import plain_sign, power, sqrt
from compose.algebra.number import Number
from compose.studies.finding.axis import BITS, Axis, Point

_MAX_TERMS = 24  # in all the coefficients; a root of longer ones is no formula that anyone would read
_NEARLY_REAL = fmpq(1, 10**25)  # rounding π or √2 in the coefficients may split a double root into a complex pair


class Zero(NamedTuple):
    """A root of an equation, which may lie anywhere."""

    point: Point
    needs: tuple[Number, ...] = ()  # it is a root only if these are positive
    is_false: bool = False  # it solves the squared equation, or one whose denominator vanishes too


class Solved(NamedTuple):
    """One factor of an equation, with its zeros."""

    factor: Number
    method: str  # linear, quadratic, power, isolated, positive, angle or sampled
    zeros: list[Zero]
    squared: Number | None = None  # the polynomial that was solved in its place


def in_closed_form(axis: Axis, factor: Number, coefficients: Sequence[Number]) -> Solved | None:
    """A line or a parabola, in s or in a power of s. Of a power only the positive roots are taken."""
    step = gcd(*(degree for degree, c in enumerate(coefficients) if c))
    reduced = coefficients[::step]
    is_long = len(axis.ring.fraction(factor)[0]) > _MAX_TERMS
    if len(reduced) > 3 or (is_long and len(coefficients) > 2) or axis.sign(reduced[-1]) == 0:
        return None
    zeros = [Zero(Point(-reduced[0] / reduced[1]))] if len(reduced) == 2 else _of_parabola(axis, *reduced)
    if step == 1:
        return Solved(factor, "linear" if len(reduced) == 2 else "quadratic", zeros)
    roots = []
    for (raised, _), needs, _ in zeros:
        sign = axis.sign(raised)
        if sign in (1, None):
            roots.append(Zero(Point(_root(axis, raised, step)), needs if sign else (*needs, raised)))
    return Solved(factor, "power", roots)


def _of_parabola(axis: Axis, c: Number, b: Number, a: Number) -> list[Zero]:
    centre = -b / (2 * a)
    square = centre**2 - c / a
    sign = axis.sign(square)
    if sign == -1:
        return []
    if sign == 0:
        return [Zero(Point(centre))]
    distance = sqrt(axis.ring, square, axis.sign)
    return [Zero(Point(centre + side * distance), () if sign else (square,)) for side in (-1, 1)]


def _root(axis: Axis, x: Number, degree: int) -> Number:
    """With whole powers taken out: 2^(1/4)·L."""
    if degree == 2:
        return sqrt(axis.ring, x, axis.sign)
    outside: Number = ONE
    for polynomial, side in zip(axis.ring.fraction(x), (1, -1)):
        for factor, count in polynomial.factor()[1]:
            if plain_sign(axis.ring.number(factor)) == 1:
                outside *= axis.ring.number(factor) ** (side * (int(count) // degree))
    return outside * power(axis.ring, x / outside**degree, fmpq(1, degree))


def isolated(coefficients: Sequence[Number]) -> list[Number]:
    """All the real roots, in order. The coefficients hold no symbol."""
    polynomial = fmpq_poly([precise(c, {}, 2 * BITS) for c in coefficients])
    with working_precision(BITS):
        roots = [(midpoint(root.real), midpoint(root.imag)) for root, _ in polynomial.complex_roots()]
    found: list[Number] = []
    previous = None
    for real in sorted(real for real, imaginary in roots if abs(imaginary) <= _NEARLY_REAL * abs(real)):
        if previous is None or real - previous > _NEARLY_REAL * abs(real):
            found.append(real)
        previous = real
    return found
