"""What a derivation verifies at its end. Each check is worked out, so each can fail."""

from typing import NamedTuple

from compose.algebra.calculus import NoIntegral
from compose.algebra.linear import cancels, minus, total
from compose.algebra.number import Number
from compose.engine.composition.composer import Composer
from compose.engine.composition.contributions import contributions
from compose.engine.composition.targets import Displacement
from compose.engine.question.results import Question
from compose.engine.solution import Solution
from compose.engine.statics.balances import overall_balances
from compose.engine.statics.free_bodies import FreeBodies
from compose.model.joints import Spring
from compose.model.movements import MOVEMENTS
from compose.model.supports import Restraint
from compose.studies.virtual_work import VirtualWork, virtual_work
from compose.trace.steps import Balance


class BalanceCheck(NamedTuple):
    """Whether the loads and the reactions add up to nothing, in one equation of the whole structure."""

    balance: Balance
    holds: bool


class SupportCheck(NamedTuple):
    """Whether the composed shape moves at a restraint by just what that allows."""

    restraint: Restraint
    found: Number
    required: Number
    holds: bool


class WorkCheck(NamedTuple):
    """Whether virtual work gives the same displacement as the composition."""

    work: VirtualWork
    holds: bool


class Checks(NamedTuple):
    """A structure too large to read is checked by virtual work alone."""

    equilibrium: list[BalanceCheck]
    supports: list[SupportCheck]
    work: list[WorkCheck]


def checks(question: Question) -> Checks:
    bodies = FreeBodies(question.solution, question.solution.redundants)
    work = _by_virtual_work(question)
    if not bodies.are_readable:
        return Checks([], [], work)
    return Checks(_equilibrium(bodies), _supports(question), work)


def _equilibrium(bodies: FreeBodies) -> list[BalanceCheck]:
    found = []
    for balance in overall_balances(bodies):
        holds = cancels([term.value * term.arm for term in balance.terms])
        found.append(BalanceCheck(balance, holds))
    return found


def _by_virtual_work(question: Question) -> list[WorkCheck]:
    found = []
    for result in question.results:
        if result.quantity not in MOVEMENTS:
            continue
        try:
            work = virtual_work(question.solution, question.order, result.where, result.quantity, result.reference)
        except NoIntegral:
            continue
        found.append(WorkCheck(work, holds=cancels([-result.value, *work.shares])))
    return found


def _supports(question: Question) -> list[SupportCheck]:
    composer, model = question.composer, question.model
    if composer is None:
        return []
    checked = []
    for restraint in model.restraints:
        if restraint.node in composer.nodes:
            shares = _composed_movement(composer, restraint)
            required = _allowed_movement(question.solution, restraint)
            holds = cancels([*shares, -required])
            found = required if holds else total(shares, model.zero)
            checked.append(SupportCheck(restraint, found, required, holds))
    return checked


def _composed_movement(composer: Composer, restraint: Restraint) -> list[Number]:
    """Each contribution to the movement of a restraint's node, in the direction that it holds."""
    node, direction = restraint.node, restraint.direction
    shares = []
    for quantity, factor in (("ux", direction.x), ("uy", direction.y), ("rz", direction.couple)):
        if factor:
            target = Displacement(node, composer.nodes[node], quantity)
            shares += [factor * part.value for part in contributions(composer, target)]
    return shares


def _allowed_movement(solution: Solution, restraint: Restraint) -> Number:
    """The ground's settlement, less what a spring gives under its reaction."""
    if isinstance(restraint.connection, Spring):
        return minus(restraint.settlement, solution.reaction(restraint) / restraint.connection.stiffness)
    return restraint.settlement
