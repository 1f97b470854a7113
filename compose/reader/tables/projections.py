"""Divides a projected load where its curve doubles back, since a projection is positive whichever way a curve runs."""

import math
from collections.abc import Iterator
from itertools import pairwise

from compose.algebra import elementary
from compose.algebra.angles import angles_with_cosine, is_an_inverse
from compose.algebra.evaluate import approximate
from compose.algebra.facts import without_positive_factors
from compose.algebra.functions import pi
from compose.algebra.number import Number
from compose.algebra.signs import plain_sign
from compose.algebra.trigonometry import note_angle
from compose.model.curves import Arc, Parabola
from compose.model.loads import SpanLoad
from compose.model.plane import Axes
from compose.model.standin import stand_ins
from compose.model.structure import Model

_AT_AN_END = 1e-9  # of the segment


class Projector:
    """Where symbols leave it open on which side of a load's end the curve turns, it is as drawn, and a fact says so."""

    def __init__(self, model: Model, load: SpanLoad) -> None:
        self._model, self._load, self._shape = model, load, load.segment.shape
        self._values = stand_ins(model)

    def parts(self) -> list[SpanLoad]:
        load = self._load
        turning_points = () if self._keeps_its_heading() else self._turning_points()
        inner = [s for s in turning_points if self._is_before(load.a, s) and self._is_before(s, load.b)]
        return [load._replace(a=a, b=b, heading=self._heading(a, b)) for a, b in pairwise([load.a, *inner, load.b])]

    def where_tangent_is(self, tangent: Axes) -> Number:
        """The s of that point of an arc, within a load that turns by half a turn at most."""
        arc, load = self._shape, self._load
        assert isinstance(arc, Arc)
        cos, sin = arc.start_axes.to_local(*tangent)
        turned = Axes(cos, arc.turn * sin)
        half_turn = self._model.numbers.working(pi(self._model.ring))
        angle = self._angle_of(turned, half_turn)
        angle += math.ceil(self._number(load.a / arc.radius - angle) / math.pi - _AT_AN_END) * half_turn
        if not self._model.numeric:
            self._note(angle, turned)
        s = arc.radius * angle
        self._is_before(load.a, s)  # records the order
        self._is_before(s, load.b)
        return s

    def _number(self, x: Number) -> float:
        return approximate(x, self._values)

    def _heading(self, a: Number, b: Number) -> int:
        chord = self._shape.chord(a, b)
        return 1 if self._number(chord.y if self._load.key == "qx" else chord.x) > 0 else -1

    def _keeps_its_heading(self) -> bool:
        """An arc within half a turn does if both its ends head the same way.

        Where its angle is an atan, those facts are far plainer than the order of its turning points: 2f < L.
        """
        arc, load = self._shape, self._load
        if not (isinstance(arc, Arc) and is_an_inverse(arc.angle)):
            return False
        first, last, heading = arc.axes_at(load.a), arc.axes_at(load.b), self._heading(load.a, load.b)
        conditions = [heading * (axes.sin if load.key == "qx" else axes.cos) for axes in (first, last)]
        _, sine_between = first.to_local(*last)
        conditions.append(arc.turn * sine_between)
        if any(self._number(condition) < _AT_AN_END for condition in conditions):
            return False
        for condition in conditions:
            self._assume_positive(condition)
        return True

    def _assume_positive(self, x: Number) -> None:
        if not self._model.numeric:
            self._model.order.require(without_positive_factors(x), "positive")

    def _is_before(self, first: Number, second: Number) -> bool:
        distance = self._number(second - first) / self._number(self._shape.length)
        if abs(distance) < _AT_AN_END:
            return False
        self._assume_positive(second - first if distance > 0 else first - second)
        return distance > 0

    def _turning_points(self) -> Iterator[Number]:
        """Where the tangent is upright, for a load in y; or level, for one in x. They may lie off the segment."""
        shape = self._shape
        if isinstance(shape, Parabola) and self._load.key == "qx":
            yield -shape.slope / shape.bend
        if isinstance(shape, Arc):
            yield from self._on_arc(shape)

    def _on_arc(self, arc: Arc) -> Iterator[Number]:
        """They are half a turn apart, so an arc has two at most."""
        half_turn = self._model.numbers.working(pi(self._model.ring))
        cos, sin = arc.start_axes
        # How far the tangent must turn to lie along the load, one way or the other.
        if self._load.key == "qx":
            to_the_load = Axes(-cos, arc.turn * sin)
        else:
            to_the_load = Axes(sin, arc.turn * cos)
        first = self._angle_of(to_the_load, half_turn)
        first -= math.floor(self._number(first) / math.pi + _AT_AN_END) * half_turn
        for angle in (first, first + half_turn):
            if not self._model.numeric:
                self._note(angle, to_the_load)
            yield arc.radius * angle
            if self._number(angle) > self._number(arc.angle):
                return

    def _note(self, angle: Number, direction: Axes) -> None:
        """The angle has that direction, or the opposite one."""
        size = self._number(angle)
        along, _ = Axes(math.cos(size), math.sin(size)).to_local(*map(self._number, direction))
        note_angle(self._model.ring, angle, *direction.facing(plain_sign(along) or 1))

    def _angle_of(self, direction: Axes, half_turn: Number) -> Number:
        """But for half turns."""
        if not direction.cos:
            return half_turn / 2
        named = () if self._model.numeric else angles_with_cosine(self._model.ring, direction.cos)
        for angle in named:
            if not angle.sin - direction.sin:
                return angle.size
        return elementary.apply(self._model.ring, "atan", direction.sin / direction.cos)
