"""The generators of one model, and the normal form of numbers built from them.

A square root or a sine is a generator with a relation (r² = b² + h², sin² = 1 − cos²). Numbers are
kept reduced by those relations, so the test for zero is exact.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from flint import fmpq_mpoly_ctx
from flint.utils.flint_exceptions import DomainError

from compose.algebra.exact import ONE, ZERO, Exact, Monomial, Polynomial, Powers
from compose.algebra.number import Number
from compose.errors import TooLarge

MAX_GENERATORS = 256
MAX_PRODUCT = 100_000_000  # term pairs in one operation, which cannot be interrupted
MAX_WORK = 1_500_000_000  # term pairs in one solve or one question
MAX_CONJUGATES = 5  # each root cleared from a denominator doubles the terms
_MAX_DIVISOR = 400  # terms
_BITS = 32
# A unit of effort is the simplest operation on one term.
SHORT_EFFORT = 1_000_000  # where floating point can take over
LONG_EFFORT = 15_000_000  # where the nodes are numbers, but some symbol has no value
# Terms in one gcd, weighted by their digits. Its time is erratic, and it cannot be interrupted.
_MAX_HURRIED_GCD, _MAX_GCD = 2500, 40_000
_MAX_HURRIED_ROOTS = 64
_MAX_HURRIED_RADICAND = 600  # bits


@dataclass(frozen=True, eq=False)
class Generator:
    kind: str  # "symbol", "pi", "sqrt", "pow" or a function's name
    name: str
    args: tuple[Number, ...]
    symbols: frozenset[str]
    positive: bool
    square: Number = None  # what the generator's square reduces to


class Ring:
    def __init__(self) -> None:
        self.generators: list[Generator] = []
        self.leading: set[str] = set()  # symbols that a book prints first: the loads
        self.trailing: dict[str, int] = {}  # stiffnesses, ranked, by which results are split
        self.running = {"s"}  # variables, in whose rising powers a law is written
        self.negative: set[str] = set()  # symbols with a negative value; every other is positive
        self.spellings: dict[str, str] = {}  # a caller's SymPy names, where the model spells them otherwise
        self.proven_sign: Callable[[Number], int | None] = lambda x: None  # the model's order facts supply this
        self.opaque = False  # some relation between generators may be unknown
        self.integers: list[Number] = []  # symbols that count, so that sin(nπ) is zero
        self.integer_roots: list[tuple[int, frozenset[int], Number]] = []  # an echelon form of their primes
        self.constants: dict[int, float] = {}  # the numbers of generators that hold no symbol
        self.integrals: dict[Number, Number] = {}
        self.definite_integrals: dict[tuple[Number, Number, Number], Number] = {}
        self.work = 0
        self.effort_limit: int | None = None
        self.may_search = True  # whether an integral is worth SymPy's time
        self._effort_left: int | None = None
        self._relaxed = False
        self._known: dict[tuple[object, ...], Number] = {}
        self._divisors: dict[str, tuple[Polynomial, Polynomial]] = {}  # each one's conjugate and norm
        self._relations: list[tuple[int, Polynomial]] = []
        self._grow(8)

    @property
    def hurried(self) -> bool:
        """Floating point can take over, so exact arithmetic need not try hard."""
        return self.effort_limit == SHORT_EFFORT

    def generator(
        self, kind: str, name: str = "", args: tuple[Number, ...] = (), *, positive: bool = True, square: Number = None
    ) -> Number:
        key = (kind, name, args)
        if key not in self._known:
            index = len(self.generators)
            if index == MAX_GENERATORS:
                raise TooLarge
            self.spend(100 * index)  # Each one more makes every later operation dearer.
            if index == self._size:
                self._grow(2 * index)
            symbols = frozenset([name] if kind == "symbol" else (s for a in args for s in symbols_of(a)))
            self.generators.append(Generator(kind, name, args, symbols, positive, square))
            if square is not None:
                self._relate()
            self._known[key] = self.element(index)
        return self._known[key]

    def symbol(self, name: str) -> Number:
        return self.generator("symbol", name, positive=name not in self.negative)

    def element(self, index: int) -> Number:
        if self.generators[index].square is None:
            return Monomial(self, ONE, 1 << _BITS * index)
        return Exact(self, self._context.gen(self._size - 1 - index), self._one)

    def _grow(self, size: int) -> None:
        # Later generators lead the term order, so that dividing by r² − P removes r².
        self._size = size
        self._context = fmpq_mpoly_ctx.get(tuple(f"x{i}" for i in reversed(range(size))), "lex")
        self._one = self._context.constant(1)
        self._unpacked: dict[int, tuple[Polynomial, Polynomial]] = {}
        self._relate()

    def _relate(self) -> None:
        self._relations = []
        for index, generator in reversed(list(enumerate(self.generators))):
            if generator.square is not None:
                slot = self._size - 1 - index
                self._relations.append((slot, self._context.gen(slot) ** 2 - self.fraction(generator.square)[0]))

    def _current(self, p: Polynomial) -> Polynomial:
        return p if p.context() is self._context else p.project_to_context(self._context)

    def lift(self, x: Exact) -> Exact:
        """`x` in today's context, which has grown since `x` was made."""
        if type(x) is Exact:
            x.n, x.d = self._current(x.n), self._current(x.d)
        return x

    def fraction(self, x: Number) -> tuple[Polynomial, Polynomial]:
        if isinstance(x, Exact):
            return self._current(x.n), self._current(x.d)
        return self._one * x, self._one

    def unpack(self, powers: int) -> tuple[Polynomial, Polynomial]:
        if powers not in self._unpacked:
            exponents = [0] * self._size
            for index, exponent in unpacked(powers):
                exponents[self._size - 1 - index] = exponent
            up, down = (self._context.term(ONE, [max(sign * e, 0) for e in exponents]) for sign in (1, -1))
            self._unpacked[powers] = up, down
        return self._unpacked[powers]

    def terms(self, p: Polynomial) -> Iterator[tuple[Powers, Number]]:
        used = self.used(p)
        self.spend(len(p) * (2 + len(used) // 2))
        for exponents, c in zip(p.monoms(), p.coeffs()):
            yield tuple([(i, int(e)) for i in used if (e := exponents[-1 - i])]), c

    def from_terms(self, terms: list[tuple[Powers, Number]]) -> Number:
        data = {}
        for powers, c in terms:
            exponents = [0] * self._size
            for index, exponent in powers:
                exponents[self._size - 1 - index] = exponent
            data[tuple(exponents)] = c
        return self.number(self._context.from_dict(data))

    def collect(self, p: Polynomial, chosen: Container[int]) -> dict[Powers, Number]:
        """The coefficient of each product of the chosen generators."""
        groups: dict[Powers, list[tuple[Powers, Number]]] = {}
        for powers, c in self.terms(p):
            key = tuple(pair for pair in powers if pair[0] in chosen)
            groups.setdefault(key, []).append((tuple(pair for pair in powers if pair[0] not in chosen), c))
        return {key: self.from_terms(terms) for key, terms in groups.items()}

    def used(self, p: Polynomial) -> list[int]:
        if p.is_constant():
            return []
        return [i for i, e in enumerate(reversed(p.degrees())) if e]

    def number(self, p: Polynomial) -> Number:
        return self.settle(self._current(p), self._one)

    def charge(self, a: Polynomial, b: Polynomial, c: Polynomial, d: Polynomial) -> None:
        pairs = (len(a) + len(b)) * (len(c) + len(d))
        if self._effort_left is not None:
            self._charge_effort(a, b, c, d)
        if pairs > 16:
            # With many generators few terms of a product coincide, so each pair costs far more.
            cost = pairs * (1 + len(self.generators) ** 3 // 1000)
            self.work += cost * (1 + a.leading_coefficient().height_bits() // 256)
            if cost > MAX_PRODUCT or self.work > MAX_WORK:
                self.work = 0
                raise TooLarge

    def _charge_effort(self, a: Polynomial, b: Polynomial, c: Polynomial, d: Polynomial) -> None:
        bits = max(a.leading_coefficient().height_bits(), c.leading_coefficient().height_bits())
        size = (len(a) + len(b) + len(c) + len(d)) * (1 + bits // 256)
        products = min(len(a), len(c)) * size // 64
        if len(b) == len(d) == 1:
            self.spend(50 + (size + products) // 4)
        elif size <= (_MAX_HURRIED_GCD if self.hurried else _MAX_GCD):
            self.spend(50 + size + products)
        else:
            raise TooLarge

    @contextmanager
    def rationed(self) -> Iterator[None]:
        """One solve or one question. Printing its result afterwards is not counted, for nothing could take over."""
        self.work, self._effort_left = 0, self.effort_limit
        try:
            yield
        finally:
            self._effort_left = None

    def spend(self, effort: int) -> None:
        """Effort is counted from the sizes of numbers, never timed, so a model fares alike on every machine."""
        if self._effort_left is not None:
            self._effort_left -= effort
            if self._effort_left < 0:
                raise TooLarge

    def has_room_for_root(self, x: Number) -> bool:
        """In a hurry, a root of long numbers or one more of many is not worth its exact form."""
        if not self.hurried:
            return True
        bits = max(c.height_bits() for p in self.fraction(x) for c in p.coeffs())
        return bits <= _MAX_HURRIED_RADICAND and len(self.generators) < _MAX_HURRIED_ROOTS

    def wrap(self, n: Polynomial, d: Polynomial) -> Number:
        """n/d, already in normal form, in its lightest representation."""
        if len(n) > 1 or len(d) > 1:
            return Exact(self, n, d)
        if not n:
            return ZERO
        powers = 0
        for index, (up, down) in enumerate(zip(reversed(n.degrees()), reversed(d.degrees()))):
            if up or down:
                if self.generators[index].square is not None:
                    return Exact(self, n, d)
                powers += int(up - down) << _BITS * index
        c = n.leading_coefficient()
        return Monomial(self, c, powers) if powers else c

    def reduce(self, p: Polynomial) -> Polynomial:
        p = self._current(p)
        degrees = p.degrees()
        for slot, relation in self._relations:
            if degrees[slot] > 1:
                self.spend(10 + len(p) // 2)
                p %= relation
                if self.opaque:  # Otherwise all are roots of numbers, which bring in no other generator.
                    degrees = p.degrees()
        return p

    def settle(self, n: Polynomial, d: Polynomial) -> Number:
        """n/d, coprime and with d monic, reduced by the relations."""
        if self._relations and not self._relaxed:
            top, bottom = self.reduce(n), self.reduce(d)
            if bottom is not d:
                return self.lowest(self._quotient(top, bottom))
            if top is not n:
                return self._cancel(top, d)
        return self.wrap(n, d)

    def _cancel(self, n: Polynomial, d: Polynomial) -> Number:
        if self._effort_left is not None and n:
            self._charge_effort(n, d, self._one, self._one)
        common = n.gcd(d) * d.leading_coefficient()
        return self.wrap(n / common, d / common)

    def invert(self, x: Exact) -> Number:
        n, d = self.fraction(x)
        if self._relations and not self._relaxed:
            return self._quotient(d, n)
        lead = n.leading_coefficient()
        return self.wrap(d / lead, n / lead)

    def _quotient(self, n: Polynomial, d: Polynomial) -> Number:
        """Clears roots from the denominator where that is cheap and makes the form unique."""
        for slot, _ in self._relations:
            if d.degrees()[slot] < 1:
                continue
            rest = d.subs({slot: 0})
            if rest and not self._is_algebraic(d / d.term_content()):
                continue
            conjugate = 2 * rest - d if rest else self._context.gen(slot)
            self.charge(n, d, conjugate, self._one)
            norm = self.reduce(d * conjugate)
            if norm:
                n, d = self.reduce(n * conjugate), norm
        return self._cancel(n, d)

    def _is_algebraic(self, p: Polynomial) -> bool:
        used = [self.generators[i] for i in self.used(p)]
        return len(used) <= MAX_CONJUGATES and all(g.kind == "sqrt" and not g.symbols for g in used)

    def has_roots(self, p: Polynomial) -> bool:
        return bool(self._relations) and any(self.generators[i].square is not None for i in self.used(p))

    @contextmanager
    def relaxed(self) -> Iterator[None]:
        """Treats roots as free symbols. Elimination then cancels every common factor, so nothing swells."""
        before, self._relaxed = self._relaxed, True
        try:
            yield
        finally:
            self._relaxed = before

    def normal(self, x: Number) -> Number:
        """A result of relaxed arithmetic, reduced again."""
        if type(x) is not Exact:
            return x
        if len(x.d) < _MAX_DIVISOR and self.has_roots(x.d):
            for relaxed, _ in x.d.factor()[1]:
                for factor, _ in self.reduce(relaxed).factor()[1]:
                    self._note_divisor(factor)
        return self.lowest(self._quotient(self.reduce(x.n), self.reduce(x.d)))

    def _note_divisor(self, factor: Polynomial) -> None:
        slots = [slot for slot, _ in self._relations if factor.degrees()[slot] > 0]
        if (
            len(factor) > 1
            and 0 < len(slots) <= 2
            and not self._is_algebraic(factor)
            and str(factor) not in self._divisors
        ):
            conjugate, norm = self._one, factor
            for slot in slots:
                flipped = 2 * norm.subs({slot: 0}) - norm
                conjugate, norm = self.reduce(conjugate * flipped), self.reduce(norm * flipped)
            self._divisors[str(factor)] = conjugate, norm

    def lowest(self, x: Number) -> Number:
        """Cancels factors of a determinant that a root's relation hides from the polynomial gcd."""
        if type(x) is not Exact or not self._divisors or not self.has_roots(x.d):
            return x
        pair = before = self.fraction(x)
        for conjugate, norm in (map(self._current, divisor) for divisor in self._divisors.values()):
            with suppress(DomainError):
                while True:
                    self.charge(*pair, conjugate, self._one)
                    pair = self.reduce(pair[0] * conjugate) / norm, self.reduce(pair[1] * conjugate) / norm
        return x if pair is before else self._quotient(*pair)


def unpacked(powers: int) -> Iterator[tuple[int, int]]:
    index, half = 0, 1 << _BITS - 1
    while powers:
        exponent = (powers + half) % (2 * half) - half
        if exponent:
            yield index, exponent
        powers = (powers - exponent) >> _BITS
        index += 1


def generators_of(x: Number) -> list[int]:
    if type(x) is Monomial:
        return [index for index, _ in unpacked(x.powers)]
    return sorted({*x.ring.used(x.n), *x.ring.used(x.d)}) if isinstance(x, Exact) else []


def symbols_of(x: Number) -> set[str]:
    return {name for index in generators_of(x) for name in x.ring.generators[index].symbols}
