"""What can be wrong with an arc, and how to mend it."""

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.messages import Message
from compose.printing.messages import typed
from compose.reader.tables.chords import Chord

_USUAL_DIGITS, _MOST_DIGITS = 6, 16


def _shown(*lengths: Number) -> list[str]:
    """As formulas, or else as decimals with enough digits to tell them apart."""
    if any(map(symbols_of, lengths)):
        return [typed(length) for length in lengths]
    for digits in range(_USUAL_DIGITS, _MOST_DIGITS + 1):
        texts = [f"{approximate(length):.{digits}g}" for length in lengths]
        if len(set(texts)) == len(texts):
            break
    return texts


def unequal_distances(chord: Chord, of_start: Number, of_end: Number) -> Message:
    first, last = _shown(of_start, of_end)
    return Message(
        "{start} is {first} from the centre and {end} is {last} from it, so no arc about it joins them. "
        'Correct the coordinates (exactly, as in "R*cos(40°)"), or give the radius or the rise instead.',
        first=first,
        last=last,
        start=chord.start.name,
        end=chord.end.name,
    )


def other_radius(chord: Chord, distance: Number) -> Message:
    (shown,) = _shown(distance)
    return Message(
        "The radius disagrees with the centre, which lies {distance} from {start} and {end}. Leave one of them out.",
        distance=shown,
        start=chord.start.name,
        end=chord.end.name,
    )


def too_short(chord: Chord, radius: Number) -> Message:
    shown_radius, half = _shown(radius, chord.straight().length / 2)
    return Message(
        "A radius of {radius} is too short for an arc from {start} to {end}. "
        "Make it at least half their distance, {half}.",
        radius=shown_radius,
        half=half,
        start=chord.start.name,
        end=chord.end.name,
    )


def two_half_circles(chord: Chord) -> Message:
    return Message(
        "{start} and {end} lie on a diameter, so two half circles join them. "
        'Add turn = "cw" or "ccw": the way round from {start}.',
        start=chord.start.name,
        end=chord.end.name,
    )


def two_arcs(chord: Chord) -> Message:
    return Message(
        'Two arcs of that radius join {start} and {end}. Add turn = "cw" or "ccw": the way round from {start}.',
        start=chord.start.name,
        end=chord.end.name,
    )


def rise_against_turn(chord: Chord) -> Message:
    return Message(
        "The rise and the turn disagree: a positive rise lies to the left of the way from {start} to "
        "{end}, and turns clockwise. Leave turn out, or change the sign of the rise.",
        start=chord.start.name,
        end=chord.end.name,
    )
