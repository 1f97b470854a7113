"""What the readers of an arc and of a parabola share."""

from collections.abc import Mapping, Sequence

from compose.algebra.evaluate import vanishes
from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.algebra.signs import plain_sign
from compose.errors import ModelError, NoClosedForm
from compose.messages import Message
from compose.model.plane import Point
from compose.model.segments import Node
from compose.model.units import LENGTH
from compose.printing.messages import typed
from compose.reader import keywords as kw
from compose.reader.places import find_node
from compose.reader.tables.chords import Chord


class CurveReader:
    """Reads the table under one segment's `key`."""

    def __init__(self, chord: Chord, nodes: Mapping[str, Node], key: str) -> None:
        self.chord, self.quantities, self._nodes = chord, chord.quantities, nodes
        self.ring, self.order, self.numbers = self.quantities.ring, self.quantities.order, self.quantities.numbers
        self.path = (*chord.path, key)
        self.start, self.end = chord.start.name, chord.end.name

    def error(self, message: Message) -> ModelError:
        return ModelError(message, self.path)

    def only_one(self, table: kw.Table, keys: Sequence[str], example: str) -> str:
        given = [key for key in keys if key in table]
        if len(given) != 1:
            raise self.error(
                Message("Give exactly one of {keys}, as in {example}.", keys=", ".join(keys), example=example)
            )
        return given[0]

    def length(self, raw: object) -> Number:
        return self.quantities.number(raw, LENGTH, self.path, "length")

    def point(self, raw: object) -> Point:
        """From its coordinates, or from the name of a node."""
        if isinstance(raw, str):
            return find_node(self._nodes, raw, self.path).point
        return Point(*map(self.length, kw.pair(raw, '["L/2", 0]', self.path)))

    def are_equal(self, a: Number, b: Number) -> bool:
        """Where only the values make them so, the model is read again with those put in."""
        if cancels([a, -b]):
            return True
        if not self.numbers.numeric and self.order.by_values(a - b) == 0:
            raise NoClosedForm(
                Message("The curve fits its ends only at the given values. Give every symbol in them a number.")
            )
        return False

    def sign(self, x: Number) -> int:
        """An open one is taken as positive, and that is recorded as a fact."""
        if isinstance(x, float):
            return plain_sign(x) or 0
        if vanishes(x) or self.are_equal(x, 0):
            return 0
        sign = self.order.decide(x)
        if sign is None:
            self.order.record(x, "positive")
        return sign or 1

    def sign_of_rise(self, rise: Number) -> int:
        sign = self.sign(rise)
        if not sign:
            raise self.error(
                Message("With a rise of zero the segment is straight. Leave the curve out, or give it a rise.")
            )
        return sign

    def shown(self, x: Number) -> str:
        return f"{x:.6g}" if isinstance(x, float) else typed(x)
