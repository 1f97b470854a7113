"""Functions of the abscissa s: their polynomial part, their terms and their derivative."""

from collections.abc import Sequence

from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import apply, cos_sin, pi, sqrt, substitute
from compose.algebra.number import Number
from compose.algebra.polynomials import Polynomial
from compose.algebra.ring import Ring, generators_of, ring_of, symbols_of
from compose.errors import NoClosedForm

S = "s"
SIMPLER_DERIVATIVE = ("log", "atan", "asin", "erf")


class NoIntegral(NoClosedForm):
    def __init__(self, law: Number) -> None:
        self.law = ring_of(law).quote(law) if isinstance(law, Exact) else str(law)
        super().__init__(
            f"No closed form was found for the integral of {self.law}. Give every symbol a number, with "
            "--set NAME=VALUE or under [values], and it is integrated numerically."
            + " For the exponential write exp(...): e is an ordinary symbol."
            * ("e" in symbols_of(law))
        )


def moving_generators(x: Number) -> set[int]:
    """Those that change with s."""
    return {i for i in generators_of(x) if S in x.ring.generators[i].symbols}


def split(x: Number) -> tuple[list[Number], Number]:
    """The coefficients of the polynomial part of `x`, lowest first, and what is left."""
    if not (moving := moving_generators(x)):
        return [x] if x else [], ZERO
    ring = x.ring
    if moving.intersection(ring.used(x.d)):
        return [], x
    below = ring.number(x.d)
    found, rest = {}, ZERO
    for powers, c in ring.collect(x.n, moving).items():
        if all(ring.generators[i].kind == "symbol" for i, _ in powers):
            found[powers[0][1] if powers else 0] = c / below
        else:
            rest += c * ring.from_terms([(powers, ONE)]) / below
    return [found.get(k, ZERO) for k in range(max(found, default=-1) + 1)], rest


def horner(coefficients: Sequence[Number], x: Number, zero: Number = ZERO) -> Number:
    value = zero
    for c in reversed(coefficients):
        value = value * x + c
    return value


def shifted(coefficients: Sequence[Number], origin: Number, sense: int) -> list[Number]:
    """The coefficients in x of the same polynomial, where s = origin + sense·x."""
    result = list(coefficients)
    if origin:
        for i in range(len(result) - 1):
            for j in reversed(range(i, len(result) - 1)):
                result[j] += origin * result[j + 1]
    return result if sense > 0 else [-c if k % 2 else c for k, c in enumerate(result)]


def at(x: Number, s: Number) -> Number:
    return substitute(x, {S: s})


def polynomial_integral(ring: Ring, coefficients: Sequence[Number]) -> Number:
    """From 0 to s."""
    return horner([ZERO, *(c / (k + 1) for k, c in enumerate(coefficients))], ring.symbol(S))


def linear_slope(x: Number) -> Number:
    """None unless `x` is a straight line in s that is not level."""
    coefficients, curve = split(x)
    return coefficients[1] if len(coefficients) == 2 and not curve else None


def divided(ring: Ring, polynomial: Number, divisor: Number) -> tuple[Number, Number]:
    """The quotient and the remainder of two polynomials in s."""
    left, below = split(polynomial)[0], split(divisor)[0]
    quotient: list[Number] = []
    while len(left) >= len(below):
        share = left.pop() / below[-1]
        quotient.insert(0, share)
        for i, c in enumerate(below[:-1], len(left) + 1 - len(below)):
            left[i] -= share * c
    return horner(quotient, ring.symbol(S)), horner(left, ring.symbol(S))


def terms_in_s(x: Number) -> list[tuple[Number, Number]]:
    """`x` as (coefficient free of s, function of s) pairs. Each function is one product over a divisor."""
    moving = moving_generators(x)
    if not moving:
        return [(x, ONE)] if x else []
    ring = x.ring
    below, inner = ring.number(x.d), ONE
    if moving.intersection(ring.used(x.d)):
        below, factors = x.d.factor()
        for factor, count in factors:
            if moving.intersection(ring.used(factor)):
                inner *= ring.number(factor) ** count
            else:
                below *= ring.number(factor) ** count
    return [(c / below, ring.from_terms([(p, ONE)]) / inner) for p, c in ring.collect(x.n, moving).items()]


def as_powers(x: Number) -> tuple[Number, Number, Number, list[Number]] | None:
    """(base, base^k, k, coefficients) if x = base^k · Σ cⱼ·base^j for a base linear in s."""
    odd = [i for i in moving_generators(x) if x.ring.generators[i].kind != "symbol"]
    if len(odd) != 1 or (generator := x.ring.generators[odd[0]]).kind not in ("pow", "sqrt"):
        return None
    base, exponent = generator.args if generator.kind == "pow" else (generator.args[0], ONE / 2)
    slope = linear_slope(base)
    if slope is None or S in symbols_of(exponent):
        return None
    raised = x.ring.element(odd[0])
    for lowered in range(x.d.total_degree() + 1):
        coefficients, rest = split(x * base**lowered / raised)
        if not rest:
            about_root = shifted(coefficients, -at(base, ZERO) / slope, 1)
            scaled = [c / slope**j for j, c in enumerate(about_root)]
            return base, raised / base**lowered, exponent - lowered, scaled
    return None


def derivative(x: Number) -> Number:
    """With respect to s."""
    moving = moving_generators(x)
    if not moving:
        return ZERO
    ring = x.ring
    slopes = {index: _generator_slope(ring, index) for index in moving}
    top, bottom = (_polynomial_slope(ring, p, slopes) for p in (x.n, x.d))
    return (top - x * bottom) / ring.number(x.d)


def _polynomial_slope(ring: Ring, p: Polynomial, slopes: dict[int, Number]) -> Number:
    result = ZERO
    for powers, c in ring.collect(p, slopes.keys()).items():
        for index, exponent in powers:
            lowered = tuple((i, e - (i == index)) for i, e in powers)
            result += c * ring.from_terms([(lowered, ONE * exponent)]) * slopes[index]
    return result


def _generator_slope(ring: Ring, index: int) -> Number:
    generator, own = ring.generators[index], ring.element(index)
    if generator.kind == "symbol":
        return ONE
    x = generator.args[0]
    slope = derivative(x)
    match generator.kind:
        case "pow":
            exponent = generator.args[1]
            growth = derivative(exponent)
            return own * (exponent * slope / x + (growth * apply(ring, "log", x) if growth else ZERO))
        case "sqrt":
            return slope / (2 * own)
        case "cos":
            return -cos_sin(ring, x)[1] * slope
        case "sin":
            return cos_sin(ring, x)[0] * slope
        case "exp":
            return own * slope
        case "log":
            conjugate = _conjugate(x)
            return slope * conjugate / (x * conjugate)
        case "atan":
            return slope / (1 + x * x)
        case "asin":
            return slope / sqrt(ring, 1 - x * x)
        case "erf":
            return 2 * slope * apply(ring, "exp", -x * x) / sqrt(ring, pi(ring))
    raise NoIntegral(own)


def _conjugate(x: Number) -> Number:
    """a − b√c for a + b√c, whose product has no root in s; 1 if `x` is not of that form."""
    roots = [index for index in moving_generators(x) if x.ring.generators[index].kind == "sqrt"]
    if len(roots) != 1 or len(x.d) > 1:
        return ONE
    without_root = x.ring.collect(x.n, roots).get((), ZERO) / x.ring.number(x.d)
    return 2 * without_root - x
