"""What may be released to make a structure statically determinate."""

from typing import NamedTuple, TypeAlias

from compose.model.segments import Spot
from compose.model.supports import Restraint


class Cut(NamedTuple):
    """One internal force at a section."""

    spot: Spot
    quantity: str  # N, V or M
    side: int = 0  # under a point load: +1 just after it, and else just before


Release: TypeAlias = Restraint | Cut
