"""A cantilever of length l, clamped at x = 0, under one elementary action.

u runs from the clamp to the tip, v a quarter turn counter-clockwise from u, and rz is the rotation of
the section. An action is positive in the sense of the movement that it works on.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Law = Callable[..., Any]


@dataclass(frozen=True)
class Effect:
    """One component of the movement, from one kind of strain.

    `tip` takes the intensity, l, the stiffness (if any) and the exponent (if any); `line` takes x first.
    """

    component: str
    stiffness: str | None
    tip: Law
    line: Law


@dataclass(frozen=True)
class Scheme:
    """One row of a table of cantilevers, with an effect for every strain that its action causes, shear included.

    A piece whose load is a multiple of a scheme's `shape`, which is a polynomial in x/l, gets that scheme.
    If the model uses its `letter` for something else, the explanation picks another.
    """

    name: str
    action: str  # "across", "along", "couple", "strain" or "curvature"
    letter: str
    effects: tuple[Effect, ...]
    shape: Law | None = None  # the intensity at x over its peak, from (x, l[, k]); None for an action at the tip
    has_exponent: bool = False


def _uniform(x: Any, l: Any) -> Any:
    return 1


def _power(x: Any, l: Any, k: Any) -> Any:
    return (x / l) ** k


# fmt: off
TIP_FORCE = Scheme("tip_force", "across", "P", (
    Effect("v", "EI", lambda P, l, EI: P * l**3 / (3 * EI),
           lambda x, P, l, EI: P * x**2 * (3 * l - x) / (6 * EI)),
    Effect("v", "GAs", lambda P, l, GAs: P * l / GAs,
           lambda x, P, l, GAs: P * x / GAs),
    Effect("rz", "EI", lambda P, l, EI: P * l**2 / (2 * EI),
           lambda x, P, l, EI: P * x * (2 * l - x) / (2 * EI)),
))

TIP_COUPLE = Scheme("tip_couple", "couple", "m", (
    Effect("v", "EI", lambda m, l, EI: m * l**2 / (2 * EI),
           lambda x, m, l, EI: m * x**2 / (2 * EI)),
    Effect("rz", "EI", lambda m, l, EI: m * l / EI,
           lambda x, m, l, EI: m * x / EI),
))

AXIAL_FORCE = Scheme("axial_force", "along", "N", (
    Effect("u", "EA", lambda N, l, EA: N * l / EA,
           lambda x, N, l, EA: N * x / EA),
))

UNIFORM_LOAD = Scheme("uniform_load", "across", "w", (
    Effect("v", "EI", lambda w, l, EI: w * l**4 / (8 * EI),
           lambda x, w, l, EI: w * x**2 * (6 * l**2 - 4 * l * x + x**2) / (24 * EI)),
    Effect("v", "GAs", lambda w, l, GAs: w * l**2 / (2 * GAs),
           lambda x, w, l, GAs: w * x * (2 * l - x) / (2 * GAs)),
    Effect("rz", "EI", lambda w, l, EI: w * l**3 / (6 * EI),
           lambda x, w, l, EI: w * x * (3 * l**2 - 3 * l * x + x**2) / (6 * EI)),
), _uniform)

RISING_LOAD = Scheme("rising_load", "across", "w", (
    Effect("v", "EI", lambda w, l, EI: 11 * w * l**4 / (120 * EI),
           lambda x, w, l, EI: w * x**2 * (20 * l**3 - 10 * l**2 * x + x**3) / (120 * l * EI)),
    Effect("v", "GAs", lambda w, l, GAs: w * l**2 / (3 * GAs),
           lambda x, w, l, GAs: w * x * (3 * l**2 - x**2) / (6 * l * GAs)),
    Effect("rz", "EI", lambda w, l, EI: w * l**3 / (8 * EI),
           lambda x, w, l, EI: w * x * (8 * l**3 - 6 * l**2 * x + x**3) / (24 * l * EI)),
), lambda x, l: x / l)

FALLING_LOAD = Scheme("falling_load", "across", "w", (
    Effect("v", "EI", lambda w, l, EI: w * l**4 / (30 * EI),
           lambda x, w, l, EI: w * (5 * l**4 * x - l**5 + (l - x)**5) / (120 * l * EI)),
    Effect("v", "GAs", lambda w, l, GAs: w * l**2 / (6 * GAs),
           lambda x, w, l, GAs: w * (l**3 - (l - x)**3) / (6 * l * GAs)),
    Effect("rz", "EI", lambda w, l, EI: w * l**3 / (24 * EI),
           lambda x, w, l, EI: w * (l**4 - (l - x)**4) / (24 * l * EI)),
), lambda x, l: 1 - x / l)

POWER_LOAD = Scheme("power_load", "across", "w", (
    Effect("v", "EI", lambda w, l, EI, k: w * l**4 * (2 * k + 9) / (6 * (k + 3) * (k + 4) * EI),
           lambda x, w, l, EI, k: w * x**2 / EI * (
               l**2 / (2 * (k + 2)) - l * x / (6 * (k + 1))
               + x**2 * (x / l)**k / ((k + 1) * (k + 2) * (k + 3) * (k + 4)))),
    Effect("v", "GAs", lambda w, l, GAs, k: w * l**2 / ((k + 2) * GAs),
           lambda x, w, l, GAs, k: w * x / ((k + 1) * GAs) * (l - x * (x / l)**k / (k + 2))),
    Effect("rz", "EI", lambda w, l, EI, k: w * l**3 / (2 * (k + 3) * EI),
           lambda x, w, l, EI, k: w * x / EI * (
               l**2 / (k + 2) - l * x / (2 * (k + 1)) + x**2 * (x / l)**k / ((k + 1) * (k + 2) * (k + 3)))),
), _power, has_exponent=True)

AXIAL_LOAD = Scheme("axial_load", "along", "p", (
    Effect("u", "EA", lambda p, l, EA: p * l**2 / (2 * EA),
           lambda x, p, l, EA: p * x * (2 * l - x) / (2 * EA)),
), _uniform)

AXIAL_POWER = Scheme("axial_power", "along", "p", (
    Effect("u", "EA", lambda p, l, EA, k: p * l**2 / ((k + 2) * EA),
           lambda x, p, l, EA, k: p * x / ((k + 1) * EA) * (l - x * (x / l)**k / (k + 2))),
), _power, has_exponent=True)

COUPLE_LOAD = Scheme("couple_load", "couple", "c", (
    Effect("v", "EI", lambda c, l, EI: c * l**3 / (3 * EI),
           lambda x, c, l, EI: c * x**2 * (3 * l - x) / (6 * EI)),
    Effect("rz", "EI", lambda c, l, EI: c * l**2 / (2 * EI),
           lambda x, c, l, EI: c * x * (2 * l - x) / (2 * EI)),
), _uniform)

COUPLE_POWER = Scheme("couple_power", "couple", "c", (
    Effect("v", "EI", lambda c, l, EI, k: c * l**3 * (k + 4) / (2 * (k + 2) * (k + 3) * EI),
           lambda x, c, l, EI, k: c * x**2 / ((k + 1) * EI) * (l / 2 - x * (x / l)**k / ((k + 2) * (k + 3)))),
    Effect("rz", "EI", lambda c, l, EI, k: c * l**2 / ((k + 2) * EI),
           lambda x, c, l, EI, k: c * x / ((k + 1) * EI) * (l - x * (x / l)**k / (k + 2))),
), _power, has_exponent=True)

IMPOSED_STRAIN = Scheme("imposed_strain", "strain", "epsilon", (
    Effect("u", None, lambda e, l: e * l, lambda x, e, l: e * x),
), _uniform)

STRAIN_POWER = Scheme("strain_power", "strain", "epsilon", (
    Effect("u", None, lambda e, l, k: e * l / (k + 1), lambda x, e, l, k: e * x * (x / l)**k / (k + 1)),
), _power, has_exponent=True)

IMPOSED_CURVATURE = Scheme("imposed_curvature", "curvature", "chi", (
    Effect("v", None, lambda c, l: c * l**2 / 2, lambda x, c, l: c * x**2 / 2),
    Effect("rz", None, lambda c, l: c * l, lambda x, c, l: c * x),
), _uniform)

CURVATURE_POWER = Scheme("curvature_power", "curvature", "chi", (
    Effect("v", None, lambda c, l, k: c * l**2 / ((k + 1) * (k + 2)),
           lambda x, c, l, k: c * x**2 * (x / l)**k / ((k + 1) * (k + 2))),
    Effect("rz", None, lambda c, l, k: c * l / (k + 1), lambda x, c, l, k: c * x * (x / l)**k / (k + 1)),
), _power, has_exponent=True)

# For a law that has no scheme of its own: the uniform and the power-law scheme of each action.
DISTRIBUTED = {
    "across": (UNIFORM_LOAD, POWER_LOAD),
    "along": (AXIAL_LOAD, AXIAL_POWER),
    "couple": (COUPLE_LOAD, COUPLE_POWER),
    "strain": (IMPOSED_STRAIN, STRAIN_POWER),
    "curvature": (IMPOSED_CURVATURE, CURVATURE_POWER),
}

SCHEMES = {scheme.name: scheme for scheme in (
    TIP_FORCE, TIP_COUPLE, AXIAL_FORCE, UNIFORM_LOAD, RISING_LOAD, FALLING_LOAD, POWER_LOAD,
    AXIAL_LOAD, AXIAL_POWER, COUPLE_LOAD, COUPLE_POWER,
    IMPOSED_STRAIN, STRAIN_POWER, IMPOSED_CURVATURE, CURVATURE_POWER,
)}

# For any other law: (component, stiffness, the tip movement under a unit action at x).
INFLUENCE: dict[str, tuple[tuple[str, str | None, Law], ...]] = {
    "across": (("v", "EI", lambda x, l, EI: x**2 * (3 * l - x) / (6 * EI)),
               ("v", "GAs", lambda x, l, GAs: x / GAs),
               ("rz", "EI", lambda x, l, EI: x**2 / (2 * EI))),
    "along": (("u", "EA", lambda x, l, EA: x / EA),),
    "couple": (("v", "EI", lambda x, l, EI: x * (2 * l - x) / (2 * EI)),
               ("rz", "EI", lambda x, l, EI: x / EI)),
    "strain": (("u", None, lambda x, l: 1),),
    "curvature": (("v", None, lambda x, l: l - x),
                  ("rz", None, lambda x, l: 1)),
}
# fmt: on
