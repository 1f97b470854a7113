"""The deformation in which each unknown force does work. A gap is a unit state's dot product with these."""

from collections.abc import Hashable, Sequence

from compose.algebra.linear import Vector, add_into, plus
from compose.algebra.number import Number
from compose.engine.pieces.members import piece_of
from compose.engine.redundants.gaps import limit_stiffness_of
from compose.engine.statics.equations import NodeEquations
from compose.engine.statics.state import ForceState
from compose.model.forces import SectionForces, tip_signs
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.trace.steps import Cantilever, on_cantilever

Flexibility = dict[int, Vector]  # the deformations under a unit value of each unknown force


def deformations(state: ForceState, growing: str | None = None) -> Vector:
    """Of the segments, the springs and the ground, by column. In a limit, only of the members that it is about."""
    model, equations = state.model, state.equations
    found: Vector = {}
    for segment, columns in equations.tip_columns.items():
        if state.is_idle(segment):
            continue
        cantilevers = state.bend(segment, limit_stiffness_of(segment, growing, model.one))
        for column, value in zip(columns, _work_of_unit_tip_forces(model, cantilevers)):
            if value:
                found[column] = value
    if growing is None:
        stretches = {column: state.spring(column).stretch for column in equations.springs if column in state.forces}
        add_into(found, stretches, 1)
        settled = [restraint for restraint in model.restraints if state.settlement(restraint)]
        add_into(found, {equations.reaction_columns[restraint]: restraint.settlement for restraint in settled}, -1)
    return found


def _work_of_unit_tip_forces(model: Model, cantilevers: Sequence[Cantilever]) -> Sequence[Number]:
    """Of N = 1, V = 1 and M = 1 at the last tip, in the movements of a segment's pieces."""
    *inner, last = cantilevers
    shape, sense = last.segment.shape, last.sense
    works = [sign * movement for sign, movement in zip(tip_signs(sense), last.movement)]
    if not last.segment.is_straight:
        inner, works = list(cantilevers), [model.zero] * len(works)
    for cantilever in inner:
        for i, unit in enumerate(model.unit_section_forces.values()):
            on_its_tip = shape.carry_forces(unit, last.tip, cantilever.tip).on_tip(sense)
            on_its_tip = on_cantilever(on_its_tip, last.segment, cantilever.tip, sense)
            works[i] = plus(works[i], on_its_tip.work_in(cantilever.movement))
    return works


def flexibility(equations: NodeEquations, growing: str | None) -> Flexibility:
    found: Flexibility = {}
    if growing is None:
        found = {column: {column: 1 / stiffness} for column, stiffness in equations.springs.items()}
    alike: dict[Hashable, list[list[tuple[int, Number]]]] = {}
    for segment, columns in equations.tip_columns.items():
        if segment.tapered and _has_free_end(equations.model, segment):
            continue  # No redundant strains it, and a couple at a tip that thins to nothing would turn it without end.
        sense = equations.forest.sense[segment]
        # Segments with the same keys in the file share one table of stiffnesses.
        kind = segment.shape.outline, id(segment.stiffness), segment.bar, sense
        block = alike.get(kind)
        if block is None:
            block = alike[kind] = _flexibility_of(equations.model, segment, sense, growing)
        for column, entries in zip(columns, block):
            if entries:
                found[column] = {columns[i]: value for i, value in entries}
    return found


def _has_free_end(model: Model, segment: Segment) -> bool:
    return any(len(model.incident[node]) == 1 and node.name not in model.supports for node in segment.nodes)


def _flexibility_of(model: Model, segment: Segment, sense: int, growing: str | None) -> list[list[tuple[int, Number]]]:
    """Under N = 1, V = 1 and M = 1 at the tip: the deformations that are not zero, numbered in that order too."""
    piece = piece_of(model, segment, model.zero, segment.length)
    units: list[SectionForces] = list(model.unit_section_forces.values())
    if segment.bar and segment.is_straight:
        units = [model.unit_section_forces["N"]]  # Its hinges let no redundant bend it.
    block = []
    for unit in units:
        cantilever = piece.bend(sense, unit.on_tip(sense), limit_stiffness_of(segment, growing, model.one))
        works = _work_of_unit_tip_forces(model, [cantilever])
        block.append([(i, value) for i, value in enumerate(works) if value])
    return block
