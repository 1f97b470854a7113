"""A truss as a free body, with each bar's force written on it."""

from collections.abc import Mapping, Sequence

from compose.model.segments import Segment
from compose.model.structure import Model
from compose.printing.formula import Formula
from compose.render.figures.fitting import TRUSS, fitted, format_for
from compose.render.figures.geometry import Geometry
from compose.render.figures.marks import Arrow
from compose.render.figures.parts.arrows import draw_arrows
from compose.render.figures.parts.frame import draw_names, draw_segments
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.pictures import Pictures
from compose.render.figures.scene import MOVED, REACTION, Scene, inner
from compose.render.figures.sheet import Sheet

_ROOMY_BAR = 52.0  # on the paper: room for four digits and a sign, clear of the next bar's
_PLACES = (0.5, 0.35, 0.65, 0.27, 0.73)  # along a bar: two that cross cannot both use their middles


def bar_forces_figure(
    pictures: Pictures, model: Model, arrows: Sequence[Arrow], forces: Mapping[Segment, Formula]
) -> Scene:
    def draw(geometry: Geometry) -> Scene:
        sheet = Sheet(pictures.voice, geometry)
        draw_segments(sheet)
        draw_joints(sheet)
        draw_arrows(sheet, arrows, REACTION)
        draw_names(sheet)
        for bar, force in forces.items():
            places = [geometry.along(bar, share * geometry.length_of(bar)) for share in _PLACES]
            if not sheet.label_on(geometry.line_of(bar), places, [force], MOVED):
                normal = geometry.normal(bar, 0.0)
                outwards = normal if inner(normal, places[0] - geometry.centre) >= 0 else -normal
                sheet.label(places[0], outwards, [force], MOVED, elsewhere=places[1:3])
        return sheet.finish()

    geometry = Geometry(model, pictures.voice.order, pictures.values, ())
    return fitted(draw, geometry, format_for(geometry, TRUSS, _ROOMY_BAR))
