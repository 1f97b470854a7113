"""A point force by its size and its angle."""

import cmath
import math

import pytest
from questions.loads_as_set import drawn, labels_of, stated

from compose import ModelError

from render.scenes import arrows_in, faults
from support import same, span


def pulled(angle, f="F", **keys):
    return span("fixed", None, {"at": "B", "f": f, "angle": angle}, **keys)


@pytest.mark.parametrize(
    ("angle", "cos", "sin"),
    [
        (30, "sqrt(3)/2", "1/2"),
        ("240°", "-1/2", "-sqrt(3)/2"),
        (-90, "0", "-1"),
        ("atan(4/3)", "3/5", "4/5"),
        ("180 - atan(4/3)", "-3/5", "4/5"),
        ("0.5 rad", "cos(1/2)", "sin(1/2)"),
        ("theta", "cos(pi*theta/180)", "sin(pi*theta/180)"),
    ],
)
def test_a_cantilever_takes_its_components(angle, cos, sin):
    beam = pulled(angle)
    assert same(beam.ask("A", "Rx").exact, f"-F*({cos})")
    assert same(beam.ask("B", "uy").exact, f"F*({sin})*L^3/(3*EI)")


@pytest.mark.parametrize("numeric", [False, True])
def test_it_takes_units_several_places_and_a_couple(numeric):
    load = {"at": ["B", "AB@1 m"], "f": "10 kN", "angle": "theta", "m": "2 kN*m"}
    beam = span("fixed", None, load, length="3 m", values={"theta": "-50°", "EI": "1e4 kN*m^2"}, numeric=numeric)
    assert beam.ask("A", "Rm").value == pytest.approx(10 * math.sin(math.radians(50)) * (3 + 1) - 2 * 2)


@pytest.mark.parametrize(
    ("load", "told"),
    [
        ({"at": "B", "f": "F"}, "f needs an angle"),
        ({"at": "B", "angle": 30}, "direction of a force of size f"),
        ({"at": "B", "fy": "-F", "angle": 30}, "in place of fx and fy"),
        ({"at": "B", "f": "F", "angle": 30, "fx": 1}, "not by both"),
        ({"on": "AB", "qy": "-q", "angle": 30}, 'angle goes with "at"'),
        ({"at": "B", "f": "F", "angle": "pi/6"}, "looks like radians"),
    ],
)
def test_half_a_description_is_refused(load, told):
    with pytest.raises(ModelError, match=told):
        span("fixed", None, load).ask("B", "uy")


def test_a_negative_size_points_the_other_way_with_a_warning():
    answer = pulled(30, "-F").ask("B", "uy")
    assert same(answer.exact, "-F*L^3/(6*EI)") and "opposite way" in answer.warnings[0]


def test_the_statement_resolves_it():
    text = stated(pulled(240), "B", "uy")
    assert "down and to the left, at 60° to the horizontal (240° from the x axis)" in text
    assert "= F/2 leftward" in text and "= √3·F/2 downward" in text


@pytest.mark.parametrize(("angle", "acute"), [(35, "35°"), (120, "60°"), (200, "20°"), (-45, "45°")])
def test_the_figure_has_one_arrow_and_its_angle(angle, acute):
    scene = drawn({"at": "AB@L/2", "f": "F", "angle": angle})
    ((_, _, way),) = arrows_in([item for item in scene.flat() if hasattr(item.means, "force")])
    assert way == pytest.approx(cmath.rect(1, math.radians(angle)))
    assert {"F", acute} <= labels_of(scene) and faults(scene) == []


def test_an_angle_in_radians_is_worded_as_an_acute_one():
    text = " ".join(span("fixed", None, {"at": "B", "f": "F", "angle": "-alpha rad"}).ask("B", "uy").explain().split())
    assert "down and to the right, at α to the horizontal" in text.replace("alpha", "α")
