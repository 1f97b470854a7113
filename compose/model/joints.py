"""How one thing holds another in one direction: rigidly, through a spring, or not at all."""

from enum import Enum
from typing import Final, NamedTuple, TypeAlias

from compose.algebra.number import Number


class Hold(Enum):
    """The two limits of a spring."""

    RIGID = "rigid"
    FREE = "free"


RIGID: Final = Hold.RIGID
FREE: Final = Hold.FREE


class Spring(NamedTuple):
    """Its stiffness is finite, and not zero."""

    stiffness: Number


Connection: TypeAlias = Hold | Spring


class Joint(NamedTuple):
    """Between a segment's end and its node, in the segment's axes. The three connections pass N, V and M."""

    along: Connection = RIGID
    across: Connection = RIGID
    turn: Connection = RIGID

    @property
    def holds_position(self) -> bool:
        """Whether the end shifts with its node, however it may turn."""
        return self.along is RIGID and self.across is RIGID

    @property
    def passes_moment(self) -> bool:
        return self.turn is not FREE

    def hinged(self) -> "Joint":
        return self._replace(turn=FREE)


RIGID_JOINT: Final = Joint()
HINGE: Final = Joint(turn=FREE)
