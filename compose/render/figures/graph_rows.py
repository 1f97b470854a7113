"""The rows of the decomposition graph, and the room that each takes."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from compose.render.decomposition import Box
from compose.render.figures.panels import Panel

STACK_GAP = 3  # between two boxes of one row
_PADDING = 9 + 5j  # both sides together


class Card(NamedTuple):
    """A box, and what is written and drawn in it."""

    box: Box
    panel: Panel

    @property
    def width(self) -> float:
        return self.panel.width + _PADDING.real

    @property
    def height(self) -> float:
        return self.panel.height + _PADDING.imag


class Branch(NamedTuple):
    """One scheme and its contributions. Without a scheme they come straight from the head of their row."""

    scheme: Card | None
    terms: Sequence[Card]
    opens_gap: bool = False

    @property
    def height(self) -> float:
        return max(self.scheme.height if self.scheme else 0.0, _piled(self.terms))


class GraphRow(NamedTuple):
    """A cantilever or the gaps, with what follows from it. The terms of a force have no head."""

    head: Card | None
    branches: Sequence[Branch]

    @property
    def closes_gaps(self) -> bool:
        return self.head is not None and self.head.box.kind == "equation"

    @property
    def height(self) -> float:
        return max(self.head.height if self.head else 0.0, _piled(self.branches))


def _piled(parts: Sequence[Card | Branch]) -> float:
    return sum(part.height for part in parts) + STACK_GAP * (len(parts) - 1)


def levels(parts: Sequence[Card | Branch], middle: float) -> list[float]:
    """The middle of each part, when they are piled up about that level."""
    top, found = middle + _piled(parts) / 2, []
    for part in parts:
        found.append(top - part.height / 2)
        top -= part.height + STACK_GAP
    return found


def widest(cards: Iterable[Card | None]) -> float:
    return max((card.width for card in cards if card), default=0.0)
