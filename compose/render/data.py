"""Steps and studies as nested dicts and lists: with text for JSON, or with SymPy for Python."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from flint import fmpq

from compose.algebra.book import book
from compose.algebra.evaluate import to_float
from compose.algebra.exact import Exact, Number
from compose.algebra.ring import symbols_of
from compose.algebra.text import PYTHON
from compose.model.parts import Model, Node, Segment, Spot
from compose.model.places import label_of
from compose.studies.amount import Amount
from compose.trace import steps
from compose.trace.lazy import Lazy


def written(x: Number) -> str | float:
    return x if type(x) is float else PYTHON.write(book(x))


def number_and_unit(model: Model, amount: Amount) -> tuple[float | None, str | None]:
    units = model.quantities.units
    unit = units.name(amount.dimension) if units and amount.dimension is not None else None
    return to_float(amount.number, model.quantities.values), unit


def amount_json(model: Model, amount: Amount) -> dict[str, Any]:
    value, unit = number_and_unit(model, amount)
    if not (amount.rounded or model.numeric):
        return {"exact": written(amount.number), "value": value, "unit": unit}
    rounded = {"rounded": PYTHON.write(book(amount.number, digits=15))} if symbols_of(amount.number) else {}
    return {"exact": None, "value": value, "unit": unit, **rounded}


class Exporter:
    """`lazy` keeps long sequences unread until someone opens them."""

    def __init__(self, number: Callable[[Number], Any], amount: Callable[[Amount], Any], lazy: bool = False) -> None:
        self.number, self.amount, self.lazy = number, amount, lazy

    def step(self, step: steps.Step) -> dict[str, Any]:
        return {"kind": type(step).__name__.lower(), **self.export(step)}

    def export(self, item: Any) -> Any:
        if isinstance(item, Amount):
            return self.amount(item)
        if isinstance(item, Exact | fmpq):
            return self.number(item)
        if isinstance(item, Node | Spot):
            return label_of(item)
        if isinstance(item, Segment):
            return item.name
        if hasattr(item, "_asdict") or isinstance(item, Mapping):
            pairs = item if isinstance(item, Mapping) else item._asdict()
            return {key: self.export(value) for key, value in pairs.items()}
        if isinstance(item, Lazy) and self.lazy:
            return Lazy(len(item), lambda i: self.export(item[i]))
        if isinstance(item, Sequence) and not isinstance(item, str):
            return [self.export(part) for part in item]
        return item
