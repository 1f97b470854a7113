"""The calculation by composition, against the independent stiffness solver.

A document falls back on a summary if its hand calculation disagrees with the solver, so only these tests see that.
"""

from collections import Counter

import pytest

from compose.algebra.evaluate import approximate
from compose.hand.calculation import Calculation, Route
from compose.hand.setting import BeyondHand
from compose.hand.span_gaps import SpanGaps

from by_hand import GENERATORS, exercises_of, question_of

SEEDS = range(40)
# The least share of each generator's questions that must take a route.
EXPECTED_ROUTES = {
    "random_frame": {"by hand": 0.5, "composed gaps": 0.2},
    "continuous_beam": {"by hand": 0.95, "spans": 0.8, "isolated span": 0.15},
    "fixed_node_frame": {"by hand": 0.95, "spans": 0.8, "isolated span": 0.1},
    "mirrored_beam": {"by hand": 0.9, "symmetric half": 0.1, "antisymmetric half": 0.03, "spans": 0.1},
    "continuous_mirrored_beam": {"by hand": 0.95, "twins": 0.5},
    "mirrored_frame": {"by hand": 0.9, "symmetric half": 0.15, "antisymmetric half": 0.03},
    "gerber_beam": {"by hand": 0.95, "several roots": 0.05},
    "linked_structures": {"by hand": 0.95, "composed gaps": 0.5, "several roots": 0.3},
}


def routes_of(calculation):
    gaps, half = calculation.gaps, calculation.setting.half
    composed = [case.composed for case in getattr(gaps, "cases", ())] + [calculation.composed]
    taken = {
        "by hand": True,
        "spans": isinstance(gaps, SpanGaps),
        "composed gaps": gaps and not isinstance(gaps, SpanGaps),
        "twins": isinstance(gaps, SpanGaps) and gaps.twins,
        "isolated span": calculation.isolated,
        "symmetric half": half and half.symmetry.parity > 0,
        "antisymmetric half": half and half.symmetry.parity < 0,
        "several roots": any(one and len(one.composition.roots) > 1 for one in composed),
    }
    return [name for name, is_taken in taken.items() if is_taken]


@pytest.mark.parametrize("generate", GENERATORS)
def test_displacements_section_forces_and_reactions(generate):
    taken, asked = Counter(), list(exercises_of(generate, SEEDS))
    for seed, structure, place, expected in asked:
        try:
            calculation = Calculation(Route(question_of(structure, place, expected), full=False))
        except BeyondHand:
            continue
        found = dict(zip(expected, map(approximate, calculation.values()), strict=True))
        scale = max(1, *map(abs, expected.values()))
        assert found == pytest.approx(expected, rel=1e-7, abs=1e-7 * scale), (seed, place)
        taken.update(routes_of(calculation))
    shares = EXPECTED_ROUTES[generate.__name__]
    assert len(asked) > len(SEEDS)
    assert {route: taken[route] for route, share in shares.items() if taken[route] < share * len(asked)} == {}
