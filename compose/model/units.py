"""Dimensions, and the sizes of units. Pint is imported only when a model uses one."""

from fractions import Fraction
from functools import cache
from threading import Lock
from typing import Any, NamedTuple

from flint import fmpq

from compose.errors import ModelError
from compose.model.unit_names import ANGLES, FORCES, KELVINS, LENGTHS, MEANINGS, US, Unit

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


PURE, LENGTH, FORCE, MOMENT = Dimension(0, 0), Dimension(1, 0), Dimension(0, 1), Dimension(1, 1)
PER_LENGTH, STRESS, FLEXURAL = Dimension(-1, 1), Dimension(-2, 1), Dimension(2, 1)
CURVATURE, AREA, INERTIA = Dimension(-1, 0), Dimension(2, 0), Dimension(4, 0)
TEMPERATURE = Dimension(0, 0, 0, 1)
OF_QUANTITY = {
    "u": LENGTH,
    "v": LENGTH,
    "ux": LENGTH,
    "uy": LENGTH,
    "rz": PURE,
    "N": FORCE,
    "V": FORCE,
    "M": MOMENT,
    "Rx": FORCE,
    "Ry": FORCE,
    "Rm": MOMENT,
}


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)


@cache
def _in_si(name: str) -> tuple[Any, Dimension]:
    if name in ANGLES:
        return fmpq(ANGLES[name]), PURE
    if name in KELVINS:
        return fmpq(KELVINS[name]), TEMPERATURE
    with _PINT_LOCK:
        quantity = _registry().Quantity(Fraction(1), MEANINGS[name]).to_base_units()
        length, mass, time = (int(quantity.dimensionality[key]) for key in ("[length]", "[mass]", "[time]"))
    size = Fraction(quantity.magnitude)
    return fmpq(size.numerator, size.denominator), Dimension(length - mass, mass, time + 2 * mass)


def dimension_of(unit: Unit) -> Dimension:
    found = PURE
    for name, exponent in unit:
        found = found.times(_in_si(name)[1].raised(exponent))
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
        """The first length, force and temperature among the units used. A plain length counts before a part of one."""
        plain = [unit[0][0] for unit in used if len(unit) == 1 and unit[0][0] in LENGTHS and unit[0][1] == 1]
        names = plain + [name for unit in used for name, _ in unit]
        us = (length or force or next((name for name in names if name in MEANINGS), "")) in US
        length = length or next((n for n in names if n in LENGTHS), "ft" if us else "m")
        small = length == "mm" or "plf" in names
        usual = ("lbf" if small else "kip") if us else ("N" if small else "kN")
        force = force or next((n for n in names if n in FORCES), usual)
        return Units(length, force, next((n for n in names if n in KELVINS), "°C"))

    def size(self, unit: Unit) -> Any:
        """How many of our units one `unit` is. A degree of angle counts as 1."""
        size = fmpq(1)
        for name, exponent in unit:
            value, dimension = _in_si(name)
            for own, power in self._parts(dimension):
                value /= _in_si(own)[0] ** power
            size *= value**exponent
        return size

    def _parts(self, dimension: Dimension) -> list[tuple[str, Fraction | int]]:
        names = (self.force, self.length, "s", self.temperature)
        powers = (dimension.force, dimension.length, dimension.time, dimension.temperature)
        return [(name, power) for name, power in zip(names, powers) if power]

    def name(self, dimension: Dimension) -> str:
        pairs = self._parts(dimension)
        above = "*".join(unit + (f"^{e}" if e != 1 else "") for unit, e in pairs if e > 0)
        below = "".join(f"/{unit}" + (f"^{-e}" if e != -1 else "") for unit, e in pairs if e < 0)
        return (above or "1") + below if above or below else "rad"

    def handy(self, dimension: Dimension) -> tuple[str, float] | None:
        """The unit in which a deflection or a stress is usually quoted, and the factor to it."""
        us = self.length in US
        unit = {LENGTH: "in" if us else "mm", STRESS: "ksi" if us else "MPa"}.get(dimension)
        return (unit, float(1 / self.size(((unit, 1),)))) if unit and unit != self.name(dimension) else None


def checked_unit(value: object, key: str) -> str:
    known = LENGTHS if key == "length" else FORCES
    for name in known:
        if isinstance(value, str) and value.strip().lower() == name.lower() and value.strip() not in ("Mm", "mN"):
            return name
    raise ModelError(f"{value!r} is not a unit of {key}. Use one of {', '.join(known)}.", ("units", key))
