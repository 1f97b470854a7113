"""Jourawski's shear stress τ = V·S/(I·b) over the height y of a section, under V = 1."""

from collections.abc import Iterator
from typing import NamedTuple

from catalog.sections import Layer, Section, round_first_moment
from compose.algebra.exact import rational
from compose.algebra.functions import sqrt
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.model.tapers import section_at, section_with
from compose.model.units import LENGTH, STRESS
from compose.studies.amount import Amount
from compose.studies.candidates import Candidate, Entry, Location, winners

_PARTS, _SAMPLED = 100, (1, 50, 99)  # shares of a taper, clear of an end where it may vanish


class UnitBand(NamedTuple):
    """The heights between which τ has one formula."""

    bottom: Number
    top: Number
    tau: Number


class UnitPeak(NamedTuple):
    """A height at which τ is greatest."""

    y: Number
    tau: Number


def unit_bands(model: Model, section: Section, y: Number) -> list[UnitBand]:
    """From the bottom up, with τ as a formula in the symbol `y`."""
    if section.layers:
        return [UnitBand(layer.bottom, layer.top, _in_layer(section, layer, y)) for layer in section.layers]
    radius, inertia = section.above, section.inertia
    outer = radius**2 - y**2  # the square of half the chord
    solid = outer / (3 * inertia)
    if section.shape == "circle":
        return [UnitBand(-radius, radius, solid)]
    bore = radius - section.sizes["t"]
    exact_bore = rational(bore) if model.numeric else bore
    inner = exact_bore**2 - y**2
    through_walls = (outer + sqrt(model.ring, outer) * sqrt(model.ring, inner) + inner) / (3 * inertia)
    return [UnitBand(-radius, -bore, solid), UnitBand(-bore, bore, through_walls), UnitBand(bore, radius, solid)]


def unit_peaks(model: Model, section: Section, segment: Segment) -> list[UnitPeak]:
    """Several only if they tie, or the winner depends on the symbols."""
    if not section.layers:
        return [UnitPeak(model.zero, round_first_moment(section.sizes) / (section.inertia * _round_width(section)))]
    entries = []
    for layer in section.layers:
        for y, certain in _nearest_the_centroid(model.order, section, layer, model.zero):
            tau = Amount(_in_layer(section, layer, y), STRESS)
            height = Location(segment, Amount(y, LENGTH), certain=certain)
            entries.append(Entry(Candidate(tau, (height,))))
    peaks = []
    for winner in winners(model.order, entries):
        for height in winner.places:
            assert height.s and winner.value
            peaks.append(UnitPeak(height.s.number, winner.value.number))
    return peaks


def unit_peaks_along(model: Model, section: Section, segment: Segment) -> list[Number]:
    """Of a tapered section, as formulas in s: τ at each height at which it peaks near either end or in the middle."""
    exact = section_with(section, rational)
    if not section.layers:
        return [round_first_moment(exact.sizes) / (exact.inertia * _round_width(exact))]
    found: dict[Number, None] = {}
    for share in _SAMPLED:
        there = section_at(model, section, segment.length * share / _PARTS)
        for peak in unit_peaks(model, there, segment):
            for layer, law in zip(there.layers, exact.layers):
                for y, height in ((model.zero, 0), (layer.bottom, law.bottom), (layer.top, law.top)):
                    if y == peak.y and _in_layer(there, layer, y) == peak.tau:
                        found[_in_layer(exact, law, height)] = None
    return list(found)


def width_at(order: Order, section: Section, y: Number) -> Number:
    """Of the chord at a peak of τ. Where the symbols leave its layer open, it is the lowest that may hold it."""
    if not section.layers:
        return _round_width(section)
    return next(layer.width for layer in section.layers if order.best_sign(layer.top - y) != -1)


def _in_layer(section: Section, layer: Layer, y: Number) -> Number:
    return layer.first_moment(y) / (section.inertia * layer.width)


def _round_width(section: Section) -> Number:
    """Of the material along the diameter."""
    if section.shape == "tube":
        return 2 * section.sizes["t"]
    return section.sizes["d"]


def _nearest_the_centroid(order: Order, section: Section, layer: Layer, zero: Number) -> Iterator[tuple[Number, bool]]:
    """Each height at which a layer's τ may be greatest, and whether it surely lies in the layer.

    S grows towards the centroid. The section's two outer fibres are left out, for τ is zero there.
    """
    bottom, top = order.best_sign(layer.bottom), order.best_sign(layer.top)
    if bottom != -1 and layer is not section.layers[0]:
        yield layer.bottom, True
    if top != 1 and layer is not section.layers[-1]:
        yield layer.top, True
    if bottom in (-1, None) and top in (1, None):
        yield zero, bottom == -1 and top == 1
