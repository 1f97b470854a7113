"""Redoes printed arithmetic in intervals, so that a rounded number stands for all that would round to it."""

import math
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from compose.printing.formula import (
    Bracket,
    Call,
    Held,
    Measure,
    Neg,
    Num,
    Power,
    Product,
    Ratio,
    Row,
    Sum,
    Sym,
    Word,
)

_DIGITS = 4  # a number with fewer is exact
# Any value would do for a stiffness that is kept out of the numbers, as it divides both sides.
_STAND_INS = {"EI": 1.0}
# Numbers without a unit are in m and kN.
_SCALES = {"mm": 1e-3}


class Interval(NamedTuple):
    low: float
    high: float

    @property
    def middle(self):
        return (self.low + self.high) / 2

    def meets(self, other):
        slack = 1e-9 * max(map(abs, (*self, *other)))
        return self.low <= other.high + slack and other.low <= self.high + slack


class _NotANumber(Exception):
    pass


def _spanning(values):
    values = list(values)
    return Interval(min(values), max(values))


def _product(a, b):
    return _spanning(x * y for x in a for y in b)


def _printed(digits):
    number = Decimal(digits.replace(",", "."))
    is_rounded = len(number.as_tuple().digits) >= _DIGITS
    error = 0.5 * 10.0 ** (number.adjusted() - _DIGITS + 1) if is_rounded else 0
    return Interval(float(number) - error, float(number) + error)


def _value(formula, letters):
    match formula:
        case Num(digits):
            return _printed(digits)
        case Sym(name, "") if name in letters:
            return Interval(letters[name], letters[name])
        case Bracket(inner) | Held(inner):
            return _value(inner, letters)
        case Measure(number, unit):
            return _product(_value(number, letters), [_SCALES.get(unit, 1)])
        case Neg(inner):
            return _product(_value(inner, letters), [-1])
        case Sum(terms):
            lows, highs = zip(*(_value(term, letters) for term in terms))
            noise = 1e-12 * max(map(abs, highs))  # of floats that cancel
            return Interval(sum(lows) - noise, sum(highs) + noise)
        case Product((first, *others)):
            rest = _value(Product(tuple(others)), letters) if others else [1]
            return _product(_value(first, letters), rest)
        case Ratio(top, bottom) | Row((top, Word("/"), bottom)):
            return _product(_value(top, letters), [1 / x for x in _value(bottom, letters)])
        case Power(base, exponent):
            return _spanning(x ** _value(exponent, letters).middle for x in _value(base, letters))
        case Call("sqrt" | "sin" | "cos" | "tan" | "log" | "exp" | "atan" | "asin" as name, argument):
            return _spanning(map(getattr(math, name), _value(argument, letters)))
        case Call("Abs", argument):
            return _spanning(map(abs, _value(argument, letters)))
        case Call("degrees", argument):
            return _product(_value(argument, letters), [math.pi / 180])
    raise _NotANumber


def numeric_value(formula, letters=()):
    """None if it holds a letter that has no value."""
    try:
        return _value(formula, dict(letters) | {"pi": math.pi})
    except _NotANumber:
        return None


def _chains(row):
    """The runs of sides that are said to be equal."""
    chain = []
    for item in row.items:
        if not isinstance(item, Word):
            chain.append(item)
        elif item.text not in ("=", "≈"):
            yield chain
            chain = []
    yield chain


def false_equalities(formula):
    """The pairs of sides that differ. Sides that are both over EI are compared too."""
    found = []
    for chain in _chains(formula) if isinstance(formula, Row) else ():
        bare = [side for side in chain if numeric_value(side)]
        over_stiffness = [side for side in chain if side not in bare and numeric_value(side, _STAND_INS)]
        for a, b in [*combinations(bare, 2), *combinations(over_stiffness, 2)]:
            if not numeric_value(a, _STAND_INS).meets(numeric_value(b, _STAND_INS)):
                found.append((a, b))
    return found
