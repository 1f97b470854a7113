"""Builds a model call by call. Each call says what one entry of a file says, under the same keys."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Self

from compose.api.description import Description
from compose.api.problem import Problem
from compose.reader.keywords import SEGMENT


class Builder:
    """Calls may come in any order, and each returns the structure. The model is checked when it is asked."""

    def __init__(self, title: str = "", *, numeric: bool = False) -> None:
        self._problem = Problem(Description({"title": title}, numeric))

    def add_node(self, name: str, x: object, y: object) -> Self:
        return self._add("nodes", name, [x, y])

    def add_segment(self, name: str, start: str, end: str, **keys: object) -> Self:
        return self._add("segments", name, {"nodes": [start, end], **keys})

    def add_hinge(self, node: str) -> Self:
        return self._add("joints", node, "hinge")

    def add_support(self, node: str, type: str, **keys: object) -> Self:
        return self._add("supports", node, {"type": type, **keys})

    def add_load(self, **keys: object) -> Self:
        return self._extend("loads", [keys])

    def add_section(self, name: str, shape: str, **sizes: object) -> Self:
        return self._add("sections", name, {"shape": shape, **sizes})

    def assume(self, *facts: object) -> Self:
        return self._extend("assume", facts)

    def set_defaults(self, **keys: object) -> Self:
        return self._update("defaults", SEGMENT.table(keys, ("defaults",)))

    def set_units(self, length: str, force: str) -> Self:
        return self._update("units", {"length": length, "force": force})

    def set_values(self, /, **values: object) -> Self:
        with self._changing() as description:
            description.set_values(values)
        return self

    def _add(self, table: str, name: str, entry: object) -> Self:
        with self._changing() as description:
            description.add(table, name, entry)
        return self

    def _update(self, table: str, entries: Mapping[str, object]) -> Self:
        with self._changing() as description:
            description.update(table, entries)
        return self

    def _extend(self, key: str, entries: Sequence[object]) -> Self:
        with self._changing() as description:
            description.extend(key, entries)
        return self

    @contextmanager
    def _changing(self) -> Iterator[Description]:
        with self._problem.lock:
            self._problem = self._problem.changeable()
            yield self._problem.description

    def __getstate__(self) -> dict[str, object]:
        """Even a shallow copy has a description of its own."""
        with self._problem.lock:
            return vars(self) | {"_problem": Problem(self._problem.description.copy())}
