"""Stage 7: the rigid motions that bring the composed shape back onto its supports, and close its loops."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from compose.algebra.linear import CONSTANT, Echelon, Vector, add_into, total
from compose.algebra.number import Number, as_float
from compose.engine.composition.targets import Target
from compose.engine.composition.waypoints import Waypoint
from compose.model.forces import Force
from compose.model.movements import Movement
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
    sign: Number  # what is prescribed changes by sign × the named force / stiffness


@dataclass(slots=True, eq=False)
class Requirement:
    """In `direction`, the waypoint must move as `prescribed`: against the ground, or against the `other` waypoint."""

    reason: str  # "support", "cut" or "joint"
    where: Where
    component: str
    direction: Force
    waypoint: Waypoint
    other: Waypoint | None
    prescribed: Number
    spring: Give | None = None
    restraint: Restraint | None = None

    def sides(self) -> list[tuple[Waypoint, int]]:
        """Each waypoint, with the sign that its movement has in the requirement."""
        if self.other is None:
            return [(self.waypoint, 1)]
        return [(self.waypoint, 1), (self.other, -1)]

    def measured(self, movements: dict[int, Movement]) -> Vector:
        """How far each of these goes in the requirement's direction."""
        return {number: self.direction.work_in(movement) for number, movement in movements.items()}

    def arms(self) -> Vector:
        """How far a unit amount of each rigid motion goes towards what is prescribed."""
        arms: Vector = {}
        for waypoint, sign in self.sides():
            moved = {motion.number: waypoint.moved_by(motion) for motion in waypoint.motions_from_root()}
            add_into(arms, self.measured(moved), sign)
        return arms


class Congruence:
    """The rigid motions met so far, and the equations in their amounts. Each requirement fixes at most one."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.motions: list[Motion] = []
        self.required: list[Requirement] = []  # all that came while some motion was open
        self.fixing: dict[int, Requirement] = {}  # by motion; none for one that a support holds before anything moves
        self.settling: dict[int, Requirement] = {}  # the same, with those too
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
        """Adds the equation: composed movement + Σ arm × amount − prescribed = 0."""
        if self.is_complete:
            return
        self.required.append(requirement)
        direction = requirement.direction
        equation: Vector = {}
        known = [-requirement.prescribed]
        for waypoint, sign in requirement.sides():
            add_into(equation, requirement.measured(waypoint.per_motion), sign)
            known.append(sign * direction.work_in(waypoint.composed))
        add_into(equation, {CONSTANT: total(known, self.model.zero)}, 1)
        equation = self._in_open_motions(equation, is_rotation=bool(direction.couple))
        fixed = self._equations.add(equation)
        if fixed is None:
            return
        self.settling[fixed] = requirement
        if len(equation) > 1 or any(known):
            self.fixing[fixed] = requirement

    def settles(self, target: Target) -> bool:
        """Whether the requirements so far fix this movement."""
        left = self._in_open_motions(target.per_motion(), is_rotation=target.quantity == "rz")
        return left.keys() <= {CONSTANT}

    def simplify(self, waypoint: Waypoint) -> None:
        """Writes the fixed motions in terms of the open ones, or a long chain of hinges would drag them all along."""
        if self._equations.position.keys().isdisjoint(waypoint.per_motion):
            return
        x, _ = self._equations.reduce(waypoint.component_per_motion("ux"))
        y, _ = self._equations.reduce(waypoint.component_per_motion("uy"))
        turn, _ = self._equations.reduce(waypoint.component_per_motion("rz"))
        zero = self.model.zero
        waypoint.per_motion = {
            number: Movement(x.get(number, zero), y.get(number, zero), turn.get(number, zero))
            for number in x | y | turn
        }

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
