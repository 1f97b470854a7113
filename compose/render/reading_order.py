"""Numbers the letters that stand for long formulas, K₁, K₂, ..., in the order in which a reader meets them."""

from collections.abc import Container
from dataclasses import fields, is_dataclass, replace
from typing import Any

from compose.printing.formula import Formula, Sym, with_symbols
from compose.render.document import Block, Equation


def renumber(blocks: list[Block], letters: Container[Formula]) -> None:
    """Changes the blocks in place."""
    blocks[:] = _Renumbering(letters).changed(blocks)


class _Renumbering:
    def __init__(self, letters: Container[Formula]) -> None:
        self._letters = letters
        self._new: dict[Sym, Sym] = {}
        self._done: set[int] = set()

    def changed(self, part: Any) -> Any:
        """Any part of a document: a block, a text, a row of a table."""
        if isinstance(part, Formula):
            return with_symbols(part, self._symbol)
        if isinstance(part, list | tuple):
            items = [self.changed(item) for item in part]
            return type(part)(*items) if hasattr(part, "_fields") else items
        if is_dataclass(part) and id(part) not in self._done:
            self._done.add(id(part))
            self._change_block(part)
        return part

    def _change_block(self, block: Any) -> None:
        if isinstance(block, Equation):  # Its lead is read before its sides.
            names = ["lead", "sides", "about", "then", "remark"]
        else:
            names = [field.name for field in fields(block) if field.name != "scene"]
        for name in names:
            setattr(block, name, self.changed(getattr(block, name)))

    def _symbol(self, symbol: Sym) -> Formula:
        if symbol not in self._letters:
            return symbol
        return self._new.setdefault(symbol, replace(symbol, sub=str(len(self._new) + 1)))
