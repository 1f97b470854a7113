"""An influence line on a curved or tapered stretch.

By reciprocity it is a deformed shape of the stretch with no load along it. The ordinates of a unit force in x, one in y
and a unit couple, at two points, say how those points move. The forces that bend the rod that way give all the rest.
"""

from collections.abc import Callable
from typing import NamedTuple

from compose.algebra.calculus import S
from compose.algebra.exact import rational
from compose.algebra.linear import CONSTANT, Echelon
from compose.algebra.number import Number, as_float
from compose.engine.pieces.members import piece_of, unyielding_forces
from compose.engine.pieces.piece import Piece
from compose.model.forces import SECTION_FORCES, Force, SectionForces
from compose.model.movements import TIP_COMPONENTS, Movement, TipMovement
from compose.model.segments import Segment, Spot
from compose.model.structure import Model
from compose.model.tapers import is_thin_at
from compose.studies.profile import Profile
from compose.studies.shaped_laws import shaped_laws, with_plane_laws
from compose.studies.terms import without_small_terms
from compose.studies.tracing import EndForces


class Line(NamedTuple):
    """The ordinate on one stretch, and its derivative."""

    law: Profile
    slope: Profile


def reciprocal_line(
    model: Model, segment: Segment, a: Number, b: Number, ordinate: Callable[[Spot, Force], Number], couple: bool
) -> Line:
    """For a downward unit force, or else for a unit `couple`."""
    shape, piece = segment.shape, piece_of(model, segment, a, b)
    first, second = _two_points(piece)
    moved = [Movement(*(ordinate(Spot(segment, s), model.unit_forces[key]) for key in "xym")) for s in (first, second)]
    bent = moved[1].plus(moved[0].carried(shape.chord(first, second)).times(-1))
    forces = _forces_that_bend(piece_of(model, segment, first, second), bent)
    ends = EndForces(shape.carry_forces(forces, second, a), shape.carry_forces(forces, second, b))
    clamped = with_plane_laws(shaped_laws(piece, ends, dict.fromkeys(TIP_COMPONENTS, Profile(model))))

    # A rigid motion takes the clamped piece to where its first point belongs.
    turn = moved[0].turn - clamped.laws["rz"].at(first)
    if couple:
        line = Line(clamped.laws["rz"] + Profile(model, (turn,)), clamped.slopes["rz"])
    else:
        rigid = Profile.of(model, rational(shape.chord(first, model.ring.symbol(S)).x)) * turn
        rigid += Profile(model, (moved[0].y - clamped.laws["uy"].at(first),))
        line = Line(-(clamped.laws["uy"] + rigid), -(clamped.slopes["uy"] + rigid.slope()))
    return Line(*without_small_terms(line, [1, b - a], a, b))


def _two_points(piece: Piece) -> tuple[Number, Number]:
    """Its ends, which bring no new sines or logarithms. But a thin end can carry no couple."""
    a, b = piece.a, piece.b
    if any(is_thin_at(piece.model, piece.segment, s) for s in (a, b)):
        return a + (b - a) / 4, b - (b - a) / 4
    return a, b


def _forces_that_bend(piece: Piece, bent: Movement) -> SectionForces:
    """Those at b, which move that end so while a is clamped. One that deforms nothing is left at zero."""
    model, segment = piece.model, piece.segment
    if not any(bent):
        return model.no_forces
    axes = segment.shape.axes_at(piece.b)
    names = [name for name in SECTION_FORCES if name not in unyielding_forces(segment)]
    units = [model.no_forces._replace(**{name: model.one}).on_tip(1) for name in names]
    cantilevers = [piece.bend(1, unit) for unit in units]
    movements = [cantilever.movement.in_plane(cantilever.axes) for cantilever in cantilevers]

    def along_axes(movement: Movement) -> TipMovement:
        return TipMovement(*axes.to_local(movement.x, movement.y), movement.turn)

    echelon = Echelon((lambda key: 1.0) if model.numeric else None)
    for own, unit in enumerate(units):
        works = {key: unit.work_in(along_axes(movement)) for key, movement in enumerate(movements)}
        works[CONSTANT] = -unit.work_in(along_axes(bent))
        scale = as_float(works[own]) if model.numeric else 1
        if scale:
            echelon.add({key: work / scale for key, work in works.items() if work})
    sizes = echelon.solution({CONSTANT: model.one}, model.zero)
    return model.no_forces._replace(**{name: sizes.get(key, model.zero) for key, name in enumerate(names)})
