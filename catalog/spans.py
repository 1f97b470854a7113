"""The catalog's second tier: how far one end of a simply supported span turns, under one elementary action.

A span has the length l. Of its two ends, *this* one is the end whose angle is wanted. A point lies a from this end and
b from the other. Loads are positive downward and moments where they sag; the angle is positive as under such a load.

Each result follows from the cantilevers. Clamp this end, and let the other support's reaction act on the tip: the tip
then rises by some v. Turning the span back onto that support turns this end by v/l. `from_cantilevers` does just that.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from catalog.schemes import (
    FALLING_LOAD,
    IMPOSED_CURVATURE,
    RISING_LOAD,
    TIP_COUPLE,
    TIP_FORCE,
    UNIFORM_LOAD,
    Law,
    Scheme,
)

# A scheme with its intensity, upward or counter-clockwise, on the part that reaches that far from the clamp.
Part = tuple[Scheme, Any, Any]


@dataclass(frozen=True)
class SpanResult:
    """`angle` takes the size of the action, l, a, b and EI. `parts` takes the same but EI."""

    name: str
    letter: str
    angle: Law
    parts: Callable[..., list[Part]]  # the action and the other support's reaction, on the cantilever


# fmt: off
UNIFORM = SpanResult(
    "uniform", "w", lambda w, l, a, b, EI: w * l**3 / (24 * EI),
    lambda w, l, a, b: [(UNIFORM_LOAD, -w, l), (TIP_FORCE, w * l / 2, l)])

PEAK_HERE = SpanResult(
    "peak_here", "w", lambda w, l, a, b, EI: w * l**3 / (45 * EI),
    lambda w, l, a, b: [(FALLING_LOAD, -w, l), (TIP_FORCE, w * l / 6, l)])

PEAK_THERE = SpanResult(
    "peak_there", "w", lambda w, l, a, b, EI: 7 * w * l**3 / (360 * EI),
    lambda w, l, a, b: [(RISING_LOAD, -w, l), (TIP_FORCE, w * l / 3, l)])

NEAR_PART = SpanResult(
    "near_part", "w", lambda w, l, a, b, EI: w * a**2 * (2 * l - a)**2 / (24 * l * EI),
    lambda w, l, a, b: [(UNIFORM_LOAD, -w, a), (TIP_FORCE, w * a**2 / (2 * l), l)])

FAR_PART = SpanResult(
    "far_part", "w", lambda w, l, a, b, EI: w * b**2 * (2 * l**2 - b**2) / (24 * l * EI),
    lambda w, l, a, b: [(UNIFORM_LOAD, -w, l), (UNIFORM_LOAD, w, a), (TIP_FORCE, w * b * (l + a) / (2 * l), l)])

CENTRAL_FORCE = SpanResult(
    "central_force", "P", lambda P, l, a, b, EI: P * l**2 / (16 * EI),
    lambda P, l, a, b: [(TIP_FORCE, -P, l / 2), (TIP_FORCE, P / 2, l)])

FORCE = SpanResult(
    "force", "P", lambda P, l, a, b, EI: P * a * b * (l + b) / (6 * l * EI),
    lambda P, l, a, b: [(TIP_FORCE, -P, a), (TIP_FORCE, P * a / l, l)])

# It is positive if it presses this end's side of the span down.
COUPLE = SpanResult(
    "couple", "m", lambda m, l, a, b, EI: m * (l**2 - 3 * b**2) / (6 * l * EI),
    lambda m, l, a, b: [(TIP_COUPLE, m, a), (TIP_FORCE, -m / l, l)])

MOMENT_HERE = SpanResult(
    "moment_here", "m", lambda m, l, a, b, EI: m * l / (3 * EI),
    lambda m, l, a, b: [(TIP_FORCE, m / l, l)])

MOMENT_THERE = SpanResult(
    "moment_there", "m", lambda m, l, a, b, EI: m * l / (6 * EI),
    lambda m, l, a, b: [(TIP_COUPLE, m, l), (TIP_FORCE, -m / l, l)])

CURVATURE = SpanResult(
    "curvature", "chi", lambda chi, l, a, b, EI: chi * l / 2,
    lambda chi, l, a, b: [(IMPOSED_CURVATURE, chi, l)])

SPAN_RESULTS = {result.name: result for result in (
    UNIFORM, PEAK_HERE, PEAK_THERE, NEAR_PART, FAR_PART, CENTRAL_FORCE, FORCE, COUPLE, MOMENT_HERE, MOMENT_THERE,
    CURVATURE,
)}
# fmt: on


def from_cantilevers(result: SpanResult, size: Any, l: Any, a: Any, EI: Any) -> Any:
    """The same angle, composed from the first tier."""
    rise = 0
    for scheme, intensity, reach in result.parts(size, l, a, l - a):
        for effect in scheme.effects:
            if effect.stiffness in ("EI", None):
                moved = effect.tip(intensity, reach, *([EI] if effect.stiffness else []))
                rise += moved * (l - reach) if effect.component == "rz" else moved
    return rise / l
