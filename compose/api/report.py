"""What the studies return, and how any result is printed or saved."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from compose.algebra.exact import Number
from compose.algebra.order import Order
from compose.algebra.text import PLAIN, UNICODE
from compose.model.lint import warnings_of
from compose.model.parts import Model
from compose.render.data import Exporter, amount_json, number_and_unit, written
from compose.render.document import Document
from compose.render.voice import Style
from compose.render.writers.terminal import TerminalWriter
from compose.studies.amount import Amount

if TYPE_CHECKING:
    import sympy

SCHEMA = 1
WIDTH = 110
FilePath = str | os.PathLike[str]


def as_sympy(x: Number, rounded: bool = False) -> sympy.Expr:
    from compose.algebra.bridge import to_sympy

    return to_sympy(x, rounded)


class Value:
    """One result: its formula, its number once every symbol has a value, and its unit."""

    def __init__(self, model: Model, amount: Amount) -> None:
        self._model, self._amount = model, amount
        self.value, self.unit = number_and_unit(model, amount)

    @cached_property
    def exact(self) -> sympy.Expr | None:
        """None on the numeric path, and where a root had to be found numerically."""
        return None if self._model.numeric or self._amount.rounded else as_sympy(self._amount.number)

    @cached_property
    def rounded(self) -> sympy.Expr:
        """The formula with decimal coefficients, which every result has."""
        return as_sympy(self._amount.number, True)

    def __repr__(self) -> str:
        found = amount_json(self._model, self._amount)
        return f"{type(self).__name__}({', '.join(f'{k}={v}' for k, v in found.items() if v is not None)})"


class Printable:
    """Text, JSON and documents of one result."""

    def __init__(self, model: Model, order: Order, document: Callable[[Style], Document]) -> None:
        self._model, self._order, self._document = model, order, document

    @property
    def assumptions(self) -> list[str]:
        """The order facts that the result rests on."""
        return [
            f"{written(fact.small)} {'<=' if fact.source == 'within' else '<'} {written(fact.large)}"
            for fact in self._order.used
        ]

    @property
    def warnings(self) -> list[str]:
        return warnings_of(self._model)

    def explain(self, *, lang: str = "en", full: bool = False, unicode: bool = True) -> str:
        writer = TerminalWriter(
            self._document(Style(lang, False, full)), UNICODE if unicode else PLAIN, WIDTH, False, full
        )
        return "\n".join(line.text for line in writer.lines())

    def save(self, path: FilePath, *, lang: str = "en", full: bool = False) -> None:
        """A document with figures: .html, .pdf, .tex or .md."""
        from compose.render.writers.files import DOCUMENTS, ending, write_document

        ending(path, DOCUMENTS)
        write_document(self._document(Style(lang, True, full)), path)

    def _json(self, **body: Any) -> dict[str, Any]:
        notes = {"assumptions": self.assumptions, "warnings": self.warnings, "arithmetic": self._model.arithmetic}
        return {"schema": SCHEMA, **notes, **body}

    def __str__(self) -> str:
        return self.explain()

    def _repr_html_(self) -> str:
        from compose.render.writers.html import HtmlWriter

        return HtmlWriter(self._document(Style(illustrated=True))).fragment()


class Report(Printable, Mapping[str, Any]):
    """A study's results, under the keys of its JSON, with a `Value` for each quantity."""

    def __init__(self, model: Model, order: Order, found: Any, document: Callable[[Style], Document]) -> None:
        super().__init__(model, order, document)
        self._found = found
        self._entries: dict[str, Any] = Exporter(as_sympy, partial(Value, model)).export(found)

    def __getitem__(self, key: str) -> Any:
        return self._entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return f"Report({', '.join(self)})"

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        return self._json(**Exporter(written, partial(amount_json, self._model)).export(self._found))
