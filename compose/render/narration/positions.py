"""How a report names a place along a segment: by s, or on an arc by the angle from its start."""

import math
from collections.abc import Sequence

from compose.algebra.calculus import S
from compose.algebra.evaluate import finite_float
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.model.curves import Arc, Parabola
from compose.model.segments import Segment
from compose.printing.formula import (
    NOUGHT,
    Formula,
    Measure,
    Sym,
    relation,
)
from compose.printing.text import PLAIN
from compose.render.document import Text
from compose.render.narration.phrases import first_of
from compose.render.running import running_letter, whole_degrees_in
from compose.render.voice import Voice
from compose.studies.amount import Amount

_SHORT_ANGLE = 24  # characters
_MAX_NAMED = 8  # segments in one sentence


def variable(voice: Voice, segment: Segment) -> Sym:
    return running_letter(voice, segment) if isinstance(segment.shape, Arc) else Sym(S)


def step_of(segment: Segment) -> Number:
    """How far s runs for each unit of that variable."""
    return rational(segment.shape.radius) if isinstance(segment.shape, Arc) else 1


def position(voice: Voice, segment: Segment, s: Amount) -> Formula:
    """The value of that variable."""
    if not isinstance(segment.shape, Arc):
        return voice.brief(s)
    angle = rational(s.number) / step_of(segment)
    radians = finite_float(angle, voice.model.symbols.values)
    if radians is None:
        return voice.whole(angle, s.rounded)
    return Measure(voice.decimal(math.degrees(radians)), "deg") if radians else NOUGHT


def angle_is(voice: Voice, segment: Segment, s: Amount) -> Formula:
    """On an arc: φ = 45°, or φ = atan(2) ≈ 63.43°."""
    assert isinstance(segment.shape, Arc)
    letter, size, angle = variable(voice, segment), position(voice, segment, s), s.number / segment.shape.radius
    if not isinstance(size, Measure):
        return relation(letter, "≈" if s.rounded else "=", size)
    if whole_degrees_in(voice, angle) is not None:
        return relation(letter, "=", size)
    if s.rounded or voice.in_decimals or len(PLAIN.write(voice.formula(angle))) > _SHORT_ANGLE:
        return relation(letter, "≈", size)
    return relation(letter, "=", voice.formula(angle), "≈", size)


def variables(voice: Voice, segments: Sequence[Segment]) -> list[Text]:
    """What the running variable is on the curved ones."""
    sentences: list[Text] = []
    for key, kind in (("laws.angle", Arc), ("laws.level_abscissa", Parabola)):
        alike = [segment for segment in segments if isinstance(segment.shape, kind)]
        if alike:
            starts = [voice.say("laws.start", segment=one.name, node=one.start.name) for one in alike[:_MAX_NAMED]]
            sentences.append(voice.say(key, letter=variable(voice, alike[0]), list=first_of(starts, len(alike))))
    return sentences
