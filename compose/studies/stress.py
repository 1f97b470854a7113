"""Navier's normal stress and Jourawski's shear stress. y runs from the centroid towards the +n side."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from catalog.sections import Section
from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.question.results import Question
from compose.engine.question.sides import section_sides
from compose.engine.solution import Solution
from compose.errors import ModelError
from compose.messages import Message
from compose.model.forces import SECTION_FORCES, SectionForces
from compose.model.segments import Asked, Place, Segment, Spot
from compose.model.structure import Model
from compose.model.tapers import section_at, section_vanishes_at
from compose.model.units import AREA, INERTIA, LENGTH, PER_LENGTH, STRESS
from compose.studies.amount import Amount, amount_of
from compose.studies.jourawski import unit_bands, unit_peaks

_MODULUS = LENGTH.raised(3)


class Properties(NamedTuple):
    """Of a cross-section."""

    shape: str
    area: Amount
    centroid: Amount  # above the bottom fibre
    inertia: Amount
    modulus_top: Amount
    modulus_bottom: Amount
    shear_area: Amount


class Band(NamedTuple):
    """The heights between which τ has one formula."""

    bottom: Amount
    top: Amount
    tau: Amount


class Fibre(NamedTuple):
    """A stress at one height."""

    y: Amount
    stress: Amount


class Jump(NamedTuple):
    """τ on both sides of a height at which the width changes."""

    y: Amount
    below: Amount
    above: Amount
    flow: Amount  # the same on both sides


class Flange(NamedTuple):
    """z runs from where the flow is zero (a free edge, or a box's centre line) to the web."""

    reach: Amount
    flow: Amount
    peak_flow: Amount
    peak_tau: Amount


class SectionStress(NamedTuple):
    """The stresses over the cross-section on one side of a place."""

    place: str
    segment: Segment  # a tapered one has the section of this place
    section: Properties
    forces: dict[str, Amount]
    sigma: Amount
    top: Fibre
    bottom: Fibre
    neutral_axis: Amount | None  # None where M is zero
    shear: list[Band]
    shear_peaks: list[Fibre]  # several only if the winner depends on the symbols, or they tie
    jumps: list[Jump]
    flange: Flange | None


class Stresses(NamedTuple):
    """The stresses at a place, and the names that y and z have in their formulas."""

    height_variable: str
    flange_variable: str
    sides: list[SectionStress]  # one, unless the forces jump at the place


class _LoadedSection(NamedTuple):
    """The cross-section on one side of a place, with the forces on it."""

    label: str
    segment: Segment
    section: Section
    forces: SectionForces


def stresses(solution: Solution, place: Place, order: Order) -> Stresses:
    model = solution.model
    height, across = model.symbols.variable("y", "eta"), model.symbols.variable("z", "zeta")
    sides = [_over_section(model, loaded, height, across) for loaded in _loaded_sections(solution, place, order)]
    if not sides:
        raise ModelError(
            Message(
                'The segment at {place} has no section. Add one, as in [sections] R = {{ shape = "rectangle", '
                'b = "b", h = "h" }}, and give the segment section = "R".',
                place=place.label,
            )
        )
    first, *others = sides
    if all(_alike(first, other) for other in others):
        sides = [first._replace(place=place.label)]
    return Stresses(height, across, sides)


def _loaded_sections(solution: Solution, place: Place, order: Order) -> list[_LoadedSection]:
    """On each side of the place whose segment has a section."""
    found = []
    for side in section_sides(solution.model, place):
        assert isinstance(side.where, Spot)
        segment = side.where.segment
        if segment.section:
            N, V, M = Question(solution, order, [Asked(side, quantity) for quantity in SECTION_FORCES]).results
            forces = SectionForces(N.value, V.value, M.value)
            section = _section_at(solution.model, side.where, place)
            there = replace(segment, section=section) if segment.tapered else segment
            found.append(_LoadedSection(side.label, there, section, forces))
    return found


def _section_at(model: Model, spot: Spot, place: Place) -> Section:
    segment = spot.segment
    assert segment.section
    if section_vanishes_at(model, segment, spot.s):
        raise ModelError(
            Message(
                "The section of {segment} shrinks to nothing at {place}, so it has no stresses. "
                "Ask at a point inside, such as {segment}@mid.",
                segment=segment.name,
                place=place.label,
            )
        )
    return section_at(model, segment.section, spot.s) if segment.tapered else segment.section


def _alike(first: SectionStress, other: SectionStress) -> bool:
    if other.section != first.section:
        return False
    return all(cancels([other.forces[name].number, -first.forces[name].number]) for name in SECTION_FORCES)


def _over_section(model: Model, loaded: _LoadedSection, height: str, across: str) -> SectionStress:
    label, segment, section, forces = loaded
    y = model.ring.symbol(height)
    mean, gradient = forces.N / section.area, forces.M / section.inertia

    def normal_stress(at: Number) -> Amount:
        if not gradient:
            return Amount(mean, STRESS)
        return Amount(-at * gradient + mean, STRESS)

    return SectionStress(
        place=label,
        segment=segment,
        section=_properties(section),
        forces={name: amount_of(name, forces.component(name)) for name in SECTION_FORCES},
        sigma=normal_stress(y),
        top=Fibre(Amount(section.above, LENGTH), normal_stress(section.above)),
        bottom=Fibre(Amount(-section.below, LENGTH), normal_stress(-section.below)),
        neutral_axis=Amount(mean / gradient, LENGTH) if forces.M else None,
        shear=[
            Band(Amount(band.bottom, LENGTH), Amount(band.top, LENGTH), Amount(band.tau * forces.V, STRESS))
            for band in unit_bands(model, section, y)
        ],
        shear_peaks=[
            Fibre(Amount(peak.y, LENGTH), Amount(forces.V * peak.tau, STRESS))
            for peak in unit_peaks(model, section, segment)
        ],
        jumps=_jumps(section, forces.V),
        flange=_flange(section, forces.V, model.ring.symbol(across)),
    )


def _properties(section: Section) -> Properties:
    return Properties(
        shape=section.shape,
        area=Amount(section.area, AREA),
        centroid=Amount(section.below, LENGTH),
        inertia=Amount(section.inertia, INERTIA),
        modulus_top=Amount(section.inertia / section.above, _MODULUS),
        modulus_bottom=Amount(section.inertia / section.below, _MODULUS),
        shear_area=Amount(section.shear_area, AREA),
    )


def _jumps(section: Section, V: Number) -> list[Jump]:
    jumps = []
    for lower, upper in pairwise(section.layers):
        if lower.width != upper.width:
            flow = V * upper.moment_below / section.inertia
            below, above = Amount(flow / lower.width, STRESS), Amount(flow / upper.width, STRESS)
            jumps.append(Jump(Amount(upper.bottom, LENGTH), below, above, Amount(flow, PER_LENGTH)))
    return jumps


def _flange(section: Section, V: Number, z: Number) -> Flange | None:
    """The flow along the top flange, which grows evenly with z."""
    if "tf" not in section.sizes:
        return None
    b, tf, tw = section.sizes["b"], section.sizes["tf"], section.sizes["tw"]
    if section.shape == "box":
        reach = b / 2 - tw
    else:
        reach = b / 2 - tw / 2
    rate = V * tf * (section.above - tf / 2) / section.inertia
    return Flange(
        reach=Amount(reach, LENGTH),
        flow=Amount(z * rate, PER_LENGTH),
        peak_flow=Amount(rate * reach, PER_LENGTH),
        peak_tau=Amount(rate * reach / tf, STRESS),
    )
