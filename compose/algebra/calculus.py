"""Functions of the abscissa s, taken apart: their polynomial part, their terms, and powers of a line.

A polynomial in s is a list of its coefficients, the lowest power first.
"""

from collections.abc import Container, Sequence
from typing import NamedTuple

from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import substitute
from compose.algebra.number import Number
from compose.algebra.polynomials import Polynomial
from compose.algebra.ring import Ring, generators_of, ring_of, symbols_of
from compose.errors import NoClosedForm
from compose.messages import Message, joined

S = "s"


class NoIntegral(NoClosedForm):
    """A law has no closed integral that we can find."""

    def __init__(self, law: Number) -> None:
        self.law = ring_of(law).quote(law) if isinstance(law, Exact) else str(law)
        message = Message(
            "No closed form was found for the integral of {law}. "
            "Give every symbol a number, with --set NAME=VALUE or under [values], and it is integrated numerically.",
            law=self.law,
        )
        if "e" in symbols_of(law):
            hint = Message("For the exponential write exp(...): e is an ordinary symbol.")
            message = joined(" ", [message, hint])
        super().__init__(message)


class PowerLaw(NamedTuple):
    """base^exponent · Σ cⱼ·base^j, for a base linear in s."""

    base: Number
    raised: Number  # base^exponent
    exponent: Number
    coefficients: list[Number]


def moving_generators(x: Number) -> set[int]:
    """Those that change with s."""
    if not isinstance(x, Exact):
        return set()
    return {index for index in generators_of(x) if S in x.ring.generators[index].symbols}


def varies(x: Number) -> bool:
    """Whether it changes with s."""
    return isinstance(x, Exact) and bool(moving_generators(x))


def moving_functions(x: Exact) -> list[int]:
    """The generators that change with s, other than s itself."""
    return sorted(index for index in moving_generators(x) if x.ring.generators[index].kind != "symbol")


def moving_of_kind(x: Number, kinds: Container[str]) -> list[int]:
    if not isinstance(x, Exact):
        return []
    return [index for index in moving_functions(x) if x.ring.generators[index].kind in kinds]


def moving_factors(ring: Ring, polynomial: Polynomial) -> list[tuple[Number, int]]:
    """Its factors that change with s, each with its exponent."""
    _, factors = polynomial.factor()
    numbers = [(ring.number(factor), int(count)) for factor, count in factors]
    return [(factor, count) for factor, count in numbers if varies(factor)]


def at(x: Number, s: Number) -> Number:
    return substitute(x, {S: s})


def split(x: Number) -> tuple[list[Number], Number]:
    """The polynomial part of `x`, and what is left."""
    if not x:
        return [], ZERO
    moving = moving_generators(x)
    if not isinstance(x, Exact) or not moving:
        return [x], ZERO
    ring = ring_of(x)
    if moving.intersection(ring.used(x.d)):
        return [], x
    denominator = ring.number(x.d)
    by_degree: dict[int, Number] = {}
    rest = ZERO
    for powers, c in ring.collect(x.n, moving).items():
        if all(ring.generators[index].kind == "symbol" for index, _ in powers):
            degree = sum(exponent for _, exponent in powers)
            by_degree[degree] = c / denominator
        else:
            rest += c * ring.from_powers(powers) / denominator
    highest = max(by_degree, default=-1)
    return [by_degree.get(degree, ZERO) for degree in range(highest + 1)], rest


def polynomial_part(x: Number) -> list[Number]:
    coefficients, _ = split(x)
    return coefficients


def is_polynomial(x: Number) -> bool:
    _, rest = split(x)
    return not rest


def linear_slope(x: Number) -> Number | None:
    """None unless `x` is a straight line in s that is not level."""
    coefficients, curve = split(x)
    if curve or len(coefficients) != 2:
        return None
    _, slope = coefficients
    return slope


def horner(coefficients: Sequence[Number], x: Number, zero: Number = ZERO) -> Number:
    """The polynomial's value at x."""
    value = zero
    for c in reversed(coefficients):
        value = value * x + c
    return value


def shifted(coefficients: Sequence[Number], origin: Number, sense: int) -> list[Number]:
    """The coefficients in x of the same polynomial, where s = origin + sense·x."""
    result = list(coefficients)
    if origin:
        # Each round of Horner's scheme settles one more coefficient, from the lowest up.
        for settled in range(len(result) - 1):
            for degree in reversed(range(settled, len(result) - 1)):
                result[degree] += origin * result[degree + 1]
    if sense <= 0:
        for odd_degree in range(1, len(result), 2):
            result[odd_degree] = -result[odd_degree]
    return result


def polynomial_integral(ring: Ring, coefficients: Sequence[Number]) -> Number:
    """From 0 to s."""
    integrated = [c / (degree + 1) for degree, c in enumerate(coefficients)]
    return horner([ZERO, *integrated], ring.symbol(S))


def divided(ring: Ring, polynomial: Number, divisor: Number) -> tuple[Number, Number]:
    """The quotient and the remainder of two polynomials in s, by long division."""
    remainder = polynomial_part(polynomial)
    *lower, leading = polynomial_part(divisor)
    quotient: list[Number] = []
    while len(remainder) > len(lower):
        share = remainder.pop() / leading
        quotient.insert(0, share)
        for degree, c in enumerate(lower, start=len(remainder) - len(lower)):
            remainder[degree] -= share * c
    s = ring.symbol(S)
    return horner(quotient, s), horner(remainder, s)


def terms_in_s(x: Number) -> list[tuple[Number, Number]]:
    """`x` as (coefficient free of s, function of s) pairs. Each function is one product over a divisor."""
    if not x:
        return []
    moving = moving_generators(x)
    if not isinstance(x, Exact) or not moving:
        return [(x, ONE)]
    ring = ring_of(x)
    constant, divisor = _parts_of_denominator(x, moving)
    return [(c / constant, ring.from_powers(powers) / divisor) for powers, c in ring.collect(x.n, moving).items()]


def _parts_of_denominator(x: Exact, moving: set[int]) -> tuple[Number, Number]:
    """Its factor that is free of s, and the other."""
    ring = ring_of(x)
    constant, divisor = ring.number(x.d), ONE
    if moving.intersection(ring.used(x.d)):
        constant, factors = x.d.factor()
        for factor, count in factors:
            if moving.intersection(ring.used(factor)):
                divisor *= ring.number(factor) ** count
            else:
                constant *= ring.number(factor) ** count
    return constant, divisor


def net_degree(x: Exact, index: int) -> int:
    """Of that generator: above the line, less below it."""
    above, below = (max(dict(powers).get(index, 0) for powers, _ in ring_of(x).terms(part)) for part in (x.n, x.d))
    return above - below


def as_powers(x: Number) -> PowerLaw | None:
    """None unless `x` is a sum of powers of one line in s, whose exponents differ by whole numbers."""
    if not isinstance(x, Exact) or len(moving_functions(x)) != 1:
        return None
    ring = ring_of(x)
    (index,) = moving_functions(x)
    generator = ring.generators[index]
    if generator.kind not in ("pow", "sqrt"):
        return None
    base, exponent = generator.argument, generator.exponent
    slope = linear_slope(base)
    if slope is None or S in symbols_of(exponent):
        return None
    times = net_degree(x, index)  # 2 in the square of a moment; −1 where that is divided by a stiffness
    raised, exponent = ring.element(index) ** times, exponent * times
    # Whole powers of the base in the denominator lower the exponent.
    for lowered in range(x.d.total_degree() + 1):
        in_s, rest = split(x * base**lowered / raised)
        if not rest:
            about_root = shifted(in_s, -at(base, ZERO) / slope, 1)
            in_base = [c / slope**degree for degree, c in enumerate(about_root)]
            return PowerLaw(base, raised / base**lowered, exponent - lowered, in_base)
    return None
