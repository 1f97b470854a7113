"""Reads a load with `along`: its span and its law are in a global coordinate, across all its segments."""

from collections.abc import Sequence

from compose.algebra.calculus import S
from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError, Path, located
from compose.messages import Message
from compose.model.loads import GlobalLaw, Law
from compose.model.segments import Segment
from compose.model.units import LENGTH, Dimension
from compose.printing.messages import typed
from compose.reader import keywords as kw
from compose.reader.expressions.tree import Parsed, Symbol, Tree
from compose.reader.keywords import Table
from compose.reader.reading import Reading
from compose.reader.tables.coordinates import Coordinate
from compose.reader.tables.laws import Part, Span, law_of, linear_law, read_ends, span_between
from compose.reader.tables.steps import Stretch, has_steps, smooth_parts

_COORDINATES = kw.Words(Message("a global coordinate"), "x", "y")
_PLACES_ON_A_SEGMENT = ("start", "mid", "end")


class GlobalLaws:
    """Of one load. Each law is read once, divided at its steps, and then put in the s of each segment."""

    def __init__(self, reading: Reading, segments: Sequence[Segment], table: Table, path: Path) -> None:
        self._model, self._quantities = reading
        self._table, self._path = table, path
        self._name = _COORDINATES.keyword(table["along"], (*path, "along"))
        self._axis = Coordinate(self._model, self._name, segments, path)
        self._holds_the_coordinate = False
        self._laws: dict[str, list[GlobalLaw]] = {}  # by the key
        self._model.symbols.coordinates.add(self._name)
        self._span = self._read_span(segments) if "span" in table else None
        if all(map(self._axis.is_constant_on, segments)):
            self._quantities.doubts.append(
                Message(
                    "{name} is the same all along {segments}, so the load is uniform there. "
                    "along names the coordinate that the law and the span are in, not the direction of the load.",
                    name=self._name,
                    segments=", ".join(segment.name for segment in segments),
                )
            )

    def stretches_on(self, segment: Segment) -> list[Stretch]:
        if self._span:
            return self._axis.stretches_within(segment, self._span.stretch)
        return [Stretch(self._model.zero, segment.length)]

    def parts_on(self, segment: Segment, key: str, needed: Dimension) -> list[Part]:
        if key not in self._laws:
            self._laws[key] = self._read_law(self._table[key], needed, (*self._path, key))
        parts = []
        for source in self._laws[key]:
            stretches = [Stretch(self._model.zero, segment.length)]
            if source.low is not None and source.high is not None:
                stretches = self._axis.stretches_within(segment, Stretch(source.low, source.high))
            parts += [Part(stretch, self._in_s(segment, source, key), source) for stretch in stretches]
        if self._axis.is_constant_on(segment) and len(parts) > 1:
            return [self._at_a_step(segment, parts, key)]
        return parts

    def refuse_symbol_of_its_name(self) -> None:
        symbols = self._model.symbols
        if self._holds_the_coordinate and self._name in {*symbols.roles, *symbols.defined}:
            raise ModelError(
                Message(
                    "{name} is the coordinate in this load, but a symbol elsewhere in the model. Rename the symbol, "
                    'as {name}0; or if it is the coordinate in another load too, give that one along = "{name}".',
                    name=self._name,
                ),
                (*self._path, "along"),
            )

    def _read_span(self, segments: Sequence[Segment]) -> Span:
        axis, path = self._axis, (*self._path, "span")
        first, last = (self._end_of_span(raw, path) for raw in kw.pair(self._table["span"], '[0, "L/2"]', path))
        for end in filter(symbols_of, (first, last)):
            axis.place_step(end)
        span = span_between(axis, first, last, path)
        if not any(axis.stretches_within(segment, span.stretch) for segment in segments):
            raise ModelError(
                Message(
                    "The span misses the segments, which lie from {name} = {low} to {high}. "
                    "With along, it is in that global coordinate.",
                    name=self._name,
                    low=typed(axis.extent.start),
                    high=typed(axis.extent.end),
                ),
                path,
            )
        self._doubt_overreach(span.stretch)
        return span

    def _doubt_overreach(self, span: Stretch) -> None:
        extent, order = self._axis.extent, self._model.order
        margins = span.start - extent.start, extent.end - span.end
        if any((order.decide(m) if isinstance(m, float) else order.best_sign(m)) == -1 for m in margins):
            self._quantities.doubts.append(
                Message(
                    "The span reaches beyond the segments, which lie from {name} = {low} to {high}. "
                    "Only the part of the load that is on them acts.",
                    name=self._name,
                    low=typed(extent.start),
                    high=typed(extent.end),
                )
            )

    def _end_of_span(self, raw: object, path: Path) -> Number:
        """A node's name stands for its coordinate."""
        symbols = self._model.symbols
        if isinstance(raw, str) and raw not in {*symbols.roles, *symbols.defined}:
            if raw in self._model.written_nodes:
                return self._axis.of(self._model.nodes[raw].point)
            if kw.folded(raw) in _PLACES_ON_A_SEGMENT:
                raise ModelError(
                    Message(
                        'With along, a span is two values of {name}, or two nodes. Put one in place of "{text}".',
                        name=self._name,
                        text=raw,
                    ),
                    path,
                )
        return self._quantities.number(raw, LENGTH, path, "place")

    def _read_law(self, raw: object, needed: Dimension, path: Path) -> list[GlobalLaw]:
        """One for each part between its steps."""
        model, quantities, name = self._model, self._quantities, self._name
        if isinstance(raw, list | tuple):
            return [self._linear(raw, needed, path)]
        in_s = self._with_s_for_the_coordinate(raw, path)
        if has_steps(quantities, in_s, path):
            whole = self._span.stretch if self._span else self._axis.extent
            parts = smooth_parts(quantities, self._axis, whole, in_s, needed, path)
            return [GlobalLaw(name, law_of(model, formula), *stretch) for stretch, formula in parts]
        law = law_of(model, quantities.exact(in_s, needed, path, "law"))
        return [GlobalLaw(name, law, *self._span.stretch) if self._span else GlobalLaw(name, law)]

    def _linear(self, raw: object, needed: Dimension, path: Path) -> GlobalLaw:
        """Without a span it runs from the least coordinate to the greatest."""
        span = self._span or Span(self._axis.extent, *self._axis.extent)
        is_a_law = any(self._quantities.tree(end, path).symbols() & {S, self._name} for end in kw.one_or_more(raw))
        if is_a_law or not self._axis.compare(*span.stretch):
            raise ModelError(
                Message(
                    "[first, last] are the values at two different {name}: the ends of the span, or else the least "
                    "and the greatest on the segments. Give two plain values, or one law in {name}.",
                    name=self._name,
                ),
                path,
            )
        at_first, at_last = read_ends(self._quantities, raw, needed, path)
        ends = (at_first, at_last) if span.first is span.stretch.start else (at_last, at_first)
        return GlobalLaw(self._name, linear_law(span, at_first, at_last), span.stretch.start, span.stretch.end, ends)

    def _with_s_for_the_coordinate(self, raw: object, path: Path) -> object:
        """So it is read as any other law is, with the dimension of a length."""
        tree = self._quantities.tree(raw, path)
        if S in tree.symbols():
            raise ModelError(
                Message(
                    'With along = "{name}" the law is in {name}, and s has no meaning. Write it in {name}, '
                    "or remove along.",
                    name=self._name,
                ),
                path,
            )
        if self._name not in tree.symbols():
            return raw
        self._holds_the_coordinate = True
        return Parsed(str(raw), _renamed(tree, self._name))

    def _in_s(self, segment: Segment, source: GlobalLaw, key: str) -> Law:
        try:
            return self._axis.in_s(segment, source.law)
        except ZeroDivisionError:
            raise ModelError(
                Message("The law divides by zero on {segment}. Check it.", segment=segment.name), (*self._path, key)
            ) from None
        except ModelError as error:
            raise located(error, (*self._path, key)) from None

    def _at_a_step(self, segment: Segment, parts: list[Part], key: str) -> Part:
        """Of a segment that stands right where the law changes its formula."""
        before, after, *_ = parts
        if not cancels([*before.law.coefficients, *(-c for c in after.law.coefficients)]):
            raise ModelError(
                Message(
                    "{segment} lies right on a step of the law, which has two values there. Give it a load of its own.",
                    segment=segment.name,
                ),
                (*self._path, key),
            )
        return before


def _renamed(tree: Tree, name: str) -> Tree:
    if tree == Symbol(name):
        return Symbol(S)
    return tree.with_parts([_renamed(part, name) for part in tree.parts])
