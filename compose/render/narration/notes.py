"""What a result rests on: the assumed order of sizes, the arithmetic, and the units."""

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.structure import Model
from compose.render.document import Block, Paragraph
from compose.render.narration.phrases import first_of
from compose.render.voice import Voice

_MAX_FACTS = 30  # about a paragraph


def notes(voice: Voice) -> list[Block]:
    blocks: list[Block] = []
    if voice.order.used:
        blocks.append(_facts(voice))
    if voice.model.fallback:
        blocks.append(voice.paragraph(f"problem.{voice.model.fallback}"))
    if voice.model.assumed_shear:
        blocks.append(voice.paragraph("problem.assumed_shear"))
    return blocks


def _facts(voice: Voice) -> Paragraph:
    facts = [[voice.fact(fact), " (", *voice.say(f"order.{fact.source}"), ")"] for fact in voice.order.used]
    return voice.paragraph("order.lead", facts=first_of(facts[:_MAX_FACTS], len(facts), "; "))


def units_note(voice: Voice) -> list[Block]:
    units = voice.model.symbols.units
    if not units:
        return []
    return [voice.paragraph("problem.units", length=units.length, force=units.force)]


def is_partly_numeric(model: Model, x: Number) -> bool:
    """Whether it prints as a formula in which some quantities have become numbers, which hides their units."""
    names = symbols_of(x)
    if names and model.symbols.has_sized_numbers:
        return True
    with_values = names & model.symbols.values.keys()
    return bool(with_values) and with_values != names
