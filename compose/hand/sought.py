"""What a question asks for, at its places in a sketch."""

from collections.abc import Mapping
from typing import NamedTuple

from compose.algebra.number import Number
from compose.engine.question.results import Question, Result
from compose.hand.rebuild import moved
from compose.hand.sketch import Sketch
from compose.model.forces import SECTION_FORCES, Force
from compose.model.loads import PointLoad
from compose.model.relative import UNIT_FORCE
from compose.model.segments import Segment, Spot, Where, node_if_rigid
from compose.model.structure import Model


class Sought(NamedTuple):
    """One asked quantity, at its place in the model that is worked on.

    On a part of a symmetric structure, a relative movement may come to `factor` times a movement of one point.
    """

    result: Result  # the solver's, which has its place in the user's model
    where: Where
    quantity: str
    origin: Where | None = None  # that a relative movement is measured from
    direction: Force | None = None  # that it is measured along
    factor: Number = 1

    @property
    def places(self) -> list[Where]:
        return [self.where, self.origin] if self.origin else [self.where]

    @property
    def stands_in(self) -> bool:
        """Whether it is such a movement of one point, and not the very thing that was asked."""
        return self.result.reference is not None and self.origin is None

    def units(self, model: Model) -> list[PointLoad]:
        """Of a movement: the unit loads whose work it is."""
        direction = self.direction or model.unit_forces[UNIT_FORCE[self.quantity]]
        if self.origin is None:
            return [PointLoad(self.where, direction)]
        return [PointLoad(self.where, direction), PointLoad(self.origin, direction.reversed())]

    def on(self, segments: Mapping[Segment, Segment]) -> "Sought":
        """The same, on what the segments have become."""
        return self._replace(where=moved(self.where, segments), origin=self.origin and moved(self.origin, segments))


def sought_in(question: Question, sketch: Sketch) -> list[Sought]:
    found = []
    for result in question.results:
        one = Sought(result, sketch.place(result.where), result.quantity)
        if result.quantity in SECTION_FORCES and isinstance(result.where, Spot):
            one = one._replace(where=sketch.section(result.where, result.side))
        if result.reference:
            where, origin = (node_if_rigid(sketch.place(at)) for at in (result.where, result.reference.where))
            one = one._replace(where=where, origin=origin, direction=result.reference.direction)
        found.append(one)
    return found
