"""The variable that runs from a cantilever's tip to a section: an angle on an arc, and else a distance."""

import math

from compose.model.segments import Segment
from compose.printing.formula import Formula
from compose.render.figures.canvas import arc
from compose.render.figures.geometry import Geometry
from compose.render.figures.paper import Anchor
from compose.render.figures.parts.notes import draw_dot
from compose.render.figures.scene import INK, Pen, inner, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.tracks import ArcTrack
from compose.render.figures.ways import UP
from compose.render.running import is_measured_from_clamp
from compose.trace.steps import Cantilever

RUNNING = Pen(INK, 0.5)
_WITNESS = Pen(INK, 0.3)
_HEAD = 3.6
_DOT = 1.1
_WIDEST_ANGLE = 0.95  # radians
_SHARE_OF_AN_ARC = 0.6
_SHARE_OF_A_LINE = 0.42
_SHARE_OF_A_PARABOLA = 0.6
_LONGEST_RADIUS = 85.0  # of a longer one, only the part next to the arc is drawn
_PART_OF_A_RADIUS = 26.0
_ANGLE_AT = 0.42  # of the radius
_ASIDE = 7.0
_OVERSHOOT = 2.0
_SHORTEST_HEIGHT = 6.0


def draw_running(sheet: Sheet, at_rest: Geometry, piece: Cantilever, letter: Formula) -> None:
    """On the piece as it is before it bends."""
    tip, clamp = at_rest.number(piece.tip), at_rest.number(piece.clamp)
    with sheet.showing(letter):
        if piece.segment not in at_rest.tracks:
            _draw_abscissa(sheet, at_rest, piece, tip + _SHARE_OF_A_LINE * (clamp - tip), letter)
        elif is_measured_from_clamp(piece):
            draw_on_curve(sheet, at_rest, piece.segment, clamp, tip, letter)
        else:
            draw_on_curve(sheet, at_rest, piece.segment, tip, clamp, letter, y_is_upward=False)


def draw_on_curve(
    sheet: Sheet,
    at_rest: Geometry,
    curve: Segment,
    first: float,
    last: float,
    letter: Formula,
    *,
    y_is_upward: bool = True,
) -> None:
    """The angle or the coordinates of a section, from the abscissa `first` towards `last`.

    Unless `y_is_upward`, y is positive the way that the curve sets out.
    """
    track = at_rest.tracks[curve]
    if isinstance(track, ArcTrack):
        reach = min(_SHARE_OF_AN_ARC * abs(last - first), _WIDEST_ANGLE * track.radius)
        _draw_angle(sheet, at_rest, track, first, first + math.copysign(reach, last - first), letter)
    else:
        # Past the vertex, the curve may come back to its first level, where y would change its sign.
        reaches = [_SHARE_OF_A_PARABOLA * (last - first), *(vertex - first for vertex in track.extremes(first, last))]
        origin, section = (at_rest.along(curve, s) for s in (first, first + min(reaches, key=abs)))
        y = sheet.voice.letter("y")
        _draw_coordinates(sheet, origin, section, letter, -y if y_is_upward and section.imag < origin.imag else y)


def _draw_angle(sheet: Sheet, at_rest: Geometry, track: ArcTrack, tip: float, section: float, letter: Formula) -> None:
    centre, radius = at_rest.on_paper(track.centre), track.radius * at_rest.scale
    hidden = radius - _PART_OF_A_RADIUS if radius > _LONGEST_RADIUS else 0.0
    for s in (tip, section):
        sheet.line([centre + distance * track.outward(s) for distance in (hidden, radius)], _WITNESS, solid=False)
    draw_dot(sheet, centre + radius * track.outward(section), radius=_DOT)
    if not hidden:
        draw_dot(sheet, centre, radius=_DOT)
    first, last = track.angle_at(tip), track.angle_at(section)
    bow = arc(centre, hidden + _ANGLE_AT * (radius - hidden), first, last - first)
    sheet.arrow(bow, RUNNING, _HEAD, solid=False)
    middle, outward = bow[len(bow) // 2], track.outward((tip + section) / 2)
    sheet.label(middle, outward, [letter], urgent=True, elsewhere=[Anchor(middle, -outward)])


def _draw_coordinates(sheet: Sheet, tip: complex, section: complex, letter: Formula, height: Formula) -> None:
    """Level from the tip, and then upright to the section."""
    corner = complex(section.real, tip.imag)
    draw_dot(sheet, section, radius=_DOT)
    away = -UP if section.imag > tip.imag else UP
    sheet.arrow([tip, corner], RUNNING, _HEAD, solid=False)
    middle = (tip + corner) / 2
    sheet.label(middle, away, [letter], urgent=True, elsewhere=[Anchor(middle, -away)])
    if abs(section - corner) < _SHORTEST_HEIGHT:
        sheet.line([corner, section], _WITNESS, solid=False)
        return
    sheet.arrow([corner, section], RUNNING, _HEAD, solid=False)
    middle, onward = (corner + section) / 2, unit(corner - tip)
    sheet.label(middle, onward, [height], urgent=True, elsewhere=[Anchor(middle, -onward)])


def _draw_abscissa(sheet: Sheet, at_rest: Geometry, piece: Cantilever, section: float, letter: Formula) -> None:
    """Beside the member, on the side that has less on it."""
    segment = piece.segment
    spots = (at_rest.number(piece.tip), section)
    ends, normal = [at_rest.along(segment, s) for s in spots], at_rest.normal(segment, section)
    choices = []
    for side in (normal, -normal):
        bent = max(inner(sheet.geometry.along(segment, s) - end, side) for s, end in zip(spots, ends))
        aside = max(bent, 0.0) + sheet.depths.reach(segment, section) + _ASIDE
        line = [end + aside * side for end in ends]
        choices.append((sheet.crowding(line, solid=False) + aside / 2, side.imag, side, line))
    *_, side, line = min(choices, key=lambda choice: choice[:2])
    for end, mark in zip(ends, line):
        sheet.line([end, mark + _OVERSHOOT * side], _WITNESS, solid=False)
    sheet.arrow(line, RUNNING, _HEAD, solid=False)
    sheet.label((line[0] + line[1]) / 2, side, [letter], urgent=True)
