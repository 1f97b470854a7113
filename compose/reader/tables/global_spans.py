"""Reads the span of a load with `along`: two values of a global coordinate, or two nodes."""

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.units import LENGTH
from compose.printing.messages import typed
from compose.reader import keywords as kw
from compose.reader.reading import Reading
from compose.reader.tables.coordinates import Coordinate
from compose.reader.tables.laws import Span, span_between

_PLACES_ON_A_SEGMENT = ("start", "mid", "end")


def read_global_span(reading: Reading, axis: Coordinate, raw: object, path: Path) -> Span:
    model, quantities = reading
    first, last = (_end(reading, axis, end, path) for end in kw.pair(raw, '[0, "L/2"]', path))
    for end in filter(symbols_of, (first, last)):
        axis.place_step(end)
    span = span_between(axis, first, last, path)
    least, greatest = axis.extent
    if not any(axis.stretches_within(segment, span.stretch) for segment in axis.segments):
        raise ModelError(
            Message(
                "The span misses the segments, which lie from {name} = {low} to {high}. "
                "With along, it is in that global coordinate.",
                name=axis.name,
                low=typed(least),
                high=typed(greatest),
            ),
            path,
        )
    sign = model.order.decide if model.numeric else model.order.best_sign
    if -1 in (sign(span.stretch.start - least), sign(greatest - span.stretch.end)):
        quantities.doubts.append(
            Message(
                "The span reaches beyond the segments, which lie from {name} = {low} to {high}. "
                "Only the part of the load that is on them acts.",
                name=axis.name,
                low=typed(least),
                high=typed(greatest),
            )
        )
    return span


def _end(reading: Reading, axis: Coordinate, raw: object, path: Path) -> Number:
    """A node's name stands for its coordinate, unless it is a symbol too."""
    model, quantities = reading
    if isinstance(raw, str) and raw not in {*model.symbols.roles, *model.symbols.defined}:
        if raw in model.written_nodes:
            return axis.of(model.nodes[raw].point)
        if kw.folded(raw) in _PLACES_ON_A_SEGMENT:
            raise ModelError(
                Message(
                    'With along, a span is two values of {name}, or two nodes. Put one in place of "{text}".',
                    name=axis.name,
                    text=raw,
                ),
                path,
            )
    return quantities.number(raw, LENGTH, path, "place")
