"""The primary structure: what is left, statically determinate, when the redundants are released."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.linear import Echelon, Vector
from compose.engine.statics.equations import NodeEquations
from compose.model.releases import Cut, Release
from compose.model.segments import Spot

RIGID_MOTIONS = 3  # of a body in the plane


class PrimaryPlan(NamedTuple):
    """A choice of primary structure. The unknown forces go by their columns in the `equations`."""

    equations: NodeEquations
    released: Sequence[int]  # in any case
    keep_first: Sequence[int]  # every unknown; any that those before it make needless is released too
    number_by_rank: bool = False  # the redundants X1, X2, ... follow that order, and not the columns'


class PrimaryStructure:
    """Carries out a plan: offers the unknowns to the equations one by one, and keeps those that they need."""

    def __init__(self, plan: PrimaryPlan) -> None:
        self.equations = equations = plan.equations
        self.model = equations.model
        self.echelon = Echelon(equations.weight if self.model.numeric else None)
        self.kept: list[int] = []
        self.chosen_by_user = len(plan.released)
        # A free structure needs nothing to stop it moving as a whole.
        self.needed = needed = equations.count - (RIGID_MOTIONS if self.model.is_free else 0)
        released = set(plan.released)
        spare = []
        for column in plan.keep_first:
            if column in released:
                continue
            if len(self.kept) < needed and self.echelon.add(equations.columns[column]) is not None:
                self.kept.append(column)
            else:
                spare.append(column)
        if not plan.number_by_rank:
            spare.sort()
        self.redundants = [*plan.released, *spare]

    @property
    def stands(self) -> bool:
        """Whether it can balance any load; if it is free, any loads that are in equilibrium."""
        return len(self.kept) == self.needed

    def release_of(self, column: int) -> Release:
        """The restraint, or the cut, that a redundant stands for."""
        restraint = self.equations.restraint_of(column)
        if restraint:
            return restraint
        name = self.equations.name_of(column)
        assert isinstance(name.at, Spot)
        return Cut(name.at, name.quantity)

    def balance(self, loads: Vector) -> Vector:
        """The unknowns that balance these loads, with every redundant zero."""
        kept = self.kept
        return {kept[i]: -value for i, value in self.echelon.express(loads).items()}

    def unit_state(self, column: int) -> Vector:
        """The unknowns when one redundant is 1, and there is no load."""
        state = self.balance(self.equations.columns[column])
        state[column] = self.model.one
        return state
