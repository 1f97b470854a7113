"""The curved and tapered schemes of the catalog, family by family."""

from collections.abc import Sequence

from catalog.shaped import SIZES, ShapedScheme
from compose.printing.formula import Call, Formula, Sym, add
from compose.render.document import Beside, Block, Equation, Paragraph, Section, Working
from compose.render.figures.families import family_figure, shaped_scheme_figure
from compose.render.narration.scheme_axes import SchemeAxes
from compose.render.voice import Style
from compose.render.wording import Wording

_X, _L, _R, _ALPHA = Sym("x"), Sym("l"), Sym("r"), Sym("alpha")
# The sizes that follow from the others.
_DERIVED = {"c": Call("cos", _ALPHA), "s": Call("sin", _ALPHA), "ln": Call("log", _R), "pi": Sym("pi")}


def by_family(schemes: Sequence[ShapedScheme]) -> dict[str, list[ShapedScheme]]:
    families: dict[str, list[ShapedScheme]] = {}
    for scheme in schemes:
        families.setdefault(scheme.family, []).append(scheme)
    return families


def free_sizes(family: str) -> list[str]:
    """The letters that fix the shape of its cantilevers."""
    return [name for name in SIZES[family] if name not in _DERIVED]


def tip_formulas(scheme: ShapedScheme) -> dict[str, Formula]:
    """Each component of the movement of the tip."""
    sizes = [_DERIVED.get(name) or Sym(name) for name in SIZES[scheme.family]]
    terms: dict[str, list[Formula]] = {}
    for component, stiffness, tip in scheme.effects:
        terms.setdefault(component, []).append(tip(Sym(scheme.letter), Sym(stiffness), *sizes))
    return {component: add(*its_terms) for component, its_terms in terms.items()}


def stiffness_law(scheme: ShapedScheme) -> Formula | None:
    """Of a taper, at the distance x from the clamp."""
    if scheme.power is None:
        return None
    size = 1 + (_R - 1) * _X / _L
    return Sym(scheme.effects[0].stiffness) * (size if scheme.power == 1 else size**scheme.power)


def families_section(schemes: Sequence[ShapedScheme], style: Style) -> Section:
    say = Wording(style.language).say
    families = [_Family(name, style).section(members) for name, members in by_family(schemes).items()]
    return Section(say("family.title"), [Paragraph(say("family.lead")), *families])


class _Family:
    """An arc's axes are its own tangent and radius, so the reader's signs do not apply to it."""

    def __init__(self, name: str, style: Style) -> None:
        self._name, self._style, self._wording = name, style, Wording(style.language)
        self._is_circular = "R" in SIZES[name]
        self._axes = SchemeAxes(style, follows_the_signs=not self._is_circular)

    def section(self, schemes: Sequence[ShapedScheme]) -> Section:
        lead: Block = self._sizes_and_axes()
        if self._style.illustrated:
            lead = Beside([lead], family_figure(self._name, self._axes.senses, self._axes.symbols))
        return Section(self._title(f"family.{self._name}", self._name), [lead, *map(self._entry, schemes)])

    def _title(self, key: str, name: str) -> list[str]:
        """A terminal adds the word that picks it on the command line."""
        title = self._wording.word(key)
        return [title if self._style.illustrated else f"{title} ({name})"]

    def _sizes_and_axes(self) -> Paragraph:
        say, axes = self._wording.say, self._axes
        letters = {name: Sym(name) for name in (*free_sizes(self._name), "x", "EI", "EA")}
        sizes = say(f"family.sizes_{self._name}", **letters)
        if self._is_circular:
            return Paragraph([*sizes, " ", *say("family.axes_of_an_arc", **axes.symbols)])
        return Paragraph([*sizes, " ", *say("family.level_axes", **axes.symbols, **axes.ways())])

    def _entry(self, scheme: ShapedScheme) -> Section:
        axes, blocks = self._axes, list[Block]()
        if law := stiffness_law(scheme):
            blocks.append(Paragraph(self._wording.say("family.law", law=law)))
        equations = [
            Equation([axes.symbols[component], axes.signed(formula, component, scheme.action)], numbered=False)
            for component, formula in tip_formulas(scheme).items()
        ]
        blocks.append(Working(equations))
        if self._style.illustrated:
            blocks = [Beside(blocks, shaped_scheme_figure(scheme, axes.sense_of(scheme.action)))]
        return Section(self._title(f"family_scheme.{scheme.name}", scheme.name), blocks)
