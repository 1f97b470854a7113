"""The decomposition graph as source for Graphviz."""

from compose.printing.text import UNICODE
from compose.render.decomposition import Box, Decomposition
from compose.render.figures.boxes import LOOKS
from compose.render.writers.terminal import plain_text


def dot_source(graph: Decomposition) -> str:
    nodes = [_node(name, box) for name, box in graph.nodes(data="box")]
    edges = [f"  {_quoted(a)} -> {_quoted(b)};" for a, b in graph.edges]
    return "\n".join(["digraph decomposition {", "  rankdir=LR;", "  node [style=filled];", *nodes, *edges, "}\n"])


def _node(name: str, box: Box) -> str:
    lines = [plain_text(box.title, UNICODE)]
    if box.formula:
        lines.append(UNICODE.write(box.formula))
    look = LOOKS[box.kind]
    return f'  {_quoted(name)} [label={_quoted(*lines)}, shape={look.graphviz_shape}, fillcolor="{look.fill}"];'


def _quoted(*lines: str) -> str:
    # Graphviz reads entities even in a plain label.
    safe = (line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines)
    return '"' + "\\n".join(safe) + '"'
