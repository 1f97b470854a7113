"""One model's units: which it works in, and whether dimensions fit."""

from functools import cached_property
from typing import NamedTuple

from compose.algebra.calculus import S
from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model import units as u
from compose.model.symbols import Symbols
from compose.model.unit_names import ANGLES, Unit, single
from compose.reader.expressions.ingredients import Ingredients
from compose.reader.expressions.tree import Tree
from compose.reader.notation import brief
from compose.reader.units.dimensions import BARE_MEND, describe, dimension
from compose.reader.units.vocabulary import Vocabulary

_WEIGH = Message('For a weight multiply the mass by g, as in "100 kg*g". If g has a value, give it m/s^2.')


class BareNumber(NamedTuple):
    """A length, a force or the like that was given no unit."""

    raw: object
    path: Path


class Measures:
    """Chooses the model's units, knows the dimension of each value, and checks each key against the one it needs."""

    def __init__(
        self,
        symbols: Symbols,
        vocabulary: Vocabulary,
        declared: dict[str, str],
        ingredients: Ingredients,
        doubts: list[Message],
    ) -> None:
        self._symbols, self._vocabulary, self._ingredients, self._doubts = symbols, vocabulary, ingredients, doubts
        self.declared = declared  # the [units] table
        if declared:  # Otherwise the model has none until a length or a force is met.
            symbols.units = self.chosen
        self.first_bare: BareNumber | None = None
        self._of_values: dict[str, u.Dimension | None] = {}

    @cached_property
    def chosen(self) -> u.Units:
        return u.Units.following(self._vocabulary.units_used(), **self.declared)

    def size(self, unit: Unit) -> Number:
        """Of that unit, in the model's."""
        if all(name in ANGLES for name, _ in unit):
            return u.METRIC.size(unit)  # the same in any, so none need be chosen
        if u.is_mechanical(unit):
            self._symbols.units = self.chosen
        return self.chosen.size(unit)

    def define(self, name: str, tree: Tree) -> None:
        """Notes the dimension of a value. Under a [units] table a bare one may be of any."""
        if self.has_unit(tree):
            self._of_values[name] = dimension(tree, self.dimension_of, bool(self.declared))
        elif self.declared or any(self.dimension_of(symbol) is None for symbol in tree.symbols()):
            self._of_values[name] = None
        else:
            self._of_values[name] = u.PURE

    def is_defined(self, name: str) -> bool:
        return name == S or name in self._of_values

    def dimension_of(self, name: str) -> u.Dimension | None:
        if name == S:
            return u.LENGTH
        return self._of_values.get(name)

    def has_unit(self, tree: Tree) -> bool:
        """Other than of an angle."""
        return self._ingredients.of(tree).has_dimension

    def rough_dimension(self, tree: Tree) -> u.Dimension | None:
        """As if every symbol of unknown dimension were a pure number."""
        try:
            return dimension(tree, lambda name: self.dimension_of(name) or u.PURE, declared=True)
        except ModelError:
            return None

    def note_bare(self, raw: object, path: Path) -> None:
        if self.first_bare is None:
            self.first_bare = BareNumber(raw, path)
        self._symbols.has_sized_numbers = True

    def check_bare_numbers(self) -> None:
        """Beside "10 kN" and "30 cm", a length of 6 may be in metres or centimetres. Only [units] can say."""
        bare = self.first_bare
        if bare and self._symbols.units and not self.declared:
            raise ModelError(
                Message(
                    "{number} is a bare number, but other values have units. {mend}", number=bare.raw, mend=BARE_MEND
                ),
                bare.path,
            )

    def check(self, raw: object, tree: Tree, needed: u.Dimension, is_number: bool, path: Path) -> None:
        """`is_number`: every symbol in it has a value."""
        held = self._ingredients.of(tree)
        if is_number and needed != u.PURE and not held.has_length_or_force:
            self.note_bare(raw, path)
        if held.has_dimension:
            self._symbols.has_sized_numbers |= any(map(u.is_mechanical, tree.units()))
            self._check_dimension(raw, tree, needed)

    @property
    def _allows_bare_numbers(self) -> bool:
        """[units] says what they are in, or else no length or force has a unit to clash with."""
        return bool(self.declared) or self._symbols.units is None

    def _check_dimension(self, raw: object, tree: Tree, needed: u.Dimension) -> None:
        text = brief(str(raw))
        found = dimension(tree, self.dimension_of, self._allows_bare_numbers)
        rough = found or self.rough_dimension(tree) or u.PURE
        if found and self._is_heat_with_bare_coefficient(found, needed):
            self._doubts.append(self._bare_coefficient(text))
        elif found and not self._fits(found, needed):
            raise ModelError(
                Message(
                    '"{text}" is {found}, but {needed} is needed here. {mend}',
                    text=text,
                    found=describe(found, self.chosen),
                    needed=describe(needed, self.chosen),
                    mend=self._mend(tree, found),
                )
            )
        elif rough.time != needed.time:
            self._doubts.append(self._unbalanced_time(text, rough))
        elif not found and self._may_be_misread(raw, rough, needed):
            self._doubts.append(
                Message(
                    '"{text}" is read with a unit, as {found} but for its symbols, and {needed} is needed. '
                    "Check it; for a symbol put * before the name.",
                    text=text,
                    found=describe(rough, self.chosen),
                    needed=describe(needed, self.chosen),
                )
            )

    def _fits(self, found: u.Dimension, needed: u.Dimension) -> bool:
        """Where the units cancel, as in "10*(2 m)/(4 m)", a bare number is left."""
        return found == needed or (found == u.PURE and self._allows_bare_numbers)

    def _is_heat_with_bare_coefficient(self, found: u.Dimension, needed: u.Dimension) -> bool:
        """In "1.2e-5*20 °C" the coefficient is plainly per degree. A curvature's depth may be bare as well."""
        if not found.temperature:
            return False
        rest = found.without_temperature()
        has_bare_depth = needed == u.CURVATURE and rest == u.PURE and self._allows_bare_numbers
        return rest == needed or has_bare_depth

    def _may_be_misread(self, raw: object, rough: u.Dimension, needed: u.Dimension) -> bool:
        """In fy = "a bar", a word that may be a symbol was taken as a unit, and it is not one of force."""
        return rough.without_temperature() not in (needed, u.PURE) and raw in self._vocabulary.disputable

    def _bare_coefficient(self, text: str) -> Message:
        scale = self.chosen.temperature
        return Message(
            'In "{text}", the temperatures do not cancel, so its bare numbers are taken in {scale}, or per {scale}. '
            'Give each a unit, as in alpha = "1.2e-5 /{scale}".',
            text=text,
            scale=scale,
        )

    def _unbalanced_time(self, text: str, found: u.Dimension) -> Message:
        """Time is left over when only one of a mass and its acceleration has a unit, as in "a*100 kg"."""
        units = self.chosen
        if found.holds_mass:
            return Message(
                '"{text}" holds a mass, and any bare acceleration in it is in {length}/s^2. {mend}',
                text=text,
                length=units.length,
                mend=_WEIGH,
            )
        kilograms = float(1 / units.size(single("kg")))
        return Message(
            '"{text}" holds an acceleration, so a bare mass in it is in {force}*s^2/{length}, '
            'which is {kilograms} kg. Give the mass a unit, as in "100 kg".',
            text=text,
            force=units.force,
            length=units.length,
            kilograms=f"{kilograms:.6g}",
        )

    def _mend(self, tree: Tree, found: u.Dimension) -> Message:
        if found.holds_mass:
            return _WEIGH
        if found == u.PURE or any(self.dimension_of(name) == u.PURE for name in tree.symbols()):
            return Message("If a number in it lacks a unit: {mend}", mend=BARE_MEND)
        return Message("Check its units.")
