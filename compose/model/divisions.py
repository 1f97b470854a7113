"""How a segment of the file was divided, at the supports and hinges inside it."""

from typing import NamedTuple

from compose.algebra.number import Number
from compose.model.loads import SpanLoad
from compose.model.segments import Node, Segment, Spot


class InnerNode(NamedTuple):
    """A support or a hinge inside a segment. Its node has a spare letter."""

    node: Node
    spot: Spot  # on the whole segment
    label: str  # as the file has it, such as AB@L/2


class Division(NamedTuple):
    """The model holds the `parts`, and the user's places are on the `whole`. Both lists run from its start."""

    whole: Segment
    inner: tuple[InnerNode, ...]
    parts: tuple[Segment, ...]
    spans: tuple[SpanLoad, ...] = ()  # the distributed loads, as the file puts them on the whole

    @property
    def stations(self) -> list[Number]:
        """Where each part starts on the whole, and then where the last ends."""
        return [0 * self.whole.length, *(point.spot.s for point in self.inner), self.whole.length]
