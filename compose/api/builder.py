"""Builds a model call by call. Each call says what one entry of a file says, under the same keys."""

import numbers
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from threading import RLock
from typing import Any, Self

from compose.errors import ModelError
from compose.reader.keywords import SEGMENT, Table, as_table, clean_name
from compose.reader.notation import symbol_name


class Builder:
    """Calls may come in any order, and each returns the structure. The model is checked when it is asked."""

    def __init__(self, title: str = "") -> None:
        self._tables: Table = {"title": title}
        self._symbols: dict[str, Any] = {}  # the caller's SymPy symbols, by their names in the model
        self._lock = RLock()

    def _before_change(self) -> None:
        """Lets go of whatever was worked out from the tables."""

    def _as_typed(self, value: Any) -> Any:
        """What a file would hold."""
        if isinstance(value, dict):
            return {key: self._as_typed(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [self._as_typed(item) for item in value]
        if isinstance(value, str | bool | Decimal | Fraction):
            return value
        if hasattr(value, "free_symbols"):
            from compose.api.symbolic import read_sympy

            return read_sympy(value, self._symbols)
        if isinstance(value, numbers.Real):
            return int(value) if isinstance(value, numbers.Integral) else float(value)
        return value

    def _update(self, table: str, entries: Table) -> Self:
        with self._lock:
            self._before_change()
            typed = self._as_typed(entries)
            as_table(self._tables.setdefault(table, {}), (table,)).update(typed)
        return self

    def _add(self, table: str, name: str, entry: Any) -> Self:
        with self._lock:
            if clean_name(name) in self._tables.get(table, {}):
                raise ModelError(f'"{name}" is already in [{table}]. Add each name once.')
            return self._update(table, {clean_name(name): entry})

    def _append(self, key: str, entries: Sequence[Any]) -> Self:
        with self._lock:
            self._before_change()
            typed, before = self._as_typed(entries), self._tables.get(key, [])
            self._tables[key] = before if isinstance(before, list) else [before]
            self._tables[key] += typed
        return self

    def add_node(self, name: str, x: Any, y: Any) -> Self:
        return self._add("nodes", name, [x, y])

    def add_segment(self, name: str, start: str, end: str, **keys: Any) -> Self:
        return self._add("segments", name, {"nodes": [start, end], **keys})

    def add_hinge(self, node: str) -> Self:
        return self._add("joints", node, "hinge")

    def add_support(self, node: str, type: str, **keys: Any) -> Self:
        return self._add("supports", node, {"type": type, **keys})

    def add_load(self, **keys: Any) -> Self:
        return self._append("loads", [keys])

    def add_section(self, name: str, shape: str, **sizes: Any) -> Self:
        return self._add("sections", name, {"shape": shape, **sizes})

    def assume(self, *facts: Any) -> Self:
        return self._append("assume", facts)

    def set_defaults(self, **keys: Any) -> Self:
        return self._update("defaults", SEGMENT.table(keys, ("defaults",)))

    def set_units(self, length: str, force: str) -> Self:
        return self._update("units", {"length": length, "force": force})

    def set_values(self, /, **values: Any) -> Self:
        return self._update("values", {symbol_name(name): value for name, value in values.items()})
