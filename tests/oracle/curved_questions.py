"""Seeded curved structures, with questions on them and the oracle's answers."""

import os
import random
from typing import NamedTuple

from oracle.curved_exercises import EXERCISES
from oracle.curved_frames import random_place, standing_frame
from oracle.curved_letters import lettered_place, with_letters
from oracle.curves import curve_of
from oracle.rod_frame import RodFrame

TOLERANCE = 1e-8


class Question(NamedTuple):
    place: str
    quantity: str
    expected: float
    size: float  # of the largest result at that place, and 1 at least

    def is_answered_by(self, found):
        return abs(found - self.expected) <= TOLERANCE * self.size


class Trial(NamedTuple):
    tables: dict
    places: list  # on segments, or nodes with a support

    def questions(self):
        oracle, questions = RodFrame(self.tables), []
        for place in self.places:
            results = oracle.section(place) if "@" in place else oracle.reaction(place)
            size = max(1, *map(abs, results.values()))
            questions += [Question(place, quantity, value, size) for quantity, value in results.items()]
        return questions


def seeds(count):
    return range(int(os.environ.get("MENSOLA_SWEEP", count)))


def frame_in_numbers(seed):
    rng = random.Random(seed)
    tables = standing_frame(rng)
    places = list(tables["supports"])
    for name, segment in tables["segments"].items():
        inside = random_place(rng, curve_of(segment, tables["nodes"], {}))
        places += [f"{name}@{rng.choice(['start', 'end'])}", f"{name}@{inside}"]
    return Trial(tables, _with_sides(rng, tables, places))


def frame_in_letters(seed):
    tables, places = frame_in_numbers(seed)
    return Trial(with_letters(tables), [lettered_place(place) for place in places])


def exercise(seed):
    rng = random.Random(seed)
    tables = EXERCISES[seed % len(EXERCISES)](rng)
    places = list(tables["supports"])
    for name in tables["segments"]:
        places += [f"{name}@{spot}" for spot in rng.sample(["start", "mid", "end"], 2)]
    return Trial(tables, _with_sides(rng, tables, places))


def _with_sides(rng, tables, places):
    """A place under a point load is named as that load names it, with a side."""
    oracle = RodFrame(tables)

    def spot(place):
        name, _, typed = place.partition("@")
        return name, round(oracle.rods[name].distance(typed), 9)

    def is_inside(place):
        return "@" in place and not place.endswith(("start", "end"))

    loaded = {spot(load["at"]): load["at"] for load in tables["loads"] if is_inside(load.get("at", ""))}
    unloaded = [place for place in places if not (is_inside(place) and spot(place) in loaded)]
    return unloaded + [place + rng.choice("+-") for place in loaded.values()]
