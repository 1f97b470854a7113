"""Strain energy, the two total energies, and their balance with the work of the loads."""

from collections.abc import Mapping
from typing import NamedTuple

from compose.algebra.calculus import NoIntegral
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.linear import cancels, total
from compose.algebra.number import Number
from compose.algebra.quadrature import quadrature
from compose.engine.solution import Solution
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.model.units import MOMENT
from compose.studies.amount import Amount
from compose.studies.laws import movement_at
from compose.studies.profile import Profile
from compose.studies.stretch import AXIAL, BENDING, IMPOSED_STRAINS, SHEAR, Strain, Stretch
from compose.studies.traced import Traced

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
    return _energy(solution, along, _Exactly(solution.model))


def energy_if_found(solution: Solution, along: dict[Segment, list[Stretch]]) -> Energy | None:
    """None if it has no closed form. On a curve or a taper it is then found by quadrature, given the values."""
    model = solution.model
    try:
        return energy(solution, along)
    except NoIntegral:
        has_values = model.symbols.roles.keys() <= model.symbols.values.keys()
        if model.numeric or not has_values or model.is_prismatic:
            return None
    return _energy(solution, along, _ByQuadrature(model))


class _Exactly:
    """Works in the model's arithmetic."""

    def __init__(self, model: Model) -> None:
        self.model, self.zero = model, model.zero

    def number(self, x: Number) -> Number:
        return x

    def integral(self, stretch: Stretch, first: Profile, second: Profile) -> Number:
        return stretch.integral_of(first, second)

    def amount(self, x: Number) -> Amount:
        return Amount(x, MOMENT)


class _ByQuadrature(_Exactly):
    """Works in floats, at the values of an exact model's symbols."""

    def __init__(self, model: Model) -> None:
        self.model, self.zero = model, 0.0

    def number(self, x: Number) -> float:
        return approximate(x, self.model.symbols.values)

    def integral(self, stretch: Stretch, first: Profile, second: Profile) -> Number:
        product = (Traced.like(first) * second).sampled(self.model.symbols.values)
        return quadrature(product, self.number(stretch.a), self.number(stretch.b))

    def amount(self, x: Number) -> Amount:
        return Amount(rational(x), MOMENT, rounded=True)


def _energy(solution: Solution, along: dict[Segment, list[Stretch]], way: _Exactly) -> Energy:
    model, zero = solution.model, way.zero
    parts = [stretch for of_segment in along.values() for stretch in of_segment]

    bending = _stored(parts, BENDING, way)
    axial = _stored(parts, AXIAL, way)
    shear = _stored(parts, SHEAR, way)
    springs = total([way.number(spring.force * spring.stretch / 2) for spring in solution.springs()], zero)
    strain = total([bending, axial, shear, springs], zero)

    # Each work is kept as its terms, for they set the scale on which rounding is judged.
    of_loads = [_work(part, _SPREAD_LOADS, way) for part in parts]
    of_loads += map(way.number, _work_of_point_loads(solution, along))
    of_imposed = [way.number(solution.reaction(restraint) * restraint.settlement) for restraint in model.restraints]
    of_imposed += [-_work(part, IMPOSED_STRAINS, way) for part in parts]
    load_work, imposed_work = total(of_loads, zero), total(of_imposed, zero)

    return Energy(
        bending=way.amount(bending),
        axial=way.amount(axial),
        shear=way.amount(shear),
        springs=way.amount(springs),
        strain=way.amount(strain),
        external_work=way.amount((load_work + imposed_work) / 2),
        potential=way.amount(strain - load_work),
        complementary=way.amount(strain - imposed_work),
        balanced=cancels([-2 * strain, *of_loads, *of_imposed]),
    )


def _stored(parts: list[Stretch], strain: Strain, way: _Exactly) -> Number:
    """½∫M²/EI dl, or its like for N or V."""
    terms = []
    for part in parts:
        force, stiffness = part.laws[strain.force], part.segment.stiffness.get(strain.stiffness)
        if stiffness is not None and part.segment.is_prismatic:
            terms.append(way.integral(part, force, force) / way.number(stiffness) / 2)
        elif stiffness is not None:
            terms.append(way.integral(part, force * part.flexibility(strain), force) / 2)
    return total(terms, way.zero)


def _work(stretch: Stretch, partners: Mapping[str, str], way: _Exactly) -> Number:
    """Σ∫ action·law ds, over those actions, each with the law that is its partner."""
    terms = []
    for action, name in partners.items():
        if stretch.loads[action]:
            terms.append(way.integral(stretch, stretch.on_each_unit_of_s(action), stretch.laws[name]))
    return total(terms, way.zero)


def _work_of_point_loads(solution: Solution, along: dict[Segment, list[Stretch]]) -> list[Number]:
    terms = []
    for where, force in solution.loading.points:
        if isinstance(where, Node):
            movement = solution.displacements.of_node(where)
        else:
            movement = movement_at(solution.order, along[where.segment], where.s)
        terms += [force.x * movement.x, force.y * movement.y, force.couple * movement.turn]
    return terms
