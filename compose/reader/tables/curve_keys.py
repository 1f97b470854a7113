"""What the readers of an arc and of a parabola share."""

from collections.abc import Mapping, Sequence

from compose.algebra.angles import arguments_in
from compose.algebra.evaluate import approximate, vanishes
from compose.algebra.exact import rational
from compose.algebra.facts import without_positive_factors
from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.algebra.signs import sign_of
from compose.errors import ModelError, NoClosedForm
from compose.messages import Message
from compose.model.plane import Point
from compose.model.segments import Node
from compose.model.standin import ANGLE_IN_A_COORDINATE
from compose.model.units import LENGTH
from compose.reader import keywords as kw
from compose.reader.places import find_node
from compose.reader.tables.chords import Chord


class CurveReader:
    """Reads the table under one segment's `key`."""

    key: str
    words: kw.Words
    example: str

    def __init__(self, chord: Chord, nodes: Mapping[str, Node]) -> None:
        self.chord, self.quantities, self._nodes = chord, chord.quantities, nodes
        self.ring, self.order, self.numbers = self.quantities.ring, self.quantities.order, self.quantities.numbers
        self.path = (*chord.path, self.key)
        self.start, self.end = chord.start.name, chord.end.name

    def error(self, message: Message) -> ModelError:
        return ModelError(message, self.path)

    def table(self, raw: object) -> kw.Table:
        if not isinstance(raw, dict):
            raise self.error(Message("A curve is a table of keys, as in {example}.", example=self.example))
        return self.words.table(raw, self.path)

    def only_one(self, table: kw.Table, keys: Sequence[str]) -> str:
        given = [key for key in keys if key in table]
        if len(given) != 1:
            raise self.error(
                Message("Give exactly one of {keys}, as in {example}.", keys=", ".join(keys), example=self.example)
            )
        return given[0]

    def length(self, raw: object) -> Number:
        return self.quantities.number(raw, LENGTH, self.path, "length")

    def point(self, raw: object) -> Point:
        """From its coordinates, or from the name of a node."""
        if isinstance(raw, str):
            node = find_node(self._nodes, raw, self.path)
            self.quantities.construction_nodes.add(node.name)
            return node.point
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

    def settle_sign(self, x: Number) -> int:
        """An open one is taken as positive, or as it is at small angles. That is recorded as a fact."""
        if isinstance(x, float):
            return sign_of(x)
        if vanishes(x) or self.are_equal(x, 0):
            return 0
        x = without_positive_factors(x)
        sign = self.order.decide(x)
        if sign is None:
            sign = -1 if arguments_in(x) and self.at_small_angles(x) < 0 else 1
            self.order.record(sign * x, "positive")
        return sign

    def at_small_angles(self, x: Number) -> float:
        """Its number, with an acute angle for each symbol that has no value."""
        samples = dict.fromkeys(symbols_of(x), rational(ANGLE_IN_A_COORDINATE))
        return approximate(x, samples | self.quantities.symbols.values)

    def sign_of_rise(self, rise: Number) -> int:
        sign = self.settle_sign(rise)
        if not sign:
            raise self.error(
                Message("With a rise of zero the segment is straight. Leave the curve out, or give it a rise.")
            )
        return sign
