"""The same congruence equations as sparse matrices of floats. Imported only on the numeric path."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from compose.algebra.linear import CANCELLED, Vector
from compose.algebra.number import Number
from compose.engine.flexibility import Flexibility
from compose.engine.release import Primary
from compose.errors import Imprecise

_FAR_REACHING = 24  # forces in a unit state, above which all states are found at once
_BATCH = 1000


def as_matrix(columns: Sequence[Vector], height: int) -> sparse.csc_array:
    starts = np.cumsum([0, *map(len, columns)])
    rows = np.fromiter(chain.from_iterable(columns), int, starts[-1])
    values = np.fromiter(chain.from_iterable(map(dict.values, columns)), float, starts[-1])
    return sparse.csc_array((values, rows, starts), shape=(height, len(columns)))


def _as_vector(matrix: sparse.csc_array, j: int) -> Vector:
    span = slice(matrix.indptr[j], matrix.indptr[j + 1])
    return {i: value for i, value in zip(matrix.indices[span].tolist(), matrix.data[span].tolist()) if value}


def unit_states(primary: Primary, columns: list[int]) -> sparse.csc_array:
    height = len(primary.equilibrium.columns)
    if len(columns) < 20 or len(primary.unit_state(columns[len(columns) // 2])) < _FAR_REACHING:
        return as_matrix([primary.unit_state(column) for column in columns], height)
    return sparse.hstack([_batch(primary, columns[i : i + _BATCH]) for i in range(0, len(columns), _BATCH)], "csc")


def _batch(primary: Primary, columns: list[int]) -> sparse.csc_array:
    """`Echelon.express`, with a row of all the states in place of each number."""
    echelon, equilibrium = primary.echelon, primary.equilibrium
    left = as_matrix([equilibrium.columns[column] for column in columns], equilibrium.size).toarray("C")
    for key, rest in echelon.rows:
        for other, c in rest.items():
            left[other] += c * left[key]
    states = np.zeros((len(equilibrium.columns), len(columns)))
    for index in reversed(range(len(echelon))):
        inverse, earlier = echelon.history[index]
        amount = states[primary.kept[index]] = left[echelon.rows[index][0]] * -inverse
        for other, c in earlier.items():
            left[echelon.rows[other][0]] += c * amount
    states[columns, np.arange(len(columns))] = 1.0
    # What cancelled must be zero, or the matrix would fill with noise.
    size = np.abs(states)
    rows, which = np.nonzero(
        size > CANCELLED / 10 * size.max(axis=0) / max(primary.model.scale, 1 / primary.model.scale)
    )
    return sparse.csc_array((states[rows, which], (rows, which)), shape=states.shape)


class FloatEquations:
    def __init__(self, states: sparse.csc_array, flexibility: Flexibility) -> None:
        height = states.shape[0]
        self._states = states
        self._flexibility = as_matrix([flexibility.get(column, {}) for column in range(height)], height)
        self._matrix = sparse.csc_array(states.T @ (self._flexibility @ states))
        try:
            # Symmetric and positive definite: pivots on the diagonal are stable in any units.
            self._factors = splu(self._matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
        except RuntimeError:
            raise Imprecise from None
        self.error = 0.0

    def state(self, j: int) -> Vector:
        return _as_vector(self._states, j)

    def column(self, j: int) -> Vector:
        return _as_vector(self._matrix, j)

    def close(self, movements: Vector) -> tuple[Sequence[Number], Sequence[Number], Vector]:
        states = self._states
        moved = as_matrix([movements], states.shape[0]).toarray().ravel()
        gaps = _chopped(states.T, moved)
        values = self._factors.solve(-gaps)
        for _ in range(2):
            # Measure what is still open on the structure itself, and close that too.
            correction = self._factors.solve(states.T @ (moved + self._flexibility @ (states @ values)))
            values -= correction
        weights = np.sqrt(self._matrix.diagonal())
        weighted = np.abs(values) * weights
        if not np.isfinite(weighted).all():
            raise Imprecise
        if gaps.any() and weighted.any():
            # What refining still changes is the rounding noise in the values.
            self.error = float((np.abs(correction) * weights).max() / weighted.max())
        values[weighted < 1e-3 * CANCELLED * weighted.max() * (len(values) < 50)] = 0.0
        forces = _chopped(states, values)
        return gaps.tolist(), values.tolist(), {i: value for i, value in enumerate(forces.tolist()) if value}


def _chopped(matrix: sparse.csc_array, vector: np.ndarray) -> np.ndarray:
    product = matrix @ vector
    product[np.abs(product) <= CANCELLED * (abs(matrix) @ np.abs(vector))] = 0.0
    return product
