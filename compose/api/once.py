"""Properties of a result that are worked out when they are first read."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import wraps
from typing import Protocol, TypeVar


class Guarded(Protocol):
    """A result that can take the guard of its problem."""

    def _guard(self) -> AbstractContextManager[None]: ...


Owner = TypeVar("Owner", bound=Guarded)
Found = TypeVar("Found")


def worked_out_once(work: Callable[[Owner], Found]) -> Callable[[Owner], Found]:
    """functools.cached_property has a lock of its own, which could deadlock with the guard's."""
    key = f"_{work.__name__}_found"

    @wraps(work)
    def getter(result: Owner) -> Found:
        kept = vars(result)
        if key not in kept:
            with result._guard():
                kept.setdefault(key, work(result))
        return kept[key]

    return getter
