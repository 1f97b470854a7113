"""The laws of a curved or tapered piece: formulas where there are any, and else `Traced` ones."""

from collections.abc import Mapping

from compose.algebra.calculus import NoIntegral, S
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.engine.pieces.piece import Piece
from compose.errors import NoClosedForm
from compose.model.forces import SECTION_FORCES, SectionForces
from compose.model.movements import TIP_COMPONENTS, TipMovement
from compose.model.segments import Segment
from compose.model.tapers import is_thin_at
from compose.studies.beam_laws import balanced, integrated, loads_on
from compose.studies.profile import Profile
from compose.studies.rod_laws import FormulaCourse, forces_along, movements_along, spread_loads
from compose.studies.stretch import STRAINS, Profiles, Stretch
from compose.studies.terms import tidied, without_small_terms
from compose.studies.tracing import EndForces, Tracing

IN_PLANE = ("ux", "uy")


def shaped_forces(piece: Piece, ends: EndForces) -> Stretch:
    """N, V and M alone."""
    try:
        return _with_laws(piece, _forces(piece, ends.at_a))
    except NoClosedForm:
        if not piece.model.numeric:
            raise
        at_rest = dict.fromkeys(TIP_COMPONENTS, Profile(piece.model))
        return _with_laws(piece, Tracing(piece, ends, at_rest).laws(SECTION_FORCES))


def shaped_laws(piece: Piece, ends: EndForces, before: Profiles, for_drawing: bool = False) -> Stretch:
    """The laws of u, v and rz `before` the piece give the movement of its start.

    An exact model that lacks a closed form raises NoClosedForm, so that its values are tried, unless it is to be drawn.
    """
    laws: Profiles = {}
    try:
        laws |= _forces(piece, ends.at_a)
        at_start = TipMovement(*(before[name].at(piece.a) for name in TIP_COMPONENTS))
        laws |= _movements(piece, laws, at_start)
    except NoClosedForm:
        if not (for_drawing or piece.model.numeric):
            raise
        laws |= Tracing(piece, ends, before).laws(
            [name for name in SECTION_FORCES + TIP_COMPONENTS if name not in laws]
        )
    return _with_laws(piece, laws)


def with_plane_laws_if_curved(along: dict[Segment, list[Stretch]]) -> dict[Segment, list[Stretch]]:
    """Axes that turn are hard to read displacements in, so a structure with a curve has them in x and y too."""
    if all(segment.is_straight for segment in along):
        return along
    return {segment: [with_plane_laws(part) for part in parts] for segment, parts in along.items()}


def with_plane_laws(stretch: Stretch) -> Stretch:
    """With ux and uy among its laws and their slopes."""
    u, v, turning = stretch.laws["u"], stretch.laws["v"], stretch.turning()
    laws = in_plane(stretch, u, v)
    slopes = in_plane(stretch, stretch.slopes["u"] - turning * v, stretch.slopes["v"] + turning * u)
    return stretch._replace(
        laws=stretch.laws | dict(zip(IN_PLANE, laws)), slopes=stretch.slopes | dict(zip(IN_PLANE, slopes))
    )


def in_plane(stretch: Stretch, along: Profile, across: Profile) -> list[Profile]:
    """The components in x and y of a vector that is given in the local axes."""
    model = stretch.model
    cos, sin = (Profile.of(model, rational(x)) for x in stretch.segment.shape.axes_at(model.ring.symbol(S)))
    x, y = along * cos - across * sin, along * sin + across * cos
    return without_small_terms([x, y], [1, 1], stretch.a, stretch.b)


def _forces(piece: Piece, at_start: SectionForces) -> Profiles:
    if piece.segment.is_straight:
        return balanced(piece, at_start).laws
    course = FormulaCourse(piece)
    forces = forces_along(course, course.loads, at_start)
    return _as_profiles(piece, forces._asdict(), scales=[piece.segment.length, piece.segment.length, 1])


def _movements(piece: Piece, forces: Profiles, at_start: TipMovement) -> Profiles:
    model, segment = piece.model, piece.segment
    if model.numeric and any(is_thin_at(model, segment, s) for s in (piece.a, piece.b)):
        _refuse_rounded_poles(_with_laws(piece, forces))
    if segment.is_straight:
        initial = {name: law.at(piece.a) for name, law in forces.items()} | at_start._asdict()
        laws = integrated(model, piece, loads_on(model, piece), piece.a, initial).laws
        moved = TipMovement(*(laws[name].expression for name in TIP_COMPONENTS))
    else:
        acting = SectionForces(*(forces[name].expression for name in SECTION_FORCES))
        course = FormulaCourse(piece)
        moved = movements_along(course, course.loads, acting, at_start)
    return _as_profiles(piece, moved._asdict(), scales=[1, 1, segment.length])


def _refuse_rounded_poles(stretch: Stretch) -> None:
    """A rounded force does not quite vanish with the stiffness, and their ratio may then have a false pole."""
    for strain in STRAINS:
        ratio = stretch.laws[strain.force] * stretch.flexibility(strain)
        if ratio.curve:
            raise NoIntegral(ratio.curve)


def _as_profiles(piece: Piece, laws: Mapping[str, Number], scales: list[Number]) -> Profiles:
    profiles = [Profile.of(piece.model, rational(law)) for law in laws.values()]
    return dict(zip(laws, without_small_terms(profiles, scales, piece.a, piece.b)))


def _loads(piece: Piece) -> Profiles:
    if piece.segment.is_straight:
        return loads_on(piece.model, piece)
    course = FormulaCourse(piece)
    spread = spread_loads(course, course.loads)
    return {action: Profile.of(piece.model, rational(law)) for action, law in spread.items()}


def _with_laws(piece: Piece, laws: Profiles) -> Stretch:
    """The slopes follow from the laws, by the equations of a rod whose axes turn as s grows."""
    loads = _loads(piece)
    stretch = Stretch(piece.segment, piece.a, piece.b, loads, laws, slopes={})
    slopes, rate, turning = stretch.slopes, stretch.length_rate(), stretch.turning()
    slopes["N"] = -loads["along"] - turning * laws["V"]
    slopes["V"] = loads["across"] + turning * laws["N"]
    slopes["M"] = laws["V"] * rate - loads["couple"]
    if "rz" in laws:
        bending, axial, shear = (laws[strain.force] * stretch.flexibility(strain) for strain in STRAINS)
        slopes["u"] = axial + loads["strain"] * rate + turning * laws["v"]
        slopes["rz"] = bending + loads["curvature"] * rate
        slopes["v"] = laws["rz"] * rate - shear - turning * laws["u"]
    for name, law in laws.items():
        # The equation of a constant law would leave the rounding.
        slopes[name] = Profile(piece.model) if law.is_constant else tidied(slopes[name])
    return stretch
