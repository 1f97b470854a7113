"""Divides a loaded segment into pieces, and follows the section forces along it."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces.piece import Piece
from compose.engine.pieces.shaped import CurvedPiece, TaperedPiece
from compose.engine.pieces.straight import StraightPiece
from compose.model.forces import Force, SectionForces
from compose.model.loads import Loading, SpanLoad
from compose.model.places import same, stations
from compose.model.segments import Node, Segment, Spot, Stiffness
from compose.model.structure import Model
from compose.trace.steps import Cantilever

_FEW_STATIONS = 8  # are searched faster than an exact number is hashed


def _kind_of_piece(segment: Segment) -> type[Piece]:
    if segment.is_prismatic:
        return StraightPiece
    return TaperedPiece if segment.is_straight else CurvedPiece


def piece_of(model: Model, segment: Segment, a: Number, b: Number, loads: Sequence[SpanLoad] = ()) -> Piece:
    return _kind_of_piece(segment)(model, segment, a, b, loads)


def unyielding_forces(segment: Segment) -> dict[str, str]:
    return _kind_of_piece(segment).unyielding_forces(segment)


class InnerLoad(NamedTuple):
    """A point load on a segment."""

    s: Number
    force: Force


class Member:
    """A segment with the loads on it.

    Its `stations` are its ends, its point loads, the edges of its distributed loads and any `extra` points, in order.
    Piece i lies between stations i and i + 1.
    """

    def __init__(
        self,
        model: Model,
        order: Order,
        segment: Segment,
        points: Sequence[InnerLoad] = (),
        spans: Sequence[SpanLoad] = (),
        extra: Sequence[Number] = (),
    ) -> None:
        self.model, self.order, self.segment = model, order, segment
        self.points, self.spans, self._extra = points, spans, extra
        self._divide()
        self.jumps: dict[int, SectionForces] = {}  # at the stations that have a point load
        for s, force in points:
            station = self.index(s)
            jump = SectionForces.caused_by(force, segment.shape.axes_at(s))
            self.jumps[station] = self.jumps.get(station, model.no_forces).plus(jump)
        self._follow_own_loads()

    def _divide(self) -> None:
        model, segment = self.model, self.segment
        marks: list[Number] = []
        for load in self.spans:
            if load.a or load.b is not segment.length:
                marks += [load.a, load.b]
        if not (marks or self.points or self._extra):
            self.stations = [model.zero, segment.length]
            self.pieces = [piece_of(model, segment, model.zero, segment.length, self.spans)]
            return
        self.stations = stations(self.order, segment, [*marks, *(load.s for load in self.points), *self._extra])
        covering: list[list[SpanLoad]] = [[] for _ in self.stations[1:]]
        for load in self.spans:
            for loads in covering[self.index(load.a) : self.index(load.b)]:
                loads.append(load)
        self.pieces = [
            piece_of(model, segment, a, b, loads) for (a, b), loads in zip(pairwise(self.stations), covering)
        ]

    def _follow_own_loads(self) -> None:
        """The section forces just before and just after each station, if the start carried none."""
        self._before: list[SectionForces] = []
        self._after: list[SectionForces] = []
        forces = self.model.no_forces
        for station in range(len(self.stations)):
            if station > 0:
                piece = self.pieces[station - 1]
                forces = self.segment.shape.carry_forces(forces, piece.a, piece.b)
                if piece.loads:
                    forces = piece.add_loads(forces)
            self._before.append(forces)
            if station in self.jumps:
                forces = forces.plus(self.jumps[station])
            self._after.append(forces)

    def index(self, s: Number) -> int:
        """Of the station at s."""
        if len(self.stations) > _FEW_STATIONS and s in self._indices:
            return self._indices[s]
        return next(i for i, station in enumerate(self.stations) if same(self.order, station, s))

    @cached_property
    def _indices(self) -> dict[Number, int]:
        return {station: i for i, station in enumerate(self.stations)}

    def divided(self, order: Order, s: Number) -> "Member":
        """The same member with a station at s too."""
        return Member(self.model, order, self.segment, self.points, self.spans, [*self._extra, s])

    def forces(self, start: SectionForces, station: int, *, after: bool) -> SectionForces:
        """Just before or just after a station. `start` is what the joint at the segment's start carries."""
        carried = self.segment.shape.carry_forces(start, self.stations[0], self.stations[station])
        own = self._after[station] if after else self._before[station]
        if own is self.model.no_forces:
            return carried
        return carried.plus(own)

    def through_joint(self, start: SectionForces, node: Node) -> SectionForces:
        """What the joint at either end carries."""
        if node is self.segment.start:
            return start
        return self.forces(start, len(self.pieces), after=True)

    def start_from_end(self, end: SectionForces) -> SectionForces:
        """What the joint at the start carries, given that at the end."""
        if self.points or self.spans:
            end = end.minus(self._after[-1])
        return self.segment.shape.carry_forces(end, self.stations[-1], self.stations[0])

    def bend(self, start: SectionForces, sense: int, limit_stiffness: Stiffness | None = None) -> list[Cantilever]:
        """Each piece as a cantilever, from the segment's start if `sense` is +1, and else from its end."""
        cantilevers = []
        for i, piece in enumerate(self.pieces):
            if sense > 0:
                at_tip = self.forces(start, i + 1, after=False)
            else:
                at_tip = self.forces(start, i, after=True)
            cantilevers.append(piece.bend(sense, at_tip.on_tip(sense), limit_stiffness))
        if sense < 0:
            cantilevers.reverse()
        return cantilevers


class Members(dict[Segment, Member]):
    """The members under one loading. An unloaded one is made when it is first asked for."""

    def __init__(self, model: Model, order: Order, loading: Loading) -> None:
        self.model, self.order = model, order
        points: dict[Segment, list[InnerLoad]] = {}
        spans: dict[Segment, list[SpanLoad]] = {}
        for where, force in loading.points:
            if isinstance(where, Spot):
                points.setdefault(where.segment, []).append(InnerLoad(where.s, force))
        for load in loading.spans:
            spans.setdefault(load.segment, []).append(load)
        self.loaded = dict.fromkeys([*points, *spans]).keys()  # a set that keeps its order
        for segment in self.loaded:
            self[segment] = Member(model, order, segment, points.get(segment, ()), spans.get(segment, ()))

    def __missing__(self, segment: Segment) -> Member:
        member = self[segment] = Member(self.model, self.order, segment)
        return member
