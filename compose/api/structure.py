"""A structure, and the questions that can be put to it."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from functools import partial
from threading import RLock
from typing import Any, TypeVar

from compose.algebra.order import Order
from compose.api.answer import Answer, Explanation
from compose.api.builder import Builder
from compose.api.origin import Origin, guarded
from compose.api.report import FilePath, Printable, Report
from compose.engine.arithmetic.ladder import Ladder, Rung
from compose.engine.question.record import TracedQuestion
from compose.engine.solution import Solution
from compose.errors import ModelError, NoClosedForm
from compose.model.structure import Model
from compose.reader.build import Options
from compose.reader.keywords import STRAINS, TOP, Words, read_quantity
from compose.reader.lint import check_names, warnings_of
from compose.reader.places import asked_place, find_place, names_a_unit
from compose.reader.quantities import MissingValue
from compose.reader.questions import read_asked, read_root
from compose.reader.reading import Reading
from compose.reader.source import load_tables, read_text, tidy_lines
from compose.render.document import Document
from compose.render.voice import Style, Voice

Found = TypeVar("Found")
Names = str | Iterable[str]
Narrator = Callable[[Voice], Document]
METHODS = Words("a method", "composition", "integration", "virtual-work")
_NO_SHEAR_STIFFNESS = (
    "compare needs a shear stiffness to work in numbers, and the model gives none. "
    "Give the segments G with As or a section, or add one with --set GAs=VALUE."
)


def _listed(names: Names) -> tuple[str, ...]:
    if isinstance(names, str):
        return tuple(part.strip() for part in names.split(",") if part.strip())
    if not isinstance(names, Iterable):
        raise ModelError(f"Expected names as text or as a list, not {names!r}.")
    return tuple(names)


def _copied(item: Any) -> Any:
    """Of tables. Their other contents never change."""
    if isinstance(item, dict):
        return {key: _copied(inner) for key, inner in item.items()}
    return [_copied(inner) for inner in item] if isinstance(item, list) else item


class Structure(Builder):
    """A plane beam or frame. It is solved once, however many questions follow."""

    def __init__(self, title: str = "", *, numeric: bool = False) -> None:
        super().__init__(title)
        self._numeric = numeric
        self._source: tuple[str | None, str | None] = None, None  # the file's text and name, for error messages
        self._analyses: dict[tuple[Options, tuple[str, ...], bool], Ladder] = {}

    def _before_change(self) -> None:
        if self._analyses:
            # Earlier results keep the tables that they came from.
            self._tables, self._symbols, self._analyses = _copied(self._tables), dict(self._symbols), {}

    def __getstate__(self) -> dict[str, Any]:
        """A copy has tables of its own, and solves again."""
        with self._lock:
            return _copied({key: item for key, item in vars(self).items() if key not in ("_lock", "_analyses")})

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _lock=RLock(), _analyses={})

    def _guard(self) -> AbstractContextManager[None]:
        return guarded(self._lock, self._source)

    def _origin(self, method: str, *arguments: Any, **keywords: Any) -> Origin:
        """Of a call to `method`, whose first argument is its place, if it takes one."""
        for key in keywords.keys() & {"redundants", "neglect"}:
            keywords[key] = _listed(keywords[key])
        places = [str(text).rpartition(":")[0] for text in keywords.get("redundants", ())]
        places += [place for place in arguments[:1] if isinstance(place, str)]
        as_it_is = object.__new__(Structure)
        vars(as_it_is).update(vars(self))
        return Origin(as_it_is, method, arguments, keywords, tuple(places))

    def _options(self, neglect: Names) -> Options:
        return Options(frozenset(STRAINS.keyword(word) for word in _listed(neglect)), numeric=self._numeric)

    def _new_analysis(self, options: Options, redundants: tuple[str, ...]) -> Ladder:
        spellings = {name: symbol.name for name, symbol in self._symbols.items()}
        return Ladder(self._tables, options, redundants, spellings)

    def _analysis(self, redundants: tuple[str, ...] = (), neglect: Names = (), places: Sequence[str] = ()) -> Ladder:
        options = self._options(neglect)
        # A unit in an asked place gives units to a model that has none, and other questions must not inherit them.
        key = options, redundants, any(map(names_a_unit, places))
        if key not in self._analyses:
            self._analyses[key] = self._new_analysis(options, redundants)
        return self._analyses[key]

    def _run(self, work: Callable[[Reading, Solution, Order], Found], origin: Origin) -> Found:
        analysis = self._analysis(origin.keywords.get("redundants", ()), origin.keywords["neglect"], origin.places)
        return analysis.run(lambda solved: work(*solved, solved.solution.order.branch()))

    def _question(self, origin: Origin, place: str, quantities: Sequence[str]) -> tuple[Reading, TracedQuestion]:
        root = origin.keywords["root"]
        return self._run(
            lambda reading, solution, order: (
                reading,
                read_question(reading, solution, order, place, quantities, root),
            ),
            origin,
        )

    def _explanation(self, place: str, *quantities: str, **choices: Any) -> Explanation:
        with self._guard():
            origin = self._origin("_explanation", place, *quantities, **choices)
            return Explanation(*self._question(origin, place, quantities), origin)

    def _report(self, work: Callable[[Reading, Solution, Order], tuple[Any, Narrator]], origin: Origin) -> Report:
        def report(reading: Reading, solution: Solution, order: Order) -> Report:
            found, narrate = work(reading, solution, order)
            model = solution.model
            return Report(reading, order, found, lambda style: narrate(Voice(model, order, style)), origin)

        return self._run(report, origin)

    @property
    def warnings(self) -> list[str]:
        """What is allowed in the model but probably not meant."""
        with self._guard():
            reading = self._analysis().reading
            return warnings_of(reading) + self._symbol_warnings(reading.model)

    def _symbol_warnings(self, model: Model) -> list[str]:
        plain = [s.name for name, s in self._symbols.items() if not s.is_positive and name not in model.ring.negative]
        if not plain:
            return []
        return [
            f"Every symbol is taken as positive, so SymPy does not match a result's {', '.join(plain[:8])} with yours: "
            "diff and subs on .exact would ignore them. Make yours with positive=True, or put them in by name with "
            "the result's subs."
        ]

    def ask(
        self, place: str, quantity: str, *, root: str | None = None, redundants: Names = (), neglect: Names = ()
    ) -> Answer:
        with self._guard():
            origin = self._origin("ask", place, quantity, root=root, redundants=redundants, neglect=neglect)
            return Answer(*self._question(origin, place, [quantity]), origin)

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
        from compose.render.writers.files import DOCUMENTS, ending, write_document

        ending(path, DOCUMENTS)
        with self._guard():
            origin = self._origin("_explanation", place, *quantities, root=root, redundants=redundants, neglect=neglect)
            (reading, question), document = self._worked(origin, method, style)
        write_document(document, path)
        return Explanation(reading, question, origin)

    def _worked(self, origin: Origin, method: str, style: Style) -> tuple[tuple[Reading, TracedQuestion], Document]:
        """A document holds more than an answer, so it may need less exact arithmetic than the answer did."""
        from compose.render.narration import methods

        narrate = methods.BY_NAME[METHODS.keyword(method)]
        place, *quantities = origin.arguments

        def work(reading: Reading, solution: Solution, order: Order) -> tuple[tuple[Reading, TracedQuestion], Document]:
            question = read_question(reading, solution, order, place, quantities, origin.keywords["root"], whole=True)
            return (reading, question), narrate(question, style)

        return self._run(work, origin)

    def solve(self, *, redundants: Names = (), neglect: Names = ()) -> Report:
        """Reactions, laws, extremes, energy and peak stresses."""
        from compose.render.narration.survey import survey_report
        from compose.studies.survey import survey

        def work(reading: Reading, solution: Solution, order: Order) -> tuple[Any, Narrator]:
            found = survey(solution)
            return found, lambda voice: survey_report(voice, solution, found)

        with self._guard():
            return self._report(work, self._origin("solve", redundants=redundants, neglect=neglect))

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

        path = _listed(along)

        def work(reading: Reading, solution: Solution, order: Order) -> tuple[Any, Narrator]:
            name = read_quantity(quantity)
            where = asked_place(reading, order, place, [name])
            found = influence(solution, order, where, name, couple, path)
            return found, lambda voice: influence_report(voice, where, found)

        with self._guard():
            choices = {"couple": couple, "along": path, "redundants": redundants, "neglect": neglect}
            return self._report(work, self._origin("influence", place, quantity, **choices))

    def series(self, terms: int = 3, *, neglect: Names = ()) -> Report:
        """The sine series of a simply supported span."""
        from compose.render.narration.studies import series_report
        from compose.studies.series import series

        def work(reading: Reading, solution: Solution, order: Order) -> tuple[Any, Narrator]:
            found = series(solution, order, terms)
            return found, lambda voice: series_report(voice, solution, found)

        with self._guard():
            return self._report(work, self._origin("series", terms, neglect=neglect))

    def stress(self, place: str, *, redundants: Names = (), neglect: Names = ()) -> Report:
        """The properties of a section and the stresses over it."""
        from compose.render.narration.stress import stress_report
        from compose.studies.stress import stresses

        def work(reading: Reading, solution: Solution, order: Order) -> tuple[Any, Narrator]:
            found = stresses(solution, find_place(reading, order, place), order)
            return found, lambda voice: stress_report(voice, found)

        with self._guard():
            return self._report(work, self._origin("stress", place, redundants=redundants, neglect=neglect))

    def compare(
        self, place: str, *quantities: str, root: str | None = None, redundants: Names = (), neglect: Names = ()
    ) -> Report:
        """Euler-Bernoulli beside Timoshenko."""
        with self._guard():
            origin = self._origin("compare", place, *quantities, root=root, redundants=redundants, neglect=neglect)
            options = self._options(origin.keywords["neglect"])
            if "shear" in options.neglect:
                raise ModelError("compare needs the shear strain, so it cannot be neglected. Neglect only axial.")
            segments = self._analysis().reading.model.segments.values()
            options = options._replace(assume_shear=not any("GAs" in segment.stiffness for segment in segments))
            analysis = self._new_analysis(options, origin.keywords["redundants"])
            try:
                return analysis.run(partial(_comparison, analysis, origin))
            except (MissingValue, NoClosedForm) as error:
                if options.assume_shear and error.missing == "GAs":
                    raise ModelError(_NO_SHEAR_STIFFNESS) from None
                raise

    def __repr__(self) -> str:
        return f"Structure({self._tables.get('title', '')!r})"

    def _repr_svg_(self) -> str | None:
        from compose.render.figures.geometry import Geometry
        from compose.render.figures.structure import structure_figure
        from compose.render.figures.svg import svg

        with self._guard():
            try:
                model = self._analysis().reading.model
            except ModelError:
                return None  # still being built
            voice = Voice(model, model.order, Style(illustrated=True))
            return svg(structure_figure(voice, Geometry(model, model.order)))


def read_question(
    reading: Reading,
    solution: Solution,
    order: Order,
    place: str | None,
    quantities: Sequence[str],
    root: str | None,
    whole: bool = False,
) -> TracedQuestion:
    asked = [] if place is None and whole else read_asked(reading, order, place, quantities)
    return TracedQuestion(solution, order, asked, read_root(reading, order, root), whole)


def _comparison(analysis: Ladder, origin: Origin, sheared: Rung) -> Report:
    from compose.render.narration.studies import comparison_report
    from compose.studies.compare import compare

    place, *quantities = origin.arguments
    plain, full = (
        read_question(reading, solution, solution.order.branch(), place, quantities, origin.keywords["root"])
        for reading, solution in (analysis.twin(sheared, "shear"), sheared)
    )
    found = compare(plain, full)

    def document(style: Style) -> Document:
        return comparison_report(Voice(full.model, full.order, style), (plain, full), found)

    return Report(sheared.reading, full.order, found, document, origin)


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
    values = {str(symbol): value for symbol, value in (values or {}).items()}  # a key may be a SymPy symbol
    with structure._guard():
        structure._tables = TOP.table(tables, ())
        if values and others is not None:
            check_names(values, structure._tables, others)
        if values:
            structure.set_values(**values)
        _ = structure._analysis().reading.model
    return structure


def parse(text: str, *, numeric: bool = False, values: dict[str, Any] | None = None) -> Structure:
    """Reads a model from its text. `values` add to, or replace, those under [values]."""
    if not isinstance(text, str):
        raise ModelError("parse takes the text of a model. For a file, use compose.read(path).")
    return load(text, None, numeric, values)


def read(path: FilePath, *, numeric: bool = False, values: dict[str, Any] | None = None) -> Structure:
    """Reads a model from a file."""
    return load(read_text(path), str(path), numeric, values)
