"""SymPy expressions going in, and formulas coming out."""

import ast
import math

import pytest
import sympy
from sympy.physics import units

import compose

from support import example, on, same, span

s, L, q = sympy.symbols("s L q", positive=True)


def cantilever(length=L):
    beam = compose.Structure().add_node("A", 0, 0).add_node("B", length, 0).add_segment("AB", "A", "B")
    return beam.add_support("A", "fixed")


@pytest.mark.parametrize(
    ("law", "resultant"),
    [
        (q * sympy.Heaviside(s - L / 2), q * L / 2),
        (q * sympy.Heaviside(s - L / 2, 1), q * L / 2),
        (sympy.exp(1), sympy.E * L),
        (q * sympy.Abs(s - L / 2), q * L**2 / 4),
        (q * sympy.sinh(s / L), q * L * (sympy.cosh(1) - 1)),
        (sympy.Float(0.1) * sympy.sqrt(s), L ** sympy.Rational(3, 2) / 15),
        (sympy.Symbol("q_{0}", positive=True), sympy.Symbol("q_{0}", positive=True) * L),
        (sympy.Symbol("\\alpha", positive=True), sympy.Symbol("\\alpha", positive=True) * L),
        (2 * sympy.Symbol("kN", positive=True), 2 * sympy.Symbol("kN", positive=True) * L),
    ],
    ids=str,
)
def test_an_expression_keeps_its_meaning(law, resultant):
    answer = cantilever().add_load(on="AB", qy=-law).ask("A", "Ry")
    assert same(answer.exact, resultant) and answer.warnings == []


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (sympy.DiracDelta(s - L / 2), "point load"),
        (sympy.Piecewise((q, s < L / 2), (0, True)), "span"),
        (sympy.I * q, "imaginary"),
        (sympy.oo, "rigid"),
        (sympy.nan, "no meaning"),
        (sympy.Function("w")(s), "no meaning"),
        (sympy.Function("sin")(s), "no meaning"),
        (sympy.erf(s), "no meaning"),
        (sympy.Integral(s, s), "no meaning"),
        (sympy.Matrix([1]), "no meaning"),
        (sympy.Symbol("F'"), "name of a symbol"),
        (sympy.Symbol("q_0") + sympy.Symbol("q_{0}"), "Rename"),
        (q < L, "order fact"),
    ],
    ids=str,
)
def test_what_has_no_meaning_is_refused(value, words):
    with pytest.raises(compose.ModelError, match=words):
        cantilever().add_load(on="AB", qy=value).ask("A", "Ry")


def test_sympys_units():
    beam = cantilever(300 * units.cm).add_load(at="B", fy=-2 * units.kilo * units.newton).set_units("m", "kN")
    assert beam.ask("A", "Rm").value == 6


def test_plain_symbols_get_a_warning_and_go_in_by_name():
    plain, load = sympy.symbols("L q_{0}")
    answer = cantilever(plain).add_load(on="AB", qy=-load).ask("A", "Rm")
    assert len(answer.warnings) == 1 and "L, q_{0}" in answer.warnings[0]
    assert answer.subs({plain: plain, load: load}).diff(plain) == load * plain
    assert answer.subs(L=2, q_0=3, EI=7) == answer.subs([(plain, 2), (load, 3)]) == 6
    assert not answer.subs(plain, 0)
    for slip in ({"l": 2}, {"L": "__import__('os')"}):
        with pytest.raises(compose.ModelError):
            answer.subs(slip)


def test_a_value_of_a_report_takes_substitutions():
    assert example("propped_cantilever").solve()["energy"]["strain"].subs(L=2, p=10, EI=5) == 1


def test_json_formulas_are_python():
    found = span("fixed", None, on("-lambda*cos(s) - 2*lambda_ - 3*in"), length=1).ask("A", "Ry").to_dict()
    tree = ast.parse(found["results"]["Ry"]["exact"], mode="eval")
    names = {"lambda__": 1, "lambda_": 10, "in_": 100, "sin": math.sin}
    assert eval(compile(tree, "json", "eval"), names) == pytest.approx(math.sin(1) + 320)
