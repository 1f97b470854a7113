"""Which words of one model are its symbols, and which are units."""

from functools import cached_property, partial

from compose.errors import ModelError
from compose.model.loads import IMPOSED
from compose.model.unit_names import COMMON_SYMBOLS, Unit
from compose.model.units import is_mechanical
from compose.reader import keywords as kw
from compose.reader.expressions.finding import expressions_in, expressions_under, symbols_in, trees_in
from compose.reader.expressions.parser import parse_expression
from compose.reader.expressions.scanner import GROUPED_DIGITS, TIMES_TEN
from compose.reader.expressions.tree import Numeral, Parsed, Tree
from compose.reader.keywords import Table

# These come up only within "m/s^2", "t/m^3", "g/cm^3", "2x10^4" or "1_000", whose shape is evidence enough.
_SETTLED_BY_THEIR_SHAPE = ("s", "t", "g", TIMES_TEN, GROUPED_DIGITS)


class Vocabulary:
    """A word that could be a unit is one where a unit can stand, unless the model uses it as a symbol.

    `cautious` takes as units only the reserved words after a number and a space.
    """

    def __init__(self, tables: Table, values: Table, cautious: bool = False) -> None:
        self._tables, self._values = tables, values
        self.cautious = cautious
        self.disputable: list[str] = []  # what was read in a way that a cautious reading would not
        self.trees: dict[str, Tree] = {}  # every text that has been read

    def tree(self, text: str) -> Tree:
        if text not in self.trees:
            self.trees[text] = parse_expression(text, partial(self._is_unit, text))
        return self.trees[text]

    def tree_if_readable(self, raw: object) -> Tree | None:
        """For a look ahead. The key that holds a faulty expression reports it."""
        if isinstance(raw, Parsed):
            return raw.tree
        if not isinstance(raw, str):
            return None
        try:
            return self.tree(raw)
        except ModelError:
            return None

    def units_used(self) -> list[Unit]:
        """Those of the nodes first, then of the loads, the values and the rest."""
        tables = {"nodes": self._tables.get("nodes"), "loads": self._tables.get("loads"), "values": self._values}
        for key, table in self._tables.items():
            tables.setdefault(key, table)
        found = []
        for raw in expressions_in(tables):
            if tree := self.tree_if_readable(raw):
                found += tree.units()
        return found

    def _is_unit(self, text: str, word: str) -> bool:
        """Settles a word of `text` that stands where a unit can."""
        if self.cautious or word in self._values or self._is_symbol(word, text):
            return False
        self.disputable.append(text)
        return True

    def _is_symbol(self, word: str, text: str) -> bool:
        if word in _SETTLED_BY_THEIR_SHAPE:
            return False
        if word in self._symbols_beyond_doubt:
            return True
        if word == "K":
            return not self._is_kelvin(text)
        if COMMON_SYMBOLS.fullmatch(word):
            return self._escapes_the_check_of_dimensions(word, text) or not self._has_other_units
        return False

    @cached_property
    def _symbols_beyond_doubt(self) -> set[str]:
        """A word that stands once where no unit can, as in "3*bar", is a symbol in the whole model."""
        return symbols_in(self._tables, self._has_no_value)

    def _escapes_the_check_of_dimensions(self, word: str, text: str) -> bool:
        """In "a m", with no value for a, nothing would show that m had been mistaken for metres. So it is a symbol.

        A word with a power, as in "a m4", is too like a unit to be doubted for that.
        """
        if word[-1].isdigit():
            return False
        of_known_dimension = {"s", "g", *self._values, *self._coordinates}
        return not self._with_every_unit(text).symbols() <= of_known_dimension

    @cached_property
    def _coordinates(self) -> set[str]:
        """Those that some load is given along."""
        loads = [entry for entry in kw.entries(self._tables.get("loads")) if isinstance(entry, dict)]
        return {kw.folded(str(raw)) for entry in loads for key, raw in entry.items() if kw.LOAD.find(key) == "along"}

    @cached_property
    def _has_other_units(self) -> bool:
        """In a model of symbols "2m" is twice a couple m. It is two metres only beside units such as kN or cm."""

        def is_unmistakable(word: str) -> bool:
            return self._has_no_value(word) and not COMMON_SYMBOLS.fullmatch(word)

        if self._tables.get("units"):
            return True
        return any(is_mechanical(unit) for tree in trees_in(self._tables, is_unmistakable) for unit in tree.units())

    def _is_kelvin(self, text: str) -> bool:
        """K is as often a stiffness or a coefficient. It is kelvin in a plain value, and beside an expansion.

        So it is in dT = "20 K", and in strain = "alpha*20 K" or "1.2e-5*20 K"; but not in ky = "2 K".
        """
        tree = self._with_every_unit(text)
        symbols = tree.symbols()
        if text in self._values.values():
            return not symbols
        if symbols:
            has_coefficient = any(name.startswith(("alpha", "α")) for name in symbols)
        else:
            has_coefficient = sum(isinstance(part, Numeral) for part in tree.walk()) > 1
        return has_coefficient and text in expressions_under(self._imposed_strains())

    def _imposed_strains(self) -> list[object]:
        found = []
        for entry in kw.entries(self._tables.get("loads")):
            if isinstance(entry, dict):
                found += [raw for key, raw in entry.items() if kw.LOAD.find(key) in IMPOSED]
        return found

    def _with_every_unit(self, text: str) -> Tree:
        """The reading in which each word that can be a unit is one."""
        return parse_expression(text, self._has_no_value)

    def _has_no_value(self, word: str) -> bool:
        return word not in self._values
