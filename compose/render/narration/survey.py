"""The report of `solve`: reactions, end forces, laws, extremes and energy."""

from collections.abc import Mapping

from compose.engine.solution import Solution
from compose.model.forces import SECTION_FORCES
from compose.model.segments import Segment
from compose.printing.formula import Sym, relation
from compose.render.document import Block, Document, Equation, Section, Table, Text, led
from compose.render.figures.geometry import Geometry
from compose.render.narration.diagrams import diagrams
from compose.render.narration.extremes import extremes_section
from compose.render.narration.phrases import piece_title, unnumbered
from compose.render.narration.problem import report
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.energy import Energy
from compose.studies.survey import SegmentSurvey, Survey


def survey_report(voice: Voice, solution: Solution, found: Survey) -> Document:
    sections: list[Block] = [_reactions(voice, found), _end_forces(voice, found)]
    details = [_laws(voice, found), extremes_section(voice, found), _energy(voice, found.energy)]
    if voice.style.illustrated:
        sections.append(diagrams(voice, Geometry(voice.model, voice.order), solution))
    return report(voice, voice.say("survey.task"), [*sections, *details])


def _reactions(voice: Voice, found: Survey) -> Section:
    nodes, more = voice.capped(list(found.reactions))
    blocks: list[Block] = []
    for node in nodes:
        for quantity, amount in found.reactions[node].items():
            equation = voice.stated(Sym(quantity, of=node), amount)
            direction = voice.direction(quantity, voice.model.nodes[node], amount.number)
            blocks.append(unnumbered(equation, remark=direction))
    return Section(voice.say("statics.title"), blocks + more)


def _end_forces(voice: Voice, found: Survey) -> Section:
    def row(place: str, forces: Mapping[str, Amount]) -> list[Text]:
        return [[place], *([voice.brief(amount)] for amount in forces.values())]

    names, more = voice.capped(list(found.segments))
    rows = []
    for name in names:
        rows.append(row(f"{name}@start", found.segments[name].start))
        rows.append(row(f"{name}@end", found.segments[name].end))
    header: list[Text] = [voice.say("survey.place"), *([Sym(force)] for force in SECTION_FORCES)]
    return Section(voice.say("survey.end_forces"), [Table(header, rows), *more])


def _laws(voice: Voice, found: Survey) -> Section:
    names, more = voice.capped(list(found.segments))
    reduced = Sym(found.reduced_variable)
    segments = [_segment_laws(voice, voice.model.segments[name], found.segments[name], reduced) for name in names]
    return Section(voice.say("survey.laws"), [voice.paragraph("line.axes"), *segments, *more])


def _segment_laws(voice: Voice, segment: Segment, found: SegmentSurvey, reduced: Sym) -> Section:
    """Each law in s, and again in the `reduced` variable."""
    definition = relation(reduced, "=", Sym("s") / voice.number(segment.length))
    blocks: list[Block] = [voice.paragraph("survey.reduced", start=segment.start.name, reduced=definition)]
    for piece in found.pieces:
        lead: Text = ()
        if len(found.pieces) > 1:
            lead = [*piece_title(voice, segment, piece.start.number, piece.end.number), ":"]
        laws = [
            Equation([Sym(name), voice.amount(law), voice.amount(piece.reduced[name])], numbered=False)
            for name, law in piece.laws.items()
        ]
        blocks += led(lead, laws)
    return Section([segment.name], blocks)


def _energy(voice: Voice, energy: Energy | None) -> Section:
    title = voice.say("energy.title")
    if energy is None:
        return Section(title, [voice.paragraph("energy.open")])
    stores = [
        ("energy.bending", Sym("U", "M"), energy.bending),
        ("energy.axial", Sym("U", "N"), energy.axial),
        ("energy.shear", Sym("U", "V"), energy.shear),
        ("energy.springs", Sym("U", "k"), energy.springs),
    ]
    totals = [
        ("energy.strain", Sym("U", "tot"), energy.strain),
        ("energy.external_work", Sym("W", "ext"), energy.external_work),
        ("energy.potential", Sym("Pi", "p"), energy.potential),
        ("energy.complementary", Sym("Pi", "c"), energy.complementary),
    ]
    shown = [(key, name, amount) for key, name, amount in stores if amount.number] + totals
    equations = [unnumbered(voice.stated(name, amount), voice.say(key)) for key, name, amount in shown]
    verdict = voice.paragraph("energy.balanced" if energy.balanced else "energy.unbalanced")
    return Section(title, [*equations, verdict])
