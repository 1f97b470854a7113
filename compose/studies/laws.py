"""N, V, M, u, v and rz along each segment, carried from its start. On a curve u and v follow its local axes."""

from compose.algebra.calculus import NoIntegral
from compose.algebra.number import Number, as_float
from compose.algebra.order import Order
from compose.algebra.quadrature import sampler
from compose.engine.arithmetic.effort import charge_for_forces, charge_for_printing
from compose.engine.pieces.members import Member
from compose.engine.pieces.piece import Piece
from compose.engine.solution import Solution
from compose.model.movements import TIP_COMPONENTS, Movement, TipMovement
from compose.model.places import same
from compose.model.segments import Segment, Spot
from compose.studies.beam_laws import balanced, integrated, loads_on, no_loads
from compose.studies.profile import Profile
from compose.studies.shaped_laws import shaped_forces, shaped_laws
from compose.studies.stretch import IMPOSED_STRAINS, LAWS, STRAINS, Profiles, Stretch
from compose.studies.tracing import EndForces

__all__ = [
    "IMPOSED_STRAINS",
    "LAWS",
    "STRAINS",
    "Profiles",
    "Stretch",
    "all_stretches",
    "force_stretches",
    "movement_at",
    "no_loads",
    "stretches",
]

_FIT_DEGREE = 12  # close enough for the eye, and low enough that its powers of s keep their digits
_PASSES_OVER_FORCES = 32  # the effort of the laws and of what is read from them, as so many passes over the forces


def force_stretches(solution: Solution, member: Member) -> list[Stretch]:
    """With the laws of N, V and M alone, which need no displacement to start from."""
    if not member.segment.is_prismatic:
        return [shaped_forces(piece, ends) for piece, ends in _with_end_forces(solution, member)]
    start = solution.start_forces(member.segment)
    return [balanced(piece, member.forces(start, station, after=True)) for station, piece in enumerate(member.pieces)]


def _with_end_forces(solution: Solution, member: Member) -> list[tuple[Piece, EndForces]]:
    start = solution.start_forces(member.segment)
    return [
        (piece, EndForces(member.forces(start, i, after=True), member.forces(start, i + 1, after=False)))
        for i, piece in enumerate(member.pieces)
    ]


def _shaped_stretches(solution: Solution, member: Member, for_drawing: bool) -> list[Stretch]:
    movement = _movement_of_start(solution, member.segment)
    before = {name: Profile(solution.model, (movement.component(name),)) for name in TIP_COMPONENTS}
    found = []
    for piece, ends in _with_end_forces(solution, member):
        found.append(shaped_laws(piece, ends, before, for_drawing))
        before = found[-1].laws
    return found


def stretches(solution: Solution, member: Member, for_drawing: bool = False) -> list[Stretch]:
    """`for_drawing` accepts an approximation for a law that has no closed integral."""
    model, segment = solution.model, member.segment
    if not segment.is_prismatic:
        return _shaped_stretches(solution, member, for_drawing)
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
