"""Makes a question from the user's words, or chooses one where they gave none."""

from collections.abc import Sequence

from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.engine.composition import DISPLACEMENTS
from compose.engine.question import Question
from compose.engine.solve import Solution
from compose.errors import ModelError
from compose.model.parts import Node, Place, Spot
from compose.model.places import asked_place, find_place, label_of
from compose.reader.keywords import read_quantity

_MAX_NOTABLE = 5


def read_question(
    solution: Solution,
    order: Order,
    place: str | None,
    quantities: Sequence[str],
    root: str | None,
    whole: bool = False,
) -> Question:
    """The trace is built here, where a model too large for it can still fall back."""
    model = solution.model
    if whole:
        solution.spend_on_forces(8)
    solution.spend_on_printing()
    if place is None and whole:
        asked = _notable(solution)
    else:
        names = list(dict.fromkeys(map(read_quantity, quantities or DISPLACEMENTS)))
        found = asked_place(model, order, place, names)
        asked = [(found, name) for name in names]
    clamp = None if root is None else find_place(model, order, root).where
    if isinstance(clamp, Spot):
        raise ModelError(f'The root must be a node, and "{root}" is not. Name one, such as {clamp.segment.start.name}.')
    question = Question(solution, order, asked, clamp, whole)
    _ = question.trace
    return question


def _notable(solution: Solution) -> list[tuple[Place, str]]:
    """What a teacher would ask for: how loaded nodes, free ends and hinges move, and how a lone span sags and turns."""
    model = solution.model
    loaded = {where for where, _ in solution.loading.points}
    beams = {node: [s for s in segments if not s.bar] for node, segments in model.incident.items()}

    def rank(node: Node) -> tuple[bool, ...]:
        return node.name in model.supports, node not in loaded, len(model.incident[node]) > 1, not node.pinned

    found: list[tuple[Place, str]] = []
    for node in sorted(model.incident, key=rank):
        moves = [bool(x) for x in solution.node_movement(node)]
        moves[2] = bool(beams[node]) and (moves[2] or node.pinned)
        if len(found) + sum(moves) <= _MAX_NOTABLE:
            found += [(Place(node.name, node), q) for q, moving in zip(DISPLACEMENTS, moves) if moving]
    if all(q == "rz" for _, q in found):
        segment = next(iter(solution.members.loaded or model.segments.values()))
        inner = solution.members[segment].stations[1:-1]
        # Under a lone load, or where a symbol leaves the order of the loads and the middle open.
        at_load = len(inner) == 1 or any(symbols_of(s / segment.length) for s in inner)
        spot = Spot(segment, inner[0] if at_load else segment.length / 2)
        found.insert(0, (Place(label_of(spot), spot), "uy" if segment.cos else "ux"))
    return found
