import gc
from fractions import Fraction

import networkx as nx
import pytest
import sympy

import compose

from support import example, formula, same


def test_the_public_names():
    def public(kind):
        return {name for name in dir(kind) if name[0] != "_"}

    printable = {"assumptions", "warnings", "explain", "save", "to_dict"}
    assert compose.__all__ == [
        "Answer",
        "MechanismError",
        "ModelError",
        "Report",
        "Structure",
        "Value",
        "parse",
        "read",
    ]
    assert public(example("gallows").ask("C", "uy")) == printable | {
        "exact",
        "rounded",
        "subs",
        "value",
        "unit",
        "place",
        "quantity",
        "relative_to",
        "contributions",
        "steps",
        "graph",
        "save_graph",
    }
    assert public(compose.Report) == printable | {"get", "items", "keys", "values"}
    assert public(compose.Structure) == {
        "add_node",
        "add_segment",
        "add_hinge",
        "add_support",
        "add_load",
        "add_section",
        "assume",
        "set_defaults",
        "set_units",
        "set_values",
        "warnings",
        "ask",
        "derive",
        "solve",
        "influence",
        "series",
        "stress",
        "compare",
        "find",
    }
    assert issubclass(compose.MechanismError, compose.ModelError) and gc.isenabled()


def test_the_builder_says_all_that_a_file_can_in_any_order():
    a, L = sympy.symbols("a L")
    beam = compose.Structure("Gerber").add_load(at="B", fy="-F").add_hinge("B").assume(a < L)
    beam.add_support("A", "fixed").add_support("C", "roller", dy=Fraction(-1, 100)).set_defaults(section="R", E="E")
    beam.add_segment("AB", "A", "B").add_segment("BC", "B", "C", EI="rigid").add_section(
        "R", "rectangle", b=0.1, h="20 cm"
    )
    beam.add_node("A", 0, 0).add_node("B", a, 0).add_node("C", L, 0).set_units("m", "kN")
    answer = beam.ask("B", "uy")
    assert same(answer.exact, "-F*a^3/(3*E/15000)") and answer.value is None and answer.assumptions == ["a < L"]
    assert beam.set_values(a=2, L=3, F=1, E="30 GPa").ask("B", "uy").value == pytest.approx(-8 / 6000)


def test_a_change_is_seen_by_the_next_question_only():
    gallows = example("gallows")
    before = gallows.ask("A", "Ry")
    assert same(gallows.add_load(on="BC", qy="-q").ask("A", "Ry").exact, "F + q*L") and before.exact == formula("F")
    with pytest.raises(compose.ModelError, match="already"):
        gallows.add_node("A", 1, 1)


def test_the_graph_runs_from_the_structure_to_the_answer():
    answer = example("simple_partial_load").ask("C", "uy")
    kinds = nx.get_node_attributes(answer.graph, "kind")
    paths = {tuple(kinds[name] for name in path) for path in nx.all_simple_paths(answer.graph, "structure", "answer")}
    assert paths == {
        ("structure", "cantilever", "scheme", kind, "answer") for kind in ("elastic", "rigid", "congruence")
    }
    parts = [answer.graph.nodes[name]["exact"] for name in answer.graph.predecessors("answer")]
    assert all(parts) and sum(parts) == 0
    graph = example("propped_cantilever").ask("B", "rz").graph
    assert nx.shortest_path(graph, "structure", "solved") == ["structure", "equation 1", "X1", "solved"]
    assert graph.nodes["X1"]["exact"] == formula("3*p*L/8")
