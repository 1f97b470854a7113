"""Influence lines. Between joints an ordinate is a cubic in the load's position, so four positions fix it.

It is a cubic because, by reciprocity, the line is a deflected shape of the structure with no load on its pieces.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.linear import minus
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.question.results import Question
from compose.engine.solution import Solution
from compose.errors import ModelError, TooLarge
from compose.messages import Message
from compose.model.forces import Force
from compose.model.loads import Loading, PointLoad
from compose.model.places import stations
from compose.model.segments import Asked, Place, Segment, Spot, Where
from compose.model.structure import Model
from compose.model.units import FORCE, LENGTH, MOMENT, OF_QUANTITY, PURE, Dimension
from compose.reader.places import find_segment
from compose.studies.amount import Amount
from compose.studies.extremes import Extremes, LawPart, extremes, overall
from compose.studies.laws import UNLOADED_DEGREE, Stretch
from compose.studies.noise import noise_level, without_noise
from compose.studies.profile import Profile

MAX_SEGMENTS = 120


class InfluencePiece(NamedTuple):
    """The line while the load stands between `start` and `end`, as a formula in its position s."""

    segment: Segment
    start: Amount
    end: Amount
    ordinate: Amount


class Influence(NamedTuple):
    """How one quantity at one place changes as a unit load travels."""

    place: str
    quantity: str
    moving: str  # "force" (downward) or "couple" (counter-clockwise)
    pieces: list[InfluencePiece]
    extremes: dict[str, Extremes] | None  # by segment; None if the formulas are too long to search
    peaks: Extremes | None  # of the whole line


class _MovingLoad(NamedTuple):
    """The unit load that travels."""

    name: str
    force: Force
    dimension: Dimension

    def dimension_of_ordinate(self, quantity: str) -> Dimension | None:
        per_unit_load = OF_QUANTITY[quantity].times(self.dimension.raised(-1))
        if per_unit_load == PURE:
            return None
        return per_unit_load


def influence(
    solution: Solution, order: Order, place: Place, quantity: str, couple: bool, names: Sequence[str]
) -> Influence:
    """Under a unit force, or a unit `couple`, that travels on the segments with these `names`."""
    model = solution.model
    if couple:
        load = _MovingLoad("couple", model.unit_forces["m"], MOMENT)
    else:
        load = _MovingLoad("force", Force(model.zero, -model.one, model.zero), FORCE)
    dimension = load.dimension_of_ordinate(quantity)

    def ordinate(spot: Spot) -> Number:
        loaded = solution.under(Loading(points=[PointLoad(spot, load.force)], settled=False), order)
        return Question(loaded, order, [Asked(place, quantity)]).only_result().value

    lines = []
    for segment in _path(model, couple, names):
        for a, b in pairwise(_breaks(order, segment, place.where)):
            positions = _positions(a, b)
            line = _through(model, positions, [ordinate(Spot(segment, s)) for s in positions])
            lines.append((Stretch(segment, a, b, loads={}, laws={}, slopes={}), line))
    level = noise_level((line, stretch.b) for stretch, line in lines)
    parts, pieces = [], []
    for stretch, line in lines:
        line = without_noise(line, stretch.b, level)
        parts.append(LawPart(stretch, line, line.polynomial_slope()))
        start, end = Amount(stretch.a, LENGTH), Amount(stretch.b, LENGTH)
        pieces.append(InfluencePiece(stretch.segment, start, end, Amount(line.expression, dimension)))
    by_segment = _extremes_by_segment(order, parts, dimension)
    peaks = overall(order, by_segment.values()) if by_segment else None
    return Influence(place.label, quantity, load.name, pieces, by_segment, peaks)


def _extremes_by_segment(order: Order, parts: list[LawPart], dimension: Dimension | None) -> dict[str, Extremes] | None:
    """On a ration of their own, for the line itself should not lose its closed form on their account."""
    on_segment: dict[str, list[LawPart]] = {}
    for part in parts:
        on_segment.setdefault(part.stretch.segment.name, []).append(part)
    try:
        with order.ring.effort.rationed():
            return {name: extremes(order, its_parts, dimension) for name, its_parts in on_segment.items()}
    except TooLarge:
        return None


def _path(model: Model, couple: bool, names: Sequence[str]) -> list[Segment]:
    if names:
        segments = [find_segment(model, name, ()) for name in names]
    else:
        segments = _usual_path(model, couple)
    if len(segments) > MAX_SEGMENTS:
        raise ModelError(
            Message(
                "An influence line covers at most {limit} segments. "
                "Name those that the load travels on, as in --along AB,BC.",
                limit=MAX_SEGMENTS,
            )
        )
    return segments


def _usual_path(model: Model, couple: bool) -> list[Segment]:
    """A weight travels on columns, and any load on ties, only if there is nothing else."""
    segments = list(model.segments.values())
    decks = [segment for segment in segments if not segment.end_at(segment.start).axes.is_upright]
    if decks and not couple:
        segments = decks
    beams = [segment for segment in segments if not segment.bar]
    return beams or segments


def _breaks(order: Order, segment: Segment, asked: Where) -> list[Number]:
    """The line changes its formula at a segment's ends, and where the load passes the asked place."""
    if isinstance(asked, Spot) and asked.segment is segment:
        return stations(order, segment, [asked.s])
    return stations(order, segment, [])


def _positions(a: Number, b: Number) -> list[Number]:
    """The middles of equal parts. They keep clear of the ends, where the line may jump."""
    count = UNLOADED_DEGREE + 1
    return [a + (b - a) * (2 * part + 1) / (2 * count) for part in range(count)]


def _through(model: Model, points: list[Number], values: list[Number]) -> Profile:
    """The polynomial with these values, by Newton's divided differences."""
    coefficients = []
    differences = values
    for gap in range(1, len(points) + 1):
        coefficients.append(differences[0])
        runs = [last - first for first, last in zip(points, points[gap:])]
        differences = [minus(after, before) / run for (before, after), run in zip(pairwise(differences), runs)]
    found = Profile(model)
    for point, coefficient in zip(reversed(points), reversed(coefficients)):
        found = found * Profile(model, (-point, model.one)) + Profile(model, (coefficient,))
    return found
