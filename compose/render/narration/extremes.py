"""The largest values of the laws, and where they occur."""

from collections.abc import Sequence

from compose.algebra.linear import cancels
from compose.model.segments import Segment, Spot
from compose.printing.formula import NOUGHT, Sym, relation
from compose.render.document import Block, Paragraph, Section, Span, Text
from compose.render.narration.phrases import first_of, unnumbered
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.amount import Amount
from compose.studies.candidates import Candidate, Location
from compose.studies.survey import SegmentSurvey, Survey

_MAX_CANDIDATES = 6  # a reader cannot weigh more against each other
_MAX_PLACES = 4  # of one value; they share its line
_S = Sym("s")


def extremes_section(voice: Voice, found: Survey) -> Section:
    blocks: list[Block] = []
    if voice.model.symbols.values:
        blocks.append(voice.paragraph("survey.by_values"))
    for name, candidates in found.largest.items():
        blocks += _extreme(voice, Sym(name), candidates, voice.say(f"survey.largest_{name}"))
    blocks += _contraflexure(voice, found.contraflexure)
    names, _more = voice.capped(list(found.segments))
    for name in names:
        on_segment = _on_segment(voice, found.segments[name])
        if on_segment:
            blocks.append(Section(voice.say("survey.on", segment=name), on_segment, folded=True))
    return Section(voice.say("survey.extremes"), blocks)


def _contraflexure(voice: Voice, points: Sequence[Location]) -> list[Block]:
    if not points:
        return [voice.paragraph("survey.no_contraflexure")]
    shown, more = voice.capped(points)
    places = joined([_location(voice, point) for point in shown], "; ")
    return [voice.paragraph("survey.contraflexure", list=places), *more]


def _on_segment(voice: Voice, segment: SegmentSurvey) -> list[Block]:
    sought: dict[Sym, Sequence[Candidate]] = {}
    for name, extremes in segment.extremes.items():
        sought[Sym(name, "max")] = extremes.max
        sought[Sym(name, "min")] = extremes.min
    blocks: list[Block] = []
    # Settled values first, or they would read as more candidates of the list above them.
    for symbol in sorted(sought, key=lambda symbol: len(sought[symbol]) > 1):
        blocks += _extreme(voice, symbol, sought[symbol])
    return blocks


def _extreme(voice: Voice, name: Sym, candidates: Sequence[Candidate], title: Text = ()) -> list[Block]:
    """Its value, or its candidates if the symbols decide. Nothing where it is zero."""
    if all(value is not None and not value.number for value, _places in candidates):
        return []
    shown, more = voice.capped(candidates, _MAX_CANDIDATES)
    blocks: list[Block] = []
    if len(shown) > 1 and not _are_equal_and_opposite(shown):
        subject = title or [name]
        blocks.append(Paragraph([*subject, ". ", *voice.say("survey.undecided")]))
    elif title:
        blocks.append(Paragraph([*title, ":"]))
    blocks += [_candidate(voice, name, candidate) for candidate in shown]
    return blocks + more


def _are_equal_and_opposite(candidates: Sequence[Candidate]) -> bool:
    if len(candidates) != 2:
        return False
    first, second = (candidate.value for candidate in candidates)
    return first is not None and second is not None and cancels([first.number, second.number])


def _candidate(voice: Voice, name: Sym, candidate: Candidate) -> Block:
    places = [_location(voice, place) for place in candidate.places[:_MAX_PLACES]]
    where = first_of(places, len(candidate.places), "; ")
    if candidate.value is None:
        return Paragraph([*voice.say("survey.value_of", name=name), " ", *where, "."])
    return unnumbered(voice.stated(name, candidate.value), remark=where)


def _location(voice: Voice, place: Location) -> list[Span]:
    segment = place.segment
    if place.s is None:
        assert place.equation
        equation = relation(voice.amount(place.equation), "=", NOUGHT)
        return voice.say("survey.at_root", segment=segment.name, equation=equation) + _bounds(voice, place)
    if place.until:
        return _stretch(voice, segment, place.s, place.until)
    node = Spot(segment, place.s.number).node
    if node:
        return voice.say("survey.at_end", node=node.name, segment=segment.name)
    return voice.say("survey.at", segment=segment.name, s=voice.stated(_S, place.s).inline()) + _bounds(voice, place)


def _stretch(voice: Voice, segment: Segment, start: Amount, end: Amount) -> list[Span]:
    if not start.number and end.number == segment.length:
        return voice.say("survey.all_along", segment=segment.name)
    stretch = relation(voice.brief(start), "≤", _S, "≤", voice.brief(end))
    return voice.say("survey.stretch", segment=segment.name, range=stretch)


def _bounds(voice: Voice, place: Location) -> list[Span]:
    """Between which a root lies or, if that is not certain, must lie in order to count."""
    if not place.within:
        return []
    low, high = map(voice.amount, place.within)
    key = "survey.with" if place.certain else "survey.if"
    return [", ", *voice.say(key, range=relation(low, "<", _S, "<", high))]
