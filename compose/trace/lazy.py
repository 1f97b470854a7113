"""A sequence whose items are spelt out when read. A large frame has far more detail than anyone opens."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

Item = TypeVar("Item")
Source = TypeVar("Source")
Made = TypeVar("Made")


class Lazy(Sequence[Item]):
    """`make` gives the item at an index, and is called at most once for each."""

    def __init__(self, length: int, make: Callable[[int], Item]) -> None:
        self._length, self._make = length, make
        self._made: dict[int, Item] = {}

    @staticmethod
    def mapped(make: Callable[[Source], Made], sources: Sequence[Source]) -> "Lazy[Made]":
        """What `make` gives for each of the sources."""
        return Lazy(len(sources), lambda index: make(sources[index]))

    def __len__(self) -> int:
        return self._length

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)

    def __repr__(self) -> str:
        return repr(list(self)) if self._length <= 50 else f"<{self._length} items>"

    def __getitem__(self, index: Any) -> Any:
        chosen = range(self._length)[index]
        if isinstance(chosen, range):
            return [self[i] for i in chosen]
        if chosen not in self._made:
            self._made[chosen] = self._make(chosen)
        return self._made[chosen]
