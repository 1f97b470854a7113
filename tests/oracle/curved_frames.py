"""Random frames of straight, circular and parabolic segments, tapered or not, typed in every way that a file allows."""

import math
from fractions import Fraction

from oracle.curves import Arc, curve_of
from oracle.frames import random_frame
from oracle.rod_frame import RodFrame
from oracle.stiffness import Unstable

# In these laws, {x} runs from 0 to a little less than 1 along the segment.
TAPERS = [
    "(1 + {x})",
    "(2 - {x})^2",
    "(2 - {x})^3",
    "(1 + 2*{x})^3",
    "(1 + {x})^4",
    "1/(1 + {x})",
    "sqrt(1 + 3*{x})",
    "(1 + {x}^2)",
    "(1 + {x})*(3 - {x})",
    "exp(-{x})",
    "(2 + sin(3*{x}))",
]
LOAD_LAWS = ["{x}", "{x}^2", "(1 - 2*{x})^3", "{x}*(1 - {x})", "sin(pi*{x})", "cos(2*{x})", "exp({x})"]
SECTIONS = [
    {"shape": "rectangle", "b": 0.5, "h": [0.8, 0.4]},
    {"shape": "rectangle", "b": [0.25, 0.75], "h": 0.6},
    {"shape": "rectangle", "b": [0.6, 0.4], "h": [0.5, 0.75]},
    {"shape": "circle", "d": [0.5, 0.8]},
    {"shape": "tube", "d": [0.8, 0.6], "t": 0.1},
    {"shape": "I", "b": 0.5, "h": [0.5, 0.9], "tf": 0.1, "tw": 0.05},
]
# Of the chord. Those that make a quarter, a half and three quarters of a circle come twice as often.
CENTRE_OFFSETS = [Fraction(tenths, 10) for tenths in (0, 0, 5, 5, -5, -5, 2, -3, 10, -20)]


def standing_frame(rng):
    """The first of the random frames that is no mechanism."""
    while True:
        tables = random_curved_frame(rng)
        try:
            RodFrame(tables)
        except Unstable:
            continue
        return tables


def random_curved_frame(rng):
    """A straight frame lends its nodes, joints and supports."""
    tables = random_frame(rng)
    joined = list(tables["nodes"])
    extensible = any("EA" in segment for segment in tables["segments"].values())
    for name, segment in tables["segments"].items():
        shape = rng.choice([None, _arc, _arc, _parabola])
        if shape:
            segment |= shape(rng, name, tables["nodes"])
        if rng.random() < (0.25 if shape else 0.7):
            _taper(rng, name, tables, extensible)
    if rng.random() < 0.15:
        tables["joints"] = {rng.choice(joined): "hinge"}
    tables["loads"] = [_load(rng, tables, joined, extensible) for _ in range(rng.randint(1, 3))]
    return tables


def random_place(rng, curve):
    """What follows the @ of a place inside a segment."""
    if isinstance(curve, Arc) and rng.random() < 0.5:
        return f"{rng.randrange(15, max(16, math.floor(math.degrees(abs(curve.sweep)))), 15)}°"
    return rng.choice(["mid", _distance(rng, curve), _distance(rng, curve)])


def _distance(rng, curve):
    return rng.randrange(1, math.floor(4 * curve.extent)) / 4


def _typed(number):
    return int(number) if number.denominator == 1 else str(number)


def _marked(rng, name, nodes, x, y):
    """A point, by its coordinates or as a node that no segment joins."""
    point = [_typed(x), _typed(y)]
    if rng.random() < 0.75 or point in nodes.values():
        return point
    nodes[f"O{name}"] = point
    return f"O{name}"


def _arc(rng, name, nodes):
    (x0, y0), (x1, y1) = (nodes[node] for node in name)
    run, climb, turn = x1 - x0, y1 - y0, rng.choice(["cw", "ccw"])
    chord = math.hypot(run, climb)
    way = rng.choice(["centre", "centre", "radius", "rise"])
    if way == "rise":
        return {"arc": {"rise": rng.choice([1, -1]) * rng.choice([0.5, 1, 2, 3])}}
    if way == "radius":
        half_circle, sixth = f"sqrt({run**2 + climb**2})/2", f"sqrt({run**2 + climb**2})"
        return {"arc": {"radius": rng.choice([half_circle, sixth, math.ceil(chord * 0.6)]), "turn": turn}}
    offset = rng.choice(CENTRE_OFFSETS)
    x, y = Fraction(x0 + x1, 2) - offset * climb, Fraction(y0 + y1, 2) + offset * run
    arc = {"centre": _marked(rng, name, nodes, x, y)}
    if offset == 0 or (abs(offset) < 1 and rng.random() < 0.6):
        arc["turn"] = turn
    return {"arc": arc}


def _parabola(rng, name, nodes):
    (x0, y0), (x1, y1) = (nodes[node] for node in name)
    if x0 == x1:
        return {}
    rise, way = Fraction(rng.choice([1, 2, 4, 5, -1, -3]), 2), rng.choice(["rise", "rise", "vertex", "end"])
    if way == "rise":
        parabola = {"rise": _typed(rise)}
    elif way == "end" and y0 != y1:
        parabola = {"vertex": rng.choice(name)}
    else:
        level_at = (1 + (y1 - y0) / (4 * rise)) / 2  # as a fraction of the span; it may lie outside
        x, y = x0 + level_at * (x1 - x0), y0 + 4 * rise * level_at**2
        parabola = {"vertex": _marked(rng, name, nodes, x, y)}
    if rng.random() < 0.6:
        parabola["secant"] = True
    return {"parabola": parabola}


def _law(rng, laws, size, curve):
    return f"{size}*" + rng.choice(laws).format(x=f"(s/{math.ceil(curve.extent)})")


def _taper(rng, name, tables, extensible):
    segment = tables["segments"][name]
    curve = curve_of(segment, tables["nodes"], {})
    given = {key: segment.pop(key) for key in ("EI", "EA", "GAs") if key in segment}
    way = rng.choice(["stiffnesses", "stiffnesses", "factors", "section" if extensible else "factors"])
    if way == "section":
        section = rng.choice(SECTIONS)
        tables.setdefault("sections", {})[f"of_{name}"] = dict(section)
        segment |= {"section": f"of_{name}", "E": 200}
        if "GAs" in given and section["shape"] in ("rectangle", "circle"):
            segment["G"] = 80
        return
    for key, size in given.items():
        if key == "EI" or rng.random() < 0.5:
            given[key] = _law(rng, TAPERS, size, curve)
    if way == "stiffnesses":
        segment |= given
        return
    segment |= {{"EI": "I", "EA": "A", "GAs": "As"}[key]: law for key, law in given.items()} | {"E": 2}
    if "As" in segment:
        segment["G"] = 0.75


def _load(rng, tables, joined, extensible):
    name = rng.choice(list(tables["segments"]))
    curve = curve_of(tables["segments"][name], tables["nodes"], {})
    kind = rng.choice(["node", "point", "point", "spread", "spread", "spread", "spread"])
    if kind == "node":
        return {"at": rng.choice(joined), "fx": rng.randint(-5, 5), "fy": rng.randint(1, 5)}
    if kind == "point":
        place = rng.choice(["start", "end"]) if rng.random() < 0.15 else random_place(rng, curve)
        keys = rng.sample(["fx", "fy", "m"], rng.randint(1, 3))
        return {"at": f"{name}@{place}", **{key: rng.choice([-4, -1, 2, 3]) for key in keys}}
    imposed = ["strain", "curvature"] if extensible else ["curvature"]
    key, size = rng.choice(["qx", "qx", "qy", "qy", "qy", "qt", "qn", "qm", *imposed]), rng.choice([-3, -1, 2])
    law = rng.choice([size, size, [rng.randint(-2, 2), size], _law(rng, LOAD_LAWS, size, curve)])
    load = {"on": name, key: law}
    if key in ("qx", "qy") and rng.random() < 0.5:
        load["projected"] = True
    span = [rng.choice([0, _distance(rng, curve)]), _distance(rng, curve)]
    if rng.random() < 0.4 and span[0] != span[1]:
        load["span"] = span
    return load
