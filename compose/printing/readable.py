"""An exact number as a reader wants it: a term for each load, and no factoring that makes it longer.

`book` keeps the forms that programs rely on, in JSON, in SymPy and in the bare line of an answer.
"""

from collections.abc import Callable

from flint import fmpq

from compose.algebra.evaluate import approximate
from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.algebra.polynomials import Generator
from compose.algebra.ring import Ring, Sign, ring_of
from compose.printing.book import Printer
from compose.printing.formula import Formula, Sym
from compose.printing.numerals import Factor, as_fraction
from compose.printing.ranking import by_load, by_stiffness
from compose.printing.significant import SIGNIFICANT

Rounding = Callable[[float], Formula]

_MARK = " "  # that no name of a user's can hold
_FLOAT_BITS = 960  # safely inside a float's range


def unknown(ring: Ring, letter: Sym) -> Number:
    """A positive symbol that prints as that letter and counts as a load. It is none of the model's symbols."""
    name = _MARK.join(["", letter.name, letter.sub, letter.of])
    ring.leading.add(name)
    return ring.symbol(name)


def is_unknown(name: str) -> bool:
    return name.startswith(_MARK)


def readable(x: Number, sign: Sign, rounding: Rounding | None = None) -> Formula:
    """`sign` turns brackets the positive way round. With a `rounding`, coefficients are written as decimals."""
    if not isinstance(x, Exact):
        return rounding(approximate(x)) if rounding else as_fraction(fmpq(x), [])
    ring = ring_of(x)
    return _Readable(ring, sign, rounding).number(ring.lowest(x))


class _Readable(Printer):
    def __init__(self, ring: Ring, sign: Sign, rounding: Rounding | None) -> None:
        super().__init__(ring, sign, SIGNIFICANT if rounding else 0)
        self.rounding = rounding

    def parts(self, x: Exact) -> list[Number]:
        found = []
        for part in by_load(x):
            found += by_stiffness(part) if isinstance(part, Exact) else [part]
        return found

    def constant(self, x: Number) -> Formula:
        assert self.rounding
        return self.rounding(approximate(x))

    def fraction(self, coefficient: fmpq, factors: list[Factor]) -> Formula:
        decades_in_bits = abs(coefficient.p.bit_length() - coefficient.q.bit_length())
        if not self.rounding or abs(coefficient) == 1 or decades_in_bits > _FLOAT_BITS:
            return super().fraction(coefficient, factors)
        size = Factor(self.rounding(float(abs(coefficient))), 1)
        return as_fraction(coefficient / abs(coefficient), [size, *factors])

    def factor(self, generator: Generator, exponent: int) -> Factor:
        if generator.kind == "symbol" and is_unknown(generator.name):
            _, name, sub, of = generator.name.split(_MARK, 3)
            return Factor(Sym(name, sub, of), exponent)
        return super().factor(generator, exponent)
