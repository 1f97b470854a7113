"""What a derivation says of a relative movement: the path that gives it, and how symmetry halves it."""

from compose.hand.composition import Composition, Measure
from compose.hand.half import Half
from compose.hand.sought import Sought
from compose.model.movements import DISTANCE
from compose.model.relative import balance_each_other
from compose.printing.formula import Formula, Sym, gathered, negate, relation
from compose.render.document import Equation, Text
from compose.render.handout.bending import name_of
from compose.render.handout.page import Page, listed
from compose.render.handout.sizes import movement_dimension, sign_of
from compose.render.voice import Voice

_MOST_NAMED = 8  # pieces of a path


def is_relative(measure: Measure) -> bool:
    return measure.quantity is not None and len(measure.sides) == 2


def how_it_is_measured(page: Page, composition: Composition, measure: Measure, name: Formula) -> list[Text]:
    """Which pieces count, and how the movement of each reaches the result."""
    found = _only_the_path(page, composition, measure, name) if is_relative(measure) else []
    if measure.quantity == DISTANCE and measure.shares:
        found += _along_the_line(page, measure, name)
    return found


def _only_the_path(page: Page, composition: Composition, measure: Measure, name: Formula) -> list[Text]:
    voice = page.voice
    node, other = (voice.point(load.where) for load in measure.unit)
    path = composition.path_of(measure)
    if not balance_each_other(list(measure.unit)):
        return page.once("relative.turning_counts", node=node, other=other)
    if not path:
        return page.once("relative.at_a_joint", name=name, node=node) if measure.levers else []
    if len(path) == len([one for one in composition.composer.waypoints if one.cantilever]) or measure.levers:
        return page.once("relative.rigid_motion", name=name)
    if len(path) > _MOST_NAMED:
        return page.once("relative.long_path", name=name, node=node, other=other)
    pieces = listed(voice, [[name_of(voice, piece)] for piece in path])
    return page.once("relative.path", name=name, node=node, other=other, pieces=pieces)


def _along_the_line(page: Page, measure: Measure, name: Formula) -> list[Text]:
    voice, direction = page.voice, measure.unit[0].force
    found = page.once("relative.along_the_line", name=name) if is_relative(measure) else []
    if direction.x and direction.y:
        cos, sin = (voice.number((sign_of(voice, part) or 1) * part) for part in direction[:2])
        found += page.once("relative.sloping_line", cos=cos, sin=sin)
    return found


def name_of_sought(voice: Voice, sought: Sought) -> Sym:
    """Of the movement that is worked out, which on a part of a symmetric structure may be that of one point."""
    if not sought.stands_in:
        return voice.result_name(sought.result)
    if sought.quantity == DISTANCE:
        return voice.letter("delta", voice.point(sought.where))
    return voice.quantity(sought.quantity, sought.where)


def why_one_point(page: Page, half: Half, sought: Sought, name: Formula) -> Text:
    """For a `sought` that stands in for the relative movement called `name`."""
    voice, result = page.voice, sought.result
    assert result.reference
    node = voice.point(sought.where)
    points = [voice.point(result.where), voice.point(result.reference.where)]
    other = points[0] if points[1] == node else points[1]
    rule = relation(name, "=", _multiple(voice, sought, name_of_sought(voice, sought)))
    if sought.factor in (1, -1):
        return voice.say("relative.other_is_held", other=other, rule=rule)
    if sought.quantity == DISTANCE:
        return voice.say("relative.opposite", node=node, other=other, rule=rule, name=name_of_sought(voice, sought))
    if other == node:
        return voice.say("relative.mirrored_side", node=node, rule=rule)
    key = "relative.mirrored" if half.symmetry.parity > 0 else "relative.antimirrored"
    return voice.say(key, node=node, other=other, rule=rule)


def from_one_point(voice: Voice, sought: Sought, measure: Measure, name: Formula) -> Equation:
    """Δ = 2v = its value."""
    dimension = movement_dimension(measure.unit[0].force)
    in_letters = _multiple(voice, sought, name_of_sought(voice, sought))
    value = voice.sense(sought.result.quantity) * sought.factor * measure.value
    return Equation([name, in_letters, voice.movement(value, dimension)])


def _multiple(voice: Voice, sought: Sought, own: Formula) -> Formula:
    """With the signs that are printed."""
    factor = sought.factor * voice.sense(sought.quantity) * voice.sense(sought.result.quantity)
    if factor in (1, -1):
        return own if factor == 1 else negate(own)
    return gathered(voice.number(factor * voice.model.one), own)
