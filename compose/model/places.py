"""The names of places, and their order along a segment."""

import math
from collections.abc import Iterable, Iterator
from functools import cmp_to_key
from itertools import count
from string import ascii_uppercase

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number, as_float
from compose.algebra.order import Order, as_fact
from compose.algebra.ring import symbols_of
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.curves import Arc
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model
from compose.printing.messages import typed

_MISTAKABLE = "IOXY"  # for a second moment, a zero and the redundants
_MODULI = "EG"  # which the problem states, if it gives a stiffness by its factors


def label_of(where: Where, decimals: bool = False) -> str:
    """The place as a user would type it."""
    if isinstance(where, Node):
        return where.name
    segment, s = where
    if where.node is segment.start:
        return f"{segment.name}@start"
    if where.node is segment.end:
        return f"{segment.name}@end"
    if 2 * s == segment.length:
        return f"{segment.name}@mid"
    degrees = whole_degrees(where)
    if degrees:
        return f"{segment.name}@{degrees}°"
    if decimals and not symbols_of(s):
        s = approximate(s)
    return f"{segment.name}@{typed(s)}"


def whole_degrees(spot: Spot) -> int | None:
    """Its angle from the first node of an arc, if that is a whole number of degrees."""
    shape = spot.segment.shape
    if not isinstance(shape, Arc) or symbols_of(spot.s / shape.radius):
        return None
    degrees = math.degrees(approximate(spot.s / shape.radius))
    return round(degrees) if math.isclose(degrees, round(degrees), rel_tol=1e-12) else None


def spare_letters(model: Model) -> Iterator[str]:
    """For points inside segments: those that name no node and no symbol; then P1, P2, ..."""
    taken = {*model.nodes, *model.symbols.roles, *model.symbols.defined, *_MISTAKABLE}
    if any(segment.factors for segment in model.segments.values()):
        taken.update(_MODULI)
    yield from (letter for letter in ascii_uppercase if letter not in taken)
    yield from (f"P{i}" for i in count(1) if f"P{i}" not in taken)


def open_order(difference: Number, first: str, second: str, path: Path = ()) -> ModelError:
    """The error for a `difference` between two places, whose sign nothing decides."""
    fact = as_fact(difference, "assume")
    small, large = typed(fact.small), typed(fact.large)
    return ModelError(
        Message(
            'The order of {first} and {second} is open. Add assume = ["{small} < {large}"] at the top of the file, '
            'or ["{large} < {small}"] if it is the other way round.',
            first=first,
            second=second,
            small=small,
            large=large,
        ),
        path,
    )


def compare(order: Order, segment: Segment, a: Number, b: Number, path: Path = ()) -> int:
    """The sign of a − b."""
    sign = order.decide(a - b)
    if sign is None:
        raise open_order(b - a, label_of(Spot(segment, a)), label_of(Spot(segment, b)), path)
    return sign


def stations(order: Order, segment: Segment, points: Iterable[Number]) -> list[Number]:
    """The segment's ends and these points on it, in order, each once."""
    start, end = 0 * segment.length, segment.length

    def along_segment(a: Number, b: Number) -> int:
        return compare(order, segment, a, b)

    inner = [s for s in points if s and s is not end and s != end]
    found = [start]
    for s in sorted(inner, key=cmp_to_key(along_segment)):
        if not same(order, s, found[-1]):
            found.append(s)
    return [*found, end]


def same(order: Order, a: Number, b: Number) -> bool:
    """Whether two abscissas are one point."""
    if isinstance(a, float):
        return abs(as_float(a - b)) <= order.tolerance
    return a is b or not a - b
