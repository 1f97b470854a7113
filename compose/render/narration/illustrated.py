"""A derivation as a document: with the problem stated, a figure for each step, and appendices."""

from functools import cached_property

from compose.render.cantilever_names import piece_name
from compose.render.document import Block, Figure
from compose.render.figures.composition import congruence_figure, phase_figure
from compose.render.figures.force_method import gap_figure, primary_figure
from compose.render.figures.geometry import Geometry
from compose.render.figures.structure import reactions_figure
from compose.render.narration.derivation import Derivation
from compose.render.narration.diagrams import diagrams, with_legend
from compose.render.narration.gaps import count_redundants
from compose.render.narration.graph import graph_section
from compose.render.narration.phrases import name_of
from compose.render.narration.problem import statement
from compose.render.narration.redundants import gap_name
from compose.render.narration.review import checks_section, contributions_section
from compose.render.wording import joined
from compose.trace import steps

_MAX_GAPS_DRAWN = 12  # more labels would hide the shape


class IllustratedDerivation(Derivation):
    """It is a class of its own so that an answer in a terminal need not load the drawing code."""

    @cached_property
    def geometry(self) -> Geometry:
        return Geometry(self.question.model, self.question.order)

    def statement(self, method: str) -> list[Block]:
        names = joined([[name_of(result)] for result in self.question.results])
        return statement(self.voice, self.voice.say(f"problem.find_{method}", names=names))

    def figure_of(self, step: steps.Step) -> list[Block]:
        """With its caption. None where the structure is too large for it."""
        voice, geometry, question = self.voice, self.geometry, self.question
        match step:
            case steps.Release():
                return with_legend(primary_figure(voice, geometry, question.solution), voice.say("figure.primary"))
            case steps.Gaps() if count_redundants(step) <= _MAX_GAPS_DRAWN:
                return [self._gaps_under_loads(step)]
            case steps.Statics() if geometry.detailed:
                return with_legend(reactions_figure(voice, geometry, question.solution), voice.say("figure.reactions"))
            case steps.Bend() if geometry.detailed:
                scene = phase_figure(voice, geometry, question, step)
                return [Figure(scene, voice.say("figure.phase", piece=piece_name(voice, step.cantilever)))]
            case steps.Congruence() if geometry.detailed:
                scene = congruence_figure(voice, geometry, question, step, self.composition.motions.names)
                return [Figure(scene, voice.say("figure.congruence"))]
        return []

    def appendices(self) -> list[Block]:
        voice, question = self.voice, self.question
        return [
            contributions_section(voice, question),
            diagrams(voice, self.geometry, question.solution),
            graph_section(voice, question, self.sections),
            checks_section(voice, question),
        ]

    def _gaps_under_loads(self, step: steps.Gaps) -> Figure:
        voice, under_loads = self.voice, step.cases[0]
        names = [(gap.redundant, gap_name(voice, gap.redundant, 0)) for gap in under_loads.gaps if gap.value]
        return Figure(gap_figure(voice, self.geometry, self.question.solution, names), voice.say("figure.gaps"))
