"""What a derivation verifies at its end. Each check is worked out, so each can fail."""

from typing import NamedTuple

from compose.algebra.calculus import NoIntegral
from compose.algebra.linear import cancels, plus, total
from compose.algebra.number import Number
from compose.engine.bodies import FreeBodies
from compose.engine.composition import DISPLACEMENTS, Target, contributions
from compose.engine.question import Question
from compose.engine.statics import overall
from compose.model.parts import Restraint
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
    bodies = FreeBodies(question.solution)
    balances = [(b, cancels([t.value * t.arm for t in b.terms])) for b in overall(bodies)] if bodies.small else []
    work = []
    for result in question.results:
        if result.quantity in DISPLACEMENTS:
            try:
                found = virtual_work(question.solution, question.order, result.where, result.quantity)
            except NoIntegral:
                continue
            parts = [part.value for part in found.integrals] + [term.value for term in found.terms]
            work.append((found, cancels([-result.value, *parts])))
    return Checks(balances, _supports(question) if bodies.small else [], work)


def _supports(question: Question) -> list[SupportCheck]:
    sweep, solution, zero = question.sweep, question.solution, question.model.zero
    found = []
    for r in question.model.restraints:
        if sweep and r.node in sweep.nodes:
            parts = [
                c * part.value
                for i, c in enumerate(r.direction)
                if c
                for part in contributions(sweep, Target(r.node, sweep.nodes[r.node], i))
            ]
            required = r.settlement if r.stiffness is None else plus(r.settlement, -solution.reaction(r) / r.stiffness)
            holds = cancels([*parts, -required])
            found.append(SupportCheck(r, required if holds else total(parts, zero), required, holds))
    return found
