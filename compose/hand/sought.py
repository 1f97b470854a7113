"""What a question asks for, at its places in a sketch."""

from typing import NamedTuple

from compose.engine.question.results import Question, Result
from compose.hand.sketch import Sketch
from compose.model.forces import SECTION_FORCES
from compose.model.segments import Spot, Where


class Sought(NamedTuple):
    """One asked quantity, at its place in the model that is worked on."""

    result: Result  # the solver's, which has its place in the user's model
    where: Where

    @property
    def quantity(self) -> str:
        return self.result.quantity


def sought_in(question: Question, sketch: Sketch) -> list[Sought]:
    found = []
    for result in question.results:
        where = sketch.place(result.where)
        if result.quantity in SECTION_FORCES and isinstance(result.where, Spot):
            where = sketch.section(result.where, result.side)
        found.append(Sought(result, where))
    return found
