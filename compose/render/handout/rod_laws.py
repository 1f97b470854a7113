"""The laws along a curved or tapered cantilever, from its tip: the lever arms, the stiffness and the forces."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.calculus import NoIntegral, S, at, is_polynomial, moving_of_kind, varies
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.functions import cos_sin, substitute
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.algebra.trigonometry import note_angle
from compose.engine.pieces import rod
from compose.engine.pieces.course import ExactCourse
from compose.model.curves import Arc, Parabola
from compose.model.forces import Force
from compose.model.loads import SpanLoad
from compose.model.plane import Axes, Offset
from compose.model.tapers import follows_secant_law
from compose.printing.formula import (
    NOUGHT,
    UNIT,
    Call,
    Formula,
    Held,
    Integral,
    Neg,
    Sym,
    add,
    gathered,
    multiply,
    negate,
)
from compose.render.document import Equation, Text
from compose.render.handout.cantilever import stiffness_in
from compose.render.handout.page import Page
from compose.render.handout.shaped import ShapedText
from compose.render.handout.sizes import without_reordering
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

_FORCE_OF = {"EI": "M", "EA": "N", "GAs": "V"}
_PROBES = (0.2, 0.45, 0.7, 0.95)  # of the way from the tip
_BESIDE_THE_TIP = (0.1,)
_FOR_A_LETTER = 0.001  # a force that is kept as one; or the variable of an inner integral, near the tip


class Named(NamedTuple):
    """A law as the text has it: `letter` stands for `sign` times the engine's. Its `value` may have no closed form."""

    letter: Formula
    sign: int
    value: Number | None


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
        used = {*self.text.components, *(component for load in self.loads for component in self._arms_under(load))}
        used.update(component for component, force in (("v", self.at_tip.y), ("u", self.at_tip.x)) if force)
        for component, (letter, sign, value) in self.arms.items():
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

    def force(self, key: str) -> tuple[Named, list[Equation]]:
        """The moment, the axial force or the shear that works against a stiffness, with the lines that give it."""
        of_tip = rod.strained_by(self.course, key, rod.from_tip(self.course, self.at_tip))
        of_loads = [self._of_load(key, load) for load in self.loads]
        whole = of_tip + sum(part or 0 for part in of_loads)
        sign = 1 if key == "EA" else self.usual_sign(whole)
        letter, lead = self.voice.symbol(_FORCE_OF[key]), self._lead(key, sign)
        named = Named(letter, sign, None if None in of_loads else sign * whole)
        rows, terms = [], self._of_tip(key, sign)
        for number, (load, part) in enumerate(zip(self.loads, of_loads), 1):
            if part is not None and (not part or self._is_written_at_once(key, load)):
                has_arms = key == "EI" and self._arms_under(load) and part
                terms.append(self._uniform_moment(load, sign * part) if has_arms else self.shown(sign * part))
                continue
            sides = [self._slices(key, load, sign), *([] if part is None else [self.shown(sign * part)])]
            if len(self.loads) == 1 and not terms:
                return named, [Equation([letter, *sides], lead)]
            terms.append(Sym(letter.name, f"q{number}" if len(self.loads) > 1 else "q"))
            rows.append(Equation([terms[-1], *sides], self.voice.say(f"rod.load_{key}", tip=self.text.tip)))
        sides = [add(*terms)] if named.value is None else without_reordering(add(*terms), self.shown(named.value))
        return named, [*rows, Equation([letter, *sides], lead)]

    def _of_load(self, key: str, load: SpanLoad) -> Number | None:
        """None if it has no closed form, or one with logarithms that tells less than its integral does."""
        try:
            law = rod.strained_by(self.course, key, rod.from_load(self.course, load))
        except NoIntegral:
            return None
        return None if isinstance(self.segment.shape, Parabola) and moving_of_kind(law, {"log"}) else law

    def _is_written_at_once(self, key: str, load: SpanLoad) -> bool:
        return key != "EI" or bool(self._arms_under(load)) or self.segment.is_straight and _is_uniform(load)

    def _lead(self, key: str, sign: int) -> Text:
        way = self.voice.say("toward.ccw" if sign > 0 else "toward.cw")
        return self.voice.say(f"rod.force_{key}", way=way)

    def _of_tip(self, key: str, sign: int) -> list[Formula]:
        """Each action by its letter, times its arm or its direction's cosine."""
        terms = []
        for acting in self.text.acting:
            unit = rod.from_tip(self.course, Force(*map(rational, acting.sized.pointing)))
            factor = sign * rod.strained_by(self.course, key, unit)
            if without_noise(self.voice, factor, self.course.extent):
                terms.append(gathered(acting.letter, self._as_an_arm(factor) if key == "EI" else self.shown(factor)))
        return terms

    def _as_an_arm(self, factor: Number) -> Formula:
        for letter, _, value in self.arms.values():
            if factor == value:
                return letter
            if -factor == value:
                return negate(letter)
        return self.shown(factor)

    def _arms_under(self, load: SpanLoad) -> list[str]:
        """Those over which a uniform load has the moment w·x²/2. A pressure on a curve has it over both."""
        if not _is_uniform(load) or load.direction is None:
            return []
        if self.segment.is_straight:
            return [] if self.cantilever.axes.is_sloping else ["v"]
        if load.projected:
            return ["v" if load.key == "qy" else "u"]
        return ["v", "u"] if load.key == "qn" else []

    def _uniform_moment(self, load: SpanLoad, moment: Number) -> Formula:
        """w·x²/2."""
        (size,) = load.law.coefficients
        sign = self.usual_sign(moment) * self.usual_sign(rational(size))
        squares = add(*(self.arms[component].letter ** 2 for component in self._arms_under(load)))
        return gathered(self.voice.number(sign * size), squares / 2)

    def _slices(self, key: str, load: SpanLoad, sign: int) -> Formula:
        """The integral over a load's slices. Each lies at another value of the variable, between tip and section."""
        voice, course = self.voice, self.course
        inner = voice.letter("psi" if isinstance(self.segment.shape, Arc) else "xi")
        slice_at = voice.unknown(inner)
        arm = Offset(*(part - at(part, slice_at) for part in course.arm))
        terms = []
        for unit, spread in zip(rod.unit_actions(Axes(1, 0)).values(), rod.spread_force(course, load)):
            lever = rod.strained_by(course, key, unit._replace(couple=unit.moment_on(arm)))
            if spread and lever:
                turn = self.usual_sign(lever)
                factors = sign * turn * course.step * at(rational(spread), slice_at), turn * lever
                terms.append(gathered(*(self.shown(self.as_measured(one, slice_at)) for one in factors)))
        limits = (self.variable, self.extent) if self.is_from_clamp else (NOUGHT, self.variable)
        return Integral(add(*terms), inner, *limits)


def _is_uniform(load: SpanLoad) -> bool:
    return len(load.law.coefficients) == 1 and not load.law.curve
