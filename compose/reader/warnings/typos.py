"""Words that were read as symbols, though a unit, a function or a number may have been meant.

Each rule takes a word with what stands around it, and gives the mend if it applies. Most ask that the word look wrong
everywhere: one use as an ordinary symbol shows that it is one.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from compose.messages import Message
from compose.model.symbols import Symbols
from compose.model.unit_names import COMMON_SYMBOLS, is_unit, nearest_unit
from compose.printing.text import GREEK
from compose.reader.expressions.functions import FUNCTIONS, function_named
from compose.reader.notation import tidy
from compose.reader.quantities import Quantities

_WORD = re.compile(r"(?:(?<![\w.])[0-9.]+(?:[eE][-+]?[0-9]+)?)?(?P<name>[^\W\d]\w*)")
# Too short to be taken as units, for each is also a common symbol.
_SHORT_UNITS = {
    "k": Message("For the unit write kip."),
    "t": Message("For tonnes write the force in kN or kgf, or the mass in tonne."),
    "tf": Message("For tonnes write the force in kN or kgf."),
    "g": Message("For a mass write kg."),
    "K": Message("For a temperature write °C or kelvin."),
    "C": Message("For a temperature write °C."),
}
_STEP_NAMES = ("H", "u", "U", "step", "θ", "δ", "delta", "DiracDelta", "dirac")
_FOREIGN_FUNCTIONS = re.compile(
    r"erf\w*|gamma|Gamma|floor|ceil\w*|round|sgn|step|ramp|rect|sinc|lg|DiracDelta|dirac|bessel\w|root|Rational|"
    r"radians|degrees|Piecewise|SingularityFunction|factorial"
)
_ONE_LETTER_FUNCTIONS = re.compile(r"[JY][01]|Γ")  # Bessel's, and gamma
_STIFFNESSES = ("EI", "EA", "GAs")  # symbols of several letters that every book uses
_END_OF_A_NUMBER = re.compile(r"[eE][0-9]+|[xX][0-9]{2,}\w*|_[0-9]+")  # of 2.1 e4, 30x50 and 1_00

# What may stand before a word, each with an example in which the word is w.
_NUMBER = re.compile(r"[0-9]\s*$")  # 2w
_NUMBER_AND_SPACE = re.compile(r"[0-9]\s+/?\s*$")  # 2 w, 2 /w
_NUMBER_BRACKET_OR_SLASH = re.compile(r"[0-9)/]\s*$")  # 2 w, (a + b) w, kN/w
_WHOLE_TERM = re.compile(r"([0-9)]\s*\*\s*|\)\s*|\w\s+)$")  # 2*w, (a + b) w, L w
_FIRST_WORD_OF_A_UNIT = re.compile(r"[0-9]\s+(?P<word>[^\W\d]\w*)(?P<link>/|\s*[/*-]\s*)$")  # 2 kN/w

# And what may stand after it.
_BRACKET = re.compile(r"\(")  # w(a + b)
_BRACKET_EVEN_SPACED = re.compile(r"\s*\(")  # w (a + b)
_BRACKET_WITH_S = re.compile(r"\([^()]*\bs\b")  # w(s - a)
_BRACKET_WITH_ONE_NAME = re.compile(r"\(\s*[^\W\d]\w*\s*\)")  # w(s)
_EXPONENT_THAT_IS_NO_NUMBER = re.compile(r"\s*(\^|\*\*)\s*(?![0-9\s])")  # w^-s
_UNIT_OF_LENGTH = re.compile(r"\s*[/*-]\s*(?:[cm]?m|ft|in)[234]?\b")  # w/ft


@dataclass
class _Word:
    """A symbol, with the text on each side of it wherever it stands."""

    name: str
    first_text: str
    befores: list[str] = field(default_factory=list)
    afters: list[str] = field(default_factory=list)

    def always_follows(self, pattern: re.Pattern[str]) -> bool:
        return all(map(pattern.search, self.befores))

    def first_follows(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.search(self.befores[0])

    def always_precedes(self, pattern: re.Pattern[str]) -> bool:
        return all(map(pattern.match, self.afters))

    def ever_precedes(self, pattern: re.Pattern[str]) -> bool:
        return any(map(pattern.match, self.afters))

    @property
    def is_wordy(self) -> bool:
        """A symbol is mostly one letter, with perhaps a number."""
        return sum(map(str.isalpha, self.name)) > 1 and self.name not in _STIFFNESSES


def doubtful_words(quantities: Quantities) -> Iterator[Message]:
    """At most one warning for each symbol."""
    for word in _words(quantities):
        mend = _mend(word, quantities)
        if mend:
            yield Message(
                'In "{text}", {name} is read as a symbol. {mend}', text=word.first_text, name=word.name, mend=mend
            )


def _words(quantities: Quantities) -> list[_Word]:
    words: dict[str, _Word] = {}
    for text in quantities.vocabulary.trees:
        symbols = quantities.tree(text).symbols()
        tidied = tidy(text)
        for match in _WORD.finditer(tidied):
            name = match["name"]
            if name in symbols and name in quantities.symbols.roles:
                word = words.setdefault(name, _Word(name, text))
                word.befores.append(tidied[: match.start("name")])
                word.afters.append(tidied[match.end() :])
    return list(words.values())


def _mend(word: _Word, quantities: Quantities) -> Message | None:
    symbols = quantities.symbols
    if word.name in symbols.defined:  # A value shows that the symbol is meant, but H(s - a) may still be a step.
        return _as_step(word)
    mend = _as_step(word) or _as_our_function(word, symbols) or _as_other_function(word) or _as_number(word, symbols)
    if mend or quantities.vocabulary.cautious:  # A cautious reading has a warning of its own about units.
        return mend
    return _as_unit(word, symbols)


def _as_step(word: _Word) -> Message | None:
    """Books write a step as H(s - a) or u(s - a), and a point load as δ(s - a)."""
    if word.name in _STEP_NAMES and word.ever_precedes(_BRACKET_WITH_S):
        return Message(
            "For a step write Heaviside, for a point load use at, and for a product write {name}*(...).", name=word.name
        )
    return None


def _as_our_function(word: _Word, symbols: Symbols) -> Message | None:
    """A function that lacks its brackets, as in "ln s", "cos30" or "sintheta"."""
    name = word.name.lower()
    for function in FUNCTIONS:
        rest = name.removeprefix(function.lower())
        runs_into_argument = rest != name and _may_be_an_argument(rest, symbols) and not word.always_precedes(_BRACKET)
        if function_named(name) == function or runs_into_argument:
            return Message("For the function put its argument in brackets: {function}(...).", function=function)
    return None


def _may_be_an_argument(text: str, symbols: Symbols) -> bool:
    return text.isdigit() or text in symbols.roles or text in GREEK or text in GREEK.values()


def _as_other_function(word: _Word) -> Message | None:
    """A known name as in "erf (s/L)", a lone argument as in "f(s)", or a word at a bracket as in "foo(2*s)".

    A product such as "q(L - s)" is none of these.
    """
    is_known = _FOREIGN_FUNCTIONS.fullmatch(word.name) and word.always_precedes(_BRACKET_EVEN_SPACED)
    looks_like_one = (word.is_wordy or _ONE_LETTER_FUNCTIONS.fullmatch(word.name)) and word.always_precedes(_BRACKET)
    if is_known or looks_like_one or word.always_precedes(_BRACKET_WITH_ONE_NAME):
        name = word.name
        return Message(
            "It multiplies the bracket, for there is no function {name}. If that is meant, write {name}*(...).",
            name=name,
        )
    return None


def _as_number(word: _Word, symbols: Symbols) -> Message | None:
    """The e of "e^-s", though not the eccentricity of "e^2"; PI; or the end of "2.1 e4" and "30x50"."""
    if word.name == "e" and word.ever_precedes(_EXPONENT_THAT_IS_NO_NUMBER):
        return Message("For the exponential write exp(...).")
    if word.name in ("PI", "Pi"):
        return Message("For 3.14159... write pi.")
    # x1 and x2 are common symbols, except in a model of numbers with units.
    times_a_digit = symbols.units is not None and re.fullmatch(r"x\d", word.name)
    if (times_a_digit or _END_OF_A_NUMBER.fullmatch(word.name)) and word.always_follows(_NUMBER):
        return Message("For a number write 2.1e4 or 30*50, with no space inside it.")
    return None


def _as_unit(word: _Word, symbols: Symbols) -> Message | None:
    if word.name in _SHORT_UNITS:
        return _as_short_unit(word, symbols)
    leading = word.first_follows(_FIRST_WORD_OF_A_UNIT)
    if leading and leading["word"] in symbols.roles:
        return None  # the rest of a unit, as in "2 k/ft", whose first word has the warning
    if is_unit(word.name):
        return _as_misplaced_unit(word, symbols)
    if unit := nearest_unit(word.name):
        return _as_unit_in_wrong_case(word, unit)
    return _as_unknown_unit(word, symbols)


def _as_short_unit(word: _Word, symbols: Symbols) -> Message | None:
    """A letter such as k or t needs more to point to a unit: other units, a length as in "2 k/ft", or heat."""
    role, has_units = symbols.roles[word.name], symbols.units is not None
    sizes_a_load = has_units and role in ("force", "law") and word.first_follows(_NUMBER)
    may_be_heat = word.name in ("K", "C") and role in ("law", "value")
    has_evidence = has_units or may_be_heat or word.ever_precedes(_UNIT_OF_LENGTH)
    if sizes_a_load or (has_evidence and word.always_follows(_NUMBER_AND_SPACE)):
        return _SHORT_UNITS[word.name]
    return None


def _as_misplaced_unit(word: _Word, symbols: Symbols) -> Message | None:
    """Nobody calls a symbol kN, as in "10*kN". An m or an N is doubted only where a unit would stand."""
    is_rarely_a_symbol = not COMMON_SYMBOLS.fullmatch(word.name)
    ends_its_term = symbols.units is not None and word.always_follows(_WHOLE_TERM)
    if is_rarely_a_symbol or ends_its_term or word.always_follows(_NUMBER):
        return Message('For the unit, put a space and no "*" between a number and {name}.', name=word.name)
    return None


def _as_unit_in_wrong_case(word: _Word, unit: str) -> Message | None:
    """As in "10KN"."""
    if word.always_follows(_NUMBER_BRACKET_OR_SLASH):
        return Message("For the unit write {unit}.", unit=unit)
    return None


def _as_unknown_unit(word: _Word, symbols: Symbols) -> Message | None:
    """Among quantities with units, a word that stands like one, as in "3 furlong" or "2 kN/ml"."""
    if symbols.units is None or not word.is_wordy or word.name in GREEK:
        return None
    leading = word.first_follows(_FIRST_WORD_OF_A_UNIT)
    only_ends_a_unit = leading and leading["link"] == "/" and len(word.befores) == 1
    if only_ends_a_unit or word.always_follows(_NUMBER_AND_SPACE):
        return Message(
            "It is no unit that Mensola knows: use one that is, or for a symbol write *{name}.", name=word.name
        )
    return None
