"""Reduces polynomials by the relations between generators, such as r² = b² + h² and sin² = 1 − cos².

Here any generator whose square is known is called a root. A reduced polynomial holds each root to the
first power at most, so it is zero only if it has no terms.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from flint.utils.flint_exceptions import DomainError

from compose.algebra.polynomials import Fraction, Polynomial, Polynomials

MAX_CONJUGATES = 5  # each root cleared from a denominator doubles the terms
_MAX_FACTORED_DENOMINATOR = 400  # terms
_MAX_ROOTS_IN_DIVISOR = 2
_REDUCTION_OVERHEAD = 10  # effort, beside half a unit for each term


class _Divisor(NamedTuple):
    """A factor of a determinant. It divides p if the norm, which has no root, divides p times the conjugate."""

    conjugate: Polynomial
    norm: Polynomial


class Relations:
    """The relations of one ring, and fractions in lowest terms under them."""

    def __init__(self, ring: Polynomials) -> None:
        self._ring = ring
        self._squares: dict[int, Polynomial] = {}  # by the root's index
        self._relations: list[tuple[int, Polynomial]] = []  # each root's slot and r² − P, the latest first
        self._divisors: dict[str, _Divisor] = {}
        self._relaxed = False
        self.in_force = False  # there are some, and they are not relaxed

    def add(self, index: int, square: Polynomial) -> None:
        self._squares[index] = square
        self.restate()

    def restate(self) -> None:
        """Writes the relations in the ring's current context."""
        ring = self._ring
        self._relations = []
        for index, square in reversed(self._squares.items()):
            slot = ring.slot(index)
            self._relations.append((slot, ring.variable(slot) ** 2 - ring.current(square)))
        self._set_relaxed(self._relaxed)

    @contextmanager
    def relaxed(self) -> Iterator[None]:
        """Treats roots as free symbols. Elimination then cancels every common factor, so nothing swells."""
        before = self._relaxed
        self._set_relaxed(True)
        try:
            yield
        finally:
            self._set_relaxed(before)

    def _set_relaxed(self, relaxed: bool) -> None:
        self._relaxed = relaxed
        self.in_force = bool(self._relations) and not relaxed

    def square_of(self, index: int) -> Polynomial:
        return self._ring.current(self._squares[index])

    def has_roots(self, p: Polynomial) -> bool:
        return bool(self._squares) and any(index in self._squares for index in self._ring.used(p))

    def reduce(self, p: Polynomial) -> Polynomial:
        """`p` with no root squared. It is the same object if there was nothing to do."""
        ring = self._ring
        p = ring.current(p)
        degrees = p.degrees()
        for slot, relation in self._relations:
            if degrees[slot] > 1:
                ring.effort.spend(_REDUCTION_OVERHEAD + len(p) // 2)
                p %= relation
                if ring.opaque:  # Otherwise all are roots of numbers, which bring in no other generator.
                    degrees = p.degrees()
        return p

    def cancel(self, n: Polynomial, d: Polynomial) -> Fraction:
        """n/d in lowest terms, with a leading coefficient of 1 below."""
        self._ring.effort.charge_cancelling(n, d, self._ring.one)
        common = n.gcd(d) * d.leading_coefficient()
        return n / common, d / common

    def quotient(self, n: Polynomial, d: Polynomial) -> Fraction:
        """n/d in lowest terms. Roots are cleared from below where that is cheap and makes the form unique."""
        ring = self._ring
        for slot, _ in self._relations:
            if d.degrees()[slot] < 1:
                continue
            without_root = d.subs({slot: 0})
            if not without_root:
                conjugate = ring.variable(slot)
            elif self._has_only_numeric_roots(d / d.term_content()):
                conjugate = 2 * without_root - d
            else:
                continue
            ring.effort.charge(n, d, conjugate, ring.one)
            norm = self.reduce(d * conjugate)
            if norm:
                n, d = self.reduce(n * conjugate), norm
        return self.cancel(n, d)

    def _has_only_numeric_roots(self, p: Polynomial) -> bool:
        """As 1 + √2 + √3 does. Clearing them leaves a rational."""
        used = [self._ring.generators[index] for index in self._ring.used(p)]
        return len(used) <= MAX_CONJUGATES and all(g.kind == "sqrt" and not g.symbols for g in used)

    def note_divisors(self, denominator: Polynomial) -> None:
        """Remembers the factors of a determinant, which was worked out with the relations relaxed."""
        if len(denominator) >= _MAX_FACTORED_DENOMINATOR or not self.has_roots(denominator):
            return
        _, relaxed_factors = denominator.factor()
        for relaxed_factor, _ in relaxed_factors:
            _, factors = self.reduce(relaxed_factor).factor()
            for factor, _ in factors:
                self._note_divisor(factor)

    def _note_divisor(self, factor: Polynomial) -> None:
        slots = [slot for slot, _ in self._relations if factor.degrees()[slot] > 0]
        if len(factor) == 1 or not 0 < len(slots) <= _MAX_ROOTS_IN_DIVISOR:
            return
        if self._has_only_numeric_roots(factor) or str(factor) in self._divisors:
            return
        conjugate, norm = self._ring.one, factor
        for slot in slots:
            flipped = 2 * norm.subs({slot: 0}) - norm  # a − b·r for a + b·r
            conjugate = self.reduce(conjugate * flipped)
            norm = self.reduce(norm * flipped)
        self._divisors[str(factor)] = _Divisor(conjugate, norm)

    def without_divisors(self, n: Polynomial, d: Polynomial) -> Fraction | None:
        """n/d without the noted factors, which a relation hides from the gcd. None if it has none of them."""
        if not self._divisors or not self.has_roots(d):
            return None
        ring = self._ring
        n, d = ring.current(n), ring.current(d)
        cancelled = False
        for divisor in self._divisors.values():
            conjugate, norm = ring.current(divisor.conjugate), ring.current(divisor.norm)
            with suppress(DomainError):  # The first division with a remainder ends the loop.
                while True:
                    ring.effort.charge(n, d, conjugate, ring.one)
                    n, d = self.reduce(n * conjugate) / norm, self.reduce(d * conjugate) / norm
                    cancelled = True
        return self.quotient(n, d) if cancelled else None
