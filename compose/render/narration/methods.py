"""The worked derivation by each method: the order of its sections."""

from collections.abc import Sequence

from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.errors import ModelError
from compose.messages import Message
from compose.model.forces import SECTION_FORCES
from compose.model.movements import DISPLACEMENTS
from compose.render.document import Block, Document, Section
from compose.render.figures.structure import reactions_figure
from compose.render.narration.diagrams import force_diagrams, with_legend
from compose.render.narration.illustrated import IllustratedDerivation
from compose.render.narration.integration import by_integration
from compose.render.narration.phrases import name_of
from compose.render.narration.virtual_work import unit_forces, work_integrals
from compose.render.voice import Style
from compose.studies.virtual_work import VirtualWork, unit_system, virtual_work


def by_composition(question: TracedQuestion, style: Style) -> Document:
    return IllustratedDerivation(question, style).whole()


def by_virtual_work(question: TracedQuestion, style: Style) -> Document:
    if any(result.quantity not in DISPLACEMENTS for result in question.results):
        raise ModelError(
            Message("Virtual work gives displacements: ask for ux, uy or rz, or use the composition method.")
        )
    derivation, solution = IllustratedDerivation(question, style), question.solution
    voice, geometry = derivation.voice, derivation.geometry
    works = [virtual_work(solution, question.order, result.where, result.quantity) for result in question.results]
    working_forces = _forces_that_work(works)
    blocks = derivation.opening("work", [work.value for work in works])
    blocks += derivation.forces()
    blocks.append(Section(voice.say("work.real"), force_diagrams(voice, geometry, solution, working_forces)))
    for result, work in zip(question.results, works):
        blocks.append(_unit_system(derivation, result, work, working_forces))
        blocks.append(_integrals(derivation, result, work))
    return derivation.document(blocks)


def _forces_that_work(works: Sequence[VirtualWork]) -> list[str]:
    """Those of N, V and M whose diagrams are drawn. If none does any work, M stands for them."""
    working = {integral.force for work in works for integral in work.integrals}
    return [force for force in SECTION_FORCES if force in working] or ["M"]


def _unit_system(
    derivation: IllustratedDerivation, result: Result, work: VirtualWork, forces: Sequence[str]
) -> Section:
    voice, geometry, question = derivation.voice, derivation.geometry, derivation.question
    unit = unit_system(question.solution, question.order, result.where, result.quantity)
    blocks: list[Block] = [voice.paragraph(f"work.unit_{result.quantity}", place=result.label)]
    if not question.solution.is_determinate:
        blocks.append(voice.paragraph("work.primary"))
    if geometry.detailed:
        blocks += with_legend(reactions_figure(voice, geometry, unit, with_values=True), voice.say("figure.unit_load"))
    blocks += unit_forces(voice, unit, work)
    blocks += force_diagrams(voice, geometry, unit, forces, unit=True)
    return Section(voice.say("work.unit", name=name_of(result)), blocks)


def _integrals(derivation: IllustratedDerivation, result: Result, work: VirtualWork) -> Section:
    voice, name = derivation.voice, name_of(result)
    integrals, their_sum = work_integrals(voice, work, name)
    blocks = [voice.paragraph("work.principle"), *integrals, *derivation.concluded(their_sum, result, work.value)]
    return Section(voice.say("work.integrals", name=name), blocks)


BY_NAME = {"composition": by_composition, "integration": by_integration, "virtual-work": by_virtual_work}
