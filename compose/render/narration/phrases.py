"""Small things that several parts of the narration say, or look up, alike."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.engine.question.results import Result
from compose.model.segments import Segment
from compose.printing.formula import Sym, relation
from compose.render.document import Equation, Span, Text
from compose.render.voice import Voice
from compose.render.wording import joined


def name_of(result: Result) -> Sym:
    return Sym(result.quantity, of=result.label)


def piece_title(voice: Voice, segment: Segment, a: Number, b: Number) -> list[Span]:
    stretch = relation(voice.number(a), "≤", Sym("s"), "≤", voice.number(b))
    return voice.say("survey.piece", segment=segment.name, range=stretch)


def first_of(parts: Sequence[Text], count: int, separator: str = ", ") -> list[Span]:
    """The first parts joined, then dots if there are `count` in all and that is more."""
    text = joined(parts, separator)
    if count > len(parts):
        text.append(f"{separator}...")
    return text


def listed(voice: Voice, parts: Sequence[Text]) -> list[Span]:
    """A, B and C."""
    *others, last = parts
    return voice.say("problem.and", first=joined(others), last=last) if others else list(last)


def unnumbered(equation: Equation, lead: Text = (), remark: Text = ()) -> Equation:
    """A stated value that nothing cites, with the words before and after it."""
    equation.lead, equation.remark, equation.numbered = lead, remark, False
    return equation
