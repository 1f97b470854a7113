"""Where a result came from, so that a copy of it can be worked out again."""

from typing import Generic, TypeVar

from compose.api.outcome import Outcome
from compose.api.problem import Problem
from compose.api.request import Request

Kind = TypeVar("Kind", bound=Outcome)


class Origin(Generic[Kind]):
    """A request and the problem that it is put to. A copy holds only these, and solves when its outcome is needed."""

    def __init__(self, request: Request[Kind], problem: Problem) -> None:
        self.request = request
        self.problem = problem
        self._outcome: Kind | None = None

    def outcome(self) -> Kind:
        if self._outcome is not None:
            return self._outcome
        with self.problem.lock:
            if self._outcome is None:  # Another thread may have found it while this one waited.
                self._outcome = self.request.put_to(self.problem)
            return self._outcome

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_outcome": None}
