"""What a checked model is made of."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import networkx as nx

from catalog.sections import Section
from compose.algebra.effort import LONG_EFFORT, SHORT_EFFORT
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import Ring, symbols_of

if TYPE_CHECKING:
    from compose.reader.quantities import Quantities

Triple = tuple[Number, Number, Number]
# Stiffness along, across and in rotation: None is rigid, 0 is free.
Joint = tuple[Number, Number, Number]
RIGID: Joint = (None, None, None)
HINGE: Joint = (None, None, 0)


def is_free(stiffness: Number) -> bool:
    return stiffness is not None and not stiffness


@dataclass(slots=True, eq=False)
class Node:
    name: str
    x: Number
    y: Number
    # Every segment is hinged here and nothing holds the node's rotation, so it has none.
    pinned: bool = False


@dataclass(slots=True, eq=False)
class Segment:
    name: str
    start: Node
    end: Node
    length: Number
    cos: Number
    sin: Number
    stiffness: dict[str, Number]  # EI, EA, GAs; a rigid one is absent
    joints: tuple[Joint, Joint]  # at the start and at the end
    bar: bool
    section: Section | None

    def point(self, s: Number) -> tuple[Number, Number]:
        return self.start.x + s * self.cos, self.start.y + s * self.sin

    def end_at(self, node: Node) -> Spot:
        return Spot(self, self.length if node is self.end else 0 * self.length)

    def other(self, node: Node) -> Node:
        return self.end if node is self.start else self.start

    def joint_at(self, node: Node) -> Joint:
        return self.joints[node is self.end]


@dataclass(slots=True, eq=False)
class Restraint:
    """One way in which the ground holds a node."""

    node: Node
    component: str  # "x", "y", "n" (normal to a sloping surface) or "m"
    direction: Triple
    stiffness: Number  # None when rigid
    settlement: Number


@dataclass(slots=True, eq=False)
class Support:
    node: Node
    kind: str
    surface: tuple[Number, Number]  # unit vector along it
    restraints: list[Restraint]
    angle: Number  # of the surface, in degrees

    @property
    def is_clamp(self) -> bool:
        return self.kind == "fixed"


class Spot(NamedTuple):
    """A point of a segment, on the segment's side of any joint."""

    segment: Segment
    s: Number

    @property
    def node(self) -> Node | None:
        """The node at this end of the segment, if it is an end."""
        segment = self.segment
        return segment.start if not self.s else segment.end if self.s == segment.length else None


Where = Node | Spot


def position(where: Where) -> tuple[Number, Number]:
    return (where.x, where.y) if isinstance(where, Node) else where.segment.point(where.s)


class Place(NamedTuple):
    """A place as the user named it."""

    label: str
    where: Where
    side: int = 0  # −1 just before, +1 just after


class PointLoad(NamedTuple):
    where: Where
    force: Triple  # fx, fy, m


class Law(NamedTuple):
    """An intensity in s: a polynomial, lowest coefficient first, plus whatever is not one."""

    coefficients: tuple[Number, ...]
    curve: Number = None


class SpanLoad(NamedTuple):
    segment: Segment
    a: Number
    b: Number
    key: str  # as in the file: qx, qy, qt, qn, qm, strain or curvature
    law: Law
    direction: tuple[Number, Number] | None = None  # of a force; its length scales a projected load
    projected: bool = False

    @property
    def kind(self) -> str:
        return "force" if self.direction else "couple" if self.key == "qm" else self.key


class Loading(NamedTuple):
    points: list[PointLoad]
    spans: list[SpanLoad]
    settled: bool = True  # whether the supports' settlements act


@dataclass(eq=False)
class Model:
    title: str
    nodes: dict[str, Node]
    segments: dict[str, Segment]
    supports: dict[str, Support]
    graph: nx.MultiGraph  # node names; each edge's key is its Segment
    quantities: Quantities
    order: Order
    loading: Loading = field(default_factory=lambda: Loading([], []))
    fallback: str | None = None  # "substituted" or "numeric", where the closed form was given up
    assumed_shear: bool = False  # every beam was given the symbol GAs, for a comparison
    quadratures: dict[tuple[Number, Number, Number], list[Number]] = field(default_factory=dict)  # by law and stretch

    @property
    def ring(self) -> Ring:
        return self.quantities.ring

    @property
    def doubts(self) -> list[str]:
        """Warnings that only the reader or the solver could notice."""
        return self.quantities.doubts

    @property
    def numeric(self) -> bool:
        return self.quantities.numeric

    @property
    def arithmetic(self) -> str:
        return "numeric" if self.numeric else self.fallback or "exact"

    @property
    def zero(self) -> Number:
        return self.quantities.zero

    @property
    def one(self) -> Number:
        return self.quantities.one

    @cached_property
    def geometric_symbols(self) -> set[str]:
        return {name for s in self.segments.values() for x in (s.length, s.cos) for name in symbols_of(x)}

    @property
    def effort_limit(self) -> int | None:
        """For exact arithmetic. With several symbols in the geometry, a closed form is worth whatever size allows."""
        if self.numeric:
            return None
        geometric = self.geometric_symbols
        # One symbol only scales the structure, so its formula tells little more than its number.
        if self.quantities.roles.keys() <= self.quantities.typed.keys() and len(geometric) < 2:
            return SHORT_EFFORT
        return None if geometric else LONG_EFFORT

    @cached_property
    def incident(self) -> dict[Node, list[Segment]]:
        """The segments at each node that has any."""
        return {
            self.nodes[name]: [segment for edges in neighbours.values() for segment in edges]
            for name, neighbours in self.graph.adjacency()
        }

    @cached_property
    def restraints(self) -> list[Restraint]:
        return [restraint for support in self.supports.values() for restraint in support.restraints]

    @cached_property
    def scale(self) -> float:
        """A typical length, which makes forces and couples comparable on the numeric path."""
        return math.fsum(s.length for s in self.segments.values()) / len(self.segments) if self.numeric else 1.0
