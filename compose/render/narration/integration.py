"""A derivation by integrating the elastic line: its steps in order, and the result."""

from collections.abc import Iterator, Sequence

import networkx as nx

from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.engine.solution import Solution
from compose.hand.unit_loads import is_truss
from compose.model.movements import MOVEMENTS
from compose.model.segments import Node, Spot
from compose.printing.formula import Formula, Sym, add, relation
from compose.render.document import Block, Document, Equation, Paragraph, Section, Text, Working, led
from compose.render.figures.pictures import Pictures
from compose.render.handout.closing import appendices, gauges_of
from compose.render.handout.sizes import without_reordering
from compose.render.narration.diagrams import closing_strip
from compose.render.narration.elastic_line import ElasticLineText
from compose.render.narration.line_conditions import conditions_section, in_laws
from compose.render.narration.line_reactions import worked_reactions
from compose.render.narration.line_reasons import reasons
from compose.render.narration.line_relative import difference_lines, how_it_is_resolved, is_along_a_slope
from compose.render.narration.phrases import listed
from compose.render.narration.samples import telling_samples
from compose.render.narration.setting import Setting, lettered_places, needs_letter
from compose.render.narration.unit_pair import all_in_words
from compose.render.voice import Style, Voice
from compose.render.wording import joined
from compose.studies.integration import ElasticLine


def by_integration(question: TracedQuestion, style: Style) -> Document:
    voice, solution = Voice(question.model, question.order, style), question.solution
    setting = Setting(voice, lettered_places(question.results))
    statics = solution if _starts_from_statics(question) else None
    text = ElasticLineText(voice, ElasticLine(question.model, question.order, statics, _origin(question)))
    blocks: list[Block] = []
    if statics and _needs_reactions(solution):
        blocks.append(worked_reactions(voice, setting.sketch.model, solution))
    blocks += [_equations(text), conditions_section(text), _results(text, question)]
    if style.illustrated:
        pictures = Pictures(voice, voice.model, telling_samples(solution, voice.order))
        gauges = gauges_of(voice, question, [voice.result_name(result) for result in question.results])
        blocks += closing_strip(voice, pictures, solution, gauges)
        blocks += appendices(pictures, question, solution, lambda: question, {})
    return setting.report(_task(voice, question.results), blocks, _forces_written(text))


def _task(voice: Voice, results: Sequence[Result]) -> Text:
    if results[0].reference:
        return voice.say("pair.find_by_integration", what=all_in_words(voice, results))
    return voice.say("line.task", names=listed(voice, [_in_words(voice, result) for result in results]))


def _origin(question: TracedQuestion) -> Node | None:
    """The node that the first result is measured from."""
    reference = question.results[0].reference
    if reference is None:
        return None
    return reference.where if isinstance(reference.where, Node) else reference.where.node


def _in_words(voice: Voice, result: Result) -> Text:
    name, where = voice.result_name(result), result.where
    if isinstance(where, Spot) and not needs_letter(result.quantity, where):
        return voice.say("task.bar", name=name, bar=where.segment.name)
    return voice.say(f"task.{result.quantity}", name=name, place=voice.point(where))


def _forces_written(text: ElasticLineText) -> list[str] | None:
    """None for all that the structure can carry."""
    if not text.line.statics:
        return None
    stiffnesses = {key for piece in text.pieces for key in piece.segment.stiffness}
    written = {"N": "EA" in stiffnesses and "u" in text.line.names, "V": "GAs" in stiffnesses, "M": True}
    return [force for force, is_written in written.items() if is_written]


def _starts_from_statics(question: TracedQuestion) -> bool:
    """Where equilibrium gives M, two integrations are enough. An asked force should come out of the method itself."""
    model = question.model
    if model.is_free and not (nx.is_forest(model.graph) or is_truss(model)):
        return False  # No one cut of a closed frame leaves a side on which all the forces are known.
    return question.solution.is_determinate and all(result.quantity in MOVEMENTS for result in question.results)


def _needs_reactions(solution: Solution) -> bool:
    """In a cantilever, the loads beyond a section give its forces."""
    return len(solution.model.supports) > 1


def _equations(text: ElasticLineText) -> Section:
    voice, line = text.voice, text.line
    lines = [equation for index in range(len(text.pieces)) for equation in text.integrals(index)]
    segments = list(voice.model.segments.values())
    sentences = [text.laws.conventions(segments, line.names).text, *reasons(text)]
    return Section(voice.say("line.equations"), [Paragraph(joined(sentences, " ")), Working(lines)])


def _results(text: ElasticLineText, question: TracedQuestion) -> Section:
    voice, line = text.voice, text.line
    blocks: list[Block] = []
    laws = _laws_read(text, question)
    if laws:
        blocks += [voice.paragraph("line.laws_lead"), Working(laws)]
    for result in filter(is_along_a_slope, question.results):
        resolved = Equation([voice.result_name(result), _in_laws(text, result)], numbered=False)
        blocks += [Paragraph(how_it_is_resolved(voice, result), introduces=True), Working([resolved])]
    readings = [_reading(text, result) for result in question.results if not is_along_a_slope(result)]
    if readings:
        blocks.append(Paragraph(voice.say("line.read_off", list=joined(readings, "; "))))
    else:
        blocks.append(voice.paragraph("pair.read_off"))
    sums = [line for result in question.results for line in _put_in(text, result)]
    if sums:
        blocks.append(Working(sums))
    for result in question.results:
        blocks.append(voice.answer(voice.result_name(result), result.quantity, result.where, line.value(result)))
    return Section(voice.say("line.result"), blocks)


def _laws_read(text: ElasticLineText, question: TracedQuestion) -> list[Equation]:
    """Those that some result is read from, piece by piece."""
    wanted: dict[int, dict[str, None]] = {}
    for result in question.results:
        for name, at, side in text.line.reading(result).form:
            if isinstance(at, Spot):
                wanted.setdefault(text.line.piece_at(at, side), {})[name] = None
    lines = []
    for index, names in sorted(wanted.items()):
        laws = [Equation([text.left_side(index, name), text.solved(index, name)], numbered=False) for name in names]
        lines += led(text.title(index), laws)
    return lines


def _put_in(text: ElasticLineText, result: Result) -> Iterator[Equation]:
    """The law at the asked point, term by term, where the result is just that."""
    if result.reference:
        yield from difference_lines(text, result)
        return
    form, known = text.line.reading(result)
    if known or len(form) != 1:
        return
    ((unknown, factor),) = form.items()
    if not isinstance(unknown.at, Spot):
        return
    index = text.line.piece_at(unknown.at, unknown.side)
    stiffness = text.laws.factor(text.pieces[index].segment, unknown.quantity)
    scale = text.voice.sense(result.quantity) * stiffness.value
    terms = text.solved_at(index, unknown.quantity, unknown.at.s, scale * factor)
    if len(terms) > 1:
        value = text.voice.number(scale * text.line.value(result))
        sides = without_reordering(add(*terms), value)
        yield Equation([stiffness.before(text.voice.result_name(result)), *sides], numbered=False)


def _reading(text: ElasticLineText, result: Result) -> Text:
    """Such as "v_C = v₂(C), at s = L"."""
    voice, form = text.voice, text.line.reading(result).form
    name, read = voice.result_name(result), _in_laws(text, result)
    said = name if name == read else relation(name, "=", read)
    spots = {unknown.at for unknown in form if isinstance(unknown.at, Spot)}
    if len(spots) == 1:
        return voice.say("line.at", reading=said, s=voice.equal(Sym("s"), spots.pop().s))
    return [said]


def _in_laws(text: ElasticLineText, result: Result) -> Formula:
    (form, known), sense = text.line.reading(result), text.voice.sense(result.quantity)
    return add(in_laws(text, {unknown: sense * factor for unknown, factor in form.items()}), text.voice.number(known))
