"""Strain energy, the two total energies, and their balance with the work of the loads."""

from typing import NamedTuple

from compose.algebra.linear import cancels, total
from compose.algebra.number import Number
from compose.engine.solution import Solution
from compose.model.segments import Node, Segment
from compose.model.units import MOMENT
from compose.studies.amount import Amount
from compose.studies.laws import Stretch, compliance, movement_at

STRAINS = {"bending": ("M", "EI"), "axial": ("N", "EA"), "shear": ("V", "GAs")}


class Energy(NamedTuple):
    bending: Amount
    axial: Amount
    shear: Amount
    springs: Amount
    strain: Amount  # the four together
    external_work: Amount  # of loads, settlements and imposed strains that grow together from zero
    potential: Amount
    complementary: Amount
    balanced: bool


def energy(solution: Solution, along: dict[Segment, list[Stretch]]) -> Energy:
    model, zero = solution.model, solution.model.zero
    parts = [stretch for listed in along.values() for stretch in listed]
    stored = [
        total(
            [
                (p.laws[force] * p.laws[force] * compliance(model, p.segment, key)).integral(p.a, p.b) / 2
                for p in parts
                if key in p.segment.stiffness
            ],
            zero,
        )
        for force, key in STRAINS.values()
    ]
    stored.append(total([spring.force * spring.stretch / 2 for spring in solution.springs()], zero))
    of_loads = [_work(p, ("along", "u"), ("across", "v"), ("couple", "rz")) for p in parts]
    for where, force in solution.loading.points:
        moved = (
            solution.displacements.of_node(where)
            if isinstance(where, Node)
            else movement_at(solution.order, along[where.segment], where.s)
        )
        of_loads += [a * b for a, b in zip(force, moved)]
    imposed = [solution.reaction(r) * r.settlement for r in model.restraints]
    imposed += [-_work(p, ("strain", "N"), ("curvature", "M")) for p in parts]
    strain, loads, settled = (total(terms, zero) for terms in (stored, of_loads, imposed))
    found = (*stored, strain, (loads + settled) / 2, strain - loads, strain - settled)
    bending, axial, shear, sprung, whole, work, potential, complementary = (Amount(x, MOMENT) for x in found)
    balanced = cancels([-2 * strain, *of_loads, *imposed])
    return Energy(bending, axial, shear, sprung, whole, work, potential, complementary, balanced)


def _work(stretch: Stretch, *pairs: tuple[str, str]) -> Number:
    return total(
        [
            (stretch.loads[action] * stretch.laws[name]).integral(stretch.a, stretch.b)
            for action, name in pairs
            if stretch.loads[action]
        ],
        0 * stretch.b,
    )
