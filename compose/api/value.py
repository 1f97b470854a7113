"""One quantity, as a Python program gets it."""

from __future__ import annotations

from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any, NamedTuple

from compose.algebra.number import Number
from compose.api.once import worked_out_once
from compose.api.problem import Problem
from compose.errors import ModelError
from compose.messages import Message
from compose.model.structure import Model
from compose.render.data import amount_json, number_and_unit
from compose.studies.amount import Amount

if TYPE_CHECKING:
    import sympy


def as_sympy(x: Number, rounded: bool = False) -> sympy.Expr:
    from compose.printing.bridge import to_sympy

    return to_sympy(x, rounded)


class AmountIn(NamedTuple):
    """An amount, in the model that gives its symbols their meaning."""

    problem: Problem
    model: Model
    amount: Amount


class Value:
    """One result: its formula, its number once every symbol has a value, and its unit."""

    def __init__(self, held: AmountIn) -> None:
        self._held = held
        self.value, self.unit = number_and_unit(held.model, held.amount)

    @property
    @worked_out_once
    def exact(self) -> sympy.Expr | None:
        """None on the numeric path, and where a root had to be found numerically."""
        held = self._amount_in()
        if held.model.numeric or held.amount.rounded:
            return None
        return as_sympy(held.amount.number)

    @property
    @worked_out_once
    def rounded(self) -> sympy.Expr:
        """The formula with decimal coefficients, which every result has."""
        return as_sympy(self._amount_in().amount.number, rounded=True)

    def subs(self, /, *pairs: Any, **named: Any) -> sympy.Expr:
        """The formula with numbers or SymPy expressions in place of symbols, which are matched by name alone.

        Beside keywords, it takes what SymPy's does: a symbol and its value, a mapping, or a list of pairs.
        """
        from compose.api.symbolic import substituted_by_name

        formula = self.rounded if self.exact is None else self.exact
        return substituted_by_name(formula, _as_mapping(pairs) | named, self._symbol_names())

    def _amount_in(self) -> AmountIn:
        return self._held

    def _guard(self) -> AbstractContextManager[None]:
        return self._held.problem.guard()

    @worked_out_once
    def _symbol_names(self) -> set[str]:
        model = self._amount_in().model
        return {*model.symbols.roles, *model.ring.running}

    @worked_out_once
    def _text(self) -> str:
        held = self._amount_in()
        forms = amount_json(held.model, held.amount)
        shown = ", ".join(f"{key}={form}" for key, form in forms.items() if form is not None)
        return f"{type(self).__name__}({shown})"

    def __repr__(self) -> str:
        return self._text()

    def __getstate__(self) -> dict[str, object]:
        """A copy needs no model once all that it can show is worked out."""
        _ = self.exact, self.rounded, self._symbol_names(), self._text()
        return {key: item for key, item in vars(self).items() if key != "_held"}


def _as_mapping(arguments: tuple[Any, ...]) -> dict[object, object]:
    try:
        match arguments:
            case (symbol, value):
                return {symbol: value}
            case _:
                return dict(*arguments)
    except (TypeError, ValueError):
        raise ModelError(Message("subs takes names with their values, as in subs(L=2) or subs({{L: 2}}).")) from None
