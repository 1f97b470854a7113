"""Divides a segment into parts, and finds on them the places and the loads of the whole."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from compose.algebra.calculus import S, at, shifted
from compose.algebra.exact import rational
from compose.algebra.linear import minus
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.errors import Path
from compose.model.divisions import Division
from compose.model.joints import RIGID_JOINT
from compose.model.loads import Law, SpanLoad
from compose.model.places import compare, same
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.model.tapers import part_of_segment


def piece_name(start: Node, end: Node) -> str:
    if len(start.name.rstrip("'")) == len(end.name.rstrip("'")) == 1:
        return start.name + end.name
    return f"{start.name}-{end.name}"


def parts_between(model: Model, segment: Segment, nodes: Sequence[Node], stations: Sequence[Number]) -> list[Segment]:
    """From each node to the next, rigidly joined and named after the two. The segment's own joints stay at its ends."""
    parts = []
    for (start, end), (a, b) in zip(pairwise(nodes), pairwise(stations)):
        part = part_of_segment(model, segment, a, b)
        part = replace(part, name=piece_name(start, end), start=start, end=end, bar=False)
        if start is not segment.start:
            part = replace(part, start_joint=RIGID_JOINT)
        if end is not segment.end:
            part = replace(part, end_joint=RIGID_JOINT)
        parts.append(part)
    return parts


def law_from(model: Model, law: Law, origin: Number, sense: int) -> Law:
    """The same law, with s measured from `origin`: onwards if `sense` is +1, and else backwards."""
    coefficients = tuple(shifted(law.coefficients, origin, sense))
    if not law.curve:
        return Law(coefficients)
    if model.numeric:
        origin = rational(origin)
    return Law(coefficients, at(law.curve, origin + sense * model.ring.symbol(S)))


def on_a_part(order: Order, division: Division, s: Number, side: int, path: Path = ()) -> Spot:
    """The point at `s` of the whole. Where two parts meet, it is on the later one if `side` is +1."""
    whole, parts = division.whole, division.parts
    if same(order, s, whole.length):
        return parts[-1].end_at(whole.end)
    if not s:
        return parts[0].end_at(whole.start)
    first, last = 0, len(parts) - 1  # the parts that may hold it, which each comparison halves
    while first < last:
        middle = (first + last) // 2
        node, station, _ = division.inner[middle]
        if same(order, s, station.s):
            return parts[middle + 1 if side > 0 else middle].end_at(node)
        if compare(order, whole, s, station.s, path) < 0:
            last = middle
        else:
            first = middle + 1
    return Spot(parts[first], minus(s, division.inner[first - 1].spot.s) if first else s)


def loads_on_parts(model: Model, division: Division, load: SpanLoad, path: Path = ()) -> Iterator[SpanLoad]:
    """What each part carries of a load that is spread on the whole."""
    first, last = (on_a_part(model.order, division, s, side, path) for s, side in ((load.a, 1), (load.b, -1)))
    loaded = slice(division.parts.index(first.segment), division.parts.index(last.segment) + 1)
    for part, origin in zip(division.parts[loaded], division.stations[loaded]):
        a = first.s if part is first.segment else model.zero
        b = last.s if part is last.segment else part.length
        yield load._replace(segment=part, a=a, b=b, law=law_from(model, load.law, origin, 1))
