"""The explanation's own letters, such as X₁ and R_B, as numbers that formulas can be made of."""

from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.printing.formula import Sym

_MARK = "\t"  # which no name of a symbol or a node can hold


def unknown(ring: Ring, letter: Sym) -> Number:
    """A positive symbol that prints as that letter and counts as a load. It is none of the model's symbols."""
    name = _MARK.join(["", letter.name, letter.sub, letter.of])
    ring.leading.add(name)
    return ring.symbol(name)


def is_unknown(name: str) -> bool:
    return name.startswith(_MARK)


def letter_of(name: str) -> Sym:
    _, letter, sub, of = name.split(_MARK, 3)
    return Sym(letter, sub, of)
