"""Nodes, the segments between them, and the places on them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from catalog.sections import Section
from compose.algebra.number import Number
from compose.model.joints import RIGID_JOINT, Joint
from compose.model.plane import Axes, Point
from compose.model.shapes import Shape, Straight

Stiffness: TypeAlias = Mapping[str, Number]  # under the keys EI, EA and GAs; a strain without one does not occur


class Factors(NamedTuple):
    """What a stiffness was multiplied from: E and I, E and A, or G and As."""

    modulus: Number
    size: Number
    is_from_section: bool


@dataclass(frozen=True, slots=True, eq=False)
class Node:
    """A named point, where segments end and supports act."""

    name: str
    point: Point


@dataclass(frozen=True, slots=True, eq=False)
class Segment:
    """A beam or a bar. The abscissa s runs along it from `start` to `end`."""

    name: str
    start: Node
    end: Node
    shape: Shape
    stiffness: Stiffness
    start_joint: Joint
    end_joint: Joint
    bar: bool  # a truss bar or a tie, hinged at both ends
    section: Section | None
    factors: Mapping[str, Factors] = field(default_factory=dict)  # of each stiffness that was not given whole
    tapered: bool = False  # some stiffness or size is then an exact expression in s: see `tapers.py`

    @property
    def is_straight(self) -> bool:
        return type(self.shape) is Straight

    @property
    def is_prismatic(self) -> bool:
        """Straight, and of one section all along."""
        return type(self.shape) is Straight and not self.tapered

    @property
    def length(self) -> Number:
        return self.shape.length

    @property
    def nodes(self) -> tuple[Node, Node]:
        return self.start, self.end

    @property
    def is_rigidly_joined(self) -> bool:
        return self.start_joint == RIGID_JOINT and self.end_joint == RIGID_JOINT

    def other(self, node: Node) -> Node:
        return self.end if node is self.start else self.start

    def sense_from(self, node: Node) -> int:
        """+1 if s grows on leaving this end, and else −1."""
        return 1 if node is self.start else -1

    def end_at(self, node: Node) -> Spot:
        if node is self.end:
            return Spot(self, self.length)
        return Spot(self, 0 * self.length)

    def joint_at(self, node: Node) -> Joint:
        return self.end_joint if node is self.end else self.start_joint

    @property
    def has_sliding_end(self) -> bool:
        return not (self.start_joint.holds_position and self.end_joint.holds_position)


class Spot(NamedTuple):
    """A point of a segment, on the segment's side of any joint."""

    segment: Segment
    s: Number

    @property
    def node(self) -> Node | None:
        """The node at this end of the segment, if it is an end."""
        if not self.s:
            return self.segment.start
        if self.s == self.segment.length:
            return self.segment.end
        return None

    @property
    def point(self) -> Point:
        node = self.node
        if node:
            return node.point
        return self.segment.shape.point_at(self.s)

    @property
    def axes(self) -> Axes:
        return self.segment.shape.axes_at(self.s)


Where: TypeAlias = Node | Spot


class Place(NamedTuple):
    """A place as the user named it."""

    label: str
    where: Where
    side: int = 0  # −1 just before, +1 just after


class Asked(NamedTuple):
    """One quantity at one place."""

    place: Place
    quantity: str
    relative_to: Place | None = None


def node_if_rigid(where: Where) -> Where:
    """A segment's end that is rigidly joined moves as its node does."""
    if isinstance(where, Spot) and where.node and where.segment.joint_at(where.node) == RIGID_JOINT:
        return where.node
    return where


def nodes_at(where: Where) -> tuple[Node, ...]:
    """Its own node, or else the two between which it lies."""
    if isinstance(where, Node):
        return (where,)
    return (where.node,) if where.node else where.segment.nodes


def all_lie_on(places: Iterable[Where], segments: Sequence[Segment]) -> bool:
    """Whether each place is a point of one of the segments, or one of their nodes."""
    held = {*segments, *(node for segment in segments for node in segment.nodes)}
    return all((where if isinstance(where, Node) else where.segment) in held for where in places)
