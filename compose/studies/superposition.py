"""A structure as its primary structure under the loads, plus each redundant times a unit case."""

from typing import NamedTuple

from compose.engine.solution import Solution
from compose.model.loads import Loading
from compose.model.segments import Segment
from compose.studies.laws import Stretch, all_stretches
from compose.studies.shaped_laws import with_plane_laws_if_curved


class Case(NamedTuple):
    """One set of forces, with its laws."""

    solution: Solution
    along: dict[Segment, list[Stretch]]


def case_of(solution: Solution) -> Case:
    return Case(solution, with_plane_laws_if_curved(all_stretches(solution, for_drawing=True)))


def primary_cases(solution: Solution) -> list[Case]:
    """That of the loads, then one for each redundant. A unit case has one stretch to a segment."""
    cases = [case_of(solution.primary_under(solution.loading, solution.order))]
    for column in solution.primary.redundants:
        unit = solution.primary_under(Loading(settled=False), solution.order)
        unit.forces = solution.primary.unit_state(column)
        cases.append(case_of(unit))
    return cases
