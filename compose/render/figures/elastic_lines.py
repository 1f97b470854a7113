"""The shape of a cantilever, from the catalog's elastic lines."""

from typing import NamedTuple

from catalog.schemes import SCHEMES, Effect
from compose.render.figures.geometry import Geometry
from compose.render.figures.motion import Sample, Stroke
from compose.trace.steps import Cantilever, SchemeUse

# A displacement in a cantilever's own axes is the complex number u + iv.
SHIFTS: dict[str, complex] = {"u": 1, "v": 1j}


class ElasticLine(NamedTuple):
    """One effect of a scheme, with its sizes put in."""

    effect: Effect
    intensity: float
    length: float
    stiffness: float | None  # None for an imposed strain or curvature
    exponent: float | None

    def at(self, x: float) -> complex:
        """The displacement at the distance x from the clamp."""
        sizes = [self.intensity, self.length]
        if self.stiffness is not None:
            sizes.append(self.stiffness)
        if self.exponent is not None:
            sizes.append(self.exponent)
        return SHIFTS[self.effect.component] * self.effect.line(x, *sizes)


class _Cubic(NamedTuple):
    """The simplest line that leaves the clamp squarely, and reaches a tip that moves by u, v and rz."""

    length: float
    u: float
    v: float
    rz: float

    def at(self, x: float) -> complex:
        t = x / self.length
        across = t * t * (self.v * (3 - 2 * t) + self.rz * self.length * (t - 1))
        return complex(self.u * t, across)


def cantilever_shape(geometry: Geometry, cantilever: Cantilever) -> Stroke:
    """The sum of its schemes' lines, with the clamp at rest."""
    segment = cantilever.segment
    clamp = geometry.number(cantilever.clamp)
    if not geometry.number(cantilever.length):  # The values have brought its two ends together.
        return [Sample(geometry.along(segment, clamp), 0j)] * 2
    lines: list[ElasticLine] = []
    for use in cantilever.schemes:
        if use.scheme in SCHEMES:
            lines += _catalog_lines(geometry, cantilever, use)
    cubic = _outside_the_catalog(geometry, cantilever)
    outward = geometry.axis(segment, geometry.number(cantilever.tip)) * cantilever.sense
    stroke = []
    for s in geometry.samples(cantilever.clamp, cantilever.tip):
        x = abs(s - clamp)
        moved = cubic.at(x) + sum(line.at(x) for line in lines)
        stroke.append(Sample(geometry.along(segment, s), outward * moved))
    return stroke


def exponent_of(geometry: Geometry, use: SchemeUse) -> float | None:
    if use.exponent is None:
        return None
    return geometry.number(use.exponent)


def _catalog_lines(geometry: Geometry, cantilever: Cantilever, use: SchemeUse) -> list[ElasticLine]:
    """One for each shift, from each strain that the segment can have."""
    intensity, length = geometry.number(use.intensity), geometry.number(cantilever.length)
    stiffnesses = cantilever.segment.stiffness
    lines = []
    for effect in SCHEMES[use.scheme].effects:
        if effect.component not in SHIFTS:
            continue
        if effect.stiffness is None:
            stiffness = None
        elif effect.stiffness in stiffnesses:
            stiffness = geometry.number(stiffnesses[effect.stiffness])
        else:
            continue
        lines.append(ElasticLine(effect, intensity, length, stiffness, exponent_of(geometry, use)))
    return lines


def _outside_the_catalog(geometry: Geometry, cantilever: Cantilever) -> _Cubic:
    """Of a law that was integrated, only the tip's movement is known."""
    shares: dict[str, list[float]] = {"u": [], "v": [], "rz": []}
    for use in cantilever.schemes:
        if use.scheme not in SCHEMES:
            for effect in use.effects:
                shares[effect.component].append(geometry.number(effect.value))
    return _Cubic(geometry.number(cantilever.length), sum(shares["u"]), sum(shares["v"]), sum(shares["rz"]))
