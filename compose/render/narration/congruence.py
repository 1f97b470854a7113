"""The conditions that fix the rigid motions, in the order in which one would solve them by hand."""

from collections.abc import Sequence

from compose.algebra.linear import plus
from compose.model.segments import Node, Spot
from compose.printing.formula import Formula, Neg, Ratio, Sym, add, times
from compose.render.document import Block, Cite, Equation, Paragraph, Span, Text, led
from compose.render.narration.citations import Citations
from compose.render.narration.rigid_motions import RigidMotions
from compose.render.voice import Voice
from compose.trace import steps

_HELD_DISPLACEMENT = {"x": "ux", "y": "uy", "m": "rz"}


class CongruenceText:
    """Writes the step, and notes in `citations` which equation gives each motion."""

    def __init__(self, voice: Voice, motions: RigidMotions, citations: Citations) -> None:
        self.voice, self.motions, self.citations = voice, motions, citations

    def blocks(self, step: steps.Congruence) -> list[Block]:
        conditions, more = self.voice.capped(step.conditions)
        numbers = sorted({lever.motion.number for condition in conditions for lever in condition.levers})
        introduction = self._introduction(numbers)
        equations = self._conditions(conditions)
        return [*introduction, *equations, *self._solved_together(numbers), *more]

    def _introduction(self, numbers: Sequence[int]) -> list[Paragraph]:
        lines = [self.motions.described(number) for number in numbers]
        if len(lines) == 1:
            return [self.voice.paragraph("congruence.one", list=lines[0])]
        return [self.voice.paragraph("congruence.lead"), *(Paragraph([*line, "."]) for line in lines)]

    def _conditions(self, conditions: Sequence[steps.Condition]) -> list[Equation]:
        """Fewest unknowns first. Each is solved on the spot, until one has several and they must go together."""
        waiting = list(conditions)
        equations: list[Equation] = []
        one_at_a_time = True
        while waiting:
            condition = min(waiting, key=lambda candidate: len(self._unknowns(candidate)))
            waiting.remove(condition)
            equations += self._condition(condition)
            unknowns = self._unknowns(condition)
            if len(unknowns) > 1:
                one_at_a_time = False
            if unknowns and one_at_a_time:
                self._solve(equations[-1], unknowns[0])
        return equations

    def _unknowns(self, condition: steps.Condition) -> list[steps.Lever]:
        return [lever for lever in condition.levers if lever.motion.number not in self.citations.motions]

    def _solve(self, equation: Equation, lever: steps.Lever) -> None:
        name, amount = self.motions.names[lever.motion.number], self.voice.number(lever.amount)
        is_solved_as_written = equation.sides[0] == name
        if not is_solved_as_written:
            equation.then = [name, amount]
        self.citations.motions[lever.motion.number] = equation

    def _solved_together(self, numbers: Sequence[int]) -> list[Equation]:
        solved = {
            number: Equation([self.motions.names[number], self.voice.number(self.motions.amounts[number])])
            for number in numbers
            if number not in self.citations.motions
        }
        self.citations.motions.update(solved)
        return led(self.voice.say("common.together"), solved.values())

    def _condition(self, condition: steps.Condition) -> list[Equation]:
        """In letters first, where several movements meet in it."""
        voice, openings = self.voice, condition.openings
        motions = self.motions.in_letters(condition.levers)
        target = voice.number(condition.target)
        yielding = self._yielding(condition)
        in_values = [voice.product(opening.value, opening.factor) for opening in openings]
        equations = [Equation([add(*in_values, *motions), *yielding, target])]
        if len(openings) > 1 or (openings and condition.reason == "cut"):
            in_letters = [self._opening_in_letters(opening) for opening in openings]
            equations.insert(0, Equation([add(*in_letters, *motions), target], numbered=False))
        return led(self._reason(condition), equations)

    def _opening_in_letters(self, opening: steps.Opening) -> Formula:
        return times(self.citations.name(opening.quantity, opening.at), self.voice.number(opening.factor))

    def _yielding(self, condition: steps.Condition) -> list[Formula]:
        """How a spring, if there is one, gives the target. A support yields against its reaction."""
        if not condition.spring:
            return []
        force, stiffness = condition.spring
        stretch = Ratio(self.voice.number(force), self.voice.number(stiffness))
        settlement = self.voice.number(plus(condition.target, force / stiffness))
        if condition.reason == "joint":
            return [stretch]
        return [add(settlement, Neg(stretch))]

    def _reason(self, condition: steps.Condition) -> list[Span]:
        voice, at = self.voice, condition.at
        sources: list[Equation] = []
        for opening in condition.openings:
            sources += self.citations.of(opening.quantity, opening.at)
        slots: dict[str, Span | Text] = {"place": voice.point(at), "way": self._way(condition), "cite": Cite(sources)}
        if condition.spring:
            force, stiffness = map(voice.number, condition.spring)
            key = "congruence.spring_support" if isinstance(at, Node) else "congruence.spring_joint"
            return voice.say(key, force=force, stiffness=stiffness, **slots)
        if isinstance(at, Spot):
            return voice.say("congruence.cut", segment=at.segment.name, **slots)
        slots["support"] = voice.say(f"support.the_{voice.model.supports[at.name].kind}")
        if condition.component in _HELD_DISPLACEMENT:
            need = voice.equal(Sym(_HELD_DISPLACEMENT[condition.component], of=at.name), condition.target)
            return voice.say("congruence.support", need=need, **slots)
        if condition.target:
            return voice.say("congruence.settled_slope", **slots)
        return voice.say("congruence.slope", **slots)

    def _way(self, condition: steps.Condition) -> list[Span]:
        """n is normal to a support's surface, but at a joint it is across the segment."""
        if condition.component == "n" and condition.reason != "support":
            return self.voice.say("way.across")
        return self.voice.say(f"way.{condition.component}")
