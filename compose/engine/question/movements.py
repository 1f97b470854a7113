"""Which movements a question comes to: one for each side of its place, each with what it is measured from."""

from collections.abc import Sequence

from compose.algebra.order import Order
from compose.engine.composition.walks import Moving
from compose.engine.question.sides import moving_sides
from compose.errors import MechanismError, ModelError
from compose.messages import OR, Message, joined
from compose.model.movements import DISTANCE
from compose.model.places import same
from compose.model.relative import Reference, direction_of, is_nothing, offset_between
from compose.model.segments import Asked, Node, Place, Spot, Where, node_if_rigid
from compose.model.structure import Model


def movements_of(model: Model, order: Order, asked: Asked) -> list[Moving]:
    place, quantity, origin = asked
    sides = moving_sides(model, place, quantity)
    if origin is None:
        if model.is_free:
            raise no_position(place.label)
        return [Moving(side, quantity) for side in sides]
    where = _only_side(model, origin, quantity)
    sides = [side for side in sides if not _is_same_place(order, side.where, where)]
    if not sides:
        raise ModelError(
            Message(
                "{place} and {other} are the same place, so neither moves relative to the other. Name two places.",
                place=place.label,
                other=origin.label,
            )
        )
    _refuse_undefined(model, order, place, quantity, origin)
    reference = Reference(origin.label, where, direction_of(model, order, quantity, place, origin))
    return [Moving(side, quantity, reference) for side in sides]


def meaningful(model: Model, order: Order, asked: Sequence[Asked]) -> list[Asked]:
    """Of the relative movements that no one named, those that exist, and that tell something of their own."""
    found = []
    for place, quantity, origin in asked:
        assert origin
        offset = offset_between(model, order, origin, place)
        is_along_the_line = {"ux": not offset.y, "uy": not offset.x}.get(quantity, False)
        if quantity == DISTANCE:
            is_wanted = any(offset)
        elif quantity == "rz":
            is_wanted = not (_is_between_bars(model, place.where) or _is_between_bars(model, origin.where))
        elif any(offset):
            is_wanted = not (is_along_the_line or model.is_free)
        else:
            is_wanted = True
        if is_wanted and len(moving_sides(model, origin, quantity)) == 1:
            found.append(Asked(place, quantity, origin))
    return found or list(asked[-1:])


def no_position(place: str) -> MechanismError:
    return MechanismError(
        Message(
            "The structure has no supports, so it can move freely, and {place} has no displacement of its own. "
            "Add supports, or ask how it moves relative to another place, with --relative-to PLACE.",
            place=place,
        )
    )


def _is_between_bars(model: Model, where: Where) -> bool:
    return isinstance(where, Node) and all(segment.bar for segment in model.incident[where])


def _only_side(model: Model, origin: Place, quantity: str) -> Where:
    sides = moving_sides(model, origin, quantity)
    if len(sides) > 1:
        raise ModelError(
            Message(
                "{quantity} has a value on each side of {place}. Say which to measure from: --relative-to {sides}.",
                quantity=quantity,
                place=origin.label,
                sides=joined(OR, [f'"{side.label}"' for side in sides]),
            )
        )
    return sides[0].where


def _is_same_place(order: Order, first: Where, second: Where) -> bool:
    first, second = node_if_rigid(first), node_if_rigid(second)
    if isinstance(first, Spot) and isinstance(second, Spot):
        return first.segment is second.segment and same(order, first.s, second.s)
    return first is second


def _refuse_undefined(model: Model, order: Order, place: Place, quantity: str, origin: Place) -> None:
    if quantity == "rz":
        return
    offset = offset_between(model, order, origin, place)
    if quantity == DISTANCE:
        if not any(offset):
            raise ModelError(
                Message(
                    "{place} and {other} start at the same point, so their distance has no direction to grow in. "
                    "Ask for ux and uy, which tell how the gap opens.",
                    place=place.label,
                    other=origin.label,
                )
            )
    elif model.is_free and not is_nothing(order, offset.y if quantity == "ux" else offset.x):
        raise MechanismError(
            Message(
                "The structure has no supports, so it can turn freely, and that changes {quantity} of {place} "
                "relative to {other}. Say what to measure from: a pin and a roller for the line through two points, "
                "or a clamp for a section. Under balanced loads they take no force. "
                "Or ask for d, the growth of the distance, or for rz.",
                quantity=quantity,
                place=place.label,
                other=origin.label,
            )
        )
