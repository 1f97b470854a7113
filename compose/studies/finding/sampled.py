"""A quantity that has no formula on its stretch. Each of its values is a solve in floating point."""

import math
from collections.abc import Callable
from functools import cache, cached_property

from compose.algebra.calculus import S
from compose.algebra.evaluate import approximate
from compose.algebra.exact import ZERO, rational
from compose.algebra.number import Number
from compose.studies.finding import sampling
from compose.studies.finding.axis import ORIGIN, Axis, Point
from compose.studies.finding.laws import Height, Law
from compose.studies.finding.polynomials import Solved, Zero

_SAMPLES = 40
_PER_DECADE_OF_A_LENGTH, _PER_DECADE = 6, 2
_SPREAD_OF_A_LENGTH = 1e4  # on either side of the structure's size
_LEAST, _MOST = 1e-9, 1e18  # of any other symbol
_LEVEL = 1e-10


class SampledLaw(Law):
    """`size` is that of the structure, if the symbol is a length: it tells where to look on a stretch with no end."""

    FEWEST = 3  # samples that can be solved, for the stretch to count

    def __init__(
        self, solve: Callable[[float], float], axis: Axis, low: Point, high: Point | None, size: float | None
    ) -> None:
        super().__init__(low, high)
        self._solve, self._values, self._size = cache(solve), axis.values, size

    @cached_property
    def grid(self) -> list[float]:
        """The samples at which the model can be solved."""
        return [s for s in self._planned() if math.isfinite(self._solve(s))]

    @property
    def middle(self) -> float:
        planned = self._planned()
        return planned[len(planned) // 2]

    def _planned(self) -> list[float]:
        low = approximate(self.low.number, self._values)
        if self.high:
            return sampling.even_grid(low, approximate(self.high.number, self._values), _SAMPLES)
        if self._size:
            least, most = self._size / _SPREAD_OF_A_LENGTH, self._size * _SPREAD_OF_A_LENGTH
            return sampling.growing_grid(low, least, most, _PER_DECADE_OF_A_LENGTH)
        return sampling.growing_grid(low, max(_LEAST, low * _LEAST), _MOST, _PER_DECADE)

    def _excess(self, target: Number, s: float) -> float:
        value, wanted = self._solve(s), approximate(target, {**self._values, S: rational(s)})
        return value - wanted

    def is_always(self, axis: Axis, target: Number) -> bool:
        return all(abs(self._excess(target, s)) <= _LEVEL * abs(self._solve(s)) for s in self.grid)

    def is_level(self, axis: Axis) -> bool:
        return self.is_always(axis, rational(self._solve(self.grid[0])))

    def meeting(self, axis: Axis, target: Number) -> list[Solved]:
        return _as_solved(sampling.zeros_between(lambda s: self._excess(target, s), self.grid))

    def stationary(self, axis: Axis) -> list[Solved]:
        return _as_solved(sampling.turning_points(self._solve, self.grid))

    def limit(self, axis: Axis, point: Point | None, side: int) -> Height:
        if point is not None and point not in (self.low, self.high):
            return Height(Point(rational(self._solve(approximate(point.number, self._values))), rounded=True))
        near, far = self.grid[:2] if side > 0 else self.grid[:-3:-1]
        at_near, at_far = self._solve(near), self._solve(far)
        value = sampling.trend(at_far, at_near) if at_near else 0.0
        if math.isinf(value):
            return Height(ORIGIN, 1 if value > 0 else -1)
        if value and point is not None:  # The samples stop just short of the end.
            value += (at_near - at_far) * (approximate(point.number, self._values) - near) / (near - far)
        return Height(Point(rational(value), rounded=True))

    def number(self, values: dict[str, Number], s: float) -> float:
        return self._solve(s)


def _as_solved(roots: list[float]) -> list[Solved]:
    return [Solved(ZERO, "sampled", [Zero(Point(rational(root), rounded=True)) for root in roots])]
