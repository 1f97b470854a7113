"""A piece of a segment with its loads and its laws, and the work that they do."""

from typing import NamedTuple

from compose.algebra.calculus import S
from compose.algebra.exact import rational
from compose.algebra.integration.primitives import antiderivative
from compose.algebra.number import Number
from compose.model.forces import SECTION_FORCES
from compose.model.movements import TIP_COMPONENTS
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.model.tapers import follows_secant_law
from compose.studies.profile import Profile
from compose.studies.traced import Traced

LAWS = (*SECTION_FORCES, *TIP_COMPONENTS)
ACTIONS = ("along", "across", "couple", "strain", "curvature")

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
        return next(iter(self.loads.values())).model

    def integral_of(self, first: Profile, second: Profile) -> Number:
        """∫ first·second ds."""
        if not (self.segment.is_prismatic or self.model.numeric):
            product = first * second
            antiderivative(self.model.ring, product.curve, search=False)  # A search takes long, and seldom helps here.
            return product.integral(self.a, self.b)
        if not self.segment.is_prismatic and first and (first.curve or second.curve):
            first = Traced.like(first)
        return (first * second).integral(self.a, self.b)

    def length_rate(self) -> Profile:
        """dl/ds, which is 1 except on a parabola."""
        return Profile.of(self.model, rational(self.segment.shape.stretch_at(self.model.ring.symbol(S))))

    def turning(self) -> Profile:
        """How fast the tangent turns as s grows, counter-clockwise."""
        curvature = self.segment.shape.curvature_at(self.model.ring.symbol(S))
        return Profile.of(self.model, rational(curvature)) * self.length_rate()

    def flexibility(self, strain: Strain) -> Profile:
        """dl/ds over one stiffness. It is zero if the segment has no such stiffness."""
        stiffness = self.segment.stiffness.get(strain.stiffness)
        if stiffness is None:
            return Profile(self.model)
        inverse = Profile.of(self.model, 1 / rational(stiffness))
        return inverse if follows_secant_law(self.segment) else inverse * self.length_rate()

    def on_each_unit_of_s(self, action: str) -> Profile:
        """An imposed strain or curvature is given for each unit of length."""
        load = self.loads[action]
        return load * self.length_rate() if action in IMPOSED_STRAINS and not self.segment.is_straight else load

    def imposed_work(self, kind: str, force: Profile) -> Number:
        """What `force` does in an imposed strain or curvature."""
        return self.integral_of(self.on_each_unit_of_s(kind), force)

    def elastic_work(self, strain: Strain, force: Profile) -> Number:
        """What `force` does in one strain of this stretch, as in ∫ force·M/EI ds. That stiffness must be finite."""
        if not self.segment.is_prismatic:
            return self.integral_of(self.laws[strain.force] * self.flexibility(strain), force)
        return self.integral_of(self.laws[strain.force], force) / self.segment.stiffness[strain.stiffness]
