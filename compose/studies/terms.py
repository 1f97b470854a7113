"""A law as a sum of simple terms: powers of s, partial fractions, and those times sines or logarithms."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from compose.algebra.calculus import (
    S,
    divided,
    is_polynomial,
    moving_factors,
    moving_functions,
    polynomial_part,
    terms_in_s,
    varies,
)
from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import ONE, ZERO, Exact, rational
from compose.algebra.number import Number
from compose.algebra.ring import Ring, ring_of
from compose.studies.profile import Profile

_NOISE = 1e-12  # of the largest law of its kind
_PROBES = (0.13, 0.47, 0.89)  # shares of a stretch; uneven, so that no symmetry puts them all on roots


class Term(NamedTuple):
    """A constant times a function of s."""

    coefficient: Number
    function: Number


def terms_of(law: Number) -> list[Term]:
    """The polynomial comes first, from its lowest power."""
    if not (isinstance(law, Exact) and varies(law)):
        return [Term(law, ONE)] if law else []
    ring, functions = ring_of(law), moving_functions(law)
    if set(functions) & set(ring.used(law.d)):
        return [Term(*term) for term in terms_in_s(law)]
    found = []
    for powers, above in sorted(ring.collect(law.n, functions).items()):
        for coefficient, simple in _partial_fractions(ring, above / ring.number(law.d)):
            found.append(Term(coefficient, simple * ring.from_powers(powers)))
    return found


def _partial_fractions(ring: Ring, ratio: Number) -> list[Term]:
    """Over the powers of the divisor, if it has one factor; else over the whole of it."""
    _, below = ring.fraction(ratio)
    factors = factors_below(ratio)
    divisor, count = factors[0] if len(factors) == 1 else (ring.number(below), 1 if factors else 0)
    whole, fractions = ratio * divisor**count, list[Term]()
    for power in range(count, 0, -1):
        whole, remainder = divided(ring, whole, divisor)
        fractions[:0] = _powers_of_s(ring, remainder, 1 / divisor**power)
    return [*_powers_of_s(ring, whole, ONE), *fractions]


def factors_below(x: Number) -> list[tuple[Number, int]]:
    """Those of its denominator that are polynomials in s, each with its exponent."""
    if not isinstance(x, Exact):
        return []
    return [(factor, count) for factor, count in moving_factors(ring_of(x), x.d) if is_polynomial(factor)]


def _powers_of_s(ring: Ring, polynomial: Number, factor: Number) -> Iterator[Term]:
    for power, coefficient in enumerate(polynomial_part(polynomial)):
        if coefficient:
            yield Term(coefficient, ring.symbol(S) ** power * factor)


def probes(a: Number, b: Number, values: Values) -> list[float]:
    """A few abscissas inside a stretch."""
    start, end = approximate(a, values), approximate(b, values)
    return [start + share * (end - start) for share in _PROBES]


def size_of(term: Term, abscissas: Sequence[float], values: Values) -> float:
    sizes = [abs(approximate(term.function, {**values, S: rational(s)})) for s in abscissas]
    return abs(approximate(term.coefficient, values)) * max(sizes)


def tidied(law: Profile) -> Profile:
    """A sum of curves may have become a polynomial."""
    return Profile(law.model, law.coefficients) + Profile.of(law.model, law.curve) if law.curve else law


def without_small_terms(laws: Sequence[Profile], scales: Sequence[Number], a: Number, b: Number) -> list[Profile]:
    """On the numeric path, terms that should cancel leave the rounding. The `scales` give the laws one dimension."""
    laws = [tidied(law) for law in laws]
    if not laws[0].model.numeric:
        return list(laws)
    abscissas, weights = probes(a, b, {}), [approximate(scale) for scale in scales]
    largest = max(weight * abs(law.sampled({})(s)) for law, weight in zip(laws, weights) for s in abscissas)
    return [_above(law, _NOISE * largest / weight, abscissas) for law, weight in zip(laws, weights)]


def _above(law: Profile, noise: float, abscissas: Sequence[float]) -> Profile:
    if law.has_formula:
        terms = terms_of(law.expression)
        kept = [term for term in terms if size_of(term, abscissas, {}) > noise]
        if len(kept) < len(terms):
            law = Profile.of(law.model, sum((c * function for c, function in kept), ZERO))
    return replace(law, noise=noise)
