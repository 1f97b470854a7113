"""Leads the composer over a sketch, with the forces that statics by hand has found."""

from collections import deque
from collections.abc import Collection, Mapping

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.composition.composer import Composer
from compose.engine.composition.waypoints import Waypoint
from compose.engine.congruence import Requirement
from compose.engine.pieces.members import Members
from compose.engine.statics.state import ForceState
from compose.hand.equilibrium import Equilibrium
from compose.hand.primary import is_plain_bar, pull_on
from compose.model.forces import SECTION_FORCES, SectionForces
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.model.supports import Restraint
from compose.trace.steps import ForceName, Term, reaction_name


class HandForces(ForceState):
    """The forces in `model` under its loading. Its statics may be that of its primary structure."""

    def __init__(self, model: Model, order: Order, equilibrium: Equilibrium) -> None:
        self.model, self.order, self.equilibrium = model, order, equilibrium
        self.loading = model.loading
        self.members = Members(model, order, model.loading)
        self.tips: dict[Segment, Node] = {}  # the walk in hand sets these
        self._at_tips: dict[tuple[Segment, Node], dict[str, tuple[Term, ...]]] = {}

    def at_tip(self, segment: Segment, tip: Node) -> Mapping[str, tuple[Term, ...]]:
        """The terms of N, V and M just inside that end, from what acts beyond it."""
        if (segment, tip) not in self._at_tips:
            self._at_tips[segment, tip] = self._from_beyond(segment, tip)
        return self._at_tips[segment, tip]

    def _from_beyond(self, segment: Segment, tip: Node) -> dict[str, tuple[Term, ...]]:
        equilibrium = self.equilibrium
        if is_plain_bar(self.model, segment):
            name = self.bar_force(segment)
            return {"N": (Term(name, equilibrium.values[name], self.model.one),), "V": (), "M": ()}
        own = equilibrium.model.segments[segment.name]
        own_tip = own.end if tip is segment.end else own.start
        found = {}
        for quantity, unit in self.model.unit_section_forces.items():
            direction = unit.on_what_follows(segment.end_at(tip).axes)
            if tip is segment.end:
                direction = direction.reversed()
            found[quantity] = equilibrium.beyond_tip(own, own_tip, quantity, direction)
        return found

    def bar_force(self, bar: Segment) -> ForceName:
        names = (name for name in self.equilibrium.values if name.quantity == "N" and not isinstance(name.at, Node))
        return next(name for name in names if not isinstance(name.at, Node) and name.at.segment.name == bar.name)

    def start_forces(self, segment: Segment) -> SectionForces:
        tip, member = self.tips.get(segment, segment.end), self.members[segment]
        terms = self.at_tip(segment, tip)
        sums = [total([term.value * term.arm for term in terms[name]], self.model.zero) for name in SECTION_FORCES]
        inside = SectionForces(*sums)
        if tip is segment.start:
            return inside.minus(member.jumps.get(0, self.model.no_forces))
        return member.start_from_end(inside.plus(member.jumps.get(1, self.model.no_forces)))

    def reaction(self, restraint: Restraint) -> Number:
        return self.equilibrium.values[reaction_name(restraint)]


def walk_from(state: ForceState, root: Node, watched: Collection[Segment] = ()) -> Composer:
    """Over the beams, nearest first. A bar is only a condition, unless it is `watched` or no beam leads on."""
    model, composer = state.model, Composer(state)
    composer.clamp(root)
    beams: deque[tuple[Segment, Node]] = deque()
    bars: deque[tuple[Segment, Node]] = deque()
    met: set[Segment] = set()

    def look_from(node: Node) -> None:
        for segment in model.incident[node]:
            if segment not in met:
                met.add(segment)
                (bars if is_plain_bar(model, segment) else beams).append((segment, node))

    look_from(root)
    while beams or bars:
        segment, near = beams.popleft() if beams else bars.popleft()
        far = segment.other(near)
        if isinstance(state, HandForces):
            state.tips[segment] = far
        leads_nowhere = far in composer.nodes or _is_anchor(model, far)
        if leads_nowhere and is_plain_bar(model, segment) and segment not in watched:
            _require_length(composer, segment, near)
        else:
            composer.cross(segment, near)
            look_from(far)
    return composer


def _is_anchor(model: Model, node: Node) -> bool:
    """A pin that holds bars alone, and stays where it is."""
    holding = [held for held in model.restraints_at(node) if held.is_rigid and not held.holds_rotation]
    is_still = len(holding) == 2 and not any(held.settlement for held in holding)
    return is_still and all(is_plain_bar(model, segment) for segment in model.incident[node])


def _require_length(composer: Composer, bar: Segment, near: Node) -> None:
    """Its ends must part by as much as it lengthens."""
    state, far = composer.state, bar.other(near)
    (stretched,) = state.members[bar].bend(state.start_forces(bar), 1)
    outwards = pull_on(bar, near).force.reversed()
    other: Waypoint | None = composer.nodes.get(far)
    end = bar.end_at(near)
    composer.congruence.require(
        Requirement("bar", end, "t", outwards, composer.nodes[near], other, stretched.movement.u)
    )
