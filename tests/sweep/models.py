"""Structures as people write them: with symbols, values, units, sections and every kind of law."""

import math

from oracle.frames import random_frame

LAWS = [
    "-q",
    "-q*s/3",
    "-2*sin(pi*s/4)",
    "-q*cos(s/2)^2",
    "3*exp(-s/4)",
    "-q*(1 - exp(-s))",
    "-q*sqrt(s)",
    "q/(1 + s)",
    "-log(2 + s)",
    "-q*Heaviside(s - 1)",
    "abs(s - 1.5)",
    "-sinh(s/5)",
    "-(s/3)^9",
    "exp(sin(s))",
    "q*sin(w*s)*cos(p*s)",
]
FORCES = ["-F", "-F", "-F*cos(theta)", "F/(a - b)", "F*log(a - b)", "F*sqrt(1 - k^2)", "F*asin(a + k)", "F/(1 - k)"]
SECTIONS = [
    {"shape": "rectangle", "b": 0.3, "h": 0.5},
    {"shape": "circle", "d": 0.4},
    {"shape": "tube", "d": 0.4, "t": 0.02},
    {"shape": "I", "b": 0.15, "h": 0.3, "tf": 0.0107, "tw": 0.0071},
    {"shape": "T", "b": "300 mm", "h": "400 mm", "tf": "50 mm", "tw": "40 mm"},
    {"shape": "stack", "parts": [[0.3, 0.1], [0.1, 0.3]]},
]


def random_model(rng):
    tables = _simple_span(rng) if rng.random() < 0.25 else random_frame(rng)
    values = {}
    if rng.random() < 0.5:
        tables["loads"].append({"on": rng.choice(list(tables["segments"])), "qy": rng.choice(LAWS)})
        if "q" in tables["loads"][-1]["qy"].replace("sqrt", ""):
            values["q"] = rng.choice([2, 2, -3.5, 0])
    if rng.random() < 0.4:
        tables["loads"].append({"at": rng.choice(list(tables["nodes"])), "fy": rng.choice(FORCES)})
        values |= {"F": rng.choice([10, -4, 0]), "theta": "30°", "a": rng.choice([0.5, -0.5]), "b": -1, "k": 0.25}
    if rng.random() < 0.3:
        # Values that make a load meet an end, another load or an asked place.
        name = rng.choice(list(tables["segments"]))
        spread = {"on": name, "qy": rng.choice([-2, [1, 3], "-sqrt(s)"]), "span": rng.choice([[0, "c"], ["c", 1]])}
        tables["loads"].append(rng.choice([{"at": f"{name}@c", "fy": -3, "m": 1}, spread]))
        values["c"] = rng.choice([0, 0.25, 1])
    if rng.random() < 0.3:
        for point in tables["nodes"].values():
            point[0] = round(point[0] * 1.07, 2)
    elif rng.random() < 0.4 and len(tables["segments"]) < 4:
        tables["nodes"] = {name: [f"{x}*L", f"{y}*L"] for name, (x, y) in tables["nodes"].items()}
        values["L"] = rng.choice([1, 1.5])
    if rng.random() < 0.5:
        tables["sections"], tables["units"] = {"S": rng.choice(SECTIONS)}, {"length": "m", "force": "kN"}
        tables["defaults"] = {"section": "S", "E": "210 GPa"} | rng.choice([{}, {"G": "80 GPa"}])
        for segment in tables["segments"].values():
            for key in ("EI", "EA", "GAs"):
                segment.pop(key, None)
    if rng.random() < 0.1:
        tables["loads"] = []
    if rng.random() < 0.7:
        tables["values"] = values
    return tables


def _simple_span(rng):
    length = rng.choice([4, 5.5, math.pi])
    return {
        "nodes": {"A": [0, 0], "B": [length, 0]},
        "segments": {"AB": {"nodes": ["A", "B"], "EI": 900}},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"at": "AB@1", "fy": rng.randint(-3, 3), "m": rng.randint(0, 1)}],
    }
