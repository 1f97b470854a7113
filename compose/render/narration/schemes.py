"""The catalog, printed by running each entry on letters."""

from catalog.schemes import SCHEMES, Scheme
from compose.errors import ModelError
from compose.messages import Message
from compose.printing.formula import UNIT, Formula, Sym, add, relation, times
from compose.reader.keywords import folded, suggestion
from compose.render.document import Block, Document, Equation, Figure, Paragraph, Section, led
from compose.render.figures.schemes import scheme_figure
from compose.render.voice import Style
from compose.render.wording import Wording

_X, _L, _K = Sym("x"), Sym("l"), Sym("k")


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
    wording = Wording(style.language)
    blocks: list[Block] = [Paragraph(wording.say("catalog.lead"))]
    blocks += [_entry(wording, scheme, style.illustrated) for scheme in schemes]
    return Document(wording.word("catalog.title"), blocks, style.language)


def _entry(wording: Wording, scheme: Scheme, illustrated: bool) -> Section:
    name = wording.word(f"scheme.{scheme.name}")
    title = name[:1].upper() + name[1:]
    blocks = _intensity(wording, scheme)
    if illustrated:
        blocks.append(Figure(scheme_figure(scheme), [f"{title}."]))
    blocks += led(wording.say("catalog.tip"), _equations(formulas(scheme, along=False), at=_L))
    blocks += led(wording.say("catalog.line"), _equations(formulas(scheme, along=True), at=_X))
    return Section([f"{title} ({scheme.name})"], blocks)


def _intensity(wording: Wording, scheme: Scheme) -> list[Block]:
    """The law of a distributed action. One at the tip has none."""
    if not scheme.shape:
        return []
    peak = Sym(scheme.letter)
    if scheme.has_exponent:
        law = times(peak, scheme.shape(_X, _L, _K))
        return [Paragraph([*wording.say("catalog.law", law=law), ", ", relation(_K, ">", -UNIT), "."])]
    shape = scheme.shape(_X, _L)  # the number 1, if it is uniform
    law = times(peak, shape) if isinstance(shape, Formula) else peak
    return [Paragraph([*wording.say("catalog.law", law=law), "."])]


def _equations(components: dict[str, Formula], at: Sym) -> list[Equation]:
    return [Equation([Sym(name, of=at.name), formula], numbered=False) for name, formula in components.items()]
