"""Solves a structure once: statics on the primary structure, then the redundants."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from flint import fmpq

from compose.algebra.exact import Exact
from compose.algebra.linear import Echelon, Vector, add_into, cancels
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.cantilever import Stiffness, bend, bend_all, tip_actions, tip_movement
from compose.engine.flexibility import MAX_EXACT_REDUNDANTS, Equations, ExactEquations, Flexibility
from compose.engine.pieces import Members, Piece
from compose.engine.release import Primary
from compose.errors import ModelError, TooLarge
from compose.model.parts import Loading, Model, Node, Restraint, Segment, Triple


class Stage(NamedTuple):
    """Redundants that are found together: first by the real stiffnesses, then by each that is infinite."""

    stiffness: str | None
    redundants: list[int]  # positions in the primary structure's list
    equations: Equations


class Outcome(NamedTuple):
    gaps: Sequence[Number]
    values: Sequence[Number]
    forces: Vector  # after this stage


class Solver:
    """Everything about a structure that does not depend on its loads."""

    def __init__(self, model: Model, choices: Sequence[str] = ()) -> None:
        self.model = model
        self.primary = primary = Primary(model, choices)
        self.equilibrium = primary.equilibrium
        self.stages: list[Stage] = []
        if not primary.redundants:
            return
        if not model.numeric and len(primary.redundants) > MAX_EXACT_REDUNDANTS:
            raise TooLarge
        limits = self._open_states()
        taken = {i for states in limits.values() for i in states}
        elastic = [i for i in range(len(primary.redundants)) if i not in taken]
        if elastic:
            self.stages.append(
                Stage(None, elastic, self._equations(None, [primary.redundants[i] for i in elastic], []))
            )
        self.stages += [
            Stage(key, list(states), self._equations(key, [], list(states.values())))
            for key, states in limits.items()
            if states
        ]

    def _equations(self, key: str | None, columns: list[int], states: list[Vector]) -> Equations:
        flexibility = self._flexibility(key)
        if type(self.model.one) is not float:
            states = states or [self.primary.unit_state(column) for column in columns]
            return ExactEquations(self.model.ring, states, flexibility, self.model.zero)
        from compose.engine import floats

        height = len(self.equilibrium.columns)
        matrix = floats.as_matrix(states, height) if states else floats.unit_states(self.primary, columns)
        return floats.FloatEquations(matrix, flexibility)

    def stand_in(self, segment: Segment, key: str | None) -> Stiffness | None:
        """The stiffnesses of a limit: a unit one where the segment lacks it, and nothing else."""
        return None if key is None else {} if key in segment.stiffness else {key: self.model.one}

    def _flexibility(self, key: str | None) -> Flexibility:
        model, zero, one = self.model, self.model.zero, self.model.one
        found: Flexibility = {} if key else {column: {column: 1 / k} for column, k in self.equilibrium.springs.items()}
        alike: dict[tuple[Number, int, int], list[list[tuple[int, Number]]]] = {}
        for segment, sense in self.equilibrium.tree.sense.items():
            kind = segment.length, id(segment.stiffness), sense
            block = alike.get(kind)
            if block is None:
                piece = Piece(segment, zero, segment.length, segment.length, {})
                tips = (
                    bend(model, piece, sense, unit, self.stand_in(segment, key)).movement
                    for unit in ((one, zero, zero), (zero, one, zero), (zero, zero, one))
                )
                block = alike[kind] = [[(i, x) for i, x in enumerate(tip_actions(tip, sense)) if x] for tip in tips]
            first = self.equilibrium.first[segment]
            for j, entries in enumerate(block[:1] if segment.bar else block):
                if entries:
                    found[first + j] = {first + i: x for i, x in entries}
        return found

    def _open_states(self) -> dict[str, dict[int, Vector]]:
        """Balanced forces that strain nothing, each filed under a redundant that it changes."""
        model, equilibrium = self.model, self.equilibrium
        rigid = [column for restraint, column in equilibrium.reaction.items() if restraint.stiffness is None]
        axial = [n for segment, n in equilibrium.first.items() if "EA" not in segment.stiffness]
        bending = [
            n + i
            for segment, n in equilibrium.first.items()
            if "EI" not in segment.stiffness and not segment.bar
            for i in ((2,) if "GAs" in segment.stiffness else (1, 2))
        ]
        found: dict[str, dict[int, Vector]] = {"EI": {}, "EA": {}}
        if not axial and not bending:
            return found
        echelon, kept = Echelon(self.primary.echelon.weight), []
        position = {column: i for i, column in enumerate(self.primary.redundants)}
        owners = Echelon(self._weight if model.numeric else None)
        for key, columns in (("EA", equilibrium.cut_columns + rigid + axial), ("EI", bending)):
            for column in columns:
                if echelon.add(equilibrium.columns[column]) is not None:
                    kept.append(column)
                    continue
                state = {kept[i]: -value for i, value in echelon.express(equilibrium.columns[column]).items()}
                state[column] = model.one
                share = {position[c]: value for c, value in state.items() if c in position}
                owner = owners.add(share)
                assert owner is not None
                if owner in share:
                    state = {c: value / share[owner] for c, value in state.items()}
                found[key][owner] = state
        return found

    def _weight(self, redundant: int) -> float:
        is_couple = self.equilibrium.force(self.primary.redundants[redundant]).quantity in ("M", "Rm")
        return 1 / self.model.scale if is_couple else 1.0


class Solution:
    """The forces in a structure under one loading. `released` leaves every redundant at zero."""

    def __init__(self, solver: Solver, loading: Loading, order: Order, released: bool = False) -> None:
        self.solver, self.loading, self.order = solver, loading, order
        self.model, self.equilibrium = solver.model, solver.equilibrium
        self.members = Members(self.model, order, loading)
        self.forces = self.primary_forces = solver.primary.carry(self.equilibrium.loads(loading, self.members, order))
        self.outcomes: list[Outcome] = []
        if released or not solver.stages:
            return
        movements = self.movements(None)
        for stage in solver.stages:
            if stage.stiffness:
                self._check_fit(stage, movements)
            gaps, values, added = stage.equations.close(
                self.movements(stage.stiffness) if stage.stiffness else movements
            )
            self.forces = dict(self.forces)
            add_into(self.forces, added, 1)
            self.outcomes.append(Outcome(gaps, values, self.forces))
        self.spend_on_forces(1)

    def spend_on_forces(self, passes: int) -> None:
        """Plain rationals pass no counter of effort, yet each force of a long beam has thousands of digits."""
        if self.model.ring.effort.hurried:
            bits = [force.height_bits() for force in self.forces.values() if type(force) is fmpq]
            self.model.ring.effort.spend(passes * sum(8 + size // 64 for size in bits))

    def spend_on_printing(self) -> None:
        """In advance, since an explanation prints each force a few times when nothing can take over any more."""
        if self.model.ring.effort.hurried:
            sums = [force for force in self.forces.values() if type(force) is Exact]
            self.model.ring.effort.spend(50 * sum(len(force.n) + len(force.d) for force in sums))

    def settlement(self, restraint: Restraint) -> Number:
        return restraint.settlement if self.loading.settled else self.model.zero

    def movements(self, key: str | None) -> Vector:
        """What does work on each unknown under the present forces: tip movements, stretches, settlements."""
        model, equilibrium, forces = self.model, self.equilibrium, self.forces
        found: Vector = {}
        loaded = set(self.members.loaded)
        for segment, sense in equilibrium.tree.sense.items():
            first = equilibrium.first[segment]
            if segment in loaded or first in forces or first + 1 in forces or first + 2 in forces:
                member = self.members[segment]
                pieces = bend_all(
                    model, member, equilibrium.start_forces(member, forces), sense, self.solver.stand_in(segment, key)
                )
                for column, value in enumerate(tip_actions(tip_movement(pieces), sense), first):
                    if value:
                        found[column] = value
        if key is None:
            add_into(found, {c: forces[c] / k for c, k in equilibrium.springs.items() if c in forces}, 1)
            if self.loading.settled:
                add_into(found, {c: r.settlement for r, c in equilibrium.reaction.items() if r.settlement}, -1)
        return found

    def _check_fit(self, stage: Stage, movements: Vector) -> None:
        for j in range(len(stage.redundants)):
            state = stage.equations.state(j)
            terms = [value * movements[column] for column, value in state.items() if column in movements]
            if not cancels(terms):
                segments = list(dict.fromkeys(s.name for c in sorted(state) if (s := self.equilibrium.segment_of(c))))
                key, change = stage.stiffness, "change length" if stage.stiffness == "EA" else "deform"
                raise ModelError(
                    f"{', '.join(segments[:6])} would have to {change} to fit the settlement or imposed "
                    f'strain, but cannot without {key}. Give {key}, as in [defaults] {key} = "{key}".'
                )

    def start_forces(self, segment: Segment) -> Triple:
        return self.equilibrium.start_forces(self.members[segment], self.forces)

    def reaction(self, restraint: Restraint) -> Number:
        return self.forces.get(self.equilibrium.reaction[restraint], self.model.zero)

    def end_movement(self, segment: Segment, at_end: bool = False) -> Triple:
        return self.equilibrium.end_movement(segment, self._node_movements, at_end)

    def cut_slips(self, segment: Segment) -> list[tuple[Number, Triple]]:
        return self.equilibrium.cut_slips(segment, self._node_movements)

    def node_movement(self, node: Node) -> Triple:
        row = 3 * self.equilibrium.tree.nodes[node]
        x, y, rz = (self._node_movements.get(row + i, self.model.zero) for i in range(3))
        return x, y, rz

    @cached_property
    def _node_movements(self) -> Vector:
        """The composition for all nodes at once: kinematics is statics transposed."""
        movements, primary, zero = self.movements(None), self.solver.primary, self.model.zero
        return primary.echelon.dual([-movements[c] if c in movements else zero for c in primary.kept], zero)
