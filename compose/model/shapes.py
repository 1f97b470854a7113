"""The shape of a segment's axis. Code outside this file learns where a segment runs only through `Shape`."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Protocol

from compose.algebra.linear import minus, plus
from compose.algebra.number import Number
from compose.model.forces import SectionForces
from compose.model.plane import Axes, Offset, Point


class Shape(Protocol):
    """A line in the plane, along which s runs from 0 to `length`. Its mechanics is a `Piece` in the engine."""

    @property
    def length(self) -> Number: ...

    @property
    def outline(self) -> Hashable:
        """Equal for two shapes that differ only in where they lie, so that work on one serves the other."""

    @property
    def sizes(self) -> tuple[Number, ...]:
        """The numbers that fix it, but for where it lies."""

    def point_at(self, s: Number) -> Point: ...

    def axes_at(self, s: Number) -> Axes:
        """The tangent, towards growing s, and the normal."""

    def stretch_at(self, s: Number) -> Number:
        """The length of the axis for each unit of s. It is 1 unless s is measured in some other way."""

    def curvature_at(self, s: Number) -> Number:
        """How fast the tangent turns along the axis, counter-clockwise."""

    def chord(self, a: Number, b: Number) -> Offset:
        """From the point at s = a to the one at s = b."""

    def part(self, a: Number, b: Number) -> "Shape":
        """The stretch from s = a to s = b, with an s of its own."""

    def carry_forces(self, forces: SectionForces, a: Number, b: Number) -> SectionForces:
        """The section forces at s = b, from those at s = a, if no load acts between the two."""


@dataclass(frozen=True, slots=True, eq=False)
class Straight:
    """A straight line. Code that holds only for one checks for this class, and may then read `axes`."""

    start: Point
    axes: Axes
    length: Number

    @property
    def outline(self) -> Hashable:
        return self.length, self.axes

    @property
    def sizes(self) -> tuple[Number, ...]:
        return self.length, self.axes.cos

    def point_at(self, s: Number) -> Point:
        return self.start.moved_by(Offset(s * self.axes.cos, s * self.axes.sin))

    def axes_at(self, s: Number) -> Axes:
        return self.axes

    def stretch_at(self, s: Number) -> Number:
        return 1

    def curvature_at(self, s: Number) -> Number:
        return 0

    def chord(self, a: Number, b: Number) -> Offset:
        run = minus(b, a)
        return Offset(run * self.axes.cos, run * self.axes.sin)

    def part(self, a: Number, b: Number) -> "Straight":
        return Straight(self.point_at(a), self.axes, minus(b, a))

    def carry_forces(self, forces: SectionForces, a: Number, b: Number) -> SectionForces:
        N, V, M = forces
        if not V or a is b:
            return forces
        return SectionForces(N, V, plus(M, V * (b - a)))
