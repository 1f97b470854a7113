"""Sorts the redundants into sets that are found together.

Inextensible or rigid members can hold balanced forces that strain nothing, as in a beam between two pins. No real gap
fixes those. They are found afterwards, in the limit of one equal EA, or EI, growing without bound.
"""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.linear import Echelon, Vector
from compose.algebra.number import Number
from compose.engine.pieces.members import unyielding_forces
from compose.engine.statics.equations import NodeEquations
from compose.engine.statics.primary import PrimaryStructure
from compose.engine.statics.state import ForceState
from compose.model.supports import Restraint


class Unknowns(NamedTuple):
    """One set. In a limit each unknown scales a balanced set of forces, filed under a redundant that it changes."""

    primary: PrimaryStructure
    positions: Sequence[int]  # in the primary structure's list of redundants
    growing: str | None = None  # the stiffness that grows, in a limit
    limit_forces: Sequence[Vector] = ()

    @property
    def columns(self) -> list[int]:
        return [self.primary.redundants[position] for position in self.positions]

    def number(self, j: int) -> int:
        """Unknown j goes with the redundant X of this number."""
        return self.positions[j] + 1

    def unit_forces(self) -> list[Vector]:
        """Under a unit value of each unknown."""
        if self.growing:
            return list(self.limit_forces)
        return [self.primary.unit_state(column) for column in self.columns]

    def released_restraint(self, j: int) -> Restraint | None:
        """The one whose reaction unknown j is, if it is one."""
        if self.growing:
            return None
        return self.primary.equations.restraint_of(self.primary.redundants[self.positions[j]])

    def gap_target(self, j: int, state: ForceState) -> Number:
        """Where the gap of unknown j must end: at the settlement of a released support, and else at zero."""
        released = self.released_restraint(j)
        return state.settlement(released) if released else state.model.zero


def sets_of_unknowns(primary: PrimaryStructure) -> list[Unknowns]:
    """Those that the real stiffnesses fix; then those that rigid members leave open; then inextensible ones."""
    unstrained = _forces_that_strain_nothing(primary)
    elastic = [
        position
        for position in range(len(primary.redundants))
        if position not in unstrained["EI"] and position not in unstrained["EA"]
    ]
    sets = [Unknowns(primary, elastic)]
    for growing in ("EI", "EA"):
        sets.append(Unknowns(primary, list(unstrained[growing]), growing, list(unstrained[growing].values())))
    return [unknowns for unknowns in sets if unknowns.positions]


def _unyielding_columns(equations: NodeEquations) -> dict[str, list[int]]:
    """The forces of segments that deform nothing, by the stiffness that is missing."""
    found: dict[str, list[int]] = {"EA": [], "EI": []}
    for segment, columns in equations.tip_columns.items():
        for quantity, missing in unyielding_forces(segment).items():
            found[missing].append(columns.of(quantity))
    return found


def _forces_that_strain_nothing(primary: PrimaryStructure) -> dict[str, dict[int, Vector]]:
    """Each balanced set of unyielding forces, by missing stiffness and by the position of a redundant in it."""
    model, equations = primary.model, primary.equations
    found: dict[str, dict[int, Vector]] = {"EA": {}, "EI": {}}
    unyielding = _unyielding_columns(equations)
    if not any(unyielding.values()):
        return found
    rigid_reactions = [column for restraint, column in equations.reaction_columns.items() if restraint.is_rigid]
    unyielding["EA"] = equations.cut_columns + rigid_reactions + unyielding["EA"]
    independent, kept = Echelon(primary.echelon.weight), []
    filing = _Filing(primary)
    for growing, columns in unyielding.items():
        for column in columns:
            if independent.add(equations.columns[column]) is not None:
                kept.append(column)
                continue
            # The earlier ones can balance this force without any help.
            forces = {kept[i]: -value for i, value in independent.express(equations.columns[column]).items()}
            forces[column] = model.one
            position, scaled = filing.file(forces)
            found[growing][position] = scaled
    return found


class _Filing:
    """Gives each balanced set of forces a redundant of its own."""

    def __init__(self, primary: PrimaryStructure) -> None:
        self._primary = primary
        self._position = {column: position for position, column in enumerate(primary.redundants)}
        self._taken = Echelon(self._weight if primary.model.numeric else None)

    def file(self, forces: Vector) -> tuple[int, Vector]:
        """The redundant's position, and the forces scaled to make it 1."""
        redundants = {self._position[column]: value for column, value in forces.items() if column in self._position}
        position = self._taken.add(redundants)
        assert position is not None
        if position in redundants:
            forces = {column: value / redundants[position] for column, value in forces.items()}
        return position, forces

    def _weight(self, position: int) -> float:
        name = self._primary.equations.name_of(self._primary.redundants[position])
        return 1 / self._primary.model.scale if name.quantity in ("M", "Rm") else 1.0
