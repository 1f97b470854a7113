"""Breaks a formula into chunks that fit a line, from an estimate of its width in ems."""

from collections.abc import Sequence

from compose.printing import formula as f
from compose.printing.formula import Formula, Row, Word, bracketed_factor, core
from compose.render.math.typesetter import Typesetter, signed_term

LINE = 35.0  # of the 43 ems of a page; the rest is for the indent, the number and the estimate's error
_OPERATORS = {
    " ": 0.17,
    "(": 0.39,
    ")": 0.39,
    "/": 0.5,
    "-": 0.78,
    "·": 0.73,
    "′": 0.3,
    "∘": 0.5,
    "∫": 1.0,
    "⇒": 3.0,
    "⟮": 0.6,
    "⟯": 0.6,
}


class _Width(Typesetter[float]):
    def digits(self, text: str) -> float:
        return 0.5 * len(text)

    def italic(self, text: str) -> float:
        return sum(0.82 if c.isupper() or c in "mw" else 0.56 for c in text)

    def upright(self, text: str) -> float:
        return sum(0.76 if c.isupper() or c in "mw@" else 0.52 for c in text)

    def operator(self, sign: str) -> float:
        return _OPERATORS.get(sign, 1.33)

    def row(self, *parts: float) -> float:
        return sum(parts)

    def fraction(self, top: float, bottom: float) -> float:
        return max(top, bottom) + 0.3

    def scripts(self, base: float, below: float | None, above: float | None) -> float:
        return base + 0.8 * max(below or 0, above or 0) + 0.05

    def root(self, inner: float) -> float:
        return inner + 1.0

    def brackets(self, inner: float) -> float:
        return inner + 1.2


width = _Width().write


def _before(prefix: Formula, parts: list[Formula]) -> list[Formula]:
    return [Row((prefix, parts[0])), *parts[1:]]


def _enclosed(node: Formula, limit: float, needed: bool = True) -> list[Formula]:
    if not needed:
        return chunks(node, limit)
    if width(node) + 1.2 <= limit:
        return [f.Bracket(node)]
    *parts, last = _before(Word("("), chunks(node, limit - 0.8))
    return [*parts, Row((last, Word(")")))]


def chunks(node: Formula, limit: float, eager: bool = False) -> list[Formula]:
    """Pieces to set side by side, none wider than `limit`. `eager` also breaks a sum that would fit."""
    node = core(node)
    if width(node) <= limit and not (eager and isinstance(node, f.Sum | Row)):
        return [node]
    room = max(limit - 1.4, 6.0)
    match node:
        case f.Sum(terms):
            rest = [_before(sign, chunks(body, room)) for sign, body in (signed_term(t).items for t in terms[1:])]
            return [*chunks(terms[0], limit), *(part for parts in rest for part in parts)]
        case Row(items):
            found: list[Formula] = []
            for i, item in enumerate(items):
                if not isinstance(item, Word):
                    parts = chunks(item, room, eager)
                    found += _before(items[i - 1], parts) if i and isinstance(items[i - 1], Word) else parts
            return found
        case f.Neg(inner):
            return _before(Word("-"), _enclosed(inner, room, bracketed_factor(inner)))
        case f.Bracket(inner):
            return _enclosed(inner, limit)
        case f.Product(factors):
            return _factors(factors, room)
        case f.Ratio(top, bottom) if width(bottom) + 0.3 <= room:
            return _factors([f.Ratio(f.UNIT, bottom), top], room)
        case f.Ratio(top, bottom):
            return _enclosed(top, room, bracketed_factor(top)) + _before(Word("/"), _enclosed(bottom, room))
        case f.Power(base, exponent):
            return [*_before(Word("("), chunks(base, room)), f.Power(Word(")"), exponent)]
        case f.Call("sqrt", argument):
            return chunks(f.Power(argument, f.Ratio(f.UNIT, f.Num("2"))), limit)
        case f.Call(name, argument):
            return _before(Word(name), _enclosed(argument, room))
        case f.Integral(integrand, variable, lower, upper):
            sign = f.Integral(Row(()), Row(()), lower, upper)
            return [sign, *_enclosed(integrand, room), Row((Word("d"), variable))]
        case f.Num(digits):
            size = int(2 * room)
            return [f.Num(digits[i : i + size]) for i in range(0, len(digits), size)]
    return [node]


def _factors(factors: Sequence[Formula], limit: float) -> list[Formula]:
    """Runs of factors that fit stay one chunk."""
    runs: list[list[Formula]] = []
    for factor in factors:
        if runs and not isinstance(runs[-1][-1], f.Ratio) and width(f.Product((*runs[-1], factor))) <= limit:
            runs[-1].append(factor)
        else:
            runs.append([factor])
    found: list[Formula] = []
    for run in runs:
        parts: list[Formula] = (
            [f.Product(tuple(run))] if len(run) > 1 else _enclosed(run[0], limit, bracketed_factor(run[0]))
        )
        found += _before(Word("·"), parts) if found else parts
    return found


def lines(chain: Sequence[tuple[str, Formula]], limit: float = LINE) -> list[Formula]:
    """A side that does not fit what is left of a line starts a new one, and is broken only if it must be."""
    found: list[list[Formula]] = [[]]
    used = 0.0
    for i, (sign, side) in enumerate(chain):
        parts = chunks(side, limit - 3)
        parts = _before(Word(sign), parts) if sign else parts
        sizes = [width(part) for part in parts]
        # What follows from an equation stays with its own right-hand side.
        whole = sum(sizes) + (width(chain[i + 1][1]) + 1.4 if sign == "⇒" and i + 1 < len(chain) else 0)
        fresh = used > 6 and used + whole > limit
        for part, size in zip(parts, sizes):
            if found[-1] and (fresh or used + size > limit):
                found.append([Word("\t")] * (1 if part is parts[0] else 2))
                used, fresh = len(found[-1]), False
            found[-1].append(part)
            used += size
    return [Row(tuple(line)) for line in found]
