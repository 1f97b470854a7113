"""The first two steps of a search: the range of the symbol, and the formula on each stretch of it."""

from collections.abc import Iterator

from compose.algebra.ring import symbols_of
from compose.messages import translated
from compose.printing.formula import relation
from compose.printing.messages import typed
from compose.render.document import Block, Equation, Paragraph, Section, Text, Working
from compose.render.narration.finding.words import SearchWords
from compose.render.narration.phrases import listed
from compose.render.wording import joined
from compose.studies.finding.cases import joined_spans
from compose.studies.finding.survey import Border, Stretch


def range_step(words: SearchWords) -> Section:
    voice, search = words.voice, words.search
    said = []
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
        count = sum(len(getattr(stretch.law, "grid", ())) for stretch in search.stretches)
        said.append(voice.say("find.no_formula", name=words.name, symbol=words.symbol, count=count))
        return Section(title, [Paragraph(joined(said, " "))])
    shown, more = voice.capped(search.stretches)
    lines = [_formula(words, stretch) for stretch in shown]
    key = "find.derive_each" if any(line.remark for line in lines) else "find.derive"
    said.append(voice.say(key, command=command))
    if search.given is not None:
        said.append(voice.say("find.take_out", symbol=words.symbol))
    blocks: list[Block] = [Paragraph(joined(said, " "), introduces=True), Working(lines), *more]
    return Section(title, blocks)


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
    return words.voice.say("find.for", range=open_interval(words, stretch))


def open_interval(words: SearchWords, stretch: Stretch) -> Text:
    """Without its ends, where the quantity may jump."""
    parts = [words.place(stretch.low.point), "<", words.symbol]
    return [relation(*parts, *(("<", words.place(stretch.high.point)) if stretch.high else ()))]  # type: ignore[arg-type]


def _formula(words: SearchWords, stretch: Stretch) -> Equation:
    assert stretch.law.formula is not None
    sides = [words.name, *words.law(words.sense * stretch.law.formula)]
    facts = ", ".join(f'"{fact}"' for fact in _order_facts(words, stretch))
    return Equation(sides, lead_of(words, stretch), remark=[f"assume = [{facts}]"] if facts else [], numbered=False)


def _order_facts(words: SearchWords, stretch: Stretch) -> Iterator[str]:
    """Those that a derivation needs for the points to lie as on this stretch."""
    reading, order = stretch.trial.reading, stretch.trial.order
    assert reading and order
    rightward = {segment.start.point.to(segment.end.point) for segment in reading.model.written_segments.values()}
    runs = {run for offset in rightward for run in offset}
    for fact in order.used:
        margin = fact.large - fact.small
        if fact.source == "values" and words.axis.name in symbols_of(margin) and margin not in runs:
            yield f"{typed(fact.small)} < {typed(fact.large)}"
