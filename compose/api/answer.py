"""The answer to a question, as a Python program gets it, with its trace and its graph."""

from collections.abc import Sequence
from typing import Any

import networkx as nx

from compose.api.once import worked_out_once
from compose.api.outcome import FilePath, Json
from compose.api.printable import Printable
from compose.api.problem import Problem
from compose.api.question import Explanation, QuestionRequest, contribution_keys
from compose.api.request import Names
from compose.api.styles import style_of
from compose.api.value import AmountIn, Value, as_sympy
from compose.engine.question.results import Result
from compose.errors import raised_in
from compose.printing.text import UNICODE
from compose.render.data import Exporter
from compose.render.voice import Style, Voice
from compose.render.writers.terminal import plain_text
from compose.studies.amount import Amount, amount_of


class Answer(Printable[Explanation], Value):
    """One quantity at one place, or one movement relative to another place."""

    def __init__(self, request: QuestionRequest, problem: Problem) -> None:
        with problem.guard():
            Printable.__init__(self, request, problem)
            Value.__init__(self, self._amount_in())
        self.place = self._result.label
        self.quantity = self._result.quantity
        reference = self._result.reference
        self.relative_to = reference.label if reference else None

    @property
    @worked_out_once
    def contributions(self) -> list[dict[str, Any]]:
        found = []
        for part in self._result.contributions:
            share = self._value_of(amount_of(self.quantity, part.value))
            found.append(contribution_keys(part) | {"exact": share.exact, "value": share.value, "unit": share.unit})
        return found

    @property
    @worked_out_once
    def steps(self) -> Sequence[dict[str, Any]]:
        """The trace, under the keys of its JSON. A step turns into SymPy when it is read."""
        trace = self._outcome.question.trace
        exporter = Exporter(as_sympy, self._value_of, lazy=self._guard)
        return exporter.later(len(trace), lambda index: exporter.step(trace[index]))

    @property
    @worked_out_once
    def graph(self) -> nx.DiGraph:
        from compose.render.decomposition import decomposition

        question = self._outcome.question
        boxes = decomposition(Voice(question.model, question.order, Style()), question, self._result)
        graph = nx.DiGraph()
        for name, box in boxes.nodes(data="box"):
            label = plain_text(box.title, UNICODE)
            graph.add_node(name, kind=box.kind, label=label, formula=None, exact=None, segment=None)
            node = graph.nodes[name]
            if box.formula:
                node["formula"] = UNICODE.write(box.formula)
            if box.value is not None and not question.model.numeric:
                node["exact"] = as_sympy(box.value)
            if box.segment:
                node["segment"] = box.segment.name
        graph.add_edges_from(boxes.edges)
        return graph

    def save(
        self, path: FilePath, *, lang: str = "en", signs: str = "up-ccw", with_: Names = (), full: bool = False
    ) -> None:
        """The worked derivation: .html, .pdf, .tex or .md. `with_` names its appendices."""
        with raised_in(lang):
            self._outcome.save(path, style_of(lang, signs, full, with_, path))

    def save_graph(self, path: FilePath, *, lang: str = "en", signs: str = "up-ccw", full: bool = False) -> None:
        """A picture or a source of the graph: .svg, .png, .pdf or .dot."""
        with raised_in(lang):
            self._outcome.save_graph(path, style_of(lang, signs, full, output=path))

    def to_dict(self, *, full: bool = False) -> Json:
        """What `--format json` prints."""
        return self._outcome.json(full=full)

    @property
    def _result(self) -> Result:
        return self._outcome.question.only_result()

    def _amount_in(self) -> AmountIn:
        """From the outcome, which a copy can work out again."""
        outcome, result = self._outcome, self._result
        return AmountIn(outcome.problem, outcome.model, amount_of(result.quantity, result.value))

    def _value_of(self, amount: Amount) -> Value:
        return Value(AmountIn(self._outcome.problem, self._outcome.model, amount))
