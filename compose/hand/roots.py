"""Tries the points that a composition may start from, and keeps the one that takes the fewest lines."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from compose.hand.composition import Composition
from compose.hand.primary import is_plain_bar
from compose.hand.walk import HandForces, walk_from
from compose.model.forces import SECTION_FORCES, TipForce, tip_signs
from compose.model.joints import RIGID_JOINT
from compose.model.loads import PointLoad
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.trace.steps import Cantilever, Solved, Term

_MAX_ROOTS = 8


class Composed(NamedTuple):
    """A composition, after the balances that it needs."""

    balances: Sequence[Solved]
    composition: Composition

    def labour(self) -> int:
        return self.composition.labour() + sum(len(solved.balances) for solved in self.balances)


def compose_from_best(forces: HandForces, units: Sequence[Sequence[PointLoad]], roots: Iterable[Node]) -> Composed:
    """Among equals, the first root."""
    return min((compose_from(forces, units, root) for root in roots), key=Composed.labour)


def compose_from(forces: HandForces, units: Sequence[Sequence[PointLoad]], root: Node) -> Composed:
    def on_tip(cantilever: Cantilever) -> Mapping[str, Sequence[Term]]:
        segment = cantilever.segment
        at_tip = forces.at_tip(segment, segment.end if cantilever.sense > 0 else segment.start)
        return {
            action: [term._replace(arm=sign * term.arm) for term in at_tip[quantity]]
            for action, quantity, sign in zip(TipForce._fields, SECTION_FORCES, tip_signs(cantilever.sense))
        }

    composition = Composition(walk_from(forces, root, watched_segments(units)), units, on_tip)
    used = composition.named_terms() + _forces_in_conditions(forces, composition)
    return Composed(forces.equilibrium.steps_for(used), composition)


def watched_segments(units: Sequence[Sequence[PointLoad]]) -> set[Segment]:
    return {where.segment for unit in units for where, _ in unit if not isinstance(where, Node)}


def _forces_in_conditions(forces: HandForces, composition: Composition) -> list[Term]:
    """Those of the bars that must fit, and those behind the force in a joint's spring."""
    found: list[Term] = []
    for measure in composition.conditions or ():
        requirement = measure.requirement
        assert requirement
        if not isinstance(requirement.where, Node) and (requirement.reason == "bar" or requirement.spring):
            segment = requirement.where.segment
            found += [term for terms in forces.at_tip(segment, forces.tips[segment]).values() for term in terms]
    return found


def candidate_roots(model: Model, near: Iterable[Node] = ()) -> list[Node]:
    """Real clamps, then the other supports from the firmest, then the points `near` the question."""
    supports = sorted(model.supports.values(), key=lambda support: -support.firmness)
    nodes = dict.fromkeys([*(support.node for support in supports), *near])
    usable = [node for node in nodes if _can_be_clamped(model, node)]
    return usable[:_MAX_ROOTS] or [supports[0].node]


def _can_be_clamped(model: Model, node: Node) -> bool:
    """At a hinge between two beams it would be unclear which of them the clamp holds."""
    beams = [segment for segment in model.incident[node] if not is_plain_bar(model, segment)]
    return len(beams) == 1 or any(segment.joint_at(node) == RIGID_JOINT for segment in beams)
