"""One piece deforms as a cantilever, and what lies beyond carries its tip's movement to the points that matter."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from compose.engine.composition.composer import Composer
from compose.hand.composition import Bending, Composition, Measure, Share
from compose.model.segments import Spot
from compose.model.units import LENGTH, PURE
from compose.printing.formula import UNIT, Formula, add, gathered, negate
from compose.render.document import Equation, Text
from compose.render.handout.cantilever import CantileverText
from compose.render.handout.page import Page, listed
from compose.render.handout.sizes import movement_dimension, sign_of, sized, summand, way_of

if TYPE_CHECKING:
    from compose.render.figures.pictures import Pictures
    from compose.render.figures.scene import Scene


class BendingText:
    """`names` are the symbols of the wanted measures."""

    def __init__(
        self, page: Page, composition: Composition, bending: Bending, names: Mapping[Measure, Formula]
    ) -> None:
        self.page, self.voice, self.bending, self.names = page, page.voice, bending, names
        self.cantilever = cantilever = bending.cantilever
        self.on_tip = composition.on_tip(cantilever)
        self.text = CantileverText(self.voice, cantilever, bending.components)
        self.name = cantilever.segment.name
        if not (Spot(cantilever.segment, cantilever.clamp).node and Spot(cantilever.segment, cantilever.tip).node):
            self.name = self.voice.section(Spot(cantilever.segment, cantilever.clamp), 0) + self.text.tip

    @property
    def only_stretches(self) -> bool:
        return self.bending.components == ["u"]

    def sentences(self) -> list[Text]:
        page, voice, text = self.page, self.voice, self.text
        loads = [text.described(one, self.on_tip) for one in text.acting if not one.is_at_tip]
        at_tip = [text.described(one, self.on_tip) for one in text.acting if one.is_at_tip]
        key = "bend.held_bar" if self.only_stretches else "bend.held"
        found = [voice.say(key, piece=self.name, clamp=text.clamp, length=text.length_stated())]
        if self._has_resultants():
            found = [*page.once("bend.resultants"), *found]
        if loads:
            found.append(voice.say("bend.carries", loads=listed(voice, loads, "; ")))
        if at_tip:
            found.append(voice.say("bend.at_tip", tip=text.tip, loads=listed(voice, at_tip, "; ")))
        if any(one.use.scheme == "integrated" for one in text.acting):
            found += page.once("bend.integrated")
        if self.cantilever.axes.is_sloping:
            found += self._slope()
        if not all(one.sized.is_sure for one in text.acting) or self._has_open_sign():
            found += page.once("bend.open_sign")
        if any("rz" in share.factors and not self._is_rotation(share) for share in self.bending.shares):
            found += page.once("bend.lever")
        return found

    def _has_resultants(self) -> bool:
        used = [self.on_tip.get(one.use.action, ()) for one in self.text.acting if one.is_at_tip]
        return any(len(terms) != 1 or terms[0].arm not in (1, -1) for terms in used) and not self.only_stretches

    def _has_open_sign(self) -> bool:
        values = [share.value for share in self.bending.shares]
        values += [self.cantilever.movement.component(name) for name in self.bending.components]
        return any(value and not sign_of(self.voice, value) for value in values)

    def _slope(self) -> list[Text]:
        voice, axes = self.voice, self.cantilever.axes
        cos, sin = (voice.number((sign_of(voice, part) or 1) * part) for part in axes)
        key = "bend.slope_along" if self.only_stretches else "bend.slope"
        return self.page.once(key, tag=self.name, piece=self.name, cos=cos, sin=sin)

    @staticmethod
    def _is_rotation(share: Share) -> bool:
        return bool(share.measure.unit[0].force.couple)

    def rows(self) -> list[Equation]:
        return self.text.rows() + [self._carried(share) for share in self.bending.shares if not self._is_tip(share)]

    def _is_tip(self, share: Share) -> bool:
        """Whether the share is one movement of the tip itself, which has just been given."""
        measure = share.measure
        is_one_movement = len(share.factors) == 1 and next(iter(share.factors.values())) in (1, -1)
        is_point = len(measure.sides) == 1 and not (measure.requirement and measure.requirement.reason == "bar")
        return is_one_movement and is_point and self.voice.point(measure.unit[0].where) == self.text.tip

    def _carried(self, share: Share) -> Equation:
        """The tip's shift along the measure, plus its rotation times the lever arm."""
        voice = self.voice
        lead, sign = self._lead(share)
        dimension = movement_dimension(share.measure.unit[0].force)
        terms = []
        for component, factor in share.factors.items():
            moved = self.text.moved(component)
            factor = sign * moved.sign * factor
            is_arm = component == "rz" and dimension == LENGTH
            shown = voice.measured(factor, LENGTH) if is_arm and voice.stiffness is None else voice.number(factor)
            size = summand(voice, moved.size, PURE if component == "rz" else LENGTH)
            if shown in (UNIT, negate(UNIT)) and not is_arm:
                terms.append(size if shown == UNIT else negate(size))
            else:
                terms.append(gathered(size, shown))
        sides = [add(*terms)] if len(terms) > 1 or next(iter(share.factors.values())) not in (1, -1) else []
        return Equation([*sides, voice.movement(sign * share.value, dimension)], lead)

    def _lead(self, share: Share) -> tuple[Text, int]:
        """With the sign that turns the share into the size which the words announce."""
        voice, measure = self.voice, share.measure
        where, direction = measure.unit[0]
        requirement, found = measure.requirement, sized(voice, share.value, direction)
        if requirement and requirement.reason == "bar":
            assert isinstance(where, Spot)
            sign = sign_of(voice, share.value) or 1
            return voice.say("bend.ends_part" if sign > 0 else "bend.ends_approach", bar=where.segment.name), sign
        if len(measure.unit) > 1:
            return voice.say("bend.adds_to", name=self.names[measure]), 1
        moves = voice.say(f"moves.{way_of(voice, found.pointing)}", node=voice.place(where))
        if len(measure.sides) > 1:
            return voice.say("bend.against_joint", moves=moves), found.sign
        if direction.x and direction.y:
            key = "bend.off_surface" if requirement else "bend.along_gap"
            return voice.say(key, moves=moves), found.sign
        return voice.say("bend.so", moves=moves), found.sign

    def figure(self, draw: Pictures, drawn: Callable[[], Composer]) -> Scene:
        """`drawn` has made the same walk with no force left as a letter."""
        from compose.render.figures.pictures import Arrow

        cantilever = self.cantilever
        tip = Spot(cantilever.segment, cantilever.tip)
        arrows = [Arrow(tip, one.sized.pointing, one.letter) for one in self.text.acting if one.is_at_tip]
        pieces = [waypoint.cantilever for waypoint in drawn().waypoints if waypoint.cantilever]
        same = next(piece for piece in pieces if piece.segment is cantilever.segment and piece.tip == cantilever.tip)
        return draw.piece(drawn(), same, arrows, [share.measure.unit[0].where for share in self.bending.shares])
