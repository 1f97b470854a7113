"""The largest values of the laws, the peaks inside the segments, and the points of contraflexure."""

from collections.abc import Iterator, Sequence

from compose.algebra.calculus import varies
from compose.algebra.linear import cancels
from compose.model.forces import SECTION_FORCES
from compose.model.segments import Segment, Spot
from compose.printing.formula import NOUGHT, Sym, relation
from compose.render.document import Block, Equation, Paragraph, Section, Text, Working
from compose.render.narration.law_text import is_short, primed
from compose.render.narration.peaks import is_inside, is_readable, location, peak_line, readable
from compose.render.narration.phrases import listed
from compose.render.narration.superposed import Superposed
from compose.render.wording import joined
from compose.studies.candidates import Candidate, Location
from compose.studies.peak_stresses import STRESSES
from compose.studies.shaped_laws import IN_PLANE
from compose.studies.survey import Survey, unbounded_stresses

_PLAIN_PLACE = 24  # characters
_PEAKING = ("M", "v", "uy")  # the laws whose peaks inside a segment are listed though they are not the largest


def extremes_section(values: Superposed, beams: Sequence[Segment], found: Survey) -> list[Block]:
    voice = values.voice
    shown, more = voice.capped(beams)
    # A truss has no beam to deflect or shear, and the table of its bars says the rest.
    sought = {name: rivals for name, rivals in found.largest.items() if beams or name in ("N", "sigma")}
    if "uy" in sought:  # Where there is a curve, these two take the place of the deflection.
        del sought["v"]
        sought = {name: sought[name] for name in IN_PLANE} | sought
    sought = {name: rivals for name, rivals in sought.items() if not all(rival.is_zero for rival in rivals)}
    if "v" in sought and any(place.segment not in beams for rival in sought["v"] for place in rival.places):
        del sought["v"]
    settled = {name: rivals for name, rivals in sought.items() if _is_settled(values, rivals)}
    lines = [line for name, rivals in settled.items() for line in _largest(values, name, rivals)]
    equations: list[Text] = []
    for segment in shown:
        for name, candidate in _peaks(values, found, segment, sought):
            if any(set(candidate.places) <= set(rival.places) for rival in settled.get(name, ())):
                continue
            if _is_plain(values, candidate):
                symbol, sign = _shown(values, segment, name)
                lines.append(peak_line(voice, symbol, candidate, sign, voice.say("survey.peak")))
            else:
                equations += [_as_equation(values, name, place) for place in candidate.places if is_inside(place)]
    sentences = _opening(values, bool(beams), [name for name in sought if name not in settled])
    closing = [*_left_as_equations(values, equations), *_contraflexure(values, found.contraflexure)]
    closing += _on_stresses(values, found)
    blocks: list[Block] = [Paragraph(joined(sentences, " "))] if sentences else []
    if lines:
        blocks.append(Working(lines))
    if closing:
        blocks.append(Paragraph(joined(closing, " ")))
    return [Section(voice.say("survey.extremes"), blocks + more)] if lines or closing else []


def _opening(values: Superposed, has_beams: bool, open_names: Sequence[str]) -> list[Text]:
    voice = values.voice
    sentences: list[Text] = [voice.say("survey.where_peaks")] if has_beams else []
    if voice.model.symbols.values and not voice.has_all_values:
        sentences.append(voice.say("survey.by_values"))
    if open_names:
        names = listed(voice, [voice.say(f"survey.name_{name}") for name in open_names])
        sentences.append(voice.say("survey.undecided", names=names))
    return sentences


def _on_stresses(values: Superposed, found: Survey) -> list[Text]:
    voice = values.voice
    sentences: list[Text] = [
        voice.say("survey.unbounded", name=voice.say(f"survey.name_{name}"), segment=segment.name)
        for name, segment in unbounded_stresses(voice.model, found.segments)
    ]
    if any(one.section and varies(one.section.inertia) for one in voice.model.segments.values()):
        sentences.append(voice.say("survey.stress_tapered"))
    return sentences


def _is_settled(values: Superposed, rivals: Sequence[Candidate]) -> bool:
    """One winner, or two that are equal and opposite."""
    if not all(rival.is_certain and is_readable(values.voice, rival) for rival in rivals):
        return False
    sizes = [rival.value.number for rival in rivals if rival.value]
    return len(sizes) == 1 or len(sizes) == 2 and cancels(sizes)


def _shown(values: Superposed, segment: Segment, name: str) -> tuple[Sym, int]:
    return (Sym(name), 1) if name in STRESSES else values.text.shown(segment, name)


def _largest(values: Superposed, name: str, rivals: Sequence[Candidate]) -> Iterator[Equation]:
    """Segments that lie differently may share a value, yet call it by other names or signs."""
    lead: Text = values.voice.say(f"survey.largest_{name}")
    alike: dict[tuple[Sym, object], tuple[Candidate, int]] = {}
    for rival in rivals:
        assert rival.value
        for place in rival.places:
            symbol, sign = _shown(values, place.segment, name)
            key = symbol, sign * rival.value.number
            known, sign = alike.get(key, (rival._replace(places=()), sign))
            alike[key] = known._replace(places=(*known.places, place)), sign
    for (symbol, _), (candidate, sign) in alike.items():
        line = peak_line(values.voice, symbol, candidate, sign, lead)
        place = candidate.places[0]
        if (
            values.letters
            and name in SECTION_FORCES
            and place.s
            and len(values.real.along[place.segment]) == 1
            and is_short(values.voice, place.s.number)
        ):
            line.sides = [symbol, values.force_at(Spot(place.segment, place.s.number), name)]
        yield line
        lead = ()


def _peaks(
    values: Superposed, found: Survey, segment: Segment, sought: dict[str, list[Candidate]]
) -> Iterator[tuple[str, Candidate]]:
    """Inside one segment. A stress that the symbols leave open has no table to be read from, so its ends count too."""
    for name, extremes in found.segments[segment.name].extremes.items():
        if name == "v" and "uy" in found.largest:
            continue
        is_open = name in sought and not _is_settled(values, sought[name])
        if not (name in _PEAKING or is_open or values.voice.style.full):
            continue
        for candidate in dict.fromkeys([*extremes.max, *extremes.min]):
            places = tuple(place for place in candidate.places if is_inside(place) or name in STRESSES)
            if places and not candidate.is_zero:
                yield name, candidate._replace(places=places)


def _is_plain(values: Superposed, candidate: Candidate) -> bool:
    if not is_readable(values.voice, candidate):
        return False
    return all(_has_plain_place(values, place) for place in candidate.places)


def _has_plain_place(values: Superposed, place: Location) -> bool:
    """Where the redundants are letters, an abscissa that spells them out says less than its equation."""
    s = readable(values.voice, place.s)
    return s is not None and (
        not values.letters or values.voice.style.full or is_short(values.voice, s.number, _PLAIN_PLACE)
    )


def _as_equation(values: Superposed, name: str, place: Location) -> Text:
    """The slope of the law vanishes there. Failing that it is a kink under a load, whose place is plain."""
    voice, segment = values.voice, place.segment
    symbol, _ = _shown(values, segment, name)
    if _has_plain_place(values, place):
        return voice.say("survey.law_at", name=symbol, place=location(voice, place))
    along = values.real.along[segment]
    slope = primed(symbol)
    if name == "M" and not any(stretch.loads["couple"] for stretch in along):
        slope = voice.symbol("V")
    if name == "v" and "GAs" not in segment.stiffness:
        slope = voice.symbol("rz")
    return voice.say("survey.law_where", name=symbol, segment=segment.name, equation=relation(slope, "=", NOUGHT))


def _left_as_equations(values: Superposed, equations: Sequence[Text]) -> list[Text]:
    distinct = [text for i, text in enumerate(equations) if text not in equations[:i]]
    return [values.voice.say("survey.as_equations", list=joined(distinct, "; "))] if distinct else []


def _contraflexure(values: Superposed, points: Sequence[Location]) -> list[Text]:
    voice = values.voice
    shown, more = voice.capped(points)
    places: list[Text] = []
    for point in shown:
        if _has_plain_place(values, point):
            text = location(voice, point)
        else:
            key = "survey.zero_on" if point.certain else "survey.zero_if"
            text = voice.say(key, segment=point.segment.name, equation=relation(voice.symbol("M"), "=", NOUGHT))
        if text not in places:
            places.append(text)
    if more:
        places.append(["..."])
    return [voice.say("survey.contraflexure", list=joined(places, "; "))] if places else []
