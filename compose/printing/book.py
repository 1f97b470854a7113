"""An exact number as a book prints it: factored, loads first, split by stiffness."""

from __future__ import annotations

from collections.abc import Callable
from math import prod

from flint import fmpq

from compose.algebra.evaluate import approximate, precise
from compose.algebra.exact import ONE, Exact, Monomial
from compose.algebra.functions import pi, square_free
from compose.algebra.number import Number
from compose.algebra.polynomials import Polynomial, Powers, unpacked
from compose.algebra.ring import Ring, symbols_of
from compose.printing.formula import PI, UNIT, Call, Formula, Neg, Num, Power, Ratio, Sym, add, multiply, negate

DIGITS = 6
_MAX_FACTORED = 600  # terms; factoring a longer polynomial takes longer than it is worth
_KINDS = {"pi": 0, "symbol": 2}


def decimal(value: float, digits: int = DIGITS) -> Formula:
    text = f"{abs(value):.{digits}g}"
    if "e" in text:
        mantissa, exponent = text.split("e")
        text = f"{float(text):.0f}" if 0 < int(exponent) < 9 else f"{mantissa}e{int(exponent)}"
    return Neg(Num(text)) if value < 0 else Num(text)


def book(x: Number, sign: Callable[[Number], int | None] | None = None, digits: int = 0) -> Formula:
    """`sign` turns brackets the positive way round; with `digits`, coefficients are rounded to decimals."""
    if isinstance(x, float):
        return decimal(x, digits or DIGITS)
    if not isinstance(x, Exact):
        return _assemble(fmpq(x), [], digits)
    return _Printer(x.ring, sign, digits).number(x.ring.lowest(x))


def _rounded(size: Number, digits: int) -> Formula:
    """Also beyond a float's range, which a product of several large coefficients can pass."""
    decades = int((size.p.bit_length() - size.q.bit_length()) * 0.30103)
    if abs(decades) < 290:
        return decimal(float(size), digits)
    mantissa, exponent = f"{float(size / fmpq(10) ** decades):.{digits - 1}e}".split("e")
    return Num(f"{mantissa}e{int(exponent) + decades}")


def _assemble(c: Number, factors: list[tuple[Formula, Number]], digits: int) -> Formula:
    def raised(base: Formula, exponent: Number) -> Formula:
        if exponent == fmpq(1, 2):
            return Call("sqrt", base)
        return base if exponent == 1 else Power(base, _assemble(fmpq(exponent), [], 0))

    size = abs(c)
    up, down = (_rounded(size, digits), UNIT) if digits else (Num(str(size.p)), Num(str(size.q)))
    top = multiply(up, *(raised(base, e) for base, e in factors if e > 0))
    bottom = multiply(down, *(raised(base, -e) for base, e in factors if e < 0))
    result = top if bottom == UNIT else Ratio(top, bottom)
    return Neg(result) if c < 0 else result


class _Printer:
    def __init__(self, ring: Ring, sign: Callable[[Number], int | None] | None, digits: int) -> None:
        self.ring, self.sign, self.digits = ring, sign, digits

    def number(self, x: Number) -> Formula:
        if self.digits and not symbols_of(x):
            return decimal(approximate(x), self.digits)
        if type(x) is Monomial and not self.digits:
            return self.product(x.c, dict(unpacked(x.powers)), [])
        if not isinstance(x, Exact):
            return _assemble(x, [], self.digits)
        return add(*(self.factored(part) for part in self.by_stiffness(x)))

    def by_stiffness(self, x: Exact) -> list[Number]:
        ring = self.ring
        chosen = {i for i, g in enumerate(ring.generators) if g.name in ring.trailing}
        if not chosen or len(ring.collect(x.d, chosen)) > 1:
            return [x]
        groups = ring.collect(x.n, chosen)
        if not 1 < len(groups) <= 4:
            return [x]
        parts = [c * ring.from_terms([(powers, ONE)]) / ring.number(x.d) for powers, c in groups.items()]

        def bending_first(part: Number) -> list[int]:
            names = symbols_of(part) & ring.trailing.keys()
            return sorted(ring.trailing[name] for name in names) or [99]

        return sorted(parts, key=bending_first)

    def factored(self, x: Number) -> Formula:
        if not isinstance(x, Exact) or self.digits and not symbols_of(x):
            return self.number(x)
        ring = self.ring
        c, powers = ONE, dict[int, int]()
        brackets: list[tuple[Formula, Number]] = []
        n, d = ring.fraction(x)
        if self.digits:
            n, d = self.folded(n), self.folded(d)
            n, d = n / d.leading_coefficient(), d / d.leading_coefficient()
        roots = [i for i in ring.used(n.term_content()) if ring.generators[i].square is not None]
        roots += [i for i, g in enumerate(ring.generators) if g.kind == "sin" and i not in roots]
        for p, side in ((n, 1), (d, -1)):
            for index in roots:
                # (b² + h²)·√(b² + h²) reads better as one power, and 1 − cos² as sin².
                square = ring.fraction(ring.generators[index].square)[0]
                while len(square) > 1 and not p % square:
                    p, powers[index] = p / square, powers.get(index, 0) + 2 * side
            content, factors = self.factors(p)
            c *= content**side
            for factor, exponent in factors:
                terms = list(ring.terms(factor))
                if len(terms) == 1:
                    for index, e in terms[0][0]:
                        powers[index] = powers.get(index, 0) + e * exponent * side
                else:
                    scale, formula = self.bracket(factor, terms)
                    c *= scale ** (exponent * side)
                    brackets.append((formula, exponent * side))
        if len(brackets) == 1 and brackets[0][1] == 1 and not powers and (c.q == 1 or self.digits):
            return self.expanded(list(ring.terms(n)))
        return self.product(c, powers, sorted(brackets, key=lambda pair: len(repr(pair[0]))))

    def folded(self, p: Polynomial) -> Polynomial:
        """With π and numeric roots worked into the coefficients."""
        ring = self.ring
        terms = []
        for powers, c in ring.collect(p, {i for i, g in enumerate(ring.generators) if g.symbols}).items():
            terms.append((powers, precise(c, {}, 60)))
        return ring.fraction(ring.from_terms(terms))[0] or p

    def factors(self, p: Polynomial) -> tuple[Number, list[tuple[Polynomial, int]]]:
        if len(p) <= _MAX_FACTORED and not self.digits:
            return p.factor()
        common = p.term_content()
        rest = p / common
        return (rest.leading_coefficient(), [(common, 1)]) if len(rest) == 1 else (ONE, [(common, 1), (rest, 1)])

    def bracket(self, p: Polynomial, terms: list[tuple[Powers, Number]]) -> tuple[Number, Formula]:
        sign = 1
        if any(c < 0 for _, c in terms):
            known = self.sign(self.ring.number(p)) if self.sign and len(terms) < 12 else None
            sign = known or (1 if min(terms, key=self.term_rank)[1] > 0 else -1)
        return fmpq(sign), self.expanded([(powers, sign * c) for powers, c in terms])

    def expanded(self, terms: list[tuple[Powers, Number]]) -> Formula:
        terms = sorted(terms, key=self.term_rank)
        lead = next((i for i, (_, c) in enumerate(terms) if c > 0), 0)
        if lead and len(terms) == 2:
            terms.reverse()
        return add(*(self.product(c, dict(powers), []) for powers, c in terms))

    def rank(self, index: int) -> tuple[int, bool, str]:
        g = self.ring.generators[index]
        if g.kind != "symbol":
            return _KINDS.get(g.kind, 5), False, str(index)
        if g.name in self.ring.trailing:
            return 3, False, g.name
        return (1 if g.name in self.ring.leading else 2), g.name in self.ring.running, g.name

    def term_rank(self, term: tuple[Powers, Number]) -> tuple[object, ...]:
        named = sorted((self.rank(i), -e) for i, e in term[0] if self.ring.generators[i].symbols)
        along = sum(e for i, e in term[0] if self.ring.generators[i].name in self.ring.running)
        return along, not named, named, len(term[0]), term[0]

    def product(self, c: Number, powers: dict[int, int], brackets: list[tuple[Formula, Number]]) -> Formula:
        generators = self.ring.generators
        whole = {i for i in powers if generators[i].kind == "sqrt" and not isinstance(generators[i].square, Exact)}
        factors: list[tuple[Formula, Number]] = []
        if whole:
            outside, primes = square_free(prod(int(generators[i].square) for i in whole))
            c *= outside
            factors.append((Num(str(prod(primes))), fmpq(1, 2)))
        ranked = sorted((i for i in powers if i not in whole and powers[i]), key=self.rank)
        factors += [self.generator(i, powers[i]) for i in ranked if self.rank(i)[0] < 5]
        factors += brackets + [self.generator(i, powers[i]) for i in ranked if self.rank(i)[0] == 5]
        return _assemble(c, factors, self.digits)

    def generator(self, index: int, exponent: int) -> tuple[Formula, Number]:
        g = self.ring.generators[index]
        if g.kind == "symbol":
            return Sym(g.name, own=True), exponent
        if g.kind == "pi":
            return PI, exponent
        first = g.args[0]
        if g.kind == "sqrt":
            if type(first) is Exact:
                return self.expanded(list(self.ring.terms(first.n))), fmpq(exponent, 2)
            return self.number(first), fmpq(exponent, 2)
        if g.kind == "pow":
            return Power(book(first, self.sign), book(g.args[1])), exponent
        if g.kind == "alternate":
            return Power(negate(UNIT), self.number(first)), exponent
        if g.kind in ("sin", "cos"):
            degrees = first * 180 / pi(self.ring)
            if not isinstance(degrees, Exact) and degrees.q == 1 or type(degrees) is Monomial and degrees.c == 1:
                return Call(g.kind, Call("degrees", self.number(degrees))), exponent
        if g.kind == "log":
            return Call("log", self.size_of(first)), exponent
        return Call(g.kind, book(first, self.sign)), exponent

    def size_of(self, x: Number) -> Formula:
        """|x|, without the bars where its sign is proven."""
        sign = (self.sign or self.ring.proven_sign)(x)
        return book(sign * x, self.sign) if sign else Call("Abs", book(x, self.sign))
