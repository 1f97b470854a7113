"""Deformed shapes, and the arrows of single displacements."""

from compose.printing.formula import Formula
from compose.render.figures.motion import Deformed
from compose.render.figures.parts.frame import SLIM_WIDTH
from compose.render.figures.scene import INK, MOVED, Pen, unit
from compose.render.figures.sheet import Sheet

BENT = Pen(MOVED, 1.7)  # the shape that a figure is about
DASHED = Pen(MOVED, 0.9, dashed=True)  # what only follows it, or is compared with it

_ARROW_PEN = Pen(INK, 0.8)
_ARROW_HEAD = 5
_SHORTEST_ARROW = 6  # a shorter one would be all head


def draw_deformed(sheet: Sheet, shape: Deformed, factor: float, pen: Pen) -> None:
    """With its displacements magnified by `factor`."""
    if not sheet.geometry.detailed:
        pen = pen._replace(width=SLIM_WIDTH)
    for stroke in shape:
        sheet.line([sample.magnified(factor) for sample in stroke], pen)


def draw_displacement(sheet: Sheet, at: complex, reach: complex, text: Formula) -> None:
    """A label on the outer side, with an arrow if there is room for one."""
    if abs(reach) > _SHORTEST_ARROW:
        sheet.arrow([at, at + reach], _ARROW_PEN, _ARROW_HEAD)
    middle = at + reach / 2
    sheet.label(middle, unit(middle - sheet.geometry.centre), [text])
