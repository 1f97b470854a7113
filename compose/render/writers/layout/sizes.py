"""Estimates how wide and how tall words and formulas are when set."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from compose.printing.formula import Formula
from compose.render.document import Span, Text
from compose.render.figures.scene import Scene
from compose.render.math.slashing import slashed
from compose.render.math.tex import TEX
from compose.render.math.widths import width

INDENT = 1.2  # of an equation under running text
GAP = 1.0  # between an equation and the words on either side of it
SPACING = 0.6  # between two blocks, or two lines of working

_LINE = 1.25
_LINE_WITH_FRACTION = 2.5
_RAGGED_END = 1.0  # what a line of text leaves empty, on average
_REFERENCE = 2.0  # the number of a section
_THIN_LETTERS = frozenset(" .,:;'()-fijlrt")
_THIN, _USUAL, _BROAD, _IDEOGRAPH = 0.3, 0.49, 0.74, 1.0
_IDEOGRAPHS_BEGIN = "\u2e80"


class Paper(NamedTuple):
    """The measures of one format."""

    width: float  # between the margins
    points_per_em: float

    def size_of(self, scene: Scene) -> tuple[float, float]:
        """Its natural width and height, unless it is larger than a page."""
        scale = scene.fit() / self.points_per_em
        across, down = scene.size
        return across * scale, down * scale


def as_prose(text: Text) -> Text:
    return [slashed(span) if isinstance(span, Formula) else span for span in text]


def text_width(text: Text) -> float:
    return cell_width(as_prose(text))


def cell_width(text: Text) -> float:
    """In a table, where fractions stay stacked."""
    return sum(map(_span_width, text))


def _span_width(span: Span) -> float:
    if isinstance(span, Formula):
        return width(span)
    if isinstance(span, str):
        return sum(map(_letter_width, span))
    return _REFERENCE


def _letter_width(letter: str) -> float:
    if letter in _THIN_LETTERS:
        return _THIN
    if letter >= _IDEOGRAPHS_BEGIN:
        return _IDEOGRAPH
    if letter.isupper() or letter in "mw%@&":
        return _BROAD
    return _USUAL


def line_height(spans: Sequence[Span]) -> float:
    if any(map(_has_fraction, spans)):
        return _LINE_WITH_FRACTION
    return _LINE


def text_height(text: Text, room: float) -> float:
    """When it is wrapped to lines as wide as `room`."""
    lines = math.ceil(text_width(text) / (room - _RAGGED_END))
    tall_lines = min(lines, sum(map(_has_fraction, as_prose(text))))
    return tall_lines * _LINE_WITH_FRACTION + (lines - tall_lines) * _LINE


def _has_fraction(span: Span) -> bool:
    return isinstance(span, Formula) and r"\frac" in TEX.write(span)
