"""The report of `solve`: reactions, forces, displacements, laws, extremes and energy."""

from collections.abc import Iterator

from compose.engine.solution import Solution
from compose.model.forces import SECTION_FORCES
from compose.model.segments import Segment
from compose.model.supports import Support
from compose.printing.formula import Formula, Sym, relation
from compose.render.document import Block, Document, Equation, Section, Text, Working
from compose.render.figures.geometry import Geometry
from compose.render.narration.diagrams import diagrams
from compose.render.narration.energy import energy_section
from compose.render.narration.extremes import extremes_section
from compose.render.narration.reactions import reactions_section
from compose.render.narration.setting import Setting
from compose.render.narration.superposed import Superposed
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
    sections += displacements_section(values, beams)
    if beams:
        sections += _laws(values, beams, found)
    sections += extremes_section(values, beams, found)
    sections += energy_section(voice, found.energy)
    if voice.style.illustrated:
        sections.append(diagrams(voice, Geometry(voice.model, voice.order), solution))
    return setting.report(voice.say("survey.task" if beams else "survey.task_truss"), sections)


def _reactions(values: Superposed) -> Section:
    voice, solution = values.voice, values.real.solution
    if not values.letters:
        return reactions_section(voice, solution)
    lines = [
        Equation([letter, voice.force(force), voice.number(value)], numbered=False)
        for letter, (force, value) in zip(values.letters, solution.redundants.items())
    ]

    def in_redundants(support: Support, quantity: str) -> Formula:
        return values.value(quantity, lambda case: reactions_of(case.solution, support)[quantity].number)

    return reactions_section(
        voice,
        solution,
        [Working(lines), voice.paragraph("survey.lettered" if len(lines) == 1 else "survey.lettered_many")],
        in_redundants,
    )


def _laws(values: Superposed, beams: list[Segment], found: Survey) -> list[Block]:
    voice = values.voice
    shown, more = voice.capped(beams)
    lines = [line for segment in shown for line in _segment_laws(values, segment, found)]
    if not lines:
        return []
    names = ["u"] if any("EA" in segment.stiffness for segment in shown) else []
    opening = values.text.conventions(shown, names)
    opening.text = [*opening.text, " ", *voice.say("survey.laws_lead")]
    if any(part.laws["u"] and part.laws["u"].is_constant for segment in shown for part in values.real.along[segment]):
        opening.text += [" ", *voice.say("survey.laws_slide")]
    if voice.style.full:
        reduced = relation(Sym(found.reduced_variable), "=", Sym("s") / voice.letter("l"))
        opening.text += [" ", *voice.say("survey.reduced", reduced=reduced, l=voice.letter("l"))]
    return [Section(voice.say("survey.laws"), [opening, Working(lines), *more])]


def _segment_laws(values: Superposed, segment: Segment, found: Survey) -> Iterator[Equation]:
    """Those that are not zero. A segment that keeps its length slides as its ends do, which the table has given."""
    voice, text, along = values.voice, values.text, values.real.along[segment]
    for index, stretch in enumerate(along):
        lead: Text = text.stretch(segment, stretch.a, stretch.b)
        for name in (*SECTION_FORCES, "u", "rz", "v"):
            law = values.profile(segment, index, name)
            if not law or name == "u" and all(part.laws["u"].is_constant for part in along):
                continue
            (symbol, sign), factor = text.shown(segment, name), text.factor(segment, name)
            sides: list[Formula] = [factor.before(symbol), values.law(segment, index, name, sign * factor.value)]
            if voice.style.full and not law.is_constant:
                reduced = found.segments[segment.name].pieces[index].reduced[name].number
                sides.append(voice.number(reduced * sign * factor.value))
            yield Equation(sides, lead, numbered=False)
            lead = ()
