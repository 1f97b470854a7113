"""N, V, M, u, v and rz along each segment, carried from its start by the beam equations."""

from typing import NamedTuple

from compose.algebra.calculus import NoIntegral
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.quadrature import sampler
from compose.engine.arithmetic.effort import charge_for_forces, charge_for_printing
from compose.engine.pieces.members import Member
from compose.engine.pieces.piece import Piece
from compose.engine.solution import Solution
from compose.model.forces import SECTION_FORCES
from compose.model.movements import Movement, TipMovement
from compose.model.places import same
from compose.model.segments import Segment, Spot
from compose.model.structure import Model
from compose.studies.profile import Profile

LAWS = ("N", "V", "M", "u", "v", "rz")
ACTIONS = ("along", "across", "couple", "strain", "curvature")
Profiles = dict[str, Profile]


class Stretch(NamedTuple):
    """A piece on which every law has one formula."""

    segment: Segment
    a: Number
    b: Number
    loads: Profiles
    laws: Profiles
    slopes: Profiles


def compliance(model: Model, segment: Segment, key: str) -> Number:
    return 1 / segment.stiffness[key] if key in segment.stiffness else model.zero


def loads_on(model: Model, piece: Piece) -> Profiles:
    found = {action: Profile(model, law.coefficients, law.curve) for action, law in piece.laws.items()}
    return {action: found.get(action, Profile(model)) for action in ACTIONS}


def integrated(model: Model, piece: Piece, loads: Profiles, origin: Number, initial: dict[str, Number]) -> Stretch:
    """The beam equations integrated from the values at `origin`; those not given are zero."""
    laws: Profiles = {}
    slopes: Profiles = {}

    def carry(name: str, slope: Profile) -> None:
        slopes[name], laws[name] = slope, slope.primitive(origin, initial.get(name, model.zero))

    axial, bending, shear = (compliance(model, piece.segment, key) for key in ("EA", "EI", "GAs"))
    carry("N", loads["along"] * -1)
    carry("V", loads["across"])
    carry("M", laws["V"] - loads["couple"])
    carry("u", laws["N"] * axial + loads["strain"])
    carry("rz", laws["M"] * bending + loads["curvature"])
    carry("v", laws["rz"] - laws["V"] * shear)
    return Stretch(piece.segment, piece.a, piece.b, loads, laws, slopes)


def stretches(solution: Solution, member: Member, for_drawing: bool = False) -> list[Stretch]:
    """`for_drawing` accepts a fitted polynomial for a numeric law that has no closed integral."""
    model, segment = solution.model, member.segment
    start = solution.start_forces(segment)
    x, y, rz = solution.displacements.of_end(segment, segment.start)
    moved = dict(zip(LAWS[3:], (*segment.end_at(segment.start).axes.to_local(x, y), rz)))
    found = []
    for i, piece in enumerate(member.pieces):
        initial, loads = dict(zip(SECTION_FORCES, member.forces(start, i, after=True))) | moved, loads_on(model, piece)
        try:
            found.append(integrated(model, piece, loads, piece.a, initial))
        except NoIntegral:
            if not (for_drawing and model.numeric):
                raise
            fitted = {action: _fitted(load, piece) for action, load in loads.items()}
            found.append(integrated(model, piece, fitted, piece.a, initial))
        moved = {name: found[-1].laws[name].at(piece.b) for name in moved}
    return found


def _fitted(load: Profile, piece: Piece) -> Profile:
    if not load.curve:
        return load
    import numpy as np

    fit = np.polynomial.Chebyshev.interpolate(np.vectorize(sampler(load.curve, {})), 12, [piece.a, piece.b])
    powers = fit.convert(kind=np.polynomial.Polynomial).coef.tolist()
    return Profile(load.model, load.coefficients) + Profile(load.model, tuple(powers))


def all_stretches(solution: Solution, for_drawing: bool = False) -> dict[Segment, list[Stretch]]:
    if not for_drawing:
        charge_for_forces(solution, passes=32)
        charge_for_printing(solution)
    return {s: stretches(solution, solution.members[s], for_drawing) for s in solution.model.segments.values()}


def movement_at(order: Order, along: list[Stretch], s: Number) -> Movement:
    """(ux, uy, rz) at one of a segment's stations."""
    stretch = next(part for part in along if same(order, part.a, s) or same(order, part.b, s))
    u, v, rz = (stretch.laws[name].at(s) for name in LAWS[3:])
    return TipMovement(u, v, rz).in_plane(Spot(stretch.segment, s).axes)
