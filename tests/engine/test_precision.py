"""Floating point where it would lose its digits, and exact arithmetic where it would take too long."""

import json
import random

import pytest
from flint import fmpq

import compose
from compose.algebra.wide import Precision
from compose.engine.arithmetic import ladder, precision
from compose.engine.elimination import matrices

from benchmarks import models
from oracle.frames import random_frame
from support import TIP, model, on, span


@pytest.fixture(params=["small", "large"])
def size(request, monkeypatch):
    """A large model starts in ordinary floats, and must notice by itself that they will not do."""
    if request.param == "large":
        monkeypatch.setattr(ladder, "MAX_ALWAYS_WIDE", 0)


@pytest.mark.parametrize("softness", [1e-6, 1e-12, 1e-40])
def test_soft_springs_beside_a_stiff_beam(size, softness):
    tables = {
        "defaults": {"EI": 1e4},
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [9, 0]},
        "segments": {"AB": ["A", "B"], "BC": ["B", "C"]},
        "supports": {"A": {"type": "pin", "kr": softness}, "B": "roller", "C": {"type": "spring", "ky": softness}},
        "loads": [{"on": "BC", "qy": -1}],
    }
    overhang = -(5**3) * (4 * 4 + 3 * 5) / 24e4
    assert model(tables, numeric=True).ask("C", "uy").value == pytest.approx(overhang, rel=1e-8)


@pytest.mark.parametrize("power", [20, 40, 60])
def test_a_steep_law(size, power):
    beam = span("fixed", None, on(f"-(2*s/3 - 1)^{power}"), length=3, defaults={"EI": 1}, numeric=True)
    assert beam.ask("A", "Ry").value == pytest.approx(3 / (power + 1), rel=1e-12)
    assert beam.solve()["largest"]["M"][0]["value"].value == pytest.approx(-4.5 / (power + 1), rel=1e-12)


def test_a_law_that_hardly_changes(size):
    report = span("fixed", None, on("-exp(-s/1e12)"), length=2, defaults={"EI": 1}, numeric=True).solve()
    assert report["largest"]["v"][0]["value"].value == pytest.approx(-2, rel=1e-10) and report["energy"]["balanced"]


def test_a_structure_far_from_the_origin(size):
    nodes = {"A": ["1e15", 0], "B": ["1e15 + 30.3", 0]}
    rounded = span("fixed", None, TIP, nodes=nodes, values={"F": 3, "EI": 1}, numeric=True)
    assert rounded.ask("B", "uy").value == pytest.approx(-(30.3**3), rel=1e-12)


@pytest.mark.parametrize("seed", range(30))
def test_frames_with_extreme_stiffnesses_against_exact_arithmetic(size, seed):
    rng = random.Random(seed)
    while True:
        tables, decades = random_frame(rng), rng.choice([3, 8, 25])
        for entry in (*tables["segments"].values(), *tables["supports"].values()):
            for key in sorted(entry.keys() & {"EI", "EA", "GAs", "kx", "ky", "kr"}):
                entry[key] = f"{entry[key]}e{rng.randint(-decades, decades)}"
        places = [f"{name}@end" for name in tables["segments"]]
        try:
            exact = model(tables)
            if exact.ask(places[0], "uy").exact is not None:
                break
        except compose.ModelError:
            continue
    rounded = model(tables, numeric=True)
    for quantities in (("ux", "uy", "rz"), ("N", "V", "M")):
        expected, found = ([s.ask(p, q).value for p in places for q in quantities] for s in (exact, rounded))
        assert found == pytest.approx(expected, rel=0, abs=1e-9 * max(map(abs, expected)) + 1e-300)


def test_an_ordinary_large_model_stays_in_floats():
    for text in (models.numeric_spans(200), models.building(5, 8)):
        answer = compose.parse(text, numeric=True).ask("S0@mid" if "S0" in text else "N0_8", "ux")
        assert answer._outcome.model.numbers.precision is None


def test_a_model_too_large_for_more_digits_warns(monkeypatch):
    monkeypatch.setattr(matrices, "_MAX_PRODUCTS", 10)
    monkeypatch.setattr(precision, "expected_loss", lambda model: 12.0)
    answer = compose.parse(models.numeric_spans(30), numeric=True).ask("N0", "rz")
    assert "Rounding may have cost" in answer.warnings[0]


def test_wide_numbers_keep_their_digits_and_drop_their_noise():
    one = Precision(60).number(fmpq(1))
    assert ((one + 1e-25) - 1) * 1e25 == pytest.approx(1, rel=1e-15)
    assert not (one / 3) * 3 - 1 and (2 * one).sqrt() ** 2 == 2
    assert (one / 3 * fmpq(3, 10)).without_noise() == fmpq(1, 10)


def arch(count, **tables):
    nodes = {f"N{i}": [20 * i / count, round(16 * i * (count - i) / count**2, 2)] for i in range(count + 1)}
    segments = {f"S{i}": [f"N{i}", f"N{i + 1}"] for i in range(count)}
    supports = {"N0": "fixed", f"N{count}": "fixed"}
    return model(
        {"nodes": nodes, "segments": segments, "supports": supports, "loads": [{"at": "N2", "fy": -10}]} | tables
    )


def test_many_roots_go_to_floating_point_and_a_few_stay_exact():
    assert arch(6, defaults={"EI": 1e5}).solve().to_dict()["arithmetic"] == "exact"
    report = arch(40, defaults={"EI": 1e5}).solve()
    assert report.to_dict()["arithmetic"] == "numeric" and report["energy"]["balanced"]
    assert report["reactions"]["N0"]["Ry"].value + report["reactions"]["N40"]["Ry"].value == pytest.approx(10)


def test_earlier_questions_do_not_crowd_out_later_ones():
    beam = span("pin", "roller", on("-q*sin(pi*s/L)"))
    answers = [beam.ask(f"AB@{i}*L/601", "M") for i in range(1, 140)]
    assert answers[-1].to_dict()["arithmetic"] == "exact" and answers[-1].exact is not None


@pytest.mark.parametrize("command", [["ask", "-", "B", "uy"], ["solve", "-"]])
def test_a_result_beyond_a_floats_range(run, command):
    text = 'nodes = { A = [0, 0], B = [1e59, 0] }\nsegments.AB = { nodes = ["A", "B"], EI = 1e-59 }\n'
    text += 'supports.A = "fixed"\nloads = [{ on = "AB", qy = 1e59 }]'
    code, out, _ = run(*command, "--format", "json", stdin=text)
    assert code == 0 and json.loads(out, parse_constant=pytest.fail)["arithmetic"] == "exact"
    code, out, _ = run(*command, stdin=text)
    assert code == 0 and "nan" not in out and "inf" not in out and "1.250e353" in out  # wl⁴/(8EI)
    code, _, err = run(*command, "--numeric", stdin=text)
    assert code == 2 and "too large for a floating-point number" in err


@pytest.mark.parametrize("stiffness", [1e6, 1e12, 1e16])
def test_a_stiff_beam_that_tilts_with_its_supports(stiffness):
    nodes = {f"N{i}": [i, 0] for i in range(31)}
    segments = {f"S{i}": [f"N{i}", f"N{i + 1}"] for i in range(30)}
    supports = {f"N{i}": {"type": "roller" if i else "pin", "dy": f"-{i}/100"} for i in range(31)}
    tables = {"nodes": nodes, "segments": segments, "supports": supports, "loads": [{"on": list(segments), "qy": -1}]}
    beam = model(tables | {"defaults": {"EI": stiffness}}, numeric=True)
    assert beam.ask("N29", "M").value == pytest.approx(-(3 - 3**0.5) / 12, rel=1e-8)


def test_a_scale_with_a_value_counts_as_numbers():
    def scaled(count):
        nodes = {f"N{i}": [f"{i}*L", f"{i * (count - i)}*L/{count + 3}"] for i in range(count + 1)}
        return arch(count, nodes=nodes, values={"L": 2, "EI": 1e5}).ask("N2", "uy")

    assert {symbol.name for symbol in scaled(4).exact.free_symbols} == {"L", "EI"}
    assert scaled(40).to_dict()["arithmetic"] == "numeric"
