"""An exact number as a book prints it: factored, loads first, split by stiffness."""

from dataclasses import dataclass, field
from math import prod

from flint import fmpq

from compose.algebra.evaluate import FLOAT_BITS, approximate, precise
from compose.algebra.exact import ONE, Exact, Monomial
from compose.algebra.functions import pi
from compose.algebra.number import Number
from compose.algebra.polynomials import Generator, Polynomial, Term, unpacked
from compose.algebra.radicals import square_free
from compose.algebra.ring import Ring, Sign, ring_of, symbols_of
from compose.algebra.signs import sign_of
from compose.printing.formula import PI, UNIT, Call, Formula, Num, Power, Sym, add, negate
from compose.printing.logarithms import with_ratios_in_logarithms
from compose.printing.numerals import DIGITS, Factor, as_fraction, decimal
from compose.printing.ranking import FactorRank, Group, TermRank, by_stiffness, factor_rank, term_rank

_MAX_FACTORED = 600  # terms; factoring a longer polynomial takes longer than it is worth
_MAX_SIGNED = 11  # terms; nor is the sign of a longer bracket worth proving
ABOVE, BELOW = 1, -1  # the sides of a fraction's line, as the signs of exponents


def book(x: Number, sign: Sign | None = None, digits: int = 0) -> Formula:
    """`sign` turns brackets the positive way round; with `digits`, coefficients are rounded to decimals."""
    if isinstance(x, float):
        return decimal(x, digits or DIGITS)
    if not isinstance(x, Exact):
        return as_fraction(fmpq(x), [], digits)
    ring = ring_of(x)
    return Printer(ring, sign, digits).number(with_ratios_in_logarithms(ring.lowest(x)))


@dataclass
class Factored:
    """A coefficient, times powers of generators, times sums in brackets."""

    coefficient: fmpq
    powers: dict[int, int] = field(default_factory=dict)
    brackets: list[Factor] = field(default_factory=list)

    def multiply_by(self, index: int, exponent: int) -> None:
        self.powers[index] = self.powers.get(index, 0) + exponent

    def is_one_bracket(self) -> bool:
        """But for its coefficient."""
        return not self.powers and [bracket.exponent for bracket in self.brackets] == [1]


class Printer:
    """Lays out the numbers of one ring."""

    def __init__(self, ring: Ring, sign: Sign | None, digits: int) -> None:
        self.ring = ring
        self.sign = sign
        self.digits = digits

    def number(self, x: Number) -> Formula:
        if self.digits and not symbols_of(x):
            return self.constant(x)
        if not isinstance(x, Exact):
            return as_fraction(x, [])
        if type(x) is Monomial and not self.digits:
            return self.product(Factored(x.c, dict(unpacked(x.powers))))
        return add(*map(self.factored, self.parts(x)))

    def parts(self, x: Exact) -> list[Number]:
        """The terms that are factored one by one."""
        return by_stiffness(x)

    def constant(self, x: Number) -> Formula:
        return decimal(approximate(x), self.digits)

    def fraction(self, coefficient: fmpq, factors: list[Factor]) -> Formula:
        return as_fraction(coefficient, factors, self.digits)

    def factored(self, x: Number) -> Formula:
        if not isinstance(x, Exact) or (self.digits and not symbols_of(x)):
            return self.number(x)
        n, d = self.ring.fraction(x)
        if self.digits:
            n, d = self.folded(n), self.folded(d)
            n, d = n / d.leading_coefficient(), d / d.leading_coefficient()
        product = Factored(ONE)
        roots = self.roots_to_gather(n)
        for polynomial, side in ((n, ABOVE), (d, BELOW)):
            rest = self.gather_squares(product, polynomial, roots, side)
            self.gather_factors(product, rest, side)
        needs_denominator = product.coefficient.q != 1 and not self.digits
        if product.is_one_bracket() and not needs_denominator:
            return self.expanded(list(self.ring.terms(n)))  # 2a + 2b, and not 2(a + b)
        product.brackets.sort(key=lambda bracket: len(repr(bracket.base)))  # the short ones first
        return self.product(product)

    def folded(self, p: Polynomial) -> Polynomial:
        """With π and numeric roots worked into the coefficients."""
        ring = self.ring
        terms = [(powers, precise(c, {}, FLOAT_BITS)) for powers, c in ring.collect(p, ring.with_symbols()).items()]
        folded, _ = ring.fraction(ring.from_terms(terms))
        return folded or p

    def roots_to_gather(self, numerator: Polynomial) -> list[int]:
        """(b² + h²)·√(b² + h²) reads better as one power, and 1 − cos² as sin²."""
        generators = self.ring.generators
        in_every_term = self.ring.used(numerator.term_content())
        roots = [index for index in in_every_term if generators[index].square is not None]
        sines = [index for index, generator in enumerate(generators) if generator.kind == "sin"]
        return roots + [index for index in sines if index not in roots]

    def gather_squares(self, product: Factored, p: Polynomial, roots: list[int], side: int) -> Polynomial:
        """Moves the squares of those roots from `p` into the product, and returns what is left."""
        for index in roots:
            square = self.ring.relations.square_of(index)
            while len(square) > 1 and not p % square:
                p = p / square
                product.multiply_by(index, 2 * side)
        return p

    def gather_factors(self, product: Factored, p: Polynomial, side: int) -> None:
        content, factors = self.factors(p)
        product.coefficient *= content**side
        for factor, count in factors:
            terms = list(self.ring.terms(factor))
            if len(terms) == 1:
                powers, _ = terms[0]
                for index, exponent in powers:
                    product.multiply_by(index, exponent * count * side)
            else:
                sign = self.sign_of_bracket(factor, terms, side)
                product.coefficient *= sign**count
                turned = [(powers, sign * c) for powers, c in terms]
                product.brackets.append(Factor(self.expanded(turned), count * side))

    def factors(self, p: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
        """A constant, and polynomials with their exponents. Long or rounded ones only lose their common factor."""
        if len(p) <= _MAX_FACTORED and not self.digits:
            return p.factor()
        common = p.term_content()
        rest = p / common
        if len(rest) == 1:
            return rest.leading_coefficient(), [(common, 1)]
        return ONE, [(common, 1), (rest, 1)]

    def sign_of_bracket(self, p: Polynomial, terms: list[Term], side: int) -> int:
        """Its true sign if that is known, and else the sign of the term that is printed first."""
        if all(c > 0 for _, c in terms):
            return 1
        if self.sign and len(terms) <= _MAX_SIGNED:
            known = self.sign(self.ring.number(p))
            if known:
                return known
        _, first = min(terms, key=self.rank)
        return sign_of(first)

    def rank(self, term: Term) -> TermRank:
        powers, _ = term
        return term_rank(self.ring, powers)

    def expanded(self, terms: list[Term]) -> Formula:
        terms = sorted(terms, key=self.rank)
        if len(terms) == 2:
            (_, first), (_, second) = terms
            if first < 0 < second:  # L − a, and not −a + L
                terms.reverse()
        return add(*[self.product(Factored(c, dict(powers))) for powers, c in terms])

    def product(self, product: Factored) -> Formula:
        """The root of an integer, then the letters, the brackets and the functions."""
        coefficient = product.coefficient
        letters, functions, radicands = [], [], []
        ranked = sorted((self.rank_of_factor(index), index) for index in product.powers)
        for rank, index in ranked:
            generator, exponent = self.ring.generators[index], product.powers[index]
            if generator.kind == "sqrt" and isinstance(generator.square, fmpq):
                radicands.append(int(generator.square))
            elif exponent and rank.group is Group.FUNCTION:
                functions.append(self.factor(generator, exponent))
            elif exponent:
                letters.append(self.factor(generator, exponent))
        if radicands:
            outside, primes = square_free(prod(radicands))
            coefficient *= outside
            letters.insert(0, Factor(Num(str(prod(primes))), fmpq(1, 2)))
        return self.fraction(coefficient, letters + product.brackets + functions)

    def rank_of_factor(self, index: int) -> FactorRank:
        return factor_rank(self.ring, index)

    def inner(self, x: Number) -> Formula:
        """Inside a function."""
        return book(x, self.sign)

    def factor(self, generator: Generator, exponent: int) -> Factor:
        if generator.kind == "symbol":
            return Factor(Sym(generator.name, own=True), exponent)
        if generator.kind == "pi":
            return Factor(PI, exponent)
        if generator.kind == "sqrt":
            return Factor(self.radicand(generator.argument), fmpq(exponent, 2))
        return Factor(self.function(generator), exponent)

    def radicand(self, x: Number) -> Formula:
        if type(x) is Exact:
            return self.expanded(list(self.ring.terms(x.n)))
        return self.number(x)

    def function(self, generator: Generator) -> Formula:
        x = generator.argument
        match generator.kind:
            case "pow":
                return Power(self.inner(x), book(generator.exponent))
            case "alternate":
                return Power(negate(UNIT), self.number(x))
            case "sin" | "cos":
                return Call(generator.kind, self.angle(x))
            case "log":
                return Call("log", self.size_of(x))
        return Call(generator.kind, self.inner(x))

    def angle(self, radians: Number) -> Formula:
        """In degrees if that makes it a whole number or a bare symbol."""
        degrees = radians * 180 / pi(self.ring)
        is_whole = isinstance(degrees, fmpq) and degrees.q == 1
        is_bare = type(degrees) is Monomial and degrees.c == 1
        if is_whole or is_bare:
            return Call("degrees", self.number(degrees))
        return self.inner(radians)

    def size_of(self, x: Number) -> Formula:
        """|x|, without the bars where its sign is proven."""
        prove = self.sign or self.ring.proven_sign
        sign = prove(x)
        if sign:
            return self.inner(sign * x)
        return Call("Abs", self.inner(x))
