"""solve, influence, stress, compare, series and the elastic line on arcs, parabolas and tapers."""

import json
import math

import numpy as np
import pytest
import sympy as sp

import compose
from compose.algebra.calculus import NoIntegral
from compose.engine.arithmetic.ladder import Ladder
from compose.reader.build import Options
from compose.studies import shaped_laws
from compose.studies.laws import stretches

from oracle.rod_frame import RodFrame
from support import example, formula, model, same

s = formula("s")
TIP = {"at": "B", "fy": "-F"}
I_SECTION = {"shape": "I", "b": 0.2, "h": [0.6, 0.2], "tf": 0.015, "tw": 0.01}


def beam(section, supports, load, length="L", **tables):
    return {
        "nodes": {"A": [0, 0], "B": [length, 0]},
        "sections": {"S": section},
        "segments": {"AB": {"nodes": ["A", "B"], "section": "S"}},
        "defaults": {"E": "E"},
        "supports": supports,
        "loads": [load],
    } | tables


def half_circle(*loads, radius="R", **tables):
    return {
        "nodes": {"A": [f"-{radius}", 0], "B": [radius, 0]},
        "segments": {"AB": {"nodes": ["A", "B"], "arc": {"centre": [0, 0], "turn": "cw"}}},
        "supports": {"A": "pin", "B": "pin"},
        "loads": list(loads),
    } | tables


def parabola(*loads, secant=False, **tables):
    return {
        "nodes": {"A": [0, 0], "B": ["L", 0]},
        "segments": {"AB": {"nodes": ["A", "B"], "parabola": {"rise": "f", "secant": secant}}},
        "supports": {"A": {"type": "pin"}, "B": {"type": "pin"}},
        "loads": list(loads),
    } | tables


CONE = beam({"shape": "circle", "d": ["2*d", "d/2"]}, {"A": "fixed"}, TIP)
LEAF = beam({"shape": "rectangle", "b": ["b", 0], "h": "h"}, {"A": "fixed"}, TIP)
LEAF_VALUES = {"values": {"E": 200, "b": 3, "h": 1, "L": 7, "F": 2}}
PROPPED_I = beam(I_SECTION, {"A": "fixed", "B": "roller"}, {"on": "AB", "qy": -10}, 6, defaults={"E": 2.1e8})


def propped_i_for_the_oracle(load):
    """With its inertia written out."""
    inertia = "(0.2*(0.6 - s/15)^3 - 0.19*(0.57 - s/15)^3)/12"
    segments = {"AB": {"nodes": ["A", "B"], "EI": f"210000000*{inertia}"}}
    supports = {"A": {"type": "fixed"}, "B": {"type": "roller"}}
    return RodFrame({"nodes": PROPPED_I["nodes"], "segments": segments, "supports": supports, "loads": [load]})


def text(report, **style):
    return " ".join(report.explain(unicode=False, **style).split())


def test_the_laws_and_the_peaks_of_a_pinched_ring():
    report = example("ring").solve()
    (piece,) = report["segments"]["AB"]["pieces"]
    assert same(piece["laws"]["M"].exact, "F*R*(sin(s/R)/2 - 1/pi)")
    assert same(piece["laws"]["N"].exact, "-F*sin(s/R)/2")
    (widest,) = report["segments"]["AB"]["extremes"]["ux"]["max"]
    assert same(widest["value"].exact, "F*R^3*(1/pi - 1/4)/EI")
    assert same(widest["places"][0]["s"].exact, "pi*R/2")
    assert same(report["contraflexure"][0]["s"].exact, formula("R") * sp.asin(2 / sp.pi))
    assert same(report["energy"]["strain"].exact, "F^2*R^3*(pi/4 - 2/pi)/(2*EI)")
    assert report["energy"]["balanced"]
    assert "N = -F*sin(phi)/2" in text(report)
    assert "phi = asin(2/pi) ~ 39.54 deg" in text(report)
    assert "N = -F*sin(theta)/2" in text(report, lang="it")


def test_a_peak_at_an_arc_tangent():
    """Under a central force, the moment of a half circle is least where tan φ = H/V = 2/π."""
    report = model(half_circle({"at": "AB@mid", "fy": "-F"})).solve()
    (least,) = report["segments"]["AB"]["extremes"]["M"]["min"]
    assert same(least["value"].exact, "F*R*(1/2 - sqrt(1/4 + 1/pi^2))")
    assert same(least["places"][0]["s"].exact, formula("R") * sp.atan(2 / sp.pi))


@pytest.mark.parametrize("numeric", [False, True])
def test_a_funicular_arch_has_no_moment(numeric):
    load = {"on": "AB", "qy": "-q", "projected": True}
    values = {"L": 7, "f": 1.3, "q": 3, "EI": 11}
    report = model(parabola(load, secant=True, values=values), numeric=numeric).solve()
    (piece,) = report["segments"]["AB"]["pieces"]
    assert piece["laws"]["M"].value == piece["laws"]["V"].value == 0
    assert report["contraflexure"] == []
    (least,) = report["segments"]["AB"]["extremes"]["N"]["min"]
    assert least["value"].value == pytest.approx(-math.hypot(3 * 49 / (8 * 1.3), 3 * 7 / 2))


def test_the_forces_of_a_parabola_are_resolved_on_its_slope():
    assert "N = -25F*L*cos(psi)/(128f) - F*sin(psi)/2" in text(example("two_hinged_arch").solve())


def test_the_elastic_line_of_a_taper_has_the_logarithm_of_a_ratio():
    report = example("tapered_cantilever").solve()
    (piece,) = report["segments"]["AB"]["pieces"]
    v = piece["laws"]["v"].exact.replace(sp.Abs, lambda x: x)
    assert same(sp.diff(v, s, 2), "-F*(L - s)/(EI0*(2 - s/L)^3)")
    assert "F*L^3*log(1 - s/(2L))" in text(report)


def test_the_stress_of_a_cone_peaks_where_its_diameter_is_half_again_that_of_the_tip():
    (peak,) = model(CONE).solve()["segments"]["AB"]["extremes"]["sigma"]["max"]
    assert same(peak["places"][0]["s"].exact, "5*L/6")
    assert same(peak["value"].exact, "32*(F*L/6)/(pi*(3*d/4)^3)")


@pytest.mark.parametrize("numeric", [False, True])
def test_a_leaf_spring_has_one_stress_all_along_and_no_bound_on_its_shear(numeric):
    report = model(LEAF | LEAF_VALUES, numeric=numeric).solve()
    extremes = report["segments"]["AB"]["extremes"]
    assert extremes["sigma"]["max"][0]["value"].value == pytest.approx(6 * 2 * 7 / 3)
    assert "tau" not in extremes
    assert "no bound on the shear stress" in text(report)


def test_a_taper_with_no_closed_form_is_solved_by_quadrature():
    report, oracle = model(PROPPED_I).solve(), propped_i_for_the_oracle(PROPPED_I["loads"][0])
    (piece,) = json.loads(json.dumps(report.to_dict()))["segments"]["AB"]["pieces"]
    assert piece["laws"]["v"] is None and piece["laws"]["M"] is not None
    (lowest,) = report["segments"]["AB"]["extremes"]["v"]["min"]
    there = oracle.section(f"AB@{lowest['places'][0]['s'].value}")
    assert lowest["value"].value == pytest.approx(there["uy"], rel=1e-8)
    assert there["rz"] == pytest.approx(0, abs=1e-11)
    assert report["energy"]["strain"].value == pytest.approx(oracle.strain_energy(), rel=1e-8)
    assert report["energy"]["balanced"]
    assert "No closed form was found for theta and v on AB" in text(report)


def test_the_energy_of_heat_on_a_parabola_balances():
    """An imposed strain acts on each unit of length, which is not s."""
    tables = parabola({"on": "AB", "strain": "s/900"}, values={"L": 6, "f": 2, "EI": 50})
    energy = model(tables, numeric=True).solve()["energy"]
    assert energy["strain"].value == pytest.approx(RodFrame(tables).strain_energy(), rel=1e-8)
    assert energy["balanced"]


def test_the_thrust_lines_of_two_hinged_arches():
    (piece,) = example("two_hinged_arch").influence("A", "Rx")["pieces"]
    assert same(piece["ordinate"].exact, "5*L/(8*f)*(s/L - 2*(s/L)^3 + (s/L)^4)")
    line = model(half_circle()).influence("A", "Rx")
    assert same(line["pieces"][0]["ordinate"].exact, "sin(s/R)^2/pi")
    assert "need not be a cubic" in text(line)


def test_an_arch_that_starts_upright_is_part_of_the_deck():
    tables = half_circle(supports={"A": "fixed"})
    tables["nodes"]["C"] = ["2*R", 0]
    tables["segments"]["BC"] = ["B", "C"]
    assert [piece["segment"] for piece in model(tables).influence("A", "Rm")["pieces"]] == ["AB", "BC"]


def test_the_shear_line_of_an_arch_jumps_at_its_section():
    before, after = model(half_circle()).influence("AB@60°", "V")["pieces"]
    thrust, right, cos, sin = formula("sin(s/R)^2/pi"), formula("(1 - cos(s/R))/2"), sp.S.Half, sp.sqrt(3) / 2
    assert same(before["ordinate"].exact, -right * sin - thrust * cos)
    assert same(after["ordinate"].exact, (1 - right) * sin - thrust * cos)


@pytest.mark.parametrize("couple", [False, True])
def test_a_line_with_no_closed_form_comes_as_numbers_and_a_figure(couple, tmp_path):
    line = model(PROPPED_I).influence("B", "Ry", couple=couple)
    (piece,) = line["pieces"]
    assert piece["ordinate"] is None
    for point in piece["points"][2::3]:
        load = {"at": f"AB@{point['s'].value}"} | ({"m": 1} if couple else {"fy": -1})
        assert point["value"].value == pytest.approx(propped_i_for_the_oracle(load).reaction("B")["Ry"], rel=1e-8)
    line.save(tmp_path / "line.html")
    page = (tmp_path / "line.html").read_text(encoding="utf-8")
    assert "Numerical integration gives" in page and "Influence line of" in page


def test_the_line_of_a_leaf_spring_reaches_its_thin_tip():
    (piece,) = model(LEAF).influence("B", "uy")["pieces"]
    assert same(piece["ordinate"].exact, "-6*L*s^2/(E*b*h^3)")


def test_stress_takes_the_section_at_the_place(tmp_path):
    report = model(CONE).stress("AB@mid")
    (side,) = report["sides"]
    assert same(side["top"]["stress"].exact, "32*(F*L/2)/(pi*(5*d/4)^3)")
    report.save(tmp_path / "stress.html")
    assert "gentle taper" in (tmp_path / "stress.html").read_text(encoding="utf-8")
    with pytest.raises(compose.ModelError, match="shrinks to nothing at B"):
        model(LEAF).stress("B")


def test_stress_in_an_arch_names_its_faces_and_its_theory():
    sections = {"sections": {"S": {"shape": "rectangle", "b": "b", "h": "h"}}, "defaults": {"section": "S", "E": "E"}}
    tables = half_circle({"at": "AB@mid", "fy": "-F"}, supports={"A": "pin", "B": "roller"}, **sections)
    report = model(tables).stress("AB@60°")
    assert same(report["sides"][0]["bottom"]["stress"].exact, "-F/(4*b*h) + 6*(F*R/4)/(b*h^2)")
    assert "towards the outer face" in text(report) and "thin-bar theory" in text(report)


def test_compare_adds_the_shear_of_a_half_circle():
    (pair,) = example("hook").compare("C", "uy")["results"]
    assert same(pair["difference"].exact, "-pi*F*R/(2*GAs)")


@pytest.mark.parametrize(("name", "reason"), [("two_hinged_arch", "AB is curved"), ("tapered_cantilever", "changes")])
def test_a_series_says_why_it_cannot_apply(name, reason):
    with pytest.raises(compose.ModelError, match=f"{reason}.*Use solve"):
        example(name).series()


def test_integration_solves_a_taper(tmp_path):
    tables = {
        "nodes": {"A": [0, 0], "B": ["L", 0]},
        "segments": {"AB": {"nodes": ["A", "B"], "EI": "EI*(2 - s/L)"}},
        "supports": {"A": "fixed", "B": "roller"},
        "loads": [{"on": "AB", "qy": -1}],
        "values": {"L": 1, "EI": 1},
    }
    x = np.linspace(0, 1, 20001)
    reaction = np.sum(x**3 / (1 + x)) / (2 * np.sum(x**2 / (1 + x)))
    model(tables).derive(tmp_path / "line.md", "B", "Ry", method="integration")
    assert f"{reaction:.4f}" in (tmp_path / "line.md").read_text(encoding="utf-8")


def test_integration_says_why_it_cannot_apply(tmp_path):
    with pytest.raises(compose.ModelError, match="BC is curved"):
        example("hook").derive(tmp_path / "line.md", "C", "uy", method="integration")
    with pytest.raises(compose.ModelError, match="elastic line of AB"):
        model(PROPPED_I).derive(tmp_path / "line.md", "B", "Ry", method="integration")


@pytest.mark.parametrize(
    ("structure", "place"), [(lambda: example("ring"), "AB@60°"), (lambda: model(PROPPED_I), "AB@mid")]
)
def test_the_unit_load_check_agrees(structure, place, tmp_path):
    structure().derive(tmp_path / "checked.md", place, "uy", with_="checks")
    page = (tmp_path / "checked.md").read_text(encoding="utf-8")
    assert "The total agrees with the result." in page and "FAILS" not in page


def test_a_drawing_of_an_exact_model_can_fall_back_on_quadrature(monkeypatch):
    """A two-hinged half circle under a central force sinks by (3π/8 − 1 − 1/(2π))·FR³/EI."""

    def no_closed_form(*arguments):
        raise NoIntegral(1)

    monkeypatch.setattr(shaped_laws, "movements_along", no_closed_form)
    tables = half_circle({"at": "AB@mid", "fy": "-F"})
    solution = Ladder(tables, Options()).run(lambda rung: rung.solution)
    _, second_half = stretches(solution, solution.members[solution.model.segments["AB"]], for_drawing=True)
    v = second_half.laws["v"].sampled({"R": 2, "F": 3, "EI": 5})
    assert v(math.pi) == pytest.approx(-(3 * math.pi / 8 - 1 - 1 / (2 * math.pi)) * 3 * 2**3 / 5, rel=1e-9)
    assert v(2 * math.pi) == pytest.approx(0, abs=1e-9)
