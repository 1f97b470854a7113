"""A drawing in points, with y up. A point is a complex number, so a quarter turn is a factor of 1j."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Protocol

from compose.printing.formula import Formula
from compose.render.figures.lettering import Run, text_size

# Each colour also differs in weight or dash wherever it carries meaning, so figures read in greyscale.
INK, FAINT, WHITE = "#161616", "#9a9a9a", "#ffffff"
LOAD, MOVED, REACTION, TINT = "#a8231b", "#17508c", "#1c6b3a", "#dde8f4"
PAGE = (478.0, 640.0)
_MARGIN = 5.0


class Pen(NamedTuple):
    colour: str = INK
    width: float = 0.7
    dashed: bool = False


THIN = Pen()


class Path(NamedTuple):
    points: Sequence[complex]
    pen: Pen | None = THIN
    fill: str | None = None
    closed: bool = False
    segment: int | None = None  # which segment it shows, for highlighting


class Label(NamedTuple):
    centre: complex
    runs: Sequence[Run]
    colour: str = INK

    @property
    def corners(self) -> tuple[complex, complex]:
        half = text_size(self.runs) / 2
        return self.centre - half, self.centre + half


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
    items: list[Path | Label | Link] = field(default_factory=list)
    legend: list[tuple[Formula, Formula]] = field(default_factory=list)  # short labels that stand for long ones

    @property
    def interactive(self) -> bool:
        return any(isinstance(item, Link) for item in self.items)

    def flat(self) -> list[Path | Label]:
        return [part for item in self.items for part in (item.items if isinstance(item, Link) else [item])]

    def bounds(self) -> tuple[complex, complex]:
        return extent([p for item in self.flat() for p in (item.points if isinstance(item, Path) else item.corners)])

    @cached_property
    def frame(self) -> tuple[complex, complex]:
        """Of the finished scene, with its margin."""
        low, high = self.bounds()
        return low - _MARGIN * (1 + 1j), high + _MARGIN * (1 + 1j)

    @property
    def size(self) -> tuple[float, float]:
        low, high = self.frame
        return (high - low).real, (high - low).imag

    def fit(self) -> float:
        """The scale at which it fits a page."""
        return min(1.0, *(room / size for room, size in zip(PAGE, self.size)))


def extent(points: Sequence[complex]) -> tuple[complex, complex]:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1j


def inner(a: complex, b: complex) -> float:
    return (a * b.conjugate()).real
