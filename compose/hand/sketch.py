"""The model as it is drawn on a blackboard: each point that matters is a node with a letter."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.model.loads import Loading, SpanLoad, point_load
from compose.model.parts import law_from, parts_between, piece_name
from compose.model.places import same, spare_letters, stations
from compose.model.releases import Cut, Release
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model
from compose.model.written import as_written


class Sketch:
    """Its `model` is the `original`, divided at the loads and at the `extra` points.

    So each of its segments is one piece, with no point load inside, and is named after its two ends.
    """

    def __init__(self, original: Model, order: Order, extra: Sequence[Spot] = ()) -> None:
        self.original, self.order = original, order
        self.inner_points: dict[Node, Spot] = {}  # the new nodes, and where they lie in the original
        self.origins: dict[Segment, Spot] = {}  # where each piece starts in the original
        self._pieces: dict[Segment, list[Segment]] = {}
        self._stations = marked_stations(original, order, extra)
        self._written = as_written(original)
        self._letters = spare_letters(original)
        for segment in original.segments.values():
            self._divide(segment)
        self.model = replace(
            original,
            nodes={**original.nodes, **{node.name: node for node in self.inner_points}},
            segments={piece.name: piece for piece in self.origins},
            loading=self._loading(),
        )

    def place(self, where: Where) -> Where:
        """The same place in the sketch. One inside a segment becomes its node."""
        if isinstance(where, Node):
            return where
        if where.node:
            return self.section(where)
        return self._pieces[where.segment][self._index(where)].start

    def section(self, spot: Spot, side: int = 0) -> Spot:
        """The end of a piece: just after the spot if `side` is +1, and else just before it."""
        pieces, index = self._pieces[spot.segment], self._index(spot)
        if index == 0 or side > 0 and index < len(pieces):
            return pieces[index].end_at(pieces[index].start)
        return pieces[index - 1].end_at(pieces[index - 1].end)

    def release(self, release: Release) -> Release:
        if isinstance(release, Cut):
            return Cut(self.section(release.spot, release.side), release.quantity)
        return release

    def _index(self, spot: Spot) -> int:
        """Of its station. A point inside a bar that was left whole counts as the bar's start."""
        found = (i for i, s in enumerate(self._stations[spot.segment]) if same(self.order, s, spot.s))
        return next(found, 0) if spot.segment.bar else next(found)

    def _divide(self, segment: Segment) -> None:
        marks = self._stations[segment]
        nodes = [segment.start, *(self._new_node(Spot(segment, s)) for s in marks[1:-1]), segment.end]
        if len(nodes) > 2:
            self._pieces[segment] = parts_between(self.original, segment, nodes, marks)
        else:
            self._pieces[segment] = [replace(segment, name=self._name(segment))]
        for piece, a in zip(self._pieces[segment], marks):
            self.origins[piece] = Spot(segment, a)

    def _new_node(self, spot: Spot) -> Node:
        node = Node(next(self._letters), spot.point)
        self.inner_points[node] = spot
        return node

    def _name(self, segment: Segment) -> str:
        """Two segments between the same nodes are told apart by the user's names."""
        if self._written.graph.number_of_edges(*segment.nodes) > 1:
            return segment.name
        return piece_name(*segment.nodes)

    def _loading(self) -> Loading:
        loading = self.original.loading
        points = [point_load(self.place(where), force) for where, force in loading.points]
        spans = [part for load in loading.spans for part in self._parts_of(load)]
        return Loading(points, spans, loading.settled)

    def _parts_of(self, load: SpanLoad) -> Iterator[SpanLoad]:
        first, last = (self._index(Spot(load.segment, s)) for s in (load.a, load.b))
        for piece in self._pieces[load.segment][first:last]:
            law = law_from(self.original, load.law, self.origins[piece].s, 1)
            yield load._replace(segment=piece, a=self.original.zero, b=piece.length, law=law)


def marked_stations(model: Model, order: Order, extra: Iterable[Spot] = ()) -> dict[Segment, list[Number]]:
    """The abscissas of each segment's ends, point loads, edges of distributed loads and `extra` points."""
    marks: dict[Segment, list[Number]] = {segment: [] for segment in model.segments.values()}
    for where in [*extra, *(load.where for load in model.loading.points)]:
        if isinstance(where, Spot):
            marks[where.segment].append(where.s)
    for load in model.loading.spans:
        marks[load.segment] += [load.a, load.b]
    return {segment: stations(order, segment, points) for segment, points in marks.items()}
