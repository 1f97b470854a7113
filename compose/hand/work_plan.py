"""Plans virtual work: the primary structure, its systems of forces, and where each piece's abscissa starts."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from compose.hand.choices import candidate_primaries
from compose.hand.curve_laws import count_terms
from compose.hand.primary import Primary
from compose.hand.setting import BeyondHand, Setting
from compose.hand.symmetry import find_symmetry
from compose.hand.systems import System
from compose.hand.unit_loads import is_held, is_truss, unit_load
from compose.hand.work import shares_of, working_forces
from compose.model.loads import Loading
from compose.model.movements import MOVEMENTS
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.tapers import is_thin_at
from compose.studies.laws import STRAINS
from compose.trace.steps import Solved, Term

_PIECES_TRIED = 80  # over all the primary structures that are tried
_LINES_TO_A_TERM = 2  # each term of a law is integrated, which is more work than a balance
_SAVED_IF_SOUGHT = 2  # lines of statics, where the redundant is the very force that was asked for
_SPOILT_SYMMETRY = 4  # outweighs the other reasons for which a bar is kept
_FREED_ANCHOR = 5  # worse still: it is a roundabout way of cutting the bar

# For a movement: +1 if its unit load acts along the axis, counter-clockwise or apart, and −1 if the other way.
Sense = Callable[[str], int]


class Systems:
    """On one primary structure: `loaded` has the loads, `of_redundants` each X = 1, and `of_sought` each unit load."""

    def __init__(self, setting: Setting, primary: Primary, sense: Sense) -> None:
        self.setting, self.primary, self.model, self.sense = setting, primary, primary.model, sense
        self.indices = [  # of the sought movements that need a unit load
            index
            for index, one in enumerate(setting.sought)
            if one.quantity in MOVEMENTS and not is_held(setting.model, one)
        ]
        self.moving = [setting.sought[index] for index in self.indices]
        unit_loads = [unit_load(primary, one, sense(one.quantity)) for one in self.moving]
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
        has_forces = bool(self.of_redundants) or not self.loaded.is_unloaded
        possible = working_forces(self.model, segment, elastic=has_forces)
        if segment.bar and segment.tapered:  # It is balanced like a beam, but a unit couple on it meets no bending.
            real_laws = [system.laws(segment, segment.start) for system in (self.loaded, *self.of_redundants)]
            imposed = working_forces(self.model, segment, elastic=False)
            possible = [force for force in possible if force in imposed or any(laws[force] for laws in real_laws)]
        return [force for force in possible if any(laws[force] for laws in unit_laws)]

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
        for node in segment.nodes:
            if is_thin_at(self.model, segment, segment.end_at(node).s):  # Only from there does each term converge.
                return node

        def labour(origin: Node) -> int:
            lines = 0
            for system in self.all:
                laws = system.laws(segment, origin)
                lines += _LINES_TO_A_TERM * sum(count_terms(laws[force]) for force in self.used(system, segment))
                lines += len(system.equilibrium.steps_for(self._terms(system, segment, origin)))
            return lines

        return min(segment.nodes, key=labour)

    def _terms(self, system: System, segment: Segment, origin: Node) -> Iterator[Term]:
        """What the working laws start from. The slope of M is V, and on a curve N and V turn into each other."""
        used = [] if system.is_unloaded else self.used(system, segment)
        if used and not segment.is_straight:
            used = [*used, "N", "V"]
        for force in [*used, "V"] if "M" in used else used:
            yield from system.behind(segment, origin, force)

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
        redundants = self.primary.redundants
        asked = {_identity(one.quantity, one.where) for one in self.setting.sought}
        saved = _SAVED_IF_SOUGHT * sum(_identity(one.name.quantity, one.name.at) in asked for one in redundants)
        bars = [one for one in redundants if one.kind == "bar"]
        # A table has every bar anyway. There a teacher takes out a diagonal, not a strained bar or its anchor.
        if is_truss(self.model):
            chords = sum(isinstance(one.name.at, Spot) and not one.name.at.axes.is_sloping for one in bars)
            supports = [one.name.at for one in redundants if isinstance(one.name.at, Node)]
            anchors = sum(len(self.setting.model.incident[node]) == 1 for node in supports)
            strained = sum(bool(one.target) for one in bars)
            return chords + 2 * strained + _SPOILT_SYMMETRY * self._lopsided() + _FREED_ANCHOR * anchors - saved
        states = [self.loaded, *self.of_redundants]
        pairs = [(unit, real) for i, unit in enumerate(self.units) for real in states[: i + 2]]
        shares = sum(len(list(shares_of(self.model, self.forces[unit], self.forces[real]))) for unit, real in pairs)
        return 2 * (shares - saved) + len(self.balances(self.loaded))

    def _lopsided(self) -> bool:
        """Whether a symmetric truss loses a support on one side only, along with the bar that it anchors."""
        real = self.setting.model
        lost = [node for node in real.incident if node not in self.model.incident]
        symmetry = find_symmetry(real, self.setting.order) if lost else None
        return symmetry is not None and any(symmetry.nodes[node] not in lost for node in lost)


def best_systems(setting: Setting, sense: Sense = lambda quantity: 1) -> Systems:
    """On the primary structure that leaves the fewest integrals."""
    trials = []
    for primary in islice(candidate_primaries(setting), max(2, _PIECES_TRIED // len(setting.model.segments))):
        with suppress(BeyondHand):
            trials.append(Systems(setting, primary, sense))
    if not trials:
        raise BeyondHand
    return min(trials, key=Systems.labour)


def _identity(quantity: str, where: Where) -> tuple[str, Where | Segment]:
    """A bar has one force, wherever it is asked."""
    return quantity, where.segment if isinstance(where, Spot) and where.segment.bar else where
