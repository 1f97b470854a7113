"""The equations that close the gaps, however the gaps were found."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.linear import minus, plus
from compose.algebra.number import Number
from compose.algebra.systems import factorised
from compose.hand.primary import Redundant
from compose.model.structure import Model


class Compatibility(NamedTuple):
    """For each redundant i: gaps[i][0] + Σ gaps[i][j]·Xj = target − give·Xi, where j counts from 1."""

    redundants: Sequence[Redundant]
    gaps: Sequence[Sequence[Number]]
    values: Sequence[Number]


def close_gaps(model: Model, redundants: Sequence[Redundant], gaps: Sequence[Sequence[Number]]) -> Compatibility:
    columns = []
    for j, redundant in enumerate(redundants):
        column = {i: row[j + 1] for i, row in enumerate(gaps)}
        column[j] = plus(column[j], redundant.give)
        columns.append({i: value for i, value in column.items() if value})
    sides = {i: minus(redundant.target, gaps[i][0]) for i, redundant in enumerate(redundants)}
    found = factorised(model.ring, columns).solve({i: side for i, side in sides.items() if side})
    return Compatibility(redundants, gaps, [found.get(j, model.zero) for j in range(len(redundants))])
