"""What a student needs to know of each curved or tapered piece, before its laws can be written and integrated."""

from collections.abc import Sequence

from compose.algebra.calculus import at, varies
from compose.algebra.number import Number
from compose.engine.pieces import rod
from compose.hand.curve_laws import CurveLaw, Resultant
from compose.model.loads import SpanLoad
from compose.model.segments import Segment
from compose.model.tapers import follows_secant_law
from compose.model.units import FLEXURAL, FORCE, LENGTH
from compose.printing.formula import (
    NOUGHT,
    UNIT,
    Call,
    Formula,
    Held,
    Integral,
    Neg,
    Sym,
    add,
    negate,
    relation,
    times_factor,
)
from compose.printing.text import PLAIN
from compose.render.document import Equation, Text
from compose.render.handout.page import listed
from compose.render.handout.sizes import sign_of
from compose.render.handout.work_names import WorkText
from compose.render.handout.work_variables import ABSCISSA, TrackText
from compose.render.running import differential
from compose.studies.laws import STRAINS


def shape_sentences(text: WorkText, piece: Segment) -> list[Text]:
    """Its variable, its lever arms, its element of length, and its stiffness if that varies."""
    written, sentences = text.shaped[piece], []
    if written.track.is_arc:
        sentences += _arc(text, written)
    elif written.track.is_parabola:
        sentences += _parabola(text, written)
    return sentences + _taper(text, written)


def _is_resolved(text: WorkText, piece: Segment) -> bool:
    return bool({"N", "V"}.intersection(text.systems.working[piece]))


def _arc(text: WorkText, written: TrackText) -> list[Text]:
    voice, track, course = text.voice, written.track, written.track.course
    origin, angle = voice.point(track.origin), written.variable
    element = relation(differential(ABSCISSA), "=", voice.number(course.step) * differential(angle))
    radius = voice.measured(course.step, LENGTH)
    sentences: list[Text] = [
        voice.say("work.arc", piece=track.segment.name, radius=radius, angle=angle, origin=origin, ds=element)
    ]
    if "M" in text.systems.working[track.segment]:
        run, rise = (_offset(written, axis, part) for axis, part in zip("xy", track.position))
        sentences.append(voice.say("work.arc_arms", angle=angle, run=run, rise=rise, origin=origin))
    if _is_resolved(text, track.segment):
        cos, sin = (written.of_exact(track.way * part) for part in course.axes)
        sentences.append(voice.say("work.arc_tangent", angle=angle, cos=cos, sin=sin))
        sentences += text.page.once("work.resolved", N=voice.symbol("N"), V=voice.symbol("V"))
    return sentences


def _offset(written: TrackText, axis: str, offset: Number) -> Text:
    """To the side on which the middle of the arc lies."""
    sign = sign_of(written.voice, at(offset, written.track.course.extent / 2)) or 1
    side = "plus" if sign > 0 else "minus"
    return written.voice.say(f"work_offset.{axis}_{side}", size=written.of_exact(sign * offset))


def _parabola(text: WorkText, written: TrackText) -> list[Text]:
    voice, track, page = text.voice, written.track, text.page
    piece, x, y, slope = track.segment, written.variable, voice.letter("y"), written.slope
    height = relation(y, "=", written.of_exact(track.position.y))
    sentences: list[Text] = [
        voice.say("work.parabola", piece=piece.name, x=x, origin=voice.point(track.origin), height=height)
    ]
    cos, steepness = Call("cos", slope), differential(y) / differential(x)
    element = relation(differential(ABSCISSA), "=", differential(x) / cos)
    sentences += page.once("work.parabola_element", ds=element, slope=slope)
    is_loaded_by_length = any(not (load.projected or load.follows_the_axis) for load in track.loads)
    if _is_resolved(text, piece) or is_loaded_by_length or not follows_secant_law(piece):
        tan = relation(Call("tan", slope), "=", steepness, "=", written.of_exact(track.course.advance.y))
        sentences.append(voice.say("work.slope", tan=tan))
        sentences += page.once("work.cosine", secant=relation(1 / cos, "=", Call("sqrt", 1 + steepness**2)))
    if follows_secant_law(piece):
        sentences += _secant_law(text, written)
    if _is_resolved(text, piece):
        sentences += page.once("work.resolved", N=voice.symbol("N"), V=voice.symbol("V"))
    return sentences


def _secant_law(text: WorkText, written: TrackText) -> list[Text]:
    """The vertex's stiffness goes by the user's own symbol, if that is all it is."""
    voice, piece, page = text.voice, written.track.segment, text.page
    keys = _working_stiffnesses(text, piece)
    if not keys:
        return []
    is_named = all(PLAIN.write(_stiffness(written, key)) == key for key in keys)
    vertex = Sym(keys[0], "" if is_named else "0")
    over_length = differential(ABSCISSA) / written.function(keys[0])
    cancelled = relation(over_length, "=", differential(written.variable) / vertex)
    sentences = page.once("work.secant", vertex=vertex, cos=Call("cos", written.slope), cancelled=cancelled)
    if is_named or piece.tapered:
        return sentences
    values = listed(voice, [[relation(Sym(key, "0"), "=", _stiffness(written, key))] for key in keys])
    return [*sentences, voice.say("work.secant_values", piece=piece.name, values=values)]


def _working_stiffnesses(text: WorkText, piece: Segment) -> list[str]:
    return [key for _, force, key in STRAINS if force in text.systems.working[piece] and key in piece.stiffness]


def _stiffness(written: TrackText, key: str) -> Formula:
    size, shape, _ = written.stiffness(key)
    if shape == UNIT:
        return written.voice.measured(size, FLEXURAL if key == "EI" else FORCE)
    voice = written.voice
    shown = voice.times_stiffness(size) if voice.stiffness else voice.number(size)
    return shape if shown == UNIT else Held(shown) * shape  # With no dot, EI(1 + s/L) would read as a function.


def _taper(text: WorkText, written: TrackText) -> list[Text]:
    voice, piece = text.voice, written.track.segment
    keys = [key for key in _working_stiffnesses(text, piece) if varies(piece.stiffness[key])]
    if not keys:
        return []
    mark = "0" if follows_secant_law(piece) else ""
    sizes = piece.section.sizes if piece.section and "parts" not in piece.section.sizes else {}
    laws = [relation(written.function(name), "=", written.along(size)) for name, size in sizes.items() if varies(size)]
    laws += [relation(written.function(key, mark), "=", _stiffness(written, key)) for key in keys]
    stated, origin = listed(voice, [[law] for law in laws]), voice.point(written.track.origin)
    sentences: list[Text] = [voice.say("work.taper", laws=stated, piece=piece.name, s=written.variable, origin=origin)]
    if voice.stiffness:
        sentences += text.page.once("work.reference", stiffness=voice.stiffness_stated())
    return sentences + text.page.once("work.inside")


def resultant_rows(text: WorkText, piece: Segment) -> list[Equation]:
    """The integrals that define the letters which stand for a load with no plain resultant. Often there are none."""
    laws = text.systems.forces[text.systems.loaded].laws[piece]
    used = [laws[force] for force in text.systems.used(text.systems.loaded, piece)]
    found = [one for law in used if isinstance(law, CurveLaw) for one in law.resultants]
    if not found:
        return []
    written, loads = text.shaped[piece], found[0].loads
    course, rows, slopes = written.track.course, [], []
    for axis, arm in (("x", -course.advance.y), ("y", course.advance.x)):
        spread = _spread(written, loads, axis)
        if spread != NOUGHT:
            name = written.resultant(Resultant(loads, axis))
            rows.append(Equation([name, _up_to_section(written, spread)]))
            slopes.append(times_factor(written.of_exact(written.track.way * course.step * arm), name))
    if any(one.component == "couple" for one in found):
        couple = _spread(written, loads, "couple")
        slope = add(*slopes, negate(couple) if written.track.way > 0 else couple)
        rows.append(Equation([written.resultant(Resultant(loads, "couple")), _up_to_section(written, slope)]))
    rows[0].lead = text.voice.say("work.on", piece=piece.name)
    return rows


def _spread(written: TrackText, loads: Sequence[SpanLoad], component: str) -> Formula:
    """For each unit of the variable. On a parabola, a load that is given per true length is over cos α."""
    course, terms = written.track.course, []
    for load in loads:
        spread = course.step * getattr(rod.spread_force(course, load), component)
        if spread and written.track.is_parabola and not (load.projected or load.follows_the_axis):
            size, cos = written.of_exact(spread / course.stretch), Call("cos", written.slope)
            terms.append(Neg(size.inner / cos) if isinstance(size, Neg) else size / cos)
        elif spread:
            terms.append(written.of_exact(spread))
    return add(*terms)


def _up_to_section(written: TrackText, integrand: Formula) -> Formula:
    return Integral(integrand, written.variable, NOUGHT, written.variable)
