"""Stage 7: the rigid motions that bring the composed shape back onto its supports, and close its loops."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from compose.algebra.linear import CONSTANT, Echelon, Vector, add_into, total
from compose.algebra.number import Number, as_float
from compose.engine.composition.stations import Station
from compose.model.forces import Force
from compose.model.movements import DISPLACEMENTS, Movement
from compose.model.segments import Where
from compose.model.structure import Model
from compose.model.supports import Restraint
from compose.trace.steps import ForceName, Motion

_NEGLIGIBLE = 1e-9  # on the numeric path, a lever this small beside a typical length is rounding noise


class Give(NamedTuple):
    """A spring that lets a requirement's point move."""

    name: ForceName
    force: Number  # in the requirement's direction
    stiffness: Number
    sign: int  # the target moves by sign × the named force / stiffness


@dataclass(slots=True, eq=False)
class Requirement:
    """In `direction`, the station must move by `target`: against the ground, or against the `other` station."""

    reason: str  # "support", "cut" or "joint"
    where: Where
    component: str
    direction: Force
    station: Station
    other: Station | None
    target: Number
    spring: Give | None = None
    restraint: Restraint | None = None

    def sides(self) -> list[tuple[Station, int]]:
        """Each station, with the sign that its movement has in the requirement."""
        if self.other is None:
            return [(self.station, 1)]
        return [(self.station, 1), (self.other, -1)]

    def measured(self, movements: dict[int, Movement]) -> Vector:
        """How far each of these goes in the requirement's direction."""
        return {number: self.direction.work_in(movement) for number, movement in movements.items()}

    def arms(self) -> Vector:
        """How far a unit amount of each rigid motion goes towards the target."""
        arms: Vector = {}
        for station, sign in self.sides():
            moved = {motion.number: station.moved_by(motion) for motion in station.motions_from_root()}
            add_into(arms, self.measured(moved), sign)
        return arms


class Congruence:
    """The rigid motions met so far, and the equations in their amounts. Each requirement fixes at most one."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.motions: list[Motion] = []
        self.required: list[Requirement] = []  # all that came while some motion was open
        self.fixing: dict[int, Requirement] = {}  # by motion; none for one that a support holds before anything moves
        self._held: list[Motion] = []
        self._equations = Echelon(self._weight if model.numeric else None)

    @property
    def is_complete(self) -> bool:
        """With every motion fixed, any further requirement holds already, for the redundants saw to that."""
        return len(self._equations) + len(self._held) == len(self.motions)

    def allow(self, where: Where, directions: Sequence[Movement], outward: bool = True) -> list[Motion]:
        """New rigid motions, of everything beyond a place."""
        first = len(self.motions)
        self.motions += [Motion(number, where, way, outward) for number, way in enumerate(directions, first)]
        return self.motions[first:]

    def hold(self, motion: Motion) -> None:
        """One that is zero from the start, and needs no equation."""
        self._held.append(motion)

    def require(self, requirement: Requirement) -> None:
        """Adds the equation: composed movement + Σ arm × amount − target = 0."""
        if self.is_complete:
            return
        self.required.append(requirement)
        direction = requirement.direction
        equation: Vector = {}
        known = [-requirement.target]
        for station, sign in requirement.sides():
            add_into(equation, requirement.measured(station.rigid), sign)
            known.append(sign * direction.work_in(station.elastic))
        add_into(equation, {CONSTANT: total(known, self.model.zero)}, 1)
        equation = self._in_open_motions(equation, is_rotation=bool(direction.couple))
        fixed = self._equations.add(equation)
        if fixed is not None and (len(equation) > 1 or any(known)):
            self.fixing[fixed] = requirement

    def settles(self, station: Station, quantity: str) -> bool:
        """Whether the requirements so far fix this displacement."""
        left = self._in_open_motions(_component(station.rigid, quantity), is_rotation=quantity == "rz")
        return left.keys() <= {CONSTANT}

    def simplify(self, station: Station) -> None:
        """Writes the fixed motions in terms of the open ones, or a long chain of hinges would drag them all along."""
        if self._equations.position.keys().isdisjoint(station.rigid):
            return
        x, y, turn = (self._equations.reduce(_component(station.rigid, quantity))[0] for quantity in DISPLACEMENTS)
        zero = self.model.zero
        station.rigid = {key: Movement(x.get(key, zero), y.get(key, zero), turn.get(key, zero)) for key in x | y | turn}

    def amounts(self) -> Vector:
        """Of the motions, by number, with 1 under CONSTANT. One that is absent is zero, or does not matter."""
        return self._equations.solution({CONSTANT: self.model.one}, self.model.zero)

    def _weight(self, number: int) -> float:
        """Puts the levers of turns and of shifts on one scale."""
        return 1 / self.model.scale if self.motions[number].direction.turn else 1.0

    def _in_open_motions(self, form: Vector, is_rotation: bool) -> Vector:
        left, _ = self._equations.reduce(form)
        if not self.model.numeric:
            return left
        floor = _NEGLIGIBLE / self.model.scale if is_rotation else _NEGLIGIBLE
        return {key: arm for key, arm in left.items() if key == CONSTANT or self._size(key, arm) > floor}

    def _size(self, number: int, arm: Number) -> float:
        return abs(as_float(arm)) * self._weight(number)


def _component(rigid: dict[int, Movement], quantity: str) -> Vector:
    parts = {number: movement.component(quantity) for number, movement in rigid.items()}
    return {number: part for number, part in parts.items() if part}
