"""Turns what a file says into numbers: its symbols and their values."""

import math
from decimal import Decimal
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter

from compose.algebra import functions
from compose.algebra.calculus import S
from compose.algebra.evaluate import to_float
from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import Ring, symbols_of
from compose.errors import ModelError, Path, located
from compose.messages import Message
from compose.model import units as u
from compose.model.numbers import NumberSystem
from compose.model.symbols import Symbols
from compose.model.unit_names import Unit
from compose.printing.messages import quoted
from compose.reader.expressions.arithmetic import Sign, evaluate
from compose.reader.expressions.ingredients import Ingredients
from compose.reader.expressions.literals import exact_literal
from compose.reader.expressions.tree import (
    Call,
    DivisorWithUnit,
    Inequality,
    Numeral,
    Parsed,
    Sum,
    Symbol,
    Tree,
    UnitFactor,
)
from compose.reader.keywords import Table
from compose.reader.notation import brief
from compose.reader.roles import STRUCTURAL_ROLES, misplaced_abscissa, note_first_role
from compose.reader.units.angles import Angles
from compose.reader.units.divisors import Divisors
from compose.reader.units.measures import Measures
from compose.reader.units.sums import doubtful_sums
from compose.reader.units.vocabulary import Vocabulary
from compose.reader.varied import Varied

_RANGE = 1e60  # sixth powers of such numbers would leave a float's range
_EXACT_IN_A_FLOAT = 10**15  # smaller whole numbers need no check and no rounding


class MissingValue(ModelError):
    """The numeric path met a symbol that has no number."""

    def __init__(self, name: str) -> None:
        self.missing = name
        super().__init__(
            Message(
                "The numeric path needs a number for {name}. Give it with --set {name}=VALUE or under [values].",
                name=name,
            )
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
        varied: Varied | None = None,
    ) -> None:
        self.ring, self.vocabulary, self.numbers = ring, vocabulary, numbers
        self.typed = typed  # the [values] table
        self.varied = varied
        self.symbols = Symbols(ring, frozenset(typed))
        self.uses: dict[str, set[str]] = {}  # all the roles of each symbol
        self.doubts: list[Message] = []
        self.construction_nodes: set[str] = set()  # those that are the centre or the vertex of a curve
        self.areas: dict[str, Number] = {}  # of the segments, in a model with own weight; one may vary with s
        self.order = Order(ring, self.symbols.values)
        self.order.oracle = varied.oracle if varied else None
        ring.proven_sign = self.order.sign
        ring.quote = quoted
        self._ingredients = Ingredients()
        self.measures = Measures(self.symbols, vocabulary, declared, self._ingredients, self.doubts)
        self.angles = Angles(self._ingredients, self._size, self.doubts)
        self._divisors = Divisors(self.measures, vocabulary, self._ingredients, self.doubts)
        self._known: dict[tuple[object, u.Dimension, str], Number] = {}
        self._defined: dict[str, Number] = {}  # each value, as a number or a formula
        self._role = "value"  # of what is being read
        self._allows_s = False  # although that is no load
        for name in self._in_order_of_need():
            self._define(name)

    def number(self, raw: object, needed: u.Dimension, path: Path, role: str) -> Number:
        """The value of one key of the file, in the model's arithmetic."""
        if type(raw) is int and abs(raw) < _EXACT_IN_A_FLOAT:
            if raw and self.measures.first_bare is None and needed != u.PURE:
                self.measures.note_bare(raw, path)
            return self.numbers.one * raw
        if type(raw) not in (str, Decimal):
            return self.numbers.working(self.exact(raw, needed, path, role))
        key = (raw, needed, role)
        if key not in self._known:
            self._known[key] = self.numbers.working(self.exact(raw, needed, path, role))
        return self._known[key]

    def exact(self, raw: object, needed: u.Dimension | None, path: Path, role: str, sign: Sign | None = None) -> Number:
        """`sign` gives the sign of what stands inside Heaviside or abs."""
        value, _ = self._read(raw, needed, path, role, sign)
        return value

    def law_of_stiffness(self, raw: object, needed: u.Dimension, path: Path, role: str) -> Number:
        """An exact expression in s, whose symbols get the stiffness's role."""

        def sign(argument: Number) -> int:
            if S in symbols_of(argument):
                raise ModelError(Message("A stiffness must be one smooth law. Put a node where it steps or kinks."))
            return self.sign(argument)

        self._allows_s = True
        try:
            return self.exact(raw, needed, path, role, sign)
        finally:
            self._allows_s = False

    def degrees(self, raw: object, path: Path) -> Number:
        """An angle, which is in degrees unless it carries a unit."""
        value, tree = self._read(raw, u.PURE, path, "angle")
        if self.angles.measure(tree):
            return value * 180 / functions.pi(self.ring)
        held = self._ingredients.of(tree)
        converted = held.units or held.inverse_trigonometric or tree.contains(Call)
        if held.pi and not converted and isinstance(value, Exact):
            raise ModelError(
                Message('An angle is in degrees, but "{text}" looks like radians. Write 30 for pi/6.', text=raw), path
            )
        self.angles.note_degrees(tree)
        return value

    def sign(self, x: Number) -> int:
        if self.order.by_values(x) == 0:
            return 0
        sign = self.order.decide(x)
        if sign is None:
            raise ModelError(
                Message(
                    "Heaviside and abs need the sign of {value}, which is open. Give its symbols values.",
                    value=quoted(x),
                )
            )
        return sign

    def is_positive(self, value: Number) -> bool:
        """Where its sign is open it is taken to be, and that is recorded as a fact."""
        if isinstance(value, float):
            return value > 0
        return bool(value) and self.order.by_values(value) != 0 and self.order.require(value, "positive")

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
            if isinstance(raw.tree, Inequality):
                raise ModelError(Message("{text} is an order fact, not a value. Pass it to assume.", text=raw))
            self.symbols.has_decimals |= "." in raw.text
            return raw.tree
        value = exact_literal(raw)
        self.symbols.has_decimals |= value.q != 1 and not isinstance(raw, Fraction)
        return Numeral(value)

    def _read(
        self, raw: object, needed: u.Dimension | None, path: Path, role: str, sign: Sign | None = None
    ) -> tuple[Number, Tree]:
        outer_role, self._role = self._role, role
        try:
            tree = self._settled(self.tree(raw), needed, brief(str(raw)))
            value = evaluate(self.ring, tree, self._leaf, sign or self.sign)
            self._check_range(value)
            if needed is not None and value:
                is_number = all(name == S or name in self.symbols.values for name in symbols_of(value))
                if self.varied:
                    self.varied.note(tree, needed)
                    is_number &= self.varied.dependants.isdisjoint(tree.symbols())
                self.measures.check(raw, tree, needed, is_number, path)
            self._note_typed_unit(value, tree)
        except ZeroDivisionError:
            raise ModelError(
                Message('"{text}" divides by zero. Check the denominator.', text=brief(str(raw))), path
            ) from None
        except ModelError as error:
            raise located(error, path) from None
        finally:
            self._role = outer_role
        return value, tree

    def _note_typed_unit(self, value: Number, tree: Tree) -> None:
        """Of a number with one unit, so that a document can give it back as it was typed."""
        if not self.measures.has_unit(tree) or tree.symbols():
            return
        unit, *others = tree.units()
        number = to_float(value, {})
        is_per_degree = any(name == "deg" for name, _ in unit)  # whose size is no ratio of whole numbers
        if number and not others and not is_per_degree:
            self.symbols.note_unit(number, unit)

    def _settled(self, tree: Tree, needed: u.Dimension | None, text: str) -> Tree:
        """The tree with nothing left to interpret: each unit in its place, and each angle in its unit."""
        held = self._ingredients.of(tree)
        if not (held.units or held.inverse_trigonometric or tree.contains(Call)):
            return tree
        if tree.contains(DivisorWithUnit):
            tree = self._divisors.attached(tree, needed, text)
        if held.units and tree.contains(Sum):
            self.doubts += doubtful_sums(tree, text, self.measures.chosen, self._ingredients)
        tree = self.angles.completed(tree, text, in_degrees=self._role == "angle")
        if any((self._size(log.argument) or 0) < 0 for log in tree.calls("log")):
            self.doubts.append(
                Message(
                    'In "{text}", the logarithm is of a negative number, and is taken of its size. Check the values.',
                    text=text,
                )
            )
        return tree

    def _size(self, tree: Tree) -> float | None:
        """The number of a part of an expression, if it has one."""
        if tree.symbols() - self.symbols.values.keys():
            return None
        return to_float(evaluate(self.ring, tree, self._leaf, self.sign), self.symbols.values)

    def _check_range(self, value: Number) -> None:
        if not self.symbols.values and symbols_of(value):
            return
        number = to_float(value, self.symbols.values)
        if number is None:
            return
        if math.isnan(number) and isinstance(value, Exact):
            raise ModelError(Message("It divides by zero, or is not real, with these values. Check the values."))
        if number != 0 and not 1 / _RANGE <= abs(number) < _RANGE:
            raise ModelError(Message("Its size is outside the range from 1e-60 to 1e60. Use other units."))

    def _leaf(self, leaf: Symbol | UnitFactor) -> Number:
        if isinstance(leaf, UnitFactor):
            return self._unit(leaf.unit)
        if leaf.name != S:
            return self._symbol(leaf.name)
        if self._role != "law" and not self._allows_s:
            raise misplaced_abscissa(self._role)
        return self.ring.symbol(S)

    def _unit(self, unit: Unit) -> Number:
        size = self.measures.size(unit)
        degrees = sum(exponent for name, exponent in unit if name == "deg")
        if degrees:
            return size * (functions.pi(self.ring) / 180) ** degrees
        return size

    def _symbol(self, name: str) -> Number:
        role = "value" if self._role == "definition" else self._role
        self.uses.setdefault(name, set()).add(role)
        note_first_role(self.symbols, name, role)
        if self.varied and name == self.varied.name:
            return self.ring.symbol(name) if self.varied.pinned is None else self.varied.pinned
        if name in self._defined:
            if self._gives_way_to_its_value(name):
                return self._defined[name]
        elif self.numbers.numeric:
            raise MissingValue(name)
        return self.ring.symbol(name)

    def _gives_way_to_its_value(self, name: str) -> bool:
        """Otherwise the symbol stays in the formulas, and its number is put in at the end."""
        stands_for_a_formula = name not in self.symbols.values
        # A formula need not hold where a length or a stiffness vanishes, so that zero goes in first.
        vanished = not self._defined[name] and self._role in STRUCTURAL_ROLES
        return self.numbers.substituted or self._role == "definition" or stands_for_a_formula or vanished

    def _in_order_of_need(self) -> list[str]:
        """The names of the values, each after those that it is defined by."""
        needs = {}
        for name, raw in self.typed.items():
            parts = self.tree(raw, ("values", name)).walk()
            needs[name] = [part.name for part in parts if isinstance(part, Symbol) and part.name in self.typed]
        try:
            return list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            _, cycle = error.args
            name, *others, _ = reversed(cycle)
            through = Message(", through {names}", names=brief(", ".join(others))) if others else ""
            raise ModelError(
                Message(
                    "The value of {name} depends on itself{through}. Give it a number.", name=name, through=through
                ),
                ("values", name),
            ) from None

    def _define(self, name: str) -> None:
        path = ("values", name)
        role = "definition"
        if self.varied and self.varied.dependants & self.tree(self.typed[name], path).symbols():
            self.varied.dependants.add(name)
            role = "value"  # It is a formula, so the other symbols in it keep their letters.
        value, tree = self._read(self.typed[name], None, path, role)
        try:
            self.measures.define(name, tree)
        except ModelError as error:
            raise located(error, path) from None
        self.angles.of_values[name] = self.angles.measure(tree)
        self._ingredients.define(name, tree)
        self._defined[name] = value
        if self.varied and name == self.varied.name:
            self.varied.given = value
        elif not symbols_of(value):
            self.symbols.values[name] = value
            self._note_unit(name)
            if functions.plain_sign(value) == -1:
                self.ring.negative.add(name)

    def _note_unit(self, name: str) -> None:
        dimension, angle = self.measures.dimension_of(name), self.angles.of_values[name]
        if dimension and dimension != u.PURE:
            self.symbols.value_units[name] = self.measures.chosen.name(dimension)
            self.symbols.value_dimensions[name] = dimension
        elif angle:
            self.symbols.value_units[name] = angle
