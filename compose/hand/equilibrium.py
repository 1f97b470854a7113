"""Statics by hand: one balance of a free body at a time, or a few together where none stands alone."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations

from compose.algebra.linear import CONSTANT, Echelon, total
from compose.algebra.number import Number
from compose.engine.statics.free_bodies import Action, shares
from compose.engine.statics.record import leading_to
from compose.hand.bodies import Bodies, Body
from compose.hand.setting import BeyondHand
from compose.model.forces import SECTION_FORCES, Force
from compose.model.joints import FREE
from compose.model.segments import Node, Segment, Spot
from compose.trace.steps import Balance, ForceName, Known, Solved, Term

# Gives what later lines use for a force that has just been found: its value, or a letter that stands for it.
Keep = Callable[[ForceName, Number], Number]


def keep_values(name: ForceName, value: Number) -> Number:
    return value


class Equilibrium:
    """Finds every unknown of the `bodies`. `given` are the values of their redundants, which may be letters."""

    def __init__(self, bodies: Bodies, given: Mapping[ForceName, Number], keep: Keep = keep_values) -> None:
        self.bodies, self.model = bodies, bodies.model
        self.values = dict(given)
        self.solved: list[Solved] = []
        self._keep = keep
        balances = [balance for balance in self._balances() if balance.terms]
        while len(self.values) < len(bodies.unknown) + len(given):
            self._solve(self._next_group(balances))

    def steps_for(self, terms: Iterable[Term]) -> list[Solved]:
        """The balances that lead to the named forces among these terms."""
        return leading_to({term.force for term in terms if term.force}, self.solved)

    def terms(self, actions: Iterable[Action], direction: Force, end: Spot) -> tuple[Term, ...]:
        """Each action's share of a force or a moment at a segment's end. Those that are zero are left out."""
        return tuple(term for term in self._valued(shares(actions, direction, end.point)) if term.value)

    def beyond_tip(self, segment: Segment, tip: Node, quantity: str, direction: Force) -> tuple[Term, ...]:
        """The resultant of all that acts beyond a segment's end. A joint that frees N, V or M passes none of it."""
        end = segment.end_at(tip)
        actions = self.bodies.on_end(end)
        is_freed = segment.joint_at(tip)[SECTION_FORCES.index(quantity)] is FREE
        # On a curve the direction may be x or y, which no joint frees.
        if not is_freed or not (segment.is_straight or direction.couple):
            actions = actions + self.bodies.on(self.bodies.beyond(segment, tip))
        return self.terms(actions, direction, end)

    def _valued(self, terms: Sequence[Term]) -> tuple[Term, ...]:
        return tuple(term._replace(value=self.values[term.force]) if term.force else term for term in terms)

    def _balances(self) -> Iterator[Balance]:
        bodies = self.bodies
        parts = bodies.parts()
        yield from self._of_body(bodies.whole, None)
        for part in parts if len(parts) > 1 else ():
            yield from self._of_body(part, bodies.nodes_of(part))
        for segment, node in bodies.ends():
            for quantity, connection in zip(SECTION_FORCES, segment.joint_at(node)):
                if connection is FREE:
                    yield from self._at_release(segment, node, quantity)

    def _of_body(self, body: Body, nodes: tuple[Node, ...] | None) -> Iterator[Balance]:
        """Moments are taken about each point at which an unknown acts."""
        actions, units = self.bodies.on(body), self.model.unit_forces
        pivots = [node for node in self.model.incident if node in body]
        for pivot in pivots if len(pivots) > 1 else ():
            if any(action.name and action.point == pivot.point for action in actions):
                yield Balance("m", pivot, nodes, shares(actions, units["m"], pivot.point))
        for axis in ("y", "x"):
            yield Balance(axis, None, nodes, shares(actions, units[axis], pivots[0].point))

    def _at_release(self, segment: Segment, node: Node, quantity: str) -> Iterator[Balance]:
        end = segment.end_at(node)
        direction = self.model.unit_forces["m"]
        if quantity != "M":
            direction = self.model.unit_section_forces[quantity].on_what_follows(end.axes)
        for body in (self.bodies.before(segment, node), self.bodies.beyond(segment, node)):
            yield Balance(quantity, end, self.bodies.nodes_of(body), shares(self.bodies.on(body), direction, end.point))

    def _open_in(self, balance: Balance) -> frozenset[ForceName]:
        return frozenset(term.force for term in balance.terms if term.force and term.force not in self.values)

    def _labour(self, balance: Balance) -> tuple[bool, int, int]:
        """A joint is finished before the next. A force that had to be found first counts for more than a load."""
        acting = [term for term in balance.terms if not term.force or self.values.get(term.force, 1)]
        is_same_joint = len(balance.body or ()) == 1 and any(
            s.balances[0].body == balance.body for s in self.solved[-1:]
        )
        unknown = {named.name for named in self.bodies.unknown}
        return not is_same_joint, sum(term.force in unknown for term in balance.terms), len(acting)

    def _next_group(self, balances: Sequence[Balance]) -> Sequence[Balance]:
        """The easiest balance with one unknown; or else the fewest that fix all the unknowns in them."""
        useful = sorted((balance for balance in balances if self._open_in(balance)), key=self._labour)
        unknowns = list(dict.fromkeys(map(self._open_in, useful)))
        for names in sorted(unknowns, key=len):
            group = self._fixing(names, useful)
            if group:
                return group
        joined = [first | second for first, second in combinations(unknowns, 2) if first & second]
        for names in [*sorted(dict.fromkeys(joined), key=len), frozenset().union(*unknowns)]:
            group = self._fixing(names, useful)
            if group:
                return group
        raise BeyondHand

    def _fixing(self, names: frozenset[ForceName], balances: Sequence[Balance]) -> list[Balance]:
        """Independent balances in just these unknowns, if there are enough."""
        equations, group = self._echelon(), []
        for balance in balances:
            if self._open_in(balance) <= names and equations.add(self._coefficients(balance)) is not None:
                group.append(balance)
                if len(group) == len(names):
                    return group
        return []

    def _echelon(self) -> Echelon:
        return Echelon((lambda key: 1.0) if self.model.numeric else None)

    def _coefficients(self, balance: Balance) -> dict[int, Number]:
        arms = {term.force: term.arm for term in balance.terms}
        open_names = self._open_in(balance)
        return {i: arms[named.name] for i, named in enumerate(self.bodies.unknown) if named.name in open_names}

    def _solve(self, group: Sequence[Balance]) -> None:
        model, equations = self.model, self._echelon()
        for balance in group:
            open_names = self._open_in(balance)
            known = self._valued([term for term in balance.terms if term.force not in open_names])
            rest = total([term.value * term.arm for term in known], model.zero)
            equations.add(self._coefficients(balance) | ({CONSTANT: rest} if rest else {}))
        values = equations.solution({CONSTANT: model.one}, model.zero)
        names = {i: self.bodies.unknown[i].name for i in sorted(equations.position)}
        found = tuple(Known(name, values.get(i, model.zero)) for i, name in names.items())
        for name, value in found:
            self.values[name] = self._keep(name, value)
        valued = tuple(balance._replace(terms=self._valued(balance.terms)) for balance in group)
        self.solved.append(Solved(valued, found))
