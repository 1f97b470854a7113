"""Heat and misfit: the strain and the curvature that a segment would take if nothing held it."""

from collections.abc import Hashable, Sequence

from compose.model.loads import SpanLoad
from compose.model.units import CURVATURE
from compose.printing.formula import Formula, Sym, relation
from compose.render.document import Text
from compose.render.heat import heat_of
from compose.render.narration.given.loads import abscissa, law_of, leading_sign
from compose.render.narration.given.shapes import curving_side
from compose.render.narration.given.words import Words, grouped, number_of
from compose.studies.profile import Profile


def imposed(words: Words) -> list[Text]:
    loads = [load for load in words.model.loading.spans if load.is_imposed]
    groups = grouped(loads, lambda load: _likeness(words, load))
    return [*_letters_of_heat(words, loads), *words.sentences(groups, lambda alike: _sentence(words, alike))]


def _letters_of_heat(words: Words, loads: Sequence[SpanLoad]) -> list[Text]:
    """A temperature needs no definition where the sentence on its load says by how much something is warmer."""
    meanings: dict[str, str] = {}
    for heat in filter(None, (heat_of(words.model, load) for load in loads)):
        meanings[heat.expansion] = "expansion"
        if heat.depth:
            meanings[heat.depth] = "depth"
        if heat.change is None:
            meanings |= dict.fromkeys(heat.temperatures, "temperature")
    if not meanings:
        return []

    def defined(name: str) -> Text:
        return words.voice.say(f"problem_load.is_{meanings[name]}", letter=Sym(name, own=True))

    return [words.voice.say("problem_load.letters", meanings=words.listed(list(meanings), defined))]


def _likeness(words: Words, load: SpanLoad) -> Hashable:
    law = law_of(words, load)
    if not law.is_constant:
        return id(load)
    if load.key == "strain":
        return load.key, law.coefficients[0]
    return load.key, law.coefficients[0], tuple(_longer_face(words, load, 1))


def _sentence(words: Words, alike: Sequence[SpanLoad]) -> Text:
    voice, load = words.voice, alike[0]
    law = law_of(words, load)
    stretches = words.listed(alike, lambda each: words.stretch(each.segment, each.a, each.b))
    sign = words.sign(law.coefficients[0]) if law.is_constant else None
    heat = heat_of(words.model, load)
    by: Text = []
    if heat and heat.change is not None and sign:
        by = [" ", *voice.say("problem_load.by", change=voice.formula(sign * heat.change))]
    if load.key == "strain":
        cause = "strained"
        if heat and sign:
            cause = "heated" if sign > 0 else "cooled"
        definition = _defined(words, load, voice.letter("epsilon", "0"), law)
        return voice.say(f"problem_load.{cause}_{number_of(alike)}", stretches=stretches, by=by, strain=definition)
    cause = "warmer" if heat else "curved"
    if not sign:
        cause, sign = "curved_if", leading_sign(words, law)
    letter = voice.letter("chi", "0")
    if sign > 0:
        definition = _defined(words, load, letter, law)
    else:  # the letter is positive like M, so it is not equal to the size
        definition = voice.say("problem_load.of_size", letter=letter, size=_size(words, load, -law))
    face = _longer_face(words, load, sign)
    return voice.say(f"problem_load.{cause}", stretches=stretches, face=face, by=by, curvature=definition)


def _size(words: Words, load: SpanLoad, law: Profile) -> Text:
    if law.is_constant:
        return [words.size(law.coefficients[0], CURVATURE if load.key == "curvature" else None)]
    return [words.voice.formula(law.expression), " (", *abscissa(words, load), ")"]


def _defined(words: Words, load: SpanLoad, letter: Formula, law: Profile) -> Text:
    size, *remark = _size(words, load, law)
    assert isinstance(size, Formula)
    return [relation(letter, "=", size), *remark]


def _longer_face(words: Words, load: SpanLoad, sign: int) -> Text:
    """A positive curvature lengthens the face on the right of one who walks along the segment."""
    if not load.segment.is_straight:
        is_outer = sign * curving_side(words, load.segment) > 0
        return words.voice.say("problem_shape.outer_face" if is_outer else "problem_shape.inner_face")
    axes = load.segment.shape.axes_at(load.a)
    rightward, upward = words.sign(sign * axes.cos), words.sign(sign * axes.sin)
    if rightward:
        return words.voice.say("problem_load.lower" if rightward > 0 else "problem_load.upper")
    if upward:
        return words.voice.say("problem_load.right" if upward > 0 else "problem_load.left")
    start, end = (node.name for node in load.segment.nodes[::sign])
    return words.voice.say("problem_load.right_of", start=start, end=end)
