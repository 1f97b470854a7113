"""Movements that a text names, on a deformed structure: a shift as a dimension, and a rotation as an angle.

Neither has an arrowhead, so neither suggests a sign. What measures is drawn with `MEASURE`, and the rest with `GUIDE`.
"""

import cmath
from collections.abc import Iterator, Sequence
from itertools import combinations

from compose.model.joints import FREE
from compose.model.loads import PointLoad
from compose.model.segments import Node, Spot, Where
from compose.render.figures.canvas import arc
from compose.render.figures.geometry import Geometry
from compose.render.figures.marks import Gauge
from compose.render.figures.paper import Anchor
from compose.render.figures.scene import INK, Pen, inner, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import QUARTER_TURN

MEASURE = Pen(INK, 0.75)
GUIDE = Pen(INK, 0.35)
LINK = Pen(INK, 0.35, dashed=True)

_TICK = 1.5 + 1.5j
_ASIDE = (0, 9, -9, 14, -14)  # where a dimension may stand beside its point, best first
_COST_PER_POINT_ASIDE = 0.45
_COST_PER_CELL = 3  # of a dimension that lies on a member or a support
_SHORT = 7.0  # a shorter dimension is drawn out past both its ticks
_TAIL = 5.0
_OVERSHOOT = 2
_LONGEST_TANGENT = 30.0
_SHORTEST_TANGENT = 17.0
_SHARE_OF_A_SPAN = 0.36
_RADIUS = 0.85  # of the tangents' length
_ROOM_FOR_A_LABEL = 14.0  # the length of an arc that has its label in the angle
_APART = 8.0  # two points that are further apart get a line between them
_MOST_GAUGES = 8  # more would hide the shape


def draw_gauges(sheet: Sheet, gauges: Sequence[Gauge]) -> None:
    gauges = gauges[:_MOST_GAUGES]
    tangent = _tangent_length(sheet.geometry, gauges)
    for gauge in gauges:
        with sheet.showing(gauge):
            for i, (own, other) in enumerate(measures(sheet.geometry, gauge)):
                text = [gauge.label] if i == 0 else []
                if own.force.couple:
                    _draw_angle(sheet, own.where, other, text, tangent)
                else:
                    _draw_shift(sheet, own, other, text)


def _tangent_length(geometry: Geometry, gauges: Sequence[Gauge]) -> float:
    """The angles at the two ends of a span must not meet."""
    places = [geometry.at(load.where) for gauge in gauges for load in gauge.unit[:1] if load.force.couple]
    shares = [_SHARE_OF_A_SPAN * abs(a - b) for a, b in combinations(places, 2)]
    return max(_SHORTEST_TANGENT, min([_LONGEST_TANGENT, *shares]))


def measures(geometry: Geometry, gauge: Gauge) -> Iterator[tuple[PointLoad, Where | None]]:
    """Each unit force, with the place of its opposite if the two make a pair."""
    if len(gauge.unit) == 2:
        first, second = gauge.unit
        sums = (geometry.number(a + b) for a, b in zip(first.force, second.force))
        if not any(round(total, 9) for total in sums):
            # An angle is drawn on a segment, so a segment's end leads.
            own, other = (second, first) if _only_second_is_an_end(first, second) else (first, second)
            yield own, other.where
            return
    for load in gauge.unit:
        yield load, None


def _only_second_is_an_end(first: PointLoad, second: PointLoad) -> bool:
    is_one_point = first.where.point == second.where.point
    return isinstance(first.where, Node) and (is_one_point or isinstance(second.where, Spot))


def drawn_shift(geometry: Geometry, load: PointLoad, other: Where | None) -> complex:
    """How far the point moves along the force, less what the other does, on the paper."""
    way = unit(geometry.vector(load.force.x, load.force.y))
    shift = geometry.moved(load.where).shift
    if other is not None:
        shift -= geometry.moved(other).shift
    return way * inner(shift, way)


def _draw_shift(sheet: Sheet, load: PointLoad, other: Where | None, text: Sequence[object]) -> None:
    geometry = sheet.geometry
    way = unit(geometry.vector(load.force.x, load.force.y))
    moved, reach = geometry.at(load.where), drawn_shift(geometry, load, other)
    before = moved - geometry.moved(load.where).shift
    if other is not None:
        far = geometry.at(other)
        if abs(far - geometry.moved(other).shift - before) > _APART:
            sheet.line([far, moved], LINK, solid=False)
            before = moved - reach
        else:
            before = far

    def cost(aside: float) -> float:
        end = moved + aside * way * QUARTER_TURN
        along = [end - reach * share for share in (0.35, 0.8)]
        if abs(reach) < _SHORT:
            along = [end + _TAIL * unit(reach), end + _TAIL * unit(reach) / 2]
        return (
            _COST_PER_CELL * sheet.crowding(along)
            + sheet.crowding([end, end], solid=True) * bool(aside)
            + abs(aside) * _COST_PER_POINT_ASIDE
        )

    outward = way * QUARTER_TURN
    if inner(outward, moved - geometry.centre) < 0:
        outward = -outward
    aside = min((aside * inner(outward, way * QUARTER_TURN) for aside in _ASIDE), key=cost)
    end = moved + aside * way * QUARTER_TURN
    start = end - reach
    sheet.line([start, end], MEASURE)
    if abs(reach) < _SHORT:
        sheet.line([start - _TAIL * unit(reach or way), end + _TAIL * unit(reach or way)], GUIDE)
    for point, source in ((start, before), (end, moved)):
        sheet.line([point - _TICK * way, point + _TICK * way], Pen(INK, 0.6))
        if abs(point - source) > _OVERSHOOT:
            sheet.line([source, point + _OVERSHOOT * unit(point - source)], GUIDE)
    middle, side = (start + end) / 2, unit(aside * way * QUARTER_TURN or outward)
    # Between a member and its line at rest there is seldom room, but there is behind the dimension's start.
    elsewhere = [Anchor(middle, -side), Anchor(start, -unit(reach or way))]
    sheet.label(middle, side, text, urgent=True, elsewhere=elsewhere)


def _draw_angle(sheet: Sheet, where: Where, other: Where | None, text: Sequence[object], tangent: float) -> None:
    """Between the tangent and its direction at rest, or that which it would have if it turned as the other does."""
    geometry = sheet.geometry
    at, way = geometry.at(where), _tangent_at_rest(geometry, where)
    own, reference = geometry.turned(where, way), way
    if other is not None:
        reference = geometry.turned(other, way)
        behind = geometry.turned(other, _tangent_at_rest(geometry, other))
        sheet.line([geometry.at(other), geometry.at(other) + behind * tangent / 2], GUIDE)
    for direction in (reference, own):
        sheet.line([at, at + tangent * direction], GUIDE)
    sweep = cmath.phase(own / reference)
    bow = arc(at, _RADIUS * tangent, cmath.phase(reference), sweep)
    sheet.line(bow, MEASURE)
    # Beside the arc on the side of the reference line, which is away from the bent member, or else on the other.
    turning = QUARTER_TURN if sweep > 0 else -QUARTER_TURN
    anchors = [Anchor(bow[0], -turning * reference), Anchor(bow[-1], turning * own)]
    in_the_angle = Anchor(bow[len(bow) // 2], unit(reference + own))
    anchors.insert(0 if abs(sweep) * _RADIUS * tangent > _ROOM_FOR_A_LABEL else 2, in_the_angle)
    sheet.label(*anchors[0], text, urgent=True, elsewhere=anchors[1:])


def _tangent_at_rest(geometry: Geometry, where: Where) -> complex:
    """Along a segment that turns with the place. At a free tip it leads outward, where there is room."""
    if isinstance(where, Spot) and not where.node:
        return geometry.axis(where.segment, geometry.number(where.s))
    node = where if isinstance(where, Node) else where.node
    assert node
    segments = geometry.model.incident[node]
    if isinstance(where, Spot):
        segment = where.segment
    else:
        joined = [segment for segment in segments if segment.joint_at(node).turn is not FREE]
        segment = max(joined or segments, key=geometry.length_of)
    way = geometry.leaving_by(segment, node)
    if len(segments) == 1 and not geometry.model.restraints_at(node):
        return -way
    return way
