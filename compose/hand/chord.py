"""A root between two supports moves with the chord that joins them, and bending takes it off that chord."""

from typing import NamedTuple

from compose.algebra.linear import cancels, minus, total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.hand.composition import Composition, Measure
from compose.model.plane import Point
from compose.model.segments import Node


class End(NamedTuple):
    """One end of the chord. Its movements are along the wanted displacement."""

    condition: Measure
    weight: Number  # its part in the root's movement: the other end's distance over the whole
    arm: Number  # how far a unit turn of the root moves it
    held: list[Number]  # the terms of its real movement
    bent: list[Number]  # how far each piece moves it from the tangent at the root


class Chord(NamedTuple):
    """The lever rule. It takes the place of two conditions whose other unknown, the root's rotation, is not wanted."""

    ends: list[End]
    carried: Number
    departure: Number  # of the root from the chord


def chord_of(composition: Composition, order: Order) -> Chord | None:
    conditions, (wanted, *others) = composition.conditions or [], composition.wanted
    if (
        others
        or len(wanted.unit) > 1
        or not composition.bendings
        or len(conditions) != 2
        or wanted.shares
        or [lever.arm for lever in wanted.levers] != [1]
    ):
        return None
    shift = wanted.levers[0].motion
    if shift.at is not wanted.unit[0].where or shift.direction.turn:
        return None
    if not _in_line(*(measure.unit[0].where.point for measure in (wanted, *conditions))):
        return None
    first, second = (_end(composition, wanted, condition) for condition in conditions)
    if not (first and second) or order.best_sign(first.arm * second.arm) != -1:
        return None
    span = minus(second.arm, first.arm)
    ends = [first._replace(weight=second.arm / span), second._replace(weight=-first.arm / span)]
    zero = composition.model.zero
    carried = total([end.weight * term for end in ends for term in end.held], zero)
    return Chord(ends, carried, -total([end.weight * term for end in ends for term in end.bent], zero))


def _in_line(a: Point, b: Point, c: Point) -> bool:
    return cancels([minus(b.x, a.x) * minus(c.y, a.y), -minus(b.y, a.y) * minus(c.x, a.x)])


def _end(composition: Composition, wanted: Measure, condition: Measure) -> End | None:
    """None unless it is a support or a hinge that holds the wanted direction, and only the root's motions reach it."""
    requirement, shift = condition.requirement, wanted.levers[0].motion
    assert requirement
    arms = {bool(lever.motion.direction.turn): lever.arm for lever in condition.levers if lever.motion.at is shift.at}
    is_held = isinstance(requirement.where, Node) or requirement.reason == "cut" and not requirement.spring
    if not is_held or requirement.direction != wanted.unit[0].force or not len(arms) == len(condition.levers) == 2:
        return None
    sense, zero = arms[False], composition.model.zero  # −1 if the root's part is the second side of a hinge
    is_second = condition.is_of_other(shift)
    own = [share.value for share in condition.shares if condition.is_of_other(share.cantilever) == is_second]
    beyond = [-share.value for share in condition.shares if condition.is_of_other(share.cantilever) != is_second]
    held = [sense * term for term in (*beyond, requirement.prescribed) if term]
    return End(condition, zero, sense * arms[True], held, [sense * term for term in own])
