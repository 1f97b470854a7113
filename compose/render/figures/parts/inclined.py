"""A force that the problem sets by its size and its angle: one arrow, and an arc to a level line."""

import cmath
import math

from compose.model.loads import PointLoad
from compose.printing.formula import Formula
from compose.render.figures import symbols
from compose.render.figures.canvas import arc
from compose.render.figures.paper import Anchor
from compose.render.figures.scene import LOAD, Pen, unit
from compose.render.figures.sheet import Sheet
from compose.render.slant import Slant

_LENGTH = 36.0  # longer than other forces, to leave room for the arc
_GAP = 2.5
_RADIUS = 17.0
_LEVEL = 25.0  # the length of the line that the angle is measured from
_CLEAR_OF_THE_POINT = 7.0
_HALO = 5.0
_ARC_PEN = Pen(LOAD, 0.45)
_LEVEL_PEN = Pen(LOAD, 0.35, dashed=True)


def draw_inclined(sheet: Sheet, load: PointLoad, slant: Slant, size: Formula, angle: Formula) -> None:
    """It pushes on its point unless there is more room to pull."""
    at, radians = sheet.geometry.at(load.where), math.radians(sheet.geometry.number(slant.degrees))
    way = complex(slant.rightward * math.cos(radians), slant.upward * math.sin(radians))
    outward = min((-way, way), key=lambda side: sheet.crowding([at + _CLEAR_OF_THE_POINT * side, at + _LENGTH * side]))
    near = at + (_GAP + sheet.clearance(load.where, outward)) * outward
    far = near + _LENGTH * outward
    with sheet.showing(load):
        sheet.clear_backdrop([near, far], _HALO)
        symbols.straight_arrow(sheet, *((near, far) if outward == way else (far, near)), LOAD)
        sheet.label(far, outward, [size], LOAD)
    level = math.copysign(1, outward.real)
    bow = arc(at, _RADIUS, cmath.phase(level), cmath.phase(outward / level))
    with sheet.showing(slant):
        if not sheet.crowding([at + _RADIUS * level, at + _LEVEL * level]):  # or a level member is that line
            sheet.line([at + _GAP * level, at + _LEVEL * level], _LEVEL_PEN)
        sheet.line(bow, _ARC_PEN)
        middle = unit(level + outward)
        further = [Anchor(at + reach * middle, level) for reach in (_RADIUS, _LEVEL, _LENGTH)]
        sheet.label(at + _RADIUS * middle, middle, [angle], LOAD, urgent=True, elsewhere=further)
