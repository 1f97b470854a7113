"""The sign of a polynomial on the cone that linear inequalities cut out of the positive orthant.

Each product of symbols is one axis, so a polynomial is a linear form. Every point of the cone is a positive
sum of its edges, so a form has a sign in the cone when it has that sign on every edge.
"""

from collections.abc import Iterable
from typing import TypeAlias

from compose.algebra.polynomials import Powers

Form: TypeAlias = dict[Powers, float]  # the coefficient of each product of symbols
Edge: TypeAlias = dict[Powers, float]  # a direction, by its component along each such product
_Picks: TypeAlias = tuple[int, ...]  # a product of the edges' weights, by the numbers of those edges

CONSTANT: Powers = ()
_NOISE = 1e-12  # a sum this much smaller than its parts is zero
_MAX_NEW_EDGES = 400  # from one cut


def is_noise(total: float, size_of_parts: float) -> bool:
    return not abs(total) > _NOISE * size_of_parts


def degree(powers: Powers) -> int:
    return sum(exponent for _, exponent in powers)


def cut(edges: list[Edge], positive: Form) -> list[Edge]:
    """The edges of the part of a cone where that form is not negative."""
    heights = [(edge, _value(positive, edge)) for edge in edges]
    inside = [(edge, height) for edge, height in heights if height > 0]
    outside = [(edge, height) for edge, height in heights if height < 0]
    if len(inside) * len(outside) > _MAX_NEW_EDGES:
        return edges  # Leaving a fact out can only leave a sign open.
    kept = [edge for edge, height in heights if height >= 0]
    for a, above in inside:
        for b, below in outside:
            crossing = _crossing(a, above, b, below)
            if crossing not in kept:
                kept.append(crossing)
    return kept


def _crossing(a: Edge, above: float, b: Edge, below: float) -> Edge:
    """Where a form is zero between a and b, at which it has those two values."""
    return {axis: (above * b.get(axis, 0) - below * a.get(axis, 0)) / (above - below) for axis in a | b}


def sign_on_edges(form: Form, edges: list[Edge]) -> int | None:
    return _common_sign([_value(form, edge) for edge in edges])


def sign_by_expansion(form: Form, edges: list[Edge]) -> int | None:
    """For a cone whose axes are single symbols and the constant 1.

    Each symbol is written as a sum of the edges with positive weights. Multiplied out, the form is a polynomial
    in those weights, and has a sign if all its coefficients share one.
    """
    highest = max(map(degree, form))
    coefficients: dict[_Picks, list[float]] = {}
    for powers, coefficient in form.items():
        terms: dict[_Picks, float] = {(): coefficient}
        for axis in _single_factors(powers, highest):
            terms = _times_axis(terms, axis, edges)
        for picks, value in terms.items():
            coefficients.setdefault(picks, []).append(value)
    return _common_sign([_sum(parts) for parts in coefficients.values()])


def _single_factors(powers: Powers, count: int) -> list[Powers]:
    """a·a·b·1 for a²b and a count of four: the constant makes every term's degree the same."""
    factors: list[Powers] = []
    for index, exponent in powers:
        factors += [((index, 1),)] * exponent
    return factors + [CONSTANT] * (count - len(factors))


def _times_axis(terms: dict[_Picks, float], axis: Powers, edges: list[Edge]) -> dict[_Picks, float]:
    product: dict[_Picks, float] = {}
    for picks, value in terms.items():
        for number, edge in enumerate(edges):
            if axis in edge:
                longer = tuple(sorted((*picks, number)))
                product[longer] = product.get(longer, 0.0) + value * edge[axis]
    return product


def _value(form: Form, edge: Edge) -> float:
    return _sum([component * form[axis] for axis, component in edge.items() if axis in form])


def _sum(parts: list[float]) -> float:
    total = sum(parts)
    if is_noise(total, sum(map(abs, parts))):
        return 0.0
    return total


def _common_sign(numbers: Iterable[float]) -> int | None:
    """Zeros do not count, for the inequalities are strict."""
    nonzero = [number for number in numbers if number]
    if not nonzero:
        return None
    if min(nonzero) > 0:
        return 1
    if max(nonzero) < 0:
        return -1
    return None
