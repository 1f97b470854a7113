"""The elastic line the classical way: integrate on each piece, then fix the constants by the conditions."""

from functools import cached_property
from typing import NamedTuple

from compose.algebra.calculus import NoIntegral
from compose.algebra.evaluate import vanishes
from compose.algebra.linear import CONSTANT, Echelon, Vector, add_into, total
from compose.algebra.number import Number, as_float
from compose.algebra.order import Order
from compose.engine.pieces.members import Members
from compose.engine.pieces.piece import Piece
from compose.engine.question.results import Result
from compose.engine.solution import Solution
from compose.errors import ModelError
from compose.messages import Message
from compose.model.forces import SECTION_FORCES
from compose.model.movements import DISPLACEMENTS
from compose.model.places import compare, same
from compose.model.relative import unit_loads
from compose.model.segments import Node, Spot
from compose.model.structure import Model
from compose.model.tapers import is_thin_at, value_at
from compose.studies.beam_laws import integrated, loads_on, no_loads
from compose.studies.conditions import Condition, Junction, Reading, Unknown, at_section, conditions, work_of
from compose.studies.datum import datum_of
from compose.studies.laws import force_stretches
from compose.studies.profile import Profile
from compose.studies.stretch import AXIAL, BENDING, Profiles, Strain, Stretch

MAX_PIECES = 40
ORDER = ("N", "u", "V", "M", "rz", "v")  # in which the constants arise
_AXIAL_QUANTITIES = ("N", "u", "ux")  # they drop out of a level beam on which nothing acts lengthwise


class General(NamedTuple):
    """One piece's laws: those of its loads alone, and those of a unit value of each constant."""

    particular: Stretch
    constants: dict[int, Profiles]  # by the constant's key

    def terms(self, name: str) -> dict[int, Profile]:
        """What multiplies each constant in one law. The part of the loads is under CONSTANT."""
        terms = {key: laws[name] for key, laws in self.constants.items()}
        terms[CONSTANT] = self.particular.laws[name]
        return terms

    def law(self, name: str, values: Vector) -> Profile:
        """With these values for the constants. The loads act only if CONSTANT has a value."""
        found = Profile(self.particular.laws[name].model)
        for key, term in self.terms(name).items():
            if key in values:
                found += term * values[key]
        return found

    def solved(self, values: Vector) -> Stretch:
        return self.particular._replace(laws={name: self.law(name, values) for name in self.particular.laws})


class Equation(NamedTuple):
    """A condition in the constants: Σ factor·constant + form[CONSTANT] = 0."""

    condition: Condition | None  # None for the limit that fixes forces which rigid members leave open
    form: Vector


class ElasticLine:
    """A structure solved by integration, with each stage kept for the derivation.

    The constants of integration have the keys below `count`. The `loose` movements of nodes have the keys after them.
    Given the `statics` of a determinate structure, it takes N, V and M from there, and finds only the displacements.
    With no supports they are measured from a `datum`, which is at `origin` if that node will do.
    """

    def __init__(self, model: Model, order: Order, statics: Solution | None = None, origin: Node | None = None) -> None:
        self.model, self.order, self.statics = model, order, statics
        self.datum = datum_of(model, origin)
        _check_shapes(model, takes_forces_from_statics=statics is not None)
        self.members = Members(model, order, model.loading)
        pieces = _all_pieces(model, self.members)
        self._left_out = () if _acts_lengthwise(model, pieces) else _AXIAL_QUANTITIES
        no_constant = (*self._left_out, *(SECTION_FORCES if statics else ()))
        self.names = tuple(name for name in ORDER if name not in no_constant)  # of each piece's constants
        self.count = len(pieces) * len(self.names)
        self.general = [self._integrate(piece, first_key=i * len(self.names)) for i, piece in enumerate(pieces)]

        self.loose: dict[Unknown, int] = {}
        self.equations = self._equations()
        self._echelon = Echelon(self._typical_size if model.numeric else None)
        for equation in self.equations:
            self._add(equation.form)
        self._fix_open_forces(BENDING)
        self._fix_open_forces(AXIAL)

        self.constants = self._echelon.solution({CONSTANT: model.one}, model.zero)
        self.laws = [general.solved(self.constants) for general in self.general]

    def _integrate(self, piece: Piece, first_key: int) -> General:
        try:
            return self._general(piece, first_key)
        except NoIntegral:
            if not (piece.segment.tapered and self.model.numeric):
                raise
            raise ModelError(
                Message(
                    "No closed form was found for the elastic line of {segment}, whose stiffness changes along it. "
                    "Use the composition method, virtual work or solve, which integrate numerically.",
                    segment=piece.segment.name,
                )
            ) from None

    def _general(self, piece: Piece, first_key: int) -> General:
        model = self.model
        loads = loads_on(model, piece)
        origin = model.zero
        if piece.segment.tapered or any(load.curve for load in loads.values()):
            origin = piece.a  # A law that is not a polynomial may not exist outside its piece.
        constants = {
            key: integrated(model, piece, no_loads(model), origin, {name: model.one}).laws
            for key, name in enumerate(self.names, first_key)
        }
        return General(integrated(model, piece, loads, origin, self._known_forces(piece, origin)), constants)

    def _known_forces(self, piece: Piece, s: Number) -> dict[str, Number]:
        if not self.statics:
            return {}
        along = force_stretches(self.statics, self.members[piece.segment])
        stretch = next(stretch for stretch in along if stretch.a == piece.a)
        return {name: stretch.laws[name].at(s) for name in SECTION_FORCES}

    def _equations(self) -> list[Equation]:
        equations = []
        for condition in conditions(self.model, self.members, self.datum):
            named = {
                unknown: factor for unknown, factor in condition.form.items() if unknown.quantity not in self._left_out
            }
            if not named:
                continue
            if self.statics and all(unknown.quantity in SECTION_FORCES for unknown in named):
                continue  # Equilibrium has met it already.
            form: Vector = {}
            for unknown, factor in named.items():
                add_into(form, self._in_constants(unknown), factor)
            add_into(form, {CONSTANT: condition.target}, -1)
            equations.append(Equation(condition._replace(form=named), form))
        return equations

    def _in_constants(self, unknown: Unknown) -> Vector:
        if isinstance(unknown.at, Node):
            key = self.loose.setdefault(unknown, self.count + len(self.loose))
            return {key: self.model.one}
        general = self.general[self.piece_at(unknown.at, unknown.side)]
        return {key: term.at(unknown.at.s) for key, term in general.terms(unknown.quantity).items()}

    def piece_at(self, spot: Spot, side: int) -> int:
        """Its index. Where two pieces meet, a `side` of −1 takes the first."""
        *earlier, last = [i for i, general in enumerate(self.general) if general.particular.segment is spot.segment]
        for i in earlier:
            end = self.general[i].particular.b
            if same(self.order, spot.s, end):
                if side < 0:
                    return i
            elif compare(self.order, spot.segment, spot.s, end) < 0:
                return i
        return last

    def _add(self, form: Vector) -> bool:
        """False if the equation follows from those before it."""
        if self.model.numeric:
            sizes = [abs(as_float(factor)) * self._typical_size(key) for key, factor in form.items() if key != CONSTANT]
            largest = max(sizes, default=1.0)
            form = {key: factor / largest for key, factor in form.items()}
        return self._echelon.add(form) is not None

    def _typical_size(self, key: int) -> float:
        """Of a constant, so that floats of different dimensions are compared on one scale."""
        if key < self.count:
            quantity = self.names[key % len(self.names)]
        else:
            quantity = list(self.loose)[key - self.count].quantity
        length, force = self.model.scale, self._typical_force
        return {"N": force, "V": force, "M": force * length, "rz": 1.0}.get(quantity, length)

    @cached_property
    def _typical_force(self) -> float:
        """One that turns the stiffest beam by about a radian, or doubles the length of the stiffest bar."""
        length = self.model.scale
        stiffest = 0.0
        for segment in self.model.segments.values():
            stiffness = {key: value_at(self.model, law, segment.length / 2) for key, law in segment.stiffness.items()}
            as_bending = stiffness.get("EI") or stiffness.get("EA", 0) * length**2
            stiffest = max(stiffest, as_float(as_bending))
        return (stiffest or 1.0) / length**2

    def _fix_open_forces(self, strain: Strain) -> None:
        """With one equal stiffness in the rigid members, a balanced set of forces that is still open does no work."""
        model = self.model
        rigid = [general for general in self.general if strain.stiffness not in general.particular.segment.stiffness]
        open_keys = [key for key in range(self.count + len(self.loose)) if key not in self._echelon.position]
        balanced_sets = [self._echelon.solution({key: model.one}, model.zero) for key in open_keys]
        for balanced in balanced_sets:
            work: Vector = {}
            for general in rigid:
                open_force = general.law(strain.force, balanced)
                for key, term in general.terms(strain.force).items():
                    add_into(work, {key: general.particular.integral_of(open_force, term)}, 1)
            if not all(map(vanishes, work.values())) and self._add(work):
                self.equations.append(Equation(None, work))

    def reading(self, result: Result) -> Reading:
        """The asked quantity in the laws' values, plus a known load."""
        model, where, quantity = self.model, result.where, result.quantity
        if result.reference:
            pair = unit_loads(model, where, quantity, result.reference)
            return Reading(work_of(model, self.members, pair), model.zero)
        if isinstance(where, Spot):
            return Reading(at_section(model, where, quantity, result.side), model.zero)
        junction = Junction(model, self.members, where)
        if quantity in DISPLACEMENTS:
            return Reading(junction.movement[quantity], model.zero)
        # A reaction balances all else that acts on its node.
        direction = model.unit_forces[quantity.removeprefix("R")]
        return junction.applied(direction.reversed())

    def value(self, result: Result) -> Number:
        form, known = self.reading(result)
        terms = [factor * self.value_of(unknown) for unknown, factor in form.items()]
        return total([known, *terms], self.model.zero)

    def value_of(self, unknown: Unknown) -> Number:
        if isinstance(unknown.at, Spot):
            stretch = self.laws[self.piece_at(unknown.at, unknown.side)]
            return stretch.laws[unknown.quantity].at(unknown.at.s)
        if unknown in self.loose:
            return self.constants.get(self.loose[unknown], self.model.zero)
        return self.model.zero


def _check_shapes(model: Model, takes_forces_from_statics: bool) -> None:
    for segment in model.segments.values():
        if not segment.is_straight:
            raise ModelError(
                Message(
                    "The equation of the elastic line holds for straight beams, and {segment} is curved. "
                    "Use the composition method or virtual work, or solve for its laws.",
                    segment=segment.name,
                )
            )
        if not takes_forces_from_statics and any(is_thin_at(model, segment, s) for s in (model.zero, segment.length)):
            raise ModelError(
                Message(
                    "The stiffness of {segment} falls to zero at an end, where the general integral of the elastic "
                    "line is not finite. Use the composition method or virtual work.",
                    segment=segment.name,
                )
            )


def _all_pieces(model: Model, members: Members) -> list[Piece]:
    pieces = [piece for segment in model.segments.values() for piece in members[segment].pieces]
    if len(pieces) > MAX_PIECES:
        raise ModelError(
            Message(
                "Integration is written out for at most {limit} pieces, and this structure has {count}. "
                "Use the composition method.",
                limit=MAX_PIECES,
                count=len(pieces),
            )
        )
    return pieces


def _acts_lengthwise(model: Model, pieces: list[Piece]) -> bool:
    """Whether anything may act along a segment: a slope, a load, a sloping support, or one that shifts sideways."""
    for piece in pieces:
        if not Spot(piece.segment, piece.a).axes.is_level or "along" in piece.laws or "strain" in piece.laws:
            return True
    if any(load.force.x for load in model.loading.points):
        return True
    holding_x = [restraint for restraint in model.restraints if restraint.direction.x]
    return any(restraint.direction.y or restraint.settlement for restraint in holding_x)
