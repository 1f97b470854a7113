"""The composition: one piece at a time, then the rigid motions that restore congruence."""

from collections.abc import Sequence

from compose.printing.formula import Formula, Sym, add
from compose.render.document import Block, Cite, Equation, Paragraph, Section
from compose.render.narration.bending import BendText
from compose.render.narration.citations import Citations
from compose.render.narration.congruence import CongruenceText
from compose.render.narration.phrases import steps_of
from compose.render.narration.rigid_motions import RigidMotions
from compose.render.voice import Voice
from compose.trace import steps

_MAX_TERMS = 12  # no one checks a longer sum by eye


class CompositionText:
    """A method for each step. Call them in the order of the trace, for later steps cite earlier ones."""

    def __init__(self, voice: Voice, trace: Sequence[steps.Step]) -> None:
        self.voice = voice
        self.motions = RigidMotions(voice, trace)
        self._citations = Citations(voice)
        self._congruence = Section(voice.say("congruence.title"))  # the root refers to it before it is written
        self._is_totalled = bool(steps_of(trace, steps.Together))

    def root(self, step: steps.Root) -> Paragraph:
        if step.real:
            return self.voice.paragraph("root.real", node=step.node.name)
        if self.motions.names:
            return self.voice.paragraph("root.temporary", node=step.node.name, step=self._congruence)
        return self.voice.paragraph("root.idle", node=step.node.name)

    def bend(self, step: steps.Bend) -> Section:
        return BendText(self.voice, step, self._citations).section()

    def together(self, step: steps.Together) -> list[Block]:
        """A section, if several pieces move any one point."""
        voice = self.voice
        shown, more = voice.capped(step.totals)
        totals: list[Equation] = []
        sources: list[Equation] = []
        for composed in shown:
            if len(composed.terms) > 1:
                total = self._total(composed)
                totals.append(total)
                sources += self._citations.of(composed.quantity, composed.at)
                self._citations.set_total(composed.quantity, composed.at, total)
        if not totals:
            return []
        lead = voice.paragraph("together.lead", cite=Cite(sources))
        return [Section(voice.say("together.title"), [lead, *totals, *more])]

    def _total(self, composed: steps.Composed) -> Equation:
        voice = self.voice
        sides: list[Formula] = [self._citations.name(composed.quantity, composed.at)]
        if voice.has_room(len(composed.terms), _MAX_TERMS):
            sides.append(voice.total(composed.terms))
        return Equation([*sides, voice.number(composed.value)])

    def congruence(self, step: steps.Congruence) -> Section:
        self._congruence.blocks += CongruenceText(self.voice, self.motions, self._citations).blocks(step)
        return self._congruence

    def sum(self, step: steps.Sum, label: str) -> Equation:
        """The asked displacement: the composed part, plus the rigid motions."""
        voice = self.voice
        composed = self._composed_part(step.composed)
        in_letters = add(composed, *self.motions.in_letters(step.levers))
        in_values = add(composed, *self.motions.in_values(step.levers))
        sides: list[Formula] = [Sym(step.quantity, of=label)]
        if voice.has_room(len(step.levers), _MAX_TERMS):
            sides += [in_letters, in_values]
        lead = voice.say(_key_of_sum(step), cite=self._sources(step), place=label)
        return Equation([*sides, voice.number(step.value)], lead)

    def _composed_part(self, composed: steps.Composed) -> Formula:
        if self._is_totalled or not self.voice.has_room(len(composed.terms), _MAX_TERMS):
            return self.voice.total([composed.value])
        return self.voice.total(composed.terms)

    def _sources(self, step: steps.Sum) -> Cite:
        solved = self._citations.motions
        motions = [solved[lever.motion.number] for lever in step.levers if lever.motion.number in solved]
        return Cite(self._citations.of(step.quantity, step.at) + motions)


def _key_of_sum(step: steps.Sum) -> str:
    if step.levers:
        return "sum.restored"
    if len(step.composed.terms) > 1:
        return "sum.added"
    if step.composed.terms:
        return "sum.single"
    return "sum.none"
