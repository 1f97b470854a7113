"""The loads on a structure, and any other force or couple at a point."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.model.forces import Force
from compose.model.loads import Loading, PointLoad
from compose.model.segments import Where
from compose.model.units import FORCE, MOMENT, Dimension
from compose.printing.formula import Formula
from compose.render.figures import symbols
from compose.render.figures.parts.spread_loads import draw_spread_loads
from compose.render.figures.scene import LOAD, unit
from compose.render.figures.sheet import Sheet, numbered_if_long
from compose.render.figures.symbols.loads import FORCE_LENGTH

_MOST_PLACED = 12  # more forces than these do not each look for room
_CROWD_SPACING = 4.0  # in a crowd, of arrows that are nearer than this only one is drawn
_CROWD_GAP = 2.0


def draw_loads(sheet: Sheet, loading: Loading, *, with_units: bool = True, explained: bool = False) -> None:
    """`with_units` is off for a unit load, which is a pure number."""
    draw_spread_loads(sheet, loading.spans, explained=explained)
    components = [component for load in loading.points for component in _components(sheet, load)]
    if len(components) > _MOST_PLACED:
        _draw_crowd(sheet, components, with_units)
    else:
        for load in components:
            direction, size = _sense_and_size(sheet, load, with_units)
            with sheet.showing(load):
                draw_action(sheet, load.where, direction, 1, text=size, colour=LOAD)


def draw_action(sheet: Sheet, where: Where, direction: Force, sign: float, *, text: Formula, colour: str) -> None:
    """A force or a couple, in this direction or, for a negative `sign`, against it."""
    geometry = sheet.geometry
    at = geometry.at(where)
    if direction.couple:
        symbols.couple(sheet, at, sign * geometry.number(direction.couple) > 0, [text], colour)
    else:
        symbols.force(sheet, at, unit(geometry.vector(direction.x, direction.y) * sign), [text], colour)


def given_size(sheet: Sheet, size: Number, dimension: Dimension | None, letter: str) -> Formula:
    """A datum. A symbol is kept even when it has a value; a plain number shows its unit."""
    return numbered_if_long(sheet, sheet.voice.measured(size, dimension), letter)


def _components(sheet: Sheet, load: PointLoad) -> list[PointLoad]:
    """Each gets an arrow of its own."""
    (x, y, couple), zero = load.force, sheet.model.zero
    forces = Force(x, zero, zero), Force(zero, y, zero), Force(zero, zero, couple)
    return [PointLoad(load.where, force) for force in forces if any(force)]


def _sense_and_size(sheet: Sheet, component: PointLoad, with_units: bool) -> tuple[Force, Formula]:
    key, value = next((key, value) for key, value in zip("xym", component.force) if value)
    direction = sheet.model.unit_forces[key]
    if sheet.sign(value) < 0:
        direction, value = direction.reversed(), -value
    dimension = MOMENT if key == "m" else FORCE
    return direction, given_size(sheet, value, dimension if with_units else None, "f")


def _draw_crowd(sheet: Sheet, components: Sequence[PointLoad], with_units: bool) -> None:
    """Every force pushes on its point. Equal ones share one label, and others have theirs where there is room."""
    geometry = sheet.geometry
    apart: dict[tuple[int, int, tuple[bool, ...]], PointLoad] = {}
    for load in components:
        at = geometry.at(load.where) / _CROWD_SPACING
        apart.setdefault((round(at.real), round(at.imag), tuple(map(bool, load.force))), load)
    all_equal = all(load.force == components[0].force for load in components)
    for i, load in enumerate(apart.values()):
        direction, size = _sense_and_size(sheet, load, with_units)
        at = geometry.at(load.where)
        with sheet.showing(load):
            if direction.couple:
                bow = symbols.couple(sheet, at, geometry.number(direction.couple) > 0, [], LOAD, facing=1j)
                far_end = bow[len(bow) // 2]
            else:
                way = geometry.vector(direction.x, direction.y)
                far_end = at - FORCE_LENGTH * way
                symbols.straight_arrow(sheet, far_end, at - _CROWD_GAP * way, LOAD)
            if not all_equal:
                sheet.label(far_end, far_end - at, [size], LOAD, optional=True)
            elif i == len(apart) // 2:
                sheet.label(far_end, far_end - at, sheet.voice.say("figure.each", size=size), LOAD)
