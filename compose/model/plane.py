"""Points, offsets and axes in the plane. x runs to the right, y upward, and angles counter-clockwise."""

from __future__ import annotations

from typing import NamedTuple

from compose.algebra.linear import minus, plus
from compose.algebra.number import Number


class Offset(NamedTuple):
    """From one point to another: a lever arm, or a chord."""

    x: Number
    y: Number


class Direction(NamedTuple):
    """Of a sloping surface, or of a distributed force."""

    x: Number
    y: Number


class Point(NamedTuple):
    """A position in the plane."""

    x: Number
    y: Number

    def to(self, other: Point) -> Offset:
        return Offset(minus(other.x, self.x), minus(other.y, self.y))

    def moved_by(self, offset: Offset) -> Point:
        return Point(self.x + offset.x, self.y + offset.y)


class Axes(NamedTuple):
    """Local axes. One runs along (cos, sin); the other runs across, a quarter turn counter-clockwise from it."""

    cos: Number
    sin: Number

    def __hash__(self) -> int:
        # Hashing an exact number is slow, and most axes are level or upright.
        if self.cos and self.sin:
            return hash((self.cos, self.sin))
        return hash(self.is_level)

    @property
    def along(self) -> Direction:
        return Direction(self.cos, self.sin)

    @property
    def across(self) -> Direction:
        return Direction(-self.sin, self.cos)

    @property
    def is_level(self) -> bool:
        return not self.sin

    @property
    def is_upright(self) -> bool:
        return not self.cos

    @property
    def is_sloping(self) -> bool:
        return not (self.is_level or self.is_upright)

    def facing(self, sense: int) -> Axes:
        """The same axes for a `sense` of +1; turned half round for −1."""
        if sense > 0:
            return self
        return Axes(-self.cos, -self.sin)

    def sine_to(self, other: Axes) -> Number:
        """Of the angle from these axes to the other. It is zero if they are in line."""
        return minus(self.cos * other.sin, self.sin * other.cos)

    def to_local(self, x: Number, y: Number) -> tuple[Number, Number]:
        """The components along and across."""
        cos, sin = self
        if not sin and cos == 1:
            return x, y
        return plus(x * cos, y * sin), minus(y * cos, x * sin)

    def to_global(self, along: Number, across: Number) -> tuple[Number, Number]:
        """The components in x and y."""
        cos, sin = self
        if not sin and cos == 1:
            return along, across
        return minus(along * cos, across * sin), plus(along * sin, across * cos)
