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
_LONGEST = 60.0
_ABOVE_A_LOAD = 32.0  # the height of its far end over a distributed load's member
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
    level, gap = math.copysign(1, outward.real), _GAP + sheet.clearance(load.where, outward)
    beside = _bow(at, level, outward)
    is_under_a_load = sheet.crowding(beside, solid=False) > sheet.crowding(beside)
    length = min(_LONGEST, max(_LENGTH, _ABOVE_A_LOAD / max(abs(way.imag), 0.1))) if is_under_a_load else _LENGTH
    near, far = at + gap * outward, at + (gap + length) * outward
    with sheet.showing(load):
        sheet.clear_backdrop([near, far], _HALO)
        symbols.straight_arrow(sheet, *((near, far) if outward == way else (far, near)), LOAD)
        sheet.label(far, outward, [size], LOAD)
    with sheet.showing(slant):
        if is_under_a_load:  # Its arrows would hide the arc, so the same angle is marked at the far end.
            _mark_angle(sheet, far, -level, -outward, angle)
        else:
            _mark_angle(sheet, at, level, outward, angle)


def _bow(corner: complex, level: float, side: complex) -> list[complex]:
    return arc(corner, _RADIUS, cmath.phase(level), cmath.phase(side / level))


def _mark_angle(sheet: Sheet, corner: complex, level: float, side: complex, angle: Formula) -> None:
    if not sheet.crowding([corner + _RADIUS * level, corner + _LEVEL * level]):  # or a level member is that line
        sheet.line([corner, corner + _LEVEL * level], _LEVEL_PEN)
    sheet.line(_bow(corner, level, side), _ARC_PEN)
    middle = corner + _RADIUS * unit(level + side)
    across_the_line = Anchor(corner + _RADIUS * level, -1j * math.copysign(1, side.imag))
    others = [Anchor(middle, level), across_the_line, Anchor(corner + _LEVEL * level, level)]
    sheet.label(middle, middle - corner, [angle], LOAD, urgent=True, elsewhere=others)
