"""A load that runs on over several pieces in line is one load to a reader."""

from collections.abc import Iterable
from typing import NamedTuple

from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.model.loads import Law, SpanLoad
from compose.model.parts import law_from
from compose.model.segments import Node
from compose.model.shapes import Straight
from compose.model.structure import Model


class Run(NamedTuple):
    """The law of `first` holds from the start of its segment, over `length`, as far as `end`."""

    first: SpanLoad
    length: Number
    end: Node


def runs_of(model: Model, loads: Iterable[SpanLoad]) -> list[Run]:
    """Of loads that each cover a whole segment, as those of a sketch do."""
    runs: list[Run] = []
    for load in loads:
        for i, run in enumerate(runs):
            if _continues(model, run, load):
                runs[i] = Run(run.first, run.length + load.segment.length, load.segment.end)
                break
        else:
            runs.append(Run(load, load.segment.length, load.segment.end))
    return runs


def _continues(model: Model, run: Run, load: SpanLoad) -> bool:
    first, shape = run.first, load.segment.shape
    if load.segment.start is not run.end or (load.key, load.direction) != (first.key, first.direction):
        return False
    if not (isinstance(shape, Straight) and isinstance(first.segment.shape, Straight)):
        return False
    in_line = all(equal(a, b) for a, b in zip(shape.axes, first.segment.shape.axes))
    return in_line and same_law(law_from(model, first.law, run.length, 1), load.law)


def equal(a: Number, b: Number) -> bool:
    """Exactly, or to the rounding of floats."""
    return cancels([a, -b])


def same_law(first: Law, second: Law, sign: int = 1) -> bool:
    """Whether the first is the second times that sign."""
    if len(first.coefficients) != len(second.coefficients):
        return False
    pairs = [*zip(first.coefficients, second.coefficients), (first.curve, second.curve)]
    return all(equal(a, sign * b) for a, b in pairs)
