"""The decomposition graph of one answer: structure, cantilevers, schemes, contributions, answer."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple, TypeAlias

import networkx as nx

from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.model.segments import Segment, Where
from compose.printing.formula import Formula, Sym, relation
from compose.render.cantilever_names import action_sign, ends_of, intensity_letter, piece_name
from compose.render.document import Equation, Text
from compose.render.narration.bending import needed_components
from compose.render.narration.phrases import name_of, steps_of
from compose.render.narration.redundants import equation_sides, unknown
from compose.render.narration.rigid_motions import motion_meaning
from compose.render.voice import Voice
from compose.studies.amount import amount_of
from compose.trace import steps

Decomposition: TypeAlias = nx.DiGraph  # each node has a `Box` under "box"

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


def decompose(voice: Voice, question: TracedQuestion, result: Result, motions: Mapping[int, Sym]) -> Decomposition:
    """`motions` are the letters of the rigid motions, by their numbers."""
    return _Builder(voice, question, result, motions).build()


class _Builder:
    """Adds the boxes from the structure down to the answer. The methods return the names of those that they add."""

    def __init__(self, voice: Voice, question: TracedQuestion, result: Result, motions: Mapping[int, Sym]) -> None:
        self.voice, self.question, self.result, self.motions = voice, question, result, motions
        self.graph = nx.DiGraph()
        self.origin = "structure"  # the box in which the forces are known
        self.opening_schemes: list[str] = []  # those that open a gap for a rigid motion to close

    def build(self) -> Decomposition:
        voice = self.voice
        self._add("structure", Box("structure", [voice.title], step=steps.Classification))
        for release in steps_of(self.question.trace, steps.Release):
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

    def _add(self, name: str, box: Box, *sources: str) -> str:
        self.graph.add_node(name, box=box)
        self.graph.add_edges_from((source, name) for source in sources)
        return name

    def _answer(self, parts: Sequence[str]) -> None:
        voice, result = self.voice, self.result
        stated = voice.stated(name_of(result), amount_of(result.quantity, result.value))
        title = voice.direction(result.quantity, result.where, result.value) or voice.say("sum.title")
        self._add("answer", Box("answer", title, stated.inline(), result.value, steps.Sum), *parts)

    def _force(self, number: int, term: steps.Term) -> str:
        voice, share = self.voice, term.value * term.arm
        title = voice.say("graph.force" if term.force else "graph.load")
        formula = Equation([voice.terms([term]), voice.number(share)]).inline()
        return self._add(f"force {number}", Box("force", title, formula, share, steps.Sum), self.origin)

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
        formula = relation(unknown(voice, number), "=", voice.whole(value))
        title = [voice.force(force, as_redundant=False)]
        return self._add(f"X{number}", Box("redundant", title, formula, value, steps.Release))

    def _equation(self, step: steps.Redundants | steps.Limit, equation: steps.Equation) -> None:
        left, right = equation_sides(self.voice, equation)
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
            for step in steps_of(self.question.trace, steps.Congruence):
                conditions += step.conditions
        gaps = {(opening.quantity, opening.at) for condition in conditions for opening in condition.openings}
        names = []
        for number, bend in enumerate(steps_of(self.question.trace, steps.Bend), 1):
            names += self._piece(number, bend, of_schemes, gaps)
        return names + self._rigid_motions(of_motions, len(conditions))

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
        opening_components = needed_components(cantilever, carried_to_gaps)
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
        clamp, _tip = ends_of(cantilever)
        title = voice.say("graph.cantilever", piece=piece_name(voice, cantilever), clamp=voice.point(clamp))
        length = voice.equal(voice.letter("l"), cantilever.length)
        return Box("cantilever", title, length, step=id(cantilever), segment=cantilever.segment)

    def _scheme_box(self, cantilever: steps.Cantilever, use: steps.SchemeUse) -> Box:
        voice = self.voice
        title = voice.say(f"scheme.{use.scheme}")
        intensity = voice.equal(intensity_letter(voice, use), action_sign(cantilever, use) * use.intensity)
        return Box("scheme", title, intensity, step=id(cantilever), segment=cantilever.segment)

    def _contribution_box(self, cantilever: steps.Cantilever, part: steps.Contribution) -> Box:
        title, formula = self.voice.say(f"kind.{part.kind}"), self.voice.number(part.value)
        return Box(part.kind, title, formula, part.value, id(cantilever), cantilever.segment)

    def _rigid_motions(self, shares: Sequence[tuple[steps.Motion, Number]], conditions: int) -> list[str]:
        causes = self.opening_schemes or [self.origin]
        if len(shares) <= 1:
            return [self._rigid_motion(1, motion, share, causes) for motion, share in shares]
        # Several motions are found together, so one box of equations stands between them and their causes.
        names = [
            self._rigid_motion(number, motion, share, ["gaps"]) for number, (motion, share) in enumerate(shares, 1)
        ]
        title = self.voice.say("graph.equations", count=conditions)
        self._add("gaps", Box("equation", title, step=steps.Congruence), *causes)
        return names

    def _rigid_motion(self, number: int, motion: steps.Motion, share: Number, causes: Sequence[str]) -> str:
        voice = self.voice
        title = [*voice.say("kind.congruence"), ": ", self.motions[motion.number], " ", *motion_meaning(voice, motion)]
        box = Box("congruence", title, voice.number(share), share, steps.Congruence)
        return self._add(f"congruence {number}", box, *causes)
