"""How a global coordinate, x or y, runs along segments: where it takes a value, and what a law in it becomes in s."""

from collections.abc import Sequence
from functools import cached_property, cmp_to_key
from itertools import zip_longest
from typing import NamedTuple

from compose.algebra import elementary, functions
from compose.algebra.calculus import S, at, horner
from compose.algebra.exact import rational
from compose.algebra.linear import minus, plus
from compose.algebra.number import Number
from compose.errors import Path
from compose.messages import Message
from compose.model.curves import Arc, Parabola
from compose.model.loads import Law, SpanLoad
from compose.model.places import open_order
from compose.model.plane import Axes
from compose.model.segments import Segment, Spot
from compose.model.structure import Model
from compose.printing.messages import typed
from compose.reader.tables.laws import law_of
from compose.reader.tables.projections import Projector
from compose.reader.tables.steps import Stretch, assume_within


class Leg(NamedTuple):
    """A stretch of a segment on which the coordinate only grows, only falls, or stays as it is."""

    segment: Segment
    stretch: Stretch
    heading: int  # +1, −1 or 0
    low: Number
    high: Number


class Coordinate:
    """x or y, over the segments of one load. It is the `Scale` of a law in it."""

    def __init__(self, model: Model, name: str, segments: Sequence[Segment], path: Path) -> None:
        self._model, self.name, self.segments, self._path = model, name, segments, path
        self._legs: dict[Segment, list[Leg]] = {}

    def of(self, pair: tuple[Number, Number]) -> Number:
        """Of a point, or that component of a direction."""
        x, y = pair
        return x if self.name == "x" else y

    def compare(self, a: Number, b: Number) -> int:
        sign = self._model.order.decide(a - b)
        if sign is None:
            raise open_order(b - a, f"{self.name} = {typed(a)}", f"{self.name} = {typed(b)}", self._path)
        return sign

    def place_step(self, step: Number) -> None:
        assume_within(self._model.order, self.extent, step)

    def not_a_line(self, argument: Number) -> Message:
        return Message(
            "Heaviside and abs take a straight line in {name}, as in Heaviside({name} - a). "
            "Give each part of the load its own span.",
            name=self.name,
        )

    @cached_property
    def extent(self) -> Stretch:
        """From the least value that it has on the segments to the greatest."""
        legs = [leg for segment in self.segments for leg in self.legs(segment)]
        # Where one leg goes on from another there is no extreme, so the order of such points is never asked.
        lows, highs = dict.fromkeys(leg.low for leg in legs), dict.fromkeys(leg.high for leg in legs)
        inner_lows, inner_highs = {leg.high for leg in legs if leg.heading}, {leg.low for leg in legs if leg.heading}
        in_order = cmp_to_key(self.compare)
        least = min((low for low in lows if low not in inner_lows), key=in_order)
        return Stretch(least, max((high for high in highs if high not in inner_highs), key=in_order))

    def is_constant_on(self, segment: Segment) -> bool:
        return segment.is_straight and not self.of(segment.start.point.to(segment.end.point))

    def legs(self, segment: Segment) -> list[Leg]:
        if segment not in self._legs:
            whole = Stretch(self._model.zero, segment.length)
            if segment.is_straight:
                heading = self.compare(self.of(segment.end.point), self.of(segment.start.point))
                self._legs[segment] = [self._leg(segment, whole, heading)]
            else:
                parts = self._projector(segment, whole).parts()
                self._legs[segment] = [self._leg(segment, Stretch(part.a, part.b), part.heading) for part in parts]
        return self._legs[segment]

    def _leg(self, segment: Segment, stretch: Stretch, heading: int) -> Leg:
        first, last = (self.of(Spot(segment, s).point) for s in stretch)
        if heading < 0:
            return Leg(segment, stretch, heading, last, first)
        return Leg(segment, stretch, heading, first, last)

    def _projector(self, segment: Segment, stretch: Stretch) -> Projector:
        """A load in y is the one that is projected on x."""
        key = "qy" if self.name == "x" else "qx"
        return Projector(self._model, SpanLoad(segment, stretch.start, stretch.end, key, Law(())))

    def stretches_within(self, segment: Segment, bounds: Stretch) -> list[Stretch]:
        """Where the coordinate lies between those bounds, in the order of s."""
        found: list[Stretch] = []
        for stretch in filter(None, (self._clipped(leg, bounds) for leg in self.legs(segment))):
            if found and found[-1].end == stretch.start:
                stretch = Stretch(found.pop().start, stretch.end)
            found.append(stretch)
        return found

    def _clipped(self, leg: Leg, bounds: Stretch) -> Stretch | None:
        low, high = bounds
        if not leg.heading:
            return leg.stretch if self.compare(leg.low, low) >= 0 and self.compare(high, leg.low) >= 0 else None
        if self.compare(low, leg.high) >= 0 or self.compare(leg.low, high) >= 0:
            return None
        at_low, at_high = leg.stretch[:: leg.heading]
        if self.compare(leg.low, low) < 0:
            at_low = self._abscissa(leg, low)
        if self.compare(high, leg.high) < 0:
            at_high = self._abscissa(leg, high)
        return Stretch(at_low, at_high) if leg.heading > 0 else Stretch(at_high, at_low)

    def _abscissa(self, leg: Leg, value: Number) -> Number:
        """The s at which the coordinate has a value that lies inside the leg."""
        shape, ring = leg.segment.shape, self._model.ring
        offset = value - self.of(leg.segment.start.point)
        if isinstance(shape, Arc):
            outward = shape.turn * minus(value, self.of(shape.centre)) / shape.radius
            onward = leg.heading * elementary.apply(ring, "sqrt", 1 - outward**2)
            tangent = Axes(onward, outward) if self.name == "x" else Axes(-outward, onward)
            return self._projector(leg.segment, leg.stretch).where_tangent_is(tangent)
        if isinstance(shape, Parabola) and self.name == "y":
            slope = leg.heading * elementary.apply(ring, "sqrt", shape.slope**2 + 2 * shape.bend * offset)
            return (slope - shape.slope) / shape.bend
        return offset / self._rate(leg.segment)

    def _rate(self, segment: Segment) -> Number:
        """Of a coordinate that is linear in s."""
        if isinstance(segment.shape, Parabola):
            return segment.shape.heading * self._model.one
        return self.of(segment.shape.axes_at(self._model.zero))

    def in_s(self, segment: Segment, law: Law) -> Law:
        """The law in the coordinate, as one in the s of the segment."""
        model, origin = self._model, self.of(segment.start.point)
        if not law.curve and len(law.coefficients) < 2:
            return law
        coordinate = rational(origin) + self._gain(segment)
        if isinstance(segment.shape, Arc) or isinstance(segment.shape, Parabola) and self.name == "y":
            polynomial = horner([rational(c) for c in law.coefficients], coordinate)
            return law_of(model, polynomial + at(law.curve, coordinate))
        more, curve = law_of(model, at(law.curve, coordinate))
        # Horner's scheme on coefficients, in which floats that cancel give zero.
        rate, zero = self._rate(segment), model.zero
        coefficients: list[Number] = []
        for c in reversed(law.coefficients):
            times_s = [c, *(rate * a for a in coefficients)]
            coefficients = [plus(a * origin, b) for a, b in zip([*coefficients, zero], times_s)]
        coefficients = [plus(a, b) for a, b in zip_longest(coefficients, more, fillvalue=zero)]
        while coefficients and not coefficients[-1]:
            coefficients.pop()
        return Law(tuple(coefficients), curve)

    def _gain(self, segment: Segment) -> Number:
        """From the first node to the point at s, as an exact expression."""
        shape, ring = segment.shape, self._model.ring
        s = ring.symbol(S)
        if isinstance(shape, Arc):
            radius = rational(shape.radius)
            cos, sin = functions.cos_sin(ring, s / radius)
            start = Axes(*map(rational, shape.start_axes))
            return self.of(start.to_global(radius * sin, shape.turn * radius * (1 - cos)))
        if isinstance(shape, Parabola) and self.name == "y":
            return rational(shape.slope) * s + rational(shape.bend) * s**2 / 2
        return rational(self._rate(segment)) * s
