"""Puts the report of a search together."""

from compose.model.forces import SECTION_FORCES
from compose.printing.formula import Sym, relation
from compose.render.document import Block, Document, Figure, Paragraph, Section, Text
from compose.render.figures.scene import Scene
from compose.render.handout.closing import marked_points
from compose.render.narration.finding.answers import answers
from compose.render.narration.finding.derivation import derivation
from compose.render.narration.finding.equations import comparison_step, equation_step
from compose.render.narration.finding.stretches import formula_step, range_step
from compose.render.narration.finding.words import SearchWords
from compose.render.narration.problem import statement, terminal_opening
from compose.render.narration.relative import relative_in_words
from compose.render.narration.setting import Setting, lettered_places
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.finding.cases import Case
from compose.studies.finding.search import Search


def finding_report(voice: Voice, search: Search) -> Document:
    """If the formula is derived, the report takes on the voice of those steps, with their letters."""
    page = derivation(search, voice.style)
    forces = {search.result.quantity} & set(SECTION_FORCES)
    if page and page.setting:
        voice, sketch, marked, forces = page.voice, page.setting.sketch, marked_points(page), page.forces
    else:
        setting = _setting(voice, search)
        sketch, marked = setting.sketch, setting.marked
    words = SearchWords(voice, search)
    task, answer = _task(words), answers(words)
    blocks = [range_step(words, is_derived=page is not None), *(page.steps if page else ())]
    if page is None or len(search.stretches) > 1:
        blocks.append(formula_step(words, is_derived=page is not None))
    for case in search.cases:
        blocks += _steps(words, case)
    if voice.style.illustrated:
        figure = _figure(words)
        opening = [*statement(voice, task, sketch, marked, forces), *answer, figure]
    else:
        opening = [Paragraph(task), *answer, *terminal_opening(voice, sketch, forces)]
    return voice.document(opening, blocks)


def lone_plot(voice: Voice, search: Search) -> Scene:
    _setting(voice, search)
    return _figure(SearchWords(voice, search)).scene


def _setting(voice: Voice, search: Search) -> Setting:
    return Setting(voice, lettered_places([search.result]))


def _task(words: SearchWords) -> Text:
    voice = words.voice
    if words.search.target is not None:
        task = voice.say("find.task_equal", symbol=words.symbol, goal=relation(words.name, "=", words.target()))
    else:
        task = voice.say(f"find.task_{words.goal}", symbol=words.symbol, name=words.name)
    if words.search.result.reference:
        meaning = relative_in_words(voice, words.search.result, words.name)
        task = [*task, " ", *voice.say("find.meaning", what=meaning)]
    return task


def _steps(words: SearchWords, case: Case) -> list[Block]:
    steps: list[Block] = [equation_step(words, case)]
    if words.search.target is None and case.outcome != "always":
        steps.append(comparison_step(words, case))
    if case.conditions:
        return [Section(words.voice.say("find.case", facts=words.facts(case.conditions)), steps)]
    return steps


def _figure(words: SearchWords) -> Figure:
    from compose.render.narration.finding.plot import SearchPlot  # a terminal's text does without the drawing code

    voice, plot = words.voice, SearchPlot(words)
    said = [voice.say("find.figure", name=words.name, symbol=words.symbol)]
    if words.search.target is not None:
        said.append(voice.say("find.figure_target"))
    if len(words.search.stretches) > 1:
        said.append(voice.say("find.figure_stretches"))
    if plot.samples:
        samples = [[relation(Sym(name, own=True), "=", voice.decimal(value))] for name, value in plot.samples.items()]
        said.append(voice.say("find.figure_samples", values=joined(samples)))
    return Figure(plot.scene(), joined(said, " "))
