"""What every hand calculation starts from: the sketch, halved if it is symmetric, and the forces that bend nothing."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import networkx as nx

from compose.algebra.linear import minus
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.engine.classification.degree import classify
from compose.engine.question.results import Question, Result
from compose.engine.solution import Solution
from compose.errors import ModelError
from compose.hand.half import Half, half_of
from compose.hand.idle import idle_redundants
from compose.hand.parts import part_of, part_that_matters
from compose.hand.primary import Primary, is_plain_bar
from compose.hand.rebuild import moved, solved
from compose.hand.sketch import Sketch, marked_stations
from compose.hand.symmetry import Symmetry, find_symmetry, supports_match, symmetry_of_shape
from compose.model.forces import REACTIONS, SECTION_FORCES
from compose.model.movements import DISPLACEMENTS
from compose.model.releases import Cut, Release
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.structure import Model
from compose.trace.steps import Classification


class BeyondHand(Exception):
    """No one would work this structure by hand, so its explanation follows the solver instead."""


class Sought(NamedTuple):
    """One asked quantity, at its place in the model that is worked on."""

    result: Result  # the solver's, which has its place in the user's model
    where: Where

    @property
    def quantity(self) -> str:
        return self.result.quantity


class Setting:
    """`model` is what is worked on, and has `degree` redundants. `named` are those that the user chose."""

    def __init__(self, question: Question, max_pieces: int, *, halve: bool) -> None:
        original, self.order = question.model, question.order
        self.question = question
        _check_size(question, max_pieces)
        named = _named_releases(question.solution)
        asked = [(result.where, result.quantity) for result in question.results]
        asked += [(release.spot, release.quantity) for release in named if isinstance(release, Cut)]
        extra = [at for at, quantity in asked if isinstance(at, Spot) and _needs_a_letter(original, at, quantity)]
        self.half: Half | None = None
        self.sketch = Sketch(original, self.order, extra)
        self.loaded = Sketch(original, self.order) if extra else self.sketch  # without the asked points
        if halve and not named:
            self._halve(extra)
            if not (self.half or question.solution.is_determinate):
                self._halve_one_part(extra)
        self.whole = self.sketch.model
        self.model = self.half.model if self.half else self.whole
        self.sought = self._sought_in(self.sketch)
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

    def _sought_in(self, sketch: Sketch) -> list[Sought]:
        found = []
        for result in self.question.results:
            where = sketch.place(result.where)
            if result.quantity in SECTION_FORCES and isinstance(result.where, Spot):
                where = sketch.section(result.where, result.side)
            found.append(Sought(result, where))
        return found

    def _halve(self, extra: Sequence[Spot]) -> None:
        original, loaded = self.question.model, self.loaded
        symmetry = find_symmetry(loaded.model, self.order)
        if symmetry is None:
            return
        middles = [
            Spot(loaded.origins[piece].segment, loaded.origins[piece].s + piece.length / 2)
            for piece, twin in symmetry.segments.items()
            if twin is piece and symmetry.nodes[piece.start] is piece.end
        ]
        # The order of an asked point and the axis may be open, and the result must not come to rest on it.
        if any(self._order_is_open(a, b) for a in middles for b in extra):
            return
        with suppress(ModelError):
            sketch = Sketch(original, self.order, [*extra, *middles])
            symmetry = _on_finer_sketch(symmetry, loaded, sketch)
            sought = self._sought_in(sketch)
            if all(_survives_halving(one, symmetry) for one in sought):
                self.half = half_of(sketch.model, symmetry, [one.where for one in sought])
            if self.half:
                self.sketch = sketch

    def _halve_one_part(self, extra: Sequence[Spot]) -> None:
        """The loads are not symmetric, but what is sought may come from just one part of them."""
        original = self.question.model
        shape = symmetry_of_shape(original, self.order)
        settles = any(restraint.settlement for restraint in original.restraints)
        if shape is None or shape.lone or settles or not supports_match(original, shape):
            return
        marks = _marks_and_images(marked_stations(original, self.order, extra), shape)
        if any(self._order_is_open(a, b) for a in marks for b in marks):
            return
        sketch = Sketch(original, self.order, marks)
        symmetry, sought = symmetry_of_shape(sketch.model, self.order), self._sought_in(sketch)
        if symmetry is None:
            return
        parity, *others = {part_that_matters(sketch.model, symmetry, one.quantity, one.where) for one in sought}
        if parity is None or others:
            return
        symmetry = symmetry._replace(parity=parity)
        half = half_of(
            sketch.model.with_loading(part_of(sketch.model, symmetry)), symmetry, [one.where for one in sought]
        )
        if half:
            self.half, self.sketch = half._replace(is_part=True), sketch

    def _order_is_open(self, first: Spot, second: Spot) -> bool:
        difference = minus(first.s, second.s)
        is_symbolic = first.segment is second.segment and bool(symbols_of(difference))
        return is_symbolic and self.order.sign(difference) is None

    def _release_idle(self) -> None:
        """One that is not zero is taken as zero all the same, if that changes nothing that is sought."""
        for idle in self.idle:
            harmless = DISPLACEMENTS if idle.lacking == "EI" else (*DISPLACEMENTS, "V", "M")
            if not (idle.is_zero or all(one.quantity in harmless for one in self.sought)):
                raise BeyondHand
        releases = [idle.release for idle in self.idle]
        if not releases:
            return
        reduced = Primary(self.model, self.order, releases)
        if len(reduced.segments) < len(self.model.segments):
            raise BeyondHand
        self.model = reduced.model
        self.sought = [one._replace(where=moved(one.where, reduced.segments)) for one in self.sought]
        kept = [release for release in self.named if release not in releases]
        self.named = [_moved_release(release, reduced) for release in kept]
        self.solution = solved(self.model, self.order, self.named)


def _needs_a_letter(model: Model, spot: Spot, quantity: str) -> bool:
    """A bar's force is the same all along it, so the bar stays whole."""
    return quantity in DISPLACEMENTS or not is_plain_bar(model, spot.segment)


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


def _marks_and_images(stations: dict[Segment, list[Number]], symmetry: Symmetry) -> list[Spot]:
    """With the middle of each segment that crosses the axis."""
    found = []
    for segment, marks in stations.items():
        twin = symmetry.segments[segment]
        runs_alike = symmetry.nodes[segment.start] is twin.start
        for s in marks[1:-1]:
            found += [Spot(segment, s), Spot(twin, s if runs_alike else twin.length - s)]
        if twin is segment and not runs_alike:
            found.append(Spot(segment, segment.length / 2))
    return found


def _on_finer_sketch(symmetry: Symmetry, coarse: Sketch, fine: Sketch) -> Symmetry:
    """Its new points need no twins: only one half is kept, and the other is known by its old nodes."""
    nodes = {_same_node(node, coarse, fine): _same_node(twin, coarse, fine) for node, twin in symmetry.nodes.items()}
    for node in fine.model.incident:
        if node not in nodes and not minus(node.point.x, symmetry.axis):
            nodes[node] = node
    on_axis = [piece for piece in fine.origins if all(nodes.get(node) is node for node in piece.nodes)]
    return symmetry._replace(nodes=nodes, segments={piece: piece for piece in on_axis})


def _same_node(node: Node, coarse: Sketch, fine: Sketch) -> Node:
    found = fine.place(coarse.inner_points.get(node, node))
    assert isinstance(found, Node)
    return found


def _survives_halving(sought: Sought, symmetry: Symmetry) -> bool:
    """A support on the axis serves both halves, and a lone horizontal restraint shifts the whole sideways."""
    if symmetry.lone and sought.quantity in ("ux", "Rx"):
        return False
    return not (sought.quantity in REACTIONS and _is_on_axis(sought.where, symmetry))


def _is_on_axis(where: Where, symmetry: Symmetry) -> bool:
    return isinstance(where, Node) and symmetry.nodes.get(where) is where
