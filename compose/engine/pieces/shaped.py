"""The mechanics of a tapered piece, and of a curved one. What the catalog lacks is integrated along the rod."""

from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

from compose.algebra.calculus import NoIntegral, S, horner
from compose.algebra.exact import rational
from compose.algebra.integration.waves import is_wave
from compose.algebra.linear import plus
from compose.algebra.number import Number
from compose.algebra.panels import NotConverging
from compose.engine.pieces import rod
from compose.engine.pieces.course import Course, ExactCourse, SampledCourse
from compose.engine.pieces.limits import Unbounded, is_undefined, no_closed_form, open_exponent, unbounded_turn
from compose.engine.pieces.piece import Piece, Resultant
from compose.engine.pieces.straight import StraightPiece, add_law
from compose.engine.pieces.tabled import Table, Tabled
from compose.errors import UndefinedAtValues
from compose.model.forces import Force, SectionForces, TipForce
from compose.model.loads import Law, SpanLoad
from compose.model.movements import TIP_COMPONENTS
from compose.model.plane import Point
from compose.model.segments import Segment, Spot, Stiffness
from compose.model.tapers import is_thin_at
from compose.trace.steps import Cantilever, Effect, SchemeUse, cantilever_axes, on_cantilever, tip_movement

Found = TypeVar("Found")

# The names of what is integrated: an action on the tip; one distributed load; and all the forces at once.
ROD_TIP, ROD_LOAD, ROD_ALL = "rod_tip", "rod_load", "rod_all"


class Rod:
    """One piece as a cantilever, clamped at a if `sense` is +1. The model keeps each integral for the next use."""

    def __init__(self, piece: Piece, sense: int, limit_stiffness: Stiffness | None = None) -> None:
        self.piece, self.model, self.segment, self.sense = piece, piece.model, piece.segment, sense
        self.clamp, self.tip = (piece.a, piece.b) if sense > 0 else (piece.b, piece.a)
        self.axes = cantilever_axes(self.segment, sense)
        self.stiffness = self.segment.stiffness if limit_stiffness is None else limit_stiffness
        self._loads = [load for load in piece.loads if limit_stiffness is None or not load.is_imposed]
        self._key: tuple[object, ...] = self.segment.shape, self.clamp, self.tip, *self.stiffness.items()

    def bend(self, at_tip: TipForce) -> Cantilever:
        forces = on_cantilever(at_tip, self.segment, self.tip, self.sense)
        on_tip = [(action, size) for action, size in forces._asdict().items() if size]
        if is_thin_at(self.model, self.segment, self.clamp):
            uses = [self._under_all(forces), *(self._under_load(load) for load in self._loads if load.is_imposed)]
        else:
            uses = [self._under_load(load) for load in self._loads]
            uses += [self._under_tip(action, size) for action, size in on_tip]
        deforming = tuple(use for use in uses if use.effects)
        if any(use.scheme == ROD_ALL for use in deforming):  # It does not say what acts on the tip.
            deforming += tuple(SchemeUse(ROD_TIP, action, size, None, ()) for action, size in on_tip)
        movement = tip_movement(deforming, self.model.zero)
        return Cantilever(self.segment, self.clamp, self.tip, self.sense, self.piece.length, deforming, movement)

    def exact_course(self) -> ExactCourse:
        return ExactCourse(self.model, self.segment, self.tip, self.clamp, -self.sense)

    def in_plane(self, forces: TipForce) -> Force:
        return Force(*self.axes.to_global(forces.along, forces.across), forces.couple)

    def _under_tip(self, action: str, size: Number) -> SchemeUse:
        scheme, effects = self._remembered(action, lambda: self._under_unit(action))
        return SchemeUse(scheme, action, size, None, tuple(one._replace(value=size * one.value) for one in effects))

    def _under_unit(self, action: str) -> Tabled:
        found = Table(self.model, self.segment, self.clamp, self.tip, self.sense, self.stiffness).under_unit(action)
        if found is None:
            unit = self.in_plane(TipForce(0, 0, 0)._replace(**{action: 1}))
            found = Tabled(ROD_TIP, self._elastic(lambda course: rod.from_tip(course, unit)))
        return found._replace(effects=self._checked(found.effects))

    def _under_load(self, load: SpanLoad) -> SchemeUse:
        def imposed(course: Course) -> tuple[Effect, ...]:
            return rod.effects_of(course, rod.imposed_integrands(course, self.axes, load), {})

        def integrated() -> tuple[Effect, ...]:
            if load.is_imposed:
                return self._checked(self.along(imposed))
            return self._checked(self._elastic(lambda course: rod.from_load(course, load)))

        law = horner([rational(c) for c in load.law.coefficients], self.model.ring.symbol(S))
        if len(load.law.coefficients) == 1:
            (law,) = load.law.coefficients
        if load.law.curve:
            law = rational(law) + load.law.curve
        return SchemeUse(ROD_LOAD, action_of(load), law, None, self._remembered(_identity(load), integrated))

    def _under_all(self, forces: TipForce) -> SchemeUse:
        """Where the clamp thins to nothing, each action alone would bend it without end, but their moments cancel."""
        effects = self._elastic(lambda course: self.acting(course, self.in_plane(forces)))
        return SchemeUse(ROD_ALL, "across", self.model.one, None, self._checked(effects))

    def acting(self, course: Course, on_tip: Force) -> Force:
        """All that acts on the running section from the tip's side."""
        return rod.acting(course, on_tip, self._loads)

    def _elastic(self, acting: Callable[[Course], Force]) -> tuple[Effect, ...]:
        def work(course: Course, components: Sequence[str] = TIP_COMPONENTS) -> tuple[Effect, ...]:
            integrands = rod.elastic_integrands(course, self.axes, acting(course), self.stiffness)
            return rod.effects_of(course, [one for one in integrands if one.component in components], self.stiffness)

        try:
            return self.along(work)
        except Unbounded:
            if not self._has_loose_tip():
                raise
        # A wedge under a uniform load curls without end at its edge, and yet sinks by a finite amount.
        return *self.along(lambda course: work(course, ("u", "v"))), Effect("rz", "EI", unbounded_turn(self.model))

    def _has_loose_tip(self) -> bool:
        """Whether nothing takes up its rotation."""
        node = Spot(self.segment, self.tip).node
        if node is None or is_thin_at(self.model, self.segment, self.clamp):
            return False
        return len(self.model.incident[node]) == 1 and not self.model.holds_rotation_at(node)

    def resultant(self, load: SpanLoad) -> tuple[Force, Force]:
        """See `rod.resultant_of`."""
        return self._remembered(
            ("resultant", _identity(load)), lambda: self.along(lambda course: rod.resultant_of(course, load))
        )

    def _remembered(self, what: Hashable, work: Callable[[], Found]) -> Found:
        known, key = self.model.rods, (self._key, what)
        if key not in known:
            known[key] = work()
        found: Found = known[key]
        return found

    def along(self, work: Callable[[Course], Found]) -> Found:
        """In closed form, or by quadrature on the numeric path."""
        is_thin = any(is_thin_at(self.model, self.segment, s) for s in (self.clamp, self.tip))
        if not self.model.numeric:
            try:
                return work(self.exact_course())
            except (NoIntegral, ZeroDivisionError) as error:
                is_infinite = isinstance(error, ZeroDivisionError) or isinstance(error.__context__, ZeroDivisionError)
                if not (is_thin and is_infinite):
                    raise no_closed_form(self.segment) from None
                raise open_exponent(self.segment) or Unbounded(self.segment) from None
        crowded = is_thin or not all(is_wave(load.law.curve) for load in self._loads)
        course = self._remembered(
            ("course", crowded),
            lambda: SampledCourse(self.model, self.segment, self.tip, self.clamp, -self.sense, crowded),
        )
        try:
            return course.settled(work)
        except NotConverging:
            raise Unbounded(self.segment) from None

    def _checked(self, effects: tuple[Effect, ...]) -> tuple[Effect, ...]:
        """A taper's formula is 0/0 where the values make its two ends alike."""
        values = self.model.symbols.values
        if values and not self.model.numbers.substituted:
            for effect in effects:
                if is_undefined(effect.value, values):
                    raise UndefinedAtValues
        return effects


def action_of(load: SpanLoad) -> str:
    """Its name among a piece's laws, and in a `SchemeUse`."""
    if load.projected:
        return f"{load.key}_projected"
    return {"qt": "along", "qn": "across", "qm": "couple"}.get(load.key, load.key)


def _identity(load: SpanLoad) -> Hashable:
    return load.key, load.law, load.direction, load.projected, load.heading


class TaperedPiece(StraightPiece):
    """Its statics are those of any straight piece."""

    __slots__ = ()

    def bend(self, sense: int, tip: TipForce, limit_stiffness: Stiffness | None = None) -> Cantilever:
        return Rod(self, sense, limit_stiffness).bend(tip)


class CurvedPiece(Piece):
    """An arc or a parabola, of any stiffness."""

    __slots__ = ()

    @staticmethod
    def unyielding_forces(segment: Segment) -> dict[str, str]:
        """Any force bends it, and stretches or shears some part of it."""
        if "EI" in segment.stiffness:
            return {}
        return dict.fromkeys(("M",) if segment.stiffness else ("N", "V", "M"), "EI")

    def local_laws(self) -> dict[str, Law]:
        """A load in x or y keeps its key, since its parts along and across the curve are no plain laws."""
        laws: dict[str, Law] = {}
        for load in self.loads:
            add_law(laws, action_of(load), load.law)
        return laws

    def _parts_of_resultants(self) -> Sequence[Force]:
        """Each with its moment about the point at b."""
        cantilever = Rod(self, 1)
        return [part for load in self.loads if not load.is_imposed for part in cantilever.resultant(load)]

    def add_loads(self, forces: SectionForces) -> SectionForces:
        whole = Force(self.model.zero, self.model.zero, self.model.zero)
        for part in self._parts_of_resultants():
            whole = Force(*map(plus, whole, part))
        return forces.plus(SectionForces.caused_by(whole, self.segment.shape.axes_at(self.b)))

    def resultants(self) -> list[Resultant]:
        """A force in x and one in y, each on its line of action."""
        units, end = self.model.unit_forces, self.segment.shape.point_at(self.b)
        found = []
        for x, y, moment in self._parts_of_resultants():
            if x:
                found.append(Resultant(x, units["x"], Point(end.x, plus(end.y, -moment / x))))
            elif y:
                found.append(Resultant(y, units["y"], Point(plus(end.x, moment / y), end.y)))
            elif moment:
                found.append(Resultant(moment, units["m"], end))
        return found

    def bend(self, sense: int, tip: TipForce, limit_stiffness: Stiffness | None = None) -> Cantilever:
        return Rod(self, sense, limit_stiffness).bend(tip)
