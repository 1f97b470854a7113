"""N, V, M, u, v and rz along each segment, carried from its start by the beam equations.

These equations hold only for a straight piece of constant section. The studies take that assumption from this file
alone, so a curved or tapered piece needs its own `_equilibrium`, `_deformation` and `elastic_work`, and its influence
lines are no polynomials of `UNLOADED_DEGREE`.
"""

from collections.abc import Mapping
from typing import NamedTuple

from compose.algebra.calculus import NoIntegral
from compose.algebra.number import Number, as_float
from compose.algebra.order import Order
from compose.algebra.quadrature import sampler
from compose.engine.arithmetic.effort import charge_for_forces, charge_for_printing
from compose.engine.pieces.members import Member
from compose.engine.pieces.piece import Piece
from compose.engine.solution import Solution
from compose.model.forces import SECTION_FORCES
from compose.model.movements import TIP_COMPONENTS, Movement, TipMovement
from compose.model.places import same
from compose.model.segments import Segment, Spot
from compose.model.shapes import Straight
from compose.model.structure import Model
from compose.studies.profile import Profile

LAWS = (*SECTION_FORCES, *TIP_COMPONENTS)
ACTIONS = ("along", "across", "couple", "strain", "curvature")
UNLOADED_DEGREE = 3  # with no load on it, a piece deflects as a cubic
_FIT_DEGREE = 12  # close enough for the eye, and low enough that its powers of s keep their digits
_PASSES_OVER_FORCES = 32  # the effort of the laws and of what is read from them, as so many passes over the forces

Profiles = dict[str, Profile]


class Strain(NamedTuple):
    """One way in which a piece deforms elastically: by that force over that stiffness."""

    kind: str
    force: str
    stiffness: str


BENDING = Strain("bending", "M", "EI")
AXIAL = Strain("axial", "N", "EA")
SHEAR = Strain("shear", "V", "GAs")
STRAINS = (BENDING, AXIAL, SHEAR)
IMPOSED_STRAINS = {"strain": "N", "curvature": "M"}  # each with the force that does work in it


class Stretch(NamedTuple):
    """A piece on which every law has one formula."""

    segment: Segment
    a: Number
    b: Number
    loads: Profiles  # under the names in ACTIONS
    laws: Profiles  # and those in LAWS
    slopes: Profiles  # of the laws

    def integral_of(self, first: Profile, second: Profile) -> Number:
        """∫ first·second ds."""
        return (first * second).integral(self.a, self.b)

    def elastic_work(self, strain: Strain, force: Profile) -> Number:
        """What `force` does in one strain of this stretch, as in ∫ force·M/EI ds. That stiffness must be finite."""
        return self.integral_of(self.laws[strain.force], force) / self.segment.stiffness[strain.stiffness]


def integrated(model: Model, piece: Piece, loads: Profiles, origin: Number, initial: Mapping[str, Number]) -> Stretch:
    """The beam equations integrated from the values at `origin`; those not given are zero."""
    integrator = _Integrator(model, piece, loads, origin, initial)
    _equilibrium(integrator)
    _deformation(integrator)
    return integrator.stretch


class _Integrator:
    """Fills in the laws of one stretch, each from its slope and from its value at the origin."""

    def __init__(
        self, model: Model, piece: Piece, loads: Profiles, origin: Number, initial: Mapping[str, Number]
    ) -> None:
        assert isinstance(piece.segment.shape, Straight)
        self.model, self.origin, self.initial = model, origin, initial
        self.stretch = Stretch(piece.segment, piece.a, piece.b, loads, laws={}, slopes={})

    def integrate(self, name: str, slope: Profile) -> Profile:
        law = slope.primitive(self.origin, self.initial.get(name, self.model.zero))
        self.stretch.slopes[name] = slope
        self.stretch.laws[name] = law
        return law

    def strain(self, strain: Strain) -> Profile:
        """M/EI, N/EA or V/GAs. It is zero if the segment has no such stiffness."""
        stiffness = self.stretch.segment.stiffness.get(strain.stiffness)
        if stiffness is None:
            return Profile(self.model)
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


def force_stretches(solution: Solution, member: Member) -> list[Stretch]:
    """With the laws of N, V and M alone, which need no displacement to start from."""
    model, start = solution.model, solution.start_forces(member.segment)
    found = []
    for station, piece in enumerate(member.pieces):
        forces = member.forces(start, station, after=True)
        integrator = _Integrator(model, piece, loads_on(model, piece), piece.a, forces._asdict())
        _equilibrium(integrator)
        found.append(integrator.stretch)
    return found


def stretches(solution: Solution, member: Member, for_drawing: bool = False) -> list[Stretch]:
    """`for_drawing` accepts a fitted polynomial for a numeric law that has no closed integral."""
    model, segment = solution.model, member.segment
    start = solution.start_forces(segment)
    movement = _movement_of_start(solution, segment)
    found = []
    for station, piece in enumerate(member.pieces):
        initial = member.forces(start, station, after=True)._asdict() | movement._asdict()
        loads = loads_on(model, piece)
        try:
            stretch = integrated(model, piece, loads, piece.a, initial)
        except NoIntegral:
            if not (for_drawing and model.numeric):
                raise
            fitted = {action: _fitted(load, piece) for action, load in loads.items()}
            stretch = integrated(model, piece, fitted, piece.a, initial)
        found.append(stretch)
        movement = _local_movement(stretch, piece.b)
    return found


def all_stretches(solution: Solution, for_drawing: bool = False) -> dict[Segment, list[Stretch]]:
    if not for_drawing:
        charge_for_forces(solution, passes=_PASSES_OVER_FORCES)
        charge_for_printing(solution)
    segments = solution.model.segments.values()
    return {segment: stretches(solution, solution.members[segment], for_drawing) for segment in segments}


def movement_at(order: Order, along: list[Stretch], s: Number) -> Movement:
    """At one of a segment's stations."""
    stretch = next(part for part in along if same(order, part.a, s) or same(order, part.b, s))
    return _local_movement(stretch, s).in_plane(Spot(stretch.segment, s).axes)


def _local_movement(stretch: Stretch, s: Number) -> TipMovement:
    laws = stretch.laws
    return TipMovement(laws["u"].at(s), laws["v"].at(s), laws["rz"].at(s))


def _movement_of_start(solution: Solution, segment: Segment) -> TipMovement:
    """In the segment's own axes."""
    movement = solution.displacements.of_end(segment, segment.start)
    u, v = segment.end_at(segment.start).axes.to_local(movement.x, movement.y)
    return TipMovement(u, v, movement.turn)


def _fitted(load: Profile, piece: Piece) -> Profile:
    """With a polynomial in place of its curve."""
    if not load.curve:
        return load
    import numpy as np

    curve = np.vectorize(sampler(load.curve, {}))
    fit = np.polynomial.Chebyshev.interpolate(curve, _FIT_DEGREE, [as_float(piece.a), as_float(piece.b)])
    in_powers = fit.convert(kind=np.polynomial.Polynomial)
    return Profile(load.model, load.coefficients) + Profile(load.model, tuple(map(float, in_powers.coef)))
