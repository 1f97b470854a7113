"""The influence line of a downward unit force, or of a counter-clockwise unit couple."""

from dataclasses import dataclass
from typing import NamedTuple

from compose.api.request import Solved
from compose.api.study import Study
from compose.engine.solution import Solution
from compose.model.segments import Place
from compose.reader.keywords import read_quantity
from compose.reader.places import asked_place
from compose.render.document import Document
from compose.render.narration.influence import influence_report
from compose.render.voice import Voice
from compose.studies.influence import Influence, InfluenceLine, influence


class PlacedLine(NamedTuple):
    """An influence line, with the place that its figure marks."""

    place: Place
    line: InfluenceLine


@dataclass(frozen=True, kw_only=True)
class InfluenceStudy(Study[PlacedLine]):
    """How `quantity` at `place` varies as the unit load travels."""

    place: str
    quantity: str
    couple: bool
    along: tuple[str, ...]  # the segments that the load travels on; with none, the study chooses

    def find(self, solved: Solved) -> PlacedLine:
        quantity = read_quantity(self.quantity)
        place = asked_place(solved.reading, solved.order, self.place, [quantity])
        line = influence(solved.solution, solved.order, place, quantity, self.couple, self.along)
        return PlacedLine(place, line)

    def narrate(self, voice: Voice, solution: Solution, found: PlacedLine) -> Document:
        return influence_report(voice, solution, found.place, found.line)

    def published(self, found: PlacedLine) -> Influence:
        return found.line.published
