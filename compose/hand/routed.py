"""The solver's own record of a question, taken by the route of the hand calculation."""

from collections.abc import Sequence

from compose.engine.question.record import TracedQuestion
from compose.engine.question.sides import moving_sides
from compose.hand.rebuild import solved
from compose.hand.setting import Setting
from compose.hand.sought import Sought, sought_in
from compose.hand.unit_loads import is_truss
from compose.model.movements import MOVEMENTS
from compose.model.releases import Release
from compose.model.segments import Asked, Node, Place, node_if_rigid
from compose.model.structure import Model


def routed_question(setting: Setting, root: Node | None, released: Sequence[Release]) -> TracedQuestion:
    """On the model that was worked on, with the same root and redundants. So it has the same contributions."""
    if any(one.stands_in for one in setting.sought):  # The part that was worked on holds only one of its two points.
        sought, solution = sought_in(setting.question, setting.sketch), setting.whole_solution
    else:
        sought = setting.sought
        solution = solved(setting.model, setting.order, released) if released else setting.solution
    return TracedQuestion(solution, setting.order, [_as_asked(solution.model, one) for one in sought], root)


def _as_asked(model: Model, sought: Sought) -> Asked:
    quantity, reference = sought.quantity, sought.result.reference
    place = _one_side(model, Place(sought.result.label, sought.where), quantity)
    if reference and sought.origin:
        return Asked(place, quantity, _one_side(model, Place(reference.label, sought.origin), quantity))
    return Asked(place, quantity)


def _one_side(model: Model, place: Place, quantity: str) -> Place:
    """A sought node means the ends that are rigidly joined to it. An asked node would mean every side of a hinge."""
    node = place.where
    if quantity not in MOVEMENTS or not isinstance(node, Node) or len(moving_sides(model, place, quantity)) == 1:
        return place
    ends = (segment.end_at(node) for segment in model.incident[node])
    return Place(place.label, next((end for end in ends if node_if_rigid(end) is node), node))


def takes_a_table(question: TracedQuestion) -> bool:
    """A truss has no cantilever to compose, unless the user asks for a root to start from."""
    return is_truss(question.model) and question.chosen_root is None
