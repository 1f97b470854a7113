"""A movement of one point that is measured from another."""

from functools import partial
from typing import NamedTuple

from compose.algebra.evaluate import vanishes
from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.errors import UndefinedAtValues
from compose.model.distances import exact_length, float_length
from compose.model.forces import Force
from compose.model.loads import PointLoad
from compose.model.movements import DISTANCE
from compose.model.places import open_order
from compose.model.plane import Offset
from compose.model.segments import Place, Where
from compose.model.structure import Model

UNIT_FORCE = {"ux": "x", "uy": "y", "rz": "m"}  # the one that does work in each displacement


class Reference(NamedTuple):
    """The point that a movement is measured from, and the unit force or couple along which it is measured."""

    label: str
    where: Where
    direction: Force


def unit_loads(model: Model, where: Where, quantity: str, reference: Reference | None = None) -> list[PointLoad]:
    """Those whose work is that movement: one, or an opposite pair."""
    if reference is None:
        return [PointLoad(where, model.unit_forces[UNIT_FORCE[quantity]])]
    return [PointLoad(where, reference.direction), PointLoad(reference.where, reference.direction.reversed())]


def balance_each_other(units: list[PointLoad]) -> bool:
    """Then no rigid motion does work on them, so what they measure comes from the path between them alone."""
    if len(units) != 2:
        return False
    (first, force), (second, _) = units
    arm = second.point.to(first.point)
    return cancels([force.y * arm.x, -force.x * arm.y])


def is_nothing(order: Order, size: Number) -> bool:
    """A size that is zero only at the given values calls for a solve with those values."""
    if isinstance(size, float):
        return order.decide(size) == 0
    if vanishes(size):
        return True
    if order.by_values(size) == 0:
        raise UndefinedAtValues
    return False


def offset_between(model: Model, order: Order, first: Place, second: Place) -> Offset:
    """A part that is only rounding is zero."""
    parts = first.where.point.to(second.where.point)
    if model.numeric:
        return Offset(*(model.zero if is_nothing(order, part) else part for part in parts))
    offset = Offset(*(model.zero if vanishes(part) else part for part in parts))
    if any(offset):
        is_nothing(order, offset.x * offset.x + offset.y * offset.y)
    return offset


def direction_of(model: Model, order: Order, quantity: str, place: Place, origin: Place) -> Force:
    """For the distance, it leads from the origin to the place. The two must lie apart."""
    if quantity != DISTANCE:
        return model.unit_forces[UNIT_FORCE[quantity]]
    offset = offset_between(model, order, origin, place)
    if_open = partial(open_order, first=origin.label, second=place.label)
    length: Number
    if model.numeric:
        length = float_length(offset)
    elif all(offset):
        length = exact_length(order, offset, if_open)
    else:
        run = offset.x + offset.y
        sign = order.decide(run)
        if sign is None:
            raise if_open(run)
        length = sign * run
    return Force(offset.x / length, offset.y / length, model.zero)
