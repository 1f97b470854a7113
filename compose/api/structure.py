"""A structure, and the questions that can be put to it.

Each study is imported by the method that runs it, so that a program loads only those that it uses.
"""

from typing import TYPE_CHECKING, Any

from compose.api.answer import Answer
from compose.api.builder import Builder
from compose.api.description import Source
from compose.api.loading import load
from compose.api.outcome import FilePath
from compose.api.problem import Problem
from compose.api.question import DerivationRequest, QuestionRequest
from compose.api.report import Report
from compose.api.request import Choices, Names, listed
from compose.api.styles import style_of
from compose.errors import ModelError, raised_in
from compose.messages import Message
from compose.reader.lint import warnings_of
from compose.reader.source import read_text
from compose.render.voice import Style, Voice

if TYPE_CHECKING:
    import sympy


class Structure(Builder):
    """A plane beam or frame. It is solved once, however many questions follow."""

    @property
    def warnings(self) -> list[str]:
        """What is allowed in the model but probably not meant."""
        problem = self._problem
        with problem.guard():
            reading = problem.reading()
            found = warnings_of(reading) + problem.description.symbol_warnings(reading.model)
        return [str(warning) for warning in found]

    def ask(
        self,
        place: str,
        quantity: str,
        *,
        relative_to: str | None = None,
        root: str | None = None,
        redundants: Names = (),
        neglect: Names = (),
    ) -> Answer:
        """One displacement or force at one place, or a movement `relative_to` another place."""
        choices = Choices.of(root=root, redundants=redundants, neglect=neglect)
        request = QuestionRequest(place=place, relative_to=relative_to, quantities=(quantity,), choices=choices)
        return Answer(request, self._problem)

    def derive(
        self,
        path: FilePath,
        place: str | None = None,
        *quantities: str,
        relative_to: str | None = None,
        method: str = "composition",
        lang: str = "en",
        signs: str = "up-ccw",
        with_: Names = (),
        full: bool = False,
        root: str | None = None,
        redundants: Names = (),
        neglect: Names = (),
    ) -> None:
        """Writes a worked derivation. With no place, it is of the nodes that matter."""
        with raised_in(lang):
            choices = Choices.of(root=root, redundants=redundants, neglect=neglect)
            style = style_of(lang, signs, full, with_, path)
            request = DerivationRequest(
                place=place, relative_to=relative_to, quantities=quantities, method=method, style=style, choices=choices
            )
            request.write(self._problem, path)

    def solve(self, *, redundants: Names = (), neglect: Names = ()) -> Report:
        """Reactions, laws, extremes, energy and peak stresses."""
        from compose.api.studies.solve import SolveStudy

        choices = Choices.of(redundants=redundants, neglect=neglect)
        return Report(SolveStudy(choices=choices), self._problem)

    def influence(
        self,
        place: str,
        quantity: str,
        *,
        relative_to: str | None = None,
        couple: bool = False,
        along: Names = (),
        redundants: Names = (),
        neglect: Names = (),
    ) -> Report:
        """The influence line of a downward unit force, or of a counter-clockwise unit couple."""
        from compose.api.studies.influence import InfluenceStudy

        choices = Choices.of(redundants=redundants, neglect=neglect)
        study = InfluenceStudy(
            place=place, relative_to=relative_to, quantity=quantity, couple=couple, along=listed(along), choices=choices
        )
        return Report(study, self._problem)

    def series(self, terms: int = 3, *, neglect: Names = ()) -> Report:
        """The sine series of a simply supported span."""
        from compose.api.studies.series import SeriesStudy

        return Report(SeriesStudy(terms=terms, choices=Choices.of(neglect=neglect)), self._problem)

    def stress(self, place: str, *, redundants: Names = (), neglect: Names = ()) -> Report:
        """The properties of a section and the stresses over it."""
        from compose.api.studies.stress import StressStudy

        choices = Choices.of(redundants=redundants, neglect=neglect)
        return Report(StressStudy(place=place, choices=choices), self._problem)

    def compare(
        self,
        place: str,
        *quantities: str,
        relative_to: str | None = None,
        root: str | None = None,
        redundants: Names = (),
        neglect: Names = (),
    ) -> Report:
        """Euler-Bernoulli beside Timoshenko."""
        from compose.api.studies.compare import CompareStudy

        choices = Choices.of(root=root, redundants=redundants, neglect=neglect)
        study = CompareStudy(place=place, relative_to=relative_to, quantities=quantities, choices=choices)
        return Report(study, self._problem)

    def find(
        self,
        place: str,
        quantity: str,
        *,
        for_: "str | sympy.Symbol",
        equals: Any = None,
        max: bool = False,
        min: bool = False,
        relative_to: str | None = None,
        signs: str = "up-ccw",
        redundants: Names = (),
        neglect: Names = (),
    ) -> Report:
        """The values of one symbol at which a quantity `equals` a target, or is largest, or least.

        `signs` says how those three are meant. The report's values keep the default signs.
        """
        from compose.api.studies.find import FindRequest

        request = FindRequest(
            place=place,
            relative_to=relative_to,
            quantity=quantity,
            name=str(for_),
            target=equals,
            largest=max,
            least=min,
            signs=signs,
            choices=Choices.of(redundants=redundants, neglect=neglect),
        )
        return Report(request, self._problem)

    def __repr__(self) -> str:
        return f"Structure({self._problem.description.tables.get('title', '')!r})"

    def _repr_svg_(self) -> str | None:
        from compose.render.figures.pictures import Pictures
        from compose.render.figures.svg import svg

        problem = self._problem
        with problem.guard():
            try:
                model = problem.reading().model
            except ModelError:
                return None  # still being built
            voice = Voice(model, model.order, Style(illustrated=True))
            return svg(Pictures(voice, model).problem())


def parse(text: str, *, numeric: bool = False, values: dict[str, Any] | None = None) -> Structure:
    """Reads a model from its text. `values` add to, or replace, those under [values]."""
    if not isinstance(text, str):
        raise ModelError(Message("parse takes the text of a model. For a file, use compose.read(path)."))
    return _structure_of(load(Source(text), numeric=numeric, values=values or {}))


def read(path: FilePath, *, numeric: bool = False, values: dict[str, Any] | None = None) -> Structure:
    """Reads a model from a file."""
    source = Source(read_text(path), str(path))
    return _structure_of(load(source, numeric=numeric, values=values or {}))


def _structure_of(problem: Problem) -> Structure:
    structure = Structure()
    structure._problem = problem
    return structure
