"""Joins pieces in line again, where the point between them means nothing in one case of the force method."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from compose.algebra.calculus import S, at
from compose.algebra.exact import rational
from compose.hand.loads import equal, runs_of
from compose.model.curves import Arc
from compose.model.joints import RIGID_JOINT
from compose.model.loads import Loading, PointLoad
from compose.model.parts import piece_name
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.model.tapers import follows_secant_law


class Joined(NamedTuple):
    """A model, and on it the unit forces that measure its gaps."""

    model: Model
    units: Sequence[Sequence[PointLoad]]


def joined(model: Model, units: Sequence[Sequence[PointLoad]]) -> Joined:
    found = Joined(model, units)
    for node in model.incident:
        if _is_unmarked(found, node):
            found = _without(found, node)
    return found


def _is_unmarked(found: Joined, node: Node) -> bool:
    """Whether nothing acts there, nothing is measured there, and nothing changes there."""
    model = found.model
    places = [where for loads in (model.loading.points, *found.units) for where, _ in loads]
    is_used = any(node is (where if isinstance(where, Node) else where.node) for where in places)
    if is_used or node.name in model.supports or len(model.incident[node]) != 2:
        return False
    first, second = _in_order(model, node)
    if first.end is not second.start or model.graph.has_edge(first.start, second.end):
        return False
    return _are_one_beam(model, first, second) and _loads_run_on(model, first, second)


def _in_order(model: Model, node: Node) -> list[Segment]:
    return sorted(model.incident[node], key=lambda segment: segment.start is node)


def _are_one_beam(model: Model, first: Segment, second: Segment) -> bool:
    is_rigid = all(joint == RIGID_JOINT for joint in (first.end_joint, second.start_joint))
    if not is_rigid or first.start is second.end or type(first.shape) is not type(second.shape):
        return False
    before, after = first.end_at(first.end), second.end_at(second.start)
    is_in_line = all(map(equal, before.axes, after.axes)) and follows_secant_law(first) == follows_secant_law(second)
    if not (is_in_line and equal(first.shape.curvature_at(before.s), second.shape.curvature_at(after.s))):
        return False
    stiffness = first.stiffness
    if first.tapered:
        stiffness = {key: at(law, rational(first.length) + model.ring.symbol(S)) for key, law in stiffness.items()}
    return stiffness == second.stiffness


def _loads_run_on(model: Model, first: Segment, second: Segment) -> bool:
    before, after = ([load for load in model.loading.spans if load.segment is one] for one in (first, second))
    return len(before) == len(after) == len(runs_of(model, [*before, *after]))


def _without(found: Joined, node: Node) -> Joined:
    model = found.model
    first, second = _in_order(model, node)
    if isinstance(first.shape, Arc):
        first.shape.note_tangent(first.length + second.length, second.end_at(second.end).axes)
    whole = replace(
        first,
        name=piece_name(first.start, second.end),
        end=second.end,
        end_joint=second.end_joint,
        shape=first.shape.part(model.zero, first.length + second.length),
    )

    def on_whole(load: PointLoad) -> PointLoad:
        if isinstance(load.where, Spot) and load.where.segment in (first, second):
            return load._replace(where=whole.end_at(whole.start if load.where.segment is first else whole.end))
        return load

    segments = [whole if segment is first else segment for segment in model.segments.values() if segment is not second]
    spans = [
        load._replace(segment=whole, b=whole.length) if load.segment is first else load
        for load in model.loading.spans
        if load.segment is not second
    ]
    shorter = replace(
        model,
        nodes={name: other for name, other in model.nodes.items() if other is not node},
        segments={segment.name: segment for segment in segments},
        loading=Loading([on_whole(load) for load in model.loading.points], spans, model.loading.settled),
    )
    return Joined(shorter, [[on_whole(load) for load in unit] for unit in found.units])
