"""What every hand calculation starts from: the sketch, halved if it is symmetric, and the forces that bend nothing."""

from collections.abc import Sequence
from functools import cached_property

import networkx as nx

from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.engine.classification.degree import classify
from compose.engine.question.results import Question
from compose.engine.solution import Solution
from compose.hand.half import Half
from compose.hand.halving import halved
from compose.hand.idle import idle_redundants
from compose.hand.primary import Primary, is_plain_bar
from compose.hand.rebuild import solved
from compose.hand.sketch import Sketch, marked_stations
from compose.hand.sought import sought_in
from compose.model.movements import MOVEMENTS
from compose.model.releases import Cut, Release
from compose.model.segments import Spot
from compose.model.structure import Model
from compose.trace.steps import Classification


class BeyondHand(Exception):
    """No one would work this structure by hand, so its explanation follows the solver instead."""


def check_against_solver(values: Sequence[Number], question: Question) -> None:
    """It costs nothing, since the solver has run. The tests hold that it never fails."""
    if not all(cancels([value, -result.value]) for value, result in zip(values, question.results)):
        raise BeyondHand


class Setting:
    """`model` is what is worked on, and has `degree` redundants. `named` are those that the user chose."""

    def __init__(self, question: Question, max_pieces: int, *, halve: bool) -> None:
        original, self.order = question.model, question.order
        self.question = question
        _check_size(question, max_pieces)
        named = _named_releases(question.solution)
        asked = [(result.where, result.quantity) for result in question.results]
        asked += [(result.reference.where, result.quantity) for result in question.results if result.reference]
        asked += [(release.spot, release.quantity) for release in named if isinstance(release, Cut)]
        extra = [at for at, quantity in asked if isinstance(at, Spot) and _needs_a_letter(original, at, quantity)]
        self.half: Half | None = None
        self.sketch = Sketch(original, self.order, extra)
        self.loaded = Sketch(original, self.order) if extra else self.sketch  # without the asked points
        found = halved(question, self.loaded, extra) if halve and not named else None
        self.half, self.sketch, self.sought = found or (None, self.sketch, sought_in(question, self.sketch))
        self.whole = self.sketch.model
        self.model = self.half.model if self.half else self.whole
        self.named = [self.sketch.release(release) for release in named]
        self.solution = solved(self.model, self.order, self.named)  # by the solver: for counting, and for figures
        self.count: Classification = classify(self.solution.primary)
        self.idle = idle_redundants(self.solution)
        self._release_idle()
        self.degree = len(self.solution.primary.redundants)

    @cached_property
    def whole_solution(self) -> Solution:
        """By the solver, for the figures of the whole structure."""
        if self.model is self.whole:
            return self.solution
        return solved(self.whole, self.order)

    def _release_idle(self) -> None:
        """One that is not zero is taken as zero all the same, if that changes nothing that is sought."""
        for idle in self.idle:
            harmless = MOVEMENTS if idle.lacking == "EI" else (*MOVEMENTS, "V", "M")
            if not (idle.is_zero or all(one.quantity in harmless for one in self.sought)):
                raise BeyondHand
        releases = [idle.release for idle in self.idle]
        if not releases:
            return
        reduced = Primary(self.model, self.order, releases)
        if len(reduced.segments) < len(self.model.segments):
            raise BeyondHand
        self.model = reduced.model
        self.sought = [one.on(reduced.segments) for one in self.sought]
        kept = [release for release in self.named if release not in releases]
        self.named = [_moved_release(release, reduced) for release in kept]
        self.solution = solved(self.model, self.order, self.named)


def _needs_a_letter(model: Model, spot: Spot, quantity: str) -> bool:
    """A bar's force is the same all along it, so the bar stays whole."""
    return quantity in MOVEMENTS or not is_plain_bar(model, spot.segment)


def _check_size(question: Question, max_pieces: int) -> None:
    model = question.model
    if len(model.segments) + len(model.loading.points) > 3 * max_pieces or model.numbers.in_plain_floats:
        raise BeyondHand
    pieces = sum(len(marks) - 1 for marks in marked_stations(model, question.order).values())
    if pieces > max_pieces or not nx.is_connected(model.graph):
        raise BeyondHand


def _named_releases(solution: Solution) -> list[Release]:
    primary = solution.primary
    cuts = dict(zip(solution.equations.cut_columns, solution.equations.cuts))
    return [cuts.get(column) or primary.release_of(column) for column in primary.redundants[: primary.chosen_by_user]]


def _moved_release(release: Release, reduced: Primary) -> Release:
    if isinstance(release, Cut):
        return release._replace(spot=Spot(reduced.segments[release.spot.segment], release.spot.s))
    return release
