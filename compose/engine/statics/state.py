"""The forces all over a structure, under one loading."""

from typing import NamedTuple

from compose.algebra.linear import Vector
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces.members import Member, Members
from compose.engine.statics.equations import NodeEquations
from compose.model.forces import SectionForces
from compose.model.loads import Loading
from compose.model.segments import Segment, Stiffness
from compose.model.supports import Restraint
from compose.trace.steps import Cantilever, ForceName


class SpringForce(NamedTuple):
    """The force in one spring, of a support or a joint."""

    name: ForceName
    force: Number
    stiffness: Number

    @property
    def stretch(self) -> Number:
        return self.force / self.stiffness


class ForceState:
    """A set of forces in equilibrium with a loading. They need not leave the structure whole."""

    def __init__(self, equations: NodeEquations, loading: Loading, members: Members, forces: Vector) -> None:
        self.model = equations.model
        self.equations = equations
        self.loading = loading
        self.members = members
        self.order = members.order
        self.forces = forces  # by column of the equations; one that is absent is zero

    @staticmethod
    def unloaded(equations: NodeEquations, order: Order, forces: Vector) -> "ForceState":
        """Forces that balance each other, such as those of a unit redundant."""
        nothing = Loading(settled=False)
        return ForceState(equations, nothing, Members(equations.model, order, nothing), forces)

    def with_forces(self, forces: Vector) -> "ForceState":
        return ForceState(self.equations, self.loading, self.members, forces)

    def start_forces(self, segment: Segment) -> SectionForces:
        """What the joint at a segment's start carries."""
        return self.equations.start_forces(self.members[segment], self.forces)

    def reaction(self, restraint: Restraint) -> Number:
        return self.forces.get(self.equations.reaction_columns[restraint], self.model.zero)

    def settlement(self, restraint: Restraint) -> Number:
        return restraint.settlement if self.loading.settled else self.model.zero

    def spring(self, column: int) -> SpringForce:
        force = self.forces.get(column, self.model.zero)
        return SpringForce(self.equations.name_of(column), force, self.equations.springs[column])

    def springs(self) -> list[SpringForce]:
        return [self.spring(column) for column in self.equations.springs]

    def is_idle(self, segment: Segment) -> bool:
        """Whether nothing acts on a segment."""
        return segment not in self.members.loaded and self.forces.keys().isdisjoint(self.equations.tip_columns[segment])

    def bend(self, segment: Segment, limit_stiffness: Stiffness | None = None) -> list[Cantilever]:
        """A segment's pieces as cantilevers, from its base to its tip."""
        member: Member = self.members[segment]
        return member.bend(self.start_forces(segment), self.equations.forest.sense[segment], limit_stiffness)
