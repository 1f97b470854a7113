"""Random curved and tapered structures, against numerical integration of the rod's equations."""

import random

import pytest

import compose

from oracle.curved_frames import random_curved_frame
from oracle.curved_questions import exercise, frame_in_letters, frame_in_numbers, seeds
from oracle.rod_frame import RodFrame
from oracle.stiffness import Unstable
from support import model


def some(questions, seed, count=5):
    return random.Random(seed).sample(questions, count)


def assert_answered(structure, questions):
    for question in questions:
        found = structure.ask(question.place, question.quantity).value
        assert question.is_answered_by(found), (question, found)


@pytest.mark.usefixtures("either_method")
@pytest.mark.parametrize("seed", seeds(16))
def test_the_numeric_path(seed):
    trial = frame_in_numbers(seed)
    assert_answered(model(trial.tables, numeric=True), trial.questions())


@pytest.mark.parametrize("seed", seeds(5))
@pytest.mark.parametrize("generate", [frame_in_numbers, frame_in_letters])
def test_the_default_path(generate, seed):
    trial = generate(seed)
    assert_answered(model(trial.tables), some(trial.questions(), seed))


@pytest.mark.parametrize("seed", seeds(10))
def test_the_formula_of_an_exercise(seed):
    trial = exercise(seed)
    structure = model(trial.tables)
    for question in some(trial.questions(), seed):
        answer = structure.ask(question.place, question.quantity)
        assert question.is_answered_by(answer.value), (question, answer.value)
        assert question.is_answered_by(float(answer.subs(trial.tables["values"]))), question


@pytest.mark.parametrize("seed", seeds(40))
def test_a_mechanism_is_refused(seed):
    tables = random_curved_frame(random.Random(seed))
    try:
        RodFrame(tables)
    except Unstable:
        with pytest.raises(compose.MechanismError):
            model(tables, numeric=True).ask("A", "uy")
