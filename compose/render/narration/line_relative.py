"""A relative movement read from the elastic line, and what that line is measured from if there are no supports."""

from collections.abc import Iterator

from compose.engine.question.results import Result
from compose.model.segments import Spot
from compose.printing.formula import Sym, add
from compose.render.document import Equation, Text
from compose.render.handout.sizes import without_reordering
from compose.render.narration.elastic_line import ElasticLineText
from compose.render.narration.unit_pair import sides_of
from compose.render.voice import Voice
from compose.studies.conditions import Unknown


def datum_in_words(text: ElasticLineText) -> list[Text]:
    voice, datum = text.voice, text.line.datum
    if not datum:
        return []
    node, other = voice.point(datum[0].node), voice.point(datum[-1].node)
    if not datum[-1].holds_rotation:
        return [voice.say("unsupported.pin", node=node, other=other)]
    return [voice.say("unsupported.clamp" if "u" in text.line.names else "unsupported.clamp_beam", node=node)]


def is_along_a_slope(result: Result) -> bool:
    """Whether it is the growth of a distance that is neither level nor upright."""
    return bool(result.reference and result.reference.direction.x and result.reference.direction.y)


def how_it_is_resolved(voice: Voice, result: Result) -> Text:
    """For a distance along a slope."""
    assert result.reference
    _, origin, direction = result.reference
    run, rise, _ = sides_of(voice, direction, result.where, origin)
    return voice.say("pair.projected", node=voice.point(result.where), other=voice.point(origin), run=run, rise=rise)


def difference_lines(text: ElasticLineText, result: Result) -> Iterator[Equation]:
    """Each law at its point, and then their sum."""
    voice, line, sense = text.voice, text.line, text.voice.sense(result.quantity)
    terms = []
    for unknown, factor in line.reading(result).form.items():
        yield _law_at(text, unknown)
        value = line.value_of(unknown)
        _symbol, sign = text.value_at(unknown)
        if value and factor in (1, -1):
            terms.append(voice.number(sense * factor * value))
        elif value:
            terms.append(voice.product(sense * sign * factor, sign * value))
    if len(terms) > 1 or terms and terms[0] != voice.number(sense * line.value(result)):
        yield Equation([voice.result_name(result), add(*terms)], numbered=False)


def _law_at(text: ElasticLineText, unknown: Unknown) -> Equation:
    voice, at, value = text.voice, unknown.at, text.line.value_of(unknown)
    symbol, sign = text.value_at(unknown)
    if not isinstance(at, Spot):
        return Equation([symbol, voice.number(sign * value)], numbered=False)
    index = text.line.piece_at(at, unknown.side)
    stiffness = text.laws.factor(text.pieces[index].segment, unknown.quantity)
    terms = text.solved_at(index, unknown.quantity, at.s, sign * stiffness.value)
    summed = voice.number(sign * stiffness.value * value)
    sides = without_reordering(add(*terms), summed) if len(terms) > 1 else [summed]
    lead = voice.say("pair.at", s=voice.equal(Sym("s"), at.s))
    return Equation([stiffness.before(symbol), *sides], lead, numbered=False)
