"""What a result rests on: the signs, the values, the assumed order of sizes, the arithmetic, and the units."""

from collections.abc import Collection

from compose.algebra.number import Number
from compose.algebra.order import Fact
from compose.algebra.ring import symbols_of
from compose.model.structure import Model
from compose.printing.formula import Sym, relation
from compose.render.document import Block, Paragraph, Text
from compose.render.narration.given.kinds import bending_segments
from compose.render.narration.given.words import SIGN_WORDS, Words
from compose.render.voice import Voice
from compose.render.wording import joined

_MANY = 30  # values or facts: about a paragraph


def signs(voice: Voice, forces: Collection[str] = ()) -> list[Text]:
    """Of the movements, and of those among N, V and M that are named."""
    ways = {
        f"{quantity}_way": voice.say(f"direction.{quantity}_{SIGN_WORDS[voice.sense(quantity)]}")
        for quantity in ("ux", "uy")
    }
    ways["rz_way"] = voice.say(f"problem.turns_{SIGN_WORDS[voice.sense('rz')]}")
    key = "problem.signs" if bending_segments(voice.model) or "rz" in voice.named else "problem.signs_of_shifts"
    symbols = {quantity: [voice.symbol(quantity)] for quantity in ("ux", "uy", "rz")}
    return [voice.say(key, **symbols, **ways), *force_signs(voice, forces)]


def force_signs(voice: Voice, forces: Collection[str]) -> list[Text]:
    rules = [_rule(voice, force) for force in "NVM" if force in forces]
    if not rules:
        return []
    return [voice.say("problem.force_signs", rules=joined(rules))]


def _rule(voice: Voice, force: str) -> Text:
    key = f"problem.sign_of_{force}"
    if force == "M" and _all_run_rightward(voice):
        key = "problem.sign_of_sagging"
    return voice.say(key, force=voice.symbol(force))


def _all_run_rightward(voice: Voice) -> bool:
    """Whether a positive moment stretches the lower face of every beam."""
    model = voice.model
    beams = bending_segments(model)
    cosines = {segment.shape.axes_at(model.zero).cos for segment in beams}
    cosines |= {one.shape.axes_at(s).cos for one in beams if not one.is_straight for s in (one.length / 2, one.length)}
    return all(Words(voice, None).sign(cos) == 1 for cos in cosines)


def values(words: Words) -> list[Text]:
    """Of the symbols that are in use."""
    symbols = words.model.symbols
    names = [name for name in symbols.values if name in symbols.roles]
    if not names:
        return []

    def valued(name: str) -> Text:
        return [relation(Sym(name, own=True), "=", words.value_of(name))]

    return [words.voice.say("problem.values", values=words.listed(names, valued, _MANY))]


def conditions(voice: Voice) -> list[Text]:
    said: list[Text] = []
    if voice.order.used:
        facts = Words(voice, None).listed(voice.order.used, lambda fact: _fact(voice, fact), _MANY)
        said.append(voice.say("order.lead", facts=facts))
    if voice.model.fallback:
        said.append(voice.say(f"problem.{voice.model.fallback}"))
    if voice.model.assumed_shear:
        said.append(voice.say("problem.assumed_shear"))
    return said


def _fact(voice: Voice, fact: Fact) -> Text:
    return [voice.fact(fact), " (", *voice.say(f"order.{fact.source}"), ")"]


def units(voice: Voice) -> list[Text]:
    held_in = voice.model.symbols.units
    if not held_in:
        return []
    return [voice.say("problem.units", length=held_in.length, force=held_in.force)]


def notes(voice: Voice) -> list[Block]:
    """The `conditions`, for a result that stands alone."""
    return [Paragraph(text) for text in conditions(voice)]


def units_note(voice: Voice) -> list[Block]:
    return [Paragraph(text) for text in units(voice)]


def is_partly_numeric(model: Model, x: Number) -> bool:
    """Whether it prints as a formula in which some quantities have become numbers, which hides their units."""
    names = symbols_of(x)
    if names and model.symbols.has_sized_numbers:
        return True
    with_values = names & model.symbols.values.keys()
    return bool(with_values) and with_values != names
