"""The segments, the names of the nodes, and the whole frame on its supports."""

from collections.abc import Iterable

from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.render.figures.geometry import Geometry
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.supports import draw_supports
from compose.render.figures.scene import FAINT, INK, Pen, inner, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DIAGONALS, without_noise

SLIM_WIDTH = 0.8  # for a segment in the background, and for every line of a crowded structure
_BAR_WIDTH = 1.0
_BEAM_WIDTH = 1.7
_RIGID_WIDTH = 3.0
_BESIDE_A_SUPPORT = 6.0  # a name clears the symbol if it stands this far aside
_MOST_LANDMARKS = 12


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
        with sheet.showing(segment):
            sheet.line(geometry.line_of(segment), pen, segment=number)


def line_width(segment: Segment) -> float:
    if segment.bar:
        return _BAR_WIDTH
    if "EI" in segment.stiffness:
        return _BEAM_WIDTH
    return _RIGID_WIDTH


def draw_names(sheet: Sheet, also: Iterable[Node] = ()) -> None:
    """Of all nodes if there is room, and else of the landmarks. A name stands where its node has moved to."""
    nodes = sheet.model.incident if sheet.geometry.detailed else _landmarks(sheet.model)
    for node in dict.fromkeys([*also, *nodes]):
        draw_name(sheet, node, sheet.geometry.at(node))


def draw_name(sheet: Sheet, node: Node, at: complex) -> None:
    beside = [at + _BESIDE_A_SUPPORT, at - _BESIDE_A_SUPPORT] if sheet.model.restraints_at(node) else []
    with sheet.showing(node):
        sheet.label(at, _side_for_name(sheet.geometry, node), [node.name.replace("'", "′")], elsewhere=beside)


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
    return geometry.clearest(node, outermost_first)
