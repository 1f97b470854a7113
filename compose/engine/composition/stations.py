"""A point that the composition has reached, and how it moves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from compose.algebra.number import Number
from compose.model.movements import Movement, TipMovement
from compose.model.plane import Point
from compose.model.segments import Spot, Where
from compose.trace.steps import Cantilever, Motion

_UNIT_TIP_MOVEMENTS = {"u": TipMovement(1, 0, 0), "v": TipMovement(0, 1, 0), "rz": TipMovement(0, 0, 1)}


@dataclass(slots=True, eq=False)
class Station:
    """The stations form a tree from the root. Between one and its parent lies a piece, or a joint that can move."""

    point: Point
    parent: Station | None
    elastic: Movement  # with every piece on the way deformed, and no rigid motion yet
    rigid: dict[int, Movement]  # under a unit amount of each rigid motion, by its number
    cantilever: Cantilever | None = None
    motions: Sequence[Motion] = ()

    def beyond_piece(self, cantilever: Cantilever) -> Station:
        """The tip of a cantilever that is clamped here: it follows the clamp rigidly, and adds its own movement."""
        chord = cantilever.chord
        elastic = self.elastic.carried(chord).plus(cantilever.movement.in_plane(cantilever.axes))
        rigid = {number: movement.carried(chord) for number, movement in self.rigid.items()}
        return Station(Spot(cantilever.segment, cantilever.tip).point, self, elastic, rigid, cantilever)

    def beyond_joint(self, motions: Sequence[Motion]) -> Station:
        """The same point, on the far side of whatever allows these rigid motions."""
        rigid = self.rigid | {motion.number: self.moved_by(motion) for motion in motions}
        return Station(self.point, self, self.elastic, rigid, None, motions)

    def moved_by(self, motion: Motion) -> Movement:
        """Under a unit amount of a rigid motion that lies on the way to the root."""
        if not motion.direction.turn:
            return motion.direction
        return motion.direction.carried(motion.at.point.to(self.point))

    def path(self) -> Iterator[Station]:
        """From here back to the root."""
        station: Station | None = self
        while station:
            yield station
            station = station.parent

    def pieces(self) -> Iterator[tuple[Station, Cantilever]]:
        """The cantilevers from here back to the root, each with the station at its tip."""
        for station in self.path():
            if station.cantilever:
                yield station, station.cantilever

    def motions_from_root(self) -> list[Motion]:
        """The rigid motions that this point follows."""
        return [motion for station in reversed(list(self.path())) for motion in station.motions]


@dataclass(frozen=True, slots=True)
class Target:
    """One displacement of one station."""

    where: Where
    station: Station
    quantity: str  # ux, uy or rz


def under_unit_tip_movements(cantilever: Cantilever, tip: Point, point: Point) -> dict[str, Movement]:
    """How a point beyond a cantilever's tip moves for u = 1, for v = 1 and for rz = 1."""
    axes, arm = cantilever.axes, tip.to(point)
    return {name: unit.in_plane(axes).carried(arm) for name, unit in _UNIT_TIP_MOVEMENTS.items()}


def turning_arm(tip: Point, target: Target) -> Number:
    """How far the target moves when everything beyond a tip turns by 1 about it."""
    return Movement(0, 0, 1).carried(tip.to(target.station.point)).component(target.quantity)
