"""Finds the expressions in a file's tables before they are checked. Each key reports its own faults later."""

import re
from collections.abc import Iterator

from compose.errors import ModelError
from compose.model.unit_names import Judge
from compose.reader import keywords as kw
from compose.reader.expressions.parser import parse_expression
from compose.reader.expressions.tree import Parsed, Tree
from compose.reader.keywords import Table

_KEYS_OF_ENTRIES = {"segments": kw.SEGMENT, "supports": kw.SUPPORT, "sections": kw.SECTION}
_KEYS_OF_CURVES = {"arc": kw.ARC, "parabola": kw.PARABOLA}
_KEYS_THAT_TAKE_NAMES = ("nodes", "type", "section", "shape", "on", "along")
_ORDER_SIGN = re.compile("[<>≤≥]=?")


def symbols_in(tables: Table, judge: Judge) -> set[str]:
    found: set[str] = set()
    for tree in trees_in(tables, judge):
        found |= tree.symbols()
    return found


def trees_in(tables: Table, judge: Judge) -> Iterator[Tree]:
    """Of every expression that can be read."""
    for raw in dict.fromkeys(expressions_in(tables)):
        if isinstance(raw, Parsed):
            yield raw.tree
            continue
        try:
            yield parse_expression(raw, judge)
        except ModelError:
            continue


def expressions_in(tables: Table) -> Iterator[str | Parsed]:
    """Whatever stands where an expression belongs, and not a name or a keyword."""
    for key, table in tables.items():
        if key in ("supports", "joints") and isinstance(table, dict):
            yield from (_distance_in(place) for place in table if "@" in str(place))
        if key in ("nodes", "values", "assume"):
            yield from expressions_under(table)
        elif key == "defaults":
            yield from _in_entry(table, kw.SEGMENT)
        elif key == "loads":
            for entry in kw.entries(table):
                yield from _in_entry(entry, kw.LOAD)
        elif key in _KEYS_OF_ENTRIES and isinstance(table, dict):
            for entry in table.values():
                yield from _in_entry(entry, _KEYS_OF_ENTRIES[key])


def expressions_under(raw: object) -> Iterator[str | Parsed]:
    """Every text in it, however deep. Each side of an order fact is an expression of its own."""
    if isinstance(raw, str):
        yield from _ORDER_SIGN.split(raw)
    elif isinstance(raw, Parsed):
        yield raw
    elif isinstance(raw, dict):
        for inner in raw.values():
            yield from expressions_under(inner)
    elif isinstance(raw, list | tuple):
        for inner in raw:
            yield from expressions_under(inner)


def _distance_in(place: object) -> str:
    _, _, distance = str(place).partition("@")
    return distance.rstrip("+-− ")


def _in_entry(entry: object, keys: kw.Words) -> Iterator[str | Parsed]:
    if not isinstance(entry, dict):
        return
    for typed, raw in entry.items():
        key = keys.find(typed)
        names_a_joint = key in ("start_joint", "end_joint") and isinstance(raw, str)
        if key == "at":
            yield from map(_distance_in, kw.one_or_more(raw))
        elif key in _KEYS_OF_CURVES:
            yield from _in_entry(raw, _KEYS_OF_CURVES[key])
        elif key in ("centre", "vertex", "turn") and isinstance(raw, str):
            continue  # a node's name, or a keyword
        elif key not in _KEYS_THAT_TAKE_NAMES and not names_a_joint:
            yield from expressions_under(raw)
