"""The centre, the radius and the angles of the arcs that lie on one circle."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.functions import pi
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.curves import Arc
from compose.model.segments import Segment, Spot, Where
from compose.model.units import LENGTH
from compose.printing.formula import Formula, Measure, relation
from compose.printing.significant import count_digits
from compose.printing.text import UNICODE
from compose.render.figures.canvas import arc
from compose.render.figures.paper import Anchor
from compose.render.figures.parts.loads import given_size
from compose.render.figures.parts.notes import draw_dot
from compose.render.figures.scene import FAINT, INK, Pen, extent, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.tracks import ArcTrack
from compose.render.figures.ways import QUARTER_TURN, without_noise

CONSTRUCTION = Pen(FAINT, 0.4, dashed=True)
_PEN = Pen(INK, 0.4)
_HEAD = 4.5
_CENTRE_DOT = 1.0
_ROOM_WITH_CENTRE = 200 + 150j  # that the structure and the centre may take, if the angles are worth showing
_SHORT_RADIUS = 24.0  # as it is drawn to a centre that is further off than this
_ANGLE_RADII = (11.0, 14.0)  # of neighbouring angles, in turn
_NARROW = 17.0  # the least length of an angle's arc
_PLACES = (0.5, 0.25, 0.75, 0.375, 0.625, 0.15, 0.85)  # of a radius arrow along its arc, best first
_PLAIN_DIGITS = 3
_PLAIN_FORMULA = re.compile(r"[\w °/·+−]{1,9}")


class Sector(NamedTuple):
    """Between two measured places of an arc."""

    segment: Segment
    a: Number
    b: Number
    label: Formula | None  # none for right and straight angles, and for one whose formula is long
    is_plain: bool


def is_plain(sheet: Sheet, size: Number) -> bool:
    """Whether it could have been a datum, and is no awkward consequence of others."""
    size = sheet.voice.valued(size)
    if not symbols_of(size):
        return count_digits(float(f"{sheet.geometry.number(size):.9g}")) <= _PLAIN_DIGITS
    return bool(_PLAIN_FORMULA.fullmatch(UNICODE.write(sheet.voice.number(size))))


class Circle:
    """Its `pieces` are divided into sectors at the `places`."""

    def __init__(self, sheet: Sheet, pieces: Sequence[Segment], places: Sequence[Where]) -> None:
        shape, track = pieces[0].shape, sheet.geometry.tracks[pieces[0]]
        assert isinstance(shape, Arc) and isinstance(track, ArcTrack)
        self._sheet, self._geometry, self.shape = sheet, sheet.geometry, shape
        self._centre, self._radius = sheet.geometry.on_paper(track.centre), track.radius * sheet.geometry.scale
        self._sectors = [sector for piece in pieces for sector in self._divided(piece, places)]
        is_datum = is_plain(sheet, shape.radius) and all(sector.is_plain for sector in self._sectors)
        own = 2 * self._geometry.centre
        low, high = extent([0j, own, self._centre])
        size = high - low
        has_room = size.real <= _ROOM_WITH_CENTRE.real and size.imag <= _ROOM_WITH_CENTRE.imag
        self._shows_centre = abs(size - own) < _SHORT_RADIUS or is_datum and has_room
        self.fixes_its_places = is_datum and self._shows_centre

    def _divided(self, segment: Segment, places: Sequence[Where]) -> list[Sector]:
        spots = [*map(segment.end_at, segment.nodes), *(where for where in places if isinstance(where, Spot))]
        marks = {without_noise(self._geometry.number(s / segment.length)): s for on, s in spots if on is segment}
        return [self._sector(segment, marks[a], marks[b]) for a, b in pairwise(sorted(marks))]

    def _sector(self, segment: Segment, a: Number, b: Number) -> Sector:
        voice, radians = self._sheet.voice, (b - a) / self.shape.radius
        if symbols_of(voice.valued(radians)):
            formula = voice.angle(180 * radians / pi(self._sheet.model.ring))
            is_short = bool(_PLAIN_FORMULA.fullmatch(UNICODE.write(formula)))
            return Sector(segment, a, b, formula if is_short else None, is_short)
        degrees = round(math.degrees(self._geometry.number(radians)), 6)
        label = Measure(voice.decimal(degrees), "deg") if degrees % 90 else None
        return Sector(segment, a, b, label, (2 * degrees).is_integer())

    def draw_angles(self) -> None:
        """With the centre, and a line from it to each place, unless it lies too far off."""
        if not self._shows_centre:
            return
        sheet, centre = self._sheet, self._centre
        draw_dot(sheet, centre, radius=_CENTRE_DOT)
        ends = [self._geometry.at(Spot(sector.segment, s)) for sector in self._sectors for s in (sector.a, sector.b)]
        for end in {(round(end.real), round(end.imag)): end for end in ends}.values():
            sheet.underlay([centre, end], CONSTRUCTION)
            sheet.reserve([centre, end])
        for i, sector in enumerate(self._sectors):
            if sector.label:
                self._draw_angle(sector, _ANGLE_RADII[i % 2])

    def _draw_angle(self, sector: Sector, least_radius: float) -> None:
        sheet, centre, track = self._sheet, self._centre, self._geometry.tracks[sector.segment]
        assert isinstance(track, ArcTrack)
        first, last = (track.angle_at(self._geometry.number(s)) for s in (sector.a, sector.b))
        radius = min(max(least_radius, _NARROW / abs(last - first)), self._radius / 2)
        bow = arc(centre, radius, first, last - first)
        best, *others = (Anchor(bow[k], unit(bow[k] - centre)) for k in (len(bow) // 2, len(bow) // 4, -len(bow) // 4))
        with sheet.showing(sector):
            sheet.line(bow, _PEN, solid=False)
            sheet.label(*best, [sector.label], urgent=True, elsewhere=others)

    def draw_radius(self) -> None:
        sheet, radius = self._sheet, self.shape.radius
        tail, tip = self._radius_line()
        text = given_size(sheet, radius, LENGTH, "l")
        if not symbols_of(sheet.voice.valued(radius)):
            text = relation(sheet.voice.letter("R"), "=", text)
        side = unit(tip - tail) * QUARTER_TURN
        best, *others = (Anchor(tail + share * (tip - tail), way) for share in (0.55, 0.3) for way in (side, -side))
        with sheet.showing(self.shape):
            sheet.arrow([tail, tip], _PEN, _HEAD, solid=False)
            sheet.label(*best, [text], elsewhere=[*others, Anchor(tail, unit(tail - tip))])

    def _radius_line(self) -> list[complex]:
        """In the widest sector, clear of its label, and slanting, so that it passes for no force and no other size."""
        geometry = self._geometry
        sector = max(self._sectors, key=lambda one: without_noise(geometry.number(one.b - one.a)))
        segment, first, last = sector.segment, geometry.number(sector.a), geometry.number(sector.b)
        lines, costs = [], []
        for rank, s in enumerate(first + share * (last - first) for share in _PLACES):
            way = geometry.outward(segment, s)
            tip = geometry.along(segment, s) - (1 + self._sheet.depths.reach(segment, s)) * way
            lines.append([self._centre if self._shows_centre else tip - _SHORT_RADIUS * way, tip])
            is_square = not without_noise(way.real * way.imag)
            meets_label = bool(rank == 0 and sector.label and self._shows_centre)
            costs.append(
                rank + len(_PLACES) * (is_square or meets_label) + self._sheet.crowding(lines[-1], solid=False)
            )
        return lines[costs.index(min(costs))]
