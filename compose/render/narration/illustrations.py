"""The figures that go with the steps of a derivation, each with its caption."""

from functools import cached_property

from compose.engine.question.record import TracedQuestion
from compose.printing.formula import Sym
from compose.render.cantilever_names import piece_name
from compose.render.document import Block, Figure
from compose.render.figures.composition import congruence_figure, phase_figure
from compose.render.figures.force_method import gap_figure, primary_figure
from compose.render.figures.geometry import Geometry
from compose.render.figures.structure import reactions_figure
from compose.render.narration.diagrams import with_legend
from compose.render.narration.gaps import count_redundants
from compose.render.narration.redundants import gap_name
from compose.render.voice import Voice
from compose.trace import steps

_MAX_GAPS_DRAWN = 12  # more labels would hide the shape


class Illustrations:
    """Each method gives a step's figure, or nothing in a terminal or where the structure is too large for it."""

    def __init__(self, voice: Voice, question: TracedQuestion) -> None:
        self.voice, self.question = voice, question

    @cached_property
    def geometry(self) -> Geometry:
        return Geometry(self.question.model, self.question.order)

    @property
    def _draws_details(self) -> bool:
        return self.voice.style.illustrated and self.geometry.detailed

    def primary(self) -> list[Block]:
        if not self.voice.style.illustrated:
            return []
        scene = primary_figure(self.voice, self.geometry, self.question.solution)
        return with_legend(scene, self.voice.say("figure.primary"))

    def gaps(self, step: steps.Gaps) -> list[Block]:
        voice = self.voice
        if not voice.style.illustrated or count_redundants(step) > _MAX_GAPS_DRAWN:
            return []
        under_loads = step.cases[0]
        names = [(gap.redundant, gap_name(voice, gap.redundant, 0)) for gap in under_loads.gaps if gap.value]
        scene = gap_figure(voice, self.geometry, self.question.solution, names)
        return [Figure(scene, voice.say("figure.gaps"))]

    def reactions(self) -> list[Block]:
        if not self._draws_details:
            return []
        scene = reactions_figure(self.voice, self.geometry, self.question.solution)
        return with_legend(scene, self.voice.say("figure.reactions"))

    def bend(self, step: steps.Bend) -> list[Block]:
        if not self._draws_details:
            return []
        scene = phase_figure(self.voice, self.geometry, self.question, step)
        return [Figure(scene, self.voice.say("figure.phase", piece=piece_name(self.voice, step.cantilever)))]

    def congruence(self, step: steps.Congruence, motions: dict[int, Sym]) -> list[Block]:
        if not self._draws_details:
            return []
        scene = congruence_figure(self.voice, self.geometry, self.question, step, motions)
        return [Figure(scene, self.voice.say("figure.congruence"))]
