"""The layout of the graph's picture."""

import random
from itertools import combinations
from types import SimpleNamespace

import networkx as nx
import pytest

from compose.render.decomposition import Box
from compose.render.figures.graph import graph_figure
from compose.render.figures.layers import layered
from compose.render.figures.scene import Label
from compose.render.voice import Style
from compose.render.wording import Wording


@pytest.mark.parametrize("seed", range(20))
def test_boxes_stand_apart_and_edges_keep_clear_of_them(seed):
    rng = random.Random(seed)
    names = [f"n{i}" for i in range(rng.randint(2, 18))]
    graph = nx.DiGraph(pair for pair in combinations(names, 2) if rng.random() < 0.2)
    graph.add_nodes_from(names)
    halves = {name: complex(rng.uniform(15, 60), rng.uniform(8, 25)) for name in names}
    layout = layered(graph, halves, {edge: rng.choice([1, 1, 3]) for edge in graph.edges})

    def inside(point, name, margin=0j):
        offset, half = point - layout.centres[name], halves[name] + margin
        return abs(offset.real) < half.real - 1e-6 and abs(offset.imag) < half.imag - 1e-6

    assert not any(inside(layout.centres[a], b, halves[a]) for a, b in combinations(names, 2))
    for (a, b), route in layout.routes.items():
        assert route[0] == layout.centres[a] + halves[a].real and route[-1] == layout.centres[b] - halves[b].real
        assert route[0].real < route[-1].real and not any(inside(point, name) for point in route for name in names)


def test_crossed_edges_are_untangled():
    graph = nx.DiGraph([("a", "x"), ("b", "y"), ("c", "x")])
    centres = layered(graph, dict.fromkeys(graph, 10 + 10j), dict.fromkeys(graph.edges, 1)).centres
    assert sorted("abc", key=lambda name: centres[name].imag)[1] != "b"


def test_a_trimmed_graph_keeps_its_boxes_in_order():
    names = [f"force {i}" for i in range(200)]
    graph = nx.DiGraph()
    for name in ["structure", *names, "answer"]:
        graph.add_node(name, box=Box("force", [name]))
    for name in names:
        nx.add_path(graph, ["structure", name, "answer"])
    voice = SimpleNamespace(style=Style(), say=Wording("en").say)

    scene = graph_figure(voice, graph, sections={}, geometry=None, most=30)

    texts = ["".join(run.text for run in item.runs) for item in scene.items if isinstance(item, Label)]
    shown = [text for text in texts if text in names]
    assert 10 < len(shown) < 30
    assert shown == names[: len(shown)]
