"""An influence line on one stretch. On a prismatic one it is a cubic in the load's position, so four positions fix it.

It is a cubic because, by reciprocity, the line is a deflected shape of the structure with no load on its pieces.
For a curved or tapered stretch see `reciprocal.py`.
"""

from functools import partial
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.linear import minus
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.question.results import Question
from compose.engine.question.sides import section_sides
from compose.engine.solution import Solution
from compose.model.forces import SECTION_FORCES, Force
from compose.model.loads import Loading, PointLoad
from compose.model.places import same
from compose.model.segments import Asked, Node, Spot
from compose.model.structure import Model
from compose.studies.extremes import LawPart
from compose.studies.profile import Profile
from compose.studies.reciprocal import reciprocal_line
from compose.studies.stretch import Stretch

_UNLOADED_DEGREE = 3  # with no load on it, a prismatic piece deflects as a cubic


class Ordinates(NamedTuple):
    """What is `asked`, under one load at a time."""

    solution: Solution
    order: Order
    asked: Asked

    def line(self, stretch: Stretch, force: Force) -> LawPart:
        model, segment, a, b = self.solution.model, stretch.segment, stretch.a, stretch.b
        if segment.is_prismatic:
            positions = _positions(a, b)
            law = _through(model, positions, [self._at(Spot(segment, s), force) for s in positions])
            return LawPart(stretch, law, law.polynomial_slope())
        place, quantity = self.asked.place, self.asked.quantity
        if quantity in SECTION_FORCES and isinstance(place.where, Node) and len(section_sides(model, place)) > 1:
            self._at(Spot(segment, (a + b) / 2), force)  # It raises if the sides of the node differ.
        ordinate = partial(self._on_stretch, stretch)
        return LawPart(stretch, *reciprocal_line(model, segment, a, b, ordinate, couple=bool(force.couple)))

    def _loaded(self, spot: Spot, force: Force) -> Solution:
        return self.solution.under(Loading(points=[PointLoad(spot, force)], settled=False), self.order)

    def _at(self, spot: Spot, force: Force) -> Number:
        return Question(self._loaded(spot, force), self.order, [self.asked]).only_result().value

    def _on_stretch(self, stretch: Stretch, spot: Spot, force: Force) -> Number:
        """A load right at the asked section counts as just inside the stretch."""
        place, quantity = self.asked.place, self.asked.quantity
        sections = [side.where for side in section_sides(self.solution.model, place) if quantity in SECTION_FORCES]
        own = [one for one in sections if isinstance(one, Spot) and one.segment is spot.segment]
        if not any(same(self.order, section.s, spot.s) for section in own):
            return self._at(spot, force)
        loaded = self._loaded(spot, force)
        member, start = loaded.members[spot.segment], loaded.start_forces(spot.segment)
        return member.forces(start, member.index(spot.s), after=same(self.order, spot.s, stretch.b)).component(quantity)


def _positions(a: Number, b: Number) -> list[Number]:
    """The middles of equal parts. They keep clear of the ends, where the line may jump."""
    count = _UNLOADED_DEGREE + 1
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
