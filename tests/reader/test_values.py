"""Moduli and sizes on a segment, steps in a load, and values that are negative or zero."""

import mpmath
import pytest
import sympy

import compose

from support import TIP, model, on, same, span


def test_moduli_and_sizes_give_the_stiffnesses():
    beam = span("fixed", None, TIP | {"fx": "P"}, defaults={"E": "E", "G": "G", "I": "I", "A": "A", "As": "As"})
    assert same(beam.ask("B", "uy").exact, "-F*L^3/(3*E*I) - F*L/(G*As)")
    assert same(beam.ask("B", "ux").exact, "P*L/(E*A)")
    assert span("fixed", None, {"at": "B", "fx": 1}, defaults={"E": 2, "I": 3}).ask("B", "ux").exact == 0


@pytest.mark.parametrize(
    ("defaults", "own", "stiffness"),
    [
        ({"E": 2, "I": 3}, {"I": 5}, 10),
        ({"E": 2, "I": 3}, {"E": 7}, 21),
        ({"E": 2, "I": 3}, {"EI": 11}, 11),
        ({"EI": 11}, {"E": 2, "J": 3}, 6),
        ({"E": 2, "I": 3}, {"section": "R"}, 16),
        ({"E": 2, "section": "R"}, {"I": 5}, 10),
    ],
)
def test_a_segments_own_keys_come_first(defaults, own, stiffness):
    tables = {
        "segments": {"AB": {"nodes": ["A", "B"], **own}},
        "sections": {"R": {"shape": "rectangle", "b": 12, "h": 2}},
    }
    assert same(span("fixed", None, TIP, defaults=defaults, **tables).ask("B", "uy").exact, f"-F*L^3/(3*{stiffness})")


@pytest.mark.parametrize(
    ("law", "moment"),
    [
        ("-q*Heaviside(s - a)", "q*(L^2 - a^2)/2"),
        ("-q*heaviside(a - s)", "q*a^2/2"),
        ("-q*(Heaviside(4s - L) - Heaviside(s/L - 1/2))", "3*q*L^2/32"),
        ("-q*(s - a)*Heaviside(s - a)", "q*(L - a)^2*(2*L + a)/6"),
        ("-q*sqrt(s - L/2)*Heaviside(s - L/2)", "q*(L/2)^(5/2)*16/15"),
        ("-q*abs(s - L/2)", "q*L^3/8"),
        ("-q*Heaviside(s)*Heaviside(L)", "q*L^2/2"),
    ],
)
def test_steps(law, moment):
    assert same(span("fixed", None, on(law)).ask("A", "Rm").exact, moment)


@pytest.mark.parametrize("numeric", [False, True])
def test_a_step_with_units_and_a_span(numeric):
    load = on("-2 kN/m*Heaviside(s - 1500 mm)", span=["1 m", "3 m"])
    beam = span("fixed", None, load, length="4 m", defaults={"EI": "1 kNm2"}, numeric=numeric)
    assert beam.ask("A", "Rm").value == pytest.approx(3 * 2.25)


@pytest.mark.parametrize(
    "name",
    [
        "asin",
        "acos",
        "atan",
        "sinh",
        "cosh",
        "tanh",
        "coth",
        "sech",
        "csch",
        "asinh",
        "acosh",
        "atanh",
        "cot",
        "sec",
        "csc",
        "log10",
    ],
)
def test_functions(name):
    x = "1.7" if name == "acosh" else "0.3"
    expected = float(getattr(mpmath, name)(float(x)))
    answer = span("fixed", None, {"at": "B", "fx": f"{name}(k)"}, values={"k": x}).ask("AB@mid", "N")
    assert answer.value == pytest.approx(expected) and float(answer.subs(k=float(x))) == pytest.approx(expected)


@pytest.mark.parametrize(("force", "word"), [(5, "downward"), (-5, "upward")])
def test_the_direction_follows_a_negative_value(force, word):
    answer = span("fixed", None, TIP, values={"F": force, "L": 3, "EI": 2000}).ask("B", "uy")
    assert answer.value == pytest.approx(-force * 9 / 2000) and word in answer.explain().splitlines()[0]
    assert float(answer.subs(F=force, L=3, EI=2000)) == pytest.approx(answer.value)


@pytest.mark.parametrize("q", [-3, 0, 3])
def test_extremes_under_a_load_of_either_sign(q):
    report = span("pin", "roller", on("-q"), values={"q": q, "L": 4, "EI": 1}).solve()
    found = report["segments"]["AB"]["extremes"]["M"]
    assert [found[key][0]["value"].value for key in ("max", "min")] == [max(2 * q, 0), min(2 * q, 0)]


@pytest.mark.parametrize("rise", [-1, 0, 1])
def test_a_coordinate_of_either_sign_or_zero(rise):
    def gable(height, **tables):
        nodes = {"A": ["x0" if tables else -2, 0], "B": [1, height], "C": [4, 0]}
        frame = {"nodes": nodes, "segments": {"AB": ["A", "B"], "BC": ["B", "C"]}, "loads": [{"at": "B", "fy": -1}]}
        return model(frame | {"supports": {"A": "pin", "C": "pin"}, "defaults": {"EI": 1}} | tables).ask("B", "uy")

    # Bent at B, two inextensible bars carry the load without moving. In line they bend.
    assert gable("f", values={"f": rise, "x0": -2}).value == gable(rise).value == (0 if rise else -4.5)


def test_a_spring_of_zero_stiffness_is_no_spring():
    beam = span("fixed", {"type": "roller", "kr": "k"}, {"at": "B", "m": "M"}, values={"k": 0})
    assert same(beam.ask("B", "rz").exact, "M*L/(4*EI)")


def test_a_root_of_a_negative_symbol_stays_real():
    answer = span("fixed", None, {"at": "B", "fx": "sqrt(-c) + sqrt(c^2)"}, values={"c": -4}).ask("AB@mid", "N")
    assert answer.value == 6 and answer.subs(c=-4) == sympy.Integer(6)


@pytest.mark.parametrize("values", [{"EI": 0}, {"EI": -1}, {"L": 0}, {"L": -1}])
def test_a_sign_that_is_needed(values):
    with pytest.raises(compose.ModelError, match="must be positive|zero length|negative value"):
        span("fixed", None, TIP, values=values)


@pytest.mark.parametrize("numeric", [False, True])
def test_a_step_whose_slope_is_zero(numeric):
    loads = on("q*abs(k*s - a) - Heaviside(k*s - a)"), on(["p", 1], span=["c", 3])
    values = {"L": 4, "q": -2, "k": 0, "a": 1, "p": 1, "c": 4, "EI": 1}
    report = span("pin", "roller", *loads, values=values, numeric=numeric).solve()
    assert report["reactions"]["A"]["Ry"].value == pytest.approx(4 - 1 / 8)


@pytest.mark.parametrize(("a", "place"), [(2, "AB@mid"), (4, "AB@end"), (0, "AB@start")])
def test_values_that_put_a_load_at_the_asked_section(a, place, tmp_path):
    beam = span("pin", "roller", {"at": "AB@a", "fy": -10}, on(-1), values={"a": a, "L": 4, "EI": 1e4})
    assert "V jumps" in beam.ask(place, "V").warnings[0] and beam.ask(place, "M").warnings == []
    beam.solve().save(tmp_path / "out.html")
    beam.derive(tmp_path / "out.html", place, "uy")


@pytest.mark.parametrize(
    "tables",
    [
        {"loads": [{"at": "B", "fy": "F/(a - 1)"}]},
        {"loads": [TIP], "defaults": {"EI": "EI/(a - 1)"}},
        {"loads": [{"at": "AB@L/(a - 1)", "m": "C"}]},
        {"loads": [on("q*Heaviside(s - L/(a - 1))")]},
        {"loads": [TIP], "assume": ["b < L/(a - 1)"]},
    ],
)
def test_a_divisor_that_some_of_the_values_make_zero(tables):
    with pytest.raises(compose.ModelError, match="divides by zero|does not hold at these values"):
        span("fixed", None, values={"a": 1}, **tables).ask("B", "uy").explain()
