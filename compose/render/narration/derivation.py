"""An answer with its explanation: a terminal's text, or a worked derivation with figures."""

from collections.abc import Sequence
from functools import cached_property

from compose.algebra.evaluate import to_float
from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.model.segments import Spot
from compose.printing.formula import Sym
from compose.render import decomposition
from compose.render.cantilever_names import piece_name
from compose.render.document import Block, Document, Equation, Figure, Section, Span
from compose.render.figures.composition import congruence_figure, phase_figure
from compose.render.figures.force_method import gap_figure, primary_figure
from compose.render.figures.geometry import Geometry
from compose.render.figures.graph import graph_figure
from compose.render.figures.structure import reactions_figure
from compose.render.narration import redundants, statics
from compose.render.narration.composition import CompositionText
from compose.render.narration.diagrams import diagrams, with_legend
from compose.render.narration.problem import is_partly_numeric, notes, problem, units_note
from compose.render.narration.review import checks_section, contribution_tables
from compose.render.voice import Style, Voice
from compose.render.wording import joined
from compose.studies.amount import amount_of
from compose.studies.checks import checks
from compose.trace import steps

_MAX_GRAPHS = 3


class Derivation:
    def __init__(self, question: TracedQuestion, style: Style, lettered: bool = True) -> None:
        self.question, self.style = question, style
        self.voice = Voice(question.model, question.order, style)
        self.voice.labels = {
            r.where: r.label.rstrip("+-") for r in question.results if isinstance(r.where, Spot) and not r.where.node
        }
        self.voice.names = {} if lettered else None
        self.sections: dict[object, Section] = {}  # by step kind, or by cantilever

    @cached_property
    def geometry(self) -> Geometry:
        return Geometry(self.question.model, self.question.order)

    @cached_property
    def composition(self) -> CompositionText:
        return CompositionText(self.voice, self.question.trace)

    def stated(self, result: Result, value: Number = None, worked: bool = False) -> Equation:
        value = result.value if value is None else value
        equation = self.voice.stated(
            Sym(result.quantity, of=result.label), amount_of(result.quantity, value), worked=worked
        )
        equation.remark, equation.boxed = self.voice.direction(result.quantity, result.where, value), True
        equation.numbered = worked
        return equation

    def brief(self) -> Document:
        results = self.question.results
        blocks: list[Block] = [*map(self.stated, results), *notes(self.voice)]
        if any(is_partly_numeric(self.question.model, result.value) for result in results):
            blocks += units_note(self.voice)
        return self.document(blocks)

    def document(self, blocks: list[Block]) -> Document:
        if self.voice.lettered:
            blocks.insert(
                len(self.question.results), self.voice.paragraph("problem.lettered", K=self.voice.letter("K"))
            )
        return Document(self.question.model.title or self.voice.word("problem.untitled"), blocks, self.style.language)

    def opening(self, method: str, values: Sequence[Number]) -> list[Block]:
        """The answers as that method found them, then the problem."""
        voice, results = self.voice, self.question.results
        answers: list[Block] = [*map(self.stated, results, values)]
        if not self.style.illustrated:
            return [*answers, *notes(voice), *units_note(voice)]
        names: list[list[Span]] = [[Sym(r.quantity, of=r.label)] for r in results]
        return [*answers, problem(voice, self.geometry, voice.say(f"problem.find_{method}", names=joined(names)))]

    def whole(self) -> Document:
        values = [result.value for result in self.question.results]
        blocks = [*self.opening("composition", values), *self.forces(), *self._composed(), self._sum()]
        if self.style.illustrated:
            blocks += [
                *contribution_tables(self.voice, self.question.results, self.composition.names),
                diagrams(self.voice, self.geometry, self.question.solution),
            ]
            blocks += [self._graphs(), checks_section(self.voice, checks(self.question))]
        return self.document(blocks)

    def forces(self) -> list[Block]:
        """The steps that find the forces: classification, the force method and statics."""
        voice, solution, drawn = self.voice, self.question.solution, self.style.illustrated
        found: list[Block] = []
        for step in self.question.trace:
            match step:
                case steps.Classification() if step.degree or drawn:
                    section = statics.classification(voice, step)
                case steps.Release():
                    redundants.name_redundants(voice, step)
                    section = redundants.release(voice, step)
                    if drawn:
                        section.blocks += with_legend(
                            primary_figure(voice, self.geometry, solution), voice.say("figure.primary")
                        )
                case steps.Gaps():
                    section = redundants.gaps(voice, step)
                    if drawn and len(step.cases) <= 13:
                        gaps = [
                            (gap.redundant, redundants.gap_name(voice, gap.redundant, 0))
                            for gap in step.cases[0].gaps
                            if gap.value
                        ]
                        section.blocks.insert(
                            1, Figure(gap_figure(voice, self.geometry, solution, gaps), voice.say("figure.gaps"))
                        )
                case steps.Redundants():
                    section = redundants.redundants(voice, step, self.sections[steps.Gaps])
                case steps.Limit():
                    section = redundants.limit(voice, step, steps.Limit not in self.sections)
                case steps.Statics():
                    section = statics.statics(voice, step)
                    if drawn and self.geometry.detailed:
                        section.blocks[:0] = with_legend(
                            reactions_figure(voice, self.geometry, solution), voice.say("figure.reactions")
                        )
                case _:
                    continue
            self.sections[type(step)] = section
            found.append(section)
        return found

    def _composed(self) -> list[Block]:
        voice, text, question = self.voice, self.composition, self.question
        bends, more = voice.capped([step for step in question.trace if isinstance(step, steps.Bend)])
        found: list[Block] = []
        root = [text.root(step) for step in question.trace if isinstance(step, steps.Root)]
        if root and (text.motions or bends):
            if self.style.illustrated or steps.Statics not in self.sections:
                found.append(Section(voice.say("root.title"), [*root]))
            else:
                self.sections[steps.Statics].blocks += root
        for bend in bends:
            found.append(section := text.bend(bend))
            self.sections[id(bend.cantilever)] = section
            if self.style.illustrated and self.geometry.detailed:
                section.blocks.insert(
                    0,
                    Figure(
                        phase_figure(voice, self.geometry, question, bend),
                        voice.say("figure.phase", piece=piece_name(voice, bend.cantilever)),
                    ),
                )
        if more:
            found.append(Section(voice.say("bend.others"), more))
        for step in question.trace:
            if isinstance(step, steps.Together):
                found += text.together(step)
            elif isinstance(step, steps.Congruence):
                found.append(section := text.congruence(step))
                self.sections[steps.Congruence] = section
                if self.style.illustrated and self.geometry.detailed:
                    scene = congruence_figure(voice, self.geometry, question, step, text.names)
                    section.blocks.insert(0, Figure(scene, voice.say("figure.congruence")))
        return found

    def _sum(self) -> Section:
        voice, results = self.voice, self.question.results
        section = self.sections[steps.Sum] = Section(voice.say("sum.title"))
        for result, step in zip(results, self.question.trace[-len(results) :]):
            if isinstance(step, steps.Sum):
                equation = self.composition.sum(step, result.label)
            else:
                assert isinstance(step, steps.Section | steps.Reaction)
                equation = statics.force_sum(voice, step, result.label)
            section.blocks += self.concluded(equation, result)
        return section

    def concluded(self, equation: Equation, result: Result, value: Number = None) -> list[Block]:
        """A sum, then its result in a box, with the values put in."""
        if (
            self.voice.lettered
            and self.voice.is_unwieldy(result.value)
            and to_float(result.value, self.voice.order.values) is None
        ):
            equation.remark = self.voice.say("sum.above")
            return [equation]
        final = self.stated(result, value, worked=True)
        if self.style.illustrated and len(equation.sides) > 2:
            return [equation, final]
        middle = list(equation.sides[1:-1])
        final.sides, final.lead, final.boxed = (
            [final.sides[0], *middle, *final.sides[1:]],
            equation.lead,
            self.style.illustrated,
        )
        return [final]

    def graph(self, result: Result) -> decomposition.Decomposition:
        return decomposition.decompose(self.voice, self.question, result, self.composition.names)

    def _graphs(self) -> Section:
        voice, results = self.voice, self.question.results
        chosen: Sequence[Result] = ([r for r in results if r.value] or results)[
            : 1 if len(results) > _MAX_GRAPHS else None
        ]
        figures: list[Block] = [
            Figure(
                graph_figure(voice, self.graph(r), self.sections, self.geometry),
                voice.say("figure.graph", name=Sym(r.quantity, of=r.label)),
            )
            for r in chosen
        ]
        return Section(voice.say("graph.title"), figures)
