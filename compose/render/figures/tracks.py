"""The axis of a curved segment in floats and in the model's units. A point is a complex number."""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from compose.algebra.number import Number
from compose.model.curves import Arc, Parabola
from compose.model.shapes import Shape
from compose.render.figures.scene import unit

_RIGHT_ANGLE = math.pi / 2
_SAME = 1e-7  # relative


class ArcTrack(NamedTuple):
    """Part of a circle."""

    centre: complex
    radius: float
    phase: float  # of the radius to its start
    turn: int

    def angle_at(self, s: float) -> float:
        return self.phase + self.turn * s / self.radius

    def point(self, s: float) -> complex:
        return self.centre + cmath.rect(self.radius, self.angle_at(s))

    def velocity(self, s: float) -> complex:
        """How the point moves for each unit of s."""
        return cmath.rect(self.turn, self.angle_at(s) + _RIGHT_ANGLE)

    def outward(self, s: float) -> complex:
        """The normal on the convex side."""
        return cmath.rect(1, self.angle_at(s))

    def extremes(self, a: float, b: float) -> list[float]:
        """The abscissas between a and b where the tangent is level or upright."""
        low, high = sorted(self.angle_at(s) / _RIGHT_ANGLE for s in (a, b))
        quarters = range(math.floor(low) + 1, math.ceil(high))
        return [self.turn * self.radius * (quarter * _RIGHT_ANGLE - self.phase) for quarter in quarters]

    @property
    def least_radius(self) -> float:
        return self.radius

    def is_on(self, other: "Track") -> bool:
        """Whether the two are parts of one curve."""
        if not isinstance(other, ArcTrack):
            return False
        return abs(self.centre - other.centre) + abs(self.radius - other.radius) < _SAME * self.radius


class ParabolaTrack(NamedTuple):
    """It has the methods of an `ArcTrack`."""

    start: complex
    heading: int
    slope: float
    bend: float

    def point(self, s: float) -> complex:
        return self.start + s * complex(self.heading, self.slope + self.bend * s / 2)

    def velocity(self, s: float) -> complex:
        return complex(self.heading, self.slope + self.bend * s)

    def outward(self, s: float) -> complex:
        return unit(self.velocity(s)) * 1j * self.heading * (1 if self.bend < 0 else -1)

    @property
    def vertex(self) -> float:
        """Its abscissa, which may lie beyond the segment."""
        return -self.slope / self.bend

    def extremes(self, a: float, b: float) -> list[float]:
        return [self.vertex] if min(a, b) < self.vertex < max(a, b) else []

    @property
    def least_radius(self) -> float:
        return 1 / abs(self.bend)

    def is_on(self, other: "Track") -> bool:
        if not isinstance(other, ParabolaTrack) or not math.isclose(self.bend, other.bend, rel_tol=_SAME):
            return False
        return abs(self.point(self.vertex) - other.point(other.vertex)) < _SAME * self.least_radius


Track: TypeAlias = ArcTrack | ParabolaTrack


def track_of(shape: Shape, number: Callable[[Number], float]) -> Track | None:
    """None for a straight line, and for a curve that the values of a drawing leave flat or undefined."""
    if isinstance(shape, Arc) and number(shape.radius) > 0:
        radius, start = number(shape.radius), complex(*map(number, shape.start))
        outward = complex(*map(number, shape.start_axes)) * -1j * shape.turn
        return ArcTrack(start - radius * outward, radius, cmath.phase(outward), shape.turn)
    if isinstance(shape, Parabola) and number(shape.bend):
        start = complex(*map(number, shape.start))
        return ParabolaTrack(start, shape.heading, number(shape.slope), number(shape.bend))
    return None
