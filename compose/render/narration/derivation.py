"""An answer with its explanation: a terminal's text, or a worked derivation with figures.

`Derivation.whole` is the table of contents. The text of each step is in the module named after it.
"""

from collections.abc import Sequence
from functools import cached_property

from compose.algebra.evaluate import to_float
from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.model.segments import Spot
from compose.render.decomposition import Decomposition, decompose
from compose.render.document import Block, Document, Equation, Figure, Section
from compose.render.figures.geometry import Geometry
from compose.render.figures.graph import graph_figure
from compose.render.narration import gaps, redundants, statics
from compose.render.narration.composition import CompositionText
from compose.render.narration.diagrams import diagrams
from compose.render.narration.illustrations import Illustrations
from compose.render.narration.notes import is_partly_numeric, notes, units_note
from compose.render.narration.phrases import name_of, steps_of
from compose.render.narration.problem import problem
from compose.render.narration.review import checks_section, contribution_tables
from compose.render.voice import Style, Voice
from compose.render.wording import joined
from compose.studies.amount import amount_of
from compose.studies.checks import checks
from compose.trace import steps

_MAX_GRAPHS = 3  # the components at one place; of more results, one graph is shown as a sample


class Derivation:
    """Puts the steps of one question in order. With `lettered`, formulas too long to copy out are named K1, K2, ..."""

    def __init__(self, question: TracedQuestion, style: Style, lettered: bool = True) -> None:
        self.question, self.style = question, style
        self.voice = Voice(question.model, question.order, style)
        for result in question.results:
            if isinstance(result.where, Spot) and not result.where.node:
                self.voice.labels[result.where] = result.label.rstrip("+-")
        if lettered:
            self.voice.names = {}
        self.sections: dict[object, Section] = {}  # by the kind of their step, or by the id of their cantilever
        self._figures = Illustrations(self.voice, question)

    @property
    def geometry(self) -> Geometry:
        return self._figures.geometry

    @cached_property
    def composition(self) -> CompositionText:
        return CompositionText(self.voice, self.question.trace)

    def brief(self) -> Document:
        """The answers alone."""
        results = self.question.results
        blocks: list[Block] = [self._stated(result, result.value) for result in results]
        blocks += notes(self.voice)
        if any(is_partly_numeric(self.question.model, result.value) for result in results):
            blocks += units_note(self.voice)
        return self.document(blocks)

    def whole(self) -> Document:
        voice, question = self.voice, self.question
        blocks = self.opening("composition", [result.value for result in question.results])
        blocks += self.forces()
        blocks += self._composed()
        blocks.append(self._sums())
        if self.style.illustrated:
            blocks += contribution_tables(voice, question.results, self.composition.motions.names)
            blocks.append(diagrams(voice, self.geometry, question.solution))
            blocks.append(self._graphs())
            blocks.append(checks_section(voice, checks(question)))
        return self.document(blocks)

    def document(self, blocks: list[Block]) -> Document:
        """Of blocks that begin with the answers. Any use of letters for long formulas is announced after those."""
        voice = self.voice
        if voice.lettered:
            blocks.insert(len(self.question.results), voice.paragraph("problem.lettered", K=voice.letter("K")))
        return Document(voice.title, blocks, self.style.language)

    def opening(self, method: str, values: Sequence[Number]) -> list[Block]:
        """The answers as that method found them, then the problem."""
        voice, results = self.voice, self.question.results
        answers = [self._stated(result, value) for result, value in zip(results, values)]
        if not self.style.illustrated:
            return [*answers, *notes(voice), *units_note(voice)]
        task = voice.say(f"problem.find_{method}", names=joined([[name_of(result)] for result in results]))
        return [*answers, problem(voice, self.geometry, task)]

    def _stated(self, result: Result, value: Number, worked: bool = False) -> Equation:
        equation = self.voice.stated(name_of(result), amount_of(result.quantity, value), worked=worked)
        equation.remark = self.voice.direction(result.quantity, result.where, value)
        equation.boxed = True
        equation.numbered = worked
        return equation

    def forces(self) -> list[Block]:
        """The steps that find the forces: classification, the force method and statics."""
        blocks: list[Block] = []
        for step in self.question.trace:
            section = self._force_section(step)
            if section:
                self.sections[type(step)] = section
                blocks.append(section)
        return blocks

    def _force_section(self, step: steps.Step) -> Section | None:
        voice = self.voice
        match step:
            case steps.Classification() if step.degree or self.style.illustrated:
                return statics.classification(voice, step)
            case steps.Release():
                redundants.name_redundants(voice, step)
                section = redundants.release(voice, step)
                section.blocks += self._figures.primary()
                return section
            case steps.Gaps():
                section = gaps.gaps(voice, step)
                definition, *working = section.blocks
                section.blocks = [definition, *self._figures.gaps(step), *working]
                return section
            case steps.Redundants():
                return redundants.redundants(voice, step, self.sections[steps.Gaps])
            case steps.Limit():
                return redundants.limit(voice, step, is_first=steps.Limit not in self.sections)
            case steps.Statics():
                return _opened_by(statics.statics(voice, step), self._figures.reactions())
        return None

    def _composed(self) -> list[Block]:
        """The root, each piece, their sum, and congruence."""
        voice, trace = self.voice, self.question.trace
        bends, more = voice.capped(steps_of(trace, steps.Bend))
        blocks: list[Block] = []
        if bends or self.composition.motions.names:
            blocks += self._root()
        blocks += [self._bend(step) for step in bends]
        if more:
            blocks.append(Section(voice.say("bend.others"), more))
        for step in trace:
            if isinstance(step, steps.Together):
                blocks += self.composition.together(step)
            elif isinstance(step, steps.Congruence):
                blocks.append(self._congruence(step))
        return blocks

    def _root(self) -> list[Block]:
        """A section of its own, except in a terminal, where it ends the one on the reactions."""
        paragraphs: list[Block] = [self.composition.root(step) for step in steps_of(self.question.trace, steps.Root)]
        if not paragraphs:
            return []
        if steps.Statics in self.sections and not self.style.illustrated:
            self.sections[steps.Statics].blocks += paragraphs
            return []
        return [Section(self.voice.say("root.title"), paragraphs)]

    def _bend(self, step: steps.Bend) -> Section:
        section = _opened_by(self.composition.bend(step), self._figures.bend(step))
        self.sections[id(step.cantilever)] = section
        return section

    def _congruence(self, step: steps.Congruence) -> Section:
        text = self.composition
        section = _opened_by(text.congruence(step), self._figures.congruence(step, text.motions.names))
        self.sections[steps.Congruence] = section
        return section

    def _sums(self) -> Section:
        results = self.question.results
        section = Section(self.voice.say("sum.title"))
        closing_steps = self.question.trace[-len(results) :]
        for result, step in zip(results, closing_steps):
            if isinstance(step, steps.Sum):
                equation = self.composition.sum(step, result.label)
            else:
                assert isinstance(step, steps.Section | steps.Reaction)
                equation = statics.force_sum(self.voice, step, result.label)
            section.blocks += self.concluded(equation, result, result.value)
        self.sections[steps.Sum] = section
        return section

    def concluded(self, equation: Equation, result: Result, value: Number) -> list[Block]:
        """A sum, then its `value` with the user's numbers put in. A terminal has the two on one line."""
        if self._is_too_long_to_repeat(result.value):
            equation.remark = self.voice.say("sum.above")
            return [equation]
        final = self._stated(result, value, worked=True)
        working = equation.sides[1:-1]
        if self.style.illustrated and working:
            return [equation, final]
        name, *outcome = final.sides
        final.sides = [name, *working, *outcome]
        final.lead = equation.lead
        final.boxed = self.style.illustrated
        return [final]

    def _is_too_long_to_repeat(self, value: Number) -> bool:
        voice = self.voice
        return bool(voice.lettered) and voice.is_unwieldy(value) and to_float(value, voice.order.values) is None

    def graph(self, result: Result) -> Decomposition:
        return decompose(self.voice, self.question, result, self.composition.motions.names)

    def _graphs(self) -> Section:
        voice, results = self.voice, self.question.results
        drawn = [result for result in results if result.value] or results
        if len(results) > _MAX_GRAPHS:
            drawn = drawn[:1]
        section = Section(voice.say("graph.title"))
        for result in drawn:
            scene = graph_figure(voice, self.graph(result), self.sections, self.geometry)
            section.blocks.append(Figure(scene, voice.say("figure.graph", name=name_of(result))))
        return section


def _opened_by(section: Section, figure: Sequence[Block]) -> Section:
    section.blocks = [*figure, *section.blocks]
    return section
