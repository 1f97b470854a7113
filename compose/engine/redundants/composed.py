"""The equations that close the gaps of a structure small enough to work by hand. Every gap is composed."""

from collections.abc import Iterator, Sequence

from compose.algebra.linear import Vector, minus
from compose.algebra.number import Number
from compose.algebra.systems import factorised
from compose.engine.redundants.gaps import Closure, GapSite, load_case, solve_for_unknowns
from compose.engine.redundants.levers import Linkage
from compose.engine.redundants.unknowns import Unknowns
from compose.engine.statics.state import ForceState
from compose.trace import steps


class ComposedGaps:
    """The sums that the steps show are the ones that fill the equations."""

    found_by = "composition"
    error = 0.0

    def __init__(self, unknowns: Unknowns, linkage: Linkage) -> None:
        self._unknowns = unknowns
        self._unit_forces = unknowns.unit_forces()
        self._sites = [
            GapSite(unknowns.number(j), linkage.levers(forces), unknowns.released_restraint(j))
            for j, forces in enumerate(self._unit_forces)
        ]
        self._unit_cases: list[steps.LoadCase] = []
        self._coefficients: list[Vector] = []
        for site, forces in zip(self._sites, self._unit_forces):
            case = load_case(site.number, linkage.at_rest.with_forces(forces), self._sites, unknowns.growing)
            self._coefficients.append({i: gap.value for i, gap in enumerate(case.gaps) if gap.value})
            self._unit_cases.append(_without_closed_gaps(case))
        self._system = factorised(unknowns.primary.model.ring, self._coefficients)

    def coefficients(self, j: int) -> Vector:
        return self._coefficients[j]

    def unit_forces(self, j: int) -> Vector:
        return self._unit_forces[j]

    def close(self, state: ForceState) -> Closure:
        under_loads = load_case(0, state, self._sites, self._unknowns.growing)
        gaps = [minus(gap.value, self._unknowns.gap_target(j, state)) for j, gap in enumerate(under_loads.gaps)]
        values, added = solve_for_unknowns(self._system, self._unit_forces, gaps, state.model.zero)
        return Closure(gaps, values, added, [under_loads, *self._unit_cases])

    def real_terms(self, state: ForceState) -> Iterator[Sequence[Number]]:
        for gap in load_case(0, state, self._sites, None).gaps:
            yield [term.lever * term.movement for term in gap.terms]


def _without_closed_gaps(case: steps.LoadCase) -> steps.LoadCase:
    """A unit redundant's case lists only the gaps that it opens, and the cantilevers that open them."""
    gaps = [gap for gap in case.gaps if gap.value]
    if len(gaps) == len(case.gaps):
        return case
    used = sorted({term.source for gap in gaps for term in gap.terms if isinstance(term.source, int)})

    def renumbered(term: steps.GapTerm) -> steps.GapTerm:
        if isinstance(term.source, int):
            return term._replace(source=used.index(term.source))
        return term

    return case._replace(
        cantilevers=tuple(case.cantilevers[index] for index in used),
        gaps=tuple(gap._replace(terms=tuple(map(renumbered, gap.terms))) for gap in gaps),
    )
