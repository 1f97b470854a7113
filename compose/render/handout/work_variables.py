"""The laws, the stiffnesses and the integrals of one piece, written in its own variable: s, φ or x."""

from typing import NamedTuple

from compose.algebra.calculus import S, at, varies
from compose.algebra.evaluate import approximate, finite_float
from compose.algebra.exact import ONE, ZERO, Exact, rational
from compose.algebra.functions import plain_sign
from compose.algebra.number import Number
from compose.engine.pieces.tabled import power_of_a_line
from compose.hand.curve_laws import HEIGHT, Part, PieceLaw, Resultant
from compose.hand.loads import equal
from compose.hand.tracks import Track
from compose.model.segments import Segment
from compose.model.standin import stand_ins
from compose.model.tapers import follows_secant_law
from compose.printing.formula import (
    NOUGHT,
    UNIT,
    Call,
    Formula,
    Held,
    Integral,
    Neg,
    Power,
    Ratio,
    Sum,
    Sym,
    add,
    multiply,
    times_factor,
)
from compose.printing.readable import readable, rounded_throughout
from compose.printing.text import PLAIN, name_parts
from compose.render.running import in_letter, radians, running_letter, taper_factors
from compose.render.voice import Voice
from compose.studies.profile import Profile

ABSCISSA = Sym("s")
_SLOPES = ("alpha", "beta", "gamma", "psi")


def variable_of(voice: Voice, piece: Segment) -> Sym:
    return ABSCISSA if piece.is_straight else running_letter(voice, piece)


def law_formula(voice: Voice, law: Profile) -> Formula:
    """In rising powers of s, as it comes from the free body."""
    model = law.model
    terms = [Profile(model, (model.zero,) * power + (c,)).expression for power, c in enumerate(law.coefficients) if c]
    if model.numeric and law.coefficients and law.coefficients[0]:
        terms[0] = law.coefficients[0]
    return add(*map(voice.number, [*terms, law.curve]))


class Varying(NamedTuple):
    """A stiffness, as its value at one end times a pure number that changes along the piece."""

    size: Number
    shape: Formula
    line: Formula | None = None  # if the shape is a power of one linear law


class TrackText:
    """Of a curved or tapered piece."""

    def __init__(self, voice: Voice, track: Track) -> None:
        self.voice, self.track, self.model = voice, track, track.model
        self.variable = variable_of(voice, track.segment)

    @property
    def slope(self) -> Sym:
        """The angle of a parabola's tangent."""
        free = (name for name in _SLOPES if self.voice.letter(name) == Sym(name))
        return self.voice.letter(next(free, _SLOPES[0]))

    @property
    def extent(self) -> Formula:
        """The variable's last value."""
        if self.track.is_arc:
            return radians(self.voice, self.track.course.extent)
        return self.voice.number(self.track.segment.length)

    def function(self, name: str, sub: str = "") -> Sym:
        """EI(s), or M(φ)."""
        return Sym(name, sub, of=name_parts(self.variable)[0])

    def resultant(self, resultant: Resultant) -> Sym:
        if resultant.component == "couple":
            return self.voice.symbol("M", "q")
        return self.voice.letter("Q", resultant.component)

    def expression(self, x: Number) -> Formula:
        """Any exact function of the variable, written out however long it is."""
        voice = self.voice
        if self.model.numeric and isinstance(x, Exact):
            return in_letter(rounded_throughout(x, voice.order, voice.decimal), self.variable)
        return in_letter(voice.whole(x), self.variable)

    def law(self, law: PieceLaw) -> Formula:
        if isinstance(law, Profile):
            return add(law_formula(self.voice, Profile(self.model, law.coefficients)), self.expression(law.curve))
        groups: dict[Part, list[tuple[Number, Number]]] = {}
        for part, coefficient in law.terms.items():
            groups.setdefault(part._replace(function=ONE), []).append((coefficient, part.function))
        return add(*(times_factor(self._sum(terms), self.letters(part)) for part, terms in groups.items()))

    def letters(self, part: Part) -> Formula:
        """Those factors of a term that are not written out."""
        factors: list[Formula] = [self.resultant(part.resultant)] if part.resultant else []
        if part.letter:
            factors.append(self.voice.letter("y") if part.letter == HEIGHT else Call(part.letter, self.slope))
        return multiply(*factors)

    def _sum(self, terms: list[tuple[Number, Number]]) -> Formula:
        """Term by term, the simplest first; or with a common factor taken out, if that is shorter."""
        voice = self.voice
        written = sorted(((self.expression(function), c) for c, function in terms), key=lambda pair: _length(pair[0]))
        apart = add(*(times_factor(voice.number(c), function) for function, c in written))
        if len(terms) == 1:
            return apart
        forms = [apart]
        _, first = written[0]
        if all(equal(c, first) or equal(c, -first) for c, _ in terms):  # R(1 − cos φ)
            bracket = add(*(function if equal(c, first) else Neg(function) for function, c in written))
            forms = [times_factor(voice.number(first), bracket)]
        if not (voice.in_decimals or any(voice.is_unwieldy(c) or voice.has_long_coefficients(c) for c, _ in terms)):
            whole = sum((c * function for c, function in terms), ZERO)
            forms.append(in_letter(readable(whole, voice.order, sign=self._sign_inside), self.variable))
        return min(forms, key=_length)

    def _sign_inside(self, bracket: Number) -> int | None:
        """A bracket may be turned either way. This gives 1 − cos φ, and L − x."""
        if not varies(bracket):
            return self.voice.order.sign(bracket)
        values = stand_ins(self.model, self.voice.order)
        inside = rational(approximate(self.track.course.extent, values)) / 3
        return plain_sign(finite_float(bracket, {**values, S: inside}) or 0.0) or None

    def stiffness(self, key: str) -> Varying:
        """Under the secant law it is that of the vertex."""
        stiffness = self.track.segment.stiffness[key]
        if not varies(stiffness):
            return Varying(stiffness, UNIT)
        law = self.track.course.function(stiffness)
        size, brackets = taper_factors(self.voice, law, self.track.course.extent)
        if varies(size):
            size = at(law, ZERO) or at(law, self.track.course.extent)
            brackets = [self.expression(law / size)]
        shape = in_letter(multiply(*brackets), self.variable)
        base = shape.base if isinstance(shape, Power) else shape
        is_a_line = isinstance(base, Sum) and len(base.terms) == 2 and power_of_a_line(law)
        return Varying(self.model.numbers.working(size), shape, base if is_a_line else None)

    def along(self, law: Number) -> Formula:
        """A size of the section, which the model holds in the segment's own s."""
        return self.of_exact(self.track.course.function(law))

    def is_per_run(self, key: str | None) -> bool:
        """Whether ds = dx/cos α leaves its cosine in the integral over that stiffness."""
        return self.track.is_parabola and not (key and follows_secant_law(self.track.segment))

    def weighted(self, integrand: Formula, key: str | None, is_over_cosine: bool) -> Formula:
        """Over what varies of the stiffness, and of the length of an element."""
        below = [self.stiffness(key).shape] if key else []
        if is_over_cosine:
            below.append(Call("cos", self.slope))
        return integrand if multiply(*below) == UNIT else Ratio(integrand, multiply(*below))

    def over_piece(self, integrand: Formula) -> Formula:
        return Integral(integrand, self.variable, NOUGHT, self.extent)

    def integral(self, product: Formula, key: str | None) -> Formula:
        """∫ product ds, over that stiffness but for its `size`."""
        radius = [Held(self.voice.number(self.track.course.step))] if self.track.is_arc else []
        return self.over_piece(multiply(self.weighted(product, key, self.is_per_run(key)), *radius))

    def of_exact(self, expression: Number) -> Formula:
        """As a law, so that rounded coefficients are printed as decimals."""
        return self.law(self.track.law(expression))


def _length(formula: Formula) -> int:
    return 0 if formula == UNIT else len(PLAIN.write(formula))
