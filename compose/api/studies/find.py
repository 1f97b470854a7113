"""The value of one symbol at which a quantity meets a target, or is extreme."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from compose.algebra.order import Order
from compose.api.outcome import FilePath, Json, inequality, without_known_twins
from compose.api.problem import Problem
from compose.api.request import Request, Solved
from compose.api.study import Reported
from compose.api.styles import style_of
from compose.errors import ModelError
from compose.messages import Message
from compose.model.units import OF_QUANTITY
from compose.reader.expressions.finding import symbols_in
from compose.reader.keywords import QUANTITIES, TOP, as_table, suggestion
from compose.reader.lint import formula_warnings
from compose.reader.notation import symbol_name, tidy
from compose.reader.reading import Reading
from compose.reader.targets import is_bare_target
from compose.render.document import Document
from compose.render.voice import Style, Voice
from compose.studies.finding.probes import Wanted
from compose.studies.finding.published import Publisher
from compose.studies.finding.search import Goal, Search, search
from compose.studies.finding.travel import continuations, moving_loads

_PLOTS = (".svg", ".png")
_WORD = re.compile(r"[^\W\d]\w*")


@dataclass(frozen=True, kw_only=True)
class FindRequest(Request["Finding"]):
    """`target`, `largest` and `least` are meant in the `signs`. Exactly one of them is given."""

    place: str
    quantity: str
    name: str
    target: object = None
    largest: bool = False
    least: bool = False
    signs: str = "up-ccw"

    def work(self, solved: Solved) -> "Finding":
        """A search reads the model its own way, so it has no use for that solve."""
        return self.put_to(solved.problem)

    def put_to(self, problem: Problem) -> "Finding":
        with problem.guard():
            goal, description = self._goal(problem), problem.description
            options, redundants, _ = self.setup(problem)
            asked = (self._known_name(problem), self.place, self.quantity, self.relative_to)
            found = search(Wanted(description.tables, options, redundants, description.spellings(), *asked), goal)
            return Finding(self, problem, goal, found)

    def own_symbols(self) -> set[str]:
        return super().own_symbols() | set(_WORD.findall(tidy(str(self.target or ""))))

    def _goal(self, problem: Problem) -> Goal:
        if (self.target is not None) + bool(self.largest) + bool(self.least) != 1:
            raise ModelError(Message("Say what to look for with one of --equals VALUE, --max and --min."))
        sense = style_of("en", self.signs, False).sense(QUANTITIES.find(self.quantity) or "")
        if self.target is None:
            return Goal(None, sense if self.largest else -sense)
        return Goal(problem.description.copy().as_typed(self.target), sense)

    def _known_name(self, problem: Problem) -> str:
        name, tables = symbol_name(self.name), TOP.table(problem.description.tables, ())
        others = {"EI", *map(tidy, as_table(tables.get("values", {}), ("values",)))}
        others |= {word for place in self.places() for word in _WORD.findall(tidy(place.partition("@")[2]))}
        if name == "s" or name not in others | symbols_in(tables, lambda word: False):
            certain = sorted((others | symbols_in(tables, lambda word: True)) - {"s"})
            raise ModelError(
                Message('The model has no symbol "{name}" to find. {hint}', name=name, hint=suggestion(name, certain))
            )
        return name


@dataclass
class _Ground:
    problem: Problem
    reading: Reading
    order: Order


class Finding(Reported):
    """The outcome of a search."""

    def __init__(self, request: FindRequest, problem: Problem, goal: Goal, found: Search) -> None:
        published = Publisher(found, inequality).found(request.relative_to)
        super().__init__(_Ground(problem, found.reading, found.order), request.places(), published)
        self._request, self._goal, self._search = request, goal, found

    def json(self) -> Json:
        data = super().json()
        return data if self._search.has_formulas else data | {"arithmetic": "numeric"}

    def _narrated(self, style: Style) -> Document:
        from compose.render.narration.finding.report import finding_report

        return finding_report(self._voice(style), self._search)

    def _voice(self, style: Style) -> Voice:
        return Voice(self.model, self.order, style._replace(sought=self._search.axis.name))

    def save(self, path: FilePath, style: Style) -> None:
        """A document, or for .svg and .png its plot alone."""
        from compose.render.narration.finding.report import lone_plot
        from compose.render.writers.files import DOCUMENTS, ending, write_figure

        if ending(path, (*DOCUMENTS, *_PLOTS)) in DOCUMENTS:
            return super().save(path, style)
        with self.problem.guard():
            write_figure(lone_plot(self._voice(style), self._search), Path(path))

    def warnings(self) -> list[Message]:
        return without_known_twins(super().warnings(), [self._search.result])

    def _result_warnings(self) -> Iterator[Message]:
        found, target = self._search, self._goal.target
        answers = [answer for case in found.cases for answer in case.answers]
        formulas = [x.number for answer in answers for x in (answer.point, answer.value) if not answer.span]
        yield from formula_warnings(self.reading, [x for x in formulas if found.axis.unset(x)])
        yield from self._range_warnings()
        for name in sorted(found.axis.unset(found.target or 0) - self._symbols_of_the_file()):
            yield Message(
                "The target holds {name}, which is no symbol of the model, so it stays a letter. "
                "Write a number in its place, or for another result its formula from ask.",
                name=name,
            )
        if self._request.choices.root is not None:
            yield Message("--root has no effect on find, which chooses its own route. Use it with ask or derive.")
        if found.given is not None and found.axis.sign(found.given) == -1:
            yield Message(
                "{name} is given a negative value, but only positive ones are searched. "
                "For the negative ones, write -{name} in the model.",
                name=found.axis.name,
            )
        dimension, units = OF_QUANTITY[found.result.quantity], self.model.symbols.units
        if units and found.target and is_bare_target(self.reading, target, dimension):
            yield Message(
                "The target {text} has no unit, and is taken in {unit}. Give it one to be sure.",
                text=target,
                unit=units.name(dimension),
            )

    def _symbols_of_the_file(self) -> set[str]:
        return symbols_in(TOP.table(self.problem.description.tables, ()), lambda word: False) | {"EI"}

    def _range_warnings(self) -> Iterator[Message]:
        for segment in dict.fromkeys(moving_loads(self.model, self._search.axis.name)):
            for other in continuations(self.model, segment):
                yield Message(
                    "The moving loads stay on {segment}, and are not tried on {other}. To let them cross, "
                    'make the two one segment, with any support inside it written as "{segment}@..." = "roller".',
                    segment=segment.name,
                    other=other.name,
                )
