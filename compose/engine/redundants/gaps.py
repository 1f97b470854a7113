"""A gap as a sum: each tip's movement, each spring's stretch and each settlement, times its lever."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple, Protocol

from compose.algebra.linear import Vector, add_into, total
from compose.algebra.number import Number
from compose.algebra.systems import System
from compose.engine.statics.state import ForceState
from compose.model.segments import Segment, Stiffness
from compose.model.supports import Restraint
from compose.trace import steps


class Levers(Protocol):
    """How much of each deformation reaches one gap."""

    @property
    def segments(self) -> Collection[Segment]:
        """Those whose deformation may reach it."""

    @property
    def of_springs(self) -> Vector:
        """By the column of a reaction or of a joint's spring. A settlement has the opposite lever."""

    def of_tip(self, cantilever: steps.Cantilever) -> dict[str, Number]:
        """Of its u, v and rz."""


class GapSite(NamedTuple):
    """Where one unknown acts, and so where the primary structure opens."""

    number: int  # of its redundant, from 1
    levers: Levers
    released: Restraint | None  # The settlement of this one is where the gap must end, and not part of it.


class Closure(NamedTuple):
    """What closes one set of gaps under one loading."""

    gaps: Sequence[Number]  # each less where it must end
    values: Sequence[Number]  # of the unknowns
    added: Vector  # the forces that they bring
    cases: Sequence[steps.LoadCase]  # the sums behind the gaps: under the loads, then under each unit unknown


class GapEquations(Protocol):
    """gap + Σ coefficient × unknown = 0, for some unknowns that each scale a balanced set of forces."""

    found_by: str
    error: float  # an estimate, relative to the values that `close` last found

    def coefficients(self, j: int) -> Vector:
        """The gaps under a unit value of unknown j. By Maxwell's theorem they are those of equation j too."""

    def unit_forces(self, j: int) -> Vector:
        """The forces under a unit value of unknown j."""

    def close(self, state: ForceState) -> Closure: ...

    def real_terms(self, state: ForceState) -> Iterable[Sequence[Number]]:
        """The terms of each gap, with the real stiffnesses even if the equations have a stand-in."""


def solve_for_unknowns(
    system: System, unit_forces: Sequence[Vector], gaps: Sequence[Number], zero: Number
) -> tuple[list[Number], Vector]:
    """The values of the unknowns that close these gaps, and the forces that they add."""
    found = system.solve({i: -gap for i, gap in enumerate(gaps) if gap})
    added: Vector = {}
    for j, value in found.items():
        add_into(added, unit_forces[j], value)
    return [found.get(j, zero) for j in range(len(gaps))], added


def limit_stiffness_of(segment: Segment, growing: str | None, one: Number) -> Stiffness | None:
    """In a limit, `growing` is EA or EI. The segments that lack it get a unit one, and nothing else deforms."""
    if growing is None:
        return None
    if growing in segment.stiffness:
        return {}
    return {growing: one}


def load_case(number: int, state: ForceState, sites: Sequence[GapSite], growing: str | None) -> steps.LoadCase:
    """Bends every piece under the forces of `state`, and adds up what reaches each site."""
    model, equations = state.model, state.equations
    terms: dict[int, list[steps.GapTerm]] = {site.number: [] for site in sites}
    cantilevers: list[steps.Cantilever] = []
    for segment, reached in _sites_by_segment(state, sites):
        for cantilever in state.bend(segment, limit_stiffness_of(segment, growing, model.one)):
            found = {site.number: _tip_terms(len(cantilevers), cantilever, site.levers) for site in reached}
            if any(found.values()):
                cantilevers.append(cantilever)
            for site_number, more in found.items():
                terms[site_number] += more
    if growing is None:
        for site in sites:
            terms[site.number] += _support_terms(state, site)
    reactions = tuple(
        steps.Known(equations.name_of(column), state.forces[column])
        for column in sorted(state.forces)
        if equations.restraint_of(column)
    )
    gaps = tuple(
        steps.Gap(site_number, tuple(listed), total([term.lever * term.movement for term in listed], model.zero))
        for site_number, listed in terms.items()
    )
    return steps.LoadCase(number, reactions, tuple(cantilevers), gaps)


def _sites_by_segment(state: ForceState, sites: Sequence[GapSite]) -> list[tuple[Segment, list[GapSite]]]:
    """The segments that deform and reach some site, from the root outwards."""
    reached: dict[Segment, list[GapSite]] = {}
    for site in sites:
        for segment in site.levers.segments:
            reached.setdefault(segment, []).append(site)
    in_order = sorted(reached, key=state.equations.tip_columns.__getitem__)
    return [(segment, reached[segment]) for segment in in_order if not state.is_idle(segment)]


def _tip_terms(index: int, cantilever: steps.Cantilever, levers: Levers) -> list[steps.GapTerm]:
    if not cantilever.schemes:
        return []
    terms = []
    for component, lever in levers.of_tip(cantilever).items():
        movement = cantilever.movement.component(component)
        if lever and movement:
            terms.append(steps.GapTerm(index, component, lever, movement))
    return terms


def _support_terms(state: ForceState, site: GapSite) -> list[steps.GapTerm]:
    equations, terms = state.equations, []
    for column, lever in sorted(site.levers.of_springs.items()):
        if column in equations.springs and column in state.forces:
            spring = state.spring(column)
            terms.append(steps.GapTerm(spring.name, "spring", lever, spring.stretch))
        restraint = equations.restraint_of(column)
        if restraint and restraint is not site.released and state.settlement(restraint):
            terms.append(steps.GapTerm(equations.name_of(column), "settlement", -lever, restraint.settlement))
    return terms
