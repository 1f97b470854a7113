"""One model's units: which it works in, and whether dimensions fit."""

from collections.abc import Callable, Iterator
from functools import cached_property

from compose.algebra.calculus import S
from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.model import units as u
from compose.model.symbols import Symbols
from compose.model.unit_names import ANGLES, Unit
from compose.reader.dimensions import BARE_MEND, describe, dimension
from compose.reader.expression import Tree
from compose.reader.notation import brief
from compose.reader.vocabulary import Vocabulary


class Measures:
    def __init__(
        self,
        symbols: Symbols,
        vocabulary: Vocabulary,
        declared: dict[str, str],
        leaves: Callable[[Tree], Iterator[Tree]],
        doubts: list[str],
    ) -> None:
        self._vocabulary, self._leaves, self._doubts = vocabulary, leaves, doubts
        self.declared = declared
        self._symbols = symbols
        if declared:  # Otherwise the model has none until a length or a force is met.
            symbols.units = self.chosen
        self.bare: tuple[object, Path] | None = None  # the first number that would need a unit
        self._of_values: dict[str, u.Dimension | None] = {}

    @cached_property
    def chosen(self) -> u.Units:
        return u.Units.following(self._vocabulary.units_used(), **self.declared)

    def size(self, unit: Unit) -> Number:
        if all(name in ANGLES for name, _ in unit):
            return u.Units("m", "kN").size(unit)  # the same in any, so none need be chosen
        if u.is_mechanical(unit):
            self._symbols.units = self.chosen
        return self.chosen.size(unit)

    def note_bare(self, raw: object, path: Path) -> None:
        self.bare = self.bare or (raw, path)
        self._symbols.has_sized_numbers = True

    def define(self, name: str, tree: Tree) -> None:
        """Notes the dimension of a value. Under a [units] table a bare one may be of any."""
        found: u.Dimension | None = u.PURE
        if self.has_unit(tree):
            found = dimension(tree, self.dimension_of, bool(self.declared))
        elif self.declared or any(self.dimension_of(symbol) is None for symbol in tree.symbols()):
            found = None
        self._of_values[name] = found

    def is_defined(self, name: str) -> bool:
        return name == S or name in self._of_values

    def dimension_of(self, name: str) -> u.Dimension | None:
        return u.LENGTH if name == S else self._of_values.get(name)

    def has_unit(self, tree: Tree) -> bool:
        """Other than of an angle."""
        return any(name not in ANGLES for leaf in self._leaves(tree) if leaf.kind == "unit" for name, _ in leaf.value)

    def rough_dimension(self, tree: Tree) -> u.Dimension | None:
        """As if every symbol of unknown dimension were a pure number."""
        try:
            return dimension(tree, lambda name: self.dimension_of(name) or u.PURE, True)
        except ModelError:
            return None

    def check(self, raw: object, tree: Tree, kind: u.Dimension, is_number: bool, path: Path) -> None:
        """`is_number`: every symbol in it has a value."""
        units = [leaf.value for leaf in self._leaves(tree) if leaf.kind == "unit"]
        if is_number and kind != u.PURE and not any(map(u.is_mechanical, units)):
            self.note_bare(raw, path)
        if not units or not self.has_unit(tree):
            return
        text = brief(str(raw))
        self._symbols.has_sized_numbers |= any(
            part.kind == "unit" and u.is_mechanical(part.value) for part in tree.walk()
        )
        all_bare = bool(self.declared) or self._symbols.units is None
        found = dimension(tree, self.dimension_of, all_bare)
        rough = found or self.rough_dimension(tree) or u.PURE
        if rough.temperature and found and self._is_heat(found, kind, all_bare):
            self._note_bare_coefficient(text)
        elif found not in (None, kind) and not (found == u.PURE and all_bare):
            raise ModelError(
                f'"{text}" is {describe(rough, self.chosen)}, but {describe(kind, self.chosen)} is needed here. '
                + self._mend(tree, rough)
            )
        elif rough.time:
            self._doubts.append(self._unbalanced_time(text, rough))
        elif not found and rough.without_temperature() not in (kind, u.PURE) and raw in self._vocabulary.disputable:
            self._doubts.append(
                f'"{text}" is read with a unit, as {describe(rough, self.chosen)} but for its symbols, and '
                f"{describe(kind, self.chosen)} is needed. Check it; for a symbol put * before the name."
            )

    def _unbalanced_time(self, text: str, found: u.Dimension) -> str:
        units = self.chosen
        if found.time > 0:
            return f'"{text}" holds a mass, and any bare acceleration in it is in {units.length}/s^2. {_WEIGH}'
        kilograms = float(1 / units.size((("kg", 1),)))
        return (
            f'"{text}" holds an acceleration, so a bare mass in it is in {units.force}*s^2/{units.length}, '
            f'which is {kilograms:.6g} kg. Give the mass a unit, as in "100 kg".'
        )

    def _is_heat(self, found: u.Dimension, kind: u.Dimension, all_bare: bool) -> bool:
        """A temperature times a coefficient that was given no unit."""
        rest = found.without_temperature()
        return rest == kind or all_bare and kind == u.CURVATURE and rest in (u.PURE, u.CURVATURE)

    def _note_bare_coefficient(self, text: str) -> None:
        scale = self.chosen.temperature
        self._doubts.append(
            f'In "{text}", the temperatures do not cancel, so its bare numbers are taken in {scale}, or per {scale}. '
            f'Give each a unit, as in alpha = "1.2e-5 /{scale}".'
        )

    def _mend(self, tree: Tree, found: u.Dimension) -> str:
        if found.time > 0:
            return _WEIGH
        if found == u.PURE or any(self.dimension_of(name) == u.PURE for name in tree.symbols()):
            return f"If a number in it lacks a unit: {BARE_MEND}"
        return "Check its units."

    def check_bare_numbers(self) -> None:
        if self.bare and self._symbols.units and not self.declared:
            raise ModelError(f"{self.bare[0]} is a bare number, but other values have units. {BARE_MEND}", self.bare[1])


_WEIGH = 'For a weight multiply the mass by g, as in "100 kg*g". If g has a value, give it m/s^2.'
