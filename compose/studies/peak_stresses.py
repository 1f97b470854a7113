"""The greatest and least stresses along a segment."""

from catalog.sections import Section
from compose.algebra.number import Number
from compose.model.structure import Model
from compose.model.units import STRESS
from compose.studies.extremes import Extremes, LawPart, extremes
from compose.studies.jourawski import unit_peaks
from compose.studies.laws import Stretch
from compose.studies.profile import Profile

PerUnitForce = dict[str, Number]  # the stress in one fibre under N = 1, V = 1 or M = 1


def normal_stress_extremes(model: Model, section: Section, parts: list[Stretch]) -> Extremes:
    """σ = N/A − M·y/I, in the two outer fibres."""
    fibres = [{"N": 1 / section.area, "M": -y / section.inertia} for y in (section.above, -section.below)]
    return _in_fibres(model, fibres, parts)


def shear_stress_extremes(model: Model, section: Section, parts: list[Stretch]) -> Extremes:
    """τ at the height where the section has its peak."""
    fibres = [{"V": peak.tau} for peak in unit_peaks(model, section, parts[0].segment)]
    return _in_fibres(model, fibres, parts)


def _in_fibres(model: Model, fibres: list[PerUnitForce], parts: list[Stretch]) -> Extremes:
    stresses = [_stress_on(model, stretch, fibre) for fibre in fibres for stretch in parts]
    return extremes(model.order, stresses, STRESS)


def _stress_on(model: Model, stretch: Stretch, fibre: PerUnitForce) -> LawPart:
    stress = slope = Profile(model)
    for force, factor in fibre.items():
        stress += stretch.laws[force] * factor
        slope += stretch.slopes[force] * factor
    return LawPart(stretch, stress, slope)
