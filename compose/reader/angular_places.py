"""A place on an arc may be typed as the angle from its first node."""

import math
from collections.abc import Iterator

from compose.algebra.evaluate import to_float
from compose.algebra.facts import without_positive_factors
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.curves import Arc
from compose.model.segments import Segment
from compose.model.units import PURE
from compose.printing.messages import typed
from compose.printing.text import GREEK
from compose.reader.expressions.tree import Pi, Tree
from compose.reader.reading import Reading

_GREEK_NAMES = {*GREEK, *GREEK.values()}


def is_an_angle(reading: Reading, tree: Tree) -> bool:
    """By its unit, or by its symbols: beta/2 is one where the model has cos(beta). R*30° is a distance."""
    angles, roles, names = reading.quantities.angles, reading.model.symbols.roles, tree.symbols()
    if reading.quantities.measures.has_unit(tree):
        return False
    if names and all(map(angles.is_in_radians.get, names)):
        return True
    others = [name for name in names if name not in angles.is_in_radians and not angles.of_values.get(name)]
    return bool(angles.measure(tree)) and not any(roles.get(name) == "length" for name in others)


def at_angle(reading: Reading, order: Order, segment: Segment, raw: object, path: Path) -> Number:
    """The s of that place."""
    arc = segment.shape
    if not isinstance(arc, Arc):
        raise ModelError(
            Message(
                "{text} is an angle, but a place on the parabola {segment} is its horizontal distance from {start}. "
                "Give that distance.",
                text=raw,
                segment=segment.name,
                start=segment.start.name,
            ),
            path,
        )
    s = arc.radius * reading.quantities.number(raw, PURE, path, "place")
    if all(order.require(without_positive_factors(part), "within") for part in (s, arc.length - s)):
        return s
    radians = to_float(arc.angle, reading.model.symbols.values)
    raise ModelError(
        Message(
            "{text} is off the arc {segment}, which turns by {angle} from {start} to {end}. "
            "Choose an angle within that, measured from {start}.",
            text=raw,
            segment=segment.name,
            angle=typed(arc.angle) if radians is None else f"{math.degrees(radians):.6g}°",
            start=segment.start.name,
            end=segment.end.name,
        ),
        path,
    )


def doubtful_distance(reading: Reading, segment: Segment, tree: Tree, text: object) -> Iterator[Message]:
    """For a place that was read as a distance, although an angle may have been meant."""
    if isinstance(segment.shape, Arc) and _looks_like_an_angle(reading, segment.shape, tree):
        yield Message(
            "On the arc {segment}, {text} is read as a length along it. For an angle add its unit, "
            "as in 30°, pi/6 rad or theta rad.",
            segment=segment.name,
            text=text,
        )
    elif segment.is_straight and "°" in str(text) and is_an_angle(reading, tree):
        yield Message(
            "{segment} is straight, so the angle {text} is read as a length along it. Check the segment's name.",
            segment=segment.name,
            text=text,
        )


def _looks_like_an_angle(reading: Reading, arc: Arc, tree: Tree) -> bool:
    """As pi/6 and theta do, and 30 where the radius is a symbol."""
    symbols, quantities, names = reading.model.symbols, reading.quantities, tree.symbols()
    if quantities.measures.has_unit(tree):
        return False
    if names:
        greek = {name for name in names & _GREEK_NAMES if symbols.roles.get(name) != "length"}
        return names <= greek | quantities.angles.is_in_radians.keys()
    has_open_radius = bool(symbols_of(arc.radius) - symbols.values.keys())
    return has_open_radius or tree.contains(Pi)
