"""A sine series against the exact line."""

import math
from collections.abc import Sequence

from compose.engine.solution import Solution
from compose.render.figures.geometry import Geometry
from compose.render.figures.motion import Sample, Stroke, magnification
from compose.render.figures.parts.frame import draw_frame, draw_names
from compose.render.figures.scene import LOAD, MOVED, Pen, Scene, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import QUARTER_TURN
from compose.render.voice import Voice
from compose.studies.laws import all_stretches
from compose.studies.series import Series

_EXACT_PEN = Pen(MOVED, 1.4)
_SERIES_PEN = Pen(LOAD, 1.0, dashed=True)
_LARGEST_ORDINATE = 32
_CHORDS = 200  # enough for the ripples of the higher terms


def series_figure(voice: Voice, geometry: Geometry, solution: Solution, found: Series, key: str) -> Scene:
    """`key` is "moment" or "deflection"."""
    if key == "moment":
        law, side = "M", -QUARTER_TURN  # the side in tension
        coefficients = [term.moment for term in found.terms]
    else:
        law, side = "v", QUARTER_TURN
        coefficients = [term.deflection for term in found.terms]
    exact = _exact_line(geometry, solution, law, side)
    amplitudes = [geometry.number(coefficient.number) for coefficient in coefficients]
    summed = _summed_line(geometry, geometry.at(found.origin), amplitudes, side)
    factor = magnification([*exact, summed], drawn_as=_LARGEST_ORDINATE)

    sheet = Sheet(voice, geometry)
    draw_frame(sheet, faint=True)
    for stroke in exact:
        sheet.line([sample.magnified(factor) for sample in stroke], _EXACT_PEN)
    sheet.line([sample.magnified(factor) for sample in summed], _SERIES_PEN)
    draw_names(sheet)
    return sheet.finish()


def _exact_line(geometry: Geometry, solution: Solution, law: str, side: complex) -> list[Stroke]:
    """`side` turns the tangent towards the positive ordinates."""
    strokes = []
    for segment, stretches in all_stretches(solution, for_drawing=True).items():
        for stretch in stretches:
            value_at = stretch.laws[law].sampled(geometry.values)
            stroke = [
                Sample(geometry.along(segment, s), side * geometry.axis(segment, s) * value_at(s))
                for s in geometry.samples(stretch.a, stretch.b)
            ]
            strokes.append(stroke)
    return strokes


def _summed_line(geometry: Geometry, start: complex, amplitudes: Sequence[float], side: complex) -> Stroke:
    """A series is only found for one straight span, which runs from `start` to the furthest node."""
    span = max((geometry.at(node) - start for node in geometry.model.incident), key=abs)
    stroke = []
    for i in range(_CHORDS + 1):
        t = i / _CHORDS
        value = sum(amplitude * math.sin(n * math.pi * t) for n, amplitude in enumerate(amplitudes, 1))
        stroke.append(Sample(start + span * t, side * unit(span) * value))
    return stroke
