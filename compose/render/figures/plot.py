"""A plot of one quantity against another, with labelled axes. Its points are x + iy, in the axes' own numbers."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from compose.printing.formula import Formula, Num
from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.lettering import runs_of, text_size
from compose.render.figures.scene import FAINT, INK, LOAD, MOVED, REACTION, WHITE, Label, Pen

_WIDTH, _HEIGHT = 330.0, 110.0
_TICK, _GAP = 3.0, 3.0
_ROOM_ABOVE = 0.1  # of the height, for the labels of the marks
_TICKS_ACROSS, _TICKS_UP = 8, 6  # at most, near enough
_ROUND_STEPS = (1, 2, 5, 10)
_SMALLEST_PLAIN, _LARGEST_PLAIN = 0.1, 1e5
_DOT = 2.6
_FRAME, _GUIDE = Pen(INK, 0.5), Pen(FAINT, 0.4)
_DIVIDER = Pen(FAINT, 0.7, dashed=True)
_CURVE, _TARGET, _PLATEAU = Pen(MOVED, 1.4), Pen(LOAD, 0.9, dashed=True), Pen(REACTION, 3.0)


class Scale(NamedTuple):
    """One axis."""

    low: float
    high: float
    title: Sequence[object]

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)

    def in_plain_numbers(self) -> "Scale":
        """A power of ten goes into the title, so that all the ticks are written alike."""
        size = max(abs(self.low), abs(self.high))
        if _SMALLEST_PLAIN <= size < _LARGEST_PLAIN:
            return self
        power = 3 * math.floor(math.log10(size) / 3)
        return Scale(self.low / 10.0**power, self.high / 10.0**power, [*self.title, " / ", Num("10") ** power])

    def ticks(self, most: int) -> list[float]:
        rough = (self.high - self.low) / most
        decade = 10.0 ** math.floor(math.log10(rough))
        step = next(size * decade for size in _ROUND_STEPS if size * decade >= rough)
        return [i * step for i in range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)]


class Plot(Canvas):
    """`decimal` writes the numbers along the axes."""

    def __init__(self, across: Scale, up: Scale, decimal: Callable[[float], Formula]) -> None:
        super().__init__()
        room = _ROOM_ABOVE * (up.high - up.low) or 1.0
        self._across, self._up = across, up._replace(low=up.low - room, high=up.high + room)
        self._decimal = decimal
        self._draw_axes()

    def _on_paper(self, point: complex) -> complex:
        return complex(_WIDTH * self._across.share(point.real), _HEIGHT * self._up.share(point.imag))

    def _draw_axes(self) -> None:
        self.line([0j, _WIDTH + 0j, complex(_WIDTH, _HEIGHT), _HEIGHT * 1j], _FRAME, closed=True)
        zero = _HEIGHT * self._up.share(0) * 1j
        self.line([zero, zero + _WIDTH], _GUIDE)
        across, up = self._across.in_plain_numbers(), self._up.in_plain_numbers()
        for value in across.ticks(_TICKS_ACROSS):
            self._tick(_WIDTH * across.share(value) + 0j, -1j, value)
        for value in up.ticks(_TICKS_UP):
            self._tick(_HEIGHT * up.share(value) * 1j, -1 + 0j, value)
        self._text(complex(_WIDTH + 2 * _GAP, 0), 1 + 0j, across.title)
        self._text(complex(0, _HEIGHT + 2 * _GAP), 1j, up.title)

    def _tick(self, at: complex, outward: complex, value: float) -> None:
        self.line([at, at + _TICK * outward], _FRAME)
        self._text(at + (_TICK + _GAP) * outward, outward, [self._decimal(value)])

    def _text(self, at: complex, outward: complex, text: Sequence[object]) -> None:
        runs = runs_of(text)
        half = text_size(runs) / 2
        label = Label(at + complex(outward.real * half.real, outward.imag * half.imag), runs)
        self.scene.items.append(label)
        self.reserve(label.corners)

    def _inside(self, points: Sequence[complex]) -> Iterator[list[complex]]:
        """The parts of a line that lie within the frame."""
        part: list[complex] = []
        for a, b in pairwise(map(self._on_paper, points)):
            heights = a.imag, b.imag
            if all(map(math.isfinite, heights)) and max(heights) >= 0 and min(heights) <= _HEIGHT:
                part += [_cut(b, a)] if part else [_cut(a, b), _cut(b, a)]
                if part[-1] == b:
                    continue
            if part:
                yield part
            part = []
        if part:
            yield part

    def _stroke(self, points: Sequence[complex], pen: Pen) -> None:
        for part in self._inside(points):
            self.line(part, pen)

    def curve(self, points: Sequence[complex]) -> None:
        self._stroke(points, _CURVE)

    def target(self, points: Sequence[complex]) -> None:
        self._stroke(points, _TARGET)

    def plateau(self, points: Sequence[complex]) -> None:
        self._stroke(points, _PLATEAU)

    def divider(self, x: float) -> None:
        foot = _WIDTH * self._across.share(x) + 0j
        self.line([foot, foot + _HEIGHT * 1j], _DIVIDER)

    def solution(self, point: complex, text: Sequence[object]) -> None:
        """A dot, with a line down to its abscissa."""
        at = self._on_paper(point)
        self.line([at, complex(at.real, 0)], Pen(REACTION, 0.5))
        self.line(arc(at, _DOT), Pen(WHITE, 0.6), REACTION, closed=True)
        inward = 1 if at.real < _WIDTH / 2 else -1
        self.label(at, complex(inward, 1 if at.imag < _HEIGHT / 2 or self._up.high > 0 else -1), text, REACTION)


def _cut(end: complex, other: complex) -> complex:
    """That end of a stroke, or the point where the stroke leaves the frame."""
    height = max(0.0, min(end.imag, _HEIGHT))
    if height == end.imag:
        return end
    return end + (other - end) * (height - end.imag) / (other.imag - end.imag)
