"""The forces in a sketch as statics by hand gives them: at each tip, a sum over one free body."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces.members import Members
from compose.engine.statics.state import ForceState
from compose.hand.equilibrium import Equilibrium
from compose.hand.letters import Letters
from compose.hand.primary import is_plain_bar
from compose.hand.setting import BeyondHand
from compose.model.forces import SECTION_FORCES, SectionForces
from compose.model.joints import HINGE, RIGID_JOINT
from compose.model.plane import Axes
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.model.supports import Restraint
from compose.trace.steps import ForceName, Term, cantilever_axes, reaction_name


class TipSums(NamedTuple):
    """The terms of N, V and M just inside a segment's end. They are those of all that acts beyond it, as a rule.

    Where fewer reactions are needed on the other side, they balance that part, whose nodes are then in `before`.
    """

    terms: dict[str, tuple[Term, ...]]
    before: tuple[Node, ...] = ()

    def all_terms(self) -> list[Term]:
        return [term for terms in self.terms.values() for term in terms]


class HandForces(ForceState):
    """The forces in `model` under its loading. The `equilibrium` may be that of its primary structure."""

    def __init__(self, model: Model, order: Order, equilibrium: Equilibrium, letters: Letters | None = None) -> None:
        self._put_in = (letters or Letters(None)).put_in
        self.model, self.order, self.equilibrium = model, order, equilibrium
        self.loading = model.loading
        self.members = Members(model, order, model.loading)
        self.tips: dict[Segment, Node] = {}  # the walk in hand sets these
        self._sums: dict[tuple[Segment, Node], TipSums] = {}

    def at_tip(self, segment: Segment, tip: Node) -> TipSums:
        if (segment, tip) not in self._sums:
            terms, before = self._easiest(segment, tip)
            acting = {name: () if self._is_zero(own) else own for name, own in terms.items()}
            self._sums[segment, tip] = TipSums(acting, before)
        return self._sums[segment, tip]

    def _is_zero(self, terms: Sequence[Term]) -> bool:
        """A letter can hide that."""
        return not self._put_in(total([term.value * term.arm for term in terms], self.model.zero))

    def _easiest(self, segment: Segment, tip: Node) -> TipSums:
        equilibrium, bodies = self.equilibrium, self.equilibrium.bodies
        if is_plain_bar(self.model, segment):
            name = self._bar_force(segment)
            return TipSums({"N": (Term(name, equilibrium.values[name], self.model.one),), "V": (), "M": ()})
        own = equilibrium.model.segments[segment.name]
        own_tip = own.end if tip is segment.end else own.start
        end = own.end_at(own_tip)
        axes = _resolving_axes(segment, tip)
        outwards = {name: unit.on_what_follows(axes) for name, unit in self.model.unit_section_forces.items()}
        if tip is segment.end:
            outwards = {name: direction.reversed() for name, direction in outwards.items()}
        beyond = TipSums({name: equilibrium.beyond_tip(own, own_tip, name, way) for name, way in outwards.items()})
        is_plain = own.joint_at(own_tip) in (RIGID_JOINT, HINGE) and not bodies.on_end(end)
        is_an_end = len(equilibrium.model.incident[own_tip]) == 1
        if is_an_end or not is_plain or not equilibrium.steps_for(beyond.all_terms()):
            return beyond
        body = bodies.before(own, own_tip)
        terms = {name: equilibrium.terms(bodies.on(body), way.reversed(), end) for name, way in outwards.items()}
        if not own.joint_at(own_tip).passes_moment:
            terms["M"] = ()
        before = TipSums(terms, bodies.nodes_of(body))
        return min(beyond, before, key=lambda sums: max(1, len(equilibrium.steps_for(sums.all_terms()))))

    def _bar_force(self, bar: Segment) -> ForceName:
        for name in self.equilibrium.values:
            if name.quantity == "N" and not isinstance(name.at, Node) and name.at.segment.name == bar.name:
                return name
        raise KeyError(bar.name)

    def start_forces(self, segment: Segment) -> SectionForces:
        tip, member = self.tips.get(segment, segment.end), self.members[segment]
        terms = self.at_tip(segment, tip).terms
        sums = [total([term.value * term.arm for term in terms[name]], self.model.zero) for name in SECTION_FORCES]
        inside = SectionForces(*sums)
        if not segment.is_straight:
            force = inside.on_what_follows(_resolving_axes(segment, tip))
            inside = SectionForces.caused_by(force, segment.end_at(tip).axes)
        if tip is segment.start:
            return inside.minus(member.jumps.get(0, self.model.no_forces))
        return member.start_from_end(inside.plus(member.jumps.get(1, self.model.no_forces)))

    def reaction(self, restraint: Restraint) -> Number:
        if reaction_name(restraint) not in self.equilibrium.values:
            raise BeyondHand  # a spring that left with the bar which it anchored
        return self.equilibrium.values[reaction_name(restraint)]


def _resolving_axes(segment: Segment, tip: Node) -> Axes:
    """The segment's own; on a curve, those in which N and V are the cantilever's forces in x and y."""
    sense = -segment.sense_from(tip)
    return cantilever_axes(segment, sense).facing(sense)
