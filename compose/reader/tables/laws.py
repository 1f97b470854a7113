"""Reads the span and the law of a distributed load, where they are in the s of each segment."""

from typing import NamedTuple

from compose.algebra.calculus import split
from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.loads import GlobalLaw, Law
from compose.model.segments import Segment
from compose.model.structure import Model
from compose.model.units import Dimension
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.places import abscissa
from compose.reader.quantities import Quantities
from compose.reader.reading import Reading
from compose.reader.tables.steps import Scale, SegmentScale, Stretch, has_steps, smooth_parts


class Span(NamedTuple):
    """What is loaded."""

    stretch: Stretch
    # Its ends in the order typed, which is that of a linear law's two values.
    first: Number
    last: Number


class Part(NamedTuple):
    """A stretch of a segment, with one smooth law in its s."""

    stretch: Stretch
    law: Law
    source: GlobalLaw | None = None


class LocalLaws:
    """Of one load. `known` has the smooth laws of the whole file, by their key and their text."""

    def __init__(self, reading: Reading, table: Table, path: Path, known: dict[tuple[str, str], Law]) -> None:
        self._reading, self._table, self._path, self._known = reading, table, path, known

    def stretches_on(self, segment: Segment) -> list[Stretch]:
        return [self._span(segment).stretch]

    def parts_on(self, segment: Segment, key: str, needed: Dimension) -> list[Part]:
        model, quantities = self._reading
        span, raw, path = self._span(segment), self._table[key], (*self._path, key)
        if isinstance(raw, list | tuple):
            return [Part(span.stretch, linear_law(span, *read_ends(quantities, raw, needed, path)))]
        alike = key, repr(raw)
        if alike not in self._known:
            if has_steps(quantities, raw, path):
                scale = SegmentScale(quantities, segment, path)
                parts = smooth_parts(quantities, scale, span.stretch, raw, needed, path)
                return [Part(stretch, law_of(model, formula)) for stretch, formula in parts]
            self._known[alike] = law_of(model, quantities.exact(raw, needed, path, "law"))
        return [Part(span.stretch, self._known[alike])]

    def _span(self, segment: Segment) -> Span:
        model, quantities = self._reading
        if "span" not in self._table:
            return Span(Stretch(model.zero, segment.length), model.zero, segment.length)
        path = (*self._path, "span")
        ends = kw.pair(self._table["span"], '[0, "L/2"]', path)
        first, last = (abscissa(self._reading, model.order, segment, raw, path) for raw in ends)
        return span_between(SegmentScale(quantities, segment, path), first, last, path)


def span_between(scale: Scale, first: Number, last: Number, path: Path) -> Span:
    sense = scale.compare(last, first)
    if sense == 0:
        raise ModelError(Message("The span has no length. Give two different distances, or use a point load."), path)
    if sense > 0:
        return Span(Stretch(first, last), first, last)
    return Span(Stretch(last, first), first, last)


def read_ends(quantities: Quantities, raw: object, needed: Dimension, path: Path) -> tuple[Number, Number]:
    """The two values of a linear law."""
    mend = Message(
        "They are the intensities at the two ends. For more points, give each straight part its own load and span."
    )
    first, last = (quantities.number(value, needed, path, "force") for value in kw.pair(raw, '[0, "-q"]', path, mend))
    return first, last


def linear_law(span: Span, at_first: Number, at_last: Number) -> Law:
    slope = (at_last - at_first) / (span.last - span.first)
    if not slope:
        return Law((at_first,))
    return Law((at_first - slope * span.first, slope))


def law_of(model: Model, formula: Number) -> Law:
    coefficients, curve = split(formula)
    return Law(tuple(map(model.numbers.working, coefficients)), curve)
