"""What a composition must show: the pieces and the conditions that some movements rest on, and their sums."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from compose.algebra.linear import Vector, add_into, plus, total
from compose.algebra.number import Number
from compose.engine.composition.composer import Composer
from compose.engine.composition.waypoints import Waypoint, under_unit_tip_movements
from compose.engine.congruence import Requirement
from compose.model.forces import Force, TipForce
from compose.model.loads import PointLoad
from compose.model.movements import TIP_COMPONENTS
from compose.model.segments import Node, Where
from compose.trace.steps import Cantilever, Lever, Motion, Term

_MAX_CONDITIONS = 40  # sifting more of them would cost more than the solve


class OnTip(NamedTuple):
    """The terms of the force along, the force across and the couple on a cantilever's tip."""

    terms: Mapping[str, Sequence[Term]]
    before: Sequence[Node] = ()  # the part that they balance, if they are not the resultant of what lies beyond


@dataclass(eq=False)
class Measure:
    """A movement that is wanted: the work that the `unit` forces do. `requirement` is the condition that it serves."""

    unit: Sequence[PointLoad]
    sides: Sequence[tuple[Waypoint, Force]]
    requirement: Requirement | None = None
    quantity: str | None = None  # if it is what was asked, and no gap
    shares: list["Share"] = field(default_factory=list)
    levers: list[Lever] = field(default_factory=list)
    of_other: list[object] = field(default_factory=list)  # the cantilevers and motions that move only its second side
    bent: Number = 0  # the sum of the shares
    value: Number = 0  # with the rigid motions

    def is_of_other(self, source: Cantilever | Motion) -> bool:
        return any(source is one for one in self.of_other)


class Share(NamedTuple):
    """Of one piece in one measure: Σ factor × the tip's u, v and rz."""

    cantilever: Cantilever
    measure: Measure
    factors: dict[str, Number]
    value: Number


class Bending(NamedTuple):
    """One piece deforms, and the rest follows rigidly."""

    cantilever: Cantilever
    shares: list[Share]

    @property
    def components(self) -> list[str]:
        """Those of the tip's movement that reach some measure."""
        return [name for name in TIP_COMPONENTS if any(name in share.factors for share in self.shares)]

    def formulas(self) -> int:
        effects = [effect for use in self.cantilever.schemes for effect in use.effects]
        return sum(effect.component in self.components for effect in effects)


class Composition:
    """Of the movements that the `units` measure. `conditions` is None if they are too many to show."""

    def __init__(
        self, composer: Composer, units: Sequence[Sequence[PointLoad]], on_tip: Callable[[Cantilever], OnTip]
    ) -> None:
        self.composer, self.model = composer, composer.model
        self.on_tip = on_tip
        self.roots = composer.roots
        self.fixing = self._worked_motions()
        self.wanted = [self._measure(unit, self._sides(unit)) for unit in units]
        self.conditions = self._needed_conditions()
        self.measures = [*self.wanted, *(self.conditions or ())]
        shares: dict[int, list[Share]] = {}
        for measure in self.measures:
            for share in measure.shares:
                shares.setdefault(id(share.cantilever), []).append(share)
        outermost_first = [waypoint.cantilever for waypoint in self._part_by_part() if waypoint.cantilever]
        self.bendings = [
            Bending(cantilever, shares[id(cantilever)]) for cantilever in outermost_first if id(cantilever) in shares
        ]

    def mark_as_asked(self, quantities: Sequence[str]) -> None:
        for measure, quantity in zip(self.wanted, quantities):
            measure.quantity = quantity

    def _worked_motions(self) -> dict[int, Requirement]:
        """Those that it takes a calculation to find, though they may come out as zero because its terms cancel."""
        congruence = self.composer.congruence
        if len(congruence.settling) > _MAX_CONDITIONS:
            return congruence.fixing
        found: dict[int, Requirement] = {}
        for number, requirement in congruence.settling.items():
            is_reached = number in congruence.fixing or not found.keys().isdisjoint(requirement.arms())
            if is_reached or self._shares(Measure((), _sides_of(requirement))):
                found[number] = requirement
        return found

    def _part_by_part(self) -> list[Waypoint]:
        """For each root in turn, from the outermost waypoint back to it."""
        part: dict[Waypoint, int] = {}
        for index, waypoint in enumerate(self.composer.waypoints):
            part[waypoint] = part[waypoint.parent] if waypoint.parent else index
        outermost_first = list(reversed(self.composer.waypoints))
        return sorted(outermost_first, key=part.__getitem__)

    def _sides(self, unit: Sequence[PointLoad]) -> list[tuple[Waypoint, Force]]:
        found = []
        for where, force in unit:
            waypoint = self.composer.waypoint_at(where)
            if waypoint:  # The anchor of a tie is never reached, and never moves.
                found.append((waypoint, force))
        return found

    def _measure(
        self, unit: Sequence[PointLoad], sides: Sequence[tuple[Waypoint, Force]], requirement: Requirement | None = None
    ) -> Measure:
        composer, zero = self.composer, self.model.zero
        measure = Measure(unit, sides, requirement)
        measure.shares = self._shares(measure)
        arms: Vector = {}
        for waypoint, force in sides:
            moved = {motion.number: force.work_in(waypoint.moved_by(motion)) for motion in waypoint.motions_from_root()}
            add_into(arms, moved, 1)
        for number, arm in sorted(arms.items()):
            motion = composer.congruence.motions[number]
            if number in self.fixing:
                measure.levers.append(Lever(motion, arm, composer.amount_of(motion)))
        if len(sides) == 2:
            measure.of_other = _moving_only(sides[1][0], sides[0][0])
        measure.bent = total([share.value for share in measure.shares], zero)
        measure.value = total([measure.bent, *(lever.arm * lever.amount for lever in measure.levers)], zero)
        return measure

    def _shares(self, measure: Measure) -> list[Share]:
        """A piece that lies before both sides of a cut moves them alike, and so has none."""
        zero = self.model.zero
        reaching: dict[Waypoint, dict[str, Number]] = {}
        for waypoint, force in measure.sides:
            for tip, cantilever in waypoint.pieces():
                factors = reaching.setdefault(tip, dict.fromkeys(TIP_COMPONENTS, zero))
                for name, moved in under_unit_tip_movements(cantilever, tip.point, waypoint.point).items():
                    factors[name] = plus(factors[name], force.work_in(moved))
        found = []
        for tip, factors in reaching.items():
            assert tip.cantilever
            moves = tip.cantilever.movement
            caused = {effect.component for use in tip.cantilever.schemes for effect in use.effects}
            acting = {name: factor for name, factor in factors.items() if factor and name in caused}
            if acting:
                value = total([factor * moves.component(name) for name, factor in acting.items()], zero)
                found.append(Share(tip.cantilever, measure, acting, value))
        return found

    def _needed_conditions(self) -> list[Measure] | None:
        """Those that fix a motion of a wanted point, those that fix the other motions in them, and so on."""
        fixing = self.fixing
        pending = [lever.motion.number for measure in self.wanted for lever in measure.levers]
        needed: dict[int, Measure] = {}
        while pending:
            number = pending.pop()
            if number in needed:
                continue
            if len(needed) == _MAX_CONDITIONS:
                return None
            needed[number] = self._condition(fixing[number])
            pending += [lever.motion.number for lever in needed[number].levers]
        return [needed[number] for number in fixing if number in needed]

    def _condition(self, requirement: Requirement) -> Measure:
        return self._measure([PointLoad(requirement.where, requirement.direction)], _sides_of(requirement), requirement)

    def path_of(self, measure: Measure) -> list[Cantilever]:
        """Of a relative movement: the pieces from its second point to its first."""
        to_first, to_second = (dict(waypoint.pieces()) for waypoint, _ in measure.sides)
        back = [piece for tip, piece in to_second.items() if tip not in to_first]
        return back + [piece for tip, piece in reversed(to_first.items()) if tip not in to_second]

    @property
    def has_locked_hinge(self) -> bool:
        """Whether the walk crosses a hinge, whose rotation must then be added."""
        motions = [lever.motion for measure in self.measures for lever in measure.levers]
        return any(motion.direction.turn and not isinstance(motion.at, Node) for motion in motions)

    def named_terms(self) -> list[Term]:
        """The reactions and bar forces that it uses."""
        found: list[Term] = []
        for bending in self.bendings:
            actions = {use.action for use in bending.cantilever.schemes if _reaches(use.effects, bending.components)}
            if not bending.cantilever.segment.is_prismatic:  # Its moment is written with all that acts on it.
                actions = set(TipForce._fields)
            found += [
                term
                for action in actions
                for term in self.on_tip(bending.cantilever).terms.get(action, ())
                if term.force
            ]
        for measure in self.conditions or ():
            assert measure.requirement
            if measure.requirement.spring:
                found.append(Term(measure.requirement.spring.name, measure.requirement.spring.force, 1))
        return found

    def root_of(self, measure: Measure) -> Node:
        """The one from which its point is reached."""
        *_, first = measure.sides[0][0].path()
        return next(root for root in self.roots if self.composer.nodes[root] is first)

    def idle_pieces(self) -> list[Cantilever]:
        """Those on the way to a point that matters, which yet have no share in its movement."""
        on_the_way: dict[Waypoint, Cantilever] = {}
        for measure in self.measures:
            paths = [dict(waypoint.pieces()) for waypoint, _ in measure.sides]
            for path in paths:
                on_the_way |= {tip: piece for tip, piece in path.items() if sum(tip in one for one in paths) == 1}
        return [piece for piece in on_the_way.values() if not any(piece is one.cantilever for one in self.bendings)]

    @property
    def is_read_off(self) -> bool:
        """Whether all that is wanted are shifts of the root, which a spring, a bar or a settlement gives at once."""
        if self.bendings or not self.conditions or any(len(measure.unit) > 1 for measure in self.wanted):
            return False
        is_root = all(_node_of(measure.unit[0].where) in self.roots for measure in self.wanted)
        is_direct = all(len(measure.levers) <= 1 for measure in self.measures)
        at_root = all(lever.motion.at in self.roots for measure in self.measures for lever in measure.levers)
        holds_root = all(_holds(measure, self.roots) for measure in self.conditions)
        return is_root and is_direct and at_root and holds_root


def _node_of(where: Where) -> Node | None:
    return where if isinstance(where, Node) else where.node


def _holds(condition: Measure, nodes: Sequence[Node]) -> bool:
    assert condition.requirement
    return _node_of(condition.unit[0].where) in nodes and condition.requirement.other is None


def _sides_of(requirement: Requirement) -> list[tuple[Waypoint, Force]]:
    direction = requirement.direction
    return [(waypoint, direction if sign > 0 else direction.reversed()) for waypoint, sign in requirement.sides()]


def _moving_only(waypoint: Waypoint, other: Waypoint) -> list[object]:
    shared = set(other.path())
    own = [one for one in waypoint.path() if one not in shared]
    return [*(one.cantilever for one in own if one.cantilever), *(motion for one in own for motion in one.motions)]


def _reaches(effects: Sequence[tuple[str, str | None, Number]], components: Sequence[str]) -> bool:
    return any(component in components for component, _, _ in effects)
