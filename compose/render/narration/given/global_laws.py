"""A load whose law is in a global coordinate: as it was set, and what it comes to on each segment."""

from collections.abc import Sequence
from itertools import groupby

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.model.loads import GlobalLaw, SpanLoad
from compose.model.segments import Spot
from compose.model.standin import stand_ins
from compose.model.units import CURVATURE, FORCE, LENGTH, PER_LENGTH, Dimension
from compose.printing.formula import Formula, Sym, relation
from compose.render.document import Text
from compose.render.narration.given.loads import abscissa, law_of, per_length, spread_way
from compose.render.narration.given.words import Words, grouped
from compose.render.running import in_letter, without_leading_minus
from compose.render.wording import joined
from compose.studies.profile import Profile

_DIMENSIONS = {"force": PER_LENGTH, "couple": FORCE, "curvature": CURVATURE}
_LETTERS = {"strain": "epsilon", "curvature": "chi"}


def global_laws(words: Words) -> list[Text]:
    loads = [load for load in words.model.loading.spans if isinstance(load.source, GlobalLaw)]
    coordinates = dict.fromkeys(_source(load).coordinate for load in loads)

    def likeness(load: SpanLoad) -> object:
        """A load along or across the axis may act another way on each segment."""
        if load.is_imposed:
            return load.source
        return load.source, tuple(spread_way(words, load, 1))

    origins = [_origin(words, coordinate) for coordinate in coordinates]
    return [*origins, *words.sentences(grouped(loads, likeness), lambda alike: _sentence(words, alike))]


def _source(load: SpanLoad) -> GlobalLaw:
    assert isinstance(load.source, GlobalLaw)
    return load.source


def _origin(words: Words, coordinate: str) -> Text:
    """From a node at which it is zero, or else by its value at the first."""
    nodes = [node for node in words.model.written_nodes.values() if node in words.model.incident]
    node = next((node for node in nodes if not getattr(node.point, coordinate)), nodes[0])
    value, letter = getattr(node.point, coordinate), Sym(coordinate)
    way = words.voice.say(f"problem_set.runs_{coordinate}")
    if not value:
        return words.voice.say("problem_set.origin", letter=letter, way=way, node=node.name)
    there = relation(letter, "=", words.size(value, LENGTH))
    return words.voice.say("problem_set.offset", letter=letter, way=way, node=node.name, there=there)


def _sentence(words: Words, alike: Sequence[SpanLoad]) -> Text:
    voice, load, source = words.voice, alike[0], _source(alike[0])
    law, dimension = Profile(words.model, *source.law), _DIMENSIONS.get(load.kind)
    stretches = words.listed(alike, lambda each: words.stretch(each.segment, each.a, each.b))
    if load.is_imposed:  # The sentences on heat and misfit go on to give it piece by piece.
        letter = voice.letter(_LETTERS[load.key], "0")
        given = relation(letter, "=", _formula(words, source, law, dimension))
        return voice.say(f"problem_set.{load.key}", law=given, stretches=stretches, range=_range(words, source))
    slots = {
        "what": voice.say(f"problem_load.spread_{load.kind}"),
        "per": next(filter(None, (per_length(words, each) for each in alike)), []),
        "stretches": stretches,
    }
    if law.is_constant:
        sign = words.sign(law.coefficients[0]) or 1
        size = words.of_size(sign * law.coefficients[0], dimension or PER_LENGTH)
        way = spread_way(words, load, sign)
        return voice.say("problem_set.uniform", size=size, way=way, range=_range(words, source), **slots)
    if source.ends:
        sign = words.sign(source.ends[0] or source.ends[1]) or 1
        first, last = (words.size(sign * value, dimension) for value in source.ends)
        low, high = _bounds(words, source)
        way = spread_way(words, load, sign)
        said = voice.say("problem_set.linear", way=way, first=first, low=low, last=last, high=high, **slots)
        local = law_of(words, load)
        if len(alike) == 1 and {local.at(load.a), local.at(load.b)} == set(source.ends):
            return said
    else:
        sign = _main_sign(words, alike)
        formula, way = _formula(words, source, law * sign, dimension), spread_way(words, load, sign)
        said = voice.say("problem_set.general", law=formula, way=way, range=_range(words, source), **slots)
    parts = [part for each in alike for part in _piece(words, each, sign, dimension)]
    distinct = [part for part, _ in groupby(parts)]  # Two pieces share the value at their node.
    pieces = words.sentences([[part] for part in distinct], lambda alone: alone[0])
    return [*said, " ", *voice.say("problem_set.that_is", pieces=joined(pieces, "; "))]


def _main_sign(words: Words, loads: Sequence[SpanLoad]) -> int:
    """Of the way that it mostly acts, as it is drawn."""
    values = stand_ins(words.model, words.voice.order)
    middles = [law_of(words, load).sampled(values)(approximate((load.a + load.b) / 2, values)) for load in loads]
    return -1 if max(middles, key=abs) < 0 else 1


def _formula(words: Words, source: GlobalLaw, law: Profile, dimension: Dimension | None) -> Formula:
    if law.is_constant:
        return words.size(law.coefficients[0], dimension)
    return in_letter(without_leading_minus(words.voice.formula(law.expression)), Sym(source.coordinate))


def _bounds(words: Words, source: GlobalLaw) -> list[Formula]:
    ends: list[Number] = [end for end in (source.low, source.high) if end is not None]
    return [relation(Sym(source.coordinate), "=", words.size(end, LENGTH)) for end in ends]


def _range(words: Words, source: GlobalLaw) -> Text:
    if source.low is None:
        return []
    low, high = _bounds(words, source)
    return words.voice.say("problem_set.range", low=low, high=high)


def _piece(words: Words, load: SpanLoad, sign: int, dimension: Dimension | None) -> list[Text]:
    voice, law = words.voice, law_of(words, load) * sign
    stretch = words.stretch(load.segment, load.a, load.b)
    if law.is_constant:
        return [voice.say("problem_set.constant_on", size=words.size(law.coefficients[0], dimension), stretch=stretch)]
    if not law.curve and not any(law.coefficients[2:]):
        ends = [(words.size(law.at(s), dimension), words.point(Spot(load.segment, s))) for s in (load.a, load.b)]
        return [voice.say("problem_set.at_end", size=size, place=place) for size, place in ends]
    formula = without_leading_minus(voice.formula(law.expression))
    return [voice.say("problem_set.law_on", law=formula, stretch=stretch, abscissa=abscissa(words, load))]
