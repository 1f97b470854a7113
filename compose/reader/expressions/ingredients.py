"""What an expression holds, counting the values of its symbols: with L = "2 m", "3*L" holds a unit."""

from typing import NamedTuple

from compose.model.unit_names import ANGLES, Unit
from compose.model.units import is_mechanical
from compose.reader.expressions.functions import INVERSE_TRIGONOMETRIC
from compose.reader.expressions.tree import Call, Pi, Symbol, Tree, UnitFactor


class Held(NamedTuple):
    """The ingredients of one expression that bear on its units."""

    units: set[Unit]
    pi: bool
    inverse_trigonometric: bool  # such as atan, which gives an angle

    @property
    def unit_names(self) -> set[str]:
        return {name for unit in self.units for name, _ in unit}

    @property
    def has_dimension(self) -> bool:
        """Whether it has a unit other than of an angle."""
        return any(name not in ANGLES for name in self.unit_names)

    @property
    def has_length_or_force(self) -> bool:
        return any(map(is_mechanical, self.units))


class Ingredients:
    """Remembers what each value holds, and hands it on to the expressions that use the value."""

    def __init__(self) -> None:
        self._of_values: dict[str, Held] = {}

    def define(self, name: str, tree: Tree) -> None:
        self._of_values[name] = self.of(tree)

    def of(self, tree: Tree) -> Held:
        units: set[Unit] = set()
        pi = inverse_trigonometric = False
        for part in tree.walk():
            match part:
                case UnitFactor(unit):
                    units.add(unit)
                case Pi():
                    pi = True
                case Call(function) if function in INVERSE_TRIGONOMETRIC:
                    inverse_trigonometric = True
                case Symbol(name) if name in self._of_values:
                    inherited = self._of_values[name]
                    units |= inherited.units
                    pi |= inherited.pi
                    inverse_trigonometric |= inherited.inverse_trigonometric
        return Held(units, pi, inverse_trigonometric)
