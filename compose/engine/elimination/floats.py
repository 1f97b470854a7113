"""The matrix of the gaps in plain floats, held and factorised by SciPy."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from compose.algebra.linear import CANCELLED, Vector
from compose.algebra.number import Number, as_float
from compose.engine.elimination.deformations import Flexibility
from compose.engine.redundants.unknowns import Unknowns
from compose.engine.statics.primary import PrimaryStructure
from compose.errors import Imprecise

# NumPy finds all unit states at once faster than Python finds them one by one, if there are many and they reach far.
_MANY_REDUNDANTS = 20
_FAR_REACHING = 24  # forces in one unit state
_BATCH = 1000  # states in one dense array
_REFINEMENTS = 2
# Among few unknowns, one far below the rest is a zero of symmetry. Among many it may be a real, decaying effect.
_FEW_UNKNOWNS = 50
_NOISE = 1e-3 * CANCELLED


class FloatMatrix:
    """Its solution is refined, and what refining still changes is its estimate of the error."""

    def __init__(self, unknowns: Unknowns, flexibility: Flexibility) -> None:
        height = len(unknowns.primary.equations.columns)
        self._states = states = _unit_states(unknowns)
        self._flexibility = _as_matrix([flexibility.get(column, {}) for column in range(height)], height)
        self._matrix = sparse.csc_array(states.T @ (self._flexibility @ states))
        try:
            # Symmetric and positive definite: pivots on the diagonal are stable in any units.
            self._factors = splu(self._matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
        except RuntimeError:
            raise Imprecise from None
        self.error = 0.0

    def unit_forces(self, j: int) -> Vector:
        return _column_of(self._states, j)

    def coefficients(self, j: int) -> Vector:
        return _column_of(self._matrix, j)

    def close(self, deformations: Vector) -> tuple[Sequence[Number], Sequence[Number], Vector]:
        states = self._states
        deformed = _as_matrix([deformations], states.shape[0]).toarray().ravel()
        gaps = _product_without_noise(states.T, deformed)
        values = self._factors.solve(-gaps)
        for _ in range(_REFINEMENTS):
            # Measure what is still open on the structure itself, and close that too.
            correction = self._factors.solve(states.T @ (deformed + self._flexibility @ (states @ values)))
            values -= correction
        # Forces and couples are compared by the energy that each stores.
        weights = np.sqrt(self._matrix.diagonal())
        weighted = np.abs(values) * weights
        if not np.isfinite(weighted).all():
            raise Imprecise
        if gaps.any() and weighted.any():
            self.error = float((np.abs(correction) * weights).max() / weighted.max())
        if len(values) < _FEW_UNKNOWNS:
            values[weighted < _NOISE * weighted.max()] = 0.0
        forces = _product_without_noise(states, values)
        return gaps.tolist(), values.tolist(), {i: force for i, force in enumerate(forces.tolist()) if force}


def _as_matrix(columns: Sequence[Vector], height: int) -> sparse.csc_array:
    starts = np.cumsum([0, *map(len, columns)])
    rows = np.fromiter(chain.from_iterable(columns), int, starts[-1])
    values = np.fromiter(chain.from_iterable(map(dict.values, columns)), float, starts[-1])
    return sparse.csc_array((values, rows, starts), shape=(height, len(columns)))


def _column_of(matrix: sparse.csc_array, j: int) -> Vector:
    span = slice(matrix.indptr[j], matrix.indptr[j + 1])
    return {i: value for i, value in zip(matrix.indices[span].tolist(), matrix.data[span].tolist()) if value}


def _product_without_noise(matrix: sparse.csc_array, vector: np.ndarray) -> np.ndarray:
    product = matrix @ vector
    product[np.abs(product) <= CANCELLED * (abs(matrix) @ np.abs(vector))] = 0.0
    return product


def _unit_states(unknowns: Unknowns) -> sparse.csc_array:
    """One column of forces for each unknown."""
    primary, columns = unknowns.primary, unknowns.columns
    if not unknowns.growing and len(columns) >= _MANY_REDUNDANTS:
        typical = primary.unit_state(columns[len(columns) // 2])
        if len(typical) >= _FAR_REACHING:
            batches = [columns[first : first + _BATCH] for first in range(0, len(columns), _BATCH)]
            return sparse.hstack([_all_at_once(primary, batch) for batch in batches], "csc")
    return _as_matrix(unknowns.unit_forces(), len(primary.equations.columns))


def _all_at_once(primary: PrimaryStructure, columns: list[int]) -> sparse.csc_array:
    """`Echelon.express`, with a row of all the states in place of each number."""
    echelon, equations = primary.echelon, primary.equations
    left = _as_matrix([equations.columns[column] for column in columns], equations.row_count).toarray("C")
    pivots = [row.pivot for row in echelon.rows]
    for row in echelon.rows:
        for other, factor in row.rest.items():
            left[other] += as_float(factor) * left[row.pivot]
    states = np.zeros((len(equations.columns), len(columns)))
    for kept, row in zip(reversed(primary.kept), reversed(echelon.rows)):
        amount = states[kept] = left[row.pivot] * -as_float(row.inverse)
        for earlier, factor in row.taken.items():
            left[pivots[earlier]] += as_float(factor) * amount
    states[columns, np.arange(len(columns))] = 1.0
    # What cancelled must be zero, or the matrix would fill with noise. A couple and a force differ by a length.
    size, scale = np.abs(states), primary.model.scale
    rows, which = np.nonzero(size > CANCELLED / 10 * size.max(axis=0) / max(scale, 1 / scale))
    return sparse.csc_array((states[rows, which], (rows, which)), shape=states.shape)
