"""Forces, couples and distributed loads."""

import cmath
import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.scene import Pen, inner, unit

_FORCE_WIDTH = 1.3
_FORCE_HEAD = 7
_FORCE_GAP = 3  # between the arrow and its point
_FORCE_SET_BACK = (19, 33)  # gaps that clear a support, and a spring
_FORCE_ASIDE = 8
_COST_PER_CHOICE = 1.2  # in crowded cells: a later choice must be clearly freer to win

_COUPLE_WIDTH = 1.2
_COUPLE_RADII = (14, 20)
_COUPLE_SIDES = (1j, -1, 1, -1j, unit(1 + 1j), unit(-1 + 1j), unit(1 - 1j), unit(-1 - 1j))  # best first

_SMALL_HEAD = 4
_SPREAD_WIDTH = 0.6
_ENVELOPE_WIDTH = 0.8
_SPREAD_SPACING = 15
_SPREAD_GAP = 2  # between the member and the arrows' tips
_SHORTEST_ARROW = 4.5  # a shorter one would be all head
_PARALLEL = 0.97  # the cosine of about 14°: nearer the member than that, arrows would hide in it
_AXIAL_ASIDE = 6
_AXIAL_AHEAD = 6  # from an arrow's station to its middle, so that the first does not jut out
_AXIAL_HALF_LENGTH = 5

_SMALL_COUPLE_WIDTH = 0.7
_SMALL_COUPLE_SPACING = 22
_SMALL_COUPLE_RADIUS = 6.5


def force(canvas: Canvas, at: complex, way: complex, text: Sequence[object], colour: str, length: float = 34) -> None:
    """An arrow that pushes on the point if there is room, else pulls on it, else stands back from it or beside it."""
    pushing = at - way * (length + _FORCE_GAP)
    pulling = at + _FORCE_GAP * way
    set_back = [at - way * (length + gap) for gap in _FORCE_SET_BACK]
    beside = [at + side * _FORCE_ASIDE * way - way * length / 2 for side in (1j, -1j)]
    start = _freest_start(canvas, [pushing, pulling, *set_back, *beside], way, length)
    end = start + length * way
    canvas.arrow([start, end], Pen(colour, _FORCE_WIDTH), _FORCE_HEAD)
    far_end = max(start, end, key=lambda point: abs(point - at))
    canvas.label(far_end, far_end - at, text, colour)


def _freest_start(canvas: Canvas, starts: Sequence[complex], way: complex, length: float) -> complex:
    """The ends of the arrow are not counted, for one of them is meant to be near the structure."""
    costs = []
    for rank, start in enumerate(starts):
        body = [start + _FORCE_GAP * way, start + (length - _FORCE_GAP) * way]
        costs.append(canvas.crowding(body) + _COST_PER_CHOICE * rank)
    return starts[costs.index(min(costs))]


class _Bow(NamedTuple):
    """An arc on one side of a point."""

    side: complex
    points: list[complex]


def couple(
    canvas: Canvas,
    at: complex,
    positive: bool,
    text: Sequence[object],
    colour: str,
    facing: complex | None = None,
    sweep: float = 2.7,
) -> None:
    """An arrow that curves through `sweep` radians about the point, on its freest side unless `facing` says which."""

    def cost(bow: _Bow) -> float:
        radius = abs(bow.points[0] - at)
        return canvas.crowding(bow.points, solid=False) + radius / 2

    sides = (facing,) if facing else _COUPLE_SIDES
    bows = [
        _Bow(side, arc(at, radius, cmath.phase(side) - sweep / 2, sweep))
        for radius, side in product(_COUPLE_RADII, sides)
    ]
    side, points = min(bows, key=cost)
    canvas.arrow(_turning(points, positive), Pen(colour, _COUPLE_WIDTH))
    if text:
        canvas.label(points[len(points) // 2], side, text, colour)


def small_couples(canvas: Canvas, a: complex, b: complex, positive: bool, colour: str) -> None:
    """A couple distributed from `a` to `b`."""
    count = max(2, int(abs(b - a) / _SMALL_COUPLE_SPACING))
    for i in range(count):
        centre = a + (b - a) * (i + 0.5) / count
        points = arc(centre, _SMALL_COUPLE_RADIUS, start=-0.6, sweep=4.3)
        canvas.arrow(_turning(points, positive), Pen(colour, _SMALL_COUPLE_WIDTH), _SMALL_HEAD, solid=False)


def _turning(anticlockwise: list[complex], positive: bool) -> list[complex]:
    if positive:
        return anticlockwise
    return anticlockwise[::-1]


def spread(
    canvas: Canvas, points: Sequence[complex], sizes: Sequence[float], way: complex, colour: str, lift: float
) -> list[complex]:
    """Arrows of these signed lengths towards `way`, under their envelope. Returns the envelope.

    `lift` moves them off the member, to make room for another load.
    """
    axis = unit(points[-1] - points[0])
    if abs(inner(way, axis)) > _PARALLEL:
        beside = [point + axis * 1j * (_AXIAL_ASIDE + lift) for point in points]
        for i in sorted(_stations(points))[:-1]:
            middle = beside[i] + _AXIAL_AHEAD * axis
            # Where the load starts from zero, it points as it does at its other end.
            reach = math.copysign(_AXIAL_HALF_LENGTH, sizes[i] or sizes[-1]) * way
            _small_arrow(canvas, middle - reach, middle + reach, colour)
        return beside
    side = way * math.copysign(1, max(sizes, key=abs))
    feet = [point - side * (_SPREAD_GAP + lift) for point in points]
    tops = [foot - size * way for foot, size in zip(feet, sizes)]
    canvas.line([feet[0], *tops, feet[-1]], Pen(colour, _ENVELOPE_WIDTH), closed=bool(lift), solid=False)
    for i in _stations(points):
        if abs(sizes[i]) > _SHORTEST_ARROW:
            _small_arrow(canvas, tops[i], feet[i], colour)
    return tops


def _small_arrow(canvas: Canvas, tail: complex, tip: complex, colour: str) -> None:
    canvas.arrow([tail, tip], Pen(colour, _SPREAD_WIDTH), _SMALL_HEAD, solid=False)


def _stations(points: Sequence[complex]) -> set[int]:
    """Which of the points get an arrow: both ends, and others evenly between them."""
    length = max(abs(points[-1] - points[0]), 1)
    points_per_gap = max(1, round(len(points) * _SPREAD_SPACING / length))
    last = len(points) - 1
    gaps = max(1, last // points_per_gap)
    return {round(i * last / gaps) for i in range(gaps + 1)}
