"""Sees whether a structure falls into simple spans, between points that cannot move or that settle by known amounts."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.hand.choices import leaves_determinate
from compose.hand.loads import equal
from compose.model.joints import FREE, RIGID_JOINT
from compose.model.plane import Axes
from compose.model.releases import Cut
from compose.model.segments import Node, Segment
from compose.model.structure import Model


class Span(NamedTuple):
    """Pieces in line, from left to right or from bottom to top, with the nodes along them."""

    nodes: tuple[Node, ...]
    pieces: tuple[Segment, ...]
    length: Number

    @property
    def ends(self) -> tuple[Node, Node]:
        return self.nodes[0], self.nodes[-1]

    @property
    def axes(self) -> Axes:
        first = self.pieces[0]
        return first.shape.axes_at(first.length).facing(first.sense_from(self.nodes[0]))

    @property
    def stiffness(self) -> Number:
        return self.pieces[0].stiffness["EI"]

    def piece_at(self, end: Node) -> Segment:
        return self.pieces[0] if end is self.nodes[0] else self.pieces[-1]

    def distance_to(self, node: Node) -> Number:
        """From its first end."""
        return total([piece.length for piece in self.pieces[: self.nodes.index(node)]], 0 * self.length)


class Skeleton(NamedTuple):
    """The spans, and the hinges that part them. The other segments are overhangs."""

    spans: list[Span]
    hinges: list[Cut]
    is_beam: bool


def find_skeleton(model: Model) -> Skeleton | None:
    if not all(map(_is_plain_beam, model.segments.values())):
        return None
    if any(held.component == "n" or not (held.is_rigid or held.holds_rotation) for held in model.restraints):
        return None
    core = _without_overhangs(model)
    stations = [node for node, segments in core.items() if node.name in model.supports or not _in_line(segments)]
    spans = list(_spans(model, core, stations))
    if not spans or not all(map(_is_uniform, spans)):
        return None
    is_beam = all(a.axes.is_level == b.axes.is_level for a, b in combinations(spans, 2))
    if not is_beam and _nodes_may_move(model):
        return None
    hinges = [cut for node in stations for cut in _hinges_at(model, node, spans)]
    if any(_turns_with_the_ground(model, node) for node in stations) or not leaves_determinate(model, hinges):
        return None
    return Skeleton(spans, hinges, is_beam)


def _is_plain_beam(segment: Segment) -> bool:
    is_square = segment.is_prismatic and not segment.end_at(segment.start).axes.is_sloping
    bends_only = "EI" in segment.stiffness and "GAs" not in segment.stiffness
    return is_square and bends_only and not segment.has_sliding_end and not segment.bar


def _without_overhangs(model: Model) -> dict[Node, list[Segment]]:
    core = {node: list(segments) for node, segments in model.incident.items()}
    while free_end := next((node for node in core if len(core[node]) == 1 and node.name not in model.supports), None):
        (segment,) = core.pop(free_end)
        core[segment.other(free_end)].remove(segment)
    return core


def _in_line(segments: list[Segment]) -> bool:
    levels = {segment.shape.axes_at(segment.length).is_level for segment in segments}
    return len(segments) == 2 and len(levels) == 1


def _spans(model: Model, core: dict[Node, list[Segment]], stations: list[Node]) -> Iterator[Span]:
    for station in stations:
        for first in core[station]:
            along = first.shape.axes_at(first.length).facing(first.sense_from(station)).along
            if not equal(along.x + along.y, model.one):
                continue  # It is found from its other end.
            nodes, pieces = [station, first.other(station)], [first]
            while nodes[-1] not in stations:
                pieces.append(next(segment for segment in core[nodes[-1]] if segment is not pieces[-1]))
                nodes.append(pieces[-1].other(nodes[-1]))
            if any(len(model.incident[node]) > 2 for node in nodes[1:-1]):
                pieces = []  # A bracket on a span is a load that the catalog lacks.
            yield Span(tuple(nodes), tuple(pieces), total([piece.length for piece in pieces], model.zero))


def _is_uniform(span: Span) -> bool:
    """Of one stiffness, and with no joint inside."""
    inner = span.nodes[1:-1]
    joints = [piece.joint_at(node) for piece in span.pieces for node in piece.nodes if node in inner]
    is_even = bool(span.pieces) and all(equal(piece.stiffness["EI"], span.stiffness) for piece in span.pieces)
    return is_even and all(joint == RIGID_JOINT for joint in joints)


def _nodes_may_move(model: Model) -> bool:
    """The corners of a frame are held only by its members' lengths."""
    stretches = any("EA" in segment.stiffness for segment in model.segments.values())
    is_heated = any(load.key == "strain" for load in model.loading.spans)
    return stretches or is_heated or any(held.settlement and not held.holds_rotation for held in model.restraints)


def _turns_with_the_ground(model: Model, node: Node) -> bool:
    """A clamp that yields is simple only under the end of a single span."""
    yields = any(held.holds_rotation and (held.settlement or not held.is_rigid) for held in model.restraints_at(node))
    has_couple = any(load.where is node and load.force.couple for load in model.loading.points)
    first, *others = model.incident[node]
    return yields and (bool(others) or has_couple or first.joint_at(node) != RIGID_JOINT)


def _hinges_at(model: Model, node: Node, spans: list[Span]) -> list[Cut]:
    """One span's end stays with the node, unless a clamp holds that. An end on a spring is always released."""
    ends = [span.piece_at(node) for span in spans if node in span.ends]
    joined = [piece for piece in ends if piece.joint_at(node).turn is not FREE]
    joined.sort(key=lambda piece: piece.joint_at(node) == RIGID_JOINT)
    if not model.holds_rotation_at(node):
        joined = joined[:-1]
    return [Cut(piece.end_at(node), "M") for piece in joined]
