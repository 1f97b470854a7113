"""A model as its author gave it: the tables of a file, not yet checked."""

import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from compose.errors import ModelError
from compose.messages import Message
from compose.model.structure import Model
from compose.reader.keywords import Table, as_table, clean_name
from compose.reader.notation import symbol_name

if TYPE_CHECKING:
    import sympy

_MAX_NAMED_SYMBOLS = 8  # in one warning


class Source(NamedTuple):
    """The text that a model was read from, so that an error can name its line."""

    text: str
    file_name: str | None = None


@dataclass
class Description:
    """The tables, whether a file or a program filled them, and how they are to be read."""

    tables: Table
    numeric: bool = False
    source: Source | None = None
    # The caller's SymPy symbols, by their names in the model.
    symbols: dict[str, "sympy.Symbol"] = field(default_factory=dict)

    def copy(self) -> "Description":
        """One that can be changed while this stays as it is."""
        tables = {name: _copied(table) for name, table in self.tables.items()}
        return replace(self, tables=tables, symbols=dict(self.symbols))

    def add(self, table: str, name: str, entry: object) -> None:
        """A named entry that the table does not have yet."""
        if clean_name(name) in self.tables.get(table, {}):
            raise ModelError(Message('"{name}" is already in [{table}]. Add each name once.', name=name, table=table))
        self.update(table, {clean_name(name): entry})

    def update(self, table: str, entries: Mapping[str, object]) -> None:
        typed = {key: self.as_typed(entry) for key, entry in entries.items()}
        as_table(self.tables.setdefault(table, {}), (table,)).update(typed)

    def extend(self, key: str, entries: Sequence[object]) -> None:
        """More entries at the end of a list."""
        typed = [self.as_typed(entry) for entry in entries]
        listed = self.tables.get(key, [])
        if not isinstance(listed, list):
            listed = [listed]  # A file may give a single entry without brackets.
        listed.extend(typed)
        self.tables[key] = listed

    def set_values(self, values: Mapping[str, object]) -> None:
        self.update("values", {symbol_name(name): value for name, value in values.items()})

    def spellings(self) -> dict[str, str]:
        """How the caller writes each of the symbols that came from SymPy."""
        return {name: symbol.name for name, symbol in self.symbols.items()}

    def symbol_warnings(self, model: Model) -> list[Message]:
        """About the caller's symbols that SymPy would not recognise in a result."""
        unmatched = [
            symbol.name
            for name, symbol in self.symbols.items()
            if not symbol.is_positive and name not in model.ring.negative
        ]
        if not unmatched:
            return []
        names = ", ".join(unmatched[:_MAX_NAMED_SYMBOLS])
        return [
            Message(
                "Every symbol is taken as positive, so SymPy does not match a result's {names} with yours: diff and "
                "subs on .exact would ignore them. Make yours with positive=True, "
                "or put them in by name with the result's subs.",
                names=names,
            )
        ]

    def as_typed(self, value: object) -> object:
        """What a file would hold."""
        if isinstance(value, dict):
            return {key: self.as_typed(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [self.as_typed(item) for item in value]
        if isinstance(value, str | bool | Decimal | Fraction):
            return value
        if hasattr(value, "free_symbols"):
            from compose.api.symbolic import read_sympy

            return read_sympy(value, self.symbols)
        if isinstance(value, numbers.Integral):
            return int(value)
        if isinstance(value, numbers.Real):
            return float(value)
        return value


def _copied(item: object) -> object:
    """Only dicts and lists need copying: whatever else a table holds never changes."""
    if isinstance(item, dict):
        return {key: _copied(inner) for key, inner in item.items()}
    if isinstance(item, list):
        return [_copied(inner) for inner in item]
    return item
