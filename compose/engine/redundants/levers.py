"""The levers of the gaps, from composing the primary structure.

A tip's movement is carried rigidly to the release. It is carried to the other supports too, and the rigid motions
that bring the structure back onto them move the release again. The lever is the sum of the two.

Release the prop B of a propped cantilever: the gap is B's own deflection, so the lever of the tip's v is 1.
Release the clamp's couple at A instead: bending lifts B off its prop by v, and the beam turns back by −v/L about A.
That turn is the gap, so the lever of v is −1/L.
"""

from collections.abc import Collection
from typing import NamedTuple

from compose.algebra.linear import Echelon, Vector, add_into, plus
from compose.algebra.number import Number
from compose.engine.composition.walks import compose_whole
from compose.engine.composition.waypoints import under_unit_tip_movements
from compose.engine.congruence import Requirement
from compose.engine.statics.primary import PrimaryStructure
from compose.engine.statics.state import ForceState
from compose.model.forces import Force
from compose.model.movements import TIP_COMPONENTS
from compose.model.plane import Point
from compose.model.releases import Cut
from compose.model.segments import Segment, Spot
from compose.trace.steps import Cantilever


class _Gauge(NamedTuple):
    """A point whose movement in one direction enters a gap, with a weight."""

    point: Point
    direction: Force
    weight: Number


class Linkage:
    """The primary structure with its pieces held straight: which rigid motions it has, and what fixes them."""

    def __init__(self, primary: PrimaryStructure) -> None:
        self.equations = primary.equations
        self._releases = {column: primary.release_of(column) for column in primary.redundants}
        self.at_rest = ForceState.unloaded(primary.equations, primary.model.order, {})
        self._composer = compose_whole(self.at_rest, self._releases.values())
        # The primary structure is determinate, so it has just one requirement for each rigid motion.
        self._requirements = self._composer.congruence.required
        self._arms = Echelon()  # how far each rigid motion goes towards each requirement
        for requirement in self._requirements:
            self._arms.add(requirement.arms())

    def levers(self, unit_forces: Vector) -> "ComposedLevers":
        """Of the gap that the redundants among these forces open, each counted by its size."""
        weights: dict[Requirement, Number] = {}
        moved_by: Vector = {}  # how far each rigid motion opens the gap
        for column, release in self._releases.items():
            size = unit_forces.get(column)
            if not size:
                continue
            if isinstance(release, Cut):
                # A slip is what makes up for the gap, so it has the opposite sign.
                add_into(moved_by, {self._composer.slips[release].number: size}, -1)
            else:
                unmet = self._composer.unmet[release]
                weights[unmet] = size
                add_into(moved_by, unmet.arms(), size)
        # The motions take back whatever the bent shape misses a requirement by. This share of that reaches the gap.
        for index, share in self._arms.express(moved_by).items():
            weights[self._requirements[index]] = -share
        return ComposedLevers(self, weights)


class ComposedLevers:
    """A gap that is Σ weight × how far the bent shape misses a requirement."""

    def __init__(self, linkage: Linkage, weights: dict[Requirement, Number]) -> None:
        equations = linkage.equations
        self._zero = equations.model.zero
        self._gauges: dict[Segment, list[_Gauge]] = {}  # those beyond each segment
        self._known: dict[tuple[Segment, Number], dict[str, Number]] = {}
        self.of_springs: Vector = {}
        spring_columns = {equations.name_of(column): column for column in equations.springs}
        for requirement, weight in weights.items():
            self._add_gauges(requirement, weight)
            if requirement.restraint:
                self.of_springs[equations.reaction_columns[requirement.restraint]] = weight
            elif requirement.spring:
                self.of_springs[spring_columns[requirement.spring.name]] = -requirement.spring.sign * weight

    def _add_gauges(self, requirement: Requirement, weight: Number) -> None:
        signs: dict[Segment, int] = {}
        for waypoint, sign in requirement.sides():
            for _, cantilever in waypoint.pieces():
                signs[cantilever.segment] = signs.get(cantilever.segment, 0) + sign
        for segment, sign in signs.items():
            if sign:  # A segment before both sides of a cut moves them alike.
                gauge = _Gauge(requirement.waypoint.point, requirement.direction, sign * weight)
                self._gauges.setdefault(segment, []).append(gauge)

    @property
    def segments(self) -> Collection[Segment]:
        return self._gauges.keys()

    def of_tip(self, cantilever: Cantilever) -> dict[str, Number]:
        key = cantilever.segment, cantilever.tip
        if key not in self._known:
            self._known[key] = self._carried_to_gauges(cantilever)
        return self._known[key]

    def _carried_to_gauges(self, cantilever: Cantilever) -> dict[str, Number]:
        tip = Spot(cantilever.segment, cantilever.tip).point
        levers = dict.fromkeys(TIP_COMPONENTS, self._zero)
        for point, direction, weight in self._gauges[cantilever.segment]:
            for component, moved in under_unit_tip_movements(cantilever, tip, point).items():
                share = direction.work_in(moved)
                if share:
                    levers[component] = plus(levers[component], weight * share)
        return levers
