"""The report of `influence`."""

from compose.model.segments import Place
from compose.printing.formula import Sym
from compose.render.document import Block, Document, Equation, Section
from compose.render.figures.diagrams import influence_figure
from compose.render.figures.geometry import Geometry
from compose.render.narration.diagrams import with_legend
from compose.render.narration.phrases import piece_title
from compose.render.narration.problem import report
from compose.render.voice import Voice
from compose.studies.influence import Influence, InfluencePiece

_MAX_PIECES = 24  # the pieces are the answer itself, so more are shown than of other lists


def influence_report(voice: Voice, place: Place, found: Influence) -> Document:
    name = Sym(found.quantity, of=found.place)
    shown, more = voice.capped(found.pieces, _MAX_PIECES)
    ordinates = [_ordinate(voice, name, piece) for piece in shown]
    blocks: list[Block] = [voice.paragraph("influence.lead")]
    if voice.style.illustrated:
        scene = influence_figure(voice, Geometry(voice.model, voice.order), found, place)
        blocks += with_legend(scene, voice.say("figure.influence", name=name))
    section = Section(voice.say("influence.title"), [*blocks, *ordinates, *more])
    return report(voice, voice.say(f"influence.{found.moving}", name=name), [section])


def _ordinate(voice: Voice, name: Sym, piece: InfluencePiece) -> Equation:
    lead = [*piece_title(voice, piece.segment, piece.start.number, piece.end.number), ":"]
    return Equation([name, voice.number(piece.ordinate.number)], lead)
