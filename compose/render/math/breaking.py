"""Breaks a formula into chunks, and an equation into lines, that fit a page. Widths are in ems."""

from collections.abc import Sequence

from compose.printing import formula as f
from compose.printing.brackets import bracketed_factor, core
from compose.printing.formula import Formula, Row, Word
from compose.render.math.typesetter import NOTHING, signed_term
from compose.render.math.widths import BRACKETS, DIGIT, FRACTION_OVERHANG, width

_SIGN = 1.4  # kept free for the operator in front of a chunk
_LONE_BRACKET = 0.8
_INDENT_AND_SIGN = 3
_LEAST_ROOM = 6.0  # however deep the nesting, a chunk may be this wide
_SHORT_START = 6  # so little, as a name is, does not get a line to itself
_INDENT = Word("\t")  # one em
_HALF = f.Ratio(f.UNIT, f.Num("2"))


def chunks(node: Formula, limit: float, eager: bool = False) -> list[Formula]:
    """Pieces to set side by side, none wider than `limit`. `eager` also breaks a sum that would fit."""
    node = core(node)
    break_anyway = eager and isinstance(node, f.Sum | Row)
    if not break_anyway and width(node) <= limit:
        return [node]
    return _broken(node, limit, eager)


def signed_chunks(sign: str, node: Formula, limit: float, eager: bool = False) -> list[Formula]:
    """The chunks of one side of an equation. Its sign, if it has one, stays with the first."""
    parts = chunks(node, limit, eager)
    if not sign:
        return parts
    return _prefixed(Word(sign), parts)


def _broken(node: Formula, limit: float, eager: bool) -> list[Formula]:
    room = max(limit - _SIGN, _LEAST_ROOM)
    match node:
        case f.Sum(terms):
            first, *later = terms
            return chunks(first, limit) + _later_terms(later, room)
        case Row(items):
            return _row(items, room, eager)
        case f.Neg(inner):
            return _prefixed(Word("-"), _factor(inner, room))
        case f.Bracket(inner):
            return _enclosed(inner, limit)
        case f.Product(factors):
            return _product(factors, room)
        case f.Ratio(top, bottom):
            return _ratio(top, bottom, room)
        case f.Power(base, exponent):
            return [*_prefixed(Word("("), chunks(base, room)), f.Power(Word(")"), exponent)]
        case f.Call("sqrt", argument):  # a root's bar cannot be broken
            return chunks(f.Power(argument, _HALF), limit)
        case f.Call(name, argument):
            return _prefixed(Word(name), _enclosed(argument, room))
        case f.Integral(integrand, variable, lower, upper):
            sign = f.Integral(NOTHING, NOTHING, lower, upper)
            return [sign, *_enclosed(integrand, room), Row((Word("d"), variable))]
        case f.Num(digits):
            return _long_number(digits, room)
    return [node]


def _prefixed(prefix: Formula, parts: list[Formula]) -> list[Formula]:
    first, *others = parts
    return [Row((prefix, first)), *others]


def _enclosed(node: Formula, limit: float) -> list[Formula]:
    """In brackets, which stand alone at the two ends if it has to be broken."""
    if width(node) + BRACKETS <= limit:
        return [f.Bracket(node)]
    *parts, last = _prefixed(Word("("), chunks(node, limit - _LONE_BRACKET))
    return [*parts, Row((last, Word(")")))]


def _factor(node: Formula, limit: float) -> list[Formula]:
    if bracketed_factor(node):
        return _enclosed(node, limit)
    return chunks(node, limit)


def _later_terms(terms: Sequence[Formula], limit: float) -> list[Formula]:
    found: list[Formula] = []
    for term in terms:
        sign, body = signed_term(term).items
        found += _prefixed(sign, chunks(body, limit))
    return found


def _row(items: Sequence[Formula], limit: float, eager: bool) -> list[Formula]:
    """Each sign stays with what follows it."""
    found: list[Formula] = []
    sign = ""
    for item in items:
        if isinstance(item, Word):
            sign = item.text
        else:
            found += signed_chunks(sign, item, limit, eager)
            sign = ""
    return found


def _product(factors: Sequence[Formula], limit: float) -> list[Formula]:
    found: list[Formula] = []
    for run in _runs_that_fit(factors, limit):
        parts: list[Formula] = [f.Product(tuple(run))]
        if len(run) == 1:
            parts = _factor(run[0], limit)
        if found:
            parts = _prefixed(Word("·"), parts)
        found += parts
    return found


def _runs_that_fit(factors: Sequence[Formula], limit: float) -> list[list[Formula]]:
    """Neighbouring factors stay one chunk while they fit. A fraction ends its run."""
    first, *later = factors
    run = [first]
    runs = [run]
    for factor in later:
        if isinstance(run[-1], f.Ratio) or width(f.Product((*run, factor))) > limit:
            run = []
            runs.append(run)
        run.append(factor)
    return runs


def _ratio(top: Formula, bottom: Formula, limit: float) -> list[Formula]:
    """A fraction's bar cannot be broken. It becomes 1/bottom times the top, or a slash if the bottom is long too."""
    if width(bottom) + FRACTION_OVERHANG <= limit:
        return _product([f.Ratio(f.UNIT, bottom), top], limit)
    return _factor(top, limit) + _prefixed(Word("/"), _enclosed(bottom, limit))


def _long_number(digits: str, limit: float) -> list[Formula]:
    size = int(limit / DIGIT)
    return [f.Num(digits[i : i + size]) for i in range(0, len(digits), size)]


def lines(chain: Sequence[tuple[str, Formula]], limit: float) -> list[Formula]:
    """A side that does not fit what is left of a line starts a new one, and is broken only if it must be."""
    filled = _Lines(limit)
    for i, (sign, side) in enumerate(chain):
        parts = signed_chunks(sign, side, limit - _INDENT_AND_SIGN)
        kept_free = 0.0
        if sign == "⇒" and i + 1 < len(chain):
            # What follows from an equation stays with its own right-hand side.
            _, right_side = chain[i + 1]
            kept_free = width(right_side) + _SIGN
        filled.add_side(parts, kept_free)
    return [Row(tuple(line)) for line in filled.lines]


class _Lines:
    """Lines being filled. One that starts with a new side is indented once, and one that continues a side twice."""

    def __init__(self, limit: float) -> None:
        self.limit = limit
        self.lines: list[list[Formula]] = [[]]
        self.used = 0.0

    def add_side(self, parts: Sequence[Formula], kept_free: float) -> None:
        sizes = [width(part) for part in parts]
        needed = sum(sizes) + kept_free
        if self.used <= _SHORT_START:
            needed = sizes[0]
        if self.lines[-1] and not self._has_room(needed):
            self._start_line(indents=1)
        for i, (part, size) in enumerate(zip(parts, sizes)):
            if i > 0 and not self._has_room(size):
                self._start_line(indents=2)
            self.lines[-1].append(part)
            self.used += size

    def _has_room(self, size: float) -> bool:
        return self.used + size <= self.limit

    def _start_line(self, indents: int) -> None:
        self.lines.append([_INDENT] * indents)
        self.used = indents
