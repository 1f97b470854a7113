"""Reads an expression into a tree. Nothing here is ever evaluated as Python.

A unit is a factor of the term that it follows, never part of an exponent or of a root.
"""

import re
from typing import NoReturn

from compose.errors import ModelError
from compose.messages import Message
from compose.model.unit_names import Judge
from compose.reader.expressions.functions import FUNCTIONS, function_named
from compose.reader.expressions.scanner import Token, scan, unreadable
from compose.reader.expressions.tree import (
    Call,
    DivisorWithUnit,
    Inverse,
    Negative,
    Numeral,
    Pi,
    Power,
    Product,
    Sum,
    Symbol,
    Tree,
    UnitFactor,
)

MAX_LENGTH = 2000
MAX_DEPTH = 40
_NEVER_SYMBOLS = ("sqrt", "sin", "cos", "tan", "exp", "log")
_OTHER_FUNCTIONS = re.compile(r"min|max|(a|arc)?(sin|cos|tan|tg|cot|sec|csc|sen)[hd]?|log\d+|pow|cbrt|sqr|sign")


def parse_expression(text: str, judge: Judge = lambda word: True) -> Tree:
    """`judge` settles the words that may be units or symbols."""
    if len(text) > MAX_LENGTH:
        raise ModelError(
            Message("The expression is longer than the limit of {limit} characters. Shorten it.", limit=MAX_LENGTH)
        )
    return _Parser(text, scan(text, judge)).whole()


class _Parser:
    """A method for each level of precedence, from the loosest: sum, product, sign, power, atom."""

    def __init__(self, text: str, tokens: list[Token]) -> None:
        self._text = text
        self._tokens = iter(tokens)
        self._next: Token | None = next(self._tokens, None)
        self._depth = 0

    def whole(self) -> Tree:
        tree = self._sum()
        if self._next is not None:
            self._fail(Message('"{token}" is out of place. Check the brackets and operators.', token=self._next))
        return tree

    def _sum(self) -> Tree:
        terms = [self._product()]
        while True:
            if self._take("+"):
                terms.append(self._product())
            elif self._take("-"):
                terms.append(Negative(self._product()))
            elif len(terms) == 1:
                return terms[0]
            else:
                return Sum(tuple(terms))

    def _product(self) -> Tree:
        factors = [self._signed()]
        while True:
            if self._take("*"):
                factors.append(self._signed())
            elif self._take("/"):
                factors.append(Inverse(self._signed()))
            elif isinstance(self._next, UnitFactor):
                factors += self._with_unit(factors.pop(), self._next)
            elif isinstance(self._next, Numeral):
                self._fail(
                    Message("an operator is missing before a number. Write * to multiply; leave no space in a number.")
                )
            elif isinstance(self._next, Symbol) or self._next in ("(", "√"):
                if isinstance(factors[-1], Inverse):
                    self._fail(
                        Message("a product without * after a division can be read two ways. Write a/(2*b) or a/2*b.")
                    )
                factors.append(self._signed())
            elif len(factors) == 1:
                return factors[0]
            else:
                return Product(tuple(factors))

    def _with_unit(self, factor: Tree, token: UnitFactor) -> list[Tree]:
        self._advance()
        unit = self._raised(token)
        if isinstance(factor, Inverse):
            return [DivisorWithUnit(factor.divisor, unit)]
        return [factor, unit]

    def _signed(self) -> Tree:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            self._fail(Message("it nests deeper than the limit of {limit}. Remove some brackets.", limit=MAX_DEPTH))
        if self._take("+"):
            tree = self._signed()
        elif self._take("-"):
            tree = Negative(self._signed())
        elif self._take("√"):
            tree = Call("sqrt", self._signed())
        else:
            tree = self._raised(self._atom())
        self._depth -= 1
        return tree

    def _raised(self, base: Tree) -> Tree:
        if self._take("^"):
            return Power(base, self._signed())
        return base

    def _atom(self) -> Tree:
        token = self._next
        self._advance()
        match token:
            case Numeral():
                return token
            case Symbol(name):
                return self._named(name)
            case "(":
                inside = self._sum()
                if not self._take(")"):
                    self._fail(Message("a bracket is not closed. Add )."))
                return Sum((inside,))
            case None:
                self._fail(Message("a number or a name is missing at the end."))
            case UnitFactor():
                self._fail(Message('a number or a name is missing before "°".'))
        self._fail(Message('a number or a name is missing before "{token}".', token=token))

    def _named(self, name: str) -> Tree:
        if name == "pi":
            return Pi()
        before_bracket = self._next == "("
        if before_bracket and (function := function_named(name)):
            return Call(function, self._atom())
        if name in _NEVER_SYMBOLS:
            self._fail(Message("{name} needs brackets, as in {name}(x).", name=name))
        if before_bracket and _OTHER_FUNCTIONS.fullmatch(name.lower()):
            self._fail(
                Message(
                    "there is no function {name}. The functions are {functions}.",
                    name=name,
                    functions=", ".join(FUNCTIONS),
                )
            )
        return Symbol(name)

    def _take(self, operator: str) -> bool:
        """Moves past this operator, if it is next."""
        if isinstance(self._next, str) and self._next == operator:
            self._advance()
            return True
        return False

    def _advance(self) -> None:
        self._next = next(self._tokens, None)

    def _fail(self, problem: Message) -> NoReturn:
        raise unreadable(self._text, problem)
