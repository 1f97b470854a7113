"""Redoes a derivation's integrals as a student would: from the laws that its own lines define, and nothing else."""

import math

import numpy as np

from compose.printing import formula as f
from compose.render.document import Paragraph, Working, walk

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(48)
_FUNCTIONS = {"Abs": abs, "degrees": math.radians}
_UNITS = {"mm": 1e-3, "deg": math.pi / 180}
_ROUNDING = 3e-3  # of the terms' sizes, since each number is printed to four digits


class _Undefined(Exception):
    pass


def _key(symbol):
    return symbol.name, symbol.sub, symbol.of


def _value(formula, known, sizes=False):
    """With `sizes`, nothing cancels in a sum: that is the scale of the rounding."""

    def of(part):
        return _value(part, known, sizes)

    match formula:
        case f.Num(digits):
            return float(digits)
        case f.Sym():
            if _key(formula) not in known:
                raise _Undefined
            meaning = known[_key(formula)]
            return of(meaning) if isinstance(meaning, f.Formula) else abs(meaning) if sizes else meaning
        case f.Bracket(inner) | f.Held(inner):
            return of(inner)
        case f.Measure(number, unit):
            return of(number) * _UNITS.get(unit, 1)
        case f.Neg(inner):
            return of(inner) if sizes else -of(inner)
        case f.Sum(terms):
            return sum(map(of, terms))
        case f.Product(factors):
            return math.prod(map(of, factors))
        case f.Ratio(top, bottom):
            below = _value(bottom, known)
            return of(top) / (abs(below) if sizes else below)
        case f.Power(base, exponent):
            return of(base) ** _value(exponent, known)
        case f.Call(name, argument):
            value = (_FUNCTIONS.get(name) or getattr(math, name))(_value(argument, known))
            return abs(value) if sizes else value
        case f.Integral(integrand, variable, lower, upper):
            a, b = _value(lower, known), _value(upper, known)
            values = [_value(integrand, known | {_key(variable): a + (b - a) * (x + 1) / 2}, sizes) for x in _POINTS]
            return (abs(b - a) if sizes else b - a) / 2 * float(np.dot(_WEIGHTS, values))
    raise _Undefined


def _holds_integral(formula):
    return "Integral(" in repr(formula)


def _define(known, sides):
    name, *others = sides
    if isinstance(name, f.Sym) and others and others[-1] != name and not name.own:
        known[_key(name)] = others[-1]


def _is_false(sides, known):
    found = []
    for side in sides:
        try:
            found.append((_value(side, known), _value(side, known, sizes=True)))
        except _Undefined:
            continue
    if len(found) < 2:
        return None
    values, sizes = zip(*found)
    return max(values) - min(values) > _ROUNDING * max(sizes)


def redone_integrals(document, values):
    """How many lines with an integral or a law could be checked, and those that are false.

    A law is checked at one value of its variable. A stiffness that is kept as a letter may be anything.
    """
    known = {("EI", "", ""): 1.0, ("EI", "0", ""): 1.0, ("pi", "", ""): math.pi}
    known |= {(name, "", ""): float(value) for name, value in values.items()}
    checked, false = 0, []
    for block in walk(document.blocks):
        if isinstance(block, Paragraph):
            for span in block.text:
                if isinstance(span, f.Row) and span.items[1:2] == (f.Word("="),):
                    _define(known, [item for item in span.items if not isinstance(item, f.Word)])
        if not (isinstance(block, Working) and any(_holds_integral(row.sides) for row in block.equations)):
            continue
        laws = {key: value for key, value in known.items() if key[0] not in ("t", "x", "y")}
        laws |= {("x", "", ""): 0.37, ("phi", "", ""): 0.37}
        for row in block.equations:
            is_a_law = isinstance(row.sides[0], f.Sym) and row.sides[0].name != "delta"
            if is_a_law or _holds_integral(row.sides):
                verdict = _is_false(row.sides[is_a_law:], laws)
                checked += verdict is not None
                false += [row] if verdict else []
            if is_a_law:
                _define(laws, row.sides)
    return checked, false
