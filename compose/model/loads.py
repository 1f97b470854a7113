"""What acts on a structure."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from compose.algebra.exact import ZERO
from compose.algebra.number import Number
from compose.model.forces import Force
from compose.model.joints import RIGID_JOINT
from compose.model.plane import Direction
from compose.model.segments import Segment, Spot, Where
from compose.model.units import Dimension

IMPOSED = ("strain", "curvature")  # the kinds of load that deform a segment without a force
# The dimensions of what own weight is worked out from.
PER_VOLUME = Dimension(length=-3, force=1)
DENSITY = Dimension(length=-4, force=1, time=2)
ACCELERATION = Dimension(length=1, force=0, time=-2)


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


class InclinedForce(NamedTuple):
    """A point force that the file gives by its size and its direction."""

    force: Force
    size: Number
    degrees: Number  # counter-clockwise from +x; exact even on the numeric path


@dataclass(frozen=True, eq=False)
class OwnWeight:
    """What the weight of one segment is worked out from."""

    segment: Segment  # as the file has it, whole
    per_volume: Number
    area: Number  # it may be an expression in s
    density: Number | None = None  # with `gravity`, if the file gives that
    gravity: Number | None = None


@dataclass(frozen=True, eq=False)
class GlobalLaw:
    """A law in a global coordinate, which may run across several segments."""

    coordinate: str  # x or y
    law: Law  # in which s stands for the coordinate
    low: Number | None = None  # where it begins and ends, unless it goes on as far as the segments do
    high: Number | None = None
    ends: tuple[Number, Number] | None = None  # its values at `low` and `high`, if the file gives it by those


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
    source: OwnWeight | GlobalLaw | None = None  # how the file sets it, for the problem's statement and figure only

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
    inclined: Sequence[InclinedForce] = ()  # those of `points` that the file sets so

    def inclination_of(self, force: Force) -> InclinedForce | None:
        """A force stays the same object in every model that is made from the user's."""
        return next((one for one in self.inclined if one.force is force), None)
