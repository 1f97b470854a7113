"""Turns what a file says into numbers: symbols, their values, units and dimensions."""

import math
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import chain, count
from typing import Any

from flint import fmpq

from compose.algebra import functions
from compose.algebra.calculus import S
from compose.algebra.evaluate import approximate, to_float
from compose.algebra.exact import ONE, ZERO, Exact, Number
from compose.algebra.ring import Ring, symbols_of
from compose.algebra.text import GREEK
from compose.errors import ModelError, Path, located
from compose.model import units as u
from compose.model.arithmetic import evaluate
from compose.model.dimensions import BARE_MEND, describe, dimension
from compose.model.expression import Tree, brief, parse_expression, read_number, trees_in
from compose.model.keywords import Table

_MAX_CHAIN = 20  # values defined through other values
_RANGE = 1e60  # sixth powers of such numbers would leave a float's range


class MissingValue(ModelError):
    """The numeric path met a symbol that has no number."""


class Quantities:
    def __init__(
        self, ring: Ring, tables: Table, values: Table, declared: dict[str, str], substituted: bool, numeric: bool
    ) -> None:
        self.ring = ring
        self.numeric = numeric
        self.substituted = substituted or numeric
        self.zero: Number = 0.0 if numeric else ZERO
        self.one: Number = 1.0 if numeric else ONE
        self.declared = declared
        self.units = u.Units.following([], **declared) if len(declared) == 2 else None
        self.roles: dict[str, str] = {}  # what each symbol was first used for
        self.structural: set[str] = set()  # symbols outside the loads, which cannot be zero
        self.trees: dict[str, Tree] = {}
        self.has_decimals = False
        self.typed = values
        self.values: dict[str, Number] = {}
        self._tables = tables
        self._known: dict[tuple[Any, ...], Number] = {}
        self._defined: dict[str, Number] = {}
        self._pending: list[str] = []
        self._bare: tuple[object, Path] | None = None
        self._role = "value"
        if declared and not self.units:
            self._choose_units()
        for name in values:
            self._value(name)

    def variable(self, *names: str) -> str:
        """The first of these names that is not the user's, however it is spelt."""
        taken = {GREEK.get(name, name) for name in (*self.roles, *self.typed)}
        numbered = (f"{names[0]}{i}" for i in count(1))
        found = next(name for name in chain(names, numbered) if GREEK.get(name, name) not in taken)
        self.ring.running.add(found)
        return found

    def tree(self, raw: object) -> Tree:
        if isinstance(raw, str):
            if raw not in self.trees:
                self.trees[raw] = parse_expression(raw)
                self.has_decimals |= "." in raw or "," in raw
            return self.trees[raw]
        if isinstance(raw, Fraction):
            return Tree("number", fmpq(raw.numerator, raw.denominator))
        if isinstance(raw, bool) or not isinstance(raw, int | float | Decimal):
            found = "a list" if isinstance(raw, list | tuple) else "a table" if isinstance(raw, dict) else raw
            raise ModelError(f"Expected a number or an expression in quotes, not {brief(str(found))}.")
        if isinstance(raw, int) and raw.bit_length() > 332 or not Decimal(raw).is_finite():
            raise ModelError('The number is infinite or too large. Give a finite one; a stiffness may be "rigid".')
        size = read_number(str(raw).lstrip("-"))
        self.has_decimals |= size.q != 1
        return Tree("number", -size if raw < 0 else size)

    def number(self, raw: object, kind: u.Dimension, path: Path, role: str) -> Number:
        """The value of one key of the file, in the model's arithmetic."""
        if type(raw) is int and -(10**15) < raw < 10**15:
            if raw and self._bare is None and kind != u.PURE:
                self._bare = raw, path
            return float(raw) if self.numeric else fmpq(raw)
        key = (raw, kind, role) if type(raw) in (str, Decimal) else None
        if key is None or key not in self._known:
            value = self.working(self.exact(raw, kind, path, role))
            if key is None:
                return value
            self._known[key] = value
        return self._known[key]

    def working(self, value: Number) -> Number:
        return approximate(value) if self.numeric else value

    def exact(self, raw: object, kind: u.Dimension | None, path: Path, role: str) -> Number:
        before, self._role = self._role, role
        try:
            tree = self.tree(raw)
            value = evaluate(self.ring, tree, self._leaf)
            self._check_range(value)
            if kind is not None:
                self._check_dimension(raw, tree, value, kind, path)
        except ZeroDivisionError:
            raise ModelError(f'"{brief(str(raw))}" divides by zero. Check the denominator.', path) from None
        except ModelError as error:
            raise located(error, path) from None
        finally:
            self._role = before
        return value

    def degrees(self, raw: object, path: Path) -> Number:
        """An angle, which is in degrees unless it carries a unit."""
        value = self.exact(raw, u.PURE, path, "angle")
        leaves = list(self.leaves(self.tree(raw)))
        if any(leaf.kind == "unit" for leaf in leaves):
            return value * 180 / functions.pi(self.ring)
        if any(leaf.kind == "pi" for leaf in leaves) and isinstance(value, Exact):
            raise ModelError(f'An angle is in degrees, but "{raw}" looks like radians. Write 30 for pi/6.', path)
        return value

    def leaves(self, tree: Tree) -> Iterator[Tree]:
        """Of the tree and of the values of its symbols."""
        seen, pending = set(), [tree]
        while pending:
            for leaf in pending.pop().walk():
                yield leaf
                if leaf.kind == "symbol" and leaf.value in self.typed and leaf.value not in seen:
                    seen.add(leaf.value)
                    pending.append(self.tree(self.typed[leaf.value]))

    def _leaf(self, tree: Tree) -> Number:
        name = tree.value
        if tree.kind == "unit":
            if name in u.ANGLES:
                return functions.pi(self.ring) / 180 if name == "deg" else fmpq(u.ANGLES[name])
            degrees = dict(u.factors(name)).get("deg", 0)
            return self._choose_units().size(name) * (functions.pi(self.ring) / 180) ** degrees
        if name == S:
            if self._role != "law":
                mend = "Choose another name, such as x." if self._role == "place" else "Choose another name."
                if self._role in ("EI", "EA", "GAs", "E", "G", "section"):
                    mend = "A segment's section is constant: split a tapered member into segments of stepped stiffness."
                raise ModelError(f"s is the distance along a segment, so only a distributed load may use it. {mend}")
            return self.ring.symbol(S)
        self._note_role(name)
        if name in self.typed:
            value = self._value(name)
            if self.substituted or self._pending or name not in self.values:
                return value
        elif self.numeric:
            raise MissingValue(
                f"The numeric path needs a number for {name}. Give it with --set {name}=VALUE or under [values]."
            )
        return self.ring.symbol(name)

    def _note_role(self, name: str) -> None:
        role = self._role
        if self.roles.get(name, "value") == "value":
            self.roles[name] = role
            if role in ("force", "law", "settlement"):
                self.ring.leading.add(name)
            elif role in _STIFFNESS_RANK:
                self.ring.trailing[name] = _STIFFNESS_RANK[role]
        if role in ("length", *_STIFFNESS_RANK):
            self.structural.add(name)

    def _value(self, name: str) -> Number:
        if name not in self._defined:
            path = ("values", name)
            if name in self._pending or len(self._pending) > _MAX_CHAIN:
                raise ModelError(f"The value of {name} depends on itself. Give it a number.", path)
            self._pending.append(name)
            value = self._defined[name] = self.exact(self.typed[name], None, path, "value")
            self._pending.pop()
            if functions.plain_sign(value) == -1:
                raise ModelError(
                    f"{name} is given a negative value, but every symbol is positive. "
                    f"Give its size here and write -{name} where it is used.",
                    path,
                )
            if not symbols_of(value):
                self.values[name] = value
        return self._defined[name]

    def _choose_units(self) -> u.Units:
        if self.units is None:
            tables = [self._tables.get("nodes"), self._tables.get("loads"), self.typed, self._tables]
            used = [tree.value for tree in trees_in(tables) if tree.kind == "unit"]
            self.units = u.Units.following(used, **self.declared)
        return self.units

    def _check_range(self, value: Number) -> None:
        number = to_float(value, self.values) if self.values or not symbols_of(value) else None
        if number is None:
            return
        if math.isnan(number) and isinstance(value, Exact):
            raise ModelError("It divides by zero, or is not real, with these values. Check the values.")
        if not abs(number) < _RANGE or 0 < abs(number) < 1 / _RANGE:
            raise ModelError("Its size is outside the range from 1e-60 to 1e60. Use other units.")

    def dimension_of(self, name: str) -> u.Dimension | None:
        if name == S:
            return u.LENGTH
        if name not in self.typed:
            return None
        key = (name,)
        if key not in self._known:
            tree = self.tree(self.typed[name])
            found = dimension(tree, self.dimension_of, bool(self.declared))
            self._known[key] = None if found == u.PURE and self.declared and not self._has_unit(tree) else found
        return self._known[key]

    def _has_unit(self, tree: Tree) -> bool:
        return any(leaf.kind == "unit" and leaf.value not in u.ANGLES for leaf in self.leaves(tree))

    def _check_dimension(self, raw: object, tree: Tree, value: Number, kind: u.Dimension, path: Path) -> None:
        if not value:
            return
        if self.units is None or not self._has_unit(tree):
            if self._bare is None and kind != u.PURE and symbols_of(value) <= {S, *self.values}:
                self._bare = raw, path
            return
        found = dimension(tree, self.dimension_of, bool(self.declared))
        if found not in (None, kind) and not (found == u.PURE and self.declared):
            bare = any(t.kind == "symbol" and self.dimension_of(t.value) == u.PURE for t in tree.walk())
            mend = f"If a number in it lacks a unit: {BARE_MEND}" if bare or found == u.PURE else "Check its units."
            raise ModelError(
                f'"{brief(str(raw))}" is {describe(found, self.units)}, but '
                f"{describe(kind, self.units)} is needed here. {mend}"
            )

    def check_bare_numbers(self) -> None:
        bare, self._bare = self._bare, None
        if bare and self.units and not self.declared:
            raise ModelError(f"{bare[0]} is a bare number, but other values have units. {BARE_MEND}", bare[1])


_STIFFNESS_RANK = {"EI": 0, "E": 0, "EA": 1, "GAs": 2, "G": 2, "spring": 3}
