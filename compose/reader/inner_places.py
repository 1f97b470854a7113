"""A place on a segment that is divided at a support or a hinge."""

from compose.algebra.order import Order
from compose.errors import Path, UndefinedAtValues
from compose.model.divisions import Division
from compose.model.parts import on_a_part
from compose.model.segments import Node, Place, Spot


def on_divided(order: Order, division: Division, place: Place, path: Path) -> Place:
    """An inner support or hinge is its node, and each side of it is the end of a part."""
    label, whole, side = place
    assert isinstance(whole, Spot)
    spot = on_a_part(order, division, whole.s, side, path)
    # A formula for one side would hide the reaction at an asked place, or which side of a hinge takes a couple.
    for node in _inner_ends_met_by_values(order, division, spot):
        if not path or not spot.segment.joint_at(node).passes_moment:
            raise UndefinedAtValues
    if spot.node is None or spot.node in division.whole.nodes:
        return Place(label, spot, side)
    if side:
        return Place(label + ("+" if side > 0 else "-"), spot)
    return Place(label, spot.node)


def _inner_ends_met_by_values(order: Order, division: Division, spot: Spot) -> list[Node]:
    """The supports or hinges at the ends of its part on which only the symbols' values put it."""
    if isinstance(spot.s, float):
        return []
    inner = [node for node in spot.segment.nodes if node not in division.whole.nodes]
    return [node for node in inner if order.by_values(spot.s - spot.segment.end_at(node).s) == 0]
