"""Euler-Bernoulli beside Timoshenko."""

from dataclasses import dataclass
from typing import NamedTuple

from compose.api.problem import Problem
from compose.api.question import QuestionRequest
from compose.api.request import Solved
from compose.api.study import Findings, Study
from compose.engine.arithmetic.ladder import Ladder
from compose.engine.question.record import TracedQuestion
from compose.engine.solution import Solution
from compose.errors import ModelError, NoClosedForm
from compose.messages import Message
from compose.reader.quantities import MissingValue
from compose.render.document import Document
from compose.render.narration.comparison import comparison_report
from compose.render.voice import Voice
from compose.studies.compare import Comparison, compare

_SHEAR_STIFFNESS = "GAs"
_NO_SHEAR_STIFFNESS = Message(
    "compare needs a shear stiffness to work in numbers, and the model gives none. "
    "Give the segments G with As or a section, or add one with --set GAs=VALUE."
)


class BothTheories(NamedTuple):
    """One question, answered without the shear strain and with it."""

    without_shear: TracedQuestion
    with_shear: TracedQuestion
    comparison: Comparison


@dataclass(frozen=True, kw_only=True)
class CompareStudy(Study[BothTheories]):
    """Of `quantities` at `place`. A model that has no shear stiffness is lent the symbol GAs."""

    place: str
    quantities: tuple[str, ...]

    def find(self, solved: Solved) -> BothTheories:
        request = QuestionRequest(
            place=self.place, relative_to=self.relative_to, quantities=self.quantities, choices=self.choices
        )
        without_shear = request.traced(solved.neglecting("shear"))
        with_shear = request.traced(solved)
        return BothTheories(without_shear, with_shear, compare(without_shear, with_shear))

    def narrate(self, voice: Voice, solution: Solution, found: BothTheories) -> Document:
        return comparison_report(voice, (found.without_shear, found.with_shear), found.comparison)

    def published(self, found: BothTheories) -> object:
        origin = found.with_shear.asked[0].relative_to
        return {"relative_to": origin.label, **found.comparison._asdict()} if origin else found.comparison

    def idle_choices(self) -> list[Message]:
        return []  # Both answers are composed from the root.

    def own_symbols(self) -> set[str]:
        return super().own_symbols() | {_SHEAR_STIFFNESS}

    def ladder(self, problem: Problem) -> Ladder:
        """One of its own, because the second theory's solve adds to the ring that other questions would share."""
        setup = self.setup(problem)
        if "shear" in setup.options.neglect:
            raise ModelError(Message("compare needs the shear strain, so it cannot be neglected. Neglect only axial."))
        options = setup.options._replace(assume_shear=_lacks_shear_stiffness(problem))
        return problem.new_ladder(setup._replace(options=options))

    def put_to(self, problem: Problem) -> Findings[BothTheories]:
        try:
            return super().put_to(problem)
        except (MissingValue, NoClosedForm) as error:
            if error.missing == _SHEAR_STIFFNESS and _lacks_shear_stiffness(problem):
                raise ModelError(_NO_SHEAR_STIFFNESS) from None
            raise


def _lacks_shear_stiffness(problem: Problem) -> bool:
    segments = problem.reading().model.segments.values()
    return not any(_SHEAR_STIFFNESS in segment.stiffness for segment in segments)
