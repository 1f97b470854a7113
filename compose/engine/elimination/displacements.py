"""The displacements of every node at once, from the transposed equations of equilibrium.

By virtual work, the movements that go with the equations' rows fit the deformations that go with their columns.
Unlike a composition from one root, this meets every support of a long beam without piling up rounding errors.
"""

from collections.abc import Sequence

from compose.algebra.linear import Vector, dot, plus
from compose.engine.elimination.deformations import deformations
from compose.engine.statics.equations import NodeEquations
from compose.engine.statics.primary import PrimaryStructure
from compose.engine.statics.state import ForceState
from compose.model.movements import Movement, Slip, slip_under
from compose.model.segments import Node, Segment, Spot


class NodeMovements:
    """Reads the movements in which the equations do work, given by row."""

    def __init__(self, equations: NodeEquations, by_row: Vector) -> None:
        self.equations, self.by_row = equations, by_row

    def of_node(self, node: Node) -> Movement:
        zero = self.equations.model.zero
        x, y, turn = (self.by_row.get(row, zero) for row in self.equations.node_rows[node])
        return Movement(x, y, turn)

    def of_end(self, segment: Segment, node: Node) -> Movement:
        """The node's movement, plus what the joint allows."""
        movement = self.of_node(node)
        for row, spot, quantity in self.equations.joint_rows.get(segment, ()):
            if spot.node is node and row in self.by_row:
                size = segment.sense_from(node) * self.by_row[row]
                movement = movement.plus(slip_under(quantity, spot.axes, size))
        return movement


class EliminatedDisplacements(NodeMovements):
    """Those of a whole structure, or of its primary structure if the `released` columns are its redundants."""

    def __init__(self, state: ForceState, primary: PrimaryStructure, released: Sequence[int]) -> None:
        zero = state.model.zero
        deformed = deformations(state)
        works = [-deformed.get(column, zero) for column in primary.kept]
        super().__init__(state.equations, primary.echelon.dual(works, zero))
        self._slips: dict[Segment, list[Slip]] = {}
        for column in released:
            quantity, at, is_spring = state.equations.name_of(column)
            if isinstance(at, Spot) and not is_spring:  # A spring's slip is part of its joint's movement.
                gap = plus(dot(state.equations.columns[column], self.by_row, zero), deformed.get(column, zero))
                self._slips.setdefault(at.segment, []).append(Slip(at.s, slip_under(quantity, at.axes, -gap)))

    def slips(self, segment: Segment) -> list[Slip]:
        return self._slips.get(segment, [])
