"""An exercise in numbers, set again in letters. Equal steps get the same letter, so a symmetry survives."""

import math
from fractions import Fraction
from itertools import pairwise

# Each of these is worth 1, and a datum becomes a multiple of its letter.
LETTER_OF_KEY = {
    **dict.fromkeys(["fx", "fy"], "F"),
    **dict.fromkeys(["qx", "qy", "qn", "qt"], "q"),
    **{"m": "M0", "qm": "m0", "curvature": "chi", "dy": "d", "dr": "beta"},
    **{"EI": "EI", "EA": "EA", "ky": "k", "kr": "kr"},
}


def in_letters(tables):
    """The tables, and the values that make them the given ones again."""
    values = dict.fromkeys(LETTER_OF_KEY.values(), 1)
    xs = _coordinates([x for x, _ in tables["nodes"].values()], "abcefg", values)
    ys = _coordinates([y for _, y in tables["nodes"].values()], "hjr", values)
    lengths = {}
    for name, segment in tables["segments"].items():
        (x0, y0), (x1, y1) = (tables["nodes"][node] for node in segment["nodes"])
        run, rise = _distance(xs, x0, x1), _distance(ys, y0, y1)
        in_symbols = f"sqrt({run}^2 + {rise}^2)" if run and rise else run or rise
        lengths[name] = math.dist((x0, y0), (x1, y1)), in_symbols
    lettered = {
        "nodes": {name: [xs[x], ys[y]] for name, (x, y) in tables["nodes"].items()},
        "segments": {name: _multiples(segment) for name, segment in tables["segments"].items()},
        "supports": {name: _multiples(support) for name, support in tables["supports"].items()},
        "loads": [_load(load, lengths) for load in tables["loads"]],
    }
    return lettered, values


def _coordinates(numbers, letters, values):
    """Each coordinate as the sum of the steps that lead to it from the least."""
    ordered = sorted(set(numbers))
    steps = [second - first for first, second in pairwise(ordered)]
    letter_of = dict(zip(dict.fromkeys(steps), letters))
    values |= {letter: step for step, letter in letter_of.items()}
    return {x: " + ".join(letter_of[step] for step in steps[:i]) or "0" for i, x in enumerate(ordered)}


def _distance(coordinates, first, second):
    if first == second:
        return ""
    return f"({coordinates[max(first, second)]} - ({coordinates[min(first, second)]}))"


def _multiples(entry):
    lettered = dict(entry)
    for key in entry.keys() & LETTER_OF_KEY.keys():
        size, letter = entry[key], LETTER_OF_KEY[key]
        if isinstance(size, list):
            lettered[key] = [f"{Fraction(one)}*{letter}" for one in size]
        else:
            lettered[key] = f"{Fraction(size)}*{letter}"
    return lettered


def _load(load, lengths):
    """A place inside a segment becomes a fraction of its length."""
    lettered = _multiples(load)
    name, _, distance = (load.get("on") or load["at"]).partition("@")

    def along(s):
        number, in_symbols = lengths[name]
        return f"{Fraction(s) / Fraction(number)}*{in_symbols}"

    if distance:
        lettered["at"] = f"{name}@{along(distance)}"
    if "span" in load:
        lettered["span"] = [along(s) for s in load["span"]]
    return lettered
