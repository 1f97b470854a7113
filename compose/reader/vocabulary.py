"""Which words of one model are its symbols, and which are units."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from compose.errors import ModelError
from compose.model.unit_names import COMMON_SYMBOLS, Judge, Unit
from compose.model.units import is_mechanical
from compose.reader import keywords as kw
from compose.reader.expression import Parsed, Tree, parse_expression
from compose.reader.keywords import Table

_KEYS = {"segments": kw.SEGMENT, "supports": kw.SUPPORT, "sections": kw.SECTION}
_NAME_KEYS = ("nodes", "type", "section", "shape", "on")
_IMPOSED = ("strain", "curvature")
# The judge is asked about these only within "m/s^2", "t/m^3", "2x10^4" or "1_000".
_NOT_UNITS = ("s", "t", "g", "x10", "_000")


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

            def judge(word: str) -> bool:
                if self.cautious or word in self._values or self._is_symbol(word, text):
                    return False
                self.disputable.append(text)
                return True

            self.trees[text] = parse_expression(text, judge)
        return self.trees[text]

    def units_used(self) -> list[Unit]:
        """Those of the nodes first, then of the loads, the values and the rest."""
        tables = {key: self._tables.get(key) for key in ("nodes", "loads")} | {"values": self._values}
        tables |= {key: table for key, table in self._tables.items() if key not in tables}
        found = []
        for raw in expressions_in(tables):
            with suppress(ModelError):
                tree = self.tree(raw) if isinstance(raw, str) else raw.tree
                found += [part.value for part in tree.walk() if part.kind == "unit"]
        return found

    def _is_symbol(self, word: str, text: str) -> bool:
        if word in _NOT_UNITS:
            return False
        if word in self._plain_symbols:
            return True
        if word != "K" and not COMMON_SYMBOLS.fullmatch(word):
            return False
        leaves = list(parse_expression(text, lambda other: other not in self._values).walk())
        symbols = {leaf.value for leaf in leaves if leaf.kind == "symbol"}
        if word == "K":
            return not self._is_heat(text, symbols, sum(leaf.kind == "number" for leaf in leaves))
        # Beside a symbol of unknown dimension, nothing would show that m or N had been mistaken.
        unverifiable = not word[-1].isdigit() and symbols - {"s", "g", *self._values}
        return bool(unverifiable) or not self._has_other_units

    def _is_heat(self, text: str, symbols: set[str], numbers: int) -> bool:
        """K is as often a stiffness or a coefficient. It is kelvin in a plain value, and beside an expansion."""
        if text in self._values.values():
            return not symbols
        loads = self._tables.get("loads")
        entries = [entry for entry in (loads if isinstance(loads, list) else [loads]) if isinstance(entry, dict)]
        imposed = [raw for entry in entries for key, raw in entry.items() if kw.LOAD.find(key) in _IMPOSED]
        has_coefficient = any(name.startswith(("alpha", "α")) for name in symbols) or not symbols and numbers > 1
        return has_coefficient and text in _texts(imposed)

    @cached_property
    def _plain_symbols(self) -> set[str]:
        """Words that stand somewhere where no unit can."""
        return symbols_in(self._tables, lambda word: word not in self._values)

    @cached_property
    def _has_other_units(self) -> bool:
        leaves = leaves_in(self._tables, lambda word: word not in self._values and not COMMON_SYMBOLS.fullmatch(word))
        return bool(self._tables.get("units")) or any(
            leaf.kind == "unit" and is_mechanical(leaf.value) for leaf in leaves
        )


def symbols_in(tables: Table, judge: Judge) -> set[str]:
    return {leaf.value for leaf in leaves_in(tables, judge) if leaf.kind == "symbol"}


def leaves_in(tables: Table, judge: Judge) -> Iterator[Tree]:
    """Of every expression that can be read. Each key reports its own faults later."""
    for raw in dict.fromkeys(expressions_in(tables)):
        with suppress(ModelError):
            yield from (parse_expression(raw, judge) if isinstance(raw, str) else raw.tree).walk()


def expressions_in(tables: Table) -> Iterator[str | Parsed]:
    """Whatever stands where an expression belongs, and not a name or a keyword."""
    for key, table in tables.items():
        if key in ("nodes", "values", "assume"):
            yield from _texts(table)
        elif key == "defaults":
            yield from _keyed(table, kw.SEGMENT)
        elif key == "loads":
            for entry in table if isinstance(table, list) else [table]:
                yield from _keyed(entry, kw.LOAD)
        elif key in _KEYS and isinstance(table, dict):
            for entry in table.values():
                yield from _keyed(entry, _KEYS[key])


def _keyed(entry: object, keys: kw.Words) -> Iterator[str | Parsed]:
    for typed, raw in entry.items() if isinstance(entry, dict) else ():
        key = keys.find(typed)
        if key == "at":
            places = raw if isinstance(raw, list | tuple) else [raw]
            yield from (str(place).partition("@")[2].rstrip("+-− ") for place in places)
        elif key not in _NAME_KEYS and not (key in ("start_joint", "end_joint") and isinstance(raw, str)):
            yield from _texts(raw)


def _texts(raw: object) -> Iterator[str | Parsed]:
    if isinstance(raw, str):
        yield from re.split("[<>≤≥]=?", raw)
    elif isinstance(raw, Parsed):
        yield raw
    elif isinstance(raw, dict | list | tuple):
        for inner in raw.values() if isinstance(raw, dict) else raw:
            yield from _texts(inner)
