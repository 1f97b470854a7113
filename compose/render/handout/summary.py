"""A structure that no one would work by hand: the solver's own steps, with its long lists cut short."""

from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.hand.composition import Composition, OnTip
from compose.hand.forces import ForceSum
from compose.model.movements import MOVEMENTS
from compose.model.relative import unit_loads
from compose.model.segments import Node, Where
from compose.printing.formula import add, gathered
from compose.render.document import Block, Document, Equation, Text, Working, led
from compose.render.handout.composition import CompositionText
from compose.render.handout.counting import count
from compose.render.handout.force_method import unknown
from compose.render.handout.page import Page, prose
from compose.render.handout.result import result_step
from compose.render.handout.statics import balances, definitions, dimension_of, force_row
from compose.render.voice import Style, Voice
from compose.trace import steps

_MAX_NAMED = 500  # redundants that later steps call by their letter; naming thousands would only cost time
_MAX_EQUATIONS = 6
_MAX_LOADS = 40


def summary(question: TracedQuestion, style: Style) -> Document:
    page = Page(question, style, None)
    solved_forces(page)
    results, voice = question.results, page.voice
    closing_steps = question.trace[-len(results) :]
    rows: dict[int, Equation] = {}
    sentences: list[Text] = []
    opening: list[Equation] = []
    moving = [index for index, result in enumerate(results) if result.quantity in MOVEMENTS]
    if question.composer:
        composer, asked = question.composer, [results[index] for index in moving]
        measured = [unit_loads(question.model, one.where, one.quantity, one.reference) for one in asked]
        composition = Composition(composer, measured, _TipTerms(question))
        composition.mark_as_asked([one.quantity for one in asked])
        text = CompositionText(page, composition, [page.names[index] for index in moving])
        text.as_steps(lambda: composer)
        opening = text.read_off()
        for index, measure in zip(moving, composition.wanted):
            rows[index] = text.sum(measure, voice.sense(results[index].quantity))
            sentences += text.why(measure)
    for index, step in enumerate(closing_steps):
        if isinstance(step, steps.Section | steps.Reaction):
            reason, rows[index] = _force(page, index, step)
            sentences.append(reason)
    values = [result.value for result in results]
    result_step(page, sentences, [rows[index] for index in sorted(rows)], values, opening=opening)
    return page.document(values)


class _TipTerms:
    """Where the solver has recorded them, and they are few enough to write out."""

    def __init__(self, question: TracedQuestion) -> None:
        loading = question.model.loading
        trace = question.trace if len(loading.points) + len(loading.spans) <= _MAX_LOADS else ()
        self._bends = {id(step.cantilever): step for step in trace if isinstance(step, steps.Bend)}

    def __call__(self, cantilever: steps.Cantilever) -> OnTip:
        bend = self._bends.get(id(cantilever))
        return OnTip(dict(bend.handed) if bend else {})


def _force(page: Page, index: int, step: steps.Section | steps.Reaction) -> tuple[Text, Equation]:
    voice, name = page.voice, page.names[index]
    body = step.body if isinstance(step, steps.Section) else ()
    reason, row = force_row(voice, name, step.quantity, step.at, ForceSum(step.terms, body or (), step.value))
    if body is None and not isinstance(step.at, Node):
        reason = voice.say("summary.from_start", place=voice.point(step.at), start=voice.point(step.at.segment.start))
    elif body and len(body) == 1 and step.terms and _is_inside_a_shaped_segment(step.at):
        place = voice.point(step.at)
        part = voice.point(body[0]) + ("" if len(place) == 1 else "-") + place
        reason = voice.say(f"statics.section_{step.quantity}", place=place, part=part, name=name)
    if not voice.has_room(len(step.terms), 2 * _MAX_EQUATIONS):
        row = Equation([name, row.sides[-1]])
    return reason, row


def _is_inside_a_shaped_segment(where: Where) -> bool:
    return not (isinstance(where, Node) or where.node or where.segment.is_prismatic)


def solved_forces(page: Page) -> None:
    """The steps on the redundants and the reactions, as the solver found them."""
    voice, question = page.voice, page.question
    page.pending.append(count(voice, question.model, len(question.solution.primary.redundants)))
    for step in question.trace:
        if isinstance(step, steps.Release):
            _redundants(page, step)
        elif isinstance(step, steps.Statics):
            found, _ = voice.capped([known.force for solved in step.solved for known in solved.found])
            page.step(voice.say("statics.title"), definitions(page, found), balances(voice, step.solved))


def _redundants(page: Page, release: steps.Release) -> None:
    voice, question = page.voice, page.question
    shown, more = voice.capped(release.redundants)
    rows = []
    for number, name in enumerate(shown, 1):
        value = voice.measured(question.solution.redundants[name], dimension_of(name.quantity))
        lead = voice.say(f"task.{name.quantity}", name=voice.force(name), place=voice.point(name.at))
        rows.append(Equation([unknown(voice, number), value], lead))
        page.forces.add(name.quantity)
    voice.redundants = {name: unknown(voice, i) for i, name in enumerate(release.redundants[:_MAX_NAMED], 1)}
    sentences = [voice.say("summary.released"), *page.once("statics.senses")]
    blocks: list[Block] = []
    for step in question.trace:
        if isinstance(step, steps.Gaps):
            sentences.append(voice.say(f"summary.gaps_{step.found_by}"))
        elif isinstance(step, steps.Redundants):
            blocks += _equations(voice, step)
        elif isinstance(step, steps.Limit):
            blocks += prose([voice.say(f"summary.limit_{step.stiffness}")])
            if any(step.values) and dict(step.changed) == _nonzero_unknowns(step):
                blocks += _equations(voice, step)
    page.step(voice.say("summary.title"), sentences, [*blocks, Working(rows), *more])


def _nonzero_unknowns(step: steps.Limit) -> dict[int, Number]:
    """They are the redundants themselves, unless each scales a set of forces that holds several."""
    return {equation.redundant: value for equation, value in zip(step.equations, step.values) if value}


def _equations(voice: Voice, step: steps.Redundants | steps.Limit) -> list[Block]:
    if not voice.has_room(len(step.equations), _MAX_EQUATIONS):
        return prose([voice.say("summary.many_equations", count=len(step.equations))])
    rows = []
    for equation in step.equations:
        terms = [gathered(voice.number(value), unknown(voice, j)) for j, value in equation.coefficients]
        rows.append(Equation([add(voice.number(equation.gap), *terms), voice.number(equation.target)]))
    return [Working(led(voice.say("summary.equations"), rows))]
