"""Engineering units. Pint is imported only when a model uses one."""

import re
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from flint import fmpq

from compose.errors import ModelError

# Only these count as units, or "2 L" would be two litres. Each maps to Pint's name for it.
LENGTHS = {
    "mm": "mm",
    "cm": "cm",
    "dm": "dm",
    "m": "m",
    "km": "km",
    "in": "inch",
    "inch": "inch",
    "ft": "ft",
    "yd": "yd",
}
FORCES = {
    "N": "N",
    "daN": "daN",
    "kN": "kN",
    "MN": "MN",
    "kgf": "kgf",
    "lbf": "lbf",
    "lb": "lbf",
    "lbs": "lbf",
    "kip": "kip",
    "kips": "kip",
}
ANGLES = {"rad": "1", "mrad": "1/1000", "deg": "1"}
_DERIVED = {
    "Pa": "Pa",
    "kPa": "kPa",
    "MPa": "MPa",
    "GPa": "GPa",
    "psi": "psi",
    "ksi": "ksi",
    "psf": "lbf/ft**2",
    "ksf": "kip/ft**2",
    "plf": "lbf/ft",
    "klf": "kip/ft",
}
_JOINED = {force + length: (force, length) for force in ("N", "daN", "kN", "MN") for length in ("mm", "cm", "m")}
_NAMES = LENGTHS | FORCES | _DERIVED | ANGLES
_ANY = "|".join(sorted([*_NAMES, *_JOINED], key=len, reverse=True))
_RAISED = r"(?:\s*(?:\^|\*\*)\s*(?:-?[0-9]|\(-?[0-9]\))(?![0-9.])|[234])?(?!\w)"
UNIT_PATTERN = rf"(?:1?/\s*)?(?![mN][234])(?:{_ANY}){_RAISED}(?:(?:\s*[*/.]\s*|-|\s+)(?:{_ANY}){_RAISED})*"
_FACTOR = re.compile(rf"(/?)\s*({_ANY})(?:\s*(?:\^|\*\*)\s*\(?(-?[0-9])|([234]))?")
_US = {"in", "inch", "ft", "yd", "lbf", "lb", "lbs", "kip", "kips", "psi", "ksi", "psf", "ksf", "plf", "klf"}
_FOLDED = {name.lower(): name for name in [*_NAMES, *_JOINED] if len(name) > 1 and name not in ("Pa", "MN", "MNm")}
_FOLDED |= {
    "kg": "kgf",
    "ton": "kN",
    "tons": "kN",
    "tonne": "kN",
    "feet": "ft",
    "foot": "ft",
    "inches": "in",
    "meter": "m",
    "meters": "m",
    "metre": "m",
    "metres": "m",
    "metri": "m",
    "degrees": "deg",
    "newton": "N",
}


class Dimension(NamedTuple):
    length: Fraction | int
    force: Fraction | int


PURE, LENGTH, FORCE, MOMENT = Dimension(0, 0), Dimension(1, 0), Dimension(0, 1), Dimension(1, 1)
PER_LENGTH, STRESS, FLEXURAL = Dimension(-1, 1), Dimension(-2, 1), Dimension(2, 1)
CURVATURE = Dimension(-1, 0)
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


def misspelt_unit(word: str) -> str | None:
    """Why a word after a number is neither a unit nor safe to take as a symbol."""
    unit = _FOLDED.get(word.lower())
    if unit is None or unit == word:
        return None
    return f"{word} is not a unit that Mensola knows. Write {unit} for a unit, or *{word} for a symbol."


def factors(unit: str) -> list[tuple[str, int]]:
    found: list[tuple[str, int]] = []
    for slash, name, raised, glued in _FACTOR.findall(unit):
        sign, exponent = -1 if slash else 1, int(raised or glued or 1)
        # kNm² is kN·m², as engineers write it.
        found += (
            [(_JOINED[name][0], sign), (_JOINED[name][1], sign * exponent)]
            if name in _JOINED
            else [(name, sign * exponent)]
        )
    return found


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)


@cache
def _in_si(name: str) -> tuple[Any, Dimension]:
    if name in ANGLES:
        return fmpq(ANGLES[name]), PURE
    quantity = _registry().Quantity(Fraction(1), _NAMES[name]).to_base_units()
    force = int(quantity.dimensionality["[mass]"])
    size = Fraction(quantity.magnitude)
    return fmpq(size.numerator, size.denominator), Dimension(int(quantity.dimensionality["[length]"]) - force, force)


def dimension_of(unit: str) -> Dimension:
    parts = [(_in_si(name)[1], exponent) for name, exponent in factors(unit)]
    return Dimension(sum(d.length * e for d, e in parts), sum(d.force * e for d, e in parts))


class Units(NamedTuple):
    """The pair of units in which a model's numbers are held."""

    length: str
    force: str

    @staticmethod
    def following(used: list[str], length: str | None = None, force: str | None = None) -> "Units":
        """The first length and the first force among the units used."""
        names = [name for unit in sorted(used, key=lambda unit: unit not in LENGTHS) for name, _ in factors(unit)]
        us = (length or force or next(iter(names), "")) in _US
        length = length or next((n for n in names if n in LENGTHS), "ft" if us else "m")
        small = length == "mm" or "plf" in names
        usual = ("lbf" if small else "kip") if us else ("N" if small else "kN")
        return Units(length, force or next((n for n in names if n in FORCES), usual))

    def size(self, unit: str) -> Any:
        """How many of our units one `unit` is."""
        size = fmpq(1)
        for name, exponent in factors(unit):
            value, d = _in_si(name)
            size *= (value / _in_si(self.length)[0] ** d.length / _in_si(self.force)[0] ** d.force) ** exponent
        return size

    def name(self, dimension: Dimension) -> str:
        pairs = [(self.force, dimension.force), (self.length, dimension.length)]
        above = "*".join(unit + (f"^{e}" if e != 1 else "") for unit, e in pairs if e > 0)
        below = "".join(f"/{unit}" + (f"^{-e}" if e != -1 else "") for unit, e in pairs if e < 0)
        return (above or "1") + below if above or below else "rad"

    def handy(self, dimension: Dimension) -> tuple[str, float] | None:
        """The unit in which a deflection or a stress is usually quoted, and the factor to it."""
        us = self.length in _US
        unit = {LENGTH: "in" if us else "mm", STRESS: "ksi" if us else "MPa"}.get(dimension)
        return (unit, float(1 / self.size(unit))) if unit and unit != self.name(dimension) else None


def checked_unit(value: object, key: str) -> str:
    known = LENGTHS if key == "length" else FORCES
    for name in known:
        if isinstance(value, str) and value.strip().lower() == name.lower() and value.strip() not in ("Mm", "mN"):
            return name
    raise ModelError(f"{value!r} is not a unit of {key}. Use one of {', '.join(known)}.", ("units", key))


def is_unit(name: str) -> bool:
    return re.fullmatch(rf"(?:{_ANY})[234]?", name) is not None
