"""A request that gives a report. Each kind is one file in `studies`."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, Generic, TypeVar

from compose.algebra.number import Number
from compose.api.outcome import Ground, Json, Outcome
from compose.api.request import Request, Solved
from compose.api.value import AmountIn, Value, as_sympy
from compose.engine.question.results import check_finite
from compose.engine.solution import Solution
from compose.messages import Message
from compose.reader.lint import formula_warnings
from compose.render.data import Exporter, amount_json, written
from compose.render.document import Document
from compose.render.voice import Style, Voice
from compose.studies.amount import Amount

Found = TypeVar("Found")


class Study(Request["Findings[Found]"], Generic[Found]):
    """A subclass is a frozen dataclass of the user's words, and says how to `find` and how to `narrate`."""

    @abstractmethod
    def find(self, solved: Solved) -> Found:
        """Reads the words against the model, and runs the study."""

    @abstractmethod
    def narrate(self, voice: Voice, solution: Solution, found: Found) -> Document:
        """What was found, in words and figures."""

    def published(self, found: Found) -> object:
        """The named tuple whose fields are the keys of the report and of its JSON."""
        return found

    def idle_choices(self) -> list[Message]:
        """A warning for each choice of the user's that this study has no use for."""
        if self.choices.root is None:
            return []
        return [
            Message("--root has no effect here, for this report composes no displacement. Use it with ask or derive.")
        ]

    def work(self, solved: Solved) -> "Findings[Found]":
        return Findings(self, solved, self.find(solved))


class Reported(Outcome):
    """The outcome behind a report. Its `entries` have the keys of its JSON, and a `Value` for each quantity."""

    def __init__(self, ground: Ground, places: Sequence[str], published: object) -> None:
        super().__init__(ground, places)
        self._published = published
        self._formulas: list[Number] = []  # the results that have no number
        self.entries: dict[str, Any] = Exporter(as_sympy, self._checked_value).export(published)

    def json(self) -> Json:
        exporter = Exporter(written, partial(amount_json, self.model))
        with self.problem.guard():
            return self._with_heading(exporter.export(self._published))

    def _checked_value(self, amount: Amount) -> Value:
        value = Value(AmountIn(self.problem, self.model, amount))
        if value.value is None:
            check_finite(self.model, amount.number)
            self._formulas.append(amount.number)
        return value


class Findings(Reported, Generic[Found]):
    """The outcome of a study."""

    def __init__(self, study: Study[Found], solved: Solved, found: Found) -> None:
        super().__init__(solved, study.places(), study.published(found))
        self._study = study
        self._solution = solved.solution
        self._found = found

    def _narrated(self, style: Style) -> Document:
        voice = Voice(self._solution.model, self.order, style)
        return self._study.narrate(voice, self._solution, self._found)

    def _result_warnings(self) -> Iterable[Message]:
        return [*formula_warnings(self.reading, self._formulas), *self._study.idle_choices()]
