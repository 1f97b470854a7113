"""The generators of one model, and FLINT's polynomials in them.

A generator is whatever a formula treats as a letter: a symbol, π, a root such as √(b² + h²), or a function
such as sin α. Each is known by its index, which is its order of arrival.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from compose.algebra.effort import Effort
from compose.algebra.number import Number

Polynomial: TypeAlias = fmpq_mpoly
Fraction: TypeAlias = tuple[Polynomial, Polynomial]  # numerator and denominator
Powers: TypeAlias = tuple[tuple[int, int], ...]  # a product of generators: (index, exponent) of each
Term: TypeAlias = tuple[Powers, fmpq]  # and its coefficient

# Packed powers are one integer, in which each generator's exponent has a field of this width.
# Multiplying two products of generators is then one addition.
EXPONENT_BITS = 32
_FIRST_CAPACITY = 8  # generators


@dataclass(frozen=True, eq=False)
class Generator:
    """One letter of the polynomials."""

    kind: str  # "symbol", "pi", "sqrt", "pow", "alternate" for (−1)ⁿ, or a function's name
    name: str  # of a symbol
    args: tuple[Number, ...]
    symbols: frozenset[str]  # those that it depends on
    positive: bool  # whether it is known to be
    square: Number | None = None  # what its square reduces to

    @property
    def argument(self) -> Number:
        """Of a function or a root; the base of a power."""
        return self.args[0]

    @property
    def exponent(self) -> Number:
        """Of a power or a root."""
        if self.kind == "sqrt":
            return fmpq(1, 2)
        return self.args[1]


class Polynomials:
    """FLINT fixes the number of variables in a context, so a larger context takes over when one is full.

    Its variables, or slots, hold the generators in reverse. Later generators then lead the order of terms,
    so that dividing by r² − P removes r².
    """

    def __init__(self) -> None:
        self.generators: list[Generator] = []
        self.opaque = False  # some relation between generators may be unknown
        self.effort = Effort()
        self._start_context(_FIRST_CAPACITY)

    def _start_context(self, capacity: int) -> None:
        self._capacity = capacity
        self._context = fmpq_mpoly_ctx.get(tuple(f"x{i}" for i in reversed(range(capacity))), "lex")
        self._unpacked: dict[int, Fraction] = {}
        self.one: Polynomial = self._context.constant(1)

    def _append(self, generator: Generator) -> None:
        if len(self.generators) == self._capacity:
            self._start_context(2 * self._capacity)
        self.generators.append(generator)
        self.effort.note_generators(len(self.generators))

    def slot(self, index: int) -> int:
        return self._capacity - 1 - index

    def variable(self, slot: int) -> Polynomial:
        return self._context.gen(slot)

    def current(self, p: Polynomial) -> Polynomial:
        """`p` in the context in use, which may have grown since `p` was made."""
        return p if p.context() is self._context else p.project_to_context(self._context)

    def used(self, p: Polynomial) -> list[int]:
        """The generators that appear in `p`."""
        if p.is_constant():
            return []
        return [index for index, degree in enumerate(reversed(p.degrees())) if degree]

    def with_symbols(self) -> set[int]:
        """The generators that are not plain constants, as π and √2 are."""
        return {index for index, generator in enumerate(self.generators) if generator.symbols}

    def terms(self, p: Polynomial) -> Iterator[Term]:
        used = self.used(p)
        self.effort.spend(len(p) * (2 + len(used) // 2))  # Reading an exponent costs half a unit.
        for by_slot, coefficient in zip(p.monoms(), p.coeffs()):
            exponents = by_slot[::-1]
            yield tuple([(index, int(exponents[index])) for index in used if exponents[index]]), coefficient

    def only_term(self, p: Polynomial) -> Term:
        (term,) = self.terms(p)
        return term

    def polynomial(self, terms: Iterable[Term]) -> Polynomial:
        coefficients = {}
        for powers, coefficient in terms:
            by_slot = [0] * self._capacity
            for index, exponent in powers:
                by_slot[-1 - index] = exponent
            coefficients[tuple(by_slot)] = coefficient
        return self._context.from_dict(coefficients)

    def unpack(self, packed: int) -> Fraction:
        """Packed powers as a fraction, with the negative exponents below."""
        if packed not in self._unpacked:
            powers = list(unpacked(packed))
            above = tuple((index, exponent) for index, exponent in powers if exponent > 0)
            below = tuple((index, -exponent) for index, exponent in powers if exponent < 0)
            self._unpacked[packed] = self.polynomial([(above, fmpq(1))]), self.polynomial([(below, fmpq(1))])
        return self._unpacked[packed]


def unpacked(packed: int) -> Iterator[tuple[int, int]]:
    """The index and the exponent of each generator in packed powers."""
    field = 1 << EXPONENT_BITS
    half = field // 2
    index = 0
    while packed:
        exponent = (packed + half) % field - half  # The lowest field, read with its sign.
        if exponent:
            yield index, exponent
        packed = (packed - exponent) >> EXPONENT_BITS
        index += 1
