"""Records the steps of the force method."""

from functools import partial

from compose.algebra.linear import Vector
from compose.engine.redundants.force_method import Outcome
from compose.engine.statics.primary import PrimaryStructure
from compose.engine.statics.state import ForceState
from compose.trace import steps
from compose.trace.lazy import Lazy


def force_method_steps(primary: PrimaryStructure, on_primary: ForceState, outcomes: list[Outcome]) -> list[steps.Step]:
    if not primary.redundants:
        return []
    names = Lazy.mapped(primary.equations.name_of, primary.redundants)
    found: list[steps.Step] = [steps.Release(names, primary.chosen_by_user)]
    before = on_primary.forces
    for outcome in outcomes:
        stage, closure, after = outcome
        equations = Lazy(len(closure.gaps), partial(_equation, on_primary, outcome))
        if stage.unknowns.growing:
            changed = _changed(primary, before, after)
            found.append(steps.Limit(stage.unknowns.growing, equations, closure.values, changed))
        else:
            found.append(steps.Gaps(closure.cases, stage.equations.found_by))
            found.append(steps.Redundants(equations, closure.values))
        before = after
    return found


def _equation(state: ForceState, outcome: Outcome, i: int) -> steps.Equation:
    unknowns, equations = outcome.stage
    target = unknowns.gap_target(i, state)
    row = sorted(equations.coefficients(i).items())
    coefficients = tuple(steps.Coefficient(unknowns.number(j), value) for j, value in row)
    return steps.Equation(unknowns.number(i), outcome.closure.gaps[i] + target, coefficients, target)


def _changed(primary: PrimaryStructure, before: Vector, after: Vector) -> tuple[steps.Coefficient, ...]:
    """The new values of the redundants that a stage added to."""
    return tuple(
        steps.Coefficient(number, after.get(column, primary.model.zero))
        for number, column in enumerate(primary.redundants, 1)
        if after.get(column) is not before.get(column)
    )
