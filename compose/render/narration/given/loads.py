"""The forces, couples and settlements, each with its size and its direction in words."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from compose.algebra.number import Number
from compose.model.curves import Arc, Parabola
from compose.model.loads import SpanLoad
from compose.model.segments import Node, Spot, Where
from compose.model.supports import Restraint
from compose.model.units import FORCE, MOMENT, PER_LENGTH, PURE, Dimension
from compose.printing.formula import Formula, Neg, Sum, Sym
from compose.render.document import Text
from compose.render.narration.given.shapes import curving_side
from compose.render.narration.given.words import SIGN_WORDS, Words, grouped, number_of
from compose.render.slant import set_by_angle
from compose.studies.profile import Profile

_MOVEMENT_ALONG = {"x": "ux", "y": "uy", "m": "rz"}  # a load's direction is worded like a movement's


class _Component(NamedTuple):
    """Of a point load."""

    where: Where
    axis: str  # x, y or m
    value: Number


def loads(words: Words) -> list[Text]:
    """A force by its angle, own weight and a law in x or y have sentences of their own."""
    loading = words.model.loading
    plain_spans = [load for load in loading.spans if not (load.is_imposed or load.source)]
    plain_points = [load for load in loading.points if not set_by_angle(loading, load.force)]
    spread = grouped(plain_spans, lambda load: _likeness(words, load))
    components = [
        _Component(where, axis, value) for where, force in plain_points for axis, value in zip("xym", force) if value
    ]
    points = grouped(components, lambda component: (component.axis, component.value))
    settled = [[restraint] for restraint in words.model.restraints if restraint.settlement and loading.settled]
    return [
        *words.sentences(spread, lambda alike: spread_load(words, alike)),
        *words.sentences(points, lambda alike: _point_load(words, alike)),
        *words.sentences(settled, lambda alone: _settlement(words, alone[0])),
    ]


def way_along(words: Words, axis: str, sign: int) -> Text:
    return words.voice.say(f"direction.{_MOVEMENT_ALONG[axis]}_{SIGN_WORDS[sign]}")


def _point_load(words: Words, alike: Sequence[_Component]) -> Text:
    _where, axis, value = alike[0]
    sign = words.sign(value) or 1
    kind, dimension = ("couple", MOMENT) if axis == "m" else ("force", FORCE)
    size = words.of_size(sign * value, dimension)
    places = words.listed(alike, lambda component: place_of(words, component.where))
    key = f"problem_load.{kind}_{number_of(alike)}"
    return words.voice.say(key, size=size, way=way_along(words, axis, sign), places=places)


def place_of(words: Words, where: Where) -> Text:
    """Beside a joint, it matters which segment's end takes the load."""
    if isinstance(where, Node) or not where.node and words.sketch:
        return words.point(where)
    key = "problem_load.at_end" if where.node else "problem_load.inside"
    return words.voice.say(key, point=words.point(where), segment=words.segment(where.segment))


def _settlement(words: Words, restraint: Restraint) -> Text:
    voice, axis, node = words.voice, restraint.component, restraint.node.name
    sign = words.sign(restraint.settlement) or 1
    amount = sign * restraint.settlement
    size = words.size(amount, PURE) if axis == "m" else words.small_length(amount)
    ground = voice.say("problem_load.support" if restraint.is_rigid else "problem_load.foot", node=node)
    way: Text
    if axis == "n":
        rises = words.sign(sign * restraint.direction.y)
        way = voice.say(f"problem_load.normal_{SIGN_WORDS[rises or sign]}")
    else:
        way = way_along(words, axis, sign)
    return voice.say("problem_load.turns" if axis == "m" else "problem_load.moves", ground=ground, size=size, way=way)


def law_of(words: Words, load: SpanLoad) -> Profile:
    return Profile(words.model, load.law.coefficients, load.law.curve)


def _likeness(words: Words, load: SpanLoad) -> Hashable:
    """Uniform loads of one size and direction are named once."""
    law = law_of(words, load)
    if not law.is_constant:
        return id(load)
    value = law.coefficients[0]
    sign = words.sign(value) or 1
    return load.kind, sign * value, tuple(spread_way(words, load, sign)), tuple(per_length(words, load))


def per_length(words: Words, load: SpanLoad) -> Text:
    """The length that it is given for, where there is a choice."""
    axes, is_curved = load.segment.shape.axes_at(load.a), not load.segment.is_straight
    if load.projected and (is_curved or (axes.sin if load.key == "qy" else axes.cos)):
        return words.voice.say(f"problem_load.per_{load.key}")
    return words.voice.say("problem_shape.per_length") if is_curved and not load.follows_the_axis else []


def spread_way(words: Words, load: SpanLoad, sign: int) -> Text:
    """In which the load acts, where its law has that sign."""
    if load.key in ("qx", "qy", "qm"):
        return way_along(words, load.key.removeprefix("q"), sign)
    if load.follows_the_axis and load.key == "qt":
        return words.voice.say("problem_shape.along", node=load.segment.nodes[::sign][-1].name)
    if load.follows_the_axis:
        is_inward = sign * curving_side(words, load.segment) > 0
        return words.voice.say("problem_shape.inward" if is_inward else "problem_shape.outward")
    assert load.direction
    x, y = (words.sign(sign * component) for component in load.direction)
    if x == 0 and y:
        return way_along(words, "y", y)
    if y == 0 and x:
        return way_along(words, "x", x)
    start, end = (node.name for node in load.segment.nodes[::sign])
    if load.key == "qt":
        return words.voice.say("problem_load.along", node=end)
    if y:
        return words.voice.say(f"problem_load.across_{SIGN_WORDS[y]}")
    return words.voice.say("problem_load.across_left", start=start, end=end)


def spread_load(words: Words, alike: Sequence[SpanLoad]) -> Text:
    voice, load = words.voice, alike[0]
    law = law_of(words, load)
    dimension = FORCE if load.kind == "couple" else PER_LENGTH
    slots: dict[str, Formula | Text] = {}
    if law.is_constant:
        shape, sign = "uniform", words.sign(law.coefficients[0]) or 1
        slots["size"] = words.of_size(sign * law.coefficients[0], dimension)
    elif not law.curve and not any(law.coefficients[2:]):
        shape, sign = _linear_shape(words, law.at(load.a), law.at(load.b))
        slots["ends"] = linear_ends(words, load, law * sign, dimension)
    else:
        shape, sign = "general", leading_sign(words, law)
        slots["size"] = voice.formula(sign * law.expression)
        slots["abscissa"] = abscissa(words, load)
    slots["per"] = per_length(words, load)
    slots["stretches"] = words.listed(alike, lambda each: words.stretch(each.segment, each.a, each.b))
    slots["what"] = voice.say(f"problem_load.spread_{load.kind}")
    return voice.say(f"problem_load.{shape}", way=spread_way(words, load, sign), **slots)


def _linear_shape(words: Words, first: Number, last: Number) -> tuple[str, int]:
    """Its name, and the sign of the direction that is named."""
    sign = words.sign(first or last) or 1
    if not first or not last:
        return "triangular", sign
    if words.sign(last) == words.sign(first) == sign:
        return "trapezoidal", sign
    return "linear", sign


def linear_ends(words: Words, load: SpanLoad, law: Profile, dimension: Dimension | None) -> Text:
    """from 0 at A to q at B."""
    first, last = (words.size(law.at(s), dimension) for s in (load.a, load.b))
    start, end = (words.point(Spot(load.segment, s)) for s in (load.a, load.b))
    return words.voice.say("problem_load.ends", first=first, start=start, last=last, end=end)


def leading_sign(words: Words, law: Profile) -> int:
    """−1 if the law reads better with its sign turned: −q·sin(s) upward is q·sin(s) downward."""
    formula = words.voice.formula(law.expression)
    while isinstance(formula, Sum):
        formula = formula.terms[0]
    return -1 if isinstance(formula, Neg) else 1


def abscissa(words: Words, load: SpanLoad) -> Text:
    keys = {Arc: "problem_shape.abscissa_arc", Parabola: "problem_shape.abscissa_level"}
    return words.voice.say(
        keys.get(type(load.segment.shape), "problem_load.abscissa"), s=Sym("s"), node=load.segment.start.name
    )
