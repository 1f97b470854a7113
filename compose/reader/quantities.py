"""Turns what a file says into numbers: its symbols and their values."""

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import Any

from flint import fmpq

from compose.algebra import functions
from compose.algebra.calculus import S
from compose.algebra.evaluate import to_float
from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import Ring, symbols_of
from compose.errors import ModelError, Path, located
from compose.model import units as u
from compose.model.numbers import NumberSystem
from compose.model.symbols import Symbols
from compose.printing.messages import quoted
from compose.reader.angles import Angles
from compose.reader.arithmetic import evaluate
from compose.reader.divisors import Divisors
from compose.reader.expression import INVERSE_TRIGONOMETRIC, Parsed, Tree
from compose.reader.keywords import Table
from compose.reader.measures import Measures
from compose.reader.notation import brief, read_number
from compose.reader.sums import doubtful_sums
from compose.reader.vocabulary import Vocabulary

_RANGE = 1e60  # sixth powers of such numbers would leave a float's range
# The order in which a result is split by stiffness.
_STIFFNESS_RANK = {"EI": 0, "E": 0, "EA": 1, "GAs": 2, "G": 2, "spring": 3}
SECTION_ROLES = ("EI", "EA", "GAs", "E", "G", "section")
_STRUCTURAL_ROLES = ("length", "spring", *SECTION_ROLES)


class MissingValue(ModelError):
    """The numeric path met a symbol that has no number."""

    def __init__(self, name: str) -> None:
        self.missing = name
        super().__init__(
            f"The numeric path needs a number for {name}. Give it with --set {name}=VALUE or under [values]."
        )


class Quantities:
    """Reads each value of one file in the model's arithmetic, and notes in `symbols` what it learns."""

    def __init__(
        self,
        ring: Ring,
        vocabulary: Vocabulary,
        typed: Table,
        declared: dict[str, str],
        numbers: NumberSystem,
    ) -> None:
        self.ring, self.vocabulary, self.typed = ring, vocabulary, typed
        self.numbers = numbers
        self.symbols = Symbols(ring, frozenset(typed))
        self.numeric, self.zero, self.one = numbers.numeric, numbers.zero, numbers.one
        self.roles, self.values = self.symbols.roles, self.symbols.values
        self.uses: dict[str, set[str]] = {}  # all that each symbol is used for
        self.doubts: list[str] = []
        self.order = Order(ring, self.values)
        ring.proven_sign = self.order.sign
        ring.quote = quoted
        self.measures = Measures(self.symbols, vocabulary, declared, self.leaves, self.doubts)
        self._divisors = Divisors(self.measures, vocabulary, self.leaves, self.doubts)
        self.angles = Angles(self.leaves, self._size, self.doubts)
        self._known: dict[tuple[Any, ...], Number] = {}
        self._defined: dict[str, Number] = {}
        self._inherited: dict[str, set[Tree]] = {}  # the leaves that each value hands to its users
        self._role = "value"
        for name in self._in_order_of_need():
            self._define(name)

    @property
    def units(self) -> u.Units | None:
        return self.symbols.units

    def tree(self, raw: object, path: Path = ()) -> Tree:
        try:
            return self._tree(raw)
        except ModelError as error:
            raise located(error, path) from None

    def _tree(self, raw: object) -> Tree:
        if isinstance(raw, str):
            self.symbols.has_decimals |= "." in raw or "," in raw
            return self.vocabulary.tree(raw)
        if isinstance(raw, Parsed):
            if raw.tree.kind == "order":
                raise ModelError(f"{raw} is an order fact, not a value. Pass it to assume.")
            self.symbols.has_decimals |= "." in raw.text
            return raw.tree
        if isinstance(raw, Fraction):
            return Tree("number", fmpq(raw.numerator, raw.denominator))
        if isinstance(raw, bool) or not isinstance(raw, int | float | Decimal):
            found = "a list" if isinstance(raw, list | tuple) else "a table" if isinstance(raw, dict) else raw
            raise ModelError(f"Expected a number or an expression in quotes, not {brief(str(found))}.")
        if isinstance(raw, int) and raw.bit_length() > 332 or not Decimal(raw).is_finite():
            raise ModelError('The number is infinite or too large. Give a finite one; a stiffness may be "rigid".')
        size = read_number(str(raw).lstrip("-"))
        self.symbols.has_decimals |= size.q != 1
        return Tree("number", -size if raw < 0 else size)

    def number(self, raw: object, kind: u.Dimension, path: Path, role: str) -> Number:
        """The value of one key of the file, in the model's arithmetic."""
        if type(raw) is int and -(10**15) < raw < 10**15:
            if raw and self.measures.bare is None and kind != u.PURE:
                self.measures.note_bare(raw, path)
            return self.one * raw
        key = (raw, kind, role) if type(raw) in (str, Decimal) else None
        if key is None or key not in self._known:
            value = self.numbers.working(self.exact(raw, kind, path, role))
            if key is None:
                return value
            self._known[key] = value
        return self._known[key]

    def exact(
        self, raw: object, kind: u.Dimension | None, path: Path, role: str, sign: Callable[[Number], int] | None = None
    ) -> Number:
        """`sign` gives the sign of what stands inside Heaviside or abs."""
        return self._read(raw, kind, path, role, sign)[0]

    def degrees(self, raw: object, path: Path) -> Number:
        """An angle, which is in degrees unless it carries a unit."""
        value, tree = self._read(raw, u.PURE, path, "angle")
        if self.angles.measure(tree):
            return value * 180 / functions.pi(self.ring)
        leaves = {leaf.kind for leaf in self.leaves(tree)}
        if "pi" in leaves and not leaves & {"unit", "call"} and isinstance(value, Exact):
            raise ModelError(f'An angle is in degrees, but "{raw}" looks like radians. Write 30 for pi/6.', path)
        self.angles.note_symbols(tree, "degrees")
        return value

    def _read(
        self, raw: object, kind: u.Dimension | None, path: Path, role: str, sign: Callable[[Number], int] | None = None
    ) -> tuple[Number, Tree]:
        before, self._role = self._role, role
        try:
            tree = self._settled(self.tree(raw), kind, raw)
            value = evaluate(self.ring, tree, self._leaf, sign or self.sign)
            self._check_range(value)
            if kind is not None and value:
                self.measures.check(raw, tree, kind, symbols_of(value) <= {S, *self.values}, path)
        except ZeroDivisionError:
            raise ModelError(f'"{brief(str(raw))}" divides by zero. Check the denominator.', path) from None
        except ModelError as error:
            raise located(error, path) from None
        finally:
            self._role = before
        return value, tree

    def _settled(self, tree: Tree, kind: u.Dimension | None, raw: object) -> Tree:
        """The tree with nothing left to interpret: each unit in its place, and each angle in its unit."""
        kinds = {leaf.kind for leaf in self.leaves(tree)}
        if "over" in kinds:
            tree = self._divisors.attached(tree, kind, brief(str(raw)))
        if "unit" in kinds and "sum" in kinds:
            self.doubts += doubtful_sums(tree, brief(str(raw)), self.measures.chosen, self.leaves)
        if "unit" in kinds or "call" in kinds:
            tree = self.angles.completed(tree, brief(str(raw)), self._role == "angle")
        if any(part[:2] == ("call", "log") and (self._size(part.args[0]) or 0) < 0 for part in tree.walk()):
            self.doubts.append(
                f'In "{brief(str(raw))}", the logarithm is of a negative number, and is taken of its size. '
                "Check the values."
            )
        return tree

    def leaves(self, tree: Tree) -> Iterator[Tree]:
        """The parts of the tree, and the units, pi and inverse functions in the values of its symbols."""
        for leaf in tree.walk():
            yield leaf
            if leaf.kind == "symbol":
                yield from self._inherited.get(leaf.value, ())

    def sign(self, x: Number) -> int:
        sign = self.order.decide(x) if self.order.by_values(x) != 0 else 0
        if sign is None:
            raise ModelError(f"Heaviside and abs need the sign of {quoted(x)}, which is open. Give its symbols values.")
        return sign

    def _size(self, tree: Tree) -> float | None:
        """The number of a part of an expression, if it has one."""
        if tree.symbols() - self.values.keys():
            return None
        return to_float(evaluate(self.ring, tree, self._leaf, self.sign), self.values)

    def _leaf(self, tree: Tree) -> Number:
        if tree.kind == "unit":
            return self._unit(tree)
        name = tree.value
        if name == S:
            return self._abscissa()
        self._note_role(name)
        if name in self._defined:
            value = self._defined[name]
            # A formula need not hold where a length or a stiffness vanishes, so that zero goes in first.
            vanished = not value and self._role in _STRUCTURAL_ROLES
            if self.numbers.substituted or vanished or self._role == "definition" or name not in self.values:
                return value
        elif self.numeric:
            raise MissingValue(name)
        return self.ring.symbol(name)

    def _unit(self, tree: Tree) -> Number:
        degrees = sum(exponent for name, exponent in tree.value if name == "deg")
        size = self.measures.size(tree.value)
        return size * (functions.pi(self.ring) / 180) ** degrees if degrees else size

    def _abscissa(self) -> Number:
        if self._role == "law":
            return self.ring.symbol(S)
        mend = "Choose another name, such as x." if self._role == "place" else "Choose another name."
        if self._role in SECTION_ROLES:
            mend = "A segment's section is constant: split a tapered member into segments of stepped stiffness."
        raise ModelError(f"s is the distance along a segment, so only a distributed load may use it. {mend}")

    def _note_role(self, name: str) -> None:
        role = "value" if self._role == "definition" else self._role
        self.uses.setdefault(name, set()).add(role)
        if self.roles.get(name, "value") == "value":
            self.roles[name] = role
            if role in ("force", "law", "settlement"):
                self.ring.leading.add(name)
            elif role in _STIFFNESS_RANK:
                self.ring.trailing[name] = _STIFFNESS_RANK[role]

    def _in_order_of_need(self) -> list[str]:
        """The names of the values, each after those that it is defined by."""
        needs = {}
        for name, raw in self.typed.items():
            parts = self.tree(raw, ("values", name)).walk()
            needs[name] = [part.value for part in parts if part.kind == "symbol" and part.value in self.typed]
        try:
            return list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            name, *others, _ = reversed(error.args[1])
            through = f", through {brief(', '.join(others))}" if others else ""
            raise ModelError(
                f"The value of {name} depends on itself{through}. Give it a number.", ("values", name)
            ) from None

    def _define(self, name: str) -> None:
        path = ("values", name)
        value, tree = self._read(self.typed[name], None, path, "definition")
        try:
            self.measures.define(name, tree)
        except ModelError as error:
            raise located(error, path) from None
        self.angles.of_values[name] = self.angles.measure(tree)
        self._inherited[name] = {
            leaf._replace(args=())
            for leaf in self.leaves(tree)
            if leaf.kind in ("unit", "pi") or leaf.kind == "call" and leaf.value in INVERSE_TRIGONOMETRIC
        }
        self._defined[name] = value
        if not symbols_of(value):
            self.values[name] = value
            self._note_unit(name)
            if functions.plain_sign(value) == -1:
                self.ring.negative.add(name)

    def _note_unit(self, name: str) -> None:
        dimension, angle = self.measures.dimension_of(name), self.angles.of_values[name]
        if dimension and dimension != u.PURE:
            self.symbols.value_units[name] = self.measures.chosen.name(dimension)
        elif angle:
            self.symbols.value_units[name] = "deg" if angle == "deg" else "rad"

    def _check_range(self, value: Number) -> None:
        number = to_float(value, self.values) if self.values or not symbols_of(value) else None
        if number is None:
            return
        if math.isnan(number) and isinstance(value, Exact):
            raise ModelError("It divides by zero, or is not real, with these values. Check the values.")
        if not abs(number) < _RANGE or 0 < abs(number) < 1 / _RANGE:
            raise ModelError("Its size is outside the range from 1e-60 to 1e60. Use other units.")
