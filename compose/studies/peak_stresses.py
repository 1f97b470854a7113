"""The greatest and least stresses along a segment. On a taper they need not lie where the forces peak."""

from catalog.sections import Section
from compose.algebra.calculus import NoIntegral, varies
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.model.structure import Model
from compose.model.tapers import section_vanishes_at, section_with
from compose.model.units import STRESS
from compose.studies.extremes import Extremes, LawPart, extremes
from compose.studies.jourawski import unit_peaks, unit_peaks_along
from compose.studies.profile import Profile
from compose.studies.stretch import Stretch
from compose.studies.terms import without_small_terms

STRESSES = ("sigma", "tau")
_NEAR_AN_END = (1e-4, 1e-6)  # shares of a stretch
_GROWING = 1.1  # a stress that grows by more between those two points has no bound

PerUnitForce = dict[str, Number]  # the stress in one fibre under N = 1, V = 1 or M = 1


def stress_extremes(model: Model, section: Section, parts: list[Stretch]) -> dict[str, Extremes]:
    """σ = N/A − M·y/I in the two outer fibres, and τ at the height where the section has its peak.

    One that has no bound, because the section vanishes at an end, is left out.
    """
    segment = parts[0].segment
    if varies(section.inertia) or varies(section.area):
        shear = unit_peaks_along(model, section, segment)
        section = section_with(section, rational)
    else:
        shear = [peak.tau for peak in unit_peaks(model, section, segment)]
    normal = [{"N": 1 / section.area, "M": -y / section.inertia} for y in (section.above, -section.below)]
    found = {}
    for name, fibres in zip(STRESSES, (normal, [{"V": tau} for tau in shear])):
        stresses = [_if_bounded(_stress_on(model, stretch, fibre)) for fibre in fibres for stretch in parts]
        if all(stresses):
            found[name] = extremes(model.order, filter(None, stresses), STRESS)
    return found


def _stress_on(model: Model, stretch: Stretch, fibre: PerUnitForce) -> LawPart:
    stress = slope = Profile(model)
    for force, factor in fibre.items():
        if varies(factor):
            changing = Profile.of(model, factor)
            stress += stretch.laws[force] * changing
            slope += stretch.slopes[force] * changing + stretch.laws[force] * changing.slope()
        else:
            factor = model.numbers.working(factor) if stretch.segment.tapered else factor
            stress += stretch.laws[force] * factor
            slope += stretch.slopes[force] * factor
    if not stretch.segment.is_prismatic:
        stress, slope = without_small_terms([stress, slope], [1, stretch.b - stretch.a], stretch.a, stretch.b)
    return LawPart(stretch, stress, slope)


def _if_bounded(part: LawPart) -> LawPart | None:
    """A rounded formula is 0/0 where the section vanishes, so its stretch then stops just short of that end."""
    stretch, law, _ = part
    ends = [stretch.a, stretch.b]
    for index, (s, other) in enumerate([ends[:], ends[::-1]]):
        if not section_vanishes_at(law.model, stretch.segment, s) or law.has_formula and not law.curve:
            continue
        if not law.model.numeric:
            try:
                law.at(s)
            except NoIntegral:
                return None
            continue
        near, nearer = (s + (other - s) * share for share in _NEAR_AN_END)
        if abs(approximate(law.at(nearer))) > _GROWING * abs(approximate(law.at(near))):
            return None
        ends[index] = nearer
    return part._replace(stretch=stretch._replace(a=ends[0], b=ends[1]))
