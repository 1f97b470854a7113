"""The report of `solve`."""

from collections.abc import Sequence

from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.engine.solution import Solution
from compose.model.segments import Segment, Spot
from compose.printing.formula import Formula, Sym, relation
from compose.render.document import Block, Document, Equation, Paragraph, Section, Span, Table, Text
from compose.render.figures.geometry import Geometry
from compose.render.narration.diagrams import diagrams
from compose.render.narration.problem import notes, problem, units_note
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.amount import Amount
from compose.studies.energy import Energy
from compose.studies.extremes import Candidate, Location
from compose.studies.survey import SegmentSurvey, Survey


def report(voice: Voice, task: list[Span], sections: Sequence[Block]) -> Document:
    """A study's sections, after the problem or, in a terminal, after a line that says what follows."""
    model = voice.model
    opening: list[Block] = [Paragraph(task), *notes(voice), *units_note(voice)]
    if voice.style.illustrated:
        opening = [problem(voice, Geometry(model, voice.order), task)]
    return Document(model.title or voice.word("problem.untitled"), [*opening, *sections], voice.language)


def piece_title(voice: Voice, segment: Segment, a: Number, b: Number) -> list[Span]:
    return voice.say(
        "survey.piece", segment=segment.name, range=relation(voice.number(a), "≤", Sym("s"), "≤", voice.number(b))
    )


def survey_report(voice: Voice, solution: Solution, found: Survey) -> Document:
    segments, more = voice.capped(list(found.segments.items()))
    sections: list[Block] = [_reactions(voice, found), _end_forces(voice, segments, more)]
    laws = [_laws(voice, voice.model.segments[name], segment, found.reduced_variable) for name, segment in segments]
    sections.append(Section(voice.say("survey.laws"), [voice.paragraph("line.axes"), *laws, *more]))
    sections.append(_extremes(voice, found, segments))
    sections.append(energy_section(voice, found.energy))
    if voice.style.illustrated:
        sections.insert(2, diagrams(voice, Geometry(voice.model, voice.order), solution))
    return report(voice, voice.say("survey.task"), sections)


def _reactions(voice: Voice, found: Survey) -> Section:
    shown, more = voice.capped(list(found.reactions.items()))
    blocks: list[Block] = []
    for node, components in shown:
        for name, amount in components.items():
            blocks.append(equation := voice.stated(Sym(name, of=node), amount))
            equation.remark, equation.numbered = voice.direction(name, voice.model.nodes[node], amount.number), False
    return Section(voice.say("statics.title"), blocks + more)


def _end_forces(voice: Voice, segments: Sequence[tuple[str, SegmentSurvey]], more: list[Block]) -> Section:
    rows: list[list[Text]] = [
        [[f"{name}@{end}"], *([voice.brief(amount)] for amount in forces.values())]
        for name, segment in segments
        for end, forces in (("start", segment.start), ("end", segment.end))
    ]
    return Section(
        voice.say("survey.end_forces"), [Table([voice.say("survey.place"), *([Sym(q)] for q in "NVM")], rows), *more]
    )


def _laws(voice: Voice, segment: Segment, found: SegmentSurvey, variable: str) -> Section:
    reduced = relation(Sym(variable), "=", Sym("s") / voice.number(segment.length))
    blocks: list[Block] = [voice.paragraph("survey.reduced", start=segment.start.name, reduced=reduced)]
    for piece in found.pieces:
        lead = (
            [*piece_title(voice, segment, piece.start.number, piece.end.number), ":"] if len(found.pieces) > 1 else []
        )
        for name, law in piece.laws.items():
            blocks.append(
                Equation([Sym(name), voice.amount(law), voice.amount(piece.reduced[name])], lead, numbered=False)
            )
            lead = []
    return Section([segment.name], blocks)


def location(voice: Voice, place: Location) -> list[Span]:
    segment, s = place.segment, Sym("s")
    if place.s and place.until:
        whole = not place.s.number and place.until.number == segment.length
        return voice.say(
            "survey.all_along" if whole else "survey.stretch",
            segment=segment.name,
            range=relation(voice.brief(place.s), "≤", s, "≤", voice.brief(place.until)),
        )
    if place.s and (node := Spot(segment, place.s.number).node):
        return voice.say("survey.at_end", node=node.name, segment=segment.name)
    if place.s:
        text = voice.say("survey.at", segment=segment.name, s=voice.stated(s, place.s).inline())
    else:
        assert place.equation
        text = voice.say(
            "survey.at_root",
            segment=segment.name,
            equation=relation(voice.amount(place.equation), "=", voice.number(0)),
        )
    if place.within:
        a, b = map(voice.amount, place.within)
        text += [", ", *voice.say("survey.with" if place.certain else "survey.if", range=relation(a, "<", s, "<", b))]
    return text


def _candidates(voice: Voice, name: Formula, candidates: Sequence[Candidate], lead: list[Span]) -> list[Block]:
    shown, more = voice.capped(candidates, 6)
    blocks: list[Block] = [Paragraph([*lead, ":"])] if lead else []
    if len(shown) > 1 and not _tie(shown):
        blocks = [Paragraph([*(lead or [name]), ". ", *voice.say("survey.undecided")])]
    for value, places in shown:
        where = joined([location(voice, place) for place in places[:4]], "; ") + ["; ..."] * (len(places) > 4)
        if value is None:
            blocks.append(Paragraph([*voice.say("survey.value_of", name=name), " ", *where, "."]))
        else:
            blocks.append(equation := voice.stated(name, value))
            equation.remark, equation.numbered = where, False
    return blocks + more


def _tie(candidates: Sequence[Candidate]) -> bool:
    a, b = candidates[0].value, candidates[1].value
    return len(candidates) == 2 and a is not None and b is not None and cancels([a.number, b.number])


def _extremes(voice: Voice, found: Survey, segments: Sequence[tuple[str, SegmentSurvey]]) -> Section:
    def is_zero(candidates: Sequence[Candidate]) -> bool:
        return all(c.value is not None and not c.value.number for c in candidates)

    blocks: list[Block] = [voice.paragraph("survey.by_values")] if voice.model.symbols.values else []
    for name, candidates in found.largest.items():
        if not is_zero(candidates):
            blocks += _candidates(voice, Sym(name), candidates, voice.say(f"survey.largest_{name}"))
    points, more = voice.capped(found.contraflexure)
    listed = joined([location(voice, place) for place in points], "; ")
    blocks += [voice.paragraph("survey.contraflexure" if points else "survey.no_contraflexure", list=listed), *more]
    for title, segment in segments:
        inner: list[Block] = []
        sought = [(Sym(name, key), c) for name, both in segment.extremes.items() for key, c in both._asdict().items()]
        # Settled values first, or they would read as more candidates of the list above them.
        for symbol, candidates in sorted(sought, key=lambda pair: len(pair[1]) > 1):
            if not is_zero(candidates):
                inner += _candidates(voice, symbol, candidates, [])
        if inner:
            blocks.append(Section(voice.say("survey.on", segment=title), inner, folded=True))
    return Section(voice.say("survey.extremes"), blocks)


def energy_section(voice: Voice, energy: Energy | None) -> Section:
    if energy is None:
        return Section(voice.say("energy.title"), [voice.paragraph("energy.open")])
    parts: list[tuple[str, Sym, Amount]] = [
        (key, Sym("U", sub), getattr(energy, key))
        for key, sub in (("bending", "M"), ("axial", "N"), ("shear", "V"), ("springs", "k"))
        if getattr(energy, key).number
    ]
    parts += [
        ("strain", Sym("U", "tot"), energy.strain),
        ("external_work", Sym("W", "ext"), energy.external_work),
        ("potential", Sym("Pi", "p"), energy.potential),
        ("complementary", Sym("Pi", "c"), energy.complementary),
    ]
    blocks: list[Block] = []
    for key, name, amount in parts:
        blocks.append(equation := voice.stated(name, amount))
        equation.lead, equation.numbered = voice.say(f"energy.{key}"), False
    return Section(
        voice.say("energy.title"),
        [*blocks, voice.paragraph("energy.balanced" if energy.balanced else "energy.unbalanced")],
    )
