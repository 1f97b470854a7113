"""The numeric path, and what happens when exact arithmetic gives up."""

import pytest

import compose
from compose.engine.redundants.force_method import ForceMethod

from benchmarks import models
from support import on, same, span


@pytest.mark.parametrize("metre", [1, 1000])
def test_a_thousand_spans_in_metres_and_millimetres(metre):
    L, q, EI = 6 * metre, 10 / metre, 17500 * metre**2
    beam = compose.parse(models.continuous([L * i for i in range(1001)], -q, f"[defaults]\nEI = {EI}"), numeric=True)
    # Far from the ends each span is clamped; near one, the moments fall off by √3 − 2 a span.
    assert beam.ask("S500@mid", "uy").value == pytest.approx(-q * L**4 / (384 * EI), rel=1e-11)
    assert beam.ask("N999", "M").value == pytest.approx(-q * L**2 * (3 - 3**0.5) / 12, rel=1e-11)
    answer = beam.ask("N1000", "rz")
    assert answer.value == pytest.approx(q * L**3 / (24 * 3**0.5 * EI), rel=1e-11)
    assert answer.exact is None


def test_a_large_mechanism_is_refused_in_floats():
    with pytest.raises(compose.MechanismError, match="slide horizontally"):
        compose.parse(models.numeric_spans(1000).replace('"pin"', '"roller"'), numeric=True).ask("N1", "rz")


def test_a_building_in_floats_agrees_with_exact_arithmetic():
    exact, rounded = (compose.parse(models.building(4, 8), numeric=n).ask("N0_8", "ux").value for n in (False, True))
    assert rounded == pytest.approx(exact, rel=1e-10)


def test_a_long_chain_meets_no_recursion_limit():
    answer = compose.parse(models.chain(1500)).ask("N1500", "uy")
    assert same(answer.exact, "-q*(1500*L)^4/(8*EI)")
    assert "--full" in answer.explain() and len(answer.explain().splitlines()) < 200


def test_an_all_number_model_too_large_goes_numeric_and_says_so():
    answer = compose.parse(models.continuous([6 * i for i in range(1401)], -1, "[defaults]\nEI = 1")).ask("N700", "M")
    assert (answer.exact, answer.value) == (None, pytest.approx(-3))
    assert "floating point" in answer.explain()


def test_a_symbolic_model_too_large_suggests_values_and_then_takes_them():
    names = [f"a{i}" for i in range(14)]
    with pytest.raises(compose.ModelError, match="--set"):
        compose.parse(models.named_spans(names)).ask("N7", "M")
    answer = compose.parse(models.named_spans(names), values=dict.fromkeys([*names, "q"], 1)).ask("N7", "M")
    assert answer.exact.is_Rational and answer.value == pytest.approx(-1 / 12, rel=1e-3)


def test_a_law_with_no_closed_integral():
    with pytest.raises(compose.ModelError, match="No closed form"):
        span("fixed", None, on("-q*s^s")).ask("A", "Ry")
    assert span("fixed", None, on("-s^s"), length=1, defaults={"EI": 1}).ask("A", "Ry").value == pytest.approx(
        0.783430510712
    )


@pytest.mark.parametrize("study", ["solve", "series"])
def test_a_study_that_needs_closed_laws_does_not_ask_for_numbers_already_given(study):
    beam = span("pin", "roller", on("-s^s"), length=1, defaults={"EI": 1})
    with pytest.raises(compose.ModelError, match="Use ask") as refusal:
        getattr(beam, study)()
    assert "--set" not in str(refusal.value)


def test_one_solve_serves_every_question(monkeypatch):
    solves, original = [], ForceMethod.__init__
    monkeypatch.setattr(ForceMethod, "__init__", lambda *arguments: solves.append(original(*arguments)))
    frame = compose.parse(models.PORTAL)
    frame.ask("B", "ux"), frame.ask("BC@mid", "M"), frame.solve(), frame.influence("A", "Rm")
    assert len(solves) == 1
