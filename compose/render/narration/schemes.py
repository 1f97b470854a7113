"""The catalog, printed by running each entry on letters."""

from dataclasses import replace
from typing import NamedTuple

from catalog.schemes import SCHEMES, Scheme
from catalog.shaped import SHAPED_SCHEMES, SIZES, ShapedScheme
from catalog.spans import SPAN_RESULTS
from compose.errors import ModelError
from compose.messages import Message
from compose.printing.formula import UNIT, Formula, Sym, add, negate, relation, times
from compose.reader.keywords import folded, suggestion
from compose.render.document import Beside, Block, Document, Equation, Paragraph, Section, Table, Text, Working, led
from compose.render.figures.schemes import scheme_figure
from compose.render.narration.families import families_section
from compose.render.narration.scheme_axes import SchemeAxes
from compose.render.voice import Style
from compose.render.wording import Wording

_X, _L, _K = Sym("x"), Sym("l"), Sym("k")


class Chosen(NamedTuple):
    """The schemes to print."""

    prismatic: list[Scheme]
    shaped: list[ShapedScheme]


def chosen_schemes(name: str | None) -> Chosen:
    """One scheme, or one family. With no name, all of them."""

    def is_chosen(*names: str) -> bool:
        return name is None or folded(name) in map(folded, names)

    chosen = Chosen(
        [scheme for scheme in SCHEMES.values() if is_chosen(scheme.name)],
        [scheme for scheme in SHAPED_SCHEMES.values() if is_chosen(scheme.name, scheme.family)],
    )
    if name is not None and not any(chosen):
        hint = suggestion(name, [*SIZES, *SCHEMES, *SHAPED_SCHEMES])
        raise ModelError(Message('There is no scheme "{name}". {hint}', name=name, hint=hint))
    return chosen


def formulas(scheme: Scheme, along: bool) -> dict[str, Formula]:
    """Each component at the tip, or `along` the cantilever."""
    terms: dict[str, list[Formula]] = {}
    for effect in scheme.effects:
        letters = [Sym(scheme.letter), _L]
        if effect.stiffness:
            letters.append(Sym(effect.stiffness))
        if scheme.has_exponent:
            letters.append(_K)
        term = effect.line(_X, *letters) if along else effect.tip(*letters)
        terms.setdefault(effect.component, []).append(term)
    return {component: add(*its_terms) for component, its_terms in terms.items()}


def catalog_sheet(chosen: Chosen, style: Style) -> Document:
    sheet = _Sheet(style)
    blocks: list[Block] = []
    if chosen.prismatic:
        blocks += [sheet.introduction(), *map(sheet.entry, chosen.prismatic)]
    if len(chosen.prismatic) == len(SCHEMES):
        blocks.append(sheet.simple_spans())
    if chosen.shaped:
        blocks.append(families_section(chosen.shaped, style))
    return Document(sheet.wording.word("catalog.title"), blocks, style.language)


class _Sheet:
    """The straight cantilevers of constant section, and the simple span."""

    def __init__(self, style: Style) -> None:
        self.style, self.wording, self.axes = style, Wording(style.language), SchemeAxes(style)
        self.senses, self.symbols = self.axes.senses, self.axes.symbols

    def introduction(self) -> Paragraph:
        letters = {name: Sym(name) for name in ("l", "x", "EI", "EA", "GAs")}
        return Paragraph(self.wording.say("catalog.lead", **letters, **self.symbols, **self.axes.ways()))

    def entry(self, scheme: Scheme) -> Section:
        name = self.wording.word(f"scheme.{scheme.name}")
        title = name[:1].upper() + name[1:]
        sense = self.axes.sense_of(scheme.action)
        lines = led(self.wording.say("catalog.tip"), self._equations(scheme, along=False))
        lines += led(self.wording.say("catalog.line"), self._equations(scheme, along=True))
        blocks: list[Block] = [*self._intensity(scheme), Working(lines)]
        if self.style.illustrated:
            return Section([title], [Beside(blocks, scheme_figure(scheme, sense, self.symbols))])
        return Section([f"{title} ({scheme.name})"], blocks)  # the word that picks it on the command line

    def simple_spans(self) -> Section:
        """The second tier. Its angles are clockwise at the left end, as under a downward load."""
        say, turn = self.wording.say, Sym(self.symbols["rz"].name, "A")
        places = {"l": _L, "a": Sym("a"), "b": Sym("b")}
        rows: list[list[Text]] = []
        for result in SPAN_RESULTS.values():
            size = Sym(result.letter)
            angle = result.angle(size, *places.values(), Sym("EI"))
            rows.append(
                [say(f"catalog.span_{result.name}", size=size), [negate(angle) if self.senses["rz"] > 0 else angle]]
            )
        lead = Paragraph(say("catalog.spans_lead", turn=turn, **places))
        return Section(say("catalog.spans"), [lead, Table([say("catalog.action"), [turn]], rows)])

    def _intensity(self, scheme: Scheme) -> list[Block]:
        """The law of a distributed action. One at the tip has none."""
        if not scheme.shape:
            return []
        peak = Sym(scheme.letter)
        shape = scheme.shape(_X, _L, _K) if scheme.has_exponent else scheme.shape(_X, _L)  # 1, if it is uniform
        law = times(peak, shape) if isinstance(shape, Formula) else peak
        text = self.wording.say(f"catalog.law_{scheme.action}", law=law)
        if scheme.has_exponent:
            text += [", ", relation(_K, ">", -UNIT)]
        return [Paragraph([*text, "."])]

    def _equations(self, scheme: Scheme, along: bool) -> list[Equation]:
        found = []
        for component, formula in formulas(scheme, along).items():
            name = replace(self.symbols[component], of=(_X if along else _L).name)
            found.append(Equation([name, self.axes.signed(formula, component, scheme.action)], numbered=False))
        return found
