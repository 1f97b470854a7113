"""Cuts the text of an expression into numbers, names, units and operators."""

import re
from typing import NoReturn, TypeAlias

from compose.errors import ModelError
from compose.messages import Message
from compose.model.unit_names import DEGREE, KELVINS, Judge, Unit, inverted, misspelt_unit, unit_at
from compose.reader.expressions.functions import function_named
from compose.reader.expressions.tree import Numeral, Symbol, UnitFactor
from compose.reader.notation import NUMBER, brief, read_number, tidy

# An operator or a bracket is its own text. Every name is a `Symbol` until the parser finds a function or pi in it.
Token: TypeAlias = str | Numeral | Symbol | UnitFactor

# Two spellings may be a number or a symbol, so the judge is asked about them too, under these names.
GROUPED_DIGITS = "_000"  # as in 1_000
TIMES_TEN = "x10"  # as in 2x10^4

_TOKEN = re.compile(rf"\s*(?:(?P<number>{NUMBER})|(?P<name>[^\W\d]\w*)|(?P<operator>\*\*|[-+*/^()√])|(?P<stray>\S))")
_X_FOR_TIMES = re.compile(r"\s+[xX]\s+(?=[0-9])|\s*[xX](?=\s*10\s*(?:\^|\*\*))")
_BEFORE_UNIT = re.compile(r"(?P<space>\s*)(?P<per>(?:(?<=\s)1)?/\s*)?(?=[^\W\d]|[°(])")
_NEXT_WORD = re.compile(r"(?P<gap>\s+|/)(?P<word>[^\W\d]\w*)")
_LETTER_OF_A_NAME = re.compile(r"[^\W\d_eE]")  # an e may be a number's


def unreadable(text: str, problem: Message) -> ModelError:
    return ModelError(Message('Cannot read "{text}": {problem}', text=brief(text), problem=problem))


def scan(text: str, judge: Judge) -> list[Token]:
    return _Scanner(text, judge).tokens()


class _Scanner:
    """Moves along one text. A unit is sought only where one can stand: after a number, a symbol, ) or °."""

    def __init__(self, typed: str, judge: Judge) -> None:
        self._typed, self._judge = typed, judge
        self._text = tidy(typed).rstrip()
        self._position = 0

    def tokens(self) -> list[Token]:
        found: list[Token] = []
        while match := _TOKEN.match(self._text, self._position):
            self._position = match.end()
            token = self._token(match)
            found.append(token)
            if self._position == len(self._text):
                break
            after_number = isinstance(token, Numeral)
            if after_number and self._take_x_for_times():
                found.append("*")
            elif _may_have_a_unit(token) and (unit := self._take_unit(after_number)):
                found.append(UnitFactor(unit))
        return found

    def _token(self, match: re.Match[str]) -> Token:
        if match["number"]:
            return self._numeral(match["number"], match.start("number"))
        if match["name"]:
            return Symbol(match["name"])
        if match["operator"]:
            return match["operator"].replace("**", "^")
        if match["stray"] == "°":
            return UnitFactor(DEGREE)
        self._refuse(match["stray"])

    def _numeral(self, digits: str, start: int) -> Numeral:
        if "_" in digits and not self._judge(GROUPED_DIGITS):
            digits, _, _ = digits.partition("_")
            self._position = start + len(digits)
        return Numeral(read_number(digits))

    def _refuse(self, stray: str) -> NoReturn:
        if stray == ",":
            problem = Message("a comma can only stand between digits. For a linear law write a list: [first, last].")
        elif stray in "<⟨〈":
            problem = Message(
                "there are no Macaulay brackets. Write (s - a)*Heaviside(s - a), or give the load a span."
            )
        else:
            problem = Message(
                "{stray} has no meaning here. Use numbers, names, + - * / ^ and brackets.", stray=repr(stray)
            )
        raise unreadable(self._typed, problem)

    def _take_x_for_times(self) -> bool:
        """The x of "30 x 50" multiplies. So does that of "2x10^4", unless x10 is a symbol."""
        times = _X_FOR_TIMES.match(self._text, self._position)
        if not times or (times.group() == "x" and not self._judge(TIMES_TEN)):
            return False
        self._position = times.end()
        return True

    def _take_unit(self, after_number: bool) -> Unit:
        """The unit that stands next, which is empty if there is none."""
        text, start = self._text, self._position
        lead = _BEFORE_UNIT.match(text, start)
        if not lead:
            return ()
        # "2 m" is how a quantity is written, and "30deg" can be nothing else.
        spaced = after_number and bool(lead["space"])
        glued_angle = after_number and text.startswith(("deg", "rad"), start)
        judge = self._judge
        # In "q*L^2/m" the slash divides by a symbol. In "0.002/m" and "1/h/°C" it begins a unit.
        if lead["per"] and not spaced and _LETTER_OF_A_NAME.search(text[:start]):
            judge = self._is_temperature
        unit, end = unit_at(text, lead.end(), judge, expected=spaced or glued_angle)
        if unit:
            self._position = end
        if spaced:
            self._refuse_misspelt_unit(after_unit=bool(unit))
        if lead["per"]:
            return _per(unit, bracketed=text.startswith("(", lead.end()))
        return unit

    def _is_temperature(self, word: str) -> bool:
        return (word in KELVINS or word in ("degC", "degF")) and self._judge(word)

    def _refuse_misspelt_unit(self, after_unit: bool) -> None:
        """As in "2 KN" and "2 kN/meter". A slash belongs to a unit only once that has begun."""
        following = _NEXT_WORD.match(self._text, self._position)
        if following and (after_unit or following["gap"] != "/"):
            problem = misspelt_unit(following["word"])
            if problem:
                raise unreadable(self._typed, problem)


def _may_have_a_unit(token: Token) -> bool:
    if isinstance(token, str):
        return token == ")"
    if isinstance(token, Symbol):
        return function_named(token.name) is None
    return True


def _per(unit: Unit, bracketed: bool) -> Unit:
    """A leading slash holds for the first name alone, as it does between names, unless brackets follow it."""
    if bracketed:
        return inverted(unit)
    return inverted(unit[:1]) + unit[1:]
