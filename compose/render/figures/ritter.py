"""One side of a section through a truss."""

from collections.abc import Sequence

from compose.model.structure import Model
from compose.render.figures import symbols
from compose.render.figures.fitting import fitted, format_for
from compose.render.figures.geometry import Geometry
from compose.render.figures.marks import Arrow
from compose.render.figures.parts.arrows import draw_arrows
from compose.render.figures.parts.frame import draw_names, draw_segments
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.loads import draw_loads
from compose.render.figures.pictures import Pictures
from compose.render.figures.scene import REACTION, Scene, unit
from compose.render.figures.sheet import Sheet


def section_figure(pictures: Pictures, part: Model, reactions: Sequence[Arrow], pulls: Sequence[Arrow]) -> Scene:
    """Each of the `pulls` leaves its joint where the cut bar was, so that it reads as a tension."""

    def draw(geometry: Geometry) -> Scene:
        sheet = Sheet(pictures.voice, geometry)
        draw_segments(sheet)
        draw_joints(sheet)
        for pull in pulls:
            way = unit(geometry.vector(pull.direction.x, pull.direction.y))
            with sheet.showing(pull):
                symbols.force(sheet, geometry.at(pull.where), way, [pull.label], REACTION, pulls=True)
        draw_loads(sheet, part.loading)
        draw_arrows(sheet, reactions, REACTION)
        draw_names(sheet)
        return sheet.finish()

    geometry = Geometry(part, pictures.voice.order, pictures.values, ())
    return fitted(draw, geometry, format_for(geometry))
