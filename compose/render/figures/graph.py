"""Draws the decomposition graph. The layout and the lettering are ours, so it needs neither Graphviz nor fonts."""

from collections.abc import Mapping
from typing import NamedTuple

import networkx as nx

from compose.printing.text import UNICODE
from compose.render.decomposition import Box, Decomposition
from compose.render.document import Section
from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.layers import layered
from compose.render.figures.lettering import Run, runs_of, text_size, wrapped
from compose.render.figures.scene import INK, Label, Link, Path, Pen, Scene
from compose.render.figures.sheet import Geometry
from compose.render.voice import Voice
from compose.render.writers.terminal import plain_text

_LEADING = 12.0
_EDGE = Pen("#555555", 0.6)


class Look(NamedTuple):
    fill: str
    shape: str  # Graphviz's name for it
    lean: tuple[float, float, float] = (0, 0, 0)  # how far the right side juts out at its top, middle and bottom
    mirrored: bool = True


LOOKS = {
    "structure": Look("#e4e4e4", "box"),
    "cantilever": Look("#ffffff", "house", (0, 7, 0), False),
    "scheme": Look("#f6efd9", "note"),
    "elastic": Look("#cfe2f6", "ellipse"),
    "rigid": Look("#fbd9b5", "parallelogram", (6, 3, 0), False),
    "congruence": Look("#cdeacb", "hexagon", (0, 8, 0)),
    "equation": Look("#e9f5e8", "trapezium", (0, 3, 6)),
    "redundant": Look("#e6d8f2", "invtrapezium", (6, 3, 0)),
    "force": Look("#f6d6d3", "ellipse"),
    "answer": Look("#fff2a8", "doubleoctagon"),
}


def graph_figure(
    voice: Voice, graph: Decomposition, sections: Mapping[object, Section], geometry: Geometry | None, most: int = 70
) -> Scene:
    """The redundants get a band of their own above the composition, or the picture would be too wide to read."""
    graph, canvas = _trimmed(voice, graph, 1000 if voice.style.full else most), Canvas()
    bands = [set(graph)]
    if "solved" in graph:
        bands = [nx.ancestors(graph, "solved") | {"solved"}, nx.descendants(graph, "solved") | {"solved"}]
    top = 0.0
    for names in bands:
        band = nx.DiGraph()
        band.add_nodes_from((name, data) for name, data in graph.nodes(data=True) if name in names)
        band.add_edges_from(edge for edge in graph.edges if names.issuperset(edge))
        top = _draw_band(canvas, band, top, sections, geometry) - 18
    return canvas.scene


def _trimmed(voice: Voice, graph: Decomposition, most: int) -> Decomposition:
    if len(graph) <= most:
        return graph
    fixed = [name for name in graph if name in ("structure", "solved", "equations", "redundants", "gaps", "answer")]
    late = [name for name in graph if name.startswith("congruence")][:6]
    kept = graph.subgraph([*fixed, *late, *list(graph)[: most - 12]]).copy()
    kept.add_node("others", box=Box("structure", voice.say("graph.others", count=len(graph) - len(kept))))
    nx.add_path(kept, ["solved" if "solved" in kept else "structure", "others", "answer"])
    return kept


def _lines(box: Box) -> list[list[Run]]:
    room = {"equation": 150, "answer": 110}.get(box.kind, 84)
    return wrapped(runs_of(box.title), room, 4) + wrapped(runs_of([box.formula] if box.formula else []), room + 16, 4)


def _draw_band(
    canvas: Canvas, graph: Decomposition, top: float, sections: Mapping[object, Section], geometry: Geometry | None
) -> float:
    """Returns the height of its lower edge."""
    lines = {name: _lines(box) for name, box in graph.nodes(data="box")}
    halves = {
        name: complex(max(text_size(line).real for line in text) + 10, _LEADING * len(text) + 6) / 2
        for name, text in lines.items()
    }
    outlines = {name: halves[name] + _jut(LOOKS[box.kind]) for name, box in graph.nodes(data="box")}
    layout = layered(graph, outlines, _column_spans(graph))
    for route in layout.routes.values():
        canvas.arrow([point + 1j * top for point in route], _EDGE, 4.5)
    for name, box in graph.nodes(data="box"):
        centre, text = layout.centres[name] + 1j * top, lines[name]
        look = LOOKS[box.kind]
        items: list[Path | Label] = [
            Path(
                [centre + p for p in _outline(look, halves[name])],
                Pen(INK, 1.6 if box.kind == "answer" else 0.6),
                look.fill,
                True,
            )
        ]
        items += [Label(centre + 1j * _LEADING * ((len(text) - 1) / 2 - i), line) for i, line in enumerate(text)]
        if section := sections.get(box.step):
            canvas.scene.items.append(
                Link(items, section, geometry.index.get(box.segment) if geometry and box.segment else None)
            )
        else:
            canvas.scene.items += items
    return top - layout.height


def _jut(look: Look) -> float:
    return max(look.lean) + 4 * (look.shape == "ellipse")


def _column_spans(graph: Decomposition) -> dict[tuple[str, str], int]:
    """Keeps all the contributions in one column, whatever leads to them."""
    has_schemes = any(name.startswith("scheme") for name in graph)
    spans = dict.fromkeys(graph.edges, 1)
    for a, b in graph.edges:
        if has_schemes and a in ("structure", "solved") and b.startswith("congruence"):
            spans[a, b] = 3
        elif a.startswith("scheme") and "gaps" in graph and b != "gaps":
            spans[a, b] = 2
    return spans


def _outline(look: Look, half: complex) -> list[complex]:
    x, y = half.real, half.imag
    if look.shape == "ellipse":
        radius = min(y, 12.0)
        corners = [complex(i * (x + 4 - radius), j * (y - radius)) for i, j in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
        return [p for k, corner in enumerate(corners) for p in arc(corner, radius, k * 1.5708, 1.5708)[::4]]
    if look.shape in ("note", "doubleoctagon"):
        cut = [complex(x - 5, y), complex(x, y - 5)]
        others = [p.conjugate() for p in cut[::-1]] + [-p for p in cut] + [-p.conjugate() for p in cut[::-1]]
        return cut + (others if look.shape != "note" else [complex(x, -y), -half, complex(-x, y)])
    right = [complex(x + jut, level) for jut, level in zip(look.lean, (y, 0, -y))]
    if look.mirrored:
        return right + [-p.conjugate() for p in reversed(right)]
    return right + ([-p for p in right] if look.shape == "parallelogram" else [complex(-x - 7, -y), complex(-x - 7, y)])


def dot_source(graph: Decomposition) -> str:
    def quoted(*lines: str) -> str:
        # Graphviz reads entities even in a plain label.
        safe = (line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines)
        return '"' + "\\n".join(safe) + '"'

    rows = ["digraph decomposition {", "  rankdir=LR;", "  node [style=filled];"]
    for name, box in graph.nodes(data="box"):
        label = quoted(plain_text(box.title, UNICODE), *([UNICODE.write(box.formula)] if box.formula else []))
        rows.append(
            f'  {quoted(name)} [label={label}, shape={LOOKS[box.kind].shape}, fillcolor="{LOOKS[box.kind].fill}"];'
        )
    return "\n".join([*rows, *(f"  {quoted(a)} -> {quoted(b)};" for a, b in graph.edges), "}", ""])
