"""Laws drawn on the structure: N, V and M, and influence lines."""

import math
from collections.abc import Sequence
from itertools import pairwise

from compose.model.segments import Place
from compose.model.units import OF_QUANTITY
from compose.render.figures.geometry import MAX_DETAILED, Geometry
from compose.render.figures.ordinate_labels import ORDINATE_PEN, write_values
from compose.render.figures.ordinates import Curve, Graphed, Quantity
from compose.render.figures.parts.frame import draw_names, draw_segments
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.notes import draw_dot
from compose.render.figures.parts.supports import draw_supports
from compose.render.figures.scene import MOVED, TINT, Pen, Scene, inner
from compose.render.figures.shapes import Laws
from compose.render.figures.sheet import Sheet
from compose.render.figures.symbols.loads import evenly
from compose.render.voice import Voice
from compose.studies.influence import InfluenceLine

OUTLINE_PEN = Pen(MOVED, 0.8)
HATCH_PEN = Pen(MOVED, 0.25)

# The largest ordinate is a share of the structure's size, so that the diagrams of neighbours stay apart.
_SHARE_OF_A_FRAME = 0.24
_LOWEST = 11.0
_TALLEST = 19.0
_TALLEST_INFLUENCE = 32.0
_SHARE_OF_A_RADIUS = 0.5
_HATCH_SPACING = 6.0
_CUT_OPENING = 2.0
_MOST_OUTLINED = 250  # the outlines of more pieces would run together

_UP_OR_ELSE_LEFT = -1e-3 + 1j  # leans just enough to choose a side of an upright segment


def force_diagram(voice: Voice, geometry: Geometry, laws: Laws, name: str, bare: bool, has_legend: bool) -> Scene:
    """Of N, V or M. It is `bare` of units under a unit load."""
    parts = []
    for stretches in laws.values():
        for stretch in stretches:
            parts.append(Graphed(stretch.segment, stretch.a, stretch.b, stretch.laws[name], stretch.slopes[name]))
    quantity = Quantity(name, None if bare else OF_QUANTITY[name], has_legend=has_legend)

    sheet = Sheet(voice, geometry.opened(_CUT_OPENING))
    _draw_laws(sheet, parts, quantity, _largest_ordinate(geometry), supported=False)
    draw_names(sheet)
    return sheet.finish()


def influence_figure(
    voice: Voice, geometry: Geometry, line: InfluenceLine, place: Place, origin: Place | None = None
) -> Scene:
    """The line on the supported structure, with a dot at the place that it speaks of, and at its `origin`."""
    found = line.published
    sense = voice.sense(found.quantity)
    parts = [Graphed(on.segment, on.a, on.b, law * sense, slope * sense) for on, law, slope in line.parts]

    sheet = Sheet(voice, geometry)
    quantity = Quantity("eta", line.dimension, found.quantity == "uy" and sense < 0)
    _draw_laws(sheet, parts, quantity, _TALLEST_INFLUENCE, supported=True)
    draw_names(sheet)
    for marked in filter(None, (place, origin)):
        draw_dot(sheet, geometry.at(marked.where), MOVED)
    return sheet.finish()


def _draw_laws(sheet: Sheet, parts: Sequence[Graphed], quantity: Quantity, tallest: float, *, supported: bool) -> None:
    """All to one scale, each square to its segment. The force in a bar is only written beside it."""
    geometry = sheet.geometry
    curves = [_sampled(geometry, part, quantity) for part in parts if part.law or _is_bar_force(part, quantity)]
    areas = [curve for curve in curves if curve.side]
    largest = max((max(map(abs, curve.values)) for curve in areas), default=0)
    scale = min([tallest / (largest or 1), *(_most_scale(geometry, curve) for curve in areas)])
    for curve in areas:
        segment = curve.part.segment
        tops = [curve.top(geometry, s, scale * value) for s, value in zip(curve.samples, curve.values)]
        # It returns through the segment's bends, or the tint would close along the chord.
        way_back = [curve.samples[-1], *reversed(geometry.bends(segment, curve.part.a, curve.part.b)), curve.samples[0]]
        feet = [geometry.along(segment, s) for s in way_back]
        with sheet.showing(curve):
            sheet.line([feet[-1], *tops, *feet], pen=None, fill=TINT, closed=True, solid=False)
    if geometry.tracks and geometry.detailed:
        for curve in areas:
            _hatch(sheet, curve, scale)
    for curve in areas:
        tops = [curve.top(geometry, s, scale * value) for s, value in zip(curve.samples, curve.values)]
        first, last = (geometry.along(curve.part.segment, curve.samples[i]) for i in (0, -1))
        sheet.line(tops, OUTLINE_PEN if len(areas) <= _MOST_OUTLINED else HATCH_PEN)
        if geometry.detailed and len(areas) <= MAX_DETAILED:
            sheet.line([first, tops[0]], ORDINATE_PEN)
            sheet.line([last, tops[-1]], ORDINATE_PEN)
    draw_segments(sheet, as_lines=True)
    if supported:
        draw_supports(sheet)
    draw_joints(sheet)
    write_values(sheet, curves, quantity, scale)


def _most_scale(geometry: Geometry, curve: Curve) -> float:
    """Ordinates on the inside of a bend must stay short of its centre, where they would cross."""
    segment = curve.part.segment
    if segment not in geometry.tracks:
        return math.inf
    outward = curve.side * inner(geometry.normal(segment, 0.0), geometry.outward(segment, 0.0))
    inward = max(-outward * value for value in curve.values)
    room = _SHARE_OF_A_RADIUS * geometry.tracks[segment].least_radius * geometry.scale
    return max(room, _LOWEST / 2) / inward if inward > 0 else math.inf


def _hatch(sheet: Sheet, curve: Curve, scale: float) -> None:
    """It shows which way the ordinates are read, where that changes along a member."""
    geometry, segment = sheet.geometry, curve.part.segment
    feet = [geometry.along(segment, s) for s in curve.samples]
    for i in sorted(evenly([abs(b - a) for a, b in pairwise(feet)], _HATCH_SPACING))[1:-1]:
        sheet.line([feet[i], curve.top(geometry, curve.samples[i], scale * curve.values[i])], HATCH_PEN, solid=False)


def _is_bar_force(part: Graphed, quantity: Quantity) -> bool:
    return quantity.letter == "N" and part.segment.bar and part.segment.is_straight and not part.slope


def _sampled(geometry: Geometry, part: Graphed, quantity: Quantity) -> Curve:
    samples = geometry.samples(part.a, part.b, on=part.segment)
    values = list(map(part.law.sampled(geometry.values), samples))
    if _is_bar_force(part, quantity):
        return Curve(part, samples, values, side=0)
    if part.segment in geometry.tracks and not quantity.on_tension_side:
        is_outward = inner(geometry.normal(part.segment, samples[0]), geometry.outward(part.segment, samples[0])) > 0
        return Curve(part, samples, values, side=1 if is_outward != quantity.positive_below else -1)
    # N and V keep their sign when a segment is reversed, so their side must not depend on its sense either.
    faces_down = inner(geometry.normal(part.segment, samples[0]), _UP_OR_ELSE_LEFT) < 0
    if quantity.on_tension_side or faces_down != quantity.positive_below:
        return Curve(part, samples, values, side=-1)
    return Curve(part, samples, values, side=1)


def _largest_ordinate(geometry: Geometry) -> float:
    """Its length on the paper."""
    width, height = 2 * geometry.centre.real, 2 * geometry.centre.imag
    if min(width, height) < _LOWEST:
        return _TALLEST
    return max(_LOWEST, min(_TALLEST, _SHARE_OF_A_FRAME * min(width, height)))
