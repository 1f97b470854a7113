"""A point that the composition has reached, and how it moves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from compose.algebra.linear import Vector
from compose.model.movements import Movement, TipMovement
from compose.model.plane import Point
from compose.model.segments import Spot
from compose.trace.steps import Cantilever, Motion

_UNIT_TIP_MOVEMENTS = {"u": TipMovement(1, 0, 0), "v": TipMovement(0, 1, 0), "rz": TipMovement(0, 0, 1)}


@dataclass(slots=True, eq=False)
class Waypoint:
    """The waypoints form a tree from the root. Between one and its parent lies a piece, or a joint that can move."""

    point: Point
    parent: Waypoint | None
    composed: Movement  # with every piece on the way deformed: the elastic and rigid contributions so far
    per_motion: dict[int, Movement]  # under a unit amount of each motion of congruence, by its number
    cantilever: Cantilever | None = None
    motions: Sequence[Motion] = ()

    def beyond_piece(self, cantilever: Cantilever) -> Waypoint:
        """The tip of a cantilever that is clamped here: it follows the clamp rigidly, and adds its own movement.

        This running total lets congruence meet each support at once, without going back over the pieces.
        """
        chord = cantilever.chord
        composed = self.composed.carried(chord).plus(cantilever.movement.in_plane(cantilever.axes))
        per_motion = {number: movement.carried(chord) for number, movement in self.per_motion.items()}
        return Waypoint(Spot(cantilever.segment, cantilever.tip).point, self, composed, per_motion, cantilever)

    def beyond_joint(self, motions: Sequence[Motion]) -> Waypoint:
        """The same point, on the far side of whatever allows these rigid motions."""
        per_motion = self.per_motion | {motion.number: self.moved_by(motion) for motion in motions}
        return Waypoint(self.point, self, self.composed, per_motion, None, motions)

    def moved_by(self, motion: Motion) -> Movement:
        """Under a unit amount of a rigid motion that lies on the way to the root."""
        if not motion.direction.turn:
            return motion.direction
        return motion.direction.carried(motion.at.point.to(self.point))

    def component_per_motion(self, quantity: str) -> Vector:
        """Its ux, uy or rz under a unit amount of each motion."""
        parts = {number: movement.component(quantity) for number, movement in self.per_motion.items()}
        return {number: part for number, part in parts.items() if part}

    def path(self) -> Iterator[Waypoint]:
        """From here back to the root."""
        waypoint: Waypoint | None = self
        while waypoint:
            yield waypoint
            waypoint = waypoint.parent

    def pieces(self) -> Iterator[tuple[Waypoint, Cantilever]]:
        """The cantilevers from here back to the root, each with the waypoint at its tip."""
        for waypoint in self.path():
            if waypoint.cantilever:
                yield waypoint, waypoint.cantilever

    def motions_from_root(self) -> list[Motion]:
        """The rigid motions that this point follows."""
        return [motion for waypoint in reversed(list(self.path())) for motion in waypoint.motions]


def under_unit_tip_movements(cantilever: Cantilever, tip: Point, point: Point) -> dict[str, Movement]:
    """How a point beyond a cantilever's tip moves for u = 1, for v = 1 and for rz = 1."""
    axes, arm = cantilever.axes, tip.to(point)
    return {name: unit.in_plane(axes).carried(arm) for name, unit in _UNIT_TIP_MOVEMENTS.items()}
