"""The answer to a question, with its trace and its graph."""

from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

import networkx as nx

from compose.api.origin import Origin, worked_out_once
from compose.api.report import FilePath, Printable, Value, as_sympy
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.printing.text import UNICODE
from compose.reader.lint import formula_warnings, large_movement
from compose.reader.reading import Reading
from compose.render.data import Exporter, amount_json, written
from compose.render.document import Document
from compose.render.voice import Style
from compose.render.writers.terminal import plain_text
from compose.studies.amount import Amount, amount_of
from compose.trace import steps

_MAX_NESTED = 60  # redundants whose unit cases the JSON spells out unasked; they grow with the cube


class Explanation(Printable):
    """Everything that one question found, which may be several quantities and several sides of a place."""

    def __init__(self, reading: Reading, question: TracedQuestion, origin: Origin) -> None:
        super().__init__(reading, question.order, self._narrated, origin)
        self._question = question

    def _narrated(self, style: Style) -> Document:
        from compose.render.narration.derivation import Derivation

        if style.illustrated:
            return self._origin.structure._worked(self._origin, "composition", style)[1]
        return Derivation(self._question, style).whole()

    def _own_warnings(self) -> list[str]:
        results = self._question.results
        moved = (large_movement(self._model, r.quantity, r.label, r.value) for r in results)
        one_sided = [
            f"With these values a load acts right at {r.label}, where {r.quantity} jumps. The result is for the side "
            "that its order facts name; ask at the load's own place for both."
            for r in results
            if self._question.is_one_sided(r)
        ]
        return [*formula_warnings(self._reading, (r.value for r in results)), *filter(None, moved), *one_sided]

    def _parts(self, result: Result, amount: Any) -> list[dict[str, Any]]:
        return [
            {
                "kind": part.kind,
                "segment": part.source.segment.name if isinstance(part.source, steps.Cantilever) else None,
                "scheme": part.scheme,
                **amount(amount_of(result.quantity, part.value)),
            }
            for part in result.contributions
        ]

    def to_dict(self, *, full: bool = False) -> dict[str, Any]:
        """What `--format json` prints."""
        exporter = Exporter(cache(written), partial(amount_json, self._model))
        trace = [
            step._replace(cases=())
            if isinstance(step, steps.Gaps) and len(step.cases) > _MAX_NESTED + 1 and not full
            else step
            for step in self._question.trace
        ]
        with self._origin.guard():
            return self._summary() | {"steps": [exporter.step(step) for step in trace]}

    def _summary(self) -> dict[str, Any]:
        amount, label = partial(amount_json, self._model), self._question.asked[0][0].label
        results = {}
        for result in self._question.results:
            key = result.quantity if result.label == label else f"{result.quantity}({result.label})"
            results[key] = {
                "quantity": result.quantity,
                "place": result.label,
                **amount(amount_of(result.quantity, result.value)),
                "contributions": self._parts(result, amount),
            }
        return self._json(place=label, results=results)


class Answer(Explanation, Value):
    """One quantity at one place."""

    def __init__(self, reading: Reading, question: TracedQuestion, origin: Origin) -> None:
        self._result = result = question.only_result()
        Explanation.__init__(self, reading, question, origin)
        Value.__init__(self, question.model, amount_of(result.quantity, result.value), origin)
        self.place, self.quantity = result.label, result.quantity

    @property
    @worked_out_once
    def contributions(self) -> list[dict[str, Any]]:
        def parts(amount: Amount) -> dict[str, Any]:
            value = Value(self._model, amount, self._origin)
            return {"exact": value.exact, "value": value.value, "unit": value.unit}

        return self._parts(self._result, parts)

    @property
    @worked_out_once
    def steps(self) -> Sequence[dict[str, Any]]:
        """The trace, under the keys of its JSON. A step turns into SymPy when it is read."""
        trace = self._question.trace
        exporter = Exporter(as_sympy, partial(Value, self._model, origin=self._origin), lazy=self._origin.guard)
        return exporter.later(len(trace), lambda i: exporter.step(trace[i]))

    @property
    @worked_out_once
    def graph(self) -> nx.DiGraph:
        from compose.render.narration.derivation import Derivation

        found, graph = Derivation(self._question, Style(), lettered=False).graph(self._result), nx.DiGraph()
        for name, box in found.nodes(data="box"):
            graph.add_node(
                name,
                kind=box.kind,
                label=plain_text(box.title, UNICODE),
                formula=UNICODE.write(box.formula) if box.formula else None,
                exact=None if box.value is None or self._model.numeric else as_sympy(box.value),
                segment=box.segment.name if box.segment else None,
            )
        graph.add_edges_from(found.edges)
        return graph

    def save_graph(self, path: FilePath, *, lang: str = "en", full: bool = False) -> None:
        """A picture or a source of the graph: .svg, .png, .pdf or .dot."""
        from compose.render.narration.derivation import Derivation
        from compose.render.writers.files import write_graph

        with self._origin.guard():
            derivation = Derivation(self._question, Style(lang, True, full), lettered=False)
            write_graph(derivation.voice, derivation.graph(self._result), Path(path))
