"""The line along which one symbol varies, and what is known there of the other symbols."""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from functools import cmp_to_key
from typing import NamedTuple, TypeVar

from flint import fmpq

from compose.algebra.calculus import S, at, varies
from compose.algebra.derivatives import derivative
from compose.algebra.evaluate import Values, finite_float, precise, vanishes
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.facts import Fact, as_fact, proven_sign
from compose.algebra.functions import pi, substitute, with_generators
from compose.algebra.number import Number
from compose.algebra.ring import Ring, generators_of, symbols_of
from compose.algebra.signs import sign_of

Item = TypeVar("Item")

BITS = 160  # of a rounded number, which leaves room for a step far below a float's last digit
_SAME = 1e-9  # rounded numbers that differ by this share are one
_STEP_FROM_EXACT, _STEP_FROM_ROUNDED = fmpq(1, 10**30), fmpq(1, 10**8)
_MAX_DERIVATIVES = 12
_MAX_FACTORED_TERMS = 300


class Point(NamedTuple):
    """A value of the symbol, or of the quantity. A rounded one is a decimal, perhaps times other symbols."""

    number: Number
    rounded: bool = False


ORIGIN = Point(ZERO)


class OpenSign(Exception):
    """The search cannot go on without the sign of a formula in the other symbols."""

    def __init__(self, number: Number) -> None:
        self.number = number


class Axis:
    """Formulas may keep their letters: each sign is taken with the `values` put in."""

    def __init__(self, name: str, ring: Ring, values: Values) -> None:
        self.name, self.ring, self.values = name, ring, values
        self.s = ring.symbol(S)
        self.facts: list[Fact] = []
        self._valued: dict[Number, Number] = {}

    def knowing(self, facts: Iterable[Fact]) -> "Axis":
        other = copy(self)
        other.facts = [*self.facts, *facts]
        return other

    def supposing(self, *positives: Number) -> "Axis":
        return self.knowing(as_fact(x, "assume") for x in positives)

    def in_s(self, x: Number) -> Number:
        return substitute(x, {self.name: self.s})

    def named(self, x: Number) -> Number:
        """With the user's letter for s."""
        return at(x, self.ring.symbol(self.name))

    def valued(self, x: Number) -> Number:
        if not symbols_of(x) & self.values.keys():
            return x
        if x not in self._valued:
            self._valued[x] = substitute(x, self.values)
        return self._valued[x]

    def unset(self, x: Number) -> set[str]:
        """The other symbols in it that have no value."""
        return symbols_of(x) - {S, *self.values}

    def sign(self, x: Number) -> int | None:
        if symbols_of(x) <= self.values.keys():
            number = precise(x, self.values, BITS)
            return None if number is None else sign_of(number)
        sign = self._proven(self.valued(x))
        return self._proven(self.plainer(x)) if sign is None else sign

    def settled_sign(self, x: Number) -> int:
        sign = self.sign(x)
        if sign is None:
            raise OpenSign(self.plainer(x))
        return sign

    def _proven(self, x: Number) -> int | None:
        facts = [Fact(self.valued(fact.small), self.valued(fact.large), fact.source) for fact in self.facts]
        return proven_sign(x, [*facts, *self._bounds_of_angles(x)])

    def _bounds_of_angles(self, x: Number) -> Iterator[Fact]:
        """An arc tangent or an arc sine is less than a right angle."""
        for index in generators_of(x):
            if self.ring.generators[index].kind in ("atan", "asin"):
                yield as_fact(pi(self.ring) / 2 - self.ring.element(index), "assume")

    def plainer(self, x: Number) -> Number:
        """A formula of the same sign, without the factors whose sign is known, and without a square root."""
        plain: Number = ONE
        for polynomial in self.ring.fraction(self.valued(x)):
            if len(polynomial) > _MAX_FACTORED_TERMS:
                return x
            content, factors = polynomial.factor()
            plain *= sign_of(content)
            for factor in (self.ring.number(one) for one, count in factors if count % 2):
                plain *= self._proven(factor) or self._without_root(factor)
        return plain

    def _without_root(self, x: Number) -> Number:
        """Where its two parts pull opposite ways, a + b·√c has the sign of the one with the larger square."""
        roots = [index for index in generators_of(x) if self.ring.generators[index].kind == "sqrt"]
        roots = [index for index in roots if self.ring.generators[index].symbols]
        if not (roots and isinstance(x, Exact)):
            return x
        plain = self.ring.collect(x.n, {max(roots)}).get((), ZERO)
        first, second = self._proven(plain), self._proven(x - plain)
        if not (first and second):
            return x
        return ONE * first if first == second else self.plainer(first * (plain**2 - (x - plain) ** 2))

    def compare(self, a: Point, b: Point) -> int | None:
        """The sign of a − b."""
        if (a.rounded or b.rounded) and self.valued(b.number):
            ratio = finite_float(self.valued(a.number) / self.valued(b.number), {})
            if ratio is not None and abs(ratio - 1) < _SAME:
                return 0
        return self.sign(a.number - b.number)

    def in_order(self, items: Iterable[Item], point_of: Callable[[Item], Point]) -> list[Item]:
        """From left to right, as far as that is known."""

        def along(a: Item, b: Item) -> int:
            return self.compare(point_of(a), point_of(b)) or 0

        return sorted(items, key=cmp_to_key(along))

    def value_at(self, law: Number, point: Point) -> Point:
        """With the values put in. It raises ZeroDivisionError where the law is undefined."""
        law, place = self.valued(law), self.valued(point.number)
        if not (point.rounded and varies(law)):
            return Point(at(law, place))
        share = self.ring.fraction(place)[0].leading_coefficient() if symbols_of(place) else place
        if symbols_of(place):
            law = at(law, self.s * place / share)
        if symbols_of(law) <= {S}:
            return Point(_rounded(law, share), rounded=True)
        assert isinstance(law, Exact)
        numeric = [index for index in generators_of(law) if self.ring.generators[index].symbols <= {S}]
        numbers = {index: _rounded(self.ring.element(index), share) for index in numeric}
        return Point(at(with_generators(law, numbers), share), rounded=True)

    def beside(self, law: Number, point: Point, side: int) -> Number:
        """A number with the sign that the law has just after the point (+1), or just before it (−1)."""
        law, place = self.valued(law), self.valued(point.number)
        if not varies(law):
            return law
        if point.rounded or not (self.unset(law) or self.unset(place)):
            step = _STEP_FROM_ROUNDED if point.rounded else _STEP_FROM_EXACT
            centre = precise(place, {}, BITS) or place
            return self.value_at(law, Point(centre * (1 + side * step) or step, rounded=True)).number
        above, below = (self._first_term(self.ring.number(part), place, side) for part in self.ring.fraction(law))
        return above * below

    def _first_term(self, law: Number, place: Number, side: int) -> Number:
        """Of its Taylor series, but for a positive factor."""
        for order in range(_MAX_DERIVATIVES):
            value = at(law, place)
            if not vanishes(value):
                return value * side**order
            law = derivative(law)
        return ZERO

    def factors(self, law: Number) -> Iterator[Number]:
        """Those of its numerator that hold s, each once."""
        numerator, _ = self.ring.fraction(law)
        if numerator:
            _, factors = numerator.factor()
            yield from filter(varies, (self.ring.number(factor) for factor, _ in factors))


def _rounded(law: Number, s: Number) -> Number:
    number = precise(law, {S: s}, BITS)
    if number is None:
        raise ZeroDivisionError
    return number
