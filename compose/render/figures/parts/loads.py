"""The loads on a structure. Each points the way that it acts, and carries its size."""

from compose.algebra.linear import minus
from compose.algebra.number import Number
from compose.model.forces import Force
from compose.model.loads import Loading, PointLoad
from compose.model.units import FORCE, MOMENT, Dimension
from compose.printing.formula import Formula
from compose.render.figures.marks import Arrow
from compose.render.figures.parts.arrows import draw_meant
from compose.render.figures.parts.crowds import MOST_PLACED, Meant
from compose.render.figures.parts.inclined import draw_inclined
from compose.render.figures.parts.spread_loads import draw_spread_loads
from compose.render.figures.scene import LOAD
from compose.render.figures.sheet import Sheet, numbered_if_long
from compose.render.slant import set_by_angle, slant_of


def draw_loads(sheet: Sheet, loading: Loading, *, explained: bool = False) -> None:
    """If `explained`, they are drawn as the problem sets them, and else as the working takes them."""
    draw_spread_loads(sheet, loading.spans, explained=explained)
    as_set = explained and len(loading.points) <= MOST_PLACED
    components: list[PointLoad] = []
    for load in loading.points:
        inclined = set_by_angle(sheet.voice.model.loading, load.force)
        if as_set and inclined:
            slant = slant_of(inclined, sheet.voice.order, sheet.geometry.values)
            angle = numbered_if_long(sheet, sheet.voice.angle(sheet.voice.valued(slant.degrees)), "alpha")
            draw_inclined(sheet, load, slant, given_size(sheet, slant.size, FORCE, "f"), angle)
        else:
            components += _components(sheet, load)
    draw_meant(sheet, [Meant(load, _arrow_of(sheet, load)) for load in components], LOAD)


def given_size(sheet: Sheet, size: Number, dimension: Dimension | None, letter: str) -> Formula:
    """A datum. A symbol is kept even when it has a value; a plain number shows its unit."""
    return numbered_if_long(sheet, sheet.voice.measured(size, dimension), letter)


def _components(sheet: Sheet, load: PointLoad) -> list[PointLoad]:
    """Each gets an arrow of its own. A sloping force of size 1, such as a unit redundant, stays whole."""
    (x, y, couple), zero = load.force, sheet.model.zero
    forces = [Force(x, zero, zero), Force(zero, y, zero)]
    if x and y and not minus(x * x + y * y, sheet.model.one):
        forces = [Force(x, y, zero)]
    return [PointLoad(load.where, force) for force in (*forces, Force(zero, zero, couple)) if any(force)]


def _arrow_of(sheet: Sheet, component: PointLoad) -> Arrow:
    where, force = component
    if force.x and force.y:
        return Arrow(where, force, given_size(sheet, sheet.model.one, FORCE, "f"))
    key, value = next((key, value) for key, value in zip("xym", force) if value)
    direction = sheet.model.unit_forces[key]
    if sheet.sign(value) < 0:
        direction, value = direction.reversed(), -value
    return Arrow(where, direction, given_size(sheet, value, MOMENT if key == "m" else FORCE, "f"))
