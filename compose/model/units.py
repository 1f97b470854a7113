"""Dimensions, and the sizes of units. Pint is imported only when a model uses one."""

from collections.abc import Container, Sequence
from fractions import Fraction
from functools import cache
from threading import Lock
from typing import Any, NamedTuple

from flint import fmpq

from compose.errors import ModelError
from compose.messages import Message
from compose.model.unit_names import ANGLES, FORCES, KELVINS, LENGTHS, MEANINGS, US, Unit, single

_PINT_LOCK = Lock()  # its registry fills its caches as it is used


class Dimension(NamedTuple):
    """Exponents. A mass is a force over an acceleration, so time enters with masses alone."""

    length: Fraction | int
    force: Fraction | int
    time: Fraction | int = 0
    temperature: Fraction | int = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a + b for a, b in zip(self, other)))

    def raised(self, exponent: Fraction | int) -> "Dimension":
        return Dimension(*(exponent * a for a in self))

    def without_temperature(self) -> "Dimension":
        return self._replace(temperature=0)

    @property
    def holds_mass(self) -> bool:
        """A mass that no acceleration multiplies."""
        return self.time > 0


PURE = Dimension(length=0, force=0)
LENGTH = Dimension(length=1, force=0)
AREA = Dimension(length=2, force=0)
INERTIA = Dimension(length=4, force=0)
CURVATURE = Dimension(length=-1, force=0)
FORCE = Dimension(length=0, force=1)
MOMENT = Dimension(length=1, force=1)
FLEXURAL = Dimension(length=2, force=1)
PER_LENGTH = Dimension(length=-1, force=1)
STRESS = Dimension(length=-2, force=1)
TEMPERATURE = Dimension(length=0, force=0, temperature=1)
OF_QUANTITY = {
    "u": LENGTH,
    "v": LENGTH,
    "d": LENGTH,
    "ux": LENGTH,
    "uy": LENGTH,
    "rz": PURE,
    "N": FORCE,
    "V": FORCE,
    "M": MOMENT,
    "Rx": FORCE,
    "Ry": FORCE,
    "Rn": FORCE,
    "Rm": MOMENT,
}


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)


class _InSI(NamedTuple):
    """What one named unit is."""

    size: fmpq
    dimension: Dimension


@cache
def _in_si(name: str) -> _InSI:
    if name in ANGLES:
        return _InSI(fmpq(ANGLES[name]), PURE)
    if name in KELVINS:
        return _InSI(fmpq(KELVINS[name]), TEMPERATURE)
    with _PINT_LOCK:
        quantity = _registry().Quantity(Fraction(1), MEANINGS[name]).to_base_units()
        length, mass, time = (int(quantity.dimensionality[key]) for key in ("[length]", "[mass]", "[time]"))
    size = Fraction(quantity.magnitude)
    # Pint counts masses where we count forces: 1 kg is 1 N·s²/m.
    dimension = Dimension(length=length - mass, force=mass, time=time + 2 * mass)
    return _InSI(fmpq(size.numerator, size.denominator), dimension)


def dimension_of(unit: Unit) -> Dimension:
    found = PURE
    for name, exponent in unit:
        found = found.times(_in_si(name).dimension.raised(exponent))
    return found


def is_mechanical(unit: Unit) -> bool:
    """Whether it involves a length or a force, as angles, temperatures and µm/m/°C do not."""
    if any(name in KELVINS for name, _ in unit):
        return dimension_of(unit).without_temperature() != PURE
    return any(name in MEANINGS for name, _ in unit)


class Units(NamedTuple):
    """The units in which a model's numbers are held."""

    length: str
    force: str
    temperature: str = "°C"

    @staticmethod
    def following(used: list[Unit], length: str | None = None, force: str | None = None) -> "Units":
        """The first length, force and temperature among the units used, or else the usual ones."""
        names = _names_by_precedence(used)
        is_us = (length or force or _first(names, MEANINGS)) in US
        length = length or _first(names, LENGTHS) or ("ft" if is_us else "m")
        force = force or _first(names, FORCES) or _usual_force(is_us, is_small=length == "mm" or "plf" in names)
        return Units(length, force, _first(names, KELVINS) or "°C")

    def size(self, unit: Unit) -> fmpq:
        """How many of our units one `unit` is. A degree of angle counts as 1."""
        size = fmpq(1)
        for name, exponent in unit:
            value, dimension = _in_si(name)
            for own, power in self._parts(dimension):
                value /= _in_si(own).size ** power
            size *= value**exponent
        return size

    def _parts(self, dimension: Dimension) -> list[tuple[str, Fraction | int]]:
        names = (self.force, self.length, "s", self.temperature)
        powers = (dimension.force, dimension.length, dimension.time, dimension.temperature)
        return [(name, power) for name, power in zip(names, powers) if power]

    def name(self, dimension: Dimension) -> str:
        """Such as kN/m^2. A pure number's is rad."""
        parts = self._parts(dimension)
        return spelt(parts) if parts else "rad"

    def handy(self, dimension: Dimension) -> tuple[str, float] | None:
        """The unit in which a deflection or a stress is usually quoted, and the factor to it."""
        usual = _HANDY_US if self.length in US else _HANDY_METRIC
        unit = usual.get(dimension)
        if unit is None or unit == self.name(dimension):
            return None
        return unit, float(1 / self.size(single(unit)))


METRIC = Units("m", "kN")
_HANDY_METRIC = {LENGTH: "mm", STRESS: "MPa"}
_HANDY_US = {LENGTH: "in", STRESS: "ksi"}


def _names_by_precedence(used: list[Unit]) -> list[str]:
    """A plain length counts before a part of a unit: "6 m" before the mm of "5 N/mm"."""
    names = [name for unit in used for name, _ in unit]
    plain_lengths = [name for unit in used for name, _ in unit if name in LENGTHS and unit == single(name)]
    return plain_lengths + names


def _first(names: list[str], kind: Container[str]) -> str | None:
    return next((name for name in names if name in kind), None)


def _usual_force(is_us: bool, is_small: bool) -> str:
    """Newtons go with millimetres, and pounds with pounds per foot."""
    if is_us:
        return "lbf" if is_small else "kip"
    return "N" if is_small else "kN"


def spelt(unit: Sequence[tuple[str, Fraction | int]]) -> str:
    above = [_raised(name, power) for name, power in unit if power > 0]
    below = [_raised(name, -power) for name, power in unit if power < 0]
    return "/".join(["*".join(above) or "1", *below])


def _raised(unit: str, power: Fraction | int) -> str:
    if power == 1:
        return unit
    return f"{unit}^{power}"


def checked_unit(value: object, key: str) -> str:
    """The length or force of a [units] table, in any letter case but where that tells milli from mega."""
    known = LENGTHS if key == "length" else FORCES
    if isinstance(value, str) and value.strip() not in ("Mm", "mN"):
        for name in known:
            if value.strip().lower() == name.lower():
                return name
    raise ModelError(
        Message(
            "{value} is not a unit of {key}. Use one of {known}.", value=repr(value), key=key, known=", ".join(known)
        ),
        ("units", key),
    )
