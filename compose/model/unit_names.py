"""The words that are units, and how several of them are written as one."""

import re
from collections.abc import Callable

Unit = tuple[tuple[str, int], ...]  # names and their exponents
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

_JOINED_SI = {force + length: (force, length) for force in ("N", "daN", "kN", "MN") for length in ("mm", "cm", "m")}
_JOINED = _JOINED_SI | {f"kgf{length}": ("kgf", length) for length in ("mm", "cm", "m")}
_JOINED |= {
    spelling: (force, length)
    for force in ("lb", "lbf", "lbs", "kip", "kips")
    for length in ("in", "ft")
    for spelling in (force + length, length + force)
}
_SYNONYMS = {"degC": "°C", "celsius": "°C", "degF": "°F", "fahrenheit": "°F", "kelvin": "K", "°K": "K"}
_SYNONYMS |= {"tonnes": "tonne", "degree": "deg", "degrees": "deg", "radian": "rad", "radians": "rad"}
_WORDS = {*MEANINGS, *ANGLES, *KELVINS, *_JOINED, *_SYNONYMS} - {"s"}
# After a number and a space these are units whatever else the model says. Any other may be the user's symbol.
_RESERVED = {*LENGTHS, *FORCES, *ANGLES, *_STRESSES, *_LINE_LOADS, *_JOINED_SI, "kg", "tonne", "degrees"}
COMMON_SYMBOLS = re.compile(r"[mN][2-6]?|Pa")

_FOLDED = {word.lower(): word for word in _RESERVED if len(word) > 1 and word not in ("Pa", "MN", "MNm")}
_FOLDED |= dict.fromkeys(("meter", "meters", "metre", "metres", "metri"), "m")
_FOLDED |= {
    "ton": "the force in kN or kip",
    "tons": "the force in kN or kip",
    "feet": "ft",
    "foot": "ft",
    "inches": "in",
    "newton": "N",
}

_FACTOR = re.compile(
    r"(?P<word>°\s*[CFK]|deg [CF]|[^\W\d_]+)(?P<glued>[2346](?!\w)|(?<=[CFK])-1\b)?(?!\w)"
    r"(?:\s*(?:\^|\*\*)\s*(?:(?P<raised>-?[0-9])(?![\w.])|\((?P<bracketed>-?[0-9])\)))?"
)
_GROUP = re.compile(r"\(\s*([^()]*[^()\s])\s*\)(?!\s*(?:\^|\*\*))")
_JOINT = re.compile(r"\s*[*/.]\s*|-|\s+|(?=°[CFK])")
_SECONDS = re.compile(r"\s*/\s*(?:s|sec)(?:\s*(?:\^|\*\*)\s*2|2|/s)(?![\w.])|[\s*]+s\s*(?:\^|\*\*)\s*(?:-2\b|\(-2\))")
_DENSITY = re.compile(r"(t|g)\s*/\s*([cdm]?m)\s*(?:\^|\*\*)?\s*3(?![\w.])")

# Takes a word that may be a unit or a symbol, and says whether it is a unit.
Judge = Callable[[str], bool]


def is_unit(name: str) -> bool:
    return name in _WORDS or name[-1] in "2346" and name[:-1] in _WORDS


def nearest_unit(word: str) -> str | None:
    """The unit that differs from this word in letter case alone."""
    alike = [unit for unit in _WORDS if len(unit) > 1 and unit.lower() == word.lower()]
    return alike[0] if len(alike) == 1 else None


def misspelt_unit(word: str) -> str | None:
    """Why a word after a number is neither a unit nor safe to take as a symbol."""
    unit = _FOLDED.get(word.lower())
    if unit is None or word in _WORDS:
        return None
    return f"{word} is not a unit that Mensola knows. For a unit write {unit}; for a symbol, *{word}."


def unit_at(text: str, start: int, judge: Judge, expected: bool) -> tuple[Unit, int]:
    """The longest unit that begins at `start`, and where it ends. `expected` follows a number and a space."""
    density = _DENSITY.match(text, start)
    if density and judge(density[1]):
        return (("tonne" if density[1] == "t" else "gram", 1), (density[2], -3)), density.end()
    unit, end = _factor_at(text, start, judge, expected, first=True)
    if len(unit) == 1 and unit[0][0] in LENGTHS and (seconds := _SECONDS.match(text, end)) and judge("s"):
        unit, end = (*unit, ("s", -2)), seconds.end()
    while unit and (joint := _JOINT.match(text, end)):
        factor, after = _factor_at(text, joint.end(), judge, expected=True, first=False)
        if not factor:
            break
        # A degree glued to a divisor, as in mm/m°C, divides too.
        divides = "/" in joint[0] or not joint[0] and unit[-1][1] < 0
        unit, end = unit + (inverted(factor) if divides else factor), after
    return unit, end


def inverted(unit: Unit) -> Unit:
    return tuple((name, -exponent) for name, exponent in unit)


def _factor_at(text: str, start: int, judge: Judge, expected: bool, first: bool) -> tuple[Unit, int]:
    if group := _GROUP.match(text, start):
        inner, end = unit_at(group[1], 0, judge, expected=False)
        return (inner, group.end()) if end == len(group[1]) else ((), start)
    match = _FACTOR.match(text, start)
    word = "".join(match["word"].split()) if match else ""
    if not match or word not in _WORDS:
        return (), start
    written = word + (match["glued"] or "").removesuffix("-1")
    if written != word and word in KELVINS:
        return (), start  # K2 is a second stiffness
    numbered_symbol = first and written != word and COMMON_SYMBOLS.fullmatch(written)  # such as a couple m2
    reserved = expected and word in _RESERVED and not numbered_symbol
    if not (word.startswith("°") or reserved or judge(written)):
        return (), start
    exponent = int(match["glued"] or 1) * int(match["raised"] or match["bracketed"] or 1)
    if word in _JOINED:
        # kNm² is kN·m², as engineers write it.
        force, length = _JOINED[word]
        return ((force, 1), (length, exponent)), match.end()
    return ((_SYNONYMS.get(word, word), exponent),), match.end()
