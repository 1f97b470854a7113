"""How the points of a structure move, in floats and in the model's units."""

from bisect import bisect
from dataclasses import dataclass, field
from typing import NamedTuple

from compose.model.segments import Node, Segment


class Moved(NamedTuple):
    """A shift, and a small counter-clockwise turn."""

    shift: complex = 0j
    turn: float = 0.0

    def plus(self, other: "Moved") -> "Moved":
        return Moved(self.shift + other.shift, self.turn + other.turn)

    def times(self, factor: float) -> "Moved":
        return Moved(self.shift * factor, self.turn * factor)

    def carried(self, arm: complex) -> "Moved":
        """How a point moves that lies `arm` further on, and is joined rigidly to this one."""
        return Moved(self.shift + 1j * self.turn * arm, self.turn)


class Station(NamedTuple):
    """The movement at the abscissa s of a segment."""

    s: float
    moved: Moved


@dataclass
class Deformation:
    """What it does not list stays at rest. A segment's stations are in the order of growing s."""

    lines: dict[Segment, list[Station]] = field(default_factory=dict)
    nodes: dict[Node, Moved] = field(default_factory=dict)

    def of_node(self, node: Node) -> Moved:
        return self.nodes.get(node, Moved())

    def along(self, segment: Segment, s: float) -> Moved:
        """Interpolated between two stations."""
        stations = self.lines.get(segment)
        if not stations:
            return Moved()
        i = bisect(stations, s, key=lambda station: station.s)
        if i == 0:
            return stations[0].moved
        if i == len(stations):
            return stations[-1].moved
        before, after = stations[i - 1], stations[i]
        share = (s - before.s) / (after.s - before.s)
        return before.moved.times(1 - share).plus(after.moved.times(share))

    def movements(self) -> list[Moved]:
        return [station.moved for stations in self.lines.values() for station in stations]
