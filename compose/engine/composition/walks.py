"""Leads the composer along a route: as far as some asked displacements need, or over the whole structure."""

from collections.abc import Iterable, Sequence

from compose.engine.composition.composer import Composer
from compose.engine.pieces.members import Member
from compose.engine.statics.state import ForceState
from compose.model.movements import Movement, Slip, slip_under
from compose.model.paths import walk
from compose.model.releases import Release
from compose.model.segments import Node, Segment, Spot, Where


def compose_towards(
    state: ForceState, root: Node, wanted: Sequence[tuple[Where, str]], divided: Member | None, *, whole: bool
) -> Composer:
    """Stops as soon as the `wanted` displacements are fixed, unless it is to show the `whole` shape."""
    composer = Composer(state, divided=divided)
    composer.clamp(root)
    holding_the_question = {where.segment if isinstance(where, Spot) else where for where, _ in wanted}
    still_open = list(wanted)
    for segment, near, _ in walk(state.model, [root], holding_the_question):
        while still_open and _is_fixed(composer, *still_open[-1]):
            still_open.pop()
        if not (still_open or whole):
            break
        composer.cross(segment, near)
    return composer


def _is_fixed(composer: Composer, where: Where, quantity: str) -> bool:
    waypoint = composer.waypoint_at(where)
    return waypoint is not None and composer.congruence.settles(waypoint, quantity)


def compose_whole(state: ForceState, released: Iterable[Release]) -> Composer:
    """From the roots of the primary structure, so that each segment is clamped at the same end as in its statics."""
    composer = Composer(state, released)
    forest = state.equations.forest
    for root in forest.roots:
        composer.clamp(root)
    for segment, near, _ in forest.crossings:
        composer.cross(segment, near)
    return composer


class ComposedDisplacements:
    """Those of a whole structure, or of its primary structure if something is `released`."""

    def __init__(self, state: ForceState, released: Iterable[Release]) -> None:
        self._composer = compose_whole(state, released)

    def of_node(self, node: Node) -> Movement:
        model = self._composer.model
        movement = self._composer.movement_of(self._composer.nodes[node])
        if node in model.hinged_nodes:
            return movement._replace(turn=model.zero)
        return movement

    def of_end(self, segment: Segment, node: Node) -> Movement:
        waypoint = self._composer.waypoint_at(segment.end_at(node))
        assert waypoint
        return self._composer.movement_of(waypoint)

    def slips(self, segment: Segment) -> list[Slip]:
        found = []
        for (spot, quantity, _), motion in self._composer.slips.items():
            if spot.segment is segment:
                found.append(Slip(spot.s, slip_under(quantity, spot.axes, self._composer.amount_of(motion))))
        return found
