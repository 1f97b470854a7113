"""The segments, the names of the nodes, and the whole frame on its supports."""

from compose.model.segments import Node, Segment
from compose.render.figures.geometry import Geometry
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.supports import draw_supports
from compose.render.figures.scene import FAINT, INK, Pen, inner, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DIAGONALS, without_noise

SLIM_WIDTH = 0.9  # for a segment in the background, and for every line of a crowded structure
_BAR_WIDTH = 1.2
_BEAM_WIDTH = 2.0
_RIGID_WIDTH = 3.6


def draw_frame(sheet: Sheet, *, faint: bool = False, annotated: bool = False) -> None:
    """The segments, supports and joints. If `annotated`, also the slopes, stiffnesses and settlements."""
    draw_segments(sheet, faint=faint)
    draw_supports(sheet, annotated=annotated)
    draw_joints(sheet, annotated=annotated)


def draw_segments(sheet: Sheet, *, faint: bool = False) -> None:
    geometry = sheet.geometry
    for segment, number in geometry.index.items():
        if faint:
            pen = Pen(FAINT, SLIM_WIDTH)
        elif geometry.detailed:
            pen = Pen(INK, line_width(segment))
        else:
            pen = Pen(INK, SLIM_WIDTH)
        sheet.line(geometry.line_of(segment), pen, segment=number)


def line_width(segment: Segment) -> float:
    if segment.bar:
        return _BAR_WIDTH
    if "EI" in segment.stiffness:
        return _BEAM_WIDTH
    return _RIGID_WIDTH


def draw_names(sheet: Sheet) -> None:
    geometry = sheet.geometry
    if not geometry.detailed:
        return
    for node, point in geometry.nodes.items():
        sheet.label(point, _side_for_name(geometry, node), [node.name])


def _side_for_name(geometry: Geometry, node: Node) -> complex:
    """Of the diagonals that are clear, the one that points most away from the structure."""
    outward = unit(geometry.nodes[node] - geometry.centre)
    outermost_first = sorted(DIAGONALS, key=lambda way: -without_noise(inner(way, outward)))
    return geometry.clearest(node, outermost_first)
