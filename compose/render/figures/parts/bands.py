"""Members that are drawn with their depth."""

from collections.abc import Sequence
from itertools import combinations

from compose.model.joints import RIGID_JOINT
from compose.model.segments import Node, Segment
from compose.render.figures.canvas import Canvas
from compose.render.figures.depths import Depths, Faces
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import INK, MOVED, TINT, Pen, inner, unit
from compose.render.figures.ways import QUARTER_TURN

# Half of each pen is covered by the fill.
SOLID = Pen(INK, 1.5), "#d4d4d4"
BENT_BAND = Pen(MOVED, 1.6), TINT

_OVERLAP = 1.0
_IN_LINE = 0.3  # the sine of the angle under which two members make no corner


class Band(list[complex]):
    """The outline of one member: along its +n face, and back along the other."""

    def __init__(self, line: Sequence[complex], normals: Sequence[complex], faces: Sequence[Faces]) -> None:
        stations = list(zip(line, normals, faces))
        self += [at + normal * above for at, normal, (above, _) in stations]
        self += [at - normal * below for at, normal, (_, below) in reversed(stations)]


def band_of(geometry: Geometry, depths: Depths, segment: Segment, samples: Sequence[float]) -> Band:
    """It follows a deformed structure."""
    line = [geometry.along(segment, s) for s in samples]
    normals = [geometry.normal(segment, s) for s in samples]
    if geometry.factor:
        turns = [geometry.factor * geometry.shape.along(segment, s).turn / geometry.scale for s in samples]
        normals = [unit(normal * complex(1, turn)) for normal, turn in zip(normals, turns)]
    return Band(line, normals, [depths.faces(segment, s) for s in samples])


def draw_bands(canvas: Canvas, outlines: Sequence[Sequence[complex]], look: tuple[Pen, str]) -> None:
    """All the edges first, so that the fills hide those which lie inside a joint."""
    pen, fill = look
    for outline in outlines:
        canvas.line(outline, pen, closed=True)
    for outline in outlines:
        with canvas.showing(outline):
            canvas.line(outline, None, fill, closed=True, solid=False)


def outlines_of(geometry: Geometry, depths: Depths) -> list[Sequence[complex]]:
    """Of all the members that have a depth, and of the corners between them."""
    outlines: list[Sequence[complex]] = []
    for segment in geometry.model.segments.values():
        if segment in depths:
            outlines.append(band_of(geometry, depths, segment, geometry.samples(0, segment.length, on=segment)))
    for node, segments in geometry.model.incident.items():
        joined = [one for one in segments if one in depths and one.joint_at(node) == RIGID_JOINT]
        outlines += filter(None, (_corner(geometry, depths, node, *pair) for pair in combinations(joined, 2)))
    return outlines


def _corner(geometry: Geometry, depths: Depths, node: Node, first: Segment, second: Segment) -> list[complex]:
    """The wedge that the square ends of two members leave open on the outer side. Empty if there is none."""
    at, ways = geometry.at(node), [geometry.leaving_by(one, node) for one in (first, second)]
    sine = inner(ways[0] * QUARTER_TURN, ways[1])
    if len(geometry.model.incident[node]) > 2 or not round(sine, 6):
        return []
    edges = []
    for segment, other_way in ((first, ways[1]), (second, ways[0])):
        s = geometry.number(segment.end_at(node).s)
        normal, (above, below) = geometry.normal(segment, s), depths.faces(segment, s)
        edges.append(above * normal if inner(normal, other_way) < 0 else -below * normal)
    # It reaches a little into both members, or a hairline would show between the fills.
    first_inside, second_inside = (at + _OVERLAP * way for way in ways)
    inside = [
        at + edges[1],
        second_inside + edges[1],
        second_inside,
        first_inside,
        first_inside + edges[0],
        at + edges[0],
    ]
    if abs(sine) < _IN_LINE:
        return inside
    mitre = -(abs(edges[1]) * ways[0] + abs(edges[0]) * ways[1]) / abs(sine)
    return [*inside, at + mitre]
