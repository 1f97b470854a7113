"""A structure, and the questions that can be put to it."""

import gc
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from compose.algebra.order import Order
from compose.api.answer import Answer, Explanation
from compose.api.builder import Builder
from compose.api.report import FilePath, Printable, Report
from compose.engine.analysis import Analysis
from compose.engine.asking import read_question
from compose.engine.question import Question
from compose.engine.solve import Solution
from compose.errors import ModelError
from compose.model.build import Options
from compose.model.keywords import STRAINS, TOP, Words, read_quantity
from compose.model.lint import check_names, warnings_of
from compose.model.places import asked_place, find_place
from compose.model.source import explained, load_tables, read_text, tidy_lines
from compose.render.document import Document
from compose.render.voice import Style, Voice

Found = TypeVar("Found")
Names = str | Iterable[str]
METHODS = Words("a method", "composition", "integration", "virtual-work")


def _listed(names: Names) -> tuple[str, ...]:
    return tuple(part.strip() for part in names.split(",") if part.strip()) if isinstance(names, str) else tuple(names)


class Structure(Builder):
    """A plane beam or frame. It is solved once, however many questions follow."""

    def __init__(self, title: str = "", *, numeric: bool = False) -> None:
        super().__init__(title)
        self._numeric = numeric
        self._source: tuple[str | None, str | None] = None, None  # the file's text and name, for error messages
        self._analyses: dict[tuple[Options, tuple[str, ...]], Analysis] = {}

    def _changed(self) -> None:
        self._analyses = {}

    def _options(self, neglect: Names) -> Options:
        return Options(frozenset(STRAINS.keyword(word) for word in _listed(neglect)), numeric=self._numeric)

    def _analysis(self, redundants: Names = (), neglect: Names = ()) -> Analysis:
        key = self._options(neglect), _listed(redundants)
        if key not in self._analyses:
            self._analyses[key] = Analysis(self._tables, *key)
        return self._analyses[key]

    def _located(self, work: Callable[[], Found]) -> Found:
        # A solve only allocates, so the collector's passes over it free nothing and grow faster than the work.
        collecting = gc.isenabled()
        gc.disable()
        try:
            return work()
        except ModelError as error:
            raise explained(error, *self._source) from None
        finally:
            if collecting:
                gc.enable()

    def _run(self, work: Callable[[Solution, Order], Found], redundants: Names = (), neglect: Names = ()) -> Found:
        return self._located(lambda: self._analysis(redundants, neglect).run(lambda s: work(s, s.order.branch())))

    def _question(
        self, place: str, quantities: Sequence[str], root: str | None, redundants: Names, neglect: Names
    ) -> Question:
        return self._run(
            lambda solution, order: read_question(solution, order, place, quantities, root), redundants, neglect
        )

    def _report(
        self,
        work: Callable[[Solution, Order], tuple[Any, Callable[[Voice], Document]]],
        redundants: Names,
        neglect: Names,
    ) -> Report:
        def report(solution: Solution, order: Order) -> Report:
            found, narrate = work(solution, order)
            return Report(solution.model, order, found, lambda style: narrate(Voice(solution.model, order, style)))

        return self._run(report, redundants, neglect)

    @property
    def warnings(self) -> list[str]:
        """What is allowed in the model but probably not meant."""
        return warnings_of(self._located(lambda: self._analysis().model))

    def ask(
        self, place: str, quantity: str, *, root: str | None = None, redundants: Names = (), neglect: Names = ()
    ) -> Answer:
        return Answer(self._question(place, [quantity], root, redundants, neglect))

    def derive(
        self,
        path: FilePath,
        place: str | None = None,
        *quantities: str,
        method: str = "composition",
        lang: str = "en",
        full: bool = False,
        root: str | None = None,
        redundants: Names = (),
        neglect: Names = (),
    ) -> None:
        """Writes a worked derivation. With no place, it is of the nodes that matter."""
        self._derivation(path, place, quantities, method, Style(lang, True, full), root, redundants, neglect)

    def _derivation(
        self,
        path: FilePath,
        place: str | None,
        quantities: Sequence[str],
        method: str,
        style: Style,
        root: str | None,
        redundants: Names,
        neglect: Names,
    ) -> Printable:
        from compose.render.narration import methods
        from compose.render.writers.files import DOCUMENTS, ending, write_document

        ending(path, DOCUMENTS)
        narrate = methods.BY_NAME[METHODS.keyword(method)]

        def work(solution: Solution, order: Order) -> tuple[Question, Document]:
            question = read_question(solution, order, place, quantities, root, whole=True)
            return question, narrate(question, style)

        question, document = self._run(work, redundants, neglect)
        write_document(document, path)
        return Explanation(question)

    def solve(self, *, redundants: Names = (), neglect: Names = ()) -> Report:
        """Reactions, laws, extremes, energy and peak stresses."""
        from compose.render.narration.survey import survey_report
        from compose.studies.survey import survey

        def work(solution: Solution, order: Order) -> tuple[Any, Callable[[Voice], Document]]:
            found = survey(solution)
            return found, lambda voice: survey_report(voice, solution, found)

        return self._report(work, redundants, neglect)

    def influence(
        self,
        place: str,
        quantity: str,
        *,
        couple: bool = False,
        along: Names = (),
        redundants: Names = (),
        neglect: Names = (),
    ) -> Report:
        """The influence line of a downward unit force, or of a counter-clockwise unit couple."""
        from compose.render.narration.studies import influence_report
        from compose.studies.influence import influence

        def work(solution: Solution, order: Order) -> tuple[Any, Callable[[Voice], Document]]:
            name = read_quantity(quantity)
            where = asked_place(solution.model, order, place, [name])
            found = influence(solution, order, where, name, couple, _listed(along))
            return found, lambda voice: influence_report(voice, where, found)

        return self._report(work, redundants, neglect)

    def series(self, terms: int = 3, *, neglect: Names = ()) -> Report:
        """The sine series of a simply supported span."""
        from compose.render.narration.studies import series_report
        from compose.studies.series import series

        def work(solution: Solution, order: Order) -> tuple[Any, Callable[[Voice], Document]]:
            found = series(solution, order, terms)
            return found, lambda voice: series_report(voice, solution, found)

        return self._report(work, (), neglect)

    def stress(self, place: str, *, redundants: Names = (), neglect: Names = ()) -> Report:
        """The properties of a section and the stresses over it."""
        from compose.render.narration.stress import stress_report
        from compose.studies.stress import stresses

        def work(solution: Solution, order: Order) -> tuple[Any, Callable[[Voice], Document]]:
            found = stresses(solution, find_place(solution.model, order, place), order)
            return found, lambda voice: stress_report(voice, found)

        return self._report(work, redundants, neglect)

    def compare(
        self, place: str, *quantities: str, root: str | None = None, redundants: Names = (), neglect: Names = ()
    ) -> Report:
        """Euler-Bernoulli beside Timoshenko."""
        from compose.render.narration.studies import comparison_report
        from compose.studies.compare import compare

        options = self._options(neglect)
        if "shear" in options.neglect:
            raise ModelError("compare needs the shear strain, so it cannot be neglected. Neglect only axial.")
        model = self._located(lambda: self._analysis().model)
        options = options._replace(assume_shear=not any("GAs" in s.stiffness for s in model.segments.values()))
        analysis = Analysis(self._tables, options, _listed(redundants))

        def work(sheared: Solution) -> Report:
            plain, full = (
                read_question(s, s.order.branch(), place, quantities, root)
                for s in (analysis.twin(sheared, "shear"), sheared)
            )
            found = compare(plain, full)
            return Report(
                full.model,
                full.order,
                found,
                lambda style: comparison_report(Voice(full.model, full.order, style), (plain, full), found),
            )

        return self._located(lambda: analysis.run(work))

    def __repr__(self) -> str:
        return f"Structure({self._tables.get('title', '')!r})"

    def _repr_svg_(self) -> str | None:
        from compose.render.figures.sheet import Geometry
        from compose.render.figures.structure import structure_figure
        from compose.render.figures.svg import svg

        try:
            model = self._analysis().model
        except ModelError:
            return None  # still being built
        return svg(structure_figure(Voice(model, model.order, Style(illustrated=True)), Geometry(model, model.order)))


def load(
    text: str, name: str | None, numeric: bool, values: dict[str, Any] | None, others: set[str] | None = None
) -> Structure:
    """With `others`, each of the `values` must be for a symbol of the model or for one of those."""
    structure, text = Structure(numeric=numeric), tidy_lines(text)
    try:
        tables = load_tables(text)
    except ModelError as error:
        raise ModelError(f"{name}, {error}" if name else str(error)) from None
    structure._source = text, name
    structure._tables = structure._located(lambda: TOP.table(tables, ()))
    values = {str(symbol): value for symbol, value in (values or {}).items()}  # a key may be a SymPy symbol
    if values and others is not None:
        check_names(values, structure._tables, others)
    if values:
        structure._located(lambda: structure.set_values(**values))
    structure._located(lambda: structure._analysis().model)
    return structure


def parse(text: str, *, numeric: bool = False, values: dict[str, Any] | None = None) -> Structure:
    """Reads a model from its text. `values` add to, or replace, those under [values]."""
    if not isinstance(text, str):
        raise ModelError("parse takes the text of a model. For a file, use compose.read(path).")
    return load(text, None, numeric, values)


def read(path: FilePath, *, numeric: bool = False, values: dict[str, Any] | None = None) -> Structure:
    """Reads a model from a file."""
    return load(read_text(path), str(path), numeric, values)
