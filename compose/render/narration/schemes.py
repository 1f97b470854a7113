"""The catalog, printed by running each entry on letters."""

from catalog.schemes import SCHEMES, Scheme
from compose.errors import ModelError
from compose.printing.formula import UNIT, Formula, Sym, add, relation, times
from compose.reader.keywords import folded, suggestion
from compose.render.document import Block, Document, Equation, Figure, Paragraph, Section, Text
from compose.render.figures.schemes import scheme_figure
from compose.render.voice import Style
from compose.render.wording import Wording

_X, _L = Sym("x"), Sym("l")


def chosen_schemes(name: str | None) -> list[Scheme]:
    found = [scheme for scheme in SCHEMES.values() if name is None or folded(name) == folded(scheme.name)]
    if not found:
        raise ModelError(f'There is no scheme "{name}". {suggestion(str(name), SCHEMES)}')
    return found


def formulas(scheme: Scheme, along: bool) -> dict[str, Formula]:
    """Each component at the tip, or `along` the cantilever."""
    found: dict[str, Formula] = {}
    for effect in scheme.effects:
        letters = [
            Sym(scheme.letter),
            _L,
            *([Sym(effect.stiffness)] if effect.stiffness else []),
            *([Sym("k")] * scheme.has_exponent),
        ]
        formula = effect.line(_X, *letters) if along else effect.tip(*letters)
        found[effect.component] = add(found[effect.component], formula) if effect.component in found else formula
    return found


def catalog_sheet(schemes: list[Scheme], style: Style) -> Document:
    wording = Wording(style.language)
    blocks: list[Block] = [Paragraph(wording.say("catalog.lead"))]
    for scheme in schemes:
        name = wording.word(f"scheme.{scheme.name}")
        inner: list[Block] = []
        if scheme.shape:
            shape = scheme.shape(_X, _L, *[Sym("k")] * scheme.has_exponent)
            law = times(Sym(scheme.letter), shape) if isinstance(shape, Formula) else Sym(scheme.letter)
            bound: Text = [", ", relation(Sym("k"), ">", -UNIT)] if scheme.has_exponent else []
            inner.append(Paragraph([*wording.say("catalog.law", law=law), *bound, "."]))
        if style.illustrated:
            inner.append(Figure(scheme_figure(scheme), [name[:1].upper() + name[1:] + "."]))
        for along, key in ((False, "catalog.tip"), (True, "catalog.line")):
            inner += [
                Equation(
                    [Sym(component, of="x" if along else "l"), formula], () if i else wording.say(key), numbered=False
                )
                for i, (component, formula) in enumerate(formulas(scheme, along).items())
            ]
        blocks.append(Section([f"{name[:1].upper()}{name[1:]} ({scheme.name})"], inner))
    return Document(wording.word("catalog.title"), blocks, style.language)
