"""Whether the varied symbol is an angle, and in what it is measured."""

from compose.algebra.calculus import linear_slope
from compose.algebra.exact import ONE, Exact
from compose.algebra.functions import pi
from compose.algebra.number import Number
from compose.model.units import PURE
from compose.reader.quantities import Quantities
from compose.studies.finding.axis import Axis


def _rates(axis: Axis) -> list[Number]:
    """How fast each angle grows with the symbol, among those that have a cosine."""
    cosines = [one for one in axis.ring.generators if one.kind == "cos" and axis.name in one.symbols]
    return list(filter(None, (linear_slope(axis.in_s(one.argument)) for one in cosines)))


def angle_unit(axis: Axis, quantities: Quantities) -> str | None:
    """deg or rad: what the symbol's own number is in. A value such as "30°" is held in radians."""
    name, angles = axis.name, quantities.angles
    if angles.of_values.get(name):
        return "rad"
    if pi(axis.ring) / 180 in _rates(axis):
        return "deg"
    if quantities.varied and "place" in quantities.uses.get(name, ()):  # as in AB@theta rad
        for tree, needed in quantities.varied.needs:
            if needed == PURE and name in tree.symbols() and angles.measure(tree):
                return angles.measure(tree)
    if name not in angles.is_in_radians and "angle" not in quantities.uses.get(name, ()):
        return None
    in_radians = any(not isinstance(rate, Exact) for rate in _rates(axis))
    return "rad" if in_radians else "deg"


def full_turn(axis: Axis, quantities: Quantities) -> Number | None:
    """After it, everything repeats. None for a symbol that is no angle, or has no cosine."""
    unit = angle_unit(axis, quantities)
    if unit is None or not _rates(axis):
        return None
    return 2 * pi(axis.ring) if unit == "rad" else 360 * ONE
