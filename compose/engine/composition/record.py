"""Records the part of a composition that the asked displacements rest on."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.engine.composition.composer import Composer
from compose.engine.composition.contributions import contributions, levers, of_piece
from compose.engine.composition.targets import Displacement, Target, gain, pieces_of
from compose.engine.composition.waypoints import Waypoint, under_unit_tip_movements
from compose.engine.congruence import Requirement
from compose.model.movements import DISPLACEMENTS, Movement
from compose.model.segments import Spot
from compose.trace import steps
from compose.trace.lazy import Lazy

_MAX_SIFTED = 60  # requirements or targets; sifting more would cost more than the solve


class CompositionRecord:
    """The walk may pass pieces and supports that turn out not to move the asked points. They are left out."""

    def __init__(self, composer: Composer, asked: list[Target]) -> None:
        self.composer, self.model, self.asked = composer, composer.model, asked
        self.requirements = self._needed_requirements()
        self.targets = self._all_targets()
        self.pieces = self._needed_pieces()

    def _needed_requirements(self) -> list[Requirement]:
        """Those that fix a motion of an asked point, those that fix the other motions in them, and so on."""
        fixing = self.composer.congruence.fixing
        if len(fixing) > _MAX_SIFTED:
            return list(fixing.values())
        pending = [lever.motion.number for target in self.asked for lever in levers(self.composer, target)]
        needed: set[int] = set()
        while pending:
            number = pending.pop()
            if number not in needed:
                needed.add(number)
                pending += [lever.motion.number for lever in self._levers_in(fixing[number])]
        return [requirement for number, requirement in fixing.items() if number in needed]

    def _all_targets(self) -> list[Target]:
        """The asked displacements, then the others that the requirements measure."""
        measured: dict[tuple[Waypoint, str], Target] = {}
        for requirement in self.requirements:
            for compared, _ in _measured_by(requirement):
                measured[compared.waypoint, compared.quantity] = compared
        for target in self.asked:
            if isinstance(target, Displacement):
                measured.pop((target.waypoint, target.quantity), None)
        return [*self.asked, *measured.values()]

    def _needed_pieces(self) -> dict[Waypoint, list[Target]]:
        """The tips of the pieces to show, from the outermost to the root, each with the targets that it moves."""
        if len(self.targets) <= _MAX_SIFTED:
            moved = self._pieces_that_move_targets()
        else:
            moved = self._pieces_on_the_way()
        return {waypoint: moved[waypoint] for waypoint in reversed(self.composer.waypoints) if waypoint in moved}

    def _pieces_that_move_targets(self) -> dict[Waypoint, list[Target]]:
        moved: dict[Waypoint, list[Target]] = {}
        for target in self.targets:
            for tip in pieces_of(target):
                if _moves(tip, target):
                    moved.setdefault(tip, []).append(target)
        return moved

    def _pieces_on_the_way(self) -> dict[Waypoint, list[Target]]:
        """Every deformed piece on the way to any target. Only the asked ones are listed with it."""
        on_the_way: dict[Waypoint, list[Target]] = {}
        for target in self.targets:
            for waypoint in target.path():
                if waypoint in on_the_way and isinstance(target, Displacement):
                    break
                on_the_way[waypoint] = []
        for target in self.asked:
            for waypoint in target.path():
                on_the_way[waypoint].append(target)
        return {tip: moved for tip, moved in on_the_way.items() if tip.cantilever and tip.cantilever.schemes}

    def trace(self, handed: Callable[[steps.Cantilever], Sequence[steps.Handed]]) -> list[steps.Step]:
        """`handed` tells where the forces on a cantilever's tip come from."""
        found: list[steps.Step] = []
        for root in self.composer.roots:
            support = self.model.supports.get(root.name)
            found.append(steps.Root(root, real=support is not None and support.is_clamp))
        for tip, moved in self.pieces.items():
            assert tip.cantilever
            carried = Lazy.mapped(partial(self._carry, tip), moved)
            found.append(steps.Bend(tip.cantilever, handed(tip.cantilever), carried))
        if self.requirements:
            if len(self.pieces) > 1:
                found.append(steps.Together(Lazy.mapped(self._total_at, self.targets)))
            found.append(steps.Congruence(Lazy.mapped(self._condition, self.requirements)))
        return found

    def sum(self, target: Target, parts: Sequence[steps.Contribution], value: Number) -> steps.Sum:
        moving = tuple(lever for lever in levers(self.composer, target) if lever.amount)
        return steps.Sum(target.where, target.quantity, self._composed(target, parts), moving, value)

    def _carry(self, tip: Waypoint, target: Target) -> steps.Carry:
        zero = self.model.zero
        parts = of_piece(self.composer, tip, target)
        value = total([part.value for part in parts], zero)
        shift = zero
        if target.quantity != "rz":
            shift = total([part.value for part in parts if part.kind == "elastic"], zero)
        turning_arm = zero + gain(target, tip, Movement(0, 0, 1))
        return steps.Carry(target.where, target.quantity, shift, turning_arm, value)

    def _total_at(self, target: Target) -> steps.Composed:
        return self._composed(target, contributions(self.composer, target))

    def _composed(self, target: Target, parts: Sequence[steps.Contribution]) -> steps.Composed:
        """One term for each piece."""
        of_pieces = [part for part in parts if part.kind != "congruence"]
        shares = []
        for _, of_one in groupby(of_pieces, key=lambda part: id(part.source)):
            shares.append(total([part.value for part in of_one], self.model.zero))
        terms = tuple(share for share in shares if share)
        return steps.Composed(target.where, target.quantity, terms, total(terms, self.model.zero))

    def _levers_in(self, requirement: Requirement) -> tuple[steps.Lever, ...]:
        congruence = self.composer.congruence
        found = []
        for number, arm in sorted(requirement.arms().items()):
            if number in congruence.fixing:
                motion = congruence.motions[number]
                found.append(steps.Lever(motion, arm, self.composer.amount_of(motion)))
        return tuple(found)

    def _condition(self, requirement: Requirement) -> steps.Condition:
        openings = []
        for target, factor in _measured_by(requirement):
            value = target.waypoint.composed.component(target.quantity)
            if value:
                openings.append(steps.Opening(target.where, target.quantity, factor, value))
        spring = requirement.spring
        return steps.Condition(
            reason=requirement.reason,
            at=requirement.where,
            component=requirement.component,
            openings=tuple(openings),
            levers=self._levers_in(requirement),
            target=requirement.prescribed,
            spring=(spring.force, spring.stiffness) if spring else None,
        )


def _moves(tip: Waypoint, target: Target) -> bool:
    """Whether any effect of the cantilever that ends there reaches the target."""
    cantilever = tip.cantilever
    if not (cantilever and cantilever.schemes):
        return False
    unit_movements = under_unit_tip_movements(cantilever, tip.point, tip.point)
    effects = (effect for use in cantilever.schemes for effect in use.effects)
    return any(gain(target, tip, unit_movements[effect.component]) for effect in effects)


def _measured_by(requirement: Requirement) -> list[tuple[Displacement, Number]]:
    """The displacements that a requirement compares, each with its factor."""
    if requirement.reason == "joint":
        return []  # Its two sides share all that was composed before it.
    found = []
    for waypoint, sign in requirement.sides():
        where = requirement.where
        if sign < 0 and isinstance(where, Spot):
            where = where.node or where
        for quantity, factor in zip(DISPLACEMENTS, requirement.direction):
            if factor:
                found.append((Displacement(where, waypoint, quantity), sign * factor))
    return found
