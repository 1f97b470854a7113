"""The influence line of a downward unit force, or of a counter-clockwise unit couple."""

from dataclasses import dataclass
from typing import NamedTuple

from compose.api.request import Solved
from compose.api.study import Study
from compose.engine.solution import Solution
from compose.errors import MechanismError
from compose.messages import Message
from compose.model.segments import Asked
from compose.reader.questions import read_asked
from compose.render.document import Document
from compose.render.narration.influence import influence_report
from compose.render.voice import Voice
from compose.studies.influence import InfluenceLine, influence


class PlacedLine(NamedTuple):
    """An influence line, with what it is of."""

    asked: Asked
    line: InfluenceLine


@dataclass(frozen=True, kw_only=True)
class InfluenceStudy(Study[PlacedLine]):
    """How `quantity` at `place` varies as the unit load travels."""

    place: str
    quantity: str
    couple: bool
    along: tuple[str, ...]  # the segments that the load travels on; with none, the study chooses

    def find(self, solved: Solved) -> PlacedLine:
        if solved.solution.model.is_free:
            raise MechanismError(
                Message(
                    "The structure has no supports, so nothing would balance a travelling load, and it has no "
                    "influence line. Add the supports that carry that load."
                )
            )
        (asked,) = read_asked(solved.reading, solved.order, self.place, [self.quantity], self.relative_to)
        return PlacedLine(asked, influence(solved.solution, solved.order, asked, self.couple, self.along))

    def narrate(self, voice: Voice, solution: Solution, found: PlacedLine) -> Document:
        return influence_report(voice, solution, found.asked, found.line)

    def published(self, found: PlacedLine) -> object:
        line, origin = found.line.published, found.asked.relative_to
        return {"relative_to": origin.label, **line._asdict()} if origin else line
