"""The step in which one piece deforms as a cantilever: what acts on it and why, its lines, and its figure."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.engine.composition.composer import Composer
from compose.hand.composition import Bending, Composition, Measure, Share
from compose.model.forces import Force
from compose.model.segments import Spot, Where
from compose.model.units import FLEXURAL, FORCE
from compose.printing.formula import Formula
from compose.render.document import Block, Equation, Span, Text, Working
from compose.render.handout.cantilever import CantileverText
from compose.render.handout.carrying import CarryingText
from compose.render.handout.effects import effect_rows, effect_table, needs_a_table
from compose.render.handout.page import Page, listed
from compose.render.handout.sizes import (
    quantity_along,
    sign_of,
    way_of,
)
from compose.render.handout.statics import part_name
from compose.render.voice import Voice
from compose.trace.steps import Cantilever, Term

if TYPE_CHECKING:
    from compose.render.figures.pictures import Pictures
    from compose.render.figures.scene import Scene


_MIRRORED = ("tip_force", "uniform_load")  # schemes that a mirror leaves as they are

StatedForce = tuple[Formula, Number, Force]  # its letter, its size and its direction


def name_of(voice: Voice, cantilever: Cantilever) -> str:
    clamp, tip = (Spot(cantilever.segment, s) for s in (cantilever.clamp, cantilever.tip))
    if clamp.node and tip.node:
        return cantilever.segment.name
    return voice.section(clamp, 0) + voice.point(tip)


def _points_of(measure: Measure) -> list[Where]:
    """Both of a relative movement. The two faces of a gap are one point."""
    return [load.where for load in (measure.unit if measure.quantity else measure.unit[:1])]


class BendingText:
    """`names` are the symbols of the wanted measures. The pieces of one composition share the `earlier` forces."""

    needs_own_figure = True  # where it is the only piece of a structure that has just been drawn

    def __init__(
        self,
        page: Page,
        composition: Composition,
        bending: Bending,
        names: Mapping[Measure, Formula],
        earlier: list[StatedForce],
    ) -> None:
        self.earlier = earlier
        self.page, self.voice, self.bending = page, page.voice, bending
        self.cantilever = cantilever = bending.cantilever
        self.loading = composition.model.loading
        self.on_tip, self.before = composition.on_tip(cantilever)
        self.text = self.describe()
        self.carrying = CarryingText(self.text, names)
        self.name = name_of(self.voice, cantilever)

    def describe(self) -> CantileverText:
        cantilever, loads = self.cantilever, []
        if cantilever.axes.is_sloping and self.page.setting:  # Only in a sketch does each load cover a whole piece.
            loads = [load for load in self.loading.spans if load.segment is cantilever.segment]
        return CantileverText(self.voice, cantilever, self.bending.components, self.on_tip, loads)

    @property
    def running(self) -> Formula | None:
        """The letter of the variable that its lines integrate over, if they do."""
        return None

    @property
    def only_stretches(self) -> bool:
        return self.bending.components == ["u"]

    @property
    def title_key(self) -> str:
        if self.only_stretches:
            return "bend.stretches"
        return "bend.deforms" if "u" in self.bending.components else "bend.title"

    def sentences(self) -> list[Text]:
        page, voice, text = self.page, self.voice, self.text
        at_tip = [text.described(one) for one in text.acting if one.is_at_tip]
        found = [self.opening()]
        if self.cantilever.axes.is_sloping:
            found += self._slope()
        found += self.carried_loads()
        if at_tip:
            found += self._on_the_tip(listed(voice, at_tip, "; "))
        if self.has_idle_axial_force():
            found += page.once("bend.axial", piece=self.name)
        found += self.method()
        if self.has_table() and self._has_opposites():
            found += page.once("bend.opposed")
        if not all(one.sized.is_sure for one in text.acting) or self._has_open_sign():
            found += page.once("bend.open_sign")
        if any("rz" in share.factors and not self._is_rotation(share) for share in self.bending.shares):
            found += page.once("bend.lever")
        return found + self._followers()

    def opening(self) -> Text:
        """It names the piece's stiffness where the pieces differ in it."""
        voice, text, EI = self.voice, self.text, self.cantilever.segment.stiffness.get("EI")
        slots: dict[str, Span] = {"piece": self.name, "clamp": text.clamp, "length": text.length_stated()}
        if self.only_stretches:
            return voice.say("bend.held_bar", **slots)
        others = [segment.stiffness.get("EI", EI) for segment in voice.model.segments.values() if not segment.tapered]
        if EI is None or all(other == EI for other in others):
            return voice.say("bend.held", **slots)
        stated = voice.formula(EI) if symbols_of(EI) else voice.measured(EI, FLEXURAL)
        return voice.say("bend.held_stiff", EI=stated, **slots)

    def carried_loads(self) -> list[Text]:
        loads = [self.text.described(one) for one in self.text.acting if not one.is_at_tip]
        return [self.voice.say("bend.carries", loads=listed(self.voice, loads, "; "))] if loads else []

    def method(self) -> list[Text]:
        """Where its formulas come from, if not from the usual table."""
        is_integrated = any(one.use.scheme == "integrated" for one in self.text.acting)
        return self.page.once("bend.integrated") if is_integrated else []

    def has_table(self) -> bool:
        return needs_a_table(self.text)

    def _on_the_tip(self, actions: Text) -> list[Text]:
        voice, tip = self.voice, self.text.tip
        opposite = self._opposite_of_an_earlier_one()
        if opposite:
            return [opposite]
        if self.before:
            segment = self.cantilever.segment
            at_a_hinge = not segment.joint_at(segment.end if self.cantilever.sense > 0 else segment.start).passes_moment
            key = "bend.hinged" if at_a_hinge else "bend.balanced"
            return [voice.say(key, tip=tip, loads=actions, part=part_name(voice, self.before))]
        used = [self.on_tip.get(one.use.action, ()) for one in self.text.acting if one.is_at_tip]
        is_direct = all(len(terms) == 1 and self._acts_at_the_tip(terms[0]) for terms in used)
        if is_direct or self.only_stretches:
            return [voice.say("bend.at_tip", tip=tip, loads=actions)]
        return [voice.say("bend.resultant", tip=tip, loads=actions)]

    def _opposite_of_an_earlier_one(self) -> Text | None:
        """The force in a hinge is worked out once, for the first of the two pieces that it joins."""
        voice, (first, *others) = self.voice, [one for one in self.text.acting if one.is_at_tip]
        if others or first.use.scheme != "tip_force" or first.letter != voice.letter("P", self.text.tip):
            return None
        size, pointing, _, _ = first.sized
        self.earlier.append((first.letter, size, pointing))
        if (first.letter, size, pointing.reversed()) not in self.earlier:
            return None
        way = voice.say(f"toward.{way_of(voice, pointing)}")
        stated = Equation([first.letter, voice.measured(size, FORCE)]).inline()
        return voice.say("bend.reaction", tip=self.text.tip, size=stated, way=way)

    def _acts_at_the_tip(self, term: Term) -> bool:
        tip = Spot(self.cantilever.segment, self.cantilever.tip).point
        if term.force:
            return term.force.at.point == tip
        return any(where.point == tip and term.value in force for where, force in self.loading.points)

    def has_idle_axial_force(self) -> bool:
        along = total([term.value * term.arm for term in self.on_tip.get("along", ())], self.voice.model.zero)
        return bool(along) and not any(one.use.scheme == "axial_force" for one in self.text.acting)

    def _has_opposites(self) -> bool:
        text = self.text
        pairs = [(one, name) for one in text.acting for name in text.components if text.share(one, name)]
        return any(text.sense(one, name) != text.moved(name).sign for one, name in pairs)

    def _followers(self) -> list[Text]:
        """The points that move just as the tip does need no line of their own."""
        voice = self.voice
        same: dict[str, list[str]] = {}
        for share in self.bending.shares:
            node = voice.point(share.measure.unit[0].where)
            if self.carrying.is_handed_on(share) and node != self.text.tip:
                same.setdefault(node, []).append(quantity_along(share.measure.unit[0].force) or "")
        found: list[Text] = []
        for node, quantities in same.items():
            what = listed(voice, [voice.say(f"bend.same_{quantity}") for quantity in dict.fromkeys(quantities)])
            found.append(voice.say("bend.follows", node=node, tip=self.text.tip, what=what))
        return found

    def _has_open_sign(self) -> bool:
        values = [share.value for share in self.bending.shares]
        values += [self.cantilever.movement.component(name) for name in self.bending.components]
        return any(value and not sign_of(self.voice, value) for value in values)

    def _slope(self) -> list[Text]:
        voice, axes = self.voice, self.cantilever.axes
        cos, sin = (voice.number((sign_of(voice, part) or 1) * part) for part in axes)
        key = "bend.slope_along" if self.only_stretches else "bend.slope"
        found = self.page.once(key, self.name, piece=self.name, cos=cos, sin=sin)
        if any(load.projected for load in self.text.loads):
            found += self.page.once("bend.projected")
        return found

    @staticmethod
    def _is_rotation(share: Share) -> bool:
        return bool(share.measure.unit[0].force.couple)

    def mirrors(self, other: BendingText) -> bool:
        """Whether the two start from one point in opposite directions, and are loaded and moved alike."""
        first, second = self.cantilever, other.cantilever
        is_opposite = self.text.clamp == other.text.clamp and first.axes == second.axes.facing(-1)
        if not second.segment.is_prismatic:
            return False
        is_alike = first.length == second.length and first.segment.stiffness == second.segment.stiffness
        return is_opposite and is_alike and self._outline() is not None and self._outline() == other._outline()

    def _outline(self) -> list[tuple[str, Number, Force]] | None:
        """Its actions, if all that is needed of it is how far its own tip moves across."""
        shares = self.bending.shares
        is_plain = all(one.use.scheme in _MIRRORED for one in self.text.acting) and self.bending.components == ["v"]
        if not (is_plain and all(map(self.carrying.is_handed_on, shares)) and not self._followers()):
            return None
        return [(one.use.scheme, one.sized.size, one.sized.pointing) for one in self.text.acting]

    def as_the_image_of(self, other: BendingText) -> Text:
        voice, moved = self.voice, self.text.moved("v")
        moves = voice.say(f"moves.{way_of(voice, moved.pointing)}", node=self.text.tip)
        loads = listed(voice, [self.text.described(one) for one in self.text.acting], "; ")
        return voice.say("bend.mirrors", piece=self.name, other=other.name, loads=loads, moves=moves)

    def blocks(self) -> list[Block]:
        carried = [self.carrying.row(share) for share in self.bending.shares if not self.carrying.is_handed_on(share)]
        if self.has_table():
            return [effect_table(self.text), Working(carried)]
        return [Working(self.effects() + carried)]

    def effects(self) -> list[Equation]:
        return effect_rows(self.text)

    def figure(self, draw: Pictures, drawn: Callable[[], Composer]) -> Scene:
        """`drawn` has made the same walk with no force left as a letter."""
        from compose.render.figures.pictures import Arrow

        cantilever = self.cantilever
        tip = Spot(cantilever.segment, cantilever.tip)
        arrows = [Arrow(tip, one.sized.pointing, one.letter) for one in self.text.acting if one.is_at_tip]
        pieces = [waypoint.cantilever for waypoint in drawn().waypoints if waypoint.cantilever]
        same = next(piece for piece in pieces if piece.segment is cantilever.segment and piece.tip == cantilever.tip)
        watched = [where for share in self.bending.shares for where in _points_of(share.measure)]
        return draw.piece(drawn(), same, arrows, watched, self.running)
