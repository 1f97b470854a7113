"""The composition: one piece at a time, then the rigid motions that restore congruence."""

from collections.abc import Sequence

from compose.algebra.linear import plus
from compose.model.segments import Node, Spot, Where
from compose.printing.formula import Formula, Neg, Ratio, Sym, add, relation, times
from compose.render.cantilever_names import axes_of, ends_of, piece_name
from compose.render.document import Block, Cite, Equation, Paragraph, Section, Span, Text, led
from compose.render.narration.cantilever import CantileverText
from compose.render.voice import Voice
from compose.trace import steps


def needed_components(step: steps.Bend) -> set[str]:
    axes, needed = axes_of(step.cantilever), set()
    for carry in step.carried:
        needed |= {
            name
            for name, axis in axes.items()
            if axis.name == carry.quantity or axis.name in ("u", "v") and carry.quantity != "rz"
        }
        if carry.arm:
            needed.add("rz")
    return needed


def motion_meaning(voice: Voice, motion: steps.Motion) -> list[Span]:
    x, y, turn = motion.direction
    if isinstance(motion.at, Node):
        return voice.say("motion.turn" if turn else "motion.slide_x" if x else "motion.slide_y", place=motion.at.name)
    segment = motion.at.segment
    along = not motion.at.axes.to_local(x, y)[1]
    key = (
        ("motion.segment" if motion.outward else "motion.hinge")
        if turn
        else "motion.along"
        if along
        else "motion.across"
    )
    return voice.say(key, place=voice.point(motion.at), segment=segment.name)


class CompositionText:
    """Remembers where each displacement was found, so that later steps can cite it."""

    def __init__(self, voice: Voice, trace: Sequence[steps.Step]) -> None:
        self.voice = voice
        self.closing = Section(voice.say("congruence.title"))
        self.found: dict[tuple[str, str], list[Equation]] = {}
        self.solved: dict[int, Equation] = {}
        self.totalled = any(isinstance(step, steps.Together) for step in trace)
        conditions = [
            c for step in trace if isinstance(step, steps.Congruence) for c in voice.capped(step.conditions)[0]
        ]
        levers = [lever for c in conditions for lever in c.levers]
        levers += [lever for step in trace if isinstance(step, steps.Sum) for lever in step.levers]
        self.motions = {lever.motion.number: lever for lever in sorted(levers, key=lambda lever: lever.motion.number)}
        self.names: dict[int, Sym] = {}
        for usual, turning in (("phi", True), ("t", False)):
            listed = [i for i, lever in self.motions.items() if bool(lever.motion.direction[2]) == turning]
            self.names |= {i: voice.letter(usual, str(k) if len(listed) > 1 else "") for k, i in enumerate(listed, 1)}

    def root(self, step: steps.Root) -> Paragraph:
        key = "root.real" if step.real else "root.temporary" if self.motions else "root.idle"
        return self.voice.paragraph(key, node=step.node.name, step=self.closing)

    def _name(self, quantity: str, where: Where) -> Sym:
        return Sym(quantity, of=self.voice.place(where))

    def bend(self, step: steps.Bend) -> Section:
        voice, cantilever = self.voice, step.cantilever
        text = CantileverText(voice, cantilever, needed_components(step) or {"u", "v", "rz"})
        clamp, tip = ends_of(cantilever)
        whole = clamp.node and tip.node
        key = "bend.stretches" if text.components == ["u"] else "bend.title"
        title = voice.say(key, piece=piece_name(voice, cantilever), clamp=voice.point(clamp))
        rest = [] if whole and len(voice.model.segments) == 1 else [*voice.say("bend.rest"), " "]
        schemes, totals = text.schemes(step.handed), text.totals()
        beyond: dict[str, list[Equation]] = {}
        for carry in step.carried:
            equation, here = self._carry(text, carry), voice.point(carry.to) == voice.point(tip)
            own = next((name for name, axis in text.axes.items() if axis.name == carry.quantity), "")
            if not carry.value and len(equation.sides) < 4 and own not in totals:
                continue
            if not (here and own):
                key = "bend.resolved" if here else "bend.turned" if "rz" in text.components else "bend.shifted"
                beyond.setdefault(key, []).append(equation)
            elif own in totals and totals[own].sides[0] == text.symbol(own):
                # The tip is the point itself, so its movement needs no carrying.
                totals[own].sides, equation = [equation.sides[0], *totals[own].sides[1:]], totals[own]
            else:
                equation = totals[own if own not in totals else str(len(totals))] = Equation(
                    [equation.sides[0], equation.sides[-1]]
                )
            self.found.setdefault((carry.quantity, voice.place(carry.to)), []).append(equation)
        groups = {"bend.at_tip": list(totals.values()), **beyond}
        return Section(
            title,
            [
                Paragraph(rest + text.data()),
                schemes,
                *(
                    equation
                    for key, group in groups.items()
                    for equation in led(voice.say(key, tip=voice.point(tip)), group)
                ),
            ],
        )

    def _carry(self, text: CantileverText, carry: steps.Carry) -> Equation:
        voice, cantilever = self.voice, text.cantilever
        factors = {name: voice.model.one for name, axis in text.axes.items() if axis.name == carry.quantity}
        if text.axes["u"].name == "u" and carry.quantity != "rz":
            c, s = cantilever.axes
            factors = {"u": c, "v": -s} if carry.quantity == "ux" else {"u": s, "v": c}
        factors["rz"] = carry.arm
        used = [(name, voice.number(factor)) for name, factor in factors.items() if factor and text.shown(name)]
        named = add(*(times(text.symbol(name), factor) for name, factor in used))
        filled = add(*(times(voice.number(text.shown(name)), factor) for name, factor in used))
        sides = [self._name(carry.quantity, carry.to), named, filled, voice.number(carry.value)]
        return Equation(sides)

    def together(self, step: steps.Together) -> list[Block]:
        voice = self.voice
        shown, more = voice.capped(step.totals)
        blocks: list[Block] = []
        sources: list[Equation] = []
        for composed in shown:
            if len(composed.terms) > 1:
                terms = [voice.total(composed.terms)] if len(composed.terms) <= 12 or voice.style.full else []
                blocks.append(
                    equation := Equation(
                        [self._name(composed.quantity, composed.at), *terms, voice.number(composed.value)]
                    )
                )
                key = composed.quantity, voice.place(composed.at)
                sources += self.found.get(key, [])
                self.found[key] = [equation]
        lead = voice.paragraph("together.lead", cite=Cite(sources))
        return [Section(voice.say("together.title"), [lead, *blocks, *more])] if blocks else []

    def _levers(self, levers: Sequence[steps.Lever], filled: bool = False) -> list[Formula]:
        number = self.voice.number
        return [
            times(number(amount) if filled else self.names[motion.number], number(arm))
            for motion, arm, amount in levers
        ]

    def congruence(self, step: steps.Congruence) -> Section:
        voice, blocks = self.voice, self.closing.blocks
        shown, more = voice.capped(step.conditions)
        numbers = [i for i in self.motions if any(lever.motion.number == i for c in shown for lever in c.levers)]
        listed = [[self.names[i], " ", *motion_meaning(voice, self.motions[i].motion)] for i in numbers]
        if len(listed) == 1:
            blocks.append(voice.paragraph("congruence.one", list=listed[0]))
        else:
            blocks += [voice.paragraph("congruence.lead"), *(Paragraph([*line, "."]) for line in listed)]
        waiting, joint = list(shown), 0
        while waiting:
            condition = min(waiting, key=lambda c: len(self._open(c)))
            waiting.remove(condition)
            *named, equation = self._condition(condition)
            blocks += [*named, equation]
            joint += len(self._open(condition)) > 1
            if len(unknown := self._open(condition)) == 1 and not joint:
                solution = [self.names[unknown[0].motion.number], voice.number(unknown[0].amount)]
                equation.then = solution if solution[0] != equation.sides[0] else ()
                self.solved[unknown[0].motion.number] = equation
        for k, i in enumerate([i for i in numbers if i not in self.solved]):
            self.solved[i] = Equation(
                [self.names[i], voice.number(self.motions[i].amount)], () if k else voice.say("common.together")
            )
            blocks.append(self.solved[i])
        blocks += more
        return self.closing

    def _condition(self, condition: steps.Condition) -> list[Equation]:
        """In letters first, where several movements meet in it."""
        number, openings = self.voice.number, condition.openings
        motions, right = self._levers(condition.levers), [number(condition.target)]
        if condition.spring:
            force, stiffness = condition.spring
            yielded = Ratio(number(force), number(stiffness))
            ground = number(plus(condition.target, force / stiffness))
            right.insert(0, yielded if condition.reason == "joint" else add(ground, Neg(yielded)))
        found = [Equation([add(*(times(number(o.value), number(o.factor)) for o in openings), *motions), *right])]
        if len(openings) > 1 or openings and condition.reason == "cut":
            named = [times(self._name(o.quantity, o.at), number(o.factor)) for o in openings]
            found.insert(0, Equation([add(*named, *motions), right[-1]], numbered=False))
        return led(self._reason(condition), found)

    def _open(self, condition: steps.Condition) -> list[steps.Lever]:
        return [lever for lever in condition.levers if lever.motion.number not in self.solved]

    def _reason(self, condition: steps.Condition) -> list[Span]:
        voice, at = self.voice, condition.at
        cite = Cite([e for o in condition.openings for e in self.found.get((o.quantity, voice.place(o.at)), [])])
        way = voice.say(
            f"way.{condition.component}"
            if condition.reason == "support" or condition.component != "n"
            else "way.across"
        )
        values: dict[str, Span | Text] = {"place": voice.point(at), "way": way, "cite": cite}
        if condition.spring:
            force, stiffness = map(voice.number, condition.spring)
            return voice.say(
                f"congruence.spring_{'support' if isinstance(at, Node) else 'joint'}",
                force=force,
                stiffness=stiffness,
                **values,
            )
        if isinstance(at, Spot):
            return voice.say("congruence.cut", segment=at.segment.name, **values)
        support = voice.say(f"support.the_{voice.model.supports[at.name].kind}")
        if condition.component == "n":
            return voice.say(
                "congruence.settled_slope" if condition.target else "congruence.slope", support=support, **values
            )
        name = Sym({"x": "ux", "y": "uy", "m": "rz"}[condition.component], of=at.name)
        return voice.say(
            "congruence.support", support=support, need=relation(name, "=", voice.number(condition.target)), **values
        )

    def sum(self, step: steps.Sum, label: str) -> Equation:
        voice, composed = self.voice, step.composed
        short = self.totalled or len(composed.terms) > 12 and not voice.style.full
        terms = voice.total([composed.value] if short else composed.terms)
        sources = self.found.get((step.quantity, voice.place(step.at)), [])
        sources = [*sources, *(self.solved[m.number] for m, _, _ in step.levers if m.number in self.solved)]
        key = (
            "sum.restored"
            if step.levers
            else "sum.added"
            if len(composed.terms) > 1
            else "sum.single"
            if composed.terms
            else "sum.none"
        )
        middle = [add(terms, *self._levers(step.levers, filled)) for filled in (False, True)]
        if len(step.levers) > 12 and not voice.style.full:
            middle = []
        return Equation(
            [Sym(step.quantity, of=label), *middle, voice.number(step.value)],
            voice.say(key, cite=Cite(sources), place=label),
        )
