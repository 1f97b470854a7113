"""The points that a composition may start from: one root, or one for each of the parts that hinges divide."""

from collections.abc import Iterable
from itertools import islice, product
from typing import TypeAlias

import networkx as nx

from compose.hand.loads import equal
from compose.hand.primary import is_plain_bar
from compose.model.joints import HINGE, RIGID_JOINT
from compose.model.paths import are_joined
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.model.tapers import is_thin_at

Start: TypeAlias = tuple[Node, ...]

_MAX_ROOTS = 8
_MAX_COMBINED = 9


def candidate_starts(model: Model, near: Iterable[Node] = (), *, clamps_first: bool = False) -> list[Start]:
    """Real clamps, the other supports from the firmest, and the points `near` the question; then several at once.

    With no real clamp, the corners and the points where a bar joins are tried too.

    With `clamps_first`, no other point is tried where there is a real clamp: a student would start there.
    """
    supports = sorted(model.supports.values(), key=lambda support: -support.firmness)
    held = [support.node for support in supports if _can_be_clamped(model, support.node)]

    def preferred(nodes: list[Node]) -> list[Node]:
        clamps = [node for node in nodes if node in held and model.supports[node.name].is_clamp]
        return clamps if clamps and clamps_first else nodes

    others = list(near)
    if not held and (model.is_free or any(segment.tapered for segment in model.segments.values())):
        others += model.incident
    if not any(support.is_clamp for support in supports):
        others += [node for node in model.incident if is_a_junction(model, node)]
    possible = list(dict.fromkeys([*held, *(node for node in others if _can_be_clamped(model, node))]))
    alone = preferred(possible)
    starts: list[Start] = [
        (node,) for node in alone[:_MAX_ROOTS] or [supports[0].node if supports else next(iter(model.incident))]
    ]
    by_part: dict[frozenset[Segment], list[Node]] = {}
    if all(segment.joint_at(node) in (RIGID_JOINT, HINGE) for segment in _beams(model) for node in segment.nodes):
        for node in possible:
            by_part.setdefault(rigid_part(model, node), []).append(node)
    if len(by_part) > 1:
        starts += islice(product(*map(preferred, by_part.values())), _MAX_COMBINED)
    return starts


def starts_between(model: Model, origin: Node, node: Node) -> list[Start]:
    """For a relative movement: the points of the path between the two, with a real clamp first."""
    if not are_joined(model, origin, node):
        return []
    path = [one for one in nx.shortest_path(model.graph, origin, node) if _can_be_clamped(model, one)]
    clamps = [support.node for support in model.supports.values() if support.is_clamp]
    return [(one,) for one in sorted(path, key=lambda one: one not in clamps)[:_MAX_ROOTS]]


def rigid_part(model: Model, root: Node) -> frozenset[Segment]:
    """The beams that turn with a root, as far as the nearest hinges."""
    beams = _beams(model)
    joins = nx.from_edgelist((beam, node) for beam in beams for node in beam.nodes if beam.joint_at(node).passes_moment)
    at_root = [beam for beam in model.incident[root] if beam in beams]
    if root not in joins and at_root:
        joins.add_edge(root, at_root[0])
    joins.add_node(root)
    return frozenset(one for one in nx.node_connected_component(joins, root) if isinstance(one, Segment))


def _beams(model: Model) -> list[Segment]:
    return [segment for segment in model.segments.values() if not is_plain_bar(model, segment)]


def is_a_junction(model: Model, node: Node) -> bool:
    first, *others = (segment.end_at(node).axes for segment in model.incident[node])
    return any(not equal(first.cos * other.sin, first.sin * other.cos) for other in others)


def _can_be_clamped(model: Model, node: Node) -> bool:
    """At a hinge between two beams it would be unclear which of them the clamp holds."""
    beams = [segment for segment in model.incident[node] if not is_plain_bar(model, segment)]
    if any(is_thin_at(model, segment, segment.end_at(node).s) for segment in beams):
        return False  # A section of no stiffness holds nothing.
    return len(beams) == 1 or any(segment.joint_at(node) == RIGID_JOINT for segment in beams)
