"""The order in which segments are met on the way out from the roots. Shortest paths come from networkx."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

import networkx as nx

from compose.model.segments import Node, Segment, Where, nodes_at
from compose.model.structure import Model

_BEAM_COST = 1000  # of crossing one beam; large, so that taking off 1 only breaks a tie
_BAR_COST = 4 * _BEAM_COST  # a path through beams explains more than a short cut through a tie
_NEARBY = 8 * _BEAM_COST  # most questions are settled this close to their root


class Crossing(NamedTuple):
    """One segment, entered at its end `near` the root."""

    segment: Segment
    near: Node
    closes_loop: bool  # its far end was reached another way


def distances(
    model: Model, sources: Sequence[Node], cost: Callable[[Segment, Node], int], limit: int | None = None
) -> dict[Node, int]:
    """From the nearest source to each node within `limit`, nearest first. `cost` is of crossing towards a node."""

    def cheapest(near: Node, far: Node, between: Iterable[Segment]) -> int:
        return min([cost(segment, far) for segment in between])

    return nx.multi_source_dijkstra_path_length(model.graph, sources, limit, cheapest)


def are_joined(model: Model, first: Where, second: Where) -> bool:
    """Whether segments lead from the one to the other. One file may hold several structures."""
    return bool(nx.has_path(model.graph, nodes_at(first)[0], nodes_at(second)[0]))


def walk(model: Model, roots: Sequence[Node], favoured: Collection[Segment | Node] = ()) -> Iterator[Crossing]:
    """Every segment joined to the roots, nearest first. Among equals, one that is or reaches a `favoured` goes first.

    The far part of a large structure is only searched if the caller reads that far.
    """
    nearby = _crossings(model, roots, favoured, _NEARBY)
    yield from nearby
    if len(nearby) < len(model.segments):
        yield from _crossings(model, roots, favoured, None)[len(nearby) :]


def _crossings(
    model: Model, roots: Sequence[Node], favoured: Collection[Segment | Node], limit: int | None
) -> list[Crossing]:
    def cost(segment: Segment, far: Node) -> int:
        usual = _BAR_COST if segment.bar else _BEAM_COST
        return usual - 1 if segment in favoured or far in favoured else usual

    entered_at: dict[Segment, Node] = {}
    left_at: dict[Segment, int] = {}  # how far from the roots
    for node, distance in distances(model, roots, cost, limit).items():
        for segment in model.incident[node]:
            if segment not in entered_at:
                entered_at[segment] = node
                left_at[segment] = distance + cost(segment, segment.other(node))
    reached = set(roots)
    crossings = []
    for segment in sorted(left_at, key=left_at.__getitem__):
        if limit is not None and left_at[segment] > limit:
            break
        near = entered_at[segment]
        far = segment.other(near)
        crossings.append(Crossing(segment, near, far in reached))
        reached.add(far)
    return crossings


class Forest:
    """The whole structure as trees that grow from `roots`, with each loop cut where a segment closes it.

    A part that they do not reach grows from the first of its nodes in `spare_roots`.
    """

    def __init__(self, model: Model, roots: Sequence[Node], spare_roots: Iterable[Node]) -> None:
        self.roots: list[Node] = []
        self.crossings: list[Crossing] = []
        self.nodes: dict[Node, int] = {}  # numbered as they are reached
        self.sense: dict[Segment, int] = {}  # +1 if a segment's start is its end nearer the root
        self.closing: set[Segment] = set()
        if roots:
            self._grow(model, roots)
        for node in spare_roots:
            if node not in self.nodes:
                self._grow(model, [node])

    def _grow(self, model: Model, roots: Sequence[Node]) -> None:
        self.roots += roots
        for root in roots:
            self.nodes[root] = len(self.nodes)
        crossings = _crossings(model, roots, (), None)
        self.crossings += crossings
        for segment, near, closes_loop in crossings:
            self.sense[segment] = segment.sense_from(near)
            if closes_loop:
                self.closing.add(segment)
            else:
                self.nodes[segment.other(near)] = len(self.nodes)

    def tip(self, segment: Segment) -> Node:
        """A segment's end further from the root."""
        return segment.end if self.sense[segment] > 0 else segment.start

    def base(self, segment: Segment) -> Node:
        """A segment's end nearer the root."""
        return segment.start if self.sense[segment] > 0 else segment.end
