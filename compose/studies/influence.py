"""Influence lines. Between joints an ordinate is a cubic in the load's position, so four positions fix it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.linear import plus
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.question.results import Question
from compose.engine.solution import Solution
from compose.errors import ModelError
from compose.model.forces import Force
from compose.model.loads import Loading, PointLoad
from compose.model.places import stations
from compose.model.segments import Asked, Place, Segment, Spot
from compose.model.structure import Model
from compose.model.units import LENGTH, OF_QUANTITY, Dimension
from compose.reader.places import find_segment
from compose.studies.amount import Amount
from compose.studies.profile import Profile

MAX_SEGMENTS = 120


class InfluencePiece(NamedTuple):
    segment: Segment
    start: Amount
    end: Amount
    ordinate: Amount


class Influence(NamedTuple):
    place: str
    quantity: str
    moving: str  # "force" (downward) or "couple" (counter-clockwise)
    pieces: list[InfluencePiece]


def influence(
    solution: Solution, order: Order, place: Place, quantity: str, couple: bool, names: Sequence[str]
) -> Influence:
    model, zero = solution.model, solution.model.zero
    unit = Force(zero, zero, model.one) if couple else Force(zero, -model.one, zero)
    own = OF_QUANTITY[quantity]
    dimension = Dimension(own.length - couple, own.force - 1)

    def ordinate(spot: Spot) -> Number:
        moved = solution.under(Loading([PointLoad(spot, unit)], [], False), order)
        return Question(moved, order, [Asked(place, quantity)]).only_result().value

    pieces = []
    for segment in _path(model, couple, names):
        inner = [place.where.s] if isinstance(place.where, Spot) and place.where.segment is segment else []
        for a, b in pairwise(stations(order, segment, inner)):
            points = [a + (b - a) * k / 8 for k in (1, 3, 5, 7)]
            cubic = _through(model, points, [ordinate(Spot(segment, s)) for s in points])
            pieces.append(
                InfluencePiece(
                    segment,
                    Amount(a, LENGTH),
                    Amount(b, LENGTH),
                    Amount(cubic.expression, dimension if any(dimension) else None),
                )
            )
    return Influence(place.label, quantity, "couple" if couple else "force", pieces)


def _path(model: Model, couple: bool, names: Sequence[str]) -> list[Segment]:
    """Where the load travels unless told: on what is not upright, and on ties only if there is nothing else."""
    segments = [find_segment(model, name, ()) for name in names]
    if not segments:
        segments = list(model.segments.values())
        segments = [s for s in segments if couple or not s.end_at(s.start).axes.is_upright] or segments
        segments = [s for s in segments if not s.bar] or segments
    if len(segments) > MAX_SEGMENTS:
        raise ModelError(
            f"An influence line covers at most {MAX_SEGMENTS} segments. Name those that the load "
            "travels on, as in --along AB,BC."
        )
    return segments


def _through(model: Model, points: list[Number], values: list[Number]) -> Profile:
    """Newton's interpolation."""
    for k in range(1, len(points)):
        values[k:] = [plus(values[i], -values[i - 1]) / (points[i] - points[i - k]) for i in range(k, len(points))]
    found = Profile(model)
    for point, value in zip(reversed(points), reversed(values)):
        found = found * Profile(model, (-point, model.one)) + Profile(model, (value,))
    return found
