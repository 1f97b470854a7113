"""A support or a hinge inside a segment: its answers, its names, and its errors."""

import json
import math

import pytest

import compose

from oracle.frames import as_toml
from support import TIP, model, on, same

BEAM = {"nodes": {"A": [0, 0], "B": ["L", 0]}, "segments": {"AB": ["A", "B"]}}
OVERHANG = BEAM | {"supports": {"A": "pin", "AB@L/2": "roller"}, "loads": [TIP]}
GERBER = BEAM | {"supports": {"A": "fixed", "B": "roller"}, "joints": {"AB@a": "hinge"}, "loads": [on("-q")]}
TRESTLES = BEAM | {"supports": {"AB@L - a": "roller", "AB@a": "pin"}, "loads": [on("-q")]}


@pytest.mark.parametrize(
    ("place", "quantity", "expected"),
    [
        ("B", "uy", "-F*L^3/(12*EI)"),
        ("AB@end", "uy", "-F*L^3/(12*EI)"),
        ("AB@start", "rz", "F*L^2/(24*EI)"),
        ("AB@L/4", "uy", "F*L^3/(128*EI)"),
        ("AB@3L/4", "M", "-F*L/4"),
        ("AB@mid", "Ry", "2*F"),
        ("AB@L/2", "M", "-F*L/2"),
        ("AB@L/2-", "V", "-F"),
        ("AB@L/2+", "V", "F"),
        ("C", "Ry", "2*F"),
        ("CB@mid", "M", "-F*L/4"),
    ],
)
def test_every_place_is_in_the_users_terms(place, quantity, expected):
    assert same(model(OVERHANG).ask(place, quantity).exact, expected)


def test_each_side_of_a_hinge_turns_on_its_own():
    structure, link = model(GERBER), "q*(L - a)/2"
    sinking = f"(q*a^4/8 + {link}*a^3/3)/EI"
    assert same(structure.ask("AB@a", "uy").exact, f"-{sinking}")
    assert same(structure.ask("AB@a-", "rz").exact, f"-(q*a^3/6 + {link}*a^2/2)/EI")
    assert same(structure.ask("AB@a+", "rz").exact, f"{sinking}/(L - a) - q*(L - a)^3/(24*EI)")
    with pytest.raises(compose.ModelError, match='Ask at "AB@a-" or "AB@a\\+"'):
        structure.ask("AB@a", "rz")


def test_the_builder_takes_the_same_places():
    structure = compose.Structure().add_node("A", 0, 0).add_node("B", "3*L", 0).add_segment("AB", "A", "B")
    structure.add_support("AB@0", "pin").add_support("AB@L", "roller").add_support("AB@end", "roller")
    structure.add_hinge("AB@2L").add_load(at="AB@2L", fy="-F")
    assert same(structure.ask("AB@2L", "uy").exact, "-2*F*L^3/(3*EI)")
    assert same(structure.ask("A", "Ry").exact, "-F")


def test_a_hinge_over_a_support_makes_two_simple_spans():
    supports = {"A": "pin", "AB@a": "roller", "B": "roller"}
    structure = model(GERBER | {"supports": supports})
    assert same(structure.ask("AB@a-", "rz").exact, "q*a^3/(24*EI)")
    assert same(structure.ask("AB@a", "Ry").exact, "q*L/2")


@pytest.mark.parametrize(("side", "expected"), [("-", "0"), ("+", "-C/(L - a)")])
def test_a_couple_acts_on_the_side_of_the_hinge_that_it_names(side, expected):
    structure = model(GERBER | {"loads": [{"at": f"AB@a{side}", "m": "C"}]})
    assert same(structure.ask("B", "Ry").exact, expected)


def test_a_hinge_at_an_end_releases_that_segment_and_the_end_joints_stay():
    clamps = {"A": "fixed", "B": "fixed", "AB@mid": "roller"}
    segments = {"AB": {"nodes": ["A", "B"], "start_joint": "hinge"}}
    structure = model(GERBER | {"segments": segments, "supports": clamps, "joints": {"AB@end": "hinge"}})
    assert same(structure.ask("AB@mid", "Ry").exact, "5*q*L/8")


def test_the_order_of_symbolic_places_comes_from_a_fact_or_from_the_values():
    with pytest.raises(compose.ModelError, match=r'line 3 .*is open\. Add assume = \["a < L/2"\]|"2\*?a < L"'):
        model(TRESTLES).ask("AB@mid", "M")
    assert same(model(TRESTLES | {"assume": ["a < L/2"]}).ask("AB@mid", "M").exact, "q*L*(L - 4*a)/8")
    crossed = model(TRESTLES | {"values": {"a": 7, "L": 10}}).ask("AB@mid", "M")
    assert same(crossed.exact, "q*L*(4*a - 3*L)/8")
    assert {"L/2 < a", "L < 2*a"} & set(crossed.assumptions)


def test_a_running_place_takes_its_side_of_the_support_from_a_fact():
    assert same(model(OVERHANG | {"assume": ["x > L/2"]}).ask("AB@x", "M").exact, "-F*(L - x)")
    with pytest.raises(compose.ModelError, match='"x < L/2"'):
        model(OVERHANG).ask("AB@x", "M")


def test_points_that_meet_only_by_their_values_are_one_point():
    assert same(model(OVERHANG | {"values": {"L": 6}}).ask("AB@3", "Ry").exact, "2*F")
    at_the_ends = model(TRESTLES | {"values": {"a": 0, "L": 4}})
    assert same(at_the_ends.ask("A", "Ry").exact, "2*q")
    with pytest.raises(compose.ModelError, match="are one point"):
        model(TRESTLES | {"values": {"a": 2, "L": 4}}).ask("A", "uy")


@pytest.mark.parametrize("numeric", [False, True])
def test_a_place_may_have_a_unit_and_its_symbol_may_be_set(numeric, run):
    tables = {
        "nodes": {"A": [0, 0], "B": ["5 m", 0]},
        "segments": {"AB": {"nodes": ["A", "B"], "EI": "900 kN*m^2"}},
        "supports": {"AB@c": "pin", "AB@250 cm": "roller"},
        "loads": [{"at": "B", "fy": "-2 kN"}],
    }
    options = ["--set", "c=0.5 m", "--brief", *["--numeric"] * numeric]
    code, out, err = run("ask", "-", "AB@2.5 m", "Ry", *options, stdin=as_toml(tables))
    assert (code, err) == (0, "") and out.startswith("Ry(AB@2.5 m) ") and "4.5 kN" in out


def test_a_three_hinged_arch_has_its_crown_at_an_angle():
    arch = {
        "nodes": {"A": [0, 0], "B": ["2*R", 0]},
        "segments": {"AB": {"nodes": ["A", "B"], "arc": {"centre": ["R", 0], "turn": "cw"}}},
        "supports": {"A": "pin", "B": "pin"},
        "joints": {"AB@90°": "hinge"},
        "loads": [{"at": "AB@mid", "fy": "-F"}],
    }
    assert same(model(arch).ask("AB@90°", "uy").exact, "-(pi - 3)*F*R^3/(2*EI)")
    assert same(model(arch).ask("AB@135°", "M").exact, "F*R*(1 - sqrt(2))/2")


def test_a_frame_gives_the_answers_of_the_same_frame_split_by_hand():
    prop = {"type": "roller", "angle": 30, "dy": "-d"}
    nodes = {"A": [0, 0], "B": [0, "H"], "Z": ["L", "H"]}
    whole = {
        "nodes": nodes,
        "segments": {"AB": ["A", "B"], "ZB": {"nodes": ["Z", "B"], "EI": "EI*(1 + s/L)"}},
        "supports": {"A": "fixed", "ZB@a": prop, "Z": {"ky": "k"}},
        "joints": {"AB@H/3": "hinge"},
        "loads": [{"on": "ZB", "qy": [0, "-q"]}, {"on": "AB", "qx": "w", "span": ["H/6", "end"]}],
    }
    beams = {"ZQ": {"nodes": ["Z", "Q"], "EI": "EI*(1 + s/L)"}, "QB": {"nodes": ["Q", "B"], "EI": "EI*(1 + (a + s)/L)"}}
    split = {
        "assume": ["a < L"],
        "nodes": nodes | {"P": [0, "H/3"], "Q": ["L - a", "H"]},
        "segments": {"AP": ["A", "P"], "PB": ["P", "B"], **beams},
        "supports": {"A": "fixed", "Q": prop, "Z": {"ky": "k"}},
        "joints": {"P": "hinge"},
        "loads": [
            {"on": "ZQ", "qy": [0, "-q*a/L"]},
            {"on": "QB", "qy": ["-q*a/L", "-q"]},
            {"on": "AP", "qx": "w", "span": ["H/6", "end"]},
            {"on": "PB", "qx": "w"},
        ],
    }
    values = {"values": {"L": 5, "H": 3, "a": 2, "q": 7, "w": 2, "d": 0.1, "k": 4, "EI": 90}}
    found, expected = model(whole | values), model(split | values)
    for place, twin, quantity in (("ZB@a", "Q", "Rx"), ("AB@H/3+", "PB@start", "rz"), ("ZB@end", "QB@end", "M")):
        assert found.ask(place, quantity).value == pytest.approx(expected.ask(twin, quantity).value, rel=1e-10)


def test_the_route_may_name_the_inner_support():
    structure = model(BEAM | {"supports": {"A": "pin", "AB@L/2": "roller", "B": "roller"}, "loads": [on("-q")]})
    route = structure.ask("A", "rz", root="AB@L/2", redundants="AB@mid:Ry").to_dict()["route"]
    assert route["roots"] == ["C"]
    assert [(one["at"], one["exact"]) for one in route["redundants"]] == [("C", "5*q*L/8")]


def test_an_influence_line_runs_along_every_part(run):
    code, out, _ = run("influence", "-", "AB@L/2", "Ry", "--along", "AB", "--format", "json", stdin=as_toml(OVERHANG))
    found = json.loads(out)
    assert [piece["segment"] for piece in found["pieces"]] == ["AC", "CB"]
    assert found["peaks"]["max"][0]["value"]["value"] == 2
    assert found["divided"]["nodes"]["C"]["place"] == "AB@L/2"
    part = found["divided"]["parts"]["CB"]
    assert (part["segment"], part["start"]["exact"], part["end"]["exact"]) == ("AB", "L/2", "L")


def test_both_sides_of_a_support_are_labelled_as_they_are_typed(run):
    _, out, _ = run("ask", "-", "AB@L/2", "V", "--brief", stdin=as_toml(OVERHANG))
    assert [line.partition(",")[0] for line in out.splitlines()] == ["V(AB@L/2-) = -F", "V(AB@L/2+) = F"]


def test_a_stress_is_that_of_the_taper_at_the_place():
    tapered = {"AB": {"nodes": ["A", "B"], "section": "S", "E": 1}}
    sections = {"S": {"shape": "rectangle", "b": 1, "h": [3, 1]}}
    tables = OVERHANG | {"segments": tapered, "sections": sections, "values": {"L": 8, "F": 1}}
    [side] = model(tables).stress("AB@3L/4").to_dict()["sides"]
    assert math.isclose(abs(side["top"]["stress"]["value"]), 6 * 2 / 1.5**2)


@pytest.mark.parametrize("method", ["composition", "integration", "virtual-work"])
def test_a_handout_says_where_the_letter_is_and_keeps_a_load_whole(method, tmp_path):
    tables = OVERHANG | {"loads": [on([0, "-q"])]}
    model(tables).derive(tmp_path / "out.md", "B", "uy", method=method)
    text = (tmp_path / "out.md").read_text(encoding="utf-8")
    assert "a roller at C" in text and "C is the midpoint of AB" in text and "@" not in text
    assert text.count("triangular") >= 1 and "trapezoidal load acts" not in text


def test_an_error_on_the_numeric_path_says_where_a_letter_is():
    values = {"L": 5, "a": 2, "q": 1, "EI": 1}
    structure = model(GERBER | {"supports": {"A": "fixed"}, "values": values}, numeric=True)
    with pytest.raises(compose.MechanismError, match=r"turn about C\..* Here C is the point AB@a\.$"):
        structure.ask("B", "uy")


def test_no_new_name_is_one_of_the_files():
    tables = {
        "nodes": {"A": [0, 0], "B": ["L", 0], "Z": ["2*L", 0]},
        "segments": {"C": ["A", "B"], "DB": ["B", "Z"]},
        "supports": {"A": "pin", "C@mid": "roller"},
        "loads": [{"at": "Z", "fy": "-E", "m": "AF"}],
    }
    divided = model(tables).ask("Z", "uy").to_dict()["divided"]
    assert (list(divided["nodes"]), list(divided["parts"])) == (["G"], ["AG", "GB"])


@pytest.mark.parametrize(
    ("lines", "fault"),
    [
        ('"AB@mid" = "roller"\n"AB@L/2" = "pin"', r'line 6 .*"AB@mid" and "AB@L/2" are one point'),
        ('"AB@0" = "roller"', r'line 5 .*"A" and "AB@0" are one point'),
        ('"AB@2L" = "roller"', "line 5 .*off segment AB"),
        ('"AB@0.5*L" = "rollr"', 'line 5 .*Did you mean "roller"'),
        ('AB@L + 0.5*a = "roller"', "line 5 .*off segment AB"),
        ('"BA@mid" = "roller"', 'line 5 .*Did you mean "AB"'),
        ('"AB@mid+" = "roller"', 'line 5 .*Write "AB@mid"'),
        ('"AB@mid" = "roller"\nC = "roller"', 'line 6 .*no node "C"'),
        ('"AB@mid" = "roller"\n[[loads]]\nat = "C"\nfy = 1', 'line 7 .*no node "C"'),
        ('"AB@mid" = "roller"\n[[loads]]\non = "CB"\nqy = 1', 'line 7 .*no segment "CB"'),
        ('"AB@a" = "roller"\n[[loads]]\nat = "AB@b"\nfy = 1', 'line 7 .*"b < a"'),
        ('"AB@a" = "roller"\n[[loads]]\non = "AB"\nspan = [0, "b"]\nqy = 1', 'line 8 .*"b < a"'),
        ('"AB@mid" = "roller"\n[defaults]\ntype = "bar"', "line 5 .*AB is a bar"),
        ('[joints]\n"AB@mid" = "shear_release"', "line 6 .*takes only"),
        ('[joints]\n"AB@a" = "hinge"\n[[loads]]\nat = "AB@a"\nm = 1', r'line 9 .*at = "AB@a-" or "AB@a\+"'),
        ('B = "roller"\n[joints]\n"AB@a" = "hinge"', "mechanism: AC can turn.* Here C is the point AB@a"),
    ],
)
def test_a_fault_is_named_with_its_line(lines, fault):
    text = f'nodes = {{ A = [0, 0], B = ["L", 0] }}\nsegments.AB = ["A", "B"]\n[supports]\nA = "pin"\n{lines}'
    with pytest.raises(compose.ModelError, match=fault):
        compose.parse(text).ask("B", "uy")
