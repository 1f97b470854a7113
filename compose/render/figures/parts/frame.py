"""The segments, the names of the nodes, and the whole frame on its supports."""

from collections.abc import Iterable

from compose.model.joints import RIGID_JOINT
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.render.figures.depths import Depths, depth_for
from compose.render.figures.geometry import Geometry
from compose.render.figures.paper import Anchor
from compose.render.figures.parts.bands import SOLID, draw_bands, outlines_of
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.supports import draw_supports
from compose.render.figures.scene import FAINT, INK, Pen, inner, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DIAGONALS, QUARTER_TURN, without_noise

SLIM_WIDTH = 0.8  # for a segment in the background, and for every line of a crowded structure
_BAR_WIDTH = 1.0
_BEAM_WIDTH = 1.7
_RIGID_WIDTH = 3.0
_BESIDE_A_SUPPORT = 6.0  # a name clears the symbol if it stands this far aside
_MOST_LANDMARKS = 12
_BEHIND_A_FACE = 12.0  # of a cut, whose gap is full of arrows
_WIDEST_SLIT = 10.0  # on paper; across a wider gap each name plainly belongs to its own face
_HALF_TICK = 2.2
_AXIS_OF_A_BAND = Pen(FAINT, 0.3)


def draw_frame(sheet: Sheet, *, faint: bool = False, annotated: bool = False) -> None:
    """The segments, supports and joints. If `annotated`, also the slopes, stiffnesses and settlements."""
    draw_segments(sheet, faint=faint)
    draw_supports(sheet, annotated=annotated)
    draw_joints(sheet, annotated=annotated)


def draw_segments(sheet: Sheet, *, faint: bool = False, as_lines: bool = False) -> None:
    """Where some taper, the beams have a depth, unless they are `faint` or only their axes are wanted."""
    geometry = sheet.geometry
    if geometry.detailed and not (faint or as_lines):
        sheet.depths = Depths(geometry.index, geometry.values, depth_for(2 * geometry.centre))
    if sheet.depths:
        draw_bands(sheet, outlines_of(geometry, sheet.depths), SOLID)
    for segment, number in geometry.index.items():
        if segment in sheet.depths:
            pen = _AXIS_OF_A_BAND
        elif faint:
            pen = Pen(FAINT, SLIM_WIDTH)
        elif geometry.detailed:
            pen = Pen(INK, line_width(segment))
        else:
            pen = Pen(INK, SLIM_WIDTH)
        with sheet.showing(segment):
            sheet.line(geometry.line_of(segment), pen, segment=number, solid=not faint)


def line_width(segment: Segment) -> float:
    if segment.bar:
        return _BAR_WIDTH
    if "EI" in segment.stiffness:
        return _BEAM_WIDTH
    return _RIGID_WIDTH


def draw_names(sheet: Sheet, also: Iterable[Node] = ()) -> None:
    """Of all nodes if there is room, and else of the landmarks. A name stands where its node has moved to."""
    geometry = sheet.geometry
    nodes = sheet.model.incident if geometry.detailed else _landmarks(sheet.model)
    for node in dict.fromkeys([*also, *nodes]):
        at = geometry.at(node)
        if is_inner_point(geometry, node):
            across = geometry.leaving(node)[0] * QUARTER_TURN
            across *= _HALF_TICK + sheet.clearance(node, across)
            sheet.line([at - across, at + across])
        draw_name(sheet, node, at)


def is_inner_point(geometry: Geometry, node: Node) -> bool:
    """One that nothing would show: a member runs smoothly through it, with no joint and no support."""
    if not geometry.runs_through(node) or geometry.model.restraints_at(node):
        return False
    return all(segment.joint_at(node) == RIGID_JOINT for segment in geometry.model.incident[node])


def draw_name(sheet: Sheet, node: Node, at: complex) -> None:
    elsewhere: list[complex | Anchor] = []
    if node in sheet.behind_supports:
        elsewhere = [at + _BESIDE_A_SUPPORT, at - _BESIDE_A_SUPPORT, sheet.behind_supports[node]]
    elif node in sheet.geometry.drawn_back:
        elsewhere = [at + _BEHIND_A_FACE * sheet.geometry.leaving(node)[0]]
    elif is_inner_point(sheet.geometry, node):
        across = sheet.geometry.leaving(node)[0] * QUARTER_TURN
        elsewhere = [Anchor(at + (_HALF_TICK + sheet.clearance(node, side)) * side, side) for side in (across, -across)]
    side = _side_for_name(sheet.geometry, node)
    if sheet.depths:
        at += sheet.clearance(node, side) * side
    with sheet.showing(node):
        sheet.label(at, side, [node.name.replace("'", "′")], elsewhere=elsewhere)


def _landmarks(model: Model) -> list[Node]:
    """The supports and the free ends of a large structure, if they are few."""
    nodes = [node for node, segments in model.incident.items() if len(segments) == 1 or model.restraints_at(node)]
    return nodes if len(nodes) <= _MOST_LANDMARKS else []


def _side_for_name(geometry: Geometry, node: Node) -> complex:
    """Of the diagonals that are clear, the one that points most away from the structure."""
    outward = unit(geometry.at_rest(node) - geometry.centre)
    outermost_first = sorted(DIAGONALS, key=lambda way: -without_noise(inner(way, outward)))
    if node not in geometry.model.incident:
        return outermost_first[0]
    if _is_face_of_a_slit(geometry, node):  # Only the side that its name stands on tells it from the other face.
        (along,) = geometry.leaving(node)
        return next(way for way in outermost_first if without_noise(inner(way, along)) > 0)
    return geometry.clearest(node, outermost_first)


def _is_face_of_a_slit(geometry: Geometry, node: Node) -> bool:
    """A free end that is drawn right beside another."""
    ends = [end for end, segments in geometry.model.incident.items() if len(segments) == 1]
    at = geometry.at(node)
    return node in ends and any(end is not node and abs(geometry.at(end) - at) < _WIDEST_SLIT for end in ends)
