"""The layout decisions that every two-dimensional format shares. A format supplies only the primitives."""

import re
from abc import ABC, abstractmethod
from typing import Generic, TypeVar

from compose.printing import formula as f
from compose.printing.formula import Formula, bracketed_base, bracketed_factor, core, needs_dot
from compose.printing.text import name_parts

Out = TypeVar("Out")


def letter_and_subscript(symbol: f.Sym) -> tuple[str, str]:
    """Quantities such as uy and Rm are set with their second letter as a subscript."""
    if not symbol.own and re.fullmatch("u[xy]|rz|R[xymn]", symbol.name):
        return symbol.name[0], symbol.name[1] + ("," + symbol.sub if symbol.sub else "")
    return name_parts(symbol)


class Typesetter(ABC, Generic[Out]):
    @abstractmethod
    def digits(self, text: str) -> Out: ...

    @abstractmethod
    def italic(self, text: str) -> Out: ...

    @abstractmethod
    def upright(self, text: str) -> Out: ...

    @abstractmethod
    def operator(self, sign: str) -> Out:
        """Also "-" for a term's own minus, " " for a thin space, a tab for an indent, and tall brackets ⟮ ⟯."""

    @abstractmethod
    def row(self, *parts: Out) -> Out: ...

    @abstractmethod
    def fraction(self, top: Out, bottom: Out) -> Out: ...

    @abstractmethod
    def scripts(self, base: Out, below: Out | None, above: Out | None) -> Out: ...

    @abstractmethod
    def root(self, inner: Out) -> Out: ...

    @abstractmethod
    def brackets(self, inner: Out) -> Out: ...

    def write(self, node: Formula) -> Out:
        match node:
            case f.Num(digits):
                mantissa, _, exponent = digits.partition("e")
                if not exponent:
                    return self.digits(digits)
                raised = self.row(*[self.operator("-")] * (exponent[0] == "-"), self.digits(exponent.lstrip("-")))
                return self.row(
                    self.digits(mantissa), self.operator("×"), self.scripts(self.digits("10"), None, raised)
                )
            case f.Sym():
                return self._symbol(node, None)
            case f.Word(text):
                return self.upright(text) if text.isalpha() else self.operator({"(": "⟮", ")": "⟯"}.get(text, text))
            case f.Row(items):
                return self.row(*map(self.write, items))
            case f.Measure(number, unit):
                return self.row(
                    self.write(number), self.operator(" "), *map(self._unit, re.findall(r"[^*/]+|[*/]", unit))
                )
            case f.Held(inner):
                return self.write(inner)
            case f.Neg(inner):
                return self.row(self.operator("-"), self._wrap(inner, bracketed_factor(inner)))
            case f.Sum(terms):
                return self.row(self.write(terms[0]), *(self.write(signed_term(term)) for term in terms[1:]))
            case f.Product(factors):
                return self._product(factors)
            case f.Ratio(top, bottom) if _holds_fraction(top):
                # A value put into a numerator keeps its own size.
                return self.write(_over_one(top, bottom))
            case f.Ratio(top, bottom):
                return self.fraction(self.write(top), self.write(bottom))
            case f.Power(base, exponent):
                return self._power(base, self._exponent(exponent))
            case f.Call("sqrt", argument):
                return self.root(self.write(argument))
            case f.Call("degrees", argument):
                return self.scripts(self._wrap(argument, bracketed_base(argument)), None, self.operator("∘"))
            case f.Call("Abs", argument):
                return self.row(self.operator("|"), self.write(argument), self.operator("|"))
            case f.Call(name, argument):
                return self.row(self.upright(name), self.brackets(self.write(argument)))
            case f.Bracket(inner):
                return self.brackets(self.write(inner))
            case f.Integral(integrand, variable, lower, upper):
                sign = self.scripts(self.operator("∫"), self._exponent(lower), self._exponent(upper))
                if integrand == f.Row(()):  # the sign alone, where the integral is broken
                    return sign
                body = self._wrap(integrand, bracketed_factor(integrand))
                return self.row(sign, body, self.operator(" "), self.upright("d"), self.write(variable))
        raise TypeError(node)

    def _wrap(self, node: Formula, needed: bool) -> Out:
        return self.brackets(self.write(node)) if needed else self.write(node)

    def _unit(self, part: str) -> Out:
        name, _, exponent = part.partition("^")
        if name in "*/":
            return self.operator(" " if name == "*" else "/")
        return self.scripts(self.upright(name), None, self.digits(exponent)) if exponent else self.upright(name)

    def _symbol(self, node: f.Sym, exponent: Out | None) -> Out:
        name, sub = letter_and_subscript(node)
        primes = [self.operator("′")] * name.count("′")
        above = self.row(*primes, *([] if exponent is None else [exponent])) if primes else exponent
        letter = self.italic(name.replace("′", ""))
        below = None if not sub else self.italic(sub) if len(sub) < 3 and sub.islower() else self.upright(sub)
        whole = letter if below is None and above is None else self.scripts(letter, below, above)
        if not node.of:
            return whole
        place = self.italic(node.of) if len(node.of) == 1 and node.of.islower() else self.upright(node.of)
        return self.row(whole, self.operator("("), place, self.operator(")"))

    def _exponent(self, node: Formula) -> Out:
        inner = core(node)
        if isinstance(inner, f.Ratio):
            return self.row(
                self._wrap(inner.top, bracketed_factor(inner.top)),
                self.operator("/"),
                self._wrap(inner.bottom, not isinstance(inner.bottom, f.Num | f.Sym)),
            )
        return self.write(node)

    def _power(self, base: Formula, exponent: Out) -> Out:
        inner = core(base)
        if isinstance(inner, f.Sym) and not inner.of and not bracketed_base(base):
            return self._symbol(inner, exponent)
        if isinstance(inner, f.Call) and inner.name in ("sin", "cos"):
            return self.row(
                self.scripts(self.upright(inner.name), None, exponent), self.brackets(self.write(inner.argument))
            )
        return self.scripts(self._wrap(base, not isinstance(base, f.Word) and bracketed_base(base)), None, exponent)

    def _product(self, factors: tuple[Formula, ...]) -> Out:
        parts = []
        for i, factor in enumerate(factors):
            if i and needs_dot(factors[i - 1], factor):
                parts.append(self.operator("·"))
            elif i and (_is_wordy(factor) or _is_wordy(factors[i - 1])):
                parts.append(self.operator(" "))
            parts.append(self._wrap(factor, bracketed_factor(factor)))
        return self.row(*parts)


def _holds_fraction(node: Formula) -> bool:
    match node:
        case f.Product(factors):
            return any(map(_holds_fraction, factors))
        case f.Neg(inner) | f.Held(inner) | f.Power(inner, _):
            return _holds_fraction(inner)
    return isinstance(node, f.Ratio)


def _over_one(top: Formula, bottom: Formula) -> Formula:
    if isinstance(top, f.Neg):
        return f.Neg(_over_one(top.inner, bottom))
    return f.multiply(top, f.Ratio(f.UNIT, bottom))


def _is_wordy(node: Formula) -> bool:
    base = node.base if isinstance(node, f.Power) else node
    return isinstance(base, f.Call) or isinstance(base, f.Sym) and len(letter_and_subscript(base)[0]) > 1


def signed_term(term: Formula) -> f.Row:
    """A later term of a sum, with its operator."""
    if isinstance(term, f.Neg):
        return f.Row((f.Word("−"), f.Bracket(term.inner) if bracketed_factor(term.inner) else term.inner))
    return f.Row((f.Word("+"), f.Bracket(term) if isinstance(core(term), f.Neg) else term))
