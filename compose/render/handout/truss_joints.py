"""The equilibrium of a truss in words: a short row for each balance of a joint."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from compose.hand.equilibrium import Equilibrium
from compose.hand.systems import System
from compose.hand.truss import is_idle, is_mirrored, joint_of, joint_steps
from compose.printing.formula import NOUGHT, add, negate, relation
from compose.render.document import Block, Equation, Text, Working
from compose.render.handout.page import listed
from compose.render.handout.statics import balance_lead, definitions
from compose.render.handout.truss_slopes import Slopes
from compose.render.handout.work_names import WorkText
from compose.render.handout.work_systems import arrows_of, free_body, loading_of, no_forces, title_of, without_pairs
from compose.render.wording import joined
from compose.trace.steps import ForceName, Known, Solved

if TYPE_CHECKING:
    from compose.render.figures.pictures import Pictures
    from compose.render.figures.scene import Scene

_MOST_REPEATED = 8  # steps of a later system; more would only repeat the pattern of the first
_MOST_STEPS = 40


class JointsText:
    """The first system is balanced in full, and later ones only if they are short."""

    def __init__(self, text: WorkText) -> None:
        self.text, self.page, self.voice = text, text.page, text.voice
        self._slopes = Slopes(self.voice, text.systems.setting.model.segments.values())
        self._defined: set[ForceName] = set()
        self._has_example = False

    def system_step(self, system: System) -> None:
        text, page, voice = self.text, self.page, self.voice
        if system.is_unloaded:
            page.pending += no_forces(text, "N")
            return
        equilibrium = system.equilibrium
        wanted = {*equilibrium.bodies.bars.values(), *system.held}
        if not text.redundants and system is text.systems.loaded:
            wanted |= self._asked()
        steps = without_pairs(text, system, joint_steps(equilibrium, voice.order, wanted))
        sentences = loading_of(text, system, "N")
        blocks: list[Block] = []
        if self._has_example and not voice.has_room(sum(not is_mirrored(step) for step in steps), _MOST_REPEATED):
            sentences.append(voice.say("truss.likewise_drawn" if page.style.illustrated else "truss.likewise"))
        else:
            with text.speaking_of(system):
                more, blocks = self._worked(steps, system)
            sentences += more
        self._has_example = True
        page.step(title_of(text, system), sentences, blocks, lambda draw: self._figure(draw, system))

    def asked_forces_step(self, before: Sequence[Text]) -> None:
        from_statics = self.text.calculation.equilibrium
        steps = joint_steps(from_statics, self.voice.order, self._asked())
        sentences, blocks = self._worked(steps, None)
        drawing = None if before else lambda draw: self._named_reactions(draw, from_statics)
        self.page.step(self.voice.say("truss.title_statics"), [*before, *sentences], blocks, drawing)

    def _asked(self) -> set[ForceName]:
        return {term.force for found in self.text.calculation.forces.values() for term in found.terms if term.force}

    def _figure(self, draw: Pictures, system: System) -> Scene:
        from compose.render.figures.truss import bar_forces_figure

        if system is self.text.systems.loaded:
            return free_body(self.text, system, draw)
        values = system.equilibrium.values
        forces = {bar: self.voice.number(values[name]) for bar, name in system.equilibrium.bodies.bars.items()}
        return bar_forces_figure(draw, system.model, arrows_of(self.text, system), forces)

    def _named_reactions(self, draw: Pictures, equilibrium: Equilibrium) -> Scene:
        from compose.render.figures.pictures import Arrow

        reactions = [one for one in equilibrium.bodies.unknown if one.name.quantity != "N"]
        arrows = [Arrow(*load, self.voice.force(name)) for name, unit in reactions for load in unit]
        return draw.free_body(equilibrium.model, arrows)

    def _conventions(self, steps: Sequence[Solved]) -> list[Text]:
        """The senses of the reactions and of N, each when it is first needed."""
        page, sentences = self.page, []
        new = [name for step in steps for name, _ in step.found if name.quantity != "N" and name not in self._defined]
        self._defined.update(new)
        if new:
            sentences += definitions(page, new)
        at_joints = [balance for step in steps for balance in step.balances if joint_of(balance)]
        if at_joints:
            sentences += page.once("truss.joints", N=self.voice.symbol("N"))
        if any(map(is_idle, steps)):
            sentences += page.once("truss.why_idle")
        return sentences

    def _worked(self, steps: Sequence[Solved], system: System | None) -> tuple[list[Text], list[Block]]:
        shown, more = self.voice.capped(steps, _MOST_STEPS)
        at_joints = [balance for step in shown if not is_idle(step) for balance in step.balances if joint_of(balance)]
        angles, rows = self._slopes.introduce(at_joints)
        for kind, run in groupby(shown, key=lambda step: "mirrored" if is_mirrored(step) else is_idle(step)):
            if kind == "mirrored":
                rows += self._by_symmetry(list(run))
            elif kind:
                rows.append(self._idle(list(run)))
            else:
                rows += [row for step in run for row in self._balanced(step, system)]
        return [*self._conventions(shown), *angles], [Working(rows), *more]

    def _by_symmetry(self, steps: Sequence[Solved]) -> list[Equation]:
        pairs = []
        for step in steps:
            own, twin = (self.voice.force(term.force) for term in step.balances[0].terms if term.force)
            pairs.append(relation(own, "=", twin))
        first, *others = pairs
        remark = self.voice.say("truss.and", rest=joined([[pair] for pair in others])) if others else []
        return [Equation([first], self.voice.say("truss.symmetry"), remark=remark)]

    def _idle(self, steps: Sequence[Solved]) -> Equation:
        voice = self.voice
        joints = dict.fromkeys(joint_of(balance) for step in steps for balance in step.balances)
        nodes = listed(voice, [[voice.point(joint)] for joint in joints if joint])
        names = [voice.force(name) for step in steps for name, _ in step.found]
        return Equation([*names, NOUGHT], voice.say("truss.idle", nodes=nodes))

    def _balanced(self, step: Solved, system: System | None) -> list[Equation]:
        voice, unknown = self.voice, {name for name, _ in step.found}
        rows = []
        for balance in step.balances:
            terms = [self._slopes.term(balance, term) for term in balance.terms if term.value or term.force in unknown]
            rows.append(Equation([add(*terms), NOUGHT], balance_lead(voice, balance)))
        found = [self._known(one, system) for one in step.found]
        if len(rows) > 1:
            found[0].lead = voice.say("statics.together")
            return rows + found
        if rows[0].sides[0] in (found[0].sides[0], negate(found[0].sides[0])):
            return [Equation(found[0].sides, rows[0].lead)]
        rows[0].then = found[0].sides
        return rows

    def _known(self, found: Known, system: System | None) -> Equation:
        dimension = self.text.dimension(found.force.quantity, system)
        return Equation([self.voice.force(found.force), self.voice.measured(found.value, dimension)])
