"""The first two steps of a search: the range of the symbol, and the formula on each stretch of it."""

from collections.abc import Iterator

from compose.algebra.facts import as_fact, proven_sign, without_positive_factors
from compose.algebra.ring import symbols_of
from compose.messages import translated
from compose.printing.messages import typed
from compose.render.document import Block, Equation, Paragraph, Section, Text, Working
from compose.render.narration.finding.words import SearchWords
from compose.render.narration.phrases import listed
from compose.render.wording import joined
from compose.studies.finding.cases import joined_spans
from compose.studies.finding.sampled import SampledLaw
from compose.studies.finding.survey import Border, Stretch


def range_step(words: SearchWords) -> Section:
    voice, search = words.voice, words.search
    said: list[Text] = []
    if search.given is not None:
        said.append(voice.say("find.set_aside", symbol=words.symbol))
    borders = dict.fromkeys(end for stretch in search.stretches for end in (stretch.low, stretch.high) if end)
    said += [text for border in borders for text in _why(words, border)]
    spans = [[words.interval(*span)] for span in joined_spans(search.stretches)]
    said.append(voice.say("find.so_range", range=listed(voice, spans)))
    return Section(voice.say("find.range", symbol=words.symbol), [Paragraph(joined(said, " "))])


def _why(words: SearchWords, border: Border) -> Iterator[Text]:
    voice, reason = words.voice, border.reason
    if reason is None:
        return
    at = words.at(border.point).inline()
    if reason.kind == "zero":
        kind = "angle" if words.search.angle_unit else "position"
        yield voice.say(f"find.zero_{kind if border.included else 'excluded'}", symbol=words.symbol)
    elif reason.fact:
        yield voice.say(f"find.limit_{reason.kind}", fact=voice.fact(reason.fact), segment=reason.segment, at=at)
    elif reason.message:
        stretches = words.search.stretches
        is_hole = any(one.low is border for one in stretches) and any(one.high is border for one in stretches)
        key = "find.hole" if is_hole else "find.limit_refused"
        cause, _, _mend = translated(reason.message, voice.language).partition(". ")
        yield voice.say(key, at=at, fault=cause.rstrip("."))
    elif reason.kind == "turn":
        yield voice.say("find.limit_turn")
    else:
        yield voice.say("find.limit_singular", at=at)


def formula_step(words: SearchWords, command: str) -> Section:
    voice, search = words.voice, words.search
    title = voice.say("find.formula", name=words.name, symbol=words.symbol)
    said = list(_changes(words))
    if not search.has_formulas:
        count = sum(len(law.grid) for _, _, law, _ in search.stretches if isinstance(law, SampledLaw))
        said.append(voice.say("find.no_formula", name=words.name, symbol=words.symbol, count=count))
        return Section(title, [Paragraph(joined(said, " "))])
    shown, more = voice.capped(search.stretches)
    lines = [_formula(words, stretch) for stretch in shown]
    blocks: list[Block] = [Paragraph(text, introduces=True) for text in said]
    how: list[Text] = []
    if search.given is not None:
        how.append(voice.say("find.take_out", symbol=words.symbol))
    if any(line.remark for line in lines):
        how.append(voice.say("find.order_facts"))
    how = [voice.say("find.derive_after", steps=listed(voice, how)) if how else voice.say("find.derive"), [command]]
    return Section(title, [*blocks, Working(lines), *more, Paragraph(joined(how, " "))])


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
    facts = ", ".join(f'"{fact}"' for fact in _order_facts(words, stretch))
    return Equation(sides, lead_of(words, stretch), remark=[f"assume = [{facts}]"] if facts else [], numbered=False)


def _order_facts(words: SearchWords, stretch: Stretch) -> Iterator[str]:
    """Those that a derivation needs for the points to lie as on this stretch, less those that follow from them."""
    reading, order = stretch.trial.reading, stretch.trial.order
    assert reading and order
    segments = reading.model.written_segments.values()
    runs = {run for segment in segments for run in segment.start.point.to(segment.end.point)}
    margins = [fact.large - fact.small for fact in order.used if fact.source == "values"]
    margins = [x for x in margins if words.axis.name in symbols_of(x) and x not in runs]
    facts = [as_fact(without_positive_factors(x), "assume") for x in margins]
    for fact in list(facts):
        facts.remove(fact)
        if proven_sign(fact.large - fact.small, facts) is None:
            facts.append(fact)
    return (f"{typed(fact.small)} < {typed(fact.large)}" for fact in facts)
