"""A whole calculation by hand: the route is planned, the redundants are found, and what is sought is worked out."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.engine.question.results import Question
from compose.hand.bodies import Bodies, Named
from compose.hand.compatibility import Compatibility, close_gaps
from compose.hand.equilibrium import Equilibrium
from compose.hand.forces import ForceSum, force_sum
from compose.hand.isolate import Isolated, isolate
from compose.hand.letters import Letter, Letters
from compose.hand.plan import Gaps, plan_gaps, span_gaps
from compose.hand.roots import Composed, compose_from_best
from compose.hand.setting import BeyondHand, Setting
from compose.hand.span_gaps import SpanGaps
from compose.hand.starts import Start, candidate_starts, starts_between
from compose.hand.tip_forces import HandForces
from compose.model.movements import DISPLACEMENTS, MOVEMENTS
from compose.model.releases import Release
from compose.model.segments import Node, nodes_at
from compose.model.structure import Model
from compose.trace.steps import ForceName, Solved

# The most pieces and redundants: unasked, and when every step is wanted.
LIMITS = {False: (24, 4), True: (60, 12)}


class Route:
    """The `setting`, and the `gaps` of its primary structure if it has any. A `root` that the user chose is kept."""

    def __init__(self, question: Question, *, full: bool) -> None:
        max_pieces, max_redundants = LIMITS[full]
        self.root = question.chosen_root
        self.setting = Setting(question, max_pieces, halve=self.root is None)
        self.gaps: Gaps | None = None
        if self.setting.half and self.setting.degree:
            self._prefer_spans(question, max_pieces)
        if self.setting.degree and not self.gaps:
            self.gaps = plan_gaps(self.setting, max_redundants)

    def _prefer_spans(self, question: Question, max_pieces: int) -> None:
        """Halving a continuous beam would leave a piece that is no simple span, or a clamp that settles."""
        if span_gaps(self.setting) and not any(held.settlement for held in question.model.restraints):
            return
        whole = Setting(question, max_pieces, halve=False)
        gaps = span_gaps(whole)
        if gaps and gaps.skeleton.is_beam and len(gaps.skeleton.spans) > 1:
            self.setting, self.gaps = whole, gaps

    def isolated(self) -> Isolated | None:
        """The one span that holds all that is sought."""
        if not isinstance(self.gaps, SpanGaps) or len(self.gaps.skeleton.spans) == 1 or self.root:
            return None
        sought = self.setting.sought
        across = "uy" if self.gaps.skeleton.spans[0].axes.is_level else "ux"
        bending = (across, "rz", "V", "M") if self.gaps.skeleton.is_beam else (*DISPLACEMENTS, "V", "M")
        if not all(one.quantity in bending for one in sought):
            return None
        return isolate(self.gaps, [where for one in sought for where in one.places])


class Calculation:
    """Follows a route. With `letter`, a force whose formula is long stays a letter until the last line."""

    def __init__(self, route: Route, letter: Letter | None = None) -> None:
        self.route, self.setting, self.gaps = route, route.setting, route.gaps
        self.model = self.setting.model
        self.letters = Letters(letter)
        self.compatibility: Compatibility | None = None
        self.redundants: dict[ForceName, Number] = {}  # as later lines use them
        if self.gaps:
            self._find_redundants(self.gaps)
        self.moving = [one for one in self.setting.sought if one.quantity in MOVEMENTS]
        self.isolated = route.isolated()
        self.equilibrium = self._equilibrium()
        self.composed = self.compose(self._starts()) if self.moving else None
        self.forces: dict[int, ForceSum] = {
            index: force_sum(self.model, self.equilibrium, one)
            for index, one in enumerate(self.setting.sought)
            if one.quantity not in MOVEMENTS
        }

    def _find_redundants(self, gaps: Gaps) -> None:
        solved_for = gaps.redundants if isinstance(gaps, SpanGaps) else gaps.primary.redundants
        self.compatibility = close_gaps(self.model, solved_for, gaps.gaps())
        kept = [self.letters.keep(one.name, value) for one, value in zip(solved_for, self.compatibility.values)]
        if isinstance(gaps, SpanGaps):
            kept = gaps.all_values(kept)
        self.redundants = {one.name: value for one, value in zip(gaps.primary.redundants, kept)}

    def _equilibrium(self) -> Equilibrium:
        if self.isolated:
            model, given = self.isolated.model, self.isolated.given
        elif self.gaps:
            model = self.gaps.primary.model
            given = [Named(one.name, one.unit) for one in self.gaps.primary.redundants]
        else:
            model, given = self.model, []
        values = {name: self.redundants[name] for name, _ in given}
        return Equilibrium(Bodies(model, model.loading, given), values, self.letters.keep)

    def _starts(self) -> list[Start]:
        if self.route.root is None:
            model = self._composed_model
            usual = candidate_starts(model, [nodes_at(one.where)[0] for one in self.moving])
            origin, where = self.moving[0].origin, self.moving[0].where
            between = starts_between(model, nodes_at(origin)[0], nodes_at(where)[0]) if origin else []
            return list(dict.fromkeys([*between, *usual]))
        if self.route.root not in self.model.incident:
            raise BeyondHand
        return [(self.route.root,)]

    @property
    def _composed_model(self) -> Model:
        return self.isolated.clamped if self.isolated else self.model

    def compose(self, starts: Sequence[Start]) -> Composed:
        """The displacements that are sought, from the best of these starts."""
        model = self._composed_model
        units = [one.units(model) for one in self.moving]
        forces = HandForces(model, self.setting.order, self.equilibrium, self.letters)
        composed = compose_from_best(forces, units, starts)
        composed.composition.mark_as_asked([one.quantity for one in self.moving])
        return composed

    @property
    def root(self) -> Node | None:
        """From which the first of the displacements is reached."""
        if self.composed is None:
            return None
        return self.composed.composition.root_of(self.composed.composition.wanted[0])

    @property
    def released(self) -> list[Release]:
        return [one.release for one in self.gaps.primary.redundants] if self.gaps else []

    def balances(self) -> Sequence[Solved]:
        """Those that lead to the forces which the rest uses."""
        wanted = [term for force in self.forces.values() for term in force.terms]
        needed = [*self.equilibrium.steps_for(wanted), *(self.composed.balances if self.composed else ())]
        return [solved for solved in self.equilibrium.solved if solved in needed]

    def lettered_values(self) -> list[Number]:
        """Of what is sought, in its order, before the letters are put in."""
        moved = iter(self.composed.composition.wanted if self.composed else ())
        return [
            self.forces[index].value if index in self.forces else one.factor * next(moved).value
            for index, one in enumerate(self.setting.sought)
        ]

    def values(self) -> list[Number]:
        return [self.letters.put_in(value) for value in self.lettered_values()]
