"""The deflected structure, alone or against the same one without shear strain."""

from compose.engine.solution import Solution
from compose.render.figures.geometry import Geometry
from compose.render.figures.motion import magnification, true_shape
from compose.render.figures.parts.frame import draw_frame, draw_names
from compose.render.figures.parts.movements import BENT, DASHED, draw_deformed
from compose.render.figures.scene import Scene
from compose.render.figures.sheet import Sheet
from compose.render.voice import Voice

_COMPARISON_ZOOM = 1.5  # two shapes that differ little need more room than one


def deflected_figure(voice: Voice, geometry: Geometry, solution: Solution) -> Scene:
    shape = true_shape(geometry, solution)
    sheet = Sheet(voice, geometry)
    draw_frame(sheet, faint=True)
    draw_deformed(sheet, shape, magnification(shape), BENT)
    draw_names(sheet)
    return sheet.finish()


def comparison_figure(voice: Voice, geometry: Geometry, plain: Solution, sheared: Solution) -> Scene:
    """`geometry` is that of the sheared structure. The plain one is another model, drawn with the same values."""
    plain_geometry = Geometry(plain.model, plain.order)
    plain_geometry.values = geometry.values
    without_shear = true_shape(plain_geometry, plain)
    with_shear = true_shape(geometry, sheared)
    factor = _COMPARISON_ZOOM * magnification([*without_shear, *with_shear])

    sheet = Sheet(voice, geometry)
    draw_frame(sheet, faint=True)
    draw_deformed(sheet, without_shear, factor, DASHED)
    draw_deformed(sheet, with_shear, factor, BENT)
    draw_names(sheet)
    return sheet.finish()
