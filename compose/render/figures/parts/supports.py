"""The supports, with their springs and settlements. A support's `ground` is the direction from its node to it."""

from collections.abc import Collection, Sequence

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.joints import Spring
from compose.model.segments import Node
from compose.model.supports import Restraint, Support
from compose.model.units import LENGTH, MOMENT, PER_LENGTH, PURE
from compose.printing.formula import Formula, Measure, Sym, relation
from compose.render.figures import symbols
from compose.render.figures.geometry import MAX_DETAILED, Geometry
from compose.render.figures.paper import Anchor
from compose.render.figures.scene import INK, MOVED, Pen, inner, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.symbols.supports import SPRING_LENGTH
from compose.render.figures.ways import DIAGONALS, DOWN, LEFT, QUARTER_TURN, RIGHT, UP, without_noise

_GROUNDS = (DOWN, LEFT, RIGHT, UP)  # best first
_SPRING_GROUNDS = {"x": (LEFT, RIGHT), "y": (DOWN, UP)}  # any other spring stands on a diagonal

# The cosine of about 36°. A roller's only other place is upside down, so it stays below even close to a raking member.
_CLEAR_FOR_A_ROLLER = 0.81

_PIVOT_RADIUS = 1.6
_COIL_RADIUS = 7.5
_SHORTEST_SPRING = 16.0
_TINY = 3.5
_LABEL_DEPTH = 14  # from the node to just behind the ground
_BEHIND_A_WALL = 3

_SETTLING = {"y": "uy", "m": "rz"}  # the displacement whose positive sense a settlement follows
_SETTLEMENT_PEN = Pen(MOVED, 0.7)  # in the colour of movements, so that it is not taken for a force
_SETTLEMENT_HEAD = 4.5
_SETTLEMENT_DEPTH = 22  # from the node to the arrow's middle, past the support
_SETTLEMENT_HALF_LENGTH = 6
_TILT_DEPTH = 10  # from the node to the centre of the curved arrow
_TILT_SWEEP = 2.0  # radians


def draw_supports(sheet: Sheet, *, annotated: bool = False, settled: bool = False) -> None:
    """`annotated` adds slopes, stiffnesses and settlements, and `settled` only the last."""
    supports = sheet.model.supports.values()
    if len(supports) > MAX_DETAILED:
        _draw_tiny(sheet, supports)
        return
    for support in supports:
        with sheet.showing(support):
            _draw_support(sheet, support, annotated, settled)


def _draw_tiny(sheet: Sheet, supports: Collection[Support]) -> None:
    """Too many for their symbols: a small triangle under each, or under as many as can be told apart."""
    points = (sheet.geometry.at(support.node) for support in supports)
    for at in {(round(at.real / _TINY), round(at.imag / _TINY)): at for at in points}.values():
        corners = [at + _TINY * (DOWN + side / 2) for side in (LEFT, RIGHT)]
        sheet.line([at, *corners], pen=None, fill=INK, closed=True)


def _draw_support(sheet: Sheet, support: Support, annotated: bool, settled: bool) -> None:
    node, restraints = support.node, support.restraints
    grounds: list[complex] = []
    ground = _draw_rigid_part(sheet, node, [restraint for restraint in restraints if restraint.is_rigid])
    if ground is not None:
        grounds.append(ground)
        if sheet.geometry.runs_through(node):
            is_flat = support.is_clamp and sheet.model.incident[node][0] in sheet.geometry.tracks
            depth = _BEHIND_A_WALL if is_flat else _LABEL_DEPTH - 2
            sheet.behind_supports[node] = Anchor(sheet.geometry.at(node) + depth * ground, ground)
        if annotated and any(restraint.component == "n" for restraint in restraints):
            behind = sheet.geometry.at(node) + _LABEL_DEPTH * ground
            sheet.label(behind, ground, [sheet.voice.angle(support.angle)])
    for restraint in restraints:
        if isinstance(restraint.connection, Spring):
            ground = sheet.geometry.clearest(node, _SPRING_GROUNDS.get(restraint.component, DIAGONALS), grounds)
            grounds.append(ground)
            _draw_spring(sheet, restraint, restraint.connection.stiffness, ground, annotated)
        if restraint.settlement and (annotated and sheet.settled or settled):
            with sheet.showing(restraint):
                _draw_settlement(sheet, restraint, grounds[0] if grounds else DOWN)


def _draw_rigid_part(sheet: Sheet, node: Node, rigid: Sequence[Restraint]) -> complex | None:
    """One symbol for all the rigid restraints. Returns its ground, if it has one."""
    geometry = sheet.geometry
    at = geometry.at(node)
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
            symbols.guide(sheet, at, geometry.turned(node, ground))
        else:
            ground = geometry.clearest(node, ways, clear=_CLEAR_FOR_A_ROLLER)
            _draw_pin(sheet, node, ground, rolling=True)
    elif holds_rotation:
        ground = _wall_side(geometry, node)
        symbols.clamp(sheet, at, geometry.turned(node, ground))
    else:
        ground = geometry.clearest(node, _GROUNDS)
        _draw_pin(sheet, node, ground, rolling=False)
    return ground


def _both_senses(line: complex) -> list[complex]:
    """The lower one first."""
    return sorted((line, -line), key=lambda way: without_noise(way.imag))


def _wall_side(geometry: Geometry, node: Node) -> complex:
    """A wall stands square to a lone segment. Behind several, it is level or upright, or else touches their curve."""
    leaving = geometry.leaving(node)
    away = -sum(leaving)
    if len(leaving) == 1:
        return unit(away)
    curved = [segment for segment in geometry.model.incident[node] if segment in geometry.tracks]
    if len(curved) == 2 and geometry.runs_through(node):
        return geometry.tracks[curved[0]].outward(geometry.number(curved[0].end_at(node).s))
    return max(_GROUNDS, key=lambda way: without_noise(inner(way, away)))


def _draw_pin(sheet: Sheet, node: Node, ground: complex, *, rolling: bool) -> None:
    at = sheet.geometry.at(node)
    if node not in sheet.model.hinged_nodes:
        at += sheet.clearance(node, ground) * ground
    symbols.pin(sheet, at, ground, rolling)
    # Under a continuous beam, the pivot would read as a hinge in the beam.
    if len(sheet.model.incident[node]) == 1 or node in sheet.model.hinged_nodes:
        symbols.hinge(sheet, at, _PIVOT_RADIUS)


def _draw_spring(sheet: Sheet, restraint: Restraint, stiffness: Number, ground: complex, annotated: bool) -> None:
    """In a deformed structure its foot stays on the ground, so it is drawn longer or shorter."""
    geometry = sheet.geometry
    at = geometry.at(restraint.node)
    if restraint.holds_rotation:
        symbols.coil(sheet, at, ground, _COIL_RADIUS, grounded=True)
        label_at, label_side = at + _LABEL_DEPTH * ground, ground
    else:
        settlement = geometry.vector(restraint.direction.x, restraint.direction.y) * sheet.settlement(restraint)
        shortening = inner(geometry.moved(restraint.node).shift - geometry.factor * settlement, ground)
        middle = symbols.spring(sheet, at, ground, max(_SHORTEST_SPRING, SPRING_LENGTH - shortening))
        label_at, label_side = middle, ground * QUARTER_TURN
    if annotated:
        sheet.label(label_at, label_side, [_stiffness_text(sheet, restraint, stiffness)])


def _stiffness_text(sheet: Sheet, restraint: Restraint, stiffness: Number) -> Formula:
    text = sheet.voice.measured(stiffness, MOMENT if restraint.holds_rotation else PER_LENGTH)
    if isinstance(text, Sym):
        return text
    if restraint.holds_rotation and isinstance(text, Measure):
        text = Measure(text.number, f"{text.unit}/rad")
    return relation(Sym("k"), "=", text)


def _draw_settlement(sheet: Sheet, restraint: Restraint, ground: complex) -> None:
    """A thin arrow behind the support, the way that it moves, with the size."""
    geometry, voice = sheet.geometry, sheet.voice
    at = geometry.at(restraint.node)
    sense = voice.sense(_SETTLING.get(restraint.component, "ux"))
    sign = sense * sheet.sign(sense * restraint.settlement)
    size = sign * restraint.settlement
    if restraint.holds_rotation:
        text = sheet.shortened(voice.measured(size, PURE), Sym("d", "r"))
        symbols.couple(sheet, at + _TILT_DEPTH * ground, sign > 0, [text], MOVED, facing=ground, sweep=_TILT_SWEEP)
        return
    text = sheet.shortened(_small_length(sheet, size), Sym("d", restraint.component))
    way = sign * geometry.vector(restraint.direction.x, restraint.direction.y)
    middle = at + _SETTLEMENT_DEPTH * ground
    reach = _SETTLEMENT_HALF_LENGTH * way
    sheet.arrow([middle - reach, middle + reach], _SETTLEMENT_PEN, _SETTLEMENT_HEAD)
    sheet.label(middle, way * QUARTER_TURN, [text], MOVED)


def _small_length(sheet: Sheet, size: Number) -> Formula:
    """In the unit that a deflection is usually quoted in."""
    units = sheet.model.symbols.units
    handy = units.handy(LENGTH) if units else None
    if symbols_of(size) or not handy:
        return sheet.voice.measured(size, LENGTH)
    name, factor = handy
    return Measure(sheet.voice.number(sheet.geometry.number(size) * factor), name)
