"""A curved or tapered piece, followed from the end at which its variable starts: its laws, and their integrals."""

from collections.abc import Callable, Sequence
from functools import cached_property

from compose.algebra.calculus import S, horner
from compose.algebra.evaluate import approximate
from compose.algebra.exact import ONE, ZERO, rational
from compose.algebra.integration.waves import is_wave
from compose.algebra.number import Number, as_float
from compose.engine.pieces import rod
from compose.engine.pieces.course import Course
from compose.engine.pieces.members import piece_of
from compose.engine.pieces.shaped import Rod
from compose.errors import ModelError, NoClosedForm
from compose.hand.curve_laws import COS, HEIGHT, SIN, CurveLaw, Part, PieceLaw, Resultant
from compose.hand.setting import BeyondHand
from compose.model.curves import Arc, Parabola
from compose.model.forces import SECTION_FORCES, Force, SectionForces
from compose.model.loads import IMPOSED, SpanLoad
from compose.model.plane import Axes, Offset
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.studies.profile import Profile

_NOISE = 1e-13  # of the largest term; rounded directions leave such crumbs where terms should cancel


class Track:
    """Its variable is the angle on an arc, the horizontal distance on a parabola, and else the distance along it.

    Its loads are those of the `model`.
    """

    def __init__(self, model: Model, segment: Segment, origin: Node) -> None:
        self.model, self.segment, self.origin = model, segment, origin
        self.way = segment.sense_from(origin)
        self.loads = [load for load in model.loading.spans if load.segment is segment]
        self._rod = Rod(piece_of(model, segment, model.zero, segment.length, self.loads), -self.way)
        self.course = self._rod.exact_course()

    @property
    def is_arc(self) -> bool:
        return isinstance(self.segment.shape, Arc)

    @property
    def is_parabola(self) -> bool:
        return isinstance(self.segment.shape, Parabola)

    @cached_property
    def position(self) -> Offset:
        """From the origin to the section, as exact expressions."""
        return Offset(-self.course.arm.x, -self.course.arm.y)

    def law(self, expression: Number, letter: str | None = None, resultant: Resultant | None = None) -> CurveLaw:
        law = CurveLaw.of(self.model, expression, letter, resultant)
        if not self.model.numeric:
            return law
        inside = {S: self.course.extent * 7 / 11}
        sizes = {part: abs(as_float(c) * approximate(part.function, inside)) for part, c in law.terms.items()}
        noise = _NOISE * max(sizes.values(), default=0.0)
        return CurveLaw(self.model, {part: c for part, c in law.terms.items() if not sizes[part] < noise})

    def arm_of(self, force: Force, quantity: str) -> CurveLaw:
        """N, V or M under a force at the origin. A parabola's height is left as a letter: see `written_out`."""
        force = Force(*map(rational, force))
        if not (self.is_parabola and quantity == "M"):
            return self._caused_by(rod.from_tip(self.course, force), quantity)
        upright = self._caused_by(rod.from_tip(self.course, force._replace(x=ZERO)), quantity)
        per_height = self._at_section(Force(0, 0, force.x), self.course.axes).M
        return upright + self.law(per_height, HEIGHT)

    def written_out(self, law: CurveLaw) -> CurveLaw:
        found = CurveLaw(self.model, {part: c for part, c in law.terms.items() if part.letter != HEIGHT})
        height = law.terms.get(Part(letter=HEIGHT))
        return found + self.law(self.position.y) * height if height else found

    def _at_section(self, force: Force, axes: Axes) -> SectionForces:
        """The force acts on the origin's side, and has its moment about the section."""
        return SectionForces.caused_by(force if self.way > 0 else force.reversed(), axes)

    def _caused_by(self, force: Force, quantity: str, resultant: Resultant | None = None) -> CurveLaw:
        shape = self.segment.shape
        if not isinstance(shape, Parabola) or quantity == "M":
            return self.law(self._at_section(force, self.course.axes).component(quantity), None, resultant)
        level = self._at_section(force, Axes(shape.heading, 0)).component(quantity)
        upright = self._at_section(force, Axes(0, self.way)).component(quantity)
        return self.law(level, COS, resultant) + self.law(upright, SIN, resultant)

    @cached_property
    def own_laws(self) -> dict[str, CurveLaw]:
        """N, V and M of the loads between the origin and the section, and the imposed strain and curvature."""
        laws = dict.fromkeys((*SECTION_FORCES, *IMPOSED), self.law(ZERO))
        left_over = []
        for load in self.loads:
            if load.is_imposed:
                laws[load.key] += self.law(self.course.intensity(load.law))
            elif self._has_plain_resultant(load):
                force = rod.from_load(self.course, load)
                for quantity in SECTION_FORCES:
                    laws[quantity] += self._caused_by(force, quantity)
            else:
                left_over.append(load)
        if left_over:
            laws["M"] += self.law(ONE, None, Resultant(tuple(left_over), "couple"))
        for axis, unit in (("x", Force(ONE, ZERO, ZERO)), ("y", Force(ZERO, ONE, ZERO))):
            if any(load.follows_the_axis or load.direction and getattr(load.direction, axis) for load in left_over):
                resultant = Resultant(tuple(left_over), axis)
                for quantity in ("N", "V"):
                    laws[quantity] += self._caused_by(unit, quantity, resultant)
        return laws

    def _has_plain_resultant(self, load: SpanLoad) -> bool:
        """Powers, sines and cosines. The length of a parabola, and so its weight, holds roots and logarithms."""
        is_plain_law = not load.law.curve or is_wave(load.law.curve) and not self.model.numeric
        return is_plain_law and (self.is_arc or load.projected or load.follows_the_axis)

    def integral(self, laws: Sequence[PieceLaw], stiffness: str | None) -> Number:
        """∫ of their product over that stiffness, along the true length. An imposed strain has no stiffness."""

        def integrand(course: Course) -> Number:
            product = rod.flexibility(course, self.segment.stiffness, stiffness)
            for law in laws:
                product = product * self._on(course, law)
            return product

        return self._whole(integrand)

    def _whole(self, integrand: Callable[[Course], Number]) -> Number:
        try:
            return self._rod.along(lambda course: course.whole(integrand(course)))
        except NoClosedForm:
            raise
        except ModelError:  # Only this choice of forces diverges at a thin end, for the solver has a result.
            raise BeyondHand from None

    def _on(self, course: Course, law: PieceLaw) -> Number:
        if isinstance(law, Profile):
            polynomial = horner([rational(c) for c in law.coefficients], self.model.ring.symbol(S))
            return course.of_progress(polynomial + law.curve)
        factors: dict[object, Number] = {None: 1, **{one: self._resultant(course, one) for one in law.resultants}}
        shape = self.segment.shape
        if isinstance(shape, Parabola) and any(part.letter for part in law.terms):
            factors |= {COS: shape.heading * course.axes.cos, SIN: self.way * course.axes.sin}
        value: Number = 0
        for (function, letter, resultant), c in law.terms.items():
            value = value + course.of_progress(function) * rational(c) * factors[letter] * factors[resultant]
        return value

    def _resultant(self, course: Course, resultant: Resultant) -> Number:
        value: Number = 0
        for load in resultant.loads:
            force = rod.from_load(course, load)
            is_moment = resultant.component == "couple"
            value = value + (-self.way * force.couple if is_moment else getattr(force, resultant.component))
        return value
