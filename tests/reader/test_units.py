"""Quantities, however they are written, and what is said about whatever had to be assumed."""

import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import compose

from support import TIP, on, same, span

INCH, POUND = Fraction("0.0254"), Fraction("0.0044482216152605")  # in m and kN, by definition
# The spellings of each kind of unit, with their sizes in m and kN.
UNITS = {
    "length": {"mm": Fraction(1, 1000), "m": 1, "ft": 12 * INCH, "µm": Fraction(1, 10**6)},
    "force": {"kN": 1, "N": Fraction(1, 1000), "kip": 1000 * POUND, "kN/m*m": 1, "[kN]": 1},
    "stress": {"GPa": 10**6, "N/mm²": 1000, "N/mm2": 1000, "Mpsi": 10**6 * POUND / INCH**2, "kN/(m^2)": 1},
    "inertia": {"cm^4": Fraction(1, 10**8), "m4": 1, "m⁴": 1, "in**4": INCH**4, "mm4": Fraction(1, 10**12)},
}
# Ways to write the number n.
NUMBERS = [
    "{n}",
    "{n}0*10^-1",
    "{n}00 × 10⁻²",
    "{n}0x10^-1",
    "0.{n}e1",
    "{n}_000/1_000",
    "{n}*12/12",
    "{n}*2^3/8",
    "{n}*8/2^3",
    "{n}*6/2/3",
    "{n}*2*cos(60°)",
    "({n} + 1 - 1)",
    "{n}*4/(1 + 3)",
    "sqrt({n}^2)",
    "{n}/3*√9",
    "{n}*pi/pi",
    "{n}*two/2",
    "{n}/2*two",
]
RAFTER = {"segments": {"AB": ["A", "B"], "BC": ["B", "C"]}, "supports": {"A": "pin", "C": "pin"}}


def cantilever(length="2 m", force="1 kN", stress="1 GPa", inertia="1 m^4", **tables):
    defaults = {"E": stress, "I": inertia}
    return span("fixed", None, {"at": "B", "fy": force}, length=length, defaults=defaults, **tables)


@given(st.data(), st.sampled_from(list(UNITS)), st.sampled_from(NUMBERS), st.integers(1, 9), st.booleans())
def test_a_trailing_unit_belongs_to_the_whole_term(data, kind, number, n, as_a_value):
    unit = data.draw(st.sampled_from(list(UNITS[kind])))
    text = f"{number.format(n=n)}{data.draw(st.sampled_from([' ', '  ', chr(160)]))}{unit}"
    values = {"two": 2} | ({"given": text} if as_a_value else {})
    beam = cantilever(**{kind: "given" if as_a_value else text}, values=values, units={"length": "m", "force": "kN"})
    sizes = {"length": 2, "force": 1, "stress": 10**6, "inertia": 1} | {kind: n * UNITS[kind][unit]}
    expected = sizes["force"] * sizes["length"] ** 3 / Fraction(3 * sizes["stress"] * sizes["inertia"])
    assert beam.ask("B", "uy").value == pytest.approx(float(expected), rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "kilonewtons"),
    [
        ("10kN", 10),
        ("20 kNm / 2 m", 10),
        ("5 kN/m * 4/2 m", 10),
        ("1 x 10^1 kN", 10),
        ("100 kg*g", 0.980665),
        ("100 kg * 9.81 m/s²", 0.981),
        ("2 tonne*9.81 N/kg", 19.62),
        ("2.5 t/m³*g*1 m3", 24.516625),
        ("7.85 g/cm3*g*0.1 m^3", 7.69822025),
        ("1 slug*1 ft/s^2", float(POUND)),
        ("150 pcf*2 ft^3", float(300 * POUND)),
    ],
)
def test_forces(typed, kilonewtons):
    answer = cantilever(force=typed, units={"length": "m", "force": "kN"}).ask("A", "Ry")
    assert answer.value == pytest.approx(-kilonewtons) and answer.warnings == []


def test_a_unit_stays_with_the_divisor_where_the_dimensions_say_so():
    beam = span("fixed", None, on("-q*s/6000 mm"), length="6 m", values={"q": "10 kN/m"})
    assert beam.ask("A", "Ry").value == pytest.approx(30)
    beam = span("fixed", None, {"on": "AB", "curvature": "1/200 m"}, length="4000 mm")
    assert beam.ask("B", "rz").value == pytest.approx(0.02)


def test_a_unit_that_only_restates_those_of_the_symbols():
    values = {"b": "30 cm", "h": "50 cm", "I": "b*h^3/12 cm^4", "L": "400 cm"}
    beam = cantilever(length="L/2 cm", inertia="I", values=values, units={"length": "m", "force": "kN"})
    assert beam.ask("B", "uy").value == pytest.approx(8 / (3e6 * 0.3 * 0.5**3 / 12))


def test_degrees_per_length():
    beam = span("fixed", None, {"on": "AB", "curvature": "0.1°/m"}, length="2000 mm")
    assert beam.ask("B", "rz").value == pytest.approx(math.radians(0.2)) and beam.warnings == []


def test_own_weight_from_a_density():
    values = {"rho": "7850 kg/m^3", "A": "53.8 cm^2"}
    beam = span("pin", "roller", on("-rho*g*A"), length="6 m", values=values)
    assert beam.ask("A", "Ry").value == pytest.approx(7850 * 9.80665 * 53.8e-4 * 3 / 1000)
    assert same(span("pin", "roller", on("-g")).ask("A", "Ry").exact, "g*L/2")


@pytest.mark.parametrize(
    "alpha", ["1e-5 /°C", "1e-5/K", "1e-5 1/K", "1e-5 K^-1", "10^-5 °C⁻¹", "10 µm/m/°C", "1e-5 K-1", "0.01 mm/m°C"]
)
@pytest.mark.parametrize("heat", ["20 °C", "20°C", "20 ℃", "36 °F", "(50 - 30) K", "20 degC", "36 deg F"])
def test_temperatures_are_differences(alpha, heat):
    values = {"alpha": alpha, "dT": heat}
    answer = span("fixed", None, {"on": "AB", "strain": "alpha*dT"}, length=3, values=values).ask("B", "ux")
    assert (answer.value, answer.unit, answer.warnings) == (pytest.approx(6e-4), None, [])


@pytest.mark.parametrize(
    ("load", "reaction"),
    [
        (on("-0.5 K gamma s"), "K*gamma*L^2/4"),
        (on("-2 K"), "2*K*L"),
        (on("-(1 + k) N"), "(1 + k)*N*L"),
        (on("-q*a^2/m"), "q*a^2*L/m"),
        (on("-2 g"), "2*g*L"),
        (on("-2x1"), "2*x1*L"),
        (on("-q_{0}"), "q_0*L"),
    ],
)
def test_symbols_that_look_like_units_stay_symbols(load, reaction):
    assert same(span("fixed", None, load).ask("A", "Ry").exact, reaction)


def test_a_file_that_works_only_with_a_symbol_still_opens():
    beam = span("fixed", None, {"at": "B", "fy": "-10*cos(60°) kN"}, length=3)
    assert same(beam.ask("A", "Ry").exact, "5*kN") and "3 is a bare number" in beam.warnings[0]


@pytest.mark.parametrize(
    ("angle", "values"),
    [
        ("90 - theta", {"theta": "60°"}),
        ("90° - theta", {"theta": 60}),
        ("pi/2 - theta", {"theta": "60 deg"}),
        ("phi", {"theta": "60°", "phi": "90 - theta"}),
        ("60/2°", {}),
        ("asin(1/2)", {}),
        ("asin(1/2)*180/pi", {}),
        ("pi/6 rad", {}),
        ("60*sin(30°)", {}),
        ("-theta", {"theta": -30}),
    ],
)
def test_an_angle_of_thirty_degrees(angle, values):
    beam = span("pin", {"type": "roller", "angle": angle}, {"at": "B", "fy": -1}, length=3, values=values)
    assert beam.ask("A", "Rx").value == pytest.approx(math.tan(math.pi / 6))


@pytest.mark.parametrize(
    ("angle", "slope", "thrust"),
    [
        ("beta", r"\beta", "F*sin(beta)/cos(beta)"),
        ("90 - beta", r"90^{\circ} - \beta", "F*cos(beta)/sin(beta)"),
        ("pi - beta", r"180^{\circ} - \beta", "-F*sin(beta)/cos(beta)"),
        ("30° + beta", r"30^{\circ} + \beta", "F*tan(pi/6 + beta)"),
        ("0.5 rad", r"\frac{1}{2} \, \mathrm{rad}", "F*tan(1/2)"),
    ],
)
def test_an_angle_with_a_unit_is_stated_as_a_book_would(angle, slope, thrust, tmp_path):
    beam = span("pin", {"type": "roller", "angle": angle}, TIP, values={"beta": "20°"})
    answer = beam.ask("A", "Rx")
    assert same(answer.exact, thrust)
    assert ("pi" in answer.explain(unicode=False).split(" = ")[1]) == ("pi" in thrust)
    answer.save(tmp_path / "roller.md")
    text = (tmp_path / "roller.md").read_text(encoding="utf-8")
    assert f"on a slope of $`{slope}`$" in text.replace("\\displaystyle ", "")
    assert (r"Take $`\beta = 20^{\circ}`$" in text) == ("beta" in angle)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"units": {"force": "kN"}}, "no length, so bare numbers and results take m"),
        ({"units": {"length": "mm"}}, "no force, so bare numbers and results take N"),
        ({"loads": [{"at": "B", "fy": "F*cos(theta/2)"}], "values": {"theta": 60}}, "takes its angle in radians"),
        ({"loads": [{"at": "B", "fy": "F*cos(90 - theta)"}]}, "takes its angle in radians"),
        ({"loads": [{"at": "B", "fy": "F*cos(30° + 0.1)"}]}, "is taken in radians"),
        ({"loads": [{"at": "B", "fy": "F*cos(90 - 30°)"}]}, "is taken in degrees"),
        (
            {"loads": [{"at": "B", "fy": "F*cos(t)"}], "supports": {"A": "pin", "B": {"type": "roller", "angle": "t"}}},
            "in degrees as a support's angle",
        ),
        ({"loads": [{"on": "AB", "strain": "1e-5*20 °F"}]}, "per °F"),
        ({"loads": [on("-q*x/L")]}, "restarts from 0"),
        ({"defaults": {"E": "E", "I": "I0*(1 + x)"}}, "x is read as a constant"),
        ({"loads": [on("-q*erf(s/L)")]}, "no function erf"),
        ({"loads": [on("-q*besselj0(s)")]}, "no function besselj0"),
        ({"loads": [on("-q*gamma (s + 1)")]}, "no function gamma"),
        ({"loads": [on("-q*u(s - a)")]}, "For a step write Heaviside"),
        ({"loads": [on("-q*e^(-s/L)")]}, "write exp"),
        ({"loads": [on("-q*cos30")]}, "argument in brackets"),
        ({"loads": [on("-10*kN")]}, "For the unit"),
        ({"loads": [on("-q*Heaviside(s - 2L)"), TIP]}, "beyond the end of AB"),
        ({"defaults": {"E": "30 Gigapsi", "I": "1 in^4"}, "units": {"length": "in", "force": "lbf"}}, "no unit that"),
        ({"defaults": {"E": "E", "I": "I", "G": "G"}}, "no shear strain"),
        ({"loads": [on("-10 - 5 kN/m")], "units": {"length": "cm", "force": "N"}}, "last term alone"),
        ({"loads": [on("-q", span=[0, "6-1/2 in"])], "units": {"length": "in", "force": "lbf"}}, "hyphen subtracts"),
        ({"loads": [{"on": "AB", "strain": "alpha*(104 °F - 20 °C)"}]}, "different scales"),
        ({"loads": [on("-q*sin(t*pi/180)")], "values": {"t": "30°"}}, "radians again"),
        ({"loads": [on("-q*sin(t°)")], "values": {"t": "30°"}}, "radians again"),
        ({"loads": [on("-m*9.81 m/s^2")], "values": {"m": 100}, "units": {"length": "m", "force": "kN"}}, "1000 kg"),
        ({"loads": [on("-2 kN/ml")]}, "no unit that"),
        ({"loads": [on("-q*atan2(3,4)")]}, "no function atan2"),
        ({"nodes": {"A": [0, 0], "B": [1, 1 / 3], "C": [3, 1]}} | RAFTER, "very flat arch"),
        ({"title": "$\beta$"}, "control character"),
    ],
)
def test_what_was_assumed_is_said(tables, words):
    assert [words in warning for warning in span("fixed", None, TIP, **tables).warnings] == [True]


@pytest.mark.parametrize("law", ["-q(L - s)/L", "-q0 (1 - s/L)", "-q*sin(3*s)", "-q*cos(pi/7)", "-q*cos(0.3)"])
def test_ordinary_laws_get_no_warning(law):
    assert span("fixed", None, on(law)).warnings == []


def test_the_unit_of_an_asked_place():
    beam = cantilever(length="3000 mm")
    assert "taken in mm" in beam.ask("AB@1.5", "uy").warnings[0]
    assert "taken in mm" in beam.influence("AB@1.5", "M").warnings[0]
    assert beam.ask("AB@1.5 m", "uy").warnings == beam.ask("AB@mid", "uy").warnings == []
    bare = span("fixed", None, {"at": "B", "fy": -1}, length=3, defaults={"EI": 900})
    assert "taken in m and kN" in bare.ask("AB@1500 mm", "uy").warnings[0]
    assert bare.ask("B", "uy").unit is None


def test_the_units_of_a_partly_numeric_formula(run):
    text = 'nodes = { A = [0, 0], B = ["30 cm", 0] }\nsegments.AB = ["A", "B"]\nsupports.A = "fixed"\n'
    _, out, err = run("ask", "-", "B", "uy", "--brief", stdin=text + 'loads = [{ at = "B", fy = "-2 N" }]')
    assert "-18000/EI" in out and "in cm and N" in out and "EI must be in those units" in err


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"nodes": {"A": [0, 0, 0], "B": [3, 1, 0]}}, "plane"),
        ({"loads": [on([0, -5, 0])]}, "intensities at the two ends"),
        ({"loads": [on([0, 5, 2])]}, "intensities at the two ends"),
        ({"loads": [{"at": "B", "fy": "9.81 m/s^2"}], "nodes": {"A": [0, 0], "B": ["3 m", 0]}}, "an acceleration"),
        ({"loads": [{"at": "B", "fy": "100 kg"}]}, "multiply the mass by g"),
        ({"values": {"F": "2*P", "P": "Q", "Q": "F"}}, "depends on itself, through"),
        ({"defaults": {"EI": 5, "I": 2, "E": 3}}, "both give EI"),
        ({"defaults": {"E": 3}}, "E needs I or a section"),
        ({"loads": [on("Heaviside(s^2 - 1)")]}, "straight line in s"),
        ({"loads": [on("asin(2)")]}, "between -1 and 1"),
    ],
)
def test_a_message_blames_the_right_thing(tables, words):
    with pytest.raises(compose.ModelError, match=words) as refusal:
        span("fixed", None, TIP, **tables)
    assert "decimal comma" not in str(refusal.value)


def test_messages_about_options():
    with pytest.raises(compose.ModelError, match="determinate, so it has no redundant"):
        span("fixed", None, TIP).ask("B", "uy", redundants="A:Rm")
    with pytest.raises(compose.ModelError, match="compare needs a shear stiffness"):
        span("fixed", None, TIP, values={"L": 1, "F": 1, "EI": 1}, numeric=True).compare("B", "uy")


def test_a_long_chain_of_values():
    values = {"F": "v1"} | {f"v{i}": f"v{i + 1} + 1 N" for i in range(1, 1500)} | {"v1500": "1 N"}
    assert span("fixed", None, TIP, values=values).ask("A", "Ry").value == 1500
