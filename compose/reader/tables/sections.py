"""Reads [sections]."""

from typing import NamedTuple

from catalog.sections import SHAPES, Section, Sizes, each_size, parts_of, section
from compose.algebra import functions
from compose.algebra.calculus import S, varies
from compose.algebra.exact import ONE, ZERO, rational
from compose.algebra.number import Number
from compose.algebra.ring import Ring
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.numbers import NumberSystem
from compose.model.tapers import section_with
from compose.model.units import LENGTH
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.quantities import Quantities

MAX_PARTS = 50


class TaperedSection(NamedTuple):
    """Its sizes vary linearly from a segment's first node to its second. They are exact, even on the numeric path."""

    shape: str
    typed: Table  # each size is a pair: at the first node, and at the second
    ring: Ring
    numbers: NumberSystem

    def along(self, length: Number) -> Section:
        """On a segment of that length. What varies is an expression in s."""
        share = self.ring.symbol(S) / rational(length)
        exact = section(self.shape, _sizes_at(self.typed, share), functions.pi(self.ring))
        return section_with(exact, lambda x: x if varies(x) else self.numbers.working(x))


def read_sections(raw: object, quantities: Quantities) -> dict[str, Section | TaperedSection]:
    listed = kw.named(raw, ("sections",))
    return {name: _section(entry, quantities, ("sections", name)) for name, entry in listed.items()}


def _section(raw: object, quantities: Quantities, path: Path) -> Section | TaperedSection:
    table = kw.SECTION.table(raw, path)
    shape = kw.SHAPES.keyword(table.pop("shape", ""), path)
    if set(table) != set(SHAPES[shape]):
        raise ModelError(
            Message(
                "A {shape} section takes exactly these sizes: {sizes}.", shape=shape, sizes=", ".join(SHAPES[shape])
            ),
            path,
        )
    typed, numbers = _pairs(shape, table, quantities, path), quantities.numbers
    first, last = (_sizes_at(typed, share) for share in (ZERO, ONE))
    for at_ends in zip(_lengths_that_must_be_positive(shape, first), _lengths_that_must_be_positive(shape, last)):
        if not _is_positive_between(at_ends, quantities):
            raise ModelError(
                Message("The section's sizes must be positive, and its walls must fit inside it. Check them."), path
            )
    if first != last:
        return TaperedSection(shape, typed, quantities.ring, numbers)
    return section(shape, each_size(first, numbers.working), numbers.working(functions.pi(quantities.ring)))


def _is_positive_between(at_ends: tuple[Number, Number], quantities: Quantities) -> bool:
    """A length may taper to nothing at one end."""
    sized = [length for length in dict.fromkeys(at_ends) if length]
    return bool(sized) and all(map(quantities.is_positive, sized))


def _sizes_at(typed: Table, share: Number) -> Sizes:
    """At that share of the way along a segment."""
    return each_size(typed, lambda pair: pair[0] + (pair[1] - pair[0]) * share)


def _pairs(shape: str, table: Table, quantities: Quantities, path: Path) -> Table:
    """Each size at the first node and at the second."""

    def size(raw: object) -> tuple[Number, ...]:
        ends = kw.pair(raw, '["2*h0", "h0"]', path) if isinstance(raw, list | tuple) else (raw, raw)
        return tuple(quantities.exact(end, LENGTH, path, "section") for end in ends)

    if shape != "stack":
        return {key: size(raw) for key, raw in table.items()}
    listed = table["parts"]
    if not isinstance(listed, list | tuple) or not 1 <= len(listed) <= MAX_PARTS:
        raise ModelError(
            Message("parts is a list of 1 to {limit} rectangles, bottom up: [[b, h], [b, h]].", limit=MAX_PARTS), path
        )
    parts = []
    for part in listed:
        width, height = kw.pair(part, "[b, h]", path)
        parts.append((size(width), size(height)))
    return {"parts": parts}


def _lengths_that_must_be_positive(shape: str, sizes: Sizes) -> list[Number]:
    if "d" in sizes:
        bore = sizes["d"] - 2 * sizes.get("t", 0)
        return [*sizes.values(), bore]
    parts = parts_of(shape, sizes)
    lengths = []
    for part in parts:
        lengths += [part.width, part.height]
    if "tw" in sizes:
        *_, web, top_flange = parts
        lengths.append(top_flange.width - web.width or web.width)  # They may be equally wide.
    return lengths
