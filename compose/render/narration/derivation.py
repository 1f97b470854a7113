"""An answer with its explanation, in words and formulas. `illustrated.py` adds what a document has besides.

`Derivation.whole` is the table of contents. The text of each step is in the module named after it.
"""

from collections.abc import Sequence
from functools import cached_property

from compose.algebra.evaluate import to_float
from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.render.decomposition import Decomposition, decomposition
from compose.render.document import Block, Document, Equation, Section
from compose.render.narration import gaps, redundants, statics
from compose.render.narration.composition import CompositionText
from compose.render.narration.notes import is_partly_numeric, notes, units_note
from compose.render.narration.phrases import name_of, steps_of
from compose.render.voice import Style, Voice
from compose.studies.amount import amount_of
from compose.trace import steps


class Derivation:
    """Puts the steps of one question in order. With `lettered`, formulas too long to copy out are named K1, K2, ..."""

    def __init__(self, question: TracedQuestion, style: Style, lettered: bool = True) -> None:
        self.question, self.style = question, style
        self.voice = Voice(question.model, question.order, style)
        if lettered:
            self.voice.names = {}
        self.sections: dict[object, Section] = {}  # by the kind of their step, or by the id of their cantilever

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
        blocks = self.opening("composition", [result.value for result in self.question.results])
        blocks += self.forces()
        blocks += self._composed()
        blocks.append(self._sums())
        blocks += self.appendices()
        return self.document(blocks)

    def document(self, blocks: list[Block]) -> Document:
        """Of blocks that begin with the answers. Any use of letters for long formulas is announced after those."""
        voice = self.voice
        if voice.lettered:
            blocks.insert(len(self.question.results), voice.paragraph("problem.lettered", K=voice.letter("K")))
        voice.number_in_reading_order(blocks)
        return Document(voice.title, blocks, self.style.language)

    def opening(self, method: str, values: Sequence[Number]) -> list[Block]:
        """The answers as that method found them, then the problem."""
        answers = [self._stated(result, value) for result, value in zip(self.question.results, values)]
        return [*answers, *self.statement(method)]

    def statement(self, method: str) -> list[Block]:
        """Of the problem. The reader of a terminal has its file, and needs only the notes."""
        return [*notes(self.voice), *units_note(self.voice)]

    def figure_of(self, step: steps.Step) -> list[Block]:
        """A terminal has none."""
        return []

    def appendices(self) -> list[Block]:
        """A terminal has none."""
        return []

    def _stated(self, result: Result, value: Number, worked: bool = False) -> Equation:
        if not (worked or self.style.illustrated):
            return self.voice.bare_answer(result.quantity, result.label, result.where, value)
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
                section.blocks += self.figure_of(step)
                return section
            case steps.Gaps():
                section = gaps.gaps(voice, step)
                definition, *working = section.blocks
                section.blocks = [definition, *self.figure_of(step), *working]
                return section
            case steps.Redundants():
                return redundants.redundants(voice, step, self.sections[steps.Gaps])
            case steps.Limit():
                return redundants.limit(voice, step, is_first=steps.Limit not in self.sections)
            case steps.Statics():
                return _opened_by(statics.statics(voice, step), self.figure_of(step))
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
        section = _opened_by(self.composition.bend(step), self.figure_of(step))
        self.sections[id(step.cantilever)] = section
        return section

    def _congruence(self, step: steps.Congruence) -> Section:
        section = _opened_by(self.composition.congruence(step), self.figure_of(step))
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
        return decomposition(self.voice, self.question, result)


def _opened_by(section: Section, figure: Sequence[Block]) -> Section:
    section.blocks = [*figure, *section.blocks]
    return section
