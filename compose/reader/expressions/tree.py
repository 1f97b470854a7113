"""An expression as a tree, with a class for each kind of part."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from flint import fmpq

from compose.model.unit_names import Unit


class Tree:
    """An expression, or a part of one."""

    @property
    def parts(self) -> tuple[Tree, ...]:
        """Those directly inside it."""
        return ()

    def with_parts(self, parts: Sequence[Tree]) -> Tree:
        """The same operation on other parts."""
        return self

    def walk(self) -> Iterator[Tree]:
        """Itself and all that is inside it, as written from left to right."""
        pending = [self]
        while pending:
            tree = pending.pop()
            yield tree
            pending.extend(reversed(tree.parts))

    def contains(self, kind: type[Tree]) -> bool:
        return any(isinstance(part, kind) for part in self.walk())

    def symbols(self) -> set[str]:
        return {part.name for part in self.walk() if isinstance(part, Symbol)}

    def units(self) -> list[Unit]:
        return [part.unit for part in self.walk() if isinstance(part, UnitFactor)]

    def calls(self, *functions: str) -> list[Call]:
        """Those of any of these functions."""
        return [part for part in self.walk() if isinstance(part, Call) and part.function in functions]


@dataclass(frozen=True)
class Numeral(Tree):
    """A number, held exactly."""

    value: fmpq


@dataclass(frozen=True)
class Symbol(Tree):
    """A name of the user's, or the abscissa s."""

    name: str


@dataclass(frozen=True)
class UnitFactor(Tree):
    """A unit such as kN/m, as a factor of its term."""

    unit: Unit


@dataclass(frozen=True)
class Pi(Tree):
    """3.14159..."""


@dataclass(frozen=True)
class Sum(Tree):
    """Terms added. Brackets are a sum of one term, which keeps a unit or a division from reaching inside them."""

    terms: tuple[Tree, ...]

    @property
    def is_bracket(self) -> bool:
        return len(self.terms) == 1

    @property
    def parts(self) -> tuple[Tree, ...]:
        return self.terms

    def with_parts(self, parts: Sequence[Tree]) -> Tree:
        return Sum(tuple(parts))


@dataclass(frozen=True)
class Product(Tree):
    """Factors multiplied. A divisor is an `Inverse` among them."""

    factors: tuple[Tree, ...]

    @property
    def parts(self) -> tuple[Tree, ...]:
        return self.factors

    def with_parts(self, parts: Sequence[Tree]) -> Tree:
        return Product(tuple(parts))


@dataclass(frozen=True)
class Negative(Tree):
    """Minus a term."""

    term: Tree

    @property
    def parts(self) -> tuple[Tree, ...]:
        return (self.term,)

    def with_parts(self, parts: Sequence[Tree]) -> Tree:
        return Negative(*parts)


@dataclass(frozen=True)
class Inverse(Tree):
    """One over a divisor."""

    divisor: Tree

    @property
    def parts(self) -> tuple[Tree, ...]:
        return (self.divisor,)

    def with_parts(self, parts: Sequence[Tree]) -> Tree:
        return Inverse(*parts)


@dataclass(frozen=True)
class DivisorWithUnit(Tree):
    """The "/12 cm^4" of a product, until it is known whether the unit divides or multiplies."""

    divisor: Tree
    unit: Tree

    @property
    def parts(self) -> tuple[Tree, ...]:
        return self.divisor, self.unit

    def with_parts(self, parts: Sequence[Tree]) -> Tree:
        return DivisorWithUnit(*parts)


@dataclass(frozen=True)
class Power(Tree):
    """A base raised to an exponent."""

    base: Tree
    exponent: Tree

    @property
    def parts(self) -> tuple[Tree, ...]:
        return self.base, self.exponent

    def with_parts(self, parts: Sequence[Tree]) -> Tree:
        return Power(*parts)


@dataclass(frozen=True)
class Call(Tree):
    """One of the `FUNCTIONS`, of one argument."""

    function: str
    argument: Tree

    @property
    def parts(self) -> tuple[Tree, ...]:
        return (self.argument,)

    def with_parts(self, parts: Sequence[Tree]) -> Tree:
        return Call(self.function, *parts)


@dataclass(frozen=True)
class Inequality(Tree):
    """An order fact from SymPy, such as a < L. It is never a part of another tree."""

    left: Tree
    sign: str
    right: Tree

    @property
    def parts(self) -> tuple[Tree, ...]:
        return self.left, self.right


@dataclass(frozen=True)
class Parsed:
    """An expression that came as a tree, from SymPy. It stands wherever text can."""

    text: str
    tree: Tree

    def __str__(self) -> str:
        return self.text


def unbracketed(tree: Tree) -> Tree:
    while isinstance(tree, Sum) and tree.is_bracket:
        (tree,) = tree.terms
    return tree


def divisors_of(tree: Tree) -> list[Tree]:
    """The b and c of a/b/c."""
    return [part.divisor for part in tree.parts if isinstance(part, Inverse)]
