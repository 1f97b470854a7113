"""Searches against dense sampling with plain questions."""

import os
from collections import Counter

import pytest
from questions.searches import KINDS, check

SEEDS = range(int(os.environ.get("MENSOLA_SWEEP", 2 * len(KINDS))))


@pytest.mark.parametrize("numeric", [False, True])
def test_no_sample_beats_an_extreme_and_no_crossing_is_missed(numeric):
    seeds = SEEDS[: len(SEEDS) // 2] if numeric else SEEDS
    counts = sum((check(seed, 60, numeric) for seed in seeds), Counter())
    assert counts["solutions"] >= len(seeds) and counts["crossings"] >= len(seeds) / 2
