import pytest
import sympy as sp

import compose

from support import case, example, formula, model, on, same, span

s, x, n, L = formula("s, x, n, L")


def ordinates(report):
    return [piece["ordinate"].exact for piece in report["pieces"]]


def test_influence_lines():
    propped = example("propped_cantilever")
    assert same(ordinates(propped.influence("B", "Ry"))[0], "s^2*(3*L - s)/(2*L^3)")
    assert same(ordinates(propped.influence("B", "Ry", couple=True))[0], "-3*s*(2*L - s)/(2*L^3)")
    assert ordinates(span("pin", "roller").influence("AB@x", "V")) == [-s / L, (L - s) / L]
    first, second = ordinates(example("gerber_beam").influence("A", "Rm"))
    assert first == s and same(second, "L - s/2")


def test_the_two_variable_influence_function_is_reciprocal():
    before, after = ordinates(span("fixed", {"ky": "k"}, defaults={"GAs": "GAs"}).influence("AB@x", "uy"))
    assert before != after and same(before, after.subs({s: x, x: s}, simultaneous=True))


def test_an_influence_line_in_floats():
    (piece,) = span("fixed", "roller", length=4, defaults={"EI": 3}, numeric=True).influence("B", "Ry")["pieces"]
    assert float(piece["ordinate"].rounded.subs(s, 2)) == pytest.approx(5 / 16)


def test_series_of_a_uniform_load():
    report = span("pin", "roller", on("-p")).series(3)
    first, second, _ = report["terms"]
    assert same(first["deflection"].exact, "-4*p*L^4/(pi^5*EI)") and second["deflection"].exact == 0
    assert same(report["general"]["load"].exact.subs(n, 7), "-4*p/(7*pi)")
    assert report["errors"]["deflection"]["relative"] == pytest.approx(4 / sp.pi.n() ** 5 * (1 - 1 / 243) * 384 / 5 - 1)


def test_series_coefficients_are_the_sine_transform_of_the_laws():
    beam = model(
        {
            "defaults": {"EI": 2, "GAs": 5},
            "nodes": {"A": [0, 0], "B": [2, 0], "C": [6, 0]},
            "segments": {"AB": ["A", "B"], "CB": ["C", "B"]},
            "supports": {"A": "pin", "C": "roller"},
            "loads": [
                {"at": "B", "fy": -3},
                {"at": "C", "m": 2},
                {"on": "CB", "qy": [1, -4], "span": [1, 3]},
                {"on": "AB", "qm": 1, "qy": "s^2"},
            ],
        }
    )
    report, segments = beam.series(40), beam.solve()["segments"]
    for key, law in (("moment", "M"), ("deflection", "v")):
        expected = sum(
            sense
            * sp.Integral(
                piece["laws"][law].exact * sp.sin(2 * sp.pi * (origin + sense * s) / 6),
                (s, piece["start"].exact, piece["end"].exact),
            ).n()
            / 3
            for name, origin, sense in (("AB", 0, 1), ("CB", 6, -1))
            for piece in segments[name]["pieces"]
        )
        assert report["terms"][1][key].value == pytest.approx(float(expected))
        assert float(report["general"][key].exact.subs(n, 2)) == pytest.approx(float(expected))
    assert abs(report["errors"]["energy"]["relative"]) < 0.01


def test_series_of_a_sine_is_its_first_term():
    assert [str(term["load"].exact) for term in case("simple_sine").series(2)["terms"]] == ["-p", "0"]


@pytest.mark.parametrize(
    ("name", "why"),
    [
        ("gallows", "1 support"),
        ("propped_cantilever", "holds rotation"),
        ("inclined_roller", "not square"),
        ("continuous_beam", "4 supports"),
        ("three_hinged_frame", "bends"),
    ],
)
def test_series_says_why_not(name, why):
    with pytest.raises(compose.ModelError, match=why):
        example(name).series()


@pytest.mark.parametrize(
    ("segments", "why"),
    [
        ({"BD": ["B", "D"]}, "branches at B"),
        ({"CB": {"nodes": ["C", "B"], "EI": "2*EI"}}, "CB is rigid or has a stiffness of its own"),
        ({"CB": {"nodes": ["C", "B"], "end_joint": {"m": "k"}}}, "a release or a spring at B"),
    ],
)
def test_series_names_the_fault_along_the_span(segments, why):
    tables = {
        "nodes": {"A": [0, 0], "B": [2, 0], "C": [6, 0], "D": [2, 1]},
        "segments": {"AB": ["A", "B"], "CB": ["C", "B"], **segments},
        "supports": {"A": "pin", "C": "roller"},
        "loads": [{"at": "B", "fy": -3}],
    }
    with pytest.raises(compose.ModelError, match=why):
        model(tables).series()


def test_compare():
    (pair,) = case("clamped_timoshenko_settlement").compare("A", "M")["results"]
    k = formula("GAs*L^2/(12*EI)")
    assert same(pair["ratio"].exact, k / (1 + k)) and same(pair["euler_bernoulli"].exact, "-6*EI*delta/L^2")
    report = span("pin", "roller", on("-q")).compare("AB@mid", "uy")
    assert (
        same(report["results"][0]["difference"].exact, "-q*L^2/(8*GAs)") and "takes the symbol GAs" in report.explain()
    )
