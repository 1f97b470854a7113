"""Reads a structure as one simply supported span, or says why it is none."""

from typing import NamedTuple

import networkx as nx

from compose.algebra.calculus import varies
from compose.algebra.number import Number
from compose.errors import ModelError
from compose.messages import Message
from compose.model.joints import RIGID, RIGID_JOINT
from compose.model.plane import Axes
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model
from compose.model.supports import Support


class Leg(NamedTuple):
    """One segment of a span, on which x = origin + sense·s."""

    segment: Segment
    origin: Number
    sense: int

    def x_at(self, s: Number) -> Number:
        return self.origin + self.sense * s

    def s_at(self, x: Number) -> Number:
        return self.sense * (x - self.origin)


class Span(NamedTuple):
    """x runs along `axes` from `start`, which is the left support, or the lower one."""

    start: Node
    axes: Axes
    legs: list[Leg]
    length: Number

    def x_of(self, where: Where) -> Number:
        if isinstance(where, Node):
            segment = next(leg.segment for leg in self.legs if where in leg.segment.nodes)
            where = segment.end_at(where)
        return self._leg_of(where).x_at(where.s)

    def _leg_of(self, spot: Spot) -> Leg:
        return next(leg for leg in self.legs if leg.segment is spot.segment)


def span_of(model: Model) -> Span:
    for segment in model.segments.values():
        if not segment.is_straight:
            raise _refusal(Message("{segment} is curved", segment=segment.name))
        if any(map(varies, segment.stiffness.values())):
            raise _refusal(Message("the stiffness of {segment} changes along it", segment=segment.name))
    start = _first_support(model)
    [first] = model.incident[start]
    axes = _heading(first, start)
    legs = []
    x = model.zero
    for node, _, segment in nx.edge_dfs(model.graph, start):
        branches = model.graph.degree(node) > 2
        if branches or _heading(segment, node) != axes:
            raise _refusal(Message("it bends or branches at {node}", node=node.name))
        _check_stiffness(model, segment)
        _check_joints(model, segment)
        if node is segment.start:
            legs.append(Leg(segment, origin=x, sense=1))
        else:
            legs.append(Leg(segment, origin=x + segment.length, sense=-1))
        x = x + segment.length
    if any(load.kind == "curvature" for load in model.loading.spans):
        raise _refusal(Message("an imposed curvature is not a load"))
    return Span(start, axes, legs, length=x)


def _heading(segment: Segment, node: Node) -> Axes:
    """The direction in which a segment leaves a node."""
    return segment.end_at(node).axes.facing(segment.sense_from(node))


def _first_support(model: Model) -> Node:
    supports = list(model.supports.values())
    if len(supports) != 2:
        if not supports:
            raise _refusal(Message("this structure has no supports"))
        if len(supports) == 1:
            raise _refusal(Message("this structure has 1 support"))
        raise _refusal(Message("this structure has {count} supports", count=len(supports)))
    for support in supports:
        _check_support(model, support)
    a, b = (support.node for support in supports)
    chord = a.point.to(b.point)
    if model.order.best_sign(chord.x or chord.y) == -1:
        return b
    return a


def _check_support(model: Model, support: Support) -> None:
    name = support.node.name
    for restraint in support.restraints:
        if restraint.holds_rotation or not restraint.is_rigid or restraint.settlement:
            raise _refusal(Message("the support at {name} holds rotation, has a spring or settles", name=name))
    if len(model.incident[support.node]) > 1:
        raise _refusal(Message("the structure goes on beyond the support at {name}", name=name))
    if support.kind == "roller":
        beam = _standard_segment(model)
        _, across = beam.end_at(beam.start).axes.to_local(*support.surface)
        if across:
            raise _refusal(Message("the roller at {name} is not square to the beam", name=name))


def _check_stiffness(model: Model, segment: Segment) -> None:
    own, standard = segment.stiffness, _standard_segment(model).stiffness
    if "EI" not in own or any(own.get(key) != standard.get(key) for key in ("EI", "GAs")):
        raise _refusal(Message("{segment} is rigid or has a stiffness of its own", segment=segment.name))


def _check_joints(model: Model, segment: Segment) -> None:
    """At a support a joint need only pass the shear force, for the span is free to turn there anyway."""
    for node in segment.nodes:
        joint = segment.joint_at(node)
        rests_on_support = node.name in model.supports and joint.across is RIGID
        if joint != RIGID_JOINT and not rests_on_support:
            raise _refusal(Message("it has a release or a spring at {node}", node=node.name))


def _standard_segment(model: Model) -> Segment:
    """The first in the file, which the rest must match."""
    return next(iter(model.segments.values()))


def _refusal(reason: Message) -> ModelError:
    return ModelError(
        Message(
            "A sine series needs one straight, simply supported span of constant stiffness, but {reason}. "
            "Use solve for its exact laws.",
            reason=reason,
        )
    )
