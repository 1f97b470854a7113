"""The answers alone, as `ask --brief` prints them."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.engine.question.results import Question, Result
from compose.render.document import Block, Document
from compose.render.narration.notes import is_partly_numeric, notes, units_note
from compose.render.voice import Style, Voice


def brief(question: Question, style: Style) -> Document:
    voice, results = Voice(question.model, question.order, style), question.results
    blocks = [*bare_answers(voice, results, [result.value for result in results]), *notes(voice)]
    if any(is_partly_numeric(question.model, result.value) for result in results):
        blocks += units_note(voice)
    return Document(voice.title, blocks, style.language)


def bare_answers(voice: Voice, results: Sequence[Result], values: Sequence[Number]) -> list[Block]:
    return [voice.bare_answer(result, value) for result, value in zip(results, values)]
