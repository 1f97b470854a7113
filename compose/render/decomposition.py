"""The decomposition graph of one answer: structure, cantilevers, schemes, contributions, answer."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, TypeVar

import networkx as nx

from compose.algebra.number import Number
from compose.engine.pieces.shaped import ROD_ALL
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.model.segments import Segment, Where
from compose.printing.formula import Formula, add, relation, times
from compose.render.cantilever_names import action_sign, intensity_dimension, intensity_letter
from compose.render.decomposition_words import (
    force_dimension,
    motion_name,
    piece_sizes,
    piece_title,
    result_name,
    scheme_title,
    term_of,
    undoes_bending,
    valued,
    values_put_in,
)
from compose.render.document import Equation, Text
from compose.render.voice import Voice
from compose.trace import steps

Decomposition: TypeAlias = nx.DiGraph  # each node has a `Box` under "box"
Kind = TypeVar("Kind")

_MAX_REDUNDANTS = 12  # each equation has an edge to every redundant, so more would be a thicket
_EQUATION_TITLES = {steps.Redundants: "graph.equation", steps.Limit: "graph.limit"}


class Box(NamedTuple):
    """What one node of the graph says."""

    kind: str
    title: Text
    formula: Formula | None = None
    value: Number | None = None
    step: object = None  # the kind of step that explains it, or the id of its cantilever
    segment: Segment | None = None
    subject: Any = None  # for a picture: the model, a cantilever, its scheme, a term, conditions, or the result


def decomposition(voice: Voice, question: TracedQuestion, result: Result) -> Decomposition:
    """A box's `value` has the engine's sign, and its `formula` the reader's."""
    with values_put_in(voice):
        return _Builder(voice, question, result).build()


class _Builder:
    """Adds the boxes from the structure down to the answer. The methods return the names of those that they add."""

    def __init__(self, voice: Voice, question: TracedQuestion, result: Result) -> None:
        self.voice, self.question, self.result = voice, question, result
        self.graph = nx.DiGraph()
        self.origin = "structure"  # the box in which the forces are known
        self.opening_schemes: list[str] = []  # those that open a gap for a rigid motion to close

    def build(self) -> Decomposition:
        voice = self.voice
        self._add("structure", Box("structure", [voice.title], step=steps.Classification, subject=self.question.model))
        for release in self._steps(steps.Release):
            solved = Box("structure", voice.say("graph.solved"), step=steps.Statics)
            self.origin = self._add("solved", solved, *self._redundants(release))
        results = self.question.results
        closing_steps = self.question.trace[-len(results) :]
        closing = closing_steps[results.index(self.result)]
        if isinstance(closing, steps.Section | steps.Reaction):
            parts = [self._force(number, term) for number, term in enumerate(closing.terms, 1)]
        else:
            parts = self._contributions()
        self._answer(parts or [self.origin])
        return self.graph

    def _steps(self, kind: type[Kind]) -> list[Kind]:
        return [step for step in self.question.trace if isinstance(step, kind)]

    def _add(self, name: str, box: Box, *sources: str) -> str:
        self.graph.add_node(name, box=box)
        self.graph.add_edges_from((source, name) for source in sources)
        return name

    def _answer(self, parts: Sequence[str]) -> None:
        voice, result = self.voice, self.result
        stated = voice.answer(result_name(voice, result), result.quantity, result.where, result.value)
        title = voice.direction(result.quantity, result.where, result.value) or voice.say("graph.result")
        self._add("answer", Box("answer", title, stated.inline(), result.value, steps.Sum, subject=result), *parts)

    def _force(self, number: int, term: steps.Term) -> str:
        voice, share = self.voice, term.value * term.arm
        title = voice.say("graph.force" if term.force else "graph.load")
        formula = Equation([voice.terms([term]), term_of(voice, self.result.quantity, share)]).inline()
        return self._add(f"force {number}", Box("force", title, formula, share, steps.Sum, subject=term), self.origin)

    def _redundants(self, release: steps.Release) -> list[str]:
        if len(release.redundants) > _MAX_REDUNDANTS:
            return [self._all_redundants(len(release.redundants))]
        names = [self._redundant(number, force) for number, force in enumerate(release.redundants, 1)]
        for step in self.question.trace:
            if isinstance(step, steps.Redundants | steps.Limit):
                for equation in step.equations:
                    self._equation(step, equation)
        return names

    def _all_redundants(self, count: int) -> str:
        equations = Box("equation", self.voice.say("graph.equations", count=count), step=steps.Redundants)
        redundants = Box("redundant", self.voice.say("graph.redundants", count=count), step=steps.Release)
        self._add("equations", equations, "structure")
        return self._add("redundants", redundants, "equations")

    def _redundant(self, number: int, force: steps.ForceName) -> str:
        voice, value = self.voice, self.question.solution.redundants[force]
        formula = relation(voice.letter("X", str(number)), "=", valued(voice, value, force_dimension(force)))
        title = [voice.force(force, as_redundant=False)]
        return self._add(f"X{number}", Box("redundant", title, formula, value, steps.Release))

    def _equation(self, step: steps.Redundants | steps.Limit, equation: steps.Equation) -> None:
        voice = self.voice
        letter = "Y" if isinstance(step, steps.Limit) else "X"  # a limit's unknowns are added to the redundants
        terms = [times(voice.number(value), voice.letter(letter, str(j))) for j, value in equation.coefficients]
        left, right = add(voice.number(equation.gap), *terms), voice.number(equation.target)
        title = self.voice.say(_EQUATION_TITLES[type(step)], number=equation.redundant)
        box = Box("equation", title, relation(left, "=", right), step=type(step))
        name = self._add(f"equation {equation.redundant}", box, "structure")
        self.graph.add_edges_from((name, f"X{coefficient.redundant}") for coefficient in equation.coefficients)

    def _contributions(self) -> list[str]:
        """Those of the pieces, then those of the rigid motions."""
        of_motions: list[tuple[steps.Motion, Number]] = []
        of_schemes: dict[tuple[int, int], list[steps.Contribution]] = {}  # by the ids of a cantilever and its scheme
        for part in self.result.contributions:
            if isinstance(part.source, steps.Motion):
                of_motions.append((part.source, part.value))
            else:
                of_schemes.setdefault((id(part.source), id(part.use)), []).append(part)
        conditions: list[steps.Condition] = []
        if of_motions:
            for step in self._steps(steps.Congruence):
                conditions += step.conditions
        gaps = {(opening.quantity, opening.at) for condition in conditions for opening in condition.openings}
        names = []
        for number, bend in enumerate(self._steps(steps.Bend), 1):
            names += self._piece(number, bend, of_schemes, gaps)
        return names + self._rigid_motions(of_motions, conditions)

    def _piece(
        self,
        number: int,
        bend: steps.Bend,
        of_schemes: Mapping[tuple[int, int], Sequence[steps.Contribution]],
        gaps: Collection[tuple[str, Where]],
    ) -> list[str]:
        """A scheme is drawn if it moves the asked point, or opens one of the `gaps`."""
        cantilever = bend.cantilever
        carried_to_gaps = [carry for carry in bend.carried if (carry.quantity, carry.to) in gaps]
        opening_components = _needed_components(cantilever, carried_to_gaps)
        names = []
        for scheme_number, use in enumerate(cantilever.schemes, 1):
            parts = of_schemes.get((id(cantilever), id(use)), [])
            opens_a_gap = any(effect.component in opening_components for effect in use.effects)
            if not (parts or opens_a_gap):
                continue
            tag = f"{number}.{scheme_number}"
            piece = self._add(f"cantilever {number}", self._cantilever_box(cantilever), self.origin)
            scheme = self._add(f"scheme {tag}", self._scheme_box(cantilever, use), piece)
            if opens_a_gap:
                self.opening_schemes.append(scheme)
            for part in parts:
                names.append(self._add(f"{part.kind} {tag}", self._contribution_box(cantilever, part), scheme))
        return names

    def _cantilever_box(self, cantilever: steps.Cantilever) -> Box:
        voice = self.voice
        title = piece_title(voice, self.question.model, cantilever)
        return Box(
            "cantilever", title, piece_sizes(voice, cantilever), None, id(cantilever), cantilever.segment, cantilever
        )

    def _scheme_box(self, cantilever: steps.Cantilever, use: steps.SchemeUse) -> Box:
        voice = self.voice
        title = scheme_title(voice, cantilever, use)
        if use.scheme == ROD_ALL:
            return Box("scheme", title, None, None, id(cantilever), cantilever.segment, use)
        size = voice.measured(action_sign(cantilever, use) * use.intensity, intensity_dimension(use))
        intensity = relation(intensity_letter(voice, use), "=", size)
        return Box("scheme", title, intensity, None, id(cantilever), cantilever.segment, use)

    def _contribution_box(self, cantilever: steps.Cantilever, part: steps.Contribution) -> Box:
        title, formula = self.voice.say(f"kind.{part.kind}"), term_of(self.voice, self.result.quantity, part.value)
        return Box(part.kind, title, formula, part.value, id(cantilever), cantilever.segment)

    def _rigid_motions(
        self, shares: Sequence[tuple[steps.Motion, Number]], conditions: Sequence[steps.Condition]
    ) -> list[str]:
        voice, causes = self.voice, self.opening_schemes or [self.origin]
        if len(shares) > 1:  # They are found together, so one box of equations stands between them and their causes.
            title = voice.say("graph.equations", count=len(conditions))
            causes = [self._add("gaps", Box("equation", title, step=steps.Congruence), *causes)]
        names, goes_back = [], bool(shares) and undoes_bending(self.question.trace)
        for number, (motion, share) in enumerate(shares, 1):
            title = motion_name(voice, motion, goes_back)
            formula = term_of(voice, self.result.quantity, share)
            box = Box("congruence", title, formula, share, steps.Congruence, subject=conditions)
            names.append(self._add(f"congruence {number}", box, *causes))
        return names


def _needed_components(cantilever: steps.Cantilever, carried: Sequence[steps.Carry]) -> set[str]:
    """Those of the tip's u, v and rz that enter the carried displacements."""
    cos, sin = cantilever.axes
    reach: dict[str, dict[str, Number]] = {"ux": {"u": cos, "v": sin}, "uy": {"u": sin, "v": cos}, "rz": {"rz": 1}}
    needed = {component for carry in carried for component, factor in reach[carry.quantity].items() if factor}
    if any(carry.arm for carry in carried):
        needed.add("rz")
    return needed
