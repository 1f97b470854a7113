"""EI, EA and GAs along a segment, however its table gives them."""

from math import pi

from oracle.formulas import evaluate, evaluate_law
from oracle.stiffness import RIGID_AXIS

FACTORS = {"EI": ("E", "I"), "EA": ("E", "A"), "GAs": ("G", "As")}
# Stretching keeps a trace of flexibility, which shares out the axial forces that inextensible members leave open.
ABSENT = {"EI": "EI", "EA": float(RIGID_AXIS), "GAs": float("inf")}


def stiffnesses(segment, sections, values, s, curve):
    """The three of them, at an array of s."""
    data = dict(segment)
    if "section" in segment:
        data |= properties(sections[segment["section"]], values, s, curve.extent)
    growth = 1
    if segment.get("parabola", {}).get("secant"):
        growth = abs(curve.velocity(s))
    return [growth * _stiffness(name, data, values, s) for name in FACTORS]


def _stiffness(name, data, values, s):
    modulus, size = FACTORS[name]
    if name not in data and modulus in data and size in data:
        return evaluate(data[modulus], values, s) * evaluate(data[size], values, s)
    return evaluate(data.get(name, ABSENT[name]), values, s)


def properties(section, values, s, extent):
    """I, A, As and the modulus W, of a section that is symmetric about its centroid."""
    sizes = {key: evaluate_law(size, values, s, 0, extent) for key, size in section.items() if key != "shape"}
    found, depth = PROPERTIES[section["shape"]](**sizes), sizes.get("h", sizes.get("d"))
    return found | {"W": 2 * found["I"] / depth}


def _rectangle(b, h):
    return {"I": b * h**3 / 12, "A": b * h, "As": 5 * b * h / 6}


def _circle(d):
    area = pi * d**2 / 4
    return {"I": pi * d**4 / 64, "A": area, "As": 9 * area / 10}


def _tube(d, t):
    outer, bore = _circle(d), _circle(d - 2 * t)
    return {key: outer[key] - bore[key] for key in ("I", "A")}


def _wide_flange(b, h, tf, tw):
    outer, beside_web = _rectangle(b, h), _rectangle(b - tw, h - 2 * tf)
    return {key: outer[key] - beside_web[key] for key in ("I", "A")}


# The last two have no shear area here, so a test gives them no G.
PROPERTIES = {"rectangle": _rectangle, "circle": _circle, "tube": _tube, "I": _wide_flange}
