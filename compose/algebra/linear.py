"""Sums that cancel cleanly, and sparse elimination one vector at a time, for exact numbers and floats alike."""

from collections.abc import Callable, Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from compose.algebra.evaluate import vanishes
from compose.algebra.number import Number, as_float

Vector = dict[int, Number]  # sparse: it holds no zeros
CONSTANT = -1  # the key of an equation's constant term
CANCELLED = 1e-13  # a float difference this much smaller than its parts is zero
DEPENDENT = 1e-10  # a float remainder this much smaller than its vector is zero
_AGREEING = 1e-9  # two routes to one float agree to this share of their largest term
_SMALL_PIVOT = 1e-2  # a larger one needs no second look
_USABLE_PIVOT = 0.3  # of the largest entry: stable enough, and it leaves room to keep the matrix sparse


def plus(a: Number, b: Number) -> Number:
    """a + b, where floats that cancel give zero, not noise."""
    result = a + b
    if type(result) is float and isinstance(a, float) and abs(result) <= CANCELLED * abs(a):
        return 0.0
    return result


def minus(a: Number, b: Number) -> Number:
    """a − b, likewise."""
    result = a - b
    if type(result) is float and isinstance(a, float) and abs(result) <= CANCELLED * abs(a):
        return 0.0
    return result


def total(terms: Sequence[Number], zero: Number) -> Number:
    """The sum of any number of terms, likewise."""
    result = sum(terms, zero)
    if type(result) is float and terms and abs(result) <= CANCELLED * _largest(terms):
        return zero
    return result


def cancels(terms: Sequence[Number]) -> bool:
    """Whether the terms add up to zero: exactly, or to nine digits of the largest float."""
    rest = sum(terms)
    if isinstance(rest, float):
        return abs(rest) <= _AGREEING * _largest(terms)
    return vanishes(rest)


def _largest(terms: Sequence[Number]) -> float:
    return max([abs(as_float(term)) for term in terms])


def add_into(target: Vector, source: Vector, factor: Number) -> None:
    """target += factor · source."""
    for key, value in source.items():
        term = value * factor
        if key in target:
            # This is `plus`, written out, for it is the innermost loop of every solve.
            result = target[key] + term
            if result and (type(result) is not float or abs(result) > CANCELLED * abs(as_float(term))):
                target[key] = result
            else:
                del target[key]
        elif term:
            target[key] = term


def dot(a: Vector, b: Vector, zero: Number) -> Number:
    if len(b) < len(a):
        a, b = b, a
    return sum((value * b[key] for key, value in a.items() if key in b), zero)


class Row(NamedTuple):
    """What is left of one kept vector after the earlier rows were taken out of it."""

    pivot: int  # the key that it eliminates
    inverse: Number  # 1 over its entry there
    rest: Vector  # its other entries, over minus that one
    taken: Vector  # the multiples of the earlier rows, by their index


class Echelon:
    """Keeps the vectors that are independent of those before them, as a sparse LU factorisation.

    `weight` puts floats of different dimensions on one scale; exact numbers do not need it.
    Among usable pivots the highest key wins.
    """

    def __init__(self, weight: Callable[[int], float] | None = None) -> None:
        self.weight = weight
        self.rows: list[Row] = []
        self.position: dict[int, int] = {}  # of the row that has each key as its pivot
        self.weakest = 1.0  # of the small float pivots, each over the size of its vector

    def __len__(self) -> int:
        return len(self.rows)

    def reduce(self, vector: Vector) -> tuple[Vector, Vector]:
        """What is left of `vector`, and how much of each row was taken out."""
        position, rows = self.position, self.rows
        left = dict(vector)
        taken: Vector = {}
        # Only the rows that the vector touches are visited, earliest first.
        queue = [position[key] for key in left if key in position]
        heapify(queue)
        while queue:
            index = heappop(queue)
            pivot, _, rest, _ = rows[index]
            if pivot not in left:
                continue
            taken[index] = factor = left.pop(pivot)
            if rest:
                for other in rest:
                    if other not in left and other in position:
                        heappush(queue, position[other])
                add_into(left, rest, factor)
        return left, taken

    def add(self, vector: Vector) -> int | None:
        """The new pivot's key, or None if the vector depends on the earlier ones."""
        left, taken = self.reduce(vector)
        if not left:
            return None
        pivot = _exact_pivot(left) if self.weight is None else self._float_pivot(left, vector, self.weight)
        if pivot is not None:
            inverse = 1 / left.pop(pivot)
            self.position[pivot] = len(self.rows)
            for other, value in left.items():
                left[other] = -value * inverse
            self.rows.append(Row(pivot, inverse, left, taken))
        return pivot

    def _float_pivot(self, left: Vector, vector: Vector, weight: Callable[[int], float]) -> int | None:
        if len(left) == 1 and CONSTANT not in left:  # the usual case, with nothing to choose
            ((key, value),) = left.items()
            if abs(as_float(value)) * weight(key) >= _SMALL_PIVOT:
                return key
        sizes = _weighted(left, weight)
        largest = max(sizes.values(), default=0.0)
        if largest < _SMALL_PIVOT:
            whole = max(_weighted(vector, weight).values(), default=0.0)
            if largest <= DEPENDENT * whole:
                return None
            self.weakest = min(self.weakest, float(largest / (whole or largest)))
        return max([key for key, size in sizes.items() if size >= _USABLE_PIVOT * largest])

    def express(self, vector: Vector) -> Vector:
        """The multiples of the kept vectors, by their order of arrival, that add up to `vector`."""
        rows = self.rows
        _, of_rows = self.reduce(vector)
        queue = [-index for index in of_rows]  # latest first
        heapify(queue)
        result: Vector = {}
        while queue:
            index = -heappop(queue)
            if index not in of_rows:
                continue
            _, inverse, _, earlier = rows[index]
            result[index] = amount = of_rows.pop(index) * inverse
            if earlier:
                for other in earlier:
                    if other not in of_rows:
                        heappush(queue, -other)
                add_into(of_rows, earlier, -amount)
        return result

    def dual(self, products: Sequence[Number], zero: Number) -> Vector:
        """The vector whose dot products with the kept vectors are `products`."""
        with_rows: list[Number] = []
        for row, product in zip(self.rows, products):
            earlier = [-factor * with_rows[index] for index, factor in row.taken.items()]
            with_rows.append(total([product, *earlier], zero) * row.inverse)
        values: Vector = {}
        for row, product in zip(reversed(self.rows), reversed(with_rows)):
            values[row.pivot] = total([product, *_known_terms(row, values)], zero)
        return values

    def solution(self, given: Vector, zero: Number) -> Vector:
        """Reads the vectors as equations equal to zero. Unknowns neither fixed nor `given` are zero."""
        values = dict(given)
        for row in reversed(self.rows):
            value = total(_known_terms(row, values), zero)
            if value:
                values[row.pivot] = value
        return values


def _exact_pivot(left: Vector) -> int | None:
    for key in sorted(left, reverse=True):
        if key != CONSTANT and not vanishes(left[key]):
            return key
    return None


def _weighted(vector: Vector, weight: Callable[[int], float]) -> dict[int, float]:
    return {key: abs(as_float(value)) * weight(key) for key, value in vector.items() if key != CONSTANT}


def _known_terms(row: Row, values: Vector) -> list[Number]:
    return [factor * values[key] for key, factor in row.rest.items() if key in values]
