"""Forces, couples and distributed loads."""

import cmath
import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.scene import Pen, inner, unit

FORCE_LENGTH = 20.0
_FORCE_WIDTH = 1.1
_FORCE_HEAD = 5.5
_FORCE_GAP = 2.5  # between the arrow and its point
_FORCE_SET_BACK = (15, 25)  # gaps that clear a support, and a spring
_FORCE_ASIDE = 6
_LABEL_FROM_END = 3
_COST_PER_CHOICE = 1.0  # in crowded cells: a later choice must be clearly freer to win

_COUPLE_WIDTH = 1.0
_COUPLE_HEAD = 5
_HALO = 5.0  # the width that is kept clear of a distributed load's arrows
COUPLE_RADII = (10, 14, 18)
_COUPLE_SIDES = (1j, -1, 1, -1j, unit(1 + 1j), unit(-1 + 1j), unit(1 - 1j), unit(-1 - 1j))  # best first

_SMALL_HEAD = 3.4
_SPREAD_WIDTH = 0.5
ENVELOPE_WIDTH = 0.6
_SPREAD_SPACING = 9
_NEARLY = 0.05  # of that spacing: a point that falls short by no more is taken
_SPREAD_GAP = 1.5  # between the member and the arrows' tips
SHORTEST_ARROW = 3.6  # a shorter one would be all head
_PARALLEL = 0.97  # the cosine of about 14°: nearer the member than that, arrows would hide in it
AXIAL_ASIDE = 4
_AXIAL_AHEAD = 4  # from an arrow's station to its middle, so that the first does not jut out
AXIAL_HALF_LENGTH = 3.4

_SMALL_COUPLE_WIDTH = 0.7
SMALL_COUPLE_SPACING = 17
_SMALL_COUPLE_RADIUS = 5


def force(
    canvas: Canvas,
    at: complex,
    way: complex,
    text: Sequence[object],
    colour: str,
    length: float = FORCE_LENGTH,
    *,
    pulls: bool = False,
    clearance: float = 0.0,
) -> None:
    """An arrow that pushes on the point if there is room, else pulls on it, else stands back from it or beside it.

    One that `pulls` tries that first. `clearance` is taken up by the member's depth.
    """
    touching = [at - way * (length + _FORCE_GAP + clearance), at + (_FORCE_GAP + clearance) * way]
    if pulls:
        touching.reverse()
    set_back = [start for gap in _FORCE_SET_BACK for start in (at - way * (length + gap), at + way * gap)]
    beside = [start + side * _FORCE_ASIDE * way for start in touching for side in (1j, -1j)]
    start = _freest_start(canvas, [*touching, *set_back, *beside], way, length)
    end = start + length * way
    # On top of a spread load's arrow, it would seem to have two heads.
    canvas.clear_backdrop([start, end], _HALO)
    straight_arrow(canvas, start, end, colour)
    far_end, near_end = sorted((start, end), key=lambda point: -abs(point - at))
    # Beside its far end, a label adds less to the size of the figure than beyond it.
    outward = unit(far_end - near_end)
    side = 1 if abs(way.imag) > abs(way.real) else 1j
    at_side = far_end - _LABEL_FROM_END * outward
    canvas.label(at_side, side, text, colour, elsewhere=[far_end])


def straight_arrow(canvas: Canvas, tail: complex, tip: complex, colour: str) -> None:
    canvas.arrow([tail, tip], Pen(colour, _FORCE_WIDTH), _FORCE_HEAD)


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
    radii: Sequence[float] = COUPLE_RADII,
) -> list[complex]:
    """An arrow that curves through `sweep` radians about the point, on its freest side unless `facing` says which.

    Returns its points.
    """

    def cost(bow: _Bow) -> float:
        radius = abs(bow.points[0] - at)
        return canvas.crowding(bow.points) + canvas.crowding(bow.points, solid=False) / 2 + 1.5 * radius

    sides = (facing,) if facing else _COUPLE_SIDES
    bows = [_Bow(side, arc(at, radius, cmath.phase(side) - sweep / 2, sweep)) for radius, side in product(radii, sides)]
    side, points = min(bows, key=cost)
    if canvas.crowding(points, solid=False) > canvas.crowding(points):
        canvas.clear_backdrop(points, _HALO)
    canvas.arrow(_turning(points, positive), Pen(colour, _COUPLE_WIDTH), _COUPLE_HEAD, solid=False)
    others = [points[len(points) // 4], points[3 * len(points) // 4], points[0], points[-1]]
    canvas.label(points[len(points) // 2], side, text, colour, elsewhere=others)
    return points


def small_couples(canvas: Canvas, a: complex, b: complex, positive: bool, colour: str) -> None:
    """A couple distributed from `a` to `b`."""
    count = max(2, int(abs(b - a) / SMALL_COUPLE_SPACING))
    for i in range(count):
        small_couple(canvas, a + (b - a) * (i + 0.5) / count, positive, colour)


def small_couple(canvas: Canvas, centre: complex, positive: bool, colour: str) -> None:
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
        beside = [point + axis * 1j * (AXIAL_ASIDE + lift) for point in points]
        for i in sorted(_stations(points))[:-1]:
            middle = beside[i] + _AXIAL_AHEAD * axis
            # Where the load starts from zero, it points as it does at its other end.
            reach = math.copysign(AXIAL_HALF_LENGTH, sizes[i] or sizes[-1]) * way
            small_arrow(canvas, middle - reach, middle + reach, colour)
        return beside
    side = way * math.copysign(1, max(sizes, key=abs))
    feet = [point - side * (_SPREAD_GAP + lift) for point in points]
    tops = [foot - size * way for foot, size in zip(feet, sizes)]
    canvas.line([feet[0], *tops, feet[-1]], Pen(colour, ENVELOPE_WIDTH), closed=bool(lift), solid=False)
    for i in _stations(points):
        if abs(sizes[i]) > SHORTEST_ARROW:
            small_arrow(canvas, tops[i], feet[i], colour)
    return tops


def small_arrow(canvas: Canvas, tail: complex, tip: complex, colour: str) -> None:
    canvas.arrow([tail, tip], Pen(colour, _SPREAD_WIDTH), _SMALL_HEAD, solid=False)


def _stations(points: Sequence[complex]) -> set[int]:
    return evenly([abs(b - a) for a, b in pairwise(points)])


def evenly(steps: Sequence[float], spacing: float = _SPREAD_SPACING) -> set[int]:
    """Which of the points that lie these steps apart get an arrow: both ends, and others evenly between them."""
    distances = [0.0, *accumulate(steps)]
    gaps = max(1, round(distances[-1] / spacing))
    inner_ones = {bisect_left(distances, distances[-1] * (i - _NEARLY) / gaps) for i in range(1, gaps)}
    return {0, *inner_ones, len(steps)}
