"""Why the equations of the elastic line are what they are."""

from collections.abc import Iterator

from compose.algebra.calculus import varies
from compose.printing.formula import Sym, add, negate, relation
from compose.render.document import Span, Text
from compose.render.handout.sizes import sign_of
from compose.render.narration.elastic_line import ElasticLineText
from compose.render.narration.law_text import primed, signed


def reasons(text: ElasticLineText) -> Iterator[Text]:
    """For each kind of line that this structure has."""
    voice, pieces = text.voice, text.pieces
    V, M, N = (voice.symbol(name) for name in "VMN")
    stiffnesses = [piece.segment.stiffness for piece in pieces]
    if len(pieces) > 1:
        yield voice.say("line.pieces", count=len(pieces))
    yield voice.say("line.prime", s=Sym("s"))
    yield voice.say("line.from_statics", M=M) if text.line.statics else _slice(text)
    if any("EI" in stiffness for stiffness in stiffnesses) or any(piece.loads["curvature"] for piece in pieces):
        yield from _curvature(text)
    has_shear = any("GAs" in stiffness for stiffness in stiffnesses)
    yield voice.say("line.shear" if has_shear else "line.slope", turn=voice.symbol("rz"), V=V)
    if "N" in text.line.names:
        yield voice.say("line.axial", N=N)
    if "u" in text.line.names:
        if any("EA" in stiffness for stiffness in stiffnesses):
            yield voice.say("line.stretches", law=N / Sym("EA"))
        if any(piece.loads["strain"] for piece in pieces):
            yield voice.say("line.imposed_strain", letter=text.imposed_letter("strain"))
        if any("EA" not in piece.segment.stiffness and not piece.loads["strain"] for piece in pieces):
            yield voice.say("line.slides")
    yield voice.say("line.integrate")
    if any(varies(law) for stiffness in stiffnesses for law in stiffness.values()):
        yield voice.say("line.tapered", s=Sym("s"))


def _slice(text: ElasticLineText) -> Text:
    """The two equations of its equilibrium."""
    voice = text.voice
    V, M = voice.symbol("V"), voice.symbol("M")
    load, couple = voice.letter("w" if voice.is_users("p") else "p"), voice.letter("c")
    axes = [piece.segment.end_at(piece.segment.start).axes for piece in text.pieces]
    runs_rightward = all(one.is_level and sign_of(voice, one.cos) == 1 for one in axes)
    values: dict[str, Span | Text] = {
        "shear": relation(primed(V), "=", negate(load)),
        "load": load,
        "way": voice.say("line.downward") if runs_rightward else voice.say("line.to_stretched", M=M),
    }
    if any(piece.loads["couple"] for piece in text.pieces):
        moment = relation(primed(M), "=", add(V, negate(couple)))
        return voice.say("line.slice_couples", moment=moment, couple=couple, **values)
    return voice.say("line.slice", moment=relation(primed(M), "=", V), **values)


def _curvature(text: ElasticLineText) -> Iterator[Text]:
    """What it is, and with which sign it is the second derivative of the deflection."""
    voice, M = text.voice, text.voice.symbol("M")
    if any(piece.loads["curvature"] for piece in text.pieces):
        letter = text.imposed_letter("curvature")
        yield voice.say("line.curvature_imposed", law=add(M / Sym("EI"), letter), letter=letter, M=M)
    else:
        yield voice.say("line.curvature", law=M / Sym("EI"))
    if any("GAs" in piece.segment.stiffness for piece in text.pieces):
        return
    (symbol, sign), *others = {text.laws.shown(piece.segment, "v") for piece in text.pieces}
    if others:
        yield voice.say("line.second_either", M=M)
    else:
        key = "line.second_plus" if sign > 0 else "line.second_minus"
        yield voice.say(key, second=signed(sign, primed(symbol, 2)), v=symbol, M=M)
