"""The widths of a table's columns."""

from compose.render.document import Table
from compose.render.writers.layout.sizes import cell_width, line_height

GUTTER = 1.0  # between two columns
_SLACK = 0.3  # in a cell, for the error of the estimate
_PADDING = 0.3  # above and below a row, together
_RULES = 1.5  # with the space around them


def needed_widths(table: Table) -> list[float]:
    """At which no cell is wrapped."""
    return [max(map(cell_width, column)) + _SLACK for column in zip(*table.all_rows())]


def fits(table: Table, room: float) -> bool:
    needs = needed_widths(table)
    return sum(needs) + GUTTER * len(needs) <= room


def column_widths(table: Table, room: float) -> list[float]:
    """Narrow columns get what they need; the others share what is left."""
    needs = needed_widths(table)
    widths = [0.0] * len(needs)
    room -= GUTTER * len(needs)
    columns_left = len(needs)
    for column in sorted(range(len(needs)), key=needs.__getitem__):
        widths[column] = min(needs[column], room / columns_left)
        room -= widths[column]
        columns_left -= 1
    return widths


def table_height(table: Table) -> float:
    """If no cell is wrapped."""
    return _RULES + sum(max(map(line_height, row)) + _PADDING for row in table.all_rows())
