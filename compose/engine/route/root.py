"""Chooses the node to clamp for a composition."""

from compose.model.paths import distances
from compose.model.segments import Node, Segment, Where, nodes_at
from compose.model.structure import Model
from compose.model.tapers import is_thin_at

_MAX_SMALL = 24  # segments; in a larger structure a near support explains more than a far clamp
_NEARBY = 4  # segments away, where the search of a large structure looks first


def choose_root(model: Model, where: Where, determinate: bool) -> Node:
    return candidate_roots(model, where, determinate)[0]


def root_between(model: Model, where: Where, origin: Where) -> Node:
    """For a relative movement: the origin, or its segment's end towards the place, so that the walk is the path."""
    away = distances(model, nodes_at(where), _one_each)
    beside_origin = sorted(nodes_at(origin), key=away.__getitem__)
    # A section of no stiffness holds nothing.
    return next((node for node in [*beside_origin, *away] if not _is_thin(model, node)), beside_origin[0])


def _is_thin(model: Model, node: Node) -> bool:
    return any(is_thin_at(model, segment, segment.end_at(node).s) for segment in model.incident[node])


def _one_each(segment: Segment, far: Node) -> int:
    return 1


def candidate_roots(model: Model, where: Where, determinate: bool) -> list[Node]:
    """The supports that a composition for `where` may start from, best first. Any node gives the same result."""
    if len(model.supports) == 1:
        return [support.node for support in model.supports.values()]
    away = _supports_around(model, where)

    def rank(node: Node) -> tuple[int, ...]:
        # A real clamp leaves nothing to restore. Failing that, a firm support leaves little, unless the structure is
        # indeterminate: then its many supports settle the matter soon, and the nearest makes the shortest path.
        support = model.supports[node.name]
        if determinate:
            return not support.is_clamp, -support.firmness, away[node]
        return not support.is_clamp, away[node], -support.firmness

    return sorted(away, key=rank)


def _supports_around(model: Model, where: Where) -> dict[Node, int]:
    """Each with the number of segments to it. In a large structure, only the nearest."""
    if len(model.segments) <= _MAX_SMALL:
        return _supports_within(model, where, None)
    away = _supports_within(model, where, _NEARBY) or _supports_within(model, where, None)
    least = min(away.values())
    return {node: count for node, count in away.items() if count == least}


def _supports_within(model: Model, where: Where, limit: int | None) -> dict[Node, int]:
    sources = (where,) if isinstance(where, Node) else where.segment.nodes
    reached = distances(model, sources, _one_each, limit)
    return {node: count for node, count in reached.items() if node.name in model.supports}
