"""What the studies return, and how any result is printed or saved."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.api.origin import Origin, worked_out_once
from compose.engine.question.results import check_finite
from compose.errors import ModelError
from compose.model.structure import Model
from compose.printing.text import PLAIN, UNICODE
from compose.reader.lint import formula_warnings, place_warnings, warnings_of
from compose.reader.reading import Reading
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
    from compose.printing.bridge import to_sympy

    return to_sympy(x, rounded)


class Value:
    """One result: its formula, its number once every symbol has a value, and its unit."""

    def __init__(self, model: Model, amount: Amount, origin: Origin) -> None:
        self._model, self._amount, self._origin = model, amount, origin
        self.value, self.unit = number_and_unit(model, amount)

    @property
    @worked_out_once
    def exact(self) -> sympy.Expr | None:
        """None on the numeric path, and where a root had to be found numerically."""
        return None if self._model.numeric or self._amount.rounded else as_sympy(self._amount.number)

    @property
    @worked_out_once
    def rounded(self) -> sympy.Expr:
        """The formula with decimal coefficients, which every result has."""
        return as_sympy(self._amount.number, True)

    def subs(self, /, *pairs: Any, **named: Any) -> sympy.Expr:
        """The formula with numbers or SymPy expressions in place of symbols, which are matched by name alone.

        Beside keywords, it takes what SymPy's does: a symbol and its value, a mapping, or a list of pairs.
        """
        from compose.api.symbolic import substituted_by_name

        formula = self.rounded if self.exact is None else self.exact
        try:
            values = dict([pairs]) if len(pairs) == 2 else dict(*pairs)
        except (TypeError, ValueError):
            raise ModelError("subs takes names with their values, as in subs(L=2) or subs({L: 2}).") from None
        return substituted_by_name(formula, values | named, self._symbol_names())

    @worked_out_once
    def _symbol_names(self) -> set[str]:
        return {*self._model.symbols.roles, *self._model.ring.running}

    @worked_out_once
    def _text(self) -> str:
        found = amount_json(self._model, self._amount)
        return f"{type(self).__name__}({', '.join(f'{k}={v}' for k, v in found.items() if v is not None)})"

    def __repr__(self) -> str:
        return self._text()

    def __getstate__(self) -> dict[str, Any]:
        """A copy needs no model once all that it can show is worked out."""
        _ = self.exact, self.rounded, self._symbol_names(), self._text()
        return {key: item for key, item in vars(self).items() if key not in ("_model", "_amount", "_origin")}


class Printable:
    """Text, JSON and documents of one result."""

    def __init__(self, reading: Reading, order: Order, document: Callable[[Style], Document], origin: Origin) -> None:
        self._reading, self._model = reading, reading.model
        self._order, self._document, self._origin = order, document, origin

    @property
    def assumptions(self) -> list[str]:
        """The order facts that the result rests on."""
        with self._origin.guard():
            return [
                f"{written(fact.small)} {'<=' if fact.source == 'within' else '<'} {written(fact.large)}"
                for fact in self._order.used
            ]

    @property
    def warnings(self) -> list[str]:
        with self._origin.guard():
            found = warnings_of(self._reading) + self._origin.structure._symbol_warnings(self._model)
            for place in self._origin.places:
                found += place_warnings(self._reading, place)
            return list(dict.fromkeys(found + self._own_warnings()))

    def _own_warnings(self) -> list[str]:
        """About the results themselves."""
        return []

    def explain(self, *, lang: str = "en", full: bool = False, unicode: bool = True) -> str:
        with self._origin.guard():
            document = self._document(Style(lang, False, full))
        writer = TerminalWriter(document, UNICODE if unicode else PLAIN, WIDTH, False, full)
        return "\n".join(line.text for line in writer.lines())

    def save(self, path: FilePath, *, lang: str = "en", full: bool = False) -> None:
        """A document with figures: .html, .pdf, .tex or .md."""
        from compose.render.writers.files import DOCUMENTS, ending, write_document

        ending(path, DOCUMENTS)
        with self._origin.guard():
            document = self._document(Style(lang, True, full))
        write_document(document, path)

    def _json(self, **body: Any) -> dict[str, Any]:
        notes = {"assumptions": self.assumptions, "warnings": self.warnings, "arithmetic": self._model.arithmetic}
        return {"schema": SCHEMA, **notes, **body}

    def __str__(self) -> str:
        return self.explain()

    def _repr_html_(self) -> str:
        from compose.render.writers.html import HtmlWriter

        with self._origin.guard():
            document = self._document(Style(illustrated=True))
        return HtmlWriter(document).fragment()

    def __getstate__(self) -> dict[str, Any]:
        """The call that gave the result, and the plain values. FLINT's polynomials cannot be pickled."""
        return {key: item for key, item in vars(self).items() if key == "_origin" or not key.startswith("_")}

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            # A copy solves again when it is first asked for more than it holds.
            if name not in _SOLVED or "_model" in vars(self):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            with self._origin.guard():
                vars(self).update(vars(self._origin.repeat()))
            return getattr(self, name)


_SOLVED = (
    "_reading",
    "_model",
    "_order",
    "_document",
    "_question",
    "_result",
    "_amount",
    "_found",
    "_entries",
    "_formulas",
)


class Report(Printable, Mapping[str, Any]):
    """A study's results, under the keys of its JSON, with a `Value` for each quantity."""

    def __init__(
        self, reading: Reading, order: Order, found: Any, document: Callable[[Style], Document], origin: Origin
    ) -> None:
        super().__init__(reading, order, document, origin)
        self._found = found
        self._formulas: list[Amount] = []  # the results that have no number
        self._entries: dict[str, Any] = Exporter(as_sympy, self._value).export(found)

    def _value(self, amount: Amount) -> Value:
        value = Value(self._model, amount, self._origin)
        if value.value is None:
            check_finite(self._model, amount.number)
            self._formulas.append(amount)
        return value

    def _own_warnings(self) -> list[str]:
        return list(formula_warnings(self._reading, (amount.number for amount in self._formulas)))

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
        with self._origin.guard():
            return self._json(**Exporter(written, partial(amount_json, self._model)).export(self._found))
