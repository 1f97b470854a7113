"""The columns of a truss's table, and how they are set side by side."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from compose.algebra.evaluate import finite_float
from compose.algebra.number import Number
from compose.model.units import LENGTH, PURE, Dimension
from compose.printing.formula import NOUGHT, Formula, Measure, Num, Row
from compose.render.document import Block, Table, Text
from compose.render.handout.sizes import on_one_line
from compose.render.handout.work_names import unit_cell
from compose.render.usual_units import Usual, of_result
from compose.render.voice import Voice

_MOST_OF_NUMBERS = 8  # columns in one table
_MOST_OF_FORMULAS = 7
_MILLIRADIANS = Usual("mrad", 1000)


class Column(NamedTuple):
    """It has a cell for each row."""

    name: Formula
    unit: Text
    cells: Sequence[Text]
    total: Text = ()


def cell(voice: Voice, x: Number | None) -> Text:
    return [] if x is None else [on_one_line(voice, voice.number(x))]


def movements(
    voice: Voice, name: Formula, values: Sequence[Number | None], dimension: Dimension = LENGTH, per: Dimension = PURE
) -> Column:
    """In mm, or the like, if they are all numbers. Those `per` unit of a redundant keep the model's units."""
    units = voice.model.symbols.units
    floats = {x: finite_float(voice.valued(x), {}) for x in values if x is not None}
    if not units or None in floats.values():
        return Column(name, unit_cell(voice, dimension.times(per.raised(-1))), [cell(voice, x) for x in values])
    unit, factor = _MILLIRADIANS if dimension == PURE else of_result(units, dimension)
    header: Text = [Measure(Row(()), unit)]
    if per != PURE:
        power = _power_of_ten(floats.values())
        factor = 10**power
        header = [Measure(Num("10") ** -power if power else Row(()), f"{units.name(dimension)}/{units.name(per)}")]
    written = {x: [voice.decimal(size, padded=True, factor=factor) if size else NOUGHT] for x, size in floats.items()}
    return Column(name, header, [[] if x is None else written[x] for x in values])


def _power_of_ten(sizes: Iterable[float | None]) -> int:
    """A multiple of three, which brings the largest to 1 or more. The header takes it, so that cells add up as read."""
    largest = max((abs(size) for size in sizes if size), default=1.0)
    return max(0, -3 * math.floor(math.log10(largest) / 3))


def tables(voice: Voice, labels: Sequence[Text], given: Sequence[Column], shares: Sequence[Column]) -> list[Block]:
    """One, unless it would be too wide for the page."""
    most = _MOST_OF_NUMBERS if voice.in_decimals else _MOST_OF_FORMULAS
    if len(given) + len(shares) <= most:
        return [_table(voice, labels, [*given, *shares])]
    groups = [part[first : first + most] for part in (given, shares) for first in range(0, len(part), most)]
    return [_table(voice, labels, columns) for columns in groups]


def _table(voice: Voice, labels: Sequence[Text], columns: Sequence[Column]) -> Table:
    units, totals = [column.unit for column in columns], [column.total for column in columns]
    return Table(
        [voice.say("truss.bar"), *([on_one_line(voice, column.name)] for column in columns)],
        list(zip(labels, *(column.cells for column in columns))),
        [[], *units] if any(units) else (),
        [voice.say("truss.total"), *totals] if any(totals) and len(labels) > 1 else (),
    )
