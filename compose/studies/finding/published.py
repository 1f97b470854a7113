"""A search as programs get it. The fields are the keys of its JSON, and every sign is the default one."""

from collections.abc import Callable
from typing import NamedTuple

from compose.algebra.exact import ZERO
from compose.algebra.facts import Fact
from compose.model.units import OF_QUANTITY, PURE
from compose.studies.amount import Amount
from compose.studies.finding.axis import Point
from compose.studies.finding.cases import Answer, Candidate, Case, joined_spans
from compose.studies.finding.search import Search
from compose.studies.finding.survey import Border


class Interval(NamedTuple):
    low: Amount
    high: Amount | None  # None if it has no end
    includes_low: bool
    includes_high: bool


class Piece(NamedTuple):
    interval: Interval
    formula: Amount | None  # None if the quantity was sampled


class Solution(NamedTuple):
    value: Amount  # of the symbol; the start of the `interval`, if every value in one will do
    result: Amount  # the quantity there
    interval: Interval | None
    conditions: list[str]


class Limit(NamedTuple):
    """An extreme that is never reached."""

    value: Amount | None  # None as the symbol grows without end
    result: Amount | None  # None if the quantity is unbounded
    conditions: list[str]


class Found(NamedTuple):
    symbol: str
    angle_unit: str | None
    place: str
    quantity: str
    relative_to: str | None
    goal: str  # equals, max or min
    target: Amount | None
    outcome: str  # found, none, always, approached or unbounded
    sampled: bool
    solutions: list[Solution]
    limits: list[Limit]
    range: list[Interval]
    stretches: list[Piece]


class Publisher:
    """Gives each number of a search its dimension."""

    def __init__(self, search: Search, written: Callable[[Fact], str]) -> None:
        self.search, self._written = search, written

    def symbol(self, point: Point) -> Amount:
        search = self.search
        dimension = None if search.dimension == PURE else search.dimension
        if search.angle_unit:
            dimension = PURE if search.angle_unit == "rad" else None
        return Amount(point.number, dimension, point.rounded)

    def quantity(self, value: Point) -> Amount:
        return Amount(self.search.axis.named(value.number), OF_QUANTITY[self.search.result.quantity], value.rounded)

    def interval(self, low: Border, high: Border | None) -> Interval:
        last = self.symbol(high.point) if high else None
        return Interval(self.symbol(low.point), last, low.included, bool(high and high.included))

    def _solution(self, case: Case, answer: Answer) -> Solution:
        interval = self.interval(*answer.span) if answer.span else None
        conditions = list(map(self._written, (*case.conditions, *answer.needs)))
        return Solution(self.symbol(answer.point), self.quantity(answer.value), interval, conditions)

    def _limit(self, case: Case, best: Candidate) -> Limit:
        result = None if best.height.infinite else self.quantity(best.height.value)
        return Limit(self.symbol(best.point) if best.point else None, result, list(map(self._written, case.conditions)))

    def found(self, relative_to: str | None) -> Found:
        search, cases = self.search, self.search.cases
        outcomes = [case.outcome for case in cases]
        pieces = []
        for low, high, law, *_ in search.stretches:
            formula = self.quantity(Point(law.formula or ZERO)) if search.has_formulas else None
            pieces.append(Piece(self.interval(low, high), formula))
        return Found(
            symbol=search.axis.name,
            angle_unit=search.angle_unit,
            place=search.result.label,
            quantity=search.result.quantity,
            relative_to=relative_to,
            goal="equals" if search.target is not None else {1: "max", -1: "min"}[search.way],
            target=None if search.target is None else self.quantity(Point(search.target)),
            outcome="found" if "found" in outcomes else outcomes[0],
            sampled=search.is_sampled,
            solutions=[self._solution(case, answer) for case in cases for answer in case.answers],
            limits=[self._limit(case, best) for case in cases if not case.answers for best in case.best],
            range=[self.interval(*span) for span in joined_spans(search.stretches)],
            stretches=pieces,
        )
