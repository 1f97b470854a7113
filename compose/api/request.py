"""What is asked of a structure, as plain data that can be kept, copied and asked again."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from compose.algebra.order import Order
from compose.api.problem import Problem, Setup
from compose.engine.arithmetic.ladder import Ladder, Rung
from compose.engine.solution import Solution
from compose.errors import ModelError
from compose.messages import Message
from compose.reader.build import Options
from compose.reader.keywords import STRAINS
from compose.reader.notation import tidy
from compose.reader.places import names_a_unit
from compose.reader.reading import Reading

Gives = TypeVar("Gives", covariant=True)
Names = str | Iterable[str]
_SYMBOL = re.compile(r"[^\W\d]\w*")


def listed(names: Names) -> tuple[str, ...]:
    """From a list, or from comma-separated text."""
    if isinstance(names, str):
        return tuple(part.strip() for part in names.split(",") if part.strip())
    if not isinstance(names, Iterable):
        raise ModelError(Message("Expected names as text or as a list, not {names}.", names=repr(names)))
    return tuple(names)


class Choices(NamedTuple):
    """How the user wants the structure solved, in the user's words."""

    root: str | None = None
    redundants: tuple[str, ...] = ()  # each as PLACE:QUANTITY
    neglect: tuple[str, ...] = ()  # strains

    @staticmethod
    def of(*, root: str | None = None, redundants: Names = (), neglect: Names = ()) -> "Choices":
        return Choices(root, listed(redundants), listed(neglect))


class Solved:
    """A problem as it was solved in one arithmetic, lent to one request."""

    def __init__(self, problem: Problem, ladder: Ladder, rung: Rung) -> None:
        self.problem = problem
        self.reading: Reading = rung.reading
        self.solution: Solution = rung.solution
        # The order facts that one request uses are no business of the next.
        self.order: Order = rung.solution.order.branch()
        self._ladder = ladder
        self._rung = rung

    def neglecting(self, strain: str) -> "Solved":
        """The same problem without one more strain. The results of the two can be subtracted."""
        return Solved(self.problem, self._ladder, self._ladder.twin(self._rung, strain))


@dataclass(frozen=True, kw_only=True)
class Request(ABC, Generic[Gives]):
    """The user's words for one question or study. A subclass adds its own, and says what `work` they call for."""

    place: str | None = None
    relative_to: str | None = None  # the place that a movement is measured from
    choices: Choices = Choices()

    @abstractmethod
    def work(self, solved: Solved) -> Gives:
        """If exact arithmetic gives up in here, it is called again with numbers for the symbols."""

    def put_to(self, problem: Problem) -> Gives:
        with problem.guard():
            ladder = self.ladder(problem)
            return ladder.run(lambda rung: self.work(Solved(problem, ladder, rung)))

    def ladder(self, problem: Problem) -> Ladder:
        return problem.ladder(self.setup(problem))

    def setup(self, problem: Problem) -> Setup:
        strains = frozenset(STRAINS.keyword(word) for word in self.choices.neglect)
        options = Options(neglect=strains, numeric=problem.description.numeric)
        return Setup(options, self.choices.redundants, place_has_unit=any(map(names_a_unit, self.places())))

    def places(self) -> list[str]:
        """All that the request names: those of its redundants, then its own."""
        places = []
        for redundant in self.choices.redundants:
            place, _, _quantity = str(redundant).rpartition(":")
            places.append(place)
        return places + self._own_places()

    def _own_places(self) -> list[str]:
        return [place for place in (self.place, self.relative_to) if isinstance(place, str)]

    def own_symbols(self) -> set[str]:
        """Those that may be given a value although the model lacks them, such as the x of AB@x."""
        return set(_SYMBOL.findall(tidy(" ".join(self._own_places()))))
