"""A drawing in points, with y up. A point is a complex number, so a quarter turn is a factor of 1j."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Protocol

from compose.algebra.number import Number
from compose.printing.formula import Formula
from compose.render.figures.lettering import SIZE, Run, text_size

# Each colour also differs in weight or dash wherever it carries meaning, so figures read in greyscale.
INK = "#161616"
FAINT = "#9a9a9a"
WHITE = "#ffffff"
LOAD = "#a8231b"
MOVED = "#17508c"
REACTION = "#1c6b3a"
TINT = "#dde8f4"

# The room for a figure on A4 paper, inside the margins and above a caption.
_PAGE_WIDTH = 478.0
_PAGE_HEIGHT = 640.0
_MARGIN = 2 + 2j
_BASELINE_DROP = 0.3 * SIZE  # letters look centred when their baseline is this far below the centre


class Pen(NamedTuple):
    """How a line is stroked."""

    colour: str = INK
    width: float = 0.7
    dashed: bool = False


THIN = Pen()


class Path(NamedTuple):
    """Straight strokes through some points. With no pen, only its fill shows."""

    points: Sequence[complex]
    pen: Pen | None = THIN
    fill: str | None = None
    closed: bool = False
    segment: int | None = None  # which segment it shows, for highlighting
    means: object = None  # the load, support, mark or other thing that it is drawn for


class Label(NamedTuple):
    """One level line of text."""

    centre: complex
    runs: Sequence[Run]
    colour: str = INK
    means: object = None

    @property
    def corners(self) -> tuple[complex, complex]:
        """The lower left and the upper right."""
        half = text_size(self.runs) / 2
        return self.centre - half, self.centre + half

    @property
    def baseline(self) -> complex:
        """The middle of the line that the letters stand on."""
        return self.centre - 1j * _BASELINE_DROP


class Destination(Protocol):
    """Where a link leads. Its anchor is read late, for a document numbers its steps after its figures are drawn."""

    @property
    def anchor(self) -> str: ...


class Link(NamedTuple):
    """A part of the drawing that leads to a step of the document."""

    items: Sequence[Path | Label]
    step: Destination
    segment: int | None


@dataclass
class Scene:
    """Everything in one figure. Later items cover earlier ones."""

    items: list[Path | Label | Link] = field(default_factory=list)
    legend: list[tuple[Formula, Formula]] = field(default_factory=list)  # short labels that stand for long ones
    values: Mapping[str, Number] = field(default_factory=dict)  # of the symbols, as they are drawn
    off_their_bars: int = 0  # how many forces found no room on their own bar

    @property
    def interactive(self) -> bool:
        return any(isinstance(item, Link) for item in self.items)

    def flat(self) -> list[Path | Label]:
        """The items, with each link replaced by what it holds."""
        found: list[Path | Label] = []
        for item in self.items:
            if isinstance(item, Link):
                found += item.items
            else:
                found.append(item)
        return found

    def bounds(self) -> tuple[complex, complex]:
        """The lower left and upper right corners of what is drawn so far."""
        points: list[complex] = []
        for item in self.flat():
            if isinstance(item, Path):
                points += item.points
            else:
                points += item.corners
        return extent(points)

    @cached_property
    def frame(self) -> tuple[complex, complex]:
        """The bounds of the finished scene, with its margin."""
        low, high = self.bounds()
        return low - _MARGIN, high + _MARGIN

    @property
    def size(self) -> tuple[float, float]:
        """The width and the height of the frame."""
        low, high = self.frame
        return (high - low).real, (high - low).imag

    def fit(self) -> float:
        """The scale at which it fits a page."""
        width, height = self.size
        return min(1.0, _PAGE_WIDTH / width, _PAGE_HEIGHT / height)


def extent(points: Sequence[complex]) -> tuple[complex, complex]:
    """The lower left and upper right corners of the box around some points."""
    xs = [point.real for point in points]
    ys = [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def unit(vector: complex) -> complex:
    """The direction of a vector; upward if it has none."""
    if not vector:
        return 1j
    return vector / abs(vector)


def inner(a: complex, b: complex) -> float:
    """The dot product."""
    return (a * b.conjugate()).real
