"""Dimension lines."""

from collections.abc import Sequence
from itertools import pairwise

from compose.render.figures.canvas import Canvas
from compose.render.figures.scene import Pen

_HAIR = Pen(width=0.4)
_HALF_WITNESS = 3  # of the stroke square to the line
_HALF_TICK = 1.6 + 1.6j  # of the stroke at 45°


def dimension_chain(
    canvas: Canvas, marks: Sequence[complex], texts: Sequence[Sequence[object]], outward: complex
) -> None:
    """One line through the marks, with a text on its `outward` side between each two."""
    canvas.line([marks[0], marks[-1]], _HAIR)
    for mark in marks:
        canvas.line([mark - _HALF_WITNESS * outward, mark + _HALF_WITNESS * outward], _HAIR)
        canvas.line([mark - _HALF_TICK, mark + _HALF_TICK])
    for (a, b), text in zip(pairwise(marks), texts):
        canvas.label((a + b) / 2, outward, text)
