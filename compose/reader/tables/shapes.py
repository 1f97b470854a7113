"""Makes the shape of a segment's axis. This is the only place where the reader chooses one."""

import math
from functools import partial

from compose.algebra import functions
from compose.algebra.evaluate import to_float, vanishes
from compose.algebra.exact import Monomial
from compose.algebra.number import Number, as_float
from compose.algebra.ring import symbols_of
from compose.algebra.wide import Wide
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.places import open_order
from compose.model.plane import Axes
from compose.model.segments import Node
from compose.model.shapes import Shape, Straight
from compose.reader.quantities import Quantities


def shape_between(start: Node, end: Node, quantities: Quantities, path: Path) -> Shape:
    return _Chord(start, end, quantities, path).straight()


class _Chord:
    """The line from one node to another, whose length and sense may depend on the signs of symbols."""

    def __init__(self, start: Node, end: Node, quantities: Quantities, path: Path) -> None:
        self._start, self._end, self._quantities, self._path = start, end, quantities, path
        self._dx = end.point.x - start.point.x
        self._dy = end.point.y - start.point.y

    def straight(self) -> Straight:
        numbers, origin = self._quantities.numbers, self._start.point
        if numbers.numeric:
            return self._of_length(self._numeric_length())
        is_level, is_upright = vanishes(self._dy), vanishes(self._dx)
        if is_level and is_upright:
            raise self._zero_length()
        if is_level:
            sense = self._sense(self._dx)
            return Straight(origin, Axes(sense, numbers.zero), self._dx * sense)
        if is_upright:
            sense = self._sense(self._dy)
            return Straight(origin, Axes(numbers.zero, sense), self._dy * sense)
        return self._of_length(self._sloping_length())

    def _of_length(self, length: Number) -> Straight:
        return Straight(self._start.point, Axes(self._dx / length, self._dy / length), length)

    def _numeric_length(self) -> float:
        dx, dy = as_float(self._dx), as_float(self._dy)
        if isinstance(dx, Wide):
            length: float = (dx * dx + dy * dy).sqrt()
        else:
            length = math.hypot(dx, dy)
        if length > self._quantities.order.tolerance:
            return length
        raise self._zero_length()

    def _sense(self, run: Number) -> Number:
        """+1 or −1 along an axis. Where nothing decides it, the segment runs rightward or upward."""
        order = self._quantities.order
        self._refuse_negative_length(run)
        sign = order.decide(run)
        if sign is None:
            order.record(run, "sense")
        self._refuse_zero_at_values(run)
        one = self._quantities.numbers.one
        return -one if sign == -1 else one

    def _sloping_length(self) -> Number:
        square = self._dx * self._dx + self._dy * self._dy
        self._refuse_zero_at_values(square)
        return functions.sqrt(self._quantities.ring, square, partial(self._sign_of_factor, square))

    def _sign_of_factor(self, square: Number, factor: Number) -> int | None:
        """A factor that occurs twice in the squared length leaves the root, so its sign must be decided.

        One that occurs once is part of a sum of squares.
        """
        order = self._quantities.order
        numerator, _ = order.ring.fraction(factor)
        twice = numerator**2
        if all(polynomial % twice for polynomial in order.ring.fraction(square)):
            return order.sign(factor)
        sign = order.decide(factor)
        if sign is None:
            raise open_order(factor, self._start.name, self._end.name, self._path)
        return sign

    def _refuse_negative_length(self, run: Number) -> None:
        """A coordinate may be negative, but a symbol that is a segment's whole length would turn the drawing round."""
        if type(run) is not Monomial:
            return
        negative = symbols_of(run) & self._quantities.ring.negative
        if negative:
            name = min(negative)
            raise ModelError(
                Message(
                    "{name} is given a negative value, but it is the distance from {start} to {end}. "
                    "Give its size here and write -{name} where it is used.",
                    name=name,
                    start=self._start.name,
                    end=self._end.name,
                ),
                ("values", name),
            )

    def _refuse_zero_at_values(self, size: Number) -> None:
        values = self._quantities.symbols.values
        if values and to_float(size, values) == 0:
            raise self._zero_length()

    def _zero_length(self) -> ModelError:
        return ModelError(
            Message(
                "The segment has zero length: {start} and {end} are at the same point. "
                "Move one of them, or use a single node.",
                start=self._start.name,
                end=self._end.name,
            ),
            self._path,
        )
