"""Why the range of the varied symbol ends at a point, and which readings of the geometry are meant."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from compose.algebra.facts import Fact, as_fact, proven_sign
from compose.algebra.functions import substitute
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import MechanismError, ModelError, SupportsMeet, message_of
from compose.messages import Message
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.model.written import as_written
from compose.studies.finding.axis import Axis, Point
from compose.studies.finding.probes import Trial
from compose.studies.finding.zeros import is_zero_at

_SOURCES = ("assume", "positive", "within")


class Reason(NamedTuple):
    """`kind` is zero, turn, segment, assume, positive, within, singular, supports, mechanism or refused."""

    kind: str
    fact: Fact | None = None
    segment: str = ""
    message: Message | None = None  # of what is refused


def refusal(fault: ModelError | None) -> Reason:
    if isinstance(fault, SupportsMeet):
        return Reason("supports")
    if isinstance(fault, MechanismError):
        return Reason("mechanism")
    return Reason("refused", message=message_of(fault)) if fault else Reason("singular")


def reason_at(axis: Axis, trial: Trial, point: Point) -> Reason | None:
    """Among the conditions that hold for a trial, the one that is used up at an end of its stretch."""
    for reason in _conditions(axis, trial):
        assert reason.fact
        with suppress(ZeroDivisionError, ModelError):
            if is_zero_at(axis, axis.in_s(reason.fact.large - reason.fact.small), point):
                return reason
    return None


def _conditions(axis: Axis, trial: Trial) -> Iterator[Reason]:
    assert trial.reading and trial.order
    for segment in as_written(trial.reading.model).segments.values():
        if axis.name in symbols_of(segment.length):
            yield Reason("segment", as_fact(segment.length, "sense"), segment.name)
    for source in _SOURCES:
        for fact in trial.order.facts:
            if fact.source == source and axis.name in symbols_of(fact.large - fact.small):
                yield Reason(source, fact)


def has_turned_a_segment(axis: Axis, trial: Trial) -> bool:
    """Whether one has passed through zero length, and so makes another structure than the one that was meant."""
    assert trial.reading
    model = trial.reading.model
    if model.divisions:
        model = as_written(model)
    varying = [one for one in model.segments.values() if one.is_straight and axis.name in symbols_of(one.length)]
    return any(_is_turned(axis, trial, model, segment) for segment in varying)


def _is_turned(axis: Axis, trial: Trial, model: Model, segment: Segment) -> bool:
    """It must not fold back on a neighbour. With none in line, it runs as it is given, or rightward or upward."""
    assert trial.order
    assumed = [fact for fact in trial.order.facts if fact.source == "assume"]
    if proven_sign(segment.length, assumed):
        return False
    in_line = list(_in_line(model, segment))
    if in_line:
        return any(in_line)
    given = trial.varied.given
    sign = None if given is None else axis.sign(substitute(segment.length, {axis.name: given}))
    if sign:
        return sign < 0
    axes = segment.end_at(segment.start).axes
    return -1 in (axes.cos, axes.sin)


def _in_line(model: Model, segment: Segment) -> Iterator[bool]:
    """For each straight neighbour on its line, whether the two leave their node the same way."""

    def heading(one: Segment, sense: int) -> tuple[Number, Number]:
        axes = one.end_at(one.start).axes
        return sense * axes.cos, sense * axes.sin

    for node in segment.nodes:
        for other in model.incident[node]:
            if other is not segment and other.is_straight and set(other.nodes) != set(segment.nodes):
                theirs = heading(other, other.sense_from(node))
                if theirs in (heading(segment, 1), heading(segment, -1)):
                    yield theirs == heading(segment, segment.sense_from(node))
