"""The report of `series`: the general term, the first terms, and their error."""

from dataclasses import replace
from functools import partial

from compose.algebra.calculus import S
from compose.algebra.number import Number
from compose.engine.solution import Solution
from compose.printing.formula import NOUGHT, PI, Call, Formula, Held, Integral, Measure, Ratio, Sym, multiply, relation
from compose.render.document import Block, Document, Equation, Figure, Paragraph, Section, Strip, Table, Text, Working
from compose.render.figures.fitting import HALF, fitted
from compose.render.figures.geometry import Geometry
from compose.render.figures.series import series_figure
from compose.render.narration.law_text import LawText, signed
from compose.render.narration.setting import Setting
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.amount import Amount
from compose.studies.series import Harmonic, Series, Truncation
from compose.studies.span import span_of

_QUANTITIES = ("load", "moment", "deflection", "energy")
_DRAWN = ("moment", "deflection")
_DIGITS_OF_AN_ERROR = 3


def series_report(voice: Voice, solution: Solution, found: Series) -> Document:
    setting = Setting(voice)
    text = _SeriesText(voice, found)
    blocks: list[Block] = [text.general_term(), text.first_terms(), text.errors()]
    if voice.style.illustrated:
        geometry, figures = Geometry(voice.model, voice.order), []
        for quantity in _DRAWN:
            caption = voice.say(f"series.figure_{quantity}", count=len(found.terms))
            draw = partial(series_figure, voice, solution=solution, found=found, key=quantity)
            figures.append(Figure(fitted(draw, geometry, HALF), caption))
        blocks.append(Strip(figures))
    return setting.report(voice.say("series.task"), blocks, forces=())


class _SeriesText:
    """A method for each section of the report. The load counts as positive the way that the deflection does."""

    def __init__(self, voice: Voice, found: Series) -> None:
        self.voice, self.found = voice, found
        length = voice.number(found.length.number)
        self.length = length if isinstance(length, Sym) else voice.letter("l")
        leg = span_of(voice.model).legs[0]
        self.stiffness = leg.segment.stiffness
        deflection, sign = LawText(voice).shown(leg.segment, "v")
        self.sign = sign * leg.sense  # from the series' own sense, which is to the left of its s
        self.signs = {"load": self.sign, "moment": 1, "deflection": self.sign, "energy": 1}
        self.symbols = {"load": Sym("q"), "moment": voice.symbol("M"), "deflection": deflection, "energy": Sym("U")}
        n = voice.number(found.general.n.number) if found.general else voice.letter("n")
        assert isinstance(n, Sym)
        self.n = n

    def _name(self, quantity: str) -> Sym:
        symbol = self.symbols[quantity]
        return replace(symbol, sub=f"{symbol.sub},{self.n.name}".lstrip(","))

    def _coefficient(self, harmonic: Harmonic, quantity: str) -> Amount:
        amount: Amount = getattr(harmonic, quantity)
        return amount._replace(number=self.signs[quantity] * amount.number)

    def general_term(self) -> Section:
        voice, general, loading = self.voice, self.found.general, self.voice.model.loading
        wave = Call("sin", Ratio(multiply(self.n, PI, Sym(S)), self.length))
        names = {quantity: self._name(quantity) for quantity in _QUANTITIES}
        sentences = [voice.say("series.lead", origin=self.found.origin.name, wave=wave, s=Sym(S), n=self.n, **names)]
        sentences.append(
            voice.say("series.senses", q=self.symbols["load"], v=self.symbols["deflection"], side=self._side())
        )
        if self.length != voice.number(self.found.length.number):
            span = relation(self.length, "=", voice.brief(self.found.length))
            sentences.insert(0, voice.say("series.span", length=span))
        if any(force.x or force.y for _, force in loading.points):
            sentences.append(voice.say("series.forces"))
        if any(force.couple for _, force in loading.points) or any(load.kind == "couple" for load in loading.spans):
            sentences.append(voice.say("series.couples"))
        if not general:
            sentences.append(voice.say("series.no_general"))
        lines = []
        for quantity, rule in self._rules(wave).items():
            sides = [names[quantity], *rule]
            if general:
                sides += self._closed_form(
                    self._coefficient(general, quantity).number, is_needed=quantity == "load" or not rule
                )
            reason = f"series.{quantity}_shear" if not rule else f"series.{quantity}"
            if len(sides) > 1:
                lines.append(Equation(sides, voice.say(reason), numbered=False))
        return Section(voice.say("series.general"), [Paragraph(joined(sentences, " ")), Working(lines)])

    def _closed_form(self, coefficient: Number, is_needed: bool) -> list[Formula]:
        """With π left in it. In decimals it would only repeat the rule before it, and the table after."""
        voice = self.voice
        if voice.in_decimals and not is_needed:
            return []
        exact = voice.printed(coefficient, rounded=False)
        return [voice.number(coefficient) if voice.has_long_coefficients(coefficient) else exact]

    def _side(self) -> Text:
        """Where a positive moment puts the tension, for the series has an s of its own."""
        axes = span_of(self.voice.model).axes
        return self.voice.say("series.right_side" if axes.is_upright else "series.lower_side")

    def _rules(self, wave: Formula) -> dict[str, list[Formula]]:
        """How each coefficient follows from the one before. Shear strain adds terms that have no such short rule."""
        length, EI = self.length, Sym("EI")
        load, moment = self._name("load"), self._name("moment")
        squared = Ratio(length, multiply(self.n, PI)) ** 2
        integral = Integral(multiply(Sym("q", of=S), wave), Sym(S), NOUGHT, length)
        is_bending = "GAs" not in self.stiffness
        stiffness = EI if self.voice.has_all_values else Held(self.voice.number(self.stiffness["EI"]))
        return {
            "load": [multiply(2 / length, integral)],
            "moment": [signed(-self.sign, multiply(load, squared))],
            "deflection": [signed(-self.sign, multiply(moment / stiffness, squared))] if is_bending else [],
            "energy": [Ratio(multiply(moment**2, length), 4 * stiffness)] if is_bending else [],
        }

    def first_terms(self) -> Section:
        voice = self.voice
        rows: list[list[Text]] = []
        for harmonic in self.found.terms:
            amounts = [self._coefficient(harmonic, quantity) for quantity in _QUANTITIES]
            if any(amount.number for amount in amounts):
                rows.append([[voice.number(harmonic.n.number)], *([voice.brief(amount)] for amount in amounts)])
        blocks: list[Block] = []
        if len(rows) < len(self.found.terms):
            blocks.append(voice.paragraph("series.zero_terms" if rows else "series.no_terms"))
        if rows:
            blocks.append(Table([[self.n], *([self._name(quantity)] for quantity in _QUANTITIES)], rows))
        return Section(voice.say("series.first", count=len(self.found.terms)), blocks)

    def errors(self) -> Section:
        voice = self.voice
        place = relation(Sym(S), "=", voice.brief(self.found.checked_at))
        blocks: list[Block] = [voice.paragraph("series.checked", s=place)]
        rows, undecided = [], []
        for quantity, error in self.found.errors.items():
            name, sign = self.symbols[quantity], self.signs[quantity]
            if error.relative is not None:
                rows.append([[name], *self._error_cells(error, sign, error.relative)])
            elif error.exact.number:
                undecided.append([relation(name, "=", voice.number(sign * error.exact.number))])
        if rows:
            header = [voice.say(key) for key in ("series.exact", "series.sum", "series.error")]
            blocks.append(Table([[], *header], rows))
        if undecided:
            blocks.append(voice.paragraph("series.open", list=joined(undecided, "; ")))
        return Section(voice.say("series.errors"), blocks)

    def _error_cells(self, error: Truncation, sign: int, relative: float) -> list[Text]:
        """Both values are rounded alike, so that the eye can compare them."""
        voice = self.voice
        values = [Amount(sign * amount.number, amount.dimension, True) for amount in (error.exact, error.series)]
        share = Measure(voice.decimal(100 * relative, _DIGITS_OF_AN_ERROR), "%")
        return [*([voice.brief(value)] for value in values), [share]]
