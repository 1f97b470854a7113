"""Reads a segment's `arc`. Each way of giving one leads to its radius, its angle and the way that it turns."""

import math
from collections.abc import Iterator

from compose.algebra import elementary
from compose.algebra.angles import Angle, angles_with_cosine
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.functions import pi, sqrt
from compose.algebra.linear import minus, plus
from compose.algebra.number import Number
from compose.algebra.ring import generators_of, symbols_of
from compose.algebra.trigonometry import note_angle
from compose.messages import Message
from compose.model.curves import Arc
from compose.model.plane import Axes, Offset
from compose.model.standin import ANGLE_IN_A_COORDINATE
from compose.reader import keywords as kw
from compose.reader.tables.curve_keys import CurveReader

_TURNS = {"ccw": 1, "cw": -1}


class ArcReader(CurveReader):
    """An angle that has symbols is taken to be small where nothing says otherwise, and that is recorded as a fact."""

    def read(self, raw: object) -> Arc:
        table = kw.ARC.table(raw, self.path)
        given = self.only_one(table, ("centre", "radius", "rise"), "arc = { centre = [0, 0] }")
        turn = _TURNS[kw.TURNS.keyword(table["turn"], self.path)] if "turn" in table else None
        self.chord.refuse_closed_curve()
        if given == "centre":
            return self._about_centre(table["centre"], turn)
        if given == "radius":
            return self._of_radius(self.length(table["radius"]), turn)
        return self._of_rise(self.length(table["rise"]), turn)

    def _about_centre(self, raw_centre: object, turn: int | None) -> Arc:
        centre = self.point(raw_centre)
        first, last = (centre.to(node.point) for node in (self.chord.start, self.chord.end))
        square = _square(first)
        if not self.are_equal(square, _square(last)):
            raise self.error(
                Message(
                    "{start} is {first} from the centre and {end} is {last} from it, so no arc about it joins them. "
                    'Correct the coordinates (exactly, as in "R*cos(40°)"), or give the radius or the rise instead.',
                    first=self.shown(self._root(square)),
                    last=self.shown(self._root(_square(last))),
                    start=self.start,
                    end=self.end,
                )
            )
        cos, sin = Axes(first.x / square, first.y / square).to_local(*last)  # counter-clockwise
        way = turn or self._shorter_way(cos, sin)
        angle = self._named_angle(cos, way * sin) or self._by_tangent(cos, way * sin)
        return self._arc(self._root(square), angle, way, is_the_shorter=turn is None)

    def _shorter_way(self, cos: Number, sin: Number) -> int:
        if not sin or self.are_equal(1 + sin, self.numbers.one):
            raise self.error(
                Message(
                    "{start} and {end} lie on a diameter, so two half circles join them. "
                    'Add turn = "cw" or "ccw": the way round from {start}.',
                    start=self.start,
                    end=self.end,
                )
            )
        named = self._named_angle(cos, sin)
        if named is None:
            return self.sign(sin)
        return 1 if self._at_small_angles(named.size) < math.pi else -1

    def _of_radius(self, radius: Number, turn: int | None) -> Arc:
        if turn is None:
            raise self.error(
                Message(
                    "Two arcs of that radius join {start} and {end}. "
                    'Add turn = "cw" or "ccw": the way round from {start}.',
                    start=self.start,
                    end=self.end,
                )
            )
        square = _square(self.chord.offset)
        if self.sign(radius) <= 0:
            raise self._too_short(radius)
        cos = minus(self.numbers.one, square / (2 * radius**2))
        named = next((one for one in self._named_angles(cos) if self._at_small_angles(one.size) <= math.pi), None)
        if named:
            return self._arc(radius, named, turn, is_the_shorter=True)
        if self.are_equal(4 * radius**2, square):
            return self._arc(radius, Angle(self._pi, -self.numbers.one, self.numbers.zero), turn)
        chord = self.chord.straight().length
        if self.sign(2 * radius - chord) < 0:
            raise self._too_short(radius)
        half_sin = chord / (2 * radius)
        half = elementary.apply(self.ring, "asin", half_sin)
        half_cos = self._root(1 - half_sin**2)
        self._note(half, half_cos, half_sin)
        return self._arc(radius, Angle(2 * half, cos, 2 * half_sin * half_cos), turn)

    def _too_short(self, radius: Number) -> Exception:
        return self.error(
            Message(
                "A radius of {radius} is too short for an arc from {start} to {end}. "
                "Make it at least half their distance, {half}.",
                radius=self.shown(radius),
                half=self.shown(self.chord.straight().length / 2),
                start=self.start,
                end=self.end,
            )
        )

    def _of_rise(self, rise: Number, stated_turn: int | None) -> Arc:
        """An arc that bulges to the left of its chord turns to the right."""
        side = self.sign_of_rise(rise)
        if stated_turn == side:
            raise self.error(
                Message(
                    "The rise and the turn disagree: a positive rise lies to the left of the way from {start} to "
                    "{end}, and turns clockwise. Leave turn out, or change the sign of the rise.",
                    start=self.start,
                    end=self.end,
                )
            )
        height, chord = side * rise, self.chord.straight().length
        radius = (chord**2 + 4 * height**2) / (8 * height)
        half_cos, half_sin = minus(radius, height) / radius, chord / (2 * radius)
        cos, sin = minus(self.numbers.one, 2 * half_sin**2), 2 * half_sin * half_cos
        angle = self._named_angle(cos, sin)
        if angle is None:
            angle = Angle(4 * elementary.apply(self.ring, "atan", 2 * height / chord), cos, sin)
        self._note(angle.size / 2, half_cos, half_sin)
        return self._arc(radius, angle, -side)

    def _named_angles(self, cos: Number) -> Iterator[Angle]:
        """Each between 0 and a whole turn."""
        if self.numbers.numeric:
            return
        for angle in angles_with_cosine(self.ring, cos):
            turns = math.floor(self._at_small_angles(angle.size) / math.tau)
            yield angle._replace(size=angle.size - 2 * turns * self._pi)

    def _named_angle(self, cos: Number, sin: Number) -> Angle | None:
        return next((angle for angle in self._named_angles(cos) if not angle.sin - sin), None)

    def _at_small_angles(self, size: Number) -> float:
        samples = dict.fromkeys(symbols_of(size), rational(ANGLE_IN_A_COORDINATE))
        return approximate(size, samples | self.quantities.symbols.values)

    def _by_tangent(self, cos: Number, sin: Number) -> Angle:
        """From the tangent of its half, or of what that half lacks of a right angle."""
        if sin and not isinstance(sin, float) and self.order.best_sign(sin) == 1:
            self.order.decide(sin)
            return Angle(2 * elementary.apply(self.ring, "atan", (1 - cos) / sin), cos, sin)
        return Angle(self._pi - 2 * elementary.apply(self.ring, "atan", sin / (1 - cos)), cos, sin)

    def _arc(self, radius: Number, angle: Angle, turn: int, is_the_shorter: bool = False) -> Arc:
        """In the axes of its start, its chord runs R·sin α along, and R·(1 − cos α) towards the centre."""
        if symbols_of(angle.size) and not self._is_an_inverse(angle):
            self.sign(angle.size)
            self.sign((1 if is_the_shorter else 2) * self._pi - angle.size)
        self._note(*angle)
        along, across = radius * angle.sin, turn * radius * (1 - angle.cos)
        square = _square(self.chord.offset)
        cos, sin = Axes(along / square, across / square).to_local(*self.chord.offset)
        return Arc(self.ring, self.chord.start.point, Axes(cos, sin), radius, turn, radius * angle.size)

    def _is_an_inverse(self, angle: Angle) -> bool:
        """Such as 2·atan(h/a), which lies within a whole turn whatever its symbols are."""
        return any(self.ring.generators[index].kind in ("atan", "asin") for index in generators_of(angle.size))

    def _note(self, angle: Number, cos: Number, sin: Number) -> None:
        if not self.numbers.numeric:
            note_angle(self.ring, angle, cos, sin)

    def _root(self, square: Number) -> Number:
        if self.numbers.numeric:
            return elementary.apply(self.ring, "sqrt", square)
        return sqrt(self.ring, square, self.order.decide)

    @property
    def _pi(self) -> Number:
        return self.numbers.working(pi(self.ring))


def _square(offset: Offset) -> Number:
    return plus(offset.x * offset.x, offset.y * offset.y)
