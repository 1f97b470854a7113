"""Answers a question about one place of a solved structure."""

import math
from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

from compose.algebra.evaluate import to_float
from compose.algebra.linear import cancels, plus, total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.bodies import FreeBodies
from compose.engine.composition import DISPLACEMENTS, Composition, Target, contributions
from compose.engine.equilibrium import NVM, reaction_name
from compose.engine.pieces import Member
from compose.engine.redundants import force_method
from compose.engine.solve import Solution
from compose.engine.statics import statics
from compose.engine.sweep import Sweep, choose_root
from compose.errors import ModelError, OutOfRange, UndefinedAtValues
from compose.model.parts import Model, Node, Place, Segment, Spot, Where, is_free
from compose.model.places import label_of
from compose.trace import steps
from compose.trace.lazy import Lazy


class Result(NamedTuple):
    quantity: str
    label: str  # with its side, where the place has several answers
    where: Where
    value: Number
    contributions: Sequence[steps.Contribution] = ()
    side: int = 0


class Question:
    """`whole` also records what the answer does not need: every reaction, and the shape of every part."""

    def __init__(
        self,
        solution: Solution,
        order: Order,
        asked: Sequence[tuple[Place, str]],
        root: Node | None = None,
        whole: bool = False,
    ) -> None:
        self.solution, self.model, self.order, self.whole = solution, solution.model, order, whole
        self.asked = asked
        places = [place for place, _ in asked]
        self._divided: Member | None = None
        for place in places:
            if isinstance(place.where, Spot) and not place.where.node:
                self._divided = solution.members[place.where.segment].divided(self.model, order, place.where.s)
        sides = {
            (place.label, q): _displaced(self.model, place, DISPLACEMENTS.index(q))
            for place, q in asked
            if q in DISPLACEMENTS
        }
        self.sweep: Sweep | None = None
        if sides:
            own = choose_root(self.model, places[0].where, not solution.solver.stages)
            wanted = [(where, DISPLACEMENTS.index(q)) for (_, q), found in sides.items() for _, where in found]
            self.sweep = Sweep(solution, root or own, wanted, self._divided, whole)
        self.results: list[Result] = []
        for place, q in asked:
            if q in DISPLACEMENTS:
                found = [self._displacement(q, *side) for side in sides[place.label, q]]
            else:
                found = self._internal(place, q) if q in NVM else [self._reaction(place, q)]
            agree = all(cancels([result.value, -found[0].value]) for result in found[1:])
            self.results += [found[0]._replace(label=place.label, side=place.side)] if agree else found
        for result in self.results:
            check_finite(self.model, result.value)

    def target(self, quantity: str, where: Where) -> Target:
        point = self.sweep.find(where) if self.sweep else None
        if point is None:
            raise ModelError(f"The root is not joined to {label_of(where)}. Choose a node of the same part.")
        return Target(where, point, DISPLACEMENTS.index(quantity))

    def _displacement(self, quantity: str, label: str, where: Where) -> Result:
        assert self.sweep
        parts = contributions(self.sweep, self.target(quantity, where))
        return Result(quantity, label, where, total([part.value for part in parts], self.model.zero), parts)

    def _member(self, segment: Segment) -> Member:
        return self._divided if self._divided and self._divided.segment is segment else self.solution.members[segment]

    def _internal(self, place: Place, quantity: str) -> list[Result]:
        where = place.where
        if isinstance(where, Node):
            sides = [
                (label_of(spot), spot, 0) for segment in self.model.incident[where] for spot in [segment.end_at(where)]
            ]
        elif where.node:
            sides = [(place.label, where, 0)]
        else:
            sides = [(place.label + mark, where, side) for mark, side in (("-", -1), ("+", 1)) if place.side != -side]
        found = []
        for label, spot, side in sides:
            member = self._member(spot.segment)
            forces = member.forces(
                self.solution.start_forces(spot.segment), member.index(spot.s), side > 0 or not spot.s
            )
            found.append(Result(quantity, label, spot, forces[NVM.index(quantity)], side=side))
        return found

    def is_one_sided(self, result: Result) -> bool:
        """Whether the values put a load, that the formula keeps to one side, right at an asked section."""
        if result.quantity not in NVM or not isinstance(result.where, Spot) or self.model.numeric:
            return False
        member, component = self._member(result.where.segment), NVM.index(result.quantity)
        distances = [member.stations[i] - result.where.s for i, jump in member.jumps.items() if jump[component]]
        return any(distance and self.order.by_values(distance) == 0 for distance in distances)

    def _reaction(self, place: Place, quantity: str) -> Result:
        node = place.where.node if isinstance(place.where, Spot) else place.where
        if node is None or node.name not in self.model.supports:
            raise ModelError(
                f"{place.label} has no support, so it has no {quantity}. Ask at one of: "
                f"{', '.join(list(self.model.supports)[:12])}."
            )
        value = self.model.zero
        for term in self._reaction_terms(node, quantity):
            value = plus(value, term.value * term.arm)
        return Result(quantity, place.label, node, value)

    def _reaction_terms(self, node: Node, quantity: str) -> tuple[steps.Term, ...]:
        return tuple(
            steps.Term(reaction_name(r), self.solution.reaction(r), arm)
            for r in self.model.supports[node.name].restraints
            if (arm := r.direction["xym".index(quantity[1])])
        )

    @cached_property
    def composition(self) -> Composition | None:
        asked = [self.target(r.quantity, r.where) for r in self.results if r.quantity in DISPLACEMENTS]
        return Composition(self.sweep, asked) if self.sweep else None

    @cached_property
    def trace(self) -> tuple[steps.Step, ...]:
        bodies, composition = FreeBodies(self.solution), self.composition
        closing: list[steps.Step] = []
        wanted: dict[steps.Force, Number] = {}
        for result in self.results:
            where = result.where
            if composition and result.quantity in DISPLACEMENTS:
                closing.append(composition.sum(self.target(result.quantity, where), result.value))
                continue
            last: steps.Section | steps.Reaction
            if isinstance(where, Node):
                last = steps.Reaction(
                    where, result.quantity, self._reaction_terms(where, result.quantity), result.value
                )
            else:
                member = self._member(where.segment)
                side = result.side
                last = bodies.section(
                    member, member.index(where.s), side > 0 or not where.s, side, result.quantity, result.value
                )
            wanted |= {t.force: t.value for t in last.terms if t.force and (t.force.quantity not in NVM)}
            if isinstance(where, Spot) and where.segment in bodies.bars and result.quantity == "N":
                wanted[bodies.bars[where.segment]] = result.value
            closing.append(last)
        reactions = statics(bodies, self._forces_used(bodies) | wanted)
        composed = composition.trace(partial(self._handed, bodies)) if composition else ()
        return (*force_method(self.solution), *([reactions] if reactions else ()), *composed, *closing)

    def _handed(self, bodies: FreeBodies, cantilever: steps.Cantilever) -> Sequence[steps.Handed]:
        member = self._member(cantilever.segment)
        return Lazy(3, lambda i: bodies.handed(member, cantilever, i))

    def _forces_used(self, bodies: FreeBodies) -> dict[steps.Force, Number]:
        """The reactions and bar forces that load the composed pieces."""
        solution, sweep, composition = self.solution, self.sweep, self.composition
        restraints = self.model.restraints
        if not self.whole:
            if not (sweep and composition):
                return {}
            root = next(iter(sweep.nodes))
            restraints = [
                r
                for r in restraints
                if (bodies.small or r.node in sweep.nodes)
                and solution.reaction(r)
                and (r.node is not root and composition.pieces or r.stiffness is not None)
            ]
        found = {reaction_name(r): solution.reaction(r) for r in restraints}
        bent = {point.cantilever.segment for point in composition.pieces if point.cantilever} if composition else set()
        if self.whole or any(segment.bar for segment in bent):
            found |= {
                force: solution.start_forces(segment)[0]
                for segment, force in bodies.bars.items()
                if self.whole or segment in bent
            }
        return found


def check_finite(model: Model, result: Number) -> None:
    """A formula that is undefined at the given values gives way to a solve with those values."""
    values = model.quantities.values
    if not (values or model.numeric) or math.isfinite(to_float(result, values) or 0):
        return
    if model.numeric:
        raise OutOfRange
    raise UndefinedAtValues


def _displaced(model: Model, place: Place, component: int) -> list[tuple[str, Where]]:
    """The sides of a place that may move differently, each with its label."""
    node = place.where
    if not isinstance(node, Node):
        return [(place.label, node)]
    segments = model.incident[node]
    if component == 2:
        # A tie pinned to a beam does not make the beam's rotation ambiguous.
        segments = [segment for segment in segments if not segment.bar] or segments
    loose = [segment for segment in segments if _slips(segment, node, component)]
    joined = [segment for segment in segments if segment not in loose]
    return [
        (label_of(segment.end_at(node)), segment.end_at(node) if segment in loose else node)
        for segment in segments
        if segment in loose or segment is joined[0]
    ]


def _slips(segment: Segment, node: Node, component: int) -> bool:
    n, v, m = map(is_free, segment.joint_at(node))
    along, across = (segment.cos, segment.sin) if component == 0 else (segment.sin, segment.cos)
    return m if component == 2 else bool(n and along or v and across)


def only_result(question: Question) -> Result:
    first, *others = question.results
    if others:
        sides = " or ".join(f'"{result.label}"' for result in question.results)
        raise ModelError(f"{first.quantity} has a different value on each side of this place. Ask at {sides}.")
    return first
