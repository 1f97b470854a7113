"""An integral in the form that a student integrates: its constant factor in front, and plain terms inside."""

from collections.abc import Sequence
from contextlib import suppress
from functools import reduce
from math import gcd, lcm

from flint import fmpq

from compose.algebra.calculus import S, moving_functions, terms_in_s, varies
from compose.algebra.evaluate import approximate
from compose.algebra.exact import Exact
from compose.algebra.functions import substitute
from compose.algebra.integration.waves import is_wave
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.printing.formula import Formula, Integral, Neg, Ratio, Sym, add, multiply, negate
from compose.render.running import in_letter
from compose.render.voice import Voice

_MOST_TERMS = 6
_LONGEST_COEFFICIENT = 14  # bits. The terms may nearly cancel, so they are printed whole or not at all.
_LONGEST_IN_SYMBOLS = 2  # terms


def term_by_term_integral(
    voice: Voice, integrand: Number, letter: Sym, limits: Sequence[Formula], over: Formula | None = None
) -> Formula | None:
    """Of an integrand in s, with a factor `over` below the line. None unless it is a few powers, sines and cosines."""
    if voice.in_numbers:
        with suppress(ZeroDivisionError):
            integrand = substitute(integrand, voice.model.symbols.values)
    terms = terms_in_s(integrand)
    if not (varies(integrand) and len(terms) <= _MOST_TERMS and all(_is_plain(shape) for _, shape in terms)):
        return None
    ring = voice.model.ring
    common = _common_factor(ring, [coefficient for coefficient, _ in terms])
    if not all(_is_short(ring, coefficient / common) for coefficient, _ in terms):
        return None
    in_order = sorted(terms, key=lambda term: approximate(term[1], {S: fmpq(1, 2)}), reverse=True)
    shown = [voice.printed(coefficient / common * shape, rounded=False) for coefficient, shape in in_order]
    signs = {isinstance(term, Neg) for term in shown}
    if signs == {True} or len(signs) == 2 and voice.order.best_sign(common) == -1:
        common, shown = -common, list(map(negate, shown))
    first = next(i for i, term in enumerate(shown) if not isinstance(term, Neg))
    inside = add(shown[first], *shown[:first], *shown[first + 1 :])
    return _times(voice.number(common), over, Integral(in_letter(inside, letter), letter, *limits))


def _is_plain(shape: Number) -> bool:
    if not isinstance(shape, Exact):
        return True
    return is_wave(shape) if moving_functions(shape) else len(shape.d) == 1


def _common_factor(ring: Ring, coefficients: Sequence[Number]) -> Number:
    """Which leaves polynomials with whole coefficients."""
    numerators, denominators = zip(*map(ring.fraction, coefficients))
    above = reduce(lambda a, b: a.gcd(b), numerators)
    below = reduce(lambda a, b: a * b / a.gcd(b), denominators)
    common = ring.number(above) / ring.number(below)
    rationals = [c for coefficient in coefficients for c in ring.fraction(coefficient / common)[0].coeffs()]
    return common * fmpq(gcd(*(int(c.p) for c in rationals)), lcm(*(int(c.q) for c in rationals)))


def _is_short(ring: Ring, coefficient: Number) -> bool:
    numerator, _ = ring.fraction(coefficient)
    is_small = all(c.height_bits() <= _LONGEST_COEFFICIENT for c in numerator.coeffs())
    return is_small and len(numerator) <= _LONGEST_IN_SYMBOLS


def _times(factor: Formula, over: Formula | None, integral: Formula) -> Formula:
    if isinstance(factor, Neg):
        return Neg(_times(factor.inner, over, integral))
    if over and isinstance(factor, Ratio):
        return multiply(Ratio(factor.top, multiply(factor.bottom, over)), integral)
    return multiply(Ratio(factor, over) if over else factor, integral)
