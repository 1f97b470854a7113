"""The work that the forces of a unit system do in the deformation of another system, share by share."""

from collections.abc import Iterator
from typing import NamedTuple

from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.hand.curve_laws import PieceLaw
from compose.hand.systems import Forces, joint_springs
from compose.hand.tracks import Track
from compose.model.joints import Spring
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.studies.laws import IMPOSED_STRAINS, STRAINS
from compose.studies.profile import Profile
from compose.trace.steps import ForceName, reaction_name


class PieceShare(NamedTuple):
    """∫ unit · real / stiffness ds over one piece. An imposed strain has no stiffness."""

    segment: Segment
    kind: str  # bending, axial, shear, strain or curvature
    force: str  # N, V or M
    unit: PieceLaw
    real: PieceLaw
    stiffness: Number | None
    track: Track | None  # if the piece is curved or tapered

    @property
    def key(self) -> str | None:
        """Of its stiffness: EI, EA or GAs."""
        return next((strain.stiffness for strain in STRAINS if strain.kind == self.kind), None)

    @property
    def value(self) -> Number:
        if self.track:
            return self.track.integral((self.unit, self.real), self.key)
        assert isinstance(self.unit, Profile) and isinstance(self.real, Profile)
        integral = (self.unit * self.real).integral(self.unit.model.zero, self.segment.length)
        return integral if self.stiffness is None else integral / self.stiffness


class PointShare(NamedTuple):
    """unit · real / stiffness in a spring; −unit · real at a support that settles by `real`."""

    name: ForceName
    unit: Number
    real: Number
    stiffness: Number | None

    @property
    def kind(self) -> str:
        return "settlement" if self.stiffness is None else "spring"

    @property
    def value(self) -> Number:
        """A reaction's work is external, like the unit load's, so it changes sign on joining the internal work."""
        if self.stiffness is None:
            return -self.unit * self.real
        return self.unit * self.real / self.stiffness


Share = PieceShare | PointShare


class Work(NamedTuple):
    """A gap or a displacement, and the value of each of its shares."""

    shares: list[Share]
    values: list[Number]
    value: Number


def work_of(model: Model, unit: Forces, real: Forces) -> Work:
    shares = list(shares_of(model, unit, real))
    values = [share.value for share in shares]
    return Work(shares, values, total(values, model.zero))


def shares_of(model: Model, unit: Forces, real: Forces) -> Iterator[Share]:
    """Those in which neither factor is zero."""
    for segment, laws in unit.laws.items():
        strained, track = real.laws[segment], real.tracks.get(segment)
        for kind, force, key in STRAINS:
            if key in segment.stiffness and laws[force] and strained[force]:
                yield PieceShare(segment, kind, force, laws[force], strained[force], segment.stiffness[key], track)
        for kind, force in IMPOSED_STRAINS.items():
            if laws[force] and strained[kind]:
                yield PieceShare(segment, kind, force, laws[force], strained[kind], None, track)
    for name, stiffness in springs_of(model).items():
        if unit.held[name] and real.held[name]:
            yield PointShare(name, unit.held[name], real.held[name], stiffness)
    for restraint in model.restraints if real.settled else ():
        name = reaction_name(restraint)
        if restraint.settlement and unit.held[name]:
            yield PointShare(name, unit.held[name], restraint.settlement, None)


def springs_of(model: Model) -> dict[ForceName, Number]:
    """The stiffness of each, by the name of its force."""
    found = dict(joint_springs(model))
    for restraint in model.restraints:
        if isinstance(restraint.connection, Spring):
            found[reaction_name(restraint)] = restraint.connection.stiffness
    return found


def working_forces(model: Model, segment: Segment, *, elastic: bool) -> list[str]:
    """Those of M, N and V that find a strain to work in: one that is imposed, or an `elastic` one."""
    imposed = {IMPOSED_STRAINS[load.key] for load in model.loading.spans if load.segment is segment and load.is_imposed}
    return [force for _, force, key in STRAINS if force in imposed or elastic and key in segment.stiffness]
