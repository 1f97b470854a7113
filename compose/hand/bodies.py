"""The free bodies of a determinate sketch, and what acts on each."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import networkx as nx

from compose.algebra.linear import plus
from compose.algebra.number import Number
from compose.engine.pieces.members import piece_of
from compose.engine.statics.free_bodies import Action
from compose.hand.loads import Run, runs_of
from compose.hand.primary import is_plain_bar, pull_on
from compose.hand.setting import BeyondHand
from compose.model.joints import HINGE
from compose.model.loads import Law, Loading, PointLoad
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model
from compose.trace.steps import ForceName, reaction_name

Body: TypeAlias = frozenset[Node | Segment]


class Named(NamedTuple):
    """A force with a name, and what a unit value of it puts on the structure."""

    name: ForceName
    unit: Sequence[PointLoad]


class Bodies:
    """The nodes and the beams, joined in trees. A bar stands as its two pulls, and a loop is opened at a hinge.

    `given` are the redundants, if the model is a primary structure.
    """

    def __init__(self, model: Model, loading: Loading, given: Sequence[Named] = ()) -> None:
        if not model.segments:  # A lone bar was taken out as the redundant.
            raise BeyondHand
        self.model, self.loading, self.given = model, loading, given
        self.unknown = [Named(reaction_name(held), [PointLoad(held.node, held.direction)]) for held in model.restraints]
        self.bars: dict[Segment, ForceName] = {}
        self.joins = nx.Graph()  # each segment with its two nodes
        self.joins.add_nodes_from(model.incident)
        for segment in model.segments.values():
            if is_plain_bar(model, segment):
                self.bars[segment] = ForceName("N", segment.end_at(segment.start))
                self.unknown.append(Named(self.bars[segment], [pull_on(segment, node) for node in segment.nodes]))
            else:
                self.joins.add_edges_from((segment, node) for node in segment.nodes)
        while loops := nx.cycle_basis(self.joins):
            self._open_at_a_hinge(set(loops[0]))
        self._actions: dict[Body, list[Action]] = {}

    def _open_at_a_hinge(self, loop: Collection[Node | Segment]) -> None:
        for segment, node in self.ends():
            if segment in loop and segment.joint_at(node) == HINGE:
                self.joins.remove_edge(segment, node)
                end = segment.end_at(node)
                for quantity, axis in (("Rx", "x"), ("Ry", "y")):
                    force = self.model.unit_forces[axis]
                    pair = [PointLoad(end, force), PointLoad(node, force.reversed())]
                    self.unknown.append(Named(ForceName(quantity, end), pair))
                return
        raise BeyondHand

    def ends(self) -> Iterator[tuple[Segment, Node]]:
        """Those that are joined."""
        for segment in self.model.segments.values():
            yield from ((segment, node) for node in segment.nodes if self.joins.has_edge(segment, node))

    @property
    def whole(self) -> Body:
        return frozenset(self.joins)

    def parts(self) -> list[Body]:
        """Into which the structure falls without its bars."""
        return [frozenset(part) for part in nx.connected_components(self.joins)]

    def beyond(self, segment: Segment, node: Node) -> Body:
        """What stays with the node when that end is cut. Nothing does at an opened hinge."""
        if not self.joins.has_edge(segment, node):
            return frozenset()
        return self._joined_to(node, segment, node)

    def before(self, segment: Segment, node: Node) -> Body:
        """What stays with the segment."""
        return self._joined_to(segment, segment, node)

    def _joined_to(self, first: Node | Segment, segment: Segment, node: Node) -> Body:
        without_the_end = nx.restricted_view(self.joins, [], [(segment, node)])
        return frozenset(nx.node_connected_component(without_the_end, first))

    def nodes_of(self, body: Body) -> tuple[Node, ...]:
        """With the ends of its segments."""
        return nodes_along(body, self.model) or tuple(node for node in self.model.incident if node in body)

    def on(self, body: Body) -> list[Action]:
        """Each named force, with a value of 1; then the loads."""
        if body not in self._actions:
            found = []
            for name, unit in [*self.unknown, *self.given]:
                own = [load for load in unit if _holder(load.where) in body]
                if len(own) == 1 or own and not _is_a_pair(unit):
                    found += [Action(name, self.model.one, force, where.point) for where, force in own]
            for load in self.loading.points:
                if _holder(load.where) in body:
                    found += self._components(load)
            self._actions[body] = found + self._resultants(body)
        return self._actions[body]

    def on_end(self, end: Spot) -> list[Action]:
        """What acts on the segment's own side of the joint there."""
        found = []
        for name, unit in [*self.unknown, *self.given]:
            found += [Action(name, self.model.one, force, end.point) for where, force in unit if where == end]
        for load in self.loading.points:
            if load.where == end:
                found += self._components(load)
        return found

    def _components(self, load: PointLoad) -> list[Action]:
        units = self.model.unit_forces.values()
        return [Action(None, value, unit, load.where.point) for value, unit in zip(load.force, units) if value]

    def uneven_loads(self) -> Iterator[tuple[Run, Action]]:
        """The forces on straight runs that are neither uniform nor triangular, each with its one resultant."""
        loads = [load for load in self.loading.spans if load.kind == "force" and load.segment.is_straight]
        for run in runs_of(self.model, loads):
            actions = self._resultants_of(run)
            if len(actions) == 1 and not actions[0].spread:
                yield run, actions[0]

    def _resultants(self, body: Body) -> list[Action]:
        loads = [load for load in self.loading.spans if load.segment in body and not load.is_imposed]
        return [action for run in runs_of(self.model, loads) for action in self._resultants_of(run)]

    def _resultants_of(self, run: Run) -> list[Action]:
        load, length, _ = run
        piece = piece_of(self.model, load.segment, self.model.zero, length, [load])
        if not load.segment.is_straight:
            return [Action(None, *resultant) for resultant in piece.resultants()]
        reach = length  # of a projected load, the length that it is given for
        if load.projected and load.direction:
            reach = length * (load.direction.x + load.direction.y)
        return [
            Action(None, size, direction, point, _as_a_product(load.law, length, size, reach))
            for size, direction, point in piece.resultants()
        ]


def _as_a_product(law: Law, length: Number, size: Number, reach: Number) -> tuple[Number, ...] | None:
    """The resultant of a uniform load as w·l, and that of a triangle as ½·w·l."""
    if law.curve or len(law.coefficients) > 2:
        return None
    if len(law.coefficients) == 1:
        return size / reach, reach
    first, slope = law.coefficients
    if first and plus(first, slope * length):
        return None
    return reach / (2 * reach), 2 * size / reach, reach


def nodes_along(part: Collection[Node | Segment], model: Model) -> tuple[Node, ...]:
    """Those of its segments, from one end to the other if it has no branches."""
    graph = nx.from_edgelist(segment.nodes for segment in model.segments.values() if segment in part)
    return tuple(nx.dfs_preorder_nodes(graph, min(graph, key=graph.degree))) if graph else ()


def _holder(where: Where) -> Node | Segment:
    return where if isinstance(where, Node) else where.segment


def _is_a_pair(unit: Sequence[PointLoad]) -> bool:
    """Of opposite forces, which cancel on a body that holds both."""
    return len(unit) == 2 and unit[0].force == unit[1].force.reversed() and _in_line(*unit)


def _in_line(first: PointLoad, second: PointLoad) -> bool:
    if first.force.couple:
        return first.where.point == second.where.point
    moment: Number = first.force.moment_about(second.where.point, first.where.point)
    return not moment
