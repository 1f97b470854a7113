"""The units in which a book quotes a value, where they are not the model's own."""

from typing import NamedTuple

from compose.model.loads import ACCELERATION
from compose.model.symbols import Symbols
from compose.model.unit_names import US, Unit
from compose.model.units import LENGTH, STRESS, Dimension, Units, spelt

_SMALL_LENGTH = {"mm": 100, "in": 4}  # up to which a length is given in that unit
_MEGA_TO_GIGA = 1000


class Usual(NamedTuple):
    """A unit, and the factor to it from the model's."""

    unit: str
    factor: float = 1.0


def as_typed(symbols: Symbols, dimension: Dimension, value: float) -> Usual | None:
    """None for a number that was typed bare, or was worked out."""
    unit = symbols.typed_unit(value, dimension)
    return named(symbols.units, unit) if unit and symbols.units else None


def named(units: Units, unit: Unit) -> Usual:
    return Usual(spelt(unit), float(1 / units.size(unit)))


def of_result(units: Units, dimension: Dimension) -> Usual:
    """A deflection is in mm and a stress in MPa, whatever their size."""
    return Usual(*units.handy(dimension) or (units.name(dimension), 1.0))


def in_working(units: Units, dimension: Dimension, value: float) -> Usual:
    """A length may be a span too, so only a small one is in mm."""
    usual = of_result(units, dimension)
    if dimension == LENGTH and abs(value * usual.factor) >= _SMALL_LENGTH.get(usual.unit, 0):
        return Usual(units.name(dimension))
    return usual


def of_datum(units: Units, dimension: Dimension, value: float) -> Usual:
    """A mass is in kg, and a modulus in GPa. A load on a floor has a stress's dimension, but is far smaller."""
    metres = int(dimension.length) + 1
    if dimension == Dimension(metres - 1, force=1, time=2) and metres <= 0:
        below = {0: "", -1: "/m"}.get(metres, f"/m^{-metres}")
        return Usual("kg" + below, float(1 / units.size((("kg", 1), ("m", metres)))))
    if dimension == ACCELERATION:
        length = "ft" if units.length in US else "m"
        return Usual(f"{length}/s^2", float(1 / units.size(((length, 1),))))
    usual = in_working(units, dimension, value)
    size = abs(value * usual.factor)
    if usual.unit == "MPa" and size >= _MEGA_TO_GIGA:
        return Usual("GPa", usual.factor / _MEGA_TO_GIGA)
    if dimension == STRESS and size < 1:
        return Usual(units.name(dimension))
    return usual
