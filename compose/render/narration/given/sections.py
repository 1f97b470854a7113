"""A cross-section in words: its shape, its sizes, and the properties that follow from them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from catalog.sections import Section, each_size
from compose.algebra.calculus import varies
from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.segments import Segment
from compose.model.tapers import value_at
from compose.model.units import AREA, FLEXURAL, FORCE, INERTIA, LENGTH, Dimension
from compose.printing.formula import PI, Formula, Sym, relation
from compose.printing.text import PLAIN
from compose.render.document import Text
from compose.render.narration.given.words import Words
from compose.render.usual_units import Usual, as_typed, named


class Product(NamedTuple):
    """The letters and dimensions of one stiffness."""

    dimension: Dimension
    modulus: Sym
    size: Sym
    size_dimension: Dimension


PRODUCTS = {
    "EI": Product(FLEXURAL, Sym("E"), Sym("I"), INERTIA),
    "EA": Product(FORCE, Sym("E"), Sym("A"), AREA),
    "GAs": Product(FORCE, Sym("G"), Sym("A", "s"), AREA),
}
_SIZES = {"b": Sym("b"), "h": Sym("h"), "d": Sym("d"), "t": Sym("t"), "tf": Sym("t", "f"), "tw": Sym("t", "w")}


def section_sentence(words: Words, segment: Segment, keys: Sequence[str], where: Text) -> Text:
    voice, section = words.voice, segment.section
    assert section
    properties = words.listed(keys, lambda key: [_property(words, segment, section, key, segment.factors[key].size)])
    scope = "some" if where else "all"
    if not voice.style.illustrated:  # a terminal's reader has the sizes in the file
        return voice.say(f"problem_stiffness.gives_{scope}", segments=where, properties=properties)
    return voice.say(
        f"problem_stiffness.section_{scope}",
        segments=where,
        shape=shape_in_words(words, segment, section),
        properties=properties,
    )


def shape_in_words(words: Words, segment: Segment, section: Section) -> Text:
    return words.voice.say(f"problem_stiffness.{section.shape}", **_sizes(words, segment, section))


def area_of_section(words: Words, segment: Segment, section: Section) -> Formula:
    return _property(words, segment, section, "EA", section.area)


def _sizes(words: Words, segment: Segment, section: Section) -> dict[str, Formula | Text]:
    if section.shape == "stack":
        shown = each_size(section.sizes, lambda x: words.along(segment, x, LENGTH) if varies(x) else _size(words, x))
        parts = [[relation(b, "×", h)] for b, h in shown["parts"]]
        return {"parts": words.listed(parts, lambda part: part)}
    sizes: dict[str, Formula | Text] = {}
    for key, value in section.sizes.items():
        if varies(value):
            sizes[key] = _varying(words, segment, key, value)
        elif symbols_of(value):
            sizes[key] = _size(words, value)
        else:
            sizes[key] = relation(_SIZES[key], "=", _size(words, value))
    return sizes


def _varying(words: Words, segment: Segment, key: str, law: Number) -> Text:
    first, last = (_size(words, value_at(words.model, law, segment.end_at(node).s)) for node in segment.nodes)
    letter = Sym(_SIZES[key].name, _SIZES[key].sub, of="s")
    ends = {"start": segment.start.name, "end": segment.end.name}
    return words.voice.say("problem_shape.varying", letter=letter, first=first, last=last, **ends)


def _size(words: Words, x: Number) -> Formula:
    """As it was typed. Only the properties are converted."""
    units = words.model.symbols.units
    if not units or symbols_of(x):
        return words.size(x, LENGTH)
    typed = as_typed(words.model.symbols, LENGTH, approximate(x))
    return words.voice.in_unit(approximate(x), typed or Usual(units.length))


def _unit_of_sizes(words: Words, section: Section, dimension: Dimension) -> Usual | None:
    """That of an area or an inertia, if all the sizes were typed in one unit."""
    symbols = words.model.symbols
    unit, *others = {symbols.typed_unit(approximate(size), LENGTH) for size in section.sizes.values()}
    if others or not unit or not symbols.units:
        return None
    return named(symbols.units, tuple((name, power * int(dimension.length)) for name, power in unit))


def _property(words: Words, segment: Segment, section: Section, key: str, value: Number) -> Formula:
    """I = bh³/12 = 4500 cm⁴ = 4.5·10⁻⁵ m⁴. Where the sizes are symbols, the value is its own formula."""
    product, formula = PRODUCTS[key], formulas_of(section.shape).get(key)
    if varies(value):
        by_sizes: list[Formula | str] = (
            [formula, "="] if formula and not any(map(words.voice.is_users, section.sizes)) else []
        )
        return relation(
            replace(product.size, of="s"), "=", *by_sizes, words.along(segment, value, product.size_dimension)
        )
    if formula and _hides_its_formula(words, section, value):
        return relation(product.size, "=", formula, "=", words.size(value, product.size_dimension))
    if not (formula and words.voice.style.illustrated) or any(map(symbols_of, section.sizes.values())):
        return relation(product.size, "=", words.size(value, product.size_dimension))
    typed = _unit_of_sizes(words, section, product.size_dimension)
    return relation(product.size, "=", formula, "=", words.size(value, product.size_dimension, typed))


def _hides_its_formula(words: Words, section: Section, value: Number) -> bool:
    """0.04909d⁴ does. The book's formula can be quoted only if its letters mean nothing else here."""
    voice = words.voice
    if not symbols_of(value) or not re.search(r"\d[.,]\d", PLAIN.write(voice.formula(value))):
        return False
    for key, size in section.sizes.items():
        is_that_letter = voice.formula(size) == Sym(key, own=True)
        if not is_that_letter and (symbols_of(size) or voice.is_users(key)):
            return False
    return True


def formulas_of(shape: str) -> dict[str, Formula]:
    """Of I, A and As, where a book has a short one."""
    b, h, d, t, tf, tw = _SIZES.values()
    if shape == "rectangle":
        return {"EI": b * h**3 / 12, "EA": b * h, "GAs": 5 * b * h / 6}
    if shape == "circle":
        return {"EI": PI * d**4 / 64, "EA": PI * d**2 / 4}
    if shape == "tube":
        return {"EI": PI * (d**4 - (d - 2 * t) ** 4) / 64, "EA": PI * t * (d - t)}
    if shape == "T":
        return {"EA": b * tf + tw * (h - tf)}
    if shape == "stack":
        return {}
    webs = 2 * tw if shape == "box" else tw
    return {"EI": (b * h**3 - (b - webs) * (h - 2 * tf) ** 3) / 12, "EA": 2 * b * tf + webs * (h - 2 * tf)}
