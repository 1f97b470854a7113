"""The answer of a search, which comes before its working."""

from compose.algebra.calculus import varies
from compose.printing.formula import negate, relation
from compose.render.document import Block, Equation, Paragraph, Text
from compose.render.narration.finding.words import SearchWords
from compose.render.narration.phrases import listed
from compose.render.wording import joined
from compose.studies.finding.cases import Answer, Candidate, Case, joined_spans
from compose.studies.finding.travel import moving_loads

_LOADS = ("force", "law")  # among the roles of symbols


def answers(words: SearchWords) -> list[Block]:
    blocks: list[Block] = []
    for case in words.search.cases:
        if case.conditions:
            blocks.append(Paragraph(words.voice.say("find.if", facts=words.facts(case.conditions)), introduces=True))
        blocks += _of_case(words, case)
    travelled = moving_loads(words.voice.model, words.axis.name)
    if len(travelled) > 1:
        names = listed(words.voice, [[segment.name] for segment in dict.fromkeys(travelled)])
        blocks.append(words.voice.paragraph("find.all_on", segments=names))
    if words.search.is_sampled:
        blocks.append(words.voice.paragraph("find.by_sampling"))
    return blocks


def _of_case(words: SearchWords, case: Case) -> list[Block]:
    voice = words.voice
    if not case.answers:
        return [Paragraph(_without_answer(words, case))]
    shown, more = voice.capped(case.answers)
    blocks: list[Block] = [*(_boxed(words, answer) for answer in shown), *more]
    blocks += _at_jumps(words, case)
    if case.outcome == "always":
        key = "find.always_extreme" if words.search.target is None else "find.always_equal"
        blocks.append(voice.paragraph(key, name=words.name, symbol=words.symbol))
    elif all(answer.needs for answer in case.answers):
        blocks.append(voice.paragraph("find.otherwise_none"))
    return blocks


def _at_jumps(words: SearchWords, case: Case) -> list[Block]:
    """Right under a load, an answer holds for one side of the section."""
    ends = [end.point for answer in case.answers for end in answer.span or () if end]
    points = [*ends, *(answer.point for answer in case.answers)]
    borders = [stretch.low for stretch in words.search.stretches if len(stretch.low.results) > 1]
    jumps = [border.point for border in borders if any(words.axis.compare(border.point, one) == 0 for one in points)]
    if not jumps:
        return []
    places = listed(words.voice, [[relation(words.symbol, "=", words.place(point))] for point in jumps])
    return [words.voice.paragraph("find.one_side", name=words.name, places=places)]


def _boxed(words: SearchWords, answer: Answer) -> Equation:
    voice, result = words.voice, words.search.result
    equation = Equation([words.interval(*answer.span)]) if answer.span else words.at(answer.point)
    there = words.there(answer.value)
    remark = voice.say("find.there", value=there.inline())
    way = voice.direction(result.quantity, result.where, answer.value.number)
    if way and words.axis.sign(words.sense * answer.value.number) == -1:
        way = voice.say("result.that_is", way=way)
    parts = [remark, way, voice.say("find.provided", facts=words.facts(answer.needs)) if answer.needs else []]
    equation.remark, equation.boxed, equation.numbered = joined(list(filter(None, parts))), True, False
    return equation


def _without_answer(words: SearchWords, case: Case) -> Text:
    voice, search = words.voice, words.search
    if case.outcome != "none":
        return _without_extreme(words, case)
    spans = listed(voice, [[words.interval(*span)] for span in joined_spans(search.stretches)])
    said: list[Text] = [
        voice.say("find.none", symbol=words.symbol, range=spans, goal=relation(words.name, "=", words.target()))
    ]
    if is_independent(words):
        said.append(voice.say("find.independent", name=words.name, symbol=words.symbol))
    elif side := search.side_of_target():
        said.append(voice.say("find.stays_above" if side * words.sense > 0 else "find.stays_below", name=words.name))
    said += _with_the_load_reversed(words, case) or _with_the_other_sign(words)
    for point in case.jumps:
        said.append(voice.say("find.jumps", name=words.name, at=relation(words.symbol, "=", words.place(point))))
    return joined(said, " ")


def _without_extreme(words: SearchWords, case: Case) -> Text:
    voice = words.voice
    ways = listed(voice, [approach(words, best) for best in case.best])
    if case.outcome == "unbounded":
        said = [voice.say(f"find.unbounded_{words.goal}", name=words.name, ways=ways)]
    else:
        limit = words.height(case.best[0].height.value)
        said = [voice.say(f"find.approached_{words.goal}", name=words.name, limit=limit, ways=ways)]
    if words.search.meets_the_opposite():
        said.append(voice.say(f"find.other_extreme_{words.goal}", name=words.name))
    return joined(said, " ")


def _with_the_load_reversed(words: SearchWords, case: Case) -> list[Text]:
    """A negative length means nothing, but a negative load does."""
    if words.voice.model.symbols.roles.get(words.axis.name) not in _LOADS or len(case.steps) > 1:
        return []
    lines = [verdicts for solved, verdicts in case.steps[0].factors if solved.method == "linear" and not solved.squared]
    roots = [verdict.point for verdicts in lines for verdict in verdicts if verdict.kind == "negative"]
    return [words.voice.say("find.reversed", root=words.at(root).inline()) for root in roots]


def _with_the_other_sign(words: SearchWords) -> list[Text]:
    """A limit on a deflection is often typed as its size."""
    search, voice = words.search, words.voice
    if not search.meets_the_opposite():
        return []
    assert search.target is not None
    way = voice.direction(search.result.quantity, search.result.where, -search.axis.named(search.target))
    goal: Text = [relation(words.name, "=", negate(words.target()))]
    return [voice.say("find.opposite", goal=[*goal, " (", *way, ")"] if way else goal)]


def is_independent(words: SearchWords) -> bool:
    first, *others = words.search.stretches
    formula = first.law.formula
    return not others and formula is not None and not varies(words.axis.valued(formula))


def approach(words: SearchWords, candidate: Candidate) -> Text:
    """How the symbol must move for the quantity to come to that limit."""
    voice = words.voice
    if candidate.point is None:
        return voice.say("find.as_it_grows", symbol=words.symbol)
    side = "both" if bool(candidate.before) == bool(candidate.after) else "below" if candidate.before else "above"
    return voice.say(f"find.from_{side}", symbol=words.symbol, place=words.place(candidate.point))
