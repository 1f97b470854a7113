"""What the reports of the studies say, in the reader's signs."""

import re

import pytest

from compose.cli import main
from compose.render.document import Beside, walk
from compose.render.figures.parts.movements import BENT, DASHED
from compose.render.figures.scene import Path
from compose.render.voice import Style

from support import ROOT, TIP, example, formula, model, on, same, span

SPRING_AND_HEAT = {
    "nodes": {"A": [0, 0], "B": [0, "L"], "C": ["L", "L"], "D": ["2L", "L"], "E": ["3L", "L"]},
    "segments": {"AB": ["A", "B"], "BC": ["B", "C"], "CD": ["C", "D"], "DE": ["D", "E"]},
    "joints": {"C": "hinge"},
    "supports": {"A": "fixed", "D": "roller", "E": {"type": "spring", "ky": "k"}},
    "loads": [{"on": ["CD", "DE"], "qy": "-q"}, {"on": "BC", "curvature": "alpha*DeltaT/h"}],
}
TWO_SPANS = {
    "units": {"length": "m", "force": "kN"},
    "defaults": {"EI": 30000},
    "nodes": {"A": [0, 0], "B": [5.3, 0], "C": [10.6, 0]},
    "segments": {"AB": ["A", "B"], "BC": ["B", "C"]},
    "supports": {"A": "pin", "B": "roller", "C": "roller"},
}


def run(capsys, command, name, *words):
    main([command, str(ROOT / "examples" / f"{name}.toml"), *words])
    out, err = capsys.readouterr()
    return " ".join(out.split()), err


def printed(text, name):
    """The formulas that follow `name =`, each to the end of its line."""
    found = re.findall(rf"(?<![\w*]){re.escape(name)} = (.*)", text)
    return [formula(re.sub(r"(?<![\w.])(\d+)([A-Za-z])", r"\1*\2", line)) for line in found]


def test_a_truss_has_one_table_and_no_laws(capsys):
    text, _ = run(capsys, "solve", "truss")
    assert "tension" in text and "compression" in text and "Deltal" in text
    assert not re.search(r"\b[VM] =|Laws", text)


def test_laws_that_are_zero_are_not_listed(capsys):
    text, _ = run(capsys, "solve", "propped_cantilever")
    assert "M = -p*L^2/8 + 5p*L*s/8 - p*s^2/2" in text and not re.search(r"\b[Nu] =|@", text)


@pytest.mark.parametrize(("signs", "of_v", "of_turn"), [("up-ccw", 1, 1), ("down-ccw", -1, 1), ("down-cw", -1, -1)])
@pytest.mark.parametrize("ends", [["A", "B"], ["B", "A"]])
def test_laws_follow_the_signs_whichever_way_a_segment_runs(signs, of_v, of_turn, ends):
    text = span("fixed", None, TIP, segments={"beam": ends}).solve().explain(signs=signs, unicode=False)
    x = "s" if ends[0] == "A" else "(L - s)"
    assert same(printed(text, "EI*v")[0], f"{-of_v}*F*{x}^2*(3*L - {x})/6")
    assert same(printed(text, "EI*theta")[0], f"{-of_turn}*F*{x}*(2*L - {x})/2")


def test_a_long_redundant_stays_a_letter_and_radicals_give_way_to_their_equation():
    text = model(SPRING_AND_HEAT).solve().explain(unicode=False)
    assert "R_D = 2q*L - 2X1" in text
    assert "sqrt" not in text and "wherever" in text and len(text.splitlines()) < 110


def test_laws_in_a_redundant_add_up_to_the_true_ones():
    text = span("fixed", {"type": "spring", "ky": "k"}, on("-q")).solve(redundants="B:Ry").explain(unicode=False)
    assert same(printed(text, "X1 = R_B")[0], "3*q*L^4*k/(8*(k*L^3 + 3*EI))")
    assert same(printed(text, "EI*v")[0], "X1*s^2*(3*L - s)/6 - q*s^2*(6*L^2 - 4*L*s + s^2)/24")


def test_the_peak_of_an_influence_line():
    [peak] = example("propped_cantilever").influence("A", "Rm")["peaks"]["max"]
    assert same(peak["value"].exact, "L*sqrt(3)/9") and same(peak["places"][0]["s"].exact, "L*(1 - sqrt(3)/3)")


def test_a_peak_of_a_moment_is_a_length_in_metres():
    """It is −l√3/18, at s = l/√3."""
    assert "-0.5100 m, on AB at s ~ 3.060 m" in model(TWO_SPANS).influence("B", "M").explain(unicode=False)


def test_an_influence_line_in_floats_has_no_noise():
    """With the load on the first of two equal spans, M = −s(l² − s²)/(4l²) has no even power."""
    [first, _] = model(TWO_SPANS, numeric=True).influence("B", "M").to_dict()["pieces"]
    assert formula(first["ordinate"]["rounded"]).as_poly().monoms() == [(3,), (1,)]


def test_an_influence_line_follows_the_signs_and_names_its_point(capsys):
    text, _ = run(capsys, "influence", "propped_cantilever", "AB@mid", "uy", "--signs", "down-ccw")
    assert "C is the midpoint of AB" in text and "greatest eta = sqrt(5)*L^3/(240EI)" in text and "@" not in text


def test_a_series_follows_the_signs(capsys):
    up, down = (run(capsys, "series", "steel_beam", "--signs", signs)[0] for signs in ("up-ccw", "down-cw"))
    assert "1 -12.73 kN/m 46.44 kN*m -10.08 mm" in up and "1 12.73 kN/m 46.44 kN*m 10.08 mm" in down


def test_a_comparison_follows_the_signs(capsys):
    text, _ = run(capsys, "compare", "gallows", "C", "uy", "--signs", "down-cw")
    assert "v_C,Tim - v_C,EB = F*L/GAs" in text


@pytest.mark.parametrize(("signs", "turn"), [("up-ccw", ""), ("down-ccw", "-"), ("down-cw", "")])
def test_the_catalog_follows_the_signs(capsys, signs, turn):
    main(["catalog", "tip_force", "--signs", signs])
    text = capsys.readouterr().out
    assert "v(l) = P*l^3/(3EI)" in text and f"theta(l) = {turn}P*l^2/(2EI)" in text


def test_a_shear_stress_comes_with_its_first_moment_and_width(capsys):
    """S = 150·10.7·144.65 + 7.1·139.3²/2 mm³, and τ = 30 kN·S/(7999 cm⁴·7.1 mm)."""
    assert "0 301.0 cm^3 7.1 mm 15.90 MPa the largest" in run(capsys, "stress", "steel_beam", "A")[0]


def test_choices_that_a_study_cannot_use_bring_a_warning(capsys):
    _, warnings = run(capsys, "series", "steel_beam", "--root", "A", "--redundant", "A:Rx")
    assert "--root has no effect" in warnings and "--redundant has no effect" in warnings
    assert "no effect" not in run(capsys, "compare", "gallows", "C", "uy", "--root", "A")[1]


def test_the_catalog_ends_with_the_simple_span(capsys):
    main(["catalog"])
    assert re.search(r"uniform load w +-w\*l\^3/\(24EI\)", capsys.readouterr().out)


def test_both_shapes_of_a_comparison_are_drawn_to_one_scale():
    """The clamp of the gallows does not move, and its column keeps its height, in either theory."""
    document = example("gallows").compare("C", "uy")._outcome.document(Style(illustrated=True))
    *_, scene = [block.scene for block in walk(document.blocks) if isinstance(block, Beside)]
    lines = [item for item in scene.items if isinstance(item, Path)]
    dashed, solid = (max(p.imag for line in lines if line.pen == pen for p in line.points) for pen in (DASHED, BENT))
    assert dashed == pytest.approx(solid, abs=1e-3)
