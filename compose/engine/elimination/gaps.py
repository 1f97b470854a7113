"""The equations that close the gaps of a large structure, by virtual work.

The lever of a tip's movement equals the force that the unit redundant puts on that tip. Statics has those already,
so all the gaps together are one product of sparse matrices.
"""

from collections.abc import Iterator, Sequence
from functools import partial

from compose.algebra.linear import Vector, plus
from compose.algebra.number import Number
from compose.engine.elimination.deformations import deformations, flexibility
from compose.engine.elimination.matrices import ExactMatrix, GapMatrix
from compose.engine.redundants.gaps import Closure, GapSite, load_case
from compose.engine.redundants.unknowns import Unknowns
from compose.engine.statics.equations import NodeEquations
from compose.engine.statics.state import ForceState
from compose.model.movements import TIP_COMPONENTS
from compose.model.segments import Segment
from compose.trace import steps
from compose.trace.lazy import Lazy


class VirtualWorkGaps:
    """The terms of a gap are only spelt out if someone reads them."""

    found_by = "virtual_work"

    def __init__(self, unknowns: Unknowns) -> None:
        self._unknowns = unknowns
        self._equations = unknowns.primary.equations
        self._matrix = _matrix_of(unknowns)
        self.error = 0.0

    def coefficients(self, j: int) -> Vector:
        return self._matrix.coefficients(j)

    def unit_forces(self, j: int) -> Vector:
        return self._matrix.unit_forces(j)

    def close(self, state: ForceState) -> Closure:
        gaps, values, added = self._matrix.close(deformations(state, self._unknowns.growing))
        self.error = self._matrix.error
        return Closure(gaps, values, added, Lazy(len(gaps) + 1, partial(self._case, state, gaps)))

    def real_terms(self, state: ForceState) -> Iterator[Sequence[Number]]:
        deformed = deformations(state)
        for j in range(len(self._unknowns.positions)):
            yield [force * deformed[column] for column, force in self.unit_forces(j).items() if column in deformed]

    def _case(self, loaded: ForceState, under_loads: Sequence[Number], case: int) -> steps.LoadCase:
        """Case 0 is that of the loads. Its gaps keep the values that the equations were solved with."""
        unknowns = self._unknowns
        if case == 0:
            number, state = 0, loaded
            values = {i: plus(gap, unknowns.gap_target(i, loaded)) for i, gap in enumerate(under_loads)}
        else:
            number = unknowns.number(case - 1)
            state = ForceState.unloaded(self._equations, loaded.order, self.unit_forces(case - 1))
            values = dict(sorted(self.coefficients(case - 1).items()))
        sites = [self._site(i) for i in values]
        spelt_out = load_case(number, state, sites, unknowns.growing)
        gaps = tuple(gap._replace(value=value) for gap, value in zip(spelt_out.gaps, values.values()))
        return spelt_out._replace(gaps=gaps)

    def _site(self, i: int) -> GapSite:
        levers = UnitForces(self._equations, self.unit_forces(i))
        return GapSite(self._unknowns.number(i), levers, self._unknowns.released_restraint(i))


class UnitForces:
    """The forces of one unit redundant, as the levers of its gap."""

    def __init__(self, equations: NodeEquations, forces: Vector) -> None:
        self._equations, self._forces = equations, forces
        self.segments: set[Segment] = set()
        self.of_springs: Vector = {}
        for column, force in forces.items():
            segment = equations.segment_of(column)
            if segment:
                self.segments.add(segment)
            else:
                self.of_springs[column] = force

    def of_tip(self, cantilever: steps.Cantilever) -> dict[str, Number]:
        segment = cantilever.segment
        far_end = segment.end_at(self._equations.forest.tip(segment))
        at_far_end = self._equations.tip_forces(segment, self._forces)
        at_this_tip = segment.shape.carry_forces(at_far_end, far_end.s, cantilever.tip)
        return dict(zip(TIP_COMPONENTS, at_this_tip.on_tip(cantilever.sense)))


def _matrix_of(unknowns: Unknowns) -> GapMatrix:
    model = unknowns.primary.model
    flexible = flexibility(unknowns.primary.equations, unknowns.growing)
    if not model.numbers.in_plain_floats:
        return ExactMatrix(model.ring, unknowns.unit_forces(), flexible, model.zero)
    from compose.engine.elimination.floats import FloatMatrix  # It loads SciPy.

    return FloatMatrix(unknowns, flexible)
