"""A displacement, or a relative one, by the unit-load method: a second route that never uses the catalog."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces.members import Member
from compose.engine.solution import Solution
from compose.model.loads import Loading, point_load
from compose.model.relative import Reference, unit_loads
from compose.model.segments import Segment, Spot, Where
from compose.studies.laws import IMPOSED_STRAINS, STRAINS, Stretch, force_stretches
from compose.studies.profile import Profile
from compose.trace.steps import ForceName, reaction_name


class WorkIntegral(NamedTuple):
    """∫ real · unit / stiffness dl, along the axis; an imposed strain has no stiffness."""

    segment: Segment
    start: Number
    end: Number
    kind: str  # bending, axial, shear, strain or curvature
    force: str
    real: Number | None  # None if it has no closed form
    unit: Number | None
    stiffness: Number | None
    value: Number


class WorkTerm(NamedTuple):
    """A spring's stretch, or a settlement, times the unit system's force there."""

    kind: str
    force: ForceName
    unit: Number
    movement: Number
    value: Number
    stiffness: Number | None = None  # of a spring


class VirtualWork(NamedTuple):
    """One displacement, as the sum of its integrals and its terms."""

    at: Where
    quantity: str
    integrals: list[WorkIntegral]
    terms: list[WorkTerm]
    value: Number
    reference: Reference | None = None  # of a relative movement

    @property
    def shares(self) -> list[Number]:
        """What adds up to the value."""
        return _shares(self.integrals, self.terms)


def _shares(integrals: list[WorkIntegral], terms: list[WorkTerm]) -> list[Number]:
    return [integral.value for integral in integrals] + [term.value for term in terms]


def unit_system(
    solution: Solution, order: Order, where: Where, quantity: str, reference: Reference | None = None
) -> Solution:
    """Any balanced forces will do, so the unit load stands on the primary structure."""
    loads = [point_load(*load) for load in unit_loads(solution.model, where, quantity, reference)]
    return solution.primary_under(Loading(points=loads, settled=False), order)


def virtual_work(
    solution: Solution, order: Order, where: Where, quantity: str, reference: Reference | None = None
) -> VirtualWork:
    unit = unit_system(solution, order, where, quantity, reference)
    places = [where, reference.where] if reference else [where]
    integrals: list[WorkIntegral] = []
    for real_part, unit_part in _matching_stretches(solution, unit, order, places):
        integrals += _integrals(real_part, unit_part)
    terms = [*_of_springs(solution, unit), *_of_settlements(unit)]
    value = total(_shares(integrals, terms), solution.model.zero)
    return VirtualWork(where, quantity, integrals, terms, value, reference)


def _matching_stretches(
    real: Solution, unit: Solution, order: Order, places: Sequence[Where]
) -> Iterator[tuple[Stretch, Stretch]]:
    """The forces of both systems, divided at the same stations, on each segment that the unit load stresses."""
    model = real.model
    for segment in model.segments.values():
        own_loads = unit.members[segment].points
        if not own_loads and not any(unit.start_forces(segment)):
            continue
        real_member = real.members[segment]
        for where in places:
            if isinstance(where, Spot) and where.segment is segment:
                real_member = real_member.divided(order, where.s)
        unit_member = Member(model, order, segment, points=own_loads, extra=real_member.stations)
        yield from zip(force_stretches(real, real_member), force_stretches(unit, unit_member))


def _integrals(real: Stretch, unit: Stretch) -> Iterator[WorkIntegral]:
    """The work of the unit forces in each real strain of one stretch: the elastic ones, then the imposed."""

    def recorded(kind: str, force: str, law: Profile, stiffness: Number | None, value: Number) -> WorkIntegral:
        return WorkIntegral(
            segment=real.segment,
            start=real.a,
            end=real.b,
            kind=kind,
            force=force,
            real=_formula(law),
            unit=_formula(unit.laws[force]),
            stiffness=stiffness,
            value=value,
        )

    for strain in STRAINS:
        stiffness = real.segment.stiffness.get(strain.stiffness)
        real_force, unit_force = real.laws[strain.force], unit.laws[strain.force]
        if stiffness is not None and real_force and unit_force:
            yield recorded(strain.kind, strain.force, real_force, stiffness, real.elastic_work(strain, unit_force))
    for kind, force in IMPOSED_STRAINS.items():
        imposed, unit_force = real.loads[kind], unit.laws[force]
        if imposed and unit_force:
            yield recorded(kind, force, imposed, None, real.imposed_work(kind, unit_force))


def _formula(law: Profile) -> Number | None:
    return law.expression if law.has_formula else None


def _of_springs(real: Solution, unit: Solution) -> Iterator[WorkTerm]:
    for spring, in_unit in zip(real.springs(), unit.springs()):
        if spring.force and in_unit.force:
            stretch = spring.stretch
            yield WorkTerm("spring", spring.name, in_unit.force, stretch, in_unit.force * stretch, spring.stiffness)


def _of_settlements(unit: Solution) -> Iterator[WorkTerm]:
    """A reaction's work is external, like the unit load's, so it changes sign on joining the internal work."""
    for restraint in unit.model.restraints:
        reaction, settlement = unit.reaction(restraint), restraint.settlement
        if reaction and settlement:
            yield WorkTerm("settlement", reaction_name(restraint), reaction, settlement, -reaction * settlement)
