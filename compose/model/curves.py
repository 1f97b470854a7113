"""The curved shapes: a circular arc, and a parabola with an upright axis."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from compose.algebra import elementary
from compose.algebra.linear import minus, plus
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.algebra.trigonometry import note_angle
from compose.model.forces import Force, SectionForces
from compose.model.plane import Axes, Offset, Point
from compose.model.shapes import Shape


@dataclass(frozen=True, slots=True, eq=False)
class Arc:
    """Part of a circle. s is the length along it."""

    ring: Ring
    start: Point
    start_axes: Axes
    radius: Number
    turn: int  # +1 if it runs counter-clockwise, so that its centre lies on the +n side; else −1
    length: Number
    _axes: dict[Number, Axes] = field(default_factory=dict, init=False)  # by s

    @property
    def angle(self) -> Number:
        """At the centre, in radians."""
        return self.length / self.radius

    @property
    def centre(self) -> Point:
        inward = self.start_axes.across
        return self.start.moved_by(Offset(self.turn * self.radius * inward.x, self.turn * self.radius * inward.y))

    @property
    def outline(self) -> Hashable:
        return self.length, self.start_axes, self.radius, self.turn

    @property
    def sizes(self) -> tuple[Number, ...]:
        return self.length, self.radius, *self.start_axes

    def point_at(self, s: Number) -> Point:
        x, y = self.chord(0, s)
        return Point(plus(self.start.x, x), plus(self.start.y, y))

    def axes_at(self, s: Number) -> Axes:
        if not s:
            return self.start_axes
        if s not in self._axes:
            cos, sin = elementary.cos_sin(self.ring, s / self.radius)
            self._axes[s] = Axes(*self.start_axes.to_global(cos, self.turn * sin))
        return self._axes[s]

    def stretch_at(self, s: Number) -> Number:
        return 1

    def curvature_at(self, s: Number) -> Number:
        return self.turn / self.radius

    def chord(self, a: Number, b: Number) -> Offset:
        first, last, reach = self.axes_at(a), self.axes_at(b), self.turn * self.radius
        return Offset(reach * minus(last.sin, first.sin), reach * minus(first.cos, last.cos))

    def part(self, a: Number, b: Number) -> "Arc":
        part = Arc(self.ring, self.point_at(a), self.axes_at(a), self.radius, self.turn, minus(b, a))
        part.note_tangent(part.length, self.axes_at(b))
        return part

    def note_tangent(self, s: Number, axes: Axes) -> None:
        """One that is known otherwise. It gives the cosine and the sine of the angle up to s."""
        if not isinstance(s, float):
            cos, sin = self.start_axes.to_local(*axes)
            note_angle(self.ring, s / self.radius, cos, self.turn * sin)

    def carry_forces(self, forces: SectionForces, a: Number, b: Number) -> SectionForces:
        return _carried(self, forces, a, b)


@dataclass(frozen=True, slots=True, eq=False)
class Parabola:
    """s is the horizontal distance from its start, above which it lies by slope·s + bend·s²/2."""

    ring: Ring
    start: Point
    heading: int  # +1 if it runs to the right, else −1
    slope: Number
    bend: Number  # negative in an arch
    length: Number  # its horizontal span
    secant: bool  # the segment's stiffnesses grow as 1/cos of the slope
    _stretches: dict[Number, Number] = field(default_factory=dict, init=False)  # by s

    @property
    def rise(self) -> Number:
        """Above the middle of its chord."""
        return -self.bend * self.length**2 / 8

    @property
    def outline(self) -> Hashable:
        return self.length, self.heading, self.slope, self.bend, self.secant

    @property
    def sizes(self) -> tuple[Number, ...]:
        return self.length, self.slope, self.bend

    def slope_at(self, s: Number) -> Number:
        """dy/ds."""
        return plus(self.slope, self.bend * s) if s else self.slope

    def point_at(self, s: Number) -> Point:
        x, y = self.chord(0 * self.length, s)
        return Point(plus(self.start.x, x), plus(self.start.y, y))

    def axes_at(self, s: Number) -> Axes:
        stretch = self.stretch_at(s)
        return Axes(self.heading / stretch, self.slope_at(s) / stretch)

    def stretch_at(self, s: Number) -> Number:
        if s not in self._stretches:
            self._stretches[s] = elementary.apply(self.ring, "sqrt", 1 + self.slope_at(s) ** 2)
        return self._stretches[s]

    def curvature_at(self, s: Number) -> Number:
        return self.heading * self.bend / self.stretch_at(s) ** 3

    def chord(self, a: Number, b: Number) -> Offset:
        run = minus(b, a)
        return Offset(self.heading * run, run * self.slope_at((a + b) / 2))

    def part(self, a: Number, b: Number) -> "Parabola":
        return Parabola(
            self.ring, self.point_at(a), self.heading, self.slope_at(a), self.bend, minus(b, a), self.secant
        )

    def carry_forces(self, forces: SectionForces, a: Number, b: Number) -> SectionForces:
        return _carried(self, forces, a, b)


def _carried(shape: Shape, forces: SectionForces, a: Number, b: Number) -> SectionForces:
    """The same force, in the axes at b and with its moment about that point."""
    if a is b or not (forces.N or forces.V):
        return forces
    force = forces.on_what_follows(shape.axes_at(a))
    moved = Force(force.x, force.y, force.moment_on(shape.chord(b, a)))
    return SectionForces.caused_by(moved, shape.axes_at(b))
