"""Own weight, against closed forms and against the rod's equations under the same load typed by hand."""

import pytest
from questions.loads_as_set import stated

from compose import ModelError

from oracle.rod_frame import RodFrame
from support import model, same, span

WEIGHT = {"on": "AB", "weight": "gamma"}
IN_SI = {"defaults": {"E": "210 GPa", "I": "800 cm^4", "A": "20 cm^2"}, "length": "2 m"}
G = 9.80665


@pytest.mark.parametrize("numeric", [False, True])
@pytest.mark.parametrize(
    ("weight", "values", "in_newtons"),
    [
        ("78.5 kN/m^3", {}, 78500),
        ("7850 kg/m^3", {}, 7850 * G),
        ("7.85 g/cm^3", {}, 7850 * G),
        ("7.85 t/m^3", {}, 7850 * G),
        ("7850 kg/m^3", {"g": "10 m/s^2"}, 78500),
        ("rho", {"rho": "7850 kg/m^3"}, 7850 * G),
        ("rho*g", {"rho": "7850 kg/m^3"}, 7850 * G),
        ("490 pcf", {}, 490 * 0.45359237 * G / 0.3048**3),
        ("0.284 lb/in^3", {}, 0.284 * 0.45359237 * G / 0.0254**3),
    ],
)
def test_a_density_or_a_weight_per_volume(weight, values, in_newtons, numeric):
    tables = IN_SI | {"values": values, "units": {"length": "m", "force": "N"}}
    answer = span("fixed", None, {"on": "AB", "weight": weight}, numeric=numeric, **tables).ask("B", "uy")
    assert answer.value == pytest.approx(-in_newtons * 20e-4 * 2**4 / (8 * 210e9 * 800e-8))
    assert not answer.warnings


def hanging(**keys):
    tables = {"nodes": {"A": [0, 0], "B": [0, "-L"]}, "supports": {"A": "fixed"}, "loads": [WEIGHT]}
    return model(tables | {"segments": {"AB": {"nodes": ["A", "B"]} | keys}})


def test_a_hanging_rod_stretches_only_if_it_has_a_modulus():
    assert same(hanging(E="E", A="A", I="I").ask("B", "uy").exact, "-gamma*L^2/(2*E)")
    assert same(hanging(EA="EA", A="A").ask("B", "uy").exact, "-gamma*A*L^2/(2*EA)")
    assert hanging(A="A").ask("B", "uy").exact == 0


def test_neglecting_the_axial_strain_keeps_the_area():
    beam = span("fixed", None, WEIGHT, defaults={"E": "E", "I": "I", "A": "A"})
    assert same(beam.ask("B", "uy", neglect=["axial"]).exact, "-gamma*A*L^4/(8*E*I)")


def test_a_cone_weighs_a_third_of_its_cylinder():
    cone = span("fixed", None, WEIGHT, defaults={"section": "S"}, sections={"S": {"shape": "circle", "d": ["d", 0]}})
    assert same(cone.ask("A", "Ry").exact, "gamma*pi*d^2*L/12")
    assert same(cone.ask("A", "Rm").exact, "gamma*pi*d^2*L^2/48")


def test_a_span_and_an_area_in_s():
    beam = span("fixed", None, WEIGHT | {"span": ["L/2", "L"]}, defaults={"A": "A*(2 - s/L)"})
    assert same(beam.ask("A", "Ry").exact, "5*gamma*A*L/8")


@pytest.mark.parametrize("numeric", [False, True])
def test_sloping_curved_and_tapered_members_of_unlike_sections(numeric):
    frame = {
        "nodes": {"A": [0, 0], "B": [3, 4], "C": [7, 4], "D": [11, 4], "E": [11, 0]},
        "sections": {"R": {"shape": "rectangle", "b": 0.2, "h": [0.6, 0.3]}, "O": {"shape": "circle", "d": 0.3}},
        "segments": {
            "AB": {"nodes": ["A", "B"], "E": 3e7, "section": "R"},
            "BC": {"nodes": ["B", "C"], "E": 3e7, "section": "O", "arc": {"centre": [5, 4], "turn": "cw"}},
            "DC": {"nodes": ["D", "C"], "E": 3e7, "I": 1e-3, "A": 0.1, "parabola": {"rise": 1}},
            "DE": {"nodes": ["D", "E"], "E": 3e7, "I": 1e-3, "A": 0.05, "type": "bar"},
        },
        "supports": {"A": {"type": "fixed"}, "E": {"type": "pin"}},
    }
    areas = {"AB": "0.2*(0.6 - 0.06*s)", "BC": "pi*0.3^2/4", "DC": "0.1", "DE": "0.05"}
    oracle = RodFrame(frame | {"loads": [{"on": name, "qy": f"-25*{area}"} for name, area in areas.items()]})
    weighed = model(frame | {"loads": [{"on": list(areas), "weight": 25}]}, numeric=numeric)
    assert weighed.ask("C", "uy").value == pytest.approx(oracle.section("BC@end")["uy"], rel=1e-7)


def test_the_area_of_a_secant_arch_grows_with_its_stiffness():
    arch = {"AB": {"nodes": ["A", "B"], "A": "A", "parabola": {"rise": "f", "secant": True}}}
    half = span("pin", "roller", WEIGHT, segments=arch).ask("A", "Ry")
    assert same(half.exact, "gamma*A*(L + 16*f^2/(3*L))/2")


@pytest.mark.parametrize(
    ("weight", "tables", "told"),
    [
        ("gamma", {}, "AB has no area.*qy"),
        ("2 kN/m", IN_SI, "is a force per length.*qy"),
        ("50 kg/m", IN_SI, "is a mass per length.*qy"),
        ("3 kN/m^2", IN_SI, "a weight per volume"),
        ("500 kg/m^3*9.81", IN_SI, "is a density"),
        ("500 kg/m^3*g", IN_SI | {"values": {"g": 10}}, "give it m/s"),
        ("-25 kN/m^3", IN_SI, "downward already"),
        ([1, 2], IN_SI, "weight is one value"),
        ("gamma*s", IN_SI, "weight is one value"),
        ("gamma", {"defaults": {"A": "A*(1 - 2s/L)"}}, "A must stay positive"),
    ],
)
def test_what_is_no_weight_is_refused(weight, tables, told):
    with pytest.raises(ModelError, match=told):
        span("fixed", None, {"on": "AB", "weight": weight}, **tables).ask("B", "uy")


@pytest.mark.parametrize(
    ("weight", "values", "told"),
    [
        ("rho", {}, 'write "rho*g"'),
        ("7850 kN/m^3", {}, "heavier than any material"),
        ("7850 kg/m^3", {"g": "2 kN/m"}, "standard gravity"),
    ],
)
def test_a_likely_slip_is_doubted(weight, values, told):
    answer = span("fixed", None, {"on": "AB", "weight": weight}, values=values, **IN_SI).ask("A", "Ry")
    assert any(told in warning for warning in answer.warnings)


def test_the_statement_shows_where_the_load_comes_from():
    text = stated(span("fixed", None, {"on": "AB", "weight": "7850 kg/m^3"}, **IN_SI), "B", "uy")
    assert "7850 kg/m³" in text and "9.807 m/s²" in text and f"{7.85 * G:.2f} kN/m³" in text
    assert f"q = γA = {7.85 * G * 20e-4:.4f} kN/m" in text
