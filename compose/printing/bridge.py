"""To and from SymPy. Importing this module imports SymPy, so callers do it late."""

from math import prod

import sympy
from flint import fmpq, fmpz

from compose.algebra import functions
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.number import Number
from compose.algebra.ring import Ring, ring_of
from compose.printing import formula as f
from compose.printing.book import book

_FUNCTIONS = ("sin", "cos", "tan", "exp", "log", "atan", "asin", "erf")
_ROUNDED_DIGITS = 15  # all that a float is sure of


def to_sympy(x: Number, rounded: bool = False) -> sympy.Expr:
    """In the factored form that `book` gives it."""
    if isinstance(x, float):
        return sympy.Float(float(x))
    formula = book(x, digits=_ROUNDED_DIGITS if rounded else 0)
    if isinstance(x, Exact):
        return _from_formula(formula, ring_of(x))
    return _from_formula(formula, None)


def positive_symbol(name: str) -> sympy.Symbol:
    return sympy.Symbol(name, positive=True)


def _symbol(node: f.Sym, ring: Ring) -> sympy.Expr:
    if node == f.PI:
        return sympy.pi
    spelt = ring.spellings.get(node.name, node.name)
    if node.name in ring.negative:
        return sympy.Symbol(spelt, real=True)
    return positive_symbol(spelt)


def _from_formula(node: f.Formula, ring: Ring | None) -> sympy.Expr:
    """A rational has no ring, and no symbols either."""
    match node:
        case f.Num(digits) if digits.isdigit():
            # flint has no limit on the digits of an integer; int() has.
            return sympy.Integer(int(fmpz(digits)))
        case f.Num(digits):
            return sympy.Float(digits)
        case f.Sym() if ring:
            return _symbol(node, ring)
        case f.Sum(terms):
            return sympy.Add(*(_from_formula(term, ring) for term in terms))
        case f.Power(base, exponent):
            return sympy.Pow(_from_formula(base, ring), _from_formula(exponent, ring))
        case f.Call("degrees", argument):
            return _from_formula(argument, ring) * sympy.pi / 180
        case f.Call(name, argument):
            return getattr(sympy, name)(_from_formula(argument, ring))
    return sympy.Mul(*_with_decay_inside(_factors(node, ring)))


def _factors(node: f.Formula, ring: Ring | None, below: bool = False) -> list[sympy.Expr]:
    """One flat product, or SymPy would multiply a coefficient into the first bracket it meets."""
    match node:
        case f.Neg(inner):
            return [sympy.S.NegativeOne, *_factors(inner, ring, below)]
        case f.Ratio(top, bottom):
            return _factors(top, ring, below) + _factors(bottom, ring, not below)
        case f.Product(factors):
            flat = []
            for factor in factors:
                flat += _factors(factor, ring, below)
            return flat
    value = _from_formula(node, ring)
    if below and value.is_Integer:
        return [sympy.Rational(1, value.p)]  # A power would first deduce all that SymPy knows of the integer.
    if below:
        return [sympy.Pow(value, -1)]
    return [value]


def _with_decay_inside(factors: list[sympy.Expr]) -> list[sympy.Expr]:
    """1 − exp(−1) for (E − 1)·exp(−1), in which SymPy's E would read as a modulus."""
    decays = list(filter(_is_decay, factors))
    if not decays:
        return factors
    sums = [factor for factor in factors if factor.is_Add and sympy.E in factor.atoms()]
    if not sums:
        return factors
    others = [factor for factor in factors if factor not in decays + sums]
    return [*others, sympy.expand_mul(sympy.Mul(*decays, *sums))]


def _is_decay(factor: sympy.Expr) -> bool:
    return isinstance(factor, sympy.exp) and factor.exp.is_Integer and factor.exp.is_negative


def from_sympy(ring: Ring, expression: sympy.Expr) -> Number:
    """Raises NotImplementedError for anything but elementary functions."""
    if expression.is_Rational:
        return fmpq(expression.p, expression.q)
    if expression.is_Symbol:
        names = {spelt: name for name, spelt in ring.spellings.items()}
        return ring.symbol(names.get(expression.name, expression.name))
    if expression is sympy.pi:
        return functions.pi(ring)
    if expression is sympy.E:
        return functions.apply(ring, "exp", ONE)
    if not (expression.is_Add or expression.is_Mul or expression.is_Pow):
        return _from_function(ring, expression)
    operands = [from_sympy(ring, operand) for operand in expression.args]
    if expression.is_Add:
        return sum(operands, ZERO)
    if expression.is_Mul:
        return prod(operands, start=ONE)
    base, exponent = operands
    return functions.power(ring, base, exponent)


def _from_function(ring: Ring, call: sympy.Expr) -> Number:
    name = type(call).__name__
    if name not in _FUNCTIONS:
        raise NotImplementedError(name)
    (argument,) = call.args
    if name == "log" and isinstance(argument, sympy.Abs):  # Our logarithm is that of the size already.
        (argument,) = argument.args
    return functions.apply(ring, name, from_sympy(ring, argument))
