"""Cantilevers that are curved or tapered, under a force or a couple at the tip. The theory is that of thin bars.

Each family has its own axes and sizes. Cosines, logarithms and π are passed in as sizes, so that the formulas
need only arithmetic.
"""

from dataclasses import dataclass
from typing import NamedTuple

from catalog.schemes import Law


class TipEffect(NamedTuple):
    """One component of the movement, from one kind of strain. `tip` takes the action, the stiffness and the sizes."""

    component: str
    stiffness: str
    tip: Law


@dataclass(frozen=True)
class ShapedScheme:
    """An action is positive in the sense of the movement that it works on: along in u, across in v, a couple in rz."""

    name: str
    family: str
    action: str
    letter: str
    effects: tuple[TipEffect, ...]
    power: int | None = None  # of a taper's stiffness


# The sizes that the formulas of each family take.
SIZES = {
    # A circular arc of radius R and angle α; c = cos α and s = sin α. At the tip u runs outward along the tangent,
    # v points to the centre, and rz curls the arc further.
    "arc": ("R", "alpha", "c", "s"),
    "quarter": ("R", "pi"),
    "half": ("R", "pi"),
    # A parabola under the secant law. Its tip lies l to the right of the clamp and h above it, and it rises by f over
    # the middle of that chord. u runs to the right, v upward, and rz counter-clockwise.
    "parabola": ("l", "h", "f"),
    # A straight piece whose stiffness is that of the clamp times [1 + (r − 1)·x/l]^power; ln = log r.
    "taper": ("l", "r", "ln"),
}

# fmt: off
_SCHEMES = (
    ShapedScheme("quarter_radial", "quarter", "across", "P", (
        TipEffect("u", "EI", lambda P, EI, R, pi: P * R**3 / (2 * EI)),
        TipEffect("u", "EA", lambda P, EA, R, pi: -(P * R / (2 * EA))),
        TipEffect("u", "GAs", lambda P, GAs, R, pi: P * R / (2 * GAs)),
        TipEffect("v", "EI", lambda P, EI, R, pi: pi * P * R**3 / (4 * EI)),
        TipEffect("v", "EA", lambda P, EA, R, pi: pi * P * R / (4 * EA)),
        TipEffect("v", "GAs", lambda P, GAs, R, pi: pi * P * R / (4 * GAs)),
        TipEffect("rz", "EI", lambda P, EI, R, pi: P * R**2 / EI),
    )),
    ShapedScheme("quarter_tangential", "quarter", "along", "P", (
        TipEffect("u", "EI", lambda P, EI, R, pi: (3 * pi - 8) * P * R**3 / (4 * EI)),
        TipEffect("u", "EA", lambda P, EA, R, pi: pi * P * R / (4 * EA)),
        TipEffect("u", "GAs", lambda P, GAs, R, pi: pi * P * R / (4 * GAs)),
        TipEffect("v", "EI", lambda P, EI, R, pi: P * R**3 / (2 * EI)),
        TipEffect("v", "EA", lambda P, EA, R, pi: -(P * R / (2 * EA))),
        TipEffect("v", "GAs", lambda P, GAs, R, pi: P * R / (2 * GAs)),
        TipEffect("rz", "EI", lambda P, EI, R, pi: (pi - 2) * P * R**2 / (2 * EI)),
    )),
    ShapedScheme("quarter_couple", "quarter", "couple", "m", (
        TipEffect("u", "EI", lambda m, EI, R, pi: (pi - 2) * m * R**2 / (2 * EI)),
        TipEffect("v", "EI", lambda m, EI, R, pi: m * R**2 / EI),
        TipEffect("rz", "EI", lambda m, EI, R, pi: pi * m * R / (2 * EI)),
    )),

    ShapedScheme("half_radial", "half", "across", "P", (
        TipEffect("u", "EI", lambda P, EI, R, pi: 2 * P * R**3 / EI),
        TipEffect("v", "EI", lambda P, EI, R, pi: pi * P * R**3 / (2 * EI)),
        TipEffect("v", "EA", lambda P, EA, R, pi: pi * P * R / (2 * EA)),
        TipEffect("v", "GAs", lambda P, GAs, R, pi: pi * P * R / (2 * GAs)),
        TipEffect("rz", "EI", lambda P, EI, R, pi: 2 * P * R**2 / EI),
    )),
    ShapedScheme("half_tangential", "half", "along", "P", (
        TipEffect("u", "EI", lambda P, EI, R, pi: 3 * pi * P * R**3 / (2 * EI)),
        TipEffect("u", "EA", lambda P, EA, R, pi: pi * P * R / (2 * EA)),
        TipEffect("u", "GAs", lambda P, GAs, R, pi: pi * P * R / (2 * GAs)),
        TipEffect("v", "EI", lambda P, EI, R, pi: 2 * P * R**3 / EI),
        TipEffect("rz", "EI", lambda P, EI, R, pi: pi * P * R**2 / EI),
    )),
    ShapedScheme("half_couple", "half", "couple", "m", (
        TipEffect("u", "EI", lambda m, EI, R, pi: pi * m * R**2 / EI),
        TipEffect("v", "EI", lambda m, EI, R, pi: 2 * m * R**2 / EI),
        TipEffect("rz", "EI", lambda m, EI, R, pi: pi * m * R / EI),
    )),

    ShapedScheme("arc_radial", "arc", "across", "P", (
        TipEffect("u", "EI", lambda P, EI, R, a, c, s: P * R**3 * (1 - c)**2 / (2 * EI)),
        TipEffect("u", "EA", lambda P, EA, R, a, c, s: -(P * R * s**2 / (2 * EA))),
        TipEffect("u", "GAs", lambda P, GAs, R, a, c, s: P * R * s**2 / (2 * GAs)),
        TipEffect("v", "EI", lambda P, EI, R, a, c, s: P * R**3 * (a - s * c) / (2 * EI)),
        TipEffect("v", "EA", lambda P, EA, R, a, c, s: P * R * (a - s * c) / (2 * EA)),
        TipEffect("v", "GAs", lambda P, GAs, R, a, c, s: P * R * (a + s * c) / (2 * GAs)),
        TipEffect("rz", "EI", lambda P, EI, R, a, c, s: P * R**2 * (1 - c) / EI),
    )),
    ShapedScheme("arc_tangential", "arc", "along", "P", (
        TipEffect("u", "EI", lambda P, EI, R, a, c, s: P * R**3 * (3 * a - 4 * s + s * c) / (2 * EI)),
        TipEffect("u", "EA", lambda P, EA, R, a, c, s: P * R * (a + s * c) / (2 * EA)),
        TipEffect("u", "GAs", lambda P, GAs, R, a, c, s: P * R * (a - s * c) / (2 * GAs)),
        TipEffect("v", "EI", lambda P, EI, R, a, c, s: P * R**3 * (1 - c)**2 / (2 * EI)),
        TipEffect("v", "EA", lambda P, EA, R, a, c, s: -(P * R * s**2 / (2 * EA))),
        TipEffect("v", "GAs", lambda P, GAs, R, a, c, s: P * R * s**2 / (2 * GAs)),
        TipEffect("rz", "EI", lambda P, EI, R, a, c, s: P * R**2 * (a - s) / EI),
    )),
    ShapedScheme("arc_couple", "arc", "couple", "m", (
        TipEffect("u", "EI", lambda m, EI, R, a, c, s: m * R**2 * (a - s) / EI),
        TipEffect("v", "EI", lambda m, EI, R, a, c, s: m * R**2 * (1 - c) / EI),
        TipEffect("rz", "EI", lambda m, EI, R, a, c, s: m * R * a / EI),
    )),

    ShapedScheme("parabola_thrust", "parabola", "along", "H", (
        TipEffect("u", "EI", lambda H, EI, l, h, f: H * l * (8 * f**2 - 10 * f * h + 5 * h**2) / (15 * EI)),
        TipEffect("v", "EI", lambda H, EI, l, h, f: H * l**2 * (f - h) / (3 * EI)),
        TipEffect("rz", "EI", lambda H, EI, l, h, f: H * l * (4 * f - 3 * h) / (6 * EI)),
    )),
    ShapedScheme("parabola_force", "parabola", "across", "P", (
        TipEffect("u", "EI", lambda P, EI, l, h, f: P * l**2 * (f - h) / (3 * EI)),
        TipEffect("v", "EI", lambda P, EI, l, h, f: P * l**3 / (3 * EI)),
        TipEffect("rz", "EI", lambda P, EI, l, h, f: P * l**2 / (2 * EI)),
    )),
    ShapedScheme("parabola_couple", "parabola", "couple", "m", (
        TipEffect("u", "EI", lambda m, EI, l, h, f: m * l * (4 * f - 3 * h) / (6 * EI)),
        TipEffect("v", "EI", lambda m, EI, l, h, f: m * l**2 / (2 * EI)),
        TipEffect("rz", "EI", lambda m, EI, l, h, f: m * l / EI),
    )),

    ShapedScheme("tapered_width_force", "taper", "across", "P", (
        TipEffect("v", "EI", lambda P, EI, l, r, ln:
                  P * l**3 * ((1 - r) * (1 - 3 * r) - 2 * r**2 * ln) / (2 * (1 - r)**3 * EI)),
        TipEffect("rz", "EI", lambda P, EI, l, r, ln: P * l**2 * (1 - r + r * ln) / ((1 - r)**2 * EI)),
    ), power=1),
    ShapedScheme("tapered_width_couple", "taper", "couple", "m", (
        TipEffect("v", "EI", lambda m, EI, l, r, ln: m * l**2 * (1 - r + r * ln) / ((1 - r)**2 * EI)),
        TipEffect("rz", "EI", lambda m, EI, l, r, ln: m * l * ln / ((r - 1) * EI)),
    ), power=1),
    ShapedScheme("tapered_depth_force", "taper", "across", "P", (
        TipEffect("v", "EI", lambda P, EI, l, r, ln:
                  P * l**3 * (2 * ln + (1 - r) * (3 - r)) / (2 * (r - 1)**3 * EI)),
        TipEffect("rz", "EI", lambda P, EI, l, r, ln: P * l**2 / (2 * r * EI)),
    ), power=3),
    ShapedScheme("tapered_depth_couple", "taper", "couple", "m", (
        TipEffect("v", "EI", lambda m, EI, l, r, ln: m * l**2 / (2 * r * EI)),
        TipEffect("rz", "EI", lambda m, EI, l, r, ln: m * l * (1 + r) / (2 * r**2 * EI)),
    ), power=3),
    ShapedScheme("cone_force", "taper", "across", "P", (
        TipEffect("v", "EI", lambda P, EI, l, r, ln: P * l**3 / (3 * r * EI)),
        TipEffect("rz", "EI", lambda P, EI, l, r, ln: P * l**2 * (1 + 2 * r) / (6 * r**2 * EI)),
    ), power=4),
    ShapedScheme("cone_couple", "taper", "couple", "m", (
        TipEffect("v", "EI", lambda m, EI, l, r, ln: m * l**2 * (1 + 2 * r) / (6 * r**2 * EI)),
        TipEffect("rz", "EI", lambda m, EI, l, r, ln: m * l * (1 + r + r**2) / (3 * r**3 * EI)),
    ), power=4),
    ShapedScheme("tapered_axial", "taper", "along", "N", (
        TipEffect("u", "EA", lambda N, EA, l, r, ln: N * l * ln / ((r - 1) * EA)),
    ), power=1),
    ShapedScheme("cone_axial", "taper", "along", "N", (
        TipEffect("u", "EA", lambda N, EA, l, r, ln: N * l / (r * EA)),
    ), power=2),
)
# fmt: on

SHAPED_SCHEMES = {scheme.name: scheme for scheme in _SCHEMES}
_BY_USE = {(scheme.family, scheme.action, scheme.power): scheme for scheme in _SCHEMES}


def shaped_scheme(family: str, action: str, power: int | None = None) -> ShapedScheme | None:
    return _BY_USE.get((family, action, power))
