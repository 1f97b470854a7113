"""The quantity on one stretch of the symbol's range."""

import math
from abc import ABC, abstractmethod
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from flint import fmpq

from compose.algebra.calculus import S, at, is_polynomial, moving_functions, varies
from compose.algebra.derivatives import derivative
from compose.algebra.evaluate import approximate, vanishes
from compose.algebra.exact import ZERO, Exact, rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.studies.finding.axis import ORIGIN, Axis, Point
from compose.studies.finding.polynomials import Solved, Zero
from compose.studies.finding.sampling import trend
from compose.studies.finding.zeros import is_zero_at, zeros_of

_MAX_LETTERED_TERMS = 60
_FAR, _NEAR = fmpq(1, 10**12), fmpq(1, 10**24)


class Height(NamedTuple):
    """A value of the quantity, or the way in which it grows beyond all bounds."""

    value: Point
    infinite: int = 0  # +1 or −1


class Law(ABC):
    """It holds strictly between `low` and `high`. With no `high` the stretch has no end."""

    formula: Number | None = None

    def __init__(self, low: Point, high: Point | None) -> None:
        self.low, self.high = low, high

    @abstractmethod
    def is_always(self, axis: Axis, target: Number) -> bool: ...

    @abstractmethod
    def is_level(self, axis: Axis) -> bool: ...

    @abstractmethod
    def meeting(self, axis: Axis, target: Number) -> list[Solved]: ...

    @abstractmethod
    def stationary(self, axis: Axis) -> list[Solved]: ...

    @abstractmethod
    def limit(self, axis: Axis, point: Point | None, side: int) -> Height:
        """As the symbol comes to the point from above (+1) or from below (−1). With no point, as it grows."""

    @abstractmethod
    def number(self, values: dict[str, Number], s: float) -> float:
        """For a plot. It is nan where there is none."""

    def slope_beside(self, axis: Axis, point: Point, side: int) -> int | None:
        """The sign of the derivative, if a formula tells it."""
        return None


class ClosedLaw(Law):
    """One formula in s."""

    formula: Number

    def __init__(self, formula: Number, low: Point, high: Point | None) -> None:
        super().__init__(low, high)
        self.formula = formula

    @cached_property
    def slope(self) -> Number:
        return derivative(self.formula)

    def is_always(self, axis: Axis, target: Number) -> bool:
        return vanishes(axis.valued(self.formula - target))

    def is_level(self, axis: Axis) -> bool:
        return not varies(axis.valued(self.formula))

    def meeting(self, axis: Axis, target: Number) -> list[Solved]:
        return self._zeros(axis, self.formula - target)

    def stationary(self, axis: Axis) -> list[Solved]:
        return self._zeros(axis, self.slope)

    def _zeros(self, axis: Axis, law: Number) -> list[Solved]:
        solved = zeros_of(axis, law, self.low, self.high)
        valued = axis.valued(law)
        if not (isinstance(valued, Exact) and moving_functions(valued)):
            return solved  # A ratio of polynomials is in lowest terms.
        return [one._replace(zeros=[self._unless_hollow(axis, valued, zero) for zero in one.zeros]) for one in solved]

    def _unless_hollow(self, axis: Axis, law: Number, zero: Zero) -> Zero:
        """A taper's formula is 0/0 where the taper vanishes, and that is no root."""
        divisor = axis.ring.number(axis.ring.fraction(law)[1])
        if zero.is_false or axis.sign(zero.point.number) != 1:
            return zero
        for factor in axis.factors(divisor):
            if is_polynomial(factor):
                poles = (pole for one in zeros_of(axis, factor, self.low, self.high) for pole in one.zeros)
                for pole in poles:
                    if math.isclose(_roughly(axis, pole.point), _roughly(axis, zero.point), rel_tol=1e-6):
                        height = _limit(axis, law, pole.point, 1)
                        return zero._replace(is_false=bool(height.infinite or height.value.number))
        return zero

    def limit(self, axis: Axis, point: Point | None, side: int) -> Height:
        if point is None:
            return _limit(axis, at(self.formula, 1 / axis.s), ORIGIN, 1)
        return _limit(axis, self.formula, point, side)

    def number(self, values: dict[str, Number], s: float) -> float:
        return approximate(self.formula, values | {S: rational(s)})

    def slope_beside(self, axis: Axis, point: Point, side: int) -> int | None:
        with suppress(ZeroDivisionError):
            return axis.sign(axis.beside(self.slope, point, side))
        return None


def _roughly(axis: Axis, point: Point) -> float:
    """With any numbers for the symbols that have none, which tells whether two formulas are one."""
    unset = sorted(axis.unset(point.number))
    return approximate(point.number, {name: fmpq(7 + 2 * i, 5) for i, name in enumerate(unset)} | dict(axis.values))


def _limit(axis: Axis, law: Number, point: Point, side: int) -> Height:
    valued = axis.valued(law)
    is_rational = not (isinstance(valued, Exact) and moving_functions(valued))
    divisor = axis.ring.number(axis.ring.fraction(valued)[1])
    with suppress(ZeroDivisionError):
        if not is_zero_at(axis, divisor, point):
            return Height(_with_letters(axis, law, point, axis.value_at(law, point)))
    if is_rational or point.rounded:
        return Height(ORIGIN, axis.settled_sign(axis.beside(law, point, side)))
    return _by_approach(axis, valued, point, side)


def _by_approach(axis: Axis, law: Number, point: Point, side: int) -> Height:
    """From two values very near the point."""
    place = axis.valued(point.number)
    if not symbols_of(place):
        law, place = at(law, place + side * axis.s), ZERO
        side = 1
    far, near = (axis.value_at(law, Point(place * (1 + side * step) or step, True)) for step in (_FAR, _NEAR))
    limit = trend(_roughly(axis, far), _roughly(axis, near))
    if math.isinf(limit):
        return Height(ORIGIN, axis.settled_sign(near.number))
    return Height(near if limit else ORIGIN)


def _with_letters(axis: Axis, law: Number, point: Point, value: Point) -> Point:
    """The same value as a formula in the user's symbols, where that is short."""
    if value.rounded or not isinstance(law, Exact) or len(law.n) + len(law.d) > _MAX_LETTERED_TERMS:
        return value
    if not (symbols_of(law) | symbols_of(point.number)) & axis.values.keys():
        return value
    if point.number and symbols_of(law) & axis.values.keys() and not symbols_of(point.number):
        return value  # A number beside letters would hide its unit.
    with suppress(ZeroDivisionError, ModelError):
        lettered = at(law, point.number)
        if axis.sign(lettered - value.number) == 0:
            return Point(lettered)
    return value
