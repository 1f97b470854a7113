"""Words that were read as symbols, though a unit, a function, a number or the abscissa may have been meant."""

import re
from collections.abc import Iterator

from compose.model.unit_names import COMMON_SYMBOLS, is_unit, nearest_unit
from compose.printing.text import GREEK
from compose.reader.expression import FUNCTIONS, function_named
from compose.reader.notation import tidy
from compose.reader.quantities import SECTION_ROLES, Quantities

_WORD = re.compile(r"(?:(?<![\w.])[0-9.]+(?:[eE][-+]?[0-9]+)?)?(?P<name>[^\W\d]\w*)")
# Too short to be taken as units, for each is also a common symbol.
_SHORT_UNITS = {
    "k": "For the unit write kip.",
    "t": "For tonnes write the force in kN or kgf, or the mass in tonne.",
    "tf": "For tonnes write the force in kN or kgf.",
    "g": "For a mass write kg.",
    "K": "For a temperature write °C or kelvin.",
    "C": "For a temperature write °C.",
}
_STEP_NAMES = ("H", "u", "U", "step", "θ", "δ", "delta", "DiracDelta", "dirac")
_FOREIGN_FUNCTIONS = re.compile(
    r"erf\w*|gamma|Gamma|floor|ceil\w*|round|sgn|step|ramp|rect|sinc|lg|DiracDelta|dirac|bessel\w|root|Rational|"
    r"radians|degrees|Piecewise|SingularityFunction|factorial"
)
_PRODUCTS = ("EI", "EA", "GAs")


def doubtful_words(quantities: Quantities) -> Iterator[str]:
    """At most one warning for each symbol that has no value."""
    found: dict[str, list[tuple[str, re.Match[str]]]] = {}
    for text in quantities.vocabulary.trees:
        symbols = quantities.tree(text).symbols()
        for match in _WORD.finditer(tidy(text)):
            if match["name"] in symbols and match["name"] in quantities.roles:
                found.setdefault(match["name"], []).append((text, match))
    for name, occurrences in found.items():
        # What stands before and after the name, wherever it is.
        sides = [(match.string[: match.start("name")], match.string[match.end() :]) for _, match in occurrences]
        mend = _as_step(name, sides)
        if name not in quantities.typed:
            mend = (
                mend or _as_function(name, sides, quantities) or _as_number(name, sides, quantities.units is not None)
            )
            if not quantities.vocabulary.cautious:  # which has a warning of its own
                mend = mend or _as_unit(name, sides, quantities)
        if mend:
            yield f'In "{occurrences[0][0]}", {name} is read as a symbol. {mend}'


def _as_step(name: str, sides: list[tuple[str, str]]) -> str | None:
    if name in _STEP_NAMES and any(re.match(r"\([^()]*\bs\b", after) for _, after in sides):
        return f"For a step write Heaviside, for a point load use at, and for a product write {name}*(...)."
    return None


def _as_function(name: str, sides: list[tuple[str, str]], quantities: Quantities) -> str | None:
    glued = all(after.startswith("(") for _, after in sides)
    for function in FUNCTIONS:
        rest = name.lower().removeprefix(function.lower())
        has_argument = rest != name.lower() and (rest.isdigit() or _is_angle(rest, quantities))
        if function_named(name) == function or has_argument and not glued:
            return f"For the function put its argument in brackets: {function}(...)."
    lone_argument = all(re.match(r"\(\s*[^\W\d]\w*\s*\)", after) for _, after in sides)
    wordy = sum(map(str.isalpha, name)) > 1 and name not in _PRODUCTS or re.fullmatch(r"[JY][01]|Γ", name)
    foreign = _FOREIGN_FUNCTIONS.fullmatch(name) and all(after.lstrip().startswith("(") for _, after in sides)
    if foreign or lone_argument or glued and wordy:
        return f"It multiplies the bracket, for there is no function {name}. If that is meant, write {name}*(...)."
    return None


def _is_angle(name: str, quantities: Quantities) -> bool:
    return name in quantities.roles or name in GREEK or name in GREEK.values()


def _as_number(name: str, sides: list[tuple[str, str]], has_units: bool) -> str | None:
    if name == "e" and any(re.match(r"\s*(\^|\*\*)\s*(?![0-9\s])", after) for _, after in sides):
        return "For the exponential write exp(...)."
    if name in ("PI", "Pi"):
        return "For 3.14159... write pi."
    # x1 and x2 are common symbols, except in a model of numbers with units.
    numberlike = re.fullmatch(r"[eE][0-9]+|[xX][0-9]{2,}\w*|_[0-9]+", name) or has_units and re.fullmatch(r"x\d", name)
    if numberlike and all(_follows_number(before) for before, _ in sides):
        return "For a number write 2.1e4 or 30*50, with no space inside it."
    return None


def _as_unit(name: str, sides: list[tuple[str, str]], quantities: Quantities) -> str | None:
    spaced = all(re.search(r"[0-9]\s+/?\s*$", before) for before, _ in sides)
    in_a_unit = any(re.match(r"\s*[/*-]\s*(?:[cm]?m|ft|in)[234]?\b", after) for _, after in sides)
    has_units = quantities.units is not None
    if name in _SHORT_UNITS:
        in_heat = name in ("K", "C") and quantities.roles[name] in ("law", "value")
        in_a_load = has_units and quantities.roles[name] in ("force", "law") and _follows_number(sides[0][0])
        return _SHORT_UNITS[name] if in_a_load or spaced and (has_units or in_a_unit or in_heat) else None
    leading = re.search(r"[0-9]\s+([^\W\d]\w*)(/|\s*[/*-]\s*)$", sides[0][0])
    if leading and leading[1] in quantities.roles:
        return None  # the rest of a unit whose first word has the warning
    ends_a_unit = bool(leading and leading[2] == "/" and len(sides) == 1)
    if is_unit(name):
        likely = not COMMON_SYMBOLS.fullmatch(name) or all(_follows_number(before) for before, _ in sides)
        trailing = has_units and all(re.search(r"([0-9)]\s*\*\s*|\)\s*|\w\s+)$", before) for before, _ in sides)
        return f'For the unit, put a space and no "*" between a number and {name}.' if likely or trailing else None
    if unit := nearest_unit(name):
        return f"For the unit write {unit}." if all(re.search(r"[0-9)/]\s*$", before) for before, _ in sides) else None
    is_word = sum(map(str.isalpha, name)) > 1 and name not in (*GREEK, *_PRODUCTS)
    if has_units and (spaced or ends_a_unit) and is_word:
        return f"It is no unit that Mensola knows: use one that is, or for a symbol write *{name}."
    return None


def _follows_number(before: str) -> bool:
    return bool(re.search(r"[0-9]\s*$", before))


def doubtful_coordinates(quantities: Quantities) -> Iterator[str]:
    """x is how most books write the distance along a beam."""
    for name in ("x", "X", "y", "z", "xi", "ξ"):
        uses = quantities.uses.get(name, set())
        if name in quantities.typed or "length" in uses:
            continue
        if "law" in uses:
            yield (
                f"In a distributed load, {name} is read as a constant. For the distance along the segment write s, "
                "which restarts from 0 at the first node of each segment."
            )
        if uses.intersection(SECTION_ROLES):
            yield (
                f"In a stiffness or a section, {name} is read as a constant, so the segment is not tapered. "
                "For a taper, split it into segments of stepped stiffness."
            )
