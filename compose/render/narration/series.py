"""The report of `series`: the general term, the first terms, and their error."""

from compose.algebra.calculus import S
from compose.engine.solution import Solution
from compose.printing.book import decimal
from compose.printing.formula import (
    NOUGHT,
    PI,
    Call,
    Formula,
    Integral,
    Measure,
    Ratio,
    Sym,
    add,
    multiply,
    relation,
    times,
)
from compose.render.document import Block, Document, Equation, Figure, Section, Table, Text
from compose.render.figures.geometry import Geometry
from compose.render.figures.series import series_figure
from compose.render.narration.problem import report
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.series import Harmonic, Series, Truncation

_LETTERS = {"load": "q", "moment": "M", "deflection": "v", "energy": "U"}
_DRAWN = ("moment", "deflection")
_DIGITS_OF_AN_ERROR = 3


def series_report(voice: Voice, solution: Solution, found: Series) -> Document:
    text = _SeriesText(voice, found)
    general, first_terms, errors = text.general_term(), text.first_terms(), text.errors()
    if voice.style.illustrated:
        geometry = Geometry(voice.model, voice.order)
        for quantity in _DRAWN:
            caption = voice.say(f"figure.series_{quantity}", count=len(found.terms))
            errors.blocks.append(Figure(series_figure(voice, geometry, solution, found, quantity), caption))
    return report(voice, voice.say("series.task"), [general, first_terms, errors])


def _coefficient(harmonic: Harmonic, quantity: str) -> Amount:
    coefficient: Amount = getattr(harmonic, quantity)
    return coefficient


class _SeriesText:
    """A method for each section of the report."""

    def __init__(self, voice: Voice, found: Series) -> None:
        self.voice, self.found = voice, found
        self.length = voice.number(found.length.number)

    def _wave(self, n: Formula) -> Formula:
        return Call("sin", Ratio(multiply(n, PI, Sym(S)), self.length))

    def general_term(self) -> Section:
        voice, general = self.voice, self.found.general
        n = voice.number(general.n.number) if general else voice.letter("n")
        assert isinstance(n, Sym)
        blocks: list[Block] = [voice.paragraph("series.lead", origin=self.found.origin.name, wave=self._wave(n))]
        if general:
            for quantity, letter in _LETTERS.items():
                formula = voice.number(_coefficient(general, quantity).number)
                blocks.append(Equation([Sym(letter, n.name), formula], voice.say(f"series.{quantity}")))
        else:
            integral = Integral(times(Sym("q", of=S), self._wave(n)), Sym(S), NOUGHT, self.length)
            blocks.append(voice.paragraph("series.no_general"))
            blocks.append(Equation([Sym("q", n.name), times(2 / self.length, integral)]))
        return Section(voice.say("series.general"), blocks)

    def first_terms(self) -> Section:
        sums: list[Block] = [self._partial_sum(quantity) for quantity in _LETTERS]
        return Section(self.voice.say("series.first", count=len(self.found.terms)), sums)

    def _partial_sum(self, quantity: str) -> Equation:
        """The energy is one number. The others are laws in s, whose coefficients multiply a wave."""
        voice, is_law = self.voice, quantity != "energy"
        terms = []
        for harmonic in self.found.terms:
            coefficient = _coefficient(harmonic, quantity)
            if not coefficient.number:
                continue
            term = voice.number(coefficient.number, coefficient.rounded)
            if is_law:
                term = times(term, self._wave(voice.number(harmonic.n.number)))
            terms.append(term)
        name = Sym(_LETTERS[quantity], of=S if is_law else "")
        return Equation([name], voice.say(f"series.{quantity}"), about=[add(*terms)])

    def errors(self) -> Section:
        voice = self.voice
        place = relation(Sym(S), "=", voice.amount(self.found.checked_at))
        blocks: list[Block] = [voice.paragraph("series.checked", s=place)]
        rows, undecided = [], []
        for quantity, error in self.found.errors.items():
            name = voice.say(f"series.name_{quantity}")
            if error.relative is not None:
                rows.append([name, *self._error_cells(error, error.relative)])
            elif error.exact.number:
                undecided.append(voice.paragraph("series.open", name=name, exact=voice.amount(error.exact)))
        if rows:
            header = [voice.say(key) for key in ("series.exact", "series.sum", "series.error")]
            blocks.append(Table([[], *header], rows))
        return Section(voice.say("series.errors"), [*blocks, *undecided])

    def _error_cells(self, error: Truncation, relative: float) -> list[Text]:
        voice = self.voice
        exact = voice.brief(error.exact._replace(rounded=bool(voice.order.values)))
        partial_sum = voice.brief(error.series._replace(rounded=True))
        return [[exact], [partial_sum], [Measure(decimal(100 * relative, _DIGITS_OF_AN_ERROR), "%")]]
