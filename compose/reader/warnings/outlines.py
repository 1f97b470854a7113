"""Where a curved segment runs, in floats."""

import math
from dataclasses import replace

from compose.algebra.evaluate import Values, approximate
from compose.algebra.number import Number
from compose.model.curves import Arc, Parabola
from compose.model.plane import Axes, Point
from compose.model.segments import Segment

_CHORDS = 16

Position = tuple[float, float]


class Outline:
    """An arc or a parabola with numbers for its symbols. They are nan where `values` lacks one."""

    def __init__(self, segment: Segment, values: Values) -> None:
        def number(size: Number) -> float:
            return approximate(size, values)

        shape = segment.shape
        assert isinstance(shape, Arc | Parabola)
        start, length = Point(*map(number, shape.start)), number(shape.length)
        self._shape: Arc | Parabola
        if isinstance(shape, Arc):
            axes = Axes(*map(number, shape.start_axes))
            self._shape = replace(shape, start=start, length=length, start_axes=axes, radius=number(shape.radius))
        else:
            self._shape = replace(shape, start=start, length=length, slope=number(shape.slope), bend=number(shape.bend))
        self._length = length

    def positions(self) -> list[Position]:
        """From end to end, and enough of them to show its extent."""
        return [self._position_at(self._length * i / _CHORDS) for i in range(_CHORDS + 1)]

    def distance_inside(self, position: Position) -> float:
        """From that position to the curve beside it. Infinite if it lies beyond the ends."""
        s = self._abscissa_beside(position)
        return math.dist(position, self._position_at(s)) if 0 < s < self._length else math.inf

    def _position_at(self, s: float) -> Position:
        x, y = self._shape.point_at(s)
        return approximate(x), approximate(y)

    def _abscissa_beside(self, position: Position) -> float:
        shape = self._shape
        offset = shape.start.to(Point(*position))
        if isinstance(shape, Parabola):
            return approximate(shape.heading * offset.x)
        along, across = map(approximate, shape.start_axes.to_local(*offset))
        radius = approximate(shape.radius)
        return radius * (math.atan2(along, radius - shape.turn * across) % math.tau)
