"""The solver's own record of a question, taken by the route of the hand calculation."""

from collections.abc import Sequence

from compose.engine.question.record import TracedQuestion
from compose.hand.rebuild import solved
from compose.hand.setting import Setting
from compose.hand.sought import Sought, sought_in
from compose.hand.unit_loads import is_truss
from compose.model.releases import Release
from compose.model.segments import Asked, Node, Place


def routed_question(setting: Setting, root: Node | None, released: Sequence[Release]) -> TracedQuestion:
    """On the model that was worked on, with the same root and redundants. So it has the same contributions."""
    if any(one.stands_in for one in setting.sought):  # The part that was worked on holds only one of its two points.
        sought, solution = sought_in(setting.question, setting.sketch), setting.whole_solution
    else:
        sought = setting.sought
        solution = solved(setting.model, setting.order, released) if released else setting.solution
    return TracedQuestion(solution, setting.order, list(map(_as_asked, sought)), root)


def _as_asked(sought: Sought) -> Asked:
    place, reference = Place(sought.result.label, sought.where), sought.result.reference
    if reference and sought.origin:
        return Asked(place, sought.quantity, Place(reference.label, sought.origin))
    return Asked(place, sought.quantity)


def takes_a_table(question: TracedQuestion) -> bool:
    """A truss has no cantilever to compose, unless the user asks for a root to start from."""
    return is_truss(question.model) and question.chosen_root is None
