"""The largest or the least value of the quantity: among its stationary points and the ends of its stretches."""

from collections.abc import Iterator
from dataclasses import replace

from compose.algebra.facts import as_fact
from compose.algebra.number import Number
from compose.studies.finding.axis import Axis, OpenSign
from compose.studies.finding.cases import Answer, Candidate, Case, Step, joined_spans
from compose.studies.finding.equal import located
from compose.studies.finding.laws import Height
from compose.studies.finding.survey import Border, Stretch

_MOST_CONDITIONS = 2  # of one case; a reader would not follow more


def solve_extreme(axis: Axis, stretches: list[Stretch], way: int, supposed: tuple[Number, ...] = ()) -> list[Case]:
    """`way` is +1 for the largest. Where the other symbols leave a sign open, there is a case for each sign."""
    try:
        case = _Extreme(axis.supposing(*supposed), stretches, way).case()
    except OpenSign as open_sign:
        number = open_sign.number
        if len(supposed) == _MOST_CONDITIONS or number in supposed or -number in supposed:
            raise
        return [one for x in (number, -number) for one in solve_extreme(axis, stretches, way, (*supposed, x))]
    needed = [x for i, x in enumerate(supposed) if axis.supposing(*supposed[i + 1 :]).sign(x) is None]
    return [case._replace(conditions=tuple(as_fact(x, "assume") for x in needed))]


class _Extreme:
    def __init__(self, axis: Axis, stretches: list[Stretch], way: int) -> None:
        self.axis, self.way = axis, way
        self.steps = [self._step(stretch) for stretch in stretches]
        self.candidates: list[Candidate] = []
        for i, step in enumerate(self.steps):
            stretch, low, high = step.stretch, step.stretch.low, step.stretch.high
            before = stretches[i - 1] if i and stretches[i - 1].high is low else None
            self.candidates += self._at_border(low, before, stretch)
            self.candidates += self._inside(step)
            if high is None:
                if not step.throughout:
                    self.candidates.append(Candidate(None, stretch.law.limit(axis, None, -1), "end", reached=False))
            elif i + 1 == len(stretches) or stretches[i + 1].low is not high:
                self.candidates += self._at_border(high, stretch, None)

    def _step(self, stretch: Stretch) -> Step:
        if stretch.law.is_level(self.axis):
            return Step(stretch, throughout=True)
        factors = []
        for solved in stretch.law.stationary(self.axis):
            verdicts = [located(self.axis, stretch, zero) for zero in solved.zeros]
            for verdict in verdicts:
                for fact in verdict.needs:
                    raise OpenSign(fact.large - fact.small)
            factors.append((solved, verdicts))
        return Step(stretch, factors)

    def _inside(self, step: Step) -> list[Candidate]:
        axis, stretch, law = self.axis, step.stretch, step.stretch.law
        if step.throughout:
            return [Candidate(stretch.low.point, law.limit(axis, stretch.low.point, 1), "level", stretch=stretch)]
        points = [one.point for _, verdicts in step.factors for one in verdicts if one.kind == "kept"]
        points = axis.in_order(points, lambda point: point)
        return [Candidate(point, law.limit(axis, point, 1), "stationary", before=law, after=law) for point in points]

    def _at_border(self, border: Border, before: Stretch | None, after: Stretch | None) -> Iterator[Candidate]:
        """The limit from each side, once if they agree; and any other value that the quantity has right there."""
        axis, point = self.axis, border.point
        kind = "change" if before and after else "end"
        limits = []
        if before:
            limits.append(Candidate(point, before.law.limit(axis, point, -1), kind, before=before.law))
        if after:
            limits.append(Candidate(point, after.law.limit(axis, point, 1), kind, after=after.law))
        if len(limits) == 2 and self._compare(limits[0].height, limits[1].height) == 0:
            limits = [limits[0]._replace(after=limits[1].after)]
        for limit in limits:
            yield limit._replace(reached=not limit.height.infinite and border.takes(axis, limit.height.value))
        for result in border.results:
            if not any(self._compare(Height(result), limit.height) == 0 for limit in limits):
                yield Candidate(point, Height(result), "alone")

    def _compare(self, a: Height, b: Height) -> int | None:
        if a.infinite or b.infinite:
            return (a.infinite > b.infinite) - (a.infinite < b.infinite)
        return self.axis.compare(a.value, b.value)

    def _best(self) -> list[Candidate]:
        rivals: list[Candidate] = []
        for candidate in self.candidates:
            sides = [self._compare(candidate.height, rival.height) for rival in rivals]
            if -self.way not in sides:
                rivals = [*(rival for rival, side in zip(rivals, sides) if side != self.way), candidate]
        if any(self._compare(rival.height, rivals[0].height) is None for rival in rivals):
            rivals = [rival for rival in rivals if not self._has_better_beside(rival)] or rivals
        for rival in rivals:
            if self._compare(rival.height, rivals[0].height) is None:
                raise OpenSign(self.axis.plainer(rival.height.value.number - rivals[0].height.value.number))
        return rivals

    def _has_better_beside(self, candidate: Candidate) -> bool:
        """The sign of a slope is far easier to prove than that of a difference."""
        point = candidate.point
        sides = ((candidate.before, -1), (candidate.after, 1))
        return any(law and point and law.slope_beside(self.axis, point, side) == side * self.way for law, side in sides)

    def case(self) -> Case:
        best = self._best()
        reached = [candidate for candidate in best if candidate.reached]
        if best[0].height.infinite:
            outcome = "unbounded"
        elif not reached:
            outcome = "approached"
        else:
            outcome = "always" if len(best) == len(self.candidates) and self._is_level() else "found"
        return Case(outcome, self._answers(reached), self.steps, candidates=self.candidates, best=reached or best)

    def _is_level(self) -> bool:
        return all(step.throughout for step in self.steps)

    def _answers(self, reached: list[Candidate]) -> list[Answer]:
        axis, answers = self.axis, []
        level = [candidate.stretch for candidate in reached if candidate.stretch]
        in_spans = [border.point for stretch in level for border in (stretch.low, stretch.high) if border]
        for low, high in joined_spans(level):
            value = reached[0].height.value
            first, last = (end and replace(end, included=end.takes(axis, value)) for end in (low, high))
            assert first
            answers.append(Answer(low.point, value, span=(first, last)))
        for candidate in reached:
            if candidate.point and candidate.point not in in_spans:
                answers.append(Answer(candidate.point, candidate.height.value))
        return axis.in_order(answers, lambda answer: answer.point)
