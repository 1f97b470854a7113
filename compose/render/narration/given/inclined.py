"""A force by its size and its angle, and the components that the working goes on with."""

from collections.abc import Sequence

from compose.algebra.evaluate import Values, approximate
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.loads import PointLoad
from compose.model.standin import stand_ins
from compose.model.units import FORCE
from compose.printing.formula import Call, Formula, Held, Measure, Sym, multiply, relation
from compose.render.document import Text
from compose.render.narration.given.loads import place_of, way_along
from compose.render.narration.given.words import SIGN_WORDS, Words, grouped, number_of
from compose.render.slant import set_by_angle, slant_of


def inclined_forces(words: Words) -> list[Text]:
    loading = words.model.loading
    inclined = [load for load in loading.points if set_by_angle(loading, load.force)]
    if not inclined:
        return []
    values = stand_ins(words.model, words.voice.order)
    return words.sentences(grouped(inclined, lambda load: load.force), lambda alike: _sentence(words, alike, values))


def _sentence(words: Words, alike: Sequence[PointLoad], values: Values) -> Text:
    voice, force = words.voice, alike[0].force
    inclined = words.model.loading.inclination_of(force)
    assert inclined
    if voice.sought in symbols_of(inclined.degrees):
        return _in_any_direction(words, alike, inclined.size, inclined.degrees)
    slant = slant_of(inclined, voice.order, values)
    angle = stated = voice.angle(voice.valued(slant.degrees))
    if not isinstance(angle, Measure | Sym):  # cos(atan(4/3)) would not read
        angle = voice.letter("alpha")
        stated = relation(angle, "=", stated, *_in_degrees(words, slant.degrees))
    typed: Text = []
    if inclined.degrees != slant.degrees and inclined.size == slant.size:
        typed = [" ", *voice.say("problem_set.from_x", angle=voice.angle(voice.valued(inclined.degrees)))]
    return voice.say(
        f"problem_set.inclined_{number_of(alike)}",
        size=words.of_size(slant.size, FORCE),
        places=words.listed(alike, lambda load: place_of(words, load.where)),
        way=voice.say(f"problem_set.towards_{SIGN_WORDS[slant.upward]}_{SIGN_WORDS[slant.rightward]}"),
        angle=stated,
        typed=typed,
        level=_component(words, slant.size, Call("cos", angle), slant.rightward * force.x),
        level_way=way_along(words, "x", slant.rightward),
        upright=_component(words, slant.size, Call("sin", angle), slant.upward * force.y),
        upright_way=way_along(words, "y", slant.upward),
    )


def _in_any_direction(words: Words, alike: Sequence[PointLoad], size: Number, degrees: Number) -> Text:
    """A search turns the force all the way round."""
    voice, force = words.voice, alike[0].force
    return voice.say(
        f"problem_set.turning_{number_of(alike)}",
        size=words.of_size(size, FORCE),
        places=words.listed(alike, lambda load: place_of(words, load.where)),
        angle=voice.angle(voice.valued(degrees)),
        level=voice.number(force.x),
        upright=voice.number(force.y),
    )


def _in_degrees(words: Words, degrees: Number) -> list[Formula | str]:
    if symbols_of(degrees):
        return []
    return ["≈", Measure(words.voice.decimal(approximate(degrees)), "deg")]


def _component(words: Words, size: Number, share: Formula, value: Number) -> Formula:
    """F cos 60° = F/2. With an angle that is a symbol there may be nothing to add."""
    voice = words.voice
    product = multiply(voice.formula(size) if symbols_of(size) else Held(voice.measured(size, FORCE)), share)
    if symbols_of(voice.valued(value)) - symbols_of(size) or voice.measured(value, FORCE) == product:
        return product
    return relation(product, "=", voice.measured(value, FORCE))
