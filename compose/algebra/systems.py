"""A square, non-singular matrix of exact numbers, factorised once for many right-hand sides."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat

from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.linear import Echelon, Vector, add_into, total
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.errors import NoClosedForm, TooLarge

_MAX_RATIONAL_OPERATIONS = 6_000_000
_MAX_SYMBOLIC_OPERATIONS = 600_000
_MAX_ADJUGATE = 9  # unknowns; the work grows with their fourth power


def factorised(ring: Ring, columns: list[Vector]) -> "Eliminated | Adjugate | DenseRational":
    operations = sum(len(column) ** 2 for column in columns)
    rational = all(type(value) is fmpq for column in columns for value in column.values())
    symbolic = not rational and any(isinstance(value, Exact) for column in columns for value in column.values())
    if operations > (_MAX_SYMBOLIC_OPERATIONS if symbolic else _MAX_RATIONAL_OPERATIONS):
        raise TooLarge
    if rational and operations > 64 * len(columns):
        return DenseRational(ring, columns)
    ring.effort.spend(operations // 2)
    if 3 < len(columns) <= _MAX_ADJUGATE and _swells(ring, [value for column in columns for value in column.values()]):
        return Adjugate(columns)
    return Eliminated(ring, columns)


def _swells(ring: Ring, entries: list[Number]) -> bool:
    """Elimination does, where several numeric roots are mixed with sums of symbols."""
    sums = [value for value in entries if type(value) is Exact]
    roots = [ring.generators[i] for i in {i for value in sums for i in ring.used(value.n)} if ring.generators[i].square]
    mixed = any(
        len(ring.collect(value.n, {i for i, g in enumerate(ring.generators) if g.symbols})) > 1 for value in sums
    )
    return mixed and len(roots) > 2 and not any(root.symbols for root in roots) and all(len(x.d) == 1 for x in sums)


class Eliminated:
    def __init__(self, ring: Ring, columns: Sequence[Vector]) -> None:
        self._ring = ring
        # Keys are reversed so that the pivots run down the diagonal and a band stays a band.
        self._last = len(columns) - 1
        flipped = [self._flip(column) for column in columns]
        self._relaxed = not self._factorise(flipped, give_up=True)
        if self._relaxed:
            with ring.relations.relaxed():
                self._factorise(flipped, give_up=False)

    def _flip(self, vector: Vector) -> Vector:
        return {self._last - key: value for key, value in vector.items()}

    def _factorise(self, columns: list[Vector], give_up: bool) -> bool:
        self._echelon = Echelon()
        for column in columns:
            if self._echelon.add(column) is None:
                raise NoClosedForm("The congruence equations have no exact solution. Give the symbols values.")
            inverse = self._echelon.rows[-1].inverse
            if give_up and type(inverse) is Exact and self._ring.relations.has_roots(inverse.d):
                return False
        return True

    def solve(self, vector: Vector) -> Vector:
        if not self._relaxed:
            return self._echelon.express(self._flip(vector))
        with self._ring.relations.relaxed():
            found = self._echelon.express(self._flip(vector))
        return {key: value for key, raw in found.items() if (value := self._ring.normal(raw))}


class Adjugate:
    """Faddeev and LeVerrier's recurrence. It divides only by integers, so several roots stay reduced throughout."""

    def __init__(self, columns: Sequence[Vector]) -> None:
        size = len(columns)
        self._columns: list[Vector] = [{i: ONE} for i in range(size)]
        for k in range(1, size + 1):
            product = [_applied(columns, column) for column in self._columns]
            self._divisor = total([column[i] for i, column in enumerate(product) if i in column], ZERO) / k
            if k < size:
                for i, column in enumerate(product):
                    add_into(column, {i: self._divisor}, -1)
                self._columns = product

    def solve(self, vector: Vector) -> Vector:
        inverse = 1 / self._divisor
        return {key: value * inverse for key, value in _applied(self._columns, vector).items()}


def _applied(columns: Sequence[Vector], vector: Vector) -> Vector:
    found: Vector = {}
    for j, value in vector.items():
        add_into(found, columns[j], value)
    return found


class DenseRational:
    """flint solves a full matrix of rationals far faster than elimination in Python."""

    def __init__(self, ring: Ring, columns: list[Vector]) -> None:
        size = len(columns)
        self._ring = ring
        self._matrix = fmpq_mat(size, size, [column.get(i, 0) for column in columns for i in range(size)])

    def solve(self, vector: Vector) -> Vector:
        # One right-hand side for each product of symbols in the loads.
        ring, size = self._ring, self._matrix.nrows()
        ring.effort.spend(size**3 // 16)
        parts: dict[Number, Vector] = {}
        for i, value in vector.items():
            n, d = ring.fraction(value)
            for powers, c in ring.terms(n):
                parts.setdefault(ring.from_terms([(powers, fmpq(1))]) / ring.number(d), {})[i] = c
        sides = fmpq_mat(size, len(parts), [part.get(i, 0) for i in range(size) for part in parts.values()])
        found: Vector = {}
        solved = self._matrix.solve(sides) if parts else sides
        for k, factor in enumerate(parts):
            add_into(found, {i: solved[i, k] for i in range(size)}, factor)
        return found
