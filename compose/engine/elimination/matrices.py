"""The matrix of the gaps, unit forces × flexibility × unit forces, and its solution in exact or wide numbers."""

from collections.abc import Sequence
from typing import Protocol

from compose.algebra.linear import Vector, add_into, dot
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.algebra.systems import factorised
from compose.engine.elimination.deformations import Flexibility
from compose.engine.redundants.gaps import solve_for_unknowns
from compose.errors import TooLarge

_MAX_PRODUCTS = 1_000_000


class GapMatrix(Protocol):
    """Factorised once, for any number of loadings."""

    error: float  # an estimate, relative to the values that `close` last found

    def unit_forces(self, j: int) -> Vector:
        """The forces under a unit value of unknown j."""

    def coefficients(self, j: int) -> Vector:
        """The gaps under a unit value of unknown j."""

    def close(self, deformations: Vector) -> tuple[Sequence[Number], Sequence[Number], Vector]:
        """The gaps that these deformations open, the unknowns that close them, and the forces that those add."""


class ExactMatrix:
    """Also for wide numbers, which have digits to spare."""

    error = 0.0

    def __init__(self, ring: Ring, unit_forces: list[Vector], flexibility: Flexibility, zero: Number) -> None:
        self._unit_forces, self._zero = unit_forces, zero
        levers: dict[int, Vector] = {}  # of each deformation, on each gap
        for i, forces in enumerate(unit_forces):
            for column, force in forces.items():
                if column in flexibility:
                    levers.setdefault(column, {})[i] = force
        products = sum(len(on_gaps) ** 2 for on_gaps in levers.values())
        if products > _MAX_PRODUCTS:
            raise TooLarge
        ring.effort.spend(products)
        self._coefficients = [_product(levers, _product(flexibility, forces)) for forces in unit_forces]
        self._system = factorised(ring, self._coefficients)

    def unit_forces(self, j: int) -> Vector:
        return self._unit_forces[j]

    def coefficients(self, j: int) -> Vector:
        return self._coefficients[j]

    def close(self, deformations: Vector) -> tuple[Sequence[Number], Sequence[Number], Vector]:
        gaps = [dot(forces, deformations, self._zero) for forces in self._unit_forces]
        values, added = solve_for_unknowns(self._system, self._unit_forces, gaps, self._zero)
        return gaps, values, added


def _product(columns: dict[int, Vector], vector: Vector) -> Vector:
    """Of a sparse matrix and a vector."""
    found: Vector = {}
    for key, value in vector.items():
        if key in columns:
            add_into(found, columns[key], value)
    return found
