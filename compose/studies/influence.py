"""Influence lines: the path of the moving load, the line on each stretch of it, and its peaks."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.linear import CANCELLED, DEPENDENT
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.solution import Solution
from compose.errors import ModelError, TooLarge
from compose.messages import Message
from compose.model.forces import Force
from compose.model.movements import MOVEMENTS
from compose.model.places import stations
from compose.model.segments import Asked, Segment, Spot
from compose.model.structure import Model
from compose.model.units import FORCE, LENGTH, MOMENT, OF_QUANTITY, PURE, Dimension
from compose.reader.places import find_parts
from compose.studies.amount import Amount
from compose.studies.extremes import Extremes, LawPart, extremes, overall
from compose.studies.noise import noise_level, without_noise
from compose.studies.ordinates import Ordinates
from compose.studies.profile import Profile
from compose.studies.stretch import Stretch
from compose.studies.terms import probes

MAX_SEGMENTS = 120
_TABLE_STEPS = 10


class InfluencePiece(NamedTuple):
    """The line while the load stands between `start` and `end`, as a formula in its position s."""

    segment: Segment
    start: Amount
    end: Amount
    ordinate: Amount


class Ordinate(NamedTuple):
    """One point of a line."""

    s: Amount
    value: Amount


class TabulatedPiece(NamedTuple):
    """A piece of the line that has no formula."""

    segment: Segment
    start: Amount
    end: Amount
    ordinate: None
    points: list[Ordinate]


class Influence(NamedTuple):
    """How one quantity at one place changes as a unit load travels."""

    place: str
    quantity: str
    moving: str  # "force" (downward) or "couple" (counter-clockwise)
    pieces: list[InfluencePiece | TabulatedPiece]
    extremes: dict[str, Extremes] | None  # by segment; None if the formulas are too long to search
    peaks: Extremes | None  # of the whole line


class InfluenceLine(NamedTuple):
    """What is published, and the law of each of its pieces."""

    published: Influence
    parts: list[LawPart]
    dimension: Dimension | None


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


def influence(solution: Solution, order: Order, asked: Asked, couple: bool, names: Sequence[str]) -> InfluenceLine:
    """Under a unit force, or a unit `couple`, that travels on the segments with these `names`."""
    model, (place, quantity, _) = solution.model, asked
    if couple:
        load = _MovingLoad("couple", model.unit_forces["m"], MOMENT)
    else:
        load = _MovingLoad("force", Force(model.zero, -model.one, model.zero), FORCE)
    dimension = load.dimension_of_ordinate(quantity)

    ordinates = Ordinates(solution, order, asked)
    found = []
    for segment in _path(model, couple, names):
        for a, b in pairwise(_breaks(order, segment, asked)):
            found.append(ordinates.line(Stretch(segment, a, b, loads={}, laws={}, slopes={}), load.force))
    level = noise_level((part.law, part.stretch.b) for part in found if part.stretch.segment.is_prismatic)
    if model.numeric and not model.is_prismatic:
        # A force or a moment has a size to go by, even where the whole line is zero.
        usual = model.scale ** float(dimension.length if dimension else 0) if quantity not in MOVEMENTS else 0.0
        level = max(level, CANCELLED * usual, DEPENDENT * max(map(_size, found)))
    parts = [_without_noise(part, level) for part in found]
    pieces = [_piece(part, dimension) for part in parts]
    by_segment = _extremes_by_segment(order, parts, dimension)
    peaks = overall(order, by_segment.values()) if by_segment else None
    return InfluenceLine(Influence(place.label, quantity, load.name, pieces, by_segment, peaks), parts, dimension)


def _size(part: LawPart) -> float:
    return max(abs(part.law.sampled({})(s)) for s in probes(part.stretch.a, part.stretch.b, {}))


def _without_noise(part: LawPart, level: float) -> LawPart:
    """The terms of a formula that is no polynomial may be far larger than its values, so it is judged whole."""
    if not part.stretch.segment.is_prismatic:
        nothing = Profile(part.law.model)
        return LawPart(part.stretch, nothing, nothing) if level and _size(part) < level else part
    law = without_noise(part.law, part.stretch.b, level)
    return LawPart(part.stretch, law, law.polynomial_slope())


def _piece(part: LawPart, dimension: Dimension | None) -> InfluencePiece | TabulatedPiece:
    stretch = part.stretch
    start, end = Amount(stretch.a, LENGTH), Amount(stretch.b, LENGTH)
    if part.law.has_formula:
        return InfluencePiece(stretch.segment, start, end, Amount(part.law.expression, dimension))
    return TabulatedPiece(stretch.segment, start, end, None, tabulated(part, dimension))


def tabulated(part: LawPart, dimension: Dimension | None) -> list[Ordinate]:
    """At equal steps. Every symbol must have a value."""
    values = part.law.model.symbols.values
    law, a, b = part.law.sampled(values), approximate(part.stretch.a, values), approximate(part.stretch.b, values)
    abscissas = [a + (b - a) * step / _TABLE_STEPS for step in range(_TABLE_STEPS + 1)]
    found = [law(s) for s in abscissas]
    noise = DEPENDENT * max(map(abs, found))
    return [
        Ordinate(
            Amount(rational(s), LENGTH, True), Amount(rational(value if abs(value) > noise else 0.0), dimension, True)
        )
        for s, value in zip(abscissas, found)
    ]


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
        segments = [part for name in names for part in find_parts(model, name)]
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
    decks = [segment for segment in segments if not _is_a_column(segment)]
    if decks and not couple:
        segments = decks
    beams = [segment for segment in segments if not segment.bar]
    return beams or segments


def _is_a_column(segment: Segment) -> bool:
    return segment.is_straight and segment.end_at(segment.start).axes.is_upright


def _breaks(order: Order, segment: Segment, asked: Asked) -> list[Number]:
    """The line changes its formula at a segment's ends, and where the load passes an asked place."""
    places = [place.where for place in (asked.place, asked.relative_to) if place]
    return stations(order, segment, [at.s for at in places if isinstance(at, Spot) and at.segment is segment])
