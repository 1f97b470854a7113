"""To and from SymPy. Importing this module imports SymPy, so callers do it late."""

from math import prod

import sympy
from flint import fmpq, fmpz

from compose.algebra import formula as f
from compose.algebra import functions
from compose.algebra.book import book
from compose.algebra.exact import ONE, ZERO, Number
from compose.algebra.ring import Ring

_FUNCTIONS = ("sin", "cos", "tan", "exp", "log", "atan", "asin", "erf")


def to_sympy(x: Number, rounded: bool = False) -> sympy.Expr:
    return sympy.Float(x) if type(x) is float else from_formula(book(x, digits=15 * rounded))


def from_formula(node: f.Formula) -> sympy.Expr:
    match node:
        case f.Num(digits):
            # flint has no limit on the digits of an integer; int() has.
            return sympy.Integer(int(fmpz(digits))) if digits.isdigit() else sympy.Float(digits)
        case f.Sym(name):
            return sympy.pi if node == f.PI else sympy.Symbol(name, positive=True)
        case f.Sum(terms):
            return sympy.Add(*map(from_formula, terms))
        case f.Power(base, exponent):
            return sympy.Pow(from_formula(base), from_formula(exponent))
        case f.Call("degrees", argument):
            return from_formula(argument) * sympy.pi / 180
        case f.Call(name, argument):
            return getattr(sympy, name)(from_formula(argument))
    return sympy.Mul(*_factors(node, 1))


def _factors(node: f.Formula, side: int) -> list[sympy.Expr]:
    # One flat product, or SymPy would multiply a coefficient into the first bracket it meets.
    match node:
        case f.Neg(inner):
            return [sympy.S.NegativeOne, *_factors(inner, side)]
        case f.Ratio(top, bottom):
            return _factors(top, side) + _factors(bottom, -side)
        case f.Product(factors):
            return [part for factor in factors for part in _factors(factor, side)]
    value = from_formula(node)
    return [value if side > 0 else sympy.Pow(value, -1)]


def from_sympy(ring: Ring, e: sympy.Expr) -> Number:
    """Raises NotImplementedError for anything but elementary functions."""
    if e.is_Rational:
        return fmpq(e.p, e.q)
    if e.is_Symbol:
        return ring.symbol(e.name)
    if e is sympy.pi:
        return functions.pi(ring)
    if e is sympy.E:
        return functions.apply(ring, "exp", ONE)
    name = type(e).__name__
    if not (e.is_Add or e.is_Mul or e.is_Pow or name in _FUNCTIONS):
        raise NotImplementedError(name)
    args = [from_sympy(ring, arg) for arg in e.args]
    if e.is_Add:
        return sum(args, ZERO)
    if e.is_Mul:
        return prod(args, start=ONE)
    return functions.power(ring, *args) if e.is_Pow else functions.apply(ring, name, args[0])
