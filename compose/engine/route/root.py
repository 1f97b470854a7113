"""Chooses the node to clamp for a composition."""

from compose.model.paths import distances
from compose.model.segments import Node, Segment, Where
from compose.model.structure import Model

_MAX_SMALL = 24  # segments; in a larger structure a near support explains more than a far clamp
_NEARBY = 4  # segments away, where the search of a large structure looks first


def choose_root(model: Model, where: Where, determinate: bool) -> Node:
    return candidate_roots(model, where, determinate)[0]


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
    def one_each(segment: Segment, far: Node) -> int:
        return 1

    sources = (where,) if isinstance(where, Node) else where.segment.nodes
    reached = distances(model, sources, one_each, limit)
    return {node: count for node, count in reached.items() if node.name in model.supports}
