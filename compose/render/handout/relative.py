"""What a derivation says of a relative movement: the path that gives it, and how symmetry halves it."""

from collections.abc import Mapping

from compose.hand.composition import Composition, Measure
from compose.hand.half import Half
from compose.hand.sought import Sought
from compose.model.movements import DISTANCE
from compose.model.paths import are_joined
from compose.model.relative import balance_each_other
from compose.printing.formula import Formula, Sym, gathered, negate, relation
from compose.render.document import Equation, Span, Text
from compose.render.handout.bending import name_of
from compose.render.handout.page import Page, listed
from compose.render.handout.sizes import movement_dimension, sign_of
from compose.render.voice import Voice

_MOST_NAMED = 8  # pieces of a path


def is_relative(measure: Measure) -> bool:
    return measure.quantity is not None and len(measure.sides) == 2


def lie_apart(page: Page) -> bool:
    """Whether the two points of a relative movement are on structures that nothing joins."""
    result = page.question.results[0]
    return bool(result.reference and not are_joined(page.question.model, result.where, result.reference.where))


def which_pieces_count(page: Page, composition: Composition, names: Mapping[Measure, Formula]) -> list[Text]:
    """All the relative movements of one question are between the same two points."""
    voice = page.voice
    relative = [measure for measure in names if is_relative(measure)]
    if not relative or lie_apart(page):
        return []
    node, other = (voice.point(load.where) for load in relative[0].unit)
    own = [measure for measure in relative if balance_each_other(list(measure.unit))]
    turning: list[Text] = []
    if len(own) < len(relative):
        turning.append(voice.say("relative.turning_counts", node=node, other=other))
    if not own:
        return turning
    slots: dict[str, Span | Text] = {"name": listed(voice, [[names[one]] for one in own]), "node": node, "other": other}
    path, has_levers = composition.path_of(own[0]), any(measure.levers for measure in own)
    if not path:
        return [voice.say("relative.at_a_joint", **slots)] * has_levers
    if has_levers or len(path) == sum(bool(one.cantilever) for one in composition.composer.waypoints):
        key = "relative.rigid_motion"
    elif len(path) > _MOST_NAMED:
        key = "relative.long_path"
    else:
        key, slots["pieces"] = "relative.path", listed(voice, [[name_of(voice, piece)] for piece in path])
    return [voice.say(key, **slots), *turning]


def how_a_distance_grows(page: Page, names: Mapping[Measure, Formula]) -> list[Text]:
    distances = [measure for measure in names if measure.quantity == DISTANCE and measure.shares]
    return [sentence for measure in distances for sentence in _along_the_line(page, measure, names[measure])]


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
        return voice.letter("Delta", voice.point(sought.where))
    return voice.quantity(sought.quantity, sought.where)


def why_one_point(page: Page, half: Half, sought: Sought, name: Formula) -> Text:
    """For a `sought` that stands in for the relative movement called `name`."""
    voice, result = page.voice, sought.result
    assert result.reference
    node = voice.point(sought.where)
    points = [voice.point(result.where), voice.point(result.reference.where)]
    other = points[0] if points[1] == node else points[1]
    rule = relation(name, "=", multiple_of_own(voice, sought))
    if sought.factor in (1, -1) and sought.quantity == "rz":
        return voice.say("relative.other_does_not_turn", other=other, rule=rule)
    if sought.factor in (1, -1):
        way = voice.say(f"relative.held_{sought.quantity}")
        return voice.say("relative.other_is_held", other=other, way=way, rule=rule)
    if sought.quantity == DISTANCE:
        return voice.say("relative.opposite", node=node, other=other, rule=rule, name=name_of_sought(voice, sought))
    if other == node:
        return voice.say("relative.mirrored_side", node=node, rule=rule)
    key = "relative.mirrored" if half.symmetry.parity > 0 else "relative.antimirrored"
    return voice.say(key, node=node, other=other, rule=rule)


def from_one_point(voice: Voice, sought: Sought, measure: Measure, name: Formula) -> Equation:
    """Δ = 2v = its value."""
    dimension = movement_dimension(measure.unit[0].force)
    in_letters = multiple_of_own(voice, sought)
    value = voice.sense(sought.result.quantity) * sought.factor * measure.value
    return Equation([name, in_letters, voice.movement(value, dimension)])


def multiple_of_own(voice: Voice, sought: Sought) -> Formula:
    """The relative movement in that of the one point, with the signs that are printed."""
    own = name_of_sought(voice, sought)
    factor = sought.factor * voice.sense(sought.quantity) * voice.sense(sought.result.quantity)
    if factor in (1, -1):
        return own if factor == 1 else negate(own)
    return gathered(voice.number(factor * voice.model.one), own)
