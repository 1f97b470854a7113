"""A force in the plane, the forces at a section, and those at a cantilever's tip."""

from __future__ import annotations

from typing import NamedTuple

from compose.algebra.linear import minus, plus
from compose.algebra.number import Number
from compose.model.movements import Movement, TipMovement
from compose.model.plane import Axes, Offset, Point

REACTIONS = ("Rx", "Ry", "Rm")  # the components of a `Force` that a support gives
SECTION_FORCES = ("N", "V", "M")


class Force(NamedTuple):
    """A force in x and y, with a counter-clockwise couple."""

    x: Number
    y: Number
    couple: Number

    def component(self, quantity: str) -> Number:
        """Rx, Ry or Rm."""
        return self[REACTIONS.index(quantity)]

    def reversed(self) -> Force:
        return Force(-self.x, -self.y, -self.couple)

    def moment_about(self, pivot: Point, acting_at: Point) -> Number:
        """Counter-clockwise."""
        moment = self.couple
        if self.y:
            moment = plus(moment, self.y * minus(acting_at.x, pivot.x))
        if self.x:
            moment = minus(moment, self.x * minus(acting_at.y, pivot.y))
        return moment

    def moment_on(self, arm: Offset) -> Number:
        """The same, where `arm` leads from the pivot to the force."""
        return self.moment_about(Point(0, 0), Point(*arm))

    def work_in(self, movement: Movement) -> Number:
        """The work done in a movement. For a unit force, that is how far its point moves along it."""
        shifting = plus(self.x * movement.x, self.y * movement.y)
        return plus(shifting, self.couple * movement.turn)

    def along(self, direction: Force) -> Number:
        """Its component in the direction of a unit force or couple."""
        shifting = plus(self.x * direction.x, self.y * direction.y)
        return plus(shifting, self.couple * direction.couple)


class SectionForces(NamedTuple):
    """The internal forces at a section. N is positive in tension, M where it sags, and V = dM/ds."""

    N: Number
    V: Number
    M: Number

    @staticmethod
    def caused_by(force: Force, axes: Axes) -> SectionForces:
        """By how much they jump as s passes a point load."""
        along, across = axes.to_local(force.x, force.y)
        return SectionForces(-along, across, -force.couple)

    def component(self, quantity: str) -> Number:
        """N, V or M."""
        return self[SECTION_FORCES.index(quantity)]

    def plus(self, other: SectionForces) -> SectionForces:
        return SectionForces(plus(self.N, other.N), plus(self.V, other.V), plus(self.M, other.M))

    def minus(self, other: SectionForces) -> SectionForces:
        return SectionForces(minus(self.N, other.N), minus(self.V, other.V), minus(self.M, other.M))

    def on_what_follows(self, axes: Axes) -> Force:
        """As a force on the part that begins at the section. The part before it gets the reverse."""
        x, y = axes.to_global(-self.N, self.V)
        return Force(x, y, -self.M)

    def on_tip(self, sense: int) -> TipForce:
        """As a load on a cantilever that ends at the section. `sense` is +1 if its clamp lies at a smaller s.

        On the other side of a section all three reverse. So do the cantilever's axes, which leaves only M changed.
        """
        if sense > 0:
            return TipForce(self.N, -self.V, self.M)
        return TipForce(self.N, -self.V, -self.M)


class TipForce(NamedTuple):
    """On a cantilever's tip, in its own axes. Each component does work in that of a `TipMovement`."""

    along: Number
    across: Number
    couple: Number

    def work_in(self, movement: TipMovement) -> Number:
        shifting = plus(self.along * movement.u, self.across * movement.v)
        return plus(shifting, self.couple * movement.rz)


def tip_signs(sense: int) -> TipForce:
    """The sign that turns each of N, V and M into its component of a `TipForce`."""
    return SectionForces(1, 1, 1).on_tip(sense)
