"""The unit load that does work in an asked displacement, placed on the primary structure."""

from compose.hand.primary import Primary, is_plain_bar
from compose.hand.rebuild import moved
from compose.hand.setting import BeyondHand
from compose.hand.sought import Sought
from compose.model.forces import Force
from compose.model.joints import RIGID
from compose.model.loads import PointLoad, point_load
from compose.model.relative import UNIT_FORCE
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model


def unit_load(primary: Primary, sought: Sought, sense: int) -> list[PointLoad]:
    """Reversed if `sense` is −1. Raises `BeyondHand` if the place has left with what was released."""
    real, where = primary.real, sought.where
    force = real.unit_forces[UNIT_FORCE[sought.quantity]]
    if isinstance(where, Spot) and where.node and stays_straight(real, where.segment):
        loads = _couple_on(where.segment) if force.couple else [PointLoad(where.node, force)]
    else:
        loads = [point_load(_on_primary(primary, where, bool(force.couple)), force)]
    if any(isinstance(load.where, Node) and load.where not in primary.model.incident for load in loads):
        raise BeyondHand
    return loads if sense > 0 else [PointLoad(where, force.reversed()) for where, force in loads]


def is_held(model: Model, sought: Sought) -> bool:
    """Whether a rigid support that does not settle stops that very displacement, which then needs no unit load."""
    where, force = sought.where, model.unit_forces[UNIT_FORCE[sought.quantity]]
    if isinstance(where, Spot):
        joint = where.segment.joint_at(where.node) if where.node else None
        if not (joint and (joint.turn is RIGID if force.couple else joint.holds_position)):
            return False
    node = where if isinstance(where, Node) else where.node
    assert node
    return any(one.is_rigid and not one.settlement and one.direction == force for one in model.restraints_at(node))


def is_truss(model: Model) -> bool:
    """Whether it has only straight bars, and only forces at their joints."""
    has_couple = any(load.force.couple for load in model.loading.points)
    return not has_couple and all(stays_straight(model, segment) for segment in model.segments.values())


def stays_straight(model: Model, segment: Segment) -> bool:
    """Then its ends turn as its chord does."""
    is_bent = any(load.segment is segment and load.key == "curvature" for load in model.loading.spans)
    return is_plain_bar(model, segment) and not is_bent


def _couple_on(bar: Segment) -> list[PointLoad]:
    """Two opposite forces 1/l across its ends."""
    x, y = bar.end_at(bar.start).axes.across
    force = Force(x / bar.length, y / bar.length, 0 * bar.length)
    return [PointLoad(bar.start, force.reversed()), PointLoad(bar.end, force)]


def _on_primary(primary: Primary, where: Where, turns: bool) -> Where:
    """Where a hinge was put in, either side may take the couple, for the real structure has no kink."""
    if isinstance(where, Node) and turns and where in primary.model.hinged_nodes:
        ends = [one.end_at(where) for one in primary.real.incident[where] if one.joint_at(where).turn is RIGID]
        if not ends:
            raise BeyondHand
        where = ends[0]
    if isinstance(where, Spot) and where.segment not in primary.segments:
        raise BeyondHand
    return moved(where, primary.segments)
