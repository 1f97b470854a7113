"""The explanation of a random curved or tapered structure ends at the oracle's value, by true lines."""

import random

import pytest
from by_hand import document_of, equations_of, plain

from oracle.curved_questions import exercise, frame_in_numbers, seeds
from render.arithmetic import false_equalities, numeric_value
from support import model

METHODS = ["composition", "virtual-work"]


def assert_explained(structure, question, method):
    equations = list(equations_of(document_of(structure, question.place, [question.quantity], method)))
    assert [plain([row.inline()]) for row in equations if false_equalities(row.inline())] == []
    stated = [numeric_value(row.chain()[-1][1]).middle for row in equations if row.boxed]
    four_digits = pytest.approx(question.expected, rel=1e-3, abs=1e-8 * question.size)
    assert stated and all(value == four_digits for value in stated), (question, stated)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", seeds(7))
def test_an_exercise_in_letters(seed, method):
    trial = exercise(seed)
    assert_explained(model(trial.tables), random.Random(seed).choice(trial.questions()), method)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", seeds(3))
def test_a_frame_in_numbers(seed, method):
    trial = frame_in_numbers(seed)
    assert_explained(model(trial.tables, numeric=True), random.Random(seed).choice(trial.questions()), method)
