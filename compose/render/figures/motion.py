"""Deformed shapes in floats: strokes of points on the paper, each with its true displacement."""

from collections.abc import Sequence

from catalog.schemes import SCHEMES
from compose.engine.composition.stations import Station
from compose.engine.solution import Solution
from compose.model.movements import Movement
from compose.model.segments import Segment
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import inner
from compose.studies.laws import stretches
from compose.trace.steps import Cantilever

Stroke = list[tuple[complex, complex]]
_LARGEST = 24.0  # points


def magnification(*shapes: Sequence[Stroke]) -> float:
    return _LARGEST / (max((abs(moved) for shape in shapes for stroke in shape for _, moved in stroke), default=0) or 1)


def drawn(stroke: Stroke, factor: float) -> list[complex]:
    return [point + factor * moved for point, moved in stroke]


def carried(geometry: Geometry, stroke: Stroke, origin: complex, shift: complex, turn: float) -> Stroke:
    """The stroke, also moved as a rigid body."""
    return [(point, moved + shift + 1j * turn * (point - origin) / geometry.scale) for point, moved in stroke]


def as_floats(geometry: Geometry, movement: Movement) -> tuple[complex, float]:
    return geometry.vector(*movement[:2]), geometry.number(movement[2])


def segment_shape(geometry: Geometry, solution: Solution, segment: Segment) -> list[Stroke]:
    """Also right for a primary structure, which gapes at its cuts."""
    member, axis = solution.members[segment], geometry.axis(segment)
    slips = solution.displacements.slips(segment)
    for s, _ in slips:
        member = member.divided(solution.order, s)
    strokes = []
    for part in stretches(solution, member, for_drawing=True):
        u, v = (part.laws[name].sampled(geometry.values) for name in ("u", "v"))
        samples = geometry.samples(part.a, part.b)
        stroke = [(geometry.along(segment, s), axis * complex(u(s), v(s))) for s in samples]
        for s, slip in slips:
            if geometry.number(s) <= samples[0]:
                stroke = carried(
                    geometry, stroke, geometry.along(segment, geometry.number(s)), *as_floats(geometry, slip)
                )
        strokes.append(stroke)
    return strokes


def true_shape(geometry: Geometry, solution: Solution) -> list[Stroke]:
    return [stroke for segment in geometry.index for stroke in segment_shape(geometry, solution, segment)]


def cantilever_shape(geometry: Geometry, cantilever: Cantilever) -> Stroke:
    """The sum of the catalog's elastic lines, with the clamp at rest."""
    number, segment = geometry.number, cantilever.segment
    length, clamp, axis = number(cantilever.length), number(cantilever.clamp), geometry.axis(segment) * cantilever.sense
    if not length:  # The values have brought its two ends together.
        return [(geometry.along(segment, clamp), 0j)] * 2
    lines = [
        (
            1 if effect.component == "u" else 1j,
            effect.line,
            [
                number(use.intensity),
                length,
                *([number(segment.stiffness[effect.stiffness])] if effect.stiffness else []),
                *([] if use.exponent is None else [number(use.exponent)]),
            ],
        )
        for use in cantilever.schemes
        if use.scheme in SCHEMES
        for effect in SCHEMES[use.scheme].effects
        if effect.component != "rz" and effect.stiffness in (None, *segment.stiffness)
    ]
    # A law outside the catalog has only its tip movement, which a cubic joins to the clamp.
    rest = {
        name: sum(
            number(e.value)
            for use in cantilever.schemes
            if use.scheme not in SCHEMES
            for e in use.effects
            if e.component == name
        )
        for name in ("u", "v", "rz")
    }
    stroke = []
    for s in geometry.samples(cantilever.clamp, cantilever.tip):
        t = (x := abs(s - clamp)) / length
        moved = complex(rest["u"] * t, t * t * (rest["v"] * (3 - 2 * t) + rest["rz"] * length * (t - 1)))
        moved += sum(way * line(x, *arguments) for way, line, arguments in lines)
        stroke.append((geometry.along(segment, s), axis * moved))
    return stroke


def composed_shape(geometry: Geometry, points: Sequence[Station]) -> list[Stroke]:
    """Every piece deformed, before any rigid motion."""
    return [
        carried(geometry, own, own[0][0], *as_floats(geometry, point.parent.elastic))
        for point in points
        if point.cantilever and point.parent
        for own in [cantilever_shape(geometry, point.cantilever)]
    ]


def displacement_at(shape: Sequence[Stroke], at: complex) -> complex:
    return min((pair for stroke in shape for pair in stroke), key=lambda pair: abs(pair[0] - at))[1]


def component(moved: complex, way: complex) -> complex:
    return way * inner(moved, way)
