"""The redundants that bend nothing, and that a teacher sets aside in one sentence."""

from typing import NamedTuple

from compose.engine.solution import Solution
from compose.model.releases import Release
from compose.model.shapes import Straight
from compose.trace.steps import ForceName, reaction_name


class Idle(NamedTuple):
    """One such redundant. `lacking` is the stiffness without which the members that carry it cannot deform."""

    release: Release
    name: ForceName
    is_zero: bool
    lacking: str


def idle_redundants(solution: Solution) -> list[Idle]:
    if solution.model.restraints and carries_no_axial_force(solution) and not _user_released_lengthwise(solution):
        along = [held for held in solution.model.restraints if held.component == _axis_of(solution)]
        kept = max(along, key=lambda held: (held.is_rigid, solution.model.supports[held.node.name].firmness))
        found = [Idle(held, reaction_name(held), True, "EA") for held in along if held is not kept]
        if all(unknowns.growing != "EI" for unknowns, _ in solution.method.stages):
            return found
    return [
        Idle(
            solution.primary.release_of(column),
            solution.equations.name_of(column),
            not solution.forces.get(column),
            unknowns.growing,
        )
        for unknowns, _ in solution.method.stages
        if unknowns.growing
        for column in unknowns.columns
    ]


def _user_released_lengthwise(solution: Solution) -> bool:
    """Then that is the idle one, and releasing another as well would let the beam slide."""
    chosen = solution.primary.redundants[: solution.primary.chosen_by_user]
    return any(solution.equations.name_of(column).quantity in ("N", f"R{_axis_of(solution)}") for column in chosen)


def carries_no_axial_force(solution: Solution) -> bool:
    """Whether it is a level or an upright beam in one piece, on which nothing acts lengthwise."""
    model, axis = solution.model, _axis_of(solution)
    if axis is None or any(
        held.component == "n" or held.component == axis and held.settlement for held in model.restraints
    ):
        return False
    for segment in model.segments.values():
        member = solution.members[segment]
        is_loaded = any(piece.laws.keys() & {"along", "strain"} for piece in member.pieces)
        slides = segment.has_sliding_end
        if is_loaded or slides or solution.start_forces(segment).N or any(jump.N for jump in member.jumps.values()):
            return False
    return not any(solution.reaction(held) for held in model.restraints if held.component == axis)


def _axis_of(solution: Solution) -> str | None:
    """x or y, if every segment is a straight beam that runs that way."""
    segments = solution.model.segments.values()
    axes = [segment.shape.axes for segment in segments if isinstance(segment.shape, Straight) and not segment.bar]
    if len(axes) < len(segments):
        return None
    if all(own.is_level for own in axes):
        return "x"
    return "y" if all(own.is_upright for own in axes) else None
