"""Works out an expression tree exactly, within limits that no real model reaches."""

from collections.abc import Callable
from math import comb

from compose.algebra import functions
from compose.algebra.evaluate import vanishes
from compose.algebra.exact import ONE, ZERO, Exact, Number
from compose.algebra.ring import Ring
from compose.errors import ModelError
from compose.model.expression import Tree

MAX_EXPONENT = 60
MAX_TERMS = 1000
MAX_BITS = 2000


def evaluate(ring: Ring, tree: Tree, leaf: Callable[[Tree], Number]) -> Number:
    """`leaf` gives the value of a symbol or a unit."""
    kind = tree.kind
    if kind == "number":
        return tree.value
    if kind in ("symbol", "unit"):
        return leaf(tree)
    if kind == "pi":
        return functions.pi(ring)
    args = [evaluate(ring, arg, leaf) for arg in tree.args]
    if kind == "negative":
        return -args[0]
    if kind == "inverse":
        if vanishes(args[0]):
            raise ZeroDivisionError
        return 1 / args[0]
    if kind == "power":
        return _bounded(_power(ring, *args))
    if kind == "call":
        if tree.value == "log" and functions.plain_sign(args[0]) in (0, -1):
            raise ModelError(f"log({args[0]}) is not real. A logarithm needs a positive argument.")
        return _bounded(functions.apply(ring, tree.value, args[0]))
    value = ZERO if kind == "sum" else ONE
    for arg in args:
        value = _bounded(value + arg if kind == "sum" else value * arg)
    return value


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
