"""Reads a segment's `arc`. Each way of giving one leads to its radius, its angle and the way that it turns."""

import math
from collections.abc import Iterator

from compose.algebra import elementary
from compose.algebra.angles import Angle, angles_with_cosine, is_an_inverse
from compose.algebra.functions import pi, sqrt
from compose.algebra.linear import minus, plus
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.algebra.trigonometry import note_angle
from compose.messages import Message
from compose.model.curves import Arc
from compose.model.plane import Axes, Offset
from compose.reader import keywords as kw
from compose.reader.tables import arc_faults as faults
from compose.reader.tables.curve_keys import CurveReader

_COUNTER_CLOCKWISE, _CLOCKWISE = 1, -1
_TURNS = {"ccw": _COUNTER_CLOCKWISE, "cw": _CLOCKWISE}


class ArcReader(CurveReader):
    """An angle is *named* if it can be written as the user would: π/2, β or 2π − β. Any other is an atan or an asin."""

    key, words, example = "arc", kw.ARC, "arc = { centre = [0, 0] }"

    def read(self, raw: object) -> Arc:
        table = self.table(raw)
        turn = _TURNS[kw.TURNS.keyword(table["turn"], self.path)] if "turn" in table else None
        self.chord.refuse_closed_curve()
        spare_radius = table.pop("radius", None) if "centre" in table else None
        match self.only_one(table, ("centre", "radius", "rise")):
            case "centre":
                return self._about_centre(table["centre"], turn, spare_radius)
            case "radius":
                return self._of_radius(self.length(table["radius"]), turn)
        return self._of_rise(self.length(table["rise"]), turn)

    def _about_centre(self, raw_centre: object, stated_turn: int | None, raw_radius: object) -> Arc:
        """A radius beside the centre adds nothing, but must agree with it."""
        centre = self.point(raw_centre)
        first, last = (centre.to(node.point) for node in (self.chord.start, self.chord.end))
        radius = self._root(_square(first))
        if not self.are_equal(_square(first), _square(last)):
            raise self.error(faults.unequal_distances(self.chord, radius, self._root(_square(last))))
        if raw_radius is not None and not self.are_equal(radius, self.length(raw_radius)):
            raise self.error(faults.other_radius(self.chord, radius))

        cos, sin = _turn_between(first, last, _square(first))
        named = self._named_angle(cos, sin)
        turn = stated_turn or self._shorter_way(sin, named)
        if named is None:
            angle = self._angle_by_tangent(cos, turn * sin)
        elif turn == _COUNTER_CLOCKWISE:
            angle = named
        else:
            angle = Angle(2 * self._pi - named.size, cos, -sin)
        return self._arc(radius, angle, turn, is_the_shorter=stated_turn is None)

    def _shorter_way(self, sin: Number, named: Angle | None) -> int:
        """Given the counter-clockwise angle from the first end to the second."""
        is_straight_angle = self.are_equal(1 + sin, self.numbers.one)  # Beside 1, a float's noise counts as zero.
        if is_straight_angle:
            raise self.error(faults.two_half_circles(self.chord))
        if named is None:
            return self.settle_sign(sin)
        return _COUNTER_CLOCKWISE if self._is_within_half_a_turn(named) else _CLOCKWISE

    def _of_radius(self, radius: Number, turn: int | None) -> Arc:
        if turn is None:
            raise self.error(faults.two_arcs(self.chord))
        if self.settle_sign(radius) <= 0:
            raise self.error(faults.too_short(self.chord, radius))
        chord_squared = _square(self.chord.offset)
        cos = minus(self.numbers.one, chord_squared / (2 * radius**2))
        for named in filter(self._is_within_half_a_turn, self._named_angles(cos)):
            return self._arc(radius, named, turn, is_the_shorter=True)
        if self.are_equal(4 * radius**2, chord_squared):
            return self._arc(radius, Angle(self._pi, -self.numbers.one, self.numbers.zero), turn)

        chord = self.chord.straight().length
        if self.settle_sign(2 * radius - chord) < 0:
            raise self.error(faults.too_short(self.chord, radius))
        sin_of_half = chord / (2 * radius)
        half = Angle(elementary.apply(self.ring, "asin", sin_of_half), self._root(1 - sin_of_half**2), sin_of_half)
        self._note(half)
        return self._arc(radius, Angle(2 * half.size, cos, 2 * half.sin * half.cos), turn)

    def _of_rise(self, rise: Number, stated_turn: int | None) -> Arc:
        """An arc that bulges to the left of its chord turns to the right."""
        side = self.sign_of_rise(rise)
        turn = -side
        if stated_turn not in (None, turn):
            raise self.error(faults.rise_against_turn(self.chord))
        height, chord = side * rise, self.chord.straight().length
        radius = (chord**2 + 4 * height**2) / (8 * height)
        cos_of_half, sin_of_half = minus(radius, height) / radius, chord / (2 * radius)
        cos, sin = minus(self.numbers.one, 2 * sin_of_half**2), 2 * sin_of_half * cos_of_half
        angle = self._named_angle(cos, sin)
        if angle is None:
            angle = Angle(4 * elementary.apply(self.ring, "atan", 2 * height / chord), cos, sin)
        self._note(Angle(angle.size / 2, cos_of_half, sin_of_half))
        return self._arc(radius, angle, turn)

    def _named_angles(self, cos: Number) -> Iterator[Angle]:
        """Each between 0 and a whole turn."""
        if self.numbers.numeric:
            return
        for angle in angles_with_cosine(self.ring, cos):
            whole_turns = math.floor(self.at_small_angles(angle.size) / math.tau)
            yield angle._replace(size=angle.size - 2 * whole_turns * self._pi)

    def _named_angle(self, cos: Number, sin: Number) -> Angle | None:
        return next((angle for angle in self._named_angles(cos) if not angle.sin - sin), None)

    def _is_within_half_a_turn(self, angle: Angle) -> bool:
        lack = self._pi - angle.size
        sign = self.order.best_sign(lack)
        return (self.at_small_angles(lack) if sign is None else sign) >= 0

    def _angle_by_tangent(self, cos: Number, sin: Number) -> Angle:
        """The first form is the plainer, but holds only within half a turn."""
        if sin and not self.numbers.numeric and self.order.best_sign(sin) == 1:
            self.order.decide(sin)  # which records what that rests on
            return Angle(2 * elementary.apply(self.ring, "atan", (1 - cos) / sin), cos, sin)
        return Angle(self._pi - 2 * elementary.apply(self.ring, "atan", sin / (1 - cos)), cos, sin)

    def _arc(self, radius: Number, angle: Angle, turn: int, is_the_shorter: bool = False) -> Arc:
        self._assume_within(angle, self._pi if is_the_shorter else 2 * self._pi)
        self._note(angle)
        # In the axes of its start, its chord runs R·sin α along, and R·(1 − cos α) towards the centre.
        own_chord = Offset(radius * angle.sin, turn * radius * (1 - angle.cos))
        start_axes = Axes(*_turn_between(own_chord, self.chord.offset, _square(self.chord.offset)))
        return Arc(self.ring, self.chord.start.point, start_axes, radius, turn, radius * angle.size)

    def _assume_within(self, angle: Angle, largest: Number) -> None:
        """One such as 2·atan(h/a) is so whatever its symbols are."""
        if not symbols_of(angle.size) or is_an_inverse(angle.size):
            return
        if self.settle_sign(angle.size) < 0 or self.settle_sign(largest - angle.size) < 0:
            raise self.error(
                Message("The facts under assume put the arc's angle beyond a whole turn, or below zero. Correct them.")
            )

    def _note(self, angle: Angle) -> None:
        """So that its cosine and its sine are known wherever it occurs again."""
        if not self.numbers.numeric:
            note_angle(self.ring, *angle)

    def _root(self, square: Number) -> Number:
        if self.numbers.numeric:
            return elementary.apply(self.ring, "sqrt", square)
        return sqrt(self.ring, square, self.order.decide)

    @property
    def _pi(self) -> Number:
        return self.numbers.working(pi(self.ring))


def _square(offset: Offset) -> Number:
    return plus(offset.x * offset.x, offset.y * offset.y)


def _turn_between(first: Offset, last: Offset, square: Number) -> tuple[Number, Number]:
    """The cosine and the sine of the counter-clockwise angle between two offsets of that squared length."""
    return Axes(first.x / square, first.y / square).to_local(*last)
