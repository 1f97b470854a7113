"""A square, non-singular matrix of exact numbers, factorised once for many right-hand sides."""

from collections.abc import Sequence
from typing import Protocol

from flint import fmpq, fmpq_mat

from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.linear import Echelon, Vector, add_into, total
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.errors import NoClosedForm, TooLarge
from compose.messages import Message

_MAX_RATIONAL_OPERATIONS = 6_000_000
_MAX_SYMBOLIC_OPERATIONS = 600_000
_ADJUGATE_SIZES = range(4, 10)  # unknowns: with fewer nothing swells, and the work grows with their fourth power
_DENSE = 8  # entries in a typical column, above which flint's dense solver beats sparse elimination in Python


class System(Protocol):
    """A factorised matrix."""

    def solve(self, vector: Vector) -> Vector:
        """The multiples of the columns that add up to `vector`."""


def factorised(ring: Ring, columns: list[Vector]) -> System:
    """By the method that suits its entries."""
    entries = [value for column in columns for value in column.values()]
    operations = sum(len(column) ** 2 for column in columns)
    has_symbols = any(isinstance(value, Exact) for value in entries)
    if operations > (_MAX_SYMBOLIC_OPERATIONS if has_symbols else _MAX_RATIONAL_OPERATIONS):
        raise TooLarge
    if operations > _DENSE**2 * len(columns) and all(type(value) is fmpq for value in entries):
        return DenseRational(ring, columns)
    ring.effort.spend(operations // 2)
    if len(columns) in _ADJUGATE_SIZES and _swells(ring, entries):
        return Adjugate(columns)
    return Eliminated(ring, columns)


def _swells(ring: Ring, entries: list[Number]) -> bool:
    """Elimination does, where several numeric roots are mixed with sums of symbols."""
    sums = [value for value in entries if type(value) is Exact]
    used = {index for value in sums for index in ring.used(value.n)}
    roots = [ring.generators[index] for index in used if ring.generators[index].square]
    if len(roots) < 3 or any(root.symbols for root in roots):
        return False
    if any(len(value.d) > 1 for value in sums):
        return False  # The adjugate would have to multiply these divisors out.
    return any(len(ring.collect(value.n, ring.with_symbols())) > 1 for value in sums)


class Eliminated:
    """Sparse elimination. If a pivot leaves a root in a divisor, it starts again with the roots as plain symbols."""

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
                raise NoClosedForm(Message("The congruence equations have no exact solution. Give the symbols values."))
            inverse = self._echelon.rows[-1].inverse
            if give_up and type(inverse) is Exact and self._ring.relations.has_roots(inverse.d):
                return False
        return True

    def solve(self, vector: Vector) -> Vector:
        if not self._relaxed:
            return self._echelon.express(self._flip(vector))
        with self._ring.relations.relaxed():
            found = self._echelon.express(self._flip(vector))
        reduced = {key: self._ring.normal(value) for key, value in found.items()}
        return {key: value for key, value in reduced.items() if value}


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
            numerator, denominator = ring.fraction(value)
            for powers, coefficient in ring.terms(numerator):
                factor = ring.from_powers(powers) / ring.number(denominator)
                parts.setdefault(factor, {})[i] = coefficient
        if not parts:
            return {}
        sides = fmpq_mat(size, len(parts), [part.get(i, 0) for i in range(size) for part in parts.values()])
        found: Vector = {}
        solved = self._matrix.solve(sides)
        for k, factor in enumerate(parts):
            add_into(found, {i: solved[i, k] for i in range(size)}, factor)
        return found
