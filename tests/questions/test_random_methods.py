"""Relative movements by virtual work, by integration and as influence lines, against a stiffness solver."""

import os
import random
from collections import Counter

import pytest
from by_hand import GENERATORS, equations_of
from questions.pairs import differences, label, questions, two_ends

from compose.api.question import DerivationRequest
from compose.printing.text import PLAIN
from compose.render.voice import Style

from oracle.free_frames import freed_frame, freed_truss, symmetric_loop
from oracle.stiffness import Frame, Unstable
from oracle.trusses import random_truss
from render.arithmetic import false_equalities, numeric_value
from support import formula, model

SEEDS = range(int(os.environ.get("MENSOLA_SWEEP", 4)))
FREE = [freed_frame, freed_truss, symmetric_loop]
REVERSED = {"up-ccw": (), "down-ccw": ("uy",), "down-cw": ("uy", "rz")}


def name_of(generate):
    return generate.__name__


def is_printed(side, expected):
    """To its digits; nothing that holds a letter is."""
    value = numeric_value(side)
    return value is not None and value.low - 1e-7 <= expected <= value.high + 1e-7


def wrong_lines(document, expected):
    """Each box holds its expected value, as does every sum that leads to it; and equal sides are equal."""
    lines = list(equations_of(document))
    boxes = [line for line in lines if line.boxed][-len(expected) :]  # a terminal also gets them first
    assert len(boxes) == len(expected)
    wrong = [box for box, value in zip(boxes, expected) if not is_printed([*box.sides, *box.about][-1], value)]
    for box, value in zip(boxes, expected):
        sums = [line for line in lines if line.sides[0] == box.sides[0] and numeric_value(line.sides[-1])]
        wrong += [line for line in sums if not is_printed(line.sides[-1], value)]
    wrong += [line for line in lines if len(line.sides) > 1 and false_equalities(line.inline())]
    return [PLAIN.write(line.inline()) for line in wrong]


@pytest.mark.parametrize("method", ["virtual-work", "integration"])
@pytest.mark.parametrize("generate", [*GENERATORS, random_truss, *FREE], ids=name_of)
def test_each_method_arrives_at_the_difference_of_absolute_movements(generate, method):
    counts = Counter()
    for seed, structure, place, origin, expected in questions(generate, SEEDS):
        words = {"place": place, "relative_to": origin, "quantities": tuple(expected)}
        signs = list(REVERSED)[seed % 3]
        style = Style(signs=signs, illustrated=seed % 8 == 3, can_fold=seed % 8 == 3)
        document = DerivationRequest(**words, method=method, style=style).put_to(structure._problem).document
        shown = [-value if name in REVERSED[signs] else value for name, value in expected.items()]
        assert not wrong_lines(document, shown), (seed, words)
        counts["documents"] += 1
        counts["values"] += len(shown)
    assert counts["values"]


@pytest.mark.parametrize("generate", [*GENERATORS, random_truss], ids=name_of)
def test_an_influence_line_is_the_relative_movement_under_a_unit_load(generate):
    checked = 0
    for seed in SEEDS:
        rng = random.Random(seed)
        tables = generate(rng)
        try:
            frame = Frame(tables)
        except Unstable:
            continue
        first, second = two_ends(rng, tables)
        quantity = rng.choice(list(differences(tables, frame, first, second)))
        beams = [name for name, segment in tables["segments"].items() if segment.get("type") != "bar"]
        path, couple = rng.choice(beams or list(tables["segments"])), bool(beams) and seed % 3 == 2
        line = model(tables, numeric=seed % 2 == 1).influence(
            label(first), quantity, relative_to=label(second), along=[path], couple=couple
        )
        (piece,) = line["pieces"]
        s = round(rng.uniform(0.1, 0.9) * piece["end"].value, 2)
        loaded = unloaded(tables) | {"loads": [{"at": f"{path}@{s}", **({"m": 1} if couple else {"fy": -1})}]}
        expected = differences(tables, Frame(loaded), first, second)[quantity]
        law = piece["ordinate"].rounded if piece["ordinate"].exact is None else piece["ordinate"].exact
        assert float(law.subs(formula("s"), s)) == pytest.approx(expected, rel=1e-6, abs=1e-7), (seed, quantity)
        checked += 1
    assert checked


def unloaded(tables):
    """With no settlement either."""
    supports = {
        node: {key: value for key, value in support.items() if key not in ("dx", "dy", "dr")}
        for node, support in tables["supports"].items()
    }
    return tables | {"supports": supports}
