"""The moment, the axial force and the shear at the running section of a curved or tapered cantilever."""

from compose.algebra.calculus import NoIntegral, at, moving_of_kind
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.engine.pieces import rod
from compose.model.curves import Arc, Parabola
from compose.model.forces import Force
from compose.model.loads import SpanLoad
from compose.model.plane import Axes, Offset
from compose.printing.formula import (
    NOUGHT,
    Formula,
    Integral,
    Sym,
    add,
    gathered,
    negate,
)
from compose.render.document import Equation, Text
from compose.render.handout.cantilever import Acting
from compose.render.handout.rod_laws import Named, RodLaws, is_uniform
from compose.render.handout.sizes import without_reordering
from compose.render.running import (
    without_noise,
)

_FORCE_OF = {"EI": "M", "EA": "N", "GAs": "V"}


class RodForces:
    """Each is the sum over what acts between the tip and the section."""

    def __init__(self, laws: RodLaws) -> None:
        self.laws, self.voice, self.text = laws, laws.voice, laws.text
        self.course, self.segment = laws.course, laws.segment

    def against(self, key: str, if_open: int) -> tuple[Named, list[Equation]]:
        """The force that works against a stiffness, with its lines. One that changes sign is counted `if_open`."""
        of_tip = rod.strained_by(self.course, key, rod.from_tip(self.course, self.laws.at_tip))
        of_loads = [self._of_load(key, load) for load in self.laws.loads]
        whole = of_tip + sum(part or 0 for part in of_loads)
        sign = self._sign(key, whole, if_open)
        letter, lead = self.voice.symbol(_FORCE_OF[key]), self._lead(key, sign)
        parts = [*self._parts_of_tip(key), *of_loads]
        named = Named(letter, sign, None if None in of_loads else sign * whole, [sign * one for one in parts if one])
        rows, terms = [], self._of_tip(key, sign)
        for number, (load, part) in enumerate(zip(self.laws.loads, of_loads), 1):
            if part is not None and (not part or self._is_written_at_once(key, load)):
                has_arms = key == "EI" and self.laws.arms_under(load) and part
                terms.append(self._uniform_moment(load, sign * part) if has_arms else self.laws.shown(sign * part))
                continue
            sides = [self._slices(key, load, sign), *([] if part is None else [self.laws.shown(sign * part)])]
            if len(self.laws.loads) == 1 and not terms:
                return named, [Equation([letter, *sides], lead)]
            terms.append(Sym(letter.name, f"q{number}" if len(self.laws.loads) > 1 else "q"))
            rows.append(Equation([terms[-1], *sides], self.voice.say(f"rod.load_{key}", tip=self.text.tip)))
        sides = [add(*terms)] if named.value is None else without_reordering(add(*terms), self.laws.shown(named.value))
        return named, [*rows, Equation([letter, *sides], lead)]

    def _sign(self, key: str, law: Number, if_open: int) -> int:
        if key == "EA":
            return 1  # tension
        return if_open if self.laws.changes_sign(law) else self.laws.usual_sign(law)

    def _parts_of_tip(self, key: str) -> list[Number]:
        return [rational(acting.sized.size) * self._under_unit(key, acting) for acting in self.text.acting]

    def _under_unit(self, key: str, acting: Acting) -> Number:
        unit = rod.from_tip(self.course, Force(*map(rational, acting.sized.pointing)))
        return rod.strained_by(self.course, key, unit)

    def _of_load(self, key: str, load: SpanLoad) -> Number | None:
        """None if it has no closed form, or one with logarithms that tells less than its integral does."""
        try:
            law = rod.strained_by(self.course, key, rod.from_load(self.course, load))
        except NoIntegral:
            return None
        return None if isinstance(self.segment.shape, Parabola) and moving_of_kind(law, {"log"}) else law

    def _is_written_at_once(self, key: str, load: SpanLoad) -> bool:
        return key != "EI" or bool(self.laws.arms_under(load)) or self.segment.is_straight and is_uniform(load)

    def _lead(self, key: str, sign: int) -> Text:
        way = self.voice.say("toward.ccw" if sign > 0 else "toward.cw")
        return self.voice.say(f"rod.force_{key}", way=way)

    def _of_tip(self, key: str, sign: int) -> list[Formula]:
        """Each action by its letter, times its arm or its direction's cosine."""
        terms = []
        for acting in self.text.acting:
            factor = sign * self._under_unit(key, acting)
            if without_noise(self.voice, factor, self.course.extent):
                terms.append(
                    gathered(acting.letter, self._as_an_arm(factor) if key == "EI" else self.laws.shown(factor))
                )
        return terms

    def _as_an_arm(self, factor: Number) -> Formula:
        for letter, _, value, _ in self.laws.arms.values():
            if factor == value:
                return letter
            if -factor == value:
                return negate(letter)
        return self.laws.shown(factor)

    def _uniform_moment(self, load: SpanLoad, moment: Number) -> Formula:
        """w·x²/2."""
        (size,) = load.law.coefficients
        sign = self.laws.usual_sign(moment) * self.laws.usual_sign(rational(size))
        squares = add(*(self.laws.arms[component].letter ** 2 for component in self.laws.arms_under(load)))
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
                turn = self.laws.usual_sign(lever)
                factors = sign * turn * course.step * at(rational(spread), slice_at), turn * lever
                terms.append(gathered(*(self.laws.shown(self.laws.as_measured(one, slice_at)) for one in factors)))
        limits = (self.laws.variable, self.laws.extent) if self.laws.is_from_clamp else (NOUGHT, self.laws.variable)
        return Integral(add(*terms), inner, *limits)
