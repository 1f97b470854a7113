"""Steps and studies as nested dicts and lists: with text for JSON, or with SymPy for Python."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Any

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
from compose.printing.book import book
from compose.printing.text import Python
from compose.studies.amount import Amount
from compose.trace import steps
from compose.trace.lazy import Lazy

Guard = Callable[[], AbstractContextManager[None]]


def written(x: Number) -> str | float:
    return _finite(x) if isinstance(x, float) else _in_python(x)


def _in_python(x: Number, digits: int = 0) -> str:
    taken = {generator.name for generator in x.ring.generators} if isinstance(x, Exact) else set()
    return Python(taken).write(book(x, digits=digits))


def _finite(x: float) -> float:
    if not math.isfinite(x):
        raise OutOfRange
    return float(x)


def number_and_unit(model: Model, amount: Amount) -> tuple[float | None, str | None]:
    units = model.symbols.units
    unit = units.name(amount.dimension) if units and amount.dimension is not None else None
    # An exact result may pass a float's range, and one contribution may be undefined where their sum is not.
    return finite_float(amount.number, model.symbols.values), unit


def amount_json(model: Model, amount: Amount) -> dict[str, Any]:
    value, unit = number_and_unit(model, amount)
    if not (amount.rounded or model.numeric):
        return {"exact": written(amount.number), "value": value, "unit": unit}
    rounded = {"rounded": _in_python(amount.number, 15)} if symbols_of(amount.number) else {}
    return {"exact": None, "value": value, "unit": unit, **rounded}


class Exporter:
    """With `lazy`, long sequences stay unread until someone opens them, which then happens inside that context."""

    def __init__(
        self, number: Callable[[Number], Any], amount: Callable[[Amount], Any], lazy: Guard | None = None
    ) -> None:
        self.number, self.amount, self.lazy = number, amount, lazy

    def later(self, length: int, make: Callable[[int], Any]) -> Lazy[Any]:
        def made(i: int) -> Any:
            with self.lazy() if self.lazy else nullcontext():
                return make(i)

        return Lazy(length, made)

    def step(self, step: steps.Step) -> dict[str, Any]:
        return {"kind": type(step).__name__.lower(), **self.export(step)}

    def export(self, item: Any) -> Any:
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
        if isinstance(item, Movement | TipMovement):
            return [self.export(part) for part in item]
        if hasattr(item, "_asdict") or isinstance(item, Mapping):
            pairs = item if isinstance(item, Mapping) else item._asdict()
            return {key: self.export(value) for key, value in pairs.items()}
        if isinstance(item, Lazy) and self.lazy:
            return self.later(len(item), lambda i: self.export(item[i]))
        if isinstance(item, Sequence) and not isinstance(item, str):
            return [self.export(part) for part in item]
        return item
