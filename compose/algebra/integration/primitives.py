"""The antiderivative of a law, term by term. A shape is one such term without its constant coefficient."""

from contextlib import suppress

from compose.algebra.calculus import (
    NoIntegral,
    S,
    at,
    is_polynomial,
    linear_slope,
    moving_functions,
    moving_of_kind,
    polynomial_integral,
    split,
    terms_in_s,
)
from compose.algebra.derivatives import SIMPLER_DERIVATIVE, derivative
from compose.algebra.exact import ZERO, Exact
from compose.algebra.integration.powers import bell_integral, power_integral, root_integral
from compose.algebra.integration.ratios import ratio_integral
from compose.algebra.integration.search import is_promising
from compose.algebra.integration.waves import wave_integral
from compose.algebra.number import Number
from compose.algebra.ring import Ring, ring_of, symbols_of


def antiderivative(ring: Ring, x: Number, search: bool = True) -> Number:
    """Without `search`, by our rules alone. Raises NoIntegral if some term has no closed form."""
    coefficients, rest = split(x)
    result = polynomial_integral(ring, coefficients)
    for c, shape in terms_in_s(rest):
        if shape not in ring.integrals:
            ring.integrals[shape] = _by_rule(ring, shape)
        found = ring.integrals[shape]
        if found is None and search:
            found = _by_search(ring, shape)
        if found is None:
            raise NoIntegral(rest)
        result += c * found
    return result


def integrate(ring: Ring, x: Number, a: Number, b: Number) -> Number:
    """Over s from a to b."""
    if (x, a, b) not in ring.definite_integrals:
        primitive = antiderivative(ring, x)
        try:
            ring.definite_integrals[x, a, b] = at(primitive, b) - at(primitive, a)
        except ZeroDivisionError:
            raise NoIntegral(x) from None
    return ring.definite_integrals[x, a, b]


def _by_rule(ring: Ring, shape: Number) -> Number | None:
    if not isinstance(shape, Exact) or is_polynomial(shape):  # A divisor can cancel within one term.
        return antiderivative(ring, shape)
    for rule in (wave_integral, power_integral, ratio_integral, root_integral, bell_integral, _by_parts, _by_root):
        # A rule divides by zero where constants hide a special case, such as a double root.
        with suppress(ZeroDivisionError, NoIntegral):
            found = rule(shape)
            if found is not None:
                return found
    return None


def _by_search(ring: Ring, shape: Number) -> Number | None:
    if ring.search and isinstance(shape, Exact) and is_promising(shape):
        return ring.search(shape)
    return None


def _by_parts(shape: Exact) -> Number | None:
    """∫ r·gᵐ = R·gᵐ − m∫ R·gᵐ⁻¹·g′, where g is a logarithm or the like and R = ∫ r."""
    ring = ring_of(shape)
    candidates = moving_of_kind(shape, SIMPLER_DERIVATIVE)
    if len(candidates) != 1:
        return None
    (chosen,) = candidates
    if chosen in ring.used(shape.d):
        return None
    g = ring.element(chosen)
    powers, _ = ring.only_term(shape.n)
    m = dict(powers)[chosen]
    slope = derivative(g)
    primitive = antiderivative(ring, shape / g**m, search=False)
    result = ZERO
    # A term of R that grows as g does would go round in a circle, but ∫ gᵐ·g′ is known at once.
    for index in moving_of_kind(primitive, SIMPLER_DERIVATIVE):
        h = ring.element(index)
        weight = _coefficient_of(ring, index, primitive)
        ratio = derivative(h) / slope
        if S in symbols_of(weight) | symbols_of(ratio):
            return None
        primitive -= weight * h
        result += weight * ratio * g ** (m + 1) / (m + 1)
    if moving_of_kind(primitive, SIMPLER_DERIVATIVE):
        return None
    result += primitive * g**m
    return result - m * antiderivative(ring, primitive * g ** (m - 1) * slope, search=False)


def _coefficient_of(ring: Ring, index: int, x: Number) -> Number:
    """Of that generator's first power."""
    n, d = ring.fraction(x)
    first_power = ((index, 1),)
    return ring.collect(n, {index}).get(first_power, ZERO) / ring.number(d)


def _by_root(shape: Exact) -> Number | None:
    """Takes the root of a line as the variable, which turns √s/(1 + s) into a ratio and e^√s into a wave."""
    ring = ring_of(shape)
    roots = _roots_within(shape)
    if len(roots) != 1:
        return None
    (root,) = roots
    line = ring.generators[root].argument
    slope = linear_slope(line)
    if slope is None:
        return None
    u = ring.symbol(S)  # the new variable borrows the name of the old
    changed = at(shape, (u * u - at(line, ZERO)) / slope) * 2 * u / slope
    if _roots_within(changed):
        return None
    return at(antiderivative(ring, changed, search=False), ring.element(root))


def _roots_within(x: Number) -> set[int]:
    """The square roots that change with s, also those inside other functions."""
    if not isinstance(x, Exact):
        return set()
    found = set(moving_of_kind(x, {"sqrt"}))
    for index in moving_functions(x):
        for argument in x.ring.generators[index].args:
            found |= _roots_within(argument)
    return found
