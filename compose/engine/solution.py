"""Runs the stages that find the forces. A structure is solved once, however many questions follow."""

from collections.abc import Sequence
from functools import cached_property
from typing import Protocol

from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.arithmetic.effort import charge_for_forces
from compose.engine.classification.degree import check_stands, classify
from compose.engine.composition.walks import ComposedDisplacements
from compose.engine.elimination.displacements import EliminatedDisplacements
from compose.engine.pieces.members import Members
from compose.engine.redundants.force_method import ForceMethod
from compose.engine.redundants.record import force_method_steps
from compose.engine.statics.primary import PrimaryPlan, PrimaryStructure
from compose.engine.statics.state import ForceState
from compose.model.loads import Loading
from compose.model.movements import Movement, Slip
from compose.model.segments import Node, Segment
from compose.trace.steps import ForceName, Step


class Displacements(Protocol):
    """Of a whole structure, for its laws, its energy and its drawings."""

    def of_node(self, node: Node) -> Movement:
        """A hinged node has no rotation of its own, so its turn is zero."""

    def of_end(self, segment: Segment, node: Node) -> Movement:
        """On the segment's side of the joint there."""

    def slips(self, segment: Segment) -> list[Slip]:
        """At the cuts of a primary structure, between the two ends."""


def prepare(plan: PrimaryPlan, named: Sequence[str] = ()) -> ForceMethod:
    """Carries out a choice of primary structure. `named` are the user's words for the releases in it."""
    primary = PrimaryStructure(plan)
    check_stands(primary, named)
    return ForceMethod(primary)


class Solution(ForceState):
    """The forces in a structure under one loading. `released` leaves every redundant at zero."""

    def __init__(self, method: ForceMethod, loading: Loading, order: Order, *, released: bool = False) -> None:
        self.method, self.primary, self.is_released = method, method.primary, released
        equations = self.primary.equations
        members = Members(equations.model, order, loading)
        balancing = self.primary.balance(equations.loads(loading, members, order))
        self._on_primary = ForceState(equations, loading, members, balancing)
        self._outcomes = [] if released else method.close_gaps(self._on_primary)
        super().__init__(equations, loading, members, balancing)
        if self._outcomes:
            self.forces = self._outcomes[-1].forces
            charge_for_forces(self, passes=1)

    def under(self, loading: Loading, order: Order) -> "Solution":
        """The same structure under other loads."""
        return Solution(self.method, loading, order)

    def primary_under(self, loading: Loading, order: Order) -> "Solution":
        """The primary structure under these loads."""
        return Solution(self.method, loading, order, released=True)

    @property
    def is_determinate(self) -> bool:
        return not self.primary.redundants

    @cached_property
    def redundants(self) -> dict[ForceName, Number]:
        """X1, X2, ... with their values."""
        names = self.equations.name_of
        return {names(column): self.forces.get(column, self.model.zero) for column in self.primary.redundants}

    @cached_property
    def displacements(self) -> Displacements:
        released = self.primary.redundants if self.is_released else []
        if self.method.by_composition:
            return ComposedDisplacements(self, map(self.primary.release_of, released))
        return EliminatedDisplacements(self, self.primary, released)

    def steps(self) -> list[Step]:
        """Those of the classification and of the force method."""
        return [classify(self.primary), *force_method_steps(self.primary, self._on_primary, self._outcomes)]
