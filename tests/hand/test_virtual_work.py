"""The calculation by virtual work, against the independent stiffness solver."""

import pytest
from by_hand import exercises_of, question_of

from compose.algebra.evaluate import approximate
from compose.hand.setting import BeyondHand, Setting
from compose.hand.virtual_work import WorkCalculation
from compose.hand.work_plan import best_systems

from oracle.frames import random_frame
from oracle.trusses import random_truss

SEEDS = range(40)


def worked(structure, place, quantities):
    setting = Setting(question_of(structure, place, quantities), 24, halve=True)
    if setting.degree > 4:
        raise BeyondHand
    return dict(zip(quantities, map(approximate, WorkCalculation(best_systems(setting)).values()), strict=True))


@pytest.mark.parametrize("generate", [random_frame, random_truss])
def test_movements_forces_and_reactions(generate):
    count = 0
    for seed, structure, place, expected in exercises_of(generate, SEEDS):
        try:
            found = worked(structure, place, list(expected))
        except BeyondHand:
            continue
        assert found == pytest.approx(expected, rel=1e-7, abs=1e-7 * max(1, *map(abs, expected.values()))), seed
        count += 1
    assert count > len(SEEDS) / 2
