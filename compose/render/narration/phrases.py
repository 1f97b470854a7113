"""Small things that several parts of the narration say, or look up, alike."""

from collections.abc import Sequence

from compose.render.document import Equation, Span, Text
from compose.render.voice import Voice
from compose.render.wording import joined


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
    """A stated value that has no number, with the words before and after it."""
    equation.lead, equation.remark, equation.numbered = lead, remark, False
    return equation
