"""From a sweep to the contributions that make an answer, and the steps that record them."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from compose.algebra.linear import plus, total
from compose.algebra.number import Number
from compose.engine.sweep import Demand, Point, Sweep, lever
from compose.model.parts import Where
from compose.trace import steps
from compose.trace.lazy import Lazy

DISPLACEMENTS = ("ux", "uy", "rz")
_MAX_PRUNED = 60  # conditions; sifting more would cost more than the solve


class Target(NamedTuple):
    where: Where
    point: Point
    component: int


def _factors(origin: Point, target: Target) -> dict[str, Number]:
    """How much of each of a tip's u, v and rz reaches the target."""
    cantilever = origin.cantilever
    assert cantilever
    c, s = cantilever.segment.cos, cantilever.segment.sin
    if cantilever.sense < 0:
        c, s = -c, -s
    if target.component == 2:
        return {"rz": 1}
    u, v = (c, -s) if target.component == 0 else (s, c)
    return {"u": u, "v": v, "rz": lever((0, 0, 1), origin, target.point, target.component)}


def levers(sweep: Sweep, target: Target) -> list[steps.Lever]:
    return [
        steps.Lever(motion, arm, sweep.amounts[motion.number])
        for origin in reversed(target.point.path())
        for motion in origin.motions
        if motion.number in sweep.amounts and (arm := lever(motion.direction, origin, target.point, target.component))
    ]


def contributions(sweep: Sweep, target: Target) -> list[steps.Contribution]:
    found, zero = [], sweep.model.zero
    for origin in target.point.path():
        if origin.cantilever is None or not origin.cantilever.schemes:
            continue
        factors = _factors(origin, target)
        for use in origin.cantilever.schemes:
            own = turned = zero
            for component, _, value in use.effects:
                if factor := factors.get(component):
                    if component == "rz" and target.component != 2:
                        turned = value * factor
                    else:
                        own = plus(own, value * factor)
            found += [
                steps.Contribution(kind, origin.cantilever, use, value)
                for kind, value in (("elastic", own), ("rigid", turned))
                if value
            ]
    return found + [
        steps.Contribution("congruence", motion, None, arm * amount)
        for motion, arm, amount in levers(sweep, target)
        if amount
    ]


def _carry(origin: Point, target: Target, zero: Number) -> steps.Carry:
    assert origin.cantilever
    factors, (u, v, rz) = _factors(origin, target), origin.cantilever.movement
    shift = zero if target.component == 2 else plus(u * factors["u"], v * factors["v"])
    return steps.Carry(
        target.where, DISPLACEMENTS[target.component], shift, factors["rz"] + zero, plus(shift, rz * factors["rz"])
    )


def _acts(point: Point, target: Target) -> bool:
    assert point.cantilever
    factors = _factors(point, target)
    return any(factors.get(effect.component) for use in point.cantilever.schemes for effect in use.effects)


def _measured(demand: Demand) -> list[tuple[Target, Number]]:
    """The displacements that a demand compares, each with its factor."""
    if demand.reason == "joint":
        return []
    sides = [(demand.where, demand.point, 1)]
    if demand.other:
        sides.append((getattr(demand.where, "node", demand.where), demand.other, -1))
    return [
        (Target(where, point, i), sign * c) for where, point, sign in sides for i, c in enumerate(demand.direction) if c
    ]


def _condition(sweep: Sweep, demand: Demand) -> steps.Condition:
    arms: dict[int, Number] = {demand.fixed: sweep.model.one} if demand.reason == "joint" else {}
    openings = []
    for target, factor in _measured(demand):
        if value := target.point.elastic[target.component]:
            openings.append(steps.Opening(target.where, DISPLACEMENTS[target.component], factor, value))
        for motion, arm, _ in levers(sweep, target):
            arms[motion.number] = plus(arms.get(motion.number, sweep.model.zero), factor * arm)
    moving = tuple(steps.Lever(sweep.motions[i], arm, sweep.amounts[i]) for i, arm in sorted(arms.items()) if arm)
    return steps.Condition(
        demand.reason, demand.where, demand.component, tuple(openings), moving, demand.target, demand.spring
    )


class Composition:
    """The part of a sweep that the asked displacements rest on."""

    def __init__(self, sweep: Sweep, asked: list[Target]) -> None:
        self.sweep, self.asked = sweep, asked
        self.demands = self._needed_demands()
        targets = {
            (target.point, target.component): target for demand in self.demands for target, _ in _measured(demand)
        }
        self.targets = asked + [t for key, t in targets.items() if all(key != a[1:] for a in asked)]
        self.pieces = self._needed_pieces()

    def _needed_demands(self) -> list[Demand]:
        sweep = self.sweep
        fixing = {demand.fixed: demand for demand in sweep.demands}
        if len(fixing) > _MAX_PRUNED:
            return sweep.demands
        pending = [term.motion.number for target in self.asked for term in levers(sweep, target)]
        needed: set[int] = set()
        while pending:
            number = pending.pop()
            if number not in needed:
                needed.add(number)
                pending += [term.motion.number for term in _condition(sweep, fixing[number]).levers]
        return [demand for demand in sweep.demands if demand.fixed in needed]

    def _needed_pieces(self) -> dict[Point, list[Target] | None]:
        """The pieces to show, from the tips to the root, each with what it moves if that is quick to list."""
        moved: dict[Point, list[Target] | None] = {}
        if len(self.targets) <= _MAX_PRUNED:
            for target in self.targets:
                for point in target.point.path():
                    if point.cantilever and point.cantilever.schemes and _acts(point, target):
                        moved[point] = [*(moved.get(point) or ()), target]
        else:
            for target in self.targets:
                step: Point | None = target.point
                while step and step not in moved:
                    moved[step], step = None, step.parent
        return {
            point: moved[point]
            for point in reversed(self.sweep.points)
            if point in moved and point.cantilever and point.cantilever.schemes
        }

    def trace(self, handed: Callable[[steps.Cantilever], Sequence[steps.Handed]]) -> list[steps.Step]:
        sweep, model = self.sweep, self.sweep.model
        root = next(iter(sweep.nodes))
        support = model.supports.get(root.name)
        found: list[steps.Step] = [steps.Root(root, support is not None and support.is_clamp)]
        paths = [(target, set(target.point.path())) for target in self.asked]
        for point, targets in self.pieces.items():
            assert point.cantilever
            moved = targets if targets is not None else [t for t, path in paths if point in path]
            found.append(
                steps.Bend(
                    point.cantilever, handed(point.cantilever), Lazy(len(moved), partial(self._carried, point, moved))
                )
            )
        if len(self.pieces) > 1 and self.demands:
            found.append(steps.Together(Lazy(len(self.targets), lambda i: self._composed(self.targets[i]))))
        if self.demands:
            found.append(steps.Congruence(Lazy(len(self.demands), lambda i: _condition(sweep, self.demands[i]))))
        return found

    def _carried(self, point: Point, targets: list[Target], i: int) -> steps.Carry:
        return _carry(point, targets[i], self.sweep.model.zero)

    def _composed(self, target: Target) -> steps.Composed:
        zero = self.sweep.model.zero
        terms = [
            value for point in target.point.path() if point.cantilever and (value := _carry(point, target, zero).value)
        ]
        return steps.Composed(target.where, DISPLACEMENTS[target.component], tuple(terms), total(terms, zero))

    def sum(self, target: Target, value: Number) -> steps.Sum:
        moving = tuple(term for term in levers(self.sweep, target) if term.amount)
        return steps.Sum(target.where, DISPLACEMENTS[target.component], self._composed(target), moving, value)
