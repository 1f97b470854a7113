"""Curved and tapered structures as a book sets them: a few segments, and a letter of its own for each size."""

import re

VALUES = {
    **{"R": 1.5, "L": 4, "H": 2.5, "f": 1.25, "a": 0.75, "n": 1.5, "b": 0.25, "h": 0.125, "theta": 1.1},
    **{"F": 3, "P": 2, "M0": 1.75, "q": 5, "m0": 0.5, "e": 0.25, "chi": 0.4, "d": 0.3, "k": 6},
    **{"EI": 7, "EA": 11, "GAs": 13, "E": 9000, "G": 4000},
}
OPPOSITE = {"cw": "ccw", "ccw": "cw"}
# In these, {x} runs from 0 to 1 along the segment.
TAPERS = ["(2 - {x})", "(1 + {x})^2", "(1 + {x})^3", "(3 - 2*{x})^4", "(1 + n*{x})", "(1 + n*{x})^3", "1/(1 + n*{x})"]
SECTIONS = [
    {"shape": "rectangle", "b": "b", "h": ["2*h", "h"]},
    {"shape": "rectangle", "b": ["b", "3*b"], "h": "h"},
    {"shape": "rectangle", "b": "b", "h": ["h", "b"]},
    {"shape": "circle", "d": ["b", "2*b"]},
]


def hook(rng):
    tips = [[0, "R"], ["-R", 0], [0, "-R"], ["R/2", "sqrt(3)*R/2"], ["R*cos(theta)", "R*sin(theta)"]]
    nodes = {"A": ["R", 0], "B": rng.choice(tips)}
    segments = _arc(rng, "A", "B", [0, 0], "ccw")
    supports = {"A": "fixed"}
    if rng.random() < 0.4:
        nodes["C"] = ["R", "-H"]
        segments |= _line(rng, "C", "A")
        supports = {"C": "fixed"}
    if rng.random() < 0.3:
        supports["B"] = rng.choice(["roller", "pin", {"type": "spring", "ky": "k"}])
    return _exercise(rng, nodes, segments, supports)


def ring(rng):
    nodes = {"A": [0, "-R"], "B": ["R", 0], "C": [0, "R"], "D": ["-R", 0]}
    around = rng.choice(["AC", "ABCD", "ABC"])
    segments = {}
    for first, last in zip(around, around[1:] + "A"):
        segments |= _arc(rng, first, last, [0, 0], "ccw")
    if rng.random() < 0.2:
        segments["tie"] = {"nodes": ["A", "C"], "type": "bar", "EA": "EA"}
    supports = rng.choice([{"A": "fixed"}, {"A": "pin", "C": {"type": "roller", "angle": 90}}])
    return _exercise(rng, {node: nodes[node] for node in around}, segments, supports, loaded_node="C")


def circular_arch(rng):
    x, y = rng.choice([("R", 0), ("R", 0), ("sqrt(3)*R/2", "R/2"), ("R*sin(theta)", "R*cos(theta)")])
    nodes = {"A": [f"-{x}", y], "B": [x, y]}
    if rng.random() < 0.5:
        return _arch(rng, nodes, _arc(rng, "A", "B", [0, 0], "cw"))
    halves = _arc(rng, "A", "C", [0, 0], "cw") | _arc(rng, "C", "B", [0, 0], "cw")
    return _arch(rng, nodes | {"C": [0, "R"]}, halves)


def parabolic_arch(rng):
    nodes, secant = {"A": [0, 0], "B": ["L", 0]}, rng.random() < 0.75
    if rng.random() < 0.5:
        nodes["B"] = ["L", rng.choice([0, 0, "H"])]
        return _arch(rng, nodes, _line(rng, "A", "B", parabola={"rise": "f", "secant": secant}))
    half = {"vertex": "C", "secant": secant}
    halves = _line(rng, "A", "C", parabola=half) | _line(rng, "C", "B", parabola=half)
    return _arch(rng, nodes | {"C": ["L/2", "f"]}, halves)


def vaulted_portal(rng):
    nodes = {"A": ["-R", "-H"], "B": ["-R", 0], "C": ["R", 0], "D": ["R", "-H"]}
    roofs = [_arc(rng, "B", "C", [0, 0], "cw"), _line(rng, "B", "C", parabola={"rise": "f", "secant": True})]
    segments = rng.choice(roofs) | _line(rng, "A", "B") | _line(rng, "C", "D")
    return _exercise(rng, nodes, segments, dict.fromkeys("AD", rng.choice(["pin", "fixed"])))


def tapered_beam(rng):
    supports = rng.choice(
        [{"A": "fixed"}, {"B": "fixed"}, {"A": "pin", "B": "roller"}, {"A": "fixed", "B": "roller"}]
        + [{"A": "fixed", "B": "fixed"}, {"A": "fixed", "B": {"type": "roller", "dy": "-d"}}]
    )
    nodes = {"A": [0, 0], "B": ["L", 0]}
    if rng.random() < 0.6:
        return _exercise(rng, nodes, _line(rng, "A", "B", EI=_taper(rng, "s/L")), supports)
    segments = _line(rng, "A", "B", section="wedge", E="E", **rng.choice([{}, {"G": "G"}]))
    return _exercise(rng, nodes, segments, supports, sections={"wedge": rng.choice(SECTIONS)})


def haunched_portal(rng):
    """The posts are mirror images, whichever way each is typed."""
    nodes = {"A": [0, 0], "B": [0, "H"], "C": ["L", "H"], "D": ["L", 0]}
    law = rng.choice(TAPERS)
    upward, downward = (f"EI*{law.format(x=x)}" for x in ("s/H", "(1 - s/H)"))
    right = rng.choice([{"nodes": ["D", "C"], "EI": upward}, {"nodes": ["C", "D"], "EI": downward}])
    segments = _line(rng, "B", "C") | {"AB": {"nodes": ["A", "B"], "EI": upward}, "".join(right["nodes"]): right}
    return _exercise(rng, nodes, segments, dict.fromkeys("AD", rng.choice(["pin", "pin", "fixed"])))


EXERCISES = [hook, ring, circular_arch, parabolic_arch, vaulted_portal, tapered_beam, haunched_portal]


def _taper(rng, x):
    return f"EI*{rng.choice(TAPERS).format(x=x)}"


def _line(rng, first, last, **keys):
    ends = rng.choice([[first, last], [last, first]])
    return {"".join(ends): {"nodes": ends, **keys}}


def _arc(rng, first, last, centre, turn):
    if rng.random() < 0.5:
        first, last, turn = last, first, OPPOSITE[turn]
    return {first + last: {"nodes": [first, last], "arc": {"centre": centre, "turn": turn}}}


def _arch(rng, nodes, segments):
    kind = rng.choice(["two-hinged", "clamped", "tied", "three-hinged" if "C" in nodes else "two-hinged"])
    supports, tables = dict.fromkeys("AB", "fixed" if kind == "clamped" else "pin"), {}
    if kind == "tied":
        supports["B"] = "roller"
        segments["tie"] = {"nodes": ["A", "B"], "type": "bar", "EA": "EA"}
    if kind == "three-hinged":
        tables["joints"] = {"C": "hinge"}
    return _exercise(rng, nodes, segments, supports, loaded_node=list(nodes)[-1], **tables)


def _exercise(rng, nodes, segments, supports, loaded_node="B", **tables):
    beams = [name for name in segments if name != "tie"]
    strains = rng.choice([[], [], [], ["EA"], ["EA", "GAs"]])
    for name in beams:
        if "section" not in segments[name]:
            segments[name] = {key: key for key in ["EI", *strains]} | segments[name]
    supports = {node: {"type": kind} if isinstance(kind, str) else kind for node, kind in supports.items()}
    loads = [load for _ in range(rng.choice([1, 1, 2])) for load in _loads(rng, beams, loaded_node, len(segments) > 1)]
    tables |= {"nodes": nodes, "segments": segments, "supports": supports, "loads": loads}
    used = set(re.findall(r"\w+", str(_data(tables))))
    return tables | {"values": {letter: value for letter, value in VALUES.items() if letter in used}}


def _data(tables):
    """Without the keys, some of which are spelt like letters."""
    if isinstance(tables, dict):
        tables = list(tables.values())
    return [_data(one) for one in tables] if isinstance(tables, list) else tables


def _loads(rng, beams, node, free_to_stretch):
    first = beams[0]
    at_points = [
        {"at": node, "fy": "-F"},
        {"at": node, "fx": "P"},
        {"at": f"{first}@mid", "fy": "-F"},
        {"at": f"{first}@mid", "m": "M0"},
        {"at": f"{first}@a", "fy": "-F"},
    ]
    spread = [
        {"qy": "-q"},
        {"qy": "-q", "projected": True},
        {"qx": "q", "projected": True},
        {"qy": [0, "-q"]},
        {"qy": "-q", "span": [0, "a"]},
        {"qn": "q"},
        {"qt": "q"},
        {"qm": "m0"},
        {"curvature": "chi"},
    ]
    if free_to_stretch:
        spread.append({"strain": "e"})
    if rng.random() < 0.45:
        return [rng.choice(at_points)]
    law = rng.choice(spread)
    return [{"on": name, **law} for name in rng.choice([beams, [first]])]
