"""The laws of a rod of any shape, from the engine's equations. u and v lie along the local tangent and normal."""

from collections.abc import Sequence
from functools import cached_property

from compose.algebra.calculus import S, at
from compose.algebra.exact import rational
from compose.algebra.integration.primitives import antiderivative
from compose.algebra.number import Number
from compose.engine.pieces import rod
from compose.engine.pieces.course import Course
from compose.engine.pieces.piece import Piece
from compose.model.curves import Arc
from compose.model.forces import Force, SectionForces
from compose.model.loads import SpanLoad
from compose.model.movements import TIP_COMPONENTS, Movement, TipMovement
from compose.model.plane import Axes, Direction, Offset
from compose.studies.profile import Profile

_X_AND_Y = Axes(1, 0)


class FormulaCourse(Course):
    """A piece followed from its start. Its functions are exact expressions in the segment's own s."""

    def __init__(self, piece: Piece) -> None:
        self.model, self.segment, self.origin, self.end, self.way = piece.model, piece.segment, piece.a, piece.b, 1
        self._shape, self._s = piece.segment.shape, piece.model.ring.symbol(S)
        self.loads = [_with_exact_direction(load) for load in piece.loads]

    @cached_property
    def arm(self) -> Offset:
        return Offset(*map(rational, self._shape.chord(self._s, self.origin)))

    @cached_property
    def axes(self) -> Axes:
        return Axes(*map(rational, self._shape.axes_at(self._s)))

    @cached_property
    def stretch(self) -> Number:
        return self._shape.stretch_at(self._s)

    def function(self, law: Number) -> Number:
        return rational(law)

    def of_progress(self, law: Number) -> Number:
        step = rational(self._shape.radius) if isinstance(self._shape, Arc) else 1
        return at(law, (self._s - rational(self.origin)) / step)

    def running(self, function: Number) -> Number:
        # Numbers have quadrature to fall back on, so they do not wait for a search.
        primitive = antiderivative(self.model.ring, rational(function), search=not self.model.numeric)
        return primitive - rational(Profile.of(self.model, primitive).at(self.origin))

    def whole(self, function: Number) -> Number:
        return at(self.running(function), rational(self.end))


def _with_exact_direction(load: SpanLoad) -> SpanLoad:
    return load._replace(direction=load.direction and Direction(*map(rational, load.direction)))


def spread_loads(course: Course, loads: Sequence[SpanLoad]) -> dict[str, Number]:
    """The forces and the couple on each unit of s, and the strains imposed on each unit of length."""
    found: dict[str, Number] = dict.fromkeys(("along", "across", "couple", "strain", "curvature"), 0)
    for load in loads:
        if load.is_imposed:
            found[load.key] += course.intensity(load.law)
            continue
        spread = rod.spread_force(course, load)
        along, across = course.axes.to_local(spread.x, spread.y)
        found["along"] += along
        found["across"] += across
        found["couple"] += spread.couple
    return found


def forces_along(course: Course, loads: Sequence[SpanLoad], at_origin: SectionForces) -> SectionForces:
    on_origin = _from_behind(course, at_origin, course.segment.shape.axes_at(course.origin))
    acting = rod.acting(course, Force(*map(course.function, on_origin)), loads)
    return SectionForces.caused_by(acting if course.way > 0 else acting.reversed(), course.axes)


def _from_behind(course: Course, forces: SectionForces, axes: Axes) -> Force:
    """What acts on a section from the side of the course's origin."""
    force = forces.on_what_follows(axes)
    return force if course.way > 0 else force.reversed()


def movements_along(
    course: Course, loads: Sequence[SpanLoad], forces: SectionForces, at_start: TipMovement
) -> TipMovement:
    """`at_start` is at the end with the lesser s.

    The origin moves as the running section carries it, and besides as the tip of a cantilever that is clamped there.
    """
    shape, rates = course.segment.shape, _rates_of_tip(course, loads, forces)
    if course.way > 0:
        origin = at_start.in_plane(shape.axes_at(course.origin))
    else:
        carried = at_start.in_plane(shape.axes_at(course.end)).carried(shape.chord(course.end, course.origin))
        origin = carried.plus(Movement(*(sum(map(course.whole, terms), 0) for terms in rates)))
    bent = Movement(*(sum(map(course.running, terms), 0) for terms in rates))
    rigid = Movement(*map(course.function, origin)).plus(bent.times(-1))
    x, y, turn = rigid.carried(Offset(-course.arm.x, -course.arm.y))
    return TipMovement(*course.axes.to_local(x, y), turn)


def _rates_of_tip(course: Course, loads: Sequence[SpanLoad], forces: SectionForces) -> list[list[Number]]:
    """What each strain of an element adds to the origin's shift in x, to that in y, and to its turn."""
    stiffness = course.segment.stiffness
    integrands = rod.elastic_integrands(course, _X_AND_Y, _from_behind(course, forces, course.axes), stiffness)
    for load in loads:
        if load.is_imposed:
            integrands += rod.imposed_integrands(course, _X_AND_Y, load)
    rates: dict[str, list[Number]] = {component: [] for component in TIP_COMPONENTS}
    for component, key, cause, lever in integrands:
        rates[component].append(cause * lever * rod.flexibility(course, stiffness, key))
    return list(rates.values())
