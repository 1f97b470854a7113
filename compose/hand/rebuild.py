"""Makes one model from another: with some segments changed or left out, and with other supports."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from compose.algebra.order import Order
from compose.engine.route.primary import plan_primary
from compose.engine.solution import Solution, prepare
from compose.model.loads import Loading, PointLoad, point_load
from compose.model.plane import Direction
from compose.model.releases import Release
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model
from compose.model.supports import Restraint, Support

# By the number of directions that are held rigidly, and by whether the rotation is.
_KINDS = {
    (2, True): "fixed",
    (2, False): "pin",
    (1, True): "guide",
    (1, False): "roller",
    (0, True): "turn_lock",
    (0, False): "spring",
}


def rebuilt(
    model: Model, segments: Mapping[Segment, Segment], restraints: Sequence[Restraint], points: Sequence[PointLoad]
) -> Model:
    """`segments` gives what becomes of each one that is kept. Loads and restraints of what is left out go with it."""
    nodes = {node.name: node for segment in segments.values() for node in segment.nodes}
    held: dict[Node, list[Restraint]] = {}
    for restraint in restraints:
        if restraint.node.name in nodes:
            held.setdefault(restraint.node, []).append(restraint)
    kept_points = []
    for where, force in points:
        if isinstance(where, Spot) and where.segment in segments or isinstance(where, Node) and where.name in nodes:
            kept_points.append(point_load(moved(where, segments), force))
    spans = [load._replace(segment=segments[load.segment]) for load in model.loading.spans if load.segment in segments]
    return replace(
        model,
        nodes=nodes,
        segments={segment.name: segment for segment in segments.values()},
        supports={node.name: _support(model, node, tuple(own)) for node, own in held.items()},
        loading=Loading(kept_points, spans, model.loading.settled),
    )


def moved(where: Where, segments: Mapping[Segment, Segment]) -> Where:
    """The same place, on what its segment has become."""
    if isinstance(where, Spot):
        return Spot(segments[where.segment], where.s)
    return where


def solved(model: Model, order: Order, released: Sequence[Release] = ()) -> Solution:
    return Solution(prepare(plan_primary(model, released)), model.loading, order)


def _support(model: Model, node: Node, restraints: tuple[Restraint, ...]) -> Support:
    """Of the kind that these restraints make."""
    before = model.supports.get(node.name)
    if before and before.restraints == restraints:
        return before
    rigid = [restraint for restraint in restraints if restraint.is_rigid]
    shifts = [restraint for restraint in rigid if not restraint.holds_rotation]
    kind = _KINDS[len(shifts), len(shifts) < len(rigid)]
    if len(shifts) == 1 and shifts[0].component == "x":
        return Support(node, kind, Direction(model.zero, model.one), restraints, 90 * model.one)
    if before and any(restraint.component == "n" for restraint in restraints):
        return Support(node, kind, before.surface, restraints, before.angle)
    return Support(node, kind, Direction(model.one, model.zero), restraints, model.zero)
