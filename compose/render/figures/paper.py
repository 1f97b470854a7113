"""Which parts of the paper are in use, on a grid of small cells, and where a label finds room among them."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from compose.render.figures.lettering import Run, text_size
from compose.render.figures.scene import unit

Cell = tuple[int, int]

FRACTION_GAP = 0.6  # between a numerator and a denominator, for the rule

_CELL = 1.5  # points
_STEP = 1.2  # along a line: less than a cell, so that none is skipped
_MOST_STEPS = 600  # a line far longer than a page costs no more than this
_CLEARANCE = 1.0 + 0.3j  # kept free beside and above a label

_REACHES = (2, 4, 7, 10, 14, 20, 27, 36, 48, 64, 90, 130)
_TURNS = (0, 30, -30, 60, -60, 90, -90, 135, -135, 180)  # degrees
# Costs are in points of reach.
_COST_PER_RADIAN = 5
_COST_PER_CROWDED_CELL = 2
_COST_PER_CELL_BETWEEN = 1.5  # a line between a point and its label seems to own the label
_COST_PER_OTHER_POINT = 1.5
_OWN_GROUND = 5.0  # around a point: what lies there is no line between
_MOST_COST_IF_OPTIONAL = 15.5

_NEAR = 15.0  # a label further from its point than this gets a leader line
_LEADER_GAP_AT_POINT = 3
_LEADER_GAP_AT_LABEL = 2
_OBLIQUE = 0.3  # a direction is oblique if both its sine and its cosine pass this
_ALMOST_ZERO = 1e-9


class Anchor(NamedTuple):
    """A point that a label may speak of, with a side of its own."""

    at: complex
    towards: complex


class Caption(NamedTuple):
    """A label that has no place yet: the point it speaks of, and the side where it would best stand."""

    at: complex
    towards: complex
    runs: Sequence[Run]
    colour: str
    means: object = None
    optional: bool = False  # it is left out if it cannot stand right by its point
    urgent: bool = False  # it chooses its place before all others
    elsewhere: Sequence[Anchor] = ()  # others that would do as well, best first
    under: Sequence[Run] = ()  # a denominator, which makes it a fraction on two lines

    @property
    def size(self) -> complex:
        above = text_size(self.runs)
        if not self.under:
            return above
        below = text_size(self.under)
        return complex(max(above.real, below.real), 2 * max(above.imag, below.imag) + FRACTION_GAP)


class Placed(NamedTuple):
    """The centre of a label, and the line that leads to it if it stands far off."""

    centre: complex
    leader: Sequence[complex] = ()


class _Try(NamedTuple):
    """A place to try for a label: how far from its point, and how far turned from the wanted side."""

    cost: float
    reach: float
    turn: float


_TRIES = sorted(
    _Try(reach + _COST_PER_RADIAN * math.radians(abs(turn)), reach, math.radians(turn))
    for reach, turn in product(_REACHES, _TURNS)
)


class Paper:
    """The cells that lines and labels have taken."""

    def __init__(self) -> None:
        self._taken: set[Cell] = set()
        self._solid: set[Cell] = set()  # what an arrow should not lie on
        self._lettered: set[Cell] = set()  # what a leader line must not cross

    def take_line(self, points: Sequence[complex], solid: bool) -> None:
        cells = _crossed(points)
        self._taken |= cells
        if solid:
            self._solid |= cells

    def take_label(self, centre: complex, size: complex) -> None:
        cells = set(_covered(centre, size / 2))
        self._taken |= cells
        self._lettered |= cells

    def crowding(self, points: Sequence[complex], solid: bool) -> int:
        """How many cells of a line would lie on or right beside what is drawn, or only what is `solid`."""
        used = self._solid if solid else self._taken
        count = 0
        for i, j in _crossed(points):
            if not used.isdisjoint([(i, j), (i + 1, j), (i - 1, j), (i, j + 1), (i, j - 1)]):
                count += 1
        return count

    def has_room_on(self, line: Sequence[complex], centre: complex, size: complex) -> bool:
        """Whether a label would cover nothing but this line."""
        return self._taken.intersection(_covered(centre, size / 2)) <= _crossed(line) - self._lettered

    def best_place(self, caption: Caption) -> Placed | None:
        """The free place that costs least. If none is free, a label that is needed stands far out on its side."""
        half = caption.size / 2
        best: Placed | None = Placed(caption.at + caption.towards * max(_REACHES))
        least = math.inf
        if caption.optional:
            best, least = None, _MOST_COST_IF_OPTIONAL
        for rank, (at, towards) in enumerate([(caption.at, caption.towards), *caption.elsewhere]):
            for attempt in _TRIES:
                cost = attempt.cost + _COST_PER_OTHER_POINT * rank
                if cost >= least:
                    break
                placed = self._if_free(Anchor(at, towards), half, attempt)
                if placed is None:
                    continue
                # A leader that runs along a member seems to belong to the member's other end.
                cost += _COST_PER_CROWDED_CELL * self.crowding(placed.leader, solid=True)
                cost += _COST_PER_CELL_BETWEEN * self._cells_between(at, placed.centre, attempt.reach)
                if cost < least:
                    best, least = placed, cost
        return best

    def _cells_between(self, at: complex, centre: complex, reach: float) -> int:
        if reach <= _OWN_GROUND:
            return 0
        way = unit(centre - at)
        return len(self._taken & _crossed([at + _OWN_GROUND * way, at + reach * way]))

    def _if_free(self, anchor: Anchor, half: complex, attempt: _Try) -> Placed | None:
        way = anchor.towards * cmath.rect(1, attempt.turn)
        leader = _leader(anchor.at, way, attempt.reach)
        for offset in _offsets(way, half):
            centre = anchor.at + way * attempt.reach + offset
            if self._taken.isdisjoint(_covered(centre, half)) and self._lettered.isdisjoint(_crossed(leader)):
                return Placed(centre, leader)
        return None


def _leader(at: complex, way: complex, reach: float) -> list[complex]:
    if reach <= _NEAR:
        return []
    return [at + _LEADER_GAP_AT_POINT * way, at + way * (reach - _LEADER_GAP_AT_LABEL)]


def _offsets(way: complex, half: complex) -> Iterator[complex]:
    """From a point on a label's edge to its centre: straight on, then from its corner, which fits inside an angle."""
    from_side = half.real / max(abs(way.real), _ALMOST_ZERO)
    from_top_or_bottom = half.imag / max(abs(way.imag), _ALMOST_ZERO)
    yield way * min(from_side, from_top_or_bottom)
    if min(abs(way.real), abs(way.imag)) > _OBLIQUE:
        yield complex(math.copysign(half.real, way.real), math.copysign(half.imag, way.imag))


def _cell(point: complex) -> Cell:
    return math.floor(point.real / _CELL), math.floor(point.imag / _CELL)


def _crossed(points: Sequence[complex]) -> set[Cell]:
    cells: set[Cell] = set()
    for a, b in pairwise(points):
        steps = min(int(abs(b - a) / _STEP) + 1, _MOST_STEPS)
        cells.update(_cell(a + (b - a) * i / steps) for i in range(steps + 1))
    return cells


def _covered(centre: complex, half: complex) -> Iterator[Cell]:
    low, high = centre - half, centre + half
    left, bottom = _cell(low - _CLEARANCE)
    right, top = _cell(high + _CLEARANCE)
    return product(range(left, right + 1), range(bottom, top + 1))
