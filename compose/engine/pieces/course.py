"""A piece followed from one of its ends: its shape and its laws as functions, which can be integrated along it."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import TypeVar

from compose.algebra.calculus import S, at, horner, varies
from compose.algebra.exact import ONE, ZERO, rational
from compose.algebra.integration.primitives import antiderivative, integrate
from compose.algebra.number import Number
from compose.algebra.panels import Grid, Panel, Samples, TooCoarse
from compose.algebra.wide import Precision
from compose.model.curves import Arc
from compose.model.loads import Law
from compose.model.plane import Axes, Offset
from compose.model.segments import Segment
from compose.model.structure import Model

Found = TypeVar("Found")

_DIGITS_BEHIND_FLOATS = 28
_MAX_HALVINGS = 40
_MAX_CROWDED_HALVINGS = 10  # more would put points closer to an end than a rounded length can tell


class Course(ABC):
    """From s = `origin` to s = `end`. `way` is +1 if s grows along it, and else −1."""

    def __init__(self, model: Model, segment: Segment, origin: Number, end: Number, way: int) -> None:
        self.model, self.segment, self.origin, self.end, self.way = model, segment, origin, end, way
        self._shape = segment.shape.part(origin, end)  # Its own s is the segment's, less the origin.

    @property
    @abstractmethod
    def arm(self) -> Offset:
        """From the running point back to the origin."""

    @property
    @abstractmethod
    def axes(self) -> Axes:
        """The segment's, at the running point."""

    @property
    @abstractmethod
    def stretch(self) -> Number:
        """The length of the axis for each unit of s."""

    @abstractmethod
    def function(self, law: Number) -> Number:
        """A constant, or an expression in the segment's s, at the running point."""

    @abstractmethod
    def of_progress(self, law: Number) -> Number:
        """The same for an expression in how far the course has come: on an arc the angle, and else the distance."""

    @abstractmethod
    def running(self, function: Number) -> Number:
        """∫ function ds over the stretch between the origin and the running point. ds is positive either way."""

    @abstractmethod
    def whole(self, function: Number) -> Number:
        """The same over all the course, in the model's arithmetic."""

    @property
    def advance(self) -> Offset:
        """How the running point moves for each unit of s that the course covers."""
        (cos, sin), rate = self.axes, self.way * self.stretch
        return Offset(rate * cos, rate * sin)

    def intensity(self, law: Law) -> Number:
        s = self.model.ring.symbol(S)
        return self.function(horner([rational(c) for c in law.coefficients], s) + law.curve)


class ExactCourse(Course):
    """Its functions are exact expressions, also on the numeric path. An integral may raise NoIntegral.

    The symbol s in them stands for how far the course has come: on an arc that is the angle, and else the distance.
    """

    def __init__(self, model: Model, segment: Segment, origin: Number, end: Number, way: int) -> None:
        super().__init__(model, segment, origin, end, way)
        shape = segment.shape
        self.step = rational(shape.radius) if isinstance(shape, Arc) else ONE  # |ds| for each unit of that variable
        self.extent = way * rational(self._shape.length) / self.step  # its value at the end
        self._run = way * self.step * model.ring.symbol(S)

    @cached_property
    def arm(self) -> Offset:
        return Offset(*map(rational, self._shape.chord(self._run, 0)))

    @cached_property
    def axes(self) -> Axes:
        return Axes(*map(rational, self._shape.axes_at(self._run)))

    @cached_property
    def stretch(self) -> Number:
        return self._shape.stretch_at(self._run)

    def function(self, law: Number) -> Number:
        if not varies(law):
            return rational(law)
        return at(law, rational(self.origin) + self._run)

    def of_progress(self, law: Number) -> Number:
        return rational(law)

    def running(self, function: Number) -> Number:
        primitive = antiderivative(self.model.ring, rational(function))
        return self.step * (primitive - at(primitive, ZERO))

    def whole(self, function: Number) -> Number:
        if not function:
            return self.model.zero
        return self.model.numbers.working(self.step * integrate(self.model.ring, rational(function), ZERO, self.extent))


class SampledCourse(Course):
    """For the numeric path: its functions are known at Gauss's points. Use it inside `settled`.

    If a law may be singular at an end, the points are `crowded` towards both, which makes a root such as √s smooth.
    """

    def __init__(self, model: Model, segment: Segment, origin: Number, end: Number, way: int, crowded: bool) -> None:
        super().__init__(model, segment, origin, end, way)
        self._precision = model.numbers.precision or Precision(_DIGITS_BEHIND_FLOATS)
        self._crowded = crowded
        self._grid = Grid([Panel(0, 0)], self._precision, _MAX_CROWDED_HALVINGS if crowded else _MAX_HALVINGS)
        self._runs: dict[Panel, list[tuple[Number, Number]]] = {}
        self._values: dict[tuple[object, Panel], list[Number]] = {}

    def settled(self, work: Callable[[Course], Found]) -> Found:
        """Does the work again on finer panels, until all its integrals are accurate."""
        while True:
            try:
                return work(self)
            except TooCoarse as error:
                self._grid = self._grid.refined(error.panels)

    def _runs_in(self, panel: Panel) -> list[tuple[Number, Number]]:
        """For each point, its s less the origin, and the rate at which |s| grows there."""
        if panel not in self._runs:
            length = self._shape.length
            places = [self._placed(point) for point in self._grid.points(panel)]
            self._runs[panel] = [(share * length, rate * self.way * length) for share, rate in places]
        return self._runs[panel]

    def _placed(self, share: Number) -> tuple[Number, Number]:
        rate = 0 * share + 1
        for _ in range(2 if self._crowded else 0):
            share, rate = share * share * (3 - 2 * share), rate * 6 * share * (1 - share)
        return share, rate

    def _sampled(self, name: object, value_at: Callable[[Number], Number]) -> Samples:
        for panel in self._grid.panels:
            if (name, panel) not in self._values:
                self._values[name, panel] = [value_at(run) for run, _ in self._runs_in(panel)]
        return self._grid.samples(value for panel in self._grid.panels for value in self._values[name, panel])

    @property
    def arm(self) -> Offset:
        x = self._sampled("x", lambda run: self._shape.chord(run, 0).x)
        return Offset(x, self._sampled("y", lambda run: self._shape.chord(run, 0).y))

    @property
    def axes(self) -> Axes:
        cos = self._sampled("cos", lambda run: self._shape.axes_at(run).cos)
        return Axes(cos, self._sampled("sin", lambda run: self._shape.axes_at(run).sin))

    @property
    def stretch(self) -> Number:
        return self._sampled("stretch", self._shape.stretch_at)

    def function(self, law: Number) -> Number:
        if not varies(law):
            return self._precision.number(law)
        return self._sampled(law, lambda run: self._precision.number(law, {S: rational(run + self.origin)}))

    def of_progress(self, law: Number) -> Number:
        shape = self.segment.shape
        step = self.way * (shape.radius if isinstance(shape, Arc) else 1)
        return self._sampled(("progress", law), lambda run: self._precision.number(law, {S: rational(run / step)}))

    def _per_point(self, function: Number) -> Samples:
        rates = self._grid.samples(rate for panel in self._grid.panels for _, rate in self._runs_in(panel))
        product = rates * function
        assert isinstance(product, Samples)
        return product

    def running(self, function: Number) -> Number:
        return self._grid.running(self._per_point(function)) if function else 0

    def whole(self, function: Number) -> Number:
        if not function:
            return self.model.zero
        return self.model.numbers.working(rational(self._grid.integral(self._per_point(function))))
