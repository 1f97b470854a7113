"""What acts on a structure."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.exact import ZERO
from compose.algebra.number import Number
from compose.model.forces import Force
from compose.model.joints import RIGID_JOINT
from compose.model.plane import Direction
from compose.model.segments import Segment, Spot, Where

IMPOSED = ("strain", "curvature")  # the kinds of load that deform a segment without a force


class PointLoad(NamedTuple):
    """A force and a couple, at a node or on a segment."""

    where: Where
    force: Force


def point_load(where: Where, force: Force) -> PointLoad:
    """A load on the end of a segment that is rigidly joined to its node is a load on that node."""
    if isinstance(where, Spot):
        node = where.node
        if node and where.segment.joint_at(node) == RIGID_JOINT:
            return PointLoad(node, force)
    return PointLoad(where, force)


class Law(NamedTuple):
    """An intensity in s: a polynomial, lowest coefficient first, plus whatever is not one."""

    coefficients: tuple[Number, ...]
    curve: Number = ZERO


class SpanLoad(NamedTuple):
    """A force, a couple or an imposed strain, spread over a segment from s = a to s = b."""

    segment: Segment
    a: Number
    b: Number
    key: str  # as in the file: qx, qy, qt, qn, qm, strain or curvature
    law: Law
    # Of a force. On a straight segment it is in x and y, and its length scales a projected load. On a curved one it
    # is a unit, and is in t and n if the load `follows_the_axis`.
    direction: Direction | None = None
    projected: bool = False
    heading: int = 1  # of a projected load on a curve: −1 if the coordinate that it is given per falls as s grows

    @property
    def follows_the_axis(self) -> bool:
        """Whether its direction changes from point to point."""
        return self.key in ("qt", "qn") and not self.segment.is_straight

    @property
    def kind(self) -> str:
        """force, couple, strain or curvature."""
        if self.direction:
            return "force"
        if self.key == "qm":
            return "couple"
        return self.key

    @property
    def is_imposed(self) -> bool:
        return self.key in IMPOSED


class Loading(NamedTuple):
    """The loads that act together."""

    points: Sequence[PointLoad] = ()
    spans: Sequence[SpanLoad] = ()
    settled: bool = True  # whether the supports' settlements act
