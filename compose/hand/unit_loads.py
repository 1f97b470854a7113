"""The unit load, or the opposite pair, that does work in an asked movement, placed on the primary structure."""

from compose.algebra.number import Number
from compose.hand.primary import Primary, is_plain_bar
from compose.hand.rebuild import moved
from compose.hand.setting import BeyondHand
from compose.hand.sought import Sought
from compose.model.forces import Force
from compose.model.joints import RIGID
from compose.model.loads import PointLoad, point_load
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model


def unit_load(primary: Primary, sought: Sought, sense: int) -> list[PointLoad]:
    """Reversed if `sense` is −1. Raises `BeyondHand` if the place has left with what was released."""
    loads = [load for unit in sought.units(primary.real) for load in _placed(primary, unit)]
    if any(isinstance(load.where, Node) and load.where not in primary.model.incident for load in loads):
        raise BeyondHand
    return loads if sense > 0 else [PointLoad(where, force.reversed()) for where, force in loads]


def _placed(primary: Primary, unit: PointLoad) -> list[PointLoad]:
    where, force = unit
    if isinstance(where, Spot) and where.node and stays_straight(primary.real, where.segment):
        return _couple_on(where.segment, force.couple) if force.couple else [PointLoad(where.node, force)]
    return [point_load(_on_primary(primary, where, bool(force.couple)), force)]


def is_held(model: Model, sought: Sought) -> bool:
    """Whether rigid supports that do not settle stop that very movement, which then needs no unit load."""
    return all(_goes_into_a_support(model, unit) for unit in sought.units(model))


def _goes_into_a_support(model: Model, unit: PointLoad) -> bool:
    where, force = unit
    if isinstance(where, Spot):
        joint = where.segment.joint_at(where.node) if where.node else None
        if not (joint and (joint.turn is RIGID if force.couple else joint.holds_position)):
            return False
    node = where if isinstance(where, Node) else where.node
    assert node
    held = {one.component for one in model.restraints_at(node) if one.is_rigid and not one.settlement}
    return all(component in held for component, part in zip("xym", force) if part)


def is_truss(model: Model) -> bool:
    """Whether it has only straight bars, and only forces at their joints."""
    has_couple = any(load.force.couple for load in model.loading.points)
    return not has_couple and all(stays_straight(model, segment) for segment in model.segments.values())


def stays_straight(model: Model, segment: Segment) -> bool:
    """Then its ends turn as its chord does."""
    is_bent = any(load.segment is segment and load.key == "curvature" for load in model.loading.spans)
    return is_plain_bar(model, segment) and not is_bent


def _couple_on(bar: Segment, couple: Number) -> list[PointLoad]:
    """Two opposite forces across its ends."""
    x, y = bar.end_at(bar.start).axes.across
    force = Force(couple * x / bar.length, couple * y / bar.length, 0 * bar.length)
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
