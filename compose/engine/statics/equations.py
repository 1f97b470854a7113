"""The equilibrium equations of the nodes, with one more for each release or spring in a joint."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from compose.algebra.linear import Vector, add_into
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces.members import Member, Members
from compose.model.forces import SECTION_FORCES, Force, SectionForces
from compose.model.joints import RIGID, Spring
from compose.model.loads import Loading
from compose.model.paths import Forest
from compose.model.releases import Cut
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.model.supports import Restraint
from compose.trace.steps import ForceName, reaction_name


class NodeRows(NamedTuple):
    """The rows of a node's three equations."""

    x: int
    y: int
    moment: int

    def holding(self, force: Force) -> Vector:
        """A force on the node, as entries in these rows."""
        return {row: value for row, value in zip(self, force) if value}


class TipColumns(NamedTuple):
    """The columns of the section forces at a segment's tip."""

    N: int
    V: int
    M: int

    def of(self, quantity: str) -> int:
        return self[SECTION_FORCES.index(quantity)]


class SectionRow(NamedTuple):
    """An equation that sets one internal force: to zero at a release, or else to an unknown of its own."""

    row: int
    spot: Spot
    quantity: str


class NodeEquations:
    """Σ unknown·column + loads = 0.

    The unknowns are each segment's N, V and M at its tip in the `forest`; then the reactions; then the forces in the
    joints' springs and at the `cuts`.
    """

    def __init__(self, model: Model, forest: Forest, cuts: Sequence[Cut]) -> None:
        self.model, self.forest, self.cuts = model, forest, cuts
        self.node_rows = {node: NodeRows(3 * i, 3 * i + 1, 3 * i + 2) for node, i in forest.nodes.items()}
        self.row_count = 3 * len(self.node_rows)
        self._moment_rows = {rows.moment for rows in self.node_rows.values()}
        self.columns: list[Vector] = []
        self.tip_columns: dict[Segment, TipColumns] = {}
        self.reaction_columns: dict[Restraint, int] = {}
        self.springs: dict[int, Number] = {}  # the stiffness of each, by the column of its force
        self.joint_rows: dict[Segment, list[SectionRow]] = {}
        self._owners: list[Segment | Restraint | ForceName] = []  # of each column
        self._add_segments()
        self._add_reactions()
        for segment in forest.sense:
            if not segment.is_rigidly_joined:
                self._add_joints(segment)
        self._cut_rows = [self._add_row(cut.spot, cut.quantity) for cut in cuts]
        self.cut_columns = [self._add_unknown(row, ForceName(row.quantity, row.spot)) for row in self._cut_rows]
        # A hinged node passes no moment, so it has no equation of moments.
        self.unused_rows = {self.node_rows[node].moment for node in model.hinged_nodes}
        if self.unused_rows:
            for column in self.columns:
                self._drop_unused_rows(column)

    def _add_segments(self) -> None:
        on_nodes: dict[Hashable, list[list[tuple[int, Number]]]] = {}
        for segment, sense in self.forest.sense.items():
            kind = segment.shape.outline, sense
            pattern = on_nodes.get(kind)
            if pattern is None:
                pattern = on_nodes[kind] = self._unit_tip_forces_on_nodes(segment)
            rows = self.node_rows[segment.start] + self.node_rows[segment.end]
            first = len(self.columns)
            self.tip_columns[segment] = TipColumns(first, first + 1, first + 2)
            for entries in pattern:
                self.columns.append({rows[i]: value for i, value in entries})
                self._owners.append(segment)

    def _unit_tip_forces_on_nodes(self, segment: Segment) -> list[list[tuple[int, Number]]]:
        """What N = 1, V = 1 and M = 1 at the tip do to the two nodes. Their six rows are numbered from 0."""
        shape, start, end = segment.shape, self.model.zero, segment.length
        tip = end if self.forest.sense[segment] > 0 else start
        found = []
        for unit in self.model.unit_section_forces.values():
            on_start = shape.carry_forces(unit, tip, start).on_what_follows(shape.axes_at(start)).reversed()
            on_end = shape.carry_forces(unit, tip, end).on_what_follows(shape.axes_at(end))
            found.append([(i, value) for i, value in enumerate([*on_start, *on_end]) if value])
        return found

    def _add_reactions(self) -> None:
        for restraint in self.model.restraints:
            column = self.reaction_columns[restraint] = len(self.columns)
            self.columns.append(self.node_rows[restraint.node].holding(restraint.direction))
            self._owners.append(restraint)
            if isinstance(restraint.connection, Spring):
                self.springs[column] = restraint.connection.stiffness

    def _add_joints(self, segment: Segment) -> None:
        for node in segment.nodes:
            spot = segment.end_at(node)
            for quantity, connection in zip(SECTION_FORCES, segment.joint_at(node)):
                if connection is RIGID:
                    continue
                row = self._add_row(spot, quantity)
                self.joint_rows.setdefault(segment, []).append(row)
                if isinstance(connection, Spring):
                    column = self._add_unknown(row, ForceName(quantity, spot, spring=True))
                    self.springs[column] = connection.stiffness

    def _add_row(self, spot: Spot, quantity: str) -> SectionRow:
        """One internal force at a section, in terms of those at its segment's tip."""
        row, segment = self.row_count, spot.segment
        self.row_count += 1
        if quantity == "M":
            self._moment_rows.add(row)
        tip = segment.end_at(self.forest.tip(segment))
        for column, unit in zip(self.tip_columns[segment], self.model.unit_section_forces.values()):
            share = segment.shape.carry_forces(unit, tip.s, spot.s).component(quantity)
            if share:
                self.columns[column][row] = share
        return SectionRow(row, spot, quantity)

    def _add_unknown(self, row: SectionRow, name: ForceName) -> int:
        self.columns.append({row.row: -self.model.one})
        self._owners.append(name)
        return len(self.columns) - 1

    def _drop_unused_rows(self, vector: Vector) -> None:
        for row in self.unused_rows.intersection(vector):
            del vector[row]

    @property
    def count(self) -> int:
        return self.row_count - len(self.unused_rows)

    def weight(self, row: int) -> float:
        """Puts forces and moments on one scale, for choosing pivots among floats."""
        return 1 / self.model.scale if row in self._moment_rows else 1.0

    def segment_of(self, column: int) -> Segment | None:
        owner = self._owners[column]
        return owner if isinstance(owner, Segment) else None

    def restraint_of(self, column: int) -> Restraint | None:
        owner = self._owners[column]
        return owner if isinstance(owner, Restraint) else None

    def name_of(self, column: int) -> ForceName:
        owner = self._owners[column]
        if isinstance(owner, Segment):
            quantity = SECTION_FORCES[self.tip_columns[owner].index(column)]
            return ForceName(quantity, owner.end_at(self.forest.tip(owner)))
        if isinstance(owner, Restraint):
            return reaction_name(owner)
        return owner

    def tip_forces(self, segment: Segment, unknowns: Vector) -> SectionForces:
        N, V, M = self.tip_columns[segment]
        zero = self.model.zero
        return SectionForces(unknowns.get(N, zero), unknowns.get(V, zero), unknowns.get(M, zero))

    def start_forces(self, member: Member, unknowns: Vector) -> SectionForces:
        """What the joint at a member's start carries."""
        at_tip = self.tip_forces(member.segment, unknowns)
        if self.forest.sense[member.segment] > 0:
            return member.start_from_end(at_tip)
        return at_tip

    def loads(self, loading: Loading, members: Members, order: Order) -> Vector:
        """What the loads put into each equation while every unknown is zero."""
        vector: Vector = {}
        for where, force in loading.points:
            if isinstance(where, Node):
                add_into(vector, self.node_rows[where].holding(force), 1)
        for segment in members.loaded:
            self._add_member_loads(vector, members[segment])
        for row, cut in zip(self._cut_rows, self.cuts):
            segment, s = cut.spot
            member = members[segment].divided(order, s)
            forces = member.forces(self.start_forces(member, {}), member.index(s), after=cut.side > 0 or not s)
            add_into(vector, {row.row: forces.component(cut.quantity)}, 1)
        self._drop_unused_rows(vector)
        return vector

    def _add_member_loads(self, vector: Vector, member: Member) -> None:
        """With nothing at its tip, a member hands all its loads to the node at its base."""
        segment = member.segment
        base = self.forest.base(segment)
        if base is segment.start:
            forces = member.start_from_end(self.model.no_forces)
        else:
            forces = member.through_joint(self.model.no_forces, base)
        on_what_follows = forces.on_what_follows(segment.end_at(base).axes)
        add_into(vector, self.node_rows[base].holding(on_what_follows), -segment.sense_from(base))
        for row, spot, quantity in self.joint_rows.get(segment, ()):
            if spot.node is base:
                add_into(vector, {row: forces.component(quantity)}, 1)
