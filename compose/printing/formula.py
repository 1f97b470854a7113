"""Formulas as they are written: trees that never simplify themselves."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any


class Formula:
    """Operators build a larger tree, so a catalog entry can be printed by running it on letters."""

    __slots__ = ()

    def __add__(self, other: Formula | int) -> Formula:
        return add(self, _lift(other))

    def __radd__(self, other: int) -> Formula:
        return add(_lift(other), self)

    def __sub__(self, other: Formula | int) -> Formula:
        return add(self, Neg(_lift(other)))

    def __rsub__(self, other: int) -> Formula:
        return add(_lift(other), Neg(self))

    def __neg__(self) -> Formula:
        return Neg(self)

    def __mul__(self, other: Formula | int) -> Formula:
        return multiply(self, _lift(other))

    def __rmul__(self, other: int) -> Formula:
        return multiply(_lift(other), self)

    def __truediv__(self, other: Formula | int) -> Formula:
        return Ratio(self, _lift(other))

    def __rtruediv__(self, other: int) -> Formula:
        return Ratio(_lift(other), self)

    def __pow__(self, other: Formula | int) -> Formula:
        return Power(self, _lift(other))


@dataclass(frozen=True, slots=True)
class Num(Formula):
    digits: str  # never signed


@dataclass(frozen=True, slots=True)
class Sym(Formula):
    name: str
    sub: str = ""
    of: str = ""  # a place, as in uy(C)
    own: bool = False  # the user's, so its spelling must survive in plain text


@dataclass(frozen=True, slots=True)
class Word(Formula):
    """An operator or a bracket that stands alone, between two sides or where a formula is broken."""

    text: str


@dataclass(frozen=True, slots=True)
class Row(Formula):
    items: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Bracket(Formula):
    inner: Formula


@dataclass(frozen=True, slots=True)
class Measure(Formula):
    number: Formula
    unit: str  # as typed: kN*m^2


@dataclass(frozen=True, slots=True)
class Neg(Formula):
    inner: Formula


@dataclass(frozen=True, slots=True)
class Sum(Formula):
    terms: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Product(Formula):
    factors: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Ratio(Formula):
    top: Formula
    bottom: Formula


@dataclass(frozen=True, slots=True)
class Power(Formula):
    base: Formula
    exponent: Formula


@dataclass(frozen=True, slots=True)
class Call(Formula):
    name: str  # "sqrt", "degrees" or a function
    argument: Formula


@dataclass(frozen=True, slots=True)
class Held(Formula):
    """A value put in for a letter. It stays one factor, set off by dots."""

    inner: Formula


@dataclass(frozen=True, slots=True)
class Integral(Formula):
    integrand: Formula
    variable: Formula
    lower: Formula
    upper: Formula


PI = Sym("pi")
NOUGHT = Num("0")
UNIT = Num("1")


def _lift(value: Formula | int) -> Formula:
    if isinstance(value, Formula):
        return value
    return Num(str(value)) if value >= 0 else Neg(Num(str(-value)))


def add(*terms: Formula) -> Formula:
    flat = [t for term in terms for t in (term.terms if isinstance(term, Sum) else [term]) if t != NOUGHT]
    return Sum(tuple(flat)) if len(flat) > 1 else flat[0] if flat else NOUGHT


def multiply(*factors: Formula) -> Formula:
    flat = [f for factor in factors for f in (factor.factors if isinstance(factor, Product) else [factor])]
    flat = [factor for factor in flat if factor != UNIT]
    return Product(tuple(flat)) if len(flat) > 1 else flat[0] if flat else UNIT


def negate(formula: Formula) -> Formula:
    return formula.inner if isinstance(formula, Neg) else formula if formula == NOUGHT else Neg(formula)


def times(*factors: Formula) -> Formula:
    """An unevaluated product with its signs gathered in front: −qL·3L/2."""
    negative = sum(isinstance(factor, Neg) for factor in factors) % 2
    if NOUGHT in factors:
        return NOUGHT
    bare = [f for factor in factors if (f := factor.inner if isinstance(factor, Neg) else factor) != UNIT]
    product = multiply(*map(Held, bare)) if len(bare) > 1 else multiply(*bare)
    if len(bare) == 2 and isinstance(bare[0], Sym) and isinstance(bare[1], Ratio) and bare[1].top == UNIT:
        product = Ratio(bare[0], bare[1].bottom)
    return Neg(product) if negative else product


def with_symbols(formula: Formula, change: Callable[[Sym], Formula]) -> Formula:
    """The same formula with each symbol replaced."""
    if isinstance(formula, Sym):
        return change(formula)

    def changed(part: object) -> object:
        if isinstance(part, tuple):
            return tuple(map(changed, part))
        return with_symbols(part, change) if isinstance(part, Formula) else part

    node: Any = formula
    return replace(node, **{field.name: changed(getattr(node, field.name)) for field in fields(node)})


def relation(*parts: Formula | str) -> Formula:
    """Formulas with the signs between them, as in relation(a, "<", b)."""
    return Row(tuple(Word(part) if isinstance(part, str) else part for part in parts))


def core(formula: Formula) -> Formula:
    while isinstance(formula, Held):
        formula = formula.inner
    return formula


def needs_dot(left: Formula, right: Formula) -> bool:
    """Whether two factors would misread side by side."""
    first = right.base if isinstance(right, Power) else right
    last = left.base if isinstance(left, Power) else left
    return isinstance(first, Held | Num | Ratio) or isinstance(last, Held)


def bracketed_factor(formula: Formula) -> bool:
    return isinstance(core(formula), Sum | Neg)


def bracketed_base(formula: Formula) -> bool:
    inner = core(formula)
    if isinstance(inner, Sym):
        return len(inner.name) > 1 and inner.name[:2].isupper() and inner.name.isalpha()
    return not isinstance(inner, Num) or "e" in inner.digits
