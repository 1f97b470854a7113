"""Reads a segment's `parabola`."""

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.messages import Message
from compose.model.curves import Parabola
from compose.reader import keywords as kw
from compose.reader.tables.curve_keys import CurveReader


class ParabolaReader(CurveReader):
    """Its axis is upright, so its height is a quadratic in the horizontal distance."""

    key, words, example = "parabola", kw.PARABOLA, 'parabola = { rise = "f" }'

    def read(self, raw: object) -> Parabola:
        table = self.table(raw)
        given = self.only_one(table, ("rise", "vertex"))
        secant = table.get("secant", False)
        if not isinstance(secant, bool):
            raise self.error(Message("secant is true or false, without quotes."))
        if self.chord.is_upright():
            raise self.error(
                Message(
                    "A parabola has an upright axis, so {start} and {end} cannot lie one above the other. "
                    "Move one of them, or use an arc.",
                    start=self.start,
                    end=self.end,
                )
            )
        heading = self.chord.heading()
        span = heading * self.chord.dx
        if given == "rise":
            rise = self.length(table["rise"])
            self.sign_of_rise(rise)  # which refuses a zero
            bend = -8 * rise / span**2
        else:
            bend = self._bend_about(table["vertex"])
        # At the middle its slope is that of the chord.
        slope = total([self.chord.dy / span, -bend * span / 2], self.numbers.zero)
        return Parabola(self.ring, self.chord.start.point, heading, slope, bend, span, secant)

    def _bend_about(self, raw_vertex: object) -> Number:
        """Each end lies bend·x²/2 above the vertex, at the horizontal distance x from it."""
        vertex = self.point(raw_vertex)
        first, last = (vertex.to(node.point) for node in (self.chord.start, self.chord.end))
        is_on_one_curve = self.are_equal(first.y * last.x**2, last.y * first.x**2)
        x, y = first if first.x else last  # One end may be the vertex itself.
        if is_on_one_curve and y:
            return 2 * y / x**2
        raise self.error(
            Message(
                "No parabola with that vertex passes through both {start} and {end}: their heights over it must be "
                "as the squares of their horizontal distances from it, and not both zero. "
                "Correct the vertex, or give the rise over the middle of the chord.",
                start=self.start,
                end=self.end,
            )
        )
