"""Divides a load's law at its steps, so that each part is one formula over a span."""

from collections.abc import Iterator

from compose.algebra.calculus import S, at, linear_slope
from compose.algebra.exact import ZERO, Exact
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError, Path
from compose.model.places import compare
from compose.model.segments import Segment
from compose.model.units import Dimension
from compose.printing.messages import typed
from compose.reader.expression import Parsed
from compose.reader.reading import Reading


class _StepInside(Exception):
    def __init__(self, s: Number) -> None:
        self.s = s


def has_steps(reading: Reading, raw: object, path: Path) -> bool:
    if not isinstance(raw, str | Parsed):
        return False
    parts = reading.quantities.tree(raw, path).walk()
    return any(part.kind == "call" and part.value in ("Heaviside", "abs") for part in parts)


def smooth_parts(
    reading: Reading, segment: Segment, raw: object, kind: Dimension, a: Number, b: Number, path: Path
) -> Iterator[tuple[Number, Number, Number]]:
    """The start, the end and the formula of each part between a and b."""
    pending = [(a, b)]
    while pending:
        start, end = pending.pop()
        try:
            signs = _Signs(reading, segment, start, end, path)
            yield start, end, reading.quantities.exact(raw, kind, path, "law", signs.of)
        except _StepInside as step:
            pending += [(step.s, end), (start, step.s)]


class _Signs:
    """Of the arguments of Heaviside and abs, between two points of a segment."""

    def __init__(self, reading: Reading, segment: Segment, start: Number, end: Number, path: Path) -> None:
        self.reading, self.segment, self.start, self.end, self.path = reading, segment, start, end, path

    def of(self, argument: Number) -> int:
        reading, quantities = self.reading, self.reading.quantities
        if S not in symbols_of(argument):
            return quantities.sign(argument)
        slope = linear_slope(argument)
        if slope is None:
            raise ModelError(
                f"Heaviside and abs take a straight line in s, as in Heaviside(s - a), and {typed(argument)} is not "
                "one. Give each part of the load its own span."
            )
        if reading.model.order.by_values(slope) == 0:
            return quantities.sign(at(argument, ZERO))
        step = quantities.numbers.working(-at(argument, ZERO) / slope)
        self._place_on_segment(step)
        if compare(reading.model.order, self.segment, step, self.start, self.path) <= 0:
            return quantities.sign(slope)
        if compare(reading.model.order, self.segment, step, self.end, self.path) >= 0:
            return -quantities.sign(slope)
        raise _StepInside(step)

    def _place_on_segment(self, step: Number) -> None:
        """Like any other point, a step lies within its segment unless something says otherwise."""
        order, segment = self.reading.model.order, self.segment
        for margin in (step, segment.length - step):
            if isinstance(margin, Exact) and order.best_sign(margin) is None:
                order.record(margin, "within")
        if order.decide(segment.length - step) == -1:
            self.reading.quantities.doubts.append(
                f"A step at s = {typed(step)} lies beyond the end of {segment.name}, so it never happens there. "
                "s restarts from 0 on each segment."
            )
