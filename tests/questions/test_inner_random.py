"""Supports and hinges inside the segments of random frames, against an oracle that leaves every segment whole.

There a support is its reactions, put on as loads, and a hinge is the kink that brings the moment to zero.
"""

import math
import random

import pytest

import compose

from oracle.curved_frames import random_place
from oracle.curved_questions import Trial, frame_in_numbers, seeds
from oracle.curves import curve_of
from oracle.rod_frame import RodFrame
from support import model

SUPPORTS = [
    {"type": "roller"},
    {"type": "roller", "angle": 30, "dy": -0.5},
    {"type": "pin", "dx": 0.25},
    {"type": "fixed"},
    {"type": "guide", "angle": 90},
    {"type": "spring", "ky": 3, "kr": 2},
]
KINK_WIDTH = 1e-4


def extensible_trial(seed):
    """No added support can then leave an axial force open."""
    for attempt in range(1000):
        trial = frame_in_numbers(1000 * seed + attempt)
        beams = trial.tables["segments"].values()
        if all(beam.keys() & {"EA", "A", "section"} and beam.get("type") != "bar" for beam in beams):
            return trial
    raise AssertionError


def inner_places(rng, tables, count):
    """Different points, most of them on one segment."""
    oracle, names, found = RodFrame(tables), list(tables["segments"]), {}
    favourite = rng.choice(names)
    for _ in range(count):
        name = rng.choice([favourite, favourite, rng.choice(names)])
        typed = random_place(rng, curve_of(tables["segments"][name], tables["nodes"], {}))
        s = oracle.rods[name].distance(typed)
        if s < 0.99 * oracle.rods[name].curve.extent:
            found[name, round(s, 6)] = f"{name}@{typed}"
    return list(found.values())


def assert_alike(rng, structure, trial, tolerance):
    for question in rng.sample(trial.questions(), 12):
        found = structure.ask(question.place, question.quantity).value
        assert abs(found - question.expected) <= tolerance * question.size, (question, found)


def assert_held(support, moved, reaction):
    angle = math.radians(support.get("angle", 0))
    x, y = moved["ux"] - support.get("dx", 0), moved["uy"] - support.get("dy", 0)
    across = y * math.cos(angle) - x * math.sin(angle)
    along = reaction["fx"] * math.cos(angle) + reaction["fy"] * math.sin(angle)
    zeros = {
        "roller": [across, along, reaction["m"]],
        "pin": [x, y, reaction["m"]],
        "fixed": [x, y, moved["rz"]],
        "guide": [across, along, moved["rz"]],
        "spring": [reaction["fx"], reaction["fy"] + 3 * y, reaction["m"] + 2 * moved["rz"]],
    }
    assert zeros[support["type"]] == pytest.approx([0, 0, 0], abs=1e-6 * max(1, *map(abs, reaction.values())))


def same_point(oracle, first, second):
    (name, a), (other, b) = (place.rstrip("+-").split("@") for place in (first, second))
    return name == other and math.isclose(oracle.rods[name].distance(a), oracle.rods[name].distance(b))


def away_from(marks, tables, places):
    oracle = RodFrame(tables)
    return [place for place in places if "@" not in place or not any(same_point(oracle, place, one) for one in marks)]


@pytest.mark.parametrize(("seed", "numeric"), [(seed, bool(seed % 4)) for seed in seeds(12)])
def test_a_support_acts_as_its_reactions_and_holds_what_it_should(seed, numeric):
    rng, (tables, places) = random.Random(seed), extensible_trial(seed)
    added = {place: rng.choice(SUPPORTS) for place in inner_places(rng, tables, 3)}
    structure = model(tables | {"supports": added | tables["supports"]}, numeric=numeric)
    keys = {"fx": "Rx", "fy": "Ry", "m": "Rm"}
    reactions = {place: {key: structure.ask(place, name).value for key, name in keys.items()} for place in added}
    freed = tables | {"loads": tables["loads"] + [{"at": place, **force} for place, force in reactions.items()]}
    oracle = RodFrame(freed)
    for place, support in added.items():
        assert_held(support, oracle.section(place), reactions[place])
    sides = [place + side for place in added for side in "+-"]
    assert_alike(rng, structure, Trial(freed, away_from(added, tables, places) + sides), 1e-6)


@pytest.mark.parametrize(("seed", "numeric"), [(seed, bool(seed % 4)) for seed in seeds(12)])
def test_a_hinge_is_the_kink_that_leaves_no_moment(seed, numeric):
    rng, (tables, places) = random.Random(seed), extensible_trial(seed)
    name = rng.choice(list(tables["segments"]))
    s = round(0.37 * RodFrame(tables).rods[name].curve.extent, 3) + 0.0003  # under no load
    hinge = f"{name}@{s:.4f}"
    structure = model(tables | {"joints": tables.get("joints", {}) | {hinge: "hinge"}}, numeric=numeric)

    def kinked(angle):
        kink = {"on": name, "curvature": angle / KINK_WIDTH, "span": [s - KINK_WIDTH / 2, s + KINK_WIDTH / 2]}
        return tables | {"loads": [*tables["loads"], kink]}

    without, with_unit_kink = (RodFrame(kinked(angle)).section(hinge)["M"] for angle in (0, 1))
    if abs(with_unit_kink - without) < 1e-8:
        with pytest.raises(compose.MechanismError):
            structure.ask(hinge, "uy")
    else:
        assert_alike(rng, structure, Trial(kinked(without / (without - with_unit_kink)), places), 1e-5)
