"""The words that are units, and how several of them are written as one."""

import re
from collections.abc import Callable
from itertools import product
from typing import TypeAlias

from compose.messages import Message

Unit: TypeAlias = tuple[tuple[str, int], ...]  # names and their exponents
DEGREE: Unit = (("deg", 1),)


def _as_pint_has_them(names: str) -> dict[str, str]:
    return {name: name for name in names.split()}


# Only these count as units, or "2 L" would be two litres. Each maps to its meaning in Pint's words.
LENGTHS = _as_pint_has_them("mm cm dm m km") | {"in": "inch"} | _as_pint_has_them("inch ft yd")
FORCES = _as_pint_has_them("N daN kN MN kgf lbf") | {"lb": "lbf", "lbs": "lbf", "kip": "kip", "kips": "kip"}
ANGLES = {"rad": "1", "mrad": "1/1000", "deg": "1"}
KELVINS = {"°C": "1", "K": "1", "°F": "5/9"}  # in a difference of one degree
_STRESSES = _as_pint_has_them("Pa kPa MPa GPa psi ksi") | {"psf": "lbf/ft**2", "ksf": "kip/ft**2"}
_LINE_LOADS = {"plf": "lbf/ft", "klf": "kip/ft"}
MASSES = _as_pint_has_them("kg gram tonne slug") | {"Mg": "tonne", "lbm": "lb"}
_OTHER_US = {"Mpsi": "kiloksi", "Msi": "kiloksi", "kpsi": "ksi", "pli": "lbf/inch", "kli": "kip/inch"}
_OTHER_US |= {"pci": "lbf/inch**3", "pcf": "lbf/ft**3", "kcf": "kip/ft**3", "mil": "thou", "ozf": "ozf"}
_OTHER_SI = _as_pint_has_them("um mN GN hPa TPa bar kbar s") | {"μm": "um"}
MEANINGS = LENGTHS | FORCES | _STRESSES | _LINE_LOADS | MASSES | _OTHER_US | _OTHER_SI
US = {"in", "inch", "ft", "yd", "lbf", "lb", "lbs", "kip", "kips", "psi", "ksi", "psf", "ksf", "slug", "lbm"}
US |= {*_LINE_LOADS, *_OTHER_US}


def _joined(forces: str, lengths: str) -> dict[str, tuple[str, str]]:
    """Moments written as one word, such as kNm, each with its force and its length."""
    return {force + length: (force, length) for force, length in product(forces.split(), lengths.split())}


_JOINED_SI = _joined("N daN kN MN", "mm cm m")
_JOINED_US = _joined("lb lbf lbs kip kips", "in ft")
_JOINED_US |= {length + force: (force, length) for force, length in _JOINED_US.values()}  # ftlb as well as lbft
_JOINED = _JOINED_SI | _joined("kgf", "mm cm m") | _JOINED_US
_SYNONYMS = {"degC": "°C", "celsius": "°C", "degF": "°F", "fahrenheit": "°F", "kelvin": "K", "°K": "K"}
_SYNONYMS |= {"tonnes": "tonne", "degree": "deg", "degrees": "deg", "radian": "rad", "radians": "rad"}
_WORDS = {*MEANINGS, *ANGLES, *KELVINS, *_JOINED, *_SYNONYMS} - {"s"}
# After a number and a space these are units whatever else the model says. Any other may be the user's symbol.
_RESERVED = {*LENGTHS, *FORCES, *ANGLES, *_STRESSES, *_LINE_LOADS, *_JOINED_SI, "kg", "tonne", "degrees"}
COMMON_SYMBOLS = re.compile(r"[mN][2-6]?|Pa")  # as often a couple, an axial force or P·a as a unit

# What to write in place of a word, by its lower case.
_MEANT = {word.lower(): word for word in _RESERVED if len(word) > 1 and word not in ("Pa", "MN", "MNm")}
_MEANT |= dict.fromkeys(("meter", "meters", "metre", "metres", "metri"), "m")
_MEANT |= {
    "ton": Message("the force in kN or kip"),
    "tons": Message("the force in kN or kip"),
    "feet": "ft",
    "foot": "ft",
    "inches": "in",
    "newton": "N",
}

# One name with its power: cm4, m^-1, °C.
_FACTOR = re.compile(
    r"(?P<word>°\s*[CFK]|deg [CF]|[^\W\d_]+)(?P<glued>[2346](?!\w)|(?<=[CFK])-1\b)?(?!\w)"
    r"(?:\s*(?:\^|\*\*)\s*(?:(?P<raised>-?[0-9])(?![\w.])|\((?P<bracketed>-?[0-9])\)))?"
)
# Brackets with no power after them: the (m °C) of mm/(m °C).
_GROUP = re.compile(r"\(\s*(?P<inside>[^()]*[^()\s])\s*\)(?!\s*(?:\^|\*\*))")
# What links two names: kN*m, kN/m, kN.m, kip-ft, kN m, or nothing before °C.
_LINK = re.compile(r"\s*[*/.]\s*|-|\s+|(?=°[CFK])")
# s is the abscissa and t and g are symbols, except in these: m/s^2, t/m^3, g/cm^3.
_SECONDS = re.compile(r"\s*/\s*(?:s|sec)(?:\s*(?:\^|\*\*)\s*2|2|/s)(?![\w.])|[\s*]+s\s*(?:\^|\*\*)\s*(?:-2\b|\(-2\))")
_DENSITY = re.compile(r"(?P<mass>t|g)\s*/\s*(?P<length>[cdm]?m)\s*(?:\^|\*\*)?\s*3(?![\w.])")
_MASS_IN_DENSITY = {"t": "tonne", "g": "gram"}

# Takes a word that may be a unit or a symbol, and says whether it is a unit.
Judge: TypeAlias = Callable[[str], bool]


def single(name: str) -> Unit:
    return ((name, 1),)


def is_unit(name: str) -> bool:
    """With or without a power glued to it, as in cm4."""
    return name in _WORDS or (name[-1] in "2346" and name[:-1] in _WORDS)


def nearest_unit(word: str) -> str | None:
    """The unit that differs from this word in letter case alone."""
    alike = [unit for unit in _WORDS if len(unit) > 1 and unit.lower() == word.lower()]
    return alike[0] if len(alike) == 1 else None


def misspelt_unit(word: str) -> Message | None:
    """Why a word after a number is neither a unit nor safe to take as a symbol."""
    unit = _MEANT.get(word.lower())
    if unit is None or word in _WORDS:
        return None
    return Message(
        "{word} is not a unit that Mensola knows. For a unit write {unit}; for a symbol, *{word}.", word=word, unit=unit
    )


def unit_at(text: str, start: int, judge: Judge, expected: bool) -> tuple[Unit, int]:
    """The longest unit that begins at `start`, and where it ends. `expected` follows a number and a space."""
    density = _DENSITY.match(text, start)
    if density and judge(density["mass"]):
        return ((_MASS_IN_DENSITY[density["mass"]], 1), (density["length"], -3)), density.end()
    unit, end = _factor_at(text, start, judge, expected, first=True)
    if not unit:
        return unit, end
    seconds = _SECONDS.match(text, end)
    if seconds and _is_one_length(unit) and judge("s"):
        unit, end = (*unit, ("s", -2)), seconds.end()
    while link := _LINK.match(text, end):
        factor, after = _factor_at(text, link.end(), judge, expected=True, first=False)
        if not factor:
            break
        if _divides(link.group(), unit):
            factor = inverted(factor)
        unit, end = unit + factor, after
    return unit, end


def _is_one_length(unit: Unit) -> bool:
    (name, _), *others = unit
    return name in LENGTHS and not others


def _divides(link: str, before: Unit) -> bool:
    """A slash does. So does nothing at all, where a degree is glued to a divisor as in mm/m°C."""
    _, last_exponent = before[-1]
    return "/" in link or (not link and last_exponent < 0)


def inverted(unit: Unit) -> Unit:
    return tuple((name, -exponent) for name, exponent in unit)


def _factor_at(text: str, start: int, judge: Judge, expected: bool, first: bool) -> tuple[Unit, int]:
    """One name with its power, or one bracket, and where it ends. The unit is empty if there is none."""
    if group := _GROUP.match(text, start):
        inner, end = unit_at(group["inside"], 0, judge, expected=False)
        if end == len(group["inside"]):
            return inner, group.end()
        return (), start
    match = _FACTOR.match(text, start)
    if not match:
        return (), start
    word = "".join(match["word"].split())
    digit = (match["glued"] or "").removesuffix("-1")
    if not _counts_as_unit(word, digit, judge, expected, first):
        return (), start
    exponent = int(match["glued"] or 1) * int(match["raised"] or match["bracketed"] or 1)
    if word in _JOINED:
        # kNm² is kN·m², as engineers write it.
        force, length = _JOINED[word]
        return ((force, 1), (length, exponent)), match.end()
    return ((_SYNONYMS.get(word, word), exponent),), match.end()


def _counts_as_unit(word: str, digit: str, judge: Judge, expected: bool, first: bool) -> bool:
    """`digit` is glued to the word: a power in cm4, but a subscript in a second stiffness K2 or a couple m2."""
    if word not in _WORDS or (digit and word in KELVINS):
        return False
    if word.startswith("°"):
        return True
    may_be_numbered_symbol = first and digit and COMMON_SYMBOLS.fullmatch(word + digit)
    if expected and word in _RESERVED and not may_be_numbered_symbol:
        return True
    return judge(word + digit)
