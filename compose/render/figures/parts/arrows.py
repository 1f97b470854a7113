"""The forces and couples that a text names. Two that act across a hinge or a cut are drawn as a pair."""

from collections.abc import Sequence
from itertools import combinations

from compose.model.joints import RIGID
from compose.model.segments import Node, Spot, Where
from compose.render.figures import symbols
from compose.render.figures.geometry import Geometry
from compose.render.figures.marks import Arrow
from compose.render.figures.paper import Anchor
from compose.render.figures.parts.crowds import MOST_PLACED, Meant, draw_crowd
from compose.render.figures.scene import LOAD, Pen, inner, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.symbols.loads import COUPLE_RADII, FORCE_LENGTH
from compose.render.figures.ways import QUARTER_TURN, UP, without_noise

_PAIR_SWEEP = 1.9  # radians: short enough for two couples to stay apart
_PAIR_RADII = (13, 16)  # past a support under the hinge
_CORNER_SWEEP = 1.2
_ON_A_FACE = 13.0  # the length of a force there
_OFF_A_FACE = 3.0
_BEHIND_A_JOINT = 9.0  # where the two sides touch, each force stands back on its own
_BESIDE_A_MEMBER = 6.0
_BESIDE_A_CURVE = 5.0
_TOUCHING = 0.2  # the sine under which a force counts as tangent to a curve
_HEMMED = (6.0, 10.0)  # from its point: a force has no room where something is drawn between these distances
_TIE_WIDTH = 0.6
_ALONG = 0.7  # the cosine under which a force counts as running along its member


def draw_arrows(sheet: Sheet, arrows: Sequence[Arrow], colour: str, facing: complex | None = None) -> None:
    """A lone couple stands on the side `facing`, if that is given."""
    draw_meant(sheet, [Meant(arrow, arrow) for arrow in arrows if not arrow.is_load], colour, facing)
    draw_meant(sheet, [Meant(arrow, arrow) for arrow in arrows if arrow.is_load], LOAD, facing)


def draw_meant(sheet: Sheet, arrows: Sequence[Meant], colour: str, facing: complex | None = None) -> None:
    if len(arrows) > MOST_PLACED:
        draw_crowd(sheet, arrows, colour)
        return
    # What has no choice of place goes first: the pairs, and a couple whose side is given.
    singles = list(arrows)
    for first, second in combinations(arrows, 2):
        if first in singles and second in singles and _are_a_pair(sheet.geometry, first.arrow, second.arrow):
            _draw_pair(sheet, first, second, colour)
            singles.remove(first)
            singles.remove(second)
    forces = [one for one in singles if not one.arrow.direction.couple]
    couples = [one for one in singles if one.arrow.direction.couple]
    for means, arrow in couples + forces if facing else forces + couples:
        with sheet.showing(means):
            if arrow.direction.couple:
                _draw_couple(sheet, arrow, colour, facing)
            else:
                _draw_force(sheet, arrow, colour, [one.arrow for one in forces])


def _are_a_pair(geometry: Geometry, first: Arrow, second: Arrow) -> bool:
    """Equal and opposite, on the two sides of one point. Their label is written once."""
    if first.label != second.label or first.where == second.where or first.direction != second.direction.reversed():
        return False
    return geometry.vector(*first.where.point) == geometry.vector(*second.where.point)


def _is_a_tie(geometry: Geometry, arrow: Arrow, arrows: Sequence[Arrow]) -> bool:
    """Whether it pulls towards its opposite, as the two forces do that stand for a bar."""
    way = geometry.vector(arrow.direction.x, arrow.direction.y)
    others = [other for other in arrows if other is not arrow and other.label == arrow.label]
    return any(without_noise(inner(unit(geometry.at(o.where) - geometry.at(arrow.where)), way)) == 1 for o in others)


def _draw_force(sheet: Sheet, arrow: Arrow, colour: str, among: Sequence[Arrow]) -> None:
    geometry = sheet.geometry
    at, way = geometry.at(arrow.where), unit(geometry.vector(arrow.direction.x, arrow.direction.y))
    aside = _beside_a_curve(sheet, arrow.where, way)
    if aside:
        sheet.line([at, at + aside], Pen(colour, _TIE_WIDTH))
        symbols.straight_arrow(sheet, at + aside, at + aside + FORCE_LENGTH * way, colour)
        sheet.label(at + aside + FORCE_LENGTH * way, aside, [arrow.label], colour)
        return
    # A sloping force at a node mostly stands for a bar, and is drawn where that was.
    is_sloping = isinstance(arrow.where, Node) and bool(arrow.direction.x and arrow.direction.y)
    pulls, clearance = is_sloping or _is_a_tie(geometry, arrow, among), sheet.clearance(arrow.where, -way)
    symbols.force(sheet, at, way, [arrow.label], colour, pulls=pulls, clearance=clearance)


def _beside_a_curve(sheet: Sheet, where: Where, way: complex) -> complex:
    """From a point to the start of a force that touches a curve there, and would lie on it either way. Else zero."""
    geometry, at = sheet.geometry, sheet.geometry.at(where)
    spots = (
        [where] if isinstance(where, Spot) else [one.end_at(where) for one in geometry.model.incident.get(where, ())]
    )
    for segment, s in (spot for spot in spots if spot.segment in geometry.tracks):
        outward = geometry.outward(segment, geometry.number(s))
        is_hemmed_in = all(sheet.crowding([at + sense * near * way for near in _HEMMED]) for sense in (1, -1))
        if abs(inner(way, outward)) < _TOUCHING and is_hemmed_in:
            return (_BESIDE_A_CURVE + sheet.clearance(where, outward)) * outward
    return 0j


def _draw_couple(sheet: Sheet, arrow: Arrow, colour: str, facing: complex | None) -> None:
    geometry = sheet.geometry
    if not facing and _is_behind_a_hinge(geometry, arrow.where):
        facing = _own_side(geometry, arrow.where, None)
    positive = geometry.number(arrow.direction.couple) > 0
    symbols.couple(sheet, geometry.at(arrow.where), positive, [arrow.label], colour, facing)


def _is_behind_a_hinge(geometry: Geometry, where: Where) -> bool:
    """There a couple must show which of the segments it turns."""
    if not (isinstance(where, Spot) and where.node):
        return False
    return len(geometry.model.incident[where.node]) > 1 and where.segment.joint_at(where.node).turn is not RIGID


def _draw_pair(sheet: Sheet, first: Meant, second: Meant, colour: str) -> None:
    geometry = sheet.geometry
    is_open = abs(geometry.at(first.arrow.where) - geometry.at(second.arrow.where)) > _ON_A_FACE
    anchors: list[Anchor] = []
    lengthwise: list[Anchor] = []  # beside a force that runs along its member
    for (means, arrow), (_, other) in ((first, second), (second, first)):
        at, side = geometry.at(arrow.where), _own_side(geometry, arrow.where, other.where)
        with sheet.showing(means):
            if arrow.direction.couple:
                positive = geometry.number(arrow.direction.couple) > 0
                sweep, radii = _bow_beside(side, _own_side(geometry, other.where, arrow.where))
                ends = symbols.couple(sheet, at, positive, [], colour, side, sweep, radii)
            else:
                way = unit(geometry.vector(arrow.direction.x, arrow.direction.y))
                middle = _middle_of_force(at, side, way, is_open)
                ends = [middle - way * _ON_A_FACE / 2, middle + way * _ON_A_FACE / 2]
                symbols.straight_arrow(sheet, ends[0], ends[1], colour)
                if _runs_along(way, side):
                    # Towards the gap, it cannot be taken for the label of the force across the same face.
                    beside = middle - side * _ON_A_FACE / 2 if is_open else middle
                    lengthwise += [Anchor(beside, side * turn) for turn in (QUARTER_TURN, -QUARTER_TURN)]
        anchors += [Anchor(end, unit(end - at)) for end in (ends[0], ends[-1])]
    best, *others = sorted(lengthwise or anchors, key=lambda anchor: -without_noise((anchor.at + anchor.towards).imag))
    with sheet.showing(first.means):
        sheet.label(best.at, best.towards, [first.arrow.label], colour, urgent=True, elsewhere=others)


def _bow_beside(side: complex, other_side: complex) -> tuple[float, Sequence[float]]:
    """The sweep and the radii of a couple that must stay clear of its opposite. At a corner that takes a wider arc."""
    if inner(side, other_side) < -_ALONG:
        return _PAIR_SWEEP, _PAIR_RADII
    return _CORNER_SWEEP, COUPLE_RADII[1:]


def _runs_along(way: complex, side: complex) -> bool:
    return abs(inner(way, side)) > _ALONG


def _middle_of_force(at: complex, side: complex, way: complex, is_open: bool) -> complex:
    """`side` leads from the face into its own member."""
    if is_open and _runs_along(way, side):
        return at - side * (_OFF_A_FACE + _ON_A_FACE / 2)
    if is_open:
        return at - side * _OFF_A_FACE
    if _runs_along(way, side):
        below = min(side * QUARTER_TURN, -side * QUARTER_TURN, key=lambda normal: inner(normal, UP + 1e-3))
        return at + side * _BEHIND_A_JOINT + below * _BESIDE_A_MEMBER
    return at + side * (_BEHIND_A_JOINT + _OFF_A_FACE)


def _own_side(geometry: Geometry, where: Where, opposite: Where | None) -> complex:
    """The direction from a place into the part of the structure that it belongs to."""
    if isinstance(where, Spot):
        if where.node:
            return geometry.leaving_by(where.segment, where.node)
        return geometry.axis(where.segment, geometry.number(where.s))
    apart = opposite.segment if isinstance(opposite, Spot) else None
    own = [geometry.leaving_by(segment, where) for segment in geometry.model.incident[where] if segment is not apart]
    if apart and abs(sum(own)) < _ALONG and isinstance(opposite, Spot):
        return -_own_side(geometry, opposite, None)
    return unit(sum(own))
