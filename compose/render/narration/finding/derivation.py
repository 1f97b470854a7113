"""The steps that derive the formula which a search starts from. They are those of an ordinary handout."""

from flint import fmpq

from compose.engine.question.record import TracedQuestion
from compose.errors import ModelError
from compose.hand.setting import BeyondHand
from compose.printing.formula import Sym
from compose.render.document import Section, Working, walk
from compose.render.handout.methods import steps_alone
from compose.render.handout.page import Page
from compose.render.voice import Style
from compose.studies.finding.search import Search

_SHORT_OF_ZERO = fmpq(4, 5)  # right at the answer, the figures would have no movement to show


def derivation(search: Search, style: Style) -> Page | None:
    """On the stretch that holds the first answer. None if there is no formula, or no calculation by hand."""
    asked = search.telling.trial.question
    if asked is None:
        return None
    order = asked.order.branch()
    answers = search.cases[0].answers
    if answers and not answers[0].span:
        share = _SHORT_OF_ZERO if search.target == 0 else 1
        order.drawn_at = {search.axis.name: share * answers[0].point.number}
    try:
        question = TracedQuestion(asked.solution, order, asked.asked, whole=style.illustrated)
        page = steps_alone(question, style)
    except (BeyondHand, ModelError):  # The steps may need an order of points that the formula does not.
        return None
    page.voice.order.used = list(search.order.used)  # The step on the range gives those that hold the symbol.
    _end_in_a_function(page, Sym(search.axis.name, own=True))
    return page


def _end_in_a_function(page: Page, symbol: Sym) -> None:
    """The box is for the search's own answer."""
    last = page.steps[-1]
    assert isinstance(last, Section)
    last.title = page.voice.say("find.formula", name=page.names[0], symbol=symbol)
    for block in walk(last.blocks):
        for equation in block.equations if isinstance(block, Working) else ():
            if equation.boxed:
                equation.boxed, equation.remark = False, ()
