"""The step in which a curved or a tapered piece deforms as a cantilever."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from compose.algebra.calculus import varies
from compose.algebra.derivatives import derivative
from compose.algebra.evaluate import approximate
from compose.hand.composition import Bending, Composition, Measure
from compose.model.curves import Arc
from compose.model.loads import SpanLoad
from compose.model.tapers import follows_secant_law
from compose.model.units import LENGTH
from compose.printing.formula import Formula, Sym, gathered, multiply, relation
from compose.render.document import Equation, Text
from compose.render.handout.bending import BendingText, StatedForce
from compose.render.handout.cantilever import CantileverText
from compose.render.handout.page import Page
from compose.render.handout.rod_integrals import RodIntegrals
from compose.render.handout.rod_laws import RodLaws
from compose.render.handout.shaped import CitedText, ShapedText, is_cited
from compose.render.narration.given.loads import spread_load
from compose.render.narration.given.shapes import arc_angle, kind_of_arc
from compose.render.narration.given.words import Words
from compose.render.running import differential, in_letter, term_by_term

_DS = differential(Sym("s"))


def bending_text(
    page: Page, composition: Composition, bending: Bending, names: Mapping[Measure, Formula], earlier: list[StatedForce]
) -> BendingText:
    """Of the kind that suits the piece."""
    kind: type[BendingText] = IntegratedBending
    if bending.cantilever.segment.is_prismatic:
        kind = BendingText
    elif is_cited(bending.cantilever):
        kind = CitedBending
    return kind(page, composition, bending, names, earlier)


class ShapedBending(BendingText):
    """What the two kinds share."""

    @property
    def only_stretches(self) -> bool:
        return self.cantilever.segment.is_straight and super().only_stretches

    @property
    def title_key(self) -> str:
        return super().title_key if self.cantilever.segment.is_straight else "bend.title"

    def has_idle_axial_force(self) -> bool:
        return self.cantilever.segment.is_straight and super().has_idle_axial_force()

    def mirrors(self, other: BendingText) -> bool:
        return False

    def opening(self) -> Text:
        voice, text, shape = self.voice, self.text, self.cantilever.segment.shape
        slots = {"piece": self.name, "clamp": text.clamp}
        if isinstance(shape, Arc):
            radius, angle = voice.measured(shape.radius, LENGTH), self.cantilever.length / shape.radius
            if isinstance(text, CitedText) and text.radius_letter != radius:
                radius = relation(text.radius_letter, "=", radius)
            key = f"rod.held_{kind_of_arc(voice, angle)}"
            return voice.say(key, radius=radius, angle=arc_angle(voice, angle), **slots)
        key = "rod.held_taper" if self.cantilever.segment.is_straight else "rod.held_parabola"
        return voice.say(key, length=voice.measured(self.cantilever.length, LENGTH), **slots)


class CitedBending(ShapedBending):
    """A quarter or a half circle under a force and a couple at its tip."""

    needs_own_figure = False

    def describe(self) -> CantileverText:
        return CitedText(self.voice, self.cantilever, self.bending.components, self.on_tip)

    def method(self) -> list[Text]:
        shape = self.cantilever.segment.shape
        assert isinstance(shape, Arc)
        return self.page.once(f"rod.cited_{kind_of_arc(self.voice, self.cantilever.length / shape.radius)}")


class IntegratedBending(ShapedBending):
    """Any other: the tip's movement is summed over its elements."""

    def describe(self) -> CantileverText:
        return ShapedText(self.voice, self.cantilever, self.bending.components, self.on_tip)

    @cached_property
    def _loads(self) -> list[SpanLoad]:
        """Those that cover the piece."""
        cantilever, samples = self.cantilever, self.page.samples
        own = [load for load in self.loading.spans if load.segment is cantilever.segment]
        if self.page.setting:
            return own
        middle = approximate((cantilever.clamp + cantilever.tip) / 2, samples)
        return [load for load in own if approximate(load.a, samples) < middle < approximate(load.b, samples)]

    @cached_property
    def _integrals(self) -> RodIntegrals:
        assert isinstance(self.text, ShapedText)
        return RodIntegrals(RodLaws(self.page, self.text, self._loads), self._loads)

    @property
    def running(self) -> Formula | None:
        return self._integrals.laws.variable

    def carried_loads(self) -> list[Text]:
        words = Words(self.voice, None)
        return [spread_load(words, [load]) for load in self._loads if not load.is_imposed]

    def has_table(self) -> bool:
        return False

    def method(self) -> list[Text]:
        page, causes = self.page, self._integrals.causes
        found = [self._variable(), *self._secant_law()]
        if "EI" in causes or "curvature" in causes:
            found += self._how_it_bends()
        kind = "straight" if self.cantilever.segment.is_straight else "curved"
        for cause in causes:
            if cause == "curvature":
                found += page.once("rod.curls", **self._letters())
            elif cause != "EI":
                found += page.once(f"rod.{kind}_{cause}", **self._letters())
        return found + self._how_to_integrate()

    def _letters(self) -> dict[str, Formula]:
        voice = self.voice
        element = self._integrals.laws.step if self.cantilever.segment.is_straight else _DS
        M, N, V = (voice.symbol(name) for name in "MNV")
        laws, stiffness = self._integrals.laws, self.cantilever.segment.stiffness
        EI, EA, GAs = (
            laws.stiffness_letter(key) if varies(stiffness.get(key, 0)) else Sym(key) for key in ("EI", "EA", "GAs")
        )
        return {
            "element": element,
            "turn": multiply(M, element) / EI,
            "stretch": multiply(N, element) / EA,
            "slide": multiply(V, element) / GAs,
            "strained": multiply(voice.letter("epsilon"), element),
            "curled": multiply(voice.letter("chi"), element),
        }

    def _variable(self) -> Text:
        voice, laws, segment = self.voice, self._integrals.laws, self.cantilever.segment
        slots: dict[str, Formula | str] = {"variable": laws.variable, "tip": self.text.tip}
        if segment.is_straight:
            return voice.say("rod.along_taper", **slots)
        element = relation(_DS, "=", multiply(laws.shown(laws.course.step * laws.course.stretch), laws.step))
        if isinstance(segment.shape, Arc):
            origin = self.text.clamp if laws.is_from_clamp else self.text.tip
            return voice.say("rod.along_arc", origin=origin, element=element, **slots)
        if self._integrals.needs_secant:
            return voice.say("rod.along_parabola", element=element, **slots)
        return voice.say("rod.along_level", **slots)

    def _secant_law(self) -> list[Text]:
        if not follows_secant_law(self.cantilever.segment):
            return []
        return self.page.once("rod.secant_law", ds=_DS, dx=self._integrals.laws.step)

    def _how_it_bends(self) -> list[Text]:
        arms = self._integrals.laws.arms
        if self.cantilever.segment.is_straight:
            said = self.page.once("rod.straight_EI", **self._letters())
            return said + (self.page.once("rod.swings", arm=arms["v"].letter) if "v" in self.bending.components else [])
        said = self.page.once("rod.curved_EI", **self._letters())
        for component in self.bending.components:
            if component in arms:
                said += self.page.once(f"rod.swings_{component}", arm=arms[component].letter)
        return said

    def _how_to_integrate(self) -> list[Text]:
        voice, bracket = self.voice, self._integrals.bracket
        if self._integrals.is_by_quadrature:
            return self.page.once("rod.quadrature")
        if not bracket:
            return []
        line = in_letter(term_by_term(voice, bracket, voice.number), self._integrals.laws.variable)
        t, laws = voice.letter("t"), self._integrals.laws
        step = relation(laws.step, "=", gathered(voice.number(1 / derivative(bracket)), differential(t)))
        return [voice.say("rod.substitute", t=relation(t, "=", line), step=step)]

    def effects(self) -> list[Equation]:
        return self._integrals.rows()
