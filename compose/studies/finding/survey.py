"""Walks along the axis from zero, with a trial for each order of the points, and keeps what can be solved."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.calculus import varies
from compose.algebra.evaluate import approximate, vanishes
from compose.algebra.functions import plain_sign
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.messages import Message
from compose.model.units import LENGTH
from compose.reader.units.inference import inferred_dimension
from compose.studies.finding.angles import angle_unit, full_turn
from compose.studies.finding.axis import ORIGIN, Axis, OpenSign, Point
from compose.studies.finding.laws import ClosedLaw, Law
from compose.studies.finding.probes import Prober, Trial
from compose.studies.finding.reasons import Reason, has_turned_a_segment, reason_at, refusal
from compose.studies.finding.sampled import SampledLaw
from compose.studies.finding.zeros import NeedsValues, zeros_of

_MAX_TRIALS = 400
_ALWAYS_TRUE = ("assume", "within", "positive")  # these facts hold wherever the symbol is allowed to be


@dataclass(eq=False)
class Border:
    """An end of a stretch. It has a `reason` where the range ends, or has a hole."""

    point: Point
    included: bool
    results: list[Point]  # the quantity right there, on each side of its place; none if its limits must do
    reason: Reason | None = None

    def takes(self, axis: Axis, value: Point) -> bool:
        """Whether a limit is reached."""
        return self.included and (not self.results or any(axis.compare(one, value) == 0 for one in self.results))


class Stretch(NamedTuple):
    """Neighbours share a border. With no `high`, it has no end."""

    low: Border
    high: Border | None
    law: Law
    trial: Trial
    is_joined: bool = False  # whether it holds more orders of the points than its trial's, all with one formula


class _Cell(NamedTuple):
    low: Point
    high: Point | None
    trial: Trial
    is_allowed: bool
    after_a_pole: bool = False


class Survey:
    """The `stretches` of the range, in order."""

    def __init__(self, prober: Prober) -> None:
        self._prober, self.axis = prober, prober.axis
        self._turn: Point | None = None
        cells = list(self._cells())
        if not any(cell.is_allowed for cell in cells):
            raise _likeliest_fault(self.axis, cells)
        borders = [self._border(before, after) for before, after in pairwise([None, *cells, None])]
        self.stretches: list[Stretch] = []
        for cell, (low, high) in zip(cells, pairwise(borders)):
            if cell.is_allowed:
                assert low
                self._add(low, high, cell.trial)

    def _cells(self) -> Iterator[_Cell]:
        point = ORIGIN
        for _ in range(_MAX_TRIALS):
            trial = self._prober.after(point)
            is_allowed = not trial.fault and not has_turned_a_segment(self.axis, trial)
            axis = self._learn_from(trial, point) if is_allowed else trial.axis
            if trial.reading and (turn := full_turn(axis, trial.reading.quantities)):
                self._turn = Point(turn)
            ends = [*self._zeros_after(axis, trial.conditions, point), *filter(None, [self._turn])]
            end = _earliest(axis, ends)
            poles = self._poles(trial, point, end) if is_allowed else []
            for low, high in zip([point, *poles], [*poles, end]):
                yield _Cell(low, high, trial, is_allowed, after_a_pole=low is not point)
            if end is None or (self._turn and axis.compare(end, self._turn) == 0):
                return
            point = end
        raise ModelError(
            Message(
                "The points change their order too many times as {name} varies. Narrow its range with assume.",
                name=self.axis.name,
            )
        )

    def _learn_from(self, trial: Trial, point: Point) -> Axis:
        """What the reader took for granted must follow from what holds throughout the range."""
        axis, order = self.axis, trial.order
        assert order
        for fact in order.facts:
            is_general = fact.source in _ALWAYS_TRUE or axis.name not in symbols_of(fact.large - fact.small)
            if is_general and fact not in axis.facts:
                axis.facts.append(fact)
        for x in trial.undecided:
            sign = order.sign(x)
            if sign:
                condition = axis.in_s(sign * x)
                margin = axis.beside(condition, point, 1)
                if axis.sign(margin) is None:
                    raise OpenSign(axis.plainer(margin))
                trial.conditions.append(condition)
        return axis

    def _zeros_after(self, axis: Axis, laws: Iterable[Number], low: Point) -> Iterator[Point]:
        """Where one of them is zero or infinite."""
        parts = (axis.ring.number(part) for law in laws for part in axis.ring.fraction(law))
        for part in dict.fromkeys(part for part in parts if varies(part) and not plain_sign(part)):
            for solved in zeros_of(axis, part, low, self._turn):
                for point, needs, is_false in solved.zeros:
                    if is_false or (side := axis.compare(point, low)) in (0, -1):
                        continue
                    if needs or side is None:
                        raise OpenSign(axis.plainer(needs[0] if needs else point.number - low.number))
                    yield point

    def _poles(self, trial: Trial, low: Point, high: Point | None) -> list[Point]:
        """A divisor vanishes only with a pivot or a datum's divisor. So one too long to solve can be passed over."""
        axis = self.axis
        assert trial.result
        _, divisor = axis.ring.fraction(axis.valued(axis.in_s(trial.result.value)))
        found: list[Point] = []
        for law in dict.fromkeys([*axis.factors(axis.ring.number(divisor)), *filter(varies, trial.pivots)]):
            with suppress(NeedsValues, OpenSign):
                found += [
                    pole for pole in self._zeros_after(axis, [law], low) if not high or axis.compare(pole, high) == -1
                ]
        poles = []
        while first := _earliest(axis, found):
            poles.append(first)
            found = [pole for pole in found if axis.compare(pole, first) == 1]
        return poles

    def _border(self, before: _Cell | None, after: _Cell | None) -> Border | None:
        allowed = [cell for cell in (before, after) if cell and cell.is_allowed]
        point = after.low if after else before and before.high
        if not (allowed and point):
            return None
        reason = None
        if len(allowed) == 1:
            reason = reason_at(self.axis, allowed[0].trial, point)
            fault = next((cell.trial.fault for cell in (before, after) if cell and not cell.is_allowed), None)
            if before is None:
                reason = Reason("zero")
            elif after is None and reason is None:
                return Border(point, False, [], Reason("turn"))
            elif reason is None:
                reason = refusal(fault)
        if before is None and not _may_be_zero(self.axis, allowed[0].trial):
            return Border(point, False, [], reason)
        if point.rounded:  # A solve a hair's breadth away would tell nothing.
            if after and after.after_a_pole:
                return Border(point, False, [], Reason("singular"))
            return Border(point, reason is None or reason.kind == "within", [], reason)
        try:
            return Border(point, True, self._prober.at(point), reason)
        except ModelError as error:
            return Border(point, False, [], reason or refusal(error))

    def _add(self, low: Border, high: Border | None, trial: Trial) -> None:
        """It joins the stretch before it, if nothing changes at their border."""
        law = self._law(low, high, trial)
        last = self.stretches[-1] if self.stretches else None
        if last and last.high is low and self._is_seamless(last.law, low, law):
            law = self._law(last.low, high, last.trial)
            self.stretches[-1] = Stretch(last.low, high, law, last.trial, is_joined=True)
        else:
            self.stretches.append(Stretch(low, high, law, trial))

    def _is_seamless(self, before: Law, border: Border, after: Law) -> bool:
        if before.formula is None or after.formula is None or not border.included:
            return False
        if not vanishes(self.axis.valued(after.formula - before.formula)):
            return False
        limit = after.limit(self.axis, border.point, 1)
        return not limit.infinite and all(self.axis.compare(one, limit.value) == 0 for one in border.results)

    def _law(self, low: Border, high: Border | None, trial: Trial) -> Law:
        assert trial.result and trial.reading
        first, last = low.point, high.point if high else None
        if not self._prober.outline:
            return ClosedLaw(self.axis.in_s(trial.result.value), first, last)
        size = None
        if inferred_dimension(trial.reading.quantities, trial.varied) == LENGTH:
            lengths = (approximate(one.length, self.axis.values) for one in trial.reading.model.segments.values())
            size = max((length for length in lengths if length > 0), default=None)
        return SampledLaw(self._prober.sample, self.axis, first, last, size)


def _earliest(axis: Axis, points: list[Point]) -> Point | None:
    """Only the first need be known, and not the order of the others."""
    rivals: list[Point] = []
    for point in points:
        sides = [axis.compare(point, rival) for rival in rivals]
        if 1 not in sides and 0 not in sides:
            rivals = [*(rival for rival, side in zip(rivals, sides) if side is None), point]
    if len(rivals) > 1:
        raise OpenSign(axis.plainer(rivals[1].number - rivals[0].number))
    return rivals[0] if rivals else None


def _may_be_zero(axis: Axis, trial: Trial) -> bool:
    """A position or an angle may, though every other symbol is positive."""
    assert trial.reading
    quantities = trial.reading.quantities
    uses = {use for name in trial.varied.dependants for use in quantities.uses.get(name, ())}
    return "place" in uses or angle_unit(axis, quantities) is not None


def _likeliest_fault(axis: Axis, cells: list[_Cell]) -> ModelError:
    """That of the trial which came furthest, since the others may only be out of range."""
    furthest = max((cell.trial for cell in cells), key=lambda trial: (trial.progress, len(trial.conditions)))
    return furthest.fault or ModelError(
        Message("Whatever {name} is, some segment folds back on another. Check the nodes.", name=axis.name)
    )
