"""The equilibrium equations of the nodes, with one more for each release or spring in a joint.

The unknowns are the reactions and each segment's (N, V, M) at its tip, the end further from the ground.
"""

from collections.abc import Sequence
from heapq import heappop, heappush

from compose.algebra.linear import Vector, add_into, plus
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces import Member, Members
from compose.model.parts import RIGID, Loading, Model, Node, Place, Restraint, Segment, Spot, Triple
from compose.trace.steps import Force

NVM = "NVM"
BAR_COST = 4  # a path through beams explains more than a short cut through a tie


class Tree:
    """A spanning forest grown from `roots`, and from further nodes if they leave a part unreached."""

    def __init__(self, model: Model, roots: Sequence[Node], spare: Sequence[Node]) -> None:
        self.nodes: dict[Node, int] = {}
        self.sense: dict[Segment, int] = {}  # +1 if the segment's start is the end nearer the root
        self.closing: set[Segment] = set()
        self.roots: list[Node] = []
        self._grow(model, roots)
        for node in spare if len(self.nodes) < len(model.incident) else ():
            if node not in self.nodes:
                self._grow(model, [node])

    def _grow(self, model: Model, roots: Sequence[Node]) -> None:
        queue: list[tuple[int, int, Segment, Node]] = []
        nodes, sense, incident, count = self.nodes, self.sense, model.incident, 0
        reached = [(0, root) for root in roots]
        self.roots += roots
        while reached or queue:
            for distance, node in reached:
                nodes[node] = len(nodes)
                for segment in incident[node]:
                    if segment not in sense:
                        count += 1
                        heappush(queue, (distance + (BAR_COST if segment.bar else 1), count, segment, node))
            reached = []
            if queue:
                distance, _, segment, near = heappop(queue)
                if segment not in sense:
                    sense[segment], far = (1, segment.end) if near is segment.start else (-1, segment.start)
                    if far in nodes:
                        self.closing.add(segment)
                    else:
                        reached = [(distance, far)]


class Equilibrium:
    """columns · unknowns + loads = 0. A node's rows are 3i, 3i + 1 and 3i + 2; the joints' rows follow."""

    def __init__(self, model: Model, tree: Tree, cuts: Sequence[tuple[Place, str]]) -> None:
        self.model, self.tree, self.cuts = model, tree, cuts
        self.columns: list[Vector] = []
        self.first: dict[Segment, int] = {}  # the column of its N; V and M follow
        self.reaction: dict[Restraint, int] = {}
        self.springs: dict[int, Number] = {}  # stiffness by column
        self.cut_columns: list[int] = []
        self.joint_rows: dict[Segment, list[tuple[int, bool, int]]] = {}  # (row, at the end, component)
        self._extra: dict[int, Force] = {}
        self._moment_rows: set[int] = set()
        self.size = 3 * len(tree.nodes)
        for segment, sense in tree.sense.items():
            self._add_segment(segment, sense)
        self._segments = list(tree.sense)
        for restraint in model.restraints:
            row = 3 * tree.nodes[restraint.node]
            self.reaction[restraint] = len(self.columns)
            if restraint.stiffness is not None:
                self.springs[len(self.columns)] = restraint.stiffness
            self.columns.append({row + i: c for i, c in enumerate(restraint.direction) if c})
        for segment in tree.sense:
            if segment.joints != (RIGID, RIGID):
                self._add_joints(segment)
        self._cut_rows = []
        for place, quantity in cuts:
            assert isinstance(place.where, Spot)
            self._cut_rows.append(self._add_row(place.where, NVM.index(quantity)))
            self.cut_columns.append(self._add_column(self._cut_rows[-1], Force(quantity, place.where)))
        self.unused_rows = {3 * i + 2 for node, i in tree.nodes.items() if node.pinned}
        for column in self.columns if self.unused_rows else ():
            for row in self.unused_rows.intersection(column):
                del column[row]

    @property
    def equations(self) -> int:
        return self.size - len(self.unused_rows)

    def weight(self, row: int) -> float:
        is_moment = row % 3 == 2 if row < self._node_rows else row in self._moment_rows
        return 1 / self.model.scale if is_moment else 1.0

    @property
    def _node_rows(self) -> int:
        return 3 * len(self.tree.nodes)

    def _add_segment(self, segment: Segment, sense: int) -> None:
        i, j, one = 3 * self.tree.nodes[segment.start], 3 * self.tree.nodes[segment.end], self.model.one
        c, s = segment.cos, segment.sin
        if not s:
            n, v = {i: c, j: -c}, {i + 1: -c, j + 1: c}
        elif not c:
            n, v = {i + 1: s, j + 1: -s}, {i: s, j: -s}
        else:
            n, v = {i: c, i + 1: s, j: -c, j + 1: -s}, {i: s, i + 1: -c, j: -s, j + 1: c}
        v[(i if sense > 0 else j) + 2] = -segment.length
        self.first[segment] = len(self.columns)
        self.columns += (n, v, {i + 2: one, j + 2: -one})

    def _add_joints(self, segment: Segment) -> None:
        for node, joint in zip((segment.start, segment.end), segment.joints):
            for component, stiffness in enumerate(joint):
                if stiffness is not None:
                    spot = segment.end_at(node)
                    row = self._add_row(spot, component)
                    self.joint_rows.setdefault(segment, []).append((row, node is segment.end, component))
                    if stiffness:
                        self.springs[self._add_column(row, Force(NVM[component], spot, True))] = stiffness

    def _add_row(self, spot: Spot, component: int) -> int:
        """An equation on one internal force at a section."""
        row, (segment, s) = self.size, spot
        self.size += 1
        self.columns[self.first[segment] + component][row] = self.model.one
        if component == 2:
            self._moment_rows.add(row)
            if arm := s - segment.length if self.tree.sense[segment] > 0 else s:
                self.columns[self.first[segment] + 1][row] = arm
        return row

    def _add_column(self, row: int, force: Force) -> int:
        self._extra[len(self.columns)] = force
        self.columns.append({row: -self.model.one})
        return len(self.columns) - 1

    def segment_of(self, column: int) -> Segment | None:
        return self._segments[column // 3] if column < 3 * len(self._segments) else None

    def restraint_of(self, column: int) -> Restraint | None:
        index = column - 3 * len(self._segments)
        return self.model.restraints[index] if 0 <= index < len(self.model.restraints) else None

    def force(self, column: int) -> Force:
        if segment := self.segment_of(column):
            return Force(
                NVM[column % 3], segment.end_at(segment.end if self.tree.sense[segment] > 0 else segment.start)
            )
        if restraint := self.restraint_of(column):
            return reaction_name(restraint)
        return self._extra[column]

    def start_forces(self, member: Member, unknowns: Vector) -> Triple:
        first, zero = self.first[member.segment], self.model.zero
        tip = unknowns.get(first, zero), unknowns.get(first + 1, zero), unknowns.get(first + 2, zero)
        return member.start_from_end(tip) if self.tree.sense[member.segment] > 0 else tip

    def loads(self, loading: Loading, members: Members, order: Order) -> Vector:
        """What the loads put into each equation when every unknown is zero."""
        vector: Vector = {}
        for where, force in loading.points:
            if isinstance(where, Node):
                add_into(vector, dict(enumerate(force, 3 * self.tree.nodes[where])), 1)
        for segment in members.loaded:
            member, forward = members[segment], self.tree.sense[segment] > 0
            start = self.start_forces(member, {})
            n, v, m = near = start if forward else member.forces(start, -1, True)
            row, c, s = 3 * self.tree.nodes[segment.start if forward else segment.end], segment.cos, segment.sin
            add_into(vector, {row: plus(n * c, v * s), row + 1: plus(n * s, -v * c), row + 2: m}, 1 if forward else -1)
            for row, at_end, component in self.joint_rows.get(segment, ()):
                if at_end != forward and near[component]:
                    vector[row] = near[component]
        for row, (place, quantity) in zip(self._cut_rows, self.cuts):
            assert isinstance(place.where, Spot)
            member = members[place.where.segment].divided(self.model, order, place.where.s)
            after = place.side > 0 or not place.where.s
            forces = member.forces(self.start_forces(member, {}), member.index(place.where.s), after)
            add_into(vector, {row: forces[NVM.index(quantity)]}, 1)
        for row in self.unused_rows.intersection(vector):
            del vector[row]
        return vector

    def end_movement(self, segment: Segment, movements: Vector, at_end: bool = False) -> Triple:
        """(ux, uy, rz) inside one joint of a segment, from the movements that do work on the equations."""
        zero, row = self.model.zero, 3 * self.tree.nodes[segment.end if at_end else segment.start]
        x, y, rz = (movements.get(row + i, zero) for i in range(3))
        for row, side, component in self.joint_rows.get(segment, ()):
            if side == at_end and (jump := movements.get(row)):
                dx, dy, turn = slip(segment, component, -jump if at_end else jump)
                x, y, rz = plus(x, dx), plus(y, dy), plus(rz, turn)
        return x, y, rz

    def cut_slips(self, segment: Segment, movements: Vector) -> list[tuple[Number, Triple]]:
        """Where the user's redundants cut a segment, and how what follows each cut moves against what precedes."""
        return [
            (place.where.s, slip(segment, NVM.index(quantity), movements[row]))
            for row, (place, quantity) in zip(self._cut_rows, self.cuts)
            if isinstance(place.where, Spot) and place.where.segment is segment and row in movements
        ]


def slip(segment: Segment, component: int, size: Number) -> Triple:
    """The relative movement on which N, V or M does work."""
    x, y, turn = ((segment.cos, segment.sin, 0), (segment.sin, -segment.cos, 0), (0, 0, 1))[component]
    return size * x, size * y, size * turn


def reaction_name(restraint: Restraint) -> Force:
    return Force("R" + restraint.component, restraint.node, restraint.stiffness is not None)
