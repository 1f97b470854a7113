"""The curved segments in words, and the theory that they are treated by."""

import math
from collections.abc import Hashable, Sequence

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.model.curves import Arc, Parabola
from compose.model.segments import Segment
from compose.model.units import LENGTH
from compose.printing.formula import Formula, Measure, Num, relation
from compose.render.document import Text
from compose.render.narration.given.words import SIGN_WORDS, Words, grouped, number_of
from compose.render.running import whole_degrees_in
from compose.render.voice import Voice

_NAMED_ARCS = {90: "quarter", 180: "half"}


def curves(words: Words) -> list[Text]:
    curved = [segment for segment in words.model.segments.values() if not segment.is_straight]
    return words.sentences(grouped(curved, _likeness), lambda alike: _curve(words, alike))


def thin_bars(words: Words) -> list[Text]:
    if all(segment.is_straight for segment in words.model.segments.values()):
        return []
    return [words.voice.say("problem_shape.thin")]


def curving_side(words: Words, segment: Segment) -> int:
    """+1 if the inside of the curve is its +n side."""
    return words.sign(segment.shape.curvature_at(0 * segment.length)) or 1


def kind_of_arc(voice: Voice, angle: Number) -> str:
    """quarter, half or arc."""
    return _NAMED_ARCS.get(whole_degrees_in(voice, angle) or 0, "arc")


def arc_angle(voice: Voice, angle: Number) -> Formula:
    """In degrees, if it is a whole number of them."""
    degrees = whole_degrees_in(voice, angle)
    if degrees:
        return Measure(Num(str(degrees)), "deg")
    shown = voice.number(angle)
    if not isinstance(shown, Num):
        return shown
    in_degrees = voice.decimal(math.degrees(approximate(voice.valued(angle))))
    return relation(Measure(in_degrees, "deg"), "=", Measure(shown, "rad"))


def _likeness(segment: Segment) -> Hashable:
    shape = segment.shape
    if isinstance(shape, Arc):
        return "arc", shape.radius, shape.length
    assert isinstance(shape, Parabola)
    vertex = _vertex(segment)
    return ("vertex", vertex, shape.bend) if vertex else ("rise", shape.length, shape.bend)


def _vertex(segment: Segment) -> str | None:
    """The name of the node at which it is level, if it is at either."""
    return next((node.name for node in segment.nodes if segment.end_at(node).axes.is_level), None)


def _curve(words: Words, alike: Sequence[Segment]) -> Text:
    voice, shape, number = words.voice, alike[0].shape, number_of(alike)
    segments = words.segments(alike)
    if isinstance(shape, Arc):
        sizes = {"radius": words.size(shape.radius, LENGTH), "angle": arc_angle(voice, shape.angle)}
        return voice.say(f"problem_shape.{kind_of_arc(voice, shape.angle)}_{number}", segments=segments, **sizes)
    assert isinstance(shape, Parabola)
    vertex = _vertex(alike[0])
    if vertex:
        return voice.say(f"problem_shape.vertex_{number}", segments=segments, vertex=vertex)
    sign = words.sign(shape.rise) or 1
    return voice.say(
        f"problem_shape.parabola_{number}",
        segments=segments,
        span=words.size(shape.length, LENGTH),
        rise=words.size(sign * shape.rise, LENGTH),
        side=voice.say(f"problem_shape.side_{SIGN_WORDS[sign]}"),
    )
