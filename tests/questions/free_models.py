"""Ordinary problems with no supports, as the tables of a model file."""

_CIRCLE = {"centre": [0, 0], "turn": "ccw"}
_UPPER, _LOWER = ({"centre": [0, y], "turn": "ccw"} for y in ("a", "-a"))


def _straight(*names):
    return {name: list(name) for name in names}


def _pulled(top, bottom):
    return [{"at": top, "fy": "P"}, {"at": bottom, "fy": "-P"}]


RING = {
    "nodes": {"A": [0, "-R"], "B": [0, "R"]},
    "segments": {name: {"nodes": list(name), "arc": _CIRCLE} for name in ("AB", "BA")},
    "loads": _pulled("B", "A"),
}
SPLIT_RING = {
    "nodes": {"A": ["R", 0], "B": ["-R", 0], "C": ["R", 0]},
    "segments": {name: {"nodes": list(name), "arc": _CIRCLE} for name in ("AB", "BC")},
    "loads": _pulled("A", "C"),
}
LINK = {
    "nodes": {
        "A": [0, "-a-R"],
        "B": ["R", "-a"],
        "C": ["R", "a"],
        "D": [0, "a+R"],
        "E": ["-R", "a"],
        "G": ["-R", "-a"],
    },
    "segments": _straight("BC", "EG")
    | {name: {"nodes": list(name), "arc": _UPPER} for name in ("CD", "DE")}
    | {name: {"nodes": list(name), "arc": _LOWER} for name in ("GA", "AB")},
    "loads": _pulled("D", "A"),
}
C_FRAME = {
    "nodes": {"A": ["a", 0], "B": [0, 0], "C": [0, "h"], "D": ["a", "h"]},
    "segments": _straight("AB", "BC", "CD"),
    "loads": _pulled("D", "A"),
}
BOX = {
    "nodes": {"A": [0, 0], "B": ["a", 0], "C": ["a", "b"], "D": [0, "b"]},
    "segments": _straight("AB", "BC", "CD", "DA"),
    "loads": _pulled("CD@mid", "AB@mid"),
}
TRUSS = {
    "defaults": {"type": "bar", "EA": "EA"},
    "nodes": {"A": [0, 0], "B": ["L", 0], "C": ["L", "L"], "D": [0, "L"]},
    "segments": _straight("AB", "BC", "CD", "DA", "BD"),
    "loads": [{"at": "C", "fx": "P", "fy": "P"}, {"at": "A", "fx": "-P", "fy": "-P"}],
}
FOOTING = {
    "nodes": {"A": [0, 0], "B": ["L", 0]},
    "segments": _straight("AB"),
    "loads": [{"at": "AB@mid", "fy": "-q*L"}, {"on": "AB", "qy": "q"}],
}
LIFTED_BY_ITS_ENDS = FOOTING | {
    "defaults": {"A": "S"},
    "loads": [{"at": ["A", "B"], "fy": "gamma*S*L/2"}, {"on": "AB", "weight": "gamma"}],
}
UNDER_A_RAMP = FOOTING | {
    "loads": [{"at": "A", "fy": "q*L/6"}, {"at": "B", "fy": "q*L/3"}, {"on": "AB", "along": "x", "qy": "-q*x/L"}]
}
