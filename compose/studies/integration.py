"""The elastic line the classical way: integrate on each piece, then fix the constants by the conditions."""

from typing import NamedTuple

from compose.algebra.evaluate import vanishes
from compose.algebra.linear import CONSTANT, Echelon, Vector, add_into, total
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.engine.pieces.members import Members
from compose.engine.pieces.piece import Piece
from compose.engine.question.results import Result
from compose.errors import ModelError
from compose.model.forces import Force
from compose.model.movements import DISPLACEMENTS
from compose.model.places import compare, same
from compose.model.segments import Node, Spot
from compose.model.structure import Model
from compose.studies.conditions import Condition, Form, Junction, Unknown, conditions
from compose.studies.laws import ACTIONS, Profiles, Stretch, integrated, loads_on
from compose.studies.profile import Profile

MAX_PIECES = 40
ORDER = ("N", "u", "V", "M", "rz", "v")  # in which the constants arise


class General(NamedTuple):
    """One piece's laws: those of its loads alone, and those of a unit value of each constant."""

    particular: Stretch
    constants: dict[int, Profiles]


class Equation(NamedTuple):
    """A condition in the constants: Σ factor·constant + form[CONSTANT] = 0."""

    condition: Condition | None  # None for the limit that fixes forces which rigid members leave open
    form: Vector


class ElasticLine:
    def __init__(self, model: Model, order: Order) -> None:
        self.model, self.order = model, order
        self.members = Members(model, order, model.loading)
        pieces = [piece for segment in model.segments.values() for piece in self.members[segment].pieces]
        if len(pieces) > MAX_PIECES:
            raise ModelError(
                f"Integration is written out for at most {MAX_PIECES} pieces, and this structure has "
                f"{len(pieces)}. Use the composition method."
            )
        self.names = ORDER if self._stretches() else ORDER[2:]
        self.general = [self._general(piece, i * len(self.names)) for i, piece in enumerate(pieces)]
        self.loose: dict[Unknown, int] = {}  # movements of nodes, numbered after the constants
        self.count = len(pieces) * len(self.names)
        self.equations = [e for c in conditions(model, self.members) if (e := self._equation(c))]
        self._echelon = Echelon()
        for equation in self.equations:
            self._add(equation.form)
        for force, key in (("M", "EI"), ("N", "EA")):
            self._limit(force, key)
        self.constants = self._solution({CONSTANT: model.one})
        self.laws = [self._laws(general, self.constants, True) for general in self.general]

    def _stretches(self) -> bool:
        """Whether anything acts along a segment. On a level beam it often does not, and u and N drop out."""
        model = self.model
        return (
            any(not s.end_at(s.start).axes.is_level for s in model.segments.values())
            or any(force[0] for _, force in model.loading.points)
            or any({"along", "strain"} & p.laws.keys() for m in self.members.values() for p in m.pieces)
            or any(r.direction[0] and (r.direction[1] or r.settlement) for r in model.restraints)
        )

    def _general(self, piece: Piece, first: int) -> General:
        model = self.model
        none = dict.fromkeys(ACTIONS, Profile(model))
        loads = loads_on(model, piece)
        # A law that is not a polynomial may not exist outside its piece.
        origin = piece.a if piece.a and any(load.curve for load in loads.values()) else model.zero
        units = {
            i: integrated(model, piece, none, origin, {name: model.one}).laws
            for i, name in enumerate(self.names, first)
        }
        return General(integrated(model, piece, loads, origin, {}), units)

    def _part(self, where: Spot, side: int) -> int:
        listed = [i for i, g in enumerate(self.general) if g.particular.segment is where.segment]
        for i in listed[:-1]:
            end = self.general[i].particular.b
            if side < 0 if same(self.order, where.s, end) else compare(self.order, where.segment, where.s, end) < 0:
                return i
        return listed[-1]

    def _equation(self, condition: Condition) -> Equation | None:
        kept = {
            u: c
            for u, c in condition.form.items()
            if u.quantity in self.names or u.quantity == "uy" or u.quantity == "ux" and "u" in self.names
        }
        form: Vector = {}
        for unknown, factor in kept.items():
            if isinstance(unknown.at, Node):
                add_into(form, {self.loose.setdefault(unknown, self.count + len(self.loose)): self.model.one}, factor)
                continue
            general = self.general[self._part(unknown.at, unknown.side)]
            for key, laws in (*general.constants.items(), (CONSTANT, general.particular.laws)):
                add_into(form, {key: laws[unknown.quantity].at(unknown.at.s)}, factor)
        add_into(form, {CONSTANT: condition.target}, -1)
        return Equation(condition._replace(form=kept), form) if kept else None

    def _add(self, form: Vector) -> bool:
        if self.model.numeric:
            self._echelon.weight = self._weight
            size = max((abs(c) * self._weight(key) for key, c in form.items() if key != CONSTANT), default=1.0)
            form = {key: c / size for key, c in form.items()}
        return self._echelon.add(form) is not None

    def _weight(self, key: int) -> float:
        """A typical size of a constant, so that floats are compared on one scale."""
        length = self.model.scale
        bending = [s.stiffness.get("EI") or s.stiffness.get("EA", 0) * length**2 for s in self.model.segments.values()]
        force = (max(bending) or 1.0) / length**2
        name = self.names[key % len(self.names)] if key < self.count else list(self.loose)[key - self.count].quantity
        return {"N": force, "V": force, "M": force * length, "rz": 1.0}.get(name, length)

    def _solution(self, given: Vector) -> Vector:
        return self._echelon.solution(given, self.model.zero)

    def _limit(self, force: str, key: str) -> None:
        """With one equal stiffness in the rigid members, a balanced set of forces that is still open does no work."""
        free = [i for i in range(self.count + len(self.loose)) if i not in self._echelon.position]
        for state in [self._solution({i: self.model.one}) for i in free]:
            form: Vector = {}
            for general in self.general:
                part = general.particular
                if key not in part.segment.stiffness:
                    law = self._laws(general, state, False).laws[force]
                    for i, laws in (*general.constants.items(), (CONSTANT, part.laws)):
                        add_into(form, {i: (law * laws[force]).integral(part.a, part.b)}, 1)
            if form and not all(map(vanishes, form.values())) and self._add(form):
                self.equations.append(Equation(None, form))

    def _laws(self, general: General, constants: Vector, loaded: bool) -> Stretch:
        part = general.particular
        return part._replace(
            laws={
                name: sum(
                    (laws[name] * constants[i] for i, laws in general.constants.items() if i in constants),
                    law if loaded else Profile(self.model),
                )
                for name, law in part.laws.items()
            }
        )

    def reading(self, result: Result) -> tuple[Form, Number]:
        """The asked quantity in the laws' values, plus a known load."""
        where, name, zero, one = result.where, result.quantity, self.model.zero, self.model.one
        if isinstance(where, Spot):
            c, s = where.axes
            parts = {"ux": {"u": c, "v": -s}, "uy": {"u": s, "v": c}}.get(name, {name: one})
            return {Unknown(law, where, result.side): factor for law, factor in parts.items() if factor}, zero
        junction = Junction(self.model, self.members, where)
        if name in DISPLACEMENTS:
            return junction.movement[DISPLACEMENTS.index(name)], zero
        x, y, m = (-one if axis == name[1] else zero for axis in "xym")
        return junction.applied(Force(x, y, m))

    def value(self, result: Result) -> Number:
        form, known = self.reading(result)
        return total([known, *(factor * self._at(unknown) for unknown, factor in form.items())], self.model.zero)

    def _at(self, unknown: Unknown) -> Number:
        if isinstance(unknown.at, Node):
            return (
                self.constants.get(self.loose[unknown], self.model.zero) if unknown in self.loose else self.model.zero
            )
        return self.laws[self._part(unknown.at, unknown.side)].laws[unknown.quantity].at(unknown.at.s)
