"""Reads an expression into a tree. Nothing here is ever evaluated as Python.

A unit is a factor of the term that it follows, never part of an exponent or of a root.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, NoReturn

from compose.errors import ModelError
from compose.model.unit_names import DEGREE, KELVINS, Judge, Unit, inverted, misspelt_unit, unit_at
from compose.reader.notation import NUMBER, brief, read_number, tidy

MAX_LENGTH = 2000
MAX_DEPTH = 40
TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc")
INVERSE_TRIGONOMETRIC = ("asin", "acos", "atan")
_HYPERBOLIC = ("sinh", "cosh", "tanh", "coth", "sech", "csch", "asinh", "acosh", "atanh")
FUNCTIONS = ("sqrt", "exp", "log", "log10", *TRIGONOMETRIC, *INVERSE_TRIGONOMETRIC, *_HYPERBOLIC, "abs", "Heaviside")
_SPELLINGS = {name.lower(): name for name in FUNCTIONS} | {"ln": "log", "sen": "sin", "tg": "tan", "arctg": "atan"}
_SPELLINGS |= {f"arc{name[1:]}": name for name in ("asin", "acos", "atan", "asinh", "acosh", "atanh")}
_NEVER_SYMBOLS = ("sqrt", "sin", "cos", "tan", "exp", "log")
_OTHER_FUNCTIONS = re.compile(r"min|max|(a|arc)?(sin|cos|tan|tg|cot|sec|csc|sen)[hd]?|log\d+|pow|cbrt|sqr|sign")
_TOKEN = re.compile(rf"\s*(?:({NUMBER})|([^\W\d]\w*)|(\*\*|[-+*/^()√])|(\S))")
_BEFORE_UNIT = re.compile(r"(?P<space>\s*)(?P<per>(?:(?<=\s)1)?/\s*)?(?=[^\W\d]|[°(])")
_TIMES = re.compile(r"\s+[xX]\s+(?=[0-9])|\s*[xX](?=\s*10\s*(?:\^|\*\*))")


class Tree(NamedTuple):
    # number, unit, symbol, pi, sum, product, negative, inverse, power, call, or over: a divisor and the unit after it
    kind: str
    value: Any = None
    args: tuple["Tree", ...] = ()

    def walk(self) -> Iterator["Tree"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def symbols(self) -> set[str]:
        return {part.value for part in self.walk() if part.kind == "symbol"}


@dataclass(frozen=True)
class Parsed:
    """An expression that came as a tree, from SymPy. It stands wherever text can."""

    text: str
    tree: Tree

    def __str__(self) -> str:
        return self.text


def parse_expression(text: str, judge: Judge = lambda word: True) -> Tree:
    """`judge` settles the words that may be units or symbols."""
    if len(text) > MAX_LENGTH:
        raise ModelError(f"The expression is longer than the limit of {MAX_LENGTH} characters. Shorten it.")
    return _Parser(text, judge).whole()


def function_named(name: str) -> str | None:
    return _SPELLINGS.get(name.lower())


class _Parser:
    def __init__(self, text: str, judge: Judge) -> None:
        self.text, self.judge = text, judge
        self.tokens = list(self.scan(tidy(text).rstrip()))[::-1]
        self.depth = 0

    def fail(self, problem: str) -> NoReturn:
        raise ModelError(f'Cannot read "{brief(self.text)}": {problem}')

    def scan(self, text: str) -> Iterator[Tree]:
        position = 0
        while match := _TOKEN.match(text, position):
            number, name, operator, stray = match.groups()
            position = match.end()
            if number and "_" in number and not self.judge("_000"):
                number = number.partition("_")[0]
                position = match.start(1) + len(number)
            if number:
                yield Tree("number", read_number(number))
            elif name:
                yield Tree("name", name)
            elif operator:
                yield Tree("^" if operator == "**" else operator)
            elif stray == "°":
                yield Tree("unit", DEGREE)
            else:
                self.refuse(stray)
            if position == len(text):
                return
            if number and (times := _TIMES.match(text, position)) and (times[0] != "x" or self.judge("x10")):
                position = times.end()
                yield Tree("*")
            elif number or operator == ")" or stray or name and not function_named(name):
                unit, position = self.unit_after(text, position, bool(number))
                if unit:
                    yield Tree("unit", unit)

    def refuse(self, stray: str) -> NoReturn:
        if stray == ",":
            self.fail("a comma can only stand between digits. For a linear law write a list: [first, last].")
        if stray in "<⟨〈":
            self.fail("there are no Macaulay brackets. Write (s - a)*Heaviside(s - a), or give the load a span.")
        self.fail(f"{stray!r} has no meaning here. Use numbers, names, + - * / ^ and brackets.")

    def unit_after(self, text: str, position: int, after_number: bool) -> tuple[Unit, int]:
        lead = _BEFORE_UNIT.match(text, position)
        if not lead:
            return (), position
        expected = after_number and bool(lead["space"])
        reserved = expected or after_number and text.startswith(("deg", "rad"), position)
        # In "q*L^2/m" the slash divides by a symbol. In "0.002/m" and "1/h/°C" it begins a unit.
        divides = lead["per"] and not expected and re.search(r"[^\W\d_eE]", text[:position])
        unit, end = unit_at(text, lead.end(), _only_temperatures(self.judge) if divides else self.judge, reserved)
        word = re.match(r"(\s+|/)([^\W\d]\w*)", text[end if unit else position :])
        if expected and word and (unit or word[1] != "/") and (problem := misspelt_unit(word[2])):
            self.fail(problem)
        if not unit:
            return (), position
        if lead["per"]:
            # The slash holds for the first name alone, as it does between names, unless brackets follow it.
            bracketed = text.startswith("(", lead.end())
            unit = inverted(unit) if bracketed else inverted(unit[:1]) + unit[1:]
        return unit, end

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
            if self.take("*"):
                factors.append(self.signed())
            elif self.take("/"):
                factors.append(Tree("inverse", None, (self.signed(),)))
            elif self.peek() == "unit":
                unit = self.raised(self.tokens.pop())
                if factors[-1].kind == "inverse":
                    factors[-1] = Tree("over", None, (factors[-1].args[0], unit))
                else:
                    factors.append(unit)
            elif self.peek() == "number":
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
            tree = self.raised(self.atom())
        self.depth -= 1
        return tree

    def raised(self, base: Tree) -> Tree:
        return Tree("power", None, (base, self.signed())) if self.take("^") else base

    def atom(self) -> Tree:
        kind = self.peek()
        if kind not in ("number", "name", "("):
            where = {"end": "at the end", "unit": 'before "°"'}.get(kind, f'before "{kind}"')
            self.fail(f"a number or a name is missing {where}.")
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
        if self.peek() == "(" and (function := function_named(name)):
            return Tree("call", function, (self.atom(),))
        if name in _NEVER_SYMBOLS:
            self.fail(f"{name} needs brackets, as in {name}(x).")
        if self.peek() == "(" and _OTHER_FUNCTIONS.fullmatch(name.lower()):
            self.fail(f"there is no function {name}. The functions are {', '.join(FUNCTIONS)}.")
        return Tree("symbol", name)


def _only_temperatures(judge: Judge) -> Judge:
    return lambda word: (word in KELVINS or word in ("degC", "degF")) and judge(word)
