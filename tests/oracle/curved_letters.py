"""A curved frame in numbers, set again in letters. One letter scales every length, so each curve still fits."""

import re

from oracle.letters import LETTER_OF_KEY

LENGTHS = ["centre", "radius", "rise", "vertex", "span", "b", "h", "d", "t", "tf", "tw"]
LETTERS = LETTER_OF_KEY | dict.fromkeys(LENGTHS, "L") | {"GAs": "GAs", "E": "E", "G": "G", "strain": "e"}
# None is 1, so that a lost factor shows.
VALUES = {
    **{"L": 1.25, "F": 3, "q": 0.5, "M0": 2, "m0": 1.5, "chi": 0.25, "e": 0.125, "d": 0.75, "beta": 0.2},
    **{"EI": 4, "EA": 5, "GAs": 2.5, "E": 6, "G": 7, "k": 1.75, "kr": 3.5},
}


def with_letters(tables):
    """Another frame of the same shape, with the values of its letters."""
    lettered = tables | {
        "nodes": {name: _times(point, "L") for name, point in tables["nodes"].items()},
        "loads": [_entry(load, tables["nodes"]) for load in tables["loads"]],
    }
    for table in tables.keys() & {"segments", "supports", "sections"}:
        lettered[table] = {name: _entry(entry, tables["nodes"]) for name, entry in tables[table].items()}
    used = set(re.findall(r"\*(\w+)", str(lettered)))
    return lettered | {"values": {letter: value for letter, value in VALUES.items() if letter in used}}


def lettered_place(place):
    return re.sub(r"@([\d.]+)(?=[+-]?$)", r"@\1*L", place)


def _entry(entry, nodes):
    lettered = dict(entry)
    for key, datum in entry.items():
        if key == "at":
            lettered[key] = lettered_place(datum)
        elif key in ("arc", "parabola"):
            lettered[key] = _entry(datum, nodes)
        elif key in LETTERS and str(datum) not in nodes:
            lettered[key] = _times(datum, LETTERS[key])
        elif key in ("I", "A", "As"):
            lettered[key] = _times(datum, "L^4" if key == "I" else "L^2")
    return lettered


def _times(datum, letter):
    if isinstance(datum, list):
        return [_times(one, letter) for one in datum]
    return f"{datum}*{letter}".replace("(s/", "(s/L/")
