"""A relative movement, as a problem asks for it."""

from compose.engine.question.results import Result
from compose.model.movements import DISTANCE
from compose.model.segments import Node, Where
from compose.printing.formula import Formula, add, negate, relation
from compose.render.document import Text
from compose.render.voice import Voice


def relative_in_words(voice: Voice, result: Result, name: Formula) -> Text:
    """With its definition, since books differ in the sign of such a symbol."""
    assert result.reference
    quantity, where, origin = result.quantity, result.where, result.reference.where
    node, other = voice.point(where), voice.point(origin)
    if quantity == DISTANCE:
        return voice.say("relative.task_d", name=name, node=node, other=other)
    defined = relation(name, "=", add(voice.quantity(quantity, where), negate(voice.quantity(quantity, origin))))
    if node != other:
        return voice.say(f"relative.task_{quantity}", name=defined, node=node, other=other)
    kind = "angle" if quantity == "rz" else "slip"
    sides = {"side": _side(voice, where), "other": _side(voice, origin)}
    return voice.say(f"relative.task_{kind}", name=defined, node=node, **sides)


def _side(voice: Voice, where: Where) -> Text:
    if isinstance(where, Node):
        return voice.say("relative.the_node", node=voice.point(where))
    return voice.say("relative.the_end", segment=voice.section(where))
