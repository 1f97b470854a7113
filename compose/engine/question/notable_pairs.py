"""What a teacher would ask about a structure with no supports: how two of its points move against each other."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from compose.algebra.evaluate import approximate
from compose.algebra.linear import cancels
from compose.engine.question.movements import meaningful
from compose.engine.question.results import Question
from compose.engine.solution import Solution
from compose.model.loads import PointLoad
from compose.model.movements import DISPLACEMENTS, DISTANCE
from compose.model.places import label_of
from compose.model.segments import Asked, Place, Spot, Where
from compose.model.standin import stand_ins

_MAX_ASKED = 3

Pair = tuple[Where, Where]


def notable_relative_movements(solution: Solution) -> list[Asked]:
    """The first kind of which something moves."""
    still: list[Asked] = []
    for candidates in filter(None, _kinds(solution)):
        asked = meaningful(solution.model, solution.order, candidates)[:_MAX_ASKED]
        moving = [one for one in asked if _moves(solution, one)]
        if moving:
            return moving
        still += asked
    return still[:1]


def _kinds(solution: Solution) -> Iterator[list[Asked]]:
    """What opposite loads do work in; then free ends; then the two points that lie farthest apart."""
    model = solution.model
    loads = [load for load in solution.loading.points if any(load.force)]
    opposite = [pair for pair in combinations(loads, 2) if _are_opposite(*pair)]
    yield [one for pair in opposite for one in _worked_in(*pair)]
    ends = [node for node, segments in model.incident.items() if len(segments) == 1]
    middles = [Spot(one, one.length / 2) for one in model.segments.values() if not one.bar]
    are_divided = any(len(solution.members[spot.segment].pieces) > 1 for spot in middles)
    for points in (ends, [load.where for load in loads], [] if are_divided else middles, list(model.incident)):
        if len(set(points)) > 1:
            pair = _farthest_apart(solution, points)
            yield [_asked(pair, quantity) for quantity in (DISTANCE, *DISPLACEMENTS)]


def _are_opposite(first: PointLoad, second: PointLoad) -> bool:
    return first.where != second.where and all(cancels([a, b]) for a, b in zip(first.force, second.force))


def _worked_in(first: PointLoad, second: PointLoad) -> list[Asked]:
    """Two forces only count if they share their line. Those on the two faces of a slit work in its opening."""
    force, arm = first.force, first.where.point.to(second.where.point)
    quantities = ["rz"] if force.couple else []
    if not any(arm):
        quantities += [quantity for quantity, part in (("ux", force.x), ("uy", force.y)) if part]
    elif (force.x or force.y) and cancels([force.y * arm.x, -force.x * arm.y]):
        quantities.append(DISTANCE)
    return [_asked((first.where, second.where), quantity) for quantity in quantities]


def _farthest_apart(solution: Solution, points: Sequence[Where]) -> Pair:
    """At the values that the figures are drawn for."""
    values = stand_ins(solution.model, solution.order)
    drawn = {at: complex(approximate(at.point.x, values), approximate(at.point.y, values)) for at in points}
    return max(combinations(drawn, 2), key=lambda pair: abs(drawn[pair[0]] - drawn[pair[1]]))


def _asked(pair: Pair, quantity: str) -> Asked:
    origin, place = sorted((Place(label_of(where), where) for where in pair), key=lambda one: one.label)
    return Asked(place, quantity, origin)


def _moves(solution: Solution, asked: Asked) -> bool:
    return any(result.value for result in Question(solution, solution.order.branch(), [asked]).results)
