"""The properties of a section and the stresses over it."""

from dataclasses import dataclass
from typing import NamedTuple

from compose.api.request import Solved
from compose.api.study import Study
from compose.engine.solution import Solution
from compose.model.segments import Place
from compose.reader.places import find_place
from compose.render.document import Document
from compose.render.narration.stress import stress_report
from compose.render.voice import Voice
from compose.studies.stress import Stresses, stresses


class PlacedStresses(NamedTuple):
    """Stresses, with the place that the text names."""

    place: Place
    stresses: Stresses


@dataclass(frozen=True, kw_only=True)
class StressStudy(Study[PlacedStresses]):
    """Of the section at `place`."""

    place: str

    def find(self, solved: Solved) -> PlacedStresses:
        place = find_place(solved.reading, solved.order, self.place)
        return PlacedStresses(place, stresses(solved.solution, place, solved.order))

    def narrate(self, voice: Voice, solution: Solution, found: PlacedStresses) -> Document:
        return stress_report(voice, found.place.where, found.stresses)

    def published(self, found: PlacedStresses) -> Stresses:
        return found.stresses
