"""Polynomials in the abscissa s, and integrals of anything else that depends on it."""

import sys
import time
from collections.abc import Sequence

from compose.algebra.exact import ONE, ZERO, Exact, Number
from compose.algebra.functions import substitute
from compose.algebra.ring import Ring, generators_of, symbols_of
from compose.errors import ModelError, NoClosedForm

S = "s"
_PATIENCE = 4.0  # seconds that SymPy gets for one term


class NoIntegral(NoClosedForm):
    def __init__(self, law: Number) -> None:
        self.law = law
        super().__init__(
            f"No closed form was found for the integral of {law}. Give every symbol a number, with "
            "--set NAME=VALUE or under [values], and it is integrated numerically."
            + " For the exponential write exp(...): e is an ordinary symbol."
            * ("e" in symbols_of(law))
        )


def _moving(x: Exact) -> set[int]:
    return {i for i in generators_of(x) if S in x.ring.generators[i].symbols}


def split(x: Number) -> tuple[list[Number], Number]:
    """The coefficients of the polynomial part of `x`, lowest first, and what is left."""
    if not isinstance(x, Exact) or not (moving := _moving(x)):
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


def terms_in_s(x: Exact) -> list[tuple[Number, Number]]:
    """`x` as (coefficient free of s, function of s) pairs."""
    ring, moving = x.ring, _moving(x)
    below = ring.number(x.d)
    inner = ONE
    if moving.intersection(ring.used(x.d)):
        inner, below = below, ONE
    return [(c / below, ring.from_terms([(p, ONE)]) / inner) for p, c in ring.collect(x.n, moving).items()]


def as_powers(x: Exact) -> tuple[Number, Number, Number, list[Number]] | None:
    """(base, base^k, k, coefficients) if x = base^k · Σ cⱼ·base^j for a base linear in s."""
    ring = x.ring
    odd = [i for i in _moving(x) if ring.generators[i].kind != "symbol"]
    if len(odd) != 1 or (generator := ring.generators[odd[0]]).kind not in ("pow", "sqrt"):
        return None
    base, exponent = generator.args if generator.kind == "pow" else (generator.args[0], ONE / 2)
    line, rest = split(base)
    if rest or len(line) != 2 or S in symbols_of(exponent):
        return None
    raised = ring.element(odd[0])
    for lowered in range(3):
        coefficients, rest = split(x * base**lowered / raised)
        if not rest:
            about_root = shifted(coefficients, -line[0] / line[1], 1)
            scaled = [c / line[1] ** j for j, c in enumerate(about_root)]
            return base, raised / base**lowered, exponent - lowered, scaled
    return None


def antiderivative(ring: Ring, x: Number) -> Number:
    s = ring.symbol(S)
    coefficients, rest = split(x)
    result = horner([c / (k + 1) for k, c in enumerate(coefficients)], s) * s
    for c, shape in terms_in_s(rest) if rest else []:
        if shape not in ring.integrals:
            ring.integrals[shape] = _integral(shape)
        if ring.integrals[shape] is None:
            raise NoIntegral(rest)
        result += c * ring.integrals[shape]
    return result


def integrate(ring: Ring, x: Number, a: Number, b: Number) -> Number:
    primitive = antiderivative(ring, x)
    try:
        return at(primitive, b) - at(primitive, a)
    except ZeroDivisionError:
        raise NoIntegral(x) from None


def _integral(shape: Exact) -> Number:
    if found := as_powers(shape):
        base, raised, k, coefficients = found
        series = horner([c / (k + j + 1) for j, c in enumerate(coefficients)], base)
        return series * base * raised / split(base)[0][1]
    return _by_sympy(shape)


class _OutOfPatience(BaseException):
    """Not an Exception, which SymPy would catch and carry on from."""


def _by_sympy(shape: Exact) -> Number:
    import sympy

    from compose.algebra.bridge import from_sympy, to_sympy

    deadline = time.monotonic() + _PATIENCE

    def watch(*_: object) -> None:
        if time.monotonic() > deadline:
            raise _OutOfPatience

    integrand, before = to_sympy(shape), sys.getprofile()
    # A profile hook stops the search on every platform and in every thread; a signal would not.
    sys.setprofile(watch)
    try:
        found = sympy.integrate(integrand, sympy.Symbol(S, positive=True), conds="none", meijerg=False)
    except (_OutOfPatience, Exception):
        return None
    finally:
        sys.setprofile(before)
    try:
        return from_sympy(shape.ring, found)
    except (NotImplementedError, ModelError):
        return None
