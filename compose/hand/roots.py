"""Tries the points that a composition may start from, and keeps the one that takes the fewest lines."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from compose.hand.composition import Composition, OnTip
from compose.hand.labour import labour_of
from compose.hand.starts import Start
from compose.hand.tip_forces import HandForces
from compose.hand.walk import walk_from
from compose.model.forces import SECTION_FORCES, TipForce, tip_signs
from compose.model.loads import PointLoad
from compose.model.segments import Node
from compose.trace.steps import Cantilever, Solved, Term


class Composed(NamedTuple):
    """A composition, after the balances that it needs."""

    balances: Sequence[Solved]
    composition: Composition

    def labour(self) -> int:
        return labour_of(self.composition) + sum(len(solved.balances) for solved in self.balances)


def compose_from_best(forces: HandForces, units: Sequence[Sequence[PointLoad]], starts: Iterable[Start]) -> Composed:
    """Among equals, the first."""
    return min((_compose_from(forces, units, start) for start in starts), key=Composed.labour)


def _compose_from(forces: HandForces, units: Sequence[Sequence[PointLoad]], start: Start) -> Composed:
    def on_tip(cantilever: Cantilever) -> OnTip:
        segment = cantilever.segment
        terms, before = forces.at_tip(segment, segment.end if cantilever.sense > 0 else segment.start)
        parts = zip(TipForce._fields, SECTION_FORCES, tip_signs(cantilever.sense))
        by_action = {
            action: [term._replace(arm=sign * term.arm) for term in terms[quantity]] for action, quantity, sign in parts
        }
        return OnTip(by_action, before)

    watched = {where.segment for unit in units for where, _ in unit if not isinstance(where, Node)}
    composition = Composition(walk_from(forces, start, watched), units, on_tip)
    used = composition.named_terms() + _forces_in_conditions(forces, composition)
    return Composed(forces.equilibrium.steps_for(used), composition)


def _forces_in_conditions(forces: HandForces, composition: Composition) -> list[Term]:
    """Those of the bars that must fit, and those behind the force in a joint's spring."""
    found: list[Term] = []
    for measure in composition.conditions or ():
        requirement = measure.requirement
        assert requirement
        if not isinstance(requirement.where, Node) and (requirement.reason == "bar" or requirement.spring):
            segment = requirement.where.segment
            found += forces.at_tip(segment, forces.tips[segment]).all_terms()
    return found
