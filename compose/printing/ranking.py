"""The order in which a book writes the factors of a product, the terms of a sum and the parts of a result."""

import math
from enum import IntEnum
from typing import NamedTuple

from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.algebra.polynomials import Powers, Term
from compose.algebra.ring import Ring, ring_of, symbols_of

_MAX_PARTS = 4  # a result that would split into more reads better as one fraction


class Group(IntEnum):
    """The kinds of factor, from left to right, as in π·q·L⁴·EI·sin α."""

    PI = 0
    LOAD = 1
    SYMBOL = 2
    STIFFNESS = 3
    FUNCTION = 4


class FactorRank(NamedTuple):
    """Factors are sorted by these fields in turn."""

    group: Group
    is_variable: bool
    name: str


class TermRank(NamedTuple):
    """Terms are sorted by these fields in turn."""

    degree_in_variables: int
    is_constant: bool
    symbolic_factors: list[tuple[FactorRank, int]]  # with minus the exponent, so that L² comes before L
    factor_count: int
    powers: Powers


def factor_rank(ring: Ring, index: int) -> FactorRank:
    generator = ring.generators[index]
    if generator.kind == "pi":
        return FactorRank(Group.PI, False, "")
    if generator.kind != "symbol":
        return FactorRank(Group.FUNCTION, False, str(index))
    name = generator.name
    if name in ring.trailing:
        return FactorRank(Group.STIFFNESS, False, name if name[0] in "EG" else f"~{name}")  # EA, not AE
    if name in ring.leading:
        return FactorRank(Group.LOAD, name in ring.running, name)
    return FactorRank(Group.SYMBOL, name in ring.running, name)


def term_rank(ring: Ring, powers: Powers) -> TermRank:
    degree = 0
    symbolic = []
    for index, exponent in powers:
        generator = ring.generators[index]
        if generator.symbols:
            symbolic.append((factor_rank(ring, index), -exponent))
        if generator.name in ring.running:
            degree += exponent
    return TermRank(degree, not symbolic, sorted(symbolic), len(powers), powers)


def by_load(x: Exact) -> list[Number]:
    """`x` as a sum of one part for each load."""
    ring = ring_of(x)
    n, d = ring.fraction(x)
    # A symbol below the line only shapes a load, as the depth h does in αΔT/h.
    loads = {index for index in ring.used(n) if ring.generators[index].name in ring.leading} - set(ring.used(d))
    groups: dict[tuple[int, ...], list[Term]] = {}
    for term in ring.terms(n):
        powers, _ = term
        groups.setdefault(tuple(sorted(index for index, _ in powers if index in loads)), []).append(term)
    if len(groups) == 1:
        return [x]
    below = ring.number(d)
    return [ring.lowest(ring.from_terms(groups[key]) / below) for key in sorted(groups)]


def by_stiffness(x: Exact) -> list[Number]:
    """`x` as a sum of one part for each stiffness, bending first. It stays whole if it does not split simply."""
    ring = ring_of(x)
    stiffnesses = {index for index, generator in enumerate(ring.generators) if generator.name in ring.trailing}
    if not stiffnesses or len(ring.collect(x.d, stiffnesses)) > 1:
        return [x]
    groups = ring.collect(x.n, stiffnesses)
    if not 1 < len(groups) <= _MAX_PARTS:
        return [x]
    parts = [c * ring.from_powers(powers) / ring.number(x.d) for powers, c in groups.items()]
    return sorted(parts, key=lambda part: _stiffness_ranks(ring, part))


def _stiffness_ranks(ring: Ring, part: Number) -> list[float]:
    names = symbols_of(part) & ring.trailing.keys()
    if not names:
        return [math.inf]  # A part with no stiffness, such as a settlement's, comes last.
    return sorted(ring.trailing[name] for name in names)
