"""The layout decisions that every two-dimensional format shares. A format supplies only the primitives."""

import re
from itertools import pairwise

from compose.printing import formula as f
from compose.printing.brackets import bracketed_base, bracketed_factor, core, needs_dot
from compose.printing.formula import Formula
from compose.printing.text import GREEK, name_parts
from compose.render.math.primitives import Out, Primitives
from compose.render.math.slashing import slashed

NOTHING = f.Row(())
_TWO_LETTER_QUANTITIES = {"ux", "uy", "rz", "Rx", "Ry", "Rm", "Rn"}
_TALL_BRACKETS = {"(": "⟮", ")": "⟯"}  # a bracket that stands alone cannot take its size from what it holds
_LONGEST_INDEX = 2  # a longer subscript is a word, and so is upright


def letter_and_subscript(symbol: f.Sym) -> tuple[str, str]:
    """Quantities such as uy and Rm are set with their second letter as a subscript."""
    if symbol.own or symbol.name not in _TWO_LETTER_QUANTITIES:
        return name_parts(symbol)
    letter, direction = symbol.name[0], symbol.name[1]
    if symbol.sub:
        return letter, f"{direction},{symbol.sub}"
    return letter, direction


def signed_term(term: Formula) -> f.Row:
    """A later term of a sum, with its operator."""
    if isinstance(term, f.Neg):
        sign, body = "−", term.inner
        needs_brackets = bracketed_factor(body)
    else:
        sign, body = "+", term
        needs_brackets = isinstance(core(body), f.Neg)
    if needs_brackets:
        body = f.Bracket(body)
    return f.Row((f.Word(sign), body))


class Typesetter(Primitives[Out]):
    """Sets a formula, with one method for each kind of node."""

    def write(self, node: Formula) -> Out:
        match node:
            case f.Sym():
                return self._symbol(node)
            case f.Num(digits):
                return self._number(digits)
            case f.Word(text):
                return self._word(text)
            case f.Row(items):
                return self.row(*map(self.write, items))
            case f.Measure(number, unit):
                return self._measure(number, unit)
            case f.Held(inner):
                return self.write(inner)
            case f.Bracket(inner):
                return self.brackets(self.write(inner))
        return self._operation(node)

    def _operation(self, node: Formula) -> Out:
        match node:
            case f.Product(factors):
                return self._product(factors)
            case f.Ratio(top, bottom):
                return self._ratio(top, bottom)
            case f.Power(base, exponent):
                return self._power(base, self._on_one_line(exponent))
            case f.Neg(inner):
                return self.row(self.operator("-"), self._factor(inner))
            case f.Sum(terms):
                first, *later = terms
                return self.row(self.write(first), *(self.write(signed_term(term)) for term in later))
            case f.Call(name, argument):
                return self._call(name, argument)
            case f.Integral():
                return self._integral(node)
        raise TypeError(node)

    def _wrap(self, node: Formula, needed: bool) -> Out:
        if needed:
            return self.brackets(self.write(node))
        return self.write(node)

    def _factor(self, node: Formula) -> Out:
        return self._wrap(node, bracketed_factor(node))

    def _raised(self, base: Out, exponent: Out) -> Out:
        return self.scripts(base, None, exponent)

    def _number(self, digits: str) -> Out:
        mantissa, _, exponent = digits.partition("e")
        if not exponent:
            return self.digits(digits)
        power = [self.digits(exponent.lstrip("-"))]
        if exponent.startswith("-"):
            power.insert(0, self.operator("-"))
        return self.row(self.digits(mantissa), self.operator("·"), self._raised(self.digits("10"), self.row(*power)))

    def _word(self, text: str) -> Out:
        if text.isalpha():
            return self.upright(text)
        return self.operator(_TALL_BRACKETS.get(text, text))

    def _measure(self, number: Formula, unit: str) -> Out:
        if unit == "deg":
            return self._call("degrees", number)
        parts = re.findall(r"[^*/]+|[*/]", unit)
        return self.row(
            self._wrap(number, isinstance(number, f.Sum)), self.operator(" "), *map(self._part_of_unit, parts)
        )

    def _part_of_unit(self, part: str) -> Out:
        if part == "*":
            return self.upright("·")  # as text it is set tight
        if part == "/":
            return self.operator("/")
        name, _, exponent = part.partition("^")
        if exponent.startswith("-"):
            return self._raised(self.upright(name), self.write(f.Neg(f.Num(exponent[1:]))))
        if exponent:
            return self._raised(self.upright(name), self.digits(exponent))
        return self.upright(name)

    def _symbol(self, node: f.Sym, exponent: Out | None = None) -> Out:
        """It takes its exponent itself, to set it right above the subscript and after any primes."""
        name, sub = letter_and_subscript(node)
        written = self.italic(name.replace("′", ""))
        below = self._subscript(sub)
        above = self._primed(name.count("′"), exponent)
        if below is not None or above is not None:
            written = self.scripts(written, below, above)
        if not node.of:
            return written
        return self.row(written, self.operator("("), self._place(node.of), self.operator(")"))

    def _subscript(self, text: str) -> Out | None:
        if not text:
            return None
        if len(text) <= _LONGEST_INDEX and text.islower():
            return self.italic(text)
        return self.upright(text)

    def _primed(self, primes: int, exponent: Out | None) -> Out | None:
        if not primes:
            return exponent
        marks = [self.operator("′")] * primes
        if exponent is not None:
            marks.append(exponent)
        return self.row(*marks)

    def _place(self, text: str) -> Out:
        """One small letter is a variable, as in M(s). Anything else names a point."""
        letter = GREEK.get(text, text)
        if len(letter) == 1 and letter.islower():
            return self.italic(letter)
        return self.upright(text)

    def _product(self, factors: tuple[Formula, ...]) -> Out:
        parts = [self._factor(factor) for factor in factors[:1]]
        for left, right in pairwise(factors):
            if needs_dot(left, right):
                parts.append(self.operator("·"))
            elif _is_wordy(left) or _is_wordy(right):
                parts.append(self.operator(" "))
            parts.append(self._factor(right))
        return self.row(*parts)

    def _ratio(self, top: Formula, bottom: Formula) -> Out:
        top = slashed(top)
        if _holds_fraction(top):
            # A value put into a numerator keeps its own size.
            return self.write(_times_reciprocal(top, bottom))
        return self.fraction(self.write(top), self.write(bottom))

    def _on_one_line(self, node: Formula) -> Out:
        """An exponent or a limit, where a stacked fraction would be too small to read."""
        inner = core(node)
        if not isinstance(inner, f.Ratio):
            return self.write(node)
        simple_bottom = isinstance(inner.bottom, f.Num | f.Sym)
        return self.row(self._factor(inner.top), self.operator("/"), self._wrap(inner.bottom, not simple_bottom))

    def _power(self, base: Formula, exponent: Out) -> Out:
        inner = core(base)
        if isinstance(inner, f.Sym) and not inner.of and not bracketed_base(base):
            return self._symbol(inner, exponent)
        if isinstance(inner, f.Call) and inner.name in ("sin", "cos"):
            return self.row(self._raised(self.upright(inner.name), exponent), self.brackets(self.write(inner.argument)))
        if isinstance(base, f.Word):  # the closing bracket of a broken base
            return self._raised(self.write(base), exponent)
        return self._raised(self._wrap(base, bracketed_base(base)), exponent)

    def _call(self, name: str, argument: Formula) -> Out:
        match name:
            case "sqrt":
                return self.root(self.write(argument))
            case "degrees":
                return self._raised(self._wrap(argument, bracketed_base(argument)), self.operator("∘"))
            case "Abs":
                return self.row(self.operator("|"), self.write(argument), self.operator("|"))
            case "d":
                return self.row(self.upright("d"), self.write(argument))
            case "log":  # as books on structures write the natural one
                name = "ln"
        return self.row(self.upright(name), self.brackets(self.write(argument)))

    def _integral(self, node: f.Integral) -> Out:
        sign = self.scripts(self.operator("∫"), self._on_one_line(node.lower), self._on_one_line(node.upper))
        if node.integrand == NOTHING:  # the sign alone, where the integral is broken
            return sign
        differential = [self.operator(" "), self.upright("d"), self.write(node.variable)]
        return self.row(sign, self._factor(node.integrand), *differential)


def _holds_fraction(node: Formula) -> bool:
    match node:
        case f.Product(factors):
            return any(map(_holds_fraction, factors))
        case f.Neg(inner) | f.Held(inner) | f.Power(inner, _):
            return _holds_fraction(inner)
    return isinstance(node, f.Ratio)


def _times_reciprocal(top: Formula, bottom: Formula) -> Formula:
    if isinstance(top, f.Neg):
        return f.Neg(_times_reciprocal(top.inner, bottom))
    return f.multiply(top, f.Ratio(f.UNIT, bottom))


def _is_wordy(node: Formula) -> bool:
    """Whether it is a function or a name of several letters, which would run into its neighbour."""
    if isinstance(node, f.Power):
        node = node.base
    if isinstance(node, f.Sym):
        name, _ = letter_and_subscript(node)
        return len(name) > 1
    return isinstance(node, f.Call)
