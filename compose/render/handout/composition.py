"""A composition in words: where it starts, each piece, and the way back onto the supports."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import pairwise

from compose.engine.composition.composer import Composer
from compose.hand.chord import chord_of
from compose.hand.composition import Composition, Measure
from compose.model.segments import Node
from compose.printing.formula import Formula
from compose.render.document import Beside, Block, Equation, Text, Working
from compose.render.handout.bending import StatedForce, name_of
from compose.render.handout.clamps import why_it_starts_there
from compose.render.handout.congruence import Motions
from compose.render.handout.lever_rule import ChordText
from compose.render.handout.page import Page, listed, prose
from compose.render.handout.relative import how_a_distance_grows, is_relative, which_pieces_count
from compose.render.handout.shaped_bending import bending_text
from compose.render.handout.sizes import movement_dimension
from compose.trace import steps

_MOST_RUN_IN = 2  # sentences that may open the step of the first piece; more make a step of their own
_MOST_PASSED_OVER = 4  # pieces that are worth naming


class CompositionText:
    """`names` are the symbols of what is wanted. `tag` marks the rigid motions of one case of the force method."""

    def __init__(self, page: Page, composition: Composition, names: Sequence[Formula], tag: str = "") -> None:
        self.page, self.voice, self.composition = page, page.voice, composition
        self.names = dict(zip(composition.wanted, names))
        self.motions = Motions(page, composition, tag)
        bendings, self.left_out = self.voice.capped(composition.bendings)
        chord = None if tag else chord_of(composition, self.voice.order)
        self.chord = chord and ChordText(self.voice, chord, composition.wanted[0])
        stated: list[StatedForce] = []
        self.pieces = [bending_text(page, composition, bending, self.names, stated) for bending in bendings]

    def root(self) -> list[Text]:
        """Why the pieces may be taken as cantilevers, and why some of them are passed over."""
        page, composition = self.page, self.composition
        counting = which_pieces_count(page, composition, self.names)
        if not self.pieces:
            return counting
        start = why_it_starts_there(page, composition)
        return [*counting, *start, *how_a_distance_grows(page, self.names), *self._passed_over()]

    def _passed_over(self) -> list[Text]:
        voice = self.voice
        found: list[Text] = []
        idle = [piece for piece in self.composition.idle_pieces() if not piece.segment.bar]
        for kind in ("straight", "unbent", "harmless"):
            names = [[name_of(voice, piece)] for piece in idle if _why_idle(piece) == kind]
            if 0 < len(names) <= _MOST_PASSED_OVER:
                key = f"root.all_{kind}" if len(names) > 1 else f"root.{kind}"
                found.append(voice.say(key, pieces=listed(voice, names)))
        return found

    def as_steps(self, drawn: Callable[[], Composer]) -> None:
        """A numbered step, with its figure, for each piece and for the rigid motions. `drawn` is for the figures."""
        page, voice, drawn = self.page, self.voice, cache(drawn)
        page.pending += self.root()
        if self.pieces and len(page.pending) > _MOST_RUN_IN or len(self.pieces) > 1 and page.pending:
            page.step(voice.say("root.title"), [])
        images = {image: piece for piece, image in pairwise(self.pieces) if image.mirrors(piece)}
        for piece in self.pieces:
            if piece in images:
                section = page.sections[images[piece].cantilever.segment.name]
            else:
                mirrored = [image.as_the_image_of(piece) for image, original in images.items() if original is piece]
                blocks = [*piece.blocks(), *prose(mirrored, introduces=False)]
                title, figure = voice.say(piece.title_key, piece=piece.name), partial(piece.figure, drawn=drawn)
                section = page.step(title, piece.sentences(), blocks, figure)
            page.sections[piece.cantilever.segment.name] = section
        if self.left_out:
            page.step(voice.say("bend.others"), [], self.left_out)
        if self.chord:
            self._lever_rule(self.chord, drawn)
        elif self.motions.levers and not self.composition.is_read_off:
            self._rigid_motions(drawn)

    def _lever_rule(self, chord: ChordText, drawn: Callable[[], Composer]) -> None:
        page, voice = self.page, self.voice
        sentences = chord.sentences() + [voice.say("chord.dashed")] * page.style.illustrated
        page.sections[steps.Congruence] = page.step(
            voice.say("restore.title"), sentences, [Working(chord.rows())], lambda draw: draw.turned_back(drawn(), {})
        )

    def _rigid_motions(self, drawn: Callable[[], Composer]) -> None:
        page, voice, motions = self.page, self.voice, self.motions
        sentences = motions.sentences()
        if page.style.illustrated and self.pieces:
            sentences.append(voice.say("restore.dashed"))
        page.sections[steps.Congruence] = page.step(
            voice.say("restore.title" if self.pieces else "restore.title_unbent"),
            sentences,
            [Working([*motions.stretches(), *motions.rows()])],
            lambda draw: draw.turned_back(drawn(), motions.names),
        )

    def read_off(self) -> list[Equation]:
        """The lines that open the result, where a spring, a bar or a settlement gives it at once."""
        return [*self.motions.stretches(), *self.motions.rows()] if self.composition.is_read_off else []

    def as_blocks(self) -> list[Block]:
        """The same without headings, and with the sums. The caller says what `root` gives."""
        blocks: list[Block] = []
        for piece in self.pieces:
            figure = partial(piece.figure, drawn=lambda: self.composition.composer)
            is_drawn = piece.needs_own_figure or len(self.composition.model.segments) > 1
            blocks += self.page.beside([*prose(piece.sentences()), *piece.blocks()], figure if is_drawn else None)
        rows = []
        if self.motions.levers:
            blocks += prose(self.motions.sentences())
            rows = [*self.motions.stretches(), *self.motions.rows()]
        sums = [self.sum(measure, 1) for measure in self.composition.wanted]
        sums[0].lead = self.voice.say("case.gaps", count=len(sums))
        last = blocks[-1].blocks if blocks and isinstance(blocks[-1], Beside) else blocks
        if last and isinstance(last[-1], Working) and not self.left_out:  # so that no sum stands alone on a page
            last[-1] = Working([*last[-1].equations, *rows, *sums])
            return blocks
        return [*blocks, *self.left_out, Working([*rows, *sums])]

    def why(self, measure: Measure) -> list[Text]:
        """The reason for its sum."""
        voice, name = self.voice, self.names[measure]
        where, direction = measure.unit[0]
        if self.chord:
            has_both = self.chord.chord.carried and self.chord.chord.departure
            return [voice.say("chord.add" if has_both else "chord.alone", node=self.chord.node)]
        if measure.levers and self.composition.is_read_off:
            return self.motions.read_off(measure, name)
        if len(measure.shares) + len(measure.levers) > 1:
            added = voice.say("result.add_and_move" if measure.levers else "result.add")
            if is_relative(measure):
                added = voice.say("relative.add_and_move" if measure.levers else "relative.add")
            return [added] if measure.value else [added, voice.say("result.cancel")]
        if measure.shares or measure.levers:
            return self._why_the_rest_is_idle(measure)
        if is_relative(measure):
            return [voice.say("relative.unmoved", name=name)]
        restraints = self.composition.model.restraints_at(where) if isinstance(where, Node) else ()
        is_held = any(held.direction == direction for held in restraints)
        return [voice.say("result.held" if is_held else "result.unmoved", node=voice.point(where), name=name)]

    def _why_the_rest_is_idle(self, measure: Measure) -> list[Text]:
        node = self.voice.point(measure.unit[0].where)
        if self._is_a_motion(measure):
            return [self.voice.say("result.is_motion", name=self.names[measure], node=node)]
        if measure.levers:
            return [self.voice.say("result.only_motion", name=self.names[measure])] if self.pieces else []
        if len(self.composition.model.segments) > 1 and len(self.composition.wanted) == 1:
            return [self.voice.say("result.one_piece", name=self.names[measure])]
        return []

    def _is_a_motion(self, measure: Measure) -> bool:
        names = [self.motions.names[lever.motion.number] for lever in measure.levers]
        return names == [self.names[measure]] and not measure.shares

    def sum(self, measure: Measure, sign: int) -> Equation:
        """name = the shares and the rigid motions = the same in values = the total."""
        if self.chord:
            return self.chord.sum(self.names[measure], sign)
        summed = partial(self.motions.summed, measure, sign)
        value = self.voice.movement(sign * measure.value, movement_dimension(measure.unit[0].force))
        if self._is_a_motion(measure) and not self.composition.is_read_off:  # It has just been stated.
            return Equation([self.names[measure]])
        is_one_term = len(measure.shares) + len(measure.levers) == 1
        if is_one_term and (measure.shares or measure.levers[0].arm in (1, -1)):
            working = [summed(in_letters=True)] if measure.levers else []
        else:
            working = [summed(in_letters=True), summed(in_letters=False)]
        return Equation([self.names[measure], *working, value])


def _why_idle(piece: steps.Cantilever) -> str:
    if not piece.segment.is_straight:
        return "harmless" if piece.schemes else "unbent"
    bends = any(effect.component != "u" for use in piece.schemes for effect in use.effects)
    return "harmless" if bends else "straight"
