import random

import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

from compose.api.question import QuestionRequest
from compose.printing.messages import quoted
from compose.studies.integration import ElasticLine
from compose.studies.virtual_work import virtual_work

from oracle.frames import random_frame
from oracle.stiffness import Frame, Unstable
from support import TIP, case, example, formula, model, on, same, span


def only(candidates):
    (candidate,) = candidates
    return candidate["value"], candidate["places"]


def test_propped_cantilever():
    report = example("propped_cantilever").solve()
    (piece,) = report["segments"]["AB"]["pieces"]
    assert same(report["reactions"]["B"]["Ry"].exact, "3*p*L/8")
    assert same(piece["laws"]["v"].exact, "-p*s^2*(3*L^2 - 5*L*s + 2*s^2)/(48*EI)")
    assert same(piece["reduced"]["M"].exact, "p*L^2*(-1/8 + 5*xi/8 - xi^2/2)")
    value, (place,) = only(report["largest"]["v"])
    assert same(value.exact, "-(39 + 55*sqrt(33))*p*L^4/(65536*EI)") and same(place["s"].exact, "L*(15 - sqrt(33))/16")
    assert [point["s"].exact for point in report["contraflexure"]] == [formula("L/4")]
    energy = report["energy"]
    for key, sign in (("bending", 1), ("external_work", 1), ("potential", -1), ("complementary", 1)):
        assert same(energy[key].exact, f"{sign}*p^2*L^5/(640*EI)")


def test_triangular_load():
    largest = case("simple_rising").solve()["largest"]
    assert same(only(largest["v"])[1][0]["s"].exact, "L*sqrt(1 - 2*sqrt(2/15))")
    assert same(only(largest["M"])[0].exact, "p*L^2/(9*sqrt(3))")


def test_a_sine_load_peaks_at_midspan():
    value, (place,) = only(case("simple_sine").solve()["largest"]["v"])
    assert same(value.exact, "-p*L^4/(pi^4*EI)") and same(place["s"].exact, "L/2")


def test_constant_stretches_and_jumps():
    report = span("pin", "roller", *({"at": f"AB@{s}", "fy": "-F"} for s in ("L/3", "2L/3"))).solve()
    value, (place,) = only(report["largest"]["M"])
    assert [x.exact for x in (value, place["s"], place["until"])] == list(formula("F*L/3, L/3, 2*L/3"))
    assert only(report["segments"]["AB"]["extremes"]["N"]["max"])[1][0]["until"].exact == formula("L")
    report = span("pin", "roller", {"at": "AB@L/4", "m": "C"}).solve()
    moments = report["segments"]["AB"]["extremes"]["M"]
    assert [only(moments[key])[0].exact for key in ("max", "min")] == list(formula("C/4, -3*C/4"))
    assert [point["s"].exact for point in report["contraflexure"]] == [formula("L/4")]


def test_an_open_winner_is_listed_and_values_settle_it():
    open_ = case("simple_force_anywhere").solve()
    assert [str(c["value"].exact) for c in open_["largest"]["V"]] == ["P*(L - a)/L", "-P*a/L"]
    assert "depends on the values of the symbols" in open_.explain()
    value, (place,) = only(
        case("simple_force_anywhere", values={"a": 1, "L": 4, "P": 1, "EI": 1}).solve()["largest"]["v"]
    )
    assert (value.value, place["s"].value) == pytest.approx((-(15**1.5) / (36 * 3**0.5), 4 - 5**0.5))


def test_a_root_without_radicals_is_rounded_and_found_on_both_end_spans():
    value, places = only(example("continuous_beam").solve()["largest"]["v"])
    assert value.exact is None and [place["segment"] for place in places] == ["AB", "CD"]
    assert float(value.rounded / formula("q*L^4/EI")) == pytest.approx(-0.0068842, rel=1e-4)


def test_no_false_contraflexure_in_floats():
    assert (
        span("fixed", None, on([-0.7, 0]), length=3.1, defaults={"EI": 1}, numeric=True).solve()["contraflexure"] == []
    )
    assert [p["segment"] for p in example("gerber_beam").solve()["contraflexure"]] == ["AB"]


def test_energy_by_kind():
    beam = span({"type": "pin", "kr": "k"}, None, TIP | {"fx": "P"}, defaults={"EA": "EA", "GAs": "GAs"})
    energy = beam.solve()["energy"]
    expected = {
        "bending": "F^2*L^3/(6*EI)",
        "axial": "P^2*L/(2*EA)",
        "shear": "F^2*L/(2*GAs)",
        "springs": "F^2*L^2/(2*k)",
    }
    assert all(same(energy[key].exact, value) for key, value in expected.items())


@given(st.integers(0, 10**9), st.booleans())
def test_laws_integration_and_virtual_work_against_the_stiffness_solver(seed, numeric):
    tables = random_frame(random.Random(seed))
    try:
        frame = Frame(tables)
    except Unstable:
        assume(False)
    structure, name = model(tables, numeric=numeric), list(tables["segments"])[-1]
    expected, report = frame.end(name, True), structure.solve()
    tolerance = {"rel": 1e-7, "abs": 1e-7 * max(1, *map(abs, expected.values()))}
    assert report["energy"]["balanced"]
    last = report["segments"][name]["pieces"][-1]
    for key in ("M", "rz"):
        assert float(last["laws"][key].rounded.subs(formula("s"), last["end"].value)) == pytest.approx(
            expected[key], **tolerance
        )
    question = QuestionRequest(place=f"{name}@end", quantities=tuple(expected)).put_to(structure._problem).question
    line, number = ElasticLine(question.model, question.order), lambda x: float(formula(quoted(x)))
    assert {r.quantity: number(line.value(r)) for r in question.results} == pytest.approx(expected, **tolerance)
    for result in question.results[:3]:
        work = virtual_work(question.solution, question.order, result.where, result.quantity)
        assert number(work.value) == pytest.approx(expected[result.quantity], **tolerance)


def test_a_lone_peak_wins_whatever_the_symbols():
    beam = span("pin", "roller", {"at": "AB@a", "fy": "-P"}, assume=["a > L/2"])
    value, _ = only(beam.solve()["largest"]["v"])
    near = value.exact.subs({formula("a"): formula("3*L/4")})
    assert same(near, "-P*(L/4)*(L^2 - (L/4)^2)^(3/2)/(9*sqrt(3)*L*EI)")


def test_a_peak_that_may_not_be_real_stays_a_candidate():
    # The slope is zero inside AB only while the settlement is small; after that the lowest point is B.
    beam = span("pin", {"type": "roller", "dy": "-d"}, {"at": "A", "m": "-C"})
    candidates = beam.solve()["segments"]["AB"]["extremes"]["v"]["min"]
    assert any(same(c["value"].exact, "-d") for c in candidates)
    assert [place["certain"] for c in candidates for place in c["places"]].count(False) == 1


def test_the_energy_under_a_power_law_of_any_exponent():
    s, x = sympy.symbols("s x")
    energy = span("fixed", None, on("-p*(s/L)^k")).solve()["energy"]
    for exponent in (1, 4):
        moment = sympy.integrate(s**exponent * (s - x), (s, x, 1))
        assert energy["bending"].subs(p=1, L=1, EI=1, k=exponent) == sympy.integrate(moment**2 / 2, (x, 0, 1))
    assert energy["balanced"]
