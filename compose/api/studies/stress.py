"""The properties of a section and the stresses over it."""

from dataclasses import dataclass

from compose.api.request import Solved
from compose.api.study import Study
from compose.engine.solution import Solution
from compose.reader.places import find_place
from compose.render.document import Document
from compose.render.narration.stress import stress_report
from compose.render.voice import Voice
from compose.studies.stress import Stresses, stresses


@dataclass(frozen=True, kw_only=True)
class StressStudy(Study[Stresses]):
    """Of the section at `place`."""

    place: str

    def find(self, solved: Solved) -> Stresses:
        place = find_place(solved.reading, solved.order, self.place)
        return stresses(solved.solution, place, solved.order)

    def narrate(self, voice: Voice, solution: Solution, found: Stresses) -> Document:
        return stress_report(voice, found)
