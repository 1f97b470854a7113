"""The equations of a straight beam, prismatic or tapered, integrated one after the other."""

from collections.abc import Mapping

from compose.algebra.calculus import varies
from compose.algebra.integration.primitives import antiderivative
from compose.algebra.number import Number
from compose.engine.pieces.piece import Piece
from compose.model.forces import SectionForces
from compose.model.structure import Model
from compose.studies.profile import Profile
from compose.studies.stretch import ACTIONS, AXIAL, BENDING, SHEAR, Profiles, Strain, Stretch


def integrated(model: Model, piece: Piece, loads: Profiles, origin: Number, initial: Mapping[str, Number]) -> Stretch:
    """From the values at `origin`; those not given are zero."""
    integrator = _Integrator(model, piece, loads, origin, initial)
    _equilibrium(integrator)
    _deformation(integrator)
    return integrator.stretch


def balanced(piece: Piece, at_start: SectionForces) -> Stretch:
    """With the laws of N, V and M alone."""
    integrator = _Integrator(piece.model, piece, loads_on(piece.model, piece), piece.a, at_start._asdict())
    _equilibrium(integrator)
    return integrator.stretch


class _Integrator:
    """Fills in the laws of one stretch, each from its slope and from its value at the origin."""

    def __init__(
        self, model: Model, piece: Piece, loads: Profiles, origin: Number, initial: Mapping[str, Number]
    ) -> None:
        assert piece.segment.is_straight
        self.model, self.origin, self.initial = model, origin, initial
        self.stretch = Stretch(piece.segment, piece.a, piece.b, loads, laws={}, slopes={})

    def integrate(self, name: str, slope: Profile) -> Profile:
        if slope.curve and self.model.numeric and self.stretch.segment.tapered:
            antiderivative(self.model.ring, slope.curve, search=False)  # Quadrature will serve sooner than a search.
        law = slope.primitive(self.origin, self.initial.get(name, self.model.zero))
        self.stretch.slopes[name] = slope
        self.stretch.laws[name] = law
        return law

    def strain(self, strain: Strain) -> Profile:
        """M/EI, N/EA or V/GAs. It is zero if the segment has no such stiffness."""
        stiffness = self.stretch.segment.stiffness.get(strain.stiffness)
        if stiffness is None:
            return Profile(self.model)
        if varies(stiffness):
            return self.stretch.laws[strain.force] * self.stretch.flexibility(strain)
        return self.stretch.laws[strain.force] * (1 / stiffness)


def _equilibrium(beam: _Integrator) -> None:
    loads = beam.stretch.loads
    beam.integrate("N", slope=-loads["along"])
    V = beam.integrate("V", slope=loads["across"])
    beam.integrate("M", slope=V - loads["couple"])


def _deformation(beam: _Integrator) -> None:
    loads = beam.stretch.loads
    beam.integrate("u", slope=beam.strain(AXIAL) + loads["strain"])
    rz = beam.integrate("rz", slope=beam.strain(BENDING) + loads["curvature"])
    beam.integrate("v", slope=rz - beam.strain(SHEAR))


def no_loads(model: Model) -> Profiles:
    return dict.fromkeys(ACTIONS, Profile(model))


def loads_on(model: Model, piece: Piece) -> Profiles:
    loads = no_loads(model)
    for action, law in piece.laws.items():
        loads[action] = Profile(model, law.coefficients, law.curve)
    return loads
