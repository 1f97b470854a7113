"""What a handout by virtual work calls its systems of forces, and the things in them."""

from collections.abc import Iterator
from contextlib import contextmanager
from string import ascii_lowercase

from compose.algebra.number import Number
from compose.hand.curve_laws import PieceLaw
from compose.hand.systems import System
from compose.hand.virtual_work import WorkCalculation
from compose.model.segments import Node, Segment
from compose.model.units import OF_QUANTITY, PURE, Dimension
from compose.printing.formula import Formula, Measure, Row, Sym, add
from compose.render.document import Text
from compose.render.handout.force_method import gap_dimension, unknown
from compose.render.handout.page import Page
from compose.render.handout.relative import name_of_sought
from compose.render.handout.statics import dimension_of
from compose.render.handout.work_variables import TrackText, law_formula
from compose.render.voice import Voice
from compose.studies.profile import Profile
from compose.trace.steps import ForceName


class WorkText:
    """M₀ is under the loads, M₁ under X₁ = 1, and M′ under the unit load. Plain M is real."""

    def __init__(self, page: Page, calculation: WorkCalculation) -> None:
        self.page, self.voice = page, page.voice
        self.calculation, self.systems = calculation, calculation.systems
        self.model, self.redundants = self.systems.model, self.systems.primary.redundants
        self.states = [self.systems.loaded, *self.systems.of_redundants]
        self.moving_names = [name_of_sought(self.voice, one) for one in self.systems.moving]
        self.shaped = {piece: TrackText(self.voice, track) for piece, track in calculation.real.tracks.items()}
        self.listed_integrals: set[Formula] = set()

    def is_pair(self, system: System) -> bool:
        """Whether its loads are the two opposite ones of a relative movement."""
        units = self.systems.of_sought
        return system in units and self.systems.moving[units.index(system)].origin is not None

    def has_opposite_loads(self, system: System) -> bool:
        """Those of a redundant or of a relative movement, which may cancel on a body that holds both."""
        return system in self.systems.of_redundants or self.is_pair(system)

    def law_on(self, piece: Segment, law: PieceLaw) -> Formula:
        """In that piece's variable."""
        if piece in self.shaped:
            return self.shaped[piece].law(law)
        assert isinstance(law, Profile)
        return law_formula(self.voice, law)

    def marked(self, symbol: Sym, system: System | None) -> Sym:
        """Several unit loads are told apart by letters."""
        units = self.systems.of_sought
        if system in units:
            mark = ascii_lowercase[units.index(system) % len(ascii_lowercase)] if len(units) > 1 else ""
            return indexed(Sym(symbol.name + "′", symbol.sub), mark)
        if system is None or not self.redundants:
            return symbol
        return indexed(symbol, str(self.states.index(system)))

    def law(self, quantity: str, system: System | None) -> Sym:
        return self.marked(self.voice.symbol(quantity), system)

    def force(self, name: ForceName, system: System | None) -> Sym:
        return self.marked(self.voice.quantity(name.quantity, name.at), system)

    def superposed(self, symbol: Sym) -> Formula:
        """M₀ + X₁M₁ + X₂M₂."""
        loaded, *units = (self.marked(symbol, system) for system in self.states)
        return add(loaded, *(unknown(self.voice, j) * one for j, one in enumerate(units, 1)))

    @contextmanager
    def speaking_of(self, system: System) -> Iterator[None]:
        """Meanwhile the voice gives that system's mark to each reaction and bar force."""
        redundants = self.voice.redundants
        self.voice.redundants = {name: self.force(name, system) for name in system.equilibrium.values}
        try:
            yield
        finally:
            self.voice.redundants = redundants

    def cause(self, system: System | None) -> Dimension:
        """Of the unit load, per unit of which that system's forces are given."""
        systems = self.systems
        if system in systems.of_redundants:
            return dimension_of(self.redundants[systems.of_redundants.index(system)].name.quantity)
        if system in systems.of_sought:
            return dimension_of("M" if systems.moving[systems.of_sought.index(system)].quantity == "rz" else "N")
        return PURE

    def dimension(self, quantity: str, system: System | None) -> Dimension | None:
        """Of a force that is written with its unit. Those of a unit system go without."""
        return dimension_of(quantity) if self.cause(system) == PURE else None

    def column_unit(self, quantity: str, system: System | None) -> Text:
        """For the header of a table, where a force is per unit of its cause."""
        found = dimension_of(quantity).times(self.cause(system).raised(-1))
        return unit_cell(self.voice, None if found == PURE else found)

    def movement_dimension(self, unit: System) -> Dimension:
        """Of what that unit system measures."""
        systems = self.systems
        if unit in systems.of_redundants:
            return gap_dimension(self.redundants[systems.of_redundants.index(unit)])
        return OF_QUANTITY[systems.moving[systems.of_sought.index(unit)].quantity]

    def movement(self, x: Number, unit: System, real: System | None, with_unit: bool = True) -> Formula:
        """A gap, a displacement, or a share of one. A gap under a unit redundant is per unit of it."""
        cause = self.cause(real)
        with self.voice.per_unit(None if cause == PURE else cause):
            return self.voice.movement(x, self.movement_dimension(unit), with_unit)


def indexed(symbol: Sym, index: str) -> Sym:
    return Sym(symbol.name, ",".join(filter(None, (symbol.sub, index))))


def unit_cell(voice: Voice, dimension: Dimension | None) -> Text:
    """For the header of a table."""
    units = voice.model.symbols.units
    return [Measure(Row(()), units.name(dimension))] if units and dimension else []


def held_place(voice: Voice, kind: str, name: ForceName) -> Text:
    """A spring, or a support that settles."""
    if not isinstance(name.at, Node):
        return voice.say("work.at_joint", node=voice.point(name.at), segment=name.at.segment.name)
    return voice.say(f"work.at_{kind}", node=voice.point(name.at))
