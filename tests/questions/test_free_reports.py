"""The reports on structures with no supports, and on relative movements."""

import json

import pytest
import sympy
from questions import free_models as free

import compose

from support import ROOT, example, formula, model, same, span

S = formula("s")


def said(report, **style):
    return " ".join(report.explain(unicode=False, **style).split())


def keys_in(data):
    if isinstance(data, dict):
        return set(data).union(*map(keys_in, data.values()))
    return set().union(*map(keys_in, data)) if isinstance(data, list) else set()


@pytest.mark.parametrize("tables", [free.RING, free.C_FRAME, free.BOX, free.TRUSS, free.FOOTING])
def test_solve_gives_a_free_structure_no_reaction_and_no_displacement(tables):
    report = model(tables).solve()
    data = report.to_dict()
    assert data["reactions"] == {} and data["energy"]["balanced"]
    assert "N" in keys_in(data) and not keys_in(data) & {"u", "v", "rz", "ux", "uy"}
    for lang, absent in (("en", ("Displacements", "deflection", "theta", "v =")), ("it", ("Spostamenti", "v ="))):
        text = said(report, lang=lang, full=True)
        assert "--relative-to" in text and not [word for word in absent if word in text]


def test_the_moment_and_the_energy_of_a_ring():
    report = model(free.RING).solve()
    (piece,) = report["segments"]["AB"]["pieces"]
    assert same(piece["laws"]["M"].exact, "P*R*(1/pi - sin(s/R)/2)")
    assert same(report["energy"]["strain"].exact, "P/2*(pi/4 - 2/pi)*P*R^3/EI")


def test_the_stress_in_the_back_of_a_c_frame():
    section = {"defaults": {"E": "E", "section": "S"}, "sections": {"S": {"shape": "rectangle", "b": "b", "h": "t"}}}
    (side,) = model(free.C_FRAME | section).stress("BC@mid")["sides"]
    assert same(side["bottom"]["stress"].exact, "P/(b*t) + 6*P*a/(b*t^2)")  # the face towards the gap
    assert same(side["top"]["stress"].exact, "P/(b*t) - 6*P*a/(b*t^2)")


def test_shear_widens_the_gap_of_a_c_frame_and_leaves_its_angle():
    report = model(free.C_FRAME).compare("D", relative_to="A")
    gap, angle = report["results"]
    assert (report["relative_to"], gap["quantity"], angle["quantity"]) == ("A", "d", "rz")
    assert same(gap["euler_bernoulli"].exact, "2*P*a^3/(3*EI) + P*a^2*h/EI")
    assert same(gap["difference"].exact, "2*P*a/GAs") and angle["difference"].exact == 0


@pytest.mark.parametrize(
    ("study", "error", "words"),
    [
        (lambda beam: beam.influence("AB@mid", "M"), compose.MechanismError, "nothing would balance a travelling"),
        (lambda beam: beam.series(), compose.ModelError, "has no supports. Use solve"),
        (lambda beam: beam.compare("B", "uy"), compose.MechanismError, "no displacement of its own"),
    ],
)
def test_what_needs_supports_is_refused(study, error, words):
    with pytest.raises(error, match=words):
        study(model(free.FOOTING))


def test_the_line_of_the_angle_between_the_ends_of_a_span():
    """By reciprocity it is the shape under a uniform moment of 1."""
    (piece,) = span("pin", "roller").influence("B", "rz", relative_to="A")["pieces"]
    assert same(piece["ordinate"].exact, "s*(L - s)/(2*EI)")


def test_a_line_changes_its_formula_at_both_places():
    pieces = span("fixed").influence("AB@2L/3", "rz", relative_to="AB@L/3")["pieces"]
    expected = ("0", "-(s - L/3)^2/(2*EI)", "-L*(s - L/2)/(3*EI)")
    assert len(pieces) == 3 and all(same(piece["ordinate"].exact, law) for piece, law in zip(pieces, expected))


def test_the_line_of_a_rings_diameter():
    piece, _ = example("ring").influence("B", "d", relative_to="A")["pieces"]
    at_the_top = sympy.simplify(piece["ordinate"].exact.subs(S, formula("pi*R")))
    assert same(at_the_top, "-(pi/4 - 2/pi)*R^3/EI")


def test_the_line_of_a_hinges_angle_names_its_two_sides():
    report = example("gerber_beam").influence("B", "rz", relative_to="AB@end")
    assert "theta_BC/BA = theta_BC - theta_BA" in said(report)
    assert same(report["pieces"][0]["ordinate"].exact.subs(S, formula("L")), "L^2/(2*EI) + L^2/(6*EI)")


def test_an_ordinate_is_not_called_a_displacement_on_a_sloping_bar():
    text = said(example("truss").influence("D", "d", relative_to="B"))
    assert "The ordinate eta is the value of Delta_BD" in text and "square to the axis" not in text


@pytest.mark.parametrize("command", ["influence", "compare"])
def test_the_commands_publish_the_second_place(run, command):
    gallows = str(ROOT / "examples" / "gallows.toml")
    code, out, _ = run(command, gallows, "C", "d", "--relative-to", "A", "--format", "json")
    assert (code, json.loads(out)["relative_to"]) == (0, "A")
