"""The sine series of a simply supported span."""

from dataclasses import dataclass

from compose.api.request import Solved
from compose.api.study import Study
from compose.engine.solution import Solution
from compose.messages import Message
from compose.render.document import Document
from compose.render.narration.series import series_report
from compose.render.voice import Voice
from compose.studies.series import Series, series


@dataclass(frozen=True, kw_only=True)
class SeriesStudy(Study[Series]):
    """The first `terms` of the series, beside the exact line."""

    terms: int
    has_redundants: bool = False  # the user named some, but a simply supported span has none to choose

    def find(self, solved: Solved) -> Series:
        return series(solved.solution, solved.order, self.terms)

    def idle_choices(self) -> list[Message]:
        idle = super().idle_choices()
        if self.has_redundants:
            idle.append(Message("--redundant has no effect here, for a simply supported span has no redundant."))
        return idle

    def narrate(self, voice: Voice, solution: Solution, found: Series) -> Document:
        return series_report(voice, solution, found)
