"""The straight line between a segment's two nodes."""

from functools import partial

from compose.algebra.evaluate import to_float, vanishes
from compose.algebra.exact import Monomial
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.distances import exact_length, float_length
from compose.model.places import open_order
from compose.model.plane import Axes, Offset
from compose.model.segments import Node
from compose.model.shapes import Straight
from compose.reader.quantities import Quantities


class Chord:
    """The line from one node to another, whose length and sense may depend on the signs of symbols."""

    def __init__(self, start: Node, end: Node, quantities: Quantities, path: Path) -> None:
        self.start, self.end, self.quantities, self.path = start, end, quantities, path
        self.dx = end.point.x - start.point.x
        self.dy = end.point.y - start.point.y

    def straight(self) -> Straight:
        numbers, origin = self.quantities.numbers, self.start.point
        if numbers.numeric:
            return self._of_length(self._numeric_length())
        is_level, is_upright = vanishes(self.dy), vanishes(self.dx)
        if is_level and is_upright:
            raise self._zero_length()
        if is_level:
            sense = self._sense(self.dx)
            return Straight(origin, Axes(sense, numbers.zero), self.dx * sense)
        if is_upright:
            sense = self._sense(self.dy)
            return Straight(origin, Axes(numbers.zero, sense), self.dy * sense)
        return self._of_length(self._sloping_length())

    @property
    def offset(self) -> Offset:
        return self.start.point.to(self.end.point)

    def _is_nothing(self, x: Number) -> bool:
        if isinstance(x, float):
            return self.quantities.order.decide(x) == 0
        return vanishes(x) or self.quantities.order.by_values(x) == 0

    def is_upright(self) -> bool:
        return self._is_nothing(self.dx)

    def heading(self) -> int:
        """+1 if it runs to the right, and else −1."""
        return 1 if self._sense(self.dx) == 1 else -1

    def refuse_closed_curve(self) -> None:
        if self._is_nothing(self.dx) and self._is_nothing(self.dy):
            raise ModelError(
                Message(
                    "An arc needs two different ends, and {start} and {end} are at the same point. "
                    "Make a whole circle of two arcs.",
                    start=self.start.name,
                    end=self.end.name,
                ),
                self.path,
            )

    def _of_length(self, length: Number) -> Straight:
        return Straight(self.start.point, Axes(self.dx / length, self.dy / length), length)

    def _numeric_length(self) -> float:
        length = float_length(Offset(self.dx, self.dy))
        if length > self.quantities.order.tolerance:
            return length
        raise self._zero_length()

    def _sense(self, run: Number) -> Number:
        """+1 or −1 along an axis. Where nothing decides it, the segment runs rightward or upward."""
        order = self.quantities.order
        self._refuse_negative_length(run)
        sign = order.decide(run)
        if sign is None:
            order.record(run, "sense")
        self._refuse_zero_at_values(run)
        one = self.quantities.numbers.one
        return -one if sign == -1 else one

    def _sloping_length(self) -> Number:
        self._refuse_zero_at_values(self.dx * self.dx + self.dy * self.dy)
        if_open = partial(open_order, first=self.start.name, second=self.end.name, path=self.path)
        return exact_length(self.quantities.order, Offset(self.dx, self.dy), if_open)

    def _refuse_negative_length(self, run: Number) -> None:
        """A coordinate may be negative, but a symbol that is a segment's whole length would turn the drawing round."""
        if type(run) is not Monomial:
            return
        negative = symbols_of(run) & self.quantities.ring.negative
        if negative:
            name = min(negative)
            raise ModelError(
                Message(
                    "{name} is given a negative value, but it is the distance from {start} to {end}. "
                    "Give its size here and write -{name} where it is used.",
                    name=name,
                    start=self.start.name,
                    end=self.end.name,
                ),
                ("values", name),
            )

    def _refuse_zero_at_values(self, size: Number) -> None:
        values = self.quantities.symbols.values
        if values and to_float(size, values) == 0:
            raise self._zero_length()

    def _zero_length(self) -> ModelError:
        return ModelError(
            Message(
                "The segment has zero length: {start} and {end} are at the same point. "
                "Move one of them, or use a single node.",
                start=self.start.name,
                end=self.end.name,
            ),
            self.path,
        )
