"""Where a result came from, and the guard around all work on one structure."""

import gc
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import wraps
from typing import Any, NamedTuple, TypeVar

from compose.errors import ModelError
from compose.reader.source import explained

Found = TypeVar("Found")


class Origin(NamedTuple):
    """The call that gave a result. A copy of the result holds this, and makes the call again when it needs to."""

    structure: Any  # as it was at the time
    method: str
    arguments: tuple[Any, ...]
    keywords: dict[str, Any]
    places: tuple[str, ...]  # that the call named

    def repeat(self) -> Any:
        return getattr(self.structure, self.method)(*self.arguments, **self.keywords)

    def guard(self) -> AbstractContextManager[None]:
        return self.structure._guard()


@contextmanager
def guarded(lock: AbstractContextManager[object], source: tuple[str | None, str | None]) -> Iterator[None]:
    """One thread at a time, since solving and printing both add to the model's ring. Errors gain their line."""
    with lock:
        # A solve only allocates, so the collector's passes over it free nothing and grow faster than the work.
        collecting = gc.isenabled()
        if collecting:
            gc.disable()
        try:
            yield
        except ModelError as error:
            raise explained(error, *source) from None
        finally:
            if collecting:
                gc.enable()


def worked_out_once(work: Callable[[Any], Found]) -> Callable[[Any], Found]:
    """For a result's property. functools.cached_property has a lock of its own, which could deadlock with ours."""
    key = f"_{work.__name__}_found"

    @wraps(work)
    def getter(result: Any) -> Found:
        if key not in vars(result):
            with result._origin.guard():
                vars(result).setdefault(key, work(result))
        return vars(result)[key]

    return getter
