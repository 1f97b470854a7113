"""The rigid motions that restore congruence: their letters, and what each one moves."""

from collections.abc import Sequence

from compose.model.segments import Node, Spot
from compose.printing.formula import Formula, Sym, times
from compose.render.document import Span
from compose.render.narration.phrases import steps_of
from compose.render.voice import Voice
from compose.trace import steps


def motion_meaning(voice: Voice, motion: steps.Motion) -> list[Span]:
    if isinstance(motion.at, Node):
        return voice.say(_key_at_root(motion), place=motion.at.name)
    key = _key_at_joint(motion, motion.at)
    return voice.say(key, place=voice.point(motion.at), segment=motion.at.segment.name)


def _key_at_root(motion: steps.Motion) -> str:
    if motion.direction.turn:
        return "motion.turn"
    if motion.direction.x:
        return "motion.slide_x"
    return "motion.slide_y"


def _key_at_joint(motion: steps.Motion, joint: Spot) -> str:
    if motion.direction.turn:
        return "motion.segment" if motion.outward else "motion.hinge"
    _along, across = joint.axes.to_local(motion.direction.x, motion.direction.y)
    return "motion.across" if across else "motion.along"


class RigidMotions:
    """The motions that one document speaks of, by their numbers. A turn is called φ, and a slide t."""

    def __init__(self, voice: Voice, trace: Sequence[steps.Step]) -> None:
        self._voice = voice
        levers = sorted(_shown_levers(voice, trace), key=lambda lever: lever.motion.number)
        self.motions = {lever.motion.number: lever.motion for lever in levers}
        self.amounts = {lever.motion.number: lever.amount for lever in levers}
        turns = [number for number, motion in self.motions.items() if motion.direction.turn]
        slides = [number for number, motion in self.motions.items() if not motion.direction.turn]
        self.names = self._lettered("phi", turns) | self._lettered("t", slides)

    def _lettered(self, letter: str, numbers: Sequence[int]) -> dict[int, Sym]:
        if len(numbers) == 1:
            return dict.fromkeys(numbers, self._voice.letter(letter))
        return {number: self._voice.letter(letter, str(subscript)) for subscript, number in enumerate(numbers, 1)}

    def described(self, number: int) -> list[Span]:
        return [self.names[number], " ", *motion_meaning(self._voice, self.motions[number])]

    def in_letters(self, levers: Sequence[steps.Lever]) -> list[Formula]:
        """Each motion times its arm."""
        return [times(self.names[lever.motion.number], self._voice.number(lever.arm)) for lever in levers]

    def in_values(self, levers: Sequence[steps.Lever]) -> list[Formula]:
        return [self._voice.product(lever.amount, lever.arm) for lever in levers]


def _shown_levers(voice: Voice, trace: Sequence[steps.Step]) -> list[steps.Lever]:
    levers: list[steps.Lever] = []
    for congruence in steps_of(trace, steps.Congruence):
        conditions, _more = voice.capped(congruence.conditions)
        for condition in conditions:
            levers += condition.levers
    for answer in steps_of(trace, steps.Sum):
        levers += answer.levers
    return levers
