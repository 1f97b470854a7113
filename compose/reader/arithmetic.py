"""Works out an expression tree exactly, within limits that no real model reaches."""

from collections.abc import Callable
from math import comb

from compose.algebra import functions
from compose.algebra.evaluate import vanishes
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.errors import ModelError
from compose.printing.messages import quoted
from compose.reader.expression import Tree

MAX_EXPONENT = 60
MAX_TERMS = 1000
MAX_BITS = 2000
_RECIPROCALS = {"sec": "cos", "csc": "sin", "sech": "cosh", "csch": "sinh", "coth": "tanh"}


def evaluate(ring: Ring, tree: Tree, leaf: Callable[[Tree], Number], sign: Callable[[Number], int]) -> Number:
    """`leaf` gives the value of a symbol or a unit, and `sign` the side of a step."""
    kind = tree.kind
    if kind == "number":
        return tree.value
    if kind in ("symbol", "unit"):
        return leaf(tree)
    if kind == "pi":
        return functions.pi(ring)
    if tree[:2] == ("call", "log") and (inner := _unbracketed(tree.args[0]))[:2] == ("call", "abs"):
        return functions.apply(ring, "log", evaluate(ring, inner.args[0], leaf, sign))
    args = [evaluate(ring, arg, leaf, sign) for arg in tree.args]
    if kind == "negative":
        return -args[0]
    if kind == "inverse":
        if vanishes(args[0]):
            raise ZeroDivisionError
        return 1 / args[0]
    if kind == "power":
        return _bounded(_power(ring, *args))
    if kind == "call":
        return _bounded(_call(ring, tree.value, args[0], sign))
    value = ZERO if kind == "sum" else ONE
    for arg in args:
        value = _bounded(value + arg if kind == "sum" else value * arg)
    return value


def _unbracketed(tree: Tree) -> Tree:
    return _unbracketed(tree.args[0]) if tree.kind == "sum" and len(tree.args) == 1 else tree


def _call(ring: Ring, name: str, x: Number, sign: Callable[[Number], int]) -> Number:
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
        case "sec" | "csc" | "sech" | "csch" | "coth":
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
        raise ModelError(f"{name}({quoted(x)}) is not real. A logarithm needs a positive argument.")
    if name in ("asin", "acos", "atanh") and sign(1 - x * x) in ((0, -1) if name == "atanh" else (-1,)):
        raise ModelError(f"{name}({quoted(x)}) is not real. Its argument must lie between -1 and 1.")
    if name == "acosh" and sign(x - 1) == -1:
        raise ModelError(f"acosh({quoted(x)}) is not real. Its argument must be at least 1.")


def _power(ring: Ring, base: Number, exponent: Number) -> Number:
    whole = abs(int(functions.constant_term(exponent).floor()))
    if whole > MAX_EXPONENT:
        raise ModelError(f"An exponent is beyond the limit of {MAX_EXPONENT}. Check the powers.")
    if type(base) is Exact and comb(whole + max(len(base.n), len(base.d)) - 1, whole) > MAX_TERMS:
        raise _too_long()
    return functions.power(ring, base, exponent)


def _too_long() -> ModelError:
    return ModelError(
        f"Multiplied out, it passes the limit of {MAX_TERMS} terms or degree {2 * MAX_EXPONENT}. "
        "Give part of it a symbol of its own."
    )


def _bounded(value: Number) -> Number:
    coefficients = [value]
    if isinstance(value, Exact):
        n, d = value.n, value.d
        if max(len(n), len(d)) > MAX_TERMS or n.total_degree() + d.total_degree() > 2 * MAX_EXPONENT:
            raise _too_long()
        coefficients = n.coeffs() + d.coeffs()
    if any(c.height_bits() > MAX_BITS for c in coefficients):
        raise ModelError("A number in it has too many digits. Check the powers.")
    return value
