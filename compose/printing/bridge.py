"""To and from SymPy. Importing this module imports SymPy, so callers do it late."""

from math import prod

import sympy
from flint import fmpq, fmpz

from compose.algebra import functions
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.printing import formula as f
from compose.printing.book import book

_FUNCTIONS = ("sin", "cos", "tan", "exp", "log", "atan", "asin", "erf")


def to_sympy(x: Number, rounded: bool = False) -> sympy.Expr:
    if isinstance(x, float):
        return sympy.Float(float(x))
    return _from_formula(book(x, digits=15 * rounded), x.ring if isinstance(x, Exact) else None)


def positive_symbol(name: str) -> sympy.Symbol:
    return sympy.Symbol(name, positive=True)


def _symbol(name: str, ring: Ring) -> sympy.Symbol:
    spelt = ring.spellings.get(name, name)
    return sympy.Symbol(spelt, real=True) if name in ring.negative else positive_symbol(spelt)


def _from_formula(node: f.Formula, ring: Ring | None) -> sympy.Expr:
    match node:
        case f.Num(digits):
            # flint has no limit on the digits of an integer; int() has.
            return sympy.Integer(int(fmpz(digits))) if digits.isdigit() else sympy.Float(digits)
        case f.Sym(name) if ring:
            return sympy.pi if node == f.PI else _symbol(name, ring)
        case f.Sum(terms):
            return sympy.Add(*(_from_formula(term, ring) for term in terms))
        case f.Power(base, exponent):
            return sympy.Pow(_from_formula(base, ring), _from_formula(exponent, ring))
        case f.Call("degrees", argument):
            return _from_formula(argument, ring) * sympy.pi / 180
        case f.Call(name, argument):
            return getattr(sympy, name)(_from_formula(argument, ring))
    return sympy.Mul(*_with_decay_inside(_factors(node, 1, ring)))


def _with_decay_inside(factors: list[sympy.Expr]) -> list[sympy.Expr]:
    """1 − exp(−1) for (E − 1)·exp(−1), in which SymPy's E would read as a modulus."""
    decays = [x for x in factors if isinstance(x, sympy.exp) and x.exp.is_Integer and x.exp.is_negative]
    sums = [x for x in factors if x.is_Add and sympy.E in x.atoms()] if decays else []
    if not sums:
        return factors
    return [*(x for x in factors if x not in decays + sums), sympy.expand_mul(sympy.Mul(*decays, *sums))]


def _factors(node: f.Formula, side: int, ring: Ring | None) -> list[sympy.Expr]:
    # One flat product, or SymPy would multiply a coefficient into the first bracket it meets.
    match node:
        case f.Neg(inner):
            return [sympy.S.NegativeOne, *_factors(inner, side, ring)]
        case f.Ratio(top, bottom):
            return _factors(top, side, ring) + _factors(bottom, -side, ring)
        case f.Product(factors):
            return [part for factor in factors for part in _factors(factor, side, ring)]
    value = _from_formula(node, ring)
    return [value if side > 0 else sympy.Pow(value, -1)]


def from_sympy(ring: Ring, e: sympy.Expr) -> Number:
    """Raises NotImplementedError for anything but elementary functions."""
    if e.is_Rational:
        return fmpq(e.p, e.q)
    if e.is_Symbol:
        names = {spelt: name for name, spelt in ring.spellings.items()}
        return ring.symbol(names.get(e.name, e.name))
    if e is sympy.pi:
        return functions.pi(ring)
    if e is sympy.E:
        return functions.apply(ring, "exp", ONE)
    name = type(e).__name__
    if name == "log" and isinstance(e.args[0], sympy.Abs):
        return functions.apply(ring, "log", from_sympy(ring, e.args[0].args[0]))
    if not (e.is_Add or e.is_Mul or e.is_Pow or name in _FUNCTIONS):
        raise NotImplementedError(name)
    args = [from_sympy(ring, arg) for arg in e.args]
    if e.is_Add:
        return sum(args, ZERO)
    if e.is_Mul:
        return prod(args, start=ONE)
    return functions.power(ring, *args) if e.is_Pow else functions.apply(ring, name, args[0])
