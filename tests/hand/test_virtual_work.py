"""The calculation by virtual work, against the independent stiffness solver."""

import random

import pytest

from compose.algebra.evaluate import approximate
from compose.api.question import QuestionRequest
from compose.hand.setting import BeyondHand, Setting
from compose.hand.virtual_work import WorkCalculation
from compose.hand.work_plan import best_systems

from oracle.frames import random_frame
from oracle.stiffness import Frame, Unstable
from oracle.trusses import random_truss
from support import model

SEEDS = range(40)


def worked(structure, place, quantities):
    question = QuestionRequest(place=place, quantities=tuple(quantities)).put_to(structure._problem).question
    setting = Setting(question, 24, halve=True)
    if setting.degree > 4:
        raise BeyondHand
    return dict(zip(quantities, map(approximate, WorkCalculation(best_systems(setting)).values()), strict=True))


@pytest.mark.parametrize("generate", [random_frame, random_truss])
def test_movements_forces_and_reactions(generate):
    count = 0
    for seed in SEEDS:
        rng = random.Random(seed)
        tables = generate(rng)
        try:
            frame = Frame(tables)
        except Unstable:
            continue
        structure = model(tables, numeric=seed % 2 == 1)
        segment, support = rng.choice(list(tables["segments"])), rng.choice(list(tables["supports"]))
        for place, expected in ((f"{segment}@end", frame.end(segment, True)), (support, frame.reaction(support))):
            try:
                found = worked(structure, place, list(expected))
            except BeyondHand:
                continue
            assert found == pytest.approx(expected, rel=1e-7, abs=1e-7 * max(1, *map(abs, expected.values()))), seed
            count += 1
    assert count > len(SEEDS) / 2
