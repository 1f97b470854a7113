"""Strain energy, the two total energies, and their balance with the work of the loads."""

from collections.abc import Mapping
from typing import NamedTuple

from compose.algebra.linear import cancels, total
from compose.algebra.number import Number
from compose.engine.solution import Solution
from compose.model.segments import Node, Segment
from compose.model.units import MOMENT
from compose.studies.amount import Amount
from compose.studies.laws import AXIAL, BENDING, IMPOSED_STRAINS, SHEAR, Strain, Stretch, movement_at

_SPREAD_LOADS = {"along": "u", "across": "v", "couple": "rz"}  # each with the displacement in which it does work


class Energy(NamedTuple):
    """Of a whole structure."""

    bending: Amount
    axial: Amount
    shear: Amount
    springs: Amount
    strain: Amount  # the four together
    external_work: Amount  # of loads, settlements and imposed strains that grow together from zero
    potential: Amount
    complementary: Amount
    balanced: bool  # whether the strain energy equals the external work, as Clapeyron's theorem says


def energy(solution: Solution, along: dict[Segment, list[Stretch]]) -> Energy:
    model, zero = solution.model, solution.model.zero
    parts = [stretch for of_segment in along.values() for stretch in of_segment]

    bending = _stored(parts, BENDING, zero)
    axial = _stored(parts, AXIAL, zero)
    shear = _stored(parts, SHEAR, zero)
    springs = total([spring.force * spring.stretch / 2 for spring in solution.springs()], zero)
    strain = total([bending, axial, shear, springs], zero)

    # Each work is kept as its terms, for they set the scale on which rounding is judged.
    of_loads = [_work(part, _SPREAD_LOADS, zero) for part in parts]
    of_loads += _work_of_point_loads(solution, along)
    of_imposed = [solution.reaction(restraint) * restraint.settlement for restraint in model.restraints]
    of_imposed += [-_work(part, IMPOSED_STRAINS, zero) for part in parts]
    load_work, imposed_work = total(of_loads, zero), total(of_imposed, zero)

    return Energy(
        bending=Amount(bending, MOMENT),
        axial=Amount(axial, MOMENT),
        shear=Amount(shear, MOMENT),
        springs=Amount(springs, MOMENT),
        strain=Amount(strain, MOMENT),
        external_work=Amount((load_work + imposed_work) / 2, MOMENT),
        potential=Amount(strain - load_work, MOMENT),
        complementary=Amount(strain - imposed_work, MOMENT),
        balanced=cancels([-2 * strain, *of_loads, *of_imposed]),
    )


def _stored(parts: list[Stretch], strain: Strain, zero: Number) -> Number:
    """½∫M²/EI ds, or its like for N or V."""
    deforming = [part for part in parts if strain.stiffness in part.segment.stiffness]
    return total([part.elastic_work(strain, part.laws[strain.force]) / 2 for part in deforming], zero)


def _work(stretch: Stretch, partners: Mapping[str, str], zero: Number) -> Number:
    """Σ∫ action·law ds, over those actions, each with the law that is its partner."""
    terms = []
    for action, name in partners.items():
        if stretch.loads[action]:
            terms.append(stretch.integral_of(stretch.loads[action], stretch.laws[name]))
    return total(terms, zero)


def _work_of_point_loads(solution: Solution, along: dict[Segment, list[Stretch]]) -> list[Number]:
    terms = []
    for where, force in solution.loading.points:
        if isinstance(where, Node):
            movement = solution.displacements.of_node(where)
        else:
            movement = movement_at(solution.order, along[where.segment], where.s)
        terms += [force.x * movement.x, force.y * movement.y, force.couple * movement.turn]
    return terms
