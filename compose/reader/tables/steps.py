"""Divides a load's law at its steps, so that each part is one formula over a span."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from compose.algebra.calculus import S, at, linear_slope
from compose.algebra.exact import ZERO, Exact
from compose.algebra.number import Number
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
    """A part of a segment, between two values of s."""

    segment: Segment
    start: Number
    end: Number


class _StepInside(Exception):
    """The law changes its formula at `s`, so the stretch must be divided there."""

    def __init__(self, s: Number) -> None:
        self.s = s


def has_steps(quantities: Quantities, raw: object, path: Path) -> bool:
    return isinstance(raw, str | Parsed) and bool(quantities.tree(raw, path).calls("Heaviside", "abs"))


def smooth_parts(
    quantities: Quantities, whole: Stretch, raw: object, needed: Dimension, path: Path
) -> Iterator[tuple[Stretch, Number]]:
    """Each part with its formula, in order along the segment."""
    pending = [whole]
    while pending:
        stretch = pending.pop()
        try:
            yield stretch, quantities.exact(raw, needed, path, "law", partial(_sign_on, stretch, quantities, path))
        except _StepInside as step:
            pending += [stretch._replace(start=step.s), stretch._replace(end=step.s)]


def _sign_on(stretch: Stretch, quantities: Quantities, path: Path, argument: Number) -> int:
    """The sign that the argument of Heaviside or abs has all along the stretch."""
    if S not in symbols_of(argument):
        return quantities.sign(argument)
    slope = linear_slope(argument)
    if slope is None:
        raise ModelError(
            Message(
                "Heaviside and abs take a straight line in s, as in Heaviside(s - a), and {argument} is not one. "
                "Give each part of the load its own span.",
                argument=typed(argument),
            )
        )
    order, segment = quantities.order, stretch.segment
    if order.by_values(slope) == 0:
        return quantities.sign(at(argument, ZERO))
    step = quantities.numbers.working(-at(argument, ZERO) / slope)
    _place_on_segment(quantities, segment, step)
    if compare(order, segment, step, stretch.start, path) <= 0:
        return quantities.sign(slope)
    if compare(order, segment, step, stretch.end, path) >= 0:
        return -quantities.sign(slope)
    raise _StepInside(step)


def _place_on_segment(quantities: Quantities, segment: Segment, step: Number) -> None:
    """Like any other point, a step lies within its segment unless something says otherwise."""
    order = quantities.order
    for margin in (step, segment.length - step):
        if isinstance(margin, Exact) and order.best_sign(margin) is None:
            order.record(margin, "within")
    if order.decide(segment.length - step) == -1:
        quantities.doubts.append(
            Message(
                "A step at s = {s} lies beyond the end of {segment}, so it never happens there. "
                "s restarts from 0 on each segment.",
                s=typed(step),
                segment=segment.name,
            )
        )
