"""Puts the report of a search together."""

from compose.model.forces import SECTION_FORCES
from compose.printing.formula import Sym, relation
from compose.render.document import Block, Document, Figure, Paragraph, Section, Text
from compose.render.figures.scene import Scene
from compose.render.narration.finding.answers import answers
from compose.render.narration.finding.equations import comparison_step, equation_step
from compose.render.narration.finding.stretches import formula_step, range_step
from compose.render.narration.finding.words import SearchWords
from compose.render.narration.problem import statement, terminal_opening
from compose.render.narration.setting import Setting, needs_letter
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.finding.cases import Case
from compose.studies.finding.search import Search


def finding_report(voice: Voice, search: Search, command: str) -> Document:
    """`command` derives the formulas that the search starts from."""
    setting = _setting(voice, search)
    words = SearchWords(voice, search)
    task, answer = _task(words), answers(words)
    blocks: list[Block] = [range_step(words), formula_step(words, command)]
    for case in search.cases:
        steps = _steps(words, case)
        if case.conditions:
            steps = [Section(voice.say("find.case", facts=words.facts(case.conditions)), steps)]
        blocks += steps
    forces = [search.result.quantity] if search.result.quantity in SECTION_FORCES else []
    if voice.style.illustrated:
        blocks.append(_figure(words))
        opening = [*statement(voice, task, setting.sketch, setting.marked, forces), *answer]
    else:
        opening = [Paragraph(task), *answer, *terminal_opening(voice, setting.sketch, forces)]
    return Document(voice.title, [*opening, *blocks], voice.language)


def lone_plot(voice: Voice, search: Search) -> Scene:
    _setting(voice, search)
    return _figure(SearchWords(voice, search)).scene


def _setting(voice: Voice, search: Search) -> Setting:
    result = search.result
    places = [result.where] if needs_letter(result.quantity, result.where) else []
    return Setting(voice, [*places, *([result.reference.where] if result.reference else [])])


def _task(words: SearchWords) -> Text:
    voice = words.voice
    if words.search.target is not None:
        task = voice.say("find.task_equal", symbol=words.symbol, goal=relation(words.name, "=", words.target()))
    else:
        task = voice.say(f"find.task_{words.goal}", symbol=words.symbol, name=words.name)
    if words.sense < 0:
        return [*task, " ", *voice.say("find.in_these_signs")]
    return task


def _steps(words: SearchWords, case: Case) -> list[Block]:
    steps: list[Block] = [equation_step(words, case)]
    if words.search.target is None and case.outcome != "always":
        steps.append(comparison_step(words, case))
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
