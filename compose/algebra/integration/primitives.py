"""The antiderivative of a law, term by term."""

from contextlib import suppress

from compose.algebra.calculus import (
    NoIntegral,
    S,
    at,
    derivative,
    linear_slope,
    moving_generators,
    polynomial_integral,
    split,
    terms_in_s,
)
from compose.algebra.exact import ZERO, Exact
from compose.algebra.integration.powers import bell_integral, power_integral, root_integral
from compose.algebra.integration.ratios import ratio_integral
from compose.algebra.integration.search import is_promising
from compose.algebra.integration.waves import wave_integral
from compose.algebra.number import Number
from compose.algebra.ring import Ring, symbols_of

# Functions that differentiation makes simpler, so that integration by parts removes them.
_SIMPLER_DERIVATIVE = ("log", "atan", "asin", "erf")


def antiderivative(ring: Ring, x: Number, search: bool = True) -> Number:
    """Without `search`, by our rules alone. Raises NoIntegral if some term has no closed form."""
    coefficients, rest = split(x)
    result = polynomial_integral(ring, coefficients)
    if not rest:
        return result
    for c, shape in terms_in_s(rest):
        if shape not in ring.integrals:
            # A divisor can cancel within one term, and leave a polynomial.
            ring.integrals[shape] = _by_rule(shape) if split(shape)[1] else antiderivative(ring, shape)
        found = ring.integrals[shape]
        if found is None and search and ring.search and is_promising(shape):
            found = ring.search(shape)
        if found is None:
            raise NoIntegral(rest)
        result += c * found
    return result


def integrate(ring: Ring, x: Number, a: Number, b: Number) -> Number:
    if (x, a, b) not in ring.definite_integrals:
        primitive = antiderivative(ring, x)
        try:
            ring.definite_integrals[x, a, b] = at(primitive, b) - at(primitive, a)
        except ZeroDivisionError:
            raise NoIntegral(x) from None
    return ring.definite_integrals[x, a, b]


def _by_rule(shape: Exact) -> Number | None:
    for rule in (wave_integral, power_integral, ratio_integral, root_integral, bell_integral, _by_parts, _by_root):
        # A rule divides by zero where constants hide a special case, such as a double root.
        with suppress(ZeroDivisionError, NoIntegral):
            found = rule(shape)
            if found is not None:
                return found
    return None


def _by_parts(shape: Exact) -> Number | None:
    """∫ r·gᵐ = R·gᵐ − m∫ R·gᵐ⁻¹·g′, where g is a logarithm or the like and R = ∫ r."""
    ring = shape.ring
    chosen = _simplifying(shape)
    if len(chosen) != 1 or chosen[0] in ring.used(shape.d):
        return None
    g = ring.element(chosen[0])
    ((powers, _),) = ring.terms(shape.n)
    m, slope = dict(powers)[chosen[0]], derivative(g)
    primitive, result = antiderivative(ring, shape / g**m, search=False), ZERO
    # A multiple of g within R would go round in a circle, but ∫ gᵐ·g′ is known at once.
    for index in _simplifying(primitive):
        h = ring.element(index)
        parts = ring.collect(primitive.n, {index})
        weight = parts.get(((index, 1),), ZERO) / ring.number(primitive.d)
        ratio = derivative(h) / slope
        if S in symbols_of(weight) | symbols_of(ratio):
            return None
        primitive -= weight * h
        result += weight * ratio * g ** (m + 1) / (m + 1)
    if _simplifying(primitive):
        return None
    return result + primitive * g**m - m * antiderivative(ring, primitive * g ** (m - 1) * slope, search=False)


def _by_root(shape: Exact) -> Number | None:
    """Takes the root of a line as the variable, which turns √s/(1 + s) into a ratio and e^√s into a wave."""
    ring = shape.ring
    roots = _roots_within(shape)
    line = ring.generators[min(roots)].args[0] if len(roots) == 1 else ZERO
    slope = linear_slope(line)
    if slope is None:
        return None
    u = ring.symbol(S)
    changed = at(shape, (u * u - at(line, ZERO)) / slope) * 2 * u / slope
    if _roots_within(changed):
        return None
    return at(antiderivative(ring, changed, search=False), ring.element(min(roots)))


def _roots_within(x: Number) -> set[int]:
    found = set()
    for index in moving_generators(x):
        generator = x.ring.generators[index]
        if generator.kind == "sqrt":
            found.add(index)
        for argument in generator.args:
            found |= _roots_within(argument)
    return found


def _simplifying(x: Number) -> list[int]:
    return sorted(index for index in moving_generators(x) if x.ring.generators[index].kind in _SIMPLER_DERIVATIVE)
