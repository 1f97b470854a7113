"""How the ground holds the structure."""

from dataclasses import dataclass

from compose.algebra.number import Number
from compose.model.forces import Force
from compose.model.joints import RIGID, Connection
from compose.model.plane import Direction
from compose.model.segments import Node


@dataclass(frozen=True, slots=True, eq=False)
class Restraint:
    """One direction in which the ground holds a node."""

    node: Node
    component: str  # "x", "y", "n" (normal to a sloping surface) or "m"
    direction: Force  # a reaction of size 1
    connection: Connection  # rigid, or a spring
    settlement: Number  # of the ground, in that direction

    @property
    def is_rigid(self) -> bool:
        return self.connection is RIGID

    @property
    def holds_rotation(self) -> bool:
        return self.component == "m"


@dataclass(frozen=True, slots=True, eq=False)
class Support:
    """The restraints at one node."""

    node: Node
    kind: str  # fixed, pin, roller, guide or spring
    surface: Direction  # a unit vector along it
    restraints: tuple[Restraint, ...]
    angle: Number  # of the surface, in degrees

    @property
    def is_clamp(self) -> bool:
        return self.kind == "fixed"

    @property
    def firmness(self) -> int:
        """In how many directions it holds rigidly."""
        return sum(restraint.is_rigid for restraint in self.restraints)
