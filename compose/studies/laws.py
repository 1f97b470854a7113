"""N, V, M, u, v and rz along each segment, carried from its start by the beam equations.

On a curve u and v lie along the local tangent and normal. Where the laws of a curved or tapered segment have no closed
form, they are `Traced`: known by their values.
"""

from collections.abc import Mapping
from typing import NamedTuple

from compose.algebra.calculus import NoIntegral, S, varies
from compose.algebra.exact import ZERO, rational
from compose.algebra.integration.primitives import antiderivative
from compose.algebra.number import Number, as_float
from compose.algebra.order import Order
from compose.algebra.quadrature import sampler
from compose.engine.arithmetic.effort import charge_for_forces, charge_for_printing
from compose.engine.pieces.members import Member
from compose.engine.pieces.piece import Piece
from compose.engine.solution import Solution
from compose.errors import NoClosedForm
from compose.model.forces import SECTION_FORCES, SectionForces
from compose.model.movements import TIP_COMPONENTS, Movement, TipMovement
from compose.model.places import same
from compose.model.segments import Segment, Spot
from compose.model.structure import Model
from compose.model.tapers import follows_secant_law, is_thin_at
from compose.studies.profile import Profile
from compose.studies.rod_laws import FormulaCourse, forces_along, movements_along, spread_loads
from compose.studies.traced import Traced
from compose.studies.tracing import Tracing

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
    loads: Profiles  # under the names in ACTIONS; the forces and the couple are for each unit of s
    laws: Profiles  # and those in LAWS
    slopes: Profiles  # of the laws

    @property
    def model(self) -> Model:
        return self.loads["along"].model

    def integral_of(self, first: Profile, second: Profile) -> Number:
        """∫ first·second ds."""
        if self.model.numeric and not self.segment.is_prismatic and (first.curve or second.curve):
            first = Traced.like(first)
        return (first * second).integral(self.a, self.b)

    def length_rate(self) -> Profile:
        """dl/ds, which is 1 except on a parabola."""
        return Profile.of(self.model, rational(self.segment.shape.stretch_at(self.model.ring.symbol(S))))

    def flexibility(self, strain: Strain) -> Profile:
        """dl/ds over one stiffness. It is zero if the segment has no such stiffness."""
        stiffness = self.segment.stiffness.get(strain.stiffness)
        if stiffness is None:
            return Profile(self.model)
        inverse = Profile.of(self.model, 1 / rational(stiffness))
        return inverse if follows_secant_law(self.segment) else inverse * self.length_rate()

    def imposed_work(self, kind: str, force: Profile) -> Number:
        """What `force` does in an imposed strain or curvature."""
        imposed = self.loads[kind]
        return self.integral_of(imposed if self.segment.is_straight else imposed * self.length_rate(), force)

    def elastic_work(self, strain: Strain, force: Profile) -> Number:
        """What `force` does in one strain of this stretch, as in ∫ force·M/EI ds. That stiffness must be finite."""
        if not self.segment.is_prismatic:
            return self.integral_of(self.laws[strain.force] * self.flexibility(strain), force)
        return self.integral_of(self.laws[strain.force], force) / self.segment.stiffness[strain.stiffness]


def integrated(model: Model, piece: Piece, loads: Profiles, origin: Number, initial: Mapping[str, Number]) -> Stretch:
    """The equations of a straight beam, integrated from the values at `origin`; those not given are zero."""
    integrator = _Integrator(model, piece, loads, origin, initial)
    _equilibrium(integrator)
    _deformation(integrator)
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
    if not piece.segment.is_straight:
        spread = spread_loads(FormulaCourse(piece), piece.loads)
        return {action: Profile.of(model, rational(law)) for action, law in spread.items()}
    loads = no_loads(model)
    for action, law in piece.laws.items():
        loads[action] = Profile(model, law.coefficients, law.curve)
    return loads


def force_stretches(solution: Solution, member: Member) -> list[Stretch]:
    """With the laws of N, V and M alone, which need no displacement to start from."""
    model, start = solution.model, solution.start_forces(member.segment)
    try:
        return [_with_forces(piece, member.forces(start, i, after=True)) for i, piece in enumerate(member.pieces)]
    except NoClosedForm:
        if member.segment.is_prismatic or not model.numeric:
            raise
        return _traced(member, start, TipMovement(model.zero, model.zero, model.zero), SECTION_FORCES)


def _with_forces(piece: Piece, at_start: SectionForces) -> Stretch:
    model = piece.model
    if piece.segment.is_straight:
        integrator = _Integrator(model, piece, loads_on(model, piece), piece.a, at_start._asdict())
        _equilibrium(integrator)
        return integrator.stretch
    forces = forces_along(FormulaCourse(piece), piece.loads, at_start)
    return _with_laws(piece, _as_profiles(model, forces._asdict()))


def _as_profiles(model: Model, laws: Mapping[str, Number]) -> Profiles:
    return {name: Profile.of(model, rational(law)) for name, law in laws.items()}


def _with_laws(piece: Piece, laws: Profiles) -> Stretch:
    """The slopes follow from the laws, by the equations of a rod whose axes turn as s grows."""
    model, loads = piece.model, loads_on(piece.model, piece)
    stretch = Stretch(piece.segment, piece.a, piece.b, loads, laws, slopes={})
    slopes, rate = stretch.slopes, stretch.length_rate()
    turning = Profile.of(model, rational(piece.segment.shape.curvature_at(model.ring.symbol(S)))) * rate
    slopes["N"] = -loads["along"] - turning * laws["V"]
    slopes["V"] = loads["across"] + turning * laws["N"]
    slopes["M"] = laws["V"] * rate - loads["couple"]
    if "rz" in laws:
        bending, axial, shear = (laws[strain.force] * stretch.flexibility(strain) for strain in STRAINS)
        slopes["u"] = axial + loads["strain"] * rate + turning * laws["v"]
        slopes["rz"] = bending + loads["curvature"] * rate
        slopes["v"] = laws["rz"] * rate - shear - turning * laws["u"]
    return stretch


def _shaped_stretches(member: Member, start: SectionForces, movement: TipMovement) -> list[Stretch]:
    """In closed form."""
    model, segment = member.model, member.segment
    found = []
    for station, piece in enumerate(member.pieces):
        at_start = member.forces(start, station, after=True)
        if segment.is_straight:
            stretch = integrated(model, piece, loads_on(model, piece), piece.a, at_start._asdict() | movement._asdict())
        else:
            course = FormulaCourse(piece)
            forces = forces_along(course, piece.loads, at_start)
            moved = movements_along(course, piece.loads, forces, movement)
            stretch = _with_laws(piece, _as_profiles(model, forces._asdict() | moved._asdict()))
        if model.numeric and any(is_thin_at(model, segment, s) for s in (piece.a, piece.b)):
            _refuse_rounded_poles(stretch)
        found.append(stretch)
        movement = _local_movement(stretch, piece.b)
    return found


def _refuse_rounded_poles(stretch: Stretch) -> None:
    """A rounded force does not quite vanish with the stiffness, and their ratio may then have a false pole."""
    for name in TIP_COMPONENTS:
        if stretch.slopes[name].curve:
            raise NoIntegral(stretch.slopes[name].curve)


def _traced(member: Member, start: SectionForces, movement: TipMovement, names: tuple[str, ...]) -> list[Stretch]:
    """By quadrature. The forces keep their formulas, if they have any."""
    lacking = next((1 / law for law in member.segment.stiffness.values() if varies(law)), ZERO)
    tracing = Tracing(member, start, movement, lacking)
    found = []
    for station, piece in enumerate(member.pieces):
        try:
            laws = _with_forces(piece, member.forces(start, station, after=True)).laws
        except NoClosedForm:
            laws = {}
        found.append(_with_laws(piece, {name: laws.get(name, tracing.law(station, name)) for name in names}))
    return found


def stretches(solution: Solution, member: Member, for_drawing: bool = False) -> list[Stretch]:
    """`for_drawing` accepts an approximation for a law that has no closed integral."""
    model, segment = solution.model, member.segment
    start = solution.start_forces(segment)
    movement = _movement_of_start(solution, segment)
    if not segment.is_prismatic:
        try:
            return _shaped_stretches(member, start, movement)
        except NoClosedForm:
            if not (for_drawing or model.numeric):
                raise
            return _traced(member, start, movement, LAWS)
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
