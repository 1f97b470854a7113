"""Reads a load that is spread on segments, and gives it its direction on each."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model import units as u
from compose.model.loads import IMPOSED, Law, SpanLoad
from compose.model.places import open_order
from compose.model.plane import Direction
from compose.model.segments import Segment
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.reading import Reading
from compose.reader.tables.global_laws import GlobalLaws
from compose.reader.tables.laws import LocalLaws, Part
from compose.reader.tables.projections import Projector
from compose.reader.tables.weights import Weight

SPREAD = {
    "qx": u.PER_LENGTH,
    "qy": u.PER_LENGTH,
    "qt": u.PER_LENGTH,
    "qn": u.PER_LENGTH,
    "qm": u.FORCE,
    "strain": u.PURE,
    "curvature": u.CURVATURE,
}
_IN_GLOBAL_AXES = ("qx", "qy")


class SpanLoadReader:
    """Reads each formula once, however many segments carry it."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._model, self._quantities = reading
        self._smooth_laws: dict[tuple[str, str], Law] = {}
        self._global_laws: list[GlobalLaws] = []
        zero, one = self._model.zero, self._model.one
        self._global_directions = {"qx": Direction(one, zero), "qy": Direction(zero, one)}

    def loads(self, segments: Sequence[Segment], table: Table, path: Path) -> list[SpanLoad]:
        """One for each segment, each key of the table, and each part between the steps of its law. None is zero."""
        is_projected = _is_projected(table, path)
        laws: GlobalLaws | LocalLaws = LocalLaws(self._reading, table, path, self._smooth_laws)
        if "along" in table:
            laws = GlobalLaws(self._reading, segments, table, path)
            self._global_laws.append(laws)
        weight = Weight(self._reading, table["weight"], (*path, "weight")) if "weight" in table else None
        keys = [key for key in table if key in SPREAD]
        loads = []
        for segment in segments:
            for key in keys:
                projected = is_projected and key in _IN_GLOBAL_AXES
                parts = laws.parts_on(segment, key, SPREAD[key])
                loads += self._loads_on(segment, key, parts, projected, (*path, key))
            if weight:
                loads += weight.loads_on(segment, laws.stretches_on(segment))
        for key in keys:
            if key in IMPOSED:
                self._doubt_degrees(key, table[key])
        return loads

    def check_coordinates(self) -> None:
        """Once every load has been read, and so every symbol is known."""
        for laws in self._global_laws:
            laws.refuse_symbol_of_its_name()

    def _loads_on(self, segment: Segment, key: str, parts: list[Part], projected: bool, path: Path) -> list[SpanLoad]:
        direction = self._direction(segment, key, projected, path)
        loads = []
        for stretch, law, source in parts:
            has_no_projection = source and direction and not any(direction)  # a post under a roof's snow
            if (law.curve or any(law.coefficients)) and not has_no_projection:
                load = SpanLoad(segment, stretch.start, stretch.end, key, law, direction, projected, source=source)
                loads += Projector(self._model, load).parts() if projected and not segment.is_straight else [load]
        return loads

    def _direction(self, segment: Segment, key: str, projected: bool, path: Path) -> Direction | None:
        """Of a force. A couple or an imposed strain has none."""
        if not segment.is_straight:
            return self._global_directions.get({"qt": "qx", "qn": "qy"}.get(key, key))  # see `SpanLoad`
        if projected or key in ("qt", "qn"):
            return self._direction_on_straight(segment, key, path)
        return self._global_directions.get(key)

    def _direction_on_straight(self, segment: Segment, key: str, path: Path) -> Direction:
        """Of a force that follows the segment's slope. It is one direction only where that slope is constant."""
        zero = self._model.zero
        axes = segment.shape.axes_at(zero)
        if key == "qt":
            return axes.along
        if key == "qn":
            return axes.across
        if key == "qx":  # per unit of height
            return Direction(self._size_of(axes.sin, segment, path), zero)
        return Direction(zero, self._size_of(axes.cos, segment, path))

    def _size_of(self, cos_or_sin: Number, segment: Segment, path: Path) -> Number:
        """A projection is positive whichever way the segment runs."""
        run = cos_or_sin * segment.length
        sign = self._model.order.decide(run)
        if sign is None:
            raise open_order(run, segment.start.name, segment.end.name, path)
        return cos_or_sin * sign

    def _doubt_degrees(self, key: str, raw: object) -> None:
        """In strain = "alpha*30°", degrees of temperature were meant."""
        quantities = self._quantities
        trees = map(quantities.tree, kw.one_or_more(raw))
        if any(quantities.angles.measure(tree) == "deg" and not quantities.measures.has_unit(tree) for tree in trees):
            quantities.doubts.append(
                Message(
                    "In the imposed {key}, ° is an angle, so 30° is 0.52. For a temperature write °C or °F.", key=key
                )
            )


def _is_projected(table: Table, path: Path) -> bool:
    projected = table.get("projected", False)
    if not isinstance(projected, bool) or (projected and table.keys().isdisjoint(_IN_GLOBAL_AXES)):
        raise ModelError(
            Message("projected is true or false, without quotes, and applies to qx and qy only."), (*path, "projected")
        )
    return projected
