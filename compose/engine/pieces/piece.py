"""All that the engine asks of a piece, whatever its shape."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.number import Number
from compose.model.forces import Force, SectionForces, TipForce
from compose.model.loads import Law, SpanLoad
from compose.model.plane import Point
from compose.model.segments import Segment, Stiffness
from compose.model.structure import Model
from compose.trace.steps import Cantilever


class Resultant(NamedTuple):
    """One force or couple that is statically equivalent to a distributed load."""

    size: Number
    direction: Force
    point: Point


class Piece(ABC):
    """A segment from s = a to s = b, with no point load inside. Each of its `loads` covers the whole of it.

    Its position and its axes come from `segment.shape`. A subclass gives the mechanics of one kind of shape.
    """

    __slots__ = ("model", "segment", "a", "b", "length", "loads", "laws")

    def __init__(self, model: Model, segment: Segment, a: Number, b: Number, loads: Sequence[SpanLoad]) -> None:
        self.model = model
        self.segment = segment
        self.a = a
        self.b = b
        self.length = b - a if a else b
        self.loads = loads
        self.laws = self.local_laws()

    @staticmethod
    @abstractmethod
    def unyielding_forces(segment: Segment) -> dict[str, str]:
        """Those of N, V and M at a tip that deform nothing, each with the stiffness that the segment lacks for it."""

    @abstractmethod
    def local_laws(self) -> dict[str, Law]:
        """The loads in the segment's own axes, under the catalog's names for actions: along, across, couple, ..."""

    @abstractmethod
    def add_loads(self, forces: SectionForces) -> SectionForces:
        """The section forces at b, from what they would be without this piece's loads."""

    @abstractmethod
    def resultants(self) -> list[Resultant]:
        """Of each load, for a free body."""

    @abstractmethod
    def bend(self, sense: int, tip: TipForce, limit_stiffness: Stiffness | None = None) -> Cantilever:
        """The piece as a cantilever under its loads and `tip`: clamped at a if `sense` is +1, and else at b.

        `limit_stiffness` is only for forces that rigid members leave open: see `redundants/unknowns.py`.
        It replaces the segment's own stiffnesses, and imposed strains are then left out.
        """
