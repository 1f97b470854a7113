"""Draws on a scene and remembers what is taken, so that labels land on free paper."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from compose.printing.formula import Formula
from compose.render.figures.lettering import Run, runs_of, text_size
from compose.render.figures.scene import FAINT, INK, THIN, WHITE, Label, Path, Pen, Scene, unit

_CELL = 2.0
_NEAR = 15.0  # a label further from its point than this gets a leader line
_LONGEST = 125.0
_SHORT = 14.0  # a label this narrow, as a node's name is, chooses its place before the others
# Where to try a label, best first: the cost, its distance from the point and its turn away from the wanted direction.
_TRIES = sorted(
    (reach + 5 * math.radians(abs(turn)), reach, math.radians(turn))
    for reach in (3, 6, 10, 14, 20, 27, 36, 48, 64, 90, 130)
    for turn in (0, 30, -30, 60, -60, 90, -90, 135, -135, 180)
)
Cell = tuple[int, int]


def _cell(point: complex) -> Cell:
    return math.floor(point.real / _CELL), math.floor(point.imag / _CELL)


def _crossed(points: Sequence[complex]) -> Iterator[Cell]:
    for a, b in pairwise(points):
        steps = min(int(abs(b - a) / 1.5) + 1, 600)
        yield from (_cell(a + (b - a) * i / steps) for i in range(steps + 1))


def _covered(label: Label) -> Iterator[Cell]:
    low, high = label.corners
    (i0, j0), (i1, j1) = _cell(low - 1.5 - 0.5j), _cell(high + 1.5 + 0.5j)
    return ((i, j) for i in range(i0, i1 + 1) for j in range(j0, j1 + 1))


def _offsets(way: complex, half: complex) -> Iterator[complex]:
    """From a point on a label's edge to its centre: straight on, then from its corner, which fits inside an angle."""
    yield way * min(half.real / max(abs(way.real), 1e-9), half.imag / max(abs(way.imag), 1e-9))
    if min(abs(way.real), abs(way.imag)) > 0.3:
        yield complex(math.copysign(half.real, way.real), math.copysign(half.imag, way.imag))


def arc(centre: complex, radius: float, start: float = 0.0, sweep: float = 2 * math.pi) -> list[complex]:
    steps = 14 if radius < 5 else 28
    return [centre + cmath.rect(radius, start + sweep * i / steps) for i in range(steps + 1)]


class Canvas:
    def __init__(self) -> None:
        self.scene = Scene()
        self._taken: set[Cell] = set()
        self._solid: set[Cell] = set()  # what an arrow should not lie on
        self._lettered: set[Cell] = set()  # what a leader line must not cross
        self._waiting: list[tuple[complex, complex, list[Run], str]] = []

    def line(
        self,
        points: Sequence[complex],
        pen: Pen | None = THIN,
        fill: str | None = None,
        closed: bool = False,
        segment: int | None = None,
        solid: bool = True,
    ) -> None:
        self.scene.items.append(Path(points, pen, fill, closed, segment))
        cells = set(_crossed([*points, points[0]] if closed else points))
        self._taken |= cells
        if solid:
            self._solid |= cells

    def erase(self, corners: Sequence[complex]) -> None:
        self.scene.items.append(Path(corners, None, WHITE, True))

    def arrow(self, points: Sequence[complex], pen: Pen, head: float = 6.0, solid: bool = True) -> None:
        tip, way = points[-1], unit(points[-1] - points[-2 if len(points) < 6 else -4])
        shaft = [point for point in points[:-1] if abs(point - tip) > 0.8 * head] or [tip - 0.8 * head * way]
        self.line([*shaft, tip - 0.8 * head * way], pen, solid=solid)
        self.line(
            [tip, tip - head * way * (1 + 0.33j), tip - head * way * (1 - 0.33j)], None, pen.colour, True, solid=solid
        )

    def crowding(self, points: Sequence[complex], solid: bool = True) -> int:
        """How much of a line would lie on or right beside what is drawn, or only what is `solid`."""
        cells = self._solid if solid else self._taken
        return sum(
            any((i + di, j + dj) in cells for di, dj in ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)))
            for i, j in set(_crossed(points))
        )

    def label(self, at: complex, towards: complex, text: Sequence[object], colour: str = INK) -> None:
        """Placed later, once the drawing is there to be avoided."""
        self._waiting.append((at, unit(towards), runs_of(text), colour))

    def shortened(self, formula: Formula, name: Formula) -> Formula:
        """The formula, or a name for it that the legend explains."""
        if text_size(runs_of([formula])).real <= _LONGEST:
            return formula
        known = {long: short for short, long in self.scene.legend}
        if formula not in known:
            self.scene.legend.append((name, formula))
        return known.get(formula, name)

    def _spot(self, at: complex, towards: complex, runs: list[Run], colour: str) -> tuple[Label, list[complex]]:
        """The best free place for a label, and its leader line if it needs one."""
        half = text_size(runs) / 2
        least, best = math.inf, (Label(at + towards * _TRIES[-1][1], runs, colour), list[complex]())
        for cost, reach, turn in _TRIES:
            if cost >= least:
                break
            way = towards * cmath.rect(1, turn)
            leader = [at + 3 * way, at + way * (reach - 2)] if reach > _NEAR else []
            for offset in _offsets(way, half):
                label = Label(at + way * reach + offset, runs, colour)
                if self._taken.isdisjoint(_covered(label)) and self._lettered.isdisjoint(_crossed(leader)):
                    # A leader that runs along a member seems to belong to the member's other end.
                    if (cost := cost + 2 * self.crowding(leader)) < least:
                        least, best = cost, (label, leader)
                    break
        return best

    def place_labels(self) -> None:
        for waiting in sorted(self._waiting, key=lambda waiting: text_size(waiting[2]).real > _SHORT):
            label, leader = self._spot(*waiting)
            if leader:
                self.line(leader, Pen(FAINT, 0.4), solid=False)
            self._lettered.update(_covered(label))
            self.scene.items.append(label)
            self._taken.update(_covered(label))
        self._waiting = []

    def finish(self) -> Scene:
        self.place_labels()
        return self.scene
