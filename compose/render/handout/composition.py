"""A composition in words: where it starts, each piece, and the way back onto the supports."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from compose.algebra.linear import cancels
from compose.engine.composition.composer import Composer
from compose.hand.composition import Composition, Measure
from compose.model.segments import Node
from compose.printing.formula import Formula
from compose.render.document import Block, Equation, Text, Working
from compose.render.handout.bending import BendingText
from compose.render.handout.congruence import Motions
from compose.render.handout.page import Page, prose
from compose.render.handout.sizes import movement_dimension
from compose.trace import steps

_MOST_RUN_IN = 2  # sentences that may open the step of the first piece; more make a step of their own


class CompositionText:
    """`names` are the symbols of what is wanted. `tag` marks the rigid motions of one case of the force method."""

    def __init__(self, page: Page, composition: Composition, names: Sequence[Formula], tag: str = "") -> None:
        self.page, self.voice, self.composition = page, page.voice, composition
        self.names = dict(zip(composition.wanted, names))
        self.motions = Motions(page, composition, tag)
        bendings, self.left_out = self.voice.capped(composition.bendings)
        self.pieces = [BendingText(page, composition, bending, self.names) for bending in bendings]

    def root(self) -> list[Text]:
        """Why the pieces may be taken as cantilevers."""
        page, voice, roots = self.page, self.voice, self.composition.roots
        if not self.pieces:
            return []
        found = page.once("root.parts") if len(roots) > 1 else []
        for root in roots:
            node = voice.point(root)
            found += page.once(f"root.{self._kind_of(root)}", node, node=node)
        if self.motions.levers and any(self._kind_of(root) != "clamp" for root in roots):
            found += page.once("root.let_go")
        if len(self.pieces) > 1 or len(self.composition.composer.waypoints) > 2:
            found += page.once("root.one_at_a_time")
        return found

    def _kind_of(self, root: Node) -> str:
        support = self.composition.model.supports.get(root.name)
        motions = [lever.motion for lever in self.motions.levers.values() if lever.motion.at is root]
        is_held = support and any(held.holds_rotation and held.is_rigid for held in support.restraints)
        if support and support.is_clamp and not motions:
            return "clamp"
        if is_held and not any(motion.direction.turn for motion in motions):
            return "no_turn" if motions else "no_turn_still"
        if any(motion.direction.turn for motion in motions):
            return "borrowed"
        return "idle" if self._turning_matters(root) else "no_arm"

    def _turning_matters(self, root: Node) -> bool:
        composer = self.composition.composer
        turns = [motion for motion in composer.nodes[root].motions if motion.direction.turn]
        for measure in [*self.composition.wanted, *self.motions.conditions]:
            for turn in turns:
                moved = [
                    force.work_in(at.moved_by(turn)) for at, force in measure.sides if turn in at.motions_from_root()
                ]
                if not cancels(moved):
                    return True
        return False

    def as_steps(self, drawn: Callable[[], Composer]) -> None:
        """A numbered step, with its figure, for each piece and for the rigid motions. `drawn` is for the figures."""
        page, voice, drawn = self.page, self.voice, cache(drawn)
        page.pending += self.root()
        if self.pieces and len(page.pending) > _MOST_RUN_IN:
            page.step(voice.say("root.title"), [])
        for piece in self.pieces:
            title = voice.say(piece.title_key, piece=piece.name)
            figure = partial(piece.figure, drawn=drawn)
            section = page.step(title, piece.sentences(), piece.blocks(), figure)
            page.sections[piece.cantilever.segment.name] = section
        if self.left_out:
            page.step(voice.say("bend.others"), [], self.left_out)
        if self.motions.levers:
            rows = [*self.motions.stretches(), *self.motions.rows()]
            names = self.motions.names
            page.sections[steps.Congruence] = page.step(
                voice.say("restore.title"),
                [*self.motions.sentences(), *([voice.say("restore.dashed")] if page.style.illustrated else [])],
                [Working(rows)],
                lambda draw: draw.turned_back(drawn(), names),
            )

    def as_blocks(self) -> list[Block]:
        """The same without headings or figures, and with the sums. The caller says what `root` gives."""
        blocks: list[Block] = []
        for piece in self.pieces:
            blocks += [*prose(piece.sentences()), *piece.blocks()]
        rows = []
        if self.motions.levers:
            blocks += prose(self.motions.sentences())
            rows = [*self.motions.stretches(), *self.motions.rows()]
        sums = [self.sum(measure, 1) for measure in self.composition.wanted]
        sums[0].lead = self.voice.say("case.gaps", count=len(sums))
        return [*blocks, *self.left_out, Working([*rows, *sums])]

    def why(self, measure: Measure) -> list[Text]:
        """The reason for its sum."""
        voice, name = self.voice, self.names[measure]
        where, direction = measure.unit[0]
        if len(measure.shares) + len(measure.levers) > 1:
            return [voice.say("result.add_and_move" if measure.levers else "result.add")]
        if measure.shares or measure.levers:
            return self._why_the_rest_is_idle(measure)
        restraints = self.composition.model.restraints_at(where) if isinstance(where, Node) else ()
        is_held = any(held.direction == direction for held in restraints)
        return [voice.say("result.held" if is_held else "result.unmoved", node=voice.point(where), name=name)]

    def _why_the_rest_is_idle(self, measure: Measure) -> list[Text]:
        if measure.levers and self.motions.names[measure.levers[0].motion.number] == self.names[measure]:
            return [self.voice.say("result.is_motion", name=self.names[measure])]
        if measure.shares and len(self.composition.model.segments) > 1:
            return [self.voice.say("result.one_piece", name=self.names[measure])]
        return []

    def sum(self, measure: Measure, sign: int) -> Equation:
        """name = the shares and the rigid motions = the same in values = the total."""
        summed = partial(self.motions.summed, measure, sign)
        value = self.voice.movement(sign * measure.value, movement_dimension(measure.unit[0].force))
        is_one_term = len(measure.shares) + len(measure.levers) == 1
        if is_one_term and (measure.shares or measure.levers[0].arm in (1, -1)):
            working = [summed(in_letters=True)] if measure.levers else []
        else:
            working = [summed(in_letters=True), summed(in_letters=False)]
        return Equation([self.names[measure], *working, value])
