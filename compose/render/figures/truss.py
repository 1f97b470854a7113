"""A truss as a free body, with each bar's force written on it."""

from collections.abc import Mapping, Sequence

from compose.model.segments import Segment
from compose.model.structure import Model
from compose.printing.formula import Formula
from compose.render.figures.fitting import TRUSS, fitted_truss, format_for
from compose.render.figures.geometry import Geometry
from compose.render.figures.marks import Arrow
from compose.render.figures.parts.arrows import draw_arrows
from compose.render.figures.parts.bar_forces import write_bar_force
from compose.render.figures.parts.frame import draw_names, draw_segments
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.pictures import Pictures
from compose.render.figures.scene import REACTION, Scene
from compose.render.figures.sheet import Sheet

_ROOMY_BAR = 52.0  # on the paper: room for four digits and a sign, clear of the next bar's


def bar_forces_figure(
    pictures: Pictures, model: Model, arrows: Sequence[Arrow], forces: Mapping[Segment, Formula]
) -> Scene:
    def draw(geometry: Geometry) -> Scene:
        sheet = Sheet(pictures.voice, geometry)
        draw_segments(sheet)
        draw_joints(sheet)
        draw_arrows(sheet, arrows, REACTION)
        draw_names(sheet)
        for bar in sorted(forces, key=geometry.length_of):
            write_bar_force(sheet, bar, forces[bar])
        return sheet.finish()

    geometry = Geometry(model, pictures.voice.order, pictures.values, ())
    return fitted_truss(draw, geometry, format_for(geometry, TRUSS, _ROOMY_BAR))
