"""A force that was set by its angle, as a book gives it: the way that it points, and its acute angle to the level."""

from typing import NamedTuple

from compose.algebra.evaluate import Values, approximate
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.model.forces import Force
from compose.model.loads import InclinedForce, Loading


class Slant(NamedTuple):
    """Its components are size·cos and size·sin of the angle, in the senses given, whatever its symbols come to."""

    size: Number
    degrees: Number
    rightward: int  # +1 or −1
    upward: int


def set_by_angle(loading: Loading, force: Force) -> InclinedForce | None:
    """A level or an upright one is told like any other."""
    return loading.inclination_of(force) if force.x and force.y else None


def slant_of(inclined: InclinedForce, order: Order, values: Values) -> Slant:
    """`values` are those of the drawing."""
    _, size, degrees = inclined
    if size < 0 if isinstance(size, float) else order.best_sign(size) == -1:
        size, degrees = -size, degrees + 180
    half_turns = round(approximate(degrees, values) / 180)
    rest = degrees - 180 * half_turns
    rightward = -1 if half_turns % 2 else 1
    turn = -1 if approximate(rest, values) < 0 else 1
    return Slant(size, turn * rest, rightward, turn * rightward)
