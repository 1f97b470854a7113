"""The calculation by composition, against the independent stiffness solver.

A document falls back on a summary if its hand calculation disagrees with the solver, so only these tests see that.
"""

from collections import Counter
from contextlib import suppress
from itertools import cycle

import pytest
from by_hand import GENERATORS, exercises_of, question_of

from compose.algebra.evaluate import approximate
from compose.hand.calculation import Calculation, Route
from compose.hand.setting import BeyondHand
from compose.hand.span_gaps import SpanGaps

INSIDE = ("uy", "M", "rz", "ux", "V")
SEEDS = 18
# Many random frames are mechanisms, and the other two kinds take long to plan.
OTHER_SEEDS = {"random_frame": 30, "linked_structures": 8, "gerber_beam": 14}
# The least share of each generator's questions that must take a route.
EXPECTED_ROUTES = {
    "random_frame": {"by hand": 0.5, "composed gaps": 0.2},
    "continuous_beam": {"by hand": 0.95, "spans": 0.8, "isolated span": 0.15},
    "fixed_node_frame": {"by hand": 0.95, "spans": 0.8, "isolated span": 0.1},
    "mirrored_beam": {"by hand": 0.85, "symmetric half": 0.1, "antisymmetric half": 0.03, "spans": 0.1},
    "continuous_mirrored_beam": {"by hand": 0.95, "twins": 0.5},
    "mirrored_frame": {"by hand": 0.9, "symmetric half": 0.15, "antisymmetric half": 0.03},
    "unevenly_loaded": {"by hand": 0.9, "symmetric part": 0.1, "antisymmetric part": 0.15},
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
        "symmetric half": half and not half.is_part and half.symmetry.parity > 0,
        "antisymmetric half": half and not half.is_part and half.symmetry.parity < 0,
        "symmetric part": half and half.is_part and half.symmetry.parity > 0,
        "antisymmetric part": half and half.is_part and half.symmetry.parity < 0,
        "several roots": any(one and len(one.composition.roots) > 1 for one in composed),
    }
    return [name for name, is_taken in taken.items() if is_taken]


@pytest.mark.parametrize("generate", GENERATORS)
def test_displacements_section_forces_and_reactions(generate):
    seeds = range(OTHER_SEEDS.get(generate.__name__, SEEDS))
    taken, asked = Counter(), list(exercises_of(generate, seeds))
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
    assert len(asked) > len(seeds)
    assert {route: taken[route] for route, share in shares.items() if taken[route] < share * len(asked)} == {}


@pytest.mark.parametrize("generate", GENERATORS)
def test_inside_a_segment_it_agrees_with_the_solver(generate):
    """The stiffness solver knows only the ends, but the engine's inner points have tests of their own."""
    compared = 0
    for (seed, structure, place, _), quantity in zip(exercises_of(generate, range(50, 54)), cycle(INSIDE)):
        if "@" not in place:
            continue
        question = question_of(structure, place.partition("@")[0] + "@mid", [quantity])
        with suppress(BeyondHand):
            found = Calculation(Route(question, full=False)).values()
            solved = [approximate(result.value) for result in question.results]
            assert list(map(approximate, found)) == pytest.approx(solved, rel=1e-9, abs=1e-9), (seed, place)
            compared += 1
    assert compared > 1
