"""A relative movement on a part of a symmetric structure: a point that was cut away moves as its image does."""

from compose.algebra.linear import cancels
from compose.hand.half import Half
from compose.hand.sought import Sought
from compose.model.forces import Force
from compose.model.loads import PointLoad
from compose.model.movements import DISTANCE
from compose.model.relative import UNIT_FORCE
from compose.model.segments import Node, Where, all_lie_on


def folded(sought: Sought, half: Half) -> Sought | None:
    """The same if both its points are there and can move; or a multiple of one point's movement. Else None."""
    if sought.origin is None:
        return sought
    units = sought.units(half.model)
    images = [_in_the_part(load, half) for load in units]
    if not (images[0] and images[1]):
        return None
    moving = [load for load in images if load and not _is_held(load, half)]
    if len(moving) == 1:
        return _of_one_point(sought, moving[0], 1, half)
    if moving == units:
        return sought
    if moving and moving[0].where == moving[1].where and _are_equal(moving[0].force, moving[1].force):
        return _of_one_point(sought, moving[0], 2, half)
    return None


def _in_the_part(load: PointLoad, half: Half) -> PointLoad | None:
    for cut in half.cuts:
        kept = list(cut.model.segments.values())
        if not all_lie_on([load.where], kept):
            twin = _twin_of(load.where, cut)
            if twin is None or not all_lie_on([twin], kept):  # A column on the axis is in neither half.
                return None
            load = PointLoad(twin, cut.symmetry.image_of(load.force))
    return load


def _twin_of(where: Where, cut: Half) -> Where | None:
    """That of a segment's end is only clear where the half has one segment."""
    if isinstance(where, Node):
        return cut.symmetry.nodes.get(where)
    node = cut.symmetry.nodes.get(where.node) if where.node else None
    if node is None or len(cut.model.incident.get(node, ())) != 1:
        return None
    return cut.model.incident[node][0].end_at(node)


def _is_held(load: PointLoad, half: Half) -> bool:
    """Whether it lies on an axis, and cannot move in the direction of that force."""
    if not any(load.where is node for node, _ in half.nodes_on_axes()):
        return False
    assert isinstance(load.where, Node)
    held = {one.component for one in half.model.restraints_at(load.where) if one.is_rigid and not one.settlement}
    return all(component in held for component, part in zip("xym", load.force) if part)


def _are_equal(first: Force, second: Force) -> bool:
    return all(cancels([a, -b]) for a, b in zip(first, second))


def _of_one_point(sought: Sought, load: PointLoad, count: int, half: Half) -> Sought:
    """As a plain displacement, if the force lies along x or y or is a couple."""
    for quantity, axis in UNIT_FORCE.items():
        unit = half.model.unit_forces[axis]
        for sign, force in ((1, unit), (-1, unit.reversed())):
            if _are_equal(load.force, force):
                return Sought(sought.result, load.where, quantity, factor=sign * count)
    return Sought(sought.result, load.where, DISTANCE, direction=load.force, factor=count)
