"""Closed integrals, against mpmath's quadrature."""

import cProfile
import sys
import time

import mpmath
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import compose
from compose.algebra.integration import search

from support import formula, on, same, span

VALUES = {"q": 1, "L": sympy.Rational(13, 10), "a": sympy.Rational(21, 10), "k": sympy.Rational(7, 10), "EI": 1}
BY_RULE = [
    "sin(pi*s/L)",
    "s^2*cos(k*s + a)",
    "sin(s/L)^3*cos(s/L)^2",
    "sin(k*s)*cos(a*s)",
    "sin(s)*sin(s + 1)",
    "s*exp(-s/4)*sin(3*s)",
    "1 - exp(-k*s)",
    "cosh(s/L)^2",
    "2^(s/L)",
    "(s/L)^k",
    "s*(a + s)^(-7/3)",
    "1/(a - s)",
    "1/((a + s)^3*(L + 2*s))",
    "1/(L^2 + s^2)^2",
    "1/(s^2 + 3*s + 1)",
    "sqrt(L^2 - s^2)",
    "sqrt(s*(L - s))",
    "1/sqrt(a^2 + s^2)",
    "exp(-(s - k)^2/a^2)",
    "log(1 + s/L)^2",
    "log(a - s)/(a - s)",
    "atan(s/a)",
    "asin(s/L)",
    "sqrt(s)/(L + s)",
    "exp(sqrt(s/L))",
    "log(s/L)",
    "asinh(s/L)",
    "1/(a^2 + s^2)^(5/2)",
]


def tip_by_quadrature(law):
    s, length = sympy.Symbol("s", positive=True), VALUES["L"]
    load = sympy.sympify(law.replace("^", "**"), {"s": s, **VALUES})
    integrand = sympy.lambdify(s, load * s**2 * (3 * length - s) / 6, "mpmath")
    return float(mpmath.quad(integrand, [0, float(length)]).real)


@pytest.fixture
def no_search(monkeypatch):
    monkeypatch.setattr(search, "bounded_search", lambda *_: pytest.fail("a rule should have given this integral"))


@pytest.mark.parametrize("law", BY_RULE)
def test_a_rule_gives_a_real_closed_form(law, no_search):
    beam = span("fixed", None, on(f"q*({law})"), assume=["L < a"])
    found = beam.ask("B", "uy").subs({name: VALUES[name] for name in VALUES if name != "k" or "k" in law})
    assert complex(found) == pytest.approx(tip_by_quadrature(law), rel=1e-10)


@pytest.mark.parametrize("law", [*BY_RULE, "exp(sin(s))", "tanh(s)", "s^s", "1/(0.0001 + (s - k)^4)"])
def test_the_numeric_path_agrees(law, no_search):
    beam = span("fixed", None, on(law), values={name: str(value) for name, value in VALUES.items()}, numeric=True)
    expected = tip_by_quadrature(law) if "0.0001" not in law else narrow_peak()
    assert beam.ask("B", "uy").value == pytest.approx(expected, rel=1e-10)


def narrow_peak():
    def integrand(s):
        return s**2 * (3.9 - s) / 6 / (1e-4 + (s - 0.7) ** 4)

    return float(mpmath.quad(integrand, mpmath.linspace(0, 1.3, 27)))


FACTORS = ["s", "s^2", "sin(k*s)", "cos(k*s)", "sin(pi*s/L)", "cos(2*s - 1)", "exp(s/L)", "exp(-2*s)", "sinh(k*s)"]


@settings(max_examples=25)
@given(st.lists(st.sampled_from(FACTORS), min_size=1, max_size=3))
def test_any_product_of_waves(factors):
    law = "*".join(factors)
    answer = span("fixed", None, on(law), values={"L": "1.3", "k": "0.7", "EI": 1}).ask("B", "uy")
    assert answer.exact is not None and answer.value == pytest.approx(tip_by_quadrature(law), rel=1e-10)


def test_frequencies_that_meet_at_the_given_values():
    beam = span("fixed", None, on("sin(a*s)*sin(k*s)"), length="pi", values={"a": 1, "k": 1, "EI": 1})
    assert beam.ask("A", "Ry").value == pytest.approx(-mpmath.pi / 2)


def test_a_logarithm_whose_sign_is_open_keeps_its_bars():
    answer = span("fixed", None, {"at": "B", "fx": "log(L - a)"}).ask("AB@mid", "N")
    assert answer.subs(L=1, a=3) == answer.subs(L=3, a=1) == sympy.log(2) and "log(|" in answer.explain()
    resultant = span("fixed", None, on("-q/(a - s)"), values={"L": 1, "a": 2}).ask("A", "Ry")
    assert same(resultant.exact - formula("q*(log(a) - log(a - L))"), 0) and resultant.assumptions == ["L < a"]


def test_sympys_search_minds_neither_the_clock_nor_a_profiler(monkeypatch):
    ticks = iter(range(0, 10**12, 1000))
    for clock in ("monotonic", "time", "perf_counter"):
        monkeypatch.setattr(time, clock, lambda: next(ticks))
    with cProfile.Profile():
        hook = sys.getprofile()
        answer = span("fixed", None, on("1/(s^3 + 2)"), length=1).ask("A", "Ry")
        assert sys.getprofile() is hook
    assert float(answer.exact) == pytest.approx(-mpmath.quad(lambda s: 1 / (s**3 + 2), [0, 1]))


def test_sympys_search_stops_at_its_limit(monkeypatch):
    monkeypatch.setattr(search, "MAX_CALLS", 100)
    with pytest.raises(compose.ModelError, match="No closed form"):
        span("fixed", None, on("1/(s^3 + 3)"), length=1)


@pytest.mark.parametrize("numeric", [False, True])
@pytest.mark.parametrize("law", ["exp(-10*s)", "-log(s/4)", "1/(1 + s^2)^1.5", "1/sqrt((s - 5)^2 + 1)"])
def test_the_largest_moment_under_a_curved_law(law, numeric):
    load = sympy.lambdify(sympy.Symbol("s"), sympy.sympify(law), "mpmath")
    left = mpmath.quad(lambda s: load(s) * (4 - s) / 4, [0, 0.5, 4])
    peak = mpmath.findroot(lambda x: left - mpmath.quad(load, [0, x]), (1e-3, 4), solver="illinois", maxsteps=200)
    report = span("pin", "roller", on(f"-({law})"), length=4, defaults={"EI": 1000}, numeric=numeric).solve()
    assert report["largest"]["M"][0]["value"].value == pytest.approx(
        float(mpmath.quad(lambda s: load(s) * s, [0, peak]))
    )


def test_a_decaying_load_prints_no_e_that_could_be_a_modulus():
    resultant = span("fixed", None, on("-q*exp(-s/L)")).ask("A", "Ry").exact
    assert same(resultant, "q*L*(1 - exp(-1))") and "E" not in str(resultant)
