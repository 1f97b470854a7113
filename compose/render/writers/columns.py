"""Fits text of equal-width letters to a screen: wrapped lines, and cells in columns."""

import textwrap
from collections.abc import Iterator, Sequence

GLUE = "\0"  # a space at which no line may break
STEP = 2  # the indent of something under its heading
HANG = 4  # the further indent of a broken line's remainder
_GUTTER = "   "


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


def aligned(rows: Sequence[Sequence[str]], indent: int) -> list[str]:
    """One line for each row, however long."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = []
    for row in rows:
        cells = [cell.ljust(size) for cell, size in zip(row, widths)]
        lines.append((" " * indent + _GUTTER.join(cells)).rstrip())
    return lines


def all_fit(lines: Sequence[str], width: int) -> bool:
    return all(len(line) <= width for line in lines)


def table(header: Sequence[str], rows: Sequence[Sequence[str]], width: int, indent: int) -> Iterator[str]:
    """In columns if they fit. If not, each row is a list under its first cell."""
    lines = aligned([header, *rows], indent)
    if all_fit(lines, width):
        yield from lines
        return
    for first, *cells in rows:
        yield " " * indent + first
        for name, cell in zip(header[1:], cells):
            yield from wrapped(f"{name}: {cell}", width, indent + STEP, HANG)
