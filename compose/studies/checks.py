"""What a derivation verifies at its end. Each check is worked out, so each can fail."""

from typing import NamedTuple

from compose.algebra.calculus import NoIntegral
from compose.algebra.linear import cancels, plus, total
from compose.algebra.number import Number
from compose.engine.composition.contributions import contributions
from compose.engine.composition.stations import Target
from compose.engine.question.results import Question
from compose.engine.statics.balances import overall_balances
from compose.engine.statics.free_bodies import FreeBodies
from compose.model.joints import Spring
from compose.model.movements import DISPLACEMENTS
from compose.model.supports import Restraint
from compose.studies.virtual_work import VirtualWork, virtual_work
from compose.trace.steps import Balance


class SupportCheck(NamedTuple):
    restraint: Restraint
    found: Number
    required: Number
    holds: bool


class Checks(NamedTuple):
    equilibrium: list[tuple[Balance, bool]]
    supports: list[SupportCheck]
    work: list[tuple[VirtualWork, bool]]


def checks(question: Question) -> Checks:
    bodies = FreeBodies(question.solution, question.solution.redundants)
    balances = (
        [(b, cancels([t.value * t.arm for t in b.terms])) for b in overall_balances(bodies)]
        if bodies.are_readable
        else []
    )
    work = []
    for result in question.results:
        if result.quantity in DISPLACEMENTS:
            try:
                found = virtual_work(question.solution, question.order, result.where, result.quantity)
            except NoIntegral:
                continue
            parts = [part.value for part in found.integrals] + [term.value for term in found.terms]
            work.append((found, cancels([-result.value, *parts])))
    return Checks(balances, _supports(question) if bodies.are_readable else [], work)


def _supports(question: Question) -> list[SupportCheck]:
    composer, solution, zero = question.composer, question.solution, question.model.zero
    found = []
    for r in question.model.restraints:
        if composer and r.node in composer.nodes:
            parts = [
                c * part.value
                for quantity, c in zip(DISPLACEMENTS, r.direction)
                if c
                for part in contributions(composer, Target(r.node, composer.nodes[r.node], quantity))
            ]
            required = (
                plus(r.settlement, -solution.reaction(r) / r.connection.stiffness)
                if isinstance(r.connection, Spring)
                else r.settlement
            )
            holds = cancels([*parts, -required])
            found.append(SupportCheck(r, required if holds else total(parts, zero), required, holds))
    return found
