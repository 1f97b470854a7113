"""The supports, with their springs and settlements. A support's `ground` is the direction from its node to it."""

import math
from collections.abc import Collection, Sequence

from compose.algebra.number import Number
from compose.model.joints import Spring
from compose.model.segments import Node
from compose.model.supports import Restraint, Support
from compose.printing.formula import Sym
from compose.render.figures import symbols
from compose.render.figures.geometry import MAX_DETAILED, Geometry
from compose.render.figures.scene import INK, Pen, inner, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DIAGONALS, DOWN, LEFT, QUARTER_TURN, RIGHT, UP, without_noise

_GROUNDS = (DOWN, LEFT, RIGHT, UP)  # best first
_SPRING_GROUNDS = {"x": (LEFT, RIGHT), "y": (DOWN, UP)}  # any other spring stands on a diagonal

# The cosine of about 36°. A roller's only other place is upside down, so it stays below even close to a raking member.
_CLEAR_FOR_A_ROLLER = 0.81

_PIVOT_RADIUS = 2.0
_COIL_RADIUS = 10
_LABEL_DEPTH = 18  # from the node to just behind the ground

_SETTLEMENT_PEN = Pen(INK, 0.8, dashed=True)
_SETTLEMENT_DEPTH = 32  # from the node to the arrow's middle, past the support
_SETTLEMENT_HALF_LENGTH = 10
_TILT_DEPTH = 10  # from the node to the centre of the curved arrow
_TILT_SWEEP = 2.0  # radians


def draw_supports(sheet: Sheet, released: Collection[Restraint] = (), *, annotated: bool = False) -> None:
    """Each support shows as what is left of it without the `released` restraints."""
    supports = sheet.model.supports.values()
    if len(supports) > MAX_DETAILED:
        return
    for support in supports:
        kept = [restraint for restraint in support.restraints if restraint not in released]
        _draw_support(sheet, support, kept, annotated)


def _draw_support(sheet: Sheet, support: Support, restraints: Sequence[Restraint], annotated: bool) -> None:
    node = support.node
    grounds: list[complex] = []
    ground = _draw_rigid_part(sheet, node, [restraint for restraint in restraints if restraint.is_rigid])
    if ground is not None:
        grounds.append(ground)
        if annotated and any(restraint.component == "n" for restraint in restraints):
            behind = sheet.geometry.nodes[node] + _LABEL_DEPTH * ground
            sheet.label(behind, ground, [sheet.voice.angle(support.angle)])
    for restraint in restraints:
        if isinstance(restraint.connection, Spring):
            ground = sheet.geometry.clearest(node, _SPRING_GROUNDS.get(restraint.component, DIAGONALS), grounds)
            grounds.append(ground)
            _draw_spring(sheet, restraint, restraint.connection.stiffness, ground, annotated)
        if annotated and restraint.settlement:
            _draw_settlement(sheet, restraint, grounds[0] if grounds else DOWN)


def _draw_rigid_part(sheet: Sheet, node: Node, rigid: Sequence[Restraint]) -> complex | None:
    """One symbol for all the rigid restraints. Returns its ground, if it has one."""
    geometry = sheet.geometry
    at = geometry.nodes[node]
    holds_rotation = any(restraint.holds_rotation for restraint in rigid)
    forces = [restraint.direction for restraint in rigid if not restraint.holds_rotation]
    if not forces:
        if holds_rotation:
            symbols.rotation_lock(sheet, at)
        return None

    slides = len(forces) == 1
    if slides:
        ways = _both_senses(geometry.vector(forces[0].x, forces[0].y))
        if holds_rotation:
            ground = geometry.clearest(node, ways)
            symbols.guide(sheet, at, ground)
        else:
            ground = geometry.clearest(node, ways, clear=_CLEAR_FOR_A_ROLLER)
            _draw_pin(sheet, node, ground, rolling=True)
    elif holds_rotation:
        ground = _wall_side(geometry, node)
        symbols.clamp(sheet, at, ground)
    else:
        ground = geometry.clearest(node, _GROUNDS)
        _draw_pin(sheet, node, ground, rolling=False)
    return ground


def _both_senses(line: complex) -> list[complex]:
    """The lower one first."""
    return sorted((line, -line), key=lambda way: without_noise(way.imag))


def _wall_side(geometry: Geometry, node: Node) -> complex:
    """A wall stands square to a lone segment. Behind several, it is level or upright."""
    leaving = geometry.leaving(node)
    away = -sum(leaving)
    if len(leaving) == 1:
        return unit(away)
    return max(_GROUNDS, key=lambda way: without_noise(inner(way, away)))


def _draw_pin(sheet: Sheet, node: Node, ground: complex, *, rolling: bool) -> None:
    at = sheet.geometry.nodes[node]
    symbols.pin(sheet, at, ground, rolling)
    # Under a continuous beam, the pivot would read as a hinge in the beam.
    if len(sheet.model.incident[node]) == 1 or node in sheet.model.hinged_nodes:
        symbols.hinge(sheet, at, _PIVOT_RADIUS)


def _draw_spring(sheet: Sheet, restraint: Restraint, stiffness: Number, ground: complex, annotated: bool) -> None:
    at = sheet.geometry.nodes[restraint.node]
    if restraint.holds_rotation:
        symbols.coil(sheet, at, ground, _COIL_RADIUS, grounded=True)
        label_at, label_side = at + _LABEL_DEPTH * ground, ground
    else:
        middle = symbols.spring(sheet, at, ground)
        label_at, label_side = middle, ground * QUARTER_TURN
    if annotated:
        sheet.label(label_at, label_side, [sheet.voice.number(stiffness)])


def _draw_settlement(sheet: Sheet, restraint: Restraint, ground: complex) -> None:
    geometry = sheet.geometry
    at = geometry.nodes[restraint.node]
    sign = math.copysign(1, geometry.number(restraint.settlement))
    if restraint.holds_rotation:
        text = sheet.size_text(restraint.settlement, Sym("d", "r"))
        symbols.couple(sheet, at + _TILT_DEPTH * ground, sign > 0, [text], INK, facing=ground, sweep=_TILT_SWEEP)
        return
    text = sheet.size_text(restraint.settlement, Sym("d", restraint.component))
    way = sign * geometry.vector(restraint.direction.x, restraint.direction.y)
    middle = at + _SETTLEMENT_DEPTH * ground
    reach = _SETTLEMENT_HALF_LENGTH * way
    sheet.arrow([middle - reach, middle + reach], _SETTLEMENT_PEN)
    sheet.label(middle, way * QUARTER_TURN, [text])
