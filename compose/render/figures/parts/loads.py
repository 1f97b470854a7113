"""The loads on a structure, and any other force or couple at a point."""

from compose.algebra.number import Number
from compose.model.forces import Force
from compose.model.loads import Loading, PointLoad
from compose.model.segments import Where
from compose.model.units import FORCE, MOMENT, Dimension
from compose.printing.formula import Formula
from compose.render.figures import symbols
from compose.render.figures.marks import Arrow
from compose.render.figures.parts.crowds import MOST_PLACED, Crowded, draw_crowd
from compose.render.figures.parts.spread_loads import draw_spread_loads
from compose.render.figures.scene import LOAD, unit
from compose.render.figures.sheet import Sheet, numbered_if_long


def draw_loads(sheet: Sheet, loading: Loading, *, with_units: bool = True, explained: bool = False) -> None:
    """`with_units` is off for a unit load, which is a pure number."""
    draw_spread_loads(sheet, loading.spans, explained=explained)
    components = [component for load in loading.points for component in _components(sheet, load)]
    arrows = [Crowded(load, Arrow(load.where, *_sense_and_size(sheet, load, with_units))) for load in components]
    if len(arrows) > MOST_PLACED:
        draw_crowd(sheet, arrows, LOAD)
        return
    for load, (where, direction, size) in arrows:
        with sheet.showing(load):
            draw_action(sheet, where, direction, 1, text=size, colour=LOAD)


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
