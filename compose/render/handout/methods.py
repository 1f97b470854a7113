"""Which calculation explains a question, for each method."""

from contextlib import suppress

from compose.engine.question.record import TracedQuestion
from compose.errors import NoClosedForm
from compose.hand.calculation import Calculation, Route
from compose.hand.routed import routed_question, takes_a_table
from compose.hand.setting import BeyondHand
from compose.model.structure import Model
from compose.render.document import Document
from compose.render.handout.by_hand import by_hand, hand_steps
from compose.render.handout.page import Page
from compose.render.handout.summary import summary
from compose.render.voice import Style, Voice


def by_composition(question: TracedQuestion, style: Style) -> Document:
    """By hand if that can be done, and if its formulas stay within the limits of exact arithmetic."""
    with suppress(BeyondHand, NoClosedForm):
        return by_hand(question, Route(question, full=style.full), style)
    return summary(question, style)


def by_virtual_work(question: TracedQuestion, style: Style) -> Document:
    from compose.render.handout.by_work import by_work
    from compose.render.handout.work_summary import work_summary

    with suppress(BeyondHand, *_reasons_to_summarise(question.model)):
        return by_work(question, style)
    return work_summary(question, style)


def _reasons_to_summarise(model: Model) -> list[type[NoClosedForm]]:
    """Where a curve or a taper outgrows exact arithmetic, its numbers still give a whole calculation."""
    numbers_take_over = not model.numeric and model.symbols.roles.keys() <= model.symbols.values.keys()
    return [] if numbers_take_over and not model.is_prismatic else [NoClosedForm]


def narrate(question: TracedQuestion, style: Style, method: str = "composition") -> Document:
    if method == "integration":
        from compose.render.narration.integration import by_integration

        return by_integration(question, style)
    if method == "virtual-work" or takes_a_table(question):
        return by_virtual_work(question, style)
    return by_composition(question, style)


def steps_alone(question: TracedQuestion, style: Style) -> Page:
    """Those of the default derivation, for a report that goes on from their result. It may raise `BeyondHand`."""
    from compose.render.handout.by_work import work_steps

    if takes_a_table(question):
        return work_steps(question, style)[0]
    route = Route(question, full=style.full)
    page = Page(question, style, route.setting)
    hand_steps(page, route)
    return page


def route_graph(question: TracedQuestion, style: Style) -> tuple[Voice, TracedQuestion]:
    """The question as the derivation by composition takes it, with a voice that has the same letters."""
    voice = Voice(question.model, question.order, style)
    with suppress(BeyondHand, NoClosedForm):
        calculation = Calculation(Route(question, full=style.full))
        routed = routed_question(calculation.setting, calculation.root, calculation.released)
        voice.name_points(calculation.setting.sketch.inner_points)
        return voice, routed
    return voice, question
