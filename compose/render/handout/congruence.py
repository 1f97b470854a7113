"""The rigid motions that bring a bent shape back onto its supports, and the sums that end a composition."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from compose.algebra.number import Number
from compose.engine.congruence import Requirement
from compose.hand.bodies import nodes_along
from compose.hand.composition import Composition, Measure
from compose.hand.starts import rigid_part
from compose.model.forces import Force
from compose.model.segments import Node, Spot
from compose.model.units import LENGTH, PURE, Dimension
from compose.printing.formula import Formula, Sym, add, gathered, negate
from compose.render.document import Equation, Text, led
from compose.render.handout.page import Page, listed
from compose.render.handout.sizes import (
    movement_dimension,
    over_stiffness,
    positive_sense,
    quantity_along,
    summand,
    way_of,
)
from compose.render.handout.statics import part_name
from compose.trace.steps import Lever, Motion

_MAX_SUMMANDS = 16


class Motions:
    """Of one composition. `tag` follows their subscripts, to tell the cases of the force method apart."""

    def __init__(self, page: Page, composition: Composition, tag: str = "") -> None:
        self.page, self.voice, self.composition, self.tag = page, page.voice, composition, tag
        self.conditions = composition.conditions or []
        levers = [lever for measure in [*composition.wanted, *self.conditions] for lever in measure.levers]
        self.levers = {lever.motion.number: lever for lever in sorted(levers, key=lambda lever: lever.motion.number)}
        at_joints = Counter(self.voice.point(lever.motion.at) for lever in self.levers.values() if _at_joint(lever))
        self.names = {number: self._name(lever.motion, at_joints) for number, lever in self.levers.items()}

    def _name(self, motion: Motion, at_joints: Counter[str]) -> Sym:
        """A motion of the root is that point's own displacement."""
        voice, place = self.voice, self.voice.point(motion.at)
        if isinstance(motion.at, Node):
            return voice.symbol(quantity_along(Force(*motion.direction)) or "", place + self.tag)
        if at_joints[place] > 1:
            place = voice.section(motion.at)
        if motion.direction.turn:
            return voice.letter("psi", place + self.tag)
        return voice.letter("t" if self._slides_along(motion) else "d", place + self.tag)

    @staticmethod
    def _slides_along(motion: Motion) -> bool:
        assert isinstance(motion.at, Spot)
        return not motion.at.axes.to_local(motion.direction.x, motion.direction.y)[1]

    def sense(self, motion: Motion) -> int:
        """Its letter over its amount."""
        if isinstance(motion.at, Node) or motion.direction.turn:
            return positive_sense(self.voice, Force(*motion.direction))
        return 1

    def sentences(self) -> list[Text]:
        voice = self.voice
        motions = listed(voice, [self._meaning(lever.motion) for lever in self.levers.values()], "; ")
        if self.composition.conditions is None:
            return [voice.say("restore.many")]
        found: list[Text] = [voice.say("restore.unbent", motions=motions)]
        if self.composition.bendings:
            found = self.page.once("restore.lead", motions=motions) or [voice.say("restore.again", motions=motions)]
        if any(condition.shares for condition in self.conditions):
            found += self.page.once("restore.signed")
        congruence = self.composition.composer.congruence
        if any(
            number not in self.levers and self.composition.composer.amounts.get(number) for number in congruence.fixing
        ):
            found.append(voice.say("restore.others"))
        return found

    def read_off(self, wanted: Measure, name: Formula) -> list[Text]:
        """Why one condition gives that movement, with no bending."""
        voice, node = self.voice, self.voice.point(wanted.unit[0].where)
        (lever,) = wanted.levers
        requirement = self.composition.fixing[lever.motion.number]
        kind = "bar" if requirement.reason == "bar" else "spring" if requirement.spring else "settles"
        found: list[Text] = [voice.say(f"result.by_{kind}", name=name, node=node)]
        if requirement.direction.x and requirement.direction.y:
            found.append(voice.say("result.one_way", node=node))
        return found

    def _meaning(self, motion: Motion) -> Text:
        voice, name = self.voice, self.names[motion.number]
        direction = Force(*motion.direction)
        way = voice.say(f"toward.{way_of(voice, direction if self.sense(motion) > 0 else direction.reversed())}")
        kind = "turn" if motion.direction.turn else "slide"
        if isinstance(motion.at, Node):
            node = voice.point(motion.at)
            if len(self.composition.roots) == 1:
                return voice.say(f"restore.{kind}", name=name, node=node, way=way)
            part = part_name(voice, nodes_along(rigid_part(self.composition.model, motion.at), self.composition.model))
            return voice.say(f"restore.{kind}_part", name=name, node=node, way=way, part=part)
        key = f"restore.{kind}_segment" if motion.outward else f"restore.{kind}_beyond"
        return voice.say(key, name=name, node=voice.point(motion.at), way=way, segment=motion.at.segment.name)

    def rows(self) -> list[Equation]:
        """Each condition that has one unknown left is solved at once, and the others together."""
        found: list[Equation] = []
        known: set[int] = set()
        waiting = list(self.conditions)
        while ready := next((one for one in waiting if len(_open(one, known)) == 1), None):
            (lever,) = _open(ready, known)
            found.append(self._condition(ready, self._amount(lever).sides))
            known.add(lever.motion.number)
            waiting.remove(ready)
        found += [self._condition(one, ()) for one in waiting]
        wanted = {lever.motion.number for measure in self.composition.wanted for lever in measure.levers}
        if len(waiting) > 2:  # A reader who solves that many wants to check each unknown.
            wanted = set(self.levers)
        rest, _ = self.voice.capped([self.levers[number] for number in sorted(wanted - known)])
        lead, unwanted = self.voice.say("statics.together"), self.levers.keys() - known - wanted
        if len(unwanted) == 1:
            lead = self.voice.say("restore.eliminating", name=self.names[unwanted.pop()])
        return found + led(lead, map(self._amount, rest))

    def _amount(self, lever: Lever) -> Equation:
        value = self.voice.movement(self.sense(lever.motion) * lever.amount, _dimension(lever))
        return Equation([self.names[lever.motion.number], value])

    def _condition(self, measure: Measure, then: Sequence[Formula]) -> Equation:
        requirement = measure.requirement
        assert requirement
        is_point = requirement.reason in ("support", "cut")
        sign = positive_sense(self.voice, requirement.direction) if is_point or requirement.direction.couple else 1
        left, right = self.summed(measure, sign, in_letters=True), self._prescribed(requirement, sign)
        if requirement.reason == "cut":
            own, other = _each_side(measure)
            left = self.summed(own, sign, in_letters=True)
            right = add(self.summed(other, -sign, in_letters=True), right)
        if then and left == then[0]:  # It is solved as it stands.
            return Equation([left, right, *then[1:]], self._reason(requirement))
        return Equation([left, right], self._reason(requirement), then=then)

    def _prescribed(self, requirement: Requirement, sign: int) -> Formula:
        voice, dimension = self.voice, movement_dimension(requirement.direction)
        if requirement.reason == "bar":
            return summand(voice, requirement.prescribed, LENGTH)
        if not requirement.spring:
            return summand(voice, sign * requirement.prescribed, dimension)
        name, force, stiffness, _ = requirement.spring
        if not requirement.restraint:
            return summand(voice, sign * requirement.prescribed, dimension)
        settled = self.composition.composer.state.settlement(requirement.restraint)
        yielded = over_stiffness(voice, voice.force(name), stiffness)
        return add(summand(voice, sign * settled, dimension), negate(yielded) if sign > 0 else yielded)

    def _reason(self, requirement: Requirement) -> Text:
        voice, where = self.voice, requirement.where
        node = voice.point(where)
        if isinstance(where, Node):
            kind = "spring" if requirement.spring else "settles" if requirement.prescribed else "stays"
            return voice.say(f"restore.{kind}_{requirement.component}", node=node)
        way = voice.say(f"restore.way_{requirement.component}")
        kind = "joint" if requirement.spring else requirement.reason
        return voice.say(f"restore.{kind}", node=node, segment=where.segment.name, way=way)

    def stretches(self) -> list[Equation]:
        """How far each bar, or spring in a joint, that sets a condition gives."""
        found = []
        for measure in self.conditions:
            requirement = measure.requirement
            assert requirement
            if isinstance(requirement.where, Spot) and requirement.prescribed:
                found.append(self._stretch(requirement, requirement.where))
        return found

    def _stretch(self, requirement: Requirement, at: Spot) -> Equation:
        voice, bar = self.voice, at.segment
        value = voice.movement(requirement.prescribed, movement_dimension(requirement.direction))
        if requirement.spring:
            force = requirement.prescribed * requirement.spring.stiffness
            yields = over_stiffness(voice, voice.number(force), requirement.spring.stiffness)
            return Equation([yields, value], voice.say("restore.joint_gives", node=voice.point(at)))
        force = self.composition.composer.state.start_forces(bar).N
        elastic: Number = force * bar.length / bar.stiffness["EA"] if "EA" in bar.stiffness else 0
        imposed = summand(voice, requirement.prescribed - elastic, LENGTH)
        sides = []
        if elastic:
            EA, length = bar.stiffness["EA"], voice.number(bar.length)
            N = voice.quantity("N", at)
            sides = [over_stiffness(voice, gathered(top, length), EA) for top in (N, voice.number(force))]
        lead = voice.say(
            "restore.bar_heated" if requirement.prescribed - elastic else "restore.bar_gives", bar=bar.name
        )
        return Equation([*(add(side, imposed) for side in sides), value], lead)

    def summed(self, measure: Measure, sign: int, *, in_letters: bool) -> Formula:
        """The pieces' shares, then each rigid motion times its lever arm."""
        voice, dimension = self.voice, movement_dimension(measure.unit[0].force)
        in_order = {id(bending.cantilever): i for i, bending in enumerate(self.composition.bendings)}
        shares = [share.value for share in sorted(measure.shares, key=lambda share: in_order[id(share.cantilever)])]
        if not voice.has_room(len(shares), _MAX_SUMMANDS):
            shares = [measure.bent]
        terms = [summand(voice, sign * share, dimension) for share in shares]
        for lever in measure.levers:
            sense = self.sense(lever.motion)
            is_arm = _dimension(lever) != dimension and voice.keeps_units_in_sums
            factor = sign * sense * lever.arm
            arm = voice.measured(factor, LENGTH) if is_arm else voice.number(factor)
            amount = summand(voice, sense * lever.amount, _dimension(lever))
            terms.append(gathered(self.names[lever.motion.number] if in_letters else amount, arm))
        return add(*terms)


def _each_side(measure: Measure) -> list[Measure]:
    """What moves the one face of a joint, and what moves the other."""
    found = []
    for is_other in (False, True):
        shares = [share for share in measure.shares if measure.is_of_other(share.cantilever) == is_other]
        levers = [lever for lever in measure.levers if measure.is_of_other(lever.motion) == is_other]
        found.append(replace(measure, shares=shares, levers=levers, bent=sum(share.value for share in shares)))
    return found


def _at_joint(lever: Lever) -> bool:
    return isinstance(lever.motion.at, Spot)


def _open(measure: Measure, known: set[int]) -> list[Lever]:
    return [lever for lever in measure.levers if lever.motion.number not in known]


def _dimension(lever: Lever) -> Dimension:
    return PURE if lever.motion.direction.turn else LENGTH
