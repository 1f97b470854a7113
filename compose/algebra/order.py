"""Signs of symbolic quantities, from positivity, order facts and values.

The linear facts cut a cone out of the positive orthant. A quantity has a sign when it has that sign
on every edge of the cone.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import prod

from compose.algebra.evaluate import Values, approximate, to_float, vanishes
from compose.algebra.exact import ZERO, Exact, Monomial
from compose.algebra.functions import plain_sign, substitute
from compose.algebra.number import Number
from compose.algebra.polynomials import Polynomial, Powers
from compose.algebra.ring import Ring, symbols_of

Form = dict[Powers, float]  # linear in the monomials of the symbols
_NOISE = 1e-12
_MAX_RAYS = 400


@dataclass(frozen=True)
class Fact:
    small: Number
    large: Number
    source: str  # "assume", "within" (a point lies on its segment), "values" or "sense"


def as_fact(positive: Number, source: str) -> Fact:
    """`positive > 0`, with each term on the side where it needs no minus."""
    ring = positive.ring
    if len(positive.d) > 1:
        return Fact(ZERO, positive, source)
    large = ring.from_terms([(p, c) for p, c in ring.terms(positive.n) if c > 0]) / ring.number(positive.d)
    return Fact(large - positive, large, source)


class Order:
    def __init__(self, ring: Ring, values: Values, tolerance: float = 0.0) -> None:
        self.ring = ring
        self.values = values
        self.tolerance = tolerance  # lengths closer than this are equal, on the numeric path
        self.facts: list[Fact] = []
        self.used: list[Fact] = []

    def branch(self) -> Order:
        """A copy for one question, whose facts must not reach the next."""
        other = Order(self.ring, self.values, self.tolerance)
        other.facts, other.used = list(self.facts), list(self.used)
        return other

    def sign(self, x: Number) -> int | None:
        """What positivity and the facts prove."""
        return self._sign(x, self.facts)

    def decide(self, x: Number) -> int | None:
        """The sign by the facts or else by the values. What it rests on is recorded."""
        if isinstance(x, float):
            return (x > self.tolerance) - (x < -self.tolerance)
        sign = self._sign(x, [])
        if sign is not None:
            return sign
        sign = self.sign(x)
        if sign is not None:
            needed = list(self.facts)
            for fact in reversed(self.facts):
                fewer = [f for f in needed if f is not fact]
                if fact not in self.used and self._sign(x, fewer) is not None:
                    needed = fewer
            self.used += [fact for fact in needed if fact not in self.used]
            return sign
        sign = self.by_values(x)
        if sign is not None:
            # Where the values make two points meet, either order gives the same limit.
            sign = sign or 1
            self.record(sign * x, "values")
        return sign

    def best_sign(self, x: Number) -> int | None:
        """The sign by the facts or else by the values, for wording and ranking: no formula rests on it."""
        sign = self.sign(x)
        return self.by_values(x) if sign is None else sign

    def by_values(self, x: Number) -> int | None:
        if not symbols_of(x) & self.values.keys():
            return None
        number = to_float(x, self.values)
        return self.sign(substitute(x, self.values)) if number is None else plain_sign(number)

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

    def _sign(self, x: Number, facts: list[Fact]) -> int | None:
        if type(x) is Monomial or not isinstance(x, Exact):
            return plain_sign(x) or (self._polynomial_sign(x.n * x.d, facts) if x else 0)
        if vanishes(x):
            return 0
        sign = plain_sign(x)
        if sign is not None:
            return sign
        signs = [self._polynomial_sign(p, facts) or self._factored_sign(p, facts) for p in (x.n, x.d)]
        return signs[0] * signs[1] if signs[0] and signs[1] else None

    def _factored_sign(self, p: Polynomial, facts: list[Fact]) -> int | None:
        if len(p) > 300 or p.total_degree() < 2:
            return None
        content, factors = p.factor()
        sign = 1 if content > 0 else -1
        for factor, exponent in factors:
            if exponent % 2:
                found = self._polynomial_sign(factor, facts) or self._squared_sign(factor, facts)
                sign *= found or self._substituted_sign(factor, facts) or 0
        return sign or None

    def _form(self, p: Polynomial) -> Form:
        form: Form = {}
        size: Form = {}
        for powers, c in self.ring.terms(p / abs(max(p.coeffs(), key=abs))):
            key = tuple(pair for pair in powers if self.ring.generators[pair[0]].symbols)
            constants = (self._constant(i) ** e for i, e in powers if (i, e) not in key)
            term = prod(constants, start=float(c))
            form[key] = form.get(key, 0.0) + term
            size[key] = size.get(key, 0.0) + abs(term)
        return {key: c for key, c in form.items() if abs(c) > _NOISE * size[key]}

    def _constant(self, index: int) -> float:
        """A generator that holds no symbol."""
        known = self.ring.constants
        if index not in known:
            known[index] = approximate(self.ring.element(index))
        return known[index]

    def _cuts(self, facts: list[Fact]) -> list[Form]:
        cuts = []
        for fact in facts:
            n, d = self.ring.fraction(fact.large - fact.small)
            cuts.append(self._form(n if plain_sign(self.ring.number(d)) == 1 else n * d))
        return cuts

    def _rays(self, keys: set[Powers], cuts: list[Form]) -> list[Form]:
        rays: list[Form] = []
        for key in sorted(keys.union(*cuts)):
            signed = any(e % 2 and not self.ring.generators[i].positive for i, e in key)
            rays += [{key: 1.0}, {key: -1.0}] if signed else [{key: 1.0}]
        for cut in cuts:
            sides = [(ray, _dot(cut, ray)) for ray in rays]
            inside, outside = [s for s in sides if s[1] > 0], [s for s in sides if s[1] < 0]
            if len(inside) * len(outside) > _MAX_RAYS:
                continue  # Leaving a fact out can only leave a sign open.
            rays = [ray for ray, side in sides if side >= 0]
            for a, above in inside:
                for b, below in outside:
                    ray = {k: (above * b.get(k, 0) - below * a.get(k, 0)) / (above - below) for k in a | b}
                    if ray not in rays:
                        rays.append(ray)
        return rays

    def _polynomial_sign(self, p: Polynomial, facts: list[Fact]) -> int | None:
        form = self._form(p)
        return _common_sign([_dot(form, ray) for ray in self._rays(set(form), self._cuts(facts))])

    def _squared_sign(self, p: Polynomial, facts: list[Fact]) -> int | None:
        """a + b·r, with r a root, has the sign of its larger part."""
        roots = [i for i in self.ring.used(p) if self.ring.generators[i].kind == "sqrt"]
        if not roots or not self.ring.generators[roots[-1]].symbols or len(p) > 20:
            return None
        a: Number = self.ring.collect(p, roots[-1:]).get((), ZERO)
        b = self.ring.number(p) - a
        first, second = self._sign(a, facts), self._sign(b, facts)
        if first == second:
            return first
        if not first or not second:
            return None
        larger = self._sign(a * a - b * b, facts)
        return larger * first if larger else None

    def _substituted_sign(self, p: Polynomial, facts: list[Fact]) -> int | None:
        """Writes the symbols as positive sums of the cone's edges and looks at the coefficients."""
        cuts = [cut for cut in self._cuts(facts) if all(sum(e for _, e in key) < 2 for key in cut)]
        form = self._form(p)
        keys: set[Powers] = {((i, 1),) for key in form for i, _ in key}
        rays = self._rays(keys | {()}, cuts)
        if not cuts or len(rays) ** p.total_degree() * len(form) > 200_000:
            return None
        degree = max(sum(e for _, e in key) for key in form)
        total: dict[tuple[int, ...], list[float]] = {}
        for key, c in form.items():
            terms: dict[tuple[int, ...], float] = {(): c}
            factors: list[Powers] = [((i, 1),) for i, e in key for _ in range(e)]
            for factor in factors + [()] * (degree - len(factors)):
                grown: dict[tuple[int, ...], float] = {}
                for picked, value in terms.items():
                    for j, ray in enumerate(rays):
                        if factor in ray:
                            longer = tuple(sorted((*picked, j)))
                            grown[longer] = grown.get(longer, 0.0) + value * ray[factor]
                terms = grown
            for picked, value in terms.items():
                total.setdefault(picked, []).append(value)
        return _common_sign([_sum(parts) for parts in total.values()])


def _sum(parts: list[float]) -> float:
    total = sum(parts)
    return total if abs(total) > _NOISE * sum(map(abs, parts)) else 0.0


def _dot(form: Form, ray: Form) -> float:
    return _sum([c * form[key] for key, c in ray.items() if key in form])


def _common_sign(numbers: list[float]) -> int | None:
    signs = {1 if number > 0 else -1 for number in numbers if number}
    return signs.pop() if len(signs) == 1 else None
