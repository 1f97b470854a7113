"""One peak of a law, as a line of working: its value and its place or, where those are unreadable, its equation."""

from collections.abc import Sequence

from compose.algebra.evaluate import finite_float
from compose.algebra.ring import symbols_of
from compose.model.curves import Arc
from compose.model.segments import Segment, Spot
from compose.printing.formula import Formula, Sym, relation
from compose.printing.significant import SIGNIFICANT, count_digits
from compose.printing.text import PLAIN
from compose.render.document import Equation, Span, Text
from compose.render.narration.law_text import is_short
from compose.render.narration.phrases import first_of
from compose.render.narration.positions import angle_is, position, variable
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.candidates import Candidate, Location

_MAX_PLACES = 4  # of one value; they share its line
_LONGEST = 70  # characters of a value or an abscissa
_LONGEST_WITH_A_ROOT = 26
_S = Sym("s")


def readable(voice: Voice, amount: Amount | None) -> Amount | None:
    """As it is, or rounded if that clears it of radicals. None if no one would read it either way."""
    if amount is None or voice.style.full:
        return amount
    x = amount.number
    if finite_float(x, voice.model.symbols.values) is not None:
        is_plain = not symbols_of(x) and is_short(voice, x, _LONGEST_WITH_A_ROOT)
        return amount if is_plain or _is_plain_formula(voice, amount) else amount._replace(rounded=True)
    if _is_plain_formula(voice, amount):
        return amount
    if voice.is_unwieldy(x):
        return None
    text = PLAIN.write(voice.formula(x, rounded=True))
    return amount._replace(rounded=True) if len(text) <= _LONGEST and "sqrt" not in text else None


def _is_plain_formula(voice: Voice, amount: Amount) -> bool:
    if not is_short(voice, amount.number, _LONGEST):
        return False
    text = PLAIN.write(voice.formula(amount.number))
    return "sqrt" not in text or len(text) <= _LONGEST_WITH_A_ROOT


def is_readable(voice: Voice, candidate: Candidate) -> bool:
    amounts = [candidate.value, *(place.s for place in candidate.places)]
    return all(readable(voice, amount) for amount in amounts)


def is_inside(place: Location) -> bool:
    """Whether it is a point between the ends of its segment."""
    return place.s is None or not (place.until or Spot(place.segment, place.s.number).node)


def peak_line(voice: Voice, name: Formula, candidate: Candidate, sign: int, lead: Text = ()) -> Equation:
    """Of a candidate that `is_readable`."""
    value = readable(voice, candidate.value)
    assert value
    line = voice.stated(name, value._replace(number=sign * value.number))
    line.lead, line.remark, line.numbered = lead, places(voice, candidate.places), False
    return line


def places(voice: Voice, found: Sequence[Location]) -> list[Span]:
    """Ends that meet at a node are that node, once."""
    distinct: list[list[Span]] = []
    reached = {Spot(place.segment, place.until.number).node for place in found if place.until}
    for place in found:
        if place.s and not place.until and Spot(place.segment, place.s.number).node in reached - {None}:
            continue  # A stretch that is listed ends there.
        text = location(voice, place, names_segment=not _is_on_all_sides(voice, place, found))
        if text not in distinct:
            distinct.append(text)
        if len(distinct) > _MAX_PLACES:
            break
    return first_of(distinct[:_MAX_PLACES], len(distinct), "; ")


def _is_on_all_sides(voice: Voice, place: Location, found: Sequence[Location]) -> bool:
    """Whether every beam that meets at this end has the value there."""
    node = Spot(place.segment, place.s.number).node if place.s else None
    if not node:
        return True
    having = {other.segment for other in found if other.s and Spot(other.segment, other.s.number).node is node}
    return all(segment in having or segment.bar for segment in voice.model.incident[node])


def location(voice: Voice, place: Location, names_segment: bool = False) -> list[Span]:
    segment, s = place.segment, readable(voice, place.s)
    assert s
    if place.until:
        return _stretch(voice, segment, s, place.until)
    node = Spot(segment, s.number).node
    if node:
        return voice.say("peak.at_end" if names_segment else "peak.at_node", node=node.name, segment=segment.name)
    if isinstance(segment.shape, Arc):
        assert place.s
        return voice.say("peak.at", segment=segment.name, s=angle_is(voice, segment, place.s)) + _proviso(voice, place)
    value = finite_float(s.number, voice.model.symbols.values)
    is_decimal = value is not None and (voice.in_decimals or symbols_of(s.number) or s.rounded)
    is_rounded = count_digits(value) > SIGNIFICANT if value and is_decimal else s.rounded
    abscissa = relation(_S, "≈" if is_rounded else "=", voice.brief(s))
    return voice.say("peak.at", segment=segment.name, s=abscissa) + _proviso(voice, place)


def _stretch(voice: Voice, segment: Segment, start: Amount, end: Amount) -> list[Span]:
    if not start.number and end.number == segment.length:
        return voice.say("peak.all_along", segment=segment.name)
    stretch = _range(voice, segment, start, end, "≤")
    return voice.say("peak.stretch", segment=segment.name, range=stretch)


def _proviso(voice: Voice, place: Location) -> list[Span]:
    if place.certain or not place.within:
        return []
    return [", ", *voice.say("peak.if", range=_range(voice, place.segment, *place.within, "<"))]


def _range(voice: Voice, segment: Segment, low: Amount, high: Amount, sign: str) -> Formula:
    return relation(position(voice, segment, low), sign, variable(voice, segment), sign, position(voice, segment, high))
