"""The letters of a report's inner points, which must be settled before its first line is written."""

from collections.abc import Collection, Iterable, Sequence

from compose.engine.question.results import Result
from compose.hand.sketch import Sketch
from compose.model.segments import Spot, Where
from compose.render.document import Block, Document, Text
from compose.render.narration.problem import report
from compose.render.voice import Voice


def needs_letter(quantity: str, where: Where) -> bool:
    """The axial force of a bar goes by the bar's name."""
    return not (quantity == "N" and isinstance(where, Spot) and where.segment.bar)


def lettered_places(results: Iterable[Result]) -> list[Where]:
    """With those that relative movements are measured from."""
    places = []
    for result in results:
        if needs_letter(result.quantity, result.where):
            places.append(result.where)
        if result.reference:
            places.append(result.reference.where)
    return places


class Setting:
    """Gives a letter to each load point and each `asked` place, and later states the problem with them."""

    def __init__(self, voice: Voice, asked: Iterable[Where] = ()) -> None:
        self.voice = voice
        places = [where.node or where if isinstance(where, Spot) else where for where in asked]
        inner = [where for where in places if isinstance(where, Spot)]
        self.sketch = Sketch(voice.model, voice.order.branch(), inner)
        voice.name_points(self.sketch.inner_points)
        nodes = (self.sketch.section(where).node if isinstance(where, Spot) else where for where in places)
        self.marked = [node for node in dict.fromkeys(nodes) if node]

    def report(self, task: Text, sections: Sequence[Block], forces: Collection[str] | None = None) -> Document:
        return report(self.voice, task, sections, self.sketch, self.marked, forces)
