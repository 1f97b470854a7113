"""A truss: the balances of its joints, and the rows of the table in which virtual work is added up."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from compose.algebra.linear import plus, total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.statics.record import leading_to
from compose.hand.equilibrium import Equilibrium
from compose.hand.loads import equal
from compose.hand.symmetry import find_symmetry
from compose.hand.systems import Forces
from compose.hand.work import PieceShare, Work, springs_of
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.studies.profile import Profile
from compose.trace.steps import Balance, ForceName, Known, Solved, Term, reaction_name

MIRROR = "mirror"  # in place of a balance's direction: the force of its first term equals that of its second


class Row(NamedTuple):
    """Something that lengthens: a bar, a spring, or a support that settles."""

    kind: str  # bar, spring or settlement
    of: Segment | ForceName
    stiffness: Number | None  # EA or k
    flexibility: Number
    imposed: Number  # the elongation that takes no force

    def force(self, forces: Forces) -> Number:
        if isinstance(self.of, Segment):
            law = _along_bar(forces, self.of, "N")
            return law.at(law.model.zero)
        return forces.held[self.of]

    def elongation(self, forces: Forces) -> Number:
        """Under the loads."""
        return plus(self.force(forces) * self.flexibility, self.imposed)

    def factor(self, unit: Forces) -> Number:
        """The ground's reaction works on the side of the unit load, and so changes sign."""
        return -self.force(unit) if self.kind == "settlement" else self.force(unit)

    def share(self, work: Work) -> Number:
        own = []
        for share, value in zip(work.shares, work.values):
            key = ("bar", share.segment) if isinstance(share, PieceShare) else (share.kind, share.name)
            if key == (self.kind, self.of):
                own.append(value)
        return total(own, 0 * work.value)


def _along_bar(forces: Forces, bar: Segment, name: str) -> Profile:
    law = forces.laws[bar][name]
    assert isinstance(law, Profile), "a bar is straight"
    return law


def rows_of(model: Model, loaded: Forces) -> list[Row]:
    rows = []
    for bar in loaded.laws:
        stiffness = bar.stiffness.get("EA")
        flexibility = bar.length / stiffness if stiffness else model.zero
        imposed = _along_bar(loaded, bar, "strain").integral(model.zero, bar.length)
        rows.append(Row("bar", bar, stiffness, flexibility, imposed))
    rows += [Row("spring", name, k, 1 / k, model.zero) for name, k in springs_of(model).items()]
    for restraint in model.restraints:
        if restraint.settlement:
            rows.append(Row("settlement", reaction_name(restraint), None, model.zero, restraint.settlement))
    return rows


def joint_steps(equilibrium: Equilibrium, order: Order, wanted: Collection[ForceName]) -> list[Solved]:
    """The balances that lead to the wanted forces. Symmetry gives a bar whose mirror image is known."""
    twins = _twins(equilibrium, order)
    known: set[ForceName] = set()
    steps: list[Solved] = []
    for step in equilibrium.solved:
        if all(value and twins.get(name) in known for name, value in step.found):
            steps += [_mirrored(equilibrium.model, found, twins[found.force]) for found in step.found]
        else:
            steps.append(step)
        known.update(name for name, _ in step.found)
    needed = leading_to(set(wanted), steps)
    return sorted(needed, key=lambda step: _can_wait(step, needed))


def is_mirrored(step: Solved) -> bool:
    return step.balances[0].direction == MIRROR


def body_of(step: Solved) -> str:
    """What is balanced: the whole truss, a joint, or one side of a section. Symmetry needs no balance."""
    if is_mirrored(step):
        return MIRROR
    bodies = [balance.body for balance in step.balances]
    if not all(bodies):
        return "whole"
    return "joint" if len(bodies[0] or ()) == 1 else "section"


def _twins(equilibrium: Equilibrium, order: Order) -> dict[ForceName, ForceName]:
    """Of the bars, where the truss and its loads are symmetric. Redundants, as loads, may spoil that."""
    symmetry, bars, values = find_symmetry(equilibrium.model, order), equilibrium.bodies.bars, equilibrium.values
    if symmetry is None or symmetry.parity < 0:
        return {}
    twins = {bars[bar]: bars[twin] for bar, twin in symmetry.segments.items()}
    return twins if all(equal(values[name], values[twin]) for name, twin in twins.items()) else {}


def _mirrored(model: Model, found: Known, twin: ForceName) -> Solved:
    terms = Term(found.force, found.value, model.one), Term(twin, found.value, -model.one)
    return Solved((Balance(MIRROR, None, None, terms),), (found,))


def _can_wait(step: Solved, steps: Sequence[Solved]) -> bool:
    """What symmetry gives is said together at the end, unless a balance needs it."""
    if not is_mirrored(step):
        return False
    terms = [term for other in steps if not is_mirrored(other) for balance in other.balances for term in balance.terms]
    return all(term.force != step.found[0].force for term in terms)
