"""The congruence equations of the redundants, in exact arithmetic or in floats.

A movement of one tip reaches a gap through the rigid rest of the primary structure. Its lever is the
force that the unit redundant puts on that tip, so a gap is a unit state's dot product with the movements.
"""

from collections.abc import Sequence
from typing import Protocol

from flint import fmpq, fmpq_mat

from compose.algebra.exact import ZERO, Number
from compose.algebra.linear import ExactSystem, Vector, add_into, dot
from compose.algebra.ring import Ring
from compose.errors import TooLarge

Flexibility = dict[int, Vector]  # the movements under a unit value of each unknown

MAX_EXACT_REDUNDANTS = 1200
_MAX_RATIONAL_OPERATIONS = 6_000_000
_MAX_SYMBOLIC_OPERATIONS = 600_000


class Equations(Protocol):
    def state(self, j: int) -> Vector:
        """The forces under a unit value of unknown j."""

    def column(self, j: int) -> Vector:
        """The gaps under a unit value of unknown j."""

    def close(self, movements: Vector) -> tuple[Sequence[Number], Sequence[Number], Vector]:
        """The gaps that these movements open, the unknowns that close them, and the forces those add."""


class ExactEquations:
    def __init__(self, ring: Ring, states: list[Vector], flexibility: Flexibility) -> None:
        self._states = states
        levers: dict[int, Vector] = {}
        for i, state in enumerate(states):
            for column, value in state.items():
                if column in flexibility:
                    levers.setdefault(column, {})[i] = value
        if sum(len(users) ** 2 for users in levers.values()) > 1_000_000:
            raise TooLarge
        self._columns: list[Vector] = []
        for state in states:
            movements: Vector = {}
            for column, value in state.items():
                if column in flexibility:
                    add_into(movements, flexibility[column], value)
            gaps: Vector = {}
            for column, value in movements.items():
                add_into(gaps, levers.get(column, {}), value)
            self._columns.append(gaps)
        operations = sum(len(column) ** 2 for column in self._columns)
        rational = all(type(value) is fmpq for column in self._columns for value in column.values())
        if operations > (_MAX_RATIONAL_OPERATIONS if rational else _MAX_SYMBOLIC_OPERATIONS):
            raise TooLarge
        dense = rational and operations > 64 * len(states)
        self._system = _DenseRational(ring, self._columns) if dense else ExactSystem(ring, self._columns)

    def state(self, j: int) -> Vector:
        return self._states[j]

    def column(self, j: int) -> Vector:
        return self._columns[j]

    def close(self, movements: Vector) -> tuple[Sequence[Number], Sequence[Number], Vector]:
        gaps = [dot(state, movements, ZERO) for state in self._states]
        found = self._system.solve({i: -gap for i, gap in enumerate(gaps) if gap})
        forces: Vector = {}
        for j, value in found.items():
            add_into(forces, self._states[j], value)
        return gaps, [found.get(j, ZERO) for j in range(len(gaps))], forces


class _DenseRational:
    """flint solves a full matrix of rationals far faster than elimination in Python."""

    def __init__(self, ring: Ring, columns: list[Vector]) -> None:
        size = len(columns)
        self._ring = ring
        self._matrix = fmpq_mat(size, size, [column.get(i, 0) for column in columns for i in range(size)])

    def solve(self, vector: Vector) -> Vector:
        # One right-hand side for each product of symbols in the loads.
        ring, size = self._ring, self._matrix.nrows()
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
