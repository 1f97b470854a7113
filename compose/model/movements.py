"""How a point or a section moves. Movements are small, so they add."""

from __future__ import annotations

from typing import NamedTuple

from compose.algebra.linear import minus, plus
from compose.algebra.number import Number
from compose.model.plane import Axes, Offset, Point

DISPLACEMENTS = ("ux", "uy", "rz")  # the components of a `Movement`, as a user asks for them
DISTANCE = "d"  # how much the distance between two points grows
MOVEMENTS = (*DISPLACEMENTS, DISTANCE)  # all that can be asked of one point relative to another
TIP_COMPONENTS = ("u", "v", "rz")  # the components of a `TipMovement`, as the catalog names them


class Movement(NamedTuple):
    """A shift in x and y, and a counter-clockwise turn in radians."""

    x: Number
    y: Number
    turn: Number

    def component(self, quantity: str) -> Number:
        """ux, uy or rz."""
        return self[DISPLACEMENTS.index(quantity)]

    def plus(self, other: Movement) -> Movement:
        return Movement(plus(self.x, other.x), plus(self.y, other.y), plus(self.turn, other.turn))

    def times(self, factor: Number) -> Movement:
        return Movement(self.x * factor, self.y * factor, self.turn * factor)

    def carried(self, arm: Offset) -> Movement:
        """How a point moves that lies `arm` further on, and is joined rigidly to this one."""
        x, y, turn = self
        if not turn:
            return self
        if arm.y:
            x = minus(x, turn * arm.y)
        if arm.x:
            y = plus(y, turn * arm.x)
        return Movement(x, y, turn)

    def swing(self, arm: Offset) -> Movement:
        """What the turn alone adds to the shift of such a point: the rotation times the lever arm."""
        x, y, _ = Movement(0, 0, self.turn).carried(arm)
        return Movement(x, y, 0)

    def centre(self, point: Point) -> Point:
        """What stays still in a rigid body whose `point` moves like this. The body must turn."""
        return Point(minus(point.x, self.y / self.turn), plus(point.y, self.x / self.turn))


class Slip(NamedTuple):
    """At a cut in a segment: how what follows it moves against what precedes."""

    s: Number
    movement: Movement


def slip_under(quantity: str, axes: Axes, size: Number) -> Movement:
    """The relative movement across a section in which N, V or M does work."""
    zero = 0 * size
    if quantity == "N":
        return TipMovement(size, zero, zero).in_plane(axes)
    if quantity == "V":
        return TipMovement(zero, -size, zero).in_plane(axes)
    return Movement(zero, zero, size)


class TipMovement(NamedTuple):
    """Of a cantilever's tip, in its own axes: u outward from the clamp, v across, and the rotation rz."""

    u: Number
    v: Number
    rz: Number

    def component(self, name: str) -> Number:
        """u, v or rz."""
        return self[TIP_COMPONENTS.index(name)]

    def in_plane(self, axes: Axes) -> Movement:
        """The same movement in x and y, for a tip with these axes."""
        x, y = axes.to_global(self.u, self.v)
        return Movement(x, y, self.rz)
