"""Small models for the tests of reading: one curved or tapered segment AB, clamped at A."""

from support import TIP, model

QUARTER = (["R", 0], [0, "R"])
OF_BETA = (["R", 0], ["R*cos(beta)", "R*sin(beta)"])
LEVEL = ([0, 0], ["L", 0])
ABOUT_ORIGIN = {"centre": [0, 0]}
COUPLE = {"at": "B", "m": "m"}


def cantilever(ends, keys, *loads, nodes=None, numeric=False, **tables):
    start, end = ends
    base = {
        "nodes": {"A": start, "B": end, **(nodes or {})},
        "segments": {"AB": {"nodes": ["A", "B"], **keys}},
        "supports": {"A": "fixed"},
        "loads": list(loads or [TIP]),
    }
    return model(base | tables, numeric=numeric)


def of_section(sizes, *loads, **tables):
    return cantilever(LEVEL, {"E": "E", "section": "S"}, *loads, sections={"S": sizes}, **tables)


def rectangle(b="b", h="h"):
    return {"shape": "rectangle", "b": b, "h": h}


def ring(*loads, **tables):
    """Two half circles, from A on the right to B on the left and back. It is clamped at A."""
    half = {"arc": {"centre": [0, 0], "turn": "ccw"}}
    base = {
        "nodes": {"A": ["R", 0], "B": ["-R", 0]},
        "segments": {"AB": {"nodes": ["A", "B"], **half}, "BA": {"nodes": ["B", "A"], **half}},
        "supports": {"A": "fixed"},
        "loads": list(loads),
    }
    numeric = tables.pop("numeric", False)
    return model(base | tables, numeric=numeric)
