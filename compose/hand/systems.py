"""The balanced systems of forces that virtual work compares, each found by statics on the primary structure."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from compose.algebra.linear import plus, total
from compose.algebra.number import Number
from compose.engine.pieces.members import piece_of
from compose.engine.statics.free_bodies import shares
from compose.hand.bodies import Bodies
from compose.hand.curve_laws import CurveLaw, PieceLaw, added
from compose.hand.joints import equilibrium_of
from compose.hand.tracks import Track
from compose.model.forces import SECTION_FORCES, Force
from compose.model.joints import FREE, Spring
from compose.model.loads import Loading
from compose.model.parts import law_from
from compose.model.segments import Node, Segment, Spot
from compose.model.structure import Model
from compose.studies.laws import Profiles, no_loads
from compose.studies.profile import Profile
from compose.trace.steps import ForceName, Term, reaction_name

Laws = Mapping[str, PieceLaw]  # N, V and M, and the imposed strain and curvature


class Forces(NamedTuple):
    """What virtual work needs of one system. Each law is in the variable that was chosen for its piece."""

    laws: Mapping[Segment, Laws]
    held: Mapping[ForceName, Number]  # by the supports that give or settle, and by the springs of joints
    settled: bool  # whether the settlements belong to it
    tracks: Mapping[Segment, Track]  # of the curved and the tapered pieces

    def plus(self, other: "Forces", factor: Number) -> "Forces":
        laws = {
            segment: {name: added(law, other.laws[segment][name] * factor) for name, law in own.items()}
            for segment, own in self.laws.items()
        }
        held = {name: plus(value, other.held[name] * factor) for name, value in self.held.items()}
        return Forces(laws, held, self.settled, self.tracks)


class Lever(NamedTuple):
    """What one force behind a piece adds to N, V or M at the abscissa s."""

    force: tuple[Term, ...]  # a sum, where a joint passes on only the resultant of several
    arm: PieceLaw
    track: Track | None = None  # of a curved piece

    @property
    def law(self) -> PieceLaw:
        law = self.arm * total([term.value * term.arm for term in self.force], self.arm.model.zero)
        return self.track.written_out(law) if self.track and isinstance(law, CurveLaw) else law


class System:
    """A determinate model under one loading: the real one, a unit redundant, or a unit load."""

    def __init__(self, model: Model, loading: Loading) -> None:
        self.model = model.with_loading(loading)
        self.equilibrium = equilibrium_of(Bodies(self.model, loading), {})
        self._laws: dict[tuple[Segment, Node], Laws] = {}
        self._tracks: dict[tuple[Segment, Node], Track] = {}

    @property
    def is_unloaded(self) -> bool:
        """Imposed strains and settlements put no force into a determinate structure."""
        loading = self.model.loading
        return not any(any(load.force) for load in loading.points) and all(load.is_imposed for load in loading.spans)

    def forces(self, origins: Mapping[Segment, Node]) -> Forces:
        laws = {segment: self.laws(segment, origin) for segment, origin in origins.items()}
        held = {name: self._sum(terms) for name, terms in self.held.items()}
        tracks = {one: self.track(one, origin) for one, origin in origins.items() if not one.is_prismatic}
        return Forces(laws, held, self.model.loading.settled, tracks)

    def track(self, segment: Segment, origin: Node) -> Track:
        if (segment, origin) not in self._tracks:
            self._tracks[segment, origin] = Track(self.model, segment, origin)
        return self._tracks[segment, origin]

    def at_end(self, segment: Segment, node: Node, quantity: str) -> tuple[Term, ...]:
        """N, V or M just inside that end, as a sum over what lies beyond it."""
        bar_force = self.equilibrium.bodies.bars.get(segment)
        if bar_force:
            return self._named(bar_force) if quantity == "N" else ()
        return self.equilibrium.beyond_tip(segment, node, quantity, self._outwards(segment.end_at(node), quantity))

    def behind(self, segment: Segment, node: Node, quantity: str) -> tuple[Term, ...]:
        """The same terms, and those that are zero too: a reaction must be found before it is known to vanish."""
        bodies, end = self.equilibrium.bodies, segment.end_at(node)
        is_freed = segment.joint_at(node)[SECTION_FORCES.index(quantity)] is FREE
        if segment in bodies.bars or is_freed and (segment.is_straight or quantity == "M"):
            return self.at_end(segment, node, quantity)
        actions = bodies.on_end(end) + bodies.on(bodies.beyond(segment, node))
        return shares(actions, self._outwards(end, quantity), end.point)

    def laws(self, segment: Segment, origin: Node) -> Laws:
        """With s measured from that end. N, V and M keep the signs that they have in the segment's own sense."""
        if (segment, origin) not in self._laws:
            laws = dict(self.from_own_loads(segment, origin))
            for quantity in SECTION_FORCES:
                for lever in self.levers(segment, origin, quantity):
                    laws[quantity] = added(laws[quantity], lever.law)
            self._laws[segment, origin] = laws
        return self._laws[segment, origin]

    def levers(self, segment: Segment, origin: Node, quantity: str) -> list[Lever]:
        """Of all that acts behind the origin. On a straight piece, only in M does an arm grow with s."""
        if not segment.is_straight:
            return self._curved_levers(segment, origin, quantity)
        model, bodies, end = self.model, self.equilibrium.bodies, segment.end_at(origin)
        sense = segment.sense_from(origin)
        if quantity != "M" or FREE in segment.joint_at(origin):
            found = [Lever((term,), Profile(model, (model.one,))) for term in self.at_end(segment, origin, quantity)]
            shear = self.at_end(segment, origin, "V") if quantity == "M" else ()
            if shear:
                found.append(Lever(shear, Profile(model, (model.zero, sense * model.one))))
            return found
        found = []
        for action in bodies.on_end(end) + bodies.on(bodies.beyond(segment, origin)):
            moment, shear = (self.equilibrium.terms([action], self._outwards(end, one), end) for one in ("M", "V"))
            if moment or shear:
                at_origin = moment[0].arm if moment else model.zero
                growth = sense * shear[0].arm if shear else model.zero
                force = (moment or shear)[0]._replace(arm=model.one)
                found.append(Lever((force,), Profile(model, (at_origin, growth))))
        return found

    def _curved_levers(self, segment: Segment, origin: Node, quantity: str) -> list[Lever]:
        """Each force has an arm of its own in M. In N and V, and beyond a hinge, only their sums in x and y count."""
        bodies, end, track = self.equilibrium.bodies, segment.end_at(origin), self.track(segment, origin)
        units, levers = self.model.unit_forces, []
        if quantity == "M" and segment.joint_at(origin).turn is not FREE:
            for action in bodies.on_end(end) + bodies.on(bodies.beyond(segment, origin)):
                value = self.equilibrium.values[action.name] if action.name else action.value
                carried = action.direction._replace(couple=action.direction.moment_about(end.point, action.point))
                if value:
                    levers.append(((Term(action.name, value, self.model.one, action.spread),), carried))
            return [Lever(force, track.arm_of(unit, quantity), track) for force, unit in levers]
        sums = {axis: self.equilibrium.beyond_tip(segment, origin, "M", units[axis]) for axis in "mxy"}
        found = [Lever(force, track.arm_of(units[axis], quantity), track) for axis, force in sums.items() if force]
        return [lever for lever in found if lever.arm]

    def from_own_loads(self, segment: Segment, origin: Node) -> Laws:
        """The part of each law that is due to the loads between the origin and s."""
        if not segment.is_straight:
            return self.track(segment, origin).own_laws
        sense, loads, zero = segment.sense_from(origin), self._loads(segment, origin), self.model.zero

        def integrated(slope: Profile) -> Profile:
            return (slope * sense).primitive(zero, zero)

        V = integrated(loads["across"])
        laws = {"N": integrated(-loads["along"]), "V": V, "M": integrated(V - loads["couple"])}
        return laws | {"strain": loads["strain"], "curvature": loads["curvature"]}

    @cached_property
    def held(self) -> dict[ForceName, tuple[Term, ...]]:
        """The force in each spring and each settled support, as a sum."""
        found = {}
        for restraint in self.model.restraints:
            if restraint.settlement or not restraint.is_rigid:
                found[reaction_name(restraint)] = self._named(reaction_name(restraint))
        bodies = self.equilibrium.bodies
        for name, _ in joint_springs(self.model):
            end = name.at
            assert isinstance(end, Spot) and end.node
            beyond = bodies.on(bodies.beyond(end.segment, end.node))
            found[name] = self.equilibrium.terms(beyond, self._outwards(end, name.quantity), end)
        return found

    def _named(self, name: ForceName) -> tuple[Term, ...]:
        return (Term(name, self.equilibrium.values[name], self.model.one),)

    def _sum(self, terms: tuple[Term, ...]) -> Number:
        return total([term.value * term.arm for term in terms], self.model.zero)

    def _outwards(self, end: Spot, quantity: str) -> Force:
        """What acts on that end of the segment when its N, V or M is 1."""
        force = self.model.unit_section_forces[quantity].on_what_follows(end.axes)
        return force if end.node is end.segment.start else force.reversed()

    def _loads(self, segment: Segment, origin: Node) -> Profiles:
        model, loads = self.model, no_loads(self.model)
        own = [load for load in model.loading.spans if load.segment is segment]
        for action, law in piece_of(model, segment, model.zero, segment.length, own).laws.items():
            if origin is segment.end:
                law = law_from(model, law, segment.length, -1)
            loads[action] = Profile(model, law.coefficients, law.curve)
        return loads


def joint_springs(model: Model) -> Iterator[tuple[ForceName, Number]]:
    """The force that each passes, and its stiffness."""
    for segment in model.segments.values():
        for node in segment.nodes:
            for quantity, connection in zip(SECTION_FORCES, segment.joint_at(node)):
                if isinstance(connection, Spring):
                    yield ForceName(quantity, segment.end_at(node), spring=True), connection.stiffness
