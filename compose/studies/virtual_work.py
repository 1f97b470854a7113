"""A displacement by the unit-load method: a second route that never uses the catalog."""

from typing import NamedTuple

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces.members import Member
from compose.engine.solution import Solution
from compose.model.forces import Force
from compose.model.loads import Loading, point_load
from compose.model.movements import DISPLACEMENTS
from compose.model.segments import Segment, Spot, Where
from compose.studies.energy import STRAINS
from compose.studies.laws import compliance, stretches
from compose.trace.steps import ForceName

_IMPOSED = {"strain": "N", "curvature": "M"}


class WorkIntegral(NamedTuple):
    """∫ real · unit / stiffness ds; an imposed strain has no stiffness."""

    segment: Segment
    start: Number
    end: Number
    kind: str  # bending, axial, shear, strain or curvature
    force: str
    real: Number
    unit: Number
    stiffness: Number
    value: Number


class WorkTerm(NamedTuple):
    """A spring's stretch, or a settlement, times the unit system's force there."""

    kind: str
    force: ForceName
    unit: Number
    movement: Number
    value: Number


class VirtualWork(NamedTuple):
    at: Where
    quantity: str
    integrals: list[WorkIntegral]
    terms: list[WorkTerm]
    value: Number


def unit_system(solution: Solution, order: Order, where: Where, quantity: str) -> Solution:
    """Any balanced forces will do, so the unit load stands on the primary structure."""
    model = solution.model
    x, y, m = (model.one if name == quantity else model.zero for name in DISPLACEMENTS)
    return solution.primary_under(Loading([point_load(where, Force(x, y, m))], [], False), order)


def virtual_work(solution: Solution, order: Order, where: Where, quantity: str) -> VirtualWork:
    model, equilibrium = solution.model, solution.equations
    unit = unit_system(solution, order, where, quantity)
    integrals = []
    for segment in model.segments.values():
        real, other = solution.members[segment], unit.members[segment]
        if not other.points and not any(unit.start_forces(segment)):
            continue
        if isinstance(where, Spot) and where.segment is segment:
            real = real.divided(order, where.s)
        other = Member(model, order, segment, other.points, (), real.stations)
        for part, virtual in zip(stretches(solution, real), stretches(unit, other)):
            sources = [
                (kind, force, part.laws[force], key)
                for kind, (force, key) in STRAINS.items()
                if key in segment.stiffness
            ]
            sources += [(kind, force, part.loads[kind], "") for kind, force in _IMPOSED.items()]
            for kind, force, law, key in sources:
                if law and virtual.laws[force]:
                    value = (law * virtual.laws[force]).integral(part.a, part.b)
                    integrals.append(
                        WorkIntegral(
                            segment,
                            part.a,
                            part.b,
                            kind,
                            force,
                            law.expression,
                            virtual.laws[force].expression,
                            segment.stiffness.get(key),
                            value * compliance(model, segment, key) if key else value,
                        )
                    )
    moved = [
        ("spring", column, solution.forces[column] / k, 1)
        for column, k in equilibrium.springs.items()
        if column in solution.forces
    ]
    moved += [
        ("settlement", column, r.settlement, -1) for r, column in equilibrium.reaction_columns.items() if r.settlement
    ]
    terms = [
        WorkTerm(
            kind, equilibrium.name_of(column), unit.forces[column], movement, sign * unit.forces[column] * movement
        )
        for kind, column, movement, sign in moved
        if column in unit.forces
    ]
    value = total([part.value for part in integrals] + [term.value for term in terms], model.zero)
    return VirtualWork(where, quantity, integrals, terms, value)
