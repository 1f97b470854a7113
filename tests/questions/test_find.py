"""Searches whose answers have closed forms."""

import json
import math
import pickle

import pytest
from pypdf import PdfReader
from questions.free_models import RING

import compose
from compose.render.document import Equation, Working, walk
from compose.render.voice import Style

from render.arithmetic import numeric_value
from support import ROOT, TIP, model, on, same, span

WHEEL = {"at": "AB@x", "fy": "-P"}
SHAFT = ROOT / "tests" / "cases" / "questions" / "diameter_for_a_slope.toml"
JOIST = """
nodes = { A = [0, 0], B = ["L", 0] }
sections = { joist = { shape = "rectangle", b = "b", h = "h" } }
segments = { AB = { nodes = ["A", "B"], section = "joist", E = "11 GPa" } }
supports = { A = "pin", B = "roller" }
loads = [{ on = "AB", qy = "-2 kN/m" }]
values = { L = "4 m", b = "75 mm", h = "200 mm" }
"""
TRESTLES = """
nodes = { A = [0, 0], B = ["L", 0] }
segments = { AB = ["A", "B"] }
supports = { "AB@a" = "pin", "AB@L - a" = "roller" }
loads = [{ on = "AB", qy = "-q" }]
"""


def only(report):
    (solution,) = report["solutions"]
    return solution["value"], solution["result"]


def words(report, **options):
    return " ".join(report.explain(unicode=False, **options).split())


def test_the_worst_place_of_a_load_for_a_clamp():
    x, moment = only(span("fixed", "roller", WHEEL).find("A", "Rm", for_="x", max=True))
    assert same(x.exact, "L*(1 - 1/sqrt(3))") and same(moment.exact, "P*L/(3*sqrt(3))")


def test_the_lowest_point_of_a_beam_lies_in_its_longer_part():
    beam = span("pin", "roller", {"at": "AB@3L/4", "fy": "-P"})
    x, sag = only(beam.find("AB@x", "uy", for_="x", min=True))
    assert same(x.exact, "sqrt((L^2 - (L/4)^2)/3)")
    assert same(sag.exact, "-P*(L/4)*(L^2 - (L/4)^2)^(3/2)/(9*sqrt(3)*L*EI)")


def test_every_place_of_a_support_that_leaves_the_tip_level():
    beam = span("pin", None, on("-q"), supports={"A": "pin", "AB@a": "roller"})
    first, second = beam.find("B", "uy", for_="a", equals=0)["solutions"]
    assert same(first["value"].exact, "L*(5 - sqrt(13))/2") and same(second["value"].exact, "L")


def test_airy_s_points_are_found_in_both_orders_of_the_supports(run):
    command = ["find", "-", "A", "rz", "--for", "a", "--equals", "0", "--set", "L=1"]
    code, out, _ = run(*command, stdin=TRESTLES)
    assert code == 0 and "two supports meet" in " ".join(out.split())
    _, out, _ = run(*command, "--format", "json", stdin=TRESTLES)
    found = [solution["value"]["value"] for solution in json.loads(out)["solutions"]]
    assert found == pytest.approx([(1 - 3**-0.5) / 2, (1 + 3**-0.5) / 2])


def test_a_relative_movement_with_a_root_that_is_no_short_formula():
    plank = compose.parse('assume = ["2a < L"]' + TRESTLES, values={"L": 1})
    a, _ = only(plank.find("A", "uy", relative_to="AB@mid", for_="a", equals=0))
    assert a.exact is None and 32 * a.value**3 - 24 * a.value + 5 == pytest.approx(0, abs=1e-12)


def test_the_stiffest_rise_of_two_bars():
    tables = {
        "nodes": {"A": [0, 0], "C": ["L", "f"], "B": ["2L", 0]},
        "segments": {"AC": ["A", "C"], "CB": ["C", "B"]},
        "defaults": {"type": "bar", "EA": "EA"},
        "supports": {"A": "pin", "B": "pin"},
        "loads": [{"at": "C", "fy": "-P"}],
    }
    rise, _ = only(model(tables).find("C", "uy", for_="f", max=True))
    assert same(rise.exact, "sqrt(2)*L")


def test_the_directions_of_a_force_that_leave_a_gallows_plumb():
    tables = {
        "nodes": {"A": [0, 0], "B": [0, "H"], "C": ["L", "H"]},
        "segments": {"AB": ["A", "B"], "BC": ["B", "C"]},
        "supports": {"A": "fixed"},
        "loads": [{"at": "C", "f": "P", "angle": "alpha"}],
    }
    report = model(tables).find("C", "ux", for_="alpha", equals=0)
    found = [float(solution["value"].subs(H=3, L=2)) for solution in report["solutions"]]
    assert found == pytest.approx([45, 225]) and report["angle_unit"] == "deg"
    assert [solution["conditions"] for solution in report["solutions"]] == [[], []]
    assert "counter-clockwise from the x axis" in words(report)


@pytest.mark.parametrize("numeric", [False, True])
@pytest.mark.parametrize(("target", "signs"), [("-L/400", "up-ccw"), ("-10 mm", "up-ccw"), ("1 cm", "down-cw")])
def test_the_depth_of_a_joist(numeric, target, signs):
    report = compose.parse(JOIST, numeric=numeric).find("AB@mid", "uy", for_="h", equals=target, signs=signs)
    depth, sag = only(report)
    inertia = 5 * 2 * 4**4 / (384 * 11e6 * 0.01)
    assert (depth.value, depth.unit) == (pytest.approx((12 * inertia / 0.075) ** (1 / 3)), "m")
    assert sag.value == pytest.approx(-0.01) and report["sampled"] == numeric


def test_a_target_may_hold_the_symbol():
    depth, _ = only(compose.parse(JOIST).find("AB@mid", "M", for_="h", equals="10 MPa*b*h^2/6"))
    assert depth.value == pytest.approx(math.sqrt(6 * (2 * 4**2 / 8) / (10e3 * 0.075)))


def test_a_target_with_the_wrong_sign_is_pointed_out():
    report = compose.parse(JOIST).find("AB@mid", "uy", for_="h", equals="10 mm")
    assert (report["outcome"], report["solutions"]) == ("none", [])
    assert "v_C stays below that throughout. Mind the sign: v_C = -10 mm (downward)" in words(report)


def test_a_load_that_must_act_the_other_way_is_pointed_out():
    report = span("fixed", None, on("-q"), TIP).find("B", "uy", for_="F", equals=0)
    assert report["outcome"] == "none" and "But F = -3q*L/8" in words(report)


def test_an_extreme_that_is_not_reached_is_no_solution():
    beam = span("fixed", None, on("-q"), TIP)
    approached, unbounded = (beam.find("B", "uy", for_="F", **{goal: True}) for goal in ("max", "min"))
    assert (approached["outcome"], approached["solutions"]) == ("approached", [])
    assert same(approached["limits"][0]["result"].exact, "-q*L^4/(8*EI)")
    assert (unbounded["outcome"], unbounded["limits"][0]["result"]) == ("unbounded", None)


def test_a_stretch_on_which_the_target_holds_throughout():
    beam = span("pin", "roller", {"at": ["AB@L/3", "AB@2L/3"], "fy": "-P"})
    (solution,) = beam.find("AB@x", "M", for_="x", max=True)["solutions"]
    assert same(solution["interval"]["low"].exact, "L/3") and same(solution["interval"]["high"].exact, "2*L/3")
    assert same(solution["result"].exact, "P*L/3")


def test_a_jump_over_the_target_is_no_root():
    report = span("pin", "roller", {"at": "AB@L/3", "fy": "-P"}).find("AB@x", "V", for_="x", equals=0)
    assert report["outcome"] == "none" and "jumps over that value at x = L/3" in words(report)


@pytest.mark.parametrize("quantity", ["N", "V", "M", "rz", "Ry"])
def test_a_search_by_sampling_words_any_quantity_at_a_node(quantity):
    beam = span(
        "pin",
        "fixed",
        {"at": "A", "m": "P"},
        {"at": "AB@1", "fx": "P"},
        length=2,
        defaults={"EI": 1},
        numeric=True,
        values={"P": 3},
    )
    at_three = beam.ask("B" if quantity in "NVM" else "A", quantity).value
    report = beam.find("B" if quantity in "NVM" else "A", quantity, for_="P", equals=2 * at_three)
    assert only(report)[0].value == pytest.approx(6) and "by sampling" in words(report)


def test_a_target_between_two_limits_has_two_plain_conditions():
    supports = {"A": {"type": "pin", "kr": "k"}, "B": {"type": "roller", "kr": "k"}}
    report = span("pin", "roller", on("-q"), supports=supports).find("AB@mid", "uy", for_="k", equals="-v")
    assert set(report["solutions"][0]["conditions"]) == {"q*L**4 < 384*v*EI", "384*v*EI < 5*q*L**4"}


def test_a_place_on_an_arc_is_found_in_degrees():
    report = model(RING).find("AB@t rad", "M", for_="t", equals=0)
    assert report["angle_unit"] == "rad" and f"{math.degrees(math.asin(2 / math.pi)):.2f} deg" in words(report)


def test_the_wrong_extreme_is_pointed_out():
    beam = span("fixed", "roller", WHEEL)
    assert "Mind the sign" not in words(beam.find("A", "Rm", for_="x", min=True))
    loads = [{"at": "B", "fy": "-F^2/P"}, {"at": "B", "fy": "F"}]
    assert "does have a largest value" in words(span("fixed", None, *loads).find("B", "uy", for_="F", min=True))


def test_a_report_says_which_places_of_a_train_it_did_not_search():
    tables = {
        "nodes": {"A": [0, 0], "B": [8, 0], "C": [20, 0]},
        "segments": {"AB": ["A", "B"], "BC": ["B", "C"]},
        "supports": {"A": "pin", "B": "roller", "C": "roller"},
        "loads": [{"at": "AB@x", "fy": -50}, {"at": "AB@x + 2", "fy": -80}],
    }
    report = model(tables).find("B", "M", for_="x", min=True)
    (warning,) = report.warnings
    assert "are not tried on BC" in warning and "none where one of them has left it" in words(report)
    alone = span("fixed", "roller", WHEEL).find("A", "Rm", for_="x", max=True)
    assert alone.warnings == [] and "has left it" not in words(alone)


def test_an_inertia_is_quoted_in_inches_and_a_stray_letter_in_the_target_is_named():
    segments = {"AB": {"nodes": ["A", "B"], "E": "29000 ksi", "I": "I"}}
    beam = span("pin", "roller", on("-1.2 klf"), length="24 ft", segments=segments)
    inertia = 5 * 0.1 * 288**4 / (384 * 29000 * 0.8)
    assert f"I ~ {inertia:.1f} in^4" in words(beam.find("AB@mid", "uy", for_="I", equals="-24 ft/360"))
    warnings = beam.find("AB@mid", "uy", for_="I", equals="-L/360").warnings
    assert any("L, which is no symbol of the model" in warning for warning in warnings)


@pytest.mark.parametrize("symbol", ["h", "L"])
def test_each_line_in_numbers_holds_at_the_answer(symbol):
    report = compose.parse(JOIST).find("AB@mid", "uy", for_=symbol, equals="-L/400")
    values = {"h": 0.2, symbol: only(report)[0].value}
    values["EI"] = 11e6 * 0.075 * values["h"] ** 3 / 12
    blocks = list(walk(report._outcome.document(Style(illustrated=True)).blocks))
    rows = [row for block in blocks if isinstance(block, Working) for row in block.equations]
    lines = [row.sides for row in rows if not row.remark]  # A root has its verdict there, and may be another.
    chains = [list(filter(None, (numeric_value(side, values) for side in sides))) for sides in lines]
    assert sum(len(chain) > 1 for chain in chains) >= 4
    assert all(chain[0].meets(side) for chain in chains for side in chain)
    assert sum(one.boxed for one in (*blocks, *rows) if isinstance(one, Equation)) == 1


@pytest.mark.parametrize("ending", ["pdf", "html", "tex", "md", "svg", "png"])
def test_the_files(run, tmp_path, ending):
    path = tmp_path / f"shaft.{ending}"
    code, _, err = run("find", SHAFT, "A", "rz", "--for", "d", "--equals", "-0.001", "--lang", "it", "-o", path)
    assert (code, err) == (0, "") and path.stat().st_size > 1000
    if ending == "pdf":
        pages = PdfReader(path).pages
        assert len(pages) <= 2 and "38,07" in pages[-1].extract_text()


def test_a_report_can_be_copied():
    report = span("fixed", "roller", WHEEL).find("A", "Rm", for_="x", max=True)
    assert pickle.loads(pickle.dumps(report)).to_dict() == report.to_dict()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--for H --max", 'no symbol "H" to find. Did you mean "h"?'),
        ("--for h", "one of --equals VALUE, --max and --min"),
        ("--for h --max --min", "one of --equals VALUE, --max and --min"),
        ("--for h --equals 3kN", "Check its units"),
        ("--for h --equals 3°", "is an angle"),
        ("--for h --equals uy(B)", "names another result"),
        ("--for h --max -o plot.gif", ".svg"),
    ],
)
def test_bad_input(run, arguments, said):
    code, out, err = run("find", "-", "AB@mid", "uy", *arguments.split(), stdin=JOIST)
    assert (code, out) == (2, "") and said in err


def test_an_equation_with_no_short_solution_asks_for_values():
    with pytest.raises(compose.ModelError, match="Give values to EI, F, q"):
        span("fixed", None, on("-q"), TIP).find("B", "uy", for_="L", equals="-L/300")
