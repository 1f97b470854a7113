"""Every value of the symbol at which the quantity equals a target."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from compose.algebra.facts import as_fact
from compose.algebra.number import Number
from compose.algebra.signs import sign_of
from compose.studies.finding.axis import Axis, OpenSign, Point
from compose.studies.finding.cases import Answer, Case, Step, Verdict, joined_spans
from compose.studies.finding.polynomials import Zero
from compose.studies.finding.survey import Border, Stretch


def located(axis: Axis, stretch: Stretch, zero: Zero) -> Verdict:
    """Against its stretch. Where the other symbols decide that, it is kept with what it needs of them."""
    point = zero.point
    if axis.sign(point.number) == -1:
        return Verdict(point, "negative")
    if zero.is_false:
        return Verdict(point, "false")
    needs = [as_fact(axis.plainer(x), "assume") for x in zero.needs]
    for border, way in ((stretch.low, 1), (stretch.high, -1)):
        if border is None:
            continue
        side = axis.compare(point, border.point)
        if side == 0:
            return Verdict(point, "end")
        if side == -way:
            return Verdict(point, "outside")
        if side is None:
            margin = axis.plainer(way * (point.number - border.point.number))
            known = axis.knowing(needs).sign(margin)
            if known == -1:
                return Verdict(point, "outside")
            if known is None:
                source = "within" if border.included else "assume"
                needs += [as_fact(x, source) for x in _taken_apart(axis, margin)]
    return Verdict(point, "kept", tuple(needs))


def _taken_apart(axis: Axis, positive: Number) -> list[Number]:
    """A product of two factors is positive if both are, or neither. Often only one of those can be."""
    content, factors = axis.ring.fraction(positive)[0].factor()
    if [count for _, count in factors] != [1, 1]:
        return [positive]
    first, second = (axis.ring.number(factor) for factor, _ in factors)
    ways = [[side * first, side * sign_of(content) * second] for side in (1, -1)]
    possible = [pair for pair in ways if axis.supposing(pair[0]).sign(pair[1]) != -1]
    return possible[0] if len(possible) == 1 else [positive]


def solve_equal(axis: Axis, stretches: list[Stretch], target: Number) -> Case:
    steps = [_step(axis, stretch, target) for stretch in stretches]
    spans = joined_spans([step.stretch for step in steps if step.throughout])
    answers = [_whole_span(axis, low, high, target) for low, high in spans]
    in_spans = {border for step in steps if step.throughout for border in (step.stretch.low, step.stretch.high)}
    points = [
        (one.point, one.needs) for step in steps for _, all_ in step.factors for one in all_ if one.kind == "kept"
    ]
    borders = dict.fromkeys(border for stretch in stretches for border in (stretch.low, stretch.high) if border)
    points += [(border.point, ()) for border in borders if border.results and _meets(axis, border, target)]
    for point, needs in points:
        known = [answer.point for answer in answers] + [border.point for border in in_spans if border]
        if not any(axis.compare(point, other) == 0 for other in known):
            answers.append(Answer(point, _target_at(axis, target, point), needs))
    answers = axis.in_order(answers, lambda answer: answer.point)
    outcome = "always" if all(step.throughout for step in steps) else "found" if answers else "none"
    return Case(outcome, answers, steps, jumps=_jumps(axis, stretches, target))


def _step(axis: Axis, stretch: Stretch, target: Number) -> Step:
    if stretch.law.is_always(axis, target):
        return Step(stretch, throughout=True)

    def verdict(zero: Zero) -> Verdict:
        found = located(axis, stretch, zero)
        if found.kind != "end":
            return found
        border = stretch.low if axis.compare(zero.point, stretch.low.point) == 0 else stretch.high
        assert border
        return found._replace(kind="kept" if _meets(axis, border, target) else "excluded")

    return Step(stretch, [(one, list(map(verdict, one.zeros))) for one in stretch.law.meeting(axis, target)])


def _target_at(axis: Axis, target: Number, point: Point) -> Point:
    """It may hold the symbol itself, as −L/300 does."""
    if axis.named(target) == target:
        return Point(target)
    return axis.value_at(target, point)


def _meets(axis: Axis, border: Border, target: Number) -> bool:
    try:
        return border.takes(axis, _target_at(axis, target, border.point))
    except ZeroDivisionError:
        return False


def _whole_span(axis: Axis, low: Border, high: Border | None, target: Number) -> Answer:
    first = replace(low, included=_meets(axis, low, target))
    last = high and replace(high, included=_meets(axis, high, target))
    return Answer(low.point, Point(axis.named(target)), span=(first, last))


def _jumps(axis: Axis, stretches: list[Stretch], target: Number) -> list[Point]:
    found = []
    for before, after in pairwise(stretches):
        if before.high is after.low:
            point = after.low.point
            with suppress(ZeroDivisionError, OpenSign):
                heights = before.law.limit(axis, point, -1), after.law.limit(axis, point, 1)
                sides = {axis.compare(height.value, _target_at(axis, target, point)) for height in heights}
                if sides == {1, -1} and not any(height.infinite for height in heights):
                    found.append(point)
    return found
