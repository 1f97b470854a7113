"""The row of figures of one case of the force method."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from compose.engine.solution import Solution
from compose.hand.primary import Redundant
from compose.printing.formula import Sym
from compose.render.document import Block, Text
from compose.render.handout.force_method import unit_value
from compose.render.handout.page import Drawing, Page
from compose.render.handout.sizes import sized_force
from compose.render.handout.statics import dimension_of
from compose.render.voice import Voice

if TYPE_CHECKING:
    from compose.render.figures.pictures import Pictures
    from compose.render.figures.scene import Scene


def case_strip(page: Page, solution: Solution, gaps: Mapping[Sym, Redundant], number: int) -> list[Block]:
    """The primary structure under the loads (number 0) or under one unit redundant: free body, M diagram and gaps."""
    voice = page.voice

    def opened(draw: Pictures) -> Scene:
        from compose.render.figures.pictures import Gauge

        return draw.deflected(solution, [Gauge(name, redundant.unit) for name, redundant in gaps.items()])

    captioned: list[tuple[Drawing, Text]] = []
    if any(solution.forces.values()) or solution.loading.points:
        caption = voice.say("case.free_unit", X=unit_value(voice, number)) if number else voice.say("case.free_body")
        captioned.append((lambda draw: _free_body(draw, voice, solution), caption))
    if _bends(solution):
        captioned.append(
            (
                lambda draw: draw.diagram(solution, per_unit=bool(number)),
                voice.say("case.moment", name=voice.symbol("M", str(number))),
            )
        )
    return page.strip([*captioned, (opened, voice.say("case.opened", count=len(gaps)))])


def _bends(solution: Solution) -> bool:
    members = [solution.members[segment] for segment in solution.model.segments.values()]
    is_loaded = any("across" in piece.laws for member in members for piece in member.pieces)
    inner = [member.forces(solution.start_forces(member.segment), 0, after=True) for member in members]
    for member, forces in zip(members, inner):
        if not member.segment.is_straight and (forces.N or any(not load.is_imposed for load in member.spans)):
            return True  # Further along a curve, any force has an arm.
    return is_loaded or any(forces.M or forces.V for forces in inner)


def _free_body(draw: Pictures, voice: Voice, solution: Solution) -> Scene:
    from compose.render.figures.pictures import Arrow

    arrows = []
    for restraint in solution.model.restraints:
        if solution.reaction(restraint):
            size, pointing, _, is_sure = sized_force(voice, solution.reaction(restraint), restraint.direction)
            if not is_sure:  # It then reads as in the balance that gives it.
                size, pointing = solution.reaction(restraint), restraint.direction
            dimension = dimension_of("R" + restraint.component)
            arrows.append(Arrow(restraint.node, pointing, voice.measured(size, dimension)))
    return draw.free_body(solution.model.with_loading(solution.loading), arrows)
