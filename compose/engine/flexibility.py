"""The congruence equations of the redundants, in exact arithmetic or in floats.

A movement of one tip reaches a gap through the rigid rest of the primary structure. Its lever is the
force that the unit redundant puts on that tip, so a gap is a unit state's dot product with the movements.
"""

from collections.abc import Sequence
from typing import Protocol

from compose.algebra.linear import Vector, add_into, dot
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.algebra.systems import factorised
from compose.errors import TooLarge

Flexibility = dict[int, Vector]  # the movements under a unit value of each unknown

MAX_EXACT_REDUNDANTS = 1200
_MAX_PRODUCTS = 1_000_000


class Equations(Protocol):
    error: float  # an estimate, relative to the values that `close` last found

    def state(self, j: int) -> Vector:
        """The forces under a unit value of unknown j."""

    def column(self, j: int) -> Vector:
        """The gaps under a unit value of unknown j."""

    def close(self, movements: Vector) -> tuple[Sequence[Number], Sequence[Number], Vector]:
        """The gaps that these movements open, the unknowns that close them, and the forces those add."""


class ExactEquations:
    """Also for wide numbers, which have digits to spare."""

    error = 0.0

    def __init__(self, ring: Ring, states: list[Vector], flexibility: Flexibility, zero: Number) -> None:
        self._states, self._zero = states, zero
        levers: dict[int, Vector] = {}
        for i, state in enumerate(states):
            for column, value in state.items():
                if column in flexibility:
                    levers.setdefault(column, {})[i] = value
        products = sum(len(users) ** 2 for users in levers.values())
        if products > _MAX_PRODUCTS:
            raise TooLarge
        ring.effort.spend(products)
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
        self._system = factorised(ring, self._columns)

    def state(self, j: int) -> Vector:
        return self._states[j]

    def column(self, j: int) -> Vector:
        return self._columns[j]

    def close(self, movements: Vector) -> tuple[Sequence[Number], Sequence[Number], Vector]:
        gaps = [dot(state, movements, self._zero) for state in self._states]
        found = self._system.solve({i: -gap for i, gap in enumerate(gaps) if gap})
        forces: Vector = {}
        for j, value in found.items():
            add_into(forces, self._states[j], value)
        return gaps, [found.get(j, self._zero) for j in range(len(gaps))], forces
