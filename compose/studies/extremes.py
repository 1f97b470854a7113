"""The greatest and least values of a law, and the points of contraflexure."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.evaluate import to_float
from compose.algebra.exact import rational
from compose.algebra.functions import plain_sign
from compose.algebra.linear import cancels
from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.model.segments import Segment
from compose.model.units import LENGTH, Dimension
from compose.studies.amount import Amount
from compose.studies.laws import Stretch
from compose.studies.profile import Profile
from compose.studies.roots import Root, sign_changes

_MAX_RIVALS = 12  # undecided candidates that each new one is still compared with


class Location(NamedTuple):
    segment: Segment
    s: Amount | None  # None: a root of `equation` that has no closed form
    until: Amount | None = None  # the end of a stretch on which the value is constant
    certain: bool = True  # False: only if it falls in `within`
    equation: Amount | None = None
    within: tuple[Amount, Amount] | None = None


class Candidate(NamedTuple):
    value: Amount | None
    places: tuple[Location, ...]


class Extremes(NamedTuple):
    """One candidate each, unless the winner depends on the symbols."""

    max: list[Candidate]
    min: list[Candidate]


def _location(stretch: Stretch, root: Root) -> Location:
    s = None if root.s is None else Amount(root.s, LENGTH, root.rounded)
    settled = root.certain and s is not None
    within = None if settled else (Amount(stretch.a, LENGTH), Amount(stretch.b, LENGTH))
    equation = None if root.equation is None else Amount(root.equation, None)
    return Location(stretch.segment, s, None, root.certain, equation, within)


def extremes(order: Order, parts: Iterable[tuple[Stretch, Profile, Profile]], dimension: Dimension) -> Extremes:
    """Each part is a stretch, the law on it and the law's slope."""
    found: dict[int, list[Candidate]] = {1: [], -1: []}
    beaten: dict[int, list[Amount | None]] = {1: [], -1: []}
    for stretch, law, slope in parts:
        a, b = (Amount(s, LENGTH) for s in (stretch.a, stretch.b))
        ends = [(a, None), (b, None)] if slope else [(a, b)]
        listed = [
            (0, Candidate(Amount(law.at(s.number), dimension), (Location(stretch.segment, s, until),)))
            for s, until in ends
        ]
        roots = sign_changes(order, slope, stretch.a, stretch.b)
        for root in roots:
            value = None if root.s is None else Amount(law.at(root.s), dimension, root.rounded)
            listed.append((_bulge(order, slope, root), Candidate(value, (_location(stretch, root),))))
        # A lone peak beats both ends of its stretch, even where their formulas cannot be compared.
        if len(roots) == 1 and roots[0].certain and (peak := listed[-1][0]) and symbols_of(roots[0].s):
            beaten[peak] += [end.value for _, end in listed[:-1]]
        for side, candidates in found.items():
            candidates += [candidate for bulge, candidate in listed if bulge != -side]
    for side, values in beaten.items():
        found[side] = [c for c in found[side] if c.value not in values[-_MAX_RIVALS:]] or found[side]
    return Extremes(*([c for _, c in winners(order, [(side, c) for c in found[side]])] for side in (1, -1)))


def _bulge(order: Order, slope: Profile, root: Root) -> int:
    """+1 at a local maximum, −1 at a minimum, 0 if that is open."""
    if root.s is None or slope.curve:
        return 0
    return -(order.best_sign(slope.polynomial_slope().at(root.s)) or 0)


def largest(order: Order, all_found: Iterable[Extremes]) -> list[Candidate]:
    """In size, whatever the sign."""
    signed = [(side, c) for found in all_found for side, listed in zip((1, -1), found) for c in listed]
    found = list(dict.fromkeys(candidate for _, candidate in winners(order, signed)))
    return [c for c in found if c.value is None or c.value.number] or found


def winners(order: Order, candidates: list[tuple[int, Candidate]]) -> list[tuple[int, Candidate]]:
    """Those whose value times their sign no other is known to beat."""
    kept: list[tuple[int, Candidate]] = []
    for side, new in candidates:
        beaten = []
        for i, (other_side, old) in enumerate(kept[:_MAX_RIVALS]):
            if new.value is None or old.value is None:
                continue
            sign = _compare(order, new.value, old.value, side, other_side)
            if sign == 0 and (side == other_side or not new.value.number):
                kept[i] = other_side, Candidate(old.value, _joined(old.places, new.places))
                break
            if sign == -1 and _is_certain(old):
                break
            if sign == 1 and _is_certain(new):
                beaten.append(i)
        else:
            kept.append((side, new))
        kept = [item for i, item in enumerate(kept) if i not in beaten]
    return kept


def _is_certain(candidate: Candidate) -> bool:
    return any(place.certain for place in candidate.places)


def _compare(order: Order, first: Amount, second: Amount, side: int, other_side: int) -> int | None:
    a, b = side * first.number, other_side * second.number
    if cancels([a, -b]):
        return 0
    # Two roots found numerically agree only to rounding.
    if (first.rounded or second.rounded) and b and abs((to_float(a / b, order.values) or 0) - 1) < 1e-12:
        return 0
    return order.best_sign(a - b) if symbols_of(a) or symbols_of(b) else plain_sign(a - b)


def _joined(old: tuple[Location, ...], new: tuple[Location, ...]) -> tuple[Location, ...]:
    places = list(old)
    for place in new:
        last = places[-1]
        if last.segment is place.segment and place.s and (last.until or last.s) == place.s:
            places[-1] = last._replace(until=place.until or last.until)
        elif place not in places[-8:]:
            places.append(place)
    return tuple(places)


def contraflexure(order: Order, along: dict[Segment, list[Stretch]]) -> Iterator[Location]:
    """Where the bending moment passes, or jumps, to the other side of the beam."""
    for segment, parts in along.items():
        for stretch, following in pairwise([*parts, None]):
            assert stretch
            for root in sign_changes(order, stretch.laws["M"], stretch.a, stretch.b):
                yield _location(stretch, root)
            if following and _side(order, stretch, True) * _side(order, following, False) < 0:
                yield Location(segment, Amount(stretch.b, LENGTH))
    model = next(iter(along.values()))[0].laws["M"].model
    for node, segments in model.incident.items():
        beams = [segment for segment in segments if not segment.bar]
        axes = [beam.end_at(node).axes for beam in beams]
        if len(beams) == 2 and cancels([axes[0].cos * axes[1].sin, -axes[0].sin * axes[1].cos]):
            ends = [segment.end is node for segment in beams]
            first, second = (_side(order, along[s][-at_end], at_end) for s, at_end in zip(beams, ends))
            # Two segments that both end here count sagging on opposite sides.
            if first * second * (-1 if ends[0] == ends[1] else 1) < 0:
                yield Location(beams[0], Amount(beams[0].end_at(node).s, LENGTH))


def _side(order: Order, stretch: Stretch, at_end: bool) -> int:
    """The sign of M just inside one end; 0 if it is zero there or open."""
    law, s = stretch.laws["M"], stretch.b if at_end else stretch.a
    inward = (stretch.a - stretch.b) if at_end else (stretch.b - stretch.a)
    if law.model.numeric:
        return plain_sign(law.at(s + 1e-4 * inward)) or 0
    if value := law.at(s):
        return order.best_sign(value) or 0
    if value := stretch.slopes["M"].at(s):
        return order.best_sign(value * inward) or 0
    return order.best_sign(law.at(s + inward * rational(2.0**-12))) or 0
