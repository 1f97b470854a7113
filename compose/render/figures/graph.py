"""Draws the decomposition graph. The layout and the lettering are ours, so it needs neither Graphviz nor fonts."""

from collections.abc import Container, Mapping

import networkx as nx

from compose.render.decomposition import Box, Decomposition
from compose.render.document import Section
from compose.render.figures.boxes import LOOKS
from compose.render.figures.canvas import Canvas
from compose.render.figures.geometry import Geometry
from compose.render.figures.layers import Edge, layered
from compose.render.figures.lettering import runs_of, text_size, wrapped
from compose.render.figures.scene import INK, Label, Link, Path, Pen, Scene
from compose.render.voice import Voice

_EDGE = Pen("#555555", 0.6)
_EDGE_HEAD = 4.5
_BAND_GAP = 18

_LEADING = 12.0
_PADDING = 10 + 6j  # both sides together
_MOST_LINES = 4  # of a title, and again of a formula
_EXTRA_ROOM_FOR_A_FORMULA = 16  # it suffers more from a break than words do

_MOST_BOXES_IN_FULL = 1000
# What a trimmed graph keeps beside its first boxes.
_LANDMARKS = ("structure", "solved", "equations", "redundants", "gaps", "answer")
_MOST_CONGRUENCES = 6


def graph_figure(
    voice: Voice, graph: Decomposition, sections: Mapping[object, Section], geometry: Geometry | None, most: int = 70
) -> Scene:
    """About `most` boxes, each linked to the one of `sections` that explains it."""
    if voice.style.full:
        most = _MOST_BOXES_IN_FULL
    canvas = Canvas()
    top = 0.0
    for band in _bands(_trimmed(voice, graph, most)):
        top = _draw_band(canvas, band, top, sections, geometry) - _BAND_GAP
    return canvas.scene


def _trimmed(voice: Voice, graph: Decomposition, most: int) -> Decomposition:
    """The graph, with one box in place of those that are too many."""
    if len(graph) <= most:
        return graph
    congruences = [name for name in graph if name.startswith("congruence")][:_MOST_CONGRUENCES]
    first = list(graph)[: most - len(_LANDMARKS) - _MOST_CONGRUENCES]
    kept = _part(graph, {*_LANDMARKS, *congruences, *first})
    kept.add_node("others", box=Box("structure", voice.say("graph.others", count=len(graph) - len(kept))))
    origin = "solved" if "solved" in kept else "structure"
    nx.add_path(kept, [origin, "others", "answer"])
    return kept


def _bands(graph: Decomposition) -> list[Decomposition]:
    """The redundants get a band of their own above the composition, or the picture would be too wide to read."""
    if "solved" not in graph:
        return [graph]
    redundants = nx.ancestors(graph, "solved") | {"solved"}
    composition = nx.descendants(graph, "solved") | {"solved"}
    return [_part(graph, redundants), _part(graph, composition)]


def _part(graph: Decomposition, names: Container[str]) -> Decomposition:
    """These boxes in the graph's own order. `subgraph` may give them in a set's, which changes from run to run."""
    part = nx.DiGraph()
    part.add_nodes_from((name, data) for name, data in graph.nodes(data=True) if name in names)
    part.add_edges_from((a, b) for a, b in graph.edges if a in names and b in names)
    return part


class _LetteredBox:
    """A box with its text broken into lines, which gives it a size."""

    def __init__(self, box: Box) -> None:
        self.look = LOOKS[box.kind]
        self.lines = wrapped(runs_of(box.title), self.look.room, _MOST_LINES)
        if box.formula:
            self.lines += wrapped(runs_of([box.formula]), self.look.room + _EXTRA_ROOM_FOR_A_FORMULA, _MOST_LINES)
        widest = max(text_size(line).real for line in self.lines)
        self._half_inside = (complex(widest, _LEADING * len(self.lines)) + _PADDING) / 2
        self.half_size = self._half_inside + self.look.jut

    def drawn_at(self, centre: complex) -> list[Path | Label]:
        outline = [centre + point for point in self.look.outline(self._half_inside.real, self._half_inside.imag)]
        items: list[Path | Label] = [Path(outline, Pen(INK, self.look.line_width), self.look.fill, closed=True)]
        middle_row = (len(self.lines) - 1) / 2
        for row, line in enumerate(self.lines):
            items.append(Label(centre + 1j * _LEADING * (middle_row - row), line))
        return items


def _draw_band(
    canvas: Canvas, band: Decomposition, top: float, sections: Mapping[object, Section], geometry: Geometry | None
) -> float:
    """Returns the height of its lower edge."""
    boxes: dict[str, Box] = dict(band.nodes(data="box"))
    lettered = {name: _LetteredBox(box) for name, box in boxes.items()}
    layout = layered(band, {name: box.half_size for name, box in lettered.items()}, _column_spans(band))
    for route in layout.routes.values():
        canvas.arrow([point + 1j * top for point in route], _EDGE, _EDGE_HEAD)
    for name, box in boxes.items():
        items = lettered[name].drawn_at(layout.centres[name] + 1j * top)
        if box.step in sections:
            canvas.scene.items.append(Link(items, sections[box.step], _segment_number(box, geometry)))
        else:
            canvas.scene.items += items
    return top - layout.height


def _segment_number(box: Box, geometry: Geometry | None) -> int | None:
    if geometry is None or box.segment is None:
        return None
    return geometry.index.get(box.segment)


def _column_spans(graph: Decomposition) -> dict[Edge, int]:
    """Keeps all the contributions in one column, whatever leads to them."""
    has_schemes = any(name.startswith("scheme") for name in graph)
    spans = dict.fromkeys(graph.edges, 1)
    for a, b in graph.edges:
        if has_schemes and a in ("structure", "solved") and b.startswith("congruence"):
            spans[a, b] = 3  # past the cantilevers and the schemes
        elif a.startswith("scheme") and "gaps" in graph and b != "gaps":
            spans[a, b] = 2  # past the gaps
    return spans
