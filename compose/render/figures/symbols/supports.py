"""Supports and springs. `way` points from the node into the ground."""

import cmath
import math

from compose.render.figures.canvas import Canvas
from compose.render.figures.scene import THIN, WHITE, Pen
from compose.render.figures.symbols.axes import Axes
from compose.render.figures.symbols.joints import hinge

_HEAVY = Pen(width=1.2)
_WHEEL_RADIUS = 1.5
SPRING_LENGTH = 20.0

_HATCH = Pen(width=0.5)
_HATCHES = 6
_HATCH_DEPTH = 3
_HATCH_SLANT = 2.2
_HATCHES_PER_HALF = 2.75  # the last starts short of the end, which leaves room for its slant

_ZIGZAG_CORNERS = 6
_COIL_TURNS = 2
_CHORDS_PER_HALF_TURN = 12


def _ground(canvas: Canvas, at: complex, way: complex, half: float = 7, pen: Pen = THIN) -> None:
    """A line with hatching behind it."""
    axes = Axes(at, way)
    canvas.line(axes.across(0, half), pen)
    for i in range(_HATCHES):
        y = half * (i / _HATCHES_PER_HALF - 1)
        canvas.line([axes.point(0, y), axes.point(_HATCH_DEPTH, y + _HATCH_SLANT)], _HATCH)


def _wheels(canvas: Canvas, axes: Axes, depth: float, half_track: float) -> None:
    for y in (half_track, -half_track):
        hinge(canvas, axes.point(depth, y), _WHEEL_RADIUS)


def _triangle(canvas: Canvas, axes: Axes, depth: float) -> None:
    half_base = 4.8
    canvas.line([axes.at, axes.point(depth, half_base), axes.point(depth, -half_base)], fill=WHITE, closed=True)


def clamp(canvas: Canvas, at: complex, way: complex) -> None:
    _ground(canvas, at, way, half=8, pen=_HEAVY)


def pin(canvas: Canvas, at: complex, way: complex, rolling: bool) -> None:
    """A triangle on the ground, or a lower one on wheels."""
    axes = Axes(at, way)
    if rolling:
        base = 7
        _triangle(canvas, axes, base)
        _wheels(canvas, axes, depth=base + _WHEEL_RADIUS, half_track=2.8)
        ground_level = base + 2 * _WHEEL_RADIUS
    else:
        ground_level = 9
        _triangle(canvas, axes, ground_level)
    _ground(canvas, axes.point(ground_level), way)


def guide(canvas: Canvas, at: complex, way: complex) -> None:
    """A plate on wheels: it slides, but does not turn."""
    ground_level = 3.9
    axes = Axes(at, way)
    canvas.line(axes.across(0, half=6.5), Pen(width=1.3))
    _wheels(canvas, axes, depth=2.3, half_track=3.6)
    _ground(canvas, axes.point(ground_level), way, half=8.5)


def rotation_lock(canvas: Canvas, at: complex) -> None:
    """A square around the node."""
    half = 3.2
    canvas.line(Axes(at, 1).box(half, -half, half), _HEAVY, WHITE, closed=True)


def spring(canvas: Canvas, at: complex, way: complex, length: float = SPRING_LENGTH) -> complex:
    """A zigzag between two straight ends. Returns its middle."""
    straight, swing = 3.5, -3.0
    pitch = (length - 2 * straight) / _ZIGZAG_CORNERS
    axes = Axes(at, way)
    points = [at, axes.point(straight)]
    for i in range(_ZIGZAG_CORNERS):
        points.append(axes.point(straight + pitch * (i + 0.5), swing))
        swing = -swing
    points += [axes.point(length - straight), axes.point(length)]
    canvas.line(points)
    _ground(canvas, axes.point(length), way, half=6)
    return axes.point(length / 2)


def coil(canvas: Canvas, at: complex, way: complex, size: float, grounded: bool) -> None:
    """A rotational spring: a spiral that grows from the point to the radius `size`, and ends along `way`."""
    chords = 2 * _COIL_TURNS * _CHORDS_PER_HALF_TURN
    spiral = []
    for i in range(chords + 1):
        angle = math.pi * (i - chords) / _CHORDS_PER_HALF_TURN
        spiral.append(at + way * cmath.rect(size * i / chords, angle))
    if not grounded:
        canvas.line(spiral)
        return
    tail = 4
    foot = at + way * (size + tail)
    canvas.line([*spiral, foot])
    _ground(canvas, foot, way, half=5)
