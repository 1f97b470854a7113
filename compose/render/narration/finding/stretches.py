"""The first two steps of a search: the range of the symbol, and the formula on each stretch of it."""

from collections.abc import Iterator

from compose.messages import translated
from compose.render.document import Equation, Paragraph, Section, Text, Working
from compose.render.narration.finding.words import SearchWords
from compose.render.narration.phrases import listed
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.finding.cases import joined_spans
from compose.studies.finding.reasons import Reason
from compose.studies.finding.sampled import SampledLaw
from compose.studies.finding.survey import Border, Stretch


def range_step(words: SearchWords, *, is_derived: bool) -> Section:
    voice, search = words.voice, words.search
    said: list[Text] = []
    if search.given is not None and not voice.style.illustrated:  # A handout has not stated it.
        said.append(voice.say("find.set_aside", symbol=words.symbol))
    borders = dict.fromkeys(end for stretch in search.stretches for end in (stretch.low, stretch.high) if end)
    said += [text for border in borders for text in _why(words, border)]
    spans = [[words.interval(*span)] for span in joined_spans(search.stretches)]
    said.append(voice.say("find.so_range", range=listed(voice, spans)))
    said += _changes(words)
    if is_derived:
        said += _derived_for(words)
    return Section(voice.say("find.range", symbol=words.symbol), [Paragraph(joined(said, " "))])


def _why(words: SearchWords, border: Border) -> Iterator[Text]:
    voice, reason = words.voice, border.reason
    if reason is None:
        return
    at = words.at(border.point).inline()
    if reason.kind == "zero":
        if words.search.angle_unit:
            yield voice.say("find.zero_angle", symbol=words.symbol)
    elif reason.fact:
        yield voice.say(f"find.limit_{reason.kind}", fact=voice.fact(reason.fact), segment=reason.segment)
    elif reason.kind == "turn":
        yield voice.say("find.limit_turn")
    else:
        stretches = words.search.stretches
        is_hole = any(one.low is border for one in stretches) and any(one.high is border for one in stretches)
        yield voice.say("find.hole" if is_hole else "find.limit_refused", at=at, fault=_fault(voice, reason))
        if is_hole and reason.kind == "supports":
            yield voice.say("find.swapped")


def _fault(voice: Voice, reason: Reason) -> Text:
    if reason.message is None:
        return voice.say(f"find.fault_{reason.kind}")
    cause, _, _mend = translated(reason.message, voice.language).partition(". ")
    return voice.say("find.fault_refused", cause=cause.rstrip("."))


def formula_step(words: SearchWords, *, is_derived: bool) -> Section:
    """With `is_derived`, the steps before it have led to one of these formulas."""
    voice, search = words.voice, words.search
    title = voice.say("find.formula", name=words.name, symbol=words.symbol)
    if not search.has_formulas:
        count = sum(len(one.law.grid) for one in search.stretches if isinstance(one.law, SampledLaw))
        return Section(title, [voice.paragraph("find.no_formula", symbol=words.symbol, count=count)])
    if is_derived:
        title = voice.say("find.formulas")
    shown, more = voice.capped(search.stretches)
    lead = Paragraph(voice.say("find.likewise" if is_derived else "find.not_derived"), introduces=True)
    return Section(title, [lead, Working([_formula(words, stretch) for stretch in shown]), *more])


def _derived_for(words: SearchWords) -> Iterator[Text]:
    """Which order of the points the steps and their figures take."""
    search = words.search
    if len(search.stretches) > 1:
        yield words.voice.say("find.derived_for", range=words.open_interval(search.telling))
    order = search.telling.trial.order
    assert order
    supposed = [fact for fact in order.used if fact.source == "values" and fact not in search.order.used]
    if search.telling.is_joined and supposed:
        yield words.voice.say("find.any_order", facts=words.facts(supposed))


def _changes(words: SearchWords) -> Iterator[Text]:
    stretches = words.search.stretches
    inner = [after.low for before, after in zip(stretches, stretches[1:]) if before.high is after.low]
    places = [[words.at(border.point).inline()] for border in inner if border.included]
    if places:
        yield words.voice.say("find.changes", places=listed(words.voice, words.voice.capped(places)[0]))


def lead_of(words: SearchWords, stretch: Stretch) -> Text:
    """Nothing, if there is only one."""
    if len(words.search.stretches) == 1:
        return []
    return words.voice.say("find.for", range=words.open_interval(stretch))


def _formula(words: SearchWords, stretch: Stretch) -> Equation:
    assert stretch.law.formula is not None
    sides = [words.name, *words.law(words.sense * stretch.law.formula)]
    return Equation(sides, lead_of(words, stretch), numbered=False)
