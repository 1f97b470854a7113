"""Every way to write an arc, a parabola or a taper, against the closed forms of books, exactly and in numbers."""

import math
from functools import partial

import pytest
import sympy as sp
from curved.one_segment import ABOUT_ORIGIN, COUPLE, LEVEL, OF_BETA, QUARTER, cantilever, of_section, rectangle, ring

import compose

from support import formula, same

NUMBERS = {"R": 2, "L": 3, "f": 0.75, "beta": 0.7, "F": 5, "m": 7, "q": 1.5, "p": 2.5, "EI": 900, "EA": 7e5, "E": 3e7}
NUMBERS |= {"G": 1e7, "b": 0.2, "h": 0.3, "h1": 0.4, "h2": 0.25, "d": 0.2, "n": 1.3, "I0": 0.004, "A0": 0.3, "k": 0.6}


def check(build, place, quantity, expected):
    """`build` makes the model from further tables."""
    assert same(build().ask(place, quantity).exact, expected)
    expected = formula(expected)
    number = expected.subs({symbol: NUMBERS[symbol.name] for symbol in expected.free_symbols})
    assert build(values=NUMBERS, numeric=True).ask(place, quantity).value == pytest.approx(float(number), rel=1e-10)


@pytest.mark.parametrize(
    "keys",
    [
        {"arc": {"centre": [0, 0]}},
        {"arc": {"center": "O"}},
        {"arco": {"centro": [0, 0], "verso": "antiorario"}},
        {"arc": {"centre": "O", "radius": "R", "turn": "counter-clockwise"}},
        {"arc": {"radius": "R", "turn": "ccw"}},
        {"arc": {"raggio": "R", "turn": "anticlockwise"}},
        {"arc": {"rise": "-R*(1 - sqrt(2)/2)"}},
        {"arc": {"freccia": "-R*(1 - sqrt(2)/2)", "turn": "CCW"}},
    ],
    ids=str,
)
def test_each_way_to_give_a_quarter_circle(keys):
    check(partial(cantilever, QUARTER, keys, nodes={"O": [0, 0]}), "B", "uy", "-pi*F*R^3/(4*EI)")


@pytest.mark.parametrize("turn", ["cw", "clockwise", "orario"])
def test_a_turn_may_take_the_long_way_round(turn):
    check(partial(cantilever, QUARTER, {"arc": ABOUT_ORIGIN | {"turn": turn}}), "B", "uy", "-3*pi*F*R^3/(4*EI)")


@pytest.mark.parametrize(
    "arc", [{"centre": [0, 0], "turn": "cw"}, {"radius": "R", "turn": "cw"}, {"rise": "R"}], ids=str
)
def test_each_way_to_give_a_half_circle_over_its_chord(arc):
    build = partial(cantilever, (["-R", 0], ["R", 0]), {"arc": arc})
    check(build, "B", "uy", "-3*pi*F*R^3/(2*EI)")
    check(build, "B", "ux", "-2*F*R^3/EI")  # It would move outward if it hung below.


@pytest.mark.parametrize(
    ("ends", "arc", "length"),
    [
        (OF_BETA, ABOUT_ORIGIN, "R*beta"),
        (OF_BETA, ABOUT_ORIGIN | {"turn": "cw"}, "R*(2*pi - beta)"),
        (OF_BETA, {"radius": "R", "turn": "ccw"}, "R*beta"),
        ((["-R*sin(beta)", "R*cos(beta)"], ["R*sin(beta)", "R*cos(beta)"]), ABOUT_ORIGIN, "2*R*beta"),
        ((["R", 0], ["R*cos(beta°)", "R*sin(beta°)"]), ABOUT_ORIGIN, "pi*R*beta/180"),
        ((["R", 0], ["R*cos(40°)", "R*sin(40°)"]), ABOUT_ORIGIN, "2*pi*R/9"),
        ((["R", 0], ["R*cos(200°)", "R*sin(200°)"]), ABOUT_ORIGIN, "8*pi*R/9"),
        ((["R", 0], ["-R/2", "R*sqrt(3)/2"]), ABOUT_ORIGIN, "2*pi*R/3"),
    ],
)
def test_a_couple_turns_an_arc_by_its_length(ends, arc, length):
    check(partial(cantilever, ends, {"arc": arc}, COUPLE), "B", "rz", f"m*({length})/EI")


def test_a_radial_force_on_an_arc_of_any_angle():
    inward = {"at": "B", "fx": "-F*cos(beta)", "fy": "-F*sin(beta)"}
    check(partial(cantilever, OF_BETA, {"arc": ABOUT_ORIGIN}, inward), "B", "rz", "F*R^2*(1 - cos(beta))/EI")


@pytest.mark.parametrize(
    ("tables", "fact", "angle"),
    [
        ({}, "beta < pi", "beta"),
        ({"assume": ["beta > pi"]}, "pi < beta", "2*pi - beta"),
        ({"values": {"beta": "200°"}}, "pi < beta", "2*pi - beta"),
    ],
)
def test_the_shorter_way_follows_what_is_known_of_the_angle(tables, fact, angle):
    answer = cantilever(OF_BETA, {"arc": ABOUT_ORIGIN}, COUPLE, **tables).ask("B", "rz")
    assert same(answer.exact, f"m*R*({angle})/EI") and fact in answer.assumptions


def test_a_rise_that_holds_an_angle_has_the_sign_that_it_must():
    answer = cantilever(OF_BETA, {"arc": {"rise": "-R*(1 - cos(beta/2))"}}, COUPLE).ask("B", "rz")
    assert float(answer.subs(R=2, beta=0.7, m=1, EI=1)) == pytest.approx(1.4)
    assert list(answer.assumptions) == ["cos(beta/2) < 1"]


@pytest.mark.parametrize("numeric", [False, True])
def test_a_very_flat_arc_is_a_straight_cantilever(numeric):
    values = {"L": 1, "F": 3, "EI": 100}
    beam = cantilever(LEVEL, {"arc": {"radius": 1e7, "turn": "cw"}}, values=values, numeric=numeric)
    assert beam.ask("B", "uy").value == pytest.approx(-0.01, rel=1e-12)


def test_ends_that_fit_the_centre_only_by_their_values():
    hook = cantilever((["a", 0], [0, "b"]), {"arc": ABOUT_ORIGIN}, values={"a": 2, "b": 2})
    assert same(hook.ask("B", "uy").exact, "-2*pi*F/EI")


@pytest.mark.parametrize("place", ["30°", "30 deg", "pi/6 rad", "pi*R/6", "R*30°", "asin(1/2)", "30°+"])
def test_a_place_on_an_arc(place):
    check(partial(cantilever, QUARTER, {"arc": ABOUT_ORIGIN}), f"AB@{place}", "M", "sqrt(3)*F*R/2")


def test_a_place_at_a_symbolic_angle():
    answer = cantilever(QUARTER, {"arc": ABOUT_ORIGIN}).ask("AB@theta rad", "M")
    assert same(answer.exact, "F*R*cos(theta)") and list(answer.assumptions) == ["2*theta <= pi"]
    check(partial(cantilever, OF_BETA, {"arc": ABOUT_ORIGIN}, COUPLE), "AB@beta/2", "rz", "m*R*beta/(2*EI)")


def test_a_place_may_mix_the_arcs_own_angle_with_degrees():
    hook = partial(cantilever, OF_BETA, {"arc": ABOUT_ORIGIN}, COUPLE)
    check(hook, "AB@beta/2 + 10°", "rz", "m*R*(beta/2 + pi/18)/EI")
    in_degrees = partial(cantilever, (["R", 0], ["R*cos(beta°)", "R*sin(beta°)"]), {"arc": ABOUT_ORIGIN}, COUPLE)
    check(in_degrees, "AB@beta°/2", "rz", "m*R*pi*beta/(360*EI)")
    (warning,) = in_degrees().ask("AB@beta/2", "rz").warnings
    assert "is read as a length" in warning


def test_loads_are_placed_by_angles():
    hook = partial(cantilever, QUARTER, {"arc": ABOUT_ORIGIN})
    check(partial(hook, {"at": "AB@60°", "fy": "-F"}), "A", "Rm", "-F*R/2")
    check(partial(hook, {"on": "AB", "qy": "-q", "span": ["30°", "60°"]}), "A", "Ry", "pi*q*R/6")


@pytest.mark.parametrize("numeric", [False, True])
def test_an_arc_with_units(numeric):
    keys = {"arc": {"radius": "20 cm", "turn": "ccw"}, "EI": "2 kN*m^2"}
    hook = cantilever((["200 mm", 0], [0, "0.2 m"]), keys, {"at": "B", "fy": "-1 kN"}, numeric=numeric)
    answer = hook.ask("AB@90°", "uy")
    assert (answer.value, answer.unit, list(answer.warnings)) == (pytest.approx(-math.pi), "mm", [])


def test_a_ring_under_pressure_only_shortens():
    build = partial(ring, {"on": ["AB", "BA"], "qn": "p"}, defaults={"EA": "EA"})
    check(build, "AB@50°", "N", "-p*R")
    check(build, "B", "ux", "2*p*R^2/EA")
    assert build().ask("AB@50°", "M").exact == 0


def test_a_ring_between_two_forces():
    check(partial(ring, {"at": "B", "fx": "F"}), "B", "ux", "(pi/4 - 2/pi)*F*R^3/EI")


@pytest.mark.parametrize(
    ("load", "thrust"),
    [
        ({"on": "AB", "qy": "-q"}, "q*R/2"),
        ({"on": "AB", "qy": "-q", "projected": True}, "4*q*R/(3*pi)"),
        ({"at": "AB@mid", "fy": "-F"}, "F/pi"),
    ],
    ids=["own weight", "snow", "crown"],
)
def test_the_thrust_of_a_two_hinged_half_circle(load, thrust):
    ends, pins = (["-R", 0], ["R", 0]), {"A": "pin", "B": "pin"}
    check(partial(cantilever, ends, {"arc": {"rise": "R"}}, load, supports=pins), "A", "Rx", thrust)


@pytest.mark.parametrize(("arc", "fact"), [({"rise": "f"}, "2*f < L"), ({"radius": "R", "turn": "cw"}, "L < 2*R")])
def test_snow_on_a_flat_arc_rests_on_one_plain_fact(arc, fact):
    answer = cantilever(LEVEL, {"arc": arc}, {"on": "AB", "qy": "-q", "projected": True}).ask("A", "Rm")
    assert same(answer.exact, "q*L^2/2") and list(answer.assumptions) == [fact]


@pytest.mark.parametrize(("key", "reaction"), [("qx", "Rx"), ("qy", "Ry")])
def test_a_projected_load_acts_on_both_sides_of_a_ring(key, reaction):
    check(partial(ring, {"on": ["AB", "BA"], key: "-q", "projected": True}), "A", reaction, "4*q*R")


@pytest.mark.parametrize(
    "parabola",
    [
        {"rise": "f", "secant": True},
        {"freccia": "f", "secante": True},
        {"vertex": ["L/2", "f"], "secant": True},
        {"vertice": "V", "secant": True},
    ],
    ids=str,
)
@pytest.mark.parametrize("ends", [LEVEL, LEVEL[::-1]], ids=["rightward", "leftward"])
def test_each_way_to_give_a_parabolic_arch(parabola, ends):
    tables = {"nodes": {"V": ["L/2", "f"]}, "supports": {"A": "pin", "B": "pin"}}
    build = partial(cantilever, ends, {"parabola": parabola}, {"at": "AB@L/2", "fy": "-F"}, **tables)
    check(build, "A" if ends is LEVEL else "B", "Rx", "25*F*L/(128*f)")


def test_a_parabola_of_constant_section_is_the_funicular_of_a_projected_load():
    load, pins = {"on": "AB", "qy": "-q", "projected": True}, {"A": "pin", "B": "pin"}
    check(partial(cantilever, LEVEL, {"parabola": {"rise": "f"}}, load, supports=pins), "A", "Rx", "q*L^2/(8*f)")


def test_a_parabola_may_end_at_its_vertex():
    keys = {"parabola": {"vertex": "B", "secant": True}}
    check(partial(cantilever, ([0, 0], ["L", "f"]), keys, COUPLE), "B", "ux", "-m*f*L/(3*EI)")


@pytest.mark.parametrize(
    ("keys", "deflection"),
    [
        ({"EI": "EI*(1 - s/L)"}, "F*L^3/(2*EI)"),  # a triangular leaf spring
        ({"EI": "EI*(1 - s/L)^(3/2)"}, "2*F*L^3/(3*EI)"),  # uniform strength, by a parabolic depth
        ({"EI": "EI*(1 - s/L)^2"}, "F*L^3/EI"),
        ({"EJ": "EI/(1 + s/L)"}, "5*F*L^3/(12*EI)"),
        ({"EI": "EI*(1 + s/L - s/L)"}, "F*L^3/(3*EI)"),
        ({"EI": "EI*(1 + s/L)^n"}, "F*L^3/EI*(4*(2^(1-n) - 1)/(1-n) - 4*(2^(2-n) - 1)/(2-n) + (2^(3-n) - 1)/(3-n))"),
        ({"E": "E", "I": "I0*(2 - s/L)^3"}, "F*L^3*(log(2) - 5/8)/(E*I0)"),
        ({"E": "E*(2 - s/L)", "I": "I0"}, "F*L^3*(log(2) - 1/2)/(E*I0)"),
        ({"EI": "rigid", "G": "G", "As": "A0*(2 - s/L)"}, "F*L*log(2)/(G*A0)"),
        ({"EI": "rigid", "GAs": "G*A0*(2 - s/L)^2"}, "F*L/(2*G*A0)"),
    ],
    ids=str,
)
def test_a_stiffness_in_s(keys, deflection):
    check(partial(cantilever, LEVEL, keys), "B", "uy", f"-({deflection})")


@pytest.mark.parametrize("keys", [{"EA": "E*A0*(2 - s/L)"}, {"E": "E", "I": "I0", "A": "A0*(2 - s/L)"}], ids=str)
def test_a_tapered_bar(keys):
    check(partial(cantilever, LEVEL, keys, {"at": "B", "fx": "F"}), "B", "ux", "F*L*log(2)/(E*A0)")


@pytest.mark.parametrize(
    ("sizes", "deflection"),
    [
        (rectangle(b=["b", 0]), "6*F*L^3/(E*b*h^3)"),
        (rectangle(h=["2h", "h"]), "12*F*L^3*(log(2) - 5/8)/(E*b*h^3)"),
        (rectangle(h=["h", "h"]), "4*F*L^3/(E*b*h^3)"),
        (rectangle(h=["h1", "h2"]), "12*F*L^3*(log(h1/h2) + 2*h2/h1 - h2^2/(2*h1^2) - 3/2)/(E*b*(h1 - h2)^3)"),
        (rectangle(b=["2b", "b"], h=["2h", "h"]), "F*L^3/(2*E*b*h^3)"),
        ({"shape": "circle", "d": ["2d", "d"]}, "8*F*L^3/(3*pi*E*d^4)"),
        ({"shape": "stack", "parts": [["b", ["h", "h/2"]]] * 2}, "12*F*L^3*(log(2) - 5/8)/(E*b*h^3)"),
    ],
    ids=str,
)
def test_a_section_whose_sizes_vary(sizes, deflection):
    check(partial(of_section, sizes), "B", "uy", f"-({deflection})")


def test_a_wedge_is_of_uniform_strength_under_a_uniform_load():
    check(partial(of_section, rectangle(h=["h", 0]), {"on": "AB", "qy": "-q"}), "B", "uy", "-6*q*L^4/(E*b*h^3)")


def test_end_depths_that_only_their_values_make_equal():
    assert same(of_section(rectangle(h=["h1", "h2"]), values={"h1": 2, "h2": 2}).ask("B", "uy").exact, "-F*L^3/(2*E*b)")


@pytest.mark.parametrize(("n", "share"), [(1, "4*log(2) - 5/2"), (2, "3 - 4*log(2)"), (3, "log(2) - 1/2")])
def test_an_exponent_at_which_the_general_formula_has_a_pole(n, share):
    beam = cantilever(LEVEL, {"EI": "EI*(1 + s/L)^n"}, values={"n": n})
    assert same(beam.ask("B", "uy").exact, f"-F*L^3*({share})/EI")


def test_a_thin_end_takes_its_exponent_from_the_values():
    beam = cantilever(LEVEL, {"EI": "EI*(1 - s/L)^n"}, values={"n": 1.5})
    assert same(beam.ask("B", "uy").exact, "-2*F*L^3/(3*EI)")


def test_a_law_is_assumed_to_stay_positive():
    assert list(cantilever(LEVEL, {"EI": "EI*(1 - k*s/L)"}).ask("B", "uy").assumptions) == ["k < 1"]


@pytest.mark.parametrize("numeric", [False, True])
def test_a_tapered_i_section_with_units(numeric):
    sizes = {"shape": "I", "h": ["400 mm", "20 cm"], "b": "150 mm", "tf": "10 mm", "tw": "7 mm"}
    beam = of_section(sizes, values={"L": "3 m", "F": "10 kN", "E": "210 GPa"}, numeric=numeric)
    x = sp.Symbol("x")
    depth = 0.4 - 0.2 * x / 3
    inertia = (0.15 * depth**3 - 0.143 * (depth - 0.02) ** 3) / 12
    expected = sp.Integral(10 * (3 - x) ** 2 / (210e6 * inertia), (x, 0, 3)).evalf()
    assert beam.ask("B", "uy").value == pytest.approx(-float(expected), rel=1e-10)


def test_the_builder_takes_curves_and_tapers_in_sympy_symbols():
    R, L, F, m, f, beta, EI, E, b, h = sp.symbols("R L F m f beta EI E b h", positive=True)

    def built(end, start=(0, 0), **keys):
        structure = compose.Structure().add_node("A", *start).add_node("B", *end).add_support("A", "fixed")
        return structure.add_segment("AB", "A", "B", **keys)

    hook = built((R * sp.cos(beta), R * sp.sin(beta)), (R, 0), arc={"centre": (0, 0)}).add_load(at="B", m=m)
    assert hook.ask("B", "rz").exact == m * R * beta / EI
    half = built((2 * R, 0), arc={"radius": R, "turn": "cw"}).add_load(at="B", m=m)
    assert half.ask("B", "rz").exact == sp.pi * m * R / EI
    arch = built((L, 0), parabola={"vertex": (L / 2, f), "secant": True}).add_load(at="B", m=m)
    assert arch.ask("B", "ux").exact == 2 * m * f * L / (3 * EI)
    leaf = built((L, 0), EI=EI * (1 - sp.Symbol("s", positive=True) / L)).add_load(at="B", fy=-F)
    assert leaf.ask("B", "uy").exact == -F * L**3 / (2 * EI) and not leaf.warnings
    wedge = built((L, 0), E=E, section="S").add_section("S", "rectangle", b=(b, 0), h=h).add_load(at="B", fy=-F)
    assert wedge.ask("B", "uy").exact == -6 * F * L**3 / (E * b * h**3)
