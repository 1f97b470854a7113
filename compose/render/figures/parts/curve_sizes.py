"""What fixes a curve on a drawing: an arc's radius and angles, and the rise of an arch."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.functions import pi
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.curves import Arc, Parabola
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.units import LENGTH
from compose.printing.formula import Formula, Measure, relation
from compose.printing.significant import count_digits
from compose.printing.text import UNICODE
from compose.render.figures import symbols
from compose.render.figures.canvas import arc
from compose.render.figures.geometry import Geometry
from compose.render.figures.paper import Anchor
from compose.render.figures.parts.loads import given_size
from compose.render.figures.parts.notes import draw_dot
from compose.render.figures.scene import FAINT, INK, Pen, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.tracks import ArcTrack
from compose.render.figures.ways import QUARTER_TURN, RIGHT, without_noise

RADIUS_PEN = Pen(INK, 0.4)
_SPOKE = Pen(FAINT, 0.4, dashed=True)
_HEAD = 4.5
_CENTRE_DOT = 1.0
_FURTHEST_CENTRE = 60.0  # outside the structure: a radius to one further off is drawn short
_SHORT_RADIUS = 24.0
_ANGLE_RADII = (11.0, 14.0)  # of neighbouring angles, in turn
_NARROW = 9.0  # the least length of an angle's arc
_PLACES = (0.5, 0.25, 0.75, 0.375, 0.625, 0.15, 0.85)  # of a radius arrow along its arc, best first
_PLAIN_DIGITS = 3
_PLAIN_FORMULA = re.compile(r"[\w °/·+−]{1,9}")
_MOST_CURVES = 6


class Sector(NamedTuple):
    """Between two measured places of an arc."""

    segment: Segment
    a: Number
    b: Number


@dataclass
class CurveSizes:
    """What they leave to the chains of dimensions."""

    without_x: set[Where] = field(default_factory=set)  # places that are fixed already
    without_y: set[Where] = field(default_factory=set)
    crowns: list[Number] = field(default_factory=list)  # heights to add


def draw_curve_sizes(sheet: Sheet, places: Sequence[Where]) -> CurveSizes:
    """`places` are all those that the drawing must fix."""
    sizes, curves = CurveSizes(), _curves(sheet.geometry)
    for pieces in curves if sheet.geometry.detailed and len(curves) <= _MOST_CURVES else ():
        own = [where for where in places if _lies_only_on(sheet, where, pieces)]
        ends = [node for one in pieces for node in one.nodes if sum(node in other.nodes for other in pieces) == 1]
        if isinstance(pieces[0].shape, Parabola):
            sizes.without_y.update(where for where in own if _node_of(where) not in ends)
            _give_rise(sheet, pieces, ends, sizes)
        elif _draw_circle(sheet, pieces, places):
            sizes.without_x.update(own)
            sizes.without_y.update(own)
        elif len(ends) == 2 and _are_level(ends):
            _give_crown(sheet, pieces, sizes)
    return sizes


def _curves(geometry: Geometry) -> list[list[Segment]]:
    """The curved segments, grouped by the circle or the parabola that they lie on."""
    curves: list[list[Segment]] = []
    for segment, track in geometry.tracks.items():
        known = next((pieces for pieces in curves if track.is_on(geometry.tracks[pieces[0]])), None)
        if known:
            known.append(segment)
        else:
            curves.append([segment])
    return curves


def _node_of(where: Where) -> Node | None:
    return where if isinstance(where, Node) else where.node


def _lies_only_on(sheet: Sheet, where: Where, pieces: Sequence[Segment]) -> bool:
    node = _node_of(where)
    if node:
        return node in sheet.model.incident and all(one in pieces for one in sheet.model.incident[node])
    return isinstance(where, Spot) and where.segment in pieces


def _are_level(ends: Sequence[Node]) -> bool:
    return not ends[0].point.to(ends[1].point).y


def _give_rise(sheet: Sheet, pieces: Sequence[Segment], ends: Sequence[Node], sizes: CurveSizes) -> None:
    """Over a level chord it is a height like the others. A parabola that ends at its vertex needs none."""
    geometry, shape = sheet.geometry, pieces[0].shape
    assert isinstance(shape, Parabola)
    if len(ends) != 2 or _are_level(ends):
        sizes.crowns.append(shape.start.y - shape.slope**2 / (2 * shape.bend))
    elif all(without_noise(way.imag) for node in ends for way in _leaving(geometry, pieces, node)):
        rise = -shape.bend * ends[0].point.to(ends[1].point).x ** 2 / 8
        chord = [geometry.at(node) for node in ends]
        marks = [sum(chord) / 2, sum(chord) / 2 + 1j * geometry.scale * geometry.number(rise)]
        sheet.line(chord, _SPOKE, solid=False)
        symbols.dimension_chain(sheet, marks, [[given_size(sheet, sheet.sign(rise) * rise, LENGTH, "l")]], RIGHT)


def _leaving(geometry: Geometry, pieces: Sequence[Segment], node: Node) -> list[complex]:
    return [geometry.leaving_by(one, node) for one in pieces if node in one.nodes]


def _give_crown(sheet: Sheet, pieces: Sequence[Segment], sizes: CurveSizes) -> None:
    """Of an arc over a level chord, if its rise is a plain size."""
    geometry, shape = sheet.geometry, pieces[0].shape
    assert isinstance(shape, Arc)
    bulge = sum(geometry.outward(one, geometry.length_of(one) / 2) * geometry.length_of(one) for one in pieces)
    crown = shape.centre.y + (shape.radius if bulge.imag > 0 else -shape.radius)
    if any(_is_plain(sheet, crown - node.point.y) for one in pieces for node in one.nodes if crown - node.point.y):
        sizes.crowns.append(crown)


def _is_plain(sheet: Sheet, size: Number) -> bool:
    """Whether it could have been a datum, and is no awkward consequence of others."""
    size = sheet.voice.valued(size)
    if not symbols_of(size):
        return count_digits(float(f"{sheet.geometry.number(size):.9g}")) <= _PLAIN_DIGITS
    return bool(_PLAIN_FORMULA.fullmatch(UNICODE.write(sheet.voice.number(size))))


def _draw_circle(sheet: Sheet, pieces: Sequence[Segment], places: Sequence[Where]) -> bool:
    """Returns whether the radius and the angles are so plain that they fix the places on it."""
    geometry, shape, track = sheet.geometry, pieces[0].shape, sheet.geometry.tracks[pieces[0]]
    assert isinstance(shape, Arc) and isinstance(track, ArcTrack)
    centre = geometry.on_paper(track.centre)
    sectors = [sector for one in pieces for sector in _sectors(geometry, one, places)]
    angles = [_angle_text(sheet, (b - a) / shape.radius) for _, a, b in sectors]
    is_plain = _is_plain(sheet, shape.radius) and all(is_plain for _, is_plain in angles)
    off, half = centre - geometry.centre, geometry.centre
    outside = max(abs(off.real) - half.real, abs(off.imag) - half.imag)
    shows_centre = outside < (_FURTHEST_CENTRE if is_plain else _SHORT_RADIUS)
    if shows_centre:
        draw_dot(sheet, centre, radius=_CENTRE_DOT)
        _draw_angles(sheet, centre, sectors, [text for text, _ in angles])
    if symbols_of(sheet.voice.valued(shape.radius)) and not _is_plain(sheet, shape.radius) and not shows_centre:
        ends = [node for one in pieces for node in one.nodes if sum(node in other.nodes for other in pieces) == 1]
        if len(ends) == 2 and _are_level(ends):
            return False
    _draw_radius(sheet, shape, sectors, centre if shows_centre else None)
    return is_plain and shows_centre


def _sectors(geometry: Geometry, segment: Segment, places: Sequence[Where]) -> list[Sector]:
    spots = [*map(segment.end_at, segment.nodes), *(where for where in places if isinstance(where, Spot))]
    marks = {without_noise(geometry.number(s / segment.length)): s for on, s in spots if on is segment}
    return [Sector(segment, marks[a], marks[b]) for a, b in pairwise(sorted(marks))]


def _angle_text(sheet: Sheet, radians: Number) -> tuple[Formula | None, bool]:
    """The label, if it needs one that can be read, and whether the angle is a plain one."""
    voice, degrees = sheet.voice, round(math.degrees(sheet.geometry.number(radians)), 6)
    if not symbols_of(voice.valued(radians)):
        text = Measure(voice.decimal(degrees), "deg") if degrees % 90 else None
        return text, not 2 * degrees % 1
    formula = voice.angle(180 * radians / pi(sheet.model.ring))
    return (formula, True) if _PLAIN_FORMULA.fullmatch(UNICODE.write(formula)) else (None, False)


def _draw_angles(sheet: Sheet, centre: complex, sectors: Sequence[Sector], texts: Sequence[Formula | None]) -> None:
    geometry, spokes = sheet.geometry, set()
    for i, ((segment, a, b), text) in enumerate(zip(sectors, texts)):
        track = geometry.tracks[segment]
        assert isinstance(track, ArcTrack)
        first, last = (track.angle_at(geometry.number(s)) for s in (a, b))
        for end in (geometry.at(Spot(segment, s)) for s in (a, b)):
            if (key := (round(end.real), round(end.imag))) not in spokes:
                spokes.add(key)
                sheet.underlay([centre, end], _SPOKE)
                sheet.reserve([centre, end])
        if text:
            radius = min(max(_ANGLE_RADII[i % 2], _NARROW / abs(last - first)), track.radius * geometry.scale / 2)
            bow = arc(centre, radius, first, last - first)
            anchors = [Anchor(bow[k], unit(bow[k] - centre)) for k in (len(bow) // 2, len(bow) // 4, -len(bow) // 4)]
            with sheet.showing(sectors[i]):
                sheet.line(bow, RADIUS_PEN, solid=False)
                sheet.label(*anchors[0], [text], urgent=True, elsewhere=anchors[1:])


def _draw_radius(sheet: Sheet, shape: Arc, sectors: Sequence[Sector], centre: complex | None) -> None:
    """In the widest sector, and slanting, so that it passes for no force and no other size."""
    geometry = sheet.geometry
    segment, a, b = max(sectors, key=lambda sector: without_noise(geometry.number(sector.b - sector.a)))
    first, last = geometry.number(a), geometry.number(b)
    choices = []
    for rank, s in enumerate(first + share * (last - first) for share in _PLACES):
        way = geometry.outward(segment, s)
        tip = geometry.along(segment, s) - (1 + sheet.depths.reach(segment, s)) * way
        line = [tip - _SHORT_RADIUS * way if centre is None else centre, tip]
        is_square = not without_noise(way.real * way.imag)
        is_in_a_label = bool(
            rank == 0
            and centre is not None
            and without_noise(math.sin(2 * (last - first) / geometry.number(shape.radius)))
        )
        cost = rank + len(_PLACES) * (is_square or is_in_a_label) + sheet.crowding(line, solid=False)
        choices.append((cost, rank, line))
    *_, (tail, tip) = min(choices)
    text = given_size(sheet, shape.radius, LENGTH, "l")
    if not symbols_of(sheet.voice.valued(shape.radius)):
        text = relation(sheet.voice.letter("R"), "=", text)
    side = unit(tip - tail) * QUARTER_TURN
    anchors = [Anchor(tail + share * (tip - tail), way) for share in (0.55, 0.3) for way in (side, -side)]
    with sheet.showing(shape):
        sheet.arrow([tail, tip], RADIUS_PEN, _HEAD, solid=False)
        sheet.label(*anchors[0], [text], elsewhere=[*anchors[1:], Anchor(tail, unit(tail - tip))])
