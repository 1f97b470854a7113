"""Puts the steps of all the stages in one trace, keeping those that the results rest on."""

from collections.abc import Sequence
from functools import partial

from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.arithmetic.effort import charge_for_forces, charge_for_printing
from compose.engine.composition.record import CompositionRecord
from compose.engine.question.notable import notable_displacements
from compose.engine.question.results import Question, Result
from compose.engine.solution import Solution
from compose.engine.statics.free_bodies import FreeBodies
from compose.engine.statics.record import statics_step
from compose.engine.statics.sections import handed_to_tip, section_step
from compose.model.forces import SECTION_FORCES
from compose.model.movements import MOVEMENTS
from compose.model.segments import Asked, Node, Spot
from compose.model.supports import Restraint
from compose.trace import steps
from compose.trace.lazy import Lazy
from compose.trace.steps import ForceName, reaction_name

_PASSES_FOR_A_DOCUMENT = 8  # over the forces: for its figures, its diagrams and its checks


class TracedQuestion(Question):
    """A question with its `trace`. With nothing `asked`, it is about the displacements that matter.

    The trace is built at once, while a model too large for it can still fall back to other arithmetic.
    """

    def __init__(
        self, solution: Solution, order: Order, asked: Sequence[Asked], root: Node | None = None, whole: bool = False
    ) -> None:
        if whole:
            charge_for_forces(solution, _PASSES_FOR_A_DOCUMENT)
        super().__init__(solution, order, asked or notable_displacements(solution), root, whole)
        recorder = _Recorder(self)
        charge_for_printing(solution, recorder.few_forces_shown())
        self.trace = recorder.trace()


class _Recorder:
    """For one question."""

    def __init__(self, question: Question) -> None:
        self.question, self.solution = question, question.solution
        self.bodies = FreeBodies(self.solution, self.solution.redundants)
        self.composition: CompositionRecord | None = None
        if question.composer:
            moved = [result for result in question.results if result.quantity in MOVEMENTS]
            targets = [question.target(result) for result in moved]
            self.composition = CompositionRecord(question.composer, targets)

    def few_forces_shown(self) -> list[Number] | None:
        """Where no piece is composed: the redundants, the reactions and the results. Otherwise any may be shown."""
        if self.question.whole or self.composition and self.composition.pieces:
            return None
        reactions = map(self.solution.reaction, self.solution.model.restraints)
        return [*self.solution.redundants.values(), *reactions, *(result.value for result in self.question.results)]

    def trace(self) -> tuple[steps.Step, ...]:
        """It ends with one step for each result."""
        closing = [self._closing_step(result) for result in self.question.results]
        wanted = self._reactions_used() | self._bar_forces_used()
        for step in closing:
            wanted |= self._forces_in(step)
        found = self.solution.steps()
        statics = statics_step(self.bodies, wanted)
        if statics:
            found.append(statics)
        if self.composition:
            found += self.composition.trace(self._handed)
        return (*found, *closing)

    def _closing_step(self, result: Result) -> steps.Sum | steps.Section | steps.Reaction:
        question, where, quantity = self.question, result.where, result.quantity
        if self.composition and quantity in MOVEMENTS:
            return self.composition.sum(question.target(result), result.contributions, result.value)
        if isinstance(where, Spot):
            return section_step(self.bodies, question.member(where.segment), where, result.side, quantity, result.value)
        return steps.Reaction(where, quantity, question.reaction_terms(where, quantity), result.value)

    def _handed(self, cantilever: steps.Cantilever) -> Sequence[steps.Handed]:
        member = self.question.member(cantilever.segment)
        return Lazy.mapped(partial(handed_to_tip, self.bodies, member, cantilever), SECTION_FORCES)

    def _forces_in(self, step: steps.Sum | steps.Section | steps.Reaction) -> dict[ForceName, Number]:
        """The reactions and the bar force that an asked force is worked out from."""
        if isinstance(step, steps.Sum):
            return {}
        found = {term.force: term.value for term in step.terms if term.force and isinstance(term.force.at, Node)}
        if isinstance(step, steps.Section) and step.quantity == "N" and step.at.segment in self.bodies.bars:
            found[self.bodies.bars[step.at.segment]] = step.value
        return found

    def _reactions_used(self) -> dict[ForceName, Number]:
        return {
            reaction_name(restraint): self.solution.reaction(restraint)
            for restraint in self.solution.model.restraints
            if self.question.whole or self._enters_the_composition(restraint)
        }

    def _enters_the_composition(self, restraint: Restraint) -> bool:
        if self.composition is None:
            return False
        composer = self.composition.composer
        if not (self.bodies.are_readable or restraint.node in composer.nodes):
            return False
        if not self.solution.reaction(restraint):
            return False
        # A reaction at the root bends nothing, but it does move a spring.
        bends_a_piece = restraint.node not in composer.roots and bool(self.composition.pieces)
        return bends_a_piece or not restraint.is_rigid

    def _bar_forces_used(self) -> dict[ForceName, Number]:
        if self.question.whole:
            used = set(self.solution.model.segments.values())
        elif self.composition:
            used = {tip.cantilever.segment for tip in self.composition.pieces if tip.cantilever}
        else:
            return {}
        if not any(segment.bar for segment in used):
            return {}
        return {name: self.solution.start_forces(bar).N for bar, name in self.bodies.bars.items() if bar in used}
