"""Relative movements, and the forces in free structures, against a stiffness solver's absolute results."""

import math
import os
import random
from collections import Counter

import pytest
from by_hand import GENERATORS

from compose.algebra.evaluate import approximate
from compose.api.question import DerivationRequest, QuestionRequest
from compose.hand.calculation import Calculation, Route
from compose.hand.routed import takes_a_table
from compose.hand.setting import BeyondHand
from compose.render.voice import Style

from oracle.free_frames import freed_frame, held, symmetric_loop
from oracle.stiffness import Frame, Unstable
from support import model

SEEDS = range(int(os.environ.get("MENSOLA_SWEEP", 16)))


def two_ends(rng, tables):
    """Half of the time they are images of each other, if the structure has any such."""
    ends = [(name, at_end) for name in tables["segments"] for at_end in (False, True)]
    first = rng.choice(ends)
    x, y = point_of(tables, first)
    xs = [point[0] for point in tables["nodes"].values()]
    images = [[min(xs) + max(xs) - x, y], [x, -y], [-x, -y]]
    others = [end for end in ends if point_of(tables, end) != [x, y] or is_released(tables, end) and end != first]
    mirrored = [end for end in others if point_of(tables, end) in images]
    return first, rng.choice(mirrored if mirrored and rng.random() < 0.6 else others)


def point_of(tables, end):
    return tables["nodes"][tables["segments"][end[0]]["nodes"][end[1]]]


def is_released(tables, end):
    return ("end_joint" if end[1] else "start_joint") in tables["segments"][end[0]]


def label(end):
    return f"{end[0]}@{'end' if end[1] else 'start'}"


def differences(tables, frame, first, second):
    """Those that exist."""
    here, there = frame.end(*first), frame.end(*second)
    found = {quantity: here[quantity] - there[quantity] for quantity in ("ux", "uy", "rz")}
    dx, dy = (a - b for a, b in zip(point_of(tables, first), point_of(tables, second)))
    if dx or dy:
        found["d"] = (found["ux"] * dx + found["uy"] * dy) / math.hypot(dx, dy)
    if not tables["supports"]:
        found = {quantity: value for quantity, value in found.items() if not {"ux": dy, "uy": dx}.get(quantity)}
    return found


def questions(generate):
    for seed in SEEDS:
        rng = random.Random(seed)
        try:
            tables = generate(rng)
            frame = Frame(tables) if tables["supports"] else held(tables)
        except Unstable:
            continue
        structure = model(tables, numeric=seed % 2 == 1 or generate is freed_frame)
        for _ in range(2):
            first, second = two_ends(rng, tables)
            expected = differences(tables, frame, first, second)
            asked = rng.sample(list(expected), min(len(expected), rng.choice([1, 1, 2])))
            yield seed, structure, label(first), label(second), {name: expected[name] for name in asked}
        if not tables["supports"]:
            quantity = rng.choice("NVM")
            yield seed, structure, label(first), None, {quantity: frame.end(*first)[quantity]}


@pytest.mark.parametrize("generate", [*GENERATORS, freed_frame, symmetric_loop], ids=lambda one: one.__name__)
def test_the_solver_and_the_hand_calculation_agree_with_differences_of_absolute_movements(generate):
    routes = Counter()
    for seed, structure, place, origin, expected in questions(generate):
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
