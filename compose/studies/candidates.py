"""Candidates for an extreme value, and the contest between them. With symbols it may have several winners."""

from collections.abc import Iterable
from typing import NamedTuple

from compose.algebra.evaluate import to_float
from compose.algebra.functions import plain_sign
from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.model.segments import Segment
from compose.studies.amount import Amount

GREATEST, LEAST = 1, -1  # what is sought, as the sign that makes it the greatest
MAX_RIVALS = 12  # undecided candidates that each new one is still compared with
_RECENT_PLACES = 8  # places arrive in order along the structure, so a repeat is among the last few
_ROUNDING = 1e-12  # two values at roots that were found numerically agree only this closely


class Location(NamedTuple):
    """A point of a segment, or a stretch of it."""

    segment: Segment
    s: Amount | None  # None: a root of `equation` that has no closed form
    until: Amount | None = None  # the end of a stretch on which the value is constant
    certain: bool = True  # False: only if it falls in `within`
    equation: Amount | None = None
    within: tuple[Amount, Amount] | None = None


class Candidate(NamedTuple):
    """A value, with the places that have it."""

    value: Amount | None  # None at a root that has no closed form
    places: tuple[Location, ...]

    @property
    def is_certain(self) -> bool:
        """Whether the law is sure to reach this value."""
        return any(place.certain for place in self.places)

    @property
    def is_zero(self) -> bool:
        return self.value is not None and not self.value.number


class Entry(NamedTuple):
    """A candidate in a contest. Its score is its value times `sought`."""

    candidate: Candidate
    sought: int = GREATEST


def winners(order: Order, entries: Iterable[Entry]) -> list[Candidate]:
    """Those whose score no other is known to beat. Equal values become one candidate with several places."""
    kept: list[Entry] = []
    for entry in entries:
        _enter(order, kept, entry)
    return [entry.candidate for entry in kept]


def _enter(order: Order, kept: list[Entry], new: Entry) -> None:
    """Sets a new entry against those kept so far. Only a candidate that is certain can put another out."""
    beaten = []
    for i, old in enumerate(kept[:MAX_RIVALS]):
        lead = _lead(order, new, old)
        if lead == 0 and (new.sought == old.sought or new.candidate.is_zero):
            places = _joined(old.candidate.places, new.candidate.places)
            kept[i] = Entry(Candidate(old.candidate.value, places), old.sought)
            break
        if lead == -1 and old.candidate.is_certain:
            break
        if lead == 1 and new.candidate.is_certain:
            beaten.append(i)
    else:
        kept.append(new)
    for i in reversed(beaten):
        del kept[i]


def _lead(order: Order, new: Entry, old: Entry) -> int | None:
    """The sign of the new score less the old. None if it is open."""
    first, second = new.candidate.value, old.candidate.value
    if first is None or second is None:
        return None
    a, b = new.sought * first.number, old.sought * second.number
    if cancels([a, -b]):
        return 0
    if (first.rounded or second.rounded) and _agree_to_rounding(order, a, b):
        return 0
    if symbols_of(a) or symbols_of(b):
        return order.best_sign(a - b)
    return plain_sign(a - b)


def _agree_to_rounding(order: Order, a: Number, b: Number) -> bool:
    if not b:
        return False
    ratio = to_float(a / b, order.values)
    return ratio is not None and abs(ratio - 1) < _ROUNDING


def _joined(old: tuple[Location, ...], new: tuple[Location, ...]) -> tuple[Location, ...]:
    """A place that begins where the last one ends only lengthens it."""
    places = list(old)
    for place in new:
        last = places[-1]
        end_of_last = last.until or last.s
        if last.segment is place.segment and place.s is not None and place.s == end_of_last:
            places[-1] = last._replace(until=place.until or last.until)
        elif place not in places[-_RECENT_PLACES:]:
            places.append(place)
    return tuple(places)
