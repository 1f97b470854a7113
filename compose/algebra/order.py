"""Decides the signs of symbolic quantities, and keeps account of what each decision rests on."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from compose.algebra.evaluate import Values, to_float
from compose.algebra.exact import Exact
from compose.algebra.facts import Fact, as_fact, proven_sign
from compose.algebra.functions import substitute
from compose.algebra.number import Number
from compose.algebra.ring import Ring, symbols_of
from compose.algebra.signs import sign_of
from compose.errors import UndefinedAtValues

Oracle: TypeAlias = Callable[[Number, "Order"], int | None]  # the sign of a formula, or None where it is open


class Order:
    """What one model knows of the order of its lengths: its facts and, failing those, its symbols' values."""

    def __init__(self, ring: Ring, values: Values, tolerance: float = 0.0) -> None:
        self.ring = ring
        self.values = values
        self.tolerance = tolerance  # lengths closer than this are equal, on the numeric path
        self.facts: list[Fact] = []
        self.used: list[Fact] = []  # those that some result rests on
        self.oracle: Oracle | None = None  # it stands in for the values while a search varies a symbol
        self.drawn_at: Values = {}  # what a search found, for the figures; it may hold other symbols

    def branch(self) -> Order:
        """A copy for one question, whose facts must not reach the next."""
        other = Order(self.ring, self.values, self.tolerance)
        other.facts = list(self.facts)
        other.used = list(self.used)
        other.oracle, other.drawn_at = self.oracle, self.drawn_at
        return other

    def sign(self, x: Number) -> int | None:
        """What positivity and the facts prove."""
        return proven_sign(x, self.facts)

    def by_values(self, x: Number) -> int | None:
        """The sign with the values put in. None if it stays open, or no symbol of `x` has a value."""
        if self.oracle and symbols_of(x):
            return self.oracle(x, self)
        if not symbols_of(x) & self.values.keys():
            return None
        number = to_float(x, self.values)
        if number is not None:
            return sign_of(number)
        try:
            return self.sign(substitute(x, self.values))
        except ZeroDivisionError:
            raise UndefinedAtValues from None

    def best_sign(self, x: Number) -> int | None:
        """The sign by the facts or else by the values, for wording and ranking: no formula rests on it."""
        sign = self.sign(x)
        if sign is None:
            return self.by_values(x)
        return sign

    def decide(self, x: Number) -> int | None:
        """The sign by the facts or else by the values. What it rests on is recorded."""
        if isinstance(x, float):
            return self._sign_of_float(x)
        sign = proven_sign(x, [])
        if sign is not None:
            return sign
        sign = self.sign(x)
        if sign is not None:
            self.used += [fact for fact in self._facts_needed(x) if fact not in self.used]
            return sign
        sign = self.by_values(x)
        if sign is None:
            return None
        if sign == 0:  # Where the values make two points meet, either order gives the same limit.
            sign = 1
        self.record(sign * x, "values")
        return sign

    def _sign_of_float(self, x: float) -> int:
        if x > self.tolerance:
            return 1
        if x < -self.tolerance:
            return -1
        return 0

    def _facts_needed(self, x: Number) -> list[Fact]:
        """Drops each unused fact, the latest first, if the sign of `x` still follows without it."""
        needed = list(self.facts)
        for fact in reversed(self.facts):
            fewer = [other for other in needed if other is not fact]
            if fact not in self.used and proven_sign(x, fewer) is not None:
                needed = fewer
        return needed

    def record(self, positive: Number, source: str) -> None:
        fact = as_fact(positive, source)
        self.facts.append(fact)
        self.used.append(fact)

    def require(self, x: Number, source: str) -> bool:
        """Takes x ≥ 0 as a fact. False if it cannot hold."""
        if self.by_values(x) == -1:
            return False
        if isinstance(x, Exact) and self.sign(x) is None:
            self.record(x, source)
            return True
        return self.decide(x) != -1
