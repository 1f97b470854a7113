"""Leads the composer along a route: as far as some asked displacements need, or over the whole structure."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from compose.engine.composition.composer import Composer
from compose.engine.composition.targets import Displacement, RelativeMovement, Target
from compose.engine.pieces.members import Member
from compose.engine.statics.state import ForceState
from compose.model.movements import Movement, Slip, slip_under
from compose.model.paths import walk
from compose.model.relative import Reference
from compose.model.releases import Release
from compose.model.segments import Node, Place, Segment, Spot, Where


class Moving(NamedTuple):
    """One movement on one side of a place."""

    place: Place
    quantity: str
    reference: Reference | None = None

    @property
    def places(self) -> list[Where]:
        return [self.place.where, self.reference.where] if self.reference else [self.place.where]


def compose_towards(
    state: ForceState,
    roots: Sequence[Node],
    wanted: Sequence[Moving],
    divided: Mapping[Segment, Member],
    *,
    whole: bool,
) -> Composer:
    """Stops as soon as the `wanted` movements are fixed, unless it is to show the `whole` shape."""
    composer = Composer(state, divided=divided)
    for root in roots:
        composer.clamp(root)
    places = [where for moving in wanted for where in moving.places]
    holding_the_question = {where.segment if isinstance(where, Spot) else where for where in places}
    still_open = list(wanted)
    for segment, near, _ in walk(state.model, roots, holding_the_question):
        while still_open and _is_fixed(composer, still_open[-1]):
            still_open.pop()
        if not (still_open or whole):
            break
        composer.cross(segment, near)
    return composer


def target_of(composer: Composer, moving: Moving) -> Target | None:
    """None until the walk has come to its places."""
    where, reference = moving.place.where, moving.reference
    waypoint = composer.waypoint_at(where)
    if waypoint is None:
        return None
    if reference is None:
        return Displacement(where, waypoint, moving.quantity)
    origin = composer.waypoint_at(reference.where)
    if origin is None:
        return None
    return RelativeMovement(where, waypoint, moving.quantity, origin, reference.direction)


def _is_fixed(composer: Composer, moving: Moving) -> bool:
    target = target_of(composer, moving)
    return target is not None and composer.congruence.settles(target)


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
