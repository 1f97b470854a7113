"""How much of a text stands beside its figure. The rest goes under it, at full width."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from compose.render.document import Block, Equation, Paragraph, Table, Working
from compose.render.writers.layout.headings import Opening
from compose.render.writers.layout.sizes import SPACING, text_height
from compose.render.writers.layout.tables import fits, table_height
from compose.render.writers.layout.working import in_columns

FIGURE_GAP = 1.2  # between the text and the figure
NARROWEST_TEXT = 16.0
_PARTED_BLOCK = 2.0  # its two parts may not line up, which costs as much as this height
_MOST_ROWS_PARTED = 8  # no figure is taller than that many rows of working


class Parts(NamedTuple):
    """The blocks beside a figure, and those under it."""

    near: list[Block]
    below: list[Block]
    parts_a_block: bool = False


def parted(blocks: Sequence[Block], figure_height: float, narrow: float, wide: float) -> Parts:
    """The parting that takes the least height. Of equal ones, that with the most beside the figure."""
    best, least = Parts([], list(blocks)), math.inf
    for parts in _partings(blocks):
        if not all(_can_stand_in(block, narrow) for block in parts.near):
            break
        near_height, near_blemishes = _measured(parts.near, narrow)
        cost = max(near_height, figure_height) + near_blemishes + sum(_measured(parts.below, wide))
        if parts.parts_a_block:
            cost += _PARTED_BLOCK
        if cost <= least:
            best, least = parts, cost
        if near_height > figure_height and not parts.parts_a_block:
            break
    return best


def _partings(blocks: Sequence[Block]) -> Iterator[Parts]:
    """With more and more beside the figure."""
    for i, block in enumerate(blocks):
        before, after = blocks[:i], blocks[i + 1 :]
        if isinstance(block, Working):
            rows = block.equations
            for count in range(1, min(len(rows), _MOST_ROWS_PARTED)):
                yield Parts([*before, Working(rows[:count])], [Working(rows[count:]), *after], parts_a_block=True)
        elif isinstance(block, Paragraph):
            for first, rest in _between_sentences(block):
                yield Parts([*before, first], [rest, *after], parts_a_block=True)
        yield Parts([*before, block], list(after))


def _between_sentences(paragraph: Paragraph) -> Iterator[tuple[Paragraph, Paragraph]]:
    """A long one would otherwise run on in a narrow column, far below a low figure."""
    text = list(paragraph.text)
    for i, (span, following) in enumerate(pairwise(text[:-1]), 1):
        if isinstance(span, str) and span.endswith(".") and following == " ":
            rest = Paragraph(text[i + 1 :], introduces=paragraph.introduces)
            yield replace(paragraph, text=text[:i], introduces=False), rest


def _can_stand_in(block: Block, room: float) -> bool:
    if isinstance(block, Table):
        return fits(block, room)
    return isinstance(block, Paragraph | Equation | Working)


def _measured(blocks: Sequence[Block], room: float) -> tuple[float, float]:
    """Their height, and the cost of their blemishes. What is never beside a figure is left out: it tips no choice."""
    height = blemishes = 0.0
    for block in blocks:
        match block:
            case Opening(text, section):
                height += text_height([section.number, "  ", *section.title, ".  ", *text], room) + SPACING
            case Paragraph(text):
                height += text_height(text, room) + SPACING
            case Equation() | Working():
                columns = in_columns(block.equations if isinstance(block, Working) else [block], room)
                height += columns.height
                blemishes += columns.blemishes
            case Table():
                height += table_height(block)
    return height, blemishes
