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
    """A number without a sign."""

    digits: str


@dataclass(frozen=True, slots=True)
class Sym(Formula):
    """A letter, perhaps with a subscript."""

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
    """Formulas and words side by side, such as an equation."""

    items: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Bracket(Formula):
    """Brackets that are printed whether or not they are needed."""

    inner: Formula


@dataclass(frozen=True, slots=True)
class Measure(Formula):
    """A number with its unit."""

    number: Formula
    unit: str  # as typed: kN*m^2


@dataclass(frozen=True, slots=True)
class Neg(Formula):
    """A leading minus. As a term of a sum it is subtracted."""

    inner: Formula


@dataclass(frozen=True, slots=True)
class Sum(Formula):
    """Two terms or more."""

    terms: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Product(Formula):
    """Two factors or more."""

    factors: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Ratio(Formula):
    """A fraction."""

    top: Formula
    bottom: Formula


@dataclass(frozen=True, slots=True)
class Power(Formula):
    """A base with its exponent."""

    base: Formula
    exponent: Formula


@dataclass(frozen=True, slots=True)
class Call(Formula):
    """A function of one argument."""

    name: str  # "sqrt", "degrees", "d" for a differential, or a function
    argument: Formula


@dataclass(frozen=True, slots=True)
class Held(Formula):
    """A value put in for a letter. It stays one factor, set off by dots."""

    inner: Formula


@dataclass(frozen=True, slots=True)
class Integral(Formula):
    """A definite integral."""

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
    if value < 0:
        return Neg(Num(str(-value)))
    return Num(str(value))


def add(*terms: Formula) -> Formula:
    """One flat sum, without its zeros."""
    return _joined(Sum, terms, NOUGHT)


def multiply(*factors: Formula) -> Formula:
    """One flat product, without its ones."""
    return _joined(Product, factors, UNIT)


def _joined(kind: type[Sum | Product], operands: tuple[Formula, ...], neutral: Formula) -> Formula:
    parts: list[Formula] = []
    for operand in operands:
        if kind is Sum and isinstance(operand, Sum):
            parts += operand.terms
        elif kind is Product and isinstance(operand, Product):
            parts += operand.factors
        else:
            parts.append(operand)
    parts = [part for part in parts if part != neutral]
    if not parts:
        return neutral
    if len(parts) == 1:
        return parts[0]
    return kind(tuple(parts))


def negate(formula: Formula) -> Formula:
    if isinstance(formula, Neg):
        return formula.inner
    if formula == NOUGHT:
        return formula
    return Neg(formula)


def times(*factors: Formula) -> Formula:
    """An unevaluated product in which each factor keeps its sign: 35·(−0.3333). A letter times −1 is negated."""
    if NOUGHT in factors:
        return NOUGHT
    match [factor for factor in factors if factor != UNIT]:
        case [Sym() as letter, Neg(size)] if size == UNIT:
            return Neg(letter)
        case [Neg(first), *others]:
            return Neg(_held_apart([factor for factor in (first, *others) if factor != UNIT]))
        case kept:
            return _held_apart(kept)


def times_factor(formula: Formula, factor: Formula) -> Formula:
    """With the sign in front, and the factor above the line of a fraction."""
    if factor == UNIT:
        return formula
    if isinstance(formula, Neg):
        return Neg(times_factor(formula.inner, factor))
    if isinstance(formula, Ratio):
        return Ratio(multiply(formula.top, factor), formula.bottom)
    return multiply(formula, factor)


def gathered(*factors: Formula) -> Formula:
    """An unevaluated product with its signs gathered in front, as in a sum of moments: −qL·3L/2."""
    if NOUGHT in factors:
        return NOUGHT
    negative = False
    sizes = []
    for factor in factors:
        if isinstance(factor, Neg):
            negative = not negative
            factor = factor.inner
        if isinstance(factor, Sum) and all(isinstance(term, Neg) for term in factor.terms):
            negative = not negative
            factor = Sum(tuple(map(negate, factor.terms)))
        if factor != UNIT:
            sizes.append(factor)
    product = _held_apart(sizes)
    return Neg(product) if negative else product


def _held_apart(factors: list[Formula]) -> Formula:
    match factors:
        case [] | [_]:
            return multiply(*factors)
        case [Sym() as letter, Ratio(top, bottom)] if top == UNIT:  # F/k, and not F·1/k
            return Ratio(letter, bottom)
    return multiply(*map(Held, factors))


def with_symbols(formula: Formula, change: Callable[[Sym], Formula]) -> Formula:
    """The same formula with each symbol replaced."""
    if isinstance(formula, Sym):
        return change(formula)

    def changed(part: object) -> object:
        if isinstance(part, tuple):
            return tuple(map(changed, part))
        if isinstance(part, Formula):
            return with_symbols(part, change)
        return part

    node: Any = formula  # every kind of formula is a dataclass, which their base class cannot say
    return replace(node, **{field.name: changed(getattr(node, field.name)) for field in fields(node)})


def relation(*parts: Formula | str) -> Formula:
    """Formulas with the signs between them, as in relation(a, "<", b)."""
    return Row(tuple(Word(part) if isinstance(part, str) else part for part in parts))
