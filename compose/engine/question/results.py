"""Finds the quantities that were asked for."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.evaluate import to_float
from compose.algebra.linear import cancels, total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.composition.composer import Composer
from compose.engine.composition.contributions import contributions
from compose.engine.composition.targets import Target
from compose.engine.composition.walks import Moving, compose_towards, target_of
from compose.engine.pieces.limits import refuse_unbounded
from compose.engine.pieces.members import Member
from compose.engine.question.movements import movements_of
from compose.engine.question.sides import section_sides
from compose.engine.route.root import choose_root, root_between
from compose.engine.solution import Solution
from compose.errors import ModelError, OutOfRange, UndefinedAtValues
from compose.messages import OR, Message, joined
from compose.model.forces import SECTION_FORCES
from compose.model.movements import MOVEMENTS
from compose.model.paths import are_joined
from compose.model.places import label_of
from compose.model.relative import Reference
from compose.model.segments import Asked, Node, Place, Segment, Spot, Where
from compose.model.structure import Model
from compose.model.written import label_in_the_file
from compose.trace.steps import Contribution, Term, reaction_name

_MAX_NAMES = 12


class Result(NamedTuple):
    """One quantity on one side of a place."""

    quantity: str
    label: str  # with its side, where the place has several answers
    where: Where
    value: Number
    contributions: Sequence[Contribution] = ()
    side: int = 0
    reference: Reference | None = None  # of a relative movement


class Question:
    """The results for what is `asked`. With no `root`, the route chooses one.

    `whole` composes every part of the structure, for a document's figures, and not just what the answer needs.
    """

    def __init__(
        self, solution: Solution, order: Order, asked: Sequence[Asked], root: Node | None = None, whole: bool = False
    ) -> None:
        self.solution, self.model, self.order = solution, solution.model, order
        self.asked, self.whole, self.chosen_root = asked, whole, root
        self._divided = self._divided_at_the_places()
        self._movements = {one: movements_of(self.model, order, one) for one in asked if one.quantity in MOVEMENTS}
        self.composer = self._compose(root)
        self.results: list[Result] = []
        for one in asked:
            self.results += _merged(one.place, self._on_each_side(one))
        for result in self.results:
            refuse_unbounded(result.value, result.label)
            check_finite(self.model, result.value)

    def _divided_at_the_places(self) -> dict[Segment, Member]:
        divided: dict[Segment, Member] = {}
        for place, _, origin in self.asked:
            for where in (place.where, origin and origin.where):
                if isinstance(where, Spot) and not where.node:
                    member = divided.get(where.segment) or self.solution.members[where.segment]
                    divided[where.segment] = member.divided(self.order, where.s)
        return divided

    def _compose(self, root: Node | None) -> Composer | None:
        wanted = [moving for sides in self._movements.values() for moving in sides]
        if not wanted:
            return None
        place, _, reference = wanted[0]
        model, is_determinate = self.model, self.solution.is_determinate
        if reference and not are_joined(model, place.where, reference.where):  # Each is composed on its own structure.
            roots = []
            for end in (place.where, reference.where):
                roots.append(root if root and are_joined(model, root, end) else choose_root(model, end, is_determinate))
        elif reference:
            roots = [root or root_between(model, place.where, reference.where)]
        else:
            roots = [root or choose_root(model, self.asked[0].place.where, is_determinate)]
        return compose_towards(self.solution, roots, wanted, self._divided, whole=self.whole)

    def _on_each_side(self, asked: Asked) -> list[Result]:
        place, quantity, _ = asked
        if quantity in MOVEMENTS:
            return [self._movement(moving) for moving in self._movements[asked]]
        if quantity in SECTION_FORCES:
            return [self._section_force(side, quantity) for side in section_sides(self.model, place)]
        return [self._reaction(place, quantity)]

    def _movement(self, moving: Moving) -> Result:
        assert self.composer
        place, quantity, reference = moving
        parts = contributions(self.composer, self._target(moving))
        value = total([part.value for part in parts], self.model.zero)
        return Result(quantity, place.label, place.where, value, parts, reference=reference)

    def _section_force(self, place: Place, quantity: str) -> Result:
        spot = place.where
        assert isinstance(spot, Spot)
        member, start = self.member(spot.segment), self.solution.start_forces(spot.segment)
        forces = member.forces(start, member.index(spot.s), after=place.side > 0 or not spot.s)
        return Result(quantity, place.label, spot, forces.component(quantity), side=place.side)

    def _reaction(self, place: Place, quantity: str) -> Result:
        if self.model.is_free:
            raise ModelError(Message("The structure has no supports, so it has no reactions. Ask for N, V or M."))
        node = place.where.node if isinstance(place.where, Spot) else place.where
        if node is None or node.name not in self.model.supports:
            supports = list(self.model.supports.values())
            raise ModelError(
                Message(
                    "{place} has no support, so it has no {quantity}. Ask at one of: {supports}.",
                    place=place.label,
                    quantity=quantity,
                    supports=", ".join(label_in_the_file(self.model, one.node) for one in supports[:_MAX_NAMES]),
                )
            )
        value = total([term.value * term.arm for term in self.reaction_terms(node, quantity)], self.model.zero)
        return Result(quantity, place.label, node, value)

    def reaction_terms(self, node: Node, quantity: str) -> tuple[Term, ...]:
        """Each restraint's share of Rx, Ry or Rm."""
        terms = [
            Term(reaction_name(restraint), self.solution.reaction(restraint), restraint.direction.component(quantity))
            for restraint in self.model.restraints_at(node)
        ]
        return tuple(term for term in terms if term.arm)

    def target(self, result: Result) -> Target:
        """What the composer found that movement as."""
        return self._target(Moving(Place(result.label, result.where), result.quantity, result.reference))

    def _target(self, moving: Moving) -> Target:
        assert self.composer
        target = target_of(self.composer, moving)
        if target:
            return target
        raise ModelError(
            Message(
                "The root is not joined to {place}. Choose a node of the same part.", place=label_of(moving.place.where)
            )
        )

    def member(self, segment: Segment) -> Member:
        """With a station at each asked place that lies on it."""
        return self._divided.get(segment) or self.solution.members[segment]

    def only_result(self) -> Result:
        first, *others = self.results
        if others:
            sides = joined(OR, [f'"{result.label}"' for result in self.results])
            raise ModelError(
                Message(
                    "{quantity} has a different value on each side of this place. Ask at {sides}.",
                    quantity=first.quantity,
                    sides=sides,
                )
            )
        return first

    def is_one_sided(self, result: Result) -> bool:
        """Whether the values put a load, that the formula keeps to one side, right at an asked section."""
        if result.quantity not in SECTION_FORCES or not isinstance(result.where, Spot) or self.model.numeric:
            return False
        member = self.member(result.where.segment)
        for station, jump in member.jumps.items():
            distance = member.stations[station] - result.where.s
            if jump.component(result.quantity) and distance and self.order.by_values(distance) == 0:
                return True
        return False


def _merged(place: Place, sides: list[Result]) -> list[Result]:
    """One result under the user's own label, if all sides agree."""
    first, *others = sides
    if all(cancels([other.value, -first.value]) for other in others):
        return [first._replace(label=place.label, side=place.side)]
    return sides


def check_finite(model: Model, result: Number) -> None:
    """A formula that is undefined at the given values gives way to a solve with those values."""
    values = model.symbols.values
    if not (values or model.numeric) or math.isfinite(to_float(result, values) or 0):
        return
    if model.numeric:
        raise OutOfRange
    raise UndefinedAtValues
