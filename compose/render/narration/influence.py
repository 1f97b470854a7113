"""The report of `influence`: the line, stretch by stretch, and its peaks."""

from collections.abc import Sequence
from dataclasses import replace

from compose.algebra.evaluate import approximate
from compose.engine.question.movements import movements_of
from compose.engine.question.results import Result
from compose.engine.solution import Solution
from compose.model.curves import Arc
from compose.model.loads import Loading
from compose.model.movements import MOVEMENTS
from compose.model.segments import Asked
from compose.model.units import LENGTH
from compose.printing.formula import NOUGHT, UNIT, Formula, Sym, relation
from compose.render.document import Block, Document, Equation, Figure, Section, Strip, Table, Text, Working
from compose.render.figures.diagrams import influence_figure
from compose.render.figures.geometry import Geometry
from compose.render.narration.law_text import Factor, LawText, constants_of, primed
from compose.render.narration.peaks import is_inside, is_readable, peak_line
from compose.render.narration.positions import position, variable
from compose.render.narration.relative import relative_in_words
from compose.render.narration.setting import Setting, lettered_places
from compose.render.narration.shaped_text import is_of_use
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.candidates import Candidate
from compose.studies.extremes import LawPart
from compose.studies.influence import Influence, InfluenceLine, tabulated

_MAX_PIECES = 24  # the pieces are the answer itself, so more are shown than of other lists


def influence_report(voice: Voice, solution: Solution, asked: Asked, line: InfluenceLine) -> Document:
    found = line.published
    voice = Voice(voice.model.with_loading(Loading(settled=False)), voice.order, voice.style)  # no other load acts
    of = _what_it_is_of(voice, asked)
    setting = Setting(voice, lettered_places([of]))
    name, eta = voice.result_name(of), voice.letter("eta")
    sections: list[Block] = [_line(voice, line, name, eta, solution.is_determinate), *_peaks(voice, found, eta)]
    if voice.style.illustrated:
        scene = influence_figure(voice, Geometry(voice.model, voice.order), line, asked.place, asked.relative_to)
        sections.append(Strip([Figure(scene, voice.say("influence.figure", name=name))]))
    task = voice.say(f"influence.{found.moving}", name=name)
    if of.reference:
        task += [" ", *voice.say("pair.meaning", what=relative_in_words(voice, of, name))]
    return setting.report(task, sections, forces=[found.quantity])


def _what_it_is_of(voice: Voice, asked: Asked) -> Result:
    """To name it by; it has no one value."""
    place, quantity, origin = asked
    reference = None
    if origin:
        moving = movements_of(voice.model, voice.order, asked)[0]
        place, reference = moving.place, moving.reference  # of a hinge, the side that is not the origin
    return Result(quantity, place.label, place.where, voice.model.zero, side=place.side, reference=reference)


def _line(voice: Voice, line: InfluenceLine, name: Formula, eta: Sym, is_determinate: bool) -> Section:
    found, sense = line.published, voice.sense(line.published.quantity)
    shown, more = voice.capped(line.parts, _MAX_PIECES)
    text = LawText(voice, (c for stretch, law, _ in shown for c in constants_of(stretch, law)))
    factor = _factor(text, found)
    lines, idle, in_tables = [], [], []
    for part in shown:
        segment, a, b, *_ = part.stretch
        stretch = text.stretch(segment, a, b)
        if not part.law:
            idle.append(stretch)
        elif segment.is_prismatic or not voice.has_all_values or is_of_use(voice, segment, part.law, a, b):
            ordinate = text.law(segment, part.law, sense * factor.value)
            lines.append(Equation([factor.before(eta), ordinate], stretch, numbered=False))
        else:
            in_tables += _in_numbers(voice, line, part, stretch, eta)
    opening = text.conventions([part.stretch.segment for part in shown], None)
    letters = dict.fromkeys(variable(voice, part.stretch.segment) for part in shown)
    opening.text = [
        *voice.say(f"influence.lead_{found.moving}", eta=eta, name=name, s=_either(voice, list(letters))),
        " ",
        *opening.text,
        " ",
        *voice.say(_shape(found, shown, is_determinate), name=name),
    ]
    blocks: list[Block] = [opening, *([Working(lines)] if lines else []), *in_tables]
    if idle:
        blocks.append(voice.paragraph("influence.idle", list=joined(idle, "; "), zero=relation(eta, "=", NOUGHT)))
    return Section(voice.say("influence.title"), blocks + more)


def _either(voice: Voice, letters: Sequence[Sym]) -> Text:
    return voice.say("influence.either", first=letters[0], second=letters[1]) if len(letters) > 1 else letters


def _shape(found: Influence, parts: Sequence[LawPart], is_determinate: bool) -> str:
    """The key of the sentence on why the line looks as it does."""
    segments = [part.stretch.segment for part in parts]
    if is_determinate and found.quantity not in MOVEMENTS:
        has_arc = any(isinstance(segment.shape, Arc) for segment in segments)
        return "influence.mechanism_arc" if has_arc and found.moving == "force" else "influence.mechanism"
    if not all(segment.is_prismatic for segment in segments):
        return "influence.shaped"
    return "influence.curved" if any(c for part in parts for c in part.law.coefficients[2:]) else "influence.straight"


def _in_numbers(voice: Voice, line: InfluenceLine, part: LawPart, stretch: Text, eta: Sym) -> list[Block]:
    """A table, in place of a formula."""
    segment, sense = part.stretch.segment, voice.sense(line.published.quantity)
    rows: list[list[Text]] = []
    for s, value in tabulated(part, line.dimension):
        size = voice.decimal(sense * approximate(value.number))
        rows.append([[position(voice, segment, s)], [voice.with_unit(size, line.dimension) if value.number else size]])
    lead = voice.paragraph("influence.unwieldy" if part.law.has_formula else "influence.traced", stretch=stretch)
    return [lead, Table([[variable(voice, segment)], [eta]], rows)]


def _factor(text: LawText, found: Influence) -> Factor:
    """The EI of a displacement's line, if bending alone deforms the structure, with one stiffness."""
    first, *others = text.model.segments.values()
    is_uniform = list(first.stiffness) == ["EI"] and all(other.stiffness == first.stiffness for other in others)
    if found.quantity in MOVEMENTS and is_uniform:
        return text.factor(first, "rz")
    return Factor(UNIT, text.model.one)


def _peak(voice: Voice, found: Influence, eta: Sym, peak: Candidate, lead: Text) -> Equation:
    """A moment per unit force is a lever arm, which no one gives in millimetres."""
    assert peak.value
    if peak.value.dimension != LENGTH:
        return peak_line(voice, eta, peak, voice.sense(found.quantity), lead)
    line = peak_line(voice, eta, peak._replace(value=peak.value._replace(dimension=None)), 1, lead)
    if voice.has_all_values:
        ending = list(line.about or line.sides)
        ending[-1] = voice.with_unit(ending[-1], LENGTH)
        line = replace(line, about=ending) if line.about else replace(line, sides=ending)
    return line


def _peaks(voice: Voice, found: Influence, eta: Sym) -> list[Block]:
    if not (found.peaks and found.extremes):
        return [Section(voice.say("influence.peaks"), [voice.paragraph("influence.no_peaks", eta=eta)])]
    sense = voice.sense(found.quantity)
    greatest, least = (found.peaks.max, found.peaks.min)[::sense]
    labelled: list[tuple[Text, Candidate]] = []
    for key, rivals in (("greatest", greatest), ("least", least)):
        lead = voice.say(f"influence.{key}" if len(rivals) == 1 else f"influence.maybe_{key}")
        labelled += [(lead, rival) for rival in rivals]
    listed = {place for _, rival in labelled for place in rival.places}
    for extremes in found.extremes.values():
        for candidate in (*extremes.max, *extremes.min):
            if any(is_inside(place) and place not in listed for place in candidate.places):
                labelled.append((voice.say("influence.local"), candidate))
    shown, more = voice.capped([(lead, peak) for lead, peak in labelled if not peak.is_zero])
    lines = [_peak(voice, found, eta, peak, lead) for lead, peak in shown if is_readable(voice, peak)]
    if not shown:
        return []
    blocks: list[Block] = [voice.paragraph("influence.peaks_lead"), *([Working(lines)] if lines else []), *more]
    unread = dict.fromkeys(peak.places[0].segment.name for _, peak in shown if not is_readable(voice, peak))
    if unread:
        equation = relation(primed(eta), "=", NOUGHT)
        blocks.append(voice.paragraph("influence.as_equation", list=joined([[n] for n in unread]), equation=equation))
    return [Section(voice.say("influence.peaks"), blocks)]
