"""The mechanics of a straight piece of constant section."""

from itertools import zip_longest

from catalog.schemes import AXIAL_FORCE, TIP_COUPLE, TIP_FORCE
from compose.algebra.calculus import shifted
from compose.algebra.linear import minus, plus
from compose.algebra.number import Number
from compose.engine.pieces.piece import Piece, Resultant
from compose.engine.pieces.schemes import SchemePicker
from compose.model.forces import Force, SectionForces, TipForce
from compose.model.loads import IMPOSED, Law, SpanLoad
from compose.model.moments import moments
from compose.model.plane import Axes
from compose.model.segments import Segment, Stiffness
from compose.trace.steps import Cantilever, SchemeUse, tip_movement


class StraightPiece(Piece):
    """Its axes are the same all along, and its tip's movement comes from the catalog's schemes."""

    __slots__ = ()

    @property
    def _axes(self) -> Axes:
        return self.segment.shape.axes_at(self.a)

    @staticmethod
    def unyielding_forces(segment: Segment) -> dict[str, str]:
        found = {}
        if "EA" not in segment.stiffness:
            found["N"] = "EA"
        if "EI" not in segment.stiffness and not segment.bar:
            if "GAs" not in segment.stiffness:
                found["V"] = "EI"
            found["M"] = "EI"
        return found

    def local_laws(self) -> dict[str, Law]:
        laws: dict[str, Law] = {}
        for load in self.loads:
            if load.direction is None:
                add_law(laws, load.kind, load.law)
                continue
            along, across = self._axes.to_local(*load.direction)
            if along:
                add_law(laws, "along", _scaled(load.law, along))
            if across:
                add_law(laws, "across", _scaled(load.law, across))
        return laws

    def add_loads(self, forces: SectionForces) -> SectionForces:
        N, V, M = forces
        for action, law in self.laws.items():
            if action in IMPOSED:
                continue
            whole, moment = self._integrals(law)
            if action == "along":
                N = minus(N, whole)
            elif action == "across":
                V = plus(V, whole)
                M = plus(M, moment)
            else:
                M = minus(M, whole)
        return SectionForces(N, V, M)

    def resultants(self) -> list[Resultant]:
        found = [self._resultant(load) for load in self.loads if not load.is_imposed]
        return [resultant for resultant in found if resultant.size]

    def bend(self, sense: int, tip: TipForce, limit_stiffness: Stiffness | None = None) -> Cantilever:
        picker = SchemePicker(self, sense, self.segment.stiffness if limit_stiffness is None else limit_stiffness)
        uses: list[SchemeUse] = []
        for action, law in self.laws.items():
            if limit_stiffness is None or action not in IMPOSED:
                uses += picker.for_law(action, law)
        if tip.across:
            uses.append(picker.use(TIP_FORCE, tip.across))
        if tip.couple:
            uses.append(picker.use(TIP_COUPLE, tip.couple))
        if tip.along:
            uses.append(picker.use(AXIAL_FORCE, tip.along))
        deforming = tuple([use for use in uses if use.effects])
        movement = tip_movement(deforming, self.model.zero)
        return Cantilever(self.segment, picker.clamp, picker.tip, sense, self.length, deforming, movement)

    def _integrals(self, law: Law) -> tuple[Number, Number]:
        """∫w ds, and its moment about the far end, ∫w·(b − s) ds."""
        length = self.length
        whole = moment = self.model.zero
        power = length
        for k, coefficient in enumerate(shifted(law.coefficients, self.a, 1)):
            part = coefficient * power / (k + 1)
            whole = plus(whole, part)
            moment = plus(moment, part * length / (k + 2))
            power = power * length
        if law.curve:
            of_curve, first_moment = moments(self.model, law.curve, self.a, self.b, self.b, 2)
            whole = whole + of_curve
            moment = moment - first_moment
        return whole, moment

    def _resultant(self, load: SpanLoad) -> Resultant:
        shape, units = self.segment.shape, self.model.unit_forces
        whole, moment = self._integrals(load.law)
        if load.direction is None:
            return Resultant(whole, units["m"], shape.point_at(self.a))
        x, y = load.direction
        if not whole:
            # A load that adds up to nothing has no centroid, but it may still be a couple.
            _, across = self._axes.to_local(x, y)
            return Resultant(-moment * across, units["m"], shape.point_at(self.a))
        centroid = shape.point_at(self.b - moment / whole)
        if not y:
            return Resultant(whole * x, units["x"], centroid)
        if not x:
            return Resultant(whole * y, units["y"], centroid)
        return Resultant(whole, Force(x, y, self.model.zero), centroid)


def _scaled(law: Law, factor: Number) -> Law:
    if factor == 1:
        return law
    coefficients = tuple(coefficient * factor for coefficient in law.coefficients)
    if not law.curve:
        return Law(coefficients)
    return Law(coefficients, law.curve * factor)


def add_law(laws: dict[str, Law], action: str, law: Law) -> None:
    if action in laws:
        earlier = laws[action]
        pairs = zip_longest(earlier.coefficients, law.coefficients, fillvalue=0)
        law = Law(tuple(plus(a, b) for a, b in pairs), earlier.curve + law.curve)
    laws[action] = law
