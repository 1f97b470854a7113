"""The last step: the sums, the letters and the data put in, and the boxed results."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.hand.letters import Letters
from compose.model.movements import MOVEMENTS
from compose.printing.formula import Formula, add
from compose.printing.text import UNICODE
from compose.render.document import Block, Equation, Text, Working
from compose.render.handout.page import Page, listed
from compose.render.voice import Voice
from compose.studies.amount import amount_of
from compose.trace import steps

_LONGEST_SUBSTITUTION = 120  # characters


class Lettered(NamedTuple):
    """The results while some forces still stand in them as letters, with the signs that are printed."""

    letters: Letters
    values: Sequence[Number]


def result_step(
    page: Page,
    sentences: Sequence[Text],
    sums: Sequence[Equation],
    values: Sequence[Number],
    lettered: Lettered | None = None,
    opening: Sequence[Equation] = (),
    leading: Mapping[int, Equation] | None = None,
) -> None:
    """`sums` has one equation for each result, and `leading` one before it for some.

    Each result is finished and boxed before the next is begun.
    """
    rows = list(opening)
    for index, answer in enumerate(page.answers(values)):
        if leading and index in leading and len(leading[index].sides) > 1 and not _repeats(leading[index], rows):
            rows.append(leading[index])
        summed = _short_of(sums[index], answer)
        if summed and not _repeats(summed, opening):
            rows.append(summed)
        if opening and len(values) == 1 and not rows[-1].then:
            rows[-1] = _short_of(rows[-1], answer) or rows[-1]
        rows += _finished(page, index, values[index], answer, lettered)
    blocks: list[Block] = [Working(rows)]
    page.sections[steps.Sum] = page.step(
        page.voice.say("result.title"), [list(one) for one in dict.fromkeys(map(tuple, sentences))], blocks
    )


def _finished(page: Page, index: int, value: Number, answer: Equation, lettered: Lettered | None) -> list[Equation]:
    """The letters put in, then the data, and the box."""
    voice, name, quantity = page.voice, page.names[index], page.question.results[index].quantity
    rows = []
    lead: Text = ()
    put_in = _with_the_forces(voice, name, lettered.letters, lettered.values[index]) if lettered else None
    if put_in and len(UNICODE.write(put_in.sides[-1])) <= _LONGEST_SUBSTITUTION:
        rows.append(put_in)
    elif put_in:
        lead = put_in.lead
    elif voice.stiffness and quantity in MOVEMENTS and value:
        lead = voice.say("result.with_data", data=voice.stiffness_stated())
    worked = _with_the_data(page, name, quantity, value)
    if worked:
        worked.lead, lead = lead or voice.say("result.with_values"), ()
        rows.append(worked)
    answer.lead = lead
    return [*rows, answer]


def _with_the_forces(voice: Voice, name: Formula, letters: Letters, value: Number) -> Equation | None:
    """Each letter's formula in its place. None if the value holds no letter, or is nothing but one."""
    rest, factors = letters.apart(value)
    if not factors or not rest and list(factors.values()) == [1]:
        return None
    products = [voice.product(factor, letters.put_in(letters.symbols[force])) for force, factor in factors.items()]
    lead = voice.say("result.with_letters", letters=listed(voice, [[voice.force(force)] for force in factors]))
    return Equation([name, add(voice.number(rest), *products)], lead)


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
