"""Works out an expression tree exactly, within limits that no real model reaches."""

from collections.abc import Callable
from functools import reduce
from math import comb
from typing import TypeAlias

from flint import fmpq

from compose.algebra import functions
from compose.algebra.evaluate import vanishes
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.errors import ModelError
from compose.messages import Message
from compose.printing.messages import quoted
from compose.reader.expressions.tree import (
    Call,
    Inverse,
    Negative,
    Numeral,
    Pi,
    Power,
    Sum,
    Symbol,
    Tree,
    UnitFactor,
    unbracketed,
)

MAX_EXPONENT = 60
MAX_DEGREE = 2 * MAX_EXPONENT
MAX_TERMS = 1000
MAX_BITS = 2000
_RECIPROCALS = {"sec": "cos", "csc": "sin", "sech": "cosh", "csch": "sinh", "coth": "tanh"}

LeafValue: TypeAlias = Callable[[Symbol | UnitFactor], Number]
Sign: TypeAlias = Callable[[Number], int]


def evaluate(ring: Ring, tree: Tree, leaf: LeafValue, sign: Sign) -> Number:
    """`leaf` gives the value of a symbol or a unit, and `sign` the side of a step."""
    match tree:
        case Numeral(value):
            return value
        case Symbol() | UnitFactor():
            return leaf(tree)
        case Pi():
            return functions.pi(ring)
        case Call("log", argument):
            inner = unbracketed(argument)
            if isinstance(inner, Call) and inner.function == "abs":
                # The ring's logarithm is of the size already, so log(abs(x)) needs no sign of x.
                return functions.apply(ring, "log", evaluate(ring, inner.argument, leaf, sign))
    operands = [evaluate(ring, part, leaf, sign) for part in tree.parts]
    return _operate(ring, tree, operands, sign)


def _operate(ring: Ring, operation: Tree, operands: list[Number], sign: Sign) -> Number:
    match operation, operands:
        case Negative(), [term]:
            return -term
        case Inverse(), [divisor]:
            if vanishes(divisor):
                raise ZeroDivisionError
            return 1 / divisor
        case Power(), [base, exponent]:
            return _bounded(_power(ring, base, exponent))
        case Call(function), [argument]:
            return _bounded(_call(ring, function, argument, sign))
        case Sum(), terms:
            return reduce(lambda total, term: _bounded(total + term), terms, ZERO)
    return reduce(lambda product, factor: _bounded(product * factor), operands, ONE)


def _call(ring: Ring, name: str, x: Number, sign: Sign) -> Number:
    """Each function in terms of the few that the ring holds."""

    def of(function: str, argument: Number = x) -> Number:
        return _call(ring, function, argument, sign)

    _check_domain(name, x)
    match name:
        case "Heaviside":
            return (ONE + sign(x)) / 2
        case "abs":
            return sign(x) * x
        case "cot":
            return of("cos") / of("sin")
        case _ if name in _RECIPROCALS:
            return 1 / of(_RECIPROCALS[name])
        case "acos":
            return functions.pi(ring) / 2 - of("asin")
        case "sinh":
            return (of("exp") - 1 / of("exp")) / 2
        case "cosh":
            return (of("exp") + 1 / of("exp")) / 2
        case "tanh":
            return of("sinh") / of("cosh")
        case "asinh":
            return of("log", x + of("sqrt", x * x + 1))
        case "acosh":
            return of("log", x + of("sqrt", x * x - 1))
        case "atanh":
            return (of("log", 1 + x) - of("log", 1 - x)) / 2
        case "log10":
            return of("log") / of("log", 10 * ONE)
    return functions.apply(ring, name, x)


def _check_domain(name: str, x: Number) -> None:
    sign = functions.plain_sign
    if name in ("log", "log10") and sign(x) in (0, -1):
        raise ModelError(
            Message("{name}({value}) is not real. A logarithm needs a positive argument.", name=name, value=quoted(x))
        )
    if name in ("asin", "acos", "atanh"):
        inside = sign(1 - x * x)
        if inside == -1 or (inside == 0 and name == "atanh"):
            raise ModelError(
                Message(
                    "{name}({value}) is not real. Its argument must lie between -1 and 1.", name=name, value=quoted(x)
                )
            )
    if name == "acosh" and sign(x - 1) == -1:
        raise ModelError(Message("acosh({value}) is not real. Its argument must be at least 1.", value=quoted(x)))


def _power(ring: Ring, base: Number, exponent: Number) -> Number:
    whole = abs(int(functions.constant_term(exponent).floor()))
    if whole > MAX_EXPONENT:
        raise ModelError(Message("An exponent is beyond the limit of {limit}. Check the powers.", limit=MAX_EXPONENT))
    if type(base) is Exact:
        terms = max(len(base.n), len(base.d))
        terms_multiplied_out = comb(whole + terms - 1, whole)
        if terms_multiplied_out > MAX_TERMS:
            raise _too_long()
    return functions.power(ring, base, exponent)


def _too_long() -> ModelError:
    return ModelError(
        Message(
            "Multiplied out, it passes the limit of {limit} terms or degree {degree}. "
            "Give part of it a symbol of its own.",
            limit=MAX_TERMS,
            degree=MAX_DEGREE,
        )
    )


def _bounded(value: Number) -> Number:
    coefficients: list[fmpq] = [value]
    if isinstance(value, Exact):
        n, d = value.n, value.d
        if max(len(n), len(d)) > MAX_TERMS or n.total_degree() + d.total_degree() > MAX_DEGREE:
            raise _too_long()
        coefficients = n.coeffs() + d.coeffs()
    if any(c.height_bits() > MAX_BITS for c in coefficients):
        raise ModelError(Message("A number in it has too many digits. Check the powers."))
    return value
