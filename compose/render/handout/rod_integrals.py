"""The movement of a curved or tapered cantilever's tip, as integrals along it."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from compose.algebra.calculus import S, at, polynomial_part, varies
from compose.algebra.exact import ZERO, rational
from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.engine.pieces import rod
from compose.engine.pieces.shaped import ROD_ALL, ROD_LOAD, ROD_TIP
from compose.engine.pieces.tabled import power_of_a_line
from compose.model.loads import IMPOSED, SpanLoad
from compose.model.tapers import follows_secant_law
from compose.printing.formula import (
    NOUGHT,
    Formula,
    Held,
    Integral,
    Neg,
    Ratio,
    Sym,
    add,
    gathered,
    negate,
)
from compose.render.document import Equation
from compose.render.handout.cantilever import stiffness_in
from compose.render.handout.rod_forces import RodForces
from compose.render.handout.rod_laws import Named, RodLaws
from compose.render.handout.sizes import movement_dimension, summand, way_of, without_reordering
from compose.render.running import one_at_the_thin_end, without_noise
from compose.render.term_by_term import term_by_term_integral

_WORKS_AS = {"strain": "EA", "curvature": "EI"}  # an imposed strain has the levers of that elastic one
_LETTERS = {"strain": "epsilon", "curvature": "chi"}


class Share(NamedTuple):
    """Of one cause in one movement of the tip. The cause is a stiffness's key, "strain" or "curvature"."""

    cause: str
    component: str
    value: Number


class RodIntegrals:
    """First the laws that they need; then, for each movement, an integral for each cause."""

    def __init__(self, laws: RodLaws, loads: Sequence[SpanLoad]) -> None:
        self.laws, self.voice, self.text, self.course = laws, laws.voice, laws.text, laws.course
        self._imposed = [load for load in loads if load.is_imposed]
        causes = (*laws.segment.stiffness, *IMPOSED)
        shares = [self._share(cause, component) for component in self.text.components for cause in causes]
        self.shares = [share for share in shares if share]
        self.causes = [cause for cause in causes if any(share.cause == cause for share in self.shares)]

    def _share(self, cause: str, component: str) -> Share | None:
        values = [
            effect.value
            for use in self.text.cantilever.schemes
            for effect in use.effects
            if effect.component == component and (effect.stiffness or use.action) == cause
        ]
        return Share(cause, component, total(values, self.voice.model.zero)) if values else None

    def rows(self) -> list[Equation]:
        rows, named = self.laws.arm_rows(), {}
        if self.needs_secant:
            rows += self.laws.secant_row()
        for cause in self.causes:
            if cause in IMPOSED:
                named[cause], own = self._imposed_law(cause)
            else:
                first = next(share for share in self.shares if share.cause == cause)
                without_a_minus = self.text.moved(first.component).sign * self._lever(first).sign
                named[cause], own = RodForces(self.laws).against(cause, if_open=without_a_minus)
                own = self.laws.stiffness_row(cause) + own
            rows += own
        for component in self.text.components:
            shares = [share for share in self.shares if share.component == component]
            rows += [self._integral_row(share, named[share.cause], is_alone=len(shares) == 1) for share in shares]
            rows += self._sum_row(component, shares)
        return rows

    def _imposed_law(self, cause: str) -> tuple[Named, list[Equation]]:
        """A curvature is counted by the way that it turns the tip."""
        law = sum(self.course.intensity(load.law) for load in self._imposed if load.key == cause)
        if cause == "curvature":
            law = self.text.cantilever.sense * law
        sign = self.laws.usual_sign(law) if cause == "curvature" else 1
        letter = self.voice.letter(_LETTERS[cause])
        lead = self.voice.say(f"rod.imposed_{cause}", way=self.voice.say("toward.ccw" if sign > 0 else "toward.cw"))
        return Named(letter, sign, sign * law), [Equation([letter, self.laws.shown(sign * law)], lead)]

    def _lever(self, share: Share) -> Named:
        key = _WORKS_AS.get(share.cause, share.cause)
        if key == "EI" and share.component != "rz":
            return self.laws.arms[share.component]
        unit = rod.from_tip(self.course, rod.unit_actions(self.text.cantilever.axes)[share.component])
        lever = rod.strained_by(self.course, key, unit)
        sign = self.laws.usual_sign(lever)
        return Named(self.laws.shown(sign * lever), sign, sign * lever)

    def _integral_row(self, share: Share, cause: Named, is_alone: bool) -> Equation:
        voice, moved, lever = self.voice, self.text.moved(share.component), self._lever(share)
        sides = [self._in_letters(share.cause, cause, lever)]
        if cause.value is not None:
            sides.append(self._filled(share.cause, cause, lever))
            sides += self._multiplied_out(share.cause, cause, lever.value or 0)
        if moved.sign * cause.sign * lever.sign < 0:
            sides = [negate(side) for side in sides]
        result = voice.movement(moved.sign * share.value, movement_dimension(moved.pointing))
        lead = voice.say(f"moves.{way_of(voice, moved.pointing)}", node=self.text.tip)
        if not is_alone:
            lead = voice.say(f"rod.from_{share.cause}", moves=lead)
        return Equation([*sides, result], lead)

    def _sum_row(self, component: str, shares: Sequence[Share]) -> list[Equation]:
        voice, moved = self.voice, self.text.moved(component)
        if len(shares) < 2:
            return []
        dimension = movement_dimension(moved.pointing)
        summed = add(*(summand(voice, moved.sign * share.value, dimension) for share in shares))
        lead = voice.say("bend.in_all", moves=voice.say(f"moves.{way_of(voice, moved.pointing)}", node=self.text.tip))
        return [Equation(without_reordering(summed, voice.movement(moved.size, dimension)), lead)]

    def _in_letters(self, key: str, cause: Named, lever: Named) -> Formula:
        """∫M·x/EI ds, before any law is put in."""
        laws, segment = self.laws, self.laws.segment
        top = gathered(cause.letter, lever.letter, laws.shown(self._weight(key)))
        if key in IMPOSED:
            return self._integral(top)
        below = laws.stiffness_letter(key) if varies(segment.stiffness[key]) else self._constant(key, filled=False)
        return self._integral(top, below)

    def _filled(self, key: str, cause: Named, lever: Named) -> Formula:
        laws = self.laws
        top = gathered(*map(laws.shown, (cause.value or 0, lever.value or 0, self._weight(key))))
        if key in IMPOSED:
            return self._integral(top)
        below = laws.stiffness(key) if varies(laws.segment.stiffness[key]) else self._constant(key, filled=True)
        return self._integral(top, below)

    @property
    def needs_secant(self) -> bool:
        """Under the secant law it drops out of bending, unless a load is given per unit of curved length."""
        is_on_the_curve = any(not load.projected and load.key not in ("qn", "qt") for load in self.laws.loads)
        return not follows_secant_law(self.laws.segment) or self.causes != ["EI"] or is_on_the_curve

    @property
    def is_by_quadrature(self) -> bool:
        schemes = self.text.cantilever.schemes
        return self.voice.model.numeric and any(use.scheme in (ROD_TIP, ROD_LOAD, ROD_ALL) for use in schemes)

    @cached_property
    def bracket(self) -> Number | None:
        """The line of which each varying stiffness is a power, if it is worth taking as a new variable."""
        segment, course = self.laws.segment, self.course
        laws = [segment.stiffness[key] for key in self.causes if varies(segment.stiffness.get(key, 0))]
        powers = [power_of_a_line(course.function(law)) for law in laws]
        lines = {power and one_at_the_thin_end(self.voice, power[0], course.extent) for power in powers}
        if not segment.is_straight or len(lines) != 1 or self.is_by_quadrature:
            return None
        line = without_noise(self.voice, lines.pop() or ZERO, course.extent)
        return line if at(line, ZERO) else None

    def _multiplied_out(self, key: str, cause: Named, lever: Number) -> list[Formula]:
        """As one integral; or, if its coefficients would be long, as one for each action."""
        for parts in () if self.is_by_quadrature else ([cause.value or 0], cause.parts):
            integrals = [self._ready(key, part * lever) for part in parts]
            if integrals and all(integrals):
                return [add(*filter(None, integrals))]
        return []

    def _ready(self, key: str, top: Number) -> Formula | None:
        """The integral multiplied out. On a taper that takes the bracket as its variable."""
        voice, laws, s = self.voice, self.laws, self.voice.model.ring.symbol(S)
        integrand = top * self.course.step * rod.flexibility(self.course, laws.segment.stiffness, _stiffness_of(key))
        letter, limits = laws.variable, [NOUGHT, laws.extent]
        if self.bracket and varies(laws.segment.stiffness.get(key, 0)):
            first, slope = polynomial_part(self.bracket)
            way = laws.usual_sign(slope)  # so that it runs upward
            integrand = at(way * integrand / slope, (s - first) / slope)
            letter, limits = voice.letter("t"), [voice.number(at(self.bracket, x)) for x in (ZERO, self.course.extent)]
            limits = limits[::way]
        over = voice.stiffness if key == "EI" else None
        if over:
            integrand *= rational(voice.stiffness_value)
        return term_by_term_integral(voice, laws.as_measured(integrand, s), letter, limits, over)

    def _weight(self, key: str) -> Number:
        """The length of an element for each unit of the variable, less what the secant law takes away again."""
        if key not in IMPOSED and follows_secant_law(self.laws.segment):
            return 1
        return self.course.step * self.course.stretch

    def _constant(self, key: str, filled: bool) -> Formula:
        shown = stiffness_in(self.voice, self.laws.segment, key, filled=True)
        if not (filled or isinstance(shown, Sym)):
            shown = stiffness_in(self.voice, self.laws.segment, key, filled=False)
        return shown.inner if isinstance(shown, Held) else shown

    def _integral(self, top: Formula, below: Formula | None = None) -> Formula:
        if isinstance(top, Neg):
            return Neg(self._integral(top.inner, below))
        return Integral(Ratio(top, below) if below else top, self.laws.variable, NOUGHT, self.laws.extent)


def _stiffness_of(cause: str) -> str | None:
    return None if cause in IMPOSED else cause
