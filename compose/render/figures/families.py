"""The curved and tapered cantilevers of the catalog: a family's sizes and axes, and each scheme's action."""

import cmath
import math
from collections.abc import Mapping
from typing import NamedTuple

from catalog.shaped import ShapedScheme
from compose.printing.formula import Sym
from compose.render.figures import symbols
from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.scene import FAINT, INK, LOAD, MOVED, TINT, Pen, Scene, unit
from compose.render.figures.ways import DOWN, LEFT, RIGHT, UP

_AXIS = Pen(INK, 1.6)
_GUIDE = Pen(FAINT, 0.5, dashed=True)
_ARROW = 20
_ASIDE = 14  # from the cantilever to a dimension line

# An arc leaves its clamp upward, and turns clockwise about the origin.
_RADIUS = 42.0
_ANGLES = {"quarter": math.pi / 2, "half": math.pi, "arc": 0.7 * math.pi}
_ANGLE_MARK = 8

_SPAN, _HEIGHT, _RISE = 90.0, 18.0, 22.0
_CHORDS = 24
_HALF_DEPTHS = (6.0, 2.5)  # of a taper, at the clamp and at the tip


class _Tip(NamedTuple):
    """The free end, with the catalog's positive senses there."""

    at: complex
    u: complex = RIGHT
    v: complex = UP
    turn: int = 1  # +1 if rz is counter-clockwise


def family_figure(family: str, senses: Mapping[str, int], names: Mapping[str, Sym]) -> Scene:
    """`senses` and `names` are those of u, v and rz."""
    canvas = Canvas()
    tip = _draw_cantilever(canvas, family)
    for component, way in (("u", tip.u), ("v", senses["v"] * tip.v)):
        symbols.straight_arrow(canvas, tip.at, tip.at + _ARROW * way, MOVED)
        canvas.label(tip.at + _ARROW * way, unit(way + tip.u), [names[component]], MOVED)
    free_side = -senses["v"] * tip.v
    symbols.couple(canvas, tip.at, senses["rz"] * tip.turn > 0, [names["rz"]], MOVED, facing=free_side)
    if family in _ANGLES:
        _draw_radius_and_angle(canvas, family, tip)
    elif family == "parabola":
        _draw_span_and_heights(canvas, tip)
    else:
        _draw_length(canvas, 2 * _ASIDE)
    return canvas.finish()


def shaped_scheme_figure(scheme: ShapedScheme, sense: int) -> Scene:
    """The action is drawn in the catalog's positive sense if `sense` is +1."""
    canvas, text = Canvas(), [Sym(scheme.letter)]
    tip = _draw_cantilever(canvas, scheme.family)
    if scheme.action == "couple":
        symbols.couple(canvas, tip.at, sense * tip.turn > 0, text, LOAD, facing=tip.u)
    else:
        way = tip.u if scheme.action == "along" else tip.v
        symbols.force(canvas, tip.at, sense * way, text, LOAD, _ARROW)
    return canvas.finish()


def _draw_cantilever(canvas: Canvas, family: str) -> _Tip:
    if family in _ANGLES:
        points = arc(0j, _RADIUS, start=math.pi, sweep=-_ANGLES[family])
        canvas.line(points, _AXIS)
        symbols.clamp(canvas, points[0], DOWN)
        inward = unit(-points[-1])
        return _Tip(points[-1], u=1j * inward, v=inward, turn=-1)
    if family == "parabola":
        points = [_on_parabola(i / _CHORDS) for i in range(_CHORDS + 1)]
        canvas.line(points, _AXIS)
        symbols.clamp(canvas, points[0], unit(points[0] - points[1]))
        return _Tip(points[-1])
    root, end = _HALF_DEPTHS
    canvas.line([root * UP, _SPAN + end * UP, _SPAN + end * DOWN, root * DOWN], fill=TINT, closed=True)
    symbols.clamp(canvas, 0j, LEFT)
    return _Tip(complex(_SPAN))


def _on_parabola(share: float) -> complex:
    return complex(_SPAN * share, _HEIGHT * share + 4 * _RISE * share * (1 - share))


def _draw_radius_and_angle(canvas: Canvas, family: str, tip: _Tip) -> None:
    clamp = _RADIUS * LEFT
    canvas.line([clamp, 0j, tip.at], _GUIDE)
    canvas.label(clamp / 2, DOWN, [Sym("R")])
    if family == "arc":
        canvas.line(arc(0j, _ANGLE_MARK, start=math.pi, sweep=-_ANGLES[family]))
        middle = cmath.rect(1, math.pi - _ANGLES[family] / 2)
        canvas.label(_ANGLE_MARK * middle, middle, [Sym("alpha")])


def _draw_span_and_heights(canvas: Canvas, tip: _Tip) -> None:
    canvas.line([0j, tip.at], _GUIDE)
    symbols.dimension_chain(canvas, [tip.at / 2, _on_parabola(0.5)], [[Sym("f")]], RIGHT)
    beside = _SPAN + _ARROW + _ASIDE + 6
    canvas.line([0j, complex(beside)], _GUIDE)
    symbols.dimension_chain(canvas, [complex(beside), complex(beside, _HEIGHT)], [[Sym("h")]], RIGHT)
    _draw_length(canvas, _ASIDE)


def _draw_length(canvas: Canvas, below: float) -> None:
    symbols.dimension_chain(canvas, [below * DOWN, _SPAN + below * DOWN], [[Sym("l")]], DOWN)
