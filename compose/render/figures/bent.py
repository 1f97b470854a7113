"""Deformed structures: the deflected shape, and the shape that is turned back onto its supports."""

from collections.abc import Mapping, Sequence

from compose.engine.composition.composer import Composer
from compose.engine.solution import Solution
from compose.model.forces import Force
from compose.model.loads import PointLoad
from compose.model.segments import Node, Where
from compose.printing.formula import Sym
from compose.render.figures.deformation import Deformation
from compose.render.figures.geometry import Geometry
from compose.render.figures.marks import Arrow, Gauge
from compose.render.figures.parts.arrows import draw_arrows
from compose.render.figures.parts.frame import draw_names, draw_segments
from compose.render.figures.parts.gauges import draw_gauges, drawn_shift, measures
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.movements import ASTRAY, BENT, TRAIL
from compose.render.figures.parts.supports import draw_supports
from compose.render.figures.scene import MOVED, REACTION, Pen, Scene
from compose.render.figures.shapes import (
    Laws,
    composed_deformation,
    magnification,
    true_deformation,
)
from compose.render.figures.sheet import Sheet
from compose.render.voice import Voice
from compose.trace.steps import Motion

_BAR = Pen(MOVED, 1.0)

_READABLE = 11.0  # a gauged shift should be drawn this long
_READABLE_TURN = 0.3  # and a gauged angle this wide
_MOST_ZOOM = 1.8  # that is given for their sake
_UNSEEN = 0.01  # of what is readable: no zoom would show a smaller one
_TWO_SHAPES = 24.0  # the largest shift as drawn, where the composed shape strays far from the true one


def deflected_figure(
    voice: Voice, geometry: Geometry, solution: Solution, laws: Laws, gauges: Sequence[Gauge], arrows: Sequence[Arrow]
) -> Scene:
    shape = true_deformation(geometry, solution, laws)
    sheet = Sheet(voice, geometry)
    sheet.settled = solution.loading.settled
    draw_segments(sheet, faint=True)
    sheet.geometry = _zoomed(geometry.deformed(shape, magnification(geometry, [shape])), gauges)
    _draw_supported(sheet)
    draw_gauges(sheet, gauges)
    draw_arrows(sheet, arrows, REACTION)
    draw_names(sheet, also=[load.where for gauge in gauges for load in gauge.unit if isinstance(load.where, Node)])
    return sheet.finish()


def _zoomed(geometry: Geometry, gauges: Sequence[Gauge]) -> Geometry:
    """Magnified further, if a movement that the text speaks of would hardly show."""
    shares = [_share_of_readable(geometry, *pair) for gauge in gauges for pair in measures(geometry, gauge)]
    smallest = min((share for share in shares if share > _UNSEEN), default=1.0)
    if smallest >= 1:
        return geometry
    return geometry.deformed(geometry.shape, geometry.factor * min(_MOST_ZOOM, 1 / smallest))


def _share_of_readable(geometry: Geometry, load: PointLoad, other: Where | None) -> float:
    if not load.force.couple:
        return abs(drawn_shift(geometry, load, other)) / _READABLE
    turn = geometry.moved(load.where).turn - (geometry.moved(other).turn if other else 0)
    return abs(turn) / _READABLE_TURN


def _draw_supported(sheet: Sheet) -> None:
    """The deformed segments, with their supports and joints where they have moved to."""
    geometry = sheet.geometry
    for segment in geometry.shape.lines:
        pen = _BAR if segment.bar or not geometry.detailed else BENT
        with sheet.showing(segment):
            sheet.line(geometry.bent_line(segment), pen, segment=geometry.index[segment])
    draw_supports(sheet)
    draw_joints(sheet)


def turned_back_figure(
    voice: Voice,
    geometry: Geometry,
    composer: Composer,
    final: Deformation,
    names: Mapping[int, Sym],
    gauges: Sequence[Gauge],
) -> Scene:
    composed = composed_deformation(geometry, composer, turned_back=False)
    factor = magnification(geometry, [composed, final], _TWO_SHAPES)
    sheet = Sheet(voice, geometry)
    sheet.settled = composer.state.loading.settled
    draw_segments(sheet, faint=True)
    astray, sheet.geometry = geometry.deformed(composed, factor), geometry.deformed(final, factor)
    for segment in composed.lines:
        sheet.line(astray.bent_line(segment), ASTRAY)
    for node in composed.nodes if geometry.detailed else ():
        way = astray.at(node) - sheet.geometry.at(node)
        is_square = min(abs(way.real), abs(way.imag)) < 1  # A slanting one would pass for a kink in the shape.
        if composer.model.restraints_at(node) and abs(way) > 1 and is_square:
            sheet.line([astray.at(node), sheet.geometry.at(node)], TRAIL)
    _draw_supported(sheet)
    draw_gauges(sheet, gauges)
    motions = {motion.number: motion for waypoint in composer.waypoints for motion in waypoint.motions}
    draw_arrows(sheet, [_arrow_of(voice, motions[number], name) for number, name in names.items()], REACTION)
    draw_names(sheet)
    return sheet.finish()


def _arrow_of(voice: Voice, motion: Motion, name: Sym) -> Arrow:
    """In the positive sense of its letter."""
    x, y, turn = motion.direction
    sense = voice.sense("rz") if turn else voice.sense("ux" if x else "uy")
    direction = Force(x, y, turn)
    return Arrow(motion.at, direction if sense > 0 else direction.reversed(), name)
