"""What a request gives: something that can be shown as text, as JSON or as a document."""

import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import permutations, product
from typing import Any, Protocol

from compose.algebra.facts import Fact
from compose.algebra.order import Order
from compose.api.problem import Problem
from compose.engine.question.results import Result
from compose.messages import Message
from compose.model.segments import nodes_at
from compose.model.written import with_letters_defined
from compose.reader.lint import place_warnings, warnings_of
from compose.reader.reading import Reading
from compose.reader.warnings.geometry import coinciding
from compose.render.data import divisions_json, written
from compose.render.document import Document
from compose.render.voice import Style

SCHEMA = 1  # the version of the JSON
WIDTH = 110  # of text that is not for a terminal
FilePath = str | os.PathLike[str]
Json = dict[str, Any]


class Ground(Protocol):
    """What an outcome rests on. For most requests it is a `Solved`."""

    problem: Problem
    reading: Reading
    order: Order


class Outcome(ABC):
    """The results of one request, with what they rest on. `places` are those that the request named."""

    def __init__(self, solved: Ground, places: Sequence[str]) -> None:
        self.problem = solved.problem
        self.reading = solved.reading
        self.model = solved.reading.model
        self.order = solved.order
        self._places = places

    @abstractmethod
    def _narrated(self, style: Style) -> Document:
        """The results in words."""

    @abstractmethod
    def _result_warnings(self) -> Iterable[Message]:
        """About the results themselves, as against the model."""

    def assumptions(self) -> list[str]:
        """The order facts that the results rest on."""
        with self.problem.guard():
            return [inequality(fact) for fact in self.order.used]

    def warnings(self) -> list[Message]:
        with self.problem.guard():
            found = warnings_of(self.reading) + self.problem.description.symbol_warnings(self.model)
            for place in self._places:
                found += place_warnings(self.reading, place)
            found += self._result_warnings()
        return [with_letters_defined(self.model, warning) for warning in dict.fromkeys(found)]

    def document(self, style: Style) -> Document:
        with self.problem.guard():
            return self._narrated(style)

    def save(self, path: FilePath, style: Style) -> None:
        from compose.render.writers.files import DOCUMENTS, ending, write_document

        ending(path, DOCUMENTS)  # A wrong name is refused before the long work.
        write_document(self.document(style), path)

    def _with_heading(self, body: Json) -> Json:
        """The keys that all JSON starts with, then the `body`."""
        return {
            "schema": SCHEMA,
            "assumptions": self.assumptions(),
            "warnings": [str(warning) for warning in self.warnings()],
            "arithmetic": self.model.arithmetic,
            **divisions_json(self.model),
            **body,
        }


def without_known_twins(warnings: Iterable[Message], results: Iterable[Result]) -> list[Message]:
    """Whoever asks how two nodes part knows that they are two."""
    known = set()
    for result in results:
        if result.reference:
            pairs = product(nodes_at(result.where), nodes_at(result.reference.where))
            known |= {coinciding(*order) for pair in pairs for order in permutations(pair)}
    return [warning for warning in warnings if warning not in known]


def inequality(fact: Fact) -> str:
    # A point within a segment may lie at its very end.
    sign = "<=" if fact.source == "within" else "<"
    return f"{written(fact.small)} {sign} {written(fact.large)}"
