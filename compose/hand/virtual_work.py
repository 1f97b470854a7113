"""Müller-Breslau's method: the redundants, and then each asked displacement, from the work of unit systems."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice

from compose.algebra.number import Number
from compose.hand.bodies import Bodies, Named
from compose.hand.choices import candidate_primaries
from compose.hand.compatibility import Compatibility, close_gaps
from compose.hand.equilibrium import Equilibrium
from compose.hand.forces import ForceSum, force_sum
from compose.hand.letters import Letter, Letters
from compose.hand.primary import Primary
from compose.hand.setting import BeyondHand, Setting
from compose.hand.systems import Forces, System
from compose.hand.unit_loads import unit_load
from compose.hand.work import Work, shares_of, work_of, working_forces
from compose.model.loads import Loading
from compose.model.movements import DISPLACEMENTS
from compose.model.segments import Node, Segment
from compose.studies.laws import STRAINS
from compose.studies.profile import Profile
from compose.trace.steps import Solved, Term

_PIECES_TRIED = 80  # over all the primary structures that are tried
_SAVED_IF_SOUGHT = 2  # lines of statics, where the redundant is the very force that was asked for


class Systems:
    """On one primary structure: `loaded` has the loads, `of_redundants` each X = 1, and `of_sought` each unit load."""

    def __init__(self, setting: Setting, primary: Primary) -> None:
        self.setting, self.primary, self.model = setting, primary, primary.model
        self.moving = [one for one in setting.sought if one.quantity in DISPLACEMENTS]
        unit_loads = [unit_load(primary, one) for one in self.moving]
        self.loaded = System(self.model, self.model.loading)
        self.of_redundants = [System(self.model, Loading(one.unit, settled=False)) for one in primary.redundants]
        self.of_sought = [System(self.model, Loading(loads, settled=False)) for loads in unit_loads]
        self.units = [*self.of_redundants, *self.of_sought]
        self.all = [self.loaded, *self.units]
        # Of each piece, those of M, N and V that do work in some unit system.
        self.working = {segment: self._working(segment) for segment in self.model.segments.values()}
        self.origins = {segment: self._best_origin(segment) for segment in self.working}
        self.forces = {system: system.forces(self.origins) for system in self.all}

    def _working(self, segment: Segment) -> list[str]:
        unit_laws = [unit.laws(segment, segment.start) for unit in self.units]
        return [force for force in working_forces(self.model, segment) if any(laws[force] for laws in unit_laws)]

    def used(self, system: System, segment: Segment) -> list[str]:
        """The working forces of that system. Those of the loads count only where they strain the piece."""
        if system is not self.loaded:
            return self.working[segment]
        return [force for _, force, key in STRAINS if force in self.working[segment] and key in segment.stiffness]

    def _best_origin(self, segment: Segment) -> Node:
        """The end from which the laws are shortest, and need the fewest reactions."""
        has_curve = any(load.law.curve for load in self.model.loading.spans if load.segment is segment)
        if has_curve:  # It was written for the segment's own s.
            return segment.start

        def labour(origin: Node) -> int:
            lines = 0
            for system in self.all:
                laws = system.laws(segment, origin)
                lines += sum(_count_terms(laws[force]) for force in self.used(system, segment))
                lines += len(system.equilibrium.steps_for(self._terms(system, segment, origin)))
            return lines

        return min(segment.nodes, key=labour)

    def _terms(self, system: System, segment: Segment, origin: Node) -> Iterator[Term]:
        """What the working laws start from. The slope of M is V."""
        used = self.used(system, segment)
        for force in [*used, "V"] if "M" in used else used:
            yield from system.at_end(segment, origin, force)

    def needed(self, system: System) -> list[Term]:
        """All the forces of that system that the work uses."""
        terms = [term for segment, origin in self.origins.items() for term in self._terms(system, segment, origin)]
        for name, own in system.held.items():
            if (name.spring or system in self.units) and any(self.forces[unit].held[name] for unit in self.units):
                terms += own
        return terms

    def balances(self, system: System) -> list[Solved]:
        return system.equilibrium.steps_for(self.needed(system))

    def labour(self) -> int:
        """The integrals to work out, and the balances that they rest on."""
        states = [self.loaded, *self.of_redundants]
        pairs = [(unit, real) for i, unit in enumerate(self.units) for real in states[: i + 2]]
        shares = sum(len(list(shares_of(self.model, self.forces[unit], self.forces[real]))) for unit, real in pairs)
        asked = {(one.quantity, one.where) for one in self.setting.sought}
        saved = sum((one.name.quantity, one.name.at) in asked for one in self.primary.redundants)
        return 2 * (shares - _SAVED_IF_SOUGHT * saved) + len(self.balances(self.loaded))


def best_systems(setting: Setting) -> Systems:
    """On the primary structure that leaves the fewest integrals."""
    trials = []
    for primary in islice(candidate_primaries(setting), max(2, _PIECES_TRIED // len(setting.model.segments))):
        with suppress(BeyondHand):
            trials.append(Systems(setting, primary))
    if not trials:
        raise BeyondHand
    return min(trials, key=Systems.labour)


class WorkCalculation:
    """With `letter`, a redundant whose formula is long stays a letter until the last line."""

    def __init__(self, systems: Systems, letter: Letter | None = None) -> None:
        self.systems, self.setting, self.model = systems, systems.setting, systems.model
        self.letters = Letters(letter)
        self.gaps: dict[tuple[int, int], Work] = {}  # δij, for j = 0 and for j ≥ i
        self.compatibility: Compatibility | None = None
        self.redundants: Sequence[Number] = ()  # as later lines use them
        if systems.of_redundants:
            self._find_redundants()
        self.real: Forces = systems.forces[systems.loaded]
        for system, value in zip(systems.of_redundants, self.redundants):
            self.real = self.real.plus(systems.forces[system], value)
        self.displacements = [work_of(self.model, systems.forces[unit], self.real) for unit in systems.of_sought]
        self.forces: dict[int, ForceSum] = {
            index: force_sum(self.setting.model, self.equilibrium, one)
            for index, one in enumerate(self.setting.sought)
            if one.quantity not in DISPLACEMENTS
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

    @cached_property
    def equilibrium(self) -> Equilibrium:
        """Of the primary structure under the loads and the redundants together, for the asked forces."""
        given = [Named(one.name, one.unit) for one in self.systems.primary.redundants]
        values = {name: value for (name, _), value in zip(given, self.redundants)}
        return Equilibrium(Bodies(self.model, self.model.loading, given), values)

    def lettered_values(self) -> list[Number]:
        """Of what is sought, in its order, before the letters are put in."""
        moved = iter(self.displacements)
        count = len(self.setting.sought)
        return [self.forces[i].value if i in self.forces else next(moved).value for i in range(count)]

    def values(self) -> list[Number]:
        return [self.letters.put_in(value) for value in self.lettered_values()]


def _count_terms(law: Profile) -> int:
    return sum(map(bool, law.coefficients))
