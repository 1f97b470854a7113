"""A symbol's own axes, in which its shape is given once for every direction."""

from typing import NamedTuple


class Axes(NamedTuple):
    """The origin is at `at`, and x runs along `way`."""

    at: complex
    way: complex

    def point(self, x: float, y: float = 0.0) -> complex:
        return self.at + self.way * complex(x, y)

    def across(self, x: float, half: float) -> list[complex]:
        """A stroke square to the x axis, reaching `half` to each side of it."""
        return [self.point(x, -half), self.point(x, half)]

    def box(self, start: float, end: float, half: float) -> list[complex]:
        """The corners of a rectangle on the x axis. Left unclosed, it is open at `start`."""
        return [self.point(start, half), self.point(end, half), self.point(end, -half), self.point(start, -half)]
