"""The figures of the composition: one piece deforming, and the rigid motions that restore congruence."""

from collections.abc import Mapping, Sequence

from compose.engine.composition.waypoints import Waypoint
from compose.engine.question.record import TracedQuestion
from compose.model.forces import Force
from compose.printing.formula import Formula, Sym, relation
from compose.render.cantilever_names import ends_of
from compose.render.figures import symbols
from compose.render.figures.elastic_lines import cantilever_shape, composed_shape
from compose.render.figures.geometry import Geometry
from compose.render.figures.motion import (
    Deformed,
    RigidMotion,
    Sample,
    Stroke,
    displacement_at,
    magnification,
    true_shape,
)
from compose.render.figures.parts.cantilever_loads import draw_cantilever_loads
from compose.render.figures.parts.frame import SLIM_WIDTH, draw_frame, draw_names, draw_segments
from compose.render.figures.parts.loads import draw_action
from compose.render.figures.parts.movements import BENT, DASHED, draw_deformed, draw_displacement
from compose.render.figures.scene import INK, REACTION, Pen, Scene, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DOWN, RIGHT, UP
from compose.render.voice import Voice
from compose.trace.steps import Bend, Cantilever, Carry, Condition, Congruence, Lever

_SHIFT_WAYS = {"ux": RIGHT, "uy": UP}
_ROTATION_SWEEP = 1.3  # radians: shorter than a couple's arrow

# More labels than these would hide the drawing.
_MOST_CARRIES = 2
_MOST_CONDITIONS = 8

_CONGRUENCE_ZOOM = 1.6  # the composed shape strays far, which leaves the true one small


def phase_figure(voice: Voice, geometry: Geometry, question: TracedQuestion, step: Bend) -> Scene:
    """One cantilever deforms under its loads, and what lies beyond its tip follows rigidly."""
    assert question.composer
    cantilever = step.cantilever
    piece = geometry.line_between(*ends_of(cantilever))
    clamp, tip = piece[0], piece[-1]
    bent = cantilever_shape(geometry, cantilever)
    of_tip = RigidMotion(tip, shift=bent[-1].moved, turn=geometry.number(cantilever.movement.rz))
    beyond = _pieces_beyond(cantilever, question.composer.waypoints)
    following = [of_tip.added_to(_at_rest(geometry, other), geometry.scale) for other in beyond]
    shape = [bent, *following]
    factor = magnification(shape)

    sheet = Sheet(voice, geometry)
    draw_segments(sheet, faint=True)
    sheet.line(piece, Pen(INK, SLIM_WIDTH), segment=geometry.index[cantilever.segment])
    symbols.clamp(sheet, clamp, -unit(piece[1] - clamp))
    draw_deformed(sheet, following, factor, DASHED)
    draw_deformed(sheet, [bent], factor, BENT)
    draw_names(sheet)
    _name_inner_ends(sheet, cantilever)
    for carry in _carries_to_show(voice, question, step):
        _draw_carry(sheet, carry, shape, factor)
    draw_cantilever_loads(sheet, cantilever, tip, outward=unit(tip - piece[-2]))
    sheet.scene.legend.clear()  # the step's own text gives each value under the same letter
    return sheet.finish()


def _pieces_beyond(cantilever: Cantilever, waypoints: Sequence[Waypoint]) -> list[Cantilever]:
    """Each waypoint is listed after its parent, so one pass finds all that hang from the tip."""
    hanging = {waypoint for waypoint in waypoints if waypoint.cantilever is cantilever}
    pieces = []
    for waypoint in waypoints:
        if waypoint.parent in hanging:
            hanging.add(waypoint)
            if waypoint.cantilever:
                pieces.append(waypoint.cantilever)
    return pieces


def _at_rest(geometry: Geometry, cantilever: Cantilever) -> Stroke:
    return [Sample(point, 0j) for point in geometry.line_between(*ends_of(cantilever))]


def _name_inner_ends(sheet: Sheet, cantilever: Cantilever) -> None:
    for end in ends_of(cantilever):
        if not end.node:
            sheet.label(sheet.geometry.at(end), DOWN, [sheet.voice.point(end)])


def _carries_to_show(voice: Voice, question: TracedQuestion, step: Bend) -> list[Carry]:
    """The asked displacements that this piece causes. If it causes none of them, those that congruence will need."""
    asked = {(result.quantity, voice.place(result.where)) for result in question.results}
    moving = [carry for carry in step.carried if carry.value]
    wanted = [carry for carry in moving if (carry.quantity, voice.place(carry.to)) in asked]
    if wanted:
        return wanted[:_MOST_CARRIES]
    return moving[:_MOST_CARRIES]


def _draw_carry(sheet: Sheet, carry: Carry, shape: Deformed, factor: float) -> None:
    at = sheet.geometry.at(carry.to)
    value = sheet.geometry.number(carry.value)
    text = _carry_text(sheet, carry)
    if carry.quantity in _SHIFT_WAYS:
        draw_displacement(sheet, at, factor * value * _SHIFT_WAYS[carry.quantity], text)
    else:
        moved_to = at + factor * displacement_at(shape, at)
        symbols.couple(sheet, moved_to, value > 0, [text], INK, sweep=_ROTATION_SWEEP)


def _carry_text(sheet: Sheet, carry: Carry) -> Formula:
    """Its name, with its value if that is short enough."""
    name = Sym(carry.quantity, of=sheet.voice.place(carry.to))
    value = sheet.voice.number(carry.value)
    if sheet.shortened(value, name) == value:
        return relation(name, "=", value)
    return name


def congruence_figure(
    voice: Voice, geometry: Geometry, question: TracedQuestion, step: Congruence, names: Mapping[int, Sym]
) -> Scene:
    """The composed shape with its openings, and the true one. `names` are those of the rigid motions, by number."""
    assert question.composer
    composed = composed_shape(geometry, question.composer.waypoints)
    congruent = true_shape(geometry, question.solution)
    factor = _CONGRUENCE_ZOOM * magnification([*composed, *congruent])
    conditions = step.conditions[:_MOST_CONDITIONS]

    sheet = Sheet(voice, geometry)
    draw_frame(sheet, faint=True)
    draw_deformed(sheet, composed, factor, DASHED)
    draw_deformed(sheet, congruent, factor, BENT)
    draw_names(sheet)
    for condition in conditions:
        _draw_openings(sheet, condition, factor)
    _draw_rigid_motions(sheet, conditions, names)
    return sheet.finish()


def _draw_openings(sheet: Sheet, condition: Condition, factor: float) -> None:
    for opening in condition.openings:
        if opening.quantity in _SHIFT_WAYS:
            reach = factor * sheet.geometry.number(opening.value) * _SHIFT_WAYS[opening.quantity]
            name = Sym(opening.quantity, of=sheet.voice.place(opening.at))
            draw_displacement(sheet, sheet.geometry.at(opening.at), reach, name)


def _draw_rigid_motions(sheet: Sheet, conditions: Sequence[Condition], names: Mapping[int, Sym]) -> None:
    """Each once, however many conditions it enters. A shift has the arrow of a force, and a turn that of a couple."""
    levers: dict[int, Lever] = {}
    for condition in conditions:
        for lever in condition.levers:
            levers[lever.motion.number] = lever
    for number, lever in levers.items():
        amount = sheet.geometry.number(lever.amount)
        if amount:
            movement = lever.motion.direction
            arrow = Force(movement.x, movement.y, couple=movement.turn)
            draw_action(sheet, lever.motion.at, arrow, amount, text=names[number], colour=REACTION)
