"""The structure with an arrow along each piece, from the end where its abscissa starts."""

from collections.abc import Mapping
from functools import partial

from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.printing.formula import Formula
from compose.render.figures.fitting import fitted, format_for
from compose.render.figures.geometry import Geometry
from compose.render.figures.parts.frame import draw_names, draw_segments
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.running import draw_on_curve
from compose.render.figures.pictures import Pictures
from compose.render.figures.scene import MOVED, Pen, Scene, inner
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import QUARTER_TURN
from compose.render.voice import Voice

_PEN = Pen(MOVED, 0.6)
_HEAD = 4.0
_ASIDE = 5.0
_HALF_TICK = 2.0
_LONGEST = 20.0
_SHARE_OF_A_PIECE = 0.45  # two arrows that run towards each other stay apart
_SLIGHTLY_UP = 1e-3 + 1e-2j


def abscissas_figure(
    pictures: Pictures, model: Model, origins: Mapping[Segment, Node], letters: Mapping[Segment, Formula]
) -> Scene:
    geometry = Geometry(model, pictures.voice.order, pictures.values, ())
    return fitted(partial(_draw, pictures.voice, origins, letters), geometry, format_for(geometry))


def _draw(
    voice: Voice, origins: Mapping[Segment, Node], letters: Mapping[Segment, Formula], geometry: Geometry
) -> Scene:
    sheet = Sheet(voice, geometry)
    draw_segments(sheet)
    draw_joints(sheet)
    for piece, origin in origins.items():
        if not piece.is_straight:
            first, last = (geometry.number(piece.end_at(node).s) for node in (origin, piece.other(origin)))
            with sheet.showing(letters[piece]):
                draw_on_curve(sheet, geometry, piece, first, last, letters[piece])
            continue
        way, middle = geometry.leaving_by(piece, origin), geometry.along(piece, geometry.length_of(piece) / 2)
        outwards = way * QUARTER_TURN
        if inner(outwards, middle - geometry.centre + _SLIGHTLY_UP) < 0:
            outwards = -outwards
        tail = geometry.at(piece.end_at(origin)) + _ASIDE * outwards
        tip = tail + way * min(_LONGEST, _SHARE_OF_A_PIECE * geometry.length_of(piece) * geometry.scale)
        with sheet.showing((piece, origin)):
            sheet.line([tail - _HALF_TICK * outwards, tail + _HALF_TICK * outwards], _PEN)
            sheet.arrow([tail, tip], _PEN, _HEAD)
            sheet.label((tail + 3 * tip) / 4, outwards, [letters[piece]], MOVED, urgent=True)
    draw_names(sheet)
    return sheet.finish()
