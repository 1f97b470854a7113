"""Sparse elimination, one vector at a time, for exact numbers and floats alike."""

from collections.abc import Callable, Sequence
from heapq import heapify, heappop, heappush

from compose.algebra.evaluate import vanishes
from compose.algebra.number import Number, as_float

Vector = dict[int, Number]
CONSTANT = -1  # the key of an equation's constant term
CANCELLED = 1e-13  # a float difference this much smaller than its parts is zero
DEPENDENT = 1e-10  # a float remainder this much smaller than its vector is zero
_SMALL_PIVOT = 1e-2  # a larger one needs no second look


def add_into(target: Vector, source: Vector, factor: Number) -> None:
    """target += factor · source, keeping no zeros."""
    for key, value in source.items():
        term = value * factor
        if key in target:
            total = target[key] + term
            if total and (type(total) is not float or abs(total) > CANCELLED * abs(term)):
                target[key] = total
            else:
                del target[key]
        elif term:
            target[key] = term


def dot(a: Vector, b: Vector, zero: Number) -> Number:
    if len(b) < len(a):
        a, b = b, a
    return sum((value * b[key] for key, value in a.items() if key in b), zero)


def plus(a: Number, b: Number) -> Number:
    result = a + b
    return 0.0 if type(result) is float and abs(result) <= CANCELLED * abs(a) else result


def minus(a: Number, b: Number) -> Number:
    """a − b, where floats that cancel give zero, not noise."""
    result = a - b
    if type(result) is float and abs(result) <= CANCELLED * abs(as_float(a)):
        return 0.0
    return result


def total(terms: Sequence[Number], zero: Number) -> Number:
    """A sum in which floats that cancel give zero, not noise."""
    result = sum(terms, zero)
    if type(result) is float and terms and abs(result) <= CANCELLED * max(map(abs, terms)):
        return zero
    return result


def cancels(terms: Sequence[Number]) -> bool:
    """Whether the terms add up to zero: exactly, or to nine digits of the largest float."""
    rest = sum(terms)
    return abs(rest) <= 1e-9 * max(map(abs, terms)) if isinstance(rest, float) else vanishes(rest)


class Echelon:
    """Keeps the vectors that are independent of those before them, as a sparse LU factorisation.

    `weight` puts floats of different dimensions on one scale; exact numbers do not need it.
    Among usable pivots the highest key wins.
    """

    def __init__(self, weight: Callable[[int], float] | None = None) -> None:
        self.weight = weight
        self.position: dict[int, int] = {}
        self.rows: list[tuple[int, Vector]] = []  # (pivot key, the other entries over −pivot)
        self.history: list[tuple[Number, Vector]] = []  # (1/pivot, multiples of earlier rows)
        self.weakest = 1.0  # of the small float pivots, each over the size of its vector

    def __len__(self) -> int:
        return len(self.rows)

    def reduce(self, vector: Vector) -> tuple[Vector, Vector]:
        """What is left of `vector`, and how much of each row was taken out."""
        position, rows = self.position, self.rows
        left = dict(vector)
        taken: Vector = {}
        queue = [position[key] for key in left if key in position]
        heapify(queue)
        while queue:
            index = heappop(queue)
            key, rest = rows[index]
            if key in left:
                taken[index] = factor = left.pop(key)
                if rest:
                    for other in rest:
                        if other not in left and other in position:
                            heappush(queue, position[other])
                    add_into(left, rest, factor)
        return left, taken

    def add(self, vector: Vector) -> int | None:
        """The new pivot's key, or None if the vector depends on the earlier ones."""
        left, taken = self.reduce(vector)
        key = self._pivot(left, vector) if left else None
        if key is not None:
            inverse = 1 / left.pop(key)
            self.position[key] = len(self.rows)
            self.rows.append((key, {other: -value * inverse for other, value in left.items()}))
            self.history.append((inverse, taken))
        return key

    def _pivot(self, left: Vector, vector: Vector) -> int | None:
        weight = self.weight
        if weight is None:
            for key in sorted(left, reverse=True):
                if key != CONSTANT and not vanishes(left[key]):
                    return key
            return None
        sizes = {key: abs(value) * weight(key) for key, value in left.items() if key != CONSTANT}
        largest = max(sizes.values(), default=0.0)
        if largest < _SMALL_PIVOT:
            whole = max((abs(value) * weight(key) for key, value in vector.items() if key != CONSTANT), default=0.0)
            if largest <= DEPENDENT * whole:
                return None
            self.weakest = min(self.weakest, float(largest / (whole or largest)))
        return max([key for key, size in sizes.items() if size >= 0.3 * largest])

    def express(self, vector: Vector) -> Vector:
        """The multiples of the kept vectors, by their order of arrival, that add up to `vector`."""
        history = self.history
        taken = self.reduce(vector)[1]
        queue = [-index for index in taken]
        heapify(queue)
        result: Vector = {}
        while queue:
            index = -heappop(queue)
            if index in taken:
                inverse, earlier = history[index]
                result[index] = amount = taken.pop(index) * inverse
                if earlier:
                    for other in earlier:
                        if other not in taken:
                            heappush(queue, -other)
                    add_into(taken, earlier, -amount)
        return result

    def dual(self, products: Sequence[Number], zero: Number) -> Vector:
        """The vector whose dot products with the kept vectors are `products`."""
        on_rows: list[Number] = []
        for (inverse, earlier), product in zip(self.history, products):
            on_rows.append(total([product, *(-c * on_rows[i] for i, c in earlier.items())], zero) * inverse)
        values: Vector = {}
        for (key, rest), product in zip(reversed(self.rows), reversed(on_rows)):
            values[key] = total([product, *(c * values[other] for other, c in rest.items() if other in values)], zero)
        return values

    def solution(self, given: Vector, zero: Number) -> Vector:
        """Reads the vectors as equations equal to zero. Unknowns neither fixed nor `given` are zero."""
        values = dict(given)
        for key, rest in reversed(self.rows):
            value = total([c * values[other] for other, c in rest.items() if other in values], zero)
            if value:
                values[key] = value
        return values
