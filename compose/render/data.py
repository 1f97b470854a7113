"""Steps and studies as nested dicts and lists: with text for JSON, or with SymPy for Python."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from itertools import pairwise
from typing import Any, TypeAlias

from flint import fmpq

from compose.algebra.evaluate import finite_float
from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import OutOfRange
from compose.model.movements import Movement, TipMovement
from compose.model.places import label_of
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.model.units import LENGTH
from compose.printing.book import book
from compose.printing.text import Python
from compose.studies.amount import Amount
from compose.trace import steps
from compose.trace.lazy import Lazy

Guard: TypeAlias = Callable[[], AbstractContextManager[None]]
Data: TypeAlias = Any  # dicts and lists in the shape of what was exported, which only the caller knows

_FLOAT_DIGITS = 15
_FOR_TEXT = {"spread"}  # fields that only a hand calculation fills


def written(x: Number) -> str | float:
    """For JSON: a float as it is, and an exact number in Python's notation."""
    if isinstance(x, float):
        return _finite(x)
    return _in_python(x)


def _in_python(x: Number, digits: int = 0) -> str:
    taken: set[str] = set()
    if isinstance(x, Exact):
        taken = {generator.name for generator in x.ring.generators}
    return Python(taken).write(book(x, digits=digits))


def _finite(x: float) -> float:
    if not math.isfinite(x):
        raise OutOfRange
    return float(x)


def number_and_unit(model: Model, amount: Amount) -> tuple[float | None, str | None]:
    # An exact result may pass a float's range, and one contribution may be undefined where their sum is not.
    number = finite_float(amount.number, model.symbols.values)
    units = model.symbols.units
    if not units or amount.dimension is None:
        return number, None
    return number, units.name(amount.dimension)


def amount_json(model: Model, amount: Amount) -> dict[str, str | float | None]:
    value, unit = number_and_unit(model, amount)
    entry: dict[str, str | float | None] = {"exact": None, "value": value, "unit": unit}
    if not (amount.rounded or model.numeric):
        entry["exact"] = written(amount.number)
    elif symbols_of(amount.number):
        entry["rounded"] = _in_python(amount.number, _FLOAT_DIGITS)
    return entry


def divisions_json(model: Model) -> dict[str, Data]:
    """What the names mean that the supports and hinges inside segments have brought. Empty if there are none."""
    if not model.divisions:
        return {}

    def distance(s: Number) -> Data:
        return amount_json(model, Amount(s, LENGTH))

    nodes = {
        node.name: {"place": label, "segment": spot.segment.name, "s": distance(spot.s)}
        for node, spot, label in model.inner_nodes.values()
    }
    parts = {
        part.name: {"segment": name, "start": distance(a), "end": distance(b)}
        for name, division in model.divisions.items()
        for part, (a, b) in zip(division.parts, pairwise(division.stations))
    }
    return {"divided": {"nodes": nodes, "parts": parts}}


class Exporter:
    """Turns records into data. `number` and `amount` say what becomes of those two.

    With `lazy`, long sequences stay unread until someone opens them, which then happens inside that context.
    """

    def __init__(
        self, number: Callable[[Number], object], amount: Callable[[Amount], object], lazy: Guard | None = None
    ) -> None:
        self.number, self.amount, self.lazy = number, amount, lazy

    def later(self, length: int, make: Callable[[int], Data]) -> Lazy[Data]:
        guard = self.lazy or nullcontext

        def guarded(index: int) -> Data:
            with guard():
                return make(index)

        return Lazy(length, guarded)

    def step(self, step: steps.Step) -> dict[str, Data]:
        return {"kind": type(step).__name__.lower(), **self.export(step)}

    def export(self, item: object) -> Data:
        if isinstance(item, Amount):
            return self.amount(item)
        if isinstance(item, Exact | fmpq):
            return self.number(item)
        if isinstance(item, float):
            return _finite(item)
        if isinstance(item, Node | Spot):
            return label_of(item)
        if isinstance(item, Segment):
            return item.name
        if isinstance(item, Mapping):
            return {key: self.export(value) for key, value in item.items()}
        if isinstance(item, Sequence) and not isinstance(item, str):
            return self._sequence(item)
        return item

    def _sequence(self, items: Sequence[object]) -> Data:
        """A named tuple becomes a dict, but for a movement, which is published as a list of three."""
        if hasattr(items, "_asdict") and not isinstance(items, Movement | TipMovement):
            return {key: self.export(value) for key, value in items._asdict().items() if key not in _FOR_TEXT}
        if isinstance(items, Lazy) and self.lazy:
            return self.later(len(items), lambda index: self.export(items[index]))
        return [self.export(item) for item in items]
