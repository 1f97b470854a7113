"""What the user's symbols and numbers stand for."""

from dataclasses import dataclass, field
from itertools import chain, count

from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.model.unit_names import Unit
from compose.model.units import Dimension, Units, dimension_of
from compose.printing.text import GREEK


@dataclass(eq=False)
class Symbols:
    """The reader fills this in. An asked place such as AB@x may add to it; nothing else does."""

    ring: Ring
    defined: frozenset[str]  # the names under [values], whether they come to a number or to a formula
    roles: dict[str, str] = field(default_factory=dict)  # what each symbol in use was first used for
    values: dict[str, Number] = field(default_factory=dict)  # of those that come to a number
    value_units: dict[str, str] = field(default_factory=dict)  # an angle is in radians; "deg" if typed in degrees
    value_dimensions: dict[str, Dimension] = field(default_factory=dict)  # of those with a unit, but for angles
    typed_units: dict[tuple[Dimension, str], Unit] = field(default_factory=dict)  # see `note_unit`
    coordinates: set[str] = field(default_factory=set)  # x or y, where a load's law is in it; it is no symbol
    units: Units | None = None  # that the numbers are held in, if the model has any
    has_decimals: bool = False
    has_sized_numbers: bool = False  # a length, a force or a stiffness is written as a number, with no symbol

    def note_unit(self, value: float, unit: Unit) -> None:
        """Remembers the unit that a datum was typed in. `value` is in the model's units."""
        self.typed_units.setdefault(_datum(value, dimension_of(unit)), unit)

    def typed_unit(self, value: float, dimension: Dimension) -> Unit | None:
        return self.typed_units.get(_datum(value, dimension))

    def variable(self, *names: str) -> str:
        """The first of these names that is not the user's, however it is spelt."""
        taken = {GREEK.get(name, name) for name in (*self.roles, *self.defined)}
        numbered = (f"{names[0]}{i}" for i in count(1))
        found = next(name for name in chain(names, numbered) if GREEK.get(name, name) not in taken)
        self.ring.running.add(found)
        return found


def _datum(value: float, dimension: Dimension) -> tuple[Dimension, str]:
    """Without its sign, which a text gives in words, and without the noise of a float."""
    return dimension, f"{abs(value):.11g}"
