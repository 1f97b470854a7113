"""The steps of the force method, as the solve went through them."""

from functools import partial

from compose.algebra.linear import Vector, plus
from compose.engine.cantilever import COMPONENTS, bend_all, tip_actions
from compose.engine.equilibrium import reaction_name
from compose.engine.pieces import Member
from compose.engine.solve import Outcome, Solution, Stage
from compose.trace import steps
from compose.trace.lazy import Lazy


def force_method(solution: Solution) -> list[steps.Step]:
    primary = solution.solver.primary
    found: list[steps.Step] = [primary.classification()]
    if not primary.redundants:
        return found
    forces = Lazy(len(primary.redundants), lambda i: solution.equilibrium.force(primary.redundants[i]))
    found.append(steps.Release(forces, primary.chosen_by_user))
    before, zero = solution.primary_forces, solution.model.zero
    for stage, outcome in zip(solution.solver.stages, solution.outcomes):
        equations = Lazy(len(stage.redundants), partial(_equation, solution, stage, outcome))
        if stage.stiffness is None:
            cases = Lazy(len(stage.redundants) + 1, partial(_load_case, solution, stage, equations))
            found += [steps.Gaps(cases), steps.Redundants(equations, outcome.values)]
        else:
            changed = tuple(
                steps.Coefficient(i + 1, outcome.forces.get(column, zero))
                for i, column in enumerate(primary.redundants)
                if outcome.forces.get(column) is not before.get(column)
            )
            found.append(steps.Limit(stage.stiffness, equations, outcome.values, changed))
        before = outcome.forces
    return found


def _equation(solution: Solution, stage: Stage, outcome: Outcome, i: int) -> steps.Equation:
    # The settlement of a released support is where its gap must end, not part of the gap.
    restraint = solution.equilibrium.restraint_of(solution.solver.primary.redundants[stage.redundants[i]])
    target = solution.settlement(restraint) if restraint and not stage.stiffness else solution.model.zero
    row = sorted(stage.equations.column(i).items())
    coefficients = tuple(steps.Coefficient(stage.redundants[j] + 1, value) for j, value in row)
    return steps.Equation(stage.redundants[i] + 1, outcome.gaps[i] + target, coefficients, target)


def _load_case(solution: Solution, stage: Stage, equations: Lazy[steps.Equation], case: int) -> steps.LoadCase:
    model, equilibrium = solution.model, solution.equilibrium
    forces = stage.equations.state(case - 1) if case else solution.primary_forces
    values = stage.equations.column(case - 1) if case else {i: e.gap for i, e in enumerate(equations)}
    states = {i: stage.equations.state(i) for i in sorted(values)}
    terms: dict[int, list[steps.GapTerm]] = {i: [] for i in states}
    reached: dict[int, list[int]] = {}
    for i, state in states.items():
        for key in {c - c % 3 if equilibrium.segment_of(c) else c for c in state}:
            reached.setdefault(key, []).append(i)
    cantilevers: list[steps.Cantilever] = []
    for column, users in sorted(reached.items()):
        segment = equilibrium.segment_of(column)
        if segment is None:
            _add_support_terms(solution, stage, case, column, forces, {i: states[i] for i in users}, terms)
            continue
        bare = Member(model, solution.order, segment)
        member, sense = bare if case else solution.members[segment], equilibrium.tree.sense[segment]
        for cantilever in bend_all(model, member, equilibrium.start_forces(member, forces), sense):
            used = False
            for i in users:
                n, v, m = equilibrium.start_forces(bare, states[i])
                levers = tip_actions((n, v, plus(m, v * cantilever.tip)), sense)
                for component, lever, movement in zip(COMPONENTS, levers, cantilever.movement):
                    if lever and movement:
                        terms[i].append(steps.GapTerm(len(cantilevers), component, lever, movement))
                        used = True
            if used:
                cantilevers.append(cantilever)
    reactions = tuple(
        steps.Known(reaction_name(restraint), forces[column])
        for column in sorted(forces)
        if (restraint := equilibrium.restraint_of(column))
    )
    gaps = tuple(steps.Gap(stage.redundants[i] + 1, tuple(terms[i]), values[i]) for i in states)
    return steps.LoadCase(stage.redundants[case - 1] + 1 if case else 0, reactions, tuple(cantilevers), gaps)


def _add_support_terms(
    solution: Solution,
    stage: Stage,
    case: int,
    column: int,
    forces: Vector,
    states: dict[int, Vector],
    terms: dict[int, list[steps.GapTerm]],
) -> None:
    equilibrium = solution.equilibrium
    restraint, force = equilibrium.restraint_of(column), equilibrium.force(column)
    for i, state in states.items():
        if column in equilibrium.springs and column in forces:
            terms[i].append(steps.GapTerm(force, "spring", state[column], forces[column] / equilibrium.springs[column]))
        released = solution.solver.primary.redundants[stage.redundants[i]] == column
        if not case and not released and restraint and solution.settlement(restraint):
            terms[i].append(steps.GapTerm(force, "settlement", -state[column], restraint.settlement))
