"""The sides of a place on which a quantity may differ: across a hinge, around a node, or past a point load."""

from compose.model.joints import FREE
from compose.model.movements import DISTANCE
from compose.model.segments import Node, Place, Segment
from compose.model.structure import Model
from compose.model.written import label_of_side


def moving_sides(model: Model, place: Place, quantity: str) -> list[Place]:
    """For a displacement: each segment's end that can slip in it, and the node once for all the others."""
    node = place.where
    if not isinstance(node, Node):
        return [place]
    segments = model.incident[node]
    beams = [segment for segment in segments if not segment.bar]
    if quantity == "rz" and beams:
        segments = beams  # A tie pinned to a beam does not make the beam's rotation ambiguous.
    sides = []
    has_node = False
    for segment in segments:
        end = segment.end_at(node)
        if _slips(segment, node, quantity):
            sides.append(Place(label_of_side(model, place, end), end))
        elif not has_node:
            sides.append(Place(label_of_side(model, place, end), node))
            has_node = True
    return sides


def _slips(segment: Segment, node: Node, quantity: str) -> bool:
    joint, axes = segment.joint_at(node), segment.end_at(node).axes
    if quantity == "rz":
        return joint.turn is FREE
    for connection, direction in ((joint.along, axes.along), (joint.across, axes.across)):
        share = direction.x if quantity == "ux" else direction.y
        if connection is FREE and (share or quantity == DISTANCE):
            return True
    return False


def section_sides(model: Model, place: Place) -> list[Place]:
    """For an internal force: each segment's end at a node, or just before and just after a point inside."""
    where = place.where
    if isinstance(where, Node):
        ends = [segment.end_at(where) for segment in model.incident[where]]
        return [Place(label_of_side(model, place, end), end) for end in ends]
    if where.node:
        return [Place(place.label, where)]
    both = [Place(place.label + "-", where, -1), Place(place.label + "+", where, 1)]
    return [side for side in both if place.side in (0, side.side)]
