"""The figures of the force method."""

from collections import Counter
from collections.abc import Sequence

from compose.engine.solution import Solution
from compose.model.segments import Spot
from compose.printing.formula import Sym
from compose.render.figures import motion, symbols
from compose.render.figures.deflected import BENT, _draw, _mark
from compose.render.figures.geometry import Geometry
from compose.render.figures.motion import magnification, true_shape
from compose.render.figures.scene import REACTION, Pen, Scene
from compose.render.figures.sheet import Sheet
from compose.render.figures.structure import draw_action, draw_loads
from compose.render.voice import Voice
from compose.trace import steps


def _primary_sheet(
    voice: Voice, geometry: Geometry, solution: Solution, faint: bool
) -> tuple[Sheet, list[steps.ForceName]]:
    sheet, equilibrium, columns = Sheet(voice, geometry), solution.equations, solution.primary.redundants
    forces = [equilibrium.name_of(column) for column in columns]
    spots = [(force.at, "NVM".index(force.quantity)) for force in forces if isinstance(force.at, Spot)]
    cuts = {(spot.segment, spot.node, i) for spot, i in spots if spot.node and not spot.segment.bar}
    sheet.frame(faint, {r for column in columns if (r := equilibrium.restraint_of(column))}, cuts)
    for spot, i in spots if geometry.detailed else ():
        at, axis = _cut_point(geometry, spot), geometry.axis(spot.segment)
        if spot.segment.bar:
            symbols.cut(sheet, at, axis)
        elif i == 2 and not spot.node:
            symbols.hinge(sheet, at)
        elif not spot.node:
            (symbols.shear_release if i else symbols.axial_release)(sheet, at, axis)
    return sheet, forces


def _cut_point(geometry: Geometry, spot: Spot) -> complex:
    """A bar is shown cut away from its joints, where the drawing is crowded."""
    segment = spot.segment
    return geometry.along(segment, 0.27 * geometry.number(segment.length)) if segment.bar else geometry.at(spot)


def primary_figure(voice: Voice, geometry: Geometry, solution: Solution) -> Scene:
    sheet, forces = _primary_sheet(voice, geometry, solution, False)
    sheet.names()
    draw_loads(sheet, solution.loading)
    on_spot = Counter(force.at for force in forces)
    for force, column in zip(forces, solution.primary.redundants) if geometry.detailed else ():
        if restraint := solution.equations.restraint_of(column):
            draw_action(sheet, restraint.node, restraint.direction, 1, voice.force(force), REACTION)
        elif isinstance(force.at, Spot):
            _draw_pair(sheet, force, force.at, apart=force.quantity != "M" or on_spot[force.at] > 1)
    return sheet.finish()


def _draw_pair(sheet: Sheet, force: steps.ForceName, spot: Spot, apart: bool) -> None:
    """An internal force acts on both faces of its cut, which are drawn `apart` to make room for it."""
    geometry, pen = sheet.geometry, Pen(REACTION, 1.1)
    axis, middle = geometry.axis(spot.segment), _cut_point(geometry, spot)
    half = min(26.0, 0.16 * geometry.number(spot.segment.length) * geometry.scale) if apart else 0.0
    if apart and spot.node and not spot.segment.bar:
        middle += axis * (half + 3) * (-1 if spot.s else 1)
    if apart and middle not in sheet.opened:
        sheet.opened.add(middle)
        symbols.cut(sheet, middle, axis, half)
    for face in (-1, 1):
        at, text = middle + face * half * axis, [sheet.voice.force(force)] if face < 0 else []
        if force.quantity == "M":
            symbols.couple(sheet, at, face < 0, text, REACTION, face * axis, 1.9)
            continue
        start, end = (
            (-2 * face, -0.85 * half * face) if force.quantity == "N" else (face * (-5 - 13j), face * (-5 + 13j))
        )
        sheet.arrow([at + axis * start, at + axis * end], pen)
        if text:
            sheet.label(at + axis * end, axis * (1j if force.quantity == "N" else -1j), text, REACTION)


def gap_figure(voice: Voice, geometry: Geometry, solution: Solution, gaps: Sequence[tuple[int, Sym]]) -> Scene:
    sheet, forces = _primary_sheet(voice, geometry, solution, True)
    released = solution.primary_under(solution.loading, solution.order)
    shape = true_shape(geometry, released)
    factor = magnification(shape)
    _draw(sheet, shape, factor, BENT)
    sheet.names()
    for number, name in gaps:
        where = forces[number - 1].at
        restraint = solution.equations.restraint_of(solution.primary.redundants[number - 1])
        at = geometry.at(where)
        moved = factor * motion.displacement_at(shape, at)
        if restraint and restraint.component != "m":
            _mark(sheet, at, motion.component(moved, geometry.vector(*restraint.direction[:2])), name)
        else:
            sheet.label(at + moved, 1j, [name])
    return sheet.finish()
