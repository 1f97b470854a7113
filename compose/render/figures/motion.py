"""Deformed shapes in floats: strokes of points on the paper, each with its true displacement."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias


class Sample(NamedTuple):
    """A point on the paper, and its displacement in the model's units."""

    point: complex
    moved: complex

    def magnified(self, factor: float) -> complex:
        """Where it is drawn."""
        return self.point + factor * self.moved


Stroke: TypeAlias = list[Sample]  # drawn without lifting the pen
Deformed: TypeAlias = Sequence[Stroke]


def _samples_of(shape: Deformed) -> Iterator[Sample]:
    for stroke in shape:
        yield from stroke


def magnification(shape: Deformed, drawn_as: float) -> float:
    """The factor that gives the largest displacement this length on the paper."""
    largest = max((abs(sample.moved) for sample in _samples_of(shape)), default=0)
    return drawn_as / (largest or 1)
