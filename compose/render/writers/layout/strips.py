"""Small figures in rows, and the values that were too long to write on them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from compose.render.document import Equation, Figure, Working
from compose.render.writers.layout.sizes import Paper, text_width

_CAPTION = 10.0  # a caption is given this much, if it needs it, even under a narrower figure


class Cell(NamedTuple):
    """A figure, with the room for its caption."""

    figure: Figure
    width: float


def in_rows(figures: Sequence[Figure], paper: Paper) -> list[list[Cell]]:
    """As few rows as possible, of equal length but for the last. Figures may touch, for each has a margin."""
    cells = [Cell(figure, _needed(figure, paper)) for figure in figures]
    rows = [[cell] for cell in cells]
    for count in range(1, len(cells)):
        length = math.ceil(len(cells) / count)
        tried = [cells[i : i + length] for i in range(0, len(cells), length)]
        if all(_spare(row, paper) >= 0 for row in tried):
            rows = tried
            break
    return [_spread(row, paper) for row in rows]


def _needed(figure: Figure, paper: Paper) -> float:
    width, _ = paper.size_of(figure.scene)
    return max(width, min(text_width(figure.caption), _CAPTION))


def _spare(row: Sequence[Cell], paper: Paper) -> float:
    return paper.width - sum(cell.width for cell in row)


def _spread(row: Sequence[Cell], paper: Paper) -> list[Cell]:
    """Equal cells if each figure fits one, so that rows line up."""
    equal = paper.width / len(row)
    if all(cell.width <= equal for cell in row):
        return [Cell(cell.figure, equal) for cell in row]
    share = _spare(row, paper) / len(row)
    return [Cell(cell.figure, cell.width + share) for cell in row]


def legend_of(figures: Sequence[Figure]) -> Working:
    """Where one name means different things in two figures, their captions tell them apart."""
    entries = dict.fromkeys(entry for figure in figures for entry in figure.scene.legend)
    if len({name for name, _ in entries}) == len(entries):
        return Working([Equation(entry) for entry in entries])
    rows = []
    for figure in figures:
        for i, entry in enumerate(figure.scene.legend):
            rows.append(Equation(entry, lead=figure.caption if i == 0 else ()))
    return Working(rows)
