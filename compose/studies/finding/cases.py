"""What a search finds, with the steps that led there."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.facts import Fact
from compose.studies.finding.axis import Point
from compose.studies.finding.laws import Height, Law
from compose.studies.finding.polynomials import Solved
from compose.studies.finding.survey import Border, Stretch


class Verdict(NamedTuple):
    """What becomes of one root: it is kept, or is negative, outside, false, excluded, or at an end."""

    point: Point
    kind: str
    needs: tuple[Fact, ...] = ()  # of the other symbols, for it to be kept


class Step(NamedTuple):
    """The equation of one stretch. Where it holds `throughout`, there is nothing to solve."""

    stretch: Stretch
    factors: Sequence[tuple[Solved, list[Verdict]]] = ()
    throughout: bool = False


class Answer(NamedTuple):
    """A value of the symbol, with the quantity there. With a `span`, every value in that."""

    point: Point
    value: Point
    needs: tuple[Fact, ...] = ()
    span: tuple[Border, Border | None] | None = None


class Candidate(NamedTuple):
    """A place where the quantity may be extreme. With no `point`, the symbol grows without end."""

    point: Point | None
    height: Height
    kind: str  # end, change, stationary, level or alone
    reached: bool = True
    before: Law | None = None  # the laws that run into it without a jump
    after: Law | None = None
    stretch: Stretch | None = None  # of a level one


class Case(NamedTuple):
    """The whole search, under some `conditions` on the symbols that have no value."""

    outcome: str  # found, none, always, approached or unbounded
    answers: list[Answer]
    steps: list[Step]
    conditions: tuple[Fact, ...] = ()
    candidates: Sequence[Candidate] = ()
    best: Sequence[Candidate] = ()
    jumps: Sequence[Point] = ()  # where the quantity leaps over its target


def joined_spans(stretches: Sequence[Stretch]) -> list[tuple[Border, Border | None]]:
    """Neighbours make one span, unless the point between them is excluded."""
    spans: list[tuple[Border, Border | None]] = []
    for stretch in stretches:
        low = stretch.low
        if spans and spans[-1][1] is low and low.included:
            low, _ = spans.pop()
        spans.append((low, stretch.high))
    return spans
