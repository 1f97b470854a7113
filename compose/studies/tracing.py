"""The laws of a curved or tapered piece by quadrature, for numbers and for drawings."""

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from compose.algebra.calculus import varies
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import ZERO, rational
from compose.algebra.functions import substitute
from compose.algebra.integration.waves import is_wave
from compose.algebra.number import Number
from compose.algebra.panels import NotConverging, Panel, Samples
from compose.algebra.wide import Precision
from compose.engine.pieces.course import Course, SampledCourse
from compose.engine.pieces.piece import Piece
from compose.model.curves import Arc, Parabola
from compose.model.forces import SectionForces
from compose.model.loads import Law, SpanLoad
from compose.model.movements import TIP_COMPONENTS, TipMovement
from compose.model.plane import Axes, Direction, Point
from compose.model.segments import Segment
from compose.model.shapes import Shape, Straight
from compose.model.structure import Model
from compose.model.tapers import is_thin_at
from compose.studies.float_roots import Function
from compose.studies.profile import Profile
from compose.studies.rod_laws import forces_along, movements_along
from compose.studies.traced import Traced

_DIGITS = 28
_FIRST_HALVINGS = 2  # a value between Gauss's points needs finer panels than an integral does
_MAX_PANELS = 100  # a function that needs more is rounding noise
_NOISE = 1e-11  # of the largest force, or the largest displacement, on a piece


class EndForces(NamedTuple):
    """Just inside the two ends of a piece."""

    at_a: SectionForces
    at_b: SectionForces


class _Tabulation(SampledCourse):
    """Its running integrals are accurate too, and its functions can be read at any s."""

    def __init__(self, model: Model, segment: Segment, origin: Number, end: Number, way: int, crowded: bool) -> None:
        super().__init__(model, segment, origin, end, way, crowded)
        for _ in range(_FIRST_HALVINGS):
            self._grid = self._grid.refined(set(self._grid.panels))

    def running(self, function: Number) -> Number:
        if function and len(self._grid.panels) < _MAX_PANELS:
            # The engine has found the movement finite, so only the rounding of a thin end can be at fault.
            with suppress(NotConverging):
                self._grid.integral(self._per_point(function))
        return super().running(function)

    def whole(self, function: Number) -> Number:
        return self.function(self.readable(self.running(function))(approximate(self.end)))

    def in_floats(self, function: Number) -> list[float]:
        samples = self._sampled("one", lambda run: 1) * function
        return [float(value) for value in samples.values] if isinstance(samples, Samples) else [0.0]

    def without_noise(self, laws: Sequence[Number], scales: Sequence[float]) -> list[Number]:
        """The `scales` bring the laws to one dimension."""
        sizes = [scale * max(map(abs, self.in_floats(law))) for law, scale in zip(laws, scales)]
        return [law if size > _NOISE * max(sizes) else 0 for law, size in zip(laws, sizes)]

    def readable(self, function: Number) -> Function:
        """By the polynomial through the points of each panel."""
        if not function:
            return _nought
        values, panels = self.in_floats(function), self._grid.panels
        points = [approximate(point) for point in self._grid.points(Panel(0, 0))]
        weights = [1 / math.prod(x - other for other in points if other != x) for x in points]
        ends = [(panel.number + 1) / 2**panel.depth for panel in panels]
        noise = _NOISE * max(map(abs, values))

        def value_at(s: float) -> float:
            t = self._parameter(float(s))
            index = min(bisect_left(ends, t), len(panels) - 1)
            x = t * 2 ** panels[index].depth - panels[index].number
            shares = [weight / (x - point or math.ulp(point)) for weight, point in zip(weights, points)]
            value = sum(share * y for share, y in zip(shares, values[index * len(points) :])) / sum(shares)
            return value if abs(value) > noise else 0.0

        return value_at

    def _parameter(self, s: float) -> float:
        """The inverse of `_placed`."""
        origin, end = approximate(self.origin), approximate(self.end)
        share = min(max((s - origin) / (end - origin), 0.0), 1.0)
        if share in (0, 1):
            return share
        for _ in range(2 if self._crowded else 0):
            share = 0.5 - math.sin(math.asin(1 - 2 * share) / 3)
        return share


class _InNumbers:
    """Puts values in place of the symbols, and rounds."""

    def __init__(self, model: Model, values: Values) -> None:
        self._values = {} if model.numeric else values
        self._precision = model.numbers.precision or Precision(_DIGITS)

    def number(self, x: Number) -> Number:
        return self._precision.number(x, self._values)

    def law(self, x: Number) -> Number:
        return substitute(x, self._values) if varies(x) else rational(self.number(x))

    def segment(self, segment: Segment) -> Segment:
        stiffness = {key: self.law(law) for key, law in segment.stiffness.items()}
        return replace(segment, shape=self._shape(segment.shape), stiffness=stiffness)

    def _shape(self, shape: Shape) -> Shape:
        """Where it lies does not matter."""
        start, length = Point(0, 0), self.number(shape.length)
        if isinstance(shape, Parabola):
            slope, bend = self.number(shape.slope), self.number(shape.bend)
            return Parabola(shape.ring, start, shape.heading, slope, bend, length, shape.secant)
        axes = Axes(*map(self.number, shape.axes_at(0 * shape.length)))
        if isinstance(shape, Arc):
            return Arc(shape.ring, start, axes, self.number(shape.radius), shape.turn, length)
        return Straight(start, axes, length)

    def load(self, load: SpanLoad) -> SpanLoad:
        law = Law(tuple(map(self.number, load.law.coefficients)), self.law(load.law.curve))
        return load._replace(law=law, direction=load.direction and Direction(*map(self.number, load.direction)))


class Tracing:
    """One piece, whose start moves as the laws `before` it say. It is integrated once for each set of values."""

    def __init__(self, piece: Piece, ends: EndForces, before: Mapping[str, Profile]) -> None:
        self._piece, self._ends, self._before = piece, ends, before
        self._known: dict[object, dict[str, Function]] = {}

    def laws(self, names: Sequence[str]) -> dict[str, Profile]:
        return {name: self._law(name) for name in names}

    def _law(self, name: str) -> Profile:
        model, stiffness = self._piece.model, self._piece.segment.stiffness
        if model.numeric and name not in self._at({}):
            return Profile(model)
        lacking = next((1 / law for law in stiffness.values() if varies(law)), ZERO)
        return Traced(model, trace=lambda values: self._at(values).get(name, _nought), lacking=lacking)

    def _at(self, values: Values) -> dict[str, Function]:
        """Those laws that are not zero."""
        key = None if self._piece.model.numeric else tuple(values.items())
        if key not in self._known:
            self._known[key] = self._integrated(values)
        return self._known[key]

    def _integrated(self, values: Values) -> dict[str, Function]:
        piece, model = self._piece, self._piece.model
        numbers = _InNumbers(model, values)
        segment, loads = numbers.segment(piece.segment), [numbers.load(load) for load in piece.loads]
        a, b = numbers.number(piece.a), numbers.number(piece.b)
        thin_start, thin_end = (is_thin_at(model, piece.segment, s) for s in (piece.a, piece.b))
        crowded = thin_start or thin_end or not all(is_wave(load.law.curve) for load in loads)
        if thin_end:  # From the other side, the forces would vanish there only to within their rounding.
            course, forces = _Tabulation(model, segment, b, a, -1, crowded), self._ends.at_b
        else:
            course, forces = _Tabulation(model, segment, a, b, 1, crowded), self._ends.at_a
        start = (self._before[name].sampled(values)(approximate(a)) for name in TIP_COMPONENTS)
        known = SectionForces(*map(numbers.number, forces)), TipMovement(*map(numbers.number, start))
        laws = course.settled(partial(_laws, loads, *known))
        return {name: course.readable(law) for name, law in laws.items() if law}


def _nought(s: float) -> float:
    return 0.0


def _laws(loads: list[SpanLoad], at_origin: SectionForces, at_start: TipMovement, course: Course) -> dict[str, Number]:
    assert isinstance(course, _Tabulation)
    reach = approximate(course.segment.length)
    course.running(course.axes.cos)  # The shape must be resolved too, even where nothing deforms.
    forces = SectionForces(*course.without_noise(forces_along(course, loads, at_origin), (reach, reach, 1)))
    moved = TipMovement(*course.without_noise(movements_along(course, loads, forces, at_start), (1, 1, reach)))
    return forces._asdict() | moved._asdict()
