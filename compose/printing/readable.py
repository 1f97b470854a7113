"""An exact number as a reader wants it: a term for each load, and no factoring that makes it longer.

`book` keeps the forms that programs rely on, in JSON, in SymPy and in the bare line of an answer.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import combinations
from math import gcd, lcm
from operator import mul

from flint import fmpq

from compose.algebra.evaluate import FLOAT_BITS, approximate, finite_float, precise
from compose.algebra.exact import ONE, ZERO, Exact
from compose.algebra.functions import pi
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.polynomials import Generator, Polynomial, Term
from compose.algebra.ring import Ring, Sign, ring_of, symbols_of
from compose.algebra.signs import sign_of
from compose.printing.book import ABOVE, BELOW, Factored, Printer
from compose.printing.formula import Call, Formula, Measure, times_factor
from compose.printing.logarithms import with_ratios_in_logarithms
from compose.printing.numerals import Factor, as_fraction
from compose.printing.ranking import FactorRank, Group, by_load, by_stiffness
from compose.printing.significant import SIGNIFICANT
from compose.printing.unknowns import is_unknown, letter_of

Rounding = Callable[[float], Formula]

_MAX_BRACKETS = 6
_QUADRANTS = (("sin", 1), ("cos", 1), ("sin", -1), ("cos", -1))  # what sin(x) becomes with each right angle
_FLOAT_BITS = 960  # safely inside a float's range


def readable(x: Number, order: Order, rounding: Rounding | None = None, sign: Sign | None = None) -> Formula:
    """`order`, or `sign`, turns brackets the positive way round. A `rounding` writes coefficients as decimals."""
    if not isinstance(x, Exact):
        return _rounded(x, rounding) if rounding else as_fraction(fmpq(x), [])
    ring = ring_of(x)
    return _Readable(ring, order, rounding, sign).number(with_ratios_in_logarithms(ring.lowest(x)))


def rounded_throughout(x: Exact, order: Order, rounding: Rounding) -> Formula:
    """Also inside its functions, where a rounded length has left a ratio of long numbers."""
    return _RoundedThroughout(ring_of(x), order, rounding, None).number(x)


def _rounded(constant: Number, rounding: Rounding) -> Formula:
    """Also where an exact number is too large or too small for a float."""
    if not isinstance(constant, float) and not finite_float(constant, {}):
        close = precise(constant, {}, FLOAT_BITS)
        if close:
            return as_fraction(close, [], SIGNIFICANT)
    return rounding(approximate(constant))


class _Readable(Printer):
    def __init__(self, ring: Ring, order: Order, rounding: Rounding | None, sign: Sign | None) -> None:
        super().__init__(ring, sign or order.sign, SIGNIFICANT if rounding else 0)
        self.order, self.rounding = order, rounding

    def parts(self, x: Exact) -> list[Number]:
        found = []
        for part in by_load(x):
            found += by_stiffness(part) if isinstance(part, Exact) else [part]
        return sorted(found, key=self._place_in_sum)

    def _place_in_sum(self, part: Number) -> tuple[bool, bool]:
        """What the forces do comes first, then settlements and heat, which need no stiffness, then the unknowns."""
        names = symbols_of(part)
        return any(map(is_unknown, names)), not names & self.ring.trailing.keys()

    def factors(self, p: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
        """Brackets are multiplied out again wherever that is shorter, as in a³ + b³."""
        content, factors = super().factors(p)
        letters = [(factor, count) for factor, count in factors if len(factor) == 1]
        brackets = [(factor, count) for factor, count in factors if len(factor) > 1]
        while 1 < len(brackets) <= _MAX_BRACKETS:
            shortest = min(_with_two_merged(brackets), key=self._length)
            if self._length(shortest) >= self._length(brackets):
                break
            brackets = shortest
        return content, letters + brackets

    def _length(self, brackets: list[tuple[Polynomial, int]]) -> int:
        """In characters, near enough: a sign for each term, its coefficient, its letters and their exponents."""
        length = 0
        for bracket, count in brackets:
            length += 1 + (count > 1)
            for powers, c in self.ring.terms(bracket):
                length += 1 + len(str(abs(c))) * (abs(c) != 1) + sum(1 + (exponent > 1) for _, exponent in powers)
        return length

    def sign_of_bracket(self, p: Polynomial, terms: list[Term], side: int) -> int:
        """Below the line the values may decide too, so that the sign in front is the sign of the term."""
        if side == BELOW and any(c < 0 for _, c in terms):
            value = finite_float(self.ring.number(p), self.order.values)
            if value:
                return sign_of(value)
        return super().sign_of_bracket(p, terms, side)

    def factored(self, x: Number) -> Formula:
        """An exponential below the line goes into the sum above as a decay: 1 − exp(−x)."""
        if not isinstance(x, Exact):
            return super().factored(x)
        ring = self.ring
        n, d = ring.fraction(x)
        ((common_below, _),) = ring.terms(d.term_content())
        decays = {i: k for i, k in common_below if ring.generators[i].kind == "exp" and i in ring.used(n)}
        if not decays or self.rounding and not any(ring.generators[i].symbols for i in decays):
            return super().factored(x)
        common = n.term_content()
        if not self.rounding:
            common *= fmpq(gcd(*(int(c.p) for c in n.coeffs())), lcm(*(int(c.q) for c in n.coeffs())))
        common *= self.sign_of_bracket(n / common, list(ring.terms(n / common)), ABOVE)
        terms = []
        for powers, c in ring.terms(n / common):
            exponents = dict(powers) | {i: dict(powers).get(i, 0) - k for i, k in decays.items()}
            terms.append((tuple((i, k) for i, k in exponents.items() if k), c))
        outside = self.factored(ring.number(common) * ring.from_powers(tuple(decays.items())) / ring.number(d))
        return times_factor(outside, self.expanded(terms))

    def product(self, product: Factored) -> Formula:
        for index, exponent in product.powers.items():
            _, _, sign = self._without_right_angles(self.ring.generators[index])
            product.coefficient *= sign ** abs(exponent)
            product.coefficient *= self._taken_out_of(self.ring.generators[index]) ** exponent
        return super().product(product)

    def _taken_out_of(self, generator: Generator) -> Number:
        """A root of rounded numbers is held with whole coefficients of many digits. Its first is scaled to about 1."""
        if not (self.rounding and generator.kind == "sqrt" and generator.symbols):
            return ONE
        numerator, _ = self.ring.fraction(generator.argument)
        first = abs(numerator.coeffs()[-1])
        return fmpq(first.p.isqrt()) if first.q == 1 and first.height_bits() > FLOAT_BITS else ONE

    def rank_of_factor(self, index: int) -> FactorRank:
        """The coefficient of expansion stands before its temperature: αΔT."""
        rank = super().rank_of_factor(index)
        if rank.group is Group.LOAD and rank.name in ("alpha", "α"):
            return rank._replace(name="")
        return rank

    def _without_right_angles(self, generator: Generator) -> tuple[str, Number, int]:
        """The function, its angle and its sign: sin(x + π/2) is cos(x)."""
        if generator.kind not in ("sin", "cos"):
            return generator.kind, 0, 1
        ring, angle = self.ring, generator.argument
        n, d = ring.fraction(angle / pi(ring))
        right_angles = 2 * dict(ring.terms(n // d)).get((), ZERO)
        if right_angles.q != 1 or not symbols_of(angle):
            return generator.kind, angle, 1
        kind, sign = _QUADRANTS[(int(right_angles) + (generator.kind == "cos")) % len(_QUADRANTS)]
        return kind, angle - right_angles * pi(ring) / 2, sign

    def function(self, generator: Generator) -> Formula:
        if generator.kind in ("sin", "cos"):
            kind, angle, _ = self._without_right_angles(generator)
            return Call(kind, self.angle(angle))
        return super().function(generator)

    def angle(self, radians: Number) -> Formula:
        """In degrees if that makes it a short decimal or a bare symbol."""
        degrees = radians * 180 / pi(self.ring)
        if isinstance(degrees, fmpq) and self.rounding and (100 * degrees).q == 1:
            return Measure(self.rounding(float(degrees)), "deg")
        match super().angle(radians):
            case Call("degrees", size):
                return Measure(size, "deg")
            case other:
                return other

    def inner(self, x: Number) -> Formula:
        return readable(x, self.order)

    def constant(self, x: Number) -> Formula:
        assert self.rounding
        return _rounded(x, self.rounding)

    def fraction(self, coefficient: fmpq, factors: list[Factor]) -> Formula:
        decades_in_bits = abs(coefficient.p.bit_length() - coefficient.q.bit_length())
        if not self.rounding or abs(coefficient) == 1 or decades_in_bits > _FLOAT_BITS:
            return super().fraction(coefficient, factors)
        size = Factor(self.rounding(float(abs(coefficient))), 1)
        return as_fraction(coefficient / abs(coefficient), [size, *factors])

    def factor(self, generator: Generator, exponent: int) -> Factor:
        if generator.kind == "symbol" and is_unknown(generator.name):
            return Factor(letter_of(generator.name), exponent)
        if self._taken_out_of(generator) != 1:
            square = generator.argument / self._taken_out_of(generator) ** 2
            return Factor(self.radicand(square), fmpq(exponent, 2))
        if generator.kind == "exp":
            return Factor(Call("exp", self.inner(exponent * generator.argument)), 1)
        return super().factor(generator, exponent)


class _RoundedThroughout(_Readable):
    def inner(self, x: Number) -> Formula:
        return self.number(x)


def _with_two_merged(brackets: list[tuple[Polynomial, int]]) -> Iterator[list[tuple[Polynomial, int]]]:
    """Each way to multiply one bracket into another, and last all of them into one."""
    for (i, (first, m)), (j, (second, n)) in combinations(enumerate(brackets), 2):
        shared = min(m, n)
        merged = [(first, m - shared), (second, n - shared), (first * second, shared)]
        others = [bracket for k, bracket in enumerate(brackets) if k not in (i, j)]
        yield others + [(bracket, count) for bracket, count in merged if count]
    yield [(reduce(mul, (bracket**count for bracket, count in brackets)), 1)]
