"""Where a structure lies on the paper, and its numbers as floats."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from copy import copy
from functools import cached_property

from compose.algebra.evaluate import approximate
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.standin import stand_ins
from compose.model.structure import Model
from compose.render.figures.deformation import Deformation, Moved
from compose.render.figures.scene import extent, inner, unit
from compose.render.figures.tracks import ArcTrack, Track, track_of
from compose.render.figures.ways import QUARTER_TURN, without_noise

MAX_DETAILED = 40  # segments; beyond that there is no room for labels

# A structure gets more of the page for each of its segments, until it nearly fills the width.
_BASE_ROOM = 230 + 95j
_ROOM_PER_SEGMENT = 13 + 14j
_MOST_SEGMENTS_GIVEN_ROOM = 12
_ALMOST_ZERO = 1e-300  # the height of a beam, or the width of a column

_MOST_DRAWN_BACK = 0.35  # the share of a segment that may be left out to open a cut
_MOST_TURNED_BACK = 0.4  # radians, on a curve: the forces on a face must still look along it and across it
_HEADROOM = 1.35  # an arc needs more height than a frame, for what is drawn inside it

_CHORD = 3  # the length on the paper between two samples of a curve
_FEWEST_CHORDS = 2
_MOST_CHORDS = 32
_FEWEST_ON_A_CURVE = 12
_MOST_ON_A_CURVE = 42
_FINER = 3  # for a row of arrows, which must look evenly spaced
_INSET = 1e-7  # of a chord

_CLEAR = 0.45  # the cosine of about 63°: at that angle from a segment, a symbol or a label does not touch it


class Geometry:
    """A structure scaled to the paper. A symbol with no value takes a plausible one.

    Only `along` and `axis` know what shape a segment is drawn with. Every figure follows from those two.
    """

    def __init__(
        self, model: Model, order: Order, values: Mapping[str, Number] | None = None, shown: Sequence[Where] = ()
    ) -> None:
        """`values` are those of a model that this one is made from. It fits the `shown` places, or else all."""
        self.model = model
        self.values = stand_ins(model, order) if values is None else values
        self.detailed = len(model.segments) <= MAX_DETAILED
        self.shape = Deformation()
        self.factor = 0.0  # points on the paper for a unit of displacement
        self._positions: dict[Node, complex] = {}
        self._lengths: dict[Segment, float] = {}
        self.drawn_back: dict[Node, complex] = {}  # the faces of a cut
        tracks = {one: track_of(one.shape, self.number) for one in model.segments.values() if not one.is_straight}
        self.tracks: dict[Segment, Track] = {segment: track for segment, track in tracks.items() if track}
        self._trimmed: dict[Node, float] = {}  # of a curve's s, at the face of a cut
        points = [self.vector(*where.point) for where in shown or model.incident]
        self._low, high = extent(points + self._bulges(shown))
        self._size = high - self._low
        self.scale = self.scale_for(
            _BASE_ROOM + _ROOM_PER_SEGMENT * min(len(model.segments), _MOST_SEGMENTS_GIVEN_ROOM)
        )

    def _bulges(self, shown: Sequence[Where]) -> list[complex]:
        """Where the curves reach furthest: all of them, or their parts between the `shown` places."""
        points: list[complex] = []
        for segment, track in self.tracks.items():
            ends = [self.number(where.s) for where in shown if isinstance(where, Spot) and where.segment is segment]
            if not shown:
                ends = [0.0, self.length_of(segment)]
            if ends:
                points += map(track.point, track.extremes(min(ends), max(ends)))
        return points

    def scale_for(self, room: complex) -> float:
        """Points on the paper for a unit of length, if the structure is to fill this room."""
        by_width = room.real / max(self._size.real, _ALMOST_ZERO)
        has_arcs = any(isinstance(track, ArcTrack) for track in self.tracks.values())
        by_height = room.imag * (_HEADROOM if has_arcs else 1) / max(self._size.imag, _ALMOST_ZERO)
        return min(by_width, by_height)

    def rescaled(self, scale: float) -> "Geometry":
        other = copy(self)
        other.scale = scale
        return other

    def deformed(self, shape: Deformation, factor: float) -> "Geometry":
        """Whatever is drawn with it stands on the deformed structure. Directions stay those at rest."""
        other = copy(self)
        other.shape, other.factor = shape, factor
        return other

    def opened(self, by: float) -> "Geometry":
        """With each face of a cut drawn back along its segment."""
        other = copy(self)
        other.drawn_back, other._trimmed = {}, {}
        for node in self.cut_faces():
            (segment,) = self.model.incident[node]
            distance = min(by, _MOST_DRAWN_BACK * self.scale * self.length_of(segment))
            other.drawn_back[node] = distance * self.leaving_by(segment, node)
            if segment in self.tracks:
                track, end = self.tracks[segment], self.number(segment.end_at(node).s)
                trimmed = min(distance / self.scale, _MOST_TURNED_BACK * track.least_radius) / abs(track.velocity(end))
                other._trimmed[node] = trimmed
                face = track.point(end + segment.sense_from(node) * trimmed)
                other.drawn_back[node] = (face - track.point(end)) * self.scale
        return other

    def cut_faces(self) -> list[Node]:
        """The free ends that lie on another node."""
        count = Counter(self._position(node) for node in self.model.incident)
        ends = [node for node, segments in self.model.incident.items() if len(segments) == 1]
        return [node for node in ends if count[self._position(node)] > 1]

    @cached_property
    def index(self) -> dict[Segment, int]:
        return {segment: i for i, segment in enumerate(self.model.segments.values())}

    @property
    def centre(self) -> complex:
        return self._size * self.scale / 2

    def _position(self, node: Node) -> complex:
        if node not in self._positions:
            self._positions[node] = self.vector(*node.point)
        return self._positions[node]

    def length_of(self, segment: Segment) -> float:
        """How far its s runs, in the model's units."""
        if segment not in self._lengths:
            chord = self._position(segment.end) - self._position(segment.start)
            self._lengths[segment] = self.number(segment.length) if segment in self.tracks else abs(chord)
        return self._lengths[segment]

    def at_rest(self, node: Node) -> complex:
        return self.on_paper(self._position(node)) + self.drawn_back.get(node, 0)

    def on_paper(self, point: complex) -> complex:
        return (point - self._low) * self.scale

    def _on_track(self, segment: Segment, s: float) -> float:
        """The abscissa at which s is drawn. It differs only on a curve that is drawn back from a cut."""
        first, last = (self._trimmed.get(node, 0.0) for node in segment.nodes)
        return first + s * (1 - (first + last) / (self.length_of(segment) or 1))

    def along(self, segment: Segment, s: float) -> complex:
        """The point at the abscissa s."""
        if segment in self.tracks:
            point = self.on_paper(self.tracks[segment].point(self._on_track(segment, s)))
        else:
            start, end = self.at_rest(segment.start), self.at_rest(segment.end)
            point = start + (end - start) * s / (self.length_of(segment) or 1)
        if self.factor:
            point += self.factor * self.shape.along(segment, s).shift
        return point

    def axis(self, segment: Segment, s: float) -> complex:
        """The unit tangent at the abscissa s, towards growing s. On a straight segment it is the same everywhere."""
        if segment in self.tracks:
            return unit(self.tracks[segment].velocity(self._on_track(segment, s)))
        return unit(self._position(segment.end) - self._position(segment.start))

    def arm(self, segment: Segment, first: float, last: float) -> complex:
        """From one abscissa to another, in the model's units."""
        return (self.along(segment, last) - self.along(segment, first)) / self.scale

    def moved(self, where: Where) -> Moved:
        """As it is drawn: the shift in points, and the turn as a slope."""
        if isinstance(where, Node):
            shift, turn = self.shape.of_node(where)
        else:
            shift, turn = self.shape.along(where.segment, self.number(where.s))
        return Moved(self.factor * shift, self.factor * turn / self.scale)

    def turned(self, where: Where, way: complex) -> complex:
        """What becomes of a direction that is fixed to this place."""
        return unit(way * complex(1, self.moved(where).turn))

    def normal(self, segment: Segment, s: float) -> complex:
        """Towards the segment's +n side."""
        return self.axis(segment, s) * QUARTER_TURN

    def outward(self, segment: Segment, s: float) -> complex:
        """The normal on the convex side of a curved segment."""
        return self.tracks[segment].outward(self._on_track(segment, s))

    def number(self, x: Number) -> float:
        """Zero if it is undefined at the values of the drawing."""
        value = approximate(x, self.values)
        if not math.isfinite(value):
            return 0.0
        return value

    def vector(self, x: Number, y: Number) -> complex:
        return complex(self.number(x), self.number(y))

    def at(self, where: Where) -> complex:
        if isinstance(where, Node):
            return self.at_rest(where) + self.moved(where).shift
        return self.along(where.segment, self.number(where.s))

    def samples(self, a: Number, b: Number, fine: bool = False, on: Segment | None = None) -> list[float]:
        """Abscissas from a to b, for a smooth curve. They stop just short of the ends, where a law may be singular.

        They lie closer if they are `on` a curved segment.
        """
        start, end = self.number(a), self.number(b)
        chords = int(abs(end - start) * self.scale / _CHORD)
        chords = max(_FEWEST_CHORDS, chords * _FINER if fine else min(_MOST_CHORDS, chords))
        if on in self.tracks:
            stretch = max(abs(self.tracks[on].velocity(s)) for s in (start, end))
            chords = int(stretch * abs(end - start) * self.scale / _CHORD)
            chords = max(_FEWEST_ON_A_CURVE, min(_MOST_ON_A_CURVE, chords)) * (_FINER if fine else 1)
        return [start + (end - start) * (i + _INSET) / (chords + 2 * _INSET) for i in range(chords + 1)]

    def bends(self, segment: Segment, a: Number, b: Number) -> list[float]:
        """The samples between a and b where the tangent has turned, so that a line along the segment needs a point."""
        return self.samples(a, b, on=segment)[1:-1] if segment in self.tracks else []

    def line_of(self, segment: Segment) -> list[complex]:
        """The points that a segment is drawn through."""
        between = [self.along(segment, s) for s in self.bends(segment, 0, segment.length)]
        return [self.along(segment, 0), *between, self.along(segment, self.length_of(segment))]

    def bent_line(self, segment: Segment) -> list[complex]:
        """Through every station of the deformed shape."""
        return [self.along(segment, station.s) for station in self.shape.lines[segment]]

    def line_between(self, first: Spot, last: Spot) -> list[complex]:
        """The points that a piece of one segment is drawn through."""
        between = [self.along(first.segment, s) for s in self.bends(first.segment, first.s, last.s)]
        return [self.at(first), *between, self.at(last)]

    def leaving_by(self, segment: Segment, node: Node) -> complex:
        """The direction in which a segment leaves one of its nodes."""
        s = self.number(segment.end_at(node).s)
        return self.axis(segment, s) * segment.sense_from(node)

    def leaving(self, node: Node) -> list[complex]:
        return [self.leaving_by(segment, node) for segment in self.model.incident[node]]

    def runs_through(self, node: Node) -> bool:
        """Whether two segments meet there in one line, and no other."""
        return len(self.model.incident.get(node, ())) == 2 and not without_noise(abs(sum(self.leaving(node))))

    def clearest(
        self, node: Node, ways: Sequence[complex], taken: Sequence[complex] = (), clear: float = _CLEAR
    ) -> complex:
        """The first of these directions that keeps clear of the node's segments and the `taken`, or else the clearest.

        `clear` is the cosine of the smallest angle that is wide enough.
        """
        blocked = [*self.leaving(node), *taken]

        def closeness(way: complex) -> float:
            return max(clear, *(inner(way, other) for other in blocked))

        return min(ways, key=closeness)
