"""The sine series of a simply supported span."""

from dataclasses import dataclass

from compose.api.request import Solved
from compose.api.study import Study
from compose.engine.solution import Solution
from compose.render.document import Document
from compose.render.narration.series import series_report
from compose.render.voice import Voice
from compose.studies.series import Series, series


@dataclass(frozen=True, kw_only=True)
class SeriesStudy(Study[Series]):
    """The first `terms` of the series, beside the exact line."""

    terms: int

    def find(self, solved: Solved) -> Series:
        return series(solved.solution, solved.order, self.terms)

    def narrate(self, voice: Voice, solution: Solution, found: Series) -> Document:
        return series_report(voice, solution, found)
