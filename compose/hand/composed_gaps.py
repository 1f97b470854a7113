"""The gaps of a primary structure, each composed like any other displacement."""

from typing import NamedTuple

from compose.algebra.number import Number
from compose.hand.bodies import Bodies
from compose.hand.equilibrium import Equilibrium
from compose.hand.joined import joined
from compose.hand.primary import Primary
from compose.hand.roots import Composed, compose_from_best
from compose.hand.starts import candidate_starts
from compose.hand.tip_forces import HandForces
from compose.model.loads import Loading
from compose.model.structure import Model

_LINES_OF_A_CASE = 3


class Case(NamedTuple):
    """The primary structure under the loads (number 0), or under one unit redundant."""

    number: int
    model: Model  # with those as its loads
    opened: list[int]  # the numbers of the gaps that are worked out: by Maxwell's theorem, none below its own
    composed: Composed


class ComposedCases:
    """All the cases of one primary structure."""

    def __init__(self, primary: Primary) -> None:
        self.primary = primary
        self.cases = [self._case(0, primary.model)]
        for number, redundant in enumerate(primary.redundants, 1):
            self.cases.append(self._case(number, primary.model.with_loading(Loading(redundant.unit, (), False))))

    def _case(self, number: int, model: Model) -> Case:
        redundants = self.primary.redundants
        opened = list(range(max(number, 1), len(redundants) + 1))
        model, units = joined(model, [redundants[i - 1].unit for i in opened])
        forces = HandForces(model, self.primary.order, Equilibrium(Bodies(model, model.loading), {}))
        return Case(number, model, opened, compose_from_best(forces, units, candidate_starts(model, clamps_first=True)))

    def gaps(self) -> list[list[Number]]:
        """Row i holds δi0, δi1, ..."""
        found: dict[tuple[int, int], Number] = {}
        for case in self.cases:
            for i, measure in zip(case.opened, case.composed.composition.wanted):
                found[i, case.number] = found[case.number, i] = measure.value
        count = len(self.primary.redundants)
        return [[found[i, j] for j in range(count + 1)] for i in range(1, count + 1)]

    def labour(self) -> int:
        return sum(_LINES_OF_A_CASE + case.composed.labour() for case in self.cases)
