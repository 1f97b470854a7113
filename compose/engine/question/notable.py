"""What a teacher would ask about a structure, for a derivation that names no place."""

from compose.algebra.ring import symbols_of
from compose.engine.pieces.limits import is_unbounded
from compose.engine.question.notable_pairs import notable_relative_movements
from compose.engine.solution import Solution
from compose.model.places import label_of
from compose.model.segments import Asked, Node, Place, Spot

_MAX_ASKED = 5


def notable_displacements(solution: Solution) -> list[Asked]:
    """How loaded nodes, free ends and hinges move. If they only turn, also how a span sags."""
    model = solution.model
    if model.is_free:
        return notable_relative_movements(solution)
    loaded = {load.where for load in solution.loading.points}

    def dullness(node: Node) -> tuple[bool, ...]:
        is_free_end = len(model.incident[node]) == 1
        return node.name in model.supports, node not in loaded, not is_free_end, node not in model.hinged_nodes

    found: list[Asked] = []
    for node in sorted(model.incident, key=dullness):
        quantities = _moving(solution, node)
        if len(found) + len(quantities) <= _MAX_ASKED:
            found += [Asked(Place(node.name, node), quantity) for quantity in quantities]
    if all(asked.quantity == "rz" for asked in found):
        found.insert(0, _sag_of_a_span(solution))
    return found


def _moving(solution: Solution, node: Node) -> list[str]:
    """The displacements of a node that are worth asking for."""
    movement = solution.displacements.of_node(node)
    quantities = [quantity for quantity in ("ux", "uy") if movement.component(quantity)]
    has_beam = not all(segment.bar for segment in solution.model.incident[node])
    if has_beam and not is_unbounded(movement.turn) and (movement.turn or node in solution.model.hinged_nodes):
        quantities.append("rz")
    return quantities


def _sag_of_a_span(solution: Solution) -> Asked:
    """At the middle of the first loaded segment, or under its load."""
    segment = next(iter(solution.members.loaded or solution.model.segments.values()))
    inner = solution.members[segment].stations[1:-1]
    # A symbol in a load's place may leave the order of that load and the middle open.
    has_symbolic_place = any(symbols_of(s / segment.length) for s in inner)
    if len(inner) == 1 or has_symbolic_place:
        spot = Spot(segment, inner[0])
    else:
        spot = Spot(segment, segment.length / 2)
    return Asked(Place(label_of(spot), spot), "ux" if spot.axes.is_upright else "uy")
