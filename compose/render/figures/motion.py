"""Deformed shapes in floats: strokes of points on the paper, each with its true displacement."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from compose.engine.solution import Solution
from compose.model.movements import Movement
from compose.model.segments import Segment
from compose.render.figures.geometry import Geometry
from compose.render.figures.ways import QUARTER_TURN
from compose.studies.laws import Stretch, stretches

_LARGEST_DISPLACEMENT = 24.0  # as drawn


class Sample(NamedTuple):
    """A point on the paper, and its displacement in the model's units."""

    point: complex
    moved: complex

    def magnified(self, factor: float) -> complex:
        """Where it is drawn."""
        return self.point + factor * self.moved


Stroke: TypeAlias = list[Sample]  # drawn without lifting the pen
Deformed: TypeAlias = Sequence[Stroke]


class RigidMotion(NamedTuple):
    """A shift of the point `origin` of the paper, and a small turn about it."""

    origin: complex
    shift: complex
    turn: float

    @staticmethod
    def of(geometry: Geometry, origin: complex, movement: Movement) -> "RigidMotion":
        return RigidMotion(origin, geometry.vector(movement.x, movement.y), geometry.number(movement.turn))

    def added_to(self, stroke: Stroke, scale: float) -> Stroke:
        """`scale` is that of the drawing, for the lever arms are measured on the paper."""
        carried = []
        for point, moved in stroke:
            swing = QUARTER_TURN * self.turn * (point - self.origin) / scale
            carried.append(Sample(point, moved + self.shift + swing))
        return carried


def true_shape(geometry: Geometry, solution: Solution) -> list[Stroke]:
    """From the laws of the displacements. It is also right for a primary structure, which gapes at its cuts."""
    strokes: list[Stroke] = []
    for segment in geometry.index:
        strokes += _segment_shape(geometry, solution, segment)
    return strokes


def _segment_shape(geometry: Geometry, solution: Solution, segment: Segment) -> Iterator[Stroke]:
    """A stroke for each stretch. The laws know of no cut, so what lies beyond one also gets its slip."""
    slips = solution.displacements.slips(segment)
    member = solution.members[segment]
    for slip in slips:
        member = member.divided(solution.order, slip.s)
    for stretch in stretches(solution, member, for_drawing=True):
        samples = geometry.samples(stretch.a, stretch.b)
        stroke = _elastic_line(geometry, stretch, samples)
        for slip in slips:
            cut_at = geometry.number(slip.s)
            if cut_at <= samples[0]:
                slipping = RigidMotion.of(geometry, geometry.along(segment, cut_at), slip.movement)
                stroke = slipping.added_to(stroke, geometry.scale)
        yield stroke


def _elastic_line(geometry: Geometry, stretch: Stretch, samples: Sequence[float]) -> Stroke:
    segment = stretch.segment
    u = stretch.laws["u"].sampled(geometry.values)
    v = stretch.laws["v"].sampled(geometry.values)
    return [Sample(geometry.along(segment, s), geometry.axis(segment, s) * complex(u(s), v(s))) for s in samples]


def _samples_of(shape: Deformed) -> Iterator[Sample]:
    for stroke in shape:
        yield from stroke


def magnification(shape: Deformed, drawn_as: float = _LARGEST_DISPLACEMENT) -> float:
    """The factor that gives the largest displacement this length on the paper."""
    largest = max((abs(sample.moved) for sample in _samples_of(shape)), default=0)
    return drawn_as / (largest or 1)


def displacement_at(shape: Deformed, at: complex) -> complex:
    """That of the nearest sample."""
    return min(_samples_of(shape), key=lambda sample: abs(sample.point - at)).moved
