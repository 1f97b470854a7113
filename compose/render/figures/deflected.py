"""The deflected structure."""

from collections.abc import Sequence

from compose.engine.solution import Solution
from compose.printing.formula import Formula
from compose.render.figures.geometry import Geometry
from compose.render.figures.motion import Stroke, drawn, magnification, true_shape
from compose.render.figures.scene import INK, MOVED, Pen, Scene, unit
from compose.render.figures.sheet import Sheet
from compose.render.voice import Voice

BENT, FOLLOWING = Pen(MOVED, 2.0), Pen(MOVED, 1.1, True)


def _draw(sheet: Sheet, shape: Sequence[Stroke], factor: float, pen: Pen) -> None:
    for stroke in shape:
        sheet.line(drawn(stroke, factor), pen if sheet.geometry.detailed else pen._replace(width=0.9))


def _mark(sheet: Sheet, at: complex, reach: complex, text: Formula) -> None:
    """A displacement, as an arrow if there is room for one."""
    if abs(reach) > 6:
        sheet.arrow([at, at + reach], Pen(INK, 0.8), 5)
    sheet.label(at + reach / 2, unit(at + reach / 2 - sheet.geometry.centre), [text])


def deflected_figure(voice: Voice, geometry: Geometry, solution: Solution) -> Scene:
    sheet, shape = Sheet(voice, geometry), true_shape(geometry, solution)
    sheet.frame(faint=True)
    _draw(sheet, shape, magnification(shape), BENT)
    sheet.names()
    return sheet.finish()


def comparison_figure(voice: Voice, geometry: Geometry, plain: Solution, sheared: Solution) -> Scene:
    sheet = Sheet(voice, geometry)
    other = Geometry(plain.model, plain.order)
    other.values = geometry.values
    shapes = true_shape(other, plain), true_shape(geometry, sheared)
    sheet.frame(faint=True)
    for shape, pen in zip(shapes, (FOLLOWING, BENT)):
        _draw(sheet, shape, 1.5 * magnification(*shapes), pen)
    sheet.names()
    return sheet.finish()
