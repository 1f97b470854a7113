"""The catalog, printed by running each entry on letters."""

from dataclasses import replace

from catalog.schemes import SCHEMES, Scheme
from catalog.spans import SPAN_RESULTS
from compose.errors import ModelError
from compose.messages import Message
from compose.printing.formula import UNIT, Formula, Sum, Sym, add, negate, relation, times
from compose.reader.keywords import folded, suggestion
from compose.render.document import Beside, Block, Document, Equation, Paragraph, Section, Table, Text, Working, led
from compose.render.figures.schemes import scheme_figure
from compose.render.voice import Style
from compose.render.wording import Wording

_X, _L, _K = Sym("x"), Sym("l"), Sym("k")
_IN_THE_PLANE = {"u": "ux", "v": "uy", "rz": "rz"}  # the cantilever is level, with its clamp on the left
_WORKS_ON = {"along": "u", "across": "v", "couple": "rz"}


def chosen_schemes(name: str | None) -> list[Scheme]:
    """With no name, all of them."""
    if name is None:
        return list(SCHEMES.values())
    found = [scheme for scheme in SCHEMES.values() if folded(name) == folded(scheme.name)]
    if not found:
        raise ModelError(Message('There is no scheme "{name}". {hint}', name=name, hint=suggestion(name, SCHEMES)))
    return found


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


def catalog_sheet(schemes: list[Scheme], style: Style) -> Document:
    sheet = _Sheet(style)
    blocks: list[Block] = [sheet.introduction(), *map(sheet.entry, schemes)]
    if len(schemes) == len(SCHEMES):
        blocks.append(sheet.simple_spans())
    return Document(sheet.wording.word("catalog.title"), blocks, style.language)


class _Sheet:
    """A force or a couple is positive the way of the movement that it works on, so it follows the reader's signs."""

    def __init__(self, style: Style) -> None:
        self.style, self.wording = style, Wording(style.language)
        self.senses = {component: style.sense(quantity) for component, quantity in _IN_THE_PLANE.items()}
        self.symbols = {
            component: Sym(self.wording.word(f"symbol.{quantity}")) for component, quantity in _IN_THE_PLANE.items()
        }

    def introduction(self) -> Paragraph:
        say = self.wording.say
        v_way = say("catalog.up" if self.senses["v"] > 0 else "catalog.down")
        rz_way = say("catalog.ccw" if self.senses["rz"] > 0 else "catalog.cw")
        stiffnesses = {name: Sym(name) for name in ("EI", "EA", "GAs")}
        return Paragraph(say("catalog.lead", l=_L, x=_X, v_way=v_way, rz_way=rz_way, **self.symbols, **stiffnesses))

    def entry(self, scheme: Scheme) -> Section:
        name = self.wording.word(f"scheme.{scheme.name}")
        title = name[:1].upper() + name[1:]
        sense = self.senses.get(_WORKS_ON.get(scheme.action, ""), 1)
        lines = led(self.wording.say("catalog.tip"), self._equations(scheme, sense, along=False))
        lines += led(self.wording.say("catalog.line"), self._equations(scheme, sense, along=True))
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

    def _equations(self, scheme: Scheme, sense: int, along: bool) -> list[Equation]:
        found = []
        for component, formula in formulas(scheme, along).items():
            if sense != self.senses[component]:
                formula = add(*map(negate, formula.terms if isinstance(formula, Sum) else [formula]))
            name = replace(self.symbols[component], of=(_X if along else _L).name)
            found.append(Equation([name, formula], numbered=False))
        return found
