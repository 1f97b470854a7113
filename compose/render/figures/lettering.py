"""Text for drawings: runs of upright, italic, raised and lowered letters, with their size."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from compose.printing import formula as f
from compose.printing.formula import Formula, bracketed_base
from compose.printing.text import Unicode
from compose.render.math.typesetter import letter_and_subscript

SIZE = 9.5
SMALL = 0.72  # of a subscript or an exponent
# Names are printable, so control characters are free to mark where a style begins.
_UPRIGHT, _ITALIC, _BELOW, _ABOVE = "\x01\x02\x03\x04"
_MARKS = "[\x01-\x04]"
_WIDTHS = {
    **dict.fromkeys(" .,:·il|'′fjtI", 0.31),
    **dict.fromkeys("()/r-", 0.37),
    **dict.fromkeys("mwMW@%", 0.9),
    **dict.fromkeys("=+−≈×<>≤√", 0.62),
}


class Run(NamedTuple):
    text: str
    italic: bool = False
    level: int = 0  # −1 subscript, +1 exponent


class _Marked(Unicode):
    def symbol(self, node: f.Sym) -> str:
        name, sub = letter_and_subscript(node)
        return _ITALIC + name + (_BELOW + sub if sub else "") + _UPRIGHT

    def _long(self, node: Formula) -> bool:
        return False

    def power(self, base: Formula, exponent: Formula) -> str:
        raised = re.sub(_MARKS, "", self.write(exponent)).replace(" ", "")
        return self.wrap(base, bracketed_base(base)) + _ABOVE + raised + _UPRIGHT

    def number(self, digits: str) -> str:
        mantissa, _, exponent = digits.partition("e")
        return f"{mantissa}×10{_ABOVE}{exponent.replace('-', '−')}{_UPRIGHT}" if exponent else digits


_MARKED = _Marked()


def runs_of(text: Sequence[object]) -> list[Run]:
    marked = "".join(_MARKED.write(span) if isinstance(span, Formula) else str(span) for span in text)
    parts = re.split(f"({_MARKS})", _UPRIGHT + marked)[1:]
    return [
        Run(piece, mark == _ITALIC, {_BELOW: -1, _ABOVE: 1}.get(mark, 0))
        for mark, piece in zip(parts[::2], parts[1::2])
        if piece
    ]


def text_size(runs: Sequence[Run]) -> complex:
    ems = sum(
        (SMALL if run.level else 1) * _WIDTHS.get(c, 1.0 if ord(c) > 0x2E80 else 0.7 if c.isupper() else 0.52)
        for run in runs
        for c in run.text
    )
    return complex(SIZE * ems, SIZE * (1.2 if any(run.level for run in runs) else 1.0))


def wrapped(runs: Sequence[Run], room: float, most: int) -> list[list[Run]]:
    """Lines broken at spaces, outside brackets if possible; what does not fit in `most` lines ends in dots."""
    words: list[list[Run]] = [[]]
    depth = 0
    for run in runs:
        for piece in re.findall(r"[^ ]+ ?| ", run.text):
            words[-1].append(run._replace(text=piece))
            depth += piece.count("(") - piece.count(")")
            if piece.endswith(" ") and (not depth or text_size(words[-1]).real > 0.7 * room):
                words.append([])
    lines: list[list[Run]] = [[]]
    for word in words:
        if lines[-1] and word and text_size(lines[-1] + word).real > room:
            lines.append([])
        lines[-1] += word
    if len(lines) > most:
        lines[most - 1 :] = [[*lines[most - 1], Run("…")]]
    return [[*line[:-1], line[-1]._replace(text=line[-1].text.rstrip())] for line in lines if line]
