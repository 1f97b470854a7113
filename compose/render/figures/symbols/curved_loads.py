"""Distributed loads on a curved member."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from compose.render.figures.canvas import Canvas
from compose.render.figures.scene import Pen, inner
from compose.render.figures.symbols.loads import (
    AXIAL_ASIDE,
    AXIAL_HALF_LENGTH,
    ENVELOPE_WIDTH,
    SHORTEST_ARROW,
    SMALL_COUPLE_SPACING,
    evenly,
    small_arrow,
    small_couple,
)

_GAP = 2.2  # between the axis and the arrows' tips
_GLANCING = 0.9  # the cosine under which a load runs so nearly along the member that its arrows lie beside it
_LENGTHWISE = 0.4  # how much a step along the arrows counts in spacing them, against one across them


class Loaded(NamedTuple):
    """One point of the member."""

    at: complex
    outward: complex  # the normal on the convex side
    way: complex  # of a positive load
    size: float  # the signed length of an arrow
    depth: float = 0.0  # from the axis to a face


def spread_on_curve(canvas: Canvas, points: Sequence[Loaded], colour: str, lift: float) -> list[complex]:
    """Arrows that push on the member, under their envelope. Returns the envelope."""
    if all(abs(inner(point.way, point.outward * 1j)) > _GLANCING for point in points):
        return _beside(canvas, points, colour, lift)
    sign = math.copysign(1, max((point.size for point in points), key=abs))
    envelope = []
    # A ring's weight pushes on the outside of its upper half, and on the inside of its lower half.
    for is_inside, group in groupby(points, key=lambda point: sign * inner(point.way, point.outward) > 0):
        part, side = list(group), -1 if is_inside else 1
        feet = [one.at + side * (_GAP + one.depth) * one.outward - sign * lift * one.way for one in part]
        tops = [foot - one.size * one.way for foot, one in zip(feet, part)]
        canvas.line([feet[0], *tops, feet[-1]], Pen(colour, ENVELOPE_WIDTH), solid=False)
        if lift:
            canvas.line(feet, Pen(colour, ENVELOPE_WIDTH), solid=False)
        steps = [(after - before) / one.way for (before, after), one in zip(pairwise(feet), part)]
        for i in evenly([math.hypot(_LENGTHWISE * step.real, step.imag) for step in steps]):
            if abs(part[i].size) > SHORTEST_ARROW:
                small_arrow(canvas, tops[i], feet[i], colour)
        envelope += tops
    return envelope


def _beside(canvas: Canvas, points: Sequence[Loaded], colour: str, lift: float) -> list[complex]:
    line = [point.at + (AXIAL_ASIDE + point.depth + lift) * point.outward for point in points]
    for i in _between(line):
        reach = math.copysign(AXIAL_HALF_LENGTH, points[i].size or points[-1].size) * points[i].way
        small_arrow(canvas, line[i] - reach, line[i] + reach, colour)
    return line


def couples_on_curve(canvas: Canvas, line: Sequence[complex], positive: bool, colour: str) -> None:
    for i in _between(line, SMALL_COUPLE_SPACING):
        small_couple(canvas, line[i], positive, colour)


def _between(line: Sequence[complex], *spacing: float) -> list[int]:
    """The points that lie in the middles of equal stretches."""
    stations = sorted(evenly([abs(b - a) for a, b in pairwise(line)], *spacing))
    return [(i + j) // 2 for i, j in pairwise(stations)]
