"""The ring of one model: it makes the generators, and keeps the numbers built from them in normal form.

A square root or a sine is a generator with a relation (r² = b² + h², sin² = 1 − cos²). Numbers are
kept reduced by those relations, so the test for zero is exact.
"""

from collections.abc import Callable, Container, Iterable
from typing import NamedTuple, TypeAlias

from flint import fmpq

from compose.algebra.exact import ONE, ZERO, Exact, Monomial, NormalForms
from compose.algebra.number import Number
from compose.algebra.polynomials import EXPONENT_BITS, Fraction, Generator, Polynomial, Powers, Term, unpacked
from compose.algebra.relations import Relations
from compose.errors import TooLarge

Sign: TypeAlias = Callable[[Number], int | None]  # 1, 0 or −1; None where the sign is open

MAX_GENERATORS = 256
_EFFORT_PER_GENERATOR = 100  # times the count so far, for each one more makes every later operation dearer
# In a hurry, no root is taken once there are this many generators, nor of a number this long.
_MAX_HURRIED_GENERATORS = 64
_MAX_HURRIED_RADICAND = 600  # bits


class IntegerRoot(NamedTuple):
    """The root of a product of distinct primes. No later one in the ring's list holds its pivot."""

    pivot: int
    primes: frozenset[int]
    value: Number  # that root, but for a rational factor


class Ring(NormalForms):
    """Numbers of different rings must never meet."""

    def __init__(self) -> None:
        super().__init__()
        self.relations = Relations(self)
        self._elements: dict[tuple[str, str, tuple[Number, ...]], Number] = {}

        # What the model says of its symbols.
        self.leading: set[str] = set()  # those that a book prints first: the loads
        self.trailing: dict[str, int] = {}  # stiffnesses, ranked, by which results are split
        self.running = {"s"}  # variables, in whose rising powers a law is written
        self.negative: set[str] = set()  # those with a negative value; every other is positive
        self.integers: list[Number] = []  # those that count, so that sin(nπ) is zero
        self.spellings: dict[str, str] = {}  # a caller's SymPy names, where the model spells them otherwise

        # What the algebra cannot do by itself. Whoever reads the model supplies these.
        self.proven_sign: Sign = lambda x: None  # by the model's order facts
        self.quote: Callable[[Number], str] = str  # a number inside an error's message
        self.search: Callable[[Exact], Number | None] | None = None  # for an integral that no rule gives

        # What has been worked out once.
        self.integer_roots: list[IntegerRoot] = []
        self.constants: dict[int, float] = {}  # the numbers of generators that hold no symbol
        self.angles: dict[Number, tuple[Number, Number]] = {}  # the cosines and sines that geometry has given
        self.integrals: dict[Number, Number | None] = {}  # None where no rule applies
        self.definite_integrals: dict[tuple[Number, Number, Number], Number] = {}

    def symbol(self, name: str) -> Number:
        return self.generator("symbol", name, positive=name not in self.negative)

    def generator(
        self,
        kind: str,
        name: str = "",
        args: tuple[Number, ...] = (),
        *,
        positive: bool = True,
        square: Number | None = None,
    ) -> Number:
        """That generator as a number. It is added if the ring does not have it yet."""
        key = (kind, name, args)
        if key not in self._elements:
            symbols = {name} if kind == "symbol" else set().union(*map(symbols_of, args))
            index = self._add(Generator(kind, name, args, frozenset(symbols), positive, square))
            self._elements[key] = self.element(index)
        return self._elements[key]

    def _add(self, generator: Generator) -> int:
        index = len(self.generators)
        if index == MAX_GENERATORS:
            raise TooLarge
        self.effort.spend(_EFFORT_PER_GENERATOR * index)
        capacity = self._capacity
        self._append(generator)
        if generator.square is not None:
            square, _ = self.fraction(generator.square)
            self.relations.add(index, square)
        elif self._capacity != capacity:
            self.relations.restate()
        return index

    def has_room_for_root(self, x: Number) -> bool:
        """In a hurry, a root of long numbers or one more of many is not worth its exact form."""
        if not self.effort.hurried:
            return True
        n, d = self.fraction(x)
        bits = max(c.height_bits() for c in n.coeffs() + d.coeffs())
        return bits <= _MAX_HURRIED_RADICAND and len(self.generators) < _MAX_HURRIED_GENERATORS

    def element(self, index: int) -> Number:
        """The generator with that index, as a number."""
        if self.generators[index].square is None:
            return Monomial(self, ONE, 1 << (EXPONENT_BITS * index))
        # A product of monomials is never reduced, so a root cannot be one.
        return Exact(self, self.variable(self.slot(index)), self.one)

    def number(self, p: Polynomial) -> Number:
        return self.settle(self.current(p), self.one)

    def from_terms(self, terms: Iterable[Term]) -> Number:
        return self.number(self.polynomial(terms))

    def from_powers(self, powers: Powers) -> Number:
        return self.from_terms([(powers, ONE)])

    def fraction(self, x: Number) -> Fraction:
        if isinstance(x, Exact):
            return self.current(x.n), self.current(x.d)
        return self.one * x, self.one

    def collect(self, p: Polynomial, chosen: Container[int]) -> dict[Powers, Number]:
        """The coefficient of each product of the chosen generators."""
        groups: dict[Powers, list[Term]] = {}
        for powers, c in self.terms(p):
            inside = tuple([(index, exponent) for index, exponent in powers if index in chosen])
            outside = tuple([(index, exponent) for index, exponent in powers if index not in chosen])
            groups.setdefault(inside, []).append((outside, c))
        return {powers: self.from_terms(terms) for powers, terms in groups.items()}

    def wrap(self, n: Polynomial, d: Polynomial) -> Number:
        if len(n) > 1 or len(d) > 1:
            return Exact(self, n, d)
        if not n:
            return ZERO
        powers = 0
        for index, (above, below) in enumerate(zip(reversed(n.degrees()), reversed(d.degrees()))):
            if above or below:
                if self.generators[index].square is not None:
                    return Exact(self, n, d)
                powers += int(above - below) << (EXPONENT_BITS * index)
        c: fmpq = n.leading_coefficient()
        return Monomial(self, c, powers) if powers else c

    def settle(self, n: Polynomial, d: Polynomial) -> Number:
        relations = self.relations
        if relations.in_force:
            top, bottom = relations.reduce(n), relations.reduce(d)
            if bottom is not d:
                return self.lowest(self.wrap(*relations.quotient(top, bottom)))
            if top is not n:
                return self.wrap(*relations.cancel(top, d))
        return self.wrap(n, d)

    def invert(self, x: Exact) -> Number:
        n, d = self.fraction(x)
        if self.relations.in_force:
            return self.wrap(*self.relations.quotient(d, n))
        lead = n.leading_coefficient()
        return self.wrap(d / lead, n / lead)

    def normal(self, x: Number) -> Number:
        """A result of relaxed arithmetic, reduced again."""
        if type(x) is not Exact:
            return x
        relations = self.relations
        relations.note_divisors(x.d)
        n, d = relations.quotient(relations.reduce(x.n), relations.reduce(x.d))
        return self.lowest(self.wrap(n, d))

    def lowest(self, x: Number) -> Number:
        """Cancels factors of a determinant that a root's relation hides from the polynomial gcd."""
        if type(x) is not Exact:
            return x
        shorter = self.relations.without_divisors(x.n, x.d)
        return x if shorter is None else self.wrap(*shorter)


def ring_of(x: Exact) -> Ring:
    """The ring that made `x`."""
    assert isinstance(x.ring, Ring)
    return x.ring


def generators_of(x: Number) -> list[int]:
    if type(x) is Monomial:
        return [index for index, _ in unpacked(x.powers)]
    if isinstance(x, Exact):
        return sorted({*x.ring.used(x.n), *x.ring.used(x.d)})
    return []


def symbols_of(x: Number) -> set[str]:
    """Also those under roots and functions."""
    names: set[str] = set()
    if isinstance(x, Exact):
        for index in generators_of(x):
            names |= x.ring.generators[index].symbols
    return names
