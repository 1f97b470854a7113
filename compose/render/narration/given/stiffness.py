"""The stiffnesses, where each comes from, and the strains that are left out."""

from collections.abc import Hashable, Sequence

from compose.algebra.calculus import varies
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.curves import Parabola
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.model.tapers import follows_secant_law
from compose.model.units import STRESS, Dimension
from compose.printing.formula import Formula, Held, Sym, multiply, relation
from compose.printing.text import name_parts
from compose.render.document import Equation, Span, Text
from compose.render.narration.given.kinds import bending_segments, has_axial_force
from compose.render.narration.given.sections import PRODUCTS, section_sentence
from compose.render.narration.given.words import Words, grouped, number_of


def _concerned(model: Model) -> dict[str, list[Segment]]:
    """For each stiffness, the segments in which it can matter."""
    bending = bending_segments(model)
    stretching = list(model.segments.values()) if has_axial_force(model) else []
    return {"EI": bending, "EA": stretching, "GAs": bending}


def stiffnesses(words: Words) -> list[Text]:
    """Those that are products come last, with their factors."""
    said: list[Text] = []
    for key, segments in _concerned(words.model).items():
        given_whole = [segment for segment in segments if key in segment.stiffness and key not in segment.factors]
        if given_whole:
            said.append(_given_whole(words, key, given_whole, is_all=len(given_whole) == len(words.model.segments)))
    rigid = [segment for segment in bending_segments(words.model) if "EI" not in segment.stiffness]
    if rigid:
        said.append(words.voice.say(f"problem_stiffness.rigid_{number_of(rigid)}", segments=words.segments(rigid)))
    return said + products(words) + _how_they_vary(words)


def _how_they_vary(words: Words) -> list[Text]:
    voice, segments = words.voice, list(words.model.segments.values())
    said: list[Text] = []
    secant = [segment for segment in segments if follows_secant_law(segment)]
    if secant and not _is_all_one_secant_arch(words.model):
        said.append(voice.say("problem_shape.secant_some", segments=words.segments(secant)))
    return said + abscissas(words)


def _is_all_one_secant_arch(model: Model) -> bool:
    """Then the sentence on each stiffness says how it varies."""
    first, *_ = segments = list(model.segments.values())
    return all(follows_secant_law(one) and one.stiffness == first.stiffness and not one.factors for one in segments)


def abscissas(words: Words) -> list[Text]:
    """What s is in the laws of the tapers."""
    tapered = [segment for segment in words.model.segments.values() if segment.tapered]
    if not tapered:
        return []
    level = "_level" if any(isinstance(segment.shape, Parabola) for segment in tapered) else ""
    key = f"problem_shape.abscissa{level}_{number_of(tapered)}"

    def origin(segment: Segment) -> Text:
        return words.voice.say("problem_shape.origin", node=segment.start.name, segment=words.segment(segment))

    return [words.voice.say(key, s=Sym("s"), nodes=tapered[0].start.name, origins=words.listed(tapered, origin))]


def _given_whole(words: Words, key: str, segments: Sequence[Segment], is_all: bool) -> Text:
    voice = words.voice
    groups = grouped(segments, lambda segment: segment.stiffness[key])
    name = voice.say(f"problem_stiffness.{key}")

    def value(alike: Sequence[Segment]) -> Formula:
        return _named(words, key, alike[0])

    def value_on(alike: Sequence[Segment]) -> Text:
        return voice.say("problem_stiffness.on", value=value(alike), segments=words.segments(alike))

    if len(groups) == 1 and _is_all_one_secant_arch(words.model):
        return voice.say("problem_shape.secant_only", name=name, value=value(segments))
    if is_all and len(groups) == 1 and (segments[0].tapered or any(map(follows_secant_law, segments))):
        return voice.say("problem_stiffness.varied", name=name, values=value(segments))
    if is_all and len(groups) == 1:
        return voice.say("problem_stiffness.constant", name=name, value=value(segments))
    return voice.say("problem_stiffness.varied", name=name, values=words.listed(groups, value_on))


def _named(words: Words, key: str, segment: Segment) -> Formula:
    """EI = 300 kN·m², but 2EI alone, since there the letters are the user's."""
    value = segment.stiffness[key]
    size = words.along(segment, value, PRODUCTS[key].dimension)
    reference = _reference(words, key)
    if varies(value) and reference:
        ratio = words.along(segment, value / rational(words.voice.stiffness_value), PRODUCTS[key].dimension)
        size = multiply(Held(reference), ratio)
    if varies(value):
        return relation(Sym(key, of="s"), "=", size)
    sides = [size]
    if not any(name.startswith((key, PRODUCTS[key].size.name)) for name in symbols_of(value)):
        sides.insert(0, reference or Sym(key))
    if words.voice.in_numbers and len(symbols_of(value)) > 1:  # The steps use its number.
        if words.voice.sought and len(sides) > 1:
            sides.pop()
        sides.append(words.voice.measured(value, PRODUCTS[key].dimension))
    return Equation(sides).inline() if len(sides) > 1 else size


def _reference(words: Words, key: str) -> Formula | None:
    """The letter of the constant stiffness, where the steps write a taper's as a multiple of it."""
    voice = words.voice
    return voice.stiffness if key == "EI" and voice.stiffness == Sym("EI", "0") and not voice.is_users("EI0") else None


def products(words: Words) -> list[Text]:
    """For each section or material: its sizes, its properties, and the stiffnesses that follow."""
    keys: dict[Segment, list[str]] = {}
    for key, segments in _concerned(words.model).items():
        for segment in segments:
            if key in segment.factors:
                keys.setdefault(segment, []).append(key)

    def likeness(segment: Segment) -> Hashable:
        return id(segment.section), tuple((key, segment.factors[key]) for key in keys[segment])

    plain_first = sorted(keys, key=lambda segment: segment.tapered)
    return words.sentences(grouped(plain_first, likeness), lambda alike: _product(words, alike, keys[alike[0]]))


def _product(words: Words, alike: Sequence[Segment], keys: Sequence[str]) -> Text:
    voice, segment = words.voice, alike[0]
    where = [] if len(alike) == len(words.model.segments) else words.segments(alike)
    scope = "some" if where else "all"
    from_section = [key for key in keys if segment.factors[key].is_from_section]
    data = []
    for key in keys:
        product, factors = PRODUCTS[key], segment.factors[key]
        if not _has_modulus_of_the_plain_ones(words.model, segment, key):
            data += _datum(words, product.modulus, factors.modulus, STRESS)
        if key not in from_section:
            data += _datum(words, product.size, factors.size, product.size_dimension)
    results = words.listed(keys, lambda key: [_named(words, key, segment)])
    text: list[Span] = []
    if segment.section and from_section:
        text += [*section_sentence(words, segment, from_section, where), " "]
        scope = "all"
    if not data and scope == "all" and len(keys) > 1:
        return text + voice.say("problem_stiffness.plain_many", results=results)
    if not data:
        return text + voice.say(f"problem_stiffness.plain_{scope}", segments=where, results=results)
    given = words.listed(list(dict.fromkeys(data)), lambda datum: [datum])
    if scope == "all" and len(keys) > 1:
        return text + voice.say("problem_stiffness.products_all", data=given, results=results)
    return text + voice.say(f"problem_stiffness.product_{scope}", segments=where, data=given, results=results)


def _has_modulus_of_the_plain_ones(model: Model, segment: Segment, key: str) -> bool:
    """Then a taper need not state it again."""
    plain = {one.factors[key].modulus for one in model.segments.values() if key in one.factors and not one.tapered}
    return segment.tapered and plain == {segment.factors[key].modulus}


def _datum(words: Words, letter: Sym, value: Number, dimension: Dimension) -> list[Formula]:
    """Nothing where the value is the symbol of that name."""
    if _is_symbol(words, value, letter):
        return []
    return [relation(letter, "=", words.size(value, dimension))]


def _is_symbol(words: Words, value: Number, letter: Sym) -> bool:
    shown = words.voice.formula(value)
    return isinstance(shown, Sym) and name_parts(shown) == name_parts(letter)


def neglected(words: Words) -> list[Text]:
    """One sentence, or none if every strain that can occur is counted. It follows those on the stiffnesses."""
    concerned = _concerned(words.model)
    is_given = {key: {key in segment.stiffness for segment in concerned[key]} for key in ("EA", "GAs")}
    left_out = [key for key, cases in is_given.items() if False in cases]
    if not left_out:
        return []
    if any(True in is_given[key] for key in left_out):
        return [words.voice.say("problem_stiffness.no_other")]
    which = "both" if len(left_out) > 1 else left_out[0]
    return [words.voice.say(f"problem_stiffness.no_{which}")]
