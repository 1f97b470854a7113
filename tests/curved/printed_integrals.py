"""Redoes the integrals of a handout from its printed formulas alone, in intervals that allow for their rounding."""

import math
from functools import cache
from itertools import pairwise

from by_hand import equations_of
from numpy.polynomial.legendre import leggauss

from compose.printing.formula import Call, Formula, Integral, Row, Sym, with_symbols
from compose.render.document import Paragraph, walk

from render.arithmetic import Interval, numeric_value

_POINTS = [((x + 1) / 2, weight / 2) for x, weight in zip(*leggauss(16))]
_INNER_POINTS = [((x + 1) / 2, weight / 2) for x, weight in zip(*leggauss(6))]
_RESULTANTS = {"Q_x", "Q_y", "M_q"}
_QUADRATURE_ERROR = 1e-5


def _name(symbol):
    return f"{symbol.name}_{symbol.sub}" if symbol.sub else symbol.name


def _parts(formula):
    yield formula
    for slot in formula.__slots__:
        value = getattr(formula, slot)
        for part in value if isinstance(value, tuple) else (value,):
            if isinstance(part, Formula):
                yield from _parts(part)


def _names(formula):
    return {_name(part) for part in _parts(formula) if isinstance(part, Sym)}


def _relations(document):
    """Those that stand in sentences."""
    paragraphs = [block for block in walk(document.blocks) if isinstance(block, Paragraph)]
    return [span for paragraph in paragraphs for span in paragraph.text if isinstance(span, Row) and span.items]


def _slopes(document):
    """Each printed tan α = ..., as the letter and the formula."""
    for row in _relations(document):
        match row:
            case Row((Call("tan", letter), *_, formula)):
                yield letter.name, formula


def _resultants(document):
    """For each piece that has any, the integrals that define them."""
    found = []
    for row in equations_of(document):
        if isinstance(row.sides[0], Sym) and _name(row.sides[0]) in _RESULTANTS:
            if row.lead:
                found.append({})
            found[-1][_name(row.sides[0])] = row.sides[1]
    return found


@cache
def _flat(formula):
    return with_symbols(formula, lambda symbol: Sym(_name(symbol)))


def _at(formula, letters):
    return numeric_value(_flat(formula), letters)


def _integral(integral, letters, slope, resultants, points=_POINTS):
    """None where these definitions leave a letter open."""
    low = high = size = 0.0
    ends, needed = _at(integral.upper, letters), _names(integral.integrand) & resultants.keys()
    for share, weight in points:
        here = letters | {_name(integral.variable): share * ends.middle}
        if slope and integral.variable == Sym("x"):
            here[slope[0]] = math.atan(_at(slope[1], here).middle)
        for name in needed:
            inner = _integral(resultants[name], here, slope, resultants, _INNER_POINTS)
            here[name] = inner.middle if inner else None
        value = None if None in here.values() else _at(integral.integrand, here)
        if value is None:
            return None
        low, high = low + weight * value.low, high + weight * value.high
        size = max(size, *map(abs, value))
    is_rounded = slope or resultants or ends.high > ends.low
    slack = size * (2e-3 if is_rounded else _QUADRATURE_ERROR)
    return Interval((low - slack) * ends.middle, (high + slack) * ends.middle)


def _replaced(formula, old, new):
    if formula == old:
        return new
    if isinstance(formula, tuple):
        return tuple(_replaced(part, old, new) for part in formula)
    if not isinstance(formula, Formula):
        return formula
    return type(formula)(*(_replaced(getattr(formula, slot), old, new) for slot in formula.__slots__))


def _holds(term, value, letters, definitions):
    """A term is a factor times one integral. Any one piece's slope and resultants may be the ones that it means."""
    (integral,) = (part for part in _parts(term) if isinstance(part, Integral))
    for slope, resultants in definitions:
        found = _integral(integral, letters, slope, resultants)
        ends = [_at(_replaced(term, integral, Sym("J")), letters | {"J": x}) for x in found or ()]
        if ends and Interval(min(one.low for one in ends), max(one.high for one in ends)).meets(_at(value, letters)):
            return True
    return False


def redone(document, values):
    """Each printed integral with its limits, and whether it has the value that is printed after it."""
    definitions = [(slope, one) for slope in [*_slopes(document)] or [None] for one in _resultants(document) or [{}]]
    in_slopes = {name for _, formula in _slopes(document) for name in _names(formula)}
    in_sentences = [row.items[::2] for row in _relations(document) if isinstance(row.items[0], Integral)]
    for sides in [*(row.sides for row in equations_of(document)), *in_sentences]:
        for side, following in pairwise(sides):
            limits = [part.upper for part in _parts(side) if isinstance(part, Integral)]
            if not limits or limits[0] == Row(()):
                continue
            bound = {"s", "x", "phi", "alpha", "pi", *_RESULTANTS}
            letters = dict.fromkeys((_names(side) | _names(following) | in_slopes) - bound, 1.3) | values
            pairs = zip(side.terms, following.terms, strict=True) if len(limits) > 1 else [(side, following)]
            for term, value in pairs:
                yield term, _holds(term, value, letters, definitions)
