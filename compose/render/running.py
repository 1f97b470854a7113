"""Formulas in a running variable: the abscissa of a taper or a parabola, or the angle along an arc."""

import math
from collections.abc import Callable

from flint import fmpq

from compose.algebra.calculus import S, at, moving_factors, moving_functions, moving_generators, polynomial_part, varies
from compose.algebra.evaluate import approximate
from compose.algebra.exact import ZERO, Exact, rational
from compose.algebra.functions import pi
from compose.algebra.number import Number
from compose.algebra.ring import ring_of, symbols_of
from compose.model.curves import Arc
from compose.model.segments import Segment
from compose.model.standin import stand_ins
from compose.printing.formula import (
    UNIT,
    Call,
    Formula,
    Held,
    Neg,
    Product,
    Ratio,
    Sum,
    Sym,
    add,
    multiply,
    negate,
    with_symbols,
)
from compose.render.voice import Voice
from compose.trace.steps import Cantilever

_SHORT_FRACTION = 13  # bits, above and below together
_NOISE = 1e-11  # of the largest term


def running_letter(voice: Voice, segment: Segment) -> Sym:
    return voice.letter("angle" if isinstance(segment.shape, Arc) else "x")


def is_measured_from_clamp(cantilever: Cantilever) -> bool:
    """Else it is from the tip. An angle from a level or an upright radius gives each lever arm one cosine or sine."""
    shape = cantilever.segment.shape
    tip, clamp = (shape.axes_at(s) for s in (cantilever.tip, cantilever.clamp))
    return isinstance(shape, Arc) and tip.is_sloping and not clamp.is_sloping


def differential(letter: Sym) -> Formula:
    return Call("d", letter)


def in_letter(formula: Formula, letter: Sym) -> Formula:
    """With that letter in place of s."""
    return with_symbols(formula, lambda symbol: letter if symbol.name == S and symbol.own else symbol)


def without_leading_minus(formula: Formula) -> Formula:
    """R(1 − cos φ), and not −R(cos φ − 1)."""
    return isinstance(formula, Neg) and _with_a_bracket_turned(formula.inner) or formula


def _with_a_bracket_turned(formula: Formula) -> Formula | None:
    match formula:
        case Sum(terms) if any(isinstance(term, Neg) for term in terms):
            return Sum(tuple(sorted(map(negate, terms), key=lambda term: isinstance(term, Neg))))
        case Ratio(top, bottom):
            turned = _with_a_bracket_turned(top)
            return turned and Ratio(turned, bottom)
        case Product(factors):
            for index, factor in enumerate(factors):
                if turned := _with_a_bracket_turned(factor):
                    return Product((*factors[:index], turned, *factors[index + 1 :]))
    return None


def without_noise(voice: Voice, law: Number, extent: Number) -> Number:
    """On the numeric path, terms that should cancel leave a trace of the rounding."""
    if not (voice.model.numeric and isinstance(law, Exact) and varies(law)):
        return law
    ring = ring_of(law)
    terms = [c * ring.from_powers(powers) for powers, c in ring.collect(law.n, moving_generators(law)).items()]
    somewhere = dict.fromkeys(symbols_of(law), rational(extent) * 5 / 7)
    sizes = [abs(approximate(term, somewhere)) for term in terms]
    return sum((term for term, size in zip(terms, sizes) if size > _NOISE * max(sizes)), ZERO) / ring.number(law.d)


def radians(voice: Voice, angle: Number) -> Formula:
    """A whole number of degrees is a fraction of π, also in a document of decimals."""
    degrees = whole_degrees_in(voice, angle)
    if degrees is None:
        return voice.number(angle)
    return voice.printed(pi(voice.model.ring) * fmpq(degrees, 180), rounded=False)


def whole_degrees_in(voice: Voice, angle: Number) -> int | None:
    angle = voice.valued(angle)
    if symbols_of(angle):
        return None
    degrees = math.degrees(approximate(angle))
    return round(degrees) if math.isclose(degrees, round(degrees), rel_tol=_NOISE) else None


def as_a_taper(voice: Voice, law: Number, extent: Number, *, with_values: bool = True) -> Formula:
    """A stiffness or a size as a book writes it: its value at the thinner end, times brackets, as in EI·(1 + s/L)³."""
    size, brackets = taper_factors(voice, law, extent, with_values=with_values)
    shown = voice.number(size) if with_values else voice.formula(size)
    if brackets and shown != UNIT:
        shown = Held(shown)  # With no dot, EI(1 + x) would read as a function.
    return multiply(shown, *brackets)


def taper_factors(
    voice: Voice, law: Number, extent: Number, *, with_values: bool = True
) -> tuple[Number, list[Formula]]:
    """That value, and the brackets. A law that is no polynomial stays whole, with none."""
    show = voice.number if with_values else voice.formula
    if not (isinstance(law, Exact) and varies(law)) or moving_functions(law):
        return law, []
    ring, extent = ring_of(law), rational(extent)
    if varies(ring.number(law.d)):
        return law, []
    brackets: list[Formula] = []
    for factor, count in moving_factors(ring, law.n):
        scaled = one_at_the_thin_end(voice, factor, extent)
        law /= scaled**count
        bracket = term_by_term(voice, without_noise(voice, scaled, extent), show)
        brackets.append(bracket if count == 1 else bracket**count)
    return law, brackets


def term_by_term(voice: Voice, polynomial: Number, show: Callable[[Number], Formula]) -> Formula:
    s = voice.model.ring.symbol(S)
    terms = [(c, c * s**k) for k, c in enumerate(polynomial_part(polynomial)) if c]
    return add(*(voice.printed(term, rounded=False) if _is_recurring(c) else show(term) for c, term in terms))


def _is_recurring(c: Number) -> bool:
    """A short fraction with no short decimal: x/12, and not 0.08333·x."""
    return isinstance(c, fmpq) and (c.p * c.q).bit_length() <= _SHORT_FRACTION and (10**6 * c).q != 1


def one_at_the_thin_end(voice: Voice, factor: Number, extent: Number) -> Number:
    """Scaled to that; or to 1 at the other end, if it falls to zero."""
    values = stand_ins(voice.model, voice.order)
    ends = sorted((at(factor, ZERO), at(factor, extent)), key=lambda end: abs(approximate(end, values)))
    smaller, larger = (abs(approximate(end, values)) for end in ends)
    if not larger:
        return factor
    return factor / (ends[0] if smaller > _NOISE * larger else ends[1])
