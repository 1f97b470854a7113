"""The equilibrium of a truss in words: a short row for each balance of a joint."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from compose.hand.joints import cut_bars
from compose.hand.systems import System
from compose.hand.truss import MIRROR, body_of, joint_steps
from compose.printing.formula import NOUGHT, add, negate, relation
from compose.render.document import Block, Equation, Text, Working
from compose.render.handout.page import listed, prose
from compose.render.handout.statics import balance_lead, definitions
from compose.render.handout.truss_figures import part_figure, system_figure, whole_figure
from compose.render.handout.truss_slopes import Slopes
from compose.render.handout.work_names import WorkText
from compose.render.handout.work_systems import loading_of, no_forces, title_of, without_pairs
from compose.trace.steps import Balance, ForceName, Known, Solved

_MOST_REPEATED = 8  # steps of a later system; more would only repeat the pattern of the first
_MOST_STEPS = 40
_BALANCES_OF_A_JOINT = 2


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
        reactions = {known.force for step in equilibrium.solved if body_of(step) == "whole" for known in step.found}
        wanted = {*equilibrium.bodies.bars.values(), *system.held, *reactions}
        if not text.redundants and system is text.systems.loaded:
            wanted |= self._asked()
        steps = without_pairs(text, system, joint_steps(equilibrium, voice.order, wanted))
        sentences = loading_of(text, system, "N")
        if text.has_opposite_loads(system) and reactions and not any(map(equilibrium.values.get, reactions)):
            sentences.append(voice.say("truss.self_balanced"))
            steps = [step for step in steps if body_of(step) != "whole"]
        blocks: list[Block] = []
        at_joints = [step for step in steps if body_of(step) == "joint"]
        if self._has_example and not voice.has_room(len(at_joints), _MOST_REPEATED):
            sentences.append(self._likewise(steps))
            steps = []
        else:
            with text.speaking_of(system):
                more, blocks = self._worked(steps, system)
            sentences += more
        self._has_example = True
        page.step(title_of(text, system), sentences, blocks, partial(system_figure, text, system, steps))

    def _likewise(self, steps: Sequence[Solved]) -> Text:
        is_drawn = self.page.style.illustrated
        if any(body_of(step) == "whole" for step in steps):
            return self.voice.say("truss.likewise_drawn" if is_drawn else "truss.likewise")
        return self.voice.say("unsupported.likewise_drawn" if is_drawn else "unsupported.likewise")

    def asked_forces_step(self, before: Sequence[Text]) -> None:
        """A section is a step of its own, beside the part that it cuts off."""
        page, voice, equilibrium = self.page, self.voice, self.text.calculation.equilibrium
        steps = joint_steps(equilibrium, voice.order, self._asked())
        by_section = [step for step in steps if body_of(step) == "section"]
        others = [step for step in steps if step not in by_section]
        if others:
            sentences, blocks = self._worked(others, None)
            drawing = None if before else partial(whole_figure, equilibrium.model)
            page.step(voice.say("truss.title_statics"), [*before, *sentences], blocks, drawing)
        if by_section:
            part = by_section[0].balances[0].body or ()
            asked = next(bar for bar, name in equilibrium.bodies.bars.items() if name in self._asked())
            rest = listed(voice, [[bar.name] for bar in cut_bars(equilibrium.bodies, part) if bar is not asked])
            joints = listed(voice, [[voice.point(joint)] for joint in part])
            sentences, blocks = self._worked(by_section, None)
            sentences.insert(0, voice.say("truss.section", bar=asked.name, others=rest, joints=joints))
            title = voice.say("truss.title_section")
            page.step(title, sentences, blocks, partial(part_figure, equilibrium.bodies, part))

    def _asked(self) -> set[ForceName]:
        return {term.force for found in self.text.calculation.forces.values() for term in found.terms if term.force}

    def _worked(self, steps: Sequence[Solved], system: System | None) -> tuple[list[Text], list[Block]]:
        """The sentences that open the step, and all that follows them."""
        shown, more = self.voice.capped(steps, _MOST_STEPS)
        opening: list[Text] = []
        blocks: list[Block] = []
        for body, of_body in groupby(shown, key=body_of):
            run = list(of_body)
            if body == MIRROR:
                blocks.append(self._by_symmetry(run))
                continue
            sentences = self._introduction(body, run)
            rows = [row for step in run for row in self._balanced(step, system)]
            if not blocks:
                opening = sentences
            elif not sentences and isinstance(blocks[-1], Working):
                rows = [*blocks[-1].equations, *rows]
                blocks.pop()
            else:
                blocks += prose(sentences)
            blocks.append(Working(rows))
        return opening, [*blocks, *more]

    def _introduction(self, body: str, steps: Sequence[Solved]) -> list[Text]:
        """What is balanced, and the senses and the angles that are new."""
        page, N = self.page, self.voice.symbol("N")
        balances = [balance for step in steps for balance in step.balances]
        found = [name for step in steps for name, _ in step.found]
        if body == "whole":
            sentences = page.once("truss.reactions")
        elif body == "section":
            sentences = [self._why_that_balance(balances[-1])]
        elif any(len(step.balances) > _BALANCES_OF_A_JOINT for step in steps):
            sentences = page.once("truss.joints_together")
        else:
            sentences = page.once("truss.joints")
        if any(name.quantity == "N" for name in found):
            sentences += page.once("truss.tension", N=N)
        new = [name for name in found if name.quantity != "N" and name not in self._defined]
        self._defined.update(new)
        if new or body == "section":
            sentences += definitions(page, new)
        return [*sentences, *self._slopes.introduce(balances)]

    def _why_that_balance(self, balance: Balance) -> Text:
        """Of a section: the last one, which gives the asked bar."""
        if sum(term.force is not None and term.force.quantity == "N" for term in balance.terms) > 1:
            return self.voice.say("truss.other_bar_first")
        if balance.about:
            return self.voice.say("truss.pole", pole=self.voice.point(balance.about))
        return self.voice.say("truss.no_pole")

    def _by_symmetry(self, steps: Sequence[Solved]) -> Block:
        pairs: list[Text] = []
        for step in steps:
            own, twin = (self.voice.force(term.force) for term in step.balances[0].terms if term.force)
            pairs.append([relation(own, "=", twin)])
        return self.voice.paragraph("truss.symmetry", pairs=listed(self.voice, pairs))

    def _balanced(self, step: Solved, system: System | None) -> list[Equation]:
        voice, unknown = self.voice, {name for name, _ in step.found}
        rows = []
        for balance in step.balances:
            terms = [self._slopes.term(balance, term) for term in balance.terms if term.value or term.force in unknown]
            if body_of(step) == "section":  # its sentence has said which part
                balance = balance._replace(body=None)
            rows.append(Equation([add(*terms), NOUGHT], balance_lead(voice, balance)))
        found = [self._known(one, system) for one in step.found]
        if len(rows) > 1:
            if all(one.sides[-1] == found[0].sides[-1] for one in found):
                found = [Equation([*(one.sides[0] for one in found), found[0].sides[-1]])]
            found[0].lead = voice.say("statics.together")
            return rows + found
        if rows[0].sides[0] in (found[0].sides[0], negate(found[0].sides[0])):
            return [Equation(found[0].sides, rows[0].lead)]
        rows[0].then = found[0].sides
        return rows

    def _known(self, found: Known, system: System | None) -> Equation:
        dimension = self.text.dimension(found.force.quantity, system)
        return Equation([self.voice.force(found.force), self.voice.measured(found.value, dimension)])
