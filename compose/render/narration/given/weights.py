"""Own weight: the material, the area, and the load that is their product."""

from collections.abc import Sequence

from compose.algebra.calculus import varies
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.loads import ACCELERATION, DENSITY, PER_VOLUME, OwnWeight, SpanLoad
from compose.model.tapers import follows_secant_law
from compose.model.unit_names import US
from compose.model.units import AREA, PER_LENGTH, Dimension
from compose.printing.formula import Formula, Held, Sym, multiply, relation
from compose.render.document import Equation, Text
from compose.render.narration.given.kinds import has_axial_force
from compose.render.narration.given.loads import abscissa
from compose.render.narration.given.sections import area_of_section, shape_in_words
from compose.render.narration.given.words import Words, grouped
from compose.render.usual_units import as_typed, named, of_datum
from compose.render.wording import joined


def weighed(words: Words) -> list[Text]:
    """Among the loads. Its size has to wait for the sections."""
    loads = _weights_in(words)
    return [words.voice.say("problem_set.carries_weight", stretches=_stretches(words, loads))] if loads else []


def own_weights(words: Words) -> list[Text]:
    materials = grouped(_weights_in(words), lambda load: _weight(load).per_volume)
    return words.sentences(materials, lambda alike: _material(words, alike))


def _weights_in(words: Words) -> list[SpanLoad]:
    return [load for load in words.model.loading.spans if isinstance(load.source, OwnWeight)]


def _stretches(words: Words, loads: Sequence[SpanLoad]) -> Text:
    return words.listed(loads, lambda load: words.stretch(load.segment, load.a, load.b))


def _weight(load: SpanLoad) -> OwnWeight:
    assert isinstance(load.source, OwnWeight)
    return load.source


def _material(words: Words, loads: Sequence[SpanLoad]) -> Text:
    def likeness(load: SpanLoad) -> object:
        weight = _weight(load)
        if varies(weight.area) or follows_secant_law(weight.segment):
            return weight.segment
        return weight.area

    weight = _weight(loads[0])
    letter, definition = _per_volume(words, weight)
    opening = words.voice.say("problem_set.own_weight", weight=definition)
    return joined([opening, *words.sentences(grouped(loads, likeness), lambda alike: _load(words, alike, letter))], " ")


def _per_volume(words: Words, weight: OwnWeight) -> tuple[Formula, Formula]:
    """What the load's formula calls it, and where that comes from: γ = ρg = 7850 kg/m³·9.807 m/s² = 76.98 kN/m³."""
    voice = words.voice
    if symbols_of(weight.per_volume) and weight.density is None:
        return voice.formula(weight.per_volume), voice.formula(weight.per_volume)
    letter = voice.letter("gamma")
    if weight.density is None or weight.gravity is None:
        return letter, relation(letter, "=", words.size(weight.per_volume, PER_VOLUME))
    density, gravity = _datum(words, weight.density, DENSITY), _datum(words, weight.gravity, ACCELERATION)
    in_letters = multiply(
        density if symbols_of(weight.density) else voice.letter("rho"),
        gravity if symbols_of(weight.gravity) else voice.letter("g"),
    )
    factors = [(weight.density, DENSITY), (weight.gravity, ACCELERATION)]
    sides = [letter, in_letters, multiply(*(Held(_datum(words, voice.valued(x), unit)) for x, unit in factors))]
    if not symbols_of(voice.valued(weight.per_volume)):
        sides += _in_kilonewtons(words, weight.per_volume)
        sides.append(voice.measured(weight.per_volume, PER_VOLUME))
    return letter, Equation(sides).inline()


def _in_kilonewtons(words: Words, per_volume: Number) -> list[Formula]:
    """Per cubic metre, which is what kg/m³ times m/s² gives, before it is turned into the units of the working."""
    units = words.model.symbols.units
    if not units or units.length in US:
        return []
    value = approximate(per_volume, words.model.symbols.values)
    return [words.voice.in_unit(value, named(units, (("kN", 1), ("m", -3))))]


def _datum(words: Words, x: Number, dimension: Dimension) -> Formula:
    """A density or g. No one thinks of a mass in kN·s²/m, so it stays as it was typed."""
    symbols = words.model.symbols
    if symbols_of(x) or not symbols.units:
        return words.voice.formula(x)
    value = approximate(x)
    return words.voice.in_unit(value, as_typed(symbols, dimension, value) or of_datum(symbols.units, dimension, value))


def _load(words: Words, alike: Sequence[SpanLoad], per_volume: Formula) -> Text:
    voice, weight = words.voice, _weight(alike[0])
    segment, area = weight.segment, weight.area
    letter, area_letter = Sym("q", "g" if voice.is_users("q") else ""), Sym("A")
    per_length = rational(weight.per_volume) * rational(area)
    remarks: list[Text] = []
    if varies(area):
        letter, area_letter = Sym(letter.name, letter.sub, of="s"), Sym("A", of="s")
        size = words.along(segment, per_length, PER_LENGTH)
        remarks.append(voice.say("problem_set.with", abscissa=abscissa(words, alike[0]._replace(segment=segment))))
    else:
        size = voice.measured(weight.per_volume * area, PER_LENGTH)
    if follows_secant_law(segment):
        remarks.append(voice.say("problem_set.secant"))
    sides = [letter, multiply(per_volume, area_letter)]
    is_plain = words.voice.formula(area) == Sym("A", own=True) and symbols_of(voice.valued(per_length))
    if not (is_plain and symbols_of(weight.per_volume)):
        sides.append(size)
    is_level = all(load.segment.is_straight and load.segment.shape.axes_at(load.a).is_level for load in alike)
    return voice.say(
        "problem_set.weighs",
        stretches=_stretches(words, alike),
        area=_area(words, weight, area_letter),
        load=Equation(sides).inline(),
        per=[] if is_level else voice.say("problem_set.per_length"),
        remarks=joined(remarks, ""),
    )


def _area(words: Words, weight: OwnWeight, letter: Sym) -> Text:
    """With the section that it comes from, unless the sentences on the stiffnesses give that."""
    voice, segment, area = words.voice, weight.segment, weight.area
    section = segment.section
    is_stated = "EA" in segment.factors and has_axial_force(words.model)
    if section and section.area == area and not is_stated:
        value = area_of_section(words, segment, section)
        if voice.style.illustrated and not any(factors.is_from_section for factors in segment.factors.values()):
            return voice.say("problem_set.area_of", area=value, shape=shape_in_words(words, segment, section))
        return [value]
    size = words.along(segment, area, AREA)
    return [size if isinstance(size, Sym) else relation(letter, "=", size)]
