"""Reads a load that is spread on a segment: its span, its direction and its law."""

from typing import NamedTuple

from compose.algebra.calculus import split
from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model import units as u
from compose.model.loads import IMPOSED, Law, SpanLoad
from compose.model.places import compare, open_order
from compose.model.plane import Direction
from compose.model.segments import Segment
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.places import abscissa
from compose.reader.reading import Reading
from compose.reader.tables.projections import Projector
from compose.reader.tables.steps import Stretch, has_steps, smooth_parts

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


class _Span(NamedTuple):
    """The loaded part of a segment."""

    stretch: Stretch
    # Its ends in the order typed, which is that of a linear law's two values.
    first: Number
    last: Number


class SpanLoadReader:
    """Reads each formula once, however many segments carry it."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._model, self._quantities = reading
        self._smooth_laws: dict[tuple[str, str], Law] = {}
        zero, one = self._model.zero, self._model.one
        self._global_directions = {"qx": Direction(one, zero), "qy": Direction(zero, one)}

    def loads_on(self, segment: Segment, table: Table, path: Path) -> list[SpanLoad]:
        """One for each key of the table, and for each part between the steps of its law. None is zero."""
        span = self._span(segment, table, path)
        is_projected = _is_projected(table, path)
        loads = []
        for key, raw in table.items():
            if key not in SPREAD:
                continue
            path_of_key = (*path, key)
            projected = is_projected and key in _IN_GLOBAL_AXES
            direction = self._direction(segment, key, projected, path_of_key)
            for stretch, law in self._laws(span, key, raw, path_of_key):
                if law.curve or any(law.coefficients):
                    load = SpanLoad(segment, stretch.start, stretch.end, key, law, direction, projected)
                    loads += Projector(self._model, load).parts() if projected and not segment.is_straight else [load]
            if key in IMPOSED:
                self._doubt_degrees(key, raw)
        return loads

    def _span(self, segment: Segment, table: Table, path: Path) -> _Span:
        if "span" not in table:
            start, end = self._model.zero, segment.length
            return _Span(Stretch(segment, start, end), start, end)
        order, path = self._model.order, (*path, "span")
        ends = kw.pair(table["span"], '[0, "L/2"]', path)
        first, last = (abscissa(self._reading, order, segment, raw, path) for raw in ends)
        sense = compare(order, segment, last, first, path)
        if sense == 0:
            raise ModelError(
                Message("The span has no length. Give two different distances, or use a point load."), path
            )
        if sense > 0:
            return _Span(Stretch(segment, first, last), first, last)
        return _Span(Stretch(segment, last, first), first, last)

    def _laws(self, span: _Span, key: str, raw: object, path: Path) -> list[tuple[Stretch, Law]]:
        needed = SPREAD[key]
        if isinstance(raw, list | tuple):
            return [(span.stretch, self._linear_law(span, raw, needed, path))]
        alike = key, repr(raw)
        if alike not in self._smooth_laws:
            if has_steps(self._quantities, raw, path):
                parts = smooth_parts(self._quantities, span.stretch, raw, needed, path)
                return [(stretch, self._law(formula)) for stretch, formula in parts]
            self._smooth_laws[alike] = self._law(self._quantities.exact(raw, needed, path, "law"))
        return [(span.stretch, self._smooth_laws[alike])]

    def _linear_law(self, span: _Span, raw: object, needed: u.Dimension, path: Path) -> Law:
        mend = Message(
            "They are the intensities at the two ends. For more points, give each straight part its own load and span."
        )
        ends = kw.pair(raw, '[0, "-q"]', path, mend)
        at_first, at_last = (self._quantities.number(value, needed, path, "force") for value in ends)
        slope = (at_last - at_first) / (span.last - span.first)
        if not slope:
            return Law((at_first,))
        return Law((at_first - slope * span.first, slope))

    def _law(self, formula: Number) -> Law:
        coefficients, curve = split(formula)
        return Law(tuple(map(self._model.numbers.working, coefficients)), curve)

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
