"""Navier's normal stress and Jourawski's shear stress. y runs from the centroid towards the +n side."""

from itertools import pairwise
from typing import NamedTuple

from catalog.sections import Section, round_first_moment
from compose.algebra.exact import rational
from compose.algebra.functions import sqrt
from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.question.results import Question
from compose.engine.solution import Solution
from compose.errors import ModelError
from compose.model.forces import SECTION_FORCES
from compose.model.places import label_of
from compose.model.segments import Asked, Node, Place, Segment, Spot
from compose.model.structure import Model
from compose.model.units import LENGTH, PER_LENGTH, STRESS, Dimension
from compose.studies.amount import Amount, amount_of
from compose.studies.extremes import Candidate, Extremes, Location, extremes, winners
from compose.studies.laws import Profiles, Stretch
from compose.studies.profile import Profile


class Properties(NamedTuple):
    shape: str
    area: Amount
    centroid: Amount  # above the bottom fibre
    inertia: Amount
    modulus_top: Amount
    modulus_bottom: Amount
    shear_area: Amount


class Band(NamedTuple):
    bottom: Amount
    top: Amount
    tau: Amount


class Fibre(NamedTuple):
    y: Amount
    stress: Amount


class Jump(NamedTuple):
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
    place: str
    segment: Segment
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
    height_variable: str
    flange_variable: str
    sides: list[SectionStress]  # one, unless the forces jump at the place


def stresses(solution: Solution, place: Place, order: Order) -> Stresses:
    model, where = solution.model, place.where
    if isinstance(where, Node):
        spots = [Place(label_of(s.end_at(where)), s.end_at(where)) for s in model.incident[where]]
    elif place.side or where.node:
        spots = [place]
    else:
        spots = [Place(place.label + mark, where, side) for mark, side in (("-", -1), ("+", 1))]
    names = model.symbols.variable("y", "eta"), model.symbols.variable("z", "zeta")
    found = []
    for spot in spots:
        assert isinstance(spot.where, Spot)
        if spot.where.segment.section:
            forces = {
                r.quantity: r.value for r in Question(solution, order, [Asked(spot, q) for q in SECTION_FORCES]).results
            }
            found.append(_over_section(model, spot.label, spot.where.segment, forces, *names))
    if not found:
        raise ModelError(
            f"The segment at {place.label} has no section. Add one, as in [sections] R = {{ shape = "
            '"rectangle", b = "b", h = "h" }, and give the segment section = "R".'
        )
    first = found[0]
    if all(
        other.section == first.section
        and all(cancels([other.forces[q].number, -first.forces[q].number]) for q in SECTION_FORCES)
        for other in found[1:]
    ):
        found = [first._replace(place=place.label)]
    return Stresses(*names, found)


def _properties(section: Section) -> Properties:
    area, volume = Dimension(2, 0), Dimension(3, 0)
    return Properties(
        section.shape,
        Amount(section.area, area),
        Amount(section.below, LENGTH),
        Amount(section.inertia, Dimension(4, 0)),
        Amount(section.inertia / section.above, volume),
        Amount(section.inertia / section.below, volume),
        Amount(section.shear_area, area),
    )


def _over_section(
    model: Model, label: str, segment: Segment, forces: dict[str, Number], height: str, across: str
) -> SectionStress:
    section = segment.section
    assert section
    N, V, M = forces.values()
    mean, gradient, y = N / section.area, M / section.inertia, model.ring.symbol(height)
    top, bottom = (
        Fibre(Amount(at, LENGTH), Amount(mean - gradient * at, STRESS)) for at in (section.above, -section.below)
    )
    bands = [
        Band(Amount(low, LENGTH), Amount(high, LENGTH), Amount(tau * V, STRESS))
        for low, high, tau in _unit_shear(model, section, y)
    ]
    peaks = [Fibre(Amount(at, LENGTH), Amount(V * tau, STRESS)) for at, tau in _unit_peaks(model, section, segment)]
    jumps = [
        Jump(
            Amount(upper.bottom, LENGTH),
            Amount(flow / lower.width, STRESS),
            Amount(flow / upper.width, STRESS),
            Amount(flow, PER_LENGTH),
        )
        for lower, upper in pairwise(section.layers)
        if lower.width != upper.width
        for flow in [V * upper.moment_below / section.inertia]
    ]
    return SectionStress(
        label,
        segment,
        _properties(section),
        {q: amount_of(q, x) for q, x in forces.items()},
        Amount(y * -gradient + mean if gradient else mean, STRESS),
        top,
        bottom,
        Amount(mean / gradient, LENGTH) if M else None,
        bands,
        peaks,
        jumps,
        _flange(section, V, model.ring.symbol(across)),
    )


def _unit_shear(model: Model, section: Section, y: Number) -> list[tuple[Number, Number, Number]]:
    """τ = S/(I·b) under V = 1, band by band."""
    inertia = section.inertia
    if section.layers:
        return [(layer.bottom, layer.top, layer.first_moment(y) / (inertia * layer.width)) for layer in section.layers]
    radius = section.above
    outer = radius**2 - y**2
    if section.shape == "circle":
        return [(-radius, radius, outer / (3 * inertia))]
    bore = radius - section.sizes["t"]
    inner = (rational(bore) if model.numeric else bore) ** 2 - y**2
    through_walls = outer + sqrt(model.ring, outer) * sqrt(model.ring, inner) + inner
    return [
        (-radius, -bore, outer / (3 * inertia)),
        (-bore, bore, through_walls / (3 * inertia)),
        (bore, radius, outer / (3 * inertia)),
    ]


def _unit_peaks(model: Model, section: Section, segment: Segment) -> list[tuple[Number, Number]]:
    """(y, τ) under V = 1. In each layer τ is greatest at the point nearest the centroid."""
    zero, order = model.zero, model.order
    if not section.layers:
        width = 2 * section.sizes["t"] if section.shape == "tube" else section.sizes["d"]
        return [(zero, round_first_moment(section.sizes) / (section.inertia * width))]
    listed = []
    for layer in section.layers:
        low, high = order.best_sign(layer.bottom), order.best_sign(layer.top)
        points = [(layer.bottom, True)] if low != -1 and layer is not section.layers[0] else []
        points += [(layer.top, True)] if high != 1 and layer is not section.layers[-1] else []
        points += [(zero, low == -1 and high == 1)] if low not in (0, 1) and high not in (0, -1) else []
        listed += [
            (
                1,
                Candidate(
                    Amount(layer.first_moment(y) / (section.inertia * layer.width), STRESS),
                    (Location(segment, Amount(y, LENGTH), certain=certain),),
                ),
            )
            for y, certain in points
        ]
    return [
        (place.s.number, c.value.number) for _, c in winners(order, listed) for place in c.places if c.value and place.s
    ]


def _flange(section: Section, V: Number, z: Number) -> Flange | None:
    if "tf" not in section.sizes:
        return None
    b, tf, tw = (section.sizes[key] for key in ("b", "tf", "tw"))
    reach = b / 2 - (tw if section.shape == "box" else tw / 2)
    rate = V * tf * (section.above - tf / 2) / section.inertia
    return Flange(
        Amount(reach, LENGTH),
        Amount(z * rate, PER_LENGTH),
        Amount(rate * reach, PER_LENGTH),
        Amount(rate * reach / tf, STRESS),
    )


def stress_extremes(model: Model, section: Section, parts: list[Stretch]) -> dict[str, Extremes]:
    """Along a segment: σ in its two outer fibres, and τ where the section has its peak."""

    def weighted(laws: Profiles, weight: dict[str, Number]) -> Profile:
        return sum((laws[name] * factor for name, factor in weight.items()), Profile(model))

    def along(weights: list[dict[str, Number]]) -> Extremes:
        listed = [(part, weighted(part.laws, w), weighted(part.slopes, w)) for w in weights for part in parts]
        return extremes(model.order, listed, STRESS)

    fibres = [{"N": 1 / section.area, "M": -y / section.inertia} for y in (section.above, -section.below)]
    return {
        "sigma": along(fibres),
        "tau": along([{"V": tau} for _, tau in _unit_peaks(model, section, parts[0].segment)]),
    }
