"""Reads [sections]."""

from catalog.sections import SHAPES, Section, Sizes, parts_of, section
from compose.algebra import functions
from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model.units import LENGTH
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.quantities import Quantities

MAX_PARTS = 50


def read_sections(raw: object, quantities: Quantities) -> dict[str, Section]:
    listed = kw.named(raw, ("sections",))
    return {name: _section(entry, quantities, ("sections", name)) for name, entry in listed.items()}


def _section(raw: object, quantities: Quantities, path: Path) -> Section:
    table = kw.SECTION.table(raw, path)
    shape = kw.SHAPES.keyword(table.pop("shape", ""), path)
    if set(table) != set(SHAPES[shape]):
        raise ModelError(
            Message(
                "A {shape} section takes exactly these sizes: {sizes}.", shape=shape, sizes=", ".join(SHAPES[shape])
            ),
            path,
        )
    sizes = _sizes(shape, table, quantities, path)
    if not all(map(quantities.is_positive, _lengths_that_must_be_positive(shape, sizes))):
        raise ModelError(
            Message("The section's sizes must be positive, and its walls must fit inside it. Check them."), path
        )
    return section(shape, sizes, quantities.numbers.working(functions.pi(quantities.ring)))


def _sizes(shape: str, table: Table, quantities: Quantities, path: Path) -> Sizes:
    def size(raw: object) -> Number:
        return quantities.number(raw, LENGTH, path, "section")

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
        if top_flange.width != web.width:
            lengths.append(top_flange.width - web.width)
    return lengths
