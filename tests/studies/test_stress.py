import pytest
import sympy as sp

import compose

from support import TIP, example, formula, on, same, span

y = formula("y")
SIZES = {"b": 10, "h": 20, "tf": 2, "tw": 1}


def at_root(section, numeric=False, **values):
    beam = span(
        "fixed",
        None,
        TIP | {"fx": "P"},
        sections={"S": section},
        defaults={"section": "S", "E": "E"},
        values=values,
        numeric=numeric,
    )
    (side,) = beam.stress("A")["sides"]
    return side


def test_rectangle():
    side = at_root({"shape": "rectangle", "b": "b", "h": "h"})
    expected = {
        "area": "b*h",
        "centroid": "h/2",
        "inertia": "b*h^3/12",
        "modulus_top": "b*h^2/6",
        "shear_area": "5*b*h/6",
    }
    assert all(same(side["section"][key].exact, value) for key, value in expected.items())
    assert same(side["top"]["stress"].exact, "P/(b*h) + 6*F*L/(b*h^2)")
    assert same(side["neutral_axis"].exact, "-P*h^2/(12*F*L)")
    assert same(side["shear_peaks"][0]["stress"].exact, "3*F/(2*b*h)")


def test_round_shapes():
    circle = at_root({"shape": "circle", "d": "d"})
    assert same(circle["shear_peaks"][0]["stress"].exact, "4*F/(3*pi*d^2/4)") and same(
        circle["section"]["shear_area"].exact, "9*pi*d^2/40"
    )
    tube = at_root({"shape": "tube", "d": 1000, "t": 1}, F=1)
    area = tube["section"]["area"].value
    assert (tube["shear_peaks"][0]["stress"].value * area, tube["section"]["shear_area"].value / area) == pytest.approx(
        (2, 0.5), rel=1e-5
    )
    assert float(tube["shear"][1]["tau"].exact.subs({y: 0, formula("F"): 1})) * area == pytest.approx(2, rel=1e-5)


@pytest.mark.parametrize(
    ("section", "widths"),
    [
        ({"shape": "I", **SIZES}, [10, 1, 10]),
        ({"shape": "T", **SIZES}, [1, 10]),
        ({"shape": "box", **SIZES}, [10, 2, 10]),
        ({"shape": "stack", "parts": [[6, 2], [1, 1], [3, 7]]}, [6, 1, 3]),
    ],
)
def test_the_stresses_add_up_to_the_forces_and_the_energy(section, widths):
    side = at_root(section)

    def over_area(integrand):
        return sum(
            width * sp.integrate(integrand(band["tau"].exact), (y, band["bottom"].exact, band["top"].exact))
            for band, width in zip(side["shear"], widths, strict=True)
        )

    sigma = side["sigma"].exact
    assert (
        same(over_area(lambda tau: tau), "F")
        and same(over_area(lambda _: sigma), "P")
        and same(over_area(lambda _: sigma * y), "F*L")
    )
    assert same(over_area(lambda tau: tau**2) * side["section"]["shear_area"].exact, "F^2")
    for jump, lower, upper in zip(side["jumps"], widths[:-1], widths[1:], strict=True):
        assert jump["below"].exact * lower == jump["above"].exact * upper == jump["flow"].exact
    samples = [
        band["tau"].exact.subs(y, band["bottom"].exact + (band["top"].exact - band["bottom"].exact) * i / 50)
        for band in side["shear"]
        for i in range(51)
    ]
    highest = max(float(value / formula("F")) for value in samples)
    assert float(side["shear_peaks"][0]["stress"].exact / formula("F")) == pytest.approx(highest, rel=1e-3)
    rounded = at_root(section, True, F=1, P=1, L=1, E=1)
    assert rounded["shear_peaks"][0]["stress"].value == pytest.approx(highest, rel=1e-3)


def test_flange_flow():
    inertia = (10 * 20**3 - 9 * 16**3) / 12
    flange = at_root({"shape": "I", **SIZES}, F=1)["flange"]
    assert flange["peak_flow"].value == pytest.approx(4.5 * 2 * 9 / inertia)


def test_solve_says_where_stresses_peak():
    beam = span(
        "pin",
        "roller",
        on("-q"),
        sections={"R": {"shape": "rectangle", "b": "b", "h": "h"}},
        defaults={"section": "R", "E": "E"},
    )
    largest = beam.solve()["largest"]
    assert same(largest["sigma"][0]["value"].exact, "3*q*L^2/(4*b*h^2)") and same(
        largest["sigma"][0]["places"][0]["s"].exact, "L/2"
    )
    assert same(largest["tau"][0]["value"].exact, "3*q*L/(4*b*h)")


def test_no_section():
    with pytest.raises(compose.ModelError, match="no section"):
        example("gallows").stress("A")
