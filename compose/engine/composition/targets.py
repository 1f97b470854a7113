"""What a composition is to find: a displacement of one point, or its movement relative to another."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from compose.algebra.linear import Vector, add_into, plus, total
from compose.algebra.number import Number
from compose.engine.composition.waypoints import Waypoint
from compose.model.forces import Force
from compose.model.movements import Movement
from compose.model.segments import Where
from compose.trace.steps import Motion


@dataclass(frozen=True, slots=True)
class Displacement:
    """Of one waypoint."""

    where: Where
    waypoint: Waypoint
    quantity: str  # ux, uy or rz

    def path(self) -> Iterator[Waypoint]:
        """The waypoints whose pieces and joints move it."""
        return self.waypoint.path()

    def elastic(self, tip: Waypoint, movement: Movement) -> Number:
        """What it gains directly when a tip on its path moves."""
        return movement.component(self.quantity)

    def rigid(self, tip: Waypoint, movement: Movement) -> Number:
        """What it gains because the turn of that tip swings the rest."""
        return movement.swing(tip.point.to(self.waypoint.point)).component(self.quantity)

    def arm(self, at: Waypoint, motion: Motion) -> Number:
        """What it gains from a unit amount of a rigid motion, which starts `at` a waypoint of its path."""
        return self.waypoint.moved_by(motion).component(self.quantity)

    def per_motion(self) -> Vector:
        """What it gains from each motion that congruence has not yet eliminated."""
        return self.waypoint.component_per_motion(self.quantity)


class RelativeMovement:
    """That of a waypoint less that of the `origin`, in one direction. Its methods are those of a `Displacement`."""

    def __init__(self, where: Where, waypoint: Waypoint, quantity: str, origin: Waypoint, direction: Force) -> None:
        self.where, self.waypoint, self.quantity = where, waypoint, quantity
        self._origin, self._direction = origin, direction
        # Which of the two points lie beyond each waypoint, with the sign that their movement counts with.
        self._beyond: dict[Waypoint, list[tuple[Waypoint, int]]] = {}
        for point, sign in ((origin, -1), (waypoint, 1)):
            for before in reversed(list(point.path())):
                self._beyond.setdefault(before, []).append((point, sign))

    def path(self) -> Iterator[Waypoint]:
        return reversed(self._beyond)

    def elastic(self, tip: Waypoint, movement: Movement) -> Number:
        return sum(sign for _, sign in self._beyond[tip]) * self._direction.work_in(movement)

    def rigid(self, tip: Waypoint, movement: Movement) -> Number:
        beyond = self._beyond[tip]
        if len(beyond) > 1:  # It turns the two as one body, which is a turn of the one about the other.
            return self._direction.work_in(movement.swing(self._origin.point.to(self.waypoint.point)))
        ((point, sign),) = beyond
        return sign * self._direction.work_in(movement.swing(tip.point.to(point.point)))

    def arm(self, at: Waypoint, motion: Motion) -> Number:
        gains = [sign * self._direction.work_in(point.moved_by(motion)) for point, sign in self._beyond[at]]
        return total(gains, 0 * self._direction.x)

    def per_motion(self) -> Vector:
        found: Vector = {}
        for point, sign in ((self.waypoint, 1), (self._origin, -1)):
            gains = {number: self._direction.work_in(movement) for number, movement in point.per_motion.items()}
            add_into(found, {number: gain for number, gain in gains.items() if gain}, sign)
        return found


Target: TypeAlias = Displacement | RelativeMovement


def pieces_of(target: Target) -> Iterator[Waypoint]:
    """The tips of the cantilevers on its path, from the outermost."""
    return (waypoint for waypoint in target.path() if waypoint.cantilever)


def gain(target: Target, tip: Waypoint, movement: Movement) -> Number:
    """All that a movement of that tip adds to it."""
    return plus(target.elastic(tip, movement), target.rigid(tip, movement))
