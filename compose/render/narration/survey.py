"""The report of `solve`: reactions, forces, displacements, laws, extremes and energy."""

from collections.abc import Sequence

from compose.engine.solution import Solution
from compose.model.supports import Support
from compose.printing.formula import Formula
from compose.render.document import Block, Document, Equation, Section, Working
from compose.render.figures.geometry import Geometry
from compose.render.narration.diagrams import diagrams
from compose.render.narration.energy import energy_section
from compose.render.narration.extremes import extremes_section
from compose.render.narration.reactions import reactions_section
from compose.render.narration.setting import Setting
from compose.render.narration.superposed import Superposed
from compose.render.narration.survey_laws import laws_section
from compose.render.narration.survey_tables import bars_section, displacements_section, end_forces_section, is_strut
from compose.render.voice import Voice
from compose.studies.survey import Survey, reactions_of


def survey_report(voice: Voice, solution: Solution, found: Survey) -> Document:
    setting, values = Setting(voice), Superposed(voice, solution)
    struts = [segment for segment, along in values.real.along.items() if is_strut(along)]
    beams = [segment for segment in values.real.along if segment not in struts]
    sections: list[Block] = [_reactions(values)]
    if struts:
        sections.append(bars_section(values, struts))
    if beams:
        sections += end_forces_section(values, beams)
    if not voice.model.is_free:
        sections += displacements_section(values, beams)
    if beams:
        sections += laws_section(values, beams, found)
    sections += extremes_section(values, beams, found)
    sections += energy_section(voice, found.energy)
    if voice.style.illustrated:
        sections.append(diagrams(voice, Geometry(voice.model, voice.order), solution))
    if voice.model.is_free:
        return setting.report(voice.say("unsupported.task" if beams else "unsupported.task_truss"), sections)
    return setting.report(voice.say("survey.task" if beams else "survey.task_truss"), sections)


def _reactions(values: Superposed) -> Section:
    voice, solution = values.voice, values.real.solution
    if not values.letters:
        return _no_supports(voice, solution, []) if voice.model.is_free else reactions_section(voice, solution)
    lines = [
        Equation([letter, voice.force(force), voice.number(value)], numbered=False)
        for letter, (force, value) in zip(values.letters, solution.redundants.items())
    ]
    in_letters = voice.paragraph("survey.lettered" if len(lines) == 1 else "survey.lettered_many")
    lettered: list[Block] = [Working(lines), in_letters]
    if voice.model.is_free:
        return _no_supports(voice, solution, lettered)

    def in_redundants(support: Support, quantity: str) -> Formula:
        return values.value(quantity, lambda case: reactions_of(case.solution, support)[quantity].number)

    return reactions_section(voice, solution, lettered, in_redundants)


def _no_supports(voice: Voice, solution: Solution, redundants: Sequence[Block]) -> Section:
    if solution.is_determinate:
        lead = voice.paragraph("unsupported.determinate")
    else:
        lead = voice.paragraph("unsupported.indeterminate", count=len(solution.redundants))
    return Section(voice.say("unsupported.title"), [lead, *redundants, voice.paragraph("unsupported.relative")])
