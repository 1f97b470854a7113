"""How each kind of box in the decomposition graph looks. Each differs in outline as well as in colour.

An outline is drawn about the origin, around a text whose upper right corner is at (x, y).
"""

from collections.abc import Callable
from typing import NamedTuple

from compose.render.figures.canvas import arc

# How far each outline juts out beside its text.
_ROOF = 7
_SLANT = 6
_POINT = 8
_BULGE = 4

_CUT_CORNER = 5
_LARGEST_RADIUS = 12.0
_QUARTER_TURN = 1.5708
_KEEP_ONE_POINT_IN = 4  # so small a corner looks round with few


def _right_side(x: float, y: float, top: float = 0, middle: float = 0, bottom: float = 0) -> list[complex]:
    """Three points downward, each jutting out by so much."""
    return [complex(x + top, y), complex(x + middle, 0), complex(x + bottom, -y)]


def _mirrored(right: list[complex]) -> list[complex]:
    """A right side, and its mirror image as the left."""
    return right + [-point.conjugate() for point in reversed(right)]


def _turned(half: list[complex]) -> list[complex]:
    """Half an outline, and the same again turned through 180°."""
    return half + [-point for point in half]


def _rectangle(x: float, y: float) -> list[complex]:
    return _mirrored(_right_side(x, y))


def _house(x: float, y: float) -> list[complex]:
    """On its side, with the roof to the right."""
    return [*_right_side(x, y, middle=_ROOF), complex(-x - _ROOF, -y), complex(-x - _ROOF, y)]


def _parallelogram(x: float, y: float) -> list[complex]:
    return _turned(_right_side(x, y, top=_SLANT, middle=_SLANT / 2))


def _hexagon(x: float, y: float) -> list[complex]:
    return _mirrored(_right_side(x, y, middle=_POINT))


def _trapezium(x: float, y: float) -> list[complex]:
    return _mirrored(_right_side(x, y, middle=_SLANT / 2, bottom=_SLANT))


def _inverted_trapezium(x: float, y: float) -> list[complex]:
    return _mirrored(_right_side(x, y, top=_SLANT, middle=_SLANT / 2))


def _note(x: float, y: float) -> list[complex]:
    """A rectangle with its upper right corner cut off."""
    return [complex(x - _CUT_CORNER, y), complex(x, y - _CUT_CORNER), complex(x, -y), complex(-x, -y), complex(-x, y)]


def _octagon(x: float, y: float) -> list[complex]:
    upper_corner = [complex(x - _CUT_CORNER, y), complex(x, y - _CUT_CORNER)]
    lower_corner = [point.conjugate() for point in reversed(upper_corner)]
    return _turned(upper_corner + lower_corner)


def _rounded(x: float, y: float) -> list[complex]:
    radius = min(y, _LARGEST_RADIUS)
    centre = complex(x + _BULGE - radius, y - radius)
    points = []
    for quarter, corner in enumerate([centre, -centre.conjugate(), -centre, centre.conjugate()]):
        points += arc(corner, radius, quarter * _QUARTER_TURN, _QUARTER_TURN)[::_KEEP_ONE_POINT_IN]
    return points


class Look(NamedTuple):
    """The colour, the outline and the size of one kind of box."""

    fill: str
    graphviz_shape: str
    outline: Callable[[float, float], list[complex]]
    jut: float = 0
    room: float = 84  # for a line of its title
    line_width: float = 0.6


LOOKS = {
    "structure": Look("#e4e4e4", "box", _rectangle),
    "cantilever": Look("#ffffff", "house", _house, jut=_ROOF),
    "scheme": Look("#f6efd9", "note", _note),
    "elastic": Look("#cfe2f6", "ellipse", _rounded, jut=_BULGE),
    "rigid": Look("#fbd9b5", "parallelogram", _parallelogram, jut=_SLANT),
    "congruence": Look("#cdeacb", "hexagon", _hexagon, jut=_POINT),
    "equation": Look("#e9f5e8", "trapezium", _trapezium, jut=_SLANT, room=150),
    "redundant": Look("#e6d8f2", "invtrapezium", _inverted_trapezium, jut=_SLANT),
    "force": Look("#f6d6d3", "ellipse", _rounded, jut=_BULGE),
    "answer": Look("#fff2a8", "doubleoctagon", _octagon, room=110, line_width=1.6),
}
