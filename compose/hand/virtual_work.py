"""Müller-Breslau's method: the redundants, and then each asked displacement, from the work of unit systems."""

from functools import cached_property

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.hand.bodies import Bodies, Named
from compose.hand.compatibility import Compatibility, close_gaps
from compose.hand.equilibrium import Equilibrium
from compose.hand.forces import ForceSum, force_sum
from compose.hand.joints import equilibrium_of, shortest_way_to
from compose.hand.letters import Letter, Letters
from compose.hand.sought import Sought
from compose.hand.systems import Forces
from compose.hand.unit_loads import is_truss
from compose.hand.work import Work, work_of
from compose.hand.work_plan import Systems
from compose.model.movements import MOVEMENTS
from compose.model.segments import Spot
from compose.trace.steps import Term


class WorkCalculation:
    """With `letter`, a redundant whose formula is long stays a letter until the last line."""

    def __init__(self, systems: Systems, letter: Letter | None = None) -> None:
        self.systems, self.setting, self.model = systems, systems.setting, systems.model
        self.letters = Letters(letter)
        self.gaps: dict[tuple[int, int], Work] = {}  # δij, for j = 0 and for j ≥ i
        self.compatibility: Compatibility | None = None
        self.redundants: list[Number] = []  # as later lines use them
        if systems.of_redundants:
            self._find_redundants()
        self.real: Forces = systems.forces[systems.loaded]
        for system, value in zip(systems.of_redundants, self.redundants):
            self.real = self.real.plus(systems.forces[system], value)
        self.displacements = [work_of(self.model, systems.forces[unit], self.real) for unit in systems.of_sought]
        self.forces: dict[int, ForceSum] = {
            index: self.superposed(one) or force_sum(self.setting.model, self.equilibrium, one)
            for index, one in enumerate(self.setting.sought)
            if one.quantity not in MOVEMENTS
        }

    def _find_redundants(self) -> None:
        systems, redundants = self.systems, self.systems.primary.redundants
        states = [systems.forces[system] for system in (systems.loaded, *systems.of_redundants)]
        numbers = range(1, len(states))
        for i in numbers:
            for j in (0, *numbers[i - 1 :]):
                self.gaps[i, j] = work_of(self.model, states[i], states[j])
        rows = [[self.gaps[(j, i) if 0 < j < i else (i, j)].value for j in (0, *numbers)] for i in numbers]
        self.compatibility = close_gaps(self.model, redundants, rows)
        self.redundants = [self.letters.keep(one.name, x) for one, x in zip(redundants, self.compatibility.values)]

    def superposed(self, sought: Sought) -> ForceSum | None:
        """In a truss every system's bar forces are at hand, so N = N₀ + Σ Xⱼ·Nⱼ."""
        systems, spot = self.systems, sought.where
        if not (self.redundants and sought.quantity == "N" and isinstance(spot, Spot) and is_truss(self.model)):
            return None
        if spot.segment not in systems.origins:
            return None
        states = (systems.loaded, *systems.of_redundants)
        loaded, *arms = (system.at_end(spot.segment, spot.segment.start, "N")[0].value for system in states)
        terms = [Term(one.name, x, arm) for one, x, arm in zip(systems.primary.redundants, self.redundants, arms)]
        terms = [term for term in (Term(None, loaded, self.model.one), *terms) if term.arm and term.value]
        return ForceSum(tuple(terms), (), total([term.value * term.arm for term in terms], self.model.zero))

    @cached_property
    def equilibrium(self) -> Equilibrium:
        """Of the primary structure under the loads and the redundants together, for the asked forces."""
        given = [Named(one.name, one.unit) for one in self.systems.primary.redundants]
        values = {name: value for (name, _), value in zip(given, self.redundants)}
        bodies = Bodies(self.model, self.model.loading, given)
        bars = {one.where.segment for one in self.setting.sought if one.quantity == "N" and isinstance(one.where, Spot)}
        if len(bars) == 1 and is_truss(self.model) and not self.systems.units:
            return shortest_way_to(bars.pop(), bodies, values)
        return equilibrium_of(bodies, values)

    def lettered_values(self) -> list[Number]:
        """Of what is sought, in its order and in the reader's signs, before the letters are put in."""
        found = {index: force.value for index, force in self.forces.items()}
        sense = self.systems.sense
        for index, one, work in zip(self.systems.indices, self.systems.moving, self.displacements):
            found[index] = sense(one.result.quantity) * one.factor * sense(one.quantity) * work.value
        return [found.get(index, self.model.zero) for index in range(len(self.setting.sought))]

    def values(self) -> list[Number]:
        """With the engine's signs."""
        pairs = zip(self.setting.sought, self.lettered_values())
        return [self.systems.sense(one.result.quantity) * self.letters.put_in(value) for one, value in pairs]
