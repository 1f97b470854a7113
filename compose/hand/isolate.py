"""Takes one span out of a continuous beam, with the moments at its ends as loads."""

from collections.abc import Sequence
from typing import NamedTuple

import networkx as nx

from compose.hand.bodies import Named
from compose.hand.rebuild import rebuilt
from compose.hand.skeleton import Span
from compose.hand.span_gaps import SpanGaps
from compose.model.joints import RIGID, RIGID_JOINT
from compose.model.loads import PointLoad
from compose.model.segments import Node, Segment, Spot, Where, all_lie_on
from compose.model.structure import Model
from compose.model.supports import Restraint


class Isolated(NamedTuple):
    """The span with its overhangs, on a pin and a roller. Its segments are those of the whole."""

    span: Span
    model: Model
    clamped: Model  # the same with the real clamps at its ends, from which a composition may start
    given: list[Named]
    inner: list[Restraint]  # those that stand for the neighbours, or that the span shares with them


def isolate(gaps: SpanGaps, holding: Sequence[Where]) -> Isolated | None:
    """The span that holds all these places, if its ends turn with their nodes."""
    for span in gaps.skeleton.spans:
        segments = _with_overhangs(gaps, span)
        is_joined = all(span.piece_at(end).joint_at(end) == RIGID_JOINT for end in span.ends)
        if is_joined and all_lie_on(holding, segments):
            return _isolated(gaps, span, segments)
    return None


def _stays_with(gaps: SpanGaps, span: Span, end: Node) -> bool:
    """Whether the node, with its overhangs and its couples, is on this span's side of the hinge."""
    return gaps.joined_to(end) is span


def _with_overhangs(gaps: SpanGaps, span: Span) -> list[Segment]:
    model = gaps.model
    in_spans = {piece for other in gaps.skeleton.spans for piece in other.pieces}
    overhangs = nx.from_edgelist(segment.nodes for segment in model.segments.values() if segment not in in_spans)
    nodes: set[Node] = set()
    for end in span.ends:
        if end in overhangs and _stays_with(gaps, span, end):
            nodes |= nx.node_connected_component(overhangs, end)
    hanging = [segment for segment in model.segments.values() if segment not in in_spans and segment.start in nodes]
    return [*span.pieces, *hanging]


def _isolated(gaps: SpanGaps, span: Span, segments: list[Segment]) -> Isolated:
    model = gaps.model
    across, along = ("y", "x") if span.axes.is_level else ("x", "y")
    first, last = span.ends
    restraints = [_held(model, first, along), _held(model, first, across), _held(model, last, across)]
    # A force on a support bends nothing.
    points = [load for load in model.loading.points if load.where not in span.ends]
    for where, force in model.loading.points:
        if isinstance(where, Node) and where in span.ends and force.couple and _stays_with(gaps, span, where):
            points.append(PointLoad(where, force._replace(x=model.zero, y=model.zero)))
    given = []
    for redundant in gaps.primary.redundants:
        for where, force in redundant.unit:
            node = where.node if isinstance(where, Spot) else where
            if node is None or node not in span.ends:
                continue
            is_on_span = isinstance(where, Spot) and where.segment.name == span.piece_at(node).name
            if is_on_span or where is node and _stays_with(gaps, span, node):
                given.append(Named(redundant.name, [PointLoad(node, force)]))
    alone = rebuilt(model, {segment: segment for segment in segments}, restraints, points)
    clamps = [held for end in span.ends for held in _clamp_at(model, end) if held not in restraints]
    clamped = rebuilt(model, {segment: segment for segment in segments}, [*restraints, *clamps], points)
    return Isolated(
        span, alone, clamped, given, [held for held in restraints if not _is_whole_reaction(model, alone, held)]
    )


def _clamp_at(model: Model, node: Node) -> Sequence[Restraint]:
    support = model.supports.get(node.name)
    return support.restraints if support and support.is_clamp else ()


def _is_whole_reaction(model: Model, alone: Model, held: Restraint) -> bool:
    is_loaded = any(load.where is held.node and load.force.along(held.direction) for load in model.loading.points)
    is_shared = len(alone.incident[held.node]) < len(model.incident[held.node])
    return held in model.restraints and not (is_loaded or is_shared)


def _held(model: Model, node: Node, component: str) -> Restraint:
    """The real restraint, with its settlement; or one for the members that hold a frame's corner."""
    real = [held for held in model.restraints_at(node) if held.component == component]
    return real[0] if real else Restraint(node, component, model.unit_forces[component], RIGID, model.zero)
