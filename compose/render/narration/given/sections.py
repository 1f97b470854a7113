"""A cross-section in words: its shape, its sizes, and the properties that follow from them."""

from collections.abc import Sequence
from typing import NamedTuple

from catalog.sections import Section
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.segments import Segment
from compose.model.units import AREA, FLEXURAL, FORCE, INERTIA, Dimension
from compose.printing.formula import PI, Formula, Sym, relation
from compose.render.document import Text
from compose.render.narration.given.words import Words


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
    properties = words.listed(keys, lambda key: [_property(words, section, key, segment.factors[key].size)])
    scope = "some" if where else "all"
    if not voice.style.illustrated:  # a terminal's reader has the sizes in the file
        return voice.say(f"problem_stiffness.gives_{scope}", segments=where, properties=properties)
    return voice.say(
        f"problem_stiffness.section_{scope}",
        segments=where,
        shape=voice.say(f"problem_stiffness.{section.shape}", **_sizes(words, section)),
        properties=properties,
    )


def _sizes(words: Words, section: Section) -> dict[str, Formula | Text]:
    if section.shape == "stack":
        parts = [[relation(words.small_length(b), "×", words.small_length(h))] for b, h in section.sizes["parts"]]
        return {"parts": words.listed(parts, lambda part: part)}
    sizes: dict[str, Formula | Text] = {}
    for key, value in section.sizes.items():
        shown = words.small_length(value)
        sizes[key] = shown if symbols_of(value) else relation(_SIZES[key], "=", shown)
    return sizes


def _property(words: Words, section: Section, key: str, value: Number) -> Formula:
    """I = bh³/12 = 4500 cm⁴. Where the sizes are symbols, the value is its own formula."""
    product = PRODUCTS[key]
    sides: list[Formula | str] = [product.size, "=", words.size(value, product.size_dimension)]
    formula = formulas_of(section.shape).get(key)
    if formula and words.voice.style.illustrated and not any(symbols_of(size) for size in section.sizes.values()):
        sides[1:1] = ["=", formula]
    return relation(*sides)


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
