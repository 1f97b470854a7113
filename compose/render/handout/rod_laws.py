"""The laws along a curved or tapered cantilever, from its tip: the lever arms and the stiffness."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.calculus import S, is_polynomial, varies
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.functions import cos_sin, substitute
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.algebra.trigonometry import note_angle
from compose.engine.pieces.course import ExactCourse
from compose.model.curves import Arc, Parabola
from compose.model.forces import Force
from compose.model.loads import SpanLoad
from compose.model.plane import Axes
from compose.model.tapers import follows_secant_law
from compose.printing.formula import (
    UNIT,
    Call,
    Formula,
    Held,
    Neg,
    Sym,
    multiply,
)
from compose.render.document import Equation
from compose.render.handout.cantilever import stiffness_in
from compose.render.handout.page import Page
from compose.render.handout.shaped import ShapedText
from compose.render.running import (
    as_a_taper,
    differential,
    in_letter,
    is_measured_from_clamp,
    radians,
    running_letter,
    without_leading_minus,
    without_noise,
)

_PROBES = (0.2, 0.45, 0.7, 0.95)  # of the way from the tip
_BESIDE_THE_TIP = (0.1,)
_FOR_A_LETTER = 0.001  # a force that is kept as one; or the variable of an inner integral, near the tip


class Named(NamedTuple):
    """A law as the text has it: `letter` stands for `sign` times the engine's. Its `value` may have no closed form."""

    letter: Formula
    sign: int
    value: Number | None
    parts: Sequence[Number] = ()  # of a force's value, one for each action


class RodLaws:
    """Each is counted the way in which it is mostly positive."""

    def __init__(self, page: Page, text: ShapedText, loads: Sequence[SpanLoad]) -> None:
        self.page, self.voice, self.text = page, page.voice, text
        self.cantilever = cantilever = text.cantilever
        self.segment = cantilever.segment
        self.course = ExactCourse(self.voice.model, self.segment, cantilever.tip, cantilever.clamp, -cantilever.sense)
        self.variable = running_letter(self.voice, self.segment)
        self.step = differential(self.variable)
        self.loads = [load for load in loads if not load.is_imposed]
        along, across, couple = text.tip_force
        x, y = cantilever.axes.to_global(along, across)
        self.at_tip = Force(rational(x), rational(y), rational(couple))
        self.is_from_clamp = is_measured_from_clamp(cantilever)
        self.arms = self._arms()

    def as_measured(self, law: Number, variable: Number) -> Number:
        """The course's variable runs from the tip. The text's may run from the clamp."""
        if not self.is_from_clamp:
            return law
        ring, extent = self.voice.model.ring, self.course.extent
        first, last = (self.segment.shape.axes_at(s) for s in (self.cantilever.tip, self.cantilever.clamp))
        cos, sin = map(rational, first.to_local(*last))
        assert isinstance(self.segment.shape, Arc)
        whole = Axes(cos, self.segment.shape.turn * self.course.way * sin)
        note_angle(ring, extent - variable, *Axes(*cos_sin(ring, variable)).to_local(*whole))
        (name,) = symbols_of(variable)
        return substitute(law, {name: extent - variable})

    def shown(self, law: Number) -> Formula:
        """On a parabola, the root in the length of an element goes by a letter."""
        stretch = self.course.stretch
        if varies(stretch) and law == stretch:
            return self._secant
        if varies(stretch) and not is_polynomial(law) and is_polynomial(law * stretch):
            top = self.shown(law * stretch)
            return Neg(top.inner / self._secant) if isinstance(top, Neg) else top / self._secant
        measured = self.as_measured(law, self.voice.model.ring.symbol(S))
        formula = self.voice.number(without_noise(self.voice, measured, self.course.extent))
        return in_letter(without_leading_minus(formula), self.variable)

    @property
    def _secant(self) -> Sym:
        return self.voice.letter("k")

    def secant_row(self) -> list[Equation]:
        shape = self.segment.shape
        if not isinstance(shape, Parabola):
            return []
        slope = self.course.function(shape.slope_at(self.voice.model.ring.symbol(S)))
        root = Call("sqrt", 1 + self.shown(self.usual_sign(slope, _BESIDE_THE_TIP) * slope) ** 2)
        return [Equation([self._secant, root], self.voice.say("rod.secant"))]

    def changes_sign(self, law: Number) -> bool:
        return len({self.usual_sign(law, [share]) for share in _PROBES}) > 1

    def usual_sign(self, law: Number, probes: Sequence[float] = _PROBES) -> int:
        values = dict.fromkeys(symbols_of(law), rational(_FOR_A_LETTER)) | self.page.samples
        extent = approximate(self.course.extent, values)
        return -1 if sum(approximate(law, values | {S: rational(extent * share)}) for share in probes) < 0 else 1

    @property
    def extent(self) -> Formula:
        """Of the variable."""
        extent = self.course.extent
        return radians(self.voice, extent) if isinstance(self.segment.shape, Arc) else self.voice.number(extent)

    def _arms(self) -> dict[str, Named]:
        """For u and for v: how far a unit counter-clockwise turn of the running section moves the tip."""
        along, across = self.cantilever.axes.to_local(*self.course.arm)
        if self.segment.is_straight:
            return {"v": Named(self.variable, 1, self.voice.model.ring.symbol(S))}
        found = {}
        for component, letter, lever in (("v", "x", along), ("u", "y", -across)):
            sign = self.usual_sign(lever, _BESIDE_THE_TIP)
            found[component] = Named(self.voice.letter(letter), sign, sign * lever)
        return found

    def arm_rows(self) -> list[Equation]:
        """Of those that are used: as the arm of a force, or as the lever of a movement."""
        voice, rows = self.voice, []
        used = {*self.text.components, *(component for load in self.loads for component in self.arms_under(load))}
        used.update(component for component, force in (("v", self.at_tip.y), ("u", self.at_tip.x)) if force)
        for component, (letter, sign, value, _) in self.arms.items():
            if letter != self.variable and component in used:
                lead = voice.say(f"rod.arm_{component}_{'plus' if sign > 0 else 'minus'}", tip=self.text.tip)
                rows.append(Equation([letter, self.shown(value or 0)], lead))
        return rows

    def stiffness(self, key: str) -> Formula:
        """Its law in the running variable. Under the secant law it is that of the vertex."""
        voice, law = self.voice, self.course.function(self.segment.stiffness[key])
        law = self.as_measured(law, voice.model.ring.symbol(S))
        if key == "EI" and voice.stiffness:
            ratio = as_a_taper(voice, law / rational(voice.stiffness_value), self.course.extent)
            return in_letter(
                multiply(Held(voice.stiffness), ratio) if ratio != UNIT else voice.stiffness, self.variable
            )
        return in_letter(as_a_taper(voice, law, self.course.extent), self.variable)

    def stiffness_row(self, key: str) -> list[Equation]:
        """A constant one needs a line only where a letter stands for its value."""
        voice = self.voice
        if varies(self.segment.stiffness[key]):
            return [Equation([self.stiffness_letter(key), self.stiffness(key)], voice.say("rod.stiffness"))]
        letter, value = (stiffness_in(voice, self.segment, key, filled=filled) for filled in (False, True))
        if letter != Sym(key) or isinstance(value, Sym):
            return []
        lead = "rod.stiffness_at_vertex" if follows_secant_law(self.segment) else "rod.stiffness_constant"
        return [Equation([letter, value], voice.say(lead))]

    def stiffness_letter(self, key: str) -> Sym:
        return Sym(key, of=self.variable.name)

    def arms_under(self, load: SpanLoad) -> list[str]:
        """Those over which a uniform load has the moment w·x²/2. A pressure on a curve has it over both."""
        if not is_uniform(load) or load.direction is None:
            return []
        if self.segment.is_straight:
            return [] if self.cantilever.axes.is_sloping else ["v"]
        if load.projected:
            return ["v" if load.key == "qy" else "u"]
        return ["v", "u"] if load.key == "qn" else []


def is_uniform(load: SpanLoad) -> bool:
    return len(load.law.coefficients) == 1 and not load.law.curve
