"""Divides a segment into pieces at its load points, and follows the internal forces along it."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.calculus import shifted
from compose.algebra.linear import plus
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.model.curves import moments
from compose.model.parts import Law, Loading, Model, Segment, SpanLoad, Spot, Triple
from compose.model.places import same, stations


class Piece(NamedTuple):
    segment: Segment
    a: Number
    b: Number
    length: Number
    laws: dict[str, Law]  # by the catalog's action, in the segment's axes


class Member:
    """A segment with the loads on it. Internal forces are (N, V, M)."""

    __slots__ = ("segment", "points", "spans", "stations", "pieces", "jumps", "_own", "_order")

    def __init__(
        self,
        model: Model,
        order: Order,
        segment: Segment,
        points: Sequence[tuple[Number, Triple]] = (),
        spans: Sequence[SpanLoad] = (),
        extra: Sequence[Number] = (),
    ) -> None:
        self.segment, self.points, self.spans, self._order = segment, points, spans, order
        zero, length = model.zero, segment.length
        marks = [s for load in spans if load.a or load.b is not length for s in (load.a, load.b)]
        if marks or points or extra:
            self.stations = stations(order, segment, [*marks, *(s for s, _ in points), *extra])
            self.pieces = [Piece(segment, a, b, b - a, {}) for a, b in zip(self.stations, self.stations[1:])]
        else:
            self.stations, self.pieces = [zero, length], [Piece(segment, zero, length, length, {})]
        for load in spans:
            for piece in self.pieces[self.index(load.a) : self.index(load.b)] if marks else self.pieces:
                _add_load(piece, load)
        self.jumps: dict[int, Triple] = {}
        for s, (fx, fy, m) in points:
            n, v, couple = self.jumps.get(i := self.index(s), (zero, zero, zero))
            self.jumps[i] = (
                n - fx * segment.cos - fy * segment.sin,
                v + fy * segment.cos - fx * segment.sin,
                couple - m,
            )
        # The forces before and after each station, if the start carried none.
        self._own: list[tuple[Triple, Triple]] = []
        forces = (zero, zero, zero)
        for i in range(len(self.stations)):
            if i and (spans or points):
                forces = _across(model, self.pieces[i - 1], forces)
            before = forces
            if i in self.jumps:
                n, v, m = self.jumps[i]
                forces = plus(forces[0], n), plus(forces[1], v), plus(forces[2], m)
            self._own.append((before, forces))

    def index(self, s: Number) -> int:
        return next(i for i, station in enumerate(self.stations) if same(self._order, station, s))

    def divided(self, model: Model, order: Order, s: Number) -> "Member":
        return Member(model, order, self.segment, self.points, self.spans, [s])

    def start_from_end(self, end: Triple) -> Triple:
        n, v, m = self._own[-1][1]
        shear = plus(end[1], -v)
        return plus(end[0], -n), shear, plus(end[2], -plus(m, shear * self.segment.length))

    def forces(self, start: Triple, station: int, after: bool) -> Triple:
        """Just before or just after a station, given what the joint at the start carries."""
        n, v, m = self._own[station][after]
        return plus(start[0], n), plus(start[1], v), plus(plus(start[2], m), start[1] * self.stations[station])


class Members(dict[Segment, Member]):
    """The members under one loading; unloaded ones are made when asked for."""

    def __init__(self, model: Model, order: Order, loading: Loading) -> None:
        self.model, self.order = model, order
        loads: dict[Segment, tuple[list[tuple[Number, Triple]], list[SpanLoad]]] = {}
        for where, force in loading.points:
            if isinstance(where, Spot):
                loads.setdefault(where.segment, ([], []))[0].append((where.s, force))
        for span in loading.spans:
            loads.setdefault(span.segment, ([], []))[1].append(span)
        self.loaded = list(loads)
        super().__init__({segment: Member(model, order, segment, *on) for segment, on in loads.items()})

    def __missing__(self, segment: Segment) -> Member:
        member = self[segment] = Member(self.model, self.order, segment)
        return member


def _add_load(piece: Piece, load: SpanLoad) -> None:
    if load.direction is None:
        _add_law(piece.laws, load.kind, load.law, 1)
        return
    (x, y), segment = load.direction, piece.segment
    if along := plus(x * segment.cos, y * segment.sin):
        _add_law(piece.laws, "along", load.law, along)
    if across := plus(y * segment.cos, -x * segment.sin):
        _add_law(piece.laws, "across", load.law, across)


def _add_law(laws: dict[str, Law], action: str, law: Law, factor: Number) -> None:
    if factor != 1:
        law = Law(tuple(c * factor for c in law.coefficients), law.curve and law.curve * factor)
    if action in laws:
        short, long = sorted((laws[action].coefficients, law.coefficients), key=len)
        curves = [curve for curve in (laws[action].curve, law.curve) if curve]
        law = Law((*map(plus, short, long), *long[len(short) :]), sum(curves) or None)
    laws[action] = law


def resultant(model: Model, law: Law, a: Number, b: Number) -> tuple[Number, Number]:
    """∫w ds and ∫w·(b − s) ds."""
    length = b - a
    force = moment = model.zero
    power = length
    for k, c in enumerate(shifted(law.coefficients, a, 1)):
        part = c * power / (k + 1)
        force, moment, power = plus(force, part), plus(moment, part * length / (k + 2)), power * length
    if law.curve is not None:
        whole, first = moments(model, law.curve, a, b, b, 2)
        force, moment = force + whole, moment - first
    return force, moment


def _across(model: Model, piece: Piece, forces: Triple) -> Triple:
    n, v, m = forces
    if v:
        m = plus(m, v * piece.length)
    for action, law in piece.laws.items():
        if action in ("along", "across", "couple"):
            force, moment = resultant(model, law, piece.a, piece.b)
            if action == "across":
                v, m = plus(v, force), plus(m, moment)
            elif action == "along":
                n = plus(n, -force)
            else:
                m = plus(m, -force)
    return n, v, m
