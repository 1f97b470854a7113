"""The laws, extremes, energy and influence lines of random curved and tapered structures, against the oracle."""

import random

import numpy as np
import pytest
import sympy

from oracle.curved_questions import exercise, frame_in_numbers, seeds
from oracle.rod_frame import RodFrame
from oracle.stiffness_laws import properties
from support import model

SETTLEMENTS = {"dx": 0, "dy": 0, "dr": 0}


def close(expected):
    """A law in decimals may lose a few digits where its terms cancel."""
    return pytest.approx(expected, rel=1e-6, abs=1e-6)


def inside(piece):
    return 0.63 * piece["start"].value + 0.37 * piece["end"].value


def value_at(law, s, tables):
    values = tables.get("values", {}) | {"s": s}
    formula = law.rounded if law.exact is None else law.exact
    return float(formula.xreplace({symbol: sympy.Float(values[symbol.name], 40) for symbol in formula.free_symbols}))


def in_local_axes(oracle, name, s):
    """A section's results, with its displacement along the tangent and the normal."""
    section, rod = oracle.section(f"{name}@{s}"), oracle.rods[name]
    shift = complex(section["ux"], section["uy"]) / (rod.tangent(s) * rod.curve.heading)
    return section | {"u": shift.real, "v": shift.imag}


def assert_solved(tables, numeric):
    oracle, report = RodFrame(tables), model(tables, numeric=numeric).solve()
    if report["energy"] is not None:
        assert report["energy"]["strain"].value == close(oracle.strain_energy())
        assert report["energy"]["balanced"]
    for name, segment in report["segments"].items():
        for piece in segment["pieces"]:
            expected = in_local_axes(oracle, name, inside(piece))
            for quantity, law in piece["laws"].items():
                if law is not None:
                    assert value_at(law, inside(piece), tables) == close(expected[quantity]), (name, quantity)
        assert_extremes(oracle, name, segment["extremes"])


def results_at(oracle, name, s):
    """Each quantity's values in that section: the normal stress has one for each outer fibre."""
    section, rod = in_local_axes(oracle, name, s), oracle.rods[name]
    results = {quantity: [value] for quantity, value in section.items()}
    if "section" in rod.segment:
        shape = properties(rod.sections[rod.segment["section"]], rod.values, s, rod.curve.extent)
        results["sigma"] = [section["N"] / shape["A"] + side * section["M"] / shape["W"] for side in (1, -1)]
    return results


def assert_extremes(oracle, name, extremes):
    """Each is reached where it is said to be, and no section passes it."""
    samples = np.linspace(0.001, 0.999, 11) * oracle.rods[name].curve.extent
    sections = [results_at(oracle, name, s) for s in samples]
    for quantity in sorted(extremes.keys() & sections[0].keys()):
        for sign, bound in ((1, "max"), (-1, "min")):
            peak = extremes[quantity][bound][0]
            value, s = peak["value"].value, peak["places"][0]["s"].value
            either_side = [results_at(oracle, name, max(0, s + step)) for step in (-1e-10, 1e-10)]
            assert close(value) in [one for section in either_side for one in section[quantity]], (name, quantity, s)
            highest = max(sign * one for section in sections for one in section[quantity])
            assert highest < sign * value or highest == close(sign * value), (name, quantity)


def one_ordinate(piece, tables):
    """With its abscissa. A line that has no closed form is a table."""
    if piece["ordinate"] is None:
        point = piece["points"][3]
        return point["s"].value, point["value"].value
    return inside(piece), value_at(piece["ordinate"], inside(piece), tables)


def assert_influence(tables, question, numeric):
    line = model(tables, numeric=numeric).influence(question.place, question.quantity)
    supports = {node: support | SETTLEMENTS for node, support in tables["supports"].items()}
    for piece in line["pieces"]:
        s, ordinate = one_ordinate(piece, tables)
        unit_load = {"at": f"{piece['segment']}@{s}", "fy": -1}
        oracle = RodFrame(tables | {"supports": supports, "loads": [unit_load]})
        results = oracle.section(question.place) if "@" in question.place else oracle.reaction(question.place)
        assert ordinate == close(results[question.quantity]), question


@pytest.mark.parametrize("seed", seeds(7))
def test_the_report_of_an_exercise(seed):
    assert_solved(exercise(seed).tables, numeric=seed % 2 == 1)


@pytest.mark.parametrize("seed", seeds(2))
def test_the_report_of_a_frame(seed):
    assert_solved(frame_in_numbers(seed).tables, numeric=True)


@pytest.mark.parametrize("seed", seeds(7))
def test_an_influence_line(seed):
    trial = exercise(seed)
    assert_influence(trial.tables, random.Random(seed).choice(trial.questions()), numeric=seed % 2 == 1)
