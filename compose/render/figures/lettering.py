"""Text for drawings: runs of upright, italic, raised and lowered letters, with their size."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from compose.printing import formula as f
from compose.printing.brackets import bracketed_base
from compose.printing.formula import Formula
from compose.printing.text import Unicode
from compose.render.math.typesetter import letter_and_subscript

SIZE = 10.0  # points in an em
SMALL = 0.72  # the size of a subscript or an exponent, in ems
_HEIGHT_WITH_SCRIPTS = 1.2  # ems

# Widths in ems, near those of Times. They are estimates, so that drawing needs no font.
_WIDTHS = {
    **dict.fromkeys(" .,:·il|'′fjtI", 0.31),
    **dict.fromkeys("()/r-", 0.37),
    **dict.fromkeys("mwMW@%→", 0.9),
    **dict.fromkeys("=+−≈×<>≤√", 0.62),
}
_IDEOGRAPH_WIDTH = 1.0
_CAPITAL_WIDTH = 0.7
_USUAL_WIDTH = 0.52
_IDEOGRAPHS_BEGIN = 0x2E80
_LONGEST_UNBROKEN = 0.7  # the share of a line past which a bracket is broken after all

# Names are printable, so control characters are free to mark where a style begins.
_UPRIGHT, _ITALIC, _BELOW, _ABOVE = "\x01\x02\x03\x04"
_MARK = re.compile("[\x01-\x04]")
_MARK_AND_TEXT = re.compile("([\x01-\x04])([^\x01-\x04]+)")


class Face(Enum):
    """How a run of letters is set. Subscripts and exponents are small and upright."""

    UPRIGHT = auto()
    ITALIC = auto()
    SUBSCRIPT = auto()
    EXPONENT = auto()


_FACES = {_UPRIGHT: Face.UPRIGHT, _ITALIC: Face.ITALIC, _BELOW: Face.SUBSCRIPT, _ABOVE: Face.EXPONENT}
_SCRIPTS = (Face.SUBSCRIPT, Face.EXPONENT)


class Run(NamedTuple):
    """Letters in one face."""

    text: str
    face: Face = Face.UPRIGHT

    @property
    def is_script(self) -> bool:
        return self.face in _SCRIPTS


class _Marked(Unicode):
    """A formula on one line, with a mark wherever its face changes."""

    def symbol(self, node: f.Sym) -> str:
        name, sub = letter_and_subscript(node)
        return f"{_ITALIC}{name}{_BELOW}{sub}{_UPRIGHT}"

    def _long(self, node: Formula) -> bool:
        """Italics set a long name apart, so it needs no dot beside it."""
        return False

    def power(self, base: Formula, exponent: Formula) -> str:
        raised = _MARK.sub("", self.write(exponent)).replace(" ", "")
        return self.wrap(base, bracketed_base(base)) + _ABOVE + raised + _UPRIGHT

    def call(self, name: str, argument: Formula) -> str:
        """As in the typeset text around it."""
        return super().call("ln" if name == "log" else name, argument)

    def number(self, digits: str) -> str:
        mantissa, _, exponent = digits.partition("e")
        if not exponent:
            return digits
        return f"{mantissa}·10{_ABOVE}{exponent.replace('-', '−')}{_UPRIGHT}"


_MARKED = _Marked()


def runs_of(text: Sequence[object]) -> list[Run]:
    """Words and formulas, as runs."""
    marked = _UPRIGHT
    for span in text:
        if isinstance(span, Formula):
            marked += _MARKED.write(span)
        else:
            marked += str(span)
    return [Run(letters, _FACES[mark]) for mark, letters in _MARK_AND_TEXT.findall(marked)]


@cache
def _letter_width(letter: str) -> float:
    if letter in _WIDTHS:
        return _WIDTHS[letter]
    if ord(letter) > _IDEOGRAPHS_BEGIN:
        return _IDEOGRAPH_WIDTH
    if letter.isupper():
        return _CAPITAL_WIDTH
    return _USUAL_WIDTH


def text_size(runs: Sequence[Run]) -> complex:
    """The width and the height, in points."""
    widths: list[float] = []
    height = 1.0
    for run in runs:
        if run.is_script:
            widths += [SMALL * _letter_width(letter) for letter in run.text]
            height = _HEIGHT_WITH_SCRIPTS
        else:
            widths += map(_letter_width, run.text)
    return complex(SIZE * sum(widths), SIZE * height)


def wrapped(runs: Sequence[Run], room: float, most: int) -> list[list[Run]]:
    """Lines broken at spaces, outside brackets if possible; what does not fit in `most` lines ends in dots."""
    lines: list[list[Run]] = []
    for word in _words(runs, room):
        if lines and text_size(lines[-1] + word).real <= room:
            lines[-1] += word
        else:
            lines.append(word)
    if len(lines) > most:
        lines = lines[:most]
        lines[-1].append(Run("…"))
    return [_without_last_space(line) for line in lines]


def _words(runs: Sequence[Run], room: float) -> list[list[Run]]:
    """The stretches that stay on one line, each with the space after it."""
    words: list[list[Run]] = []
    word: list[Run] = []
    open_brackets = 0
    for run in runs:
        for piece in re.findall(r"[^ ]+ ?| ", run.text):
            word.append(Run(piece, run.face))
            open_brackets += piece.count("(") - piece.count(")")
            if not piece.endswith(" "):
                continue
            if not open_brackets or text_size(word).real > _LONGEST_UNBROKEN * room:
                words.append(word)
                word = []
    if word:
        words.append(word)
    return words


def _without_last_space(line: list[Run]) -> list[Run]:
    *others, last = line
    return [*others, Run(last.text.rstrip(), last.face)]
