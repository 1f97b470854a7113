"""Laws and spans in a global coordinate, against the same loads put in s by hand, and against closed forms."""

import math
import random

import pytest
from questions.loads_as_set import drawn, labels_of, stated

from compose import ModelError

from oracle.rod_frame import RodFrame
from render.scenes import faults
from support import model, same, span

TWO = {"nodes": {"A": [0, 0], "B": ["a", 0], "C": ["L", 0]}, "segments": {"AB": ["A", "B"], "CB": ["C", "B"]}}
TWO |= {"supports": {"A": "fixed"}, "assume": ["a < L"]}
PORTAL = {"nodes": {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]}, "supports": {"A": "fixed"}}
PORTAL |= {"segments": {"AB": ["A", "B"], "BC": ["B", "C"], "CD": ["C", "D"]}}
STEPS = [(4, 0), (3, 4), (4, -3), (0, 2), (0, -2), (-3, 4), (2, 1)]
LAWS = ["2 - 0.7*{x}", "0.3*{x}^2 - {x} + 1", "sin({x}/3)", "0.01*{x}^3"]


def on_two(**keys):
    return model(TWO | {"loads": [{"on": ["AB", "CB"], "along": "x"} | keys]})


def by_hand(tables, load):
    """The same load on straight segments, one at a time, in s."""
    axis, key = "xy".index(load["along"]), next(key for key in load if key not in ("on", "along", "span", "projected"))
    reached = [point[axis] for point in tables["nodes"].values()]
    first, last = load.get("span", (min(reached), max(reached)))
    law = load[key]
    if isinstance(law, list):
        law = f"({law[0]}) + ({law[1] - law[0]})*({{x}} - ({first}))/({last - first})"
    for name, segment in tables["segments"].items():
        start, end = (tables["nodes"][node] for node in segment["nodes"])
        length = math.dist(start, end)
        rate, low, high = (end[axis] - start[axis]) / length, 0, length
        if rate:
            low, high = sorted(min(max((edge - start[axis]) / rate, 0), length) for edge in (first, last))
        elif not min(first, last) <= start[axis] <= max(first, last):
            continue
        if high > low:
            in_s = law.format(x=f"({start[axis]} + ({rate})*s)")
            yield {"on": name, key: in_s, "span": [low, high], "projected": load.get("projected", False)}


@pytest.mark.parametrize("seed", range(40))
def test_a_random_frame_agrees_with_the_load_put_in_s_by_hand(seed):
    chance = random.Random(seed)
    points = [(chance.randint(-5, 2), chance.randint(-3, 2))]
    for dx, dy in [(3, 4), *chance.sample(STEPS[:4] + STEPS[5:], 2)]:
        points.append((points[-1][0] + dx, points[-1][1] + dy))
    pairs = [pair[:: chance.choice((1, -1))] for pair in ("AB", "BC", "CD")]
    tables = {
        "nodes": dict(zip("ABCD", map(list, points))),
        "segments": {pair: {"nodes": list(pair), "EI": 900, "EA": 7000} for pair in pairs},
        "supports": {"A": {"type": "fixed"}, "D": {"type": "pin"}},
    }
    along, key = chance.choice("xy"), chance.choice(["qx", "qy", "qy", "qn", "qt", "qm", "strain", "curvature"])
    law = chance.choice([*LAWS, [1, -3], [0, 2]])
    load = {"on": pairs, "along": along, key: law}
    if key in ("qx", "qy"):
        load["projected"] = chance.random() < 0.5
    if chance.random() < 0.6:
        low = points[0]["xy".index(along)] + chance.choice((0, 0.5, 1.25))
        load["span"] = [low, low + chance.choice((1, 3, 4.5))][:: chance.choice((1, -1))]
    oracle = RodFrame(tables | {"loads": list(by_hand(tables, load))})
    typed = load | {key: law if isinstance(law, list) else law.format(x=along)}
    structure = model(tables | {"loads": [typed]}, numeric=seed % 2 == 1)
    expected = oracle.section(f"{pairs[1]}@start")
    for quantity in ("ux", "uy", "rz"):
        assert structure.ask(pairs[1][0], quantity).value == pytest.approx(expected[quantity], rel=1e-7, abs=1e-11)


@pytest.mark.parametrize("law", ["-q*x/L", [0, "-q"]])
def test_one_triangle_across_two_segments(law):
    assert same(on_two(qy=law).ask("C", "uy").exact, "-11*q*L^4/(120*EI)")


@pytest.mark.parametrize("fact", ["b < a", "a < b"])
@pytest.mark.parametrize("keys", [{"qy": "-q", "span": ["b", "C"]}, {"qy": "-q*Heaviside(x - b)"}])
def test_a_symbolic_edge_on_either_segment(fact, keys):
    load = {"on": ["AB", "CB"], "along": "x"} | keys
    beam = model(TWO | {"loads": [load], "assume": ["a < L", fact]})
    assert same(beam.ask("C", "uy").exact, "-q*(3*L^4 - 4*b^3*L + b^4)/(24*EI)")


@pytest.mark.parametrize("numeric", [False, True])
@pytest.mark.parametrize("nodes", [["A", "B"], ["B", "A"]])
@pytest.mark.parametrize(
    ("curve", "load", "reaction", "expected"),
    [
        ("arc", {"along": "x", "qy": "-x^2", "projected": True}, "Ry", 16 / 3),
        ("arc", {"along": "x", "qy": -1, "span": [-1, 2]}, "Ry", 4 * math.pi / 3),
        ("arc", {"along": "x", "qy": [0, -3], "span": [-0.5, 0.7], "projected": True}, "Ry", 1.8),
        ("arc", {"along": "y", "qy": -1, "span": [1, 2]}, "Ry", 4 * math.pi / 3),
        ("arc", {"along": "y", "qy": "-y"}, "Ry", 8),
        ("arc", {"along": "y", "qx": [-1, 0], "span": [0, 0.6], "projected": True}, "Rx", 0.6),
        ("parabola", {"along": "x", "qy": "-abs(x)", "projected": True}, "Ry", 4),
        ("parabola", {"along": "y", "qy": "-y", "projected": True}, "Ry", 16 / 3),
        ("parabola", {"along": "y", "qy": -1, "span": [1.5, 2], "projected": True}, "Ry", 2),
    ],
)
def test_the_resultant_on_an_arch(curve, load, reaction, expected, nodes, numeric):
    shape = {"rise": 2} if curve == "parabola" else {"centre": [0, 0], "turn": "cw" if nodes[0] == "A" else "ccw"}
    arch = {"nodes": {"A": [-2, 0], "B": [2, 0]}, "segments": {"AB": {"nodes": nodes, curve: shape, "EI": 1000}}}
    arch |= {"supports": {"A": "fixed"}, "loads": [{"on": "AB"} | load]}
    assert model(arch, numeric=numeric).ask("A", reaction).value == pytest.approx(expected)


@pytest.mark.parametrize("numeric", [False, True])
def test_a_post_at_a_kink_of_the_law_takes_its_value_once(numeric):
    load = {"on": ["AB", "BC", "CD"], "along": "x", "qy": "-1 - abs(x - 4)"}
    frame = model(PORTAL | {"loads": [load], "defaults": {"EI": 1000}}, numeric=numeric)
    assert frame.ask("A", "Ry").value == pytest.approx(5 * 3 + (5 + 1) / 2 * 4 + 1 * 3)


def test_with_units_and_with_own_weight():
    load = {"on": "AB", "along": "x", "qy": "-6 kN/m*x/(3 m)", "weight": "25 kN/m^3", "span": ["150 cm", "3 m"]}
    beam = span("fixed", None, load, nodes={"A": ["1 m", 0], "B": ["4 m", 0]}, defaults={"A": "0.2 m^2"})
    assert beam.ask("A", "Ry").value == pytest.approx(3**2 - 1.5**2 + 25 * 0.2 * 1.5)


@pytest.mark.parametrize(
    ("loads", "tables", "told"),
    [
        ([{"qy": "-s"}], {}, "s has no meaning"),
        ([{"qy": "-x"}], {"values": {"x": 2}}, "a symbol elsewhere"),
        ([{"qy": "-x"}, {"at": "BC@x", "fy": 1}], {}, "a symbol elsewhere"),
        ([{"qy": "-x"}, {"on": "BC", "qx": "x"}], {}, 'give that one along = "x"'),
        ([{"qy": 1, "along": "t"}], {}, "not a global coordinate"),
        ([{"qy": 1, "span": [5, 6]}], {}, "misses the segments, which lie from x = 0 to 4"),
        ([{"qy": 1, "span": [0, "mid"]}], {}, "two values of x, or two nodes"),
        ([{"qy": 1, "span": ["a", "b"]}], {}, "order of x = b and x = a is open"),
        ([{"qy": [0, "x"]}], {}, "two plain values"),
        ([{"qy": [0, 1], "on": "AB"}], {}, "two different x"),
        ([{"qy": "sqrt(x^2)", "span": [-1, 2]}], {}, "write abs"),
        ([{"qy": "1/x"}], {}, "divides by zero on AB"),
        ([{"qy": "Heaviside(x^2 - 2)"}], {}, "straight line in x"),
        ([{"qy": "Heaviside(x - 4)"}], {}, "CD lies right on a step"),
    ],
)
def test_what_has_no_one_meaning_is_refused(loads, tables, told):
    first, *others = loads
    loads = [{"on": ["AB", "BC", "CD"], "along": "x"} | first, *others]
    with pytest.raises(ModelError, match=told):
        model(PORTAL | {"loads": loads} | tables).ask("C", "uy")


def test_without_along_x_is_a_symbol_and_the_warning_offers_it():
    answer = span("fixed", None, {"on": "AB", "qy": "-x"}).ask("A", "Ry")
    assert same(answer.exact, "x*L") and 'add along = "x"' in answer.warnings[0]


@pytest.mark.parametrize(
    ("load", "place", "told"),
    [
        ({"on": "BC", "along": "y", "qy": -1}, "C", "not the direction of the load"),
        ({"on": "BC", "along": "x", "qy": -1, "span": [1, 40]}, "C", "reaches beyond"),
        ({"on": "BC", "along": "x", "qy": "-x"}, "CD@x", "not the global coordinate"),
    ],
)
def test_a_likely_misreading_is_doubted(load, place, told):
    assert any(told in warning for warning in model(PORTAL | {"loads": [load]}).ask(place, "uy").warnings)


def test_the_statement_and_the_figure_keep_the_law_in_x():
    assert "A load qx²/L² acts downward on AB and CB" in stated(on_two(qy="-q*x^2/L^2"), "C", "uy")
    scene = drawn({"on": ["AB", "CB"], "along": "x", "qy": "-k*x^2"}, **TWO)
    assert "kx2" in labels_of(scene) and faults(scene) == []
