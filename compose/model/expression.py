"""Reads an expression into a tree. Nothing here is ever evaluated as Python."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple, NoReturn

from flint import fmpq

from compose.errors import ModelError
from compose.model.units import UNIT_PATTERN, misspelt_unit

MAX_LENGTH = 2000
MAX_DEPTH = 40
MAX_DECADES = 100
FUNCTIONS = ("sqrt", "sin", "cos", "tan", "exp", "log")
_OTHER_FUNCTIONS = re.compile(r"abs|min|max|(a|arc)?(sin|cos|tan|tg|cot|sec|csc|sen)[hd]?|log\d+|pow|cbrt|sqr|sign")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PASTED = str.maketrans(
    {**dict.fromkeys("−–—‐‑‒﹣－", "-"), **dict.fromkeys("·×⋅∙•∗✕", "*"), **dict.fromkeys("÷⁄∕", "/")}
    | dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad", "")
    | dict(zip("₀₁₂₃₄₅₆₇₈₉[]{}º˚µ∆", "0123456789()()°°μΔ"))
    | {"π": " pi ", "½": "(1/2)", "⅓": "(1/3)", "⅔": "(2/3)", "¼": "(1/4)", "¾": "(3/4)", "⅛": "(1/8)"}
)
_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)*\.?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_TOKEN = re.compile(rf"\s*(?:({_NUMBER})(?:\s+({UNIT_PATTERN}))?|([^\W\d]\w*)|(\*\*|[-+*/^()√°])|(\S))")


class Tree(NamedTuple):
    kind: str  # number, unit, symbol, pi, sum, product, negative, inverse, power, call
    value: Any = None
    args: tuple["Tree", ...] = ()

    def walk(self) -> Iterator["Tree"]:
        yield self
        for arg in self.args:
            yield from arg.walk()


def tidy(text: str) -> str:
    """Pasted mathematics in the characters of a keyboard."""
    if text.isascii() and "[" not in text and "{" not in text:
        return text
    text = re.sub(r"([0-9])\s*([½⅓⅔¼¾⅛])", lambda m: f"{m[1]} {unicodedata.normalize('NFKC', m[2])}", text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: f"^{m[0].translate(_SUPERSCRIPTS)} ", text).translate(_PASTED)
    # Word's equation editor pastes italic letters from another Unicode block.
    return "".join(c if c == "ℓ" else unicodedata.normalize("NFKC", c) for c in unicodedata.normalize("NFC", text))


def read_number(text: str) -> Any:
    """Exactly: 0.1 is 1/10."""
    if "," in text:
        if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", text):
            raise ModelError(
                f"The comma in {text} may mark decimals or thousands. "
                f"Write {text.replace(',', '.')} or {text.replace(',', '')}."
            )
        if text.count(",") + text.count(".") > 1:
            raise ModelError(f"{text} has a comma and another separator. Write it with at most one decimal point.")
    mantissa, _, exponent = text.lower().replace(",", ".").partition("e")
    whole, _, decimals = mantissa.partition(".")
    if "." in decimals:
        raise ModelError(f"{text} has more than one decimal point. Leave out the thousands separators.")
    if len(mantissa) > MAX_DECADES or len(exponent) > 5 or abs(int(exponent or 0)) > MAX_DECADES:
        raise ModelError(
            f"The number {brief(text)} is beyond the limit of {MAX_DECADES} digits or powers of ten. Use other units."
        )
    return fmpq(int(whole + decimals or 0)) * fmpq(10) ** (int(exponent or 0) - len(decimals))


def brief(text: str) -> str:
    return text if len(text) <= 60 else text[:57] + "..."


def parse_expression(text: str) -> Tree:
    if len(text) > MAX_LENGTH:
        raise ModelError(f"The expression is longer than the limit of {MAX_LENGTH} characters. Shorten it.")
    return _Parser(text).whole()


def trees_in(value: object) -> Iterator[Tree]:
    """Every part of whatever reads as an expression in a file's tables. Each key reports its own faults."""
    if isinstance(value, dict):
        value = [inner for key, inner in value.items() if key != "title"]
    for inner in value if isinstance(value, list | tuple) else ():
        yield from trees_in(inner)
    for text in re.split("[<>≤≥]=?", value.rpartition("@")[2]) if isinstance(value, str) else ():
        with suppress(ModelError):
            yield from parse_expression(text).walk()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = list(self.scan(tidy(text)))[::-1]
        self.depth = 0

    def fail(self, problem: str) -> NoReturn:
        raise ModelError(f'Cannot read "{brief(self.text)}": {problem}')

    def scan(self, text: str) -> Iterator[Tree]:
        if re.search(r"°\s*[CF]\b", text):
            self.fail("temperatures have no unit here. Write the bare number.")
        text = re.sub(r"(?<![\w.])([0-9.]+)(deg|rad)\b", r"\1 \2", text)
        for match in _TOKEN.finditer(text.rstrip()):
            number, unit, name, operator, stray = match.groups()
            if number:
                word = re.match(r"(\s+|/)([^\W\d]\w*)", text[match.end() :])
                if word and (unit or word[1] != "/") and (problem := misspelt_unit(word[2])):
                    self.fail(problem)
                value = Tree("number", read_number(number))
                yield Tree("quantity", None, (value, Tree("unit", unit))) if unit else value
            elif name:
                yield Tree("name", name)
            elif operator:
                yield Tree("^" if operator == "**" else operator)
            elif stray == ",":
                self.fail("a comma can only stand between digits. For a linear law write a list: [first, last].")
            else:
                self.fail(f"{stray!r} has no meaning here. Use numbers, names, + - * / ^ and brackets.")

    def peek(self) -> str:
        return self.tokens[-1].kind if self.tokens else "end"

    def take(self, *kinds: str) -> str | None:
        return self.tokens.pop().kind if self.peek() in kinds else None

    def whole(self) -> Tree:
        tree = self.sum()
        if self.tokens:
            self.fail(f'"{self.peek()}" is out of place. Check the brackets and operators.')
        return tree

    def sum(self) -> Tree:
        terms = [self.product()]
        while operator := self.take("+", "-"):
            term = self.product()
            terms.append(term if operator == "+" else Tree("negative", None, (term,)))
        return Tree("sum", None, tuple(terms)) if len(terms) > 1 else terms[0]

    def product(self) -> Tree:
        factors = [self.signed()]
        while True:
            if operator := self.take("*", "/"):
                factor = self.signed()
                if operator == "*":
                    factors.append(factor)
                elif (
                    factor.kind == "quantity"
                    and not any(t.kind == "unit" for f in factors for t in f.walk())
                    and factors[-1].kind in ("number", "negative")
                ):
                    factors += [Tree("inverse", None, factor.args[:1]), factor.args[1]]  # 3/4 in
                else:
                    factors.append(Tree("inverse", None, (factor,)))
            elif self.peek() in ("number", "quantity"):
                self.fail("an operator is missing before a number. Write * to multiply; leave no space in a number.")
            elif self.peek() in ("name", "(", "√"):
                if factors[-1].kind == "inverse":
                    self.fail("a product without * after a division can be read two ways. Write a/(2*b) or a/2*b.")
                factors.append(self.signed())
            else:
                return Tree("product", None, tuple(factors)) if len(factors) > 1 else factors[0]

    def signed(self) -> Tree:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            self.fail(f"it nests deeper than the limit of {MAX_DEPTH}. Remove some brackets.")
        if operator := self.take("+", "-", "√"):
            tree = self.signed()
            if operator != "+":
                tree = Tree("negative", None, (tree,)) if operator == "-" else Tree("call", "sqrt", (tree,))
        else:
            tree = self.atom()
            if self.take("^"):
                exponent = self.signed()
                if exponent.kind == "quantity":  # 10^3 kN
                    tree = Tree("product", None, (Tree("power", None, (tree, exponent.args[0])), exponent.args[1]))
                else:
                    tree = Tree("power", None, (tree, exponent))
            if self.take("°"):
                tree = Tree("product", None, (tree, Tree("unit", "deg")))
        self.depth -= 1
        return tree

    def atom(self) -> Tree:
        kind = self.peek()
        if kind not in ("number", "quantity", "name", "("):
            self.fail("a number or a name is missing " + ("at the end." if kind == "end" else f'before "{kind}".'))
        token = self.tokens.pop()
        if kind == "(":
            tree = self.sum()
            if not self.take(")"):
                self.fail("a bracket is not closed. Add ).")
            return Tree("sum", None, (tree,))
        return self.named(token.value) if kind == "name" else token

    def named(self, name: str) -> Tree:
        if name == "pi":
            return Tree("pi")
        function = "log" if name == "ln" else name.lower()
        if self.peek() == "(" and function in FUNCTIONS:
            return Tree("call", function, (self.atom(),))
        if name in FUNCTIONS:
            self.fail(f"{name} needs brackets, as in {name}(x).")
        if self.peek() == "(" and _OTHER_FUNCTIONS.fullmatch(function):
            self.fail(f"there is no function {name}. The functions are {', '.join(FUNCTIONS)}.")
        return Tree("symbol", name)
