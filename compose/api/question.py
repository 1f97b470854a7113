"""A question about one place, and its explanation.

The narration is imported where it is used, because an answer that is wanted as a number or as JSON needs none of it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from compose.api.outcome import FilePath, Json, Outcome, without_known_twins
from compose.api.problem import Problem
from compose.api.request import Request, Solved
from compose.engine.question.movements import meaningful
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.errors import ModelError
from compose.messages import Message
from compose.model.segments import Asked
from compose.reader.keywords import Words
from compose.reader.lint import formula_warnings, large_movement
from compose.reader.questions import read_asked, read_root
from compose.render.data import Exporter, amount_json, written
from compose.render.document import Document
from compose.render.voice import Style
from compose.studies.amount import amount_of
from compose.trace import steps

METHODS = Words(Message("a method"), "composition", "integration", "virtual-work")
# Unasked, the JSON spells out the loaded case and those of 60 redundants. Their size grows with the cube.
_MAX_NESTED_CASES = 61


@dataclass(frozen=True, kw_only=True)
class QuestionRequest(Request["Explanation"]):
    """Some quantities at a place. With no quantity, the three displacements."""

    quantities: tuple[str, ...] = ()

    def work(self, solved: Solved) -> "Explanation":
        return Explanation(self, solved, self.traced(solved))

    def traced(self, solved: Solved, *, whole: bool = False) -> TracedQuestion:
        """The question to the engine. A `whole` one is for a document, which needs no place."""
        asked: list[Asked] = []
        if self.place is not None or not whole:
            asked = read_asked(solved.reading, solved.order, self.place, self.quantities, self.relative_to)
        if self.relative_to is not None and not asked:
            raise ModelError(Message("--relative-to needs a place that moves. Name it after the file."))
        if self.relative_to is not None and not self.quantities:
            asked = meaningful(solved.solution.model, solved.order, asked)
        root = read_root(solved.reading, solved.order, self.choices.root)
        return TracedQuestion(solved.solution, solved.order, asked, root, whole)


class Worked(NamedTuple):
    """A derivation, and the results that it arrives at."""

    document: Document
    explanation: "Explanation"


@dataclass(frozen=True, kw_only=True)
class DerivationRequest(Request[Worked]):
    """A worked derivation. It holds more than an answer, so it may need less exact arithmetic than the answer did."""

    quantities: tuple[str, ...] = ()
    method: str = "composition"
    style: Style

    def put_to(self, problem: Problem) -> Worked:
        METHODS.keyword(self.method)  # A wrong word is refused before the solve.
        return super().put_to(problem)

    def work(self, solved: Solved) -> Worked:
        from compose.render.handout.methods import narrate

        request = QuestionRequest(
            place=self.place, relative_to=self.relative_to, quantities=self.quantities, choices=self.choices
        )
        question = request.traced(solved, whole=True)
        document = narrate(question, self.style, METHODS.keyword(self.method))
        return Worked(document, Explanation(request, solved, question))

    def write(self, problem: Problem, path: FilePath) -> "Explanation":
        from compose.render.writers.files import DOCUMENTS, ending, write_document

        ending(path, DOCUMENTS)
        worked = self.put_to(problem)
        write_document(worked.document, path)
        return worked.explanation


class Explanation(Outcome):
    """Everything that one question found, which may be several quantities and several sides of a place."""

    def __init__(self, request: QuestionRequest, solved: Solved, question: TracedQuestion) -> None:
        super().__init__(solved, request.places())
        self._request = request
        self.question = question

    def quantities(self) -> list[str]:
        """Those that were asked for, or that were chosen for want of any."""
        return [asked.quantity for asked in self.question.asked]

    def is_zero(self) -> bool:
        """Whether the only result is."""
        return not self.question.only_result().value

    def brief(self, style: Style) -> Document:
        """The results alone."""
        from compose.render.narration.brief import brief

        with self.problem.guard():
            return brief(self.question, style)

    def save_graph(self, path: FilePath, style: Style) -> None:
        """The decomposition graph of the only result."""
        from compose.render.decomposition import decomposition
        from compose.render.handout.methods import route_graph
        from compose.render.writers.files import write_graph

        with self.problem.guard():
            self.question.only_result()  # A place with two sides is refused under the user's own name for it.
            voice, routed = route_graph(self.question, style)
            write_graph(voice, decomposition(voice, routed, routed.results[0]), Path(path))

    def json(self, *, full: bool = False) -> Json:
        from compose.api.route import route_json

        trace = list(self.question.trace)
        if not full:
            trace = [_abridged(step) for step in trace]
        exporter = Exporter(cache(written), partial(amount_json, self.model))
        with self.problem.guard():
            found = self.brief_json()
            found["steps"] = [exporter.step(step) for step in trace]
            found["route"] = route_json(self.question, list(found["results"]), full=full)
            return found

    def brief_json(self) -> Json:
        """With the results, and no steps."""
        place, _, origin = self.question.asked[0]
        label = place.label
        results = {}
        with self.problem.guard():
            for result in self.question.results:
                key = result.quantity
                if result.label != label:
                    key += f"({result.label})"
                results[key] = self._result_json(result)
            relative = {"relative_to": origin.label} if origin else {}
            return self._with_heading({"place": label, **relative, "results": results, "steps": []})

    def _result_json(self, result: Result) -> Json:
        total = amount_json(self.model, amount_of(result.quantity, result.value))
        contributions = [
            contribution_keys(part) | amount_json(self.model, amount_of(result.quantity, part.value))
            for part in result.contributions
        ]
        return {"quantity": result.quantity, "place": result.label, **total, "contributions": contributions}

    def warnings(self) -> list[Message]:
        return without_known_twins(super().warnings(), self.question.results)

    def _narrated(self, style: Style) -> Document:
        from compose.render.handout.methods import narrate

        if not style.illustrated:
            return narrate(self.question, style)
        request = self._request
        derive = DerivationRequest(
            place=request.place,
            relative_to=request.relative_to,
            quantities=request.quantities,
            choices=request.choices,
            style=style,
        )
        return derive.put_to(self.problem).document

    def _result_warnings(self) -> Iterator[Message]:
        results = self.question.results
        yield from formula_warnings(self.reading, [result.value for result in results])
        for result in results:
            too_large = large_movement(self.model, result.quantity, result.label, result.value)
            if too_large:
                yield too_large
        for result in results:
            if self.question.is_one_sided(result):
                yield Message(
                    "With these values a load acts right at {place}, where {quantity} jumps. "
                    "The result is for the side that its order facts name; ask at the load's own place for both.",
                    place=result.label,
                    quantity=result.quantity,
                )


def contribution_keys(part: steps.Contribution) -> Json:
    """What a contribution is, without how much."""
    segment = None
    if isinstance(part.source, steps.Cantilever):
        segment = part.source.segment.name
    return {"kind": part.kind, "segment": segment, "scheme": part.scheme}


def _abridged(step: steps.Step) -> steps.Step:
    if isinstance(step, steps.Gaps) and len(step.cases) > _MAX_NESTED_CASES:
        return step._replace(cases=())
    return step
