"""A described structure with its solves so far, and the guard around all work on it."""

import gc
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from threading import RLock
from typing import NamedTuple

from compose.api.description import Description
from compose.engine.arithmetic.ladder import Ladder
from compose.errors import ModelError
from compose.reader.build import Options
from compose.reader.reading import Reading
from compose.reader.source import explained


class Setup(NamedTuple):
    """All that a solve depends on, beside the description. Requests with the same setup share one solve."""

    options: Options
    redundants: tuple[str, ...] = ()
    # A unit in an asked place gives units to a model that has none, and other questions must not inherit them.
    place_has_unit: bool = False


class Problem:
    """What requests are put to. Once it has been read, its description must not change: see `changeable`."""

    def __init__(self, description: Description, lock: AbstractContextManager[object] | None = None) -> None:
        self.description = description
        self.lock = lock or RLock()
        self._ladders: dict[Setup, Ladder] = {}

    def __reduce__(self) -> tuple[type["Problem"], tuple[Description]]:
        """A copy solves again, since FLINT's polynomials cannot be pickled."""
        return Problem, (self.description,)

    def changeable(self) -> "Problem":
        """This problem if nothing rests on it yet. Else a fresh one, so that earlier results keep their model."""
        if not self._ladders:
            return self
        return Problem(self.description.copy(), self.lock)

    @contextmanager
    def guard(self) -> Iterator[None]:
        """One thread at a time, since solving and printing both add to the model's ring. Errors gain their line."""
        with self.lock, _collector_paused():
            try:
                yield
            except ModelError as error:
                text, file_name = self.description.source or (None, None)
                raise explained(error, text, file_name) from None

    def reading(self) -> Reading:
        """The checked model, with no strain neglected. Nothing is solved."""
        with self.guard():
            return self.ladder(Setup(Options(numeric=self.description.numeric))).reading

    def ladder(self, setup: Setup) -> Ladder:
        """The one that all requests with this setup share."""
        if setup not in self._ladders:
            self._ladders[setup] = self.new_ladder(setup)
        return self._ladders[setup]

    def new_ladder(self, setup: Setup) -> Ladder:
        description = self.description
        return Ladder(description.tables, setup.options, setup.redundants, description.spellings())


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A solve only allocates, so the garbage collector's passes free nothing and grow faster than the work."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
