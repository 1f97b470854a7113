"""Relative movements in words, and the two opposite unit loads whose work each of them is."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.engine.question.results import Result
from compose.model.forces import Force
from compose.model.movements import DISTANCE
from compose.model.segments import Node, Spot, Where
from compose.model.units import LENGTH
from compose.printing.formula import Formula
from compose.render.document import Text
from compose.render.handout.sizes import sign_of
from compose.render.narration.relative import relative_in_words
from compose.render.voice import Voice
from compose.render.wording import joined

_POSITIVE_WAY = {("ux", 1): "right", ("uy", 1): "up", ("uy", -1): "down", ("rz", 1): "ccw", ("rz", -1): "cw"}


def all_in_words(voice: Voice, results: Sequence[Result]) -> Text:
    """Relative movements, each with its symbol. Each holds a comma, so semicolons part them."""
    return joined([relative_in_words(voice, result, voice.result_name(result)) for result in results], "; ")


def positive_way(voice: Voice, quantity: str) -> Text:
    """Of ux, uy or rz, in the reader's signs."""
    return voice.say(f"toward.{_POSITIVE_WAY[quantity, voice.sense(quantity)]}")


def pair_in_words(voice: Voice, quantity: str, where: Where, origin: Where) -> Text:
    """The one at `where` acts in the reader's positive sense."""
    node, other = voice.point(where), voice.point(origin)
    if quantity == DISTANCE:
        return voice.say("pair.d", node=node, other=other)
    load, way = "couple" if quantity == "rz" else "force", positive_way(voice, quantity)
    if quantity == "rz" and (_is_on_bar(where) or _is_on_bar(origin)):
        return voice.say("pair.couple_on_members", way=way, side=_side(voice, where), other=_side(voice, origin))
    if node == other:
        sides = {"side": _side(voice, where), "other": _side(voice, origin)}
        return voice.say(f"pair.{load}_on_sides", node=node, way=way, **sides)
    return voice.say(
        f"pair.{load}", node=_place(voice, where, quantity), other=_place(voice, origin, quantity), way=way
    )


def components_of(voice: Voice, direction: Force, where: Where, origin: Where | None = None) -> list[Text]:
    """Those of a unit force along a sloping line: from the `origin` to `where`, if both are on the page."""
    if not (direction.x and direction.y):
        return []
    cos, sin = _slope_of(voice, direction)
    x, y = voice.number(cos), voice.number(sin)
    if origin is None:
        return [voice.say("pair.its_components", x=x, y=y)]
    run, rise, distance = sides_of(voice, direction, where, origin)
    return [voice.say("pair.components", run=run, rise=rise, distance=distance, x=x, y=y)]


def sides_of(voice: Voice, direction: Force, where: Where, origin: Where) -> list[Formula]:
    """How far apart two points lie along a sloping `direction`: horizontally, vertically and in all."""
    cos, sin = _slope_of(voice, direction)
    length = origin.point.to(where.point).x / direction.x
    return [voice.measured(size, LENGTH) for size in (cos * length, sin * length, length)]


def _slope_of(voice: Voice, direction: Force) -> tuple[Number, Number]:
    """The cosine and the sine of its acute angle to the horizontal."""
    cos, sin = ((sign_of(voice, part) or 1) * part for part in (direction.x, direction.y))
    return cos, sin


def _is_on_bar(where: Where) -> bool:
    return isinstance(where, Spot) and where.segment.bar and where.node is not None


def _side(voice: Voice, where: Where) -> Text:
    if isinstance(where, Node) or where.node is None:
        return voice.say("pair.on_node", node=voice.point(where))
    if where.segment.bar:
        return voice.say("pair.on_bar", bar=where.segment.name)
    return voice.say("pair.on_end", segment=voice.section(where))


def _place(voice: Voice, where: Where, quantity: str) -> Text:
    """With its segment, where the sides of a joint move apart."""
    point = voice.point(where)
    if isinstance(where, Spot) and voice.subscript(quantity, where) != point:
        return voice.say("pair.at_side", node=point, segment=voice.section(where))
    return [point]
