"""Relative movements, and the forces in free structures, against a stiffness solver's absolute results."""

import os
from collections import Counter

import pytest
from by_hand import GENERATORS
from questions.pairs import questions

from compose.algebra.evaluate import approximate
from compose.api.question import DerivationRequest, QuestionRequest
from compose.hand.calculation import Calculation, Route
from compose.hand.routed import takes_a_table
from compose.hand.setting import BeyondHand
from compose.render.voice import Style

from oracle.free_frames import freed_frame, symmetric_loop

SEEDS = range(int(os.environ.get("MENSOLA_SWEEP", 16)))


@pytest.mark.parametrize("generate", [*GENERATORS, freed_frame, symmetric_loop], ids=lambda one: one.__name__)
def test_the_solver_and_the_hand_calculation_agree_with_differences_of_absolute_movements(generate):
    routes = Counter()
    for seed, structure, place, origin, expected in questions(generate, SEEDS):
        words = {"place": place, "relative_to": origin, "quantities": tuple(expected)}
        question = QuestionRequest(**words).put_to(structure._problem).question
        wanted = pytest.approx(list(expected.values()), rel=1e-8, abs=1e-8)
        found = [structure.ask(place, name, relative_to=origin).value for name in expected]
        assert found == wanted, (seed, words)
        if takes_a_table(question):
            continue
        style = Style(illustrated=seed % 8 == 0, can_fold=seed % 8 == 0, signs="down-cw" if seed % 3 else "up-ccw")
        assert DerivationRequest(**words, style=style).put_to(structure._problem).document.blocks
        try:
            calculation = Calculation(Route(question, full=False))
        except BeyondHand:
            routes["summary"] += 1
            continue
        assert [approximate(value) for value in calculation.values()] == wanted, (seed, words)
        half = calculation.setting.half
        routes["whole" if half is None else "quarter" if half.outer else "half"] += 1
    assert routes["summary"] < routes.total() / 2
    if generate is symmetric_loop:
        assert routes["quarter"] and routes["half"]
