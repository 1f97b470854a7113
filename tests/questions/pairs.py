"""Random questions about two places, with the differences of a stiffness solver's absolute movements."""

import math
import random

from oracle.free_frames import freed_frame, freed_truss, held
from oracle.stiffness import Frame, Unstable
from support import model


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


def questions(generate, seeds):
    for seed in seeds:
        rng = random.Random(seed)
        try:
            tables = generate(rng)
            frame = Frame(tables) if tables["supports"] else held(tables)
        except Unstable:
            continue
        structure = model(tables, numeric=seed % 2 == 1 or generate in (freed_frame, freed_truss))
        for _ in range(2):
            first, second = two_ends(rng, tables)
            expected = differences(tables, frame, first, second)
            asked = rng.sample(list(expected), min(len(expected), rng.choice([1, 1, 2])))
            yield seed, structure, label(first), label(second), {name: expected[name] for name in asked}
        if not tables["supports"]:
            quantity = rng.choice("NVM")
            yield seed, structure, label(first), None, {quantity: frame.end(*first)[quantity]}
