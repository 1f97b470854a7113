"""Laws along a segment as a book writes them: in the reader's signs, power by power, with the stiffness taken out."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import prod
from typing import NamedTuple

from flint import fmpq

from compose.algebra.calculus import S, varies
from compose.algebra.exact import Exact, Monomial, rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.curves import Arc
from compose.model.segments import Segment
from compose.model.units import FLEXURAL, FORCE
from compose.printing.formula import (
    NOUGHT,
    UNIT,
    Formula,
    Neg,
    Num,
    Product,
    Ratio,
    Sum,
    Sym,
    add,
    multiply,
    negate,
    relation,
)
from compose.printing.text import PLAIN
from compose.render.document import Paragraph, Span, Text
from compose.render.narration.phrases import first_of
from compose.render.narration.positions import position, variable, variables
from compose.render.narration.shaped_text import shaped_law
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.amount import Amount
from compose.studies.profile import Profile
from compose.studies.stretch import Stretch
from compose.studies.terms import terms_of

_SHORT = 44  # characters of plain text: a formula that fits a table's cell
_MAX_SHORT_TERMS = 12  # one of more terms need not be printed to be found long
_DIMENSION_OF_STIFFNESS = {"EI": FLEXURAL, "EA": FORCE}
_SLOPING_LETTERS = {"u": "zeta", "v": "eta"}
_LARGEST_DIVISOR = 6  # that integrating a constant three times brings
_MAX_NAMED = 8  # segments in one sentence


class Shown(NamedTuple):
    """The reader's symbol for one of the engine's laws, and what that law is multiplied by to match it."""

    symbol: Sym
    sign: int


class Factor(NamedTuple):
    """A stiffness that stands before a displacement, to clear the denominators of its law."""

    formula: Formula
    value: Number

    def before(self, symbol: Formula) -> Formula:
        return multiply(self.formula, symbol)


def is_short(voice: Voice, x: Number, characters: int = _SHORT) -> bool:
    if isinstance(x, Exact) and len(x.n) + len(x.d) > _MAX_SHORT_TERMS and symbols_of(x):
        return False
    return len(PLAIN.write(voice.formula(x))) <= characters


def constants_of(stretch: Stretch, law: Profile) -> Sequence[Number]:
    """The coefficients that its formula is written with."""
    if stretch.segment.is_prismatic or not law.has_formula:
        return law.coefficients
    return [term.coefficient for term in terms_of(law.expression)]


def primed(symbol: Sym, count: int = 1) -> Sym:
    return replace(symbol, name=symbol.name + "′" * count)


def signed(sign: int, formula: Formula) -> Formula:
    return formula if sign > 0 else negate(formula)


def multiple(letter: Formula, formula: Formula) -> Formula:
    """A constant or a redundant times what it multiplies: C₁s²/2, with any sign in front."""
    match formula:
        case Neg(inner) if not isinstance(inner, Sum):
            return negate(multiple(letter, inner))
        case Neg(inner):
            return negate(multiply(letter, inner))
        case Sum(terms):
            return add(*(multiple(letter, term) for term in terms))
        case Ratio(top, bottom) if not isinstance(top, Sum):
            return Ratio(multiple(letter, top), bottom)
        case Num():
            return NOUGHT if formula == NOUGHT else multiply(formula, letter)
        case Product((Num() as number, *rest)):
            return multiply(number, letter, *rest)
    return multiply(letter, formula)


class LawText:
    """Of one document. If any of the `samples` is long and the symbols have values, all laws are in numbers."""

    def __init__(self, voice: Voice, samples: Iterable[Number] = ()) -> None:
        self.voice, self.model = voice, voice.model
        if voice.has_all_values and not voice.style.full:
            voice.in_numbers = not all(is_short(voice, x) for x in samples)
        self._lettered: dict[Formula, Formula] = {}  # the stiffnesses that were given a letter, with their values

    def shown(self, segment: Segment, name: str) -> Shown:
        """On a level or upright segment a displacement is the plane's own u or v, whichever way s runs."""
        voice, axes = self.voice, segment.end_at(segment.start).axes
        if name not in _SLOPING_LETTERS:
            return Shown(voice.symbol(name), voice.sense(name))
        assert segment.is_straight, "the displacements of a curve are shown in x and y"
        way = axes.along if name == "u" else axes.across
        if not way.y:
            return Shown(voice.symbol("ux"), self._sign(way.x))
        if not way.x:
            return Shown(voice.symbol("uy"), self._sign(way.y) * voice.sense("uy"))
        sign = 1 if name == "u" else self._sign(way.y) * voice.sense("uy")
        return Shown(voice.letter(_SLOPING_LETTERS[name]), sign)

    def _sign(self, x: Number) -> int:
        if isinstance(x, float):
            return 1 if x > 0 else -1
        return self.voice.order.best_sign(x) or 1

    def factor(self, segment: Segment, name: str) -> Factor:
        """EI for a deflection or a rotation, and EA for a displacement along the axis."""
        keys = {"u": ("EA", "EI"), "v": ("EI",), "rz": ("EI",), "ux": ("EI",), "uy": ("EI",)}.get(name, ())
        key = next((key for key in keys if key in segment.stiffness and (key == "EA" or not segment.bar)), None)
        if key is None:
            return Factor(UNIT, self.model.one)
        value = segment.stiffness[key]
        if varies(value):
            return self._factor_of_a_taper(value)
        if type(value) is Monomial and symbols_of(value) and not segment.section:
            formula = self.voice.formula(value)
            if not self.voice.in_numbers or formula == Sym(key, own=True):
                return Factor(formula, value)
        others = [
            other.stiffness.get(key, value) for other in self.model.segments.values() if key == "EA" or not other.bar
        ]
        is_common = all(other == value for other in others) and not self.voice.is_users(key)
        letter = Sym(key) if is_common else Sym(key, segment.name)
        is_in_the_statement = self.voice.style.illustrated and is_common and not symbols_of(value)
        if not is_in_the_statement:
            self._lettered[letter] = self.voice.brief(Amount(value, _DIMENSION_OF_STIFFNESS[key]))
        return Factor(letter, value)

    def _factor_of_a_taper(self, law: Number) -> Factor:
        """Only a constant can stand before a law: the user's EI0 or E, if the stiffness is a multiple of it."""
        ring = self.model.ring
        names = sorted(symbols_of(law) & ring.trailing.keys())
        constant = prod((ring.symbol(name) for name in names), start=self.model.one)
        if not names or self.voice.in_numbers or symbols_of(law / constant) & set(names):
            return Factor(UNIT, self.model.one)
        return Factor(self.voice.formula(constant), constant)

    def law(self, segment: Segment, law: Profile, factor: Number, fractions: bool = False) -> Formula:
        """On a segment of any shape, times the factor."""
        if segment.is_prismatic or segment.is_straight and not law.curve:
            return self.polynomial(law, factor, fractions)
        return shaped_law(self.voice, segment, (law * factor).expression)

    def polynomial(self, law: Profile, factor: Number, fractions: bool = False) -> Formula:
        """The law times the factor, lowest power first. `fractions` keeps an s³/6 even among decimals."""
        s, law = self.model.ring.symbol(S), law * factor
        exact = [rational(c) if isinstance(c, float) else c for c in law.coefficients]
        terms = []
        for power, c in enumerate(exact):
            if not c:
                continue
            term = c * s**power
            is_fraction = fractions and isinstance(c, fmpq) and abs(c.p) == 1 and c.q <= _LARGEST_DIVISOR
            terms.append(self.voice.printed(term, rounded=False) if is_fraction else self.voice.number(term))
        return add(*terms, self.voice.number(law.curve))

    def conventions(self, segments: Sequence[Segment], names: Sequence[str] | None) -> Paragraph:
        """What s and the displacements among the `names` are, unless those are None. Call it after writing the laws."""
        voice, segments = self.voice, list(dict.fromkeys(segments))
        straight = [segment for segment in segments if segment.is_straight]
        sentences = [*self._abscissa(straight, is_all=straight == segments), *variables(voice, segments)]
        if names is not None:
            sentences += self._on_slopes(straight, names)
        if self._lettered:
            values = [[relation(letter, "=", value)] for letter, value in self._lettered.items()]
            sentences.append(voice.say("laws.stiffness", list=joined(values[:_MAX_NAMED])))
        return Paragraph(joined(sentences, " "))

    def _abscissa(self, segments: Sequence[Segment], is_all: bool) -> list[Text]:
        voice = self.voice
        if is_all and len(segments) != 1 and all(one.name.startswith(one.start.name) for one in segments):
            return [voice.say("laws.abscissa", s=Sym(S))]
        starts = [voice.say("laws.start", segment=one.name, node=one.start.name) for one in segments[:_MAX_NAMED]]
        return [voice.say("laws.abscissa_from", s=Sym(S), list=first_of(starts, len(segments)))] if segments else []

    def _on_slopes(self, segments: Sequence[Segment], names: Sequence[str]) -> list[Text]:
        voice = self.voice
        along, across = (voice.letter(letter) for letter in _SLOPING_LETTERS.values())
        by_side: dict[int, list[Text]] = {}
        for segment in segments:
            symbol, sign = self.shown(segment, "v")
            if symbol == across:
                by_side.setdefault(sign, []).append([segment.name])
        sentences: list[Text] = []
        for sign, on_side in by_side.items():
            key = "laws.across_left" if sign > 0 else "laws.across_right"
            sentences.append(voice.say(key, segments=joined(on_side), v=across, s=Sym(S)))
        if sentences and "u" in names:
            sentences.append(voice.say("laws.along", u=along, s=Sym(S)))
        return sentences

    def stretch(self, segment: Segment, a: Number, b: Number) -> list[Span]:
        """The segment's name, with the range of s if that is only a part of it."""
        if not a and b == segment.length:
            return [segment.name]
        if isinstance(segment.shape, Arc):
            low, high = (position(self.voice, segment, Amount(s, None)) for s in (a, b))
            return [segment.name, ", ", relation(low, "≤", variable(self.voice, segment), "≤", high)]
        return [segment.name, ", ", relation(self.voice.number(a), "≤", Sym(S), "≤", self.voice.number(b))]
