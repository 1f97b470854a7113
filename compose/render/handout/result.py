"""The last step: the sums, the letters and the data put in, and the boxed results."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.movements import DISPLACEMENTS
from compose.printing.formula import Formula
from compose.render.document import Block, Equation, Text, Working
from compose.render.handout.page import Page, listed
from compose.studies.amount import amount_of
from compose.trace import steps


def result_step(
    page: Page,
    sentences: Sequence[Text],
    sums: Sequence[Equation],
    values: Sequence[Number],
    letters: Sequence[Text] = (),
    opening: Sequence[Equation] = (),
) -> None:
    """`sums` has one equation for each result. `letters` are those that still stand in them for their forces."""
    voice, answers = page.voice, page.answers(values)
    rows = [*opening, *(row for row in map(_short_of, sums, answers) if row and not _repeats(row, opening))]
    if opening and len(answers) == 1 and not rows[-1].then:
        rows[-1] = _short_of(rows[-1], answers[0]) or rows[-1]
    lead: Text = ()
    if letters:
        lead = voice.say("result.with_letters", letters=listed(voice, letters))
    elif voice.stiffness and any(result.quantity in DISPLACEMENTS and result.value for result in page.question.results):
        lead = voice.say("result.with_data", data=voice.stiffness_stated())
    for name, result, value in zip(page.names, page.question.results, values):
        worked = _with_the_data(page, name, result.quantity, value)
        if worked:
            worked.lead, lead = lead or voice.say("result.with_values"), ()
            rows.append(worked)
    answers[0].lead = lead
    blocks: list[Block] = [Working([*rows, *answers])]
    page.sections[steps.Sum] = page.step(
        voice.say("result.title"), [list(one) for one in dict.fromkeys(map(tuple, sentences))], blocks
    )


def _short_of(row: Equation, answer: Equation) -> Equation | None:
    """The box is not announced by the very same formula."""
    sides = list(row.sides)
    if sides[-1] in [*answer.sides[1:], *answer.about]:
        sides.pop()
    return Equation(sides, row.lead) if len(sides) > 1 else None


def _repeats(row: Equation, earlier: Sequence[Equation]) -> bool:
    return any(all(side in [*other.sides, *other.then] for side in row.sides) for other in earlier)


def _with_the_data(page: Page, name: Formula, quantity: str, value: Number) -> Equation | None:
    """A formula whose symbols all have values, with those put in."""
    voice = page.voice
    if voice.in_numbers or not (symbols_of(value) and symbols_of(value) <= voice.model.symbols.values.keys()):
        return None
    stated = voice.stated(name, amount_of(quantity, voice.sense(quantity) * value), worked=True)
    return Equation(stated.sides[:3]) if len(stated.sides) > 2 else None
