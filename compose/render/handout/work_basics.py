"""The few plain integrals that the work on a curved or tapered piece comes down to, once it is multiplied out."""

from collections.abc import Iterator, Sequence
from itertools import product

from compose.algebra.calculus import S, is_polynomial, varies
from compose.algebra.exact import ONE
from compose.algebra.integration.waves import is_wave
from compose.hand.curve_laws import COS, SIN, CurveLaw, Part, PieceLaw
from compose.hand.work import PieceShare, Share
from compose.model.tapers import is_thin_at
from compose.printing.formula import Call, Formula, Integral, Ratio, multiply, relation
from compose.printing.text import PLAIN
from compose.render.document import Block, Equation, Working
from compose.render.handout.page import listed, prose
from compose.render.handout.work_names import WorkText
from compose.render.handout.work_variables import TrackText
from compose.studies.profile import Profile

_MOST_LISTED = 12  # a longer list would bury the calculation that it serves
_LONGEST_IN_A_SENTENCE = 12  # characters of a value


def is_by_quadrature(text: WorkText, share: Share) -> bool:
    """On the numeric path, unless it holds only powers, sines and cosines, which anyone integrates at sight."""
    if not (isinstance(share, PieceShare) and share.track and text.model.numeric):
        return False
    parts = [*_parts(share.unit), *_parts(share.real)]
    is_plain = all(is_wave(part.function) and not (part.letter or part.resultant) for part in parts)
    return not is_plain or varies(share.stiffness or ONE) or text.shaped[share.segment].is_per_run(share.key)


def basic_integrals(text: WorkText, shares: Sequence[Share]) -> list[Block]:
    """Each is given once in a handout."""
    voice = text.voice
    shaped = [share for share in shares if isinstance(share, PieceShare) and share.track]
    if not all(_goes_term_by_term(text, share) for share in shaped):
        return []
    rows: dict[Formula, tuple[TrackText, str | None, tuple[Part, Part]]] = {}
    lines: set[Formula] = set()
    for share in shaped:
        written = text.shaped[share.segment]
        for integral, parts in _integrals(written, share):
            if integral not in text.listed_integrals:
                rows[integral] = written, share.key, parts
                line = written.stiffness(share.key).line if share.key else None
                if line and share.segment.is_straight:
                    lines.add(line)
    if not 0 < len(rows) <= _MOST_LISTED:
        return []
    text.listed_integrals.update(rows)
    in_order = sorted(rows, key=lambda integral: (len(PLAIN.write(integral)), PLAIN.write(integral)))
    equations = [Equation([integral, _value(*rows[integral])]) for integral in in_order]
    sentences = [voice.say("work.basic_one" if len(rows) == 1 else "work.basic_many")]
    if len(lines) == 1:
        sentences.insert(0, voice.say("work.substituted", t=relation(voice.letter("t"), "=", *lines)))
    if all(map(_fits_a_sentence, equations)):
        stated = listed(voice, [[equation.inline()] for equation in equations])
        return prose([*sentences, [*stated, "."]], introduces=False)
    return [*prose(sentences), Working(equations)]


def _fits_a_sentence(equation: Equation) -> bool:
    integral, value = equation.sides
    is_low = isinstance(integral, Integral) and not isinstance(integral.integrand, Ratio)
    return is_low and len(PLAIN.write(value)) <= _LONGEST_IN_A_SENTENCE


def _goes_term_by_term(text: WorkText, share: PieceShare) -> bool:
    """Not where it is left to quadrature, nor where the terms diverge at a thin end and only their sum does not."""
    assert share.track
    far_end = share.segment.end_at(share.segment.other(share.track.origin))
    if is_by_quadrature(text, share) or is_thin_at(text.model, share.segment, far_end.s):
        return False
    return not any(part.resultant for part in _parts(share.real))


def _parts(law: PieceLaw) -> list[Part]:
    if isinstance(law, Profile):
        s = law.model.ring.symbol(S)
        powers = [Part(s**power) for power, coefficient in enumerate(law.coefficients) if coefficient]
        return powers + list(CurveLaw.of(law.model, law.curve).terms)
    return list(law.terms)


def _integrals(written: TrackText, share: PieceShare) -> Iterator[tuple[Formula, tuple[Part, Part]]]:
    """Those that come down to bare powers need no listing."""
    course, is_per_run = written.track.course, written.is_per_run(share.key)
    stiffness = course.function(share.stiffness or ONE)
    unit, real = share.unit, share.real
    if isinstance(unit, Profile) and isinstance(real, Profile) and is_polynomial((unit * real).expression / stiffness):
        return
    for first, second in product(_parts(share.unit), _parts(share.real)):
        function, letters = first.function * second.function, [first.letter, second.letter]
        cancels = is_per_run and COS in letters
        if cancels:
            letters.remove(COS)
        is_over_cosine = is_per_run and not cancels
        if is_polynomial(function / stiffness) and not (is_over_cosine or any(letters)):
            continue
        slopes = [(Call(name, written.slope), letters.count(name)) for name in (COS, SIN) if name in letters]
        integrand = multiply(written.expression(function), *(f**count if count > 1 else f for f, count in slopes))
        yield written.over_piece(written.weighted(integrand, share.key, is_over_cosine)), (first, second)


def _value(written: TrackText, key: str | None, parts: tuple[Part, Part]) -> Formula:
    model, track = written.model, written.track
    value = track.integral([CurveLaw(model, {part: model.one}) for part in parts], key)
    size = written.stiffness(key).size if key else model.one
    return written.voice.number(value * size / model.numbers.working(track.course.step))
