"""Order facts, such as a < L, and the signs that they prove."""

from dataclasses import dataclass
from math import prod

from compose.algebra import cone
from compose.algebra.cone import Edge, Form
from compose.algebra.evaluate import approximate, vanishes
from compose.algebra.exact import ZERO, Exact, Monomial
from compose.algebra.number import Number
from compose.algebra.polynomials import Polynomial, Powers
from compose.algebra.ring import Ring, ring_of
from compose.algebra.signs import plain_sign, sign_of

# Beyond these counts of terms a proof is not tried, and the sign stays open.
_MAX_FACTORED = 300
_MAX_SQUARED = 20
_MAX_EXPANDED = 200_000


@dataclass(frozen=True)
class Fact:
    """small < large."""

    small: Number
    large: Number
    source: str  # "assume", "within" (a point lies on its segment), "values" or "sense"


def as_fact(positive: Number, source: str) -> Fact:
    """`positive > 0`, with each term on the side where it needs no minus."""
    if not isinstance(positive, Exact) or len(positive.d) > 1:
        return Fact(ZERO, positive, source)
    ring = ring_of(positive)
    added = [(powers, c) for powers, c in ring.terms(positive.n) if c > 0]
    large = ring.from_terms(added) / ring.number(positive.d)
    return Fact(large - positive, large, source)


def without_positive_factors(x: Number) -> Number:
    """A plainer number of the same sign, so that a fact reads k < 1 and not k·L < L."""
    if not isinstance(x, Exact) or plain_sign(x) is not None or plain_sign(ring_of(x).number(x.d)) != 1:
        return x
    content, polynomials = x.n.factor()
    factors = (ring_of(x).number(polynomial) ** count for polynomial, count in polynomials)
    return sign_of(content) * prod(factor for factor in factors if plain_sign(factor) != 1)


def proven_sign(x: Number, facts: list[Fact]) -> int | None:
    """What follows from the facts and from the symbols being positive."""
    if not isinstance(x, Exact):
        return sign_of(x)
    if type(x) is Monomial:
        return plain_sign(x) or _Prover(ring_of(x), facts).linear_sign(x.n * x.d)
    if vanishes(x):
        return 0
    sign = plain_sign(x)
    if sign is not None:
        return sign
    prover = _Prover(ring_of(x), facts)
    above, below = prover.sign(x.n), prover.sign(x.d)
    if above and below:
        return above * below
    return None


class _Prover:
    """Tries ever dearer ways to the sign of a polynomial. Each gives 1, −1, or None where it fails."""

    def __init__(self, ring: Ring, facts: list[Fact]) -> None:
        self._ring = ring
        self._facts = facts

    def sign(self, p: Polynomial) -> int | None:
        return self.linear_sign(p) or self._sign_by_factors(p)

    def linear_sign(self, p: Polynomial) -> int | None:
        """Takes each product of symbols for an unknown of its own."""
        form = self._form(p)
        return cone.sign_on_edges(form, self._edges(set(form), self._cuts()))

    def _sign_by_factors(self, p: Polynomial) -> int | None:
        if len(p) > _MAX_FACTORED or p.total_degree() < 2:
            return None
        content, factors = p.factor()
        sign = sign_of(content)
        for factor, exponent in factors:
            if exponent % 2:
                found = self.linear_sign(factor) or self._sign_by_squaring(factor) or self._sign_by_expansion(factor)
                sign *= found or 0
        return sign or None

    def _sign_by_squaring(self, p: Polynomial) -> int | None:
        """a + b·r, with r a root, has the sign of its larger part."""
        ring = self._ring
        roots = [index for index in ring.used(p) if ring.generators[index].kind == "sqrt"]
        if not roots or len(p) > _MAX_SQUARED:
            return None
        outermost = max(roots)
        if not ring.generators[outermost].symbols:
            return None
        without_root = ring.collect(p, {outermost}).get((), ZERO)
        with_root = ring.number(p) - without_root
        first, second = proven_sign(without_root, self._facts), proven_sign(with_root, self._facts)
        if first == second:
            return first
        if not first or not second:
            return None
        excess = proven_sign(without_root * without_root - with_root * with_root, self._facts)
        if not excess:
            return None
        return excess * first

    def _sign_by_expansion(self, p: Polynomial) -> int | None:
        """Uses the facts that are linear in the symbols themselves, so that a < L also gives a³ < L³."""
        cuts = [cut for cut in self._cuts() if max(map(cone.degree, cut), default=0) <= 1]
        form = self._form(p)
        axes = {cone.CONSTANT}
        for powers in form:
            axes.update(((index, 1),) for index, _ in powers)
        edges = self._edges(axes, cuts)
        if not cuts or len(edges) ** p.total_degree() * len(form) > _MAX_EXPANDED:
            return None
        return cone.sign_by_expansion(form, edges)

    def _cuts(self) -> list[Form]:
        """A form for each fact, which is positive where the fact holds."""
        cuts = []
        for fact in self._facts:
            n, d = self._ring.fraction(fact.large - fact.small)
            if plain_sign(self._ring.number(d)) != 1:
                n = n * d
            cuts.append(self._form(n))
        return cuts

    def _edges(self, axes: set[Powers], cuts: list[Form]) -> list[Edge]:
        edges: list[Edge] = []
        for axis in sorted(axes.union(*cuts)):
            edges.append({axis: 1.0})
            if self._may_be_negative(axis):
                edges.append({axis: -1.0})
        for cut in cuts:
            edges = cone.cut(edges, cut)
        return edges

    def _may_be_negative(self, powers: Powers) -> bool:
        generators = self._ring.generators
        return any(exponent % 2 and not generators[index].positive for index, exponent in powers)

    def _form(self, p: Polynomial) -> Form:
        """`p` scaled into a float's range, with π and other constants worked into its coefficients."""
        ring = self._ring
        form: Form = {}
        sizes: Form = {}
        largest = max(map(abs, p.coeffs()))
        for powers, c in ring.terms(p / largest):
            symbolic = []
            term = float(c)
            for index, exponent in powers:
                if ring.generators[index].symbols:
                    symbolic.append((index, exponent))
                else:
                    term *= self._constant(index) ** exponent
            axis = tuple(symbolic)
            form[axis] = form.get(axis, 0.0) + term
            sizes[axis] = sizes.get(axis, 0.0) + abs(term)
        return {axis: total for axis, total in form.items() if not cone.is_noise(total, sizes[axis])}

    def _constant(self, index: int) -> float:
        """The number of a generator that holds no symbol."""
        known = self._ring.constants
        if index not in known:
            known[index] = approximate(self._ring.element(index))
        return known[index]
