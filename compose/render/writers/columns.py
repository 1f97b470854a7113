"""Fits text of equal-width letters to a screen: wrapped lines, and cells in columns."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

GLUE = "\0"  # a space at which no line may break
STEP = 2  # the indent of something under its heading
HANG = 4  # the further indent of a broken line's remainder
_GUTTER = "   "
_MOST_FOR_LEADS = 0.6  # of a line


def glued(text: str) -> str:
    return text.replace(" ", GLUE)


def wrapped(text: str, width: int, indent: int, hang: int = 0) -> list[str]:
    lines = textwrap.wrap(
        text,
        width,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hang),
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace(GLUE, " ") for line in lines]


def aligned(rows: Sequence[Sequence[str]], indent: int, to_the_right: Sequence[bool] = ()) -> list[str]:
    """One line for each row, however long."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = []
    for row in rows:
        cells = []
        for cell, size, is_number in zip_longest(row, widths, to_the_right):
            cells.append(cell.rjust(size) if is_number else cell.ljust(size))
        lines.append((" " * indent + _GUTTER.join(cells)).rstrip())
    return lines


def lead_column(leads: Sequence[str], chains: Sequence[str], room: int) -> int:
    """The width of a left column that lets the most chains stand beside their leads. It is 0 if none can."""

    def rows_that_fit(column: int) -> int:
        return sum(len(lead) + STEP <= column <= room - len(chain) for lead, chain in zip(leads, chains))

    columns = sorted(len(lead) + STEP for lead in leads if lead and len(lead) <= _MOST_FOR_LEADS * room)
    return max([0, *columns], key=rows_that_fit)


def all_fit(lines: Sequence[str], width: int) -> bool:
    return all(len(line) <= width for line in lines)


def table(
    headers: Sequence[Sequence[str]],
    rows: Sequence[Sequence[str]],
    to_the_right: Sequence[bool],
    width: int,
    indent: int,
) -> Iterator[str]:
    """In columns if they fit. If not, each row is a list under its first cell. `headers` are names and any units."""
    lines = aligned([*headers, *rows], indent, to_the_right)
    if all_fit(lines, width):
        yield from lines
        return
    _, *names = [" ".join(column).strip() for column in zip(*headers)]
    for first, *cells in rows:
        yield " " * indent + first
        entries = [f"{name}: {cell}" if name else cell for name, cell in zip(names, cells) if cell]
        for entry in entries:
            yield from wrapped(entry, width, indent + STEP, HANG)
