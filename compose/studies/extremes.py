"""The greatest and least values of a law. They lie at the ends of its stretches, or where its slope changes sign."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.model.units import LENGTH, Dimension
from compose.studies.amount import Amount
from compose.studies.candidates import GREATEST, LEAST, MAX_RIVALS, Candidate, Entry, Location, winners
from compose.studies.laws import Stretch
from compose.studies.profile import Profile
from compose.studies.roots import Root, is_beyond_reach, sign_changes


class Extremes(NamedTuple):
    """One candidate each, unless the winner depends on the symbols."""

    max: list[Candidate]
    min: list[Candidate]


class LawPart(NamedTuple):
    """A law on one stretch."""

    stretch: Stretch
    law: Profile
    slope: Profile


class _Peak(NamedTuple):
    """A point inside a stretch at which the law turns back."""

    root: Root
    candidate: Candidate
    kind: int | None  # GREATEST or LEAST among its neighbours; None if that is open


class _Shortlist(NamedTuple):
    """The points of one stretch at which an extreme may lie."""

    ends: list[Candidate]
    peaks: list[_Peak]

    def candidates(self, sought: int) -> list[Candidate]:
        return self.ends + [peak.candidate for peak in self.peaks if peak.kind in (sought, None)]

    def ends_are_beaten(self, sought: int) -> bool:
        """A lone peak beats both ends of its stretch, even where its symbols keep the formulas from being compared."""
        if len(self.peaks) != 1:
            return False
        root, _, kind = self.peaks[0]
        return kind == sought and root.certain and root.s is not None and bool(symbols_of(root.s))


def extremes(order: Order, parts: Iterable[LawPart], dimension: Dimension | None) -> Extremes:
    shortlists = [_Shortlist(_ends(part, dimension), _peaks(order, part, dimension)) for part in parts]
    return Extremes(max=_best(order, shortlists, GREATEST), min=_best(order, shortlists, LEAST))


def overall(order: Order, all_found: Collection[Extremes]) -> Extremes:
    """Of several segments together."""
    greatest = [Entry(candidate, GREATEST) for found in all_found for candidate in found.max]
    least = [Entry(candidate, LEAST) for found in all_found for candidate in found.min]
    return Extremes(max=winners(order, greatest), min=winners(order, least))


def largest(order: Order, all_found: Iterable[Extremes]) -> list[Candidate]:
    """In size, whatever the sign."""
    entries = []
    for found in all_found:
        entries += [Entry(candidate, GREATEST) for candidate in found.max]
        entries += [Entry(candidate, LEAST) for candidate in found.min]
    distinct = list(dict.fromkeys(winners(order, entries)))
    nonzero = [candidate for candidate in distinct if not candidate.is_zero]
    return nonzero or distinct


def location_of(stretch: Stretch, root: Root) -> Location:
    place = Location(stretch.segment, None, certain=root.certain)
    if root.s is not None:
        place = place._replace(s=Amount(root.s, LENGTH, root.rounded))
    if root.equation is not None:
        place = place._replace(equation=Amount(root.equation, None))
    if root.s is None or not root.certain:
        place = place._replace(within=(Amount(stretch.a, LENGTH), Amount(stretch.b, LENGTH)))
    return place


def _ends(part: LawPart, dimension: Dimension | None) -> list[Candidate]:
    """Both ends, or the whole stretch as one place if the law is constant."""
    stretch, law, slope = part
    a, b = Amount(stretch.a, LENGTH), Amount(stretch.b, LENGTH)
    at_start = Amount(law.at(stretch.a), dimension)
    if not slope:
        return [Candidate(at_start, (Location(stretch.segment, a, until=b),))]
    at_end = Amount(law.at(stretch.b), dimension)
    return [Candidate(at_start, (Location(stretch.segment, a),)), Candidate(at_end, (Location(stretch.segment, b),))]


def _peaks(order: Order, part: LawPart, dimension: Dimension | None) -> list[_Peak]:
    stretch, law, slope = part
    peaks = []
    for root in sign_changes(order, slope, stretch.a, stretch.b):
        value = None
        if root.s is not None and (stretch.segment.is_prismatic or not is_beyond_reach(order, law)):
            value = Amount(law.at(root.s), dimension, root.rounded)
        candidate = Candidate(value, (location_of(stretch, root),))
        peaks.append(_Peak(root, candidate, _kind_of_peak(order, slope, root)))
    return peaks


def _kind_of_peak(order: Order, slope: Profile, root: Root) -> int | None:
    """By the sign of the second derivative."""
    if root.s is None or slope.curve or not slope.has_formula:
        return None
    sign = order.best_sign(slope.polynomial_slope().at(root.s))
    if sign == -1:
        return GREATEST
    if sign == 1:
        return LEAST
    return None


def _best(order: Order, shortlists: list[_Shortlist], sought: int) -> list[Candidate]:
    candidates: list[Candidate] = []
    beaten: list[Amount | None] = []
    for shortlist in shortlists:
        candidates += shortlist.candidates(sought)
        if shortlist.ends_are_beaten(sought):
            beaten += [end.value for end in shortlist.ends]
    beaten = beaten[-MAX_RIVALS:]
    unbeaten = [candidate for candidate in candidates if candidate.value not in beaten]
    return winners(order, [Entry(candidate, sought) for candidate in unbeaten or candidates])
