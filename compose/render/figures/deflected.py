"""The deflected structure against the same one without shear strain."""

from compose.engine.solution import Solution
from compose.render.figures.geometry import Geometry
from compose.render.figures.parts.frame import draw_frame, draw_names
from compose.render.figures.parts.movements import BENT, DASHED
from compose.render.figures.scene import Scene
from compose.render.figures.shapes import laws_of, magnification, true_deformation
from compose.render.figures.sheet import Sheet
from compose.render.voice import Voice

_LARGEST_SHIFT = 36.0  # as drawn: two shapes that differ little need more room than one


def comparison_figure(voice: Voice, geometry: Geometry, plain: Solution, sheared: Solution) -> Scene:
    """`geometry` is that of the sheared structure. The plain one is another model, drawn with the same values."""
    plain_geometry = Geometry(plain.model, plain.order, geometry.values).rescaled(geometry.scale)
    without_shear = true_deformation(plain_geometry, plain, laws_of(plain))
    with_shear = true_deformation(geometry, sheared, laws_of(sheared))
    factor = magnification(geometry, [without_shear, with_shear], _LARGEST_SHIFT)

    sheet = Sheet(voice, geometry)
    draw_frame(sheet, faint=True)
    for own, shape, pen in ((plain_geometry, without_shear, DASHED), (geometry, with_shear, BENT)):
        bent = own.deformed(shape, factor)
        for segment in shape.lines:
            sheet.line(bent.bent_line(segment), pen)
    draw_names(sheet)
    return sheet.finish()
