"""One cantilever bending from its clamp, with what follows its tip. What lies behind the clamp is left out."""

from collections.abc import Mapping, Sequence

from compose.engine.composition.composer import Composer
from compose.engine.composition.waypoints import Waypoint
from compose.model.loads import SpanLoad
from compose.model.segments import Node, Where
from compose.printing.formula import Formula
from compose.render.cantilever_names import ends_of
from compose.render.figures import symbols
from compose.render.figures.depths import Depths
from compose.render.figures.geometry import Geometry
from compose.render.figures.marks import Arrow
from compose.render.figures.parts.arrows import draw_arrows
from compose.render.figures.parts.bands import BENT_BAND, band_of, draw_bands
from compose.render.figures.parts.frame import SLIM_WIDTH, draw_name
from compose.render.figures.parts.movements import BENT, TRAIL
from compose.render.figures.parts.notes import draw_dot
from compose.render.figures.parts.running import draw_running
from compose.render.figures.parts.spread_loads import draw_spread_loads
from compose.render.figures.scene import FAINT, LOAD, MOVED, Pen, Scene
from compose.render.figures.shapes import (
    loads_on_piece,
    magnification,
    piece_deformation,
)
from compose.render.figures.sheet import Sheet
from compose.render.voice import Voice
from compose.trace.steps import Cantilever

_AT_REST = Pen(FAINT, SLIM_WIDTH)
_FOLLOWING = Pen(MOVED, SLIM_WIDTH)
_DEEPEST = 7.0
_MOST_NAMED = 4  # of more pieces that follow, only the watched points are named


def piece_figure(
    voice: Voice,
    geometry: Geometry,
    composer: Composer,
    cantilever: Cantilever,
    beyond: Mapping[Waypoint, Cantilever | None],
    arrows: Sequence[Arrow],
    watched: Sequence[Where],
    running: Formula | None,
) -> Scene:
    clamp, tip = ends_of(cantilever)
    following = [ends_of(piece) for piece in beyond.values() if piece]
    loads = loads_on_piece(composer, geometry, cantilever)
    shape = piece_deformation(geometry, composer, cantilever, beyond, bends=_is_bent_by(cantilever, arrows, loads))
    sheet = Sheet(voice, geometry)
    bent = sheet.geometry = geometry.deformed(shape, magnification(geometry, [shape]))
    samples = bent.samples(clamp.s, tip.s, on=clamp.segment)
    sheet.depths = Depths([clamp.segment], geometry.values, _DEEPEST)
    for first, last in [(clamp, tip), *following]:
        sheet.line(geometry.line_between(first, last), _AT_REST, solid=False)
    for first, last in following:
        sheet.line(bent.line_between(first, last), _FOLLOWING)
    watched = [where for where in watched if composer.waypoint_at(where) in beyond] if beyond else []
    if sheet.depths:
        draw_bands(sheet, [band_of(bent, sheet.depths, clamp.segment, samples)], BENT_BAND)
    with sheet.showing(cantilever):
        pen = TRAIL if sheet.depths else BENT
        sheet.line([bent.along(clamp.segment, s) for s in samples], pen, segment=geometry.index[clamp.segment])
        symbols.clamp(sheet, geometry.at(clamp), -cantilever.sense * geometry.axis(clamp.segment, samples[0]))
    for where in watched:
        if bent.moved(where).shift:
            sheet.line([geometry.at(where), bent.at(where)], TRAIL)
            draw_dot(sheet, bent.at(where), MOVED)
    draw_spread_loads(sheet, loads)
    outward = cantilever.sense * geometry.axis(tip.segment, samples[-1])
    draw_arrows(sheet, [_on_tip(arrow, cantilever) for arrow in arrows], LOAD, facing=outward)
    if running:
        draw_running(sheet, geometry, cantilever, running)
    _name(sheet, [clamp, tip, *watched, *(last for _, last in following if len(following) <= _MOST_NAMED)])
    return sheet.finish()


def _is_bent_by(cantilever: Cantilever, arrows: Sequence[Arrow], loads: Sequence[SpanLoad]) -> bool:
    """A step that needs only the change of length shows no force across the piece, and so must show no bending."""
    if not arrows or not cantilever.segment.is_straight or any(load.key not in ("strain", "qt") for load in loads):
        return True
    forces = [arrow.direction for arrow in arrows]
    return any(force.couple or cantilever.axes.to_local(force.x, force.y)[1] for force in forces)


def _on_tip(arrow: Arrow, cantilever: Cantilever) -> Arrow:
    """A node that the walk reaches another way, or that is not drawn, does not move with the tip."""
    _, tip = ends_of(cantilever)
    return arrow._replace(where=tip) if arrow.where is tip.node else arrow


def _name(sheet: Sheet, places: Sequence[Where]) -> None:
    named: dict[Node, Where] = {}
    for where in places:
        node = where if isinstance(where, Node) else where.node
        if node:
            named.setdefault(node, where)
    for node, where in named.items():
        draw_name(sheet, node, sheet.geometry.at(where))
