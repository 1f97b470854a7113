"""What the elastic line of a structure with no supports is measured from."""

from compose.model.joints import RIGID
from compose.model.segments import Node
from compose.model.structure import Model
from compose.model.supports import Restraint


def datum_of(model: Model, preferred: Node | None = None) -> list[Restraint]:
    """A clamp; or a pin and a roller, if every node is a hinge. Under balanced loads they carry nothing."""
    if not model.is_free:
        return []
    nodes = sorted(model.incident, key=lambda node: (node in model.hinged_nodes, node is not preferred))
    first = nodes[0]
    held = [(first, "x"), (first, "y")]
    if first in model.hinged_nodes:
        segment = model.incident[first][0]
        held.append((segment.other(first), "x" if segment.end_at(first).axes.is_upright else "y"))
    else:
        held.append((first, "m"))
    return [Restraint(node, component, model.unit_forces[component], RIGID, model.zero) for node, component in held]
