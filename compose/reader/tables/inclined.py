"""Reads a point force that is given by its size f and its angle."""

from compose.algebra import functions
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.forces import Force
from compose.model.loads import InclinedForce
from compose.model.units import FORCE
from compose.reader.keywords import Table
from compose.reader.reading import Reading


def check_size_and_angle(table: Table, path: Path) -> None:
    """Beside fx or fy, it would be open whether f is a second force or the same one again."""
    if "f" in table and table.keys() & {"fx", "fy"}:
        raise ModelError(
            Message(
                "A force is given by f and angle, or by fx and fy, but not by both. "
                "For two forces, start each with its own [[loads]] line."
            ),
            (*path, "f"),
        )
    if "f" in table and "angle" not in table:
        raise ModelError(
            Message("f needs an angle, in degrees counter-clockwise from +x. Add one: angle = -90 is downward."),
            (*path, "f"),
        )
    if "angle" in table and "f" not in table:
        raise ModelError(
            Message('angle is the direction of a force of size f. Write f = "F" in place of fx and fy, or remove it.'),
            (*path, "angle"),
        )


def read_inclined_force(reading: Reading, table: Table, path: Path) -> InclinedForce:
    model, quantities = reading
    size = quantities.number(table["f"], FORCE, (*path, "f"), "force")
    degrees = quantities.degrees(table["angle"], (*path, "angle"))
    cos, sin = map(model.numbers.working, functions.cos_sin_degrees(model.ring, degrees))
    is_negative = size < 0 if isinstance(size, float) else model.order.best_sign(size) == -1
    if is_negative:
        quantities.doubts.append(
            Message(
                "f = {size} is negative, so that force points the opposite way to its angle. "
                "If the angle gives the direction already, make f positive.",
                size=table["f"],
            )
        )
    return InclinedForce(Force(size * cos, size * sin, model.zero), size, degrees)
