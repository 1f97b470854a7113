"""A signed value as a teacher says it: a size, and a direction in words."""

import math
from typing import NamedTuple

from compose.algebra.calculus import S
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.functions import plain_sign
from compose.algebra.number import Number
from compose.model.forces import Force
from compose.model.plane import Direction
from compose.model.standin import stand_ins
from compose.model.units import LENGTH, PURE, Dimension
from compose.printing.formula import Formula, Ratio, Sum, times
from compose.printing.text import PLAIN
from compose.render.math.slashing import slashed
from compose.render.voice import Voice

_SAMPLES = 16
_WAYS = {
    (1, 0): "right",
    (-1, 0): "left",
    (0, 1): "up",
    (0, -1): "down",
    (1, 1): "up_right",
    (-1, 1): "up_left",
    (1, -1): "down_right",
    (-1, -1): "down_left",
}


class Sized(NamedTuple):
    """value × direction = size × `pointing`. The size may be negative only if its sign was open."""

    size: Number
    pointing: Force
    sign: int  # `pointing` over the direction
    is_sure: bool


def sign_of(voice: Voice, x: Number) -> int | None:
    return plain_sign(x) if isinstance(x, float) else voice.order.best_sign(x)


def sized(voice: Voice, value: Number, direction: Force) -> Sized:
    """A movement whose sign is open is given the way that it is drawn, or else in the document's positive sense."""
    return _sized(voice, value, direction, positive_sense(voice, direction))


def sized_force(voice: Voice, value: Number, direction: Force) -> Sized:
    """One whose sign is open goes as it is drawn, or else up, right or counter-clockwise, whatever --signs says."""
    quantity = quantity_along(direction)
    return _sized(voice, value, direction, positive_sense(voice, direction) * voice.sense(quantity or ""))


def sized_law(voice: Voice, law: Number, direction: Force, first: Number, last: Number) -> Sized:
    """A load in s goes the way that it is drawn, if that is one way all along."""
    found = sized_force(voice, law, direction)
    values = stand_ins(voice.model, voice.order)
    start, end = approximate(first, values), approximate(last, values)
    places = [start + (end - start) * (i + 0.5) / _SAMPLES for i in range(_SAMPLES)]
    if found.is_sure or not all(map(math.isfinite, places)):
        return found
    sizes = [approximate(found.size, values | {S: rational(s)}) for s in places]
    if all(size < 0 for size in sizes):
        return Sized(-found.size, found.pointing.reversed(), -found.sign, False)
    return found


def _sized(voice: Voice, value: Number, direction: Force, if_open: int) -> Sized:
    known = sign_of(voice, value)
    sign = known or value and voice.sign_as_drawn(value) or if_open
    return Sized(sign * value, direction if sign > 0 else direction.reversed(), sign, bool(known) or not value)


def positive_sense(voice: Voice, direction: Force) -> int:
    """+1 if the document counts a movement in this direction as positive. A sloping one is always."""
    quantity = quantity_along(direction)
    if quantity is None:
        return 1
    return voice.sense(quantity) * (sign_of(voice, direction.x + direction.y + direction.couple) or 1)


def quantity_along(direction: Force) -> str | None:
    if direction.couple:
        return "rz"
    if direction.x and direction.y:
        return None
    return "ux" if direction.x else "uy"


def way_of(voice: Voice, direction: Force) -> str:
    """The last part of the keys of its wording."""
    if direction.couple:
        return "ccw" if sign_of(voice, direction.couple) == 1 else "cw"
    x, y = (sign_of(voice, part) if part else 0 for part in (direction.x, direction.y))
    if x is None or y is None:  # A symbol leaves the slope open, so it is taken as it is drawn.
        values = stand_ins(voice.model, voice.order)
        x, y = (plain_sign(approximate(part, values)) for part in (direction.x, direction.y))
    return _WAYS[x or 0, y or 0]


def as_force(direction: Direction) -> Force:
    return Force(direction.x, direction.y, 0)


def movement_dimension(direction: Force) -> Dimension:
    return PURE if direction.couple else LENGTH


def summand(voice: Voice, x: Number, dimension: Dimension) -> Formula:
    """A movement inside a sum. An angle, or a number over EI, goes without the unit that the sum's result has."""
    return voice.movement(x, dimension, unit=voice.keeps_units_in_sums and dimension != PURE)


def without_reordering(summed: Formula, result: Formula) -> list[Formula]:
    """Both, unless the result only has the same terms in another order, or reads the same."""
    if isinstance(summed, Sum) and isinstance(result, Sum) and set(summed.terms) == set(result.terms):
        return [result]
    if PLAIN.write(summed) == PLAIN.write(result):
        return [result]
    return [summed, result]


def over_stiffness(voice: Voice, force: Formula, stiffness: Number) -> Formula:
    """X/k. A stiffness such as 6EI/L³ is turned over, so that no fraction stands inside another."""
    below = voice.number(stiffness)
    if isinstance(below, Ratio):
        return Ratio(times(force, below.bottom), below.top)
    return Ratio(force, below)


def on_one_line(voice: Voice, formula: Formula) -> Formula:
    """FL/(2EA), so that a row stays low. A terminal has no other way."""
    return slashed(formula) if voice.style.illustrated else formula
