"""Reads a load with `along`: its span and its law are in a global coordinate, across all its segments."""

from collections.abc import Iterator, Sequence
from functools import partial

from flint import fmpq

from compose.algebra.calculus import S, at, linear_slope
from compose.algebra.exact import ZERO, rational
from compose.algebra.number import Number
from compose.errors import ModelError, Path, located
from compose.messages import Message
from compose.model.loads import GlobalLaw, Law
from compose.model.segments import Segment
from compose.model.units import Dimension
from compose.reader import keywords as kw
from compose.reader.expressions.tree import Parsed, Power, Symbol, Tree
from compose.reader.keywords import Table
from compose.reader.reading import Reading
from compose.reader.tables.coordinates import Coordinate
from compose.reader.tables.global_spans import read_global_span
from compose.reader.tables.laws import Part, Span, law_of, linear_law, read_ends
from compose.reader.tables.steps import Stretch, has_steps, smooth_parts

_COORDINATES = kw.Words(Message("a global coordinate"), "x", "y")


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
        self._span = read_global_span(reading, self._axis, table["span"], (*path, "span")) if "span" in table else None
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
        if parts and self._axis.is_constant_on(segment):
            self._refuse_a_jump_at(segment, self._table[key], needed, (*self._path, key))
            return parts[:1]  # Two that meet there have one value.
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
        in_s = Parsed(str(raw), _renamed(tree, self._name))
        self._check_roots(in_s, path)
        return in_s

    def _check_roots(self, law: Parsed, path: Path) -> None:
        """Exact arithmetic takes s to be positive, so it would read sqrt(x^2) as x."""
        if not any(map(_has_factor_s, self._radicands(law, path))):
            return
        least = (self._span.stretch if self._span else self._axis.extent).start
        if self._axis.compare(least, self._model.zero) < 0:
            raise ModelError(
                Message(
                    "A root in this law vanishes at {name} = 0, and {name} is negative under the load. "
                    "For the size of {name} write abs({name}); or move the origin, or give the law in s.",
                    name=self._name,
                ),
                path,
            )

    def _radicands(self, law: Parsed, path: Path) -> Iterator[Number]:
        def value(tree: Tree) -> Number:
            return self._quantities.exact(Parsed(law.text, tree), None, path, "law", lambda argument: 1)

        yield from (value(root.argument) for root in law.tree.calls("sqrt") if S in root.symbols())
        for power in law.tree.walk():
            if isinstance(power, Power) and S in power.base.symbols():
                exponent = value(power.exponent)
                if not (isinstance(exponent, fmpq) and exponent.q == 1):
                    yield value(power.base)

    def _in_s(self, segment: Segment, source: GlobalLaw, key: str) -> Law:
        try:
            return self._axis.in_s(segment, source.law)
        except ZeroDivisionError:
            raise ModelError(
                Message("The law divides by zero on {segment}. Check it.", segment=segment.name), (*self._path, key)
            ) from None
        except ModelError as error:
            raise located(error, (*self._path, key)) from None

    def _refuse_a_jump_at(self, segment: Segment, raw: object, needed: Dimension, path: Path) -> None:
        """Of a segment that stands across the coordinate, and so takes one value of the law."""
        model, quantities, there = self._model, self._quantities, rational(self._axis.of(segment.start.point))
        if not has_steps(quantities, raw, path):
            return

        def sign(side: int, argument: Number) -> int:
            slope = linear_slope(argument)
            if slope is None:
                return quantities.sign(argument)
            return model.order.decide(model.numbers.working(at(argument, there))) or side * quantities.sign(slope)

        in_s = self._with_s_for_the_coordinate(raw, path)
        before, after = (
            at(quantities.exact(in_s, needed, path, "law", partial(sign, side)), there) for side in (-1, 1)
        )
        if model.order.decide(model.numbers.working(after - before)) != 0:
            raise ModelError(
                Message(
                    "{segment} lies right on a step of the law, which has two values there. Give it a load of its own.",
                    segment=segment.name,
                ),
                path,
            )


def _renamed(tree: Tree, name: str) -> Tree:
    if tree == Symbol(name):
        return Symbol(S)
    return tree.with_parts([_renamed(part, name) for part in tree.parts])


def _has_factor_s(x: Number) -> bool:
    """Above or below."""
    try:
        return not at(x, ZERO)
    except (ZeroDivisionError, ModelError):
        return True
