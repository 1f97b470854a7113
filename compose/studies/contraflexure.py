"""The points of contraflexure: where the bending moment passes, or jumps, to the other side of the beam."""

from collections.abc import Iterator
from itertools import zip_longest

from compose.algebra.exact import rational
from compose.algebra.functions import plain_sign
from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.model.plane import Axes
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.model.units import LENGTH
from compose.studies.amount import Amount
from compose.studies.candidates import Location
from compose.studies.extremes import location_of
from compose.studies.laws import Stretch
from compose.studies.roots import sign_changes

# How far inside an end the sign of M is read, as a share of the stretch.
_ROUNDED_STEP = 1e-4  # far enough for M to rise above rounding
_EXACT_STEP = rational(2.0**-12)  # about as far, as a short fraction


def contraflexure(model: Model, order: Order, along: dict[Segment, list[Stretch]]) -> list[Location]:
    found: list[Location] = []
    for parts in along.values():
        found += _inside_segment(order, parts)
    for node, segments in model.incident.items():
        beams = [segment for segment in segments if not segment.bar]
        if len(beams) != 2:
            continue
        first, second = beams
        end = first.end_at(node)
        if not _in_line(end.axes, second.end_at(node).axes):
            continue
        # Looking away from the node, the two beams have their left on opposite sides.
        if _side_leaving(order, along[first], node) * _side_leaving(order, along[second], node) > 0:
            found.append(Location(first, Amount(end.s, LENGTH)))
    return found


def _inside_segment(order: Order, parts: list[Stretch]) -> Iterator[Location]:
    for stretch, following in zip_longest(parts, parts[1:]):
        for root in sign_changes(order, stretch.laws["M"], stretch.a, stretch.b):
            yield location_of(stretch, root)
        if following and _sign_at_end(order, stretch) * _sign_at_start(order, following) < 0:
            yield Location(stretch.segment, Amount(stretch.b, LENGTH))


def _in_line(first: Axes, second: Axes) -> bool:
    return cancels([first.cos * second.sin, -first.sin * second.cos])


def _side_leaving(order: Order, parts: list[Stretch], node: Node) -> int:
    """The sign that M would have next to a node, if the segment's s ran away from there."""
    first, last = parts[0], parts[-1]
    if node is first.segment.start:
        return _sign_at_start(order, first)
    return -_sign_at_end(order, last)


def _sign_at_start(order: Order, stretch: Stretch) -> int:
    return _sign_inside(order, stretch, stretch.a, inward=stretch.b - stretch.a) or 0


def _sign_at_end(order: Order, stretch: Stretch) -> int:
    return _sign_inside(order, stretch, stretch.b, inward=stretch.a - stretch.b) or 0


def _sign_inside(order: Order, stretch: Stretch, end: Number, inward: Number) -> int | None:
    """Of M just inside one end: by its value there, or else its slope, or else its value a short step further in."""
    moment = stretch.laws["M"]
    if moment.model.numeric:
        return plain_sign(moment.at(end + _ROUNDED_STEP * inward))
    value = moment.at(end)
    if value:
        return order.best_sign(value)
    slope = stretch.slopes["M"].at(end)
    if slope:
        return order.best_sign(slope * inward)
    return order.best_sign(moment.at(end + _EXACT_STEP * inward))
