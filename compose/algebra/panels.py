"""Functions known by their values at Gauss's points, on panels that cover the range from 0 to 1.

Unlike a plain quadrature they can be integrated up to each point and then used again, as a moment is inside ∫M/EI.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal, localcontext
from functools import cache
from itertools import repeat
from operator import add, mul, sub, truediv
from typing import NamedTuple

from flint import arb, arb_mat

from compose.algebra.elementary import midpoint
from compose.algebra.evaluate import working_precision
from compose.algebra.number import Number, as_float
from compose.algebra.wide import Precision, Wide

Values = list[Decimal]

_FEWEST_POINTS = 12
_GOOD_ENOUGH = Decimal("1e-9")  # where an end is singular, and no more digits are to be had


class Panel(NamedTuple):
    """One of the 2^depth equal parts of the range."""

    depth: int
    number: int

    def halves(self) -> list[Panel]:
        return [Panel(self.depth + 1, 2 * self.number), Panel(self.depth + 1, 2 * self.number + 1)]


class TooCoarse(Exception):
    """An integral needs these panels halved."""

    def __init__(self, panels: set[Panel]) -> None:
        self.panels = panels


class NotConverging(Exception):
    """Halving the panels brings an integral no nearer to a value."""


class _Rule(NamedTuple):
    """Gauss's rule on the range from 0 to 1."""

    points: Values
    weights: Values
    partial: list[Values]  # the weights that integrate from 0 to each point
    tails: list[Values]  # and those that give the two highest coefficients of the Legendre series


@cache
def _rule(digits: int) -> _Rule:
    precision = Precision(digits)
    count = max(_FEWEST_POINTS, 2 * digits // 5)

    def decimals(balls: Iterable[arb]) -> Values:
        return [precision.decimal(midpoint(ball)) for ball in balls]

    with working_precision(precision.bits + 4 * count):
        roots, weights = zip(*(arb.legendre_p_root(count, k, weight=True) for k in reversed(range(count))))
        legendre = [[x.legendre_p(degree) for x in roots] for degree in range(count + 1)]
        to_series = [[(2 * k + 1) * w * p / 2 for w, p in zip(weights, legendre[k])] for k in range(count)]
        # Half the integral of each Legendre polynomial, from −1 to each root.
        integrals = [[(x + 1) / 2 for x in roots]]
        integrals += [
            [(above - below) / (4 * k + 2) for above, below in zip(legendre[k + 1], legendre[k - 1])]
            for k in range(1, count)
        ]
        partial = arb_mat(integrals).transpose() * arb_mat(to_series)
        return _Rule(
            points=decimals((x + 1) / 2 for x in roots),
            weights=decimals(w / 2 for w in weights),
            partial=[decimals(row) for row in partial.tolist()],
            tails=[decimals(row) for row in to_series[-2:]],
        )


def _dot(first: Values, second: Values) -> Decimal:
    return sum(map(mul, first, second), Decimal(0))


def _size(value: Decimal) -> Decimal:
    return value.copy_abs() if value.is_finite() else Decimal(0)


class Samples:
    """A function's values, panel after panel. It has the arithmetic of a `Number`."""

    __slots__ = ("values", "precision")

    def __init__(self, values: Values, precision: Precision) -> None:
        self.values, self.precision = values, precision

    def _with(self, other: Number, operation: Callable[[Decimal, Decimal], Decimal]) -> Samples:
        others = other.values if isinstance(other, Samples) else repeat(self.precision.decimal(other))
        with localcontext(self.precision.context):
            return Samples(list(map(operation, self.values, others)), self.precision)

    def _unless_cancelled(self, result: Samples) -> Number:
        """A function that is nothing but rounding noise would never look smooth, however fine the panels."""
        largest, left = (max(map(_size, one.values)) for one in (self, result))
        is_noise = not left or largest.adjusted() - left.adjusted() >= self.precision.noise_digits - 1
        return 0 if is_noise else result

    def __add__(self, other: Number) -> Number:
        return self._unless_cancelled(self._with(other, add))

    __radd__ = __add__

    def __sub__(self, other: Number) -> Number:
        return self._unless_cancelled(self._with(other, sub))

    def __rsub__(self, other: Number) -> Number:
        return -self + other

    def __mul__(self, other: Number) -> Number:
        return self._with(other, mul) if other else 0

    __rmul__ = __mul__

    def __truediv__(self, other: Number) -> Number:
        return self._with(other, truediv)

    def __rtruediv__(self, other: Number) -> Number:
        return self**-1 * other

    def __pow__(self, exponent: int) -> Number:
        return self._with(exponent, pow)

    def __neg__(self) -> Number:
        return self * -1


class Grid:
    """Some panels, in order. None is halved beyond `max_depth`."""

    def __init__(self, panels: Sequence[Panel], precision: Precision, max_depth: int) -> None:
        self.panels, self.precision, self.max_depth = panels, precision, max_depth
        self._rule = _rule(precision.digits)

    def refined(self, coarse: set[Panel]) -> Grid:
        panels = [part for panel in self.panels for part in (panel.halves() if panel in coarse else [panel])]
        return Grid(panels, self.precision, self.max_depth)

    def points(self, panel: Panel) -> list[Number]:
        return [(Wide(point, self.precision) + panel.number) / 2**panel.depth for point in self._rule.points]

    def samples(self, values: Iterable[Number]) -> Samples:
        return Samples([self.precision.decimal(as_float(value)) for value in values], self.precision)

    def running(self, function: Samples) -> Samples:
        """The integral from 0 to each point."""
        found: Values = []
        with localcontext(self.precision.context):
            so_far = Decimal(0)
            for panel, values in self._by_panel(function):
                found += [so_far + _dot(weights, values) / 2**panel.depth for weights in self._rule.partial]
                so_far += _dot(self._rule.weights, values) / 2**panel.depth
        return Samples(found, self.precision)

    def integral(self, function: Samples) -> Wide:
        """From 0 to 1. Raises TooCoarse unless it has all the digits that are not left to noise."""
        if not all(value.is_finite() for value in function.values):
            raise NotConverging
        with localcontext(self.precision.context):
            value = size = Decimal(0)
            errors: dict[Panel, Decimal] = {}
            for panel, values in self._by_panel(function):
                own_size = _dot(self._rule.weights, [abs(one) for one in values])
                value += _dot(self._rule.weights, values) / 2**panel.depth
                size += own_size / 2**panel.depth
                if own_size:
                    # Gauss's rule is exact to twice the degree of the series, so its error is the tail's square.
                    tail = max(abs(_dot(weights, values)) for weights in self._rule.tails)
                    errors[panel] = tail * tail / own_size / 2**panel.depth
            noise = size.scaleb(-self.precision.noise_digits)
            coarse = {panel for panel, error in errors.items() if error > noise / 1000 and panel.depth < self.max_depth}
            if coarse:
                raise TooCoarse(coarse)
            if sum(errors.values()) > _GOOD_ENOUGH * size:
                raise NotConverging
            return Wide(value if abs(value) > noise else Decimal(0), self.precision)

    def _by_panel(self, function: Samples) -> list[tuple[Panel, Values]]:
        count = len(self._rule.points)
        return [(panel, function.values[i * count : (i + 1) * count]) for i, panel in enumerate(self.panels)]
