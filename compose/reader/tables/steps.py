"""Divides a load's law at its steps, so that each part is one formula over a span."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple, Protocol

from compose.algebra.calculus import S, at, linear_slope
from compose.algebra.exact import ZERO, Exact
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.places import compare
from compose.model.segments import Segment
from compose.model.units import Dimension
from compose.printing.messages import typed
from compose.reader.expressions.tree import Parsed
from compose.reader.quantities import Quantities


class Stretch(NamedTuple):
    """Between two values of a law's variable, the lesser first."""

    start: Number
    end: Number


class Scale(Protocol):
    """What a law's variable runs along: one segment, or a global axis."""

    def compare(self, a: Number, b: Number) -> int:
        """The sign of a − b."""

    def place_step(self, step: Number) -> None:
        """Like any other point, a step lies within what is loaded unless something says otherwise."""

    def not_a_line(self, argument: Number) -> Message:
        """The fault of a step whose argument is not straight."""


class SegmentScale(NamedTuple):
    """The s of one segment."""

    quantities: Quantities
    segment: Segment
    path: Path

    def compare(self, a: Number, b: Number) -> int:
        return compare(self.quantities.order, self.segment, a, b, self.path)

    def place_step(self, step: Number) -> None:
        order, segment = self.quantities.order, self.segment
        assume_within(order, Stretch(0 * segment.length, segment.length), step)
        if order.decide(segment.length - step) == -1:
            self.quantities.doubts.append(
                Message(
                    "A step at s = {s} lies beyond the end of {segment}, so it never happens there. "
                    "s restarts from 0 on each segment.",
                    s=typed(step),
                    segment=segment.name,
                )
            )

    def not_a_line(self, argument: Number) -> Message:
        return Message(
            "Heaviside and abs take a straight line in s, as in Heaviside(s - a), and {argument} is not one. "
            "Give each part of the load its own span.",
            argument=typed(argument),
        )


def assume_within(order: Order, stretch: Stretch, point: Number) -> None:
    """On each side where nothing says otherwise."""
    for margin in (point - stretch.start, stretch.end - point):
        if isinstance(margin, Exact) and order.best_sign(margin) is None:
            order.record(margin, "within")


class _StepInside(Exception):
    """The law changes its formula at `s`, so the stretch must be divided there."""

    def __init__(self, s: Number) -> None:
        self.s = s


def has_steps(quantities: Quantities, raw: object, path: Path) -> bool:
    return isinstance(raw, str | Parsed) and bool(quantities.tree(raw, path).calls("Heaviside", "abs"))


def smooth_parts(
    quantities: Quantities, scale: Scale, whole: Stretch, raw: object, needed: Dimension, path: Path
) -> Iterator[tuple[Stretch, Number]]:
    """Each part with its formula, in order along the scale."""
    pending = [whole]
    while pending:
        stretch = pending.pop()
        try:
            yield stretch, quantities.exact(raw, needed, path, "law", partial(_sign_on, stretch, quantities, scale))
        except _StepInside as step:
            pending += [stretch._replace(start=step.s), stretch._replace(end=step.s)]


def _sign_on(stretch: Stretch, quantities: Quantities, scale: Scale, argument: Number) -> int:
    """The sign that the argument of Heaviside or abs has all along the stretch."""
    if S not in symbols_of(argument):
        return quantities.sign(argument)
    slope = linear_slope(argument)
    if slope is None:
        raise ModelError(scale.not_a_line(argument))
    if quantities.order.by_values(slope) == 0:
        return quantities.sign(at(argument, ZERO))
    step = quantities.numbers.working(-at(argument, ZERO) / slope)
    scale.place_step(step)
    if scale.compare(step, stretch.start) <= 0:
        return quantities.sign(slope)
    if scale.compare(step, stretch.end) >= 0:
        return -quantities.sign(slope)
    raise _StepInside(step)
